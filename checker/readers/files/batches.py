"""Gather a long table's batches without holding it in memory twice.

Joining polars frames copies them, and the memory of the originals is given back only seconds
later. A `bytearray` grows where it is, and polars can use it as it stands. That is slower, so
it is kept for tables that are long enough to need it.
"""

import math

import numpy as np
import numpy.typing as npt
import polars as pl

LONG = 1_000_000  # rows


class _Column:
    """One column's numbers: the earlier ones as bytes, and the latest as polars gave them."""

    def __init__(self, first: pl.Series) -> None:
        self._latest, self._earlier = first.clear(), bytearray()

    def add(self, batch: pl.Series) -> None:
        if batch.is_empty():
            return
        self._latest.append(batch)
        if self._earlier or len(self._latest) > LONG:
            self._earlier.extend(_as_numpy(self._latest).data.cast("B"))
            self._latest = self._latest.clear()

    def whole(self) -> pl.Series:
        latest = self._latest
        if not self._earlier:
            return _nan_as_null(latest.rechunk())
        numbers = np.frombuffer(self._earlier, _as_numpy(latest).dtype)
        return pl.Series(latest.name, numbers, nan_to_null=True).cast(latest.dtype)


def _nan_as_null(column: pl.Series) -> pl.Series:
    # The sum shows at little cost whether there may be any.
    return column.fill_nan(None) if math.isnan(column.sum()) else column


def _as_numpy(column: pl.Series) -> npt.NDArray[np.generic]:
    """Return the numbers with NaN for null, in a type that is the same for every batch."""
    small = column.dtype in (pl.Int8, pl.Int16)
    return np.ascontiguousarray((column.cast(pl.Float32) if small else column).to_numpy())


class ColumnBuffer:
    """Columns of numbers that grow a batch at a time. A NaN comes back as null."""

    def __init__(self) -> None:
        self._columns: dict[str, _Column] = {}

    def add(self, batch: pl.Series) -> None:
        """Append to a column. Only floats, and integers of up to 16 bits, may have nulls."""
        if batch.name not in self._columns:
            self._columns[batch.name] = _Column(batch)
        self._columns[batch.name].add(batch)

    def frame(self) -> pl.DataFrame:
        return pl.DataFrame([column.whole() for column in self._columns.values()])
