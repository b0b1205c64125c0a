"""Find a declared range that cuts off a meter's low readings.

A reading below its range is a gap, and a gap may be filled with the mean of the readings around
it. So a range that starts too high would replace true low readings with higher ones.
"""

import polars as pl

from checker.audit.logged_columns import LoggedColumn, running_median
from checker.calculations.mass_flow.audit_tables import RANGES
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.engine.tables import Facts
from checker.readers.values.faults import Cause


def range_facts(calculation: StreamCalculation, columns: list[LoggedColumn]) -> Facts:
    """Return the ranges table."""
    setting, rows = calculation.setting, []
    cut_off = calculation.log.faults.filter(cause=Cause.BELOW_RANGE.value)
    for column in (column for column in columns if column.name in ("flow", "fraction")):
        intervals = column.within(calculation.intervals)
        own = cut_off.filter(channel=column.name)
        if own.height:
            own = own.filter(pl.col("slot").is_in(intervals["slot"].implode()))
        if own.is_empty():
            continue
        usual = running_median(intervals[f"logged_{column.name}"], setting.pack)
        rows.append(
            {
                "subject": column.heading,
                "signal": column.in_words,
                "floor_share": own["limit"][0] / usual if usual else None,
                "mass": intervals.filter(f"{column.name}_filled")["mass"].sum(),
            }
        )
    return setting.facts(RANGES, setting.rows(RANGES, rows))
