"""Read dates and times as people and loggers write them.

A date such as 03/04/25 can be read in several ways. This module finds them all, and the code that
holds the whole column chooses one.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone
from functools import lru_cache
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import BeforeValidator, WithJsonSchema

from checker.units.spelling import plain, unaccented

Order = Literal["day first", "month first", "year first"]
ORDERS: tuple[Order, ...] = ("day first", "month first", "year first")
EXCEL_EPOCH = datetime(1899, 12, 30)
_BUDDHIST_OFFSET = 543


class DateReading(NamedTuple):
    """One way to read a date that is written in numbers."""

    order: Order
    buddhist: bool  # of a two-digit year: 68 is 2568, which is 2025


DATE_READINGS = tuple(
    DateReading(order, buddhist) for buddhist in (False, True) for order in ORDERS
)

_MONTHS = (
    "january januar janvier enero janeiro gennaio januari janner มกราคม มค",
    "february februar fevrier febrero fevereiro febbraio februari กุมภาพันธ์ กพ",
    "march marz maerz mrz mars marzo marco maret maart mrt มีนาคม มีค",
    "april avril abril aprile เมษายน เมย",
    "may mai mayo maio maggio mei พฤษภาคม พค",
    "june juni juin junio junho giugno มิถุนายน มิย",
    "july juli juillet julio julho luglio กรกฎาคม กค",
    "august aout agosto agustus augustus agt สิงหาคม สค",
    "september septembre septiembre setembro settembre กันยายน กย",
    "october oktober octobre octubre outubro ottobre ตุลาคม ตค",
    "november novembre noviembre novembro พฤศจิกายน พย",
    "december dezember decembre diciembre dezembro dicembre desember ธันวาคม ธค",
)
_FILLER = re.compile(
    r"(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|mo|di|mi|do|fr|sa|so"
    r"|st|nd|rd|th|t|at|of|de|um|uhr|hrs?|h|[年月日년월일]|พศ|น|เวลา|วันที่"
)
_ZONES = {"z": 0, "utc": 0, "gmt": 0, "cest": 2, "cet": 1, "mesz": 2, "mez": 1, "ict": 7, "jst": 9}
_AFTERNOON = ("p", "下午", "오후")
# These patterns suit both Python and polars.
CLOCK = (
    r"(?i)(?:(上午|下午|오전|오후)\s*|T|_|\b)(\d{1,2}):(\d{1,2})(?::(\d{1,2})(?:[.,:](\d+))?)?"
    rf"(?:\s*([ap])\.?\s?m\b\.?)?(?:\s*({'|'.join(_ZONES)})\b)?"
    r"(?:\s*([+-])(\d{1,2}):?(\d\d)?$)?"
)
OTHER_CLOCKS = (  # for a stamp with no colon: 20250113T0015, 00.15.30, 00h15, 3 PM
    (r"^(\d{8})[\sT_]?(\d\d)(\d\d)(\d\d)(Z?)$", r"\1 \2:\3:\4\5"),
    (r"^(\d{8})[\sT_]?(\d\d)(\d\d)(Z?)$", r"\1 \2:\3\4"),
    (r"(\d\d[.,]?)[\sT_]+(\d{1,2})[.h-](\d\d)[.m-](\d\d)s?", r"\1 \2:\3:\4"),
    (r"(\d\d[.,]?)[\sT_]+(\d{1,2})[.h](\d\d)\b", r"\1 \2:\3"),
    (r"\s(\d{1,2})h(\d\d)\b", r" \1:\2"),
    (r"(?i)\s(\d{1,2})\s*([ap]m)$", r" \1:00 \2"),
)
SERIAL = r"^(?:[2-7]\d{4}|2[2-7]\d{4})(?:[.,]\d+)?$"  # Excel's count of days, in either era
# Unix time in seconds, milliseconds, microseconds or nanoseconds, written out or with an exponent.
UNIX = r"^[12](?:\d{9}(?:\d{3}){0,3}(?:\.\d+)?|(?:\.\d+)?[eE]\+?(?:0?9|1[258]))$"


class Clock(NamedTuple):
    since_midnight: timedelta
    offset: timedelta | None = None


def _month(word: str) -> int | None:
    if len(word) < 3 and word.isascii():
        return None
    found = [n for n, names in enumerate(_MONTHS, 1) if f" {word}" in f" {names}"]
    return found[0] if len(found) == 1 else None


def _date(year: str, month: str | int, day: str, buddhist: bool) -> date | None:
    number = int(year)
    if len(year) == 2:
        number += 2500 if buddhist else 1900 if number >= 70 else 2000
    elif len(year) != 4:
        return None
    with suppress(ValueError):
        return date(number - _BUDDHIST_OFFSET * (number >= 2400), int(month), int(day))
    return None


@lru_cache(maxsize=20_000)
def read_day(text: str) -> dict[DateReading, date]:
    """Return the date under each way of reading the text. It is empty if the text is no date."""
    if len(text) > 60:
        return {}
    text = re.sub(r"(?<=[ก-๛])\.", "", unaccented(plain(text)).casefold())
    tokens = re.findall(r"[0-9]+|[^0-9\s.,:/_'\"-]+", text)
    numbers = [token for token in tokens if token.isascii() and token.isdigit()]
    months = [_month(t) for t in tokens if t not in numbers and not _FILLER.fullmatch(t)]
    if not months and len(numbers) == 1 and len(digits := numbers[0]) == 8:
        numbers = [digits[:4], digits[4:6], digits[6:]]
    if len(numbers) + len(months) != 3 or len(months) > 1 or any(len(n) > 4 for n in numbers):
        return {}
    parts: dict[Order, tuple[str, str | int, str]]  # year, month, day
    first, last = numbers[0], numbers[-1]
    if months:
        if months[0] is None:
            return {}
        year, day = (first, last) if len(first) == 4 else (last, first)
        parts = dict.fromkeys(ORDERS, (year, months[0], day))
    elif len(first) == 4:
        parts = dict.fromkeys(ORDERS, (first, numbers[1], last))
    else:
        parts = {
            "day first": (last, numbers[1], first),
            "month first": (last, first, numbers[1]),
            "year first": (first, numbers[1], last),
        }
    found = {reading: _date(*parts[reading.order], reading.buddhist) for reading in DATE_READINGS}
    return {reading: day for reading, day in found.items() if day}


@lru_cache(maxsize=100_000)
def read_clock(text: str) -> Clock | None:
    """Return the time of day in the text, or None if it has none. 24:00 is the next midnight."""
    if not (found := re.search(CLOCK, plain(text))):
        return None
    before, hours, minutes, seconds, part, after, zone, sign, ahead, ahead_minutes = found.groups()
    hour, half = int(hours), (before or after or "").casefold()
    if half and hour <= 12:
        hour = hour % 12 + 12 * (half in _AFTERNOON)
    elif half and half not in _AFTERNOON:
        return None
    second = float(f"{int(seconds or 0)}.{part or 0}")
    if hour > 24 or int(minutes) > 59 or second >= 61 or int(ahead or 0) > 14:
        return None
    offset = timedelta(hours=_ZONES[zone.casefold()]) if zone else None
    if sign:
        offset = int(f"{sign}1") * timedelta(hours=int(ahead), minutes=int(ahead_minutes or 0))
    return Clock(timedelta(hours=hour, minutes=int(minutes), seconds=second), offset)


def split_moment(text: str) -> tuple[str, Clock | None]:
    """Return a stamp's date as it is written, and its time of day.

    The time is midnight if the stamp has none, and None if it has an impossible one.
    """
    text = plain(text)
    if re.match(SERIAL, text):
        seconds = round(float(text.replace(",", ".")) * 86_400)
        text = (EXCEL_EPOCH + timedelta(seconds=seconds)).isoformat(" ")
    for pattern, replacement in OTHER_CLOCKS:
        if not re.search(CLOCK, text):
            text = re.sub(pattern, replacement, text)
    if not (found := re.search(CLOCK, text)):
        return text, Clock(timedelta())
    return f"{text[: found.start()]} {text[found.end() :]}".strip(), read_clock(found[0])


def is_moment(text: str) -> bool:
    if len(text) > 80:
        return False
    day, clock = split_moment(text)
    return clock is not None and bool(read_day(day))


def at(day: date, clock: Clock) -> datetime:
    zone = None if clock.offset is None else timezone(clock.offset)
    return datetime.combine(day, time(), zone) + clock.since_midnight


def likely_readings(days: Iterable[str], order: Order | None = None) -> list[DateReading]:
    """Return the ways of reading that fit all these dates, for records that no period bounds.

    A two-digit year is taken to be in this century's first half, in either era, and to stand last
    unless it cannot.
    """
    options = [read_day(day) for day in days]
    fitting = [
        r for r in DATE_READINGS if order in (None, r.order) and all(r in o for o in options)
    ]
    recent = [r for r in fitting if all(2000 <= o[r].year < 2050 for o in options)] or fitting
    recent = [r for r in recent if not r.buddhist] or recent
    recent = [r for r in recent if r.order != "year first"] or recent
    return list({tuple(o[r] for o in options): r for r in reversed(recent)}.values())[::-1]


def order_in(format: str) -> Order | None:
    """Return the order that a format such as `dd/mm/yyyy` states, or None for an unusual one."""
    letters = re.sub(r"%-?|(?<=[dmy])(?:(?<=d)d+|(?<=m)m+|(?<=y)y+)", "", format.casefold())
    clock = r"(?:[ t,]+(?:[hi]+:m.*|[trx]))?"
    shapes: dict[str, Order] = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
    found = re.fullmatch(rf"([dmy])[-/. ]([dmy])[-/. ]([dmy]){clock}", letters.strip())
    return shapes.get("".join(found.groups())) if found else None


def parse_moment(text: Any) -> Any:
    """Read one date of the project file, or raise ValueError if it could be two different days."""
    if not isinstance(text, str):
        return text
    written, clock = split_moment(text[:100])
    days = [read_day(written)[reading] for reading in likely_readings([written])]
    if clock is None or not days or not 1900 <= days[0].year < 2200:
        raise ValueError(f"'{text}' is not a date. Write it as 2025-01-31, or 2025-01-31 14:30.")
    if len(days) > 1:
        raise ValueError(
            f"'{text}' could be {in_words(days[0])} or {in_words(days[1])}. "
            f"Write it year first, as {days[0]} or {days[1]}."
        )
    return at(days[0], clock)


def in_words(day: date) -> str:
    return f"{day.day} {_MONTHS[day.month - 1].split()[0].title()} {day.year}"


def _parse_day(text: Any) -> Any:
    moment = parse_moment(text)
    return moment.date() if isinstance(moment, datetime) else moment


def _described(example: str) -> WithJsonSchema:
    return WithJsonSchema({"type": "string", "description": f"Such as {example}"})


Moment = Annotated[datetime, BeforeValidator(parse_moment), _described("2025-01-31 14:30")]
Day = Annotated[date, BeforeValidator(_parse_day), _described("2025-01-31")]
