"""Draw the report's charts for a screen."""

from markupsafe import Markup

from checker.report.charts import draw
from checker.report.charts.drawing import Drawing
from checker.report.charts.over_time import LEFT, RIGHT, PanelStyle, draw_time_chart
from checker.report.charts.vector import as_svg
from checker.result.sections import Chart, TimeChart

# A picture that was merely shrunk could not be read, so each is laid out in three widths, in
# points, and the styles show the one that suits the window.
_WIDTHS = {"small": 230, "medium": 420, "large": 680}
_PANELS = PanelStyle(height=52, gap=8, line=0.9)
# With these, the styles can lay marks over a time chart's axis.
MEASURES = "".join(
    f"--{name}:{points:g};" for name, points in {**_WIDTHS, "left": LEFT, "right": RIGHT}.items()
)


def in_three_widths(chart: Chart) -> dict[str, Markup]:
    """Return the chart as SVG, by the name of each width."""
    return {name: as_svg(_draw(chart, width)) for name, width in _WIDTHS.items()}


def _draw(chart: Chart, width: float) -> Drawing:
    if not isinstance(chart, TimeChart):
        return draw(chart, width)
    drawing = Drawing(chart.title, width)
    draw_time_chart(drawing, chart, _PANELS)
    return drawing
