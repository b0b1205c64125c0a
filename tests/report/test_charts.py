"""Charts are true to their numbers."""

import pytest

from checker.report.charts import draw
from checker.report.charts.drawing import BLUE, RED
from checker.result.base import Step
from checker.result.sections import Waterfall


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
