"""Tell from a heading or a file's name which of a site's gas lines it belongs to.

A line is known by a few words: ("engine", "1") for `Eng1_Flow`, or ("101",) for `FT101`.
"""

import re
from pathlib import PurePosixPath

from checker.draft import roles
from checker.readers.files.headings import known_unit, split_unit

Line = tuple[str, ...]

_DEVICES = {
    "flare": r"flare|flame|fackel|flamme|antorcha|torchere|queimador|หอเผา",
    "engine": r"engine|eng|gen|genset|generator|chp|bhkw|motor|moteur|gm|เครื่องยนต์",
    "boiler": r"boiler|kessel|caldera|caldeira|chaudiere|หม้อไอน้ํา",
    "turbine": r"turbine|turbina",
}
_NUMBER = r"(?: (?:no|nr|#))?(?: 0*(\d{1,2}|[a-d])\b)?"
_OTHER_LINES = r"line|stream|meter|train|unit|stack|digester|cell|ft|fit"
_COLLECTING = {"main", "header", "collected", "common", "inlet", "total"}
# These words describe a reading, and say nothing of where it is taken.
_DESCRIPTIVE = re.compile(
    r"gas|lfg|biogas|landfill|rate|inst|instant\w*|raw|filtered|act|actual|norm\w*|n|std|standard"
    r"|corr\w*|comp\w*|uncorr\w*|avg|average|mean|min\w*|max\w*|smp|tot|pv|value|mass|vol\w*|wet"
    r"|dry|meter|fi?[tcr]?|to|of|in|at|the|per|hr?|hour|no|nr|[^\w]+"
)
_VERSIONS = (
    r"\b(?:copy|again|new|old|rev\w*|v|version|corr\w*|final|raw|resaved|edited|backup)\b|\("
)
_OF_ANY_FILE = r"log|logs|data|export|readings|sheet|flow|gas|\d+"
_UNITS = r"\b(?:[ns]?m 3|[as]?cf[mh]|kg)\b"
_DATES = r"\d{1,4}[-_. ]\d\d?[-_. ]\d{2,4}|(?:19|20)\d\d(?:[-_. ]?\d\d){0,2}|\d{6,}"


def _words(heading: str) -> str:
    """Return a heading's words without gases and units, whose digits are no line's number."""
    words = roles.words_of(split_unit(heading)[0])
    return re.sub("|".join([_UNITS, *roles.GASES.values()]), " ", words)


def device_named(text: str) -> Line:
    """Return the kind and any number of the device that a name mentions, or an empty tuple."""
    words = " ".join(_words(text).split())
    found = [
        (match, kind)
        for kind, names in _DEVICES.items()
        if (match := re.search(rf"\b(?:{names})s?(?!\w){_NUMBER}", words))
    ]
    if not found:
        return ()
    match, kind = min(found, key=lambda pair: pair[0].start())  # as in `Boiler flame`
    return (kind, match[1]) if match[1] else (kind,)


def line_of_flow(heading: str, totaliser: bool) -> Line:
    """Return the words that tell this flow's line from the site's others."""
    if not totaliser and not device_named(heading) and "total" in _words(heading).split():
        return ("total",)
    return device_named(heading) or tuple(
        word
        for word in _words(heading).split()
        if not _DESCRIPTIVE.fullmatch(word)
        and not re.search(f"{roles.FLOW}|{roles.TOTAL}", word)
        and not (len(word) > 1 and known_unit(word))
    )


def line_of_table(file: str, sheet: str | None) -> Line:
    """Return the line that a sheet's title, its file's name or its folder mentions, if any."""
    for name in (sheet or "", *reversed(file.rpartition(".")[0].split("/")[-2:])):
        name = re.sub(_DATES, " ", name)
        if device := device_named(name):
            return device
        if found := re.search(rf"\b({_OTHER_LINES}) (\d{{1,3}}|[a-d])\b", roles.words_of(name)):
            return found.groups()
    return ()


def name_of_table(file: str, sheet: str | None) -> Line:
    """Return the words by which a table could be a line of its own, as `north_2025.csv` is."""
    words = roles.words_of(re.sub(_DATES, " ", sheet or PurePosixPath(file).stem))
    if re.search(_VERSIONS, words):
        return ()
    return tuple(word for word in words.split() if not re.fullmatch(_OF_ANY_FILE, word))


def mentions(text: str, line: Line) -> bool:
    """Return whether a heading, or a register's words on an instrument, names this line."""
    if is_device(line):
        return device_named(text) == line
    return bool(line) and set(line) <= set(_words(text).split())


def is_device(line: Line) -> bool:
    return bool(line) and line[0] in _DEVICES


def is_collecting(line: Line) -> bool:
    """Return whether the line's name suggests that all the site's gas passes through it."""
    return bool(_COLLECTING & set(line))


def as_id(line: Line) -> str:
    name = "-".join(line) or "main"
    return f"line-{name}" if name[0].isdigit() or len(name) == 1 else name
