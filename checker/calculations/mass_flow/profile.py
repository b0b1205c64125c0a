"""A stream's one row of the streams table: what it declares, and how its log was kept."""

import polars as pl

from checker.calculations.common import origin
from checker.calculations.mass_flow import long_steps
from checker.calculations.mass_flow.sensors import slots_served
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.spans import bounds, in_any_span
from checker.calculations.mass_flow.tables import STREAMS
from checker.project.logs import LogColumn
from checker.project.quantities import value_of
from checker.readers.log import Log
from checker.readers.time.grid import HOUR
from checker.readers.values.channels import fraction_name


def find_profile(setting: Setting, log: Log) -> pl.DataFrame:
    stream, sampled, grid = setting.stream, setting.stream.sampling, setting.grid
    others = (fraction_name(gas, stream.gas) for gas in stream.other_fractions)
    taken = setting.readings.keys() & {"flow", "temperature", "pressure", "fraction", *others}
    holds = [
        (entry.hold.value, entry.column)
        for name in taken
        for entry in setting.readings[name].entries
        if entry.hold and _serves_period(setting, entry)
    ]
    longest_hold, held_column = max(holds, default=(0.0, None))
    steps = long_steps.steps_of_flow(log.long_steps)
    first, stop = (slots.clip(0, grid.size) for slots in bounds(steps))
    row = origin(stream) | {
        "interval": stream.readings.interval.value,
        "project_gases": len({other.gas for other in setting.project.streams}),
        "other_gases": value_of(stream.other_gases),
        "measures_co2": "CO2" in stream.readings.fractions,
        "analyser_downstream": stream.analyser_downstream_of_meter,
        "landfill_capacity": sampled and value_of(sampled.landfill_capacity),
        "population": sampled and sampled.population,
        "period_length": (grid.finish - grid.origin) / HOUR,
        "log_step": log.step,
        "longest_hold": longest_hold,
        "held_column": held_column,
        "time_in_long_steps": in_any_span(grid.size, first, stop).mean() if steps.height else 0.0,
        "usual_long_step": steps["hours"].filter(first < stop).median(),
    }
    frame = setting.rows(STREAMS, [row])
    return setting.settle(STREAMS, frame, "covered", "fills_gaps", "samples_needed")


def _serves_period(setting: Setting, entry: LogColumn) -> bool:
    first, stop = slots_served(setting.grid, entry)
    return stop > 0 and first < setting.grid.size
