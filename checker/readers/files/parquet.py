"""Parquet files, whose columns already have names and types."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import polars as pl

from checker.errors import InputError
from checker.readers.files.sheet import HEAD_ROWS, MAX_BYTES, Sheet, numbered

_BATCH_ROWS = 1_000_000


@dataclass(kw_only=True)
class ParquetSheet(Sheet):
    table: pl.LazyFrame
    height: int

    def batches(self, skip: int, width: int, columns: Sequence[int]) -> Iterator[pl.DataFrame]:
        if self.height * len(columns) * 8 > MAX_BYTES:
            raise InputError(f"{self.file}: its {self.height:,} rows unpack to more than 4 GB.")
        table = self.table.select(map(str, columns))
        for first in range(max(0, skip - 1), self.height, _BATCH_ROWS):  # row 1 is the names
            with _readable(self.file):
                cells = table.slice(first, _BATCH_ROWS).collect()
            yield numbered(cells, first + 2)


@contextmanager
def _readable(file: str) -> Iterator[None]:
    try:
        yield
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        raise InputError(f"{file}: this Parquet file is damaged. Export it again.") from error


def _as_cells(index: int, kind: pl.DataType) -> pl.Expr:
    column = pl.nth(index)
    if kind.is_nested() or kind == pl.Binary:
        return pl.repeat(None, pl.len(), dtype=pl.String)
    if kind == pl.Duration:
        return column.dt.total_microseconds().mul(1000).cast(pl.Time, strict=False).cast(pl.String)
    if kind == pl.Float32:  # by way of text, so that 51.2 does not become 51.200001
        return column.cast(pl.String).cast(pl.Float64)
    return column if kind in (pl.Float64, pl.Datetime) else column.cast(pl.String)


def open_parquet(file: str, content: bytes) -> ParquetSheet:
    with _readable(file):
        table = pl.scan_parquet(io.BytesIO(content))
        schema, height = table.collect_schema(), table.select(pl.len()).collect().item()
        kinds = enumerate(schema.dtypes())
        table = table.select(_as_cells(index, kind).alias(str(index)) for index, kind in kinds)
        rows = table.head(HEAD_ROWS).cast(pl.String).fill_null("").collect().rows()
    head = [schema.names(), *map(list, rows)]
    return ParquetSheet(file=file, layout="Parquet", head=head, table=table, height=height)
