"""Work out a log's interval and period from its stamps."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Literal

import numpy as np
import polars as pl

from checker.draft.tables import Surveyed
from checker.frozen import Frozen
from checker.project.dates import DateReading, in_words, read_day
from checker.readers.time import clock, date_order
from checker.readers.time.stamps import DAY

Marks = Literal["start", "end"]
_SECOND = 1_000_000
_USUAL_SECONDS = (1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 86_400)
_STRAY_DAYS = 366  # from the rest of the log


class Times(Frozen):
    interval: str | None
    start: date | None
    end: date | None
    marks: Marks | None


def settle_dates(tables: Sequence[Surveyed], notes: list[str]) -> bool:
    """Read the tables' dates in the likeliest order, and return whether that order is certain."""
    settled = True
    for pool in clock.files_by_logger([table.rows for table in tables], None):
        reading, certain = _likeliest(clock.days_of(pool), notes)
        settled &= certain
        for rows in pool:
            clock.apply_reading(rows, reading)
    return settled


def span_of(tables: Sequence[Surveyed]) -> tuple[int, int]:
    """Return the first and the last of the tables' stamps."""
    stamps = [table.stamps.to_numpy() for table in tables]
    return int(min(map(np.min, stamps))), int(max(map(np.max, stamps)))


def usual_step(tables: Sequence[Surveyed]) -> int | None:
    """Return the usual number of seconds between the tables' stamps."""
    return _usual_step(_distinct(tables))


def find_times(
    tables: Sequence[Surveyed], main: Sequence[Surveyed], make: str | None, notes: list[str]
) -> Times:
    """Return a stream's interval and period, and add to `notes` what the user must settle.

    `main` are the tables with the flow, which set the period, and `make` is their logger's.
    """
    times = _distinct(main)
    # In a log that was split between loggers, a coarser one would leave intervals empty.
    alike: dict[tuple[str, ...], list[Surveyed]] = {}
    for table in tables:
        if not all(heading.on_change for heading in table.headings):
            alike.setdefault(table.rows.headings, []).append(table)
    steps = [step for group in alike.values() if (step := usual_step(group))]
    own = _usual_step(times) or 0
    step = max([own, *(step for step in steps if step <= 3600)])
    if step > own > 0:
        notes.append("The logs have different rates. The interval is that of the slowest.")
    offsets = pl.concat([table.rows.parts[0]["offset"] for table in tables])
    if offsets.drop_nulls().n_unique() > 1:
        notes.append("The stamps' offset from UTC changes, so 'timezone' is needed.")
    times = _without_strays(times, notes)
    # A log that runs from 00:15 to 24:00 stamps the end of each interval, as Campbell's all do.
    closes_days = own and times[0] % DAY == own * _SECOND and times[-1] % DAY == 0
    marks: Marks | None = "end" if closes_days or make == "Campbell" else None
    first, last = times[0] - (marks == "end"), times[-1] - 1 if len(times) > 1 else times[-1]
    first = times[0] if times[0] % DAY == 0 else first
    start, end = (date(1970, 1, 1) + timedelta(days=time // DAY) for time in (first, last))
    return Times(_in_words(step) if step else None, start, end, marks)


def _likeliest(days: list[str], notes: list[str]) -> tuple[DateReading, bool]:
    """Return the order in which to read these dates, and whether it is the only likely one.

    With no period to go by, it is the order under which the days follow on and are in the past.
    """
    readings = date_order.fitting(days, None)
    if not days:
        return readings[0], True
    soon = date.today() + timedelta(days=366)

    def demerit(reading: DateReading) -> tuple[bool, int, bool]:
        middle = read_day(days[len(days) // 2])[reading]
        unlikely = not date(2000, 1, 1) <= middle <= soon
        return unlikely, date_order.count_gaps(days, reading), reading.order == "year first"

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
    times = pl.concat([table.stamps for table in tables])
    return ((times + _SECOND // 2) // _SECOND * _SECOND).sort().unique(maintain_order=True)


def _usual_step(times: pl.Series) -> int | None:
    """Return the usual step in seconds, made round if it nearly is, since stamps wander."""
    median = times.diff().quantile(0.5, "lower")
    if not isinstance(median, float):
        return None
    # Where a logger writes in bursts, most of the time passes in its longer steps.
    steps = times.diff().sort()
    steps = steps.filter(steps <= 3600 * _SECOND)
    slow = steps.filter(steps.cum_sum() >= 0.7 * int(steps.sum()))
    seconds = max(median, slow[0] if len(slow) else 0) / _SECOND
    nearest = min(_USUAL_SECONDS, key=lambda usual: abs(usual - seconds))
    return nearest if abs(nearest - seconds) < nearest / 20 else round(seconds)


def _without_strays(times: pl.Series, notes: list[str]) -> pl.Series:
    """Drop stamps far from the rest: a logger that restarts may write rows in 1970 or 2000."""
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
