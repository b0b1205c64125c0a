"""Add up rows so that the same files give the same last digit on every run.

Polars shares a long sum among its threads, in an order that changes from run to run. Two results
of one project would then differ, and a total on a whole tonne could be rounded down either way.
"""

import polars as pl


def column_sums(rows: pl.DataFrame | pl.LazyFrame) -> dict[str, float]:
    """Return the sum of each column, by its name. NULL adds nothing, and true counts as one."""
    columns = rows.collect() if isinstance(rows, pl.LazyFrame) else rows
    return {column.name: float(column.rechunk().sum() or 0) for column in columns}


def sum_of(rows: pl.DataFrame, values: pl.Expr) -> float:
    """Return the sum of a value that is worked out for each row."""
    return column_sums(rows.select(value=values))["value"]


def group_sum(values: pl.Expr) -> pl.Expr:
    """Return each group's sum, for use in `agg`. A group's rows are added in their order."""
    return values.implode().list.sum().replace(-0.0, 0.0)  # no rows add up to -0.0
