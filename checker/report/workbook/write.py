"""Put the workbook together."""

import re
import tempfile
from collections.abc import Mapping
from pathlib import Path

import polars as pl

from checker.report.workbook import registers, summary
from checker.report.workbook.constants import Constant, constants_of
from checker.report.workbook.formulas import columns_of
from checker.report.workbook.intervals import HEADING_ROWS, IntervalSheet, cell_values, fill
from checker.report.workbook.pages import Book
from checker.result import Result
from checker.result.streams import StreamResult

EXCEL_ROWS = 1_048_576
_UNFIT_FOR_A_NAME = re.compile(r"[\[\]:*?/\\'\"!\x00-\x1f\U00010000-\U0010ffff]")
_OVER_FORMULAS = "#24694b"


def write_workbook(result: Result, path: Path, most_rows: int = EXCEL_ROWS) -> None:
    """No sheet has more than `most_rows`, headings included."""
    constants = constants_of(result)
    values = {constant.name: constant.value for constant in constants}
    by_stream = [
        _split(stream, number, values, most_rows - HEADING_ROWS)
        for number, stream in enumerate(result.streams, 1)
    ]
    with tempfile.TemporaryFile() as skeleton:
        book = Book(skeleton, most_rows)
        summary.fill_summary(book, book.sheet("Summary", summary.WIDTHS), result, by_stream)
        if result.streams:
            _add_constants(book, constants)
        sheets = {_add_headings(book, sheet): sheet for parts in by_stream for sheet in parts}
        registers.add_findings(book, result)
        if result.streams:
            registers.add_gaps(book, result)
            registers.add_calibrations(book, result)
        else:
            registers.add_charcoal(book, result)
        book.workbook.close()
        formats = {column.format for sheet in sheets.values() for column in sheet.columns}
        fill(skeleton, path, sheets, {f: book.style(num_format=f).xf_index for f in formats})


def _split(
    stream: StreamResult, number: int, constants: Mapping[str, float], most: int
) -> list[IntervalSheet]:
    columns = columns_of(stream, number)
    height = stream.intervals.select(pl.len()).collect().item()
    # The number keeps names apart, however alike the ids are once cut to Excel's 31 letters.
    name = f"{number} {_UNFIT_FOR_A_NAME.sub('_', stream.id)[:20]}".strip()
    return [
        IntervalSheet(
            name=f"{name} ({part})" if height > most else name,
            columns=columns,
            cells=cell_values(stream.intervals.slice(first, most), columns, constants),
            height=min(most, height - first),
        )
        for part, first in enumerate(range(0, height, most), 1)
    ]


def _add_constants(book: Book, constants: list[Constant]) -> None:
    sheet = book.sheet("Constants", (18, 20, 17, 48, 30))
    for column, heading in enumerate(("Name", "Value", "Unit", "Meaning", "Source")):
        sheet.write_string(0, column, heading, book.heading_style())
    for number, c in enumerate(constants, 1):
        book.row(sheet, number, [c.name, c.value, c.unit, c.meaning, c.source], align="left")
        book.workbook.define_name(c.name, f"=Constants!$B${number + 1}")


def _add_headings(book: Book, intervals: IntervalSheet) -> int:
    """Returns the sheet's number, from 1."""
    sheet = book.sheet(intervals.name, ())
    sheet.set_row(0, 48)
    for row in range(HEADING_ROWS):
        for index, column in enumerate(intervals.columns):
            colour = {"bg_color": _OVER_FORMULAS} if isinstance(column.content, str) else {}
            style = book.heading_style(**colour, bold=row == 0, font_size=8 if row else 11)
            sheet.write_string(row, index, column.note if row else column.heading, style)
    for index, column in enumerate(intervals.columns):
        sheet.set_column(index, index, column.width, book.style(num_format=column.format))
    sheet.freeze_panes(HEADING_ROWS, 1)
    sheet.repeat_rows(0, HEADING_ROWS - 1)
    last_row = HEADING_ROWS - 1 + intervals.height
    sheet.autofilter(HEADING_ROWS - 1, 0, last_row, len(intervals.columns) - 1)
    return len(book.workbook.worksheets())
