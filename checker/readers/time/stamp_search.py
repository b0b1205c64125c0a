"""Find the time columns of a table whose project file does not name them."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal

from checker.project.dates import CLOCK, UNIX, is_moment, split_moment
from checker.readers.files.headings import loose
from checker.readers.files.layout import Table, is_number
from checker.readers.time.time_columns import EXCEL_TIME

Kind = Literal["stamp", "day", "clock", "half"]
_TIME_WORDS = r"(?i)time|date|stamp|zeit|datum|fecha|hora|heure|hour|เวลา|วัน|^ts$"
_PARTS = (  # the headings of a stamp that stands in several columns, in the order of their size
    r"year|yr|yy(yy)?|jahr|a[nñ]o|ann[eé]e",
    r"month|mon?|monat|m[eê]s|mois",
    r"day|dd|tag|d[ií]a|jour",
    r"hour|hr|hh|stunde|hora|heure|time|zeit",
    r"minute|min|minuto",
    r"second|sec|ss|sekunde|segundo|seconde",
)
_SAMPLE_ROWS = 40


def time_columns(table: Table, days_alone: bool = True) -> Iterator[list[int]]:
    """Yield each set of columns that could hold the table's stamps, the likeliest first."""
    yield from _whole_dates(table, days_alone)
    parts = []
    for words in _PARTS:
        found = [i for i, name in enumerate(table.headings) if re.fullmatch(words, loose(name))]
        if not found:
            break
        parts.append(found[0])
    if len(parts) > 3 or (len(parts) == 3 and days_alone):
        yield parts


def _whole_dates(table: Table, days_alone: bool) -> Iterator[list[int]]:
    """Yield each column of stamps, and each column of dates with the time beside it."""
    named = [bool(re.search(_TIME_WORDS, heading)) for heading in table.headings]
    columns = enumerate(zip(*table.sample[:_SAMPLE_ROWS], strict=True))
    kinds = {index: _kind(cells, named[index] or index == 0) for index, cells in columns}
    for index in sorted(kinds, key=lambda index: not named[index]):
        clock = next((i for i in (index + 1, index - 1) if kinds.get(i) == "clock"), None)
        if kinds[index] == "day" and clock is not None:
            yield [index, clock, *([clock + 1] if kinds.get(clock + 1) == "half" else [])]
        elif kinds[index] == "stamp" or (kinds[index] == "day" and days_alone):
            yield [index]


def _kind(column: Sequence[str], expected: bool) -> Kind | None:
    """Return which part of a stamp a column holds, if any.

    Plain numbers count only where times are `expected`, since a counter can look like them.
    """
    cells = [re.sub(EXCEL_TIME, "", cell) for cell in column if cell]
    half = len(cells) / 2
    candidates = [cell for cell in cells if expected or not is_number(cell)]
    if sum(bool(re.match(UNIX, cell)) for cell in candidates) > half:
        return "stamp"
    if len(moments := [cell for cell in candidates if is_moment(cell)]) > half:
        clocks = (split_moment(cell)[1] for cell in moments)
        return "stamp" if any(clock and clock.since_midnight for clock in clocks) else "day"
    if sum(bool(re.fullmatch(CLOCK, cell)) or is_number(cell) for cell in candidates) > half:
        return "clock"
    return "half" if sum(cell.upper() in ("AM", "PM") for cell in cells) > half else None
