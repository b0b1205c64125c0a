"""A counter's steps that are too long to be hourly data.

Their gas was metered, but nothing shows when within the step it flowed.
"""

import numpy as np
import polars as pl

from checker.calculations.mass_flow.spans import bounds, in_any_span, span_of, span_sums


def steps_of_flow(long_steps: pl.DataFrame) -> pl.DataFrame:
    """Return the long steps of the flow's own counter, and not those of a cross-check's."""
    return long_steps.filter(channel="flow").sort("first")


def with_long_steps(log: pl.DataFrame, long_steps: pl.DataFrame) -> pl.DataFrame:
    """Add the length of each interval's `counter_step`, and if a device `operates_throughout`."""
    steps = steps_of_flow(long_steps).filter(~pl.col("too_long"))
    if steps.is_empty():
        return log.with_columns(
            flow_spread=False,
            counter_step=pl.lit(None, pl.Float64),
            operates_throughout=pl.lit(None, pl.Boolean),
        )
    first, stop = (slots - log["slot"][0] for slots in bounds(steps))
    broken = span_sums(log["devices_operating"] > 0, first, stop) < stop - first
    # Two steps can share an interval. It is given the length of the earlier one.
    step = span_of(log.height, np.maximum(first, np.append(first[0], stop[:-1])), stop)
    return log.with_columns(pl.col("flow_spread").fill_null(False)).with_columns(
        counter_step=pl.when("flow_spread").then(steps["hours"][step]),
        operates_throughout=pl.when("flow_spread").then(
            ~in_any_span(log.height, first[broken], stop[broken])
        ),
    )
