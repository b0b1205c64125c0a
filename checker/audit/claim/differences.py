"""Where a claimed column of F departs from the recomputed one, interval by interval."""

from typing import Any

import polars as pl

from checker.audit.forensics.signal import resolution_of
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.claims import CLAIMED_TONNES
from checker.engine.sums import column_sums
from checker.result.claims import Difference
from checker.result.findings import Rows

_LISTED_INTERVALS = 10


def rounding_of(calculation: StreamCalculation) -> float:
    """Return the most that the rounding of the claimed column moves one interval, in tonnes."""
    claimed = calculation.intervals["claimed_flow"].drop_nulls().to_numpy()
    # A column with few values shows no rounding: the steps between them are the plant's own.
    step = min(resolution_of(claimed), 1.0)
    return step / 2 * calculation.setting.grid.hours / 1000


def blank_intervals(calculation: StreamCalculation) -> dict[str, Any]:
    """Return the fields of a `Claim` that sum up the intervals in which one side is blank."""
    blank = CLAIMED_TONNES.is_null() & (pl.col("mass") > 0)
    unsupported = pl.col("mass").is_null() & (CLAIMED_TONNES != 0)
    rows = calculation.intervals.lazy().select(
        blank_hours=pl.when(blank).then("hours"),
        blank_t=pl.when(blank).then("mass"),
        unsupported_hours=pl.when(unsupported).then("hours"),
        unsupported_t=pl.when(unsupported).then(CLAIMED_TONNES),
    )
    return column_sums(rows)


def largest_differences(calculation: StreamCalculation) -> list[Difference]:
    """Return the intervals that differ most, of those in which both sides have a value."""
    frame, size = calculation.intervals, pl.col("difference_t").abs()
    largest = (
        frame.lazy()
        .select(difference_t=CLAIMED_TONNES - pl.col("mass"))
        .with_row_index()
        .filter(size > rounding_of(calculation) + 1e-12)
        .top_k(_LISTED_INTERVALS, by=[size, "index"], reverse=[False, True])
        .sort(size, "index", descending=[True, False])
        .collect()
    )
    rows = frame[largest["index"]].select(
        *("start", "end", "status", "reason", largest["difference_t"]),
        claimed_kg_h="claimed_flow",
        recomputed_kg_h="mass_flow",
    )
    trace = calculation.log.trace
    differences = []
    for row in rows.iter_rows(named=True):
        first, stop = (trace["start"].search_sorted(row[end], "left") for end in ("start", "end"))
        logged = trace[first:stop].group_by("file", maintain_order=True)
        places = logged.agg(first=pl.min("row"), last=pl.max("row")).iter_rows(named=True)
        differences.append(Difference(**row, sources=[Rows(**place) for place in places]))
    return differences
