"""Build a log's table of intervals from the trusted readings of all its channels."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial

import numpy as np
import polars as pl

from checker.project.logs import LogFiles
from checker.readers.time.grid import HOUR, Grid
from checker.readers.values import gridding, spans
from checker.readers.values.channels import Channel
from checker.readers.values.counters import LONG_STEPS, Steps
from checker.readers.values.gridding import Gridded, Stamps
from checker.readers.values.spans import Integers, Spans

_NO_SPANS = Spans.of([])


@dataclass
class RowGroup:
    """The channels that come from the same files, and their rows in order of time."""

    channels: list[Channel]
    rows: pl.DataFrame  # `instant`, `slot`, `file`, `row`, and a column for each channel
    spacing: Mapping[str, int]  # the usual microseconds between rows, by file
    usual_spacing: int | None  # the same for the whole group, or None if it has too few rows
    steps: dict[str, Steps] = field(default_factory=dict)  # of each counter, by channel name

    @property
    def all_held(self) -> bool:
        """Whether its rows may come at any time, as a log of events does."""
        return all(channel.hold for channel in self.channels)

    def lost_signals(self) -> Integers:
        """Return the instants at which a log of events has a row with no usable reading.

        Such a log writes a row only when something changes, so that row says that the signal was
        lost. In a log with a row at every step, a blank only says that nothing changed.
        """
        blank = pl.all_horizontal(pl.col(channel.name).is_null() for channel in self.channels)
        lost = self.rows.select("instant", blank=blank).filter("blank")["instant"]
        is_event_log = self.all_held and 2 * len(lost) <= self.rows.height
        return (lost if is_event_log else lost.clear()).to_numpy()


class Intervals:
    """Collects the columns of one grid, a group of rows at a time.

    `interval` is given for a grid that is finer than the log's declared one. It is the
    microseconds of the declared interval, which is the longest that a row stands for.
    """

    def __init__(
        self,
        log: LogFiles,
        grid: Grid,
        slots: range,
        *,
        interval: int | None = None,
        apply_exclusions: bool = True,
    ) -> None:
        self.grid, self.slots = grid, slots
        self._log, self._interval, self._apply_exclusions = log, interval, apply_exclusions
        self._columns: dict[str, dict[str, pl.Series]] = {}  # by channel name, then by suffix
        self._long_steps = [LONG_STEPS.to_frame().with_columns(channel=pl.lit(""))]
        self._share: pl.Series | None = None

    def add(self, group: RowGroup, channels: Sequence[Channel]) -> None:
        instants = group.rows["instant"].to_numpy()
        stamps_that_mark = cache(partial(Stamps, instants, self.grid, self.slots))
        for channel in channels:
            excluded = spans.excluded(channel, self._log, self.grid)
            excluded = excluded if self._apply_exclusions else _NO_SPANS
            if channel.kind == "counter":
                self._add_counter(channel, group.steps[channel.name], excluded)
            else:
                stamps = stamps_that_mark(spans.stamps_mark(channel, self._log))
                self._add_readings(channel, self._gridded(group, channel, stamps, excluded))

    def _gridded(
        self, group: RowGroup, channel: Channel, stamps: Stamps, excluded: Spans
    ) -> Gridded:
        values, status = group.rows[channel.name], channel.status
        if channel.hold:
            lost = group.lost_signals() if status else stamps.instants[:0]
            return gridding.hold(stamps, values, status, round(channel.hold * HOUR), excluded, lost)
        if excluded:
            mask = excluded.contain(stamps.instants, stamps.marks, self.grid.slack)
            values = values.set(pl.Series(mask), None)
        gridded = gridding.average(stamps, values, status)
        if self._interval is None or not gridded.mean.has_nulls():
            return gridded
        spacing = group.rows["file"].replace_strict(group.spacing, default=0, return_dtype=pl.Int64)
        spacing = spacing.clip(upper_bound=self._interval)
        return gridding.fill_between_rows(gridded, stamps, values, status, spacing.to_numpy())

    def _add_readings(self, channel: Channel, gridded: Gridded) -> None:
        columns = {"": gridded.mean if gridded.on is None else gridded.on}
        if channel.status and channel.status.numeric:
            columns["_value"] = gridded.mean
        if gridded.held is not None:
            columns["_held"] = gridded.held
        self._columns[channel.name] = columns
        if gridded.count is not None and not channel.status:
            count = gridded.count.replace(0, None)
            if isinstance(usual := count.median(), float) and usual > 1:
                self._share = _least(count / usual, self._share)

    def _add_counter(self, channel: Channel, steps: Steps, excluded: Spans) -> None:
        steps = steps.without(excluded, self.grid.slack) if excluded else steps
        flows, served = steps.flows(self.grid, self.slots), spans.slots_served(channel, self.grid)
        first, stop = max(served.start, self.slots.start), min(served.stop, self.slots.stop)
        long = steps.long_steps(self.grid).with_columns(pl.col("first", "stop").clip(first, stop))
        long = long.filter(pl.col("first") < pl.col("stop"))
        touched = Spans(long["first"].to_numpy(), long["stop"].to_numpy())
        slots = np.arange(self.slots.start, self.slots.stop)
        spread = pl.Series(touched.overlap(slots, slots + 1)) & flows.is_not_null()
        self._columns[channel.name] = {"": flows, "_spread": spread}
        self._long_steps.append(long.with_columns(channel=pl.lit(channel.reading)))

    def long_steps(self) -> pl.DataFrame:
        start, end = pl.col("start"), pl.col("end")
        return pl.concat(self._long_steps).with_columns(
            start=self.grid.times(start), end=self.grid.times(end), hours=(end - start) / HOUR
        )

    def take_missing_from(self, other: "Intervals") -> None:
        """Copy the channels that this collection lacks from another on the same grid."""
        self._columns = other._columns | self._columns

    def frame(self, readings: Sequence[Channel]) -> pl.DataFrame:
        """Return a row for each slot, with each reading taken from the entry that serves then."""
        frame = self.grid.intervals(self.slots.start, self.slots.stop)
        for reading in readings:
            frame = frame.with_columns(**self._of_reading(reading))
        for reading in readings:
            if gauges := [entry for entry in reading.entries if entry.gauge_on]:
                on_ambient = pl.any_horizontal(self._serves(entry) for entry in gauges)
                ambient = pl.when(on_ambient).then(gauges[0].gauge_on).otherwise(0.0)
                frame = frame.with_columns(pl.col(reading.name) + ambient)
        share = pl.lit(None, pl.Float64) if self._share is None else self._share
        return frame.with_columns(readings_share=share, seen_share=pl.lit(None, pl.Float64))

    def _serves(self, entry: Channel) -> pl.Expr:
        served = spans.slots_served(entry, self.grid)
        first, stop = max(served.start, self.slots.start), min(served.stop, self.slots.stop)
        first, stop = min(first, self.slots.stop), max(stop, self.slots.start)
        return pl.col("slot").is_between(first, stop, closed="left")

    def _of_reading(self, reading: Channel) -> dict[str, pl.Series | pl.Expr]:
        if not reading.changes:
            return {reading.name + suffix: c for suffix, c in self._columns[reading.name].items()}
        nothing = pl.lit(None, pl.Boolean if reading.status else pl.Float64)
        choices: dict[str, list[pl.Expr]] = {"": [nothing]}
        for entry in reading.entries:
            serves = pl.when(self._serves(entry))
            for suffix, column in self._columns.get(entry.name, {}).items():
                choices.setdefault(suffix, []).append(serves.then(pl.lit(column)))
            if reading.later:
                choices.setdefault("_entry", []).append(serves.then(pl.lit(entry.entry, pl.UInt16)))
        otherwise = {
            "_held": pl.lit(False),
            "_spread": pl.lit(False),
            "_entry": pl.lit(0, pl.UInt16),
        }
        return {
            reading.name + suffix: pl.coalesce(*options, otherwise.get(suffix, pl.lit(None)))
            for suffix, options in choices.items()
        }


def _least(values: pl.Series, others: pl.Series | None) -> pl.Series:
    if others is None:
        return values
    return pl.select(pl.min_horizontal(pl.lit(values), pl.lit(others))).to_series()


def finer_grid(grid: Grid, slots: range, spacing: int | None, rows: int) -> Grid | None:
    """Return a grid of about the log's own spacing that divides `grid`, if the log is finer.

    It is made coarser where a few fast rows would otherwise give it far more intervals than the
    log has `rows`.
    """
    if spacing is None:
        return None
    parts = min(round(grid.step / spacing), max(2 * rows, 1_000_000) // len(slots))
    parts = next((count for count in range(parts, 1, -1) if grid.step % count == 0), 1)
    return replace(grid, hours=grid.step // parts / HOUR) if parts > 1 else None


def seen_share(finer: pl.DataFrame, parts: int, readings: Sequence[Channel]) -> pl.Series:
    """Return the share of each interval that was seen, for the reading that was seen least.

    `finer` has `parts` rows for each interval. A reading that an interval lacks altogether is a
    gap, and does not count here.
    """
    least = None
    for reading in readings:
        seen = finer[reading.name].is_not_null().to_numpy().reshape(-1, parts).mean(axis=1)
        least = _least(pl.Series(seen).replace(0, None), least)
    return pl.Series() if least is None else least
