"""Option B.1: which efficiency tests count, and each year's efficiency by equation 1."""

from datetime import datetime
from itertools import count, pairwise, takewhile

import polars as pl

from checker.calculations.calibration_cover import add_months, add_span
from checker.calculations.common import origin
from checker.calculations.flaring.setting import FlareSetting, Row
from checker.calculations.flaring.tables import TESTS, YEARS
from checker.engine.sums import sum_of
from checker.project.flaring import EfficiencyTest
from checker.readers.time.grid import HOUR


def hours_of_history(flare: FlareSetting) -> float:
    """Return how many hours before the period the tests need the flow of."""
    grid = flare.gas.grid
    starts = (grid.instant(_history_start(flare, test.start)) for test in flare.flaring.tests)
    earliest = grid.instant(_history_start(flare, flare.gas.project.period.starts_at))
    return (grid.origin - max(min(starts, default=grid.origin), earliest)) / HOUR


def find_tests(flare: FlareSetting, minutes: pl.DataFrame, flows: pl.DataFrame) -> pl.DataFrame:
    """Return the tests table. `flows` has the `slot` and `flow` of the period and before it."""
    tests = sorted(flare.flaring.tests, key=lambda test: flare.gas.grid.instant(test.start))
    rows = [_test_row(flare, test, minutes, flows) for test in tests]
    return flare.settle(TESTS, flare.rows(TESTS, rows), "unburnt_share", "valid")


def find_years(flare: FlareSetting, minutes: pl.DataFrame, tests: pl.DataFrame) -> pl.DataFrame:
    """Return the years table. A test belongs to the year in which it starts."""
    grid, period = flare.gas.grid, flare.gas.project.period
    anniversaries = (_add_months(period.starts_at, 12 * years) for years in count())
    rows = []
    for first, following in takewhile(lambda y: y[0] < period.ends_at, pairwise(anniversaries)):
        start, end = (grid.moment(grid.instant(m)) for m in (first, min(following, period.ends_at)))
        in_year = pl.col("start").is_between(start, end, closed="left")
        valid = tests.filter(in_year, "valid")
        starts = valid["start"].to_list()
        rows.append(
            {
                "file": flare.flaring.place.file,
                "row": flare.flaring.place_of("tests").row,
                "start": start,
                "end": end,
                "whole_year": following <= period.ends_at,
                "valid_tests": valid.height,
                "mean_unburnt_share": valid["unburnt_share"].mean(),
                "first_to_last": _months_between(starts[0], starts[-1]) if starts else None,
                "longest_wait": max((_months_between(*p) for p in pairwise(starts)), default=None),
                "mass": sum_of(minutes, pl.col("mass").filter(in_year)),
            }
        )
    return flare.settle(YEARS, flare.rows(YEARS, rows), "tested_efficiency")


def efficiency_of_each_interval(years: pl.DataFrame) -> pl.Expr:
    year = pl.lit(years["start"]).search_sorted(pl.col("start"), "right") - 1
    return pl.lit(years["tested_efficiency"]).gather(year)


def _test_row(
    flare: FlareSetting, test: EfficiencyTest, minutes: pl.DataFrame, flows: pl.DataFrame
) -> Row:
    grid, slot = flare.gas.grid, pl.col("slot")
    start, end = grid.instant(test.start), grid.instant(test.end)
    # The test's ends are measured in slots, so that an interval which it cuts counts in part.
    first, stop = (start - grid.origin) / grid.step, (end - grid.origin) / grid.step
    place = slot.cast(pl.Float64)
    share = (place + 1).clip(first, stop) - place.clip(first, stop)
    history_start = _history_start(flare, test.start)
    before = slot.is_between(grid.slot_from(history_start), int(first // 1), closed="left")
    logged = flows.drop_nulls("flow")
    flow = logged.select(
        mean_flow=pl.col("flow").filter(share > 0).mean(),
        earlier_flow=pl.col("flow").filter(before).mean(),
        history_complete=slot.min() <= grid.slot_from(history_start) + grid.slots_in(24 * HOUR),
        history_share=before.sum() / max(int(first // 1) - grid.slot_from(history_start), 1),
    )
    in_period = grid.origin <= start and end <= grid.finish
    return {
        **origin(test),
        **flow.row(0, named=True),
        "start": grid.moment(start),
        "end": grid.moment(end),
        "duration": (end - start) / HOUR,
        "in_period": in_period,
        "accredited_lab": test.accredited_lab,
        "inlet": sum_of(minutes, pl.col("mass") * share) if in_period else None,
        "unburnt": test.exhaust_methane.value,
    }


def _history_start(flare: FlareSetting, moment: datetime) -> datetime:
    """Return the start of the months whose mean flow a test at this moment must exceed."""
    span = flare.pack.text.parameters["test_flow_history"].value
    return datetime.combine(add_span(moment.date(), span, sign=-1), moment.timetz())


def _add_months(moment: datetime, months: int) -> datetime:
    return datetime.combine(add_months(moment.date(), months), moment.time())


def _months_between(earlier: datetime, later: datetime) -> float:
    """Return the calendar months from one day to another, with the odd days as a fraction."""
    first, last = earlier.date(), later.date()
    months = (last.year - first.year) * 12 + last.month - first.month
    months -= add_months(first, months) > last
    reached, following = add_months(first, months), add_months(first, months + 1)
    return months + (last - reached) / (following - reached)
