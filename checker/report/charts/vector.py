"""Write a drawing as SVG."""

from markupsafe import Markup, escape

from checker.report import fonts
from checker.report.charts.drawing import TEXT_SIZE, Drawing, Label, Pen, Point


def as_svg(drawing: Drawing, with_labels: bool = True) -> Markup:
    """Return the drawing as an element of a page. Its title is read out in place of it."""
    title = escape(drawing.title)
    parts = [
        f'<svg class="chart" role="img" aria-label="{title}" '
        f'viewBox="0 0 {drawing.width:g} {drawing.height:g}" stroke-linejoin="round" '
        f'font-family="{fonts.FAMILY}, sans-serif" font-size="{TEXT_SIZE:g}">'
        f"<title>{title}</title>",
        *(_path(pen, outlines) for pen, outlines in drawing.outlines.items() if outlines),
        *(map(_text, drawing.labels) if with_labels else ()),
        "</svg>",
    ]
    return Markup("".join(parts))


def _path(pen: Pen, outlines: list[list[Point]]) -> str:
    close = "z" if pen.fill else ""
    steps = "".join(
        "M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in points) + close
        for points in outlines
        if points
    )
    stroke = f' stroke="{pen.colour}" stroke-width="{pen.width:g}"' if pen.width else ""
    dashes = ' stroke-dasharray="3 2"' if pen.dashed else ""
    return f'<path fill="{pen.fill or "none"}"{stroke}{dashes} d="{steps}"/>'


def _text(label: Label) -> str:
    weight = ' font-weight="bold"' if label.bold else ""
    return (
        f'<text x="{label.x:.1f}" y="{label.y + TEXT_SIZE / 3:.1f}" fill="{label.colour}" '
        f'text-anchor="{label.anchor}"{weight}>{escape(label.text)}</text>'
    )
