"""Give a log's rows their place in time, and gather the channels that come from the same files."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from checker.errors import InputError
from checker.frozen import Frozen
from checker.project.logs import LogFiles
from checker.readers.files.file_notes import Account
from checker.readers.files.rows import SheetRows
from checker.readers.time import clock
from checker.readers.time.grid import HOUR, Grid
from checker.readers.time.stamps import DAY
from checker.readers.values.channels import AMBIENT, Channel
from checker.readers.values.faults import Cause, Faults
from checker.readers.values.intervals import RowGroup
from checker.readers.values.quality import QualityJudge
from checker.readers.values.screening import while_in_service

_OUTSIDE = "outside the period"


class Origin(NamedTuple):
    """A column that gave readings."""

    file: str
    sheet: str | None
    heading: str  # as the file spells it, or the tag in a long layout


class Part(Frozen):
    """Rows of one file, with `instant`, `slot`, `file`, `row` and some of the channels."""

    file: str
    rows: pl.DataFrame
    origins: Mapping[Channel, Origin]  # of the channels that have readings in the period here


def stacked(parts: Iterable[Part], columns: Sequence[str]) -> pl.DataFrame:
    """Return these columns of all the parts, one below the other, without copying them."""
    alike = groupby((part.rows for part in parts), lambda rows: rows.columns)
    runs = [pl.concat(run, rechunk=False).select(columns) for _, run in alike]
    return pl.concat(runs, rechunk=False)


def place_rows(
    sheets: Sequence[SheetRows],
    channels: Sequence[Channel],
    log: LogFiles,
    grid: Grid,
    reach: int,
    faults: Faults,
) -> list[Part]:
    """Return the rows within `reach` slots of the period, and empty the sheets.

    Readings that the logger does not call good, and those from outside an entry's time of
    service, are blank.
    """
    # There may be thousands of daily files, so the usual path makes few calls to polars for each.
    files = pl.Series("file", list(faults.accounts), pl.Enum(list(faults.accounts)))
    file_numbers = {file: number for number, file in enumerate(faults.accounts)}
    quality = QualityJudge([c for sheet in sheets for c in sheet.quality], faults, range(grid.size))
    parts, ends, inside = [], list[int](), False
    for sheet in sheets:
        account = sheet.account
        while sheet.parts:
            rows = sheet.parts.pop(0)
            _refuse_half_stamps(rows["time"], log, grid, account.file)
            rows = clock.with_instants(rows, grid, log.time.marks, account)
            ends += [
                end
                for end in (rows["instant"].min(), rows["instant"].max())
                if isinstance(end, int)
            ]
            rows = _with_slots(rows, grid, log.time.marks, reach, account)
            account.rows_used += rows.height
            slots = rows["slot"].to_numpy()
            in_period = (slots >= 0) & (slots < grid.size)
            inside = inside or bool(in_period.any())
            rows = rows.hstack([files.new_from_index(file_numbers[account.file], rows.height)])
            held = [channel for channel in channels if channel.name in rows.columns]
            rows = while_in_service(rows, held, log, grid)
            _record_other_units(sheet, rows, held, grid, faults)
            rows = quality.without_bad(rows, sheet.quality, held)
            parts.append(Part(account.file, rows, _origins(sheet, rows, held, in_period)))
    if not inside:
        raise _refuse_period(ends, log, grid)
    quality.report_unknown()
    return parts


def _with_slots(
    rows: pl.DataFrame, grid: Grid, marks: str, reach: int, account: Account
) -> pl.DataFrame:
    """Return the rows with their `slot`, less those that are over `reach` slots from the period."""
    if rows["instant"].has_nulls():  # These are blank rows in the hour that the clocks skipped.
        account.set_aside(_OUTSIDE, rows["row"].filter(rows["instant"].is_null()))
        rows = rows.drop_nulls("instant")
    slots = grid.slot_of(rows["instant"].to_numpy(), marks)
    near = (slots >= -reach) & (slots < grid.size + reach)
    if not near.all():
        account.set_aside(_OUTSIDE, rows["row"].filter(pl.Series(~near)))
        rows, slots = rows.filter(pl.Series(near)), slots[near]
    return rows.hstack([pl.Series("slot", slots.astype(np.int32))])


def _origins(
    sheet: SheetRows, rows: pl.DataFrame, channels: Sequence[Channel], in_period: NDArray[np.bool_]
) -> dict[Channel, Origin]:
    def has_readings(column: pl.Series) -> bool:
        if column.null_count() < in_period.sum():
            return True
        return bool(in_period.any() and column.is_not_null().to_numpy()[in_period].any())

    file = sheet.account.file.removesuffix(f" [{sheet.title}]")
    return {
        channel: Origin(file, sheet.title, sheet.sources[channel.name])
        for channel in channels
        if has_readings(rows[channel.name])
    }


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


def _record_other_units(
    sheet: SheetRows, rows: pl.DataFrame, channels: Sequence[Channel], grid: Grid, faults: Faults
) -> None:
    """Record each unit that a file states against the declared one, if its readings are used."""
    for channel in channels:
        if channel.name not in sheet.other_units:
            continue
        row, stated = sheet.other_units[channel.name]
        used = rows.filter(pl.col(channel.name).is_not_null())
        if channel.changes and (used.is_empty() or (row in rows["row"] and row not in used["row"])):
            continue  # The unit is stated in the time of another entry, which may have that unit.
        sheet.account.note(
            f"The file gives the unit of '{channel.heading}' as {stated}, but the project file "
            f"declares {channel.declared_unit}. The declared unit was used."
        )
        first = used.filter(pl.col("slot").is_between(0, grid.size - 1)).head(1)
        first = first.with_columns(row=row)
        faults.add(first, channel, Cause.OTHER_UNIT, value=pl.lit(None), detail=stated)


def in_order(frame: pl.DataFrame, column: str) -> pl.DataFrame:
    return frame if frame[column].is_sorted() else frame.sort(column, maintain_order=True)


def group_rows(parts: list[Part], channels: Sequence[Channel]) -> list[RowGroup]:
    """Return a group for each set of channels that come from the same files, and empty `parts`.

    The ambient pressure comes first, since a gauge pressure is judged with it.
    """
    together = defaultdict(list)
    names = [set(part.rows.columns) for part in parts]
    for channel in sorted(channels, key=lambda channel: channel.reading != AMBIENT):
        if indexes := tuple(i for i, held in enumerate(names) if channel.name in held):
            together[indexes].append(channel)
    spacings = [_usual_spacing(part.rows["instant"]) for part in parts]
    groups = []
    for indexes, members in together.items():
        columns = ["instant", "slot", "file", "row", *(channel.name for channel in members)]
        rows = stacked((parts[i] for i in indexes), columns)
        known = [(spacings[i], parts[i].rows.height) for i in indexes if spacings[i]]
        usual = _weighted_median(known) if known else _usual_spacing(rows["instant"])
        by_file = {parts[i].file: spacings[i] or usual for i in indexes}
        groups.append(RowGroup(members, rows, by_file, usual or None))
    parts.clear()
    for group in groups:
        group.rows = in_order(group.rows, "instant")
    return groups


def _usual_spacing(instants: pl.Series) -> int:
    """Return the median microseconds from one stamp to the next, or 0 if there is only one."""
    gaps = np.diff((instants if instants.is_sorted() else instants.sort()).to_numpy())
    if not gaps.all():
        gaps = gaps[gaps > 0]
    if not len(gaps):
        return 0
    middle = (len(gaps) - 1) // 2
    gaps.partition(middle)
    return int(gaps[middle])


def _weighted_median(pairs: list[tuple[int, int]]) -> int:
    values, weights = zip(*sorted(pairs), strict=True)
    return int(values[np.searchsorted(np.cumsum(weights), sum(weights) / 2)])
