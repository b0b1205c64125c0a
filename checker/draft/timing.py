"""Work out a log's interval and period from its stamps."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal

import polars as pl

from checker.draft.tables import Surveyed
from checker.project.dates import Reading, in_words, read_day
from checker.readers.time import clock, date_order
from checker.readers.time.stamps import DAY

Marks = Literal["start", "end"]
_SECOND = 1_000_000
_USUAL_SECONDS = (1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 86_400)
_STRAY_DAYS = 366  # from the rest of the log


@dataclass(frozen=True)
class Times:
    interval: str | None
    start: date | None
    end: date | None
    marks: Marks | None


def find_times(
    tables: Sequence[Surveyed], main: Sequence[Surveyed], marks: Marks | None, notes: list[str]
) -> Times:
    """`main` are the tables that set the period. Adds to `notes` what the user must settle."""
    settled = True
    for pool in clock.pools([table.rows for table in tables], None):
        reading, certain = _likeliest(clock.days_of(pool), notes)
        settled &= certain
        for rows in pool:
            clock.apply_reading(rows, reading)
    times = _distinct(main)
    # In a log that was split between loggers, a coarser one would leave intervals empty.
    alike: dict[tuple[str, ...], list[Surveyed]] = {}
    for table in tables:
        alike.setdefault(table.rows.headings, []).append(table)
    steps = [step for group in alike.values() if (step := _usual_step(_distinct(group)))]
    own = _usual_step(times) or 0
    step = max([own, *(step for step in steps if step <= 3600)])
    if step > own > 0:
        notes.append("The logs have different rates. The interval is that of the slowest.")
    if len({o for t in tables for o in t.rows.parts[0]["offset"].drop_nulls().unique()}) > 1:
        notes.append("The stamps' offset from UTC changes, so 'timezone' is needed.")
    times = _without_strays(times, notes)
    # A log that runs from 00:15 to 24:00 stamps the end of each interval.
    if own and times[0] % DAY == own * _SECOND and times[-1] % DAY == 0:
        marks = "end"
    first, last = times[0] - (marks == "end"), times[-1] - 1 if len(times) > 1 else times[-1]
    first = times[0] if times[0] % DAY == 0 else first
    days = [
        date(1970, 1, 1) + timedelta(days=time // DAY) if settled else None
        for time in (first, last)
    ]
    return Times(_in_words(step) if step else None, days[0], days[1], marks)


def _likeliest(days: list[str], notes: list[str]) -> tuple[Reading, bool]:
    """With no period to go by: the reading under which the days follow on, and are not to come."""
    readings = date_order.fitting(days, None)
    if not days:
        return readings[0], True
    soon = date.today() + timedelta(days=366)

    def demerit(reading: Reading) -> tuple[bool, int, bool]:
        middle = read_day(days[len(days) // 2])[reading]
        unlikely = not date(2000, 1, 1) <= middle <= soon
        return unlikely, date_order.breaks(days, reading), reading.order == "year first"

    best = min(readings, key=demerit)
    for other in (r for r in readings if demerit(r)[:2] == demerit(best)[:2]):
        if day := next((d for d in days if read_day(d)[other] != read_day(d)[best]), None):
            one, two = (in_words(read_day(day)[reading]) for reading in (best, other))
            certain = demerit(other) != demerit(best)
            advice = "The period assumes the first." if certain else "The period will settle it."
            notes.append(f"'{day}' could be {one} or {two}. {advice}")
            return best, certain
    return best, True


def _distinct(tables: Sequence[Surveyed]) -> pl.Series:
    times = pl.concat([table.rows.parts[0]["time"] for table in tables])
    return ((times + _SECOND // 2) // _SECOND * _SECOND).sort().unique(maintain_order=True)


def _usual_step(times: pl.Series) -> int | None:
    """In seconds. A logger's stamps wander, so a step near a round one is that one."""
    median = times.diff().quantile(0.5, "lower")
    if not isinstance(median, float):
        return None
    seconds = median / _SECOND
    nearest = min(_USUAL_SECONDS, key=lambda usual: abs(usual - seconds))
    return nearest if abs(nearest - seconds) < nearest / 20 else round(seconds)


def _without_strays(times: pl.Series, notes: list[str]) -> pl.Series:
    """A logger that restarts with no clock writes a few rows in 1970 or 2000."""
    run = (times.diff() > _STRAY_DAYS * DAY).fill_null(False).cum_sum()
    kept = times.filter(run == run.mode().sort()[-1])
    if len(kept) < len(times):
        notes.append(
            f"Stamps over a year from the rest ({len(times) - len(kept):,}) are outside the period."
        )
    return kept


def _in_words(seconds: int) -> str:
    size, unit = next(
        pair for pair in ((3600, "h"), (60, "min"), (1, "s")) if not seconds % pair[0]
    )
    return f"{seconds // size} {unit}"
