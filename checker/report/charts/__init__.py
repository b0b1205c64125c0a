"""Draw the charts that sections describe.

A chart is first laid out as a `Drawing` of plain shapes and labels. That is then written as SVG
for the PDF and the pages, or as a picture for Word. A plotting library would take longer to load
than all of this takes to run.
"""

from markupsafe import Markup

from checker.report.charts.bars import draw_bars, draw_waterfall
from checker.report.charts.drawing import PAGE_WIDTH, Drawing
from checker.report.charts.over_time import draw_time_chart
from checker.report.charts.scatter import draw_scatter
from checker.report.charts.vector import as_svg
from checker.result.sections import BarChart, Chart, ScatterChart, TimeChart


def draw(chart: Chart, width: float | None = None) -> Drawing:
    """Lay a chart out, `width` points wide. The text keeps its size whatever the width."""
    drawing = Drawing(chart.title, width or PAGE_WIDTH)
    if isinstance(chart, TimeChart):
        draw_time_chart(drawing, chart)
    elif isinstance(chart, ScatterChart):
        draw_scatter(drawing, chart)
    elif isinstance(chart, BarChart):
        draw_bars(drawing, chart)
    else:
        draw_waterfall(drawing, chart)
    return drawing


def svg(chart: Chart, width: float | None = None) -> Markup:
    """Return a chart as SVG for a web page. A width of about 360 suits a narrow window."""
    return as_svg(draw(chart, width))
