"""The charts of a gas stream, all on one time axis."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl
from markupsafe import Markup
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
from checker.result.streams import Signal, StreamResult

_COLUMNS = 500  # about one for each dot that a printer can tell apart at a glance
_GAPS = {"unquantified": ("No mass flow", RED), "substituted": ("Substituted", AMBER)}
_COVERAGE = {True: ("Covered", GREEN), False: ("Not covered", RED), None: ("No records", PALE)}
_LEAST_SHARE = 0.12  # the height of a mark for any gap at all, however short


@dataclass(frozen=True)
class Overview:
    """A stream's intervals, reduced to a few hundred columns."""

    stream: StreamResult
    columns: pl.DataFrame

    @cached_property
    def edges(self) -> np.ndarray:
        """The start and the end of each column in turn."""
        starts = [clock(start) for start in self.columns["start"]]
        ends = [*starts[1:], clock(self.columns["end"][-1])]
        return np.column_stack([starts, ends]).ravel()

    def steps(self, name: str) -> np.ndarray:
        return np.repeat(self.columns[name].cast(pl.Float64).to_numpy(), 2)

    def lay_time(self, axes: Axes) -> None:
        time_axis(axes, self.columns["start"][0], self.columns["end"][-1])


def overview(stream: StreamResult) -> Overview:
    total = stream.hours.measured + stream.hours.substituted + stream.hours.unquantified
    first = stream.intervals.select("start", "hours").head(1).collect()
    size = max(1, round(total / first["hours"].item() / _COLUMNS))
    readings = [signal.column for signal in stream.signals]
    columns = (
        stream.intervals.with_row_index("column")
        .group_by(pl.col("column") // size)
        .agg(
            pl.min("start"),
            pl.max("end"),
            *(pl.min(name).alias(f"low {name}") for name in readings),
            *(pl.max(name).alias(f"high {name}") for name in readings),
            *((pl.col("status") == status).mean().alias(status) for status in _GAPS),
            *(pl.col(device.column).fill_null(False).mean() for device in stream.devices),
        )
        .sort("column")
    )
    return Overview(stream, columns.collect())


def readings(view: Overview) -> Markup:
    signals, edges = view.stream.signals, view.edges
    with canvas(0.95 * len(signals) + 0.85) as chart:
        _margins(chart)
        heights = [*(1 for _ in signals), 0.3]
        *panels, strip = chart.figure.subplots(
            len(heights), sharex=True, height_ratios=heights, squeeze=False
        )[:, 0]
        for axes, signal in zip(panels, signals, strict=True):
            _draw_signal(axes, view, signal)
        floor = np.zeros_like(edges)
        for status, (_, colour) in _GAPS.items():
            share = view.steps(status)
            height = np.where(share > 0, np.maximum(share, _LEAST_SHARE), 0)
            strip.fill_between(edges, floor, floor + height, where=share > 0, color=colour, lw=0.3)
            floor += height
        strip.set(ylim=(0, 1), yticks=[])
        _name(strip, "Gaps")
        view.lay_time(strip)
        _legend(chart, [Patch(color=colour, label=label) for label, colour in _GAPS.values()])
        return chart.svg(f"Readings of {view.stream.id} over the period, with limits and gaps")


def _draw_signal(axes: Axes, view: Overview, signal: Signal) -> None:
    low, high = (
        (view.steps(f"{end} {signal.column}") - signal.offset) / signal.scale
        for end in ("low", "high")
    )
    axes.fill_between(view.edges, low, high, color=BLUE, lw=0.4)
    for label, limit in signal.limits.items():
        axes.axhline(limit, color=RED, lw=0.7, dashes=(4, 2))
        words = f"{label}, {formats.number(limit)} {signal.unit}"
        where = axes.get_yaxis_transform()
        axes.text(0.005, limit, words, transform=where, va="bottom", color=RED, size=7)
    axes.margins(y=0.18 if signal.limits else 0.08)
    axes.locator_params("y", nbins=4)
    axes.grid(axis="y", color=PALE, lw=0.4)
    axes.set_axisbelow(True)
    axes.tick_params("x", length=0)
    _name(axes, f"{signal.label}\n{signal.unit}")


def calibrations(view: Overview) -> Markup:
    records, start = view.stream.instruments, view.columns["start"][0]
    with canvas(0.34 * len(records) + 0.5) as chart:
        _margins(chart)
        axes = chart.figure.subplots()
        for row, record in enumerate(records):
            for covered, (_, colour) in _COVERAGE.items():
                bars = [
                    (clock(stretch.start), clock(stretch.end) - clock(stretch.start))
                    for stretch in record.stretches
                    if stretch.covered is covered
                ]
                axes.broken_barh(bars, (row - 0.22, 0.44), color=colour, lw=0.3)
            days = np.array(record.calibrations, dtype="datetime64[D]")
            axes.plot(days, [row] * len(days), "D", color=INK, mec="white", mew=0.5, ms=4.5)
            if earlier := [day for day in record.calibrations if day < start.date()]:
                where, words = axes.get_yaxis_transform(), f" last on {max(earlier)}"
                axes.text(0, row - 0.25, words, transform=where, va="bottom", color=GREY, size=6)
        _rows(axes, [record.instrument or record.reading for record in records])
        view.lay_time(axes)
        keys = [Patch(color=colour, label=label) for label, colour in _COVERAGE.values()]
        _legend(chart, [Line2D([], [], marker="D", ms=4, lw=0, c=INK, label="Calibration"), *keys])
        return chart.svg("When each instrument was calibrated, and which days that covers")


def devices(view: Overview) -> Markup:
    records, edges = view.stream.devices, view.edges
    with canvas(0.38 * len(records) + 0.5) as chart:
        _margins(chart)
        axes = chart.figure.subplots()
        for row, device in enumerate(records):
            off = 1 - view.steps(device.column)
            off = np.where(off > 0, np.maximum(off, _LEAST_SHARE), 0)
            top = row - 0.35
            axes.fill_between(edges[[0, -1]], top, top + 0.7, color=GREEN, lw=0)
            axes.fill_between(edges, top, top + 0.7 * off, where=off > 0, color=AMBER, lw=0.3)
        _rows(axes, [device.id for device in records])
        view.lay_time(axes)
        keys = {"Operating": GREEN, "Off, or no status": AMBER}
        _legend(chart, [Patch(color=colour, label=label) for label, colour in keys.items()])
        return chart.svg("When each device operated")


def _margins(chart: Canvas) -> None:
    chart.margins(left=1.15, right=0.15, top=0.22, bottom=0.25)


def _name(axes: Axes, words: str) -> None:
    axes.text(-0.205, 0.5, words, transform=axes.transAxes, va="center", color=INK)


def _rows(axes: Axes, names: list[str]) -> None:
    for row, name in enumerate(names):
        axes.text(-0.205, row, shorten(name, 20), transform=axes.get_yaxis_transform(), va="center")
    axes.set(ylim=(len(names) - 0.5, -0.7), yticks=[])
    axes.spines["left"].set_visible(False)


def _legend(chart: Canvas, keys: list[Patch | Line2D]) -> None:
    chart.figure.legend(handles=keys, loc="upper right", ncols=len(keys), labelcolor=GREY)
