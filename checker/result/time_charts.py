"""Reduce a table of intervals to the few hundred columns that a chart can show."""

from collections.abc import Sequence
from datetime import datetime

import polars as pl

from checker.frozen import Frozen
from checker.result.sections import Band, Limit, Panel, State, Strip, TimeChart, Tone

COLUMNS = 300  # about as many as the eye can tell apart across a page


class Reading(Frozen):
    """What a panel shows. `value` is in `unit`, as are the limits and bands."""

    label: str
    unit: str
    value: pl.Expr
    limits: Sequence[Limit] = ()
    bands: Sequence[Band] = ()


class States(Frozen):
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
    """Return a chart of `intervals`, which are in the order of time and have `start` and `end`."""
    values = {
        _reading(i): pl.when(reading.value.is_finite()).then(reading.value)
        for i, reading in enumerate(readings)
    }
    states = {
        _state(i, j): holds.fill_null(False)
        for i, strip in enumerate(strips)
        for j, (_, _, holds) in enumerate(strip.states)
    }
    empty = TimeChart(
        title=title,
        start=datetime.min,
        end=datetime.min,
        panels=[
            Panel(
                label=reading.label,
                unit=reading.unit,
                low=[],
                high=[],
                limits=list(reading.limits),
                bands=list(reading.bands),
            )
            for reading in readings
        ],
        strips=[
            Strip(
                label=strip.label,
                otherwise=strip.otherwise,
                states=[
                    State(label=label, tone=tone, shares=[]) for label, tone, _ in strip.states
                ],
            )
            for strip in strips
        ],
    )
    return refill(empty, intervals.select("start", "end", **values, **states))[0]


def refill(chart: TimeChart, intervals: pl.LazyFrame) -> tuple[TimeChart, list[datetime]]:
    """Return the chart drawn from all or a part of its own `intervals`, and its columns' starts.

    Each column keeps the lowest and the highest reading in it, so that no spike is averaged away.
    """
    count = pl.len().cast(pl.Int64)
    column = pl.int_range(count) * pl.min_horizontal(count, COLUMNS) // count
    readings = pl.selectors.starts_with("reading ")
    columns = (
        intervals.with_columns(column=column.set_sorted())
        .group_by("column", maintain_order=True)
        .agg(
            pl.first("start"),
            pl.last("end"),
            readings.min().round_sig_figs(6).name.prefix("low "),
            readings.max().round_sig_figs(6).name.prefix("high "),
            pl.selectors.starts_with("state ").mean().round_sig_figs(3),
        )
        .collect()
        .to_dict(as_series=False)
    )
    panels = [
        panel.model_copy(update={end: columns[f"{end} {_reading(i)}"] for end in ("low", "high")})
        for i, panel in enumerate(chart.panels)
    ]
    strips = []
    for i, strip in enumerate(chart.strips):
        states = [
            state.model_copy(update={"shares": columns[_state(i, j)]})
            for j, state in enumerate(strip.states)
        ]
        strips.append(strip.model_copy(update={"states": states}))
    span = {"start": columns["start"][0], "end": columns["end"][-1]}
    filled = {**span, "panels": panels, "strips": strips, "intervals": intervals}
    return chart.model_copy(update=filled), columns["start"]


def _reading(panel: int) -> str:
    return f"reading {panel}"


def _state(strip: int, state: int) -> str:
    return f"state {strip} {state}"
