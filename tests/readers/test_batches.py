"""A column comes back as it went in, whether the table is short or long."""

from math import inf, nan

import polars as pl
import pytest

from checker.readers.files import batches


@pytest.mark.parametrize("long", [0, 2, 3, 100])
@pytest.mark.parametrize(
    ("kind", "added", "whole"),
    [
        (pl.Float64, [[1.5, None], [], [nan, 2.5], [], [inf]], [1.5, None, None, 2.5, inf]),
        (pl.Float64, [[inf], [-inf, 0.0]], [inf, -inf, 0.0]),
        (pl.Int16, [[None, None], [-420], [32767, None]], [None, None, -420, 32767, None]),
        (pl.Int64, [[2**62 + 1], [-1, 0], [7]], [2**62 + 1, -1, 0, 7]),
        (pl.UInt32, [[]], []),
    ],
)
def test_batches_are_joined_in_order(monkeypatch, long, kind, added, whole):
    monkeypatch.setattr(batches, "LONG", long)
    buffer = batches.ColumnBuffer()
    for batch in added:
        buffer.add(pl.Series("flow", batch, kind))
    column = buffer.frame()["flow"]
    assert (column.dtype, column.to_list()) == (kind, whole)
