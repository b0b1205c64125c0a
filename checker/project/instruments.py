"""Instruments, their calibration records, and the register that may list them all."""

import re
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.errors import suggest
from checker.process_tuning import new_list
from checker.project.dates import Day
from checker.project.model import Model, Word, fault
from checker.project.quantities import Of, Quantity
from checker.project.records import Records

_DIMENSIONS = (
    "ratio",
    "temperature",
    "pressure",
    "volume flow",
    "normal volume flow",
    "standard volume flow",
    "mass flow",
    "concentration",
)
# An error is relative (2 %) or absolute (1.5 K). Only its size is used.
Error = Annotated[Quantity, Of(*_DIMENSIONS)]
RangeLimit = Annotated[Quantity, Of(*_DIMENSIONS, "power")]
CalibrationInterval = Annotated[Quantity, Of("calendar span", "duration", above=0, most=100_000)]
InstrumentKind = Literal[
    "flow_meter", "gas_analyser", "thermometer", "pressure_transducer", "energy_meter", "other"
]


class Range(Model):
    """The lowest and highest values that an instrument can read. Both are included."""

    min: RangeLimit | None = None
    max: RangeLimit | None = None

    def __str__(self) -> str:
        if self.min and self.max:
            return f"{self.min} to {self.max}"
        return f"from {self.min}" if self.min else f"up to {self.max}"

    @model_validator(mode="after")
    def _runs_upward(self) -> Self:
        if not self.min and not self.max:
            raise fault("max", "a range needs 'min', 'max' or both.")
        if self.min and self.max:
            if self.min.dimension != self.max.dimension:
                raise fault("max", f"'{self.min}' and '{self.max}' are not the same kind of unit.")
            if self.min.unit.gauge == self.max.unit.gauge and self.min.value >= self.max.value:
                raise fault("max", f"'{self.max}' must be above the minimum, '{self.min}'.")
        return self


class Calibration(Model):
    date: Day
    accredited_lab: bool | None = None
    error: Error | None = None
    zero_check: bool | None = None
    span_check: bool | None = None
    gas_certificate_until: Day | None = None
    certificate: str | None = None


class _Description(Model):
    """What may be said of an instrument, either under `instruments` or in the register."""

    make: str | None = None
    serial_number: str | None = None
    location: str | None = None
    sensor: Word[Literal["capacitive", "resistive", "other"]] | None = None
    calibration_interval: CalibrationInterval | None = None
    max_error: Error | None = None
    uncertainty: Error | None = None


class Instrument(_Description):
    id: str
    kind: Word[InstrumentKind]
    range: Range | None = None
    calibrations: Records[Calibration] = Field(default_factory=new_list)


class RegisterEntry(_Description, Calibration):
    """One row of the calibration register: a calibration, and the instrument that it was of."""

    instrument: str
    kind: Word[InstrumentKind] | None = None


def with_register(
    instruments: Sequence[Instrument], register: Sequence[RegisterEntry]
) -> list[Instrument]:
    """Return the instruments with the register's calibrations and descriptions added.

    An instrument that only the register names is added to the list.
    """
    by_id = {instrument.id: instrument for instrument in instruments}
    for entry in register:
        if entry.instrument not in by_id:
            by_id[entry.instrument] = _first_named(entry, list(by_id))
        by_id[entry.instrument] = _with_entry(by_id[entry.instrument], entry)
    return list(by_id.values())


def _first_named(entry: RegisterEntry, known: list[str]) -> Instrument:
    def bare(name: str) -> str:
        return re.sub(r"[\W_]", "", name).casefold()

    # A slip such as FT101 for FT-101 would otherwise take a calibration from its instrument.
    if alike := [name for name in known if bare(name) == bare(entry.instrument)]:
        raise entry.place_of("instrument").refuse(
            f"no instrument has the id '{entry.instrument}'. {suggest(alike[0], alike)}"
        )
    instrument = Instrument(id=entry.instrument, kind="other")
    instrument._section = entry._section  # findings about it lead to this row
    return instrument


def _with_entry(instrument: Instrument, entry: RegisterEntry) -> Instrument:
    described = {}
    for key in ("kind", *_Description.model_fields):
        earlier, stated = getattr(instrument, key), getattr(entry, key)
        if stated is None or _same(earlier, stated):
            continue
        if earlier is not None and (key, earlier) != ("kind", "other"):
            raise entry.place_of(key).refuse(
                f"{key}: this gives '{stated}' for {instrument.id}, but it was given before as "
                f"'{earlier}'. An instrument that replaced another needs an id of its own."
            )
        described[key] = stated
    calibrations = [*instrument.calibrations, entry]
    return instrument.model_copy(update=described | {"calibrations": calibrations})


def _same(one: object, other: object) -> bool:
    if isinstance(one, Quantity) and isinstance(other, Quantity):
        return (one.dimension, one.difference) == (other.dimension, other.difference)
    return one == other
