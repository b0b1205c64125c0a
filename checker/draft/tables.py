"""Survey one table: its time columns, its layout, and what each other column holds."""

import re
from collections import Counter
from dataclasses import dataclass
from statistics import median
from typing import Literal

import polars as pl

from checker.draft.models import Heading
from checker.readers.files.file_notes import Account
from checker.readers.files.headings import loose, split_unit, trailing_unit
from checker.readers.files.layout import Row, Table, is_number
from checker.readers.files.long_layout import unit_column
from checker.readers.files.rows import SheetRows
from checker.readers.time.stamp_search import time_columns
from checker.readers.time.stamps import StampReader
from checker.readers.values.cells import switch
from checker.readers.values.numbers import NumberColumn, marks_shown
from checker.units.spelling import tidy

_SAMPLE_ROWS = 20_000
_MAX_TAGS = 500
_TAG_WORDS = r"(?i)tag|name|channel|variable|point|parameter|sensor|signal"


@dataclass(frozen=True)
class Surveyed:
    file: str
    title: str | None
    make: str | None
    time: list[str]
    long: dict[Literal["tag", "value"], str] | None
    headings: list[Heading]
    rows: SheetRows  # its one part has the stamps alone


def survey_table(table: Table) -> Surveyed | None:
    if not (time := next(time_columns(table), None)):
        return None
    others = [index for index in range(len(table.headings)) if index not in time]
    account, reader = Account.of(table.sheet, table), StampReader(table.sheet.file)
    stamps, sample = [], None
    for batch in table.batches(range(len(table.headings))):
        batch = batch.hstack(reader.read(batch.select(map(str, time))))
        account.set_aside("no date and time", batch.filter(pl.col("time").is_null())["row"])
        batch = batch.drop_nulls("time")
        stamps.append(batch.select("row", "day", "time", "offset"))
        sample = batch.head(_SAMPLE_ROWS) if sample is None or not sample.height else sample
    if sample is None or not sample.height:
        return None
    part = pl.concat(stamps)
    account.rows_used = part.height
    shown = marks_shown(row[index] for row in table.sample for index in others)
    mark = "," if shown == {","} else "."
    if long := _long_layout(table, time, others):
        headings = _tags(table, sample, *long, mark)
    else:
        headings = [
            _heading(table.headings[index], table.units[index], sample[str(index)], mark)
            for index in others
            if table.written[index] or sample[str(index)].count()
        ]
    names, is_text = [table.headings[index] for index in time], bool(table.sheet.separator)
    return Surveyed(
        file=table.sheet.file,
        title=table.sheet.title,
        make=table.make,
        time=names,
        long={"tag": table.headings[long[0]], "value": table.headings[long[1]]} if long else None,
        headings=headings,
        rows=SheetRows(
            account, tuple(map(loose, table.headings)), names, is_text, reader.days, [part]
        ),
    )


def _long_layout(table: Table, time: list[int], others: list[int]) -> tuple[int, int] | None:
    """The columns of tags and of values, where each row has one reading."""
    rows = table.sample

    def share(index: int) -> float:
        return sum(is_number(row[index]) for row in rows) / len(rows)

    def named(indexes: list[int], words: str) -> list[int]:
        return [index for index in indexes if re.search(words, table.headings[index])]

    numeric = [index for index in others if share(index) > 0.5]
    worded = [i for i in others if share(i) < 0.1 and all(row[i] for row in rows[:20])]
    values = named(numeric, r"(?i)value|wert|valor|valeur|reading|ค่า") or numeric
    if len(values) != 1 or not worded:
        return None
    if tags := named(worded, _TAG_WORDS):
        return tags[0], values[0]
    stamps = Counter(_stamp(row, time) for row in rows)
    if median(stamps.values()) < 2:
        return None
    return max(worded, key=lambda index: len({row[index] for row in rows})), values[0]


def _stamp(row: Row, time: list[int]) -> tuple[str, ...]:
    return tuple(row[index] for index in time)


def _tags(table: Table, sample: pl.DataFrame, tag: int, value: int, mark: str) -> list[Heading]:
    units = unit_column(table)
    headings = []
    for rows in sample.drop_nulls(str(tag)).partition_by(str(tag))[:_MAX_TAGS]:
        name = tidy(str(rows[str(tag)][0]))
        unit = None if units is None else rows[str(units)].cast(pl.String)[0]
        headings.append(_heading(name, unit or split_unit(name)[1], rows[str(value)], mark))
    return headings


def _heading(name: str, unit: str | None, cells: pl.Series, mark: str) -> Heading:
    cells = cells.drop_nulls()
    rows = pl.int_range(len(cells), dtype=pl.UInt32, eager=True)
    column = NumberColumn(name, mark, word=switch, factor=lambda unit: 1.0 if unit == "%" else None)
    values = column.settle(column.read(cells, rows), rows, set(), ",", "").drop_nulls()
    values = values.filter(values.is_finite())
    example = tidy(str(cells[0]))[:60] if len(cells) else None
    unit = unit or trailing_unit(name) or ("%" if example and example.endswith("%") else None)
    if len(values) <= len(cells) / 10:
        return Heading(name=name, unit=unit, example=example)
    steps = values.diff()
    rises, falls = (steps > 0).sum(), (steps < 0).sum()
    # A plant that was often off is judged by the times when it ran.
    typical = (values.filter(values != 0) if (values != 0).any() else values).median()
    return Heading(
        name=name,
        unit=unit,
        example=example,
        typical=typical if isinstance(typical, float) else None,
        switch=values.is_in([0.0, 1.0]).all(),
        rising=rises > 10 and rises > 20 * falls,
    )
