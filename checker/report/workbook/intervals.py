"""A stream's rows, written straight into the workbook's XML a batch at a time.

xlsxwriter lays out every sheet, but cell by cell it would take minutes over a year of readings.
"""

import re
import shutil
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import polars as pl
from xlsxwriter.utility import xl_col_to_name

from checker.report.workbook.formulas import TEXT, Column

HEADING_ROWS = 2
_BATCH = 10_000
_ZIP_LIMIT = 2**31 - 1  # past it an entry needs ZIP64, which older spreadsheets cannot open
_ROW = pl.col("=number")


@dataclass(frozen=True)
class IntervalSheet:
    name: str
    columns: Sequence[Column]
    cells: pl.LazyFrame  # what each column shows, under `=<key>`
    height: int

    @property
    def letters(self) -> dict[str, str]:
        return {column.key: xl_col_to_name(index) for index, column in enumerate(self.columns)}

    def range(self, key: str) -> str:
        letter = self.letters[key]
        return f"'{self.name}'!{letter}{HEADING_ROWS + 1}:{letter}{HEADING_ROWS + self.height}"


def cell_values(
    intervals: pl.LazyFrame, columns: Sequence[Column], constants: Mapping[str, float]
) -> pl.LazyFrame:
    for column in columns:
        intervals = intervals.with_columns(column.value(constants))
    return intervals.select(f"={column.key}" for column in columns)


def fill(
    skeleton: IO[bytes], path: Path, sheets: Mapping[int, IntervalSheet], styles: Mapping[str, int]
) -> None:
    """Copy the workbook to `path`, adding the rows of these sheets, which are numbered from 1."""
    entries = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in sheets.items()}
    with (
        zipfile.ZipFile(skeleton) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            if name in entries:
                _write_sheet(target, name, source.read(name), entries[name], styles)
            else:
                with source.open(name) as old, target.open(name, "w") as new:
                    shutil.copyfileobj(old, new)


def _write_sheet(
    target: zipfile.ZipFile,
    name: str,
    empty: bytes,
    sheet: IntervalSheet,
    styles: Mapping[str, int],
) -> None:
    head, closing, tail = empty.partition(b"</sheetData>")
    last = f"{xl_col_to_name(len(sheet.columns) - 1)}{HEADING_ROWS + sheet.height}"
    head = re.sub(rb'<dimension ref="[^"]*"', f'<dimension ref="A1:{last}"'.encode(), head, count=1)
    widest = sum(
        90 + (2 * len(c.content) if isinstance(c.content, str) else 0) for c in sheet.columns
    )
    with target.open(name, "w", force_zip64=widest * sheet.height > _ZIP_LIMIT) as entry:
        entry.write(head)
        for rows in _rows(sheet, styles):
            entry.write(rows)
        entry.write(closing + tail)


def _rows(sheet: IntervalSheet, styles: Mapping[str, int]) -> Iterator[bytes]:
    letters = sheet.letters
    cells = (_cell(column, letters, styles[column.format]) for column in sheet.columns)
    row = pl.concat_str(
        pl.lit('<row r="'), _ROW, pl.lit('">'), *cells, pl.lit("</row>"), ignore_nulls=True
    )
    numbered = sheet.cells.with_row_index("=number", HEADING_ROWS + 1)
    for batch in numbered.collect_batches(chunk_size=_BATCH, maintain_order=True):
        yield batch.with_columns(_ROW.cast(pl.String)).select(row.str.join()).item().encode()


def _cell(column: Column, letters: Mapping[str, str], style: int) -> pl.Expr:
    """NULL for an empty cell."""
    value = pl.col(f"={column.key}")
    opening = [pl.lit(f'<c r="{letters[column.key]}'), _ROW, pl.lit(f'" s="{style}"')]
    if column.format == TEXT:  # an inline string is never taken for a formula
        text = _escaped(value.cast(pl.String))
        return pl.concat_str(
            *opening, pl.lit(' t="inlineStr"><is><t>'), text, pl.lit("</t></is></c>")
        )
    number = pl.when(value.cast(pl.Float64).is_finite()).then(value).cast(pl.String)
    if not isinstance(column.content, str):
        return pl.concat_str(*opening, pl.lit("><v>"), number, pl.lit("</v></c>"))
    formula = column.content.replace("<", "&lt;").replace(">", "&gt;")
    *pieces, rest = re.sub(r"\{(\w+)\}", lambda key: letters[key[1]] + "\0", formula).split("\0")
    return pl.concat_str(
        *opening,
        pl.when(number.is_null()).then(pl.lit(' t="str"><f>')).otherwise(pl.lit("><f>")),
        *(part for piece in pieces for part in (pl.lit(piece), _ROW)),
        pl.lit(f"{rest}</f><v>"),
        number.fill_null(""),
        pl.lit("</v></c>"),
    )


def _escaped(text: pl.Expr) -> pl.Expr:
    text = text.str.replace_all(r"[\x00-\x1f\x{fffe}\x{ffff}]", " ")
    return text.str.replace_many(["&", "<", ">"], ["&amp;", "&lt;", "&gt;"])
