"""A chart as shapes and labels. Lengths are in points, from the top left corner."""

import math
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from checker.frozen import Frozen
from checker.result.sections import Tone

INK, GREY, PALE, WHITE = "#1c2733", "#5a6672", "#dde3e8", "#ffffff"
BLUE, GREEN, AMBER, RED = "#1f5a85", "#2f7d5b", "#d99400", "#b8382d"
SHADE = "#e9f1ec"
COLOURS: dict[Tone, str] = {
    "plain": BLUE,
    "strong": INK,
    "quiet": "#9aa5af",
    "good": GREEN,
    "warning": AMBER,
    "bad": RED,
}
PAGE_WIDTH = 493.0  # that of the report's text
TEXT_SIZE = 8.0
LINE_HEIGHT = 12.0

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
Mark = Literal["box", "dot", "ring", "diamond", "line", "dashes", "tick"]


class Pen(Frozen):
    """How outlines are drawn. Those with a fill are closed."""

    colour: str
    width: float = 0.5
    fill: str | None = None
    dashed: bool = False


class Label(Frozen):
    x: float
    y: float  # of the middle of the letters
    text: str
    anchor: Anchor
    colour: str
    bold: bool


class Key(Frozen):
    """One entry of a legend."""

    label: str
    colour: str
    mark: Mark = "box"


@dataclass
class Drawing:
    title: str
    width: float
    height: float = 0.0
    # Outlines are kept by pen, since one path of many outlines is far quicker to put in a PDF.
    # Pens are drawn in the order in which they were first used.
    outlines: dict[Pen, list[list[Point]]] = field(default_factory=dict)
    labels: list[Label] = field(default_factory=list)

    def line(self, points: list[Point], pen: Pen) -> None:
        self.outlines.setdefault(pen, []).append(points)

    def area(self, points: list[Point], colour: str) -> None:
        """Fill a shape. Its thin outline keeps a shape of no width from vanishing."""
        self.line(points, Pen(colour, 0.4, fill=colour))

    def box(self, left: float, top: float, right: float, bottom: float, colour: str) -> None:
        left, right = sorted((left, right))  # outlines that turn opposite ways would cancel
        top, bottom = sorted((top, bottom))
        self.area([(left, top), (right, top), (right, bottom), (left, bottom)], colour)

    def mark(self, x: float, y: float, mark: Mark, colour: str) -> None:
        if mark == "box":
            self.box(x - 3, y - 3, x + 3, y + 3, colour)
        elif mark in ("line", "dashes"):
            self.line([(x - 5, y), (x + 5, y)], Pen(colour, 1, dashed=mark == "dashes"))
        elif mark == "tick":
            self.line([(x, y - 3.5), (x, y + 3.5)], Pen(colour, 1))
        else:
            corners, radius = (4, 3.6) if mark == "diamond" else (10, 2.2)
            turns = [2 * math.pi * corner / corners for corner in range(corners)]
            edge = WHITE if mark == "diamond" else colour
            pen = Pen(edge, 0.6, fill=WHITE if mark == "ring" else colour)
            self.line([(x + radius * math.cos(t), y + radius * math.sin(t)) for t in turns], pen)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        anchor: Anchor = "start",
        colour: str = GREY,
        bold: bool = False,
    ) -> None:
        if text:
            printable = "".join(" " if unicodedata.category(c) == "Cc" else c for c in text)
            self.labels.append(Label(x, y, printable, anchor, colour, bold))

    def heading(self, text: str, keys: Iterable[Key] = ()) -> None:
        """Add a line of text at the foot of the drawing, with a legend beside or under it."""
        text = shorten(text, self.width)
        self.text(0, self.height + LINE_HEIGHT / 2, text, colour=INK)
        entries = [(key, shorten(key.label, self.width - 24)) for key in dict.fromkeys(keys)]
        needed = sum(text_width(label) + 22 for _, label in entries) - 8
        x = max(self.width - needed, 0)
        if entries and text and x < text_width(text) + 12:
            self.height += LINE_HEIGHT
        for key, label in entries:
            if x and x + 13 + text_width(label) > self.width:
                x, self.height = 0, self.height + LINE_HEIGHT
            self.mark(x + 5, self.height + LINE_HEIGHT / 2, key.mark, key.colour)
            self.text(x + 13, self.height + LINE_HEIGHT / 2, label)
            x += text_width(label) + 22
        self.height += LINE_HEIGHT + 1


def text_width(text: str) -> float:
    """Estimate the width of a label. It errs on the wide side, since the font may vary."""
    return TEXT_SIZE * sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if unicodedata.category(letter) == "Mn":  # an accent stands over the letter before it
        return 0.0
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.3 if letter in " .,:;iljtfr()-" else 0.66 if letter.isupper() else 0.54


def shorten(text: str, width: float) -> str:
    """Cut the text, with an ellipsis, so that it fits the width."""
    if text_width(text) <= width:
        return text
    room = width - TEXT_SIZE
    for length, letter in enumerate(text):
        room -= TEXT_SIZE * _letter_width(letter)
        if room < 0:
            return f"{text[:length]}…"
    return text
