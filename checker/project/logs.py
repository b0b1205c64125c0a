"""How the project file describes a log: its files, its time column and its channels."""

import unicodedata
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, field_validator, model_validator

from checker.project.dates import order_in
from checker.project.encodings import codec_named
from checker.project.model import Model, OneOrMore, Word, fault
from checker.project.quantities import Of, Quantity, Temperature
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


def _date_format(format: str) -> str:
    if "%" not in format and not order_in(format):
        raise ValueError(
            f"'{format}' is not a date format. Write dd/mm/yyyy, mm/dd/yyyy or yy/mm/dd, "
            "or a pattern such as '%d%m%Y %H%M'."
        )
    return format


DateFormat = Annotated[str, AfterValidator(_date_format)]


class TableOptions(Model):
    """What settles a file that can be read in more than one way."""

    sheet: OneOrMore[str] = Field(default_factory=list)
    encoding: Annotated[str, AfterValidator(codec_named)] | None = None
    decimal: Word[Literal["point", "comma"]] | None = None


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
    missing: OneOrMore[str] = Field(default_factory=list)
    long: LongLayout | None = None


class Column(Model):
    column: str


class Metered(Column):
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
            raise fault("unit", f"{symbol} is not a rate. For a counter add 'totaliser: true'.")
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

    @property
    def by_mass(self) -> bool:
        return self.unit.dimension.startswith("mass")

    @property
    def at_actual_conditions(self) -> bool:
        return self.unit.dimension.startswith("volume")

    @property
    def to_normal(self) -> float:
        """What turns a volume at the declared reference conditions into a normal one."""
        if not self.reference:
            return 1.0
        pressure = self.reference.pressure.value if self.reference.pressure else ATMOSPHERE
        return ICE_POINT / self.reference.temperature.value * pressure / ATMOSPHERE

    @property
    def rate_unit(self) -> Unit:
        """The user's unit (per hour, for a counter), scaled to m3/h, Nm3/h or kg/h."""
        if not self.totaliser:
            return Unit(self.unit.symbol, self.unit.dimension, self.unit.scale * self.to_normal)
        scale = self.unit.scale * (1000 if self.by_mass else self.to_normal)
        return Unit(f"{self.unit.symbol}/h", f"{self.unit.dimension} flow", scale)

    @property
    def base_unit(self) -> Unit:
        return base_unit("normal volume flow" if self.reference else self.rate_unit.dimension)


class TemperatureColumn(Metered):
    unit: Annotated[Unit, Of("temperature")]


class AmbientColumn(Column):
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
    unit: Annotated[Unit, Of("ratio")]
    basis: Basis


class Status(Column):
    """A sign that equipment operates. Limits are in the column's own unit."""

    above: float | None = None
    below: float | None = None
    min: float | None = None
    max: float | None = None

    @property
    def numeric(self) -> bool:
        return any(limit is not None for limit in (self.above, self.below, self.min, self.max))


class GasLog(LogFiles):
    """A log of a gas line. Each user of it says which channels it cannot do without."""

    flow: Flow | None = None
    temperature: TemperatureColumn | None = None
    pressure: PressureColumn | None = None
    fractions: dict[Gas, FractionColumn] = Field(default_factory=dict)

    @field_validator("fractions", mode="before")
    @classmethod
    def _each_gas_once(cls, fractions: Any) -> Any:
        if isinstance(fractions, dict) and len(set(map(_formula, fractions))) < len(fractions):
            raise ValueError("one gas is given twice, in different spellings.")
        return fractions
