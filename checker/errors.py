"""The errors that a caller may catch, and the place that a refusal names."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path

from checker.frozen import Frozen


class InputError(Exception):
    """The input is refused. The message names the place, the cause and what to do."""


class PdfUnavailableError(Exception):
    """This machine cannot render a PDF. The other outputs were written, and are in `written`."""

    def __init__(self, message: str, written: list[Path] | None = None) -> None:
        super().__init__(message)
        self.written = written or []


class Place(Frozen):
    """A file, and a line of a YAML file or a row of a table, counted from 1."""

    file: str
    row: int | None = None

    def __str__(self) -> str:
        if self.row is None:
            return self.file
        word = "line" if self.file.lower().endswith((".yaml", ".yml")) else "row"
        return f"{self.file}, {word} {self.row}"

    def refuse(self, cause: str) -> InputError:
        return InputError(f"{self}: {cause}")


def suggest(word: str, known: Iterable[str], listing: str = "Expected one of") -> str:
    """A sentence that offers the likeliest of `known`, or else lists them."""
    choices = {choice.casefold(): choice for choice in known}
    if close := get_close_matches(word.casefold(), choices, n=1, cutoff=0.7):
        return f"Did you mean '{choices[close[0]]}'?"
    shown = list(choices.values())
    return f"{listing}: {', '.join(shown[:40])}{', ...' if len(shown) > 40 else ''}."
