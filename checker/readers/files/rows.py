"""Read one table: a stamp for each row, and a number for each channel, in the user's units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import polars as pl

from checker.frozen import Frozen
from checker.process_tuning import ahead
from checker.project.logs import LogFiles
from checker.readers.files.batches import ColumnBuffer
from checker.readers.files.file_notes import MARKS, Account, counted
from checker.readers.files.headings import known_unit, loose
from checker.readers.files.layout import Table
from checker.readers.files.long_layout import Tags
from checker.readers.files.non_reading_rows import FEW_ROWS, NonReadingRows
from checker.readers.files.sheet import RAGGED
from checker.readers.time.date_order import is_open
from checker.readers.time.stamps import StampReader
from checker.readers.values import cells
from checker.readers.values.channels import Channel
from checker.readers.values.numbers import NumberColumn, marks_shown
from checker.readers.values.quality import QualityColumn, find_quality_columns

STAMP = ("row", "day", "time", "offset")


class Columns(Frozen):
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
    # The row and the text of a unit that is not the declared one, by channel.
    other_units: dict[str, tuple[int, str]] = field(default_factory=dict)
    quality: list[QualityColumn] = field(default_factory=list)  # Their codes are in the parts.
    written_headings: Sequence[str] = ()
    title: str | None = None  # of a workbook's sheet
    sources: dict[str, str] = field(default_factory=dict)  # the heading or the tag, by channel

    @cached_property
    def open_days(self) -> list[str]:
        return [day for day in self.days if is_open(day)]

    def first_rows(self) -> dict[str, int]:
        """Return the first row of each date whose order of day and month is not yet settled."""
        firsts = pl.concat(part.select("day", "row") for part in self.parts)
        rows = dict(firsts.group_by("day").min().iter_rows())
        return {day: rows.get(self.days[day], 1) for day in self.open_days}


def read_rows(table: Table, columns: Columns, log: LogFiles) -> SheetRows:
    return _Reader(table, columns, log).read()


class _Reader:
    def __init__(self, table: Table, columns: Columns, log: LogFiles) -> None:
        self.table, self.columns = table, columns
        self.account = Account.of(table.sheet, table)
        self.stamps = StampReader(table.sheet.file, log.time.format)
        self.numbers = {channel: cells.column_for(channel, log) for channel in columns.channels}
        self.tags = None if columns.tag is None else Tags.of(table, columns.tag, self.account)
        self.time = [str(index) for index in columns.time]
        values = sorted({str(index) for index in columns.channels.values()})
        self.non_readings = NonReadingRows(table, self.account, self.time, values)
        self.buffers: dict[tuple[Channel, ...], ColumnBuffer] = {}
        self.other_units: dict[str, tuple[int, str]] = {}
        taken = [*columns.time, *(self.tags.columns if self.tags else [])]
        self.quality = find_quality_columns(table, log, columns.channels, taken)

    def read(self) -> SheetRows:
        table, columns, stamped = self.table, self.columns, 0
        self._compare_units(table.skip, dict(enumerate(table.units)))
        more = [*(self.tags.columns if self.tags else []), *(c.index for c in self.quality)]
        for batch in ahead(table.batches([*columns.time, *more, *columns.channels.values()])):
            batch = self._stamped(batch)
            stamped += batch.height
            self.non_readings.check(stamped, finished=False)
            self._take(batch)
        self.non_readings.check(stamped, finished=True)
        return SheetRows(
            account=self.account,
            headings=tuple(map(loose, table.headings)),
            time_headings=[f"{table.headings[i]} {table.units[i] or ''}" for i in columns.time],
            is_text=table.sheet.separator is not None,
            days=self.stamps.days,
            parts=self._parts(),
            tags=list(self.tags.seen) if self.tags else [],
            other_units=self.other_units,
            quality=self.quality,
            written_headings=table.headings,
            title=table.sheet.title,
            sources={
                channel.name: loose(channel.heading) if self.tags else table.headings[index]
                for channel, index in columns.channels.items()
            },
        )

    def _stamped(self, batch: pl.DataFrame) -> pl.DataFrame:
        times = pl.DataFrame([batch[name].alias(str(i)) for i, name in enumerate(self.time)])
        batch = batch.hstack(self.stamps.read(times))
        if not (batch["time"].has_nulls() or batch[RAGGED].any()):
            return batch
        sound = batch["time"].is_not_null() & ~batch[RAGGED]
        for row, texts in self.non_readings.set_aside(batch.filter(~sound)):
            self._compare_units(row, texts)
        return batch.filter(sound)

    def _take(self, batch: pl.DataFrame) -> None:
        if not batch.height:
            return
        groups = (
            self.tags.rows_by_channel(batch, self.numbers)
            if self.tags
            else [(tuple(self.numbers), batch)]
        )
        for channels, rows in groups:
            buffer = self.buffers.setdefault(channels, ColumnBuffer())
            for name in STAMP:
                buffer.add(rows[name])
            for channel in channels:
                texts = rows[str(self.columns.channels[channel])]
                buffer.add(self.numbers[channel].read(texts, rows["row"]).alias(channel.name))
                for unit, row in self.tags.units(rows) if self.tags else ():
                    self._compare_unit(channel, unit, row)
            for column in {column.name: column for column in self.quality}.values():
                buffer.add(column.encode(rows[str(column.index)]).alias(column.name))

    def _compare_units(self, row: int, units: Mapping[int, str | None]) -> None:
        if not self.tags:
            for channel, index in self.columns.channels.items():
                self._compare_unit(channel, units[index], row)

    def _compare_unit(self, channel: Channel, text: str | None, row: int) -> None:
        if text and (stated := known_unit(text)) and channel.contradicted_by(stated):
            self.other_units.setdefault(channel.name, (row, text))

    def _parts(self) -> list[pl.DataFrame]:
        sheet = self.table.sheet
        shown = {mark for column in self.numbers.values() for mark in column.marks}
        if not shown:
            rows = self.table.sample
            shown = marks_shown(
                c for r in rows for i, c in enumerate(r) if i not in self.columns.time
            )
        parts = []
        for channels in list(self.buffers):
            part = self.buffers.pop(channels).frame()
            for channel in channels:
                column = self.numbers[channel]
                values = column.settle(
                    part[channel.name], part["row"], shown, sheet.separator, sheet.file
                )
                part.replace_column(part.get_column_index(channel.name), values)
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
        if column.garbled > max(FEW_ROWS, values.count()):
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
