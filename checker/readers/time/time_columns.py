"""Join a date and a time that stand in columns of their own."""

from collections.abc import Callable
from dataclasses import dataclass

import polars as pl

from checker.project.dates import CLOCK, is_moment

# A workbook gives a time of day as a moment on its calendar's first days.
EXCEL_TIME = r"^(?:1899-12-3\d|190[04]-\d\d-\d\d) "
_EXCEL_24 = r"^(?:1900-01-01|1904-01-02) "
_WHOLE = r"^\d{1,6}$"


@dataclass
class TimeColumns:
    """Joins a stamp's columns. The first batch shows which holds the date, for all batches."""

    date_column: int | None = None
    largest: float | None = None  # of a time column that holds plain numbers
    last_date: str | None = None
    carried: pl.Series | None = None  # the rows of the last batch that took the date above

    def join(
        self, cells: pl.DataFrame, from_numbers: Callable[[pl.Series], pl.Series]
    ) -> pl.Series:
        self.carried = None
        if cells.width == 1:
            return cells.to_series()
        columns = [c.str.strip_chars().replace("", None) for c in cells]
        if self.date_column is None:
            shares = [_share(column.str.replace(EXCEL_TIME, "")) for column in columns]
            self.date_column = shares.index(max(shares)) if max(shares) > 0.5 else None
        if self.date_column is None:
            return _from_fields(columns)
        day = from_numbers(columns.pop(self.date_column)).str.replace(CLOCK, "")
        clock = self._clock(columns[0])
        if day.null_count():  # a sheet may give the date on each day's first row only
            self.carried = day.is_null()
            day = day.fill_null(strategy="forward").fill_null(pl.lit(self.last_date, pl.String))
        self.last_date = day[-1]
        return pl.select(pl.concat_str(day, clock, *columns[1:], separator=" ")).to_series()

    def without_doubtful(self, stamps: pl.DataFrame) -> pl.DataFrame:
        """Blank the stamps that took the date above although the clock has gone back since.

        A 0:00 is kept, since it is then read as the midnight that ends that date.
        """
        if self.carried is None:
            return stamps
        time = pl.col("time")
        # An hour's grace, for the night when the clocks go back.
        back = time < time.cum_max().over((~self.carried).cum_sum()) - 3_600_000_000
        return stamps.with_columns(time=pl.when(~back | (time == 0)).then(time))

    def _clock(self, cells: pl.Series) -> pl.Series:
        if cells.str.contains(":", literal=True).any():
            past_a_day = cells.filter(cells.str.contains(_EXCEL_24))
            if len(past_a_day) and past_a_day.str.contains(" 00:00:0").all():
                cells = cells.str.replace(_EXCEL_24 + "00", "24")
            return pl.select(
                pl.coalesce(cells.str.extract(CLOCK, 0).str.strip_chars("T_"), cells)
            ).to_series()
        numbers = cells.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
        if self.largest is None and isinstance(largest := numbers.max(), float):
            self.largest = largest
        number = pl.lit(numbers)
        if self.largest is not None and self.largest <= 1:  # a fraction of a day
            seconds = (number * 86_400).round().cast(pl.Int64, strict=False)
            parts = [seconds // 3600, seconds // 60 % 60, seconds % 60]
        elif (
            self.largest is not None
            and (numbers == numbers.round()).all()
            and (self.largest > 24 or cells.str.contains(_WHOLE).any())
        ):
            whole = number.cast(pl.Int64, strict=False)
            scale = 10_000 if self.largest <= 24 else 100 if self.largest <= 2400 else 1
            parts = [whole * scale // 10_000, whole * scale // 100 % 100, whole * scale % 100]
        else:
            return cells
        return pl.select(pl.concat_str(parts, separator=":")).to_series()


def _share(cells: pl.Series) -> float:
    """Return the share of the column's first cells that hold a date."""
    first = cells.drop_nulls().head(20).to_list()
    return sum(map(is_moment, first)) / max(1, len(first))


def _from_fields(columns: list[pl.Series]) -> pl.Series:
    """Join columns of year, month and day, in any order, and then those of the time."""
    day = pl.concat_str(columns[:3], separator="-")
    if len(columns) <= 3:
        return pl.select(day).to_series()
    clock = pl.concat_str(columns[3:], separator=":")
    clock = pl.when(clock.str.contains(":", literal=True)).then(clock).otherwise(clock + ":00")
    return pl.select(pl.concat_str(day, clock, separator=" ")).to_series()
