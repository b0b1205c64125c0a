"""Write a drawing as a PNG picture, for Word."""

import io
import math
from collections.abc import Iterator
from functools import cache
from itertools import groupby, pairwise

from PIL import Image, ImageDraw, ImageFont

from checker.report import fonts
from checker.report.charts.drawing import TEXT_SIZE, WHITE, Drawing, Label, Point

_PIXELS = 4  # for each point, which is 288 to the inch
_DASH, _SPACE = 3 * _PIXELS, 2 * _PIXELS


def as_png(drawing: Drawing) -> bytes:
    size = round(drawing.width * _PIXELS), max(round(drawing.height * _PIXELS), 1)
    # A picture with a palette is a third of the work to pack, and at this size needs no smoothing.
    picture = Image.new("P", size, WHITE)
    canvas = ImageDraw.Draw(picture)
    for pen, outlines in drawing.outlines.items():
        width = max(round(pen.width * _PIXELS), 1)
        for outline in outlines:
            points = [(x * _PIXELS, y * _PIXELS) for x, y in outline]
            if pen.fill:
                canvas.polygon(points, fill=pen.fill)
                points.append(points[0])
            if pen.width:
                for stroke in _dashes(points) if pen.dashed else [points]:
                    canvas.line(stroke, pen.colour, width)
    for label in drawing.labels:
        _write(canvas, label)
    file = io.BytesIO()
    picture.save(file, "PNG", compress_level=3)
    return file.getvalue()


def _dashes(points: list[Point]) -> Iterator[list[Point]]:
    for (x0, y0), (x1, y1) in pairwise(points):
        length = math.hypot(x1 - x0, y1 - y0)
        for start in range(0, math.ceil(length), _DASH + _SPACE):
            shares = start / length, min(start + _DASH, length) / length
            yield [(x0 + (x1 - x0) * share, y0 + (y1 - y0) * share) for share in shares]


def _write(canvas: ImageDraw.ImageDraw, label: Label) -> None:
    """Write each run of the label's letters in a font that has them."""
    runs = [
        ("".join(letters), _font(face))
        for face, letters in groupby(label.text, lambda c: fonts.face_for(c, label.bold))
    ]
    widths = [font.getlength(text) for text, font in runs]
    x = label.x * _PIXELS - sum(widths) * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
    baseline = (label.y + TEXT_SIZE / 3) * _PIXELS
    for (text, font), width in zip(runs, widths, strict=True):
        canvas.text((x, baseline), text, label.colour, font, anchor="ls")
        x += width


@cache
def _font(face: fonts.Face) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(face.file, TEXT_SIZE * _PIXELS, face.index)
