"""From the readings as logged to the creditable tonnes, one adjustment at a time."""

import polars as pl

from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.calibration import Record
from checker.calculations.mass_flow.calibration_facts import with_tonnes
from checker.calculations.mass_flow.spans import Floats, bounds, bounds_among, span_sums
from checker.engine.sums import column_sums
from checker.frozen import Frozen
from checker.result.base import Step


class Bridge(Frozen):
    steps: list[Step]
    adjusted: float  # the conservative adjustments together: all steps but substitution
    coverage: list[pl.DataFrame]  # each record's rows of the coverage table, with their tonnes
    weeks: pl.DataFrame  # the weeks table, with `effect` and `mass`
    mass: pl.Series  # each interval's recomputed tonnes
    touched: pl.Series  # the indexes of the intervals that any step changed
    touched_as_logged: pl.Series  # their tonnes before the first step

    def logged_mass(self) -> pl.Series:
        """Return each interval's tonnes from the readings as logged."""
        return self.mass.fill_null(0).scatter(self.touched, self.touched_as_logged)


class _Walk:
    """A recalculation that starts from the logged readings, and changes one thing at a time.

    It covers only the intervals that something touched, which are few.
    """

    def __init__(self, calculation: StreamCalculation) -> None:
        self.method, frame = calculation.method, calculation.intervals
        logged = [name for name in frame.columns if name.startswith("logged_")]
        self.state = {name.removeprefix("logged_"): pl.col(name) for name in logged}
        self.state |= {"dry": pl.lit(True), "in_scope": pl.lit(True)}
        differs = [pl.col(name).ne_missing(value) for name, value in self.state.items()]
        if calculation.weeks.height:  # a discount could undo a correction
            differs.append(pl.lit(True))
        touched = frame.lazy().select(pl.any_horizontal(differs)).collect().to_series()
        self.touched = touched.arg_true()
        self.frame = frame[self.touched]
        self.tonnes = self.as_logged = self._tonnes()
        self.raw = float(self.tonnes.sum()) + float(frame["mass"].filter(~touched).sum())

    def over(self, spans: pl.DataFrame, effect: pl.Series) -> Floats:
        return span_sums(effect, *bounds_among(self.frame["slot"], spans))

    def change(self, columns: dict[str, pl.Expr]) -> pl.Series:
        """Change some columns, and return what that does to each interval's mass."""
        self.state |= columns
        before, self.tonnes = self.tonnes, self._tonnes()
        return self.tonnes - before

    def _tonnes(self) -> pl.Series:
        return self.method.tonnes(self.frame, **self.state).fill_null(0)


def build_bridge(calculation: StreamCalculation) -> Bridge:
    frame, weeks = calculation.intervals, calculation.weeks
    walk = _Walk(calculation)
    changes: list[tuple[str, str, float]] = []

    coverage = []
    for record in calculation.records:
        stretches = with_tonnes(record.sensor, record.coverage, frame)
        effect = pl.Series(dtype=pl.Float64)
        if record.moves(0, frame.height):
            effect = walk.change(_corrected(calculation, record, walk.state))
            label = f"Correction for late calibration: {record.sensor.subject}"
            changes.append(("calibration", label, float(effect.sum())))
        stretches = stretches.with_columns(effect=walk.over(stretches, effect))
        coverage.append(stretches.with_columns(effect=pl.when(~pl.col("trusted")).then("effect")))
    if weeks.height:
        effect = walk.change({"fraction": pl.col("fraction")})
        changes.append(("sampling", "Samples adjusted for unsteady flow", float(effect.sum())))
        tonnes = span_sums(frame["mass"], *bounds(weeks))
        weeks = weeks.with_columns(effect=walk.over(weeks, effect), mass=tonnes)

    dryness, scope = column_sums(frame.select("dryness_effect", "scope_effect")).values()
    filled = walk.frame.filter(pl.col("flow_filled") | pl.col("fraction_filled"))
    changes += [
        ("substitution", "Gaps filled", float(walk.method.tonnes(filled, dry=pl.lit(True)).sum())),
        ("dryness", "Gas not shown to be dry", dryness),
        ("scope", "Readings outside the standard's scope", scope),
    ]
    mass = calculation.total("mass")
    details = coverage, weeks, frame["mass"], walk.touched, walk.as_logged
    if mass is None:
        return Bridge([], 0.0, *details)
    steps = [Step(id="raw", label="From the readings as logged", tonnes=walk.raw, total=True)]
    steps += _steps(changes)
    steps.append(Step(id="mass", label="Recomputed mass", tonnes=mass, total=True))
    steps += _credit_steps(calculation)
    others = ("substitution", "efficiency")
    adjusted = sum(step.tonnes for step in steps if not step.total and step.id not in others)
    return Bridge(steps, adjusted, *details)


def _corrected(
    calculation: StreamCalculation, record: Record, state: dict[str, pl.Expr]
) -> dict[str, pl.Expr]:
    """Return a sensor's columns after its correction, but before any discount or filling."""
    columns: dict[str, pl.Expr] = {}
    for name in record.sensor.columns:
        sampled = name == "fraction" and calculation.weeks.height
        value = pl.col("undiscounted_fraction" if sampled else name)
        logged = record.sensor.serves(name) & pl.col(f"logged_{name}").is_not_null()
        columns[name] = pl.when(logged).then(value).otherwise(state[name])
    return columns


def _steps(changes: list[tuple[str, str, float]]) -> list[Step]:
    return [Step(id=id, label=label, tonnes=tonnes) for id, label, tonnes in changes if tonnes]


def _credit_steps(calculation: StreamCalculation) -> list[Step]:
    creditable, destroyed = calculation.total("creditable"), calculation.total("destroyed")
    if creditable is None or destroyed is None:
        return []
    lost, idle = pl.col("creditable") - pl.col("mass"), pl.col("efficiency").is_null()
    losses = calculation.intervals.select(
        all_off=pl.when(idle).then(lost), some_off=pl.when(~idle).then(lost)
    )
    none_operating, some_off = column_sums(losses).values()
    return [
        *_steps(
            [
                ("downtime", "No device shown to operate", none_operating),
                ("outages", "Destruction not shown in full", some_off),
            ]
        ),
        Step(id="creditable", label="Creditable", tonnes=creditable, total=True),
        *_steps([("efficiency", "Gas that the devices do not destroy", destroyed - creditable)]),
        Step(id="destroyed", label="Destroyed", tonnes=destroyed, total=True),
    ]
