"""Numbers, dates, spans of time and lists, written as a person would write them."""

import math
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from functools import lru_cache

# The report is in English whatever the machine's language is, so strftime's names will not do.
_MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
_MOST_LISTED = 8


def show_amount(number: float, digits: int = 4) -> str:
    """The number to this many significant digits. Whole units are never rounded away."""
    if math.isinf(number):
        return "∞" if number > 0 else "-∞"
    if not 1e-7 <= abs(number) < 1e15:
        return f"{number + 0.0:.{min(digits, 3)}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(number))))
    text = f"{number:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def tonnage_digits(tonnes: float) -> int:
    """The significant digits that give tonnes as 2,317, 119.6, 11.1 and 0.342."""
    return 4 if abs(tonnes) >= 100 else 3


@lru_cache(maxsize=1024)
def show_duration(hours: float) -> str:
    """A span such as "45 minutes", "40 hours" or "31 days"."""
    if hours >= 240 or (hours >= 72 and hours % 24 == 0):
        return counted(hours / 24, "day")
    if hours >= 2 or hours in (0, 1):
        return counted(hours, "hour")
    return counted(hours * 60, "minute") if hours >= 1 / 60 else counted(hours * 3600, "second")


def counted(number: float, noun: str) -> str:
    """A number with its noun, such as "1 day" or "2.5 days"."""
    text = show_amount(number, 3)
    return f"{text} {noun}{'' if text == '1' else 's'}"


def show_date(moment: date) -> str:
    """A day such as "6 October 2025", with the time if it has one other than midnight."""
    day = f"{moment.day} {_MONTHS[moment.month - 1]} {moment.year}"
    timed = isinstance(moment, datetime) and moment.time() != time()
    return f"{day} at {moment:%H:%M}" if timed else day


def show_days(first: date, last: date) -> str:
    """The days from the first to the last, such as "6 to 7 October 2025"."""
    words, last_words = show_date(first).split()[:3], show_date(last).split()[:3]
    while words and words[-1] == last_words[len(words) - 1]:
        words.pop()
    return " ".join([*words, "to", *last_words] if words else last_words)


def show_dates(start: datetime | None, end: datetime | None, *, with_times: bool = True) -> str:
    """The span up to the instant `end`. Times are given only for a part of one day."""
    if start is None or end is None or end <= start:
        return show_date(start) if start else ""
    last = end - timedelta(microseconds=1)
    days = show_days(start, last)
    if not with_times or start.date() != last.date() or start.time() == end.time() == time():
        return days
    return f"{days}, {start:%H:%M} to {'24:00' if end.time() == time() else f'{end:%H:%M}'}"


def join_words(words: Iterable[str]) -> str:
    """A list such as "a, b and c", with no repeats. A long one ends in "and 12 more"."""
    listed = list(dict.fromkeys(words))
    if len(listed) > _MOST_LISTED:
        listed[_MOST_LISTED - 1 :] = [f"{len(listed) - _MOST_LISTED + 1} more"]
    return " and ".join([", ".join(listed[:-1]), listed[-1]]) if listed[1:] else "".join(listed)
