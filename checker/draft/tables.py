"""Survey one table: its time columns, its layout, and what each other column holds."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np
import polars as pl

from checker.draft import lines
from checker.draft.models import Heading
from checker.project.dates import is_moment
from checker.readers.files.file_notes import Account
from checker.readers.files.headings import loose, split_unit, trailing_unit
from checker.readers.files.layout import Table, is_number
from checker.readers.files.long_layout import unit_column
from checker.readers.files.rows import SheetRows
from checker.readers.time.stamp_search import time_columns
from checker.readers.time.stamps import StampReader
from checker.readers.values.cells import switch
from checker.readers.values.numbers import NumberColumn, marks_shown
from checker.readers.values.quality import is_quality_heading
from checker.units.spelling import tidy

_SAMPLE_ROWS = 20_000
_MAX_TAGS = 500
_MAX_STATES = 12
_OUTLINE_POINTS = 60
_TAG_WORDS = r"(?i)tag|name|channel|variable|point|parameter|sensor|signal|field|metric|item"
_VALUE_WORDS = r"(?i)value|wert|valor|valeur|reading|ค่า|^val$"


@dataclass(eq=False)
class Surveyed:
    file: str
    title: str | None  # of a workbook's sheet
    make: str | None  # of the logger
    time: list[str]
    rows: SheetRows  # its one part has the stamps alone
    long: dict[Literal["tag", "value"], str] | None = None
    headings: list[Heading] = field(default_factory=list)  # of columns or, if long, of tags
    beside_tags: list[Heading] = field(default_factory=list)  # a long table's other columns
    numbers: dict[str, pl.Series] = field(default_factory=dict)  # the first ones, by heading

    @cached_property
    def line(self) -> lines.Line:
        return lines.line_of_table(self.file, self.title)

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(heading.name for heading in self.headings)

    @property
    def stamps(self) -> pl.Series:
        return self.rows.parts[0]["time"]

    def describe(self, name: str, unit: str | None, cells: pl.Series, mark: str) -> None:
        heading, self.numbers[name] = _describe(name, unit, cells, mark)
        self.headings.append(heading)


def survey_table(table: Table, like: Surveyed | None = None) -> Surveyed | None:
    """Return what a table holds, or None if it has no stamps.

    If it is `like` another, as one more daily file is, only its stamps are read.
    """
    time = list(map(table.headings.index, like.time)) if like else next(time_columns(table), None)
    if not time:
        return None
    others = [index for index in range(len(table.headings)) if index not in time and not like]
    value, labels = _long_candidates(table, others) if others else (None, [])
    account, reader = Account.of(table.sheet, table), StampReader(table.sheet.file)
    stamps, samples = [], list[pl.DataFrame]()
    for batch in table.batches([*time, *others]):
        batch = batch.hstack(reader.read(batch.select(map(str, time))))
        if batch["time"].has_nulls():
            account.set_aside("no date and time", batch.filter(pl.col("time").is_null())["row"])
            batch = batch.drop_nulls("time")
        stamps.append(batch.select("row", "day", "time", "offset"))
        if labels:  # a tag may first appear far down the file
            samples.append(_first_of_each(batch, labels))
        elif sum(sample.height for sample in samples) < _SAMPLE_ROWS:
            samples.append(batch.head(_SAMPLE_ROWS))
    if not stamps or not (part := pl.concat(stamps)).height:
        return None
    account.rows_used = part.height
    names, is_text = [table.headings[index] for index in time], bool(table.sheet.separator)
    rows = SheetRows(
        account, tuple(map(loose, table.headings)), names, is_text, reader.days, [part]
    )
    surveyed = Surveyed(table.sheet.file, table.sheet.title, table.make, names, rows)
    if like:
        return replace(surveyed, headings=like.headings)
    sample = pl.concat(samples)
    shown = marks_shown(row[index] for row in table.sample for index in others)
    mark = "," if shown == {","} else "."
    if value is not None and (tag := _tag_column(table, sample, value, labels)) is not None:
        _describe_tags(surveyed, table, sample, (tag, value), mark)
        surveyed.beside_tags = [
            _describe(table.headings[index], None, sample[str(index)], mark)[0]
            for index in others
            if index not in (tag, value)
        ]
        return surveyed
    for index in others:
        if table.written[index] or sample[str(index)].count():
            surveyed.describe(table.headings[index], table.units[index], sample[str(index)], mark)
    return surveyed


def _long_candidates(table: Table, others: list[int]) -> tuple[int | None, list[int]]:
    """Return the column of values and those that could hold tags, if the table could be long."""
    rows = table.sample[:100]
    kept = [
        index
        for index in others
        if index != unit_column(table) and not is_quality_heading(table.headings[index], long=True)
    ]
    numeric = [i for i in kept if 2 * sum(is_number(row[i]) for row in rows) > len(rows)]
    called_value = [i for i in kept if re.search(_VALUE_WORDS, table.headings[i])]
    values = [index for index in called_value if index in numeric] or called_value or numeric
    if len(values) != 1:
        return None, []
    labels = [
        index
        for index in kept
        if index not in values
        and all(row[index] for row in rows[:20])
        and (
            re.search(_TAG_WORDS, table.headings[index])
            or not (index in numeric or is_moment(rows[0][index]))
        )
    ]
    return values[0], labels


def _first_of_each(batch: pl.DataFrame, labels: list[int]) -> pl.DataFrame:
    nth = pl.int_range(pl.len()).over(list(map(str, labels)))
    return batch.filter(nth < _SAMPLE_ROWS // 10)


def _tag_column(table: Table, sample: pl.DataFrame, value: int, labels: list[int]) -> int | None:
    """Return the column of tags, or None if the table has one row for each time after all."""
    counts = {index: sample[str(index)].n_unique() for index in labels}
    named = [index for index in labels if re.search(_TAG_WORDS, table.headings[index])]
    varying = [index for index in labels if 1 < counts[index] <= _MAX_TAGS]
    stamps_repeat = sample.select("day", "time").n_unique() < 0.75 * sample.height
    choices = [index for index in named if index in varying]
    if not choices and stamps_repeat:
        choices = varying
    if not choices and re.search(_VALUE_WORDS, table.headings[value]):
        choices = named  # a historian may write a file for each tag
    return max(choices, key=counts.__getitem__, default=None)


def _describe_tags(
    surveyed: Surveyed, table: Table, sample: pl.DataFrame, columns: tuple[int, int], mark: str
) -> None:
    tag, value = columns
    surveyed.long = {"tag": table.headings[tag], "value": table.headings[value]}
    units = unit_column(table)
    for rows in sample.drop_nulls(str(tag)).partition_by(str(tag))[:_MAX_TAGS]:
        name = tidy(str(rows[str(tag)][0]))
        unit = None if units is None else rows[str(units)].cast(pl.String)[0]
        surveyed.describe(name, unit or split_unit(name)[1], rows[str(value)], mark)


def _describe(
    name: str, unit: str | None, cells: pl.Series, mark: str
) -> tuple[Heading, pl.Series]:
    """Return what one column holds, and its numbers."""
    cells = cells.drop_nulls()
    rows = pl.int_range(len(cells), dtype=pl.UInt32, eager=True)
    column = NumberColumn(name, mark, word=switch, factor=lambda unit: 1.0 if unit == "%" else None)
    values = column.settle(column.read(cells, rows), rows, set(), ",", "").drop_nulls()
    values = values.filter(values.is_finite())
    example = tidy(str(cells[0]))[:60] if len(cells) else None
    unit = unit or trailing_unit(name) or ("%" if example and example.endswith("%") else None)
    heading = Heading(name=name, unit=unit, example=example, states=_states(cells))
    if len(values) <= len(cells) / 10:
        return heading, values
    steps = values.diff()
    rises, falls = int((steps > 0).sum()), int((steps < 0).sum())
    # A plant that was often off is judged by the times when it ran.
    typical = (values.filter(values != 0) if (values != 0).any() else values).median()
    is_switch = values.is_in([0.0, 1.0]).all()
    facts = {
        "typical": typical if isinstance(typical, float) else None,
        "switch": is_switch,
        "rising": rises > 10 and rises > 20 * falls,
        "on_change": is_switch and rises + falls >= max(2, 0.8 * (len(values) - 1)),
        "sampled": len(values),
        "extremes": (values.min(), values.max()),
        "outline": [
            float(f"{run.mean():.4g}")
            for run in np.array_split(values.to_numpy(), min(len(values), _OUTLINE_POINTS))
        ],
    }
    return heading.model_copy(update=facts), values


def _states(cells: pl.Series) -> list[str]:
    """Return the column's distinct cells, the commonest first, if it has only a few."""
    if cells.n_unique() > _MAX_STATES:
        return []
    counted = cells.cast(pl.String).alias("state").value_counts()
    ordered = counted.sort("count", "state", descending=[True, False])["state"]
    return list(dict.fromkeys(tidy(state)[:60] for state in ordered))
