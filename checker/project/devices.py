"""The flares, engines and other devices that destroy a stream's gas."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from checker.process_tuning import new_list
from checker.project.flaring import Flaring
from checker.project.logs import Conditions, LogColumn, Status
from checker.project.model import Model, Word, fault
from checker.project.quantities import Of, Quantity, Share
from checker.units.table import Unit


class Output(LogColumn):
    """An engine's or a boiler's logged power, and the share of its fuel's energy that this is."""

    unit: Annotated[Unit, Of("power")]
    conversion: Annotated[Quantity, Of("ratio", above=0, most=1)]


class Device(Model):
    id: str
    kind: Word[str]
    efficiency: Share | None = None  # None where `flaring` decides it
    capacity: Annotated[Quantity, Of("normal volume flow", least=0)] | None = None
    closes_when_off: bool | None = None
    operating: Conditions = Field(default_factory=new_list)
    output: Output | None = None
    flaring: Flaring | None = None

    @property
    def is_flare(self) -> bool:
        return self.flaring is not None or "flare" in self.kind.split("_")

    @property
    def statuses(self) -> list[Status]:
        """The logged signs that the device operates. For a flare under TOOL06, its flame."""
        return self.flaring.flame if self.flaring else self.operating

    @model_validator(mode="after")
    def _has_one_efficiency(self) -> Self:
        if self.flaring is None and self.efficiency is None:
            raise fault(
                "efficiency",
                "this is required, and is missing or blank. A flare may have 'flaring' instead.",
            )
        if self.flaring and (self.efficiency or self.operating):
            raise fault(
                "efficiency" if self.efficiency else "operating",
                "'flaring' decides when this flare operates, and how efficiently. Keep one.",
            )
        return self
