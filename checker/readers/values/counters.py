"""From a counter's readings to a flow in each interval."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from checker.readers.time.grid import HOUR, Grid

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
_RAMP = 10  # times the usual rate: a historian drawing a line back up, not gas
_LEAP = 100  # times the usual rate, and the rates on both sides: a new meter, not gas


@dataclass(frozen=True)
class Counted:
    flows: pl.DataFrame  # `slot` and `flow`, per hour
    # Masks of the readings:
    untrusted: pl.Series  # in a drop-out, or reached by a leap
    resets: pl.Series
    after_gaps: pl.Series  # whose step is spread over more than the usual time


def count(instants: pl.Series, readings: pl.Series, grid: Grid) -> Counted:
    """The readings are in order, one for each stamp, and none is missing."""
    since = (instants - grid.origin).to_numpy()
    nearest = (since + grid.step // 2) // grid.step * grid.step
    times = np.where(np.abs(since - nearest) <= grid.slack, nearest, since).astype(np.float64)
    values = readings.to_numpy()
    steps, spans = np.diff(values), np.diff(times)
    rates = steps / np.maximum(spans, 1)
    usual_rate = float(np.median(rates[rates > 0])) if (rates > 0).any() else 0.0
    usual_span = float(np.median(spans)) if len(spans) else 0.0
    dropped = _drop_outs(values, times, usual_rate, usual_span)
    leaps = _leaps(rates, usual_rate) & ~dropped[:-1]
    valid = (steps >= 0) & ~dropped[:-1] & ~dropped[1:] & ~leaps

    def by_reading(mask: Flags) -> pl.Series:
        return pl.Series(np.concatenate([[False], mask])[: len(values)])

    return Counted(
        flows=_per_interval(times, np.where(valid, steps, 0), np.where(valid, spans, 0), grid),
        untrusted=pl.Series(dropped) | by_reading(leaps),
        resets=by_reading((steps < 0) & ~dropped[:-1] & ~dropped[1:]),
        after_gaps=by_reading(valid & (spans > 1.5 * max(usual_span, grid.step))),
    )


def _drop_outs(values: Floats, times: Floats, usual_rate: float, usual_span: float) -> Flags:
    """Readings below the last good one, after which the counter jumps back to it or past it.

    A counter that was reset may pass its old reading too, but it climbs there.
    """
    dropped = np.zeros(len(values), dtype=np.bool_)
    highest_to_come = np.maximum.accumulate(values[::-1])[::-1]
    falls = np.flatnonzero(np.diff(values) < 0) + 1
    for fall in falls[highest_to_come[falls] >= values[falls - 1]]:
        if dropped[fall]:
            continue
        good, reach = values[fall - 1], 16
        while not (back := values[fall : fall + reach] >= good).any():
            reach *= 4
        end = fall + int(back.argmax())
        low = values[fall:end]
        # Gas that flowed during a gap in the log is no jump.
        unlogged = max(0.0, times[end] - times[end - 1] - usual_span) if len(low) > 1 else 0.0
        jump = values[end] - low.max() - usual_rate * unlogged
        too_fast = values[end] - low[0] > _RAMP * usual_rate * (times[end] - times[fall])
        if jump >= (good - low[0]) / 2 or too_fast:
            dropped[fall:end] = True
    return dropped


def _leaps(rates: Floats, usual: float) -> Flags:
    beside = np.concatenate([[0], rates, [0]])
    leaps: Flags = rates > _LEAP * np.maximum(usual, np.maximum(beside[:-2], beside[2:]))
    return leaps


def _per_interval(times: Floats, steps: Floats, spans: Floats, grid: Grid) -> pl.DataFrame:
    """Each step is shared out by time. An interval has the mean rate of the steps in it."""
    schema = {"slot": pl.Int32, "flow": pl.Float64}
    if not len(steps):
        return pl.DataFrame(schema=schema)
    slots = np.arange(times[0] // grid.step, -(-times[-1] // grid.step) + 1)
    gas, time = (
        np.diff(np.interp(slots * grid.step, times, np.concatenate([[0], np.cumsum(part)])))
        for part in (steps, spans)
    )
    covered = time > grid.slack
    return pl.DataFrame(
        [slots[:-1][covered], gas[covered] / time[covered] * HOUR], schema=schema, orient="col"
    )
