"""Set each interval's readings beside what is usual for the stream, and for its equipment."""

from dataclasses import replace
from typing import Any

import polars as pl

from checker.audit.logged_columns import LoggedColumn, median, running_median
from checker.calculations.mass_flow.audit_tables import LEVELS
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.engine.tables import Facts

_JUDGED = ("flow", "pressure", "fraction")


def level_facts(calculation: StreamCalculation, columns: list[LoggedColumn]) -> list[Facts]:
    """Return the levels table in parts, since each logged column has its own unit."""
    facts = [_column_levels(calculation, column) for column in columns if column.name in _JUDGED]
    gases = {column.name for column in columns if column.reading == "fraction"}
    if len(gases) > 1:
        logged = calculation.logged.slice(
            -calculation.logged["slot"][0], calculation.setting.grid.size
        )
        rows = calculation.intervals.select("start", "end", "mass").with_columns(
            fractions_sum=logged.select(pl.sum_horizontal(sorted(gases))).to_series()
        )
        facts.append(_facts(calculation, rows, {"reading": "fractions"}))
    return facts


def _column_levels(calculation: StreamCalculation, column: LoggedColumn) -> Facts:
    intervals = column.within(calculation.intervals)
    rows = intervals.select(
        "start", "end", "mass", pl.col(f"logged_{column.name}").alias(column.name)
    )
    constants: dict[str, Any] = {
        "subject": column.heading,
        "signal": column.in_words,
        "reading": column.reading,
        "has_range": column.has_range,
    }
    if column.name == "flow":
        rows = rows.with_columns(intervals["normal_flow"])
        capacities = [device.capacity for device in calculation.setting.stream.devices]
        if capacities and all(capacities):
            constants["total_capacity"] = sum(amount.value for amount in capacities if amount)
        constants["usual_flow"] = _usual_flow(calculation, intervals)
    facts = _facts(calculation, rows, constants)
    shown = dict.fromkeys([column.name, f"usual_{column.name}"], column.unit)
    return replace(facts, units={**facts.units, **shown})


def _usual_flow(calculation: StreamCalculation, intervals: pl.DataFrame) -> float | None:
    """Return the median of the running flow, in its base unit.

    Where a great many readings are far too high, the true ones look like a meter at rest beside
    them. So the median of the flow that a device was burning is taken, if that is lower.
    """
    flow = intervals["logged_flow"]
    usual = running_median(flow, calculation.setting.pack)
    burnt = flow.filter((flow > 0) & (intervals["devices_operating"] > 0))
    if usual is None or burnt.is_empty():
        return usual
    return min(usual, median(burnt))


def _facts(calculation: StreamCalculation, rows: pl.DataFrame, known: dict[str, Any]) -> Facts:
    """What is the same in every row stands once, and is not copied down a long frame."""
    facts = calculation.setting.facts(LEVELS, rows, calculation.log.trace)
    absent = dict.fromkeys(name for name in LEVELS.by_name if name not in rows.columns)
    return replace(facts, constants={**absent, **facts.constants, **known})
