"""How figures and times are written, the same in every output."""

import math
import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from checker.errors import Place
from checker.result.findings import Rows
from checker.result.sections import Cell, TableColumn, Value

ABSENT = "–"
_MAX_SOURCES = 3
_TONNES = re.compile(r"t( ?[A-Z]\w*)?")  # such as t, tCO2e or t CH4
# Python's own names of the months follow the machine's language, and the report is in English.
MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)


def tonnes(amount: float | None, unit: str = "t", signed: bool = False) -> str:
    """Write tonnes to the kilogram, or to two figures if that would show them as zero."""
    if amount is None:
        return ABSENT
    sign = "+" if signed and amount else ""
    digits = f"{amount + 0.0:{sign},.3f}"
    if 0 < abs(amount) < 0.0005:
        digits = f"{Decimal(f'{amount:.2g}'):{sign}f}" if abs(amount) >= 1e-9 else "0.000"
    return f"{digits} {unit}".strip()


def percent(share: float | None, signed: bool = False, places: int = 2) -> str:
    if share is None:
        return ABSENT
    rounded = round(share * 100, places) + 0.0
    return f"{rounded:{'+' if signed and rounded else ''},.{places}f} %"


def number(value: float | None, digits: int = 6) -> str:
    if value is None:
        return ABSENT
    if not math.isfinite(value):
        return "∞"
    return f"{value:,.0f}" if abs(value) >= 10**digits else f"{value:,.{digits}g}"


def amount(value: float | None, unit: str) -> str:
    """Write a value with its unit. Tonnes are rounded as they are everywhere else."""
    if value is None or _TONNES.fullmatch(unit):
        return tonnes(value, unit)
    return f"{number(value, 7)} {unit}".strip()


def hours(length: float) -> str:
    return f"{length:,.2f}".rstrip("0").rstrip(".")


def duration(length: float) -> str:
    """Write a number of hours with its unit, for use in a sentence."""
    return f"{hours(length)} hour{'' if length == 1 else 's'}"


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def moment(when: datetime | date | None) -> str:
    if when is None:
        return ABSENT
    return f"{when:%Y-%m-%d %H:%M}" if isinstance(when, datetime) else when.isoformat()


def span(start: datetime | None, end: datetime | None) -> str:
    """Write a stretch of time. Whole days are written as dates, with the last one included."""
    if start is None:
        return ""
    if end is None:
        return moment(start.date() if start.time() == time() else start)
    if start.time() == end.time() == time() and start < end:
        days = dict.fromkeys([start.date(), end.date() - timedelta(days=1)])
        return " to ".join(map(moment, days))
    if start.date() == end.date():
        return f"{moment(start)} to {end:%H:%M}"
    return f"{moment(start)} to {moment(end)}"


def sources(evidence: Sequence[Rows], limit: int | None = _MAX_SOURCES) -> str:
    places = [_rows(rows) for rows in evidence[:limit]]
    if more := len(evidence) - len(places):
        places.append(f"and {count(more, 'more file')}")
    return "; ".join(places)


def _rows(rows: Rows) -> str:
    place = str(Place(rows.file, rows.first))
    if rows.last == rows.first:
        return place
    return f"{place.rpartition(' ')[0]}s {rows.first} to {rows.last}"


def words(name: str) -> str:
    return name.replace("_", " ")


def capital(text: str) -> str:
    """Start the text with a capital, and leave the rest alone, since it may hold CH4 or a name."""
    return text[:1].upper() + text[1:]


def day(when: date) -> str:
    """Write a date as in a letter, such as "6 October 2025"."""
    return f"{when.day} {MONTHS[when.month - 1]} {when.year}"


def cell(value: Value | Cell, column: TableColumn) -> str:
    """Write one value of a section's table, rounded as its column asks."""
    if isinstance(value, Cell):
        value = value.value
    if isinstance(value, str):
        return value
    if value is None:
        return "" if column.holds == "text" else ABSENT
    if isinstance(value, date):
        return f"{value:%Y-%m}" if column.holds == "month" else moment(value)
    if column.holds == "percent":
        return percent(value, column.signed, 2 if column.places is None else column.places)
    if column.places is not None:
        rounded = round(value, column.places) + 0.0
        return f"{rounded:{'+' if column.signed and rounded else ''},.{column.places}f}"
    if column.holds == "tonnes":
        return tonnes(value, "", column.signed)
    sign = "+" if column.signed and value > 0 else ""
    return sign + (hours(value) if column.holds == "hours" else number(value))
