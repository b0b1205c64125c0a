"""The figures and registers of a charcoal project. A figure without its evidence is None."""

from datetime import date
from typing import Any, Literal

from pydantic import Field

from checker.process_tuning import new_list
from checker.result.base import Part, Step
from checker.result.claims import Claim
from checker.result.streams import WorkedLine

Side = Literal["baseline", "project"]


class MoistureClass(Part):
    from_cm: float
    to_cm: float
    share: float  # of the stack's logs
    disks: int
    moisture: float  # on a dry basis


class KilnRun(Part):
    id: str
    method: str  # factor, mass_balance or helium
    source: str
    factor_kg_t: float | None
    kept: bool
    same_as: str | None = None  # the earlier run that this one repeats, so that it is left out
    why_not: str | None = None  # the rules that found its data impossible
    analyses: int | None = None
    hours: float | None = None  # from the first analysis to the last
    dry_wood_kg: float | None = None
    moisture: float | None = None  # on a dry basis
    moisture_classes: list[MoistureClass] = Field(default_factory=new_list)
    methane_kg: float | None = None
    # Of a mass balance:
    condensed_ratio: float | None = None
    methane_share: float | None = None
    nitrogen_share: float | None = None
    printed_gas_kg: float | None = None
    balanced_gas_kg: float | None = None
    gas_kg: float | None = None


class KilnFamily(Part):
    id: str
    production_t: float | None
    runs: list[KilnRun]
    mean_kg_t: float | None
    deviation_kg_t: float | None
    variation: float | None
    quantile: float | None  # of the runs, at or below which they are kept. None keeps no run
    cut_off_kg_t: float | None
    factor_kg_t: float | None


class Point(Part):
    temperature_c: float | None
    factor_kg_t: float | None


class Fit(Part):
    """Annex 1's line: the factor in kg/t is slope × °C + intercept."""

    slope: float
    intercept: float
    r_squared: float | None
    standard_error_kg_t: float | None
    trials: list[Point]
    per_batch: bool
    kilns: list[Point]  # the field's, or the batches
    mean_temperature_c: float | None
    temperature_deviation_c: float | None
    assumed_share: float = 0.0  # of the raw material, which took the line's highest value


class EmissionFactor(Part):
    side: Side
    method: str | None  # families, regression or value
    factor_kg_t: float | None
    families: list[KilnFamily] = Field(default_factory=new_list)
    regression: Fit | None = None


class Burning(Part):
    """The hours of a flare or of gainful use. Off and unrecorded hours count as vented."""

    on: float
    off: float
    unrecorded: float


class BurningMonth(Part):
    month: date
    hours: Burning
    flaring_t: float | None


class GasUse(Part):
    use: str  # flared, gainful or both
    equipment: str | None
    method: str  # metered or time_fraction
    efficiency: float
    interval: str | None = None  # None without a log
    hours: Burning | None = None
    unmetered_hours: float = 0.0
    flame_limit_c: float | None = None
    months: list[BurningMonth] = Field(default_factory=new_list)
    # A polars LazyFrame with a row for each interval. It is not part of the JSON.
    intervals: Any = Field(default=None, exclude=True, repr=False)


class CharcoalResult(Part):
    """A charcoal project's figures. Those whose names end in _t are in tCO2e."""

    baseline_factor_kg_t: float | None
    project_factor_kg_t: float | None
    baseline_t: float | None
    transport_t: float | None
    power_t: float | None
    fugitive_t: float | None
    flaring_t: float | None
    support_fuel_t: float | None
    project_t: float | None
    leakage_t: float | None
    reductions_t: float | None
    claim: Claim = Field(default_factory=Claim)
    caveats: list[str] = Field(default_factory=new_list)  # what a bare verdict would hide
    gwp: float
    bridge: list[Step] = Field(default_factory=new_list)
    worked: list[WorkedLine] = Field(default_factory=new_list)
    factors: list[EmissionFactor] = Field(default_factory=new_list)
    gas_use: GasUse
