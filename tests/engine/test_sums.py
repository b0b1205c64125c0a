"""Sums are right, and the same to the last digit on every run."""

import math

import numpy as np
import polars as pl
import pytest

from checker.engine.sums import column_sums, group_sum

ROWS = 1_000_000  # enough for polars to share them among its threads


@pytest.fixture(scope="module")
def rows():
    random = np.random.default_rng(1)
    return pl.DataFrame({"mass": random.lognormal(size=ROWS), "month": np.arange(ROWS) % 3})


def test_a_column_has_one_sum_however_its_rows_are_cut_up(rows):
    cuts = [pl.concat(list(rows.iter_slices(size))) for size in (999, 30_000, 77_777, ROWS)]
    [total] = {column_sums(cut.lazy())["mass"] for cut in cuts * 3}
    assert total == pytest.approx(math.fsum(rows["mass"]), rel=1e-14)


def test_a_group_is_added_up_in_the_order_of_its_rows(rows):
    expected = [np.cumsum(rows["mass"].to_numpy()[month::3])[-1] for month in range(3)]
    months = rows.lazy().group_by("month").agg(group_sum(pl.col("mass"))).sort("month")
    [found] = {tuple(months.collect()["mass"]) for _ in range(8)}
    assert found == pytest.approx(expected, rel=1e-12)


def test_missing_rows_add_nothing_and_flags_are_counted():
    rows = pl.DataFrame({"mass": [1.5, None, 2.0], "flag": [True, None, True]})
    assert column_sums(rows) == {"mass": 3.5, "flag": 2}
    assert column_sums(rows.clear()) == {"mass": 0, "flag": 0}


def test_a_group_with_no_rows_has_a_zero_without_a_minus_sign(rows):
    nothing = group_sum(pl.col("mass").filter(pl.col("mass") < 0))
    assert {str(total) for total in rows.group_by("month").agg(nothing)["mass"]} == {"0.0"}
