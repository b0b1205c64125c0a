"""The inputs, sums and figures of a pack that computes, as its YAML is written."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.engine.rule_text import Prose
from checker.process_tuning import new_list
from checker.project.model import Model, fault
from checker.project.quantities import AnyQuantity, Of
from checker.units.table import Unit, parse_unit

Name = Annotated[str, Field(pattern=r"^[A-Za-z_][A-Za-z0-9_]*$")]
AnyUnit = Annotated[Unit, Of()]
InputKind = Literal["amount", "factor", "choice", "flag", "text", "lines", "consumption"]

_NUMBER_KEYS = {"unit", "unit_optional", "min", "max", "default"}
# The keys that each kind of input may have, beside those that all have.
_KEYS_BY_KIND: dict[str, set[str]] = {
    "amount": {*_NUMBER_KEYS, "conservative"},
    "factor": _NUMBER_KEYS,
    "choice": {"choices", "default"},
    "flag": {"default"},
    "text": {"default"},
    "lines": {"fields"},
    "consumption": set(),
}


class InputText(Model):
    """Something that the project file states under `methodology: inputs`.

    An `amount` adds up over time, so each vintage needs its own. A `factor` may serve every
    vintage. `lines` is a list whose entries each have `fields`, and `consumption` is a list of
    fuels, each with an amount and an emission factor.
    """

    kind: InputKind
    about: Prose
    source: Prose
    unit: AnyUnit = Field(default_factory=lambda: parse_unit(""))
    unit_optional: bool = False  # a plain number is taken to be in `unit`
    min: AnyQuantity | None = None  # zero if it is left out
    max: AnyQuantity | None = None
    choices: list[str] = Field(default_factory=new_list)
    fields: dict[Name, "InputText"] = Field(default_factory=dict)
    default: str | None = None  # the formula for its value where it is left out
    required: str | None = None  # the condition under which it must be given, or `true`
    only_if: str | None = None  # the condition under which it may be given
    conservative: Literal["lower", "higher"] | None = None  # where an overdue meter moves it

    @property
    def is_number(self) -> bool:
        return self.kind in ("amount", "factor")

    @property
    def is_list(self) -> bool:
        return self.kind in ("lines", "consumption")

    @model_validator(mode="after")
    def _keys_fit_the_kind(self) -> Self:
        others = set().union(*_KEYS_BY_KIND.values()) - _KEYS_BY_KIND[self.kind]
        for key in sorted(others & self.model_fields_set):
            raise fault(key, f"an input of the kind '{self.kind}' has no '{key}'.")
        for kind, key in [("choice", "choices"), ("lines", "fields")]:
            if self.kind == kind and not getattr(self, key):
                raise fault("kind", f"an input of the kind '{kind}' needs '{key}'.")
        for key in ("min", "max"):
            if (limit := getattr(self, key)) and limit.dimension != self.unit.dimension:
                raise fault(key, f"'{limit}' does not fit the input's unit, '{self.unit.symbol}'.")
        if any(field.is_list for field in self.fields.values()):
            raise fault("fields", "a field of a line cannot itself be a list.")
        if "name" in self.fields:
            raise fault("fields", "every line has a 'name' already. Leave that field out.")
        return self


class SumText(Model):
    """A formula added up over the rows of a table."""

    table: str
    of: str
    where: str = "true"
    # What a row without a value does: it adds nothing, or it leaves the whole sum unknown.
    missing: Literal["zero", "unknown"]
    unit: AnyUnit = Field(default_factory=lambda: parse_unit(""))
    about: Prose
    source: Prose


class FigureText(Model):
    """One equation. It may use parameters, inputs, sums and the figures above it."""

    value: str
    unit: AnyUnit = Field(default_factory=lambda: parse_unit(""))
    about: Prose
    source: Prose


class TotalsText(Model):
    """Which figures are the headline ones. Each must be in tCO2e."""

    baseline: str
    project: str
    leakage: str
    reductions: str


class StepText(Model):
    """One bar of the bridge: a total in tCO2e, or the change that leads to the next total."""

    id: str
    label: Prose
    value: str
    total: bool = False


class MistakeText(Model):
    """A known way to get the reductions wrong, which may explain a claim that differs."""

    text: Prose
    # The formula that the mistaken calculation uses in place of each name.
    uses: dict[Name, str] = Field(min_length=1)
