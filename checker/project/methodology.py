"""The `methodology` block, which says what is built on the mass flow."""

from typing import Annotated, Any, Literal, TypeVar

from pydantic import Discriminator, Field, Tag, WithJsonSchema

from checker.project.logs import Gas
from checker.project.model import Model, Word
from checker.project.quantities import Of, Quantity

T = TypeVar("T")
Year = Annotated[int, Field(ge=1900, le=2200)]
# One value, or one for each year, as in {2024: 9.8 %, 2025: 9.1 %}.
OneOrYearly = Annotated[
    Annotated[T, Tag("<one>")] | Annotated[dict[Year, T], Field(min_length=1), Tag("<yearly>")],
    Discriminator(lambda value: "<yearly>" if isinstance(value, dict) else "<one>"),
]


class ClaimedReductions(Model):
    reductions: OneOrYearly[Annotated[Quantity, Of("emissions", "mass")]] | None = None


class Methodology(Model):
    name: str | None = None
    pack: str | None = None  # the id or path of the pack that turns tonnes of gas into reductions
    gwp: dict[Gas, OneOrYearly[Annotated[float, Field(gt=0)]]] = Field(default_factory=dict)
    nitrogen_balance: Word[Literal["allowed", "forbidden"]] = "allowed"
    # The pack says which inputs there are, so they are validated once it has been loaded.
    inputs: Annotated[Any, WithJsonSchema({"type": "object"})] = None
    claimed: ClaimedReductions = Field(default_factory=ClaimedReductions)

    @property
    def asks_for_reductions(self) -> bool:
        """Whether the block names a pack, or has a key that makes sense only with one."""
        return bool(self.model_fields_set & {"pack", "inputs", "claimed"})

    def gwp_in(self, gas: str, year: int) -> float | None:
        """Return the gas's GWP in a calendar year, or None if the project gives none.

        Where the project gives several, each holds from its year until the next one's.
        """
        declared = self.gwp.get(gas)
        if not isinstance(declared, dict):
            return declared
        begun = [first for first in declared if first <= year]
        return declared[max(begun)] if begun else None
