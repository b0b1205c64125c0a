"""Scales from values to places on a drawing, and round values to mark on them."""

import math
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta

from checker.frozen import Frozen
from checker.report import formats

_MINUTES = (1, 5, 15, 30, 60, 180, 360, 720, 1440, 2 * 1440, 7 * 1440, 14 * 1440)
_MONTHS = (1, 2, 3, 6, 12, 24, 60, 120)


class Scale(Frozen):
    """Puts the value `low` at the place `start`, and `high` at `end`."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        share = (value - self.low) / ((self.high - self.low) or 1)
        return self.start + share * (self.end - self.start)

    @classmethod
    def around(cls, values: Iterable[float], start: float, end: float) -> "Scale":
        """Return a scale that holds every value, with a little room at both ends."""
        finite = [value for value in values if math.isfinite(value)] or [0.0]
        low, high = min(finite), max(finite)
        size = max(abs(low), abs(high))
        # A reading that never moves is drawn flat, and its rounding errors are not magnified.
        room = (high - low) * 0.08 if high - low > size * 1e-5 else size * 0.1 or 1.0
        return cls(low - room, high + room, start, end)

    def ticks(self, most: int) -> list[tuple[float, str]]:
        """Return the place and the text of at most `most` round values."""
        power = 10.0 ** math.floor(math.log10((self.high - self.low) / most))
        for multiple in (1, 2, 2.5, 5, 10, 20):
            step = multiple * power
            counts = range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
            if len(counts) <= most:
                break
        return [(self(count * step), formats.number(count * step, 7)) for count in counts]


def time_ticks(start: datetime, end: datetime, most: int) -> list[tuple[datetime, str]]:
    """Return at most `most` round times from start to end, each with its label."""
    start, end = start.replace(tzinfo=None), end.replace(tzinfo=None)
    midnight = start.replace(hour=0, minute=0, second=0, microsecond=0)
    for minutes in _MINUTES:
        step = timedelta(minutes=minutes)
        if (end - start) / step < most:
            counts = range(-((midnight - start) // step), (end - midnight) // step + 1)
            return [(when := midnight + count * step, _day_or_hour(when)) for count in counts]
    months = next((m for m in _MONTHS if (end - start).days / 30.5 / m < most), _MONTHS[-1])
    return [
        (when, str(when.year) if when.month == 1 else formats.MONTHS[when.month - 1][:3])
        for when in _month_starts(start.year, end.year, months)
        if start <= when <= end
    ]


def _day_or_hour(when: datetime) -> str:
    if when.hour or when.minute:
        return f"{when:%H:%M}"
    return f"{when.day} {formats.MONTHS[when.month - 1][:3]}"


def _month_starts(first_year: int, last_year: int, step: int) -> Iterator[datetime]:
    for month in range(first_year * 12, (last_year + 1) * 12):
        if month % step == 0:
            yield datetime(month // 12, month % 12 + 1, 1)
