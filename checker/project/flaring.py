"""A flare whose efficiency follows TOOL06: its type, its specification and its measurements."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.process_tuning import new_list
from checker.project.dates import Day, Moment
from checker.project.logs import Changing, Conditions, Metered, TemperatureColumn
from checker.project.model import Model, Word, fault
from checker.project.quantities import Mass, Of, Quantity, Temperature
from checker.project.records import Records
from checker.units.table import Unit

_NormalFlow = Annotated[Quantity, Of("normal volume flow", least=0)]


class _Limits(Model):
    min: Quantity
    max: Quantity

    @model_validator(mode="after")
    def _max_is_above_min(self) -> Self:
        if self.max.value <= self.min.value:
            raise fault("max", f"{self.max} is not above the minimum, {self.min}.")
        return self


class TemperatureLimits(_Limits):
    min: Temperature
    max: Temperature


class FlowLimits(_Limits):
    min: _NormalFlow
    max: _NormalFlow


class Specification(Model):
    """The conditions under which the manufacturer says that the flare works correctly."""

    temperature: TemperatureLimits | None = None
    flow: FlowLimits | None = None
    maintenance_interval: (
        Annotated[Quantity, Of("duration", "calendar span", above=0, most=100_000)] | None
    ) = None


class MaintenanceEvent(Model):
    date: Day
    description: str | None = None


class EfficiencyTest(Model):
    """A laboratory's measurement of the methane that left the flare unburnt (Option B.1)."""

    start: Moment
    end: Moment
    exhaust_methane: Mass
    accredited_lab: bool | None = None
    report: str | None = None  # the number of the laboratory's report

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if (self.start.tzinfo is None) != (self.end.tzinfo is None):
            raise fault("end", "give both times with an offset from UTC, or neither.")
        if self.end <= self.start:
            raise fault("end", f"{self.end:%Y-%m-%d %H:%M} is not after the start.")
        return self


class ExhaustMethane(Metered):
    unit: Annotated[Unit, Of("ratio", "concentration")]

    def conflict_with(self, first: Self) -> tuple[str, str] | None:
        if (self.unit.dimension == "ratio") == (first.unit.dimension == "ratio"):
            return None
        return (
            "unit",
            f"the exhaust's methane cannot change from {first.unit.symbol} to {self.unit.symbol}.",
        )


class ExhaustOxygen(Metered):
    unit: Annotated[Unit, Of("ratio")]


class Exhaust(Model):
    """The continuous analysis of the dry exhaust gas (Option B.2)."""

    methane: Changing[ExhaustMethane]
    oxygen: Changing[ExhaustOxygen]


class Flaring(Model):
    type: Word[Literal["open", "enclosed", "low_height"]]
    flame: Conditions = Field(min_length=1)
    efficiency: Word[Literal["default", "tested", "continuous"]] = "default"
    backup: bool = False  # the default efficiency stands in where a measured one is missing
    temperature: Changing[TemperatureColumn] | None = None
    specification: Specification = Field(default_factory=Specification)
    maintenance: Records[MaintenanceEvent] = Field(default_factory=new_list)
    tests: Records[EfficiencyTest] = Field(default_factory=new_list)
    exhaust: Exhaust | None = None

    @property
    def enclosed(self) -> bool:
        """A low-height flare is an enclosed flare too."""
        return self.type != "open"

    @model_validator(mode="after")
    def _option_fits_flare(self) -> Self:
        if not self.enclosed and self.efficiency != "default":
            raise fault(
                "efficiency",
                "an open flare always takes the default efficiency (TOOL06, para. 17). "
                "Write 'default', or correct the 'type'.",
            )
        if self.efficiency == "continuous" and self.exhaust is None:
            raise fault(
                "efficiency",
                "a continuous measurement needs 'exhaust', with the columns of its "
                "'methane' and 'oxygen'.",
            )
        return self

    @model_validator(mode="after")
    def _tests_do_not_overlap(self) -> Self:
        """One test that is listed twice would otherwise pass for the two that a year needs."""
        in_order = sorted(self.tests, key=lambda test: test.start.replace(tzinfo=None))
        for earlier, later in pairwise(in_order):
            if later.start.replace(tzinfo=None) < earlier.end.replace(tzinfo=None):
                raise later.place.refuse(
                    f"this test overlaps the one that starts at {earlier.start:%Y-%m-%d %H:%M}. "
                    "List each test once."
                )
        return self
