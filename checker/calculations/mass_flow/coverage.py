"""Which days an instrument's calibrations cover."""

import calendar
from dataclasses import dataclass
from datetime import date, timedelta

from checker.project.instruments import Calibration, Instrument
from checker.project.quantities import Quantity

# Far enough out for any period, and inside what time zones can convert.
LONG_AGO, FAR_OFF = date(1800, 1, 1), date(2400, 1, 1)


@dataclass(frozen=True)
class Stretch:
    start: date
    end: date  # the day after its last
    calibrated: bool | None
    closed_by: Calibration | None = None


def add_months(day: date, months: int) -> date:
    """In calendar months: 31 January plus one is the last of February."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    if not LONG_AGO.year <= year < FAR_OFF.year:
        return LONG_AGO if year < LONG_AGO.year else FAR_OFF
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def add_span(day: date, span: Quantity, sign: int = 1) -> date:
    """A part of a month counts as that part of 30 days, and a part of a day not at all."""
    if span.dimension == "duration":
        return day + timedelta(days=sign * int(round(span.value / 24, 6)))
    months, part = divmod(round(span.value, 6), 1)
    return add_months(day, sign * int(months)) + timedelta(days=sign * int(part * 30))


def due_date(day: date, instrument: Instrument, longest: Quantity | None) -> date | None:
    """The first day that a calibration no longer covers, if anything sets it."""
    spans = [span for span in (instrument.calibration_interval, longest) if span]
    return min((add_span(day, span) for span in spans), default=None)


def find_stretches(instrument: Instrument | None, longest: Quantity | None) -> list[Stretch]:
    """All of time, cut where cover begins and ends."""
    if not instrument or not instrument.calibrations:
        return [Stretch(LONG_AGO, FAR_OFF, None)]
    stretches: list[Stretch] = []
    reached = LONG_AGO
    # Of two records for one day, the one with the larger error found closes the stretch.
    for calibration in sorted(instrument.calibrations, key=lambda c: (c.date, -_size(c))):
        if calibration.date > reached:
            stretches.append(Stretch(reached, calibration.date, False, calibration))
        due = due_date(calibration.date, instrument, longest)
        if due is None:  # with no interval, nothing says how long it holds
            return [*stretches, Stretch(calibration.date, FAR_OFF, None)]
        start = (
            stretches.pop().start if stretches and stretches[-1].calibrated else calibration.date
        )
        reached = max(reached, due)
        stretches.append(Stretch(start, reached, True))
    return [*stretches, Stretch(reached, FAR_OFF, False)]


def _size(calibration: Calibration) -> float:
    return abs(calibration.error.difference) if calibration.error else 0.0
