"""Match the declared column names to a file's headings, and find the units that they state."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from checker.units import spelling
from checker.units.spelling import plain, tidy
from checker.units.table import Unit, find_unit

# How loggers spell units where a heading may hold only letters, digits and underscores.
_LOGGER_SPELLINGS = {
    **dict.fromkeys(("pcnt", "perc"), "%"),
    **{
        f"{amount.lower()}{hour}": f"{amount}/h"
        for amount in ("m3", "Nm3", "Sm3", "kg")
        for hour in ("h", "hr")
    },
}
_STATISTICS = {"avg", "mean", "max", "min", "tot", "smp", "std", "pv", "value"}
_BRACKETS = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\]")

loose = lru_cache(maxsize=10_000)(spelling.loose)  # a folder of daily files repeats its headings


def matching(name: str, headings: Sequence[str]) -> list[int]:
    """Return the columns that a name stands for.

    An exact match is preferred, then one that ignores case and spacing, and then one that also
    ignores the heading's unit.
    """
    forms: list[tuple[str, Callable[[str], str]]] = [
        (tidy(name), tidy),
        (loose(name), loose),
        (loose(name), lambda heading: loose(split_unit(heading)[0])),
    ]
    for wanted, form in forms:
        if found := [index for index, heading in enumerate(headings) if form(heading) == wanted]:
            return found if wanted else []
    return []


def known_unit(text: str | None) -> Unit | None:
    if not text or len(text) > 30 or not re.search(r"[^\W\d_]|[%℃℉]", text):
        return None
    text = plain(text).strip("[]")
    return find_unit(_LOGGER_SPELLINGS.get(loose(text), text))


@lru_cache(maxsize=10_000)
def split_unit(heading: str) -> tuple[str, str | None]:
    """Return the name and the unit in a heading such as `Flow (m3/h)` or `Temp, °C`."""
    text = plain(heading[:300])
    for found in reversed(list(_BRACKETS.finditer(text))):
        if known_unit(inside := (found[1] or found[2] or "").strip()):
            return tidy(text[: found.start()] + text[found.end() :]), inside
    name, comma, rest = _BRACKETS.sub("", text).rpartition(", ")
    if comma and (known_unit(rest) or "LGR S/N" in text):
        return name.strip(), rest.strip()
    return text, None


def trailing_unit(heading: str) -> str | None:
    """Return the unit that seems to end a heading such as `VACUUM_KPa`.

    This is only a hint, since the C of `Line_C` is no unit.
    """
    words = [word for word in re.split(r"[\s_]+", tidy(heading)) if word]
    while len(words) > 1 and words[-1].casefold() in _STATISTICS:
        words.pop()
    spellings = ["/".join(words[-2:]), " ".join(words[-2:])] if len(words) > 2 else []
    for text in [*spellings, *words[1:][-1:]]:
        if unit := known_unit(text):
            return text if unit.gauge is not None else unit.symbol
    return None
