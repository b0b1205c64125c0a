"""A workbook of headings and rows. Text is always written as text, and never as a formula."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from itertools import count, islice
from pathlib import Path
from typing import IO, Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from checker.frozen import Frozen

TIME, DAY, MONTH = "yyyy-mm-dd hh:mm", "yyyy-mm-dd", "mmm yyyy"
AMOUNT, SHARE, GENERAL = "#,##0.000", "+0.00%;-0.00%;0.00%", "General"
_LONGEST_TEXT = 32_767
_LONGEST_SHEET_NAME = 31
_UNFIT_FOR_A_SHEET_NAME = re.compile(r"[\[\]:*?/\\'\"!\x00-\x1f\ufffe\uffff\U00010000-\U0010ffff]")
_HEADING = {"bold": True, "bg_color": "#1f5a85", "font_color": "white", "text_wrap": True}


class Number(Frozen):
    """A cell that holds a number, or a formula together with the number that it gives."""

    value: float | None
    format: str = AMOUNT
    formula: str | None = None  # without the leading "="


class Day(Frozen):
    """A cell that holds a date in a format of its own."""

    value: date
    format: str = DAY


class Book:
    """Adds sheets to a new workbook. Each sheet's rows must be written from the top down."""

    def __init__(self, file: IO[bytes], most_rows: int, scratch: Path) -> None:
        options = {"constant_memory": True, "remove_timezone": True, "nan_inf_to_errors": True}
        self.workbook = xlsxwriter.Workbook(file, {**options, "tmpdir": str(scratch)})
        self.most_rows = most_rows
        self._styles: dict[str, Any] = {}
        self._names = {"history"}  # Excel keeps this name for itself

    def close(self) -> None:
        try:
            self.workbook.close()
        except FileCreateError as error:
            raise error.args[0] from error  # the OSError itself, such as that of a full disk

    def style(self, **properties: Any) -> Any:
        key = repr(sorted(properties.items()))
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format({"valign": "top"} | properties)
        return self._styles[key]

    def heading_style(self, **properties: Any) -> Any:
        return self.style(**_HEADING | properties)

    def sheet(self, name: str, widths: Iterable[float] = ()) -> Any:
        """Add a sheet, under the nearest name that Excel allows and that no other sheet has."""
        sheet = self.workbook.add_worksheet(self._free_name(name))
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)
        for index, width in enumerate(widths):
            sheet.set_column(index, index, width)
        return sheet

    def _free_name(self, wanted: str) -> str:
        wanted = _UNFIT_FOR_A_SHEET_NAME.sub("_", wanted).strip() or "Sheet"
        endings = (f" ({number})" if number > 1 else "" for number in count(1))
        names = (wanted[: _LONGEST_SHEET_NAME - len(end)].rstrip() + end for end in endings)
        name = next(name for name in names if name.casefold() not in self._names)
        self._names.add(name.casefold())
        return name

    def table(self, name: str, widths: Mapping[str, float], rows: Iterable[Sequence[Any]]) -> None:
        """Add a table with the keys of `widths` as headings, on as many sheets as it needs."""
        rest = iter(rows)
        self.fill_table(self.sheet(name), widths, list(islice(rest, self.most_rows - 1)))
        while some := list(islice(rest, self.most_rows - 1)):
            self.fill_table(self.sheet(name), widths, some)

    def fill_table(
        self, sheet: Any, widths: Mapping[str, float], rows: Sequence[Sequence[Any]]
    ) -> None:
        """Write the headings in row 1 of an empty sheet, and the rows from row 2."""
        for index, width in enumerate(widths.values()):
            sheet.set_column(index, index, width)
        self.headings(sheet, 0, list(widths))
        for number, cells in enumerate(rows, 1):
            self.row(sheet, number, cells, text_wrap=True)
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)
        sheet.autofilter(0, 0, len(rows), len(widths) - 1)

    def headings(self, sheet: Any, number: int, headings: Sequence[str]) -> None:
        sheet.set_row(number, 32)
        self.row(sheet, number, headings, **_HEADING)

    def row(self, sheet: Any, number: int, cells: Sequence[Any], **look: Any) -> None:
        """Write one row, counted from 0. A cell of None stays empty."""
        for column, cell in enumerate(cells):
            if isinstance(cell, Number):
                self._number(sheet, number, column, cell, look)
            elif cell is not None:
                self._plain(sheet, number, column, cell, look)

    def paragraph(self, sheet: Any, number: int, text: str, columns: int, **look: Any) -> None:
        """Write text across several columns, in a row that is high enough to show it."""
        sheet.set_row(number, 15 * (len(text) // 120 + 1) + 2)
        style = self.style(text_wrap=True, **look)
        sheet.merge_range(number, 0, number, columns - 1, "", style)
        self.text(sheet, number, 0, text, style)

    def text(self, sheet: Any, row: int, column: int, text: str, style: Any) -> None:
        # xlsxwriter would take text of this shape for its own rich text, and copy it in as XML.
        text = f"{text} " if text.startswith("<r>") else text
        sheet.write_string(row, column, text[:_LONGEST_TEXT], style)

    def _number(
        self, sheet: Any, row: int, column: int, cell: Number, look: dict[str, Any]
    ) -> None:
        style = self.style(num_format=cell.format, **look)
        if cell.formula:
            # The value is stored too, for viewers that do not calculate.
            value = "#N/A" if cell.value is None else cell.value
            sheet.write_formula(row, column, f"={cell.formula}", style, value)
        elif isinstance(cell.value, bool):
            sheet.write_boolean(row, column, cell.value, style)
        elif cell.value is not None:
            sheet.write_number(row, column, cell.value, style)

    def _plain(self, sheet: Any, row: int, column: int, cell: Any, look: dict[str, Any]) -> None:
        if isinstance(cell, bool):
            cell = "yes" if cell else "no"
        if isinstance(cell, date):
            cell = Day(cell, TIME if isinstance(cell, datetime) else DAY)
        if isinstance(cell, Day):
            style = self.style(num_format=cell.format, align="left")
            sheet.write_datetime(row, column, cell.value, style)
        elif isinstance(cell, str):
            # The indent keeps words apart from a number in the cell before them.
            self.text(sheet, row, column, cell, self.style(indent=min(column, 1), **look))
        else:
            sheet.write_number(row, column, cell, self.style(**look))


def total_of(parts: Sequence[Number], format: str = AMOUNT) -> Number:
    """Return a cell that adds up these cells, each of which has a formula."""
    values = [part.value for part in parts if part.value is not None]
    formula = "+".join(part.formula or "0" for part in parts) or "0"
    return Number(sum(values) if len(values) == len(parts) else None, format, formula)


def difference(live: Number, live_cell: str, checked: float | None, cell: str) -> Number | None:
    """Return a cell that shows how far a formula is from the figure that the check gave."""
    if live.value is None or checked is None:
        return None
    return Number(round(live.value - checked, 6) + 0.0, AMOUNT, f"ROUND({live_cell}-{cell},6)")


def excess(claimed: float | None, claim_cell: str, value: float | None, cell: str) -> Number | None:
    """Return a cell that shows the share by which a claim is above the recomputed figure."""
    if claimed is None or not value:
        return None
    return Number((claimed - value) / abs(value), SHARE, f"({claim_cell}-{cell})/ABS({cell})")
