"""The figures and registers of one gas stream. Readings are in the user's own units."""

from datetime import date, datetime
from typing import Any

from pydantic import Field

from checker.process_tuning import new_list
from checker.result.audit import Comparison, ExaminedSignal
from checker.result.base import Part, Step
from checker.result.claims import Claim as Claim
from checker.result.claims import ClaimedFigure as ClaimedFigure


class Hours(Part):
    measured: float
    substituted: float
    unquantified: float


class Month(Part):
    month: date
    mass_t: float | None
    creditable_t: float | None
    destroyed_t: float | None
    hours: Hours


class Year(Part):
    """The totals of the part of one calendar year that lies in the period."""

    year: int
    mass_t: float | None
    creditable_t: float | None
    destroyed_t: float | None
    hours: Hours
    gwp: float | None
    co2e_t: float | None  # of mass_t


class WorkedLine(Part):
    equation: str  # its number, or nothing for a reading
    label: str
    arithmetic: str
    value: float | None
    unit: str


class WorkedInterval(Part):
    start: datetime
    end: datetime
    option: str
    source: str
    lines: list[WorkedLine]


class Stretch(Part):
    """A time in which an instrument served, and that a calibration covers or does not."""

    start: datetime
    end: datetime
    covered: bool | None
    correction: str | None
    effect_t: float | None


class Certificate(Part):
    """A calibration that covers or closes part of the time in which an instrument served."""

    date: date
    number: str | None
    error: str | None
    accredited_lab: bool | None


class InstrumentRecord(Part):
    instrument: str | None
    reading: str
    calibrations: list[date]
    stretches: list[Stretch]
    certificates: list[Certificate] = Field(default_factory=new_list)
    # The rest is as the project declares it.
    kind: str | None = None
    make: str | None = None
    serial_number: str | None = None
    location: str | None = None
    range: str | None = None
    calibration_interval: str | None = None
    max_error: str | None = None
    uncertainty: str | None = None


class ReadingSource(Part):
    """Where one reading came from during a part of the period, and how it was converted.

    In base units the reading is the log's value times `scale`, plus `offset`, plus the
    intervals' `ambient_Pa` if it is a gauge pressure.
    """

    reading: str  # flow, temperature, pressure, fraction, or fraction_CO2 and the like
    column: str  # of the intervals, where it stands in base units
    start: datetime
    end: datetime
    heading: str  # in the log
    instrument: str | None
    unit: str  # for a counter, its unit per hour
    scale: float
    offset: float
    gauge: bool = False
    counter: bool = False
    hold: str | None = None


class ExcludedSpan(Part):
    """Readings that the project file sets aside, and what that changed."""

    heading: str  # in the log
    start: datetime
    end: datetime
    reason: str
    effect_t: float | None  # the mass without the readings, less the mass with them
    credit_effect_t: float | None  # the same for the creditable tonnes


class Campaign(Part):
    day: date
    tests: int
    moisture_kg_m3: float
    accepted: bool


class Gap(Part):
    reading: str
    unit: str
    start: datetime
    end: datetime
    hours: float
    window_hours: float
    method: str
    before: int
    after: int
    mean: float | None
    value: float | None
    deviation: float | None
    filled_hours: float
    why_not: str | None  # the ids of the rules that stood against filling it, or a few words
    mass_t: float
    why: str | None = None  # the same, as a sentence for the reader


class Outage(Part):
    start: datetime
    end: datetime
    hours: float
    operating: str
    off: str
    efficiency: float | None
    explained_share: float | None
    mass_t: float
    creditable_t: float
    why_not: str | None  # the ids of the rules that stood against credit, or a few words
    why: str | None = None  # the same, as a sentence for the reader


class DeviceRecord(Part):
    id: str
    kind: str
    efficiency: float  # as declared, or else its mean by mass
    operating_hours: float
    column: str  # of the intervals, which says whether it operates
    efficiency_column: str | None = None  # of the intervals, where the efficiency varies


class Week(Part):
    start: datetime
    end: datetime
    samples: int
    eligible: int
    mean: float | None
    deviation: float | None
    fraction: float | None
    mass_t: float


class UncertaintySource(Part):
    source: str
    basis: str
    tonnes: float
    share: float  # of the variance


class Signal(Part):
    """A column of the intervals that is worth a chart, and how to show it."""

    column: str
    label: str
    unit: str
    scale: float  # shown = (stored - offset) / scale
    offset: float
    limits: dict[str, float]  # as shown, by label


class Constant(Part):
    name: str  # as the formulas call it
    value: float
    unit: str
    meaning: str
    source: str


class EquationStep(Part):
    """One step from the readings to the tonnes, as it was calculated for this stream."""

    column: str  # of the intervals, where its value stands
    heading: str
    unit: str
    equation: str  # its number in the standard, another source, or nothing
    formula: str  # over constants and earlier columns of the intervals
    options: str  # the letters of the options that take this step


class Equations(Part):
    """The equations of a stream, and what they took beside the readings."""

    wet_option: str  # the declared option, or the one that A or D falls back to
    actual_volume: bool  # the flow is a volume at actual conditions, in some or all of the period
    other_gases: list[str]  # in the mixture's molecular mass
    molar_masses: dict[str, float]
    gas_constant: float
    normal_temperature: float
    normal_pressure: float
    steps: list[EquationStep] = Field(default_factory=new_list)
    constants: list[Constant] = Field(default_factory=new_list)


class StreamResult(Part):
    id: str
    mass_t: float | None
    creditable_t: float | None = None
    destroyed_t: float | None = None
    flare_emissions_t: float | None = None  # in tCO2e, for a flare under TOOL06
    uncertainty_t: float | None = None
    hours: Hours
    claim: Claim = Field(default_factory=Claim)
    gas: str
    source: str
    purpose: str
    option: str
    humidity: str | None = None
    equations: Equations | None = None  # None where the standard does not cover the gas
    interval: str
    gwp: float | None = None  # where the years have different GWPs, their mean by mass
    co2e_t: float | None = None  # of mass_t
    creditable_co2e_t: float | None = None
    destroyed_co2e_t: float | None = None
    doubtful_t: float | None = None  # the tonnes that rest on readings that are hard to believe
    adjusted_t: float = 0.0  # the conservative adjustments, down to creditable_t, added up
    bridge: list[Step] = Field(default_factory=new_list)
    months: list[Month] = Field(default_factory=new_list)
    years: list[Year] = Field(default_factory=new_list)
    sources: list[ReadingSource] = Field(default_factory=new_list)
    excluded: list[ExcludedSpan] = Field(default_factory=new_list)
    worked: WorkedInterval | None = None
    instruments: list[InstrumentRecord] = Field(default_factory=new_list)
    campaigns: list[Campaign] = Field(default_factory=new_list)
    gaps: list[Gap] = Field(default_factory=new_list)
    devices: list[DeviceRecord] = Field(default_factory=new_list)
    outages: list[Outage] = Field(default_factory=new_list)
    weeks: list[Week] = Field(default_factory=new_list)
    uncertainty_budget: list[UncertaintySource] = Field(default_factory=new_list)
    signals: list[Signal] = Field(default_factory=new_list)
    examined: list[ExaminedSignal] = Field(default_factory=new_list)
    comparisons: list[Comparison] = Field(default_factory=new_list)
    # A polars LazyFrame with the columns of intervals.csv. It is not part of the JSON.
    intervals: Any = Field(default=None, exclude=True, repr=False)
    # What the pages chart beside the `signals`: a `time_charts.Reading` of the intervals for each.
    further_readings: Any = Field(default=(), exclude=True, repr=False)
