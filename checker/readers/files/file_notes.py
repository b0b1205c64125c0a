"""Collect the notes on how one table was read, which the report shows."""

from dataclasses import dataclass, field, replace

import polars as pl

from checker.errors import Place
from checker.readers.files.layout import Table
from checker.readers.files.sheet import Sheet
from checker.result.evidence import FileReading, SetAside

MARKS = {".": "point", ",": "comma"}


@dataclass
class Account:
    file: str
    layout: str
    encoding: str | None = None
    header_row: int | None = None
    date_order: str | None = None
    rows_used: int = 0
    notes: list[str] = field(default_factory=list)
    aside: dict[str, SetAside] = field(default_factory=dict)
    named: bool = True
    passed_over: str | None = None

    @classmethod
    def of(cls, sheet: Sheet, table: Table | None = None) -> "Account":
        account = cls(sheet.file, sheet.layout, sheet.encoding, notes=list(sheet.notes))
        if table:
            account.header_row = table.header_row
            rows = [n for n, row in enumerate(sheet.head[: table.skip], 1) if any(row)]
            rows = [row for row in rows if row != table.header_row]
            account.set_aside("titles and units", pl.Series(rows, dtype=pl.UInt32))
        return account

    def copy_for(self, file: str) -> "Account":
        """Return the same notes, for another file that was read in the same way."""
        return replace(self, file=file, notes=list(self.notes), aside=dict(self.aside))

    def place(self, row: int | None = None) -> Place:
        return Place(self.file, row)

    def set_aside(self, reason: str, rows: pl.Series) -> None:
        if len(rows):
            first, count = rows.sort()[0], len(rows)
            if before := self.aside.get(reason):
                first, count = min(first, before.first_row), count + before.rows
            self.aside[reason] = SetAside(reason=reason, rows=count, first_row=first)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def pass_over(self, cause: str) -> None:
        """Record that no row could be read from the file. `cause` is a clause that says why."""
        self.passed_over = cause
        self.note(f"Nothing was taken from it: {cause}.")

    def reading(self) -> FileReading:
        return FileReading(
            file=self.file,
            layout=self.layout,
            encoding=self.encoding,
            header_row=self.header_row,
            date_order=self.date_order,
            rows_used=self.rows_used,
            set_aside=sorted(self.aside.values(), key=lambda aside: aside.first_row),
            notes=self.notes,
            named=self.named,
            passed_over=self.passed_over,
        )


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
