"""Put one channel's trusted readings into intervals, each weighing as long as it stands."""

from functools import cached_property

import numpy as np
import polars as pl

from checker.frozen import Frozen
from checker.project.logs import Status
from checker.readers.time.grid import Grid
from checker.readers.values.spans import (
    LOST_ROW_STEPS,
    Flags,
    Floats,
    Integers,
    Spans,
    moments_described,
)


class Stamps(Frozen):
    """Some rows' stamps, in order of time and all different, and the slots that are wanted."""

    instants: Integers
    grid: Grid
    slots: range
    marks: str  # whether a stamp marks the `start` or the `end` of the time that it describes

    def only(self, kept: Flags) -> "Stamps":
        return Stamps(self.instants[kept], self.grid, self.slots, self.marks)

    @cached_property
    def positions(self) -> Integers:
        """For each row, the position of its slot among the wanted ones. It may lie outside them."""
        positions = moments_described(self.instants, self.marks, self.grid.slack)
        positions -= (
            self.grid.origin + self.slots.start * self.grid.step
        )  # in place, to save memory
        positions //= self.grid.step
        return positions

    @cached_property
    def wanted(self) -> slice:
        """The rows that lie in the wanted slots."""
        return slice(*np.searchsorted(self.positions, [0, len(self.slots)]).tolist())

    @cached_property
    def one_each(self) -> bool:
        """Whether no slot has more than one row."""
        return not (self.positions[1:] == self.positions[:-1]).any()

    @cached_property
    def _row_of_slot(self) -> pl.Series:
        rows = pl.repeat(None, len(self.slots), dtype=pl.UInt32, eager=True)
        numbers = np.arange(self.wanted.start, self.wanted.stop, dtype=np.uint32)
        return rows.scatter(self.positions[self.wanted], numbers) if len(numbers) else rows

    def place(self, values: pl.Series) -> pl.Series:
        """Return each slot's value, where no slot has more than one row."""
        if self.wanted.stop - self.wanted.start == len(self.slots):
            return values[self.wanted]  # A complete log needs no copy.
        return values.gather(self._row_of_slot)

    def edges(self) -> Integers:
        """Return the instant at which each wanted slot starts, and at which the last one ends."""
        return np.arange(self.slots.start, self.slots.stop + 1) * self.grid.step + self.grid.origin


class Gridded(Frozen):
    """A channel's columns, with a row for each wanted slot."""

    mean: pl.Series
    on: pl.Series | None = None  # For a status, whether it holds throughout the interval.
    held: pl.Series | None = None  # The value comes from a reading in an earlier interval.
    count: pl.Series | None = None  # of the interval's readings, where there can be several


class _Sums(Frozen):
    """What each wanted slot's own readings add up to."""

    count: Integers
    mean: Floats  # NaN where there is no reading
    weight: Floats  # the microseconds for which they stand
    lead: Floats  # the microseconds before the first of them
    any_off: Flags


def is_on(status: Status, values: pl.Series) -> pl.Series:
    """Return, for each of a status's readings, whether it says that the equipment operates."""
    value = pl.col(values.name)
    limits = [
        (value.gt, status.above),
        (value.lt, status.below),
        (value.ge, status.min),
        (value.le, status.max),
    ]
    tests = [test(limit) for test, limit in limits if limit is not None] or [value == 1]
    return values.to_frame().select(pl.all_horizontal(tests)).to_series()


def average(stamps: Stamps, values: pl.Series, status: Status | None) -> Gridded:
    """Return each interval's time-weighted mean. A status is on only if every reading says so."""
    if stamps.one_each:
        placed = stamps.place(values)
        return Gridded(placed, on=is_on(status, placed) if status else None)
    stamps, values = _present(stamps, values)
    sums = _sums(stamps, values, status)
    on = _flags(~sums.any_off, known=sums.count > 0) if status else None
    return Gridded(pl.Series(sums.mean, nan_to_null=True), on, count=pl.Series(sums.count))


def hold(
    stamps: Stamps,
    values: pl.Series,
    status: Status | None,
    longest: int,
    excluded: Spans,
    signal_lost: Integers,
) -> Gridded:
    """Return each interval's mean where a reading stands until the next, for `longest` at most.

    An interval with no reading of its own has a value only if a held one lasts to its end, and a
    status is on only if it is on throughout. Nothing is held into an excluded span, or past an
    instant at which the signal was lost.
    """
    stamps, values = _present(stamps, values)
    grid, edges, forward = stamps.grid, stamps.edges(), stamps.marks == "start"
    # An excluded reading is not used, but the one before it must not stand in for it.
    expiries = np.minimum(stamps.instants + longest, np.append(stamps.instants[1:], edges[-1]))
    if len(signal_lost):
        next_loss = np.append(signal_lost, edges[-1])[np.searchsorted(signal_lost, stamps.instants)]
        expiries = np.minimum(expiries, next_loss)
    if excluded:
        kept = ~excluded.contain(stamps.instants, stamps.marks, grid.slack)
        stamps, values, expiries = stamps.only(kept), values.filter(kept), expiries[kept]
    own = _sums(stamps, values, status, expiries - stamps.instants if forward else None)
    set_aside = excluded.overlap(edges[:-1], edges[1:])

    # `before` is 1 more than the last reading before each slot, so that 0 can stand for none.
    before = np.searchsorted(stamps.positions, np.arange(len(stamps.slots)))
    carried = np.concatenate([[0.0], values.to_numpy()])[before]
    lasts = np.concatenate([[edges[0]], expiries])[before] - edges[:-1]
    weight = np.where(set_aside, 0, np.clip(lasts, 0, own.lead))
    held = (own.count == 0) & (weight >= grid.step - grid.slack)
    weight[weight <= grid.slack] = 0
    share = weight / np.maximum(weight + own.weight, 1) if forward else 0.0
    mean = np.where(held, carried, own.mean + (carried - own.mean) * share)
    on = None
    if status:
        off = own.any_off | ((weight > 0) & ~is_on(status, pl.Series("", carried)).to_numpy())
        throughout = (weight + own.weight >= grid.step - grid.slack) & ~set_aside
        on = _flags(~off, known=off | throughout)
    return Gridded(pl.Series(mean, nan_to_null=True), on, held=pl.Series(held))


def fill_between_rows(
    gridded: Gridded, stamps: Stamps, values: pl.Series, status: Status | None, spacing: Integers
) -> Gridded:
    """On a grid as fine as the log, let each reading stand for its row's usual `spacing`.

    Otherwise a slower file, or a stamp that comes a little late, would leave empty intervals.
    """
    empty = gridded.mean.is_null().arg_true().to_numpy().astype(np.int64)
    if not len(empty) or not values.count():
        return gridded
    spacing = spacing[values.is_not_null().to_numpy()]
    stamps, values = _present(stamps, values)
    grid, times = stamps.grid, stamps.instants
    far_edges = (empty + stamps.slots.start) * grid.step + grid.origin
    if stamps.marks == "start":
        far_edges += grid.step
    else:  # A reading stands back to the one before it, which is the same with time reversed.
        times, far_edges, spacing, values = (
            -times[::-1],
            -far_edges,
            spacing[::-1],
            values.reverse(),
        )
    source = np.searchsorted(times, far_edges - grid.slack) - 1
    gap = np.append(np.diff(times), np.inf)[source]
    stands = np.where(gap <= LOST_ROW_STEPS * spacing[source], gap, spacing[source])
    filled = (source >= 0) & (times[source] + stands >= far_edges - grid.slack)
    if not filled.any():
        return gridded
    where, readings = empty[filled], values.gather(source[filled])
    on = gridded.on
    if status and on is not None:
        on = on.clone().scatter(where, is_on(status, readings))
    held = pl.repeat(False, len(stamps.slots), eager=True).scatter(where, True)
    return Gridded(gridded.mean.clone().scatter(where, readings), on, held)


def _present(stamps: Stamps, values: pl.Series) -> tuple[Stamps, pl.Series]:
    if not values.has_nulls():
        return stamps, values
    return stamps.only(values.is_not_null().to_numpy()), values.drop_nulls()


def _flags(values: Flags, known: Flags) -> pl.Series:
    return pl.Series(values).set(pl.Series(~known), None)


def _sums(
    stamps: Stamps, readings: pl.Series, status: Status | None, longest: Integers | None = None
) -> _Sums:
    """Add up each slot's readings, none missing. `longest` limits how long each may stand."""
    grid, size = stamps.grid, len(stamps.slots)
    readings, positions = readings[stamps.wanted], stamps.positions[stamps.wanted]
    sums = _Sums(
        count=np.bincount(positions, minlength=size),
        mean=np.full(size, np.nan),
        weight=np.zeros(size),
        lead=np.full(size, float(grid.step)),
        any_off=np.zeros(size, dtype=np.bool_),
    )
    if not len(positions):
        return sums
    used = np.flatnonzero(sums.count)
    counts = sums.count[used]
    firsts = np.cumsum(counts) - counts
    offsets = stamps.instants[stamps.wanted] - stamps.edges()[positions]
    if stamps.marks == "start":  # A reading stands until the next, or the interval's end.
        offsets[offsets <= grid.slack] = 0
        weights, lasts = np.diff(offsets, append=0), firsts + counts - 1
        weights[lasts] = grid.step - offsets[lasts]
    else:  # It stands back to the last, or the interval's start.
        offsets[offsets >= grid.step - grid.slack] = grid.step
        weights = np.diff(offsets, prepend=0)
        weights[firsts] = offsets[firsts]
    if longest is not None:
        weights = np.minimum(weights, longest[stamps.wanted] + grid.slack)
    values = readings.to_numpy()
    # Differences from the first reading are summed, so that equal readings give exactly that mean.
    differences = values - np.repeat(values[firsts], counts)
    sums.weight[used] = np.add.reduceat(weights, firsts)
    sums.mean[used] = (
        values[firsts] + np.add.reduceat(differences * weights, firsts) / sums.weight[used]
    )
    sums.lead[used] = offsets[firsts]
    if status:
        sums.any_off[used] = np.logical_or.reduceat(~is_on(status, readings).to_numpy(), firsts)
    return sums
