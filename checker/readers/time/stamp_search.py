"""Find the time columns of a table whose project file does not name them."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal

from checker.project.dates import CLOCK, is_moment, split_moment
from checker.readers.files.layout import Table, is_number
from checker.readers.time.stamps import UNIX
from checker.readers.time.time_columns import EXCEL_TIME

Kind = Literal["stamp", "day", "clock", "half"]
_TIME_WORDS = r"(?i)time|date|stamp|zeit|datum|fecha|hora|heure|hour|เวลา|วัน|^ts$"
_SAMPLE_ROWS = 40


def time_columns(table: Table, days_alone: bool = True) -> Iterator[list[int]]:
    """Each column of stamps, or date column with its time, the likeliest first."""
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
    """Plain numbers are times only where times are `expected`: a counter can look like them."""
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
