"""What the forensics and the cross-checks saw in one stream."""

from datetime import date, datetime
from typing import Literal

from checker.result.base import Part


class Excerpt(Part):
    """Readings in and around a stretch, thinned out for a small chart."""

    start: datetime
    end: datetime
    before: list[float | None]
    within: list[float | None]
    after: list[float | None]


class Suspect(Part):
    """A stretch of readings that a rule did not pass."""

    pattern: Literal["flat", "line", "copy"]
    places: list[Excerpt]  # for a copy, the stretch that it matches is the second
    low: float  # of the readings in those excerpts
    high: float


class ExaminedSignal(Part):
    column: str
    unit: str
    hours: float  # of readings that were judged
    resolution: float | None  # None where the signal never moves
    findings: list[str]  # ids of groups
    suspects: list[Suspect]  # the longest few


class Comparison(Part):
    """One month of a cross-check, over the time in which both sides have readings."""

    check: Literal["counter", "collected"]
    subject: str
    month: date
    hours: float
    unit: str
    amount: float
    reference: float
    deviation: float | None
