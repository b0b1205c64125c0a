"""Read a run of small files with the same headings as one table, and part its rows again.

Reading a table takes about a hundred calls to polars, however few rows it has. For years of
daily files that would be most of a check's time. Joining is only a short cut: if the joined table
has anything to remark on, its files are read one by one, so the result is the same either way.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Self

import numpy as np
import polars as pl

from checker.frozen import Frozen
from checker.readers.files.file_notes import Account
from checker.readers.files.layout import Table
from checker.readers.files.rows import SheetRows

SMALL_FILE_BYTES = 1_000_000
JOINED_BYTES = 8_000_000
JOINED_FILES = 100  # at most this many are read a second time because of one odd file
_BLANK_LINE = re.compile(rb"\n\r*\n")


class SmallFile(Frozen):
    path: Path
    name: str
    body: bytes  # its rows of data


class Template(Frozen):
    """A text file that had nothing odd in its rows, and so shows how to read others like it."""

    top: bytes  # the lines above its data
    skip: int  # their number
    characters: bytes  # those that its rows have, and all digits
    notes: Account

    @classmethod
    def of(cls, content: bytes, table: Table, rows: SheetRows) -> Self | None:
        """Return the template that a file makes, or None if others should not be joined to it."""
        *top, body = content.split(b"\n", table.skip)
        if (
            not table.sheet.separator
            or len(rows.parts) != 1
            or rows.parts[0].height != body.count(b"\n")
            or any(aside.first_row > table.skip for aside in rows.account.aside.values())
            or rows.account.notes != table.sheet.notes
            or not body.isascii()
            or b"\0" in body
        ):
            return None
        characters = bytes({*body, *b"0123456789-"})
        return cls(b"\n".join([*top, b""]), table.skip, characters, rows.account.copy_for(""))

    def body_of(self, content: bytes) -> bytes | None:
        """Return a file's rows of data, or None if it is not like the template."""
        body = content[len(self.top) :]
        alike = content.startswith(self.top) and body.endswith(b"\n")
        if not alike or body.translate(None, self.characters) or _BLANK_LINE.search(body):
            return None
        return body

    def join(self, files: Sequence[SmallFile]) -> bytes:
        return b"".join([self.top, *(file.body for file in files)])

    def part_again(self, joined: SheetRows, files: Sequence[SmallFile]) -> list[SheetRows] | None:
        """Return each file's rows, or None if they were not read just as the template's were."""
        counts = [file.body.count(b"\n") for file in files]
        if (
            joined.account.copy_for("") != self.notes
            or len(joined.parts) != 1
            or joined.parts[0].height != sum(counts)
        ):
            return None
        starts = np.cumsum([0, *counts[:-1]])
        rows = joined.parts[0]
        days, written = rows["day"].to_numpy().copy(), list(joined.days)
        own_days = []
        for start, count in zip(starts, counts, strict=True):
            own = days[start : start + count]
            numbers = np.union1d(own, np.zeros(1, own.dtype))  # day 0 is in every table's days
            own[:] = np.searchsorted(numbers, own)
            own_days.append({written[number]: place for place, number in enumerate(numbers)})
        rows = rows.with_columns(
            row=rows["row"] - pl.Series(np.repeat(starts, counts), dtype=pl.UInt32),
            day=pl.Series(days),
        )
        return [
            replace(
                joined,
                account=joined.account.copy_for(file.name),
                days=own,
                parts=[rows.slice(start, count)],
            )
            for file, own, start, count in zip(
                files, own_days, starts.tolist(), counts, strict=True
            )
        ]
