"""One table's rows: a stamp and a number for each channel that it holds, in the user's units."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import polars as pl

from checker.project.logs import LogFiles
from checker.project.spelling import tidy
from checker.readers import cells
from checker.readers.account import MARKS, Account, counted
from checker.readers.channels import Channel
from checker.readers.date_order import is_open
from checker.readers.headings import known_unit, loose, matching
from checker.readers.layout import Table
from checker.readers.numbers import NumberColumn, marks_shown
from checker.readers.sheet import RAGGED
from checker.readers.stamps import StampReader

_FEW_ROWS, _SMALL_SHARE = 3, 0.02  # of rows that may be unreadable before the file is refused
_MAX_TAGS = 5000


@dataclass(frozen=True)
class Columns:
    """Where a table has what the project file names."""

    time: list[int]
    channels: dict[Channel, int]  # in a long layout, every channel is in the column of values
    tag: int | None = None


@dataclass
class SheetRows:
    account: Account
    headings: tuple[str, ...]
    time_headings: list[str]
    is_text: bool
    days: dict[str, int]  # see `StampReader`
    # `row`, `day`, `time`, `offset`, and some channels, in the file's order. A wide table is one
    # part, and a long one has a part for each channel.
    parts: list[pl.DataFrame] = field(default_factory=list)
    tags: list[str] = field(default_factory=list)
    other_units: dict[str, int] = field(default_factory=dict)  # the row that states one, by channel

    @cached_property
    def open_days(self) -> list[str]:
        return [day for day in self.days if is_open(day)]

    def first_rows(self) -> dict[str, int]:
        """Of each date that is still open."""
        firsts = pl.concat(part.select("day", "row") for part in self.parts)
        rows = dict(firsts.group_by("day").min().iter_rows())
        return {day: rows.get(self.days[day], 1) for day in self.open_days}


def read_rows(table: Table, columns: Columns, log: LogFiles) -> SheetRows:
    return _Reader(table, columns, log).read()


class _Reader:
    def __init__(self, table: Table, columns: Columns, log: LogFiles) -> None:
        self.table, self.columns, self.log = table, columns, log
        self.account = Account.of(table.sheet, table)
        self.stamps = StampReader(table.sheet.file, log.time.format)
        self.numbers = {c: cells.column_for(c, log) for c in columns.channels}
        self.time = [str(index) for index in columns.time]
        self.values = sorted({str(index) for index in columns.channels.values()})
        self.pieces: dict[tuple[Channel, ...], list[pl.DataFrame]] = {}
        self.tags: dict[str, None] = {}
        self.other_units: dict[str, int] = {}
        self.stamped = self.unreadable = 0
        self.complaint: Exception | None = None  # about the first unreadable row

    def read(self) -> SheetRows:
        table, columns = self.table, self.columns
        self._compare_units(table.units, table.skip)
        tag = [] if columns.tag is None else [columns.tag]
        for batch in table.batches([*columns.time, *tag, *columns.channels.values()]):
            self._take(batch)
            if self.complaint and self.unreadable > 10_000 + self.stamped:
                break
        few = max(_FEW_ROWS, _SMALL_SHARE * self.stamped) if self.stamped else 0
        if self.complaint and self.unreadable > few:
            raise self.complaint
        return SheetRows(
            account=self.account,
            headings=tuple(map(loose, table.headings)),
            time_headings=[f"{table.headings[i]} {table.units[i] or ''}" for i in columns.time],
            is_text=table.sheet.separator is not None,
            days=self.stamps.days,
            parts=self._parts(),
            tags=list(self.tags),
            other_units=self.other_units,
        )

    def _take(self, batch: pl.DataFrame) -> None:
        stamps = self.stamps.read(
            batch.select(pl.col(n).alias(f"{i}") for i, n in enumerate(self.time))
        )
        batch = batch.hstack(stamps)
        sound = batch["time"].is_not_null() & ~batch[RAGGED]
        if not sound.all():
            self._set_aside(batch.filter(~sound))
            batch = batch.filter(sound)
        self.stamped += batch.height
        for channels, rows in self._by_channel(batch).items():
            values = (
                self.numbers[c].read(rows[str(self.columns.channels[c])], rows["row"]).alias(c.name)
                for c in channels
            )
            piece = rows.select("row", *stamps.columns, *values)
            self.pieces.setdefault(channels, []).append(piece)

    def _by_channel(self, batch: pl.DataFrame) -> dict[tuple[Channel, ...], pl.DataFrame]:
        if self.columns.tag is None:
            return {tuple(self.numbers): batch} if batch.height else {}
        tag = batch[str(self.columns.tag)].cast(pl.String)
        tags = tag.drop_nulls().unique(maintain_order=True).to_list()
        if len(tags) > _MAX_TAGS:
            raise self.account.place().refuse(
                f"its column of tags holds over {_MAX_TAGS:,} names. Check 'long'."
            )
        self.tags |= dict.fromkeys(map(tidy, tags))
        spellings: dict[tuple[str, ...], list[Channel]] = {}
        for channel in self.numbers:
            found = tuple(tags[index] for index in matching(channel.heading, tags))
            if len(set(map(loose, found))) > 1:
                raise channel.place.refuse(
                    f"'{channel.heading}' could be the tag '{found[0]}' or '{found[1]}' "
                    f"in {self.account.file}. Say which."
                )
            if found:
                spellings.setdefault(found, []).append(channel)
        wanted = tag.is_in([name for names in spellings for name in names]).fill_null(False)
        self.account.set_aside("another tag", batch["row"].filter(~wanted))
        return {
            tuple(channels): batch.filter(tag.is_in(names)) for names, channels in spellings.items()
        }

    def _set_aside(self, rows: pl.DataFrame) -> None:
        rows = rows.with_columns(pl.col(*{*self.time, *self.values}).cast(pl.String).fill_null(""))
        stamp = pl.concat_str(self.time, separator=" ").str.strip_chars()
        held = pl.any_horizontal(pl.col(self.values).str.contains(r"^\s*[-+]?[.,]?\d"))
        blank = (stamp == "") & pl.all_horizontal(pl.col(self.values).str.strip_chars() == "")
        # With a number but no stamp, a row is a total. With half a stamp, it is a reading lost.
        lost = held & stamp.str.contains(r"\d") & ~stamp.str.contains(cells.TOTAL)
        reason = (
            pl.when(blank).then(pl.lit("blank"))
            .when(pl.col(RAGGED) & pl.col("time").is_not_null()).then(pl.lit(_MISALIGNED))
            .when(lost).then(pl.lit(_UNREADABLE))
            .otherwise(pl.lit("no date and time, as in a heading, note or total"))
        )  # fmt: skip
        rows = rows.with_columns(reason=reason, stamp=stamp)
        for (why,), some in rows.partition_by("reason", as_dict=True).items():
            self.account.set_aside(why, some["row"])
        self._check_headings(rows.filter(~held & ~blank))
        if (bad := rows.filter(pl.col("reason").is_in([_MISALIGNED, _UNREADABLE]))).height:
            self.unreadable += bad.height
            self.complaint = self.complaint or self._complaint(
                *bad.select("row", "reason", "stamp").row(0)
            )

    def _complaint(self, row: int, reason: str, stamp: str) -> Exception:
        if reason == _MISALIGNED:
            return self.account.place(row).refuse(
                "this row, like others, does not have one cell for each heading, so its values "
                "would fall in the wrong columns. Numbers may hold the separator, as 1,234.5 "
                "does. Export the log again, with another separator or as xlsx."
            )
        return self.account.place(row).refuse(
            f"'{stamp[:60]}' is not a date and time that can be read. Under 'time', check 'column' "
            "(a date and a time apart are 'column: [Date, Time]') or give 'format', such as "
            "'%d%m%Y %H%M'."
        )

    def _check_headings(self, rows: pl.DataFrame) -> None:
        """Exports that were joined end to end repeat their headings, which must not change."""
        table, indexes = self.table, sorted({*self.time, *self.values}, key=int)
        known = set(map(loose, table.written)) - {""}
        for row, *found in (
            rows.unique(indexes, keep="first", maintain_order=True)
            .select("row", *indexes)
            .head(200)
            .iter_rows()
        ):
            texts = dict(zip(map(int, indexes), map(tidy, found), strict=True))
            moved = [i for i, text in texts.items() if loose(text) != loose(table.written[i])]
            if moved and sum(loose(text) in known for text in texts.values()) > 1:
                raise self.account.place(row).refuse(
                    f"the headings come again here, but '{texts[moved[0]]}' stands where "
                    f"'{table.written[moved[0]]}' did. Give each export as a file of its own."
                )
            self._compare_units([texts.get(i) for i in range(len(table.written))], row)

    def _compare_units(self, units: Sequence[str | None], row: int) -> None:
        for channel, index in self.columns.channels.items() if self.columns.tag is None else ():
            if (stated := known_unit(units[index])) and channel.contradicted_by(stated):
                self.other_units.setdefault(channel.name, row)
                self.account.note(
                    f"The file gives the unit of '{channel.heading}' as {units[index]}, but the "
                    f"project file declares {channel.declared_unit}. The declared unit was used."
                )

    def _parts(self) -> list[pl.DataFrame]:
        sheet = self.table.sheet
        shown = {mark for column in self.numbers.values() for mark in column.marks}
        if not shown:
            rows = self.table.sample
            shown = marks_shown(
                c for r in rows for i, c in enumerate(r) if i not in self.columns.time
            )
        parts = []
        for channels in list(self.pieces):
            part = pl.concat(self.pieces.pop(channels), rechunk=False)
            for channel in channels:
                column = self.numbers[channel]
                values = column.settle(
                    part[channel.name], part["row"], shown, sheet.separator, sheet.file
                )
                part = part.with_columns(values)
                self._account_for(column, values)
            parts.append(part)
        marks = sorted({MARKS[mark] for column in self.numbers.values() for mark in column.marks})
        if marks and sheet.separator:
            self.account.layout += f", decimal {' and '.join(marks)}"
        if self.columns.tag is not None:
            self.account.layout += ", one row for each tag and time"
        return parts

    def _account_for(self, column: NumberColumn, values: pl.Series) -> None:
        if not column.lost:
            return
        words = sorted(column.words.items(), key=lambda item: -item[1][0])
        if column.garbled > max(_FEW_ROWS, values.count()):
            word, (_, row) = next(
                (item for item in words if item[0].lstrip("+-")[:1].isdigit()), words[0]
            )
            raise self.account.place(row).refuse(
                f"'{word[:40]}' is not a number, nor is most of column '{column.heading}'. "
                "Check that this is the right column, or list such cells under 'missing'."
            )
        shown = ", ".join(f"'{word[:20]}'" for word, _ in words[:5]) + ", ..." * (len(words) > 5)
        first = min(row for _, row in column.words.values())
        self.account.note(
            f"In '{column.heading}', {counted(column.lost, 'cell')} with no number counted as "
            f"missing, first on row {first}: {shown}."
        )


_MISALIGNED = "cells that do not line up with the headings"
_UNREADABLE = "a stamp that cannot be read"
