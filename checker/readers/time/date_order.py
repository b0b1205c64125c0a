"""Settle the order of day and month, by the whole column and the period."""

import re
from collections.abc import Collection, Sequence
from datetime import date
from itertools import pairwise

from checker.errors import InputError, Place
from checker.project.dates import DATE_READINGS, DateReading, Order, in_words, read_day

FirstAndLastDay = tuple[date, date]
FORMATS: dict[Order, str] = {
    "day first": "dd/mm/yyyy",
    "month first": "mm/dd/yyyy",
    "year first": "yy/mm/dd",
}


def is_open(text: str) -> bool:
    """Whether a date as written leaves its order or its era to be settled."""
    options = read_day(text)
    return len(options) < len(DATE_READINGS) or len(set(options.values())) > 1


def shape(text: str) -> str:
    """Return a date with every number as 9. Dates of one shape may come from one logger."""
    return re.sub(r"\d{1,2}", "9", text)


def fitting(days: Collection[str], order: Order | None) -> list[DateReading]:
    """Return the ways of reading under which every one of these texts is a date."""
    options = [read_day(day) for day in days]
    return [r for r in DATE_READINGS if order in (None, r.order) and all(r in o for o in options)]


def count_gaps(days: Collection[str], reading: DateReading) -> int:
    """Count the gaps between the days. With day and month swapped, there are usually many."""
    ordered = sorted({read_day(day)[reading] for day in days})
    return sum((later - earlier).days > 1 for earlier, later in pairwise(ordered))


def best_readings(
    days: Sequence[str], readings: Sequence[DateReading], period: FirstAndLastDay
) -> list[DateReading]:
    """Return the best way to read the dates, and then any that fits as well but differs."""

    def within(reading: DateReading) -> dict[str, date]:
        dated = ((day, read_day(day)[reading]) for day in days)
        return {text: day for text, day in dated if period[0] <= day <= period[1]}

    inside = {reading: within(reading) for reading in readings}
    broken = {reading: count_gaps(days, reading) for reading in readings}
    best, *others = sorted(readings, key=lambda r: (-len(inside[r]), broken[r]))
    return [best] + [
        other
        for other in others
        if inside[other]
        and inside[other] != inside[best]
        and (len(inside[other]) == len(inside[best]) or broken[other] < broken[best])
    ]


def describe(days: Collection[str], reading: DateReading) -> str:
    """Return the order of the dates in words, for the report."""
    numeric = [day for day in days if not re.search(r"[^\W\d_]{2}", day)]
    order = reading.order if any(map(is_open, numeric)) else "year first"
    years = {int(year) for day in days for year in re.findall(r"\b\d{4}\b", day)}
    buddhist = reading.buddhist or any(year >= 2400 for year in years)
    return ("month by name" if days and not numeric else order) + ", Buddhist era" * buddhist


def refuse_mixed(file: str, rows: dict[str, int], order: Order | None) -> InputError:
    """Return the refusal of dates that no one order fits. `rows` has each date's first row."""
    failing: dict[Order, str] = {}
    for day in rows:
        for missed in FORMATS.keys() - {reading.order for reading in read_day(day)}:
            failing.setdefault(missed, day)
    if order:
        day = failing.get(order, next(iter(rows)))
        return Place(file, rows[day]).refuse(
            f"'{day}' is not a date with the {order}, as 'format' says. Correct 'format'."
        )
    one, other = (failing.get(o, next(iter(rows))) for o in ("month first", "day first"))
    return Place(file, rows[other]).refuse(
        f"'{other}' cannot have the day first, and '{one}' on row {rows[one]} cannot have the "
        "month first. Export the table again with one form of date."
    )


def refuse_ambiguous(
    file: str, rows: dict[str, int], readings: Sequence[DateReading], how: str
) -> InputError:
    """Return the refusal of dates that two orders fit.

    `how` tells the user where the key goes, with {} in place of the format.
    """
    one, other = readings[:2]
    day = next(day for day in rows if read_day(day)[one] != read_day(day)[other])
    first, second = (in_words(read_day(day)[reading]) for reading in (one, other))
    return Place(file, rows[day]).refuse(
        f"'{day}' could be {first} or {second}, and neither the other dates nor the period "
        f"settle which. {how.replace('{}', FORMATS[one.order])} for the first, "
        f"or 'format: {FORMATS[other.order]}' for the second."
    )


def half_swapped(typed: Collection[str], converted: Collection[date]) -> date | None:
    """Return a day whose day and month Excel has swapped, or None if it has swapped none.

    Opening day-first dates on a month-first computer, or the reverse, turns the first twelve days
    of each month into wrong dates, and leaves the others as text.
    """
    readings = fitting(typed, None)
    if not typed or not readings or any(day.day > 12 for day in converted):
        return None
    kept = {read_day(day)[readings[0]] for day in typed}

    def gaps(days: set[date]) -> int:
        return sum((later - earlier).days > 1 for earlier, later in pairwise(sorted(days | kept)))

    swapped = {date(day.year, day.day, day.month) for day in converted}
    if all(day.day > 12 for day in kept) and gaps(swapped) < gaps(set(converted)):
        return min(day for day in converted if day.day != day.month)
    return None


def refuse_half_swapped(file: str, typed: str, day: date) -> InputError:
    return Place(file).refuse(
        f"some dates are text, such as '{typed}', and Excel seems to have swapped the day and "
        f"month of the others, such as {in_words(day)}. Use the export as it was before Excel "
        "opened it."
    )
