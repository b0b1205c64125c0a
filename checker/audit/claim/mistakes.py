"""The known mistakes, each as a change to the calculation."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from checker.calculations.mass_flow import equations
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.calibration import Record, corrected, direction
from checker.calculations.mass_flow.claims import COLUMN, Scope
from checker.calculations.mass_flow.export import ambient_pressure
from checker.calculations.mass_flow.sensors import slots_served, within
from checker.units.table import ATMOSPHERE, ICE_POINT

_REFERENCES = {"0 °C": 0.0, "15 °C": 15.0, "60 °F": 140 / 9, "20 °C": 20.0, "25 °C": 25.0}
_BAR = 100_000.0  # Pa
# These are in kg/m3, as methodologies and handbooks print them.
_HANDBOOK_DENSITIES = {
    "CH4": {0.7168: "0 °C", 0.717: "0 °C", 0.72: "0 °C", 0.67: "20 °C", 0.668: "20 °C"},
    "N2O": {1.977: "0 °C"},
    "CO2": {1.977: "0 °C"},
}
# These are from the IPCC's second, fourth, fifth and sixth assessment reports.
_GWPS = {"CH4": (21, 25, 28, 27), "N2O": (310, 298, 265, 273)}

MASS, CLAIMED, STATUS = pl.col("mass"), pl.col("claimed_mass"), pl.col("status")


@dataclass(frozen=True, eq=False)
class Mistake:
    """One way to go wrong. Those that share an id are alternatives, and are never combined."""

    id: str
    text: str
    method: Mapping[str, Any] = field(default_factory=dict)  # fields of the Method
    readings: Mapping[str, pl.Expr] = field(default_factory=dict)  # changed before F
    factor: float = 1.0  # on F
    outcome: Mapping[str, pl.Expr] = field(default_factory=dict)  # changed after F
    # Factors on the claimed totals, by figure. A claimed column does not show these.
    on_totals: Mapping[str, float] = field(default_factory=dict)
    # A weak mistake is unlikely, or one of many variants, so in a pair it may fit by luck.
    weak: bool = False

    @property
    def patchy(self) -> bool:
        """Whether it changes a few intervals by much, which a sample shows only roughly."""
        return self.id.startswith(("gaps-", "downtime-", "exclusion-"))


def known_mistakes(scope: Scope, by_column: bool) -> list[Mistake]:
    """Return the mistakes that could have been made in a claim, the likeliest first."""
    calculation = scope.calculation
    return [
        *_humidity(calculation),
        *_normalising(calculation),
        *_calibration(calculation),
        *_pressure(calculation),
        *_changed_units(calculation),
        *_credit(scope),
        *_exclusions(calculation),
        *_gaps(calculation, by_column),
        *_density(calculation),
        *_composition(calculation),
        *_totals(scope),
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
        conditions = {"volume_pressure": "pressure", "volume_temperature": "temperature"}
        again = equations.NORMAL_VOLUME_FLOW.polars(flow=1.0, **conditions, **method.constants)
        if method.mixed:
            text = "The flow of the meter that normalises by itself was normalised a second time."
            again = pl.when(method.is_actual).then(1.0).otherwise(again)
        weak = method.actual and not method.mixed
        for factor in dict.fromkeys([1.0, 1 / _meter_to_normal(calculation)]):
            outcome = {"mass": MASS * again}
            yield Mistake("normalised-twice", text, factor=factor, outcome=outcome, weak=weak)


def _meter_to_normal(calculation: StreamCalculation) -> float:
    """Return the factor from the meter's reference conditions to normal ones, if it has one."""
    feet = ICE_POINT / (ICE_POINT + _REFERENCES["60 °F"])
    factors = {
        feet if "scf" in flow.unit.symbol.casefold() else flow.to_normal
        for flow in calculation.setting.stream.readings.flow.entries
    }
    return factors.pop() if len(factors) == 1 else 1.0


def _calibration(calculation: StreamCalculation) -> Iterator[Mistake]:
    slots = calculation.slots
    late = [record for record in calculation.records if record.moves(slots.start, slots.stop)]
    for records in [late, *([record] for record in late)] if len(late) > 1 else [late]:
        columns = dict.fromkeys(column for record in records for column in record.sensor.columns)
        readings = {column: _uncorrected(calculation, records, column) for column in columns}
        if "temperature" in readings:
            readings["dry"] = pl.col("dry_as_logged")
        if readings:
            subjects = ", ".join(record.sensor.subject for record in records)
            text = f"No correction was made for the late calibration of {subjects}."
            yield Mistake("calibration-ignored", text, readings=readings)


def _uncorrected(calculation: StreamCalculation, records: list[Record], column: str) -> pl.Expr:
    used, logged = pl.col(column), pl.col(f"logged_{column}")
    if column == "fraction" and calculation.setting.stream.sampling:
        return (used * logged / pl.col("undiscounted_fraction")).fill_nan(0.0)
    # A filled value was drawn from corrected ones, so it carries their correction.
    moved = corrected(records, column, direction(calculation.setting, calculation.method, column))
    served = pl.any_horizontal(record.sensor.serves(column) for record in records)
    undone = pl.coalesce(logged, (used * used / moved).fill_nan(0.0))
    return pl.when(served).then(undone).otherwise(used)


def _changed_units(calculation: StreamCalculation) -> Iterator[Mistake]:
    """A spreadsheet that was built for the first flow meter may keep its unit for the next."""
    first, *later = calculation.setting.stream.readings.flow.entries
    for entry in later:
        if (ratio := first.rate_unit.scale / entry.rate_unit.scale) != 1:
            serves = within([slots_served(calculation.setting.grid, entry)])
            misread = pl.col("flow") * pl.when(serves).then(ratio).otherwise(1.0)
            text = f"Flows in {entry.unit.symbol} were taken to be in {first.unit.symbol} still."
            yield Mistake("unit-change-ignored", text, readings={"flow": misread})


def _pressure(calculation: StreamCalculation) -> Iterator[Mistake]:
    pressure, ambient = pl.col("pressure"), ambient_pressure(calculation)
    if ambient is None:
        return
    is_gauge, ambient = ambient.is_not_null(), ambient.fill_null(0)
    text = "The gauge pressure was taken as absolute"
    yield Mistake("gauge-as-absolute", f"{text}.", readings={"pressure": pressure - ambient})
    if calculation.method.actual and calculation.method.humidity == "saturated":
        outcome = {"mass": MASS * (1 - ambient / pressure)}
        yield Mistake("gauge-as-absolute", f"{text}, in the density alone.", outcome=outcome)
    text = "One standard atmosphere was added to the gauge pressure, in place of the site's own."
    readings = {"pressure": pressure - ambient + ATMOSPHERE * is_gauge}
    yield Mistake("ambient-assumed", text, readings=readings, weak=True)


def _credit(scope: Scope) -> Iterator[Mistake]:
    stream, frame = scope.calculation.setting.stream, scope.calculation.intervals
    claimed = scope.tonnes()
    if not stream.devices:
        return
    lost = (frame["creditable"] != frame["mass"]).any()
    if lost and claimed.keys() & {"creditable", "destroyed"}:
        text = "Gas was credited for times in which nothing shows that it was destroyed."
        declared = {device.efficiency.value for device in stream.devices if device.efficiency}
        best = frame.select(pl.max("efficiency")).item() or 0.0
        for efficiency in sorted(declared) or [best]:
            usual = pl.col("efficiency").fill_null(efficiency)
            outcome = {"credit": pl.lit(True), "efficiency": usual}
            yield Mistake("downtime-credited", text, outcome=outcome)
    if lost and claimed.keys() & {"mass", COLUMN}:
        text = "The mass leaves out the gas whose destruction is not shown."
        yield Mistake(
            "downtime-deducted", text, outcome={"mass": MASS * pl.col("credit")}, weak=True
        )
    if "destroyed" in claimed:
        text = "All the gas that was credited was taken as destroyed."
        yield Mistake("efficiency-ignored", text, outcome={"efficiency": pl.lit(1.0)})


def _exclusions(calculation: StreamCalculation) -> Iterator[Mistake]:
    frame = calculation.intervals
    if "mass_unexcluded" in frame.columns and not frame["mass_unexcluded"].equals(frame["mass"]):
        text = "Readings that the project file excludes were used all the same."
        unexcluded = pl.col("mass_unexcluded")
        # The ratio keeps whatever other mistakes have done to the interval.
        scaled = (MASS * unexcluded / pl.col("recomputed_mass")).fill_nan(None)
        yield Mistake("exclusion-ignored", text, outcome={"mass": scaled.fill_null(unexcluded)})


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
        text = "The claim leaves out intervals for which tonnes were measured or estimated."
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
        yield Mistake("gaps-filled", f"{scope} were given the mean mass flow.", outcome=outcome)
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

    def density_at(pascals: float, kelvin: float) -> float:
        return equations.density(pascals, molar_mass, kelvin, method.gas_constant)

    densities = {
        density_at(method.normal_pressure, ICE_POINT + celsius): f"that at {name} and 101.325 kPa"
        for name, celsius in _REFERENCES.items()
    }
    densities |= {
        density_at(_BAR, ICE_POINT + _REFERENCES[name]): f"that at {name} and 1 bar"
        for name in ("0 °C", "20 °C", "25 °C")
    }
    densities |= {
        density: f"a handbook value for {name}"
        for density, name in _HANDBOOK_DENSITIES.get(method.gas, {}).items()
    }
    normal = method.normal_density(method.gas)
    volumes = {_meter_to_normal(calculation): "as metered"} | {1.0: "at normal conditions"}
    for to_normal, volume in volumes.items():
        right = normal * to_normal
        for density, origin in densities.items():
            text = (
                f"A density of {density:.4g} kg/m3 was used, which is {origin}. "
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


def _totals(scope: Scope) -> Iterator[Mistake]:
    calculation, totals = scope.calculation, scope.claimed.figures
    hours = calculation.setting.grid.hours
    if totals and hours != 1:
        text = "Rates per hour were added up as if each interval lasted an hour."
        yield Mistake("interval-ignored", text, on_totals=dict.fromkeys(totals, 1 / hours))
    in_co2e = [name for name, total in totals.items() if total.dimension == "emissions"]
    means = {name: mean for name in in_co2e if (mean := calculation.mean_gwp(name))}
    by_year = {year: gwp for year, gwp, _ in calculation.years() if gwp}
    given = ", and ".join(f"{gwp:g} for {year}" for year, gwp in by_year.items())
    if len(set(by_year.values())) == 1:
        given = f"{max(by_year.values()):g}"
    others = [*by_year.values(), *_GWPS.get(calculation.method.gas, ())]
    for gwp in dict.fromkeys(others) if means else ():
        text = f"A GWP of {gwp:g} was used, where the project file gives {given}."
        yield Mistake("wrong-gwp", text, on_totals={n: gwp / mean for n, mean in means.items()})
