"""How long a reading stays exactly the same, which is how a stuck instrument shows itself."""

import polars as pl


def hours_unchanged(reading: pl.Expr, counted: pl.Expr) -> pl.Expr:
    """Return, for each interval, the `hours` for which its reading stays exactly the same.

    Only intervals that are `counted` and have a reading add to that time, and the others get
    NULL. A gap in the record does not end a run, because a stuck instrument stays stuck.
    """
    counted = counted & reading.is_not_null()
    run = reading.forward_fill().rle_id()
    return pl.when(counted).then((pl.col("hours") * counted).sum().over(run))
