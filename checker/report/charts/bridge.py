"""A bridge from one total to the next, as a waterfall."""

from collections.abc import Sequence

from markupsafe import Markup

from checker.report import formats
from checker.report.charts.canvas import BLUE, GREEN, GREY, RED, canvas, shorten
from checker.result.base import Step

_ROW = 0.23  # inches


def draw(steps: Sequence[Step], unit: str) -> Markup:
    spans, level = [], 0.0
    for step in steps:
        before, level = level, step.tonnes if step.total else level + step.tonnes
        spans.append((level if step.total else before, level))
    levels = [end for _, end in spans]
    low, high = min(levels), max(levels)
    # Steps are often under 1 % of the totals, and would vanish on an axis from zero.
    left = max(low - (high - low) * 0.6, 0.0) if 0 < low < high else min(low, 0.0)
    with canvas(_ROW * len(steps) + 0.52) as chart:
        chart.margins(left=2.75, right=1.05, top=0.02, bottom=0.48)
        axes = chart.figure.subplots()
        beside = axes.get_yaxis_transform()
        for row, (step, (start, end)) in enumerate(zip(steps, spans, strict=True)):
            start = max(left, 0.0) if step.total else start
            colour = BLUE if step.total else GREEN if step.tonnes > 0 else RED
            axes.barh(row, end - start, 0.62, left=start, color=colour, ec=colour, lw=0.5)
            if row + 1 < len(steps):
                axes.plot([end, end], [row, row + 1], color=GREY, lw=0.4, zorder=0)
            weight = "bold" if step.total else "normal"
            amount = formats.tonnes(step.tonnes, "", signed=not step.total)
            for x, words, side in [
                (-0.9, shorten(step.label, 50), "left"),
                (1.34, amount, "right"),
            ]:
                axes.text(
                    x, row, words, transform=beside, ha=side, va="center", weight=weight, size=8.5
                )
        axes.set_ylim(len(steps) - 0.5, -0.5)
        axes.set_xlim(left, max(high, 0.0) + ((high - left) * 0.02 or 1))
        axes.set_yticks([])
        axes.locator_params("x", nbins=5)
        axes.xaxis.set_major_formatter(lambda value, _: formats.number(value))
        axes.set_xlabel(
            f"{unit}; the axis does not start at zero" if left > 0 else unit, color=GREY
        )
        return chart.svg(f"Bridge from '{steps[0].label}' to '{steps[-1].label}', in {unit}")
