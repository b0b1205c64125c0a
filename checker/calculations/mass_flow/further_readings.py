"""The readings that only the pages chart: the pressure, other gases, and the devices' signals."""

from collections.abc import Iterator

import polars as pl

from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.sensors import slots_served
from checker.calculations.mass_flow.tables import INTERVALS
from checker.project.logs import Status
from checker.readers.values.channels import fraction_name
from checker.result.sections import Limit
from checker.result.time_charts import Reading
from checker.units.table import Unit


def further_readings(calculation: StreamCalculation) -> list[Reading]:
    """Return them as expressions over the rows of intervals.csv."""
    log, slots = calculation.log.frame, calculation.slots
    period = log.slice(slots.start - log["slot"][0], len(slots))
    return [
        *_pressure(calculation),
        *_other_gases(calculation),
        *_signs_of_running(calculation, period),
        *_outputs(calculation, period),
    ]


def _in_unit(values: pl.Series, unit: Unit) -> pl.Expr:
    return (pl.lit(values) - unit.offset) / unit.scale


def _pressure(calculation: StreamCalculation) -> Iterator[Reading]:
    """Yield the pressure. Its limit is so high that it is drawn only if a reading reaches it."""
    pack, pressure = calculation.setting.pack, calculation.intervals["pressure"]
    if pressure.null_count() == pressure.len():
        return
    unit = calculation.setting.units["pressure"]
    names = dict.fromkeys(
        comparison.right
        for rule in pack.rules
        if rule.text.table == INTERVALS.name and not rule.withdrawn
        for comparison in rule.require.comparisons
        if comparison.left == "logged_pressure" and comparison.right in pack.text.parameters
    )
    limits = [
        Limit(label=name.replace("_", " "), value=unit.from_base(pack.value(name)))
        for name in names
        if (pressure >= pack.value(name)).any()
    ]
    yield Reading("Pressure", unit.symbol, _in_unit(pressure, unit), limits)


def _other_gases(calculation: StreamCalculation) -> Iterator[Reading]:
    stream = calculation.setting.stream
    for gas in stream.readings.fractions:
        if gas != stream.gas and (name := fraction_name(gas, stream.gas)) in calculation.intervals:
            unit = calculation.setting.units[name]
            yield Reading(gas, unit.symbol, _in_unit(calculation.intervals[name], unit))


def _outputs(calculation: StreamCalculation, period: pl.DataFrame) -> Iterator[Reading]:
    """Yield each device's logged power, unless it is charted already as its sign of running."""
    for device in calculation.setting.stream.devices:
        signs = {status.column for status in device.statuses if status.numeric}
        if (output := device.output) and output.column not in signs:
            value = _in_unit(period[f"output_{device.id}"], output.unit)
            yield Reading(f"Output of {device.id}", output.unit.symbol, value)


def _signs_of_running(calculation: StreamCalculation, period: pl.DataFrame) -> Iterator[Reading]:
    """Yield each logged number, such as a flame's temperature, for the time that it serves."""
    grid = calculation.setting.grid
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
