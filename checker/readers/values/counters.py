"""Work out the gas between a counter's readings, and share it out among the intervals.

A step is the change from one reading to the next.
"""

from dataclasses import replace

import numpy as np
import polars as pl

from checker.frozen import Frozen
from checker.readers.files.file_notes import counted
from checker.readers.time.grid import HOUR, Grid
from checker.readers.values.channels import Channel
from checker.readers.values.faults import Cause, Faults
from checker.readers.values.limits import Limits
from checker.readers.values.spans import LOST_ROW_STEPS, Flags, Floats, Integers, Spans

LONG_STEPS = pl.Schema(
    {
        "first": pl.Int64,
        "stop": pl.Int64,
        "start": pl.Int64,
        "end": pl.Int64,
        "too_long": pl.Boolean,
    }
)


class Steps(Frozen):
    """The steps from each of a counter's readings to the next."""

    instants: Integers  # of the readings, so there is one more of them than of the steps
    amounts: Floats
    valid: Flags  # The step is real flow, and no fault of the counter.
    long: Flags  # It is too long to count as a measurement of each interval.
    too_long: Flags  # It is too long to be used at all.

    def without(self, excluded: Spans, slack: int) -> "Steps":
        """Return the steps, less those that run through an excluded span or end in one."""
        touched = excluded.overlap(self.instants[:-1] + slack, self.instants[1:] + slack + 1)
        return replace(self, valid=self.valid & ~touched)

    def flows(self, grid: Grid, slots: range) -> pl.Series:
        """Return each slot's flow per hour, which is the mean rate of the valid steps in it."""
        if not len(self.amounts):
            return pl.repeat(None, len(slots), dtype=pl.Float64, eager=True)
        times = _snapped(self.instants, grid).astype(np.float64)
        edges = np.arange(slots.start, slots.stop + 1, dtype=np.float64) * grid.step
        gas, time = (
            np.diff(np.interp(edges, times, np.concatenate([[0], np.cumsum(part * self.valid)])))
            for part in (self.amounts, np.diff(times))
        )
        time[time <= grid.slack] = np.nan
        for first, stop in self.long_steps(grid).filter("too_long").select("first", "stop").rows():
            time[max(0, first - slots.start) : max(0, stop - slots.start)] = np.nan
        return pl.Series(gas / time * HOUR, nan_to_null=True)

    def long_steps(self, grid: Grid) -> pl.DataFrame:
        """Return the long steps, each with the slots from `first` up to `stop` that it touches."""
        index = np.flatnonzero(self.valid & self.long)
        start, end = (_snapped(self.instants[i], grid) for i in (index, index + 1))
        columns = [start // grid.step, -(-end // grid.step), start + grid.origin, end + grid.origin]
        return pl.DataFrame([*columns, self.too_long[index]], schema=LONG_STEPS, orient="col")


def _snapped(instants: Integers, grid: Grid) -> Integers:
    """Return times since the period's start. One within `grid.slack` of a boundary is put on it."""
    since = instants - grid.origin
    nearest = (since + grid.step // 2) // grid.step * grid.step
    return np.where(np.abs(since - nearest) <= grid.slack, nearest, since)


def find_steps(
    rows: pl.DataFrame, channel: Channel, most: float | None, limits: Limits, faults: Faults
) -> Steps:
    """Decide which of a counter's steps are gas, and record the readings that cannot be right.

    The rows are in order, one for each stamp. `most` is the top of the meter's range, per hour.
    """
    rows = rows.select("instant", "slot", "file", "row", channel.name).drop_nulls()
    instants, values = rows["instant"].to_numpy(), rows[channel.name].to_numpy()
    amounts, hours = np.diff(values), np.diff(instants) / HOUR
    rates = amounts / hours
    usual_rate = float(np.median(rates[rates > 0])) if (rates > 0).any() else 0.0
    usual_hours = float(np.median(hours)) if len(hours) else 0.0
    times = (instants - instants[:1]) / HOUR

    taken_back = _spikes(values, times, usual_rate)
    dropped = np.zeros_like(taken_back)
    dropped[~taken_back] = _drop_outs(
        values[~taken_back], times[~taken_back], usual_rate, usual_hours, limits
    )
    wrong = taken_back | dropped
    between_sound = ~wrong[:-1] & ~wrong[1:]
    leaps = between_sound & _leaps(rates, usual_rate, limits)
    too_fast = between_sound & ~leaps & (rates > (np.inf if most is None else most * (1 + 1e-9)))
    valid = between_sound & (amounts >= 0) & ~leaps & ~too_fast
    long, too_long = (
        hours > longest + limits.stamp_jitter
        for longest in (limits.counter_long_step, limits.counter_max_step)
    )

    ends = rows.slice(1)  # the reading at which each step ends
    faults.add(rows.filter(taken_back), channel, Cause.COUNTER_TAKEN_BACK)
    faults.add(rows.filter(dropped), channel, Cause.COUNTER_DROP_OUT)
    faults.add(ends.filter(leaps), channel, Cause.COUNTER_LEAP)
    rate = pl.lit(pl.Series(rates[too_fast]))
    faults.add(ends.filter(too_fast), channel, Cause.ABOVE_RANGE, value=rate, limit=most)
    events = [
        (
            pl.concat([rows.filter(wrong), ends.filter(leaps)]).sort("instant"),
            "reading",
            "dropped out or leapt in {}, and the steps to and from them are missing",
        ),
        (
            ends.filter(between_sound & (amounts < 0)),
            "reset",
            "had {}, and the step of each is missing",
        ),
        (
            ends.filter(valid & ~too_long & (hours > LOST_ROW_STEPS * usual_hours)),
            "gap",
            "had {} in its readings, and the step over each was spread evenly",
        ),
        (
            ends.filter(valid & too_long),
            "gap",
            f"had {{}} of over {limits.counter_max_step:g} hours, whose gas is not counted",
        ),
    ]
    for found, noun, event in events:
        for account, some in faults.by_file(found):
            account.note(
                f"The counter '{channel.heading}' {event.format(counted(some.height, noun))}. "
                f"The first is on row {some['row'][0]}."
            )
    return Steps(instants, amounts, valid, long, too_long)


def _last_at_most(values: Floats, stop: int, level: float) -> int:
    """Return the last position before `stop` whose value is at most `level`. There must be one."""
    reach = 16
    while not (found := values[max(0, stop - reach) : stop] <= level).any():
        reach *= 4
    return stop - 1 - int(found[::-1].argmax())


def _spikes(values: Floats, times: Floats, usual_rate: float) -> Flags:
    """Return the readings that jump up, after which the counter falls back to where it should be.

    A spike rises and then falls. A drop-out falls and then rises, and is not returned here.
    """
    taken = np.zeros(len(values), dtype=np.bool_)
    surplus = np.diff(values) - usual_rate * np.diff(times)  # of each step, over the usual gas
    lowest_so_far = np.minimum.accumulate(values)
    falls = np.flatnonzero(np.diff(values) < 0) + 1
    for fall in falls[lowest_so_far[falls - 1] <= values[falls]]:
        good = _last_at_most(values, fall, values[fall])
        jump, drop = surplus[good], -surplus[fall - 1]
        recovery = surplus[fall] if fall < len(surplus) else 0.0
        # Good readings between two drop-outs look like a spike. After a true spike, the counter
        # carries on from about the total that it should have reached.
        carries_on = values[fall] - values[good] >= (values[fall - 1] - values[good + 1]) / 2
        if jump >= drop / 2 and jump > recovery and carries_on:
            taken[good + 1 : fall] = True
    return taken


def _drop_outs(
    values: Floats, times: Floats, usual_rate: float, usual_hours: float, limits: Limits
) -> Flags:
    """Return the readings below the last good one, after which the counter jumps back to it.

    A counter that was reset may pass its old reading too, but it climbs there at its usual rate.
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
        unlogged = max(0.0, times[end] - times[end - 1] - usual_hours) if len(low) > 1 else 0.0
        jump = values[end] - low.max() - usual_rate * unlogged
        # Logging software may interpolate the recovery, which gives a steep ramp and no jump.
        ramp = limits.counter_ramp_times * usual_rate * (times[end] - times[fall])
        if jump >= (good - low[0]) / 2 or values[end] - low[0] > ramp:
            dropped[fall:end] = True
    return dropped


def _leaps(rates: Floats, usual: float, limits: Limits) -> Flags:
    """Return the lone steps that are far too large. Several large steps in a row may be gas."""
    padded = np.concatenate([[0], rates, [0]])
    beside = np.maximum(padded[:-2], padded[2:])
    leaps: Flags = (rates > limits.counter_leap_times * usual) & (
        rates > limits.counter_ramp_times * beside
    )
    return leaps
