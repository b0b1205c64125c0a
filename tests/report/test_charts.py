"""Charts are true to their numbers."""

from datetime import datetime

import pytest

from checker.report.charts import draw
from checker.report.charts.drawing import BLUE, GREEN, RED
from checker.report.charts.over_time import LEFT, RIGHT
from checker.result.base import Step
from checker.result.sections import Strip, TimeChart, Waterfall


def lengths(drawing, colour):
    boxes = [box for pen, drawn in drawing.outlines.items() if pen.fill == colour for box in drawn]
    return [max(x for x, _ in box) - min(x for x, _ in box) for box in boxes]


@pytest.mark.parametrize("lost", [0.004, 58.5, 200])
def test_each_bar_of_a_waterfall_is_as_long_as_its_tonnes(lost):
    steps = [
        Step(id="logged", label="As logged", tonnes=117, total=True),
        Step(id="off", label="Flare off", tonnes=-lost),
        Step(id="left", label="Creditable", tonnes=117 - lost, total=True),
    ]
    drawing = draw(Waterfall(title="Steps", unit="t", steps=steps))
    (whole, left), (step,) = lengths(drawing, BLUE), lengths(drawing, RED)
    assert step / whole == pytest.approx(lost / 117)
    assert left / whole == pytest.approx(abs(117 - lost) / 117)


def test_a_strip_in_which_nothing_went_wrong_is_green_from_end_to_end():
    strip = Strip(label="State", otherwise="All conditions met")
    start, end = datetime(2025, 3, 1), datetime(2025, 3, 2)
    drawing = draw(TimeChart(title="Flare", start=start, end=end, panels=[], strips=[strip]))
    assert max(lengths(drawing, GREEN)) == pytest.approx(drawing.width - LEFT - RIGHT)
