"""Find two streams of one gas that count the same metered flow."""

from collections.abc import Iterator, Sequence, Set
from itertools import takewhile
from typing import Any

import polars as pl

from checker.calculations.mass_flow.audit_tables import OVERLAPS
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.sensors import slots_served
from checker.engine.sums import sum_of
from checker.engine.tables import Facts


def overlap_facts(
    calculation: StreamCalculation, all_streams: Sequence[StreamCalculation]
) -> Facts:
    """Hold a stream against each earlier one of its gas, so that a pair is reported once."""
    setting = calculation.setting
    place = setting.stream.readings.place_of("flow")
    rows = [
        {"subject": other.setting.stream.id, "file": place.file, "row": place.row}
        | {"same_column": _share_a_column(calculation, other), "mass": calculation.total("mass")}
        | _equal_readings(calculation, other)
        for other in takewhile(lambda other: other is not calculation, all_streams)
        if other.setting.stream.gas == setting.stream.gas
    ]
    return setting.facts(OVERLAPS, setting.rows(OVERLAPS, rows))


def _share_a_column(one: StreamCalculation, other: StreamCalculation) -> bool:
    """Return whether one column of one file gives both streams their flow at the same time."""
    return any(
        ours & theirs and max(our_start, their_start) < min(our_end, their_end)
        for ours, our_start, our_end in _flow_columns(one)
        for theirs, their_start, their_end in _flow_columns(other)
    )


def _flow_columns(calculation: StreamCalculation) -> Iterator[tuple[Set[object], int, int]]:
    """Yield the columns that each entry of the flow was read from, and the instants it serves."""
    grid = calculation.setting.grid
    for index, entry in enumerate(calculation.setting.stream.readings.flow.entries):
        first, stop = slots_served(grid, entry)
        start, end = (grid.origin + slot * grid.step for slot in (first, stop))
        yield calculation.log.origins.get(("flow", index), set()), start, end


def _equal_readings(one: StreamCalculation, other: StreamCalculation) -> dict[str, Any]:
    """Measure how much of two flows is the same, as it is when a file was copied and renamed.

    Only readings that differ from the one before are compared, since two meters that are at
    rest, or at one set point, agree honestly.
    """

    def moving(calculation: StreamCalculation) -> pl.LazyFrame:
        flow = pl.col("logged_flow")
        frame = calculation.intervals.lazy().select("start", "hours", flow)
        return frame.filter(flow > 0, flow != flow.shift())

    same = pl.col("logged_flow") == pl.col("logged_flow_right")
    both = moving(one).join(moving(other), on="start", maintain_order="left")
    pairs = both.select("hours", same=same).collect()
    return {"compared": sum_of(pairs, pl.col("hours")), "same_share": pairs["same"].mean()}
