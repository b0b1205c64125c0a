"""How the project file describes a log: its files, its time column and its channels."""

import unicodedata
from datetime import datetime
from itertools import pairwise
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import (
    AfterValidator,
    Discriminator,
    Field,
    GetCoreSchemaHandler,
    PrivateAttr,
    Tag,
    field_validator,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from checker.process_tuning import new_list
from checker.project.dates import Moment
from checker.project.model import Model, OneOrMore, Word, fault
from checker.project.quantities import Of, Quantity, Temperature
from checker.project.records import Records
from checker.project.table_options import DateFormat, TableOptions
from checker.units.table import ATMOSPHERE, ICE_POINT, Unit, base_unit

RATES = ("volume flow", "normal volume flow", "standard volume flow", "mass flow")
AMOUNTS = ("volume", "normal volume", "standard volume", "mass")
_GAS_NAMES = {
    "METHANE": "CH4",
    "CARBON DIOXIDE": "CO2",
    "NITROUS OXIDE": "N2O",
    "C-C4F8": "c-C4F8",
    "C4F8": "c-C4F8",
}


def _formula(name: str) -> str:
    formula = unicodedata.normalize("NFKC", name).strip().upper()
    return _GAS_NAMES.get(formula, formula)


Gas = Annotated[str, AfterValidator(_formula)]
Basis = Word[Literal["dry", "wet"]]
# Air pressure anywhere on land, with room to spare: outside it the unit is wrong.
AirPressure = Annotated[Quantity, Of("pressure", least=40_000, most=120_000)]


class Quality(Model):
    """A column in which the logger says whether a reading is good, and the values that say so."""

    column: str
    good: OneOrMore[str] = Field(min_length=1)


class Exclusion(Model):
    """A span whose readings the project sets aside. It includes `from`, and stops before `to`."""

    start: Moment = Field(alias="from")
    end: Moment = Field(alias="to")
    reason: str

    @model_validator(mode="after")
    def _ends_after_it_starts(self) -> Self:
        if not _is_before(self.start, self.end):
            raise fault(
                "to",
                "this must be later than 'from'. The span stops before 'to', so a whole day runs "
                "to the next day's date.",
            )
        return self


def _is_before(one: datetime, other: datetime) -> bool:
    """Compare two times, by their clock readings if only one of them has a UTC offset."""
    if (one.tzinfo is None) != (other.tzinfo is None):
        one, other = one.replace(tzinfo=None), other.replace(tzinfo=None)
    return one < other


def _refuse_overlaps(exclusions: list[Exclusion]) -> list[Exclusion]:
    in_order = sorted(exclusions, key=lambda span: span.start.replace(tzinfo=None))
    for earlier, later in pairwise(in_order):
        if _is_before(later.start, earlier.end):
            raise later.place.refuse(
                f"this excluded span starts at {later.start:%Y-%m-%d %H:%M}, before the one at "
                f"{earlier.place} ends. Join the two, or let one end where the other starts."
            )
    return exclusions


Exclusions = Annotated[Records[Exclusion], AfterValidator(_refuse_overlaps)]


class TimeColumn(Model):
    column: OneOrMore[str] = Field(min_length=1, max_length=6)
    format: DateFormat | None = None
    marks: Word[Literal["start", "end"]] = "start"


class LongLayout(Model):
    tag: str
    value: str


class LogFiles(TableOptions):
    files: OneOrMore[str] = Field(min_length=1)
    interval: Annotated[Quantity, Of("duration", least=1 / 3600, most=366 * 24)]
    time: TimeColumn
    missing: OneOrMore[str] = Field(default_factory=new_list)
    long: LongLayout | None = None
    quality: Quality | None = None  # This and `exclude` apply to every reading of a row.
    exclude: Exclusions = Field(default_factory=new_list)


class LogColumn(Model):
    """One entry of a reading: the column that holds it from a certain time on.

    Where the project file lists several entries, the field holds the first of them, and
    `entries` gives them all.
    """

    column: str
    since: Moment | None = Field(default=None, alias="from")
    hold: Annotated[Quantity, Of("duration", above=0, most=30 * 366 * 24)] | None = None
    quality: Quality | None = None
    exclude: Exclusions = Field(default_factory=new_list)
    _later: tuple[Self, ...] = PrivateAttr(default=())
    _until: datetime | None = PrivateAttr(default=None)

    @property
    def entries(self) -> tuple[Self, ...]:
        """This entry and those that follow it, in the order in which they serve."""
        return self, *self._later

    @property
    def until(self) -> datetime | None:
        """The time at which the next entry takes over, or None for the last entry."""
        return self._until

    def conflict_with(self, first: Self) -> tuple[str, str] | None:
        """Return the key and the reason, if this entry cannot follow the reading's first one."""
        return None


C = TypeVar("C", bound=LogColumn)


def _linked(entries: list[C]) -> C:
    """Check that each entry starts after the one before it, and return the first."""
    for index, (earlier, later) in enumerate(pairwise(entries), 1):
        if later.since is None:
            cause = "each entry after the first needs the time from which it serves."
            raise fault("from", f"{cause} Add, for example, 'from: 2025-01-16 10:00'.", index)
        if earlier.since and not _is_before(earlier.since, later.since):
            raise fault(
                "from",
                f"this is not later than the entry above, which serves from "
                f"{earlier.since:%Y-%m-%d %H:%M}. List the entries in the order in which they "
                "served, each with a time of its own.",
                index,
            )
        if conflict := later.conflict_with(entries[0]):
            raise fault(*conflict, index)
        earlier._until = later.since
    entries[0]._later = tuple(entries[1:])
    return entries[0]


class _OneOrMoreEntries:
    def __get_pydantic_core_schema__(self, entry: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        entries = handler.generate_schema(Annotated[OneOrMore[entry], Field(min_length=1)])
        return core_schema.no_info_after_validator_function(_linked, entries)


# A reading that may change its column, unit or instrument: one entry, or a list of them.
Changing = Annotated[C, _OneOrMoreEntries()]


class Metered(LogColumn):
    instrument: str | None = None


class Reference(Model):
    temperature: Temperature
    pressure: AirPressure | None = None


class Flow(Metered):
    unit: Annotated[Unit, Of(*RATES, *AMOUNTS)]
    totaliser: bool = False
    reference: Reference | None = None

    @model_validator(mode="after")
    def _fits_unit(self) -> Self:
        symbol, dimension = self.unit.symbol, self.unit.dimension
        if self.totaliser and dimension in RATES:
            raise fault("unit", f"a totaliser counts an amount such as Nm3, not {symbol}.")
        if not self.totaliser and dimension in AMOUNTS:
            raise fault(
                "unit",
                f"{symbol} is not a rate. If each row holds the gas of its own time span, put that "
                f"span in the unit, as in '{symbol}/15min'. If the column is a running total, "
                "add 'totaliser: true'.",
            )
        if self.totaliser and self.hold:
            raise fault(
                "hold", "a counter needs none: each step already lasts to the next reading."
            )
        if dimension.startswith("standard") and not self.reference:
            raise fault(
                "unit",
                f"{symbol} needs its reference conditions, since makers differ. "
                "Add, for example, 'reference: {temperature: 20 degC}'.",
            )
        if self.reference and not dimension.startswith("standard"):
            raise fault(
                "reference",
                f"{symbol} takes no reference conditions. For a volume at conditions "
                "of the maker's choosing, use Sm3/h.",
            )
        return self

    def conflict_with(self, first: Self) -> tuple[str, str] | None:
        if self.by_mass == first.by_mass:
            return None
        return "unit", (
            f"a flow cannot change between mass and volume ({first.unit.symbol}, then "
            f"{self.unit.symbol}), because each needs its own option. Check the two parts of the "
            "period as two projects."
        )

    @property
    def by_mass(self) -> bool:
        return self.unit.dimension.startswith("mass")

    @property
    def at_actual_conditions(self) -> bool:
        return self.unit.dimension.startswith("volume")

    @property
    def to_normal(self) -> float:
        """The factor from a volume at the declared reference conditions to a normal volume."""
        if not self.reference:
            return 1.0
        pressure = self.reference.pressure.value if self.reference.pressure else ATMOSPHERE
        return ICE_POINT / self.reference.temperature.value * pressure / ATMOSPHERE

    @property
    def rate_unit(self) -> Unit:
        """The user's unit (per hour, for a counter), which converts to m3/h, Nm3/h or kg/h."""
        if not self.totaliser:
            return Unit(self.unit.symbol, self.unit.dimension, self.unit.scale * self.to_normal)
        scale = self.unit.scale * (1000 if self.by_mass else self.to_normal)
        return Unit(f"{self.unit.symbol}/h", f"{self.unit.dimension} flow", scale)

    @property
    def base_unit(self) -> Unit:
        return base_unit("normal volume flow" if self.reference else self.rate_unit.dimension)


class TemperatureColumn(Metered):
    unit: Annotated[Unit, Of("temperature")]


class AmbientColumn(LogColumn):
    unit: Annotated[Unit, Of("pressure")]


def _ambient_kind(value: Any) -> str:
    return "<column>" if isinstance(value, dict) else "<quantity>"


Ambient = Annotated[
    Annotated[AirPressure, Tag("<quantity>")] | Annotated[AmbientColumn, Tag("<column>")],
    Discriminator(_ambient_kind),
]


class PressureColumn(Metered):
    unit: Annotated[Unit, Of("pressure")]
    gauge: bool | None = None
    ambient: Ambient | None = None

    @model_validator(mode="after")
    def _gauge_has_ambient(self) -> Self:
        if None not in (self.gauge, self.unit.gauge) and self.gauge != self.unit.gauge:
            raise fault("gauge", "this contradicts the unit, which says gauge or absolute itself.")
        gauge = self.gauge or self.unit.gauge
        if gauge and self.ambient is None:
            raise fault(
                "gauge",
                "a gauge pressure needs the ambient pressure. Add, for example, "
                "'ambient: 1004 mbar', or 'ambient: {column: ..., unit: ...}'.",
            )
        if not gauge and self.ambient is not None:
            raise fault("ambient", "only a gauge pressure uses it. Add 'gauge: true' or remove it.")
        return self


class FractionColumn(Metered):
    unit: Annotated[Unit, Of("ratio", "concentration")]
    basis: Basis

    @property
    def by_mass(self) -> bool:
        """Whether the column holds a mass in each normal cubic metre, such as mg/Nm3."""
        return self.unit.dimension != "ratio"

    @model_validator(mode="after")
    def _volume_is_normal(self) -> Self:
        if self.by_mass and not self.unit.symbol.endswith("/Nm3"):
            raise fault(
                "unit",
                f"{self.unit.symbol} does not say at what temperature and pressure the volume is "
                "taken. If the analyser reports at 0 degC and 101.325 kPa, write 'mg/Nm3'.",
            )
        return self

    def conflict_with(self, first: Self) -> tuple[str, str] | None:
        if self.basis == first.basis:
            return None
        return "basis", (
            f"a fraction cannot change from a {first.basis} to a {self.basis} basis, because each "
            "needs its own option. Check the two parts of the period as two projects."
        )


class Status(LogColumn):
    """A column that shows whether equipment operates. Its limits are in the column's own unit."""

    above: float | None = None
    below: float | None = None
    min: float | None = None
    max: float | None = None

    @property
    def numeric(self) -> bool:
        return any(limit is not None for limit in (self.above, self.below, self.min, self.max))


def _conditions_or_entries(statuses: list[Status]) -> list[Status]:
    return [_linked(statuses)] if any(status.since for status in statuses) else statuses


# Conditions that must all hold. A list that uses `from` is instead one condition that changes.
Conditions = Annotated[OneOrMore[Status], AfterValidator(_conditions_or_entries)]


class GasLog(LogFiles):
    """A log of a gas line. Each subclass says which of the readings it requires."""

    flow: Changing[Flow] | None = None
    temperature: Changing[TemperatureColumn] | None = None
    pressure: Changing[PressureColumn] | None = None
    fractions: dict[Gas, Changing[FractionColumn]] = Field(default_factory=dict)

    @field_validator("fractions", mode="before")
    @classmethod
    def _each_gas_once(cls, fractions: Any) -> Any:
        if isinstance(fractions, dict) and len(set(map(_formula, fractions))) < len(fractions):
            raise ValueError("one gas is given twice, in different spellings.")
        return fractions
