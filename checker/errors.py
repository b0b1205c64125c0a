"""The error that bad input raises, and the place that it names."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


class InputError(Exception):
    """The input is refused. The message names the place, the cause and what to do."""


@dataclass(frozen=True)
class Place:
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
