"""A stream's rows, written straight into the workbook's XML a batch at a time.

xlsxwriter lays out every sheet, but cell by cell it would take minutes over a year of readings.
"""

import re
import shutil
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import IO
from xml.sax.saxutils import escape

import polars as pl
from xlsxwriter.utility import xl_col_to_name

from checker.frozen import Frozen
from checker.report.workbook.book import Book
from checker.report.workbook.columns import TEXT, SheetColumn

HEADING_ROWS = 2
_BATCH = 10_000
_ZIP_LIMIT = 2**31 - 1  # past it an entry needs ZIP64, which older spreadsheets cannot open
_WIDEST_CELL = 150  # bytes of XML, on average over a row
_ROW = pl.col("=number")
_OVER_FORMULAS = "#24694b"
_COLUMN_STYLE = re.compile(rb'<col min="(\d+)" max="(\d+)"[^>]* style="(\d+)"')


class IntervalSheet(Frozen):
    """A sheet with a row for each of some intervals, whose headings are already in the book."""

    name: str
    number: int  # its place in the workbook, from 1
    columns: Sequence[SheetColumn]
    cells: pl.DataFrame  # what each column shows, by its key

    @property
    def letters(self) -> dict[str, str]:
        return {column.key: xl_col_to_name(index) for index, column in enumerate(self.columns)}

    def range(self, key: str, rows: range) -> str:
        """Return the address of some cells of a column. `rows` counts the intervals from 0."""
        first, last = HEADING_ROWS + rows.start + 1, HEADING_ROWS + rows.stop
        return f"'{self.name}'!{self.letters[key]}{first}:{self.letters[key]}{last}"


def add_sheets(
    book: Book, name: str, columns: Sequence[SheetColumn], cells: pl.DataFrame
) -> list[IntervalSheet]:
    """Add as many sheets as these rows need, with only their headings. `fill` adds the rows."""
    sheets = []
    for part in cells.iter_slices(book.most_rows - HEADING_ROWS):
        sheet = book.sheet(name)
        sheet.set_row(0, 48)
        sheet.set_row(1, 24)
        for row in range(HEADING_ROWS):
            for index, column in enumerate(columns):
                colour = {"bg_color": _OVER_FORMULAS} if column.formula else {}
                style = book.heading_style(**colour, bold=row == 0, font_size=8 if row else 11)
                book.text(sheet, row, index, column.note if row else column.heading, style)
        for index, column in enumerate(columns):
            sheet.set_column(index, index, column.width, book.style(num_format=column.format))
        sheet.freeze_panes(HEADING_ROWS, 1)
        sheet.repeat_rows(0, HEADING_ROWS - 1)
        sheet.autofilter(HEADING_ROWS - 1, 0, HEADING_ROWS - 1 + part.height, len(columns) - 1)
        sheets.append(IntervalSheet(sheet.name, len(book.workbook.worksheets()), columns, part))
    return sheets


def fill(skeleton: IO[bytes], path: Path, sheets: Sequence[IntervalSheet]) -> None:
    """Copy a finished workbook to `path`, adding the rows of these sheets."""
    entries = {f"xl/worksheets/sheet{sheet.number}.xml": sheet for sheet in sheets}
    with (
        zipfile.ZipFile(skeleton) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            if name in entries:
                _write_sheet(target, name, source.read(name), entries[name])
            else:
                with source.open(name) as old, target.open(name, "w") as new:
                    shutil.copyfileobj(old, new)


def _write_sheet(target: zipfile.ZipFile, name: str, empty: bytes, sheet: IntervalSheet) -> None:
    head, closing, tail = empty.partition(b"</sheetData>")
    last = f"{xl_col_to_name(len(sheet.columns) - 1)}{HEADING_ROWS + sheet.cells.height}"
    head = re.sub(rb'<dimension ref="[^"]*"', f'<dimension ref="A1:{last}"'.encode(), head, count=1)
    widest = _WIDEST_CELL * len(sheet.columns)
    with target.open(name, "w", force_zip64=widest * sheet.cells.height > _ZIP_LIMIT) as entry:
        entry.write(head)
        for rows in _rows(sheet, _column_styles(head)):
            entry.write(rows)
        entry.write(closing + tail)


def _column_styles(head: bytes) -> dict[int, int]:
    """Return the number of each column's style, as xlsxwriter has written it in the sheet."""
    return {
        index: int(style)
        for first, last, style in _COLUMN_STYLE.findall(head)
        for index in range(int(first) - 1, int(last))
    }


def _rows(sheet: IntervalSheet, styles: Mapping[int, int]) -> Iterator[bytes]:
    letters, schema, formulas = sheet.letters, sheet.cells.schema, _shared_formulas(sheet)
    cells = (
        _cell(column, letters[column.key], styles.get(n, 0), schema[column.key], formulas)
        for n, column in enumerate(sheet.columns)
    )
    row = pl.concat_str(
        pl.lit('<row r="'), _ROW, pl.lit('">'), *cells, pl.lit("</row>"), ignore_nulls=True
    )
    for batch in sheet.cells.with_row_index("=number", HEADING_ROWS + 1).iter_slices(_BATCH):
        yield batch.with_columns(_ROW.cast(pl.String)).select(row.str.join()).item().encode()


def _shared_formulas(sheet: IntervalSheet) -> dict[str, pl.Expr]:
    """Return the XML of each column's formula, by the column's key.

    Only the first row spells a formula out. The others refer to it, as when Excel fills down.
    """
    first, last = HEADING_ROWS + 1, HEADING_ROWS + sheet.cells.height
    letters, found = sheet.letters, {}
    formulas = {column.key: column.formula for column in sheet.columns if column.formula}
    for index, (key, formula) in enumerate(formulas.items()):
        text = escape(re.sub(r"\{([^{}]+)\}", lambda name: f"{letters[name[1]]}{first}", formula))
        cells = f"{letters[key]}{first}:{letters[key]}{last}"
        spelt_out = pl.lit(f'<f t="shared" ref="{cells}" si="{index}">{text}</f>')
        referred_to = pl.lit(f'<f t="shared" si="{index}"/>')
        found[key] = pl.when(_ROW.eq(pl.lit(str(first)))).then(spelt_out).otherwise(referred_to)
    return found


def _cell(
    column: SheetColumn, letter: str, style: int, dtype: pl.DataType, formulas: dict[str, pl.Expr]
) -> pl.Expr:
    """Return the XML of this column's cell in each row, or NULL where the cell is empty."""
    value = pl.selectors.by_name(column.key).as_expr()
    opening = [pl.lit(f'<c r="{letter}'), _ROW, pl.lit(f'" s="{style}"')]
    if column.format == TEXT or not (dtype.is_numeric() or dtype == pl.Boolean):
        # An inline string is never taken for a formula.
        text = _escaped(value.cast(pl.String))
        return pl.concat_str(
            *opening, pl.lit(' t="inlineStr"><is><t>'), text, pl.lit("</t></is></c>")
        )
    kind, number = ' t="b">', value.cast(pl.Int8).cast(pl.String)
    if dtype != pl.Boolean:
        kind, number = ">", pl.when(value.cast(pl.Float64).is_finite()).then(value).cast(pl.String)
    if column.formula is None:
        return pl.concat_str(*opening, pl.lit(f"{kind}<v>"), number, pl.lit("</v></c>"))
    return pl.concat_str(
        *opening,
        pl.when(number.is_null()).then(pl.lit(' t="str">')).otherwise(pl.lit(kind)),
        formulas[column.key],
        pl.lit("<v>"),
        number.fill_null(""),
        pl.lit("</v></c>"),
    )


def _escaped(text: pl.Expr) -> pl.Expr:
    text = text.str.replace_all(r"[\x00-\x1f\x{fffe}\x{ffff}]", " ")
    return text.str.replace_many(["&", "<", ">"], ["&amp;", "&lt;", "&gt;"])
