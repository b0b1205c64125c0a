"""Readings and states over time, one above another on a shared axis."""

from collections.abc import Sequence
from datetime import UTC, datetime, tzinfo
from itertools import groupby

from checker.frozen import Frozen
from checker.report import formats
from checker.report.charts.axes import Scale, time_ticks
from checker.report.charts.drawing import (
    BLUE,
    COLOURS,
    GREEN,
    GREY,
    INK,
    PALE,
    SHADE,
    Drawing,
    Key,
    Pen,
    Point,
)
from checker.result.sections import Panel, Strip, TimeChart

LEFT, RIGHT = 36.0, 14.0  # the margins, which hold the axes' numbers
_STRIP = 9.0  # its height
_LEAST_SHARE = 0.25  # of a strip's height, so that the shortest gap can still be seen


class PanelStyle(Frozen):
    """How large a panel is drawn. The defaults suit paper."""

    height: float = 50.0
    gap: float = 4.0  # below it
    line: float = 0.4  # the width of the readings' outline


def draw_time_chart(drawing: Drawing, chart: TimeChart, style: PanelStyle | None = None) -> None:
    zone = chart.start.tzinfo or UTC
    ends = _seconds(chart.start, zone), _seconds(chart.end, zone)
    across = Scale(*ends, LEFT, drawing.width - RIGHT)
    for panel in chart.panels:
        _draw_panel(drawing, panel, across, style or PanelStyle())
    keys: list[Key] = []
    for strip in chart.strips:
        earlier, keys = keys, [*keys, *_keys(strip)]
        drawing.heading(strip.label, [key for key in _keys(strip) if key not in earlier])
        _draw_strip(drawing, strip, across, zone)
    y, axis = drawing.height, Pen(GREY)
    drawing.line([(across.start, y), (across.end, y)], axis)
    for when, label in time_ticks(chart.start, chart.end, int(drawing.width / 50)):
        for seconds in _times_shown(when, zone):
            if across.low <= seconds <= across.high:
                x = across(seconds)
                drawing.line([(x, y), (x, y + 2.5)], axis)
                drawing.text(x, y + 8, label, "middle")
    drawing.height += 14


def _seconds(when: datetime, zone: tzinfo) -> float:
    """Return a time as a number of seconds. One without a zone is by the site's clock."""
    return when.replace(tzinfo=when.tzinfo or zone).timestamp()


def _times_shown(when: datetime, zone: tzinfo) -> list[float]:
    """Return when the site's clock showed this time: twice, or never, where it is changed."""
    first, second = (_seconds(when.replace(fold=fold), zone) for fold in (0, 1))
    return sorted({first, second}) if first <= second else []


def _draw_panel(drawing: Drawing, panel: Panel, across: Scale, style: PanelStyle) -> None:
    def amount(value: float) -> str:
        return f"{formats.number(value)} {panel.unit}".strip()

    keys = [
        Key(f"{band.label}, {formats.number(band.low)} to {amount(band.high)}", SHADE)
        for band in panel.bands
    ]
    keys += [
        Key(f"{limit.label}, {amount(limit.value)}", COLOURS[limit.tone], "dashes")
        for limit in panel.limits
    ]
    # A pen is drawn when it is first used, so the shading is named before the readings.
    drawing.outlines.setdefault(Pen(SHADE, 0.4, fill=SHADE), [])
    drawing.heading(", ".join(filter(None, (panel.label, panel.unit))), keys)
    drawing.height += 2  # the highest number on the axis must not touch the heading
    values = [value for value in (*panel.low, *panel.high) if value is not None]
    values += [limit.value for limit in panel.limits]
    values += [end for band in panel.bands for end in (band.low, band.high)]
    up = Scale.around(values, drawing.height + style.height, drawing.height)
    for band in panel.bands:
        drawing.box(across.start, up(band.low), across.end, up(band.high), SHADE)
    for y, label in up.ticks(4):
        drawing.line([(across.start, y), (across.end, y)], Pen(PALE, 0.4))
        drawing.text(across.start - 4, y, label, "end")
    lows, highs = ([v if v is None else up(v) for v in side] for side in (panel.low, panel.high))
    for outline in _bands(lows, highs, across):
        drawing.line(outline, Pen(BLUE, style.line, fill=BLUE))
    for limit in panel.limits:
        pen = Pen(COLOURS[limit.tone], 0.7, dashed=True)
        drawing.line([(across.start, up(limit.value)), (across.end, up(limit.value))], pen)
    drawing.height += style.height + style.gap


def _bands(
    lows: Sequence[float | None], highs: Sequence[float | None], across: Scale
) -> list[list[Point]]:
    """Return an outline round each run of columns that have readings."""
    edge = Scale(0, len(lows), across.start, across.end)
    columns = [
        (index, low, high)
        for index, (low, high) in enumerate(zip(lows, highs, strict=True))
        if low is not None and high is not None
    ]
    outlines = []
    for _, adjacent in groupby(enumerate(columns), lambda entry: entry[1][0] - entry[0]):
        run = [column for _, column in adjacent]
        sides = []
        for heights in ([high for *_, high in run], [low for _, low, _ in run]):
            middles = [(edge(run[0][0] + i + 0.5), y) for i, y in enumerate(heights)]
            sides.append([(edge(run[0][0]), heights[0]), *middles])
            sides[-1].append((edge(run[-1][0] + 1), heights[-1]))
        outlines.append(sides[0] + sides[1][::-1])
    return outlines


def _keys(strip: Strip) -> list[Key]:
    keys = [Key(strip.otherwise, GREEN)] if strip.otherwise else []
    keys += [Key(state.label, COLOURS[state.tone]) for state in strip.states if any(state.shares)]
    keys += [Key(span.label, COLOURS[span.tone]) for span in strip.spans]
    return keys + ([Key(strip.marks_label, INK, "diamond")] if strip.marks else [])


def _draw_strip(drawing: Drawing, strip: Strip, across: Scale, zone: tzinfo) -> None:
    def place(when: datetime) -> float:
        return min(max(across(_seconds(when, zone)), across.start), across.end)

    top, bottom = drawing.height, drawing.height + _STRIP
    # Each part is drawn in its own place, not over a background, so the pens' order is no matter.
    for span in strip.spans:
        drawing.box(place(span.start), top, place(span.end), bottom, COLOURS[span.tone])
    columns = list(zip(*(state.shares for state in strip.states), strict=True))
    if strip.otherwise and not columns:  # no other state ever held
        columns = [()]
    edge, index = Scale(0, len(columns), across.start, across.end), 0
    for heights, alike in groupby(map(_heights, columns)):
        left, index = edge(index), index + len(list(alike))
        floor = bottom
        for state, height in zip(strip.states, heights, strict=True):
            if height:
                ceiling = floor - height * _STRIP
                drawing.box(left, ceiling, edge(index), floor, COLOURS[state.tone])
                floor = ceiling
        if floor - top > 0.01:
            rest = GREEN if strip.otherwise else PALE
            drawing.line(
                [(left, top), (edge(index), top), (edge(index), floor), (left, floor)],
                Pen(rest, 0, fill=rest),
            )
    for when in strip.marks:
        if across.low <= _seconds(when, zone) <= across.high:
            drawing.mark(place(when), (top + bottom) / 2, "diamond", INK)
    drawing.height = bottom + 4


def _heights(shares: Sequence[float]) -> list[float]:
    """Return each state's share of the strip's height, in steps that let columns be joined."""
    heights = [max(round(share, 1), _LEAST_SHARE) if share else 0.0 for share in shares]
    return [height / max(sum(heights), 1) for height in heights]
