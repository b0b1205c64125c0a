"""From the readings as logged to the creditable tonnes, one adjustment at a time."""

from dataclasses import dataclass

import polars as pl

from checker.facts.gas.calculation import StreamCalculation
from checker.facts.gas.calibration import Record
from checker.facts.gas.spans import bounds, span_sums
from checker.result.base import Step


@dataclass(frozen=True)
class Bridge:
    steps: list[Step]
    adjusted: float  # the conservative adjustments together: all steps but substitution
    coverage: list[pl.DataFrame]  # of each record, within the period, with `effect` and `mass`
    weeks: pl.DataFrame  # with `effect` and `mass`


class _Walk:
    """Starts from the logged readings, and changes one thing at a time."""

    def __init__(self, calculation: StreamCalculation) -> None:
        self.method, self.frame = calculation.method, calculation.intervals
        logged = [name for name in self.frame.columns if name.startswith("logged_")]
        self.state = {name.removeprefix("logged_"): pl.col(name) for name in logged}
        self.state["dry"] = pl.lit(True)
        self.tonnes = self._tonnes()

    def change(self, columns: dict[str, pl.Expr]) -> pl.Series:
        """What the change does to each interval's mass."""
        self.state |= columns
        before, self.tonnes = self.tonnes, self._tonnes()
        return self.tonnes - before

    def _tonnes(self) -> pl.Series:
        return self.method.tonnes(self.frame, **self.state).fill_null(0)


def build_bridge(calculation: StreamCalculation) -> Bridge:
    frame, weeks = calculation.intervals, calculation.weeks
    walk = _Walk(calculation)
    raw = float(walk.tonnes.sum())
    changes: list[tuple[str, str, float]] = []

    coverage = []
    for record in calculation.records:
        stretches = record.coverage.filter(pl.col("start") < pl.col("end"))
        effect = pl.Series(dtype=pl.Float64)
        if record.moves(0, frame.height):
            effect = walk.change(_corrected(calculation, record))
            label = f"Calibration correction: {record.sensor.subject}"
            changes.append(("calibration", label, float(effect.sum())))
        stretches = _with_sums(stretches, effect, frame["mass"])
        coverage.append(stretches.with_columns(effect=pl.when(~pl.col("trusted")).then("effect")))
    if weeks.height:
        effect = walk.change({"fraction": pl.col("fraction")})
        changes.append(("sampling", "Discount for unsteady flow", float(effect.sum())))
        weeks = _with_sums(weeks, effect, frame["mass"])

    dryness, scope = float(frame["dryness_effect"].sum()), float(frame["scope_effect"].sum())
    filled = frame.filter(frame["flow_filled"] | frame["fraction_filled"])
    changes += [
        ("substitution", "Gaps filled", float(walk.method.tonnes(filled, dry=pl.lit(True)).sum())),
        ("dryness", "Not shown to be dry", dryness),
        ("scope", "Outside the standard's scope", scope),
    ]
    mass = calculation.total("mass")
    if mass is None:
        return Bridge([], 0.0, coverage, weeks)
    steps = [Step(id="raw", label="From the readings as logged", tonnes=raw, total=True)]
    steps += _steps(changes)
    steps.append(Step(id="mass", label="Recomputed mass", tonnes=mass, total=True))
    steps += _credit_steps(calculation)
    others = ("substitution", "efficiency")
    adjusted = sum(step.tonnes for step in steps if not step.total and step.id not in others)
    return Bridge(steps, adjusted, coverage, weeks)


def _corrected(calculation: StreamCalculation, record: Record) -> dict[str, pl.Expr]:
    """The sensor's columns after correction, but before sampling's discount or any filling."""
    columns: dict[str, pl.Expr] = {}
    for name in record.sensor.columns:
        sampled = name == "fraction" and calculation.weeks.height
        value = pl.col("undiscounted_fraction" if sampled else name)
        columns[name] = pl.when(pl.col(f"logged_{name}").is_not_null()).then(value)
    return columns


def _with_sums(spans: pl.DataFrame, effect: pl.Series, mass: pl.Series) -> pl.DataFrame:
    return spans.with_columns(
        effect=span_sums(effect, *bounds(spans)), mass=span_sums(mass, *bounds(spans))
    )


def _steps(changes: list[tuple[str, str, float]]) -> list[Step]:
    return [Step(id=id, label=label, tonnes=tonnes) for id, label, tonnes in changes if tonnes]


def _credit_steps(calculation: StreamCalculation) -> list[Step]:
    creditable, destroyed = calculation.total("creditable"), calculation.total("destroyed")
    if creditable is None or destroyed is None:
        return []
    lost, idle = pl.col("creditable") - pl.col("mass"), pl.col("efficiency").is_null()
    losses = calculation.intervals.lazy().select((lost * idle).sum(), some_off=(lost * ~idle).sum())
    none_operating, some_off = losses.collect().row(0)
    return [
        *_steps(
            [
                ("downtime", "No device shown to operate", none_operating),
                ("outages", "Conditions for credit not met", some_off),
            ]
        ),
        Step(id="creditable", label="Creditable", tonnes=creditable, total=True),
        *_steps([("efficiency", "Destruction efficiency", destroyed - creditable)]),
        Step(id="destroyed", label="Destroyed", tonnes=destroyed, total=True),
    ]
