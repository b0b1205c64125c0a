"""Read a log's files onto the time grid."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from checker.project.inputs import Inputs
from checker.project.logs import LogFiles, Status
from checker.readers.channels import Channel
from checker.readers.grid import HOUR, MAX_INTERVALS, Grid
from checker.readers.rows import read_rows
from checker.readers.schemas import breaches, log_schema
from checker.result.evidence import FileReading, SetAside

_SECOND = 1_000_000


@dataclass(frozen=True)
class Log:
    # A row for each interval of the period, and of the margins as far as there are data:
    # `slot`, `start`, `end`, `hours`, `readings_share`, and each channel in base units
    # (a status as true or false). NULL is missing.
    frame: pl.DataFrame
    # A row for each cell of the period that was not trusted: `channel`, `start`, `end`, `file`,
    # `row`, `value` (in base units), `impossible` and `conflicting`.
    faults: pl.DataFrame
    # `start` (of its interval), `file` and `row` of every row used, sorted by `start`.
    trace: pl.DataFrame
    files: list[FileReading]


def read_log(
    log: LogFiles, channels: Sequence[Channel], grid: Grid, inputs: Inputs, margin: float = 0
) -> Log:
    """`margin` is the hours on each side of the period whose data are wanted too."""
    reach = grid.slots_in(margin * HOUR)
    if grid.size > MAX_INTERVALS:
        raise log.place_of("interval").refuse(
            f"the period holds {grid.size:,} intervals of {log.interval}, and the limit is "
            f"{MAX_INTERVALS:,}. Use a longer interval or a shorter period."
        )
    place = log.place_of("files")
    paths = dict.fromkeys(path for name in log.files for path in inputs.expand(name, place))
    files = pl.Enum([inputs.name(path) for path in paths])
    frames, readings = [], []
    for path in paths:
        rows = read_rows(path, log, channels, grid, inputs)
        frame = rows.frame.with_columns(
            slot=_slot(grid, log.time.marks), file=pl.lit(rows.reading.file, files)
        )
        near = pl.col("slot").is_between(-reach, grid.size + reach - 1)
        far = frame.filter(~near)["row"]
        aside = [SetAside(reason="outside the period", rows=len(far), first_row=r) for r in far[:1]]
        frames.append(frame.filter(near).cast({"slot": pl.Int32}))
        used = {"rows_used": frames[-1].height, "set_aside": aside}
        readings.append(rows.reading.model_copy(update=used))
    frame = pl.concat(frames).sort("instant", maintain_order=True)
    if not frame["slot"].is_between(0, grid.size - 1).any():
        raise place.refuse(f"no row lies in the period, {grid.first_day} to {grid.last_day}.")
    trace = frame.select(grid.start_of(pl.col("slot")).alias("start"), "file", "row")
    frame, impossible = _remove_impossible(frame, channels)
    frame, conflicting = _merge_repeats(frame, channels)
    faults = (
        pl.concat([*impossible, *conflicting])
        .filter(pl.col("slot").is_between(0, grid.size - 1))
        .with_columns(start=grid.start_of(pl.col("slot")), end=grid.start_of(pl.col("slot") + 1))
    )
    return Log(_onto_grid(frame, channels, grid), faults, trace, readings)


def _slot(grid: Grid, marks: str) -> pl.Expr:
    """A stamp within a second of a boundary is on it."""
    since, slack = pl.col("instant") - grid.origin, min(_SECOND, grid.step // 4)
    return (since + slack if marks == "start" else since - slack - 1) // grid.step


def _faults(frame: pl.DataFrame, channel: Channel, mask: pl.Series, kind: str) -> pl.DataFrame:
    return frame.filter(mask).select(
        "slot",
        "row",
        file=pl.col("file").cast(pl.String),
        channel=pl.lit(channel.name),
        value=pl.col(channel.name),
        impossible=pl.lit(kind == "impossible"),
        conflicting=pl.lit(kind == "conflicting"),
    )


def _remove_impossible(
    frame: pl.DataFrame, channels: Sequence[Channel]
) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    by_name = {channel.name: channel for channel in channels}
    absolute = frame.with_columns(
        pl.col(c.name) + pl.col(c.gauge_on).median() for c in channels if c.gauge_on
    )
    faults = [_faults(frame, channels[0], pl.Series([False]), "impossible")]
    for name, _, mask in breaches(log_schema(channels), absolute):
        faults.append(_faults(frame, by_name[name], mask, "impossible"))
        stand_in = 0.0 if by_name[name].negative_is_zero else None
        frame = frame.with_columns(pl.when(mask).then(stand_in).otherwise(name).alias(name))
    return frame, faults


def _merge_repeats(
    frame: pl.DataFrame, channels: Sequence[Channel]
) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """Of rows with one stamp, equal values count once and differing ones not at all."""
    if not (frame["instant"].diff() == 0).any():
        return frame, []
    faults, merged = [], []
    for channel in channels:
        value = pl.col(channel.name)
        differ = frame.select((value.min() != value.max()).over("instant") & value.is_not_null())
        faults.append(_faults(frame, channel, differ.to_series(), "conflicting"))
        merged.append(pl.when(value.min() == value.max()).then(value.min()).alias(channel.name))
    return frame.group_by("instant", maintain_order=True).agg(pl.first("slot"), *merged), faults


def _holds(status: Status, value: pl.Expr) -> pl.Expr:
    if not status.numeric:
        return value == 1
    limits = [
        (value.gt, status.above),
        (value.lt, status.below),
        (value.ge, status.min),
        (value.le, status.max),
    ]
    return pl.all_horizontal(test(limit) for test, limit in limits if limit is not None)


def _onto_grid(frame: pl.DataFrame, channels: Sequence[Channel], grid: Grid) -> pl.DataFrame:
    statuses = {c.name: _holds(c.status, pl.col(c.name)) for c in channels if c.status}
    numbers = [channel.name for channel in channels if not channel.status]
    frame = frame.select("slot", *numbers, **statuses)
    if (frame["slot"].diff() == 0).any():
        frame = frame.group_by("slot", maintain_order=True).agg(
            pl.col(numbers).mean(),
            *(pl.col(name).min() for name in statuses),
            pl.col(numbers).count().replace(0, None).name.prefix("count "),
        )
        counts = [pl.col(f"count {name}") for name in numbers]
        shares = [pl.when(count.median() > 1).then(count / count.median()) for count in counts]
        frame = frame.select("slot", *numbers, *statuses, readings_share=pl.min_horizontal(shares))
    else:
        frame = frame.with_columns(readings_share=pl.lit(None, pl.Float64))
    whole = grid.intervals(min(0, frame["slot"][0]), max(grid.size, frame["slot"][-1] + 1))
    whole = whole.join(frame, on="slot", how="left", maintain_order="left")
    return whole.with_columns(pl.col(c.name) + pl.col(c.gauge_on) for c in channels if c.gauge_on)
