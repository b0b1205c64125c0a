"""Read a log's files onto the time grid."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from checker.errors import InputError
from checker.project.inputs import Inputs
from checker.project.logs import LogFiles
from checker.readers.files.rows import SheetRows
from checker.readers.files.sources import read_sources
from checker.readers.time import clock
from checker.readers.time.grid import HOUR, MAX_INTERVALS, Grid
from checker.readers.time.stamps import DAY
from checker.readers.values import gridding
from checker.readers.values.channels import AMBIENT, Channel
from checker.readers.values.missing_codes import declared_codes
from checker.readers.values.screening import REPEATED, Screen
from checker.result.evidence import FileReading


@dataclass(frozen=True)
class Log:
    # A row for each interval of the period, and of the margins as far as there are data:
    # `slot`, `start`, `end`, `hours`, `readings_share`, and each channel in base units
    # (a status as true or false, a counter as a flow). NULL is missing.
    frame: pl.DataFrame
    # A row for each cell of the period that was not trusted: `channel`, `start`, `end`, `file`,
    # `row`, `value` (in base units), `impossible` and `conflicting`. A heading that states
    # another unit than the declared one is such a cell too, with `other_unit` and no value, and
    # so is the first of a column that is more usual in another unit, with `unusual_unit`.
    faults: pl.DataFrame
    # `start` (of its interval), `file` and `row` of every row used, sorted by `start`.
    trace: pl.DataFrame
    files: list[FileReading]


def read_log(
    log: LogFiles, channels: Sequence[Channel], grid: Grid, inputs: Inputs, margin: float = 0
) -> Log:
    """`margin` is the hours on each side of the period whose data are wanted too."""
    if grid.size > MAX_INTERVALS:
        raise log.place_of("interval").refuse(
            f"the period holds {grid.size:,} intervals of {log.interval}, and the limit is "
            f"{MAX_INTERVALS:,}. Use a longer interval or a shorter period."
        )
    reach = grid.slots_in(margin * HOUR)
    sources = read_sources(log, channels, inputs)
    clock.settle_dates(sources.sheets, log.time, grid)
    clock.check_offsets(sources.sheets, log.time, grid)
    screen = Screen(
        {account.file: account for account in sources.accounts}, declared_codes(log.missing)
    )
    # A counter's step into the period starts at a reading outside it.
    counts = any(channel.kind == "counter" for channel in channels)
    parts = _placed(
        sources.sheets, log, grid, max(reach, counts * (grid.slots_in(DAY) + 1)), screen
    )
    trace = _trace(parts, grid)
    _blame_units(sources.sheets, parts, channels, grid, screen)
    frame = gridding.onto_grid(_screened(parts, channels, grid, screen), grid, reach)
    frame = frame.with_columns(pl.col(c.name) + pl.col(c.gauge_on) for c in channels if c.gauge_on)
    slot = pl.col("slot")
    faults = pl.concat(screen.faults).filter(slot.is_between(0, grid.size - 1))
    faults = faults.with_columns(start=grid.start_of(slot), end=grid.start_of(slot + 1))
    return Log(frame, faults, trace, [account.reading() for account in sources.accounts])


def _placed(
    sheets: Sequence[SheetRows], log: LogFiles, grid: Grid, reach: int, screen: Screen
) -> list[pl.DataFrame]:
    """The sheets' parts with `instant`, `slot` and `file`, less the rows far from the period."""
    files = pl.Enum(list(screen.accounts))
    parts, ends, inside = [], [], False
    for sheet in sheets:
        account = sheet.account
        while sheet.parts:
            part = sheet.parts.pop(0)
            _refuse_half_stamps(part["time"], log, grid, account.file)
            part = clock.with_instants(part, grid, log.time.marks, account)
            part = part.with_columns(slot=grid.slot_of(pl.col("instant"), log.time.marks))
            ends += part.select(low=pl.min("instant"), high=pl.max("instant")).drop_nulls().rows()
            inside = inside or part["slot"].is_between(0, grid.size - 1).any()
            near = part["slot"].is_between(-reach, grid.size + reach - 1).fill_null(False)
            if not near.all():
                account.set_aside("outside the period", part["row"].filter(~near))
                part = part.filter(near)
            account.rows_used += part.height
            file = pl.lit(account.file, files)
            parts.append(part.with_columns(pl.col("slot").cast(pl.Int32), file=file))
    if not inside:
        raise _refuse_period([end for pair in ends for end in pair], log, grid)
    return parts


def _refuse_half_stamps(times: pl.Series, log: LogFiles, grid: Grid, file: str) -> None:
    """Stamps that lack their time of day, or its AM and PM, would all be taken for repeats."""
    first = times.head(5000)
    if len(first) < 4 or first.n_unique() > 0.75 * len(first):
        return
    hours = first % DAY / HOUR
    if (hours == 0).all() and grid.step < DAY:
        lacking, example = "a time of day", "[Date, Time]"
    elif (
        hours.is_between(1, 13, closed="left").all()
        and (hours >= 12).any()
        and (hours < 2).any()
        and (first.diff() < -10 * HOUR).any()
    ):
        lacking, example = "AM and PM", "[Date, Time, AM/PM]"
    else:
        return
    raise log.time.place.refuse(
        f"the stamps in {file} repeat because they lack {lacking}. If another column has it, "
        f"list them all, as in 'column: {example}'."
    )


def _refuse_period(ends: list[int], log: LogFiles, grid: Grid) -> InputError:
    found = ""
    if ends:
        first, last = grid.moment(min(ends)), grid.moment(max(ends))
        found = f" The stamps run from {first:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M}."
    return log.place_of("files").refuse(
        f"no row lies in the period, {grid.first_day} to {grid.last_day}.{found} "
        "Check 'period', and 'format' under 'time'."
    )


def _trace(parts: Sequence[pl.DataFrame], grid: Grid) -> pl.DataFrame:
    rows = _in_order(pl.concat(part.select("slot", "file", "row") for part in parts), "slot")
    return rows.select(grid.start_of(pl.col("slot")).alias("start"), "file", "row")


def _in_order(frame: pl.DataFrame, column: str) -> pl.DataFrame:
    return frame if frame[column].is_sorted() else frame.sort(column, maintain_order=True)


def _blame_units(
    sheets: Sequence[SheetRows],
    parts: Sequence[pl.DataFrame],
    channels: Sequence[Channel],
    grid: Grid,
    screen: Screen,
) -> None:
    stated = {sheet.account.file: sheet.other_units for sheet in sheets if sheet.other_units}
    for part in parts if stated else ():
        first = part.filter(pl.col("slot").is_between(0, grid.size - 1)).head(1)
        for channel in channels if first.height else ():
            if row := stated.get(first["file"][0], {}).get(channel.name):
                cell = first.with_columns(pl.lit(None).alias(channel.name), row=row)
                screen.blame(cell, channel, "other_unit")


def _screened(
    parts: list[pl.DataFrame], channels: Sequence[Channel], grid: Grid, screen: Screen
) -> list[pl.DataFrame]:
    """Frames by slot. Channels from the same files are worked together. Empties `parts`."""
    together = defaultdict(list)
    for channel in sorted(channels, key=lambda channel: channel.name != AMBIENT):
        together[tuple(i for i, part in enumerate(parts) if channel.name in part)].append(channel)
    tables = []
    for indexes, group in together.items():
        names = ["instant", "slot", "file", "row", *(channel.name for channel in group)]
        tables.append((group, [parts[index].select(names) for index in indexes]))
    parts.clear()
    frames, repeats = [], []
    while tables:
        group, pieces = tables.pop(0)
        frame = pl.concat(pieces, rechunk=False)
        pieces.clear()
        frame = _in_order(frame, "instant")
        for channel in group:
            frame = frame.with_columns(screen.readings(frame, channel))
        frame, again = screen.merge_repeats(frame, group)
        repeats.append(again)
        plain = [channel for channel in group if channel.kind != "counter"]
        frames += [
            gridding.counter_by_slot(frame, c, grid, screen) for c in group if c not in plain
        ]
        for channel in plain:
            gridding.note_if_coarse(frame, channel, grid, screen)
        frames.append(gridding.by_slot(frame, plain))
    for account, rows in screen.by_file(pl.concat(repeats).unique()):
        account.set_aside(REPEATED, rows["row"])
        account.rows_used -= rows.height
    return frames
