"""Match the declared column names to a file's headings, and find the units that they state."""

import re
import unicodedata
from collections.abc import Sequence

from checker.project.units import Unit, find_unit

# How loggers spell units where a heading may hold only letters, digits and underscores.
_LOGGER_SPELLINGS = {
    "pcnt": "%",
    "perc": "%",
    "pct": "%",
    "m3h": "m3/h",
    "m3hr": "m3/h",
    "nm3h": "Nm3/h",
    "nm3hr": "Nm3/h",
    "sm3h": "Sm3/h",
    "sm3hr": "Sm3/h",
    "kgh": "kg/h",
    "kghr": "kg/h",
}
_STATISTICS = {"avg", "mean", "max", "min", "tot", "smp", "std", "pv", "value"}
_BRACKETS = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\]")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad"))
_LOOKALIKES = str.maketrans("º˚‐‑‒–—−‘’“”", "°°------''\"\"")


def tidy(text: str) -> str:
    """Without invisible characters, and with single plain spaces."""
    return " ".join(text.translate(_INVISIBLE).split())


def loose(heading: str) -> str:
    """What is left of a heading when case, spacing and look-alike characters are ignored."""
    text = unicodedata.normalize("NFKC", tidy(heading).translate(_LOOKALIKES))
    return re.sub(r"[\s_\"']", "", text.casefold())


def matching(name: str, headings: Sequence[str]) -> list[int]:
    """The columns that a name stands for: the closest kind of match that there is."""
    for form in (tidy, loose):
        wanted = form(name)
        if found := [index for index, heading in enumerate(headings) if form(heading) == wanted]:
            return found
    return []


def known_unit(spelling: str | None) -> Unit | None:
    if not spelling or not re.search(r"[\w%℃℉]", spelling):
        return None
    text = spelling.strip().strip("[]")
    return find_unit(_LOGGER_SPELLINGS.get(loose(text), text))


def split_unit(heading: str) -> tuple[str, str | None]:
    """The name and the unit of `Flow (m3/h)`, `Flow [m3/h]` or `Temp, °C (LGR S/N: 1)`."""
    text = tidy(heading)
    for found in reversed(list(_BRACKETS.finditer(text))):
        if known_unit(inside := (found[1] or found[2] or "").strip()):
            return tidy(text[: found.start()] + text[found.end() :]), inside
    name, comma, rest = _BRACKETS.sub("", text).rpartition(", ")
    if comma and (known_unit(rest) or "LGR S/N" in text):
        return name.strip(), rest.strip()
    return text, None


def trailing_unit(heading: str) -> str | None:
    """The unit that ends a heading such as `VACUUM_KPa`. Only a hint: `Line_C` has none."""
    words = [word for word in re.split(r"[\s_]+", tidy(heading)) if word]
    while len(words) > 1 and words[-1].casefold() in _STATISTICS:
        words.pop()
    spellings = ["/".join(words[-2:]), " ".join(words[-2:])] if len(words) > 2 else []
    for spelling in [*spellings, *words[1:][-1:]]:
        if unit := known_unit(spelling):
            return spelling if unit.gauge is not None else unit.symbol
    return None
