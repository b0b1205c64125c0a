"""Sheets of headings and rows. Text is always written as text, and never as a formula."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from itertools import islice
from typing import IO, Any

import xlsxwriter

from checker.report.workbook.formulas import TIME

_LONGEST_TEXT = 32_767
_HEADING = {"bold": True, "bg_color": "#1f5a85", "font_color": "white", "text_wrap": True}


@dataclass(frozen=True)
class Formula:
    text: str
    value: float  # shown by viewers that do not calculate
    format: str = "#,##0.000"


@dataclass(frozen=True)
class Figure:
    value: float | None
    format: str = "#,##0.000"


class Book:
    def __init__(self, file: IO[bytes], most_rows: int) -> None:
        options = {"constant_memory": True, "remove_timezone": True, "nan_inf_to_errors": True}
        self.workbook = xlsxwriter.Workbook(file, options)
        self.most_rows = most_rows
        self._styles: dict[str, Any] = {}

    def style(self, **properties: Any) -> Any:
        key = repr(sorted(properties.items()))
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format({"valign": "top"} | properties)
        return self._styles[key]

    def heading_style(self, **properties: Any) -> Any:
        return self.style(**_HEADING | properties)

    def sheet(self, name: str, widths: Iterable[float]) -> Any:
        sheet = self.workbook.add_worksheet(name)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)
        for index, width in enumerate(widths):
            sheet.set_column(index, index, width)
        return sheet

    def table(self, name: str, widths: dict[str, float], rows: Iterable[Sequence[Any]]) -> None:
        """`widths` has the headings. Rows past the limit go on to further sheets."""
        rest, part = iter(rows), 1
        while (some := list(islice(rest, self.most_rows - 1))) or part == 1:
            sheet = self.sheet(name if part == 1 else f"{name} ({part})", widths.values())
            sheet.set_row(0, 32)
            self.row(sheet, 0, list(widths), **_HEADING)
            for number, cells in enumerate(some, 1):
                self.row(sheet, number, cells, text_wrap=True)
            sheet.freeze_panes(1, 1)
            sheet.repeat_rows(0)
            sheet.autofilter(0, 0, len(some), len(widths) - 1)
            part += 1

    def row(self, sheet: Any, number: int, cells: Sequence[Any], **look: Any) -> None:
        for column, cell in enumerate(cells):
            if isinstance(cell, Formula):
                style = self.style(num_format=cell.format, **look)
                sheet.write_formula(number, column, cell.text, style, cell.value)
            elif isinstance(cell, Figure):
                if cell.value is not None:
                    style = self.style(num_format=cell.format, **look)
                    sheet.write_number(number, column, cell.value, style)
            elif cell is not None:
                self._plain(sheet, number, column, cell, look)

    def _plain(self, sheet: Any, row: int, column: int, cell: Any, look: dict[str, Any]) -> None:
        if isinstance(cell, bool):
            cell = "yes" if cell else "no"
        if isinstance(cell, date):
            format = TIME if isinstance(cell, datetime) else "yyyy-mm-dd"
            sheet.write_datetime(row, column, cell, self.style(num_format=format, align="left"))
        elif isinstance(cell, str):
            # xlsxwriter would take this shape for rich text of its own, and copy it in as XML.
            text = f"{cell} " if cell.startswith("<r>") else cell
            sheet.write_string(row, column, text[:_LONGEST_TEXT], self.style(**look))
        else:
            sheet.write_number(row, column, cell, self.style(**look))
