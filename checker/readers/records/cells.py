"""Rewrite a table's cells as the project file would write them.

The order of a date and the decimal mark of a number are settled by their whole columns.
"""

import re
from collections.abc import Callable
from datetime import date, datetime, timedelta

from checker.frozen import Frozen
from checker.project import dates
from checker.project.document import Section
from checker.project.quantities import QUANTITY, Quantity
from checker.project.records import RecordsFile
from checker.readers.files.file_notes import MARKS, Account
from checker.readers.files.layout import Table
from checker.readers.records.fields import Field
from checker.readers.records.rows import Rows
from checker.readers.time import date_order
from checker.readers.time.date_order import FirstAndLastDay
from checker.readers.time.time_columns import EXCEL_TIME
from checker.readers.values.cells import DECIMAL_MARKS, NOTHING
from checker.readers.values.numbers import (
    DecimalEvidence,
    is_doubtful,
    marks_shown,
    refuse_doubtful,
)
from checker.units.spelling import plain

Cells = dict[int, str]  # by row number
_NUMERIC = {Quantity, float, int}


class RecordCells(Frozen):
    table: Table
    fields: dict[str, Field]
    options: RecordsFile
    account: Account

    def sections(self, rows: Rows, period: Callable[[], FirstAndLastDay | None]) -> list[Section]:
        types = {key: field.types for key, field in self.fields.items()}
        columns = {key: self._cells(field, rows) for key, field in self.fields.items()}
        dated = {key: cells for key, cells in columns.items() if types[key] & {date, datetime}}
        # Samples and tests are of the period. A calibration may be of any time before it.
        timed = any(datetime in types[key] for key in dated)
        columns |= self._dates(dated, period if timed else lambda: None)
        numeric = {key: cells for key, cells in columns.items() if types[key] & _NUMERIC}
        shown = marks_shown(n for cells in numeric.values() for n in _numbers(cells).values())
        if len(shown) == 1 and self.table.sheet.separator:
            self.account.layout += f", decimal {MARKS[next(iter(shown))]}"
        for key, cells in numeric.items():
            unit = self.fields[key].unit if Quantity in types[key] else None
            columns[key] = self._quantities(key, cells, unit, shown)
        sections = [Section(self.account.place(number)) for number in rows]
        for key, cells in columns.items():
            *parts, name = key.split(".")
            for section in (s for number, s in zip(rows, sections, strict=True) if number in cells):
                for part in parts:
                    section = section.setdefault(part, Section(section.place))
                section[name] = cells[section.place.row or 0]
        return sections

    def _cells(self, field: Field, rows: Rows) -> Cells:
        cells = {}
        for number, row in rows.items():
            cell = plain(row[field.column])
            if field.day_column is not None and not dates.is_moment(
                clock := re.sub(EXCEL_TIME, "", cell)
            ):
                cell = f"{re.sub(dates.CLOCK, '', row[field.day_column])} {clock}".strip()
            # A dash or `n/a` under `protocol` must not count as a protocol's name.
            if not re.match(NOTHING, cell):
                cells[number] = row[field.column] if re.search(r"\.[A-Za-z]{3,7}$", cell) else cell
        return cells

    def _dates(
        self, columns: dict[str, Cells], period: Callable[[], FirstAndLastDay | None]
    ) -> dict[str, Cells]:
        """Rewrite dates with the year first. Other cells are left for the model to refuse."""
        format = self.options.format
        order = dates.order_in(format or "")
        parts = {
            (key, number): dates.split_moment(
                _by_format(cell, format) if format and not order else cell[:100]
            )
            for key, cells in columns.items()
            for number, cell in cells.items()
        }
        rows = {
            day: number for (_, number), (day, _) in reversed(parts.items()) if dates.read_day(day)
        }
        if not rows:
            return {}
        reading = self._reading(dict(reversed(rows.items())), order, period)
        self.account.date_order = date_order.describe(rows, reading)
        settled = {key: dict(cells) for key, cells in columns.items()}
        for (key, number), (day, clock) in parts.items():
            if clock and day in rows and (found := dates.read_day(day)[reading]).year < 2200:
                settled[key][number] = _year_first(found, clock)
        return settled

    def _reading(
        self,
        rows: dict[str, int],
        order: dates.Order | None,
        period: Callable[[], FirstAndLastDay | None],
    ) -> dates.DateReading:
        file, readings = self.account.file, dates.likely_readings(rows, order)
        if not readings:
            raise date_order.refuse_mixed(file, rows, order)
        if len(readings) > 1 and len(rows) > 1 and (span := period()):
            inside = [
                r for r in readings if all(span[0] <= dates.read_day(d)[r] <= span[1] for d in rows)
            ]
            readings = inside or readings
        if len(readings) > 1:
            how = f"In the project file, write {{file: {self.options.file}, format: {{}}}}"
            raise date_order.refuse_ambiguous(file, rows, readings, how)
        typed = [day for day in rows if date_order.is_open(day)]
        converted = [dates.read_day(day)[readings[0]] for day in rows if day not in typed]
        if self.table.sheet.title and (day := date_order.half_swapped(typed, converted)):
            raise date_order.refuse_half_swapped(file, typed[0], day)
        return readings[0]

    def _quantities(self, key: str, cells: Cells, unit: str | None, shown: set[str]) -> Cells:
        numbers, settled = _numbers(cells), dict(cells)
        separator, declared = (
            self.table.sheet.separator,
            DECIMAL_MARKS.get(self.options.decimal or ""),
        )
        own = marks_shown(numbers.values())
        evidence = DecimalEvidence(declared, own, shown, separator is None, separator == ",")
        for row, number in numbers.items():
            rest = cells[row].lstrip("±")[len(number) :].strip()
            if is_doubtful(number):
                mark = number[-4]
                if (decimal := evidence.decimal_mark(mark)) is None:
                    where = (
                        f"in the project file, as in {{file: {self.options.file}, decimal: comma}}"
                    )
                    raise refuse_doubtful(self.account.place(row), key, number, where)
                number = number.replace(mark, "." if mark == decimal else "")
            settled[row] = f"{number} {rest or unit or ''}".strip()
        return settled


def _numbers(cells: Cells) -> Cells:
    """Return the number at the start of each cell that has one."""
    found = {row: QUANTITY.fullmatch(cell.lstrip("±")) for row, cell in cells.items()}
    return {row: match[1] for row, match in found.items() if match}


def _year_first(day: date, clock: dates.Clock) -> str:
    """Write a date and time. 24:00 stays, since an `end` at 00:00 would take in a further day."""
    if clock == dates.Clock(timedelta(days=1)):
        return f"{day} 24:00"
    return dates.at(day, clock).isoformat(" ")


def _by_format(cell: str, format: str) -> str:
    try:
        return datetime.strptime(cell, format).isoformat(" ")
    except (ValueError, re.error):
        return cell[:100]
