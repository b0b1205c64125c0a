"""Turn stamps into instants: settle their dates, apply offsets, and resolve daylight saving."""

import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta

import numpy as np
import polars as pl
from numpy.typing import NDArray

from checker.project.dates import DateReading, Order, order_in, read_day
from checker.project.logs import TimeColumn
from checker.readers.files.file_notes import Account
from checker.readers.files.rows import SheetRows
from checker.readers.time import date_order
from checker.readers.time.grid import HOUR, Grid
from checker.readers.time.stamps import DAY

_MINUTE = 60_000_000
_EPOCH = date(1970, 1, 1)


def files_by_logger(sheets: Sequence[SheetRows], order: Order | None) -> list[list[SheetRows]]:
    """Return the groups of files that must all have day and month in the same order.

    A daily file alone often cannot show its order, but the logger's other files can.
    """
    alike = defaultdict(list)
    for sheet in sheets:
        if not date_order.fitting(sheet.open_days, order):
            raise date_order.refuse_mixed(sheet.account.file, sheet.first_rows(), order)
        alike[sheet.headings, frozenset(map(date_order.shape, sheet.open_days))].append(sheet)
    found = []
    for pool in alike.values():
        found += [pool] if date_order.fitting(days_of(pool), order) else [[s] for s in pool]
    return found


def days_of(pool: Sequence[SheetRows]) -> list[str]:
    return list(dict.fromkeys(day for sheet in pool for day in sheet.open_days))


def settle_dates(sheets: Sequence[SheetRows], time: TimeColumn, grid: Grid) -> None:
    order = order_in(time.format or "")
    for pool in files_by_logger(sheets, order):
        days, period = days_of(pool), (grid.first_day, grid.last_day)
        best, *rivals = date_order.best_readings(days, date_order.fitting(days, order), period)
        for sheet in pool:
            if rivals and any(read_day(d)[best] != read_day(d)[rivals[0]] for d in sheet.open_days):
                how = "Add 'format: {}' under 'time'"
                rows = sheet.first_rows()
                raise date_order.refuse_ambiguous(sheet.account.file, rows, [best, *rivals], how)
            apply_reading(sheet, best)
            if time.format and not order and len(sheet.days) == 1:
                sheet.account.date_order = time.format


def apply_reading(sheet: SheetRows, reading: DateReading) -> None:
    """Make each part's `time` the microseconds from 1970 to what the clock showed."""
    written = list(sheet.days)
    if sheet.open_days and not sheet.is_text:
        _refuse_half_swapped(sheet)
    sheet.account.date_order = date_order.describe(written[1:], reading)
    midnights = np.array([(read_day(day)[reading] - _EPOCH).days * DAY for day in written])
    for part in sheet.parts:
        day = part.drop_in_place("day")
        if len(written) > 1:
            times = midnights[day.to_numpy()]
            times += part["time"].to_numpy()
            part.replace_column(part.get_column_index("time"), pl.Series("time", times))
        _move_closing_midnights(part, sheet.account)


def _move_closing_midnights(part: pl.DataFrame, account: Account) -> None:
    """Read a 0:00 that follows its own date's late rows as the midnight that ends that date."""
    times = part["time"].to_numpy()
    if not (times[1:] < times[:-1]).any():
        return
    starts = np.flatnonzero(np.diff(times, prepend=times[0] - 1))  # of each run of one stamp
    stamps = times[starts]
    rises = np.count_nonzero(np.diff(stamps) > 0)
    direction = 1 if 2 * rises >= len(stamps) - 1 else -1  # a file may list the newest row first
    closing = _closing_midnights(stamps[::direction])[::direction]
    if closing.any():
        moved = np.repeat(closing, np.diff(starts, append=len(times)))
        part.replace_column(part.get_column_index("time"), pl.Series("time", times + moved * DAY))
        account.note("A 0:00 that follows its own date's late rows was read as the next midnight.")


def _closing_midnights(stamps: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Return which stamps are a 0:00 between their own date's afternoon and a later date."""
    day, clock = np.divmod(stamps, DAY)
    closing = np.zeros(len(stamps), dtype=np.bool_)
    closing[1:] = (clock[1:] < _MINUTE) & (day[1:] == day[:-1]) & (clock[:-1] >= DAY // 2)
    closing[:-1] &= day[1:] != day[:-1]  # or else the same day is being listed a second time
    other_steps_back = np.count_nonzero(np.diff(stamps) < 0) - np.count_nonzero(closing)
    in_order = other_steps_back <= len(stamps) // 10  # in a shuffled file, order tells nothing
    return closing if in_order else np.zeros_like(closing)


def _refuse_half_swapped(sheet: SheetRows) -> None:
    converted = {
        day
        for text in list(sheet.days)[1:]
        if not date_order.is_open(text)
        for day in read_day(text).values()
    }
    for part in sheet.parts:
        numbers = (part.filter(day=0)["time"] // DAY).unique()
        converted |= {_EPOCH + timedelta(days=number) for number in numbers}
    if day := date_order.half_swapped(sheet.open_days, converted):
        raise date_order.refuse_half_swapped(sheet.account.file, sheet.open_days[0], day)


def heading_offset(headings: Sequence[str]) -> int | None:
    """Return the minutes ahead of UTC that a heading such as `Time, GMT-04:00` states."""
    pattern = r"(?i)(?<![a-z])(?:UTC|GMT)(?![a-z]) ?(?:([+-]) ?(\d\d?)(?::?(\d\d))?)?"
    if not (found := re.search(pattern, " ".join(headings))):
        return None
    return int(f"{found[1] or '+'}1") * (int(found[2] or 0) * 60 + int(found[3] or 0))


def check_offsets(sheets: Sequence[SheetRows], time: TimeColumn, grid: Grid) -> None:
    """Apply the offsets from UTC that headings state, and note how all offsets were taken.

    With no time zone, stamps are taken as written, and an offset that changes is refused.
    """
    seen: set[int] = set()
    for sheet in sheets:
        if (stated := heading_offset(sheet.time_headings)) is not None:
            sheet.parts[:] = [
                p.with_columns(pl.col("offset").fill_null(stated)) for p in sheet.parts
            ]
        stating = (part["offset"] for part in sheet.parts if _states_offsets(part))
        offsets = {offset for column in stating for offset in column.drop_nulls().unique()}
        if offsets:
            taken = (
                f"turned into {grid.site_zone} time"
                if grid.site_zone
                else "taken as written, since the project has no 'timezone'"
            )
            sheet.account.note(f"Stamps are in {_named(offsets)}, and were {taken}.")
        if len(seen := seen | offsets) > 1 and not grid.site_zone:
            raise time.place.refuse(
                f"the stamps are in {_named(seen)} ({sheet.account.file}), so the site's clock "
                "must be known. Add it at the top of this file, as in 'timezone: Europe/Berlin'."
            )


def _states_offsets(part: pl.DataFrame) -> bool:
    return part["offset"].null_count() < part.height


def _named(offsets: set[int]) -> str:
    return " and ".join(
        f"UTC{'-+'[o >= 0]}{abs(o) // 60:02}:{abs(o) % 60:02}" for o in sorted(offsets)[:4]
    )


def with_instants(part: pl.DataFrame, grid: Grid, marks: str, account: Account) -> pl.DataFrame:
    """Return the rows, which must be in the file's order, with `instant` in place of the stamp."""
    if (clock := grid.clock) is None:
        return _with_instant(part, part["time"])
    if not clock.label_is_exact:
        account.note(
            f"The rules of {clock.name} changed recently. Its stamps were read by the new rules, "
            f"but the outputs show all times in UTC{grid.moment(grid.origin):%z}, so some stand "
            "an hour from the site's clock."
        )
    instants = clock.instants(part["time"], repeated=None)
    if _states_offsets(part):
        instants = (part["time"] - part["offset"].cast(pl.Int64) * _MINUTE).fill_null(instants)
    if instants.null_count():
        odd = instants.is_null().arg_true()
        forward = (part["time"].diff() > 0).sum() >= (part["time"].diff() < 0).sum()
        instants = instants.scatter(odd, _at_changes(part[odd], forward, grid, marks, account))
    return _with_instant(part, instants)


def _with_instant(part: pl.DataFrame, instants: pl.Series) -> pl.DataFrame:
    """Change the columns in place, which for a small table is much quicker than a query."""
    part.drop_in_place("time")
    part.drop_in_place("offset")
    return part.hstack([instants.alias("instant")])


def _at_changes(
    rows: pl.DataFrame, forward: bool, grid: Grid, marks: str, account: Account
) -> pl.Series:
    """Return the instants of stamps in the hour that comes twice, or in the skipped hour."""
    clock = grid.clock
    assert clock
    time = pl.col("time")
    night = (time + 12 * HOUR) // DAY
    stepped_back = ((time.diff() < 0) if forward else (time.diff() > 0)).fill_null(False)
    # Sorted by the clock, a file has each stamp of that hour twice running.
    second = (
        pl.when(stepped_back.any())
        .then(stepped_back.cum_max())
        .otherwise(~time.is_first_distinct())
    )
    later = rows.select(second.over(night) if forward else ~second.over(night)).to_series()
    first, last = clock.instants(rows["time"], "first"), clock.instants(rows["time"], "second")
    instants = last.zip_with(later, first)
    if len(repeated := rows["row"].filter(first.is_not_null())):
        account.note(
            f"The clocks go back at row {repeated[0]}: the rows' order tells the two hours apart."
        )
    # The stamp at which the clocks go forward may be a moment late, or close an interval.
    grace = 1_000_000 if marks == "end" else 0
    instants = instants.fill_null(clock.instants(rows["time"] - grace, "second") + grace)
    readings = rows.drop("row", "time", "offset")
    near = time.is_between(grid.origin - DAY, grid.finish + DAY)
    held = readings.select(pl.any_horizontal(pl.all().is_not_null())).to_series()
    if (lost := rows.filter(instants.is_null() & held, near)).height:
        shown = lost["time"].cast(pl.Datetime("us"))[0]
        raise account.place(lost["row"][0]).refuse(
            f"{shown:%Y-%m-%d %H:%M} never came in {clock.name}: the clocks went forward. If the "
            "logger's clock does not follow daylight saving, remove 'timezone'."
        )
    return instants
