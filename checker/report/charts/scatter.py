"""Points and lines against two axes."""

from checker.report.charts.axes import Scale
from checker.report.charts.drawing import (
    COLOURS,
    GREY,
    INK,
    PALE,
    SHADE,
    Drawing,
    Key,
    Pen,
    shorten,
    text_width,
)
from checker.result.sections import ScatterChart, Series

_HEIGHT = 140.0
_ROW = 34.0


def draw_scatter(drawing: Drawing, chart: ScatterChart) -> None:
    limits = [*chart.x_limits, *chart.y_limits]
    keys = [Key(band.label, SHADE) for band in chart.x_bands]
    drawing.outlines.setdefault(Pen(SHADE, 0.4, fill=SHADE), [])  # so that it lies underneath
    drawing.outlines.setdefault(Pen(PALE, 0.4), [])
    keys += [Key(s.label, COLOURS[s.tone], s.mark) for s in chart.series if s.points]
    keys += [Key(limit.label, COLOURS[limit.tone], "dashes") for limit in limits]
    drawing.heading(chart.y_label, keys)
    across, up = _scales(drawing, chart)
    top, bottom = sorted((up.start, up.end))
    for band in chart.x_bands:
        drawing.box(across(band.low), top, across(band.high), bottom, SHADE)
    names = [(up(row), shorten(name, across.start - 6)) for row, name in enumerate(chart.rows)]
    for y, label in names or up.ticks(5):
        drawing.line([(across.start, y), (across.end, y)], Pen(PALE, 0.4))
        drawing.text(across.start - 4, y, label, "end", colour=INK if names else GREY)
    drawing.line([(across.start, bottom), (across.end, bottom)], Pen(GREY))
    for x, label in across.ticks(int(drawing.width / 60)):
        drawing.line([(x, bottom), (x, bottom + 2.5)], Pen(GREY))
        drawing.text(x, bottom + 8, label, "middle")
    for limit in chart.x_limits:
        x = across(limit.value)
        drawing.line([(x, top), (x, bottom)], Pen(COLOURS[limit.tone], 1, dashed=True))
    for limit in chart.y_limits:
        y = up(limit.value)
        pen = Pen(COLOURS[limit.tone], 1, dashed=True)
        drawing.line([(across.start, y), (across.end, y)], pen)
    for series in chart.series:
        _draw_series(drawing, series, across, up)
    drawing.text((across.start + across.end) / 2, bottom + 20, chart.x_label, "middle", INK)
    drawing.height = bottom + 27


def _scales(drawing: Drawing, chart: ScatterChart) -> tuple[Scale, Scale]:
    xs = [x for series in chart.series for x, _ in series.points]
    xs += [limit.value for limit in chart.x_limits]
    xs += [end for band in chart.x_bands for end in (band.low, band.high)]
    top, left = drawing.height, 36.0
    if chart.rows:
        left = min(max(map(text_width, chart.rows)) + 8, drawing.width / 3)
        up = Scale(-0.5, len(chart.rows) - 0.5, top, top + _ROW * len(chart.rows))
    else:
        ys = [y for series in chart.series if series.mark != "tick" for _, y in series.points]
        up = Scale.around([*ys, *(limit.value for limit in chart.y_limits)], top + _HEIGHT, top)
    return Scale.around(xs, left, drawing.width - 14), up


def _draw_series(drawing: Drawing, series: Series, across: Scale, up: Scale) -> None:
    colour, foot = COLOURS[series.tone], max(up.start, up.end) - 4
    points = [(across(x), foot if series.mark == "tick" else up(y)) for x, y in series.points]
    if series.mark in ("line", "dashes"):
        drawing.line(points, Pen(colour, 1, dashed=series.mark == "dashes"))
        return
    # Points that fall on one place are drawn once, however many there are.
    for x, y in dict.fromkeys((round(x * 2) / 2, round(y * 2) / 2) for x, y in points):
        drawing.mark(x, y, series.mark, colour)
