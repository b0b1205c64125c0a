"""The charts of a charcoal project."""

import numpy as np
import polars as pl
from markupsafe import Markup
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from checker.report import formats
from checker.report.charts.canvas import (
    AMBER,
    BLUE,
    GREEN,
    GREY,
    INK,
    PALE,
    RED,
    Canvas,
    canvas,
    clock,
    shorten,
    time_axis,
)
from checker.result.charcoal import EmissionFactor, Fit, GasUse, KilnFamily
from checker.units.table import ICE_POINT

_FACTOR = "kg CH4 per t of dry raw material"
_COLUMNS = 500  # about one for each dot that a printer can tell apart at a glance
_LEAST_SHARE = 0.12  # the height of a mark for any time at all, however short
_VENTED = {"off": ("Off", AMBER), "unrecorded": ("No reading", RED)}
_LABELS = -0.205  # where a row's name starts, as a share of the axes' width


def families(rows: list[KilnFamily]) -> Markup:
    """A row for each family: its runs, their band of variation, and what was kept."""
    with canvas(0.55 * len(rows) + 0.7) as chart:
        chart.margins(left=1.15, right=0.15, top=0.24, bottom=0.42)
        axes = chart.figure.subplots()
        axes.use_sticky_edges = False
        for row, family in enumerate(rows):
            _draw_family(axes, row, family)
        axes.set(ylim=(len(rows) - 0.5, -0.5), yticks=[])
        axes.set_xlabel(_FACTOR, color=GREY)
        axes.spines["left"].set_visible(False)
        keys: list[Artist] = [
            Line2D([], [], marker="o", ms=4, lw=0, c=BLUE, label="Run kept"),
            Line2D([], [], marker="o", ms=4, lw=0, c=GREY, mfc="white", label="Not kept"),
            Patch(color=PALE, label="Mean ± standard deviation"),
            Line2D([], [], lw=0.8, c=RED, dashes=(2, 1), label="Quartile"),
            Line2D([], [], lw=1.6, c=GREEN, label="Family's factor"),
        ]
        _legend(chart, keys)
        return chart.svg("The test runs of each family, and those that were kept")


def _draw_family(axes: Axes, row: int, family: KilnFamily) -> None:
    words = shorten(family.id, 20)
    if family.variation is not None:
        words += f"\nCV {formats.percent(family.variation, places=1)}"
    axes.text(_LABELS, row, words, transform=axes.get_yaxis_transform(), va="center")
    if family.mean_kg_t is not None and (spread := family.deviation_kg_t):
        axes.barh(row, 2 * spread, 0.66, left=family.mean_kg_t - spread, color=PALE, lw=0)
    ends = (row - 0.42, row + 0.42)
    if family.cut_off_kg_t is not None and (family.quantile or 1) < 1:
        axes.plot([family.cut_off_kg_t] * 2, ends, c=RED, lw=0.8, dashes=(2, 1))
    if family.factor_kg_t is not None:
        axes.plot([family.factor_kg_t] * 2, ends, c=GREEN, lw=1.6)
    # Each run has a height of its own, so that equal factors do not hide one another.
    heights = np.linspace(-0.24, 0.24, len(family.runs)) if family.runs[1:] else [0.0]
    for kept, edge, face in [(True, BLUE, BLUE), (False, GREY, "white")]:
        points = [
            (run.factor_kg_t, row + height)
            for run, height in zip(family.runs, heights, strict=True)
            if run.factor_kg_t is not None and run.kept is kept
        ]
        axes.plot(*np.reshape(points, (-1, 2)).T, "o", ms=4, mec=edge, mfc=face, mew=0.7)


def regression(factor: EmissionFactor, fit: Fit) -> Markup:
    trials, kilns = (
        np.array([(p.temperature_c, p.factor_kg_t) for p in points], float).reshape(-1, 2).T
        for points in (fit.trials, fit.kilns)
    )
    span = np.array([trials[0].min(), trials[0].max()])
    with canvas(2.6) as chart:
        chart.margins(left=0.6, right=0.15, top=0.24, bottom=0.42)
        axes = chart.figure.subplots()
        axes.axvspan(*span, color=PALE, alpha=0.5, lw=0, label="Trials' range")
        axes.plot(span, fit.slope * span + fit.intercept, c=INK, lw=0.8, label="Least squares")
        axes.plot(*trials, "o", ms=4, c=BLUE, label="Trial")
        # Kilns have a temperature but no methane reading, so they stand on the axis. A mark
        # for each degree is all that the eye can part.
        marks = np.unique(kilns[0][~np.isnan(kilns[0])].round())
        name, foot = "Batch" if fit.per_batch else "Field kiln", axes.get_xaxis_transform()
        axes.plot(marks, [0.035] * len(marks), "|", c=AMBER, ms=8, transform=foot, label=name)
        if fit.mean_temperature_c is not None:
            axes.axvline(fit.mean_temperature_c, c=AMBER, lw=0.8, dashes=(4, 2), label="Their mean")
        if factor.factor_kg_t is not None:
            axes.axhline(factor.factor_kg_t, c=GREEN, lw=1.2, label="Factor used")
        axes.margins(x=0.03, y=0.14)
        axes.set_xlabel("Temperature, °C", color=GREY)
        axes.set_ylabel(_FACTOR, color=GREY)
        _legend(chart, axes.get_legend_handles_labels()[0])
        return chart.svg(f"Methane against temperature in the trials for the {factor.side} factor")


def timeline(use: GasUse) -> Markup:
    """The flame, the metered methane, and the share of the time that counts as vented."""
    signals = {}
    if use.use == "flared":
        signals["Flame\n°C"] = pl.col("temperature_K") - ICE_POINT
    if use.method == "metered":
        signals["Methane\nkg/h"] = pl.col("methane_t") / pl.col("hours") * 1000
    columns = _reduce(use.intervals, list(signals.values()))
    starts = [clock(start) for start in columns["start"]]
    edges = np.column_stack([starts, [*starts[1:], clock(columns["end"][-1])]]).ravel()

    def steps(name: str) -> np.ndarray:
        return np.repeat(columns[name].cast(pl.Float64).to_numpy(), 2)

    with canvas(0.95 * len(signals) + 1.0) as chart:
        chart.margins(left=1.15, right=0.25, top=0.24, bottom=0.25)
        heights = [*(1 for _ in signals), 0.45]
        *panels, strip = chart.figure.subplots(
            len(heights), sharex=True, height_ratios=heights, squeeze=False
        )[:, 0]
        for index, axes in enumerate(panels):
            axes.fill_between(edges, steps(f"low {index}"), steps(f"high {index}"), color=BLUE)
            axes.collections[0].set_linewidth(0.4)
            axes.locator_params("y", nbins=4)
            axes.tick_params("x", length=0)
        for axes, words in zip([*panels, strip], [*signals, "Share of\nthe time"], strict=True):
            axes.text(_LABELS, 0.5, words, transform=axes.transAxes, va="center")
        strip.fill_between(edges[[0, -1]], 0, 1, color=GREEN, lw=0)
        keys: list[Artist] = [Patch(color=GREEN, label="On")]
        floor = np.zeros_like(edges)
        for status, (label, colour) in _VENTED.items():
            share = steps(status)
            height = np.where(share > 0, np.maximum(share, _LEAST_SHARE), 0)
            strip.fill_between(edges, floor, floor + height, where=share > 0, color=colour, lw=0.3)
            keys.append(Patch(color=colour, label=label))
            floor += height
        if use.flame_limit_c is not None:
            limit = f"Limit, {formats.number(use.flame_limit_c)} °C"
            line = panels[0].axhline(use.flame_limit_c, c=RED, lw=0.7, dashes=(4, 2), label=limit)
            keys.insert(0, line)
        strip.set(ylim=(0, 1), yticks=[])
        time_axis(strip, columns["start"][0], columns["end"][-1])
        _legend(chart, keys)
        return chart.svg("When the gas was burnt, and when it counts as vented")


def _reduce(intervals: pl.LazyFrame, signals: list[pl.Expr]) -> pl.DataFrame:
    size = max(1, round(intervals.select(pl.len()).collect().item() / _COLUMNS))
    columns = (
        intervals.with_row_index("column")
        .group_by(pl.col("column") // size)
        .agg(
            pl.min("start"),
            pl.max("end"),
            *(signal.min().alias(f"low {index}") for index, signal in enumerate(signals)),
            *(signal.max().alias(f"high {index}") for index, signal in enumerate(signals)),
            *((pl.col("status") == status).mean().alias(status) for status in _VENTED),
        )
    )
    return columns.sort("column").collect()


def _legend(chart: Canvas, keys: list[Artist]) -> None:
    chart.figure.legend(handles=keys, loc="upper right", ncols=len(keys), labelcolor=GREY)
