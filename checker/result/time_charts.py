"""Reduce a table of intervals to the few hundred columns that a chart can show."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from checker.result.sections import Band, Limit, Panel, State, Strip, TimeChart, Tone

COLUMNS = 300  # about as many as the eye can tell apart across a page


@dataclass(frozen=True)
class Reading:
    """What a panel shows. `value` is in `unit`, as are the limits and bands."""

    label: str
    unit: str
    value: pl.Expr
    limits: Sequence[Limit] = ()
    bands: Sequence[Band] = ()


@dataclass(frozen=True)
class States:
    """What a strip shows: for each state its label, its tone, and when an interval is in it."""

    label: str
    states: Sequence[tuple[str, Tone, pl.Expr]]
    otherwise: str | None = None


def over_time(
    title: str,
    intervals: pl.LazyFrame,
    readings: Sequence[Reading] = (),
    strips: Sequence[States] = (),
) -> TimeChart:
    """Return a chart of `intervals`, which are in the order of time and have `start` and `end`.

    Each column keeps the lowest and the highest reading in it, so that no spike is averaged away.
    """
    count = pl.len().cast(pl.Int64)
    column = pl.int_range(count) * pl.min_horizontal(count, COLUMNS) // count
    values = {f"reading {i}": reading.value for i, reading in enumerate(readings)}
    states = {
        f"state {i} {j}": holds.fill_null(False)
        for i, strip in enumerate(strips)
        for j, (_, _, holds) in enumerate(strip.states)
    }
    finite = {name: pl.when(value.is_finite()).then(value) for name, value in values.items()}
    columns = (
        intervals.select("start", "end", column=column.set_sorted(), **finite, **states)
        .group_by("column", maintain_order=True)
        .agg(
            pl.first("start"),
            pl.last("end"),
            *(pl.min(name).round_sig_figs(6).alias(f"low {name}") for name in values),
            *(pl.max(name).round_sig_figs(6).alias(f"high {name}") for name in values),
            *(pl.mean(name).round_sig_figs(3) for name in states),
        )
        .collect()
    )
    return TimeChart(
        title=title,
        start=columns["start"][0],
        end=columns["end"][-1],
        panels=[
            Panel(
                label=reading.label,
                unit=reading.unit,
                low=columns[f"low {name}"].to_list(),
                high=columns[f"high {name}"].to_list(),
                limits=list(reading.limits),
                bands=list(reading.bands),
            )
            for name, reading in zip(values, readings, strict=True)
        ],
        strips=[
            Strip(
                label=strip.label,
                otherwise=strip.otherwise,
                states=[
                    State(label=label, tone=tone, shares=columns[f"state {i} {j}"].to_list())
                    for j, (label, tone, _) in enumerate(strip.states)
                ],
            )
            for i, strip in enumerate(strips)
        ],
    )
