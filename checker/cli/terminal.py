"""Print to the terminal, so that users' text is never taken for markup or control codes."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import Console
    from rich.text import Text

COLOURS = {
    **dict.fromkeys(("compliant", "pass"), "green"),
    **dict.fromkeys(("non_compliant", "fail", "CAR", "refused", "failed"), "red"),
    **dict.fromkeys(("incomplete", "unknown", "CL"), "yellow"),
    "FAR": "cyan",
}
_WIDEST_PARAGRAPH = 110
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")

Cell = str | tuple[str, str]  # words, or words and their style


def printable(words: str) -> str:
    return _CONTROL.sub(lambda found: found[0].encode("unicode_escape").decode(), words)


def complain(words: str) -> None:
    print(printable(words), file=sys.stderr)


def emit(document: str) -> None:
    """Write JSON for a program to read: in UTF-8, whatever the console's code page."""
    sys.stdout.buffer.write(document.encode() + b"\n")
    sys.stdout.buffer.flush()


def say(*parts: Cell) -> None:
    _console().print(_text(*parts), soft_wrap=True)


def paragraph(*parts: Cell, indent: int = 0) -> None:
    """Print sentences, broken between words where a terminal is too narrow for them."""
    console, text = _console(), _text(*parts)
    width = min(console.width, _WIDEST_PARAGRAPH) - indent
    for line in text.wrap(console, width) if console.is_terminal else [text]:
        line.rstrip()
        line.pad_left(indent)
        console.print(line, soft_wrap=True)


def table(
    headings: Sequence[str], rows: Iterable[Sequence[Cell]], right: Iterable[int] = ()
) -> None:
    """Print a table. `right` has the indexes of the columns that hold figures."""
    from rich import box
    from rich.table import Table

    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, show_header=any(headings))
    figures = set(right)
    for index, heading in enumerate(headings):
        justify = "right" if index in figures else "left"
        grid.add_column(_text(heading), justify=justify, overflow="fold")  # type: ignore[arg-type]
    for row in rows:
        grid.add_row(*map(_text, row))
    _console().print(grid)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Show a spinner if standard error is a terminal, and yield a function to name each step."""
    if not sys.stderr.isatty():
        yield lambda step: None
        return
    with _console(stderr=True).status("Starting") as status:
        yield lambda step: status.update(_text(step))


def _console(stderr: bool = False) -> "Console":
    from rich.console import Console

    console = Console(stderr=stderr, highlight=False)
    if not console.is_terminal:
        console.width = max(console.width, 120)
    return console


def _text(*parts: Cell) -> "Text":
    from rich.text import Text

    pairs = ((part, "") if isinstance(part, str) else part for part in parts)
    return Text.assemble(*((printable(words), style) for words, style in pairs))
