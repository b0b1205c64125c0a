"""The known mistakes, each as a change to the calculation."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.calibration import Record, direction
from checker.project.logs import AmbientColumn
from checker.readers.values.channels import AMBIENT
from checker.units.table import ATMOSPHERE, ICE_POINT

_REFERENCES = {"0 °C": 0.0, "15 °C": 15.0, "60 °F": 140 / 9, "20 °C": 20.0, "25 °C": 25.0}
# In kg/m3, as methodologies and handbooks print them.
_HANDBOOK_DENSITIES = {
    "CH4": {0.7168: "0 °C", 0.717: "0 °C", 0.72: "0 °C", 0.67: "20 °C", 0.668: "20 °C"},
    "N2O": {1.977: "0 °C"},
    "CO2": {1.977: "0 °C"},
}
# From the IPCC's second, fourth, fifth and sixth assessment reports.
_GWPS = {"CH4": (21, 25, 28, 27), "N2O": (310, 298, 265, 273)}

MASS, CLAIMED, STATUS = pl.col("mass"), pl.col("claimed_mass"), pl.col("status")


@dataclass(frozen=True, eq=False)
class Mistake:
    """Mistakes with one id are ways of making the same one, and are never combined."""

    id: str
    text: str
    method: Mapping[str, Any] = field(default_factory=dict)  # fields of the Method
    readings: Mapping[str, pl.Expr] = field(default_factory=dict)  # changed before F
    factor: float = 1.0  # on F
    outcome: Mapping[str, pl.Expr] = field(default_factory=dict)  # changed after F
    on_totals: float = 1.0  # a factor that a column of F does not show
    # Unlikely, or one of many variants: beside another mistake, it can match a total by luck.
    weak: bool = False

    @property
    def patchy(self) -> bool:
        """It changes a few intervals by much, which a sample shows only roughly."""
        return self.id.startswith(("gaps-", "downtime-"))


def known_mistakes(calculation: StreamCalculation, by_column: bool) -> list[Mistake]:
    """Those that this stream gives room for, the likeliest first."""
    return [
        *_humidity(calculation),
        *_normalising(calculation),
        *_calibration(calculation),
        *_pressure(calculation),
        *_credit(calculation),
        *_gaps(calculation, by_column),
        *_density(calculation),
        *_composition(calculation),
        *_totals(calculation),
    ]


def _humidity(calculation: StreamCalculation) -> Iterator[Mistake]:
    method, frame = calculation.method, calculation.intervals
    deducted = frame["humidity"].is_in(["measured", "saturated"]).any()
    if deducted:
        yield Mistake("humidity-ignored", "The wet flow was taken as dry.", {"humidity": "dry"})
    if not (frame["humidity"] == "saturated").all(ignore_nulls=False) and _has_conditions(frame):
        option = "E" if method.by_mass else "B"
        changes = {"declared": option, "wet": option, "humidity": "saturated"}
        text = "Water was deducted as for a saturated gas, which does not apply here."
        yield Mistake("saturation-assumed", text, changes, weak=True)


def _has_conditions(frame: pl.DataFrame) -> bool:
    return all(frame[name].null_count() < frame.height for name in ("temperature", "pressure"))


def _normalising(calculation: StreamCalculation) -> Iterator[Mistake]:
    method = calculation.method
    if method.actual:
        text = "The flow at actual conditions was taken as a normal one."
        yield Mistake("not-normalised", text, {"actual": False})
    if not method.by_mass and _has_conditions(calculation.intervals):
        text = "The flow was corrected for temperature and pressure a second time."
        again = pl.col("pressure") / pl.col("temperature")
        again *= method.normal_temperature / method.normal_pressure
        for factor in dict.fromkeys([1.0, 1 / _meter_to_normal(calculation)]):
            outcome = {"mass": MASS * again}
            yield Mistake(
                "normalised-twice", text, factor=factor, outcome=outcome, weak=method.actual
            )


def _meter_to_normal(calculation: StreamCalculation) -> float:
    flow = calculation.setting.stream.readings.flow
    if "scf" in flow.unit.symbol.casefold():
        return ICE_POINT / (ICE_POINT + _REFERENCES["60 °F"])
    return flow.to_normal


def _calibration(calculation: StreamCalculation) -> Iterator[Mistake]:
    late = [r for r in calculation.records if r.moves(0, calculation.intervals.height)]
    for records in [late, *([record] for record in late)] if len(late) > 1 else [late]:
        readings = {
            column: _uncorrected(calculation, record, column)
            for record in records
            for column in record.sensor.columns
        }
        if "temperature" in readings:
            readings["dry"] = pl.col("dry_as_logged")
        if readings:
            subjects = ", ".join(record.sensor.subject for record in records)
            text = f"Readings that no calibration covers were used as logged: {subjects}."
            yield Mistake("calibration-ignored", text, readings=readings)


def _uncorrected(calculation: StreamCalculation, record: Record, column: str) -> pl.Expr:
    used, logged = pl.col(column), pl.col(f"logged_{column}")
    if column == "fraction" and calculation.setting.stream.sampling:
        return (used * logged / pl.col("undiscounted_fraction")).fill_nan(0.0)
    # A filled value was drawn from corrected ones, so it carries their correction.
    corrected = record.corrected(used, direction(calculation.setting, calculation.method, column))
    return pl.coalesce(logged, (used * used / corrected).fill_nan(0.0))


def _pressure(calculation: StreamCalculation) -> Iterator[Mistake]:
    declared, pressure = calculation.setting.stream.readings.pressure, pl.col("pressure")
    if not declared or not declared.ambient:
        return
    logged = isinstance(declared.ambient, AmbientColumn)
    ambient = pl.col(AMBIENT) if logged else pl.lit(getattr(declared.ambient, "value", None))
    text = "The gauge pressure was taken as absolute"
    yield Mistake("gauge-as-absolute", f"{text}.", readings={"pressure": pressure - ambient})
    if calculation.method.actual and calculation.method.humidity == "saturated":
        outcome = {"mass": MASS * (1 - ambient / pressure)}
        yield Mistake("gauge-as-absolute", f"{text}, in the density alone.", outcome=outcome)
    text = "One standard atmosphere was added to the gauge pressure, in place of the site's own."
    readings = {"pressure": pressure - ambient + ATMOSPHERE}
    yield Mistake("ambient-assumed", text, readings=readings, weak=True)


def _credit(calculation: StreamCalculation) -> Iterator[Mistake]:
    stream, frame = calculation.setting.stream, calculation.intervals
    if not stream.devices:
        return
    lost = (frame["creditable"] != frame["mass"]).any()
    if lost and (stream.claimed.creditable or stream.claimed.destroyed):
        text = "Gas was credited while its destruction was not shown."
        for efficiency in sorted({device.efficiency.value for device in stream.devices}):
            usual = pl.col("efficiency").fill_null(efficiency)
            outcome = {"credit": pl.lit(True), "efficiency": usual}
            yield Mistake("downtime-credited", text, outcome=outcome)
    if lost and (stream.claimed.mass or stream.claimed.flow):
        text = "The mass leaves out the gas whose destruction is not shown."
        yield Mistake(
            "downtime-deducted", text, outcome={"mass": MASS * pl.col("credit")}, weak=True
        )
    if stream.claimed.destroyed:
        text = "All the gas that was credited was taken as destroyed."
        yield Mistake("efficiency-ignored", text, outcome={"efficiency": pl.lit(1.0)})


def _gaps(calculation: StreamCalculation, by_column: bool) -> Iterator[Mistake]:
    frame = calculation.intervals
    empty, filled = ((frame["status"] == name).any() for name in ("unquantified", "substituted"))
    if by_column and (empty or filled):
        text = "Intervals without readings were given values that the standard does not give."
        theirs = pl.when(STATUS != "measured", CLAIMED.abs() > 0).then(CLAIMED).otherwise(MASS)
        yield Mistake("gaps-filled", text, outcome={"mass": theirs})
    elif empty or filled:
        yield from _fillings(calculation, empty, filled)
    left = STATUS == "substituted"
    if by_column:
        left = CLAIMED.is_null() | (left & (CLAIMED == 0))
    if filled or (by_column and frame["claimed_flow"].has_nulls()):
        text = "Intervals that have a mass flow, measured or substituted, were left empty."
        yield Mistake("gaps-left-empty", text, outcome={"mass": pl.when(~left).then(MASS)})


def _fillings(calculation: StreamCalculation, empty: bool, filled: bool) -> Iterator[Mistake]:
    """A total does not show how gaps were filled, so the usual ways are tried."""
    names = ["flow", "temperature", "pressure", *calculation.method.fractions]
    scopes = {"Gaps that may not be filled": STATUS == "unquantified"} if empty else {}
    if filled:
        scopes["All gaps"] = STATUS != "measured"
    for scope, gap in scopes.items():
        mean = (MASS / pl.col("hours")).filter(~gap).mean() * pl.col("hours")
        outcome = {"mass": pl.when(gap).then(mean).otherwise(MASS)}
        yield Mistake("gaps-filled", f"{scope} were given the mean F.", outcome=outcome)
        known = {name: pl.when(~gap | pl.col(f"logged_{name}").is_not_null()) for name in names}
        columns = {name: kept.then(name).alias(name) for name, kept in known.items()}
        ways = {
            "the mean reading": {n: c.fill_null(strategy="mean") for n, c in columns.items()},
            "the last reading before them": {n: c.forward_fill() for n, c in columns.items()},
            "a line between their ends": {n: c.interpolate() for n, c in columns.items()},
        }
        for way, readings in ways.items():
            yield Mistake("gaps-filled", f"{scope} were given {way}.", readings=readings)


def _density(calculation: StreamCalculation) -> Iterator[Mistake]:
    method = calculation.method
    if method.by_mass:
        return
    molar_mass = method.molar_masses[method.gas] or 0.0
    per_kelvin = method.normal_pressure * molar_mass / method.gas_constant
    densities = {
        per_kelvin / (ICE_POINT + celsius): f"which is that at {name} and 101.325 kPa"
        for name, celsius in _REFERENCES.items()
    }
    densities |= {
        density: f"a handbook value for {name}"
        for density, name in _HANDBOOK_DENSITIES.get(method.gas, {}).items()
    }
    normal = per_kelvin / method.normal_temperature
    volumes = {_meter_to_normal(calculation): "as metered"} | {1.0: "at normal conditions"}
    for to_normal, volume in volumes.items():
        right = normal * to_normal
        for density, origin in densities.items():
            text = (
                f"A density of {density:.4g} kg/m3 was used, {origin}. "
                f"The volume {volume} needs {right:.4g} kg/m3."
            )
            if abs(density / right - 1) > 1e-6:
                yield Mistake("wrong-density", text, factor=density / right, weak=True)


def _composition(calculation: StreamCalculation) -> Iterator[Mistake]:
    if calculation.method.others:
        text = "The other measured gases were counted as nitrogen in the molecular mass."
        yield Mistake("balance-as-nitrogen", text, {"others": ()})
    if not calculation.weeks["steady"].all():
        text = "The sampled fraction was not discounted for unsteady flow."
        undo = (pl.col("undiscounted_fraction") / pl.col("discounted_fraction")).fill_nan(1.0)
        yield Mistake("discount-ignored", text, readings={"fraction": pl.col("fraction") * undo})


def _totals(calculation: StreamCalculation) -> Iterator[Mistake]:
    setting = calculation.setting
    claimed, hours = setting.stream.claimed, setting.grid.hours
    totals = [total for total in (claimed.mass, claimed.creditable, claimed.destroyed) if total]
    if totals and hours != 1:
        text = "Rates per hour were added up as if each interval lasted an hour."
        yield Mistake("interval-ignored", text, on_totals=1 / hours)
    right = setting.project.methodology.gwp.get(setting.stream.gas)
    if right and any(total.dimension == "emissions" for total in totals):
        for gwp in _GWPS.get(setting.stream.gas, ()):
            text = f"A GWP of {gwp} was used, where the project file gives {right:g}."
            yield Mistake("wrong-gwp", text, on_totals=gwp / right)
