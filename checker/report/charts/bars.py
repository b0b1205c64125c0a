"""Bar charts and waterfalls. Both start at zero, so that a bar's length is true to its value."""

from checker.frozen import Frozen
from checker.report import formats
from checker.report.charts.axes import Scale
from checker.report.charts.drawing import (
    BLUE,
    COLOURS,
    GREEN,
    GREY,
    INK,
    LINE_HEIGHT,
    RED,
    Drawing,
    Pen,
    shorten,
    text_width,
)
from checker.result.sections import BarChart, Waterfall

_BAR = 8.0  # its thickness
_ROW = 14.0


class _Row(Frozen):
    label: str
    start: float
    end: float
    amount: str
    colour: str
    bold: bool = False


def draw_bars(drawing: Drawing, chart: BarChart) -> None:
    rows = [
        _Row(
            bar.label, 0, bar.value, f"{formats.number(bar.value)} {chart.unit}", COLOURS[bar.tone]
        )
        for bar in chart.bars
    ]
    _draw_rows(drawing, rows, joined=False)


def draw_waterfall(drawing: Drawing, chart: Waterfall) -> None:
    rows, level = [], 0.0
    for step in chart.steps:
        start = 0.0 if step.total else level
        level = start + step.tonnes
        colour = BLUE if step.total else GREEN if step.tonnes > 0 else RED
        amount = formats.tonnes(step.tonnes, chart.unit, signed=not step.total)
        rows.append(_Row(step.label, start, level, amount, colour, bold=step.total))
    _draw_rows(drawing, rows, joined=True)


def _draw_rows(drawing: Drawing, rows: list[_Row], joined: bool) -> None:
    """Put each bar beside its label, or under it where that would leave the bars little room."""
    labels = max((text_width(row.label) for row in rows), default=0) + 12
    amounts = max((text_width(row.amount) for row in rows), default=0) + 10
    stacked = labels + amounts > drawing.width * 0.72
    ends = [0.0, *(row.end for row in rows)]
    left, right = (1, drawing.width - 1) if stacked else (labels, drawing.width - amounts)
    place = Scale(min(ends), max(ends), left, right)
    for index, row in enumerate(rows):
        y = drawing.height + _ROW / 2
        label = shorten(row.label, drawing.width - amounts)
        drawing.text(0, y, label, colour=INK, bold=row.bold)
        drawing.text(drawing.width, y, row.amount, "end", colour=INK, bold=row.bold)
        y += LINE_HEIGHT - 1 if stacked else 0
        if joined and not stacked and index + 1 < len(rows):
            drawing.line([(place(row.end), y), (place(row.end), y + _ROW)], Pen(GREY, 0.2))
        drawing.box(place(row.start), y - _BAR / 2, place(row.end), y + _BAR / 2, row.colour)
        drawing.height = y + _ROW / 2
