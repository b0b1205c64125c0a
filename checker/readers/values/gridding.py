"""Put trusted readings into the grid's intervals."""

from collections.abc import Sequence

import polars as pl

from checker.project.logs import Status
from checker.readers.files.file_notes import counted
from checker.readers.time.grid import HOUR, Grid
from checker.readers.values.channels import Channel
from checker.readers.values.counters import count
from checker.readers.values.screening import Screen

SHARE = "readings_share"


def by_slot(frame: pl.DataFrame, channels: Sequence[Channel]) -> pl.DataFrame:
    """A row for each slot that has readings. Several are averaged; every status must hold."""
    statuses = {c.name: _holds(c.status, pl.col(c.name)) for c in channels if c.status}
    numbers = [channel.name for channel in channels if not channel.status]
    frame = frame.select("slot", *numbers, **statuses)
    if not (frame["slot"].diff() == 0).any():
        return frame
    frame = (
        frame.set_sorted("slot")
        .group_by("slot", maintain_order=True)
        .agg(
            *(pl.mean(name) for name in numbers),
            *(pl.min(name) for name in statuses),
            *(pl.count(name).alias(f"count {name}") for name in numbers),
        )
    )
    counts = [pl.col(f"count {name}").replace(0, None) for name in numbers]
    shares = [pl.when(count.median() > 1).then(count / count.median()) for count in counts]
    share = [pl.min_horizontal(shares).alias(SHARE)] if shares else []
    return frame.select("slot", *numbers, *statuses, *share)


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


def counter_by_slot(
    frame: pl.DataFrame, channel: Channel, grid: Grid, screen: Screen
) -> pl.DataFrame:
    rows = frame.select("instant", "slot", "file", "row", channel.name).drop_nulls()
    found = count(rows["instant"], rows[channel.name], grid)
    screen.blame(rows.filter(found.untrusted), channel, "impossible")
    events = {
        "dropped out or leapt in {}, and the steps to and from them are missing": (
            "reading",
            found.untrusted,
        ),
        "had {}, and the step of each is missing": ("reset", found.resets),
        "had {} in its readings, and the step over each was spread evenly": (
            "gap",
            found.after_gaps,
        ),
    }
    for what, (noun, mask) in events.items():
        for account, some in screen.by_file(rows.filter(mask)):
            event = what.format(counted(some.height, noun))
            account.note(
                f"The counter '{channel.heading}' {event}. The first is on row {some['row'][0]}."
            )
    return found.flows.rename({"flow": channel.name})


def note_if_coarse(frame: pl.DataFrame, channel: Channel, grid: Grid, screen: Screen) -> None:
    first = frame.head(5000).select("instant", "file", channel.name).drop_nulls()
    usual = first["instant"].diff().median()
    if isinstance(usual, float) and usual > 1.5 * grid.step:
        screen.accounts[first["file"][0]].note(
            f"'{channel.heading}' is logged about every {usual / HOUR * 60:.4g} min, so most "
            "intervals have no reading of it. A longer 'interval' may suit this log."
        )


def onto_grid(frames: list[pl.DataFrame], grid: Grid, reach: int) -> pl.DataFrame:
    """The period, and up to `reach` slots each side as far as there are data. Empties `frames`."""
    ends = [frame["slot"][end] for frame in frames if frame.height for end in (0, -1)]
    first = max(-reach, min([0, *ends]))
    stop = min(grid.size + reach, max([grid.size - 1, *ends]) + 1)
    columns: list[pl.Series] = []
    shares = [pl.lit(None, pl.Float64)]
    while frames:
        slots, *values = frames.pop().get_columns()
        rows = None
        if len(slots) != stop - first or slots[0] != first or slots[-1] != stop - 1:
            kept = slots.is_between(first, stop - 1).arg_true()
            rows = pl.repeat(None, stop - first, dtype=pl.UInt32, eager=True)
            rows = rows.scatter(slots.gather(kept) - first, kept) if len(kept) else rows
        while values:  # one at a time, so that a long log is not in memory twice
            column = values.pop() if rows is None else values.pop().gather(rows)
            if column.name == SHARE:
                shares.append(pl.lit(column))
            else:
                columns.insert(0, column)
    return grid.intervals(first, stop).with_columns(
        *columns, pl.min_horizontal(shares).alias(SHARE)
    )
