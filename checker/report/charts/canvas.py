"""The style that all charts share, and the way from a figure to SVG."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import Any

import matplotlib as mpl
from markupsafe import Markup, escape
from matplotlib import dates, font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from checker.report import fonts

INK, GREY, PALE = "#1c2733", "#66727f", "#dde3e8"
BLUE, GREEN, AMBER, RED = "#1f5a85", "#2f7d5b", "#d99400", "#b8382d"
WIDTH = 6.85  # inches: the width of the report's text
_STYLE: dict[Any, Any] = {
    "font.family": [fonts.FAMILY, "sans-serif"],
    "font.sans-serif": ["DejaVu Sans"],
    "font.size": 8,
    "svg.fonttype": "none",  # text stays text, and the page's own font shapes Thai
    "svg.hashsalt": "ghgcheck",
    "text.parse_math": False,  # a name with dollar signs is not a formula
    "text.color": INK,
    "axes.edgecolor": GREY,
    "axes.linewidth": 0.5,
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.unicode_minus": False,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.major.width": 0.5,
    "ytick.major.width": 0.5,
    "legend.frameon": False,
    "legend.handlelength": 1.0,
    "legend.columnspacing": 1.4,
    "legend.borderaxespad": 0,
}


@dataclass(frozen=True)
class Canvas:
    figure: Figure

    def margins(self, left: float, right: float, top: float, bottom: float) -> None:
        """In inches. Fixed margins line charts up, and spare a costly automatic layout."""
        width, height = self.figure.get_size_inches()
        self.figure.subplots_adjust(
            left / width, bottom / height, 1 - right / width, 1 - top / height
        )

    def svg(self, description: str) -> Markup:
        """`description` is read out in place of the picture."""
        text = io.StringIO()
        bare = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        self.figure.savefig(text, format="svg", metadata=bare, transparent=True)
        drawing = text.getvalue().partition("<svg")[2]  # matplotlib has escaped the text in it
        drawing = re.sub(r'<g id="[^"]*"', "<g", drawing)  # they would repeat from chart to chart
        return Markup(f'<svg class="chart" role="img" aria-label="{escape(description)}"{drawing}')


@contextmanager
def canvas(height: float) -> Iterator[Canvas]:
    """A figure of the text's width. Call `svg` before leaving the block."""
    _add_font()
    with mpl.rc_context(_STYLE), warnings.catch_warnings():
        # The font only measures text here. The page finds one for any character that it lacks.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield Canvas(Figure(figsize=(WIDTH, height)))


@cache
def _add_font() -> None:
    for path in fonts.FILES.values():
        font_manager.fontManager.addfont(path)


def clock(when: datetime) -> float:
    """A place on a time axis, by the site's own clock."""
    return float(dates.date2num(when.replace(tzinfo=None)))  # type: ignore[no-untyped-call]


def time_axis(axes: Axes, start: datetime, end: datetime) -> None:
    locator = dates.AutoDateLocator(minticks=4, maxticks=13)  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(
        dates.ConciseDateFormatter(locator, show_offset=False)  # type: ignore[no-untyped-call]
    )
    axes.set_xlim(clock(start), clock(end))


def shorten(label: str, length: int) -> str:
    text = "".join(letter if letter.isprintable() else " " for letter in label)
    return text if len(text) <= length else f"{text[: length - 1]}…"
