"""Gather a long table's batches without holding it in memory twice.

Joining polars frames copies them, and the memory of the originals is given back only seconds
later. A `bytearray` grows where it is, and polars can use it as it stands.
"""

import numpy as np
import polars as pl


class ColumnBuffer:
    """Columns of numbers that grow a batch at a time. A NaN comes back as null."""

    def __init__(self) -> None:
        self._columns: dict[str, tuple[pl.DataType, np.dtype[np.generic], bytearray]] = {}

    def add(self, column: pl.Series) -> None:
        """Append to a column. Only floats, and integers of up to 16 bits, may have nulls."""
        small = column.dtype in (pl.Int8, pl.Int16)
        values = np.ascontiguousarray((column.cast(pl.Float32) if small else column).to_numpy())
        *_, buffer = self._columns.setdefault(
            column.name, (column.dtype, values.dtype, bytearray())
        )
        buffer.extend(values.data.cast("B") if len(values) else b"")

    def frame(self) -> pl.DataFrame:
        return pl.DataFrame(
            [
                pl.Series(name, np.frombuffer(buffer, stored), nan_to_null=True).cast(kind)
                for name, (kind, stored, buffer) in self._columns.items()
            ]
        )
