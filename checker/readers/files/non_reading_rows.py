"""Set aside the rows of a log that are not readings, such as totals and repeated headings."""

from collections.abc import Iterator
from dataclasses import dataclass

import polars as pl

from checker.errors import InputError
from checker.readers.files.file_notes import Account
from checker.readers.files.headings import loose
from checker.readers.files.layout import Table
from checker.readers.files.sheet import RAGGED
from checker.readers.values.cells import TOTAL
from checker.units.spelling import tidy

FEW_ROWS = 3
_SMALL_SHARE = 0.02  # of rows that may be unreadable before the file is refused
_HOPELESS = 10_000
_MISALIGNED = "cells that do not line up with the headings"
_UNREADABLE = "a stamp that cannot be read"
_OTHER = "no date and time, as in a heading, note or total"


@dataclass
class NonReadingRows:
    table: Table
    account: Account
    time: list[str]  # the batches' columns
    values: list[str]
    lost: int = 0  # rows with readings that could not be used
    complaint: InputError | None = None  # about the first of them

    def set_aside(self, rows: pl.DataFrame) -> Iterator[tuple[int, dict[int, str]]]:
        """Record why each row is not used, and yield those of words, which may state units."""
        columns = sorted({*self.time, *self.values}, key=int)
        rows = rows.with_columns(pl.col(columns).cast(pl.String).fill_null(""))
        stamp = pl.concat_str(self.time, separator=" ").str.strip_chars()
        held = pl.any_horizontal(pl.col(self.values).str.contains(r"^\s*[-+]?[.,]?\d"))
        blank = pl.all_horizontal(pl.col(columns).str.strip_chars() == "")
        # With a number but no stamp, a row is a total. With half a stamp, it is a reading lost.
        lost = held & stamp.str.contains(r"\d") & ~stamp.str.contains(TOTAL)
        reason = pl.coalesce(
            pl.when(blank).then(pl.lit("blank")),
            pl.when(pl.col(RAGGED) & pl.col("time").is_not_null()).then(pl.lit(_MISALIGNED)),
            pl.when(lost).then(pl.lit(_UNREADABLE)),
            pl.lit(_OTHER),
        )
        rows = rows.with_columns(reason=reason, stamp=stamp)
        for (why,), some in rows.partition_by("reason", as_dict=True).items():
            self.account.set_aside(why, some["row"])
        if (bad := rows.filter(pl.col("reason").is_in([_MISALIGNED, _UNREADABLE]))).height:
            self.lost += bad.height
            first = bad.select("row", "reason", "stamp").row(0)
            self.complaint = self.complaint or self._complaint(*first)
        # A heading may start with a digit, as 101-FT does, so `held` cannot tell headings apart.
        worded = rows.filter(~blank).unique(self.values, keep="first", maintain_order=True)
        for row, *texts in worded.select("row", *columns).head(200).iter_rows():
            cells = dict(zip(map(int, columns), map(tidy, texts), strict=True))
            self._refuse_moved_headings(row, cells)
            yield row, cells

    def check(self, stamped: int, finished: bool) -> None:
        """Refuse the file if so many rows are garbled that it is probably being misread."""
        few = max(FEW_ROWS, _SMALL_SHARE * stamped) if stamped else 0
        if self.complaint and self.lost > (few if finished else _HOPELESS + stamped):
            raise self.complaint

    def _complaint(self, row: int, reason: str, stamp: str) -> InputError:
        if reason == _MISALIGNED:
            return self.account.place(row).refuse(
                "this row, like others, does not have one cell for each heading, so its values "
                "would fall in the wrong columns. Numbers may hold the separator, as 1,234.5 "
                "does. Export the log again, with another separator or as xlsx."
            )
        return self.account.place(row).refuse(
            f"'{stamp[:60]}' is not a date and time that can be read. Under 'time', check 'column' "
            "(a date and a time apart are 'column: [Date, Time]') or give 'format', such as "
            "'%d%m%Y %H%M'."
        )

    def _refuse_moved_headings(self, row: int, cells: dict[int, str]) -> None:
        """Refuse exports that were joined end to end if their columns change places."""
        written = self.table.written
        known = set(map(loose, written)) - {""}
        moved = [index for index, text in cells.items() if loose(text) != loose(written[index])]
        # A row of units may repeat the time column's heading alone.
        named = [index for index, text in cells.items() if loose(text) in known]
        if moved and (len(named) > 1 or set(named) & set(moved)):
            raise self.account.place(row).refuse(
                f"the headings come again here, but '{cells[moved[0]]}' stands where "
                f"'{written[moved[0]]}' did. Give each export as a file of its own."
            )
