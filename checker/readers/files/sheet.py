"""Every kind of file is opened as a sheet: a grid of cells whose headings are not yet known."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import polars as pl

MAX_BYTES = 4_000_000_000  # once unpacked
HEAD_ROWS = 300  # the headings must be within these
BATCH_ROWS = 200_000
RAGGED = "ragged"


@dataclass(kw_only=True)
class Sheet(ABC):
    file: str
    layout: str  # in words, for the report
    head: list[list[str]]  # the first rows, as tidy text
    title: str | None = None  # of a workbook's sheet
    hidden: bool = False  # and not named by the project file
    encoding: str | None = None
    separator: str | None = None  # None where cells are not text, so that a point is decimal
    notes: list[str] = field(default_factory=list)

    @abstractmethod
    def batches(self, skip: int, width: int, columns: Sequence[int]) -> Iterator[pl.DataFrame]:
        """Yield the rows after the first `skip`, of a table that is `width` cells wide.

        Each frame has `row` (counted from 1), `ragged` (true if its cells do not line up with the
        headings) and each of `columns` under its number. Cells are text, except in Parquet.
        """


def numbered(cells: pl.DataFrame, first_row: int, ragged: pl.Series | bool = False) -> pl.DataFrame:
    rows = pl.int_range(first_row, first_row + cells.height, dtype=pl.UInt32)
    return cells.with_columns(rows.alias("row"), pl.lit(ragged).alias(RAGGED))
