"""Instruments and their calibration records."""

from typing import Annotated, Literal

from pydantic import Field

from checker.project.dates import Day
from checker.project.model import Model, Word
from checker.project.quantities import Of, Quantity
from checker.project.records import Records

_ERROR_DIMENSIONS = (
    "ratio",
    "temperature",
    "pressure",
    "volume flow",
    "normal volume flow",
    "standard volume flow",
    "mass flow",
)
# Relative (2 %) or absolute (1.5 K). Only its size is used.
Error = Annotated[Quantity, Of(*_ERROR_DIMENSIONS)]
InstrumentKind = Literal["flow_meter", "gas_analyser", "thermometer", "pressure_transducer"]


class Calibration(Model):
    date: Day
    accredited_lab: bool | None = None
    error: Error | None = None
    zero_check: bool | None = None
    span_check: bool | None = None
    gas_certificate_until: Day | None = None
    certificate: str | None = None


class Instrument(Model):
    id: str
    kind: Word[InstrumentKind]
    sensor: Word[Literal["capacitive", "resistive", "other"]] | None = None
    calibration_interval: (
        Annotated[Quantity, Of("calendar span", "duration", above=0, most=100_000)] | None
    ) = None
    max_error: Error | None = None
    uncertainty: Error | None = None
    calibrations: Records[Calibration] = Field(default_factory=list)
