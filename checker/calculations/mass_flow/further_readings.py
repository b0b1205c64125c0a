"""The readings that only the pages chart: the pressure, and the numbers that show a device runs."""

from collections.abc import Iterator

import polars as pl

from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.sensors import slots_served
from checker.project.logs import Status
from checker.result.sections import Limit
from checker.result.time_charts import Reading


def further_readings(calculation: StreamCalculation) -> list[Reading]:
    """Return them as expressions over the rows of intervals.csv."""
    return [*_pressure(calculation), *_signs_of_running(calculation)]


def _pressure(calculation: StreamCalculation) -> Iterator[Reading]:
    pressure = calculation.intervals["pressure"]
    if pressure.null_count() < pressure.len():
        unit = calculation.setting.units["pressure"]
        value = (pl.col("pressure_Pa") - unit.offset) / unit.scale
        yield Reading("Pressure", unit.symbol, value)


def _signs_of_running(calculation: StreamCalculation) -> Iterator[Reading]:
    """Yield each logged number, such as a flame's temperature, for the time that it serves."""
    log, grid = calculation.log.frame, calculation.setting.grid
    period = log.slice(calculation.slots.start - log["slot"][0], len(calculation.slots))
    row = pl.int_range(pl.len()) + calculation.slots.start
    for channel in calculation.channels:
        for status in channel.status.entries if channel.status else ():
            first, stop = slots_served(grid, status)
            if status.numeric and stop > 0 and first < grid.size:
                logged = pl.lit(period[f"{channel.name}_value"])
                value = pl.when(row.is_between(first, stop, "left")).then(logged)
                yield Reading(f"Column {status.column}", "", value, _limits(status))


def _limits(status: Status) -> list[Limit]:
    limits = {
        "Running above": status.above,
        "Running from": status.min,
        "Running below": status.below,
        "Running up to": status.max,
    }
    return [Limit(label=label, value=value) for label, value in limits.items() if value is not None]
