"""Say what the words and units in a log's cells mean."""

import re
from functools import partial

from checker.project.logs import LogFiles
from checker.readers.files.headings import known_unit
from checker.readers.values.channels import Channel
from checker.readers.values.numbers import NumberColumn, as_missing
from checker.units.spelling import plain, yes_or_no

# These patterns suit both Python and polars.
TOTAL = (
    r"(?i)\b(?:(?:sub|grand )?totals?|sums?|summe|gesamt|average|avg|mean|mittelwert|promedio"
    r"|min(?:imum)?|max(?:imum)?|count)\b|รวม|เฉลี่ย"
)
NOTHING = r"(?i)^(?:[-_.?*#]*|n/?a|n\.a\.?|#n/a|nan|null|none|nil|no data)$"
_NO_SIGNAL = r"(?i)^#|bad|timeout|comm|invalid|unknown|missing|undefined"
_RUNNING = {"running", "run", "lit", "operating", "ein", "an", "betrieb", "marche", "เปิด", "ทำงาน"}
_STOPPED = {"stopped", "stop", "aus"}
_THOUSANDS = r"[kK]|Mil|Bil|Mio\.?|Tsd\.?"  # as dashboards shorten 1,020 to 1.02 K
_COLDEST_KELVIN = 200  # below it, a K after a number cannot be a gas line's temperature
DECIMAL_MARKS = {"point": ".", "comma": ","}


def switch(word: str) -> float | None:
    """Return 1 for a word that says on, 0 for one that says off, and None for any other."""
    word = plain(word).casefold().rstrip(".")
    if (flag := yes_or_no(word)) is not None:
        return float(flag)
    return 1.0 if word in _RUNNING else 0.0 if word in _STOPPED else None


def _status(word: str) -> float | None:
    """Return 1 for running, 0 for any other state such as TRIPPED, and None for a lost signal."""
    if re.search(NOTHING, word) or re.search(_NO_SIGNAL, word):
        return None
    return switch(word) or 0.0


def _factor(channel: Channel, spelling: str) -> float | None:
    """Return what to multiply a number by that has this unit after it, or None if none fits."""
    if not (unit := known_unit(spelling)):
        return None
    if channel.declared is None or not channel.contradicted_by(unit):
        return 1.0
    if unit.dimension == channel.declared.dimension == "ratio":  # a cell shown as a percentage
        return unit.scale / channel.declared.scale
    return None


def _objection(channel: Channel, number: float, letters: str) -> str | None:
    """Return why a number followed by these letters cannot be used, or None if it can be."""
    kelvin = letters == "K" and number >= _COLDEST_KELVIN
    if re.fullmatch(_THOUSANDS, letters) and not kelvin:
        return (
            f"has been shortened for display, with {letters} for thousands or millions, so its "
            "last digits are lost. Ask for an export with the numbers unformatted."
        )
    if known_unit(letters) and _factor(channel, letters) is None:
        return (
            f"says that the readings are in {letters}, but their unit is declared as "
            f"{channel.declared_unit} ({channel.place}). Correct 'unit'."
        )
    return None


def column_for(channel: Channel, log: LogFiles) -> NumberColumn:
    mark = DECIMAL_MARKS.get(log.decimal or "")
    column = NumberColumn(channel.heading, mark, as_missing(log.missing))
    column.factor, column.objection = partial(_factor, channel), partial(_objection, channel)
    if (status := channel.status) and not status.numeric:
        column.word = _status
    elif status and status.below is None and status.max is None:  # OFF must not pass as low
        column.word = switch
    return column
