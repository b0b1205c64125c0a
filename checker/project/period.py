"""The monitoring period, and the vintages into which the calendar years cut it."""

from datetime import date, datetime, time, timedelta
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from checker.frozen import Frozen
from checker.project.dates import parse_moment, split_moment
from checker.project.model import Model, fault

MAX_YEARS = 30  # longer than any crediting period, so a longer period has a mistyped year
_DAY = timedelta(days=1)
_LAST_MINUTE = time(23, 59)


class Span(Frozen):
    """The time from `start` up to, but not including, `end`, both on the site's clock."""

    start: datetime
    end: datetime

    @property
    def days(self) -> float:
        """The length in days, with a fraction if the span starts or ends during a day."""
        return (self.end - self.start) / _DAY

    def days_shared_with(self, other: "Span") -> float:
        """Return the days that lie in both spans, which is zero if they do not overlap."""
        return max(0.0, (min(self.end, other.end) - max(self.start, other.start)) / _DAY)


class Vintage(Span):
    """The part of one calendar year that lies in the period."""

    @property
    def year(self) -> int:
        return self.start.year


def _on_site_clock(written: Any) -> Any:
    """Read a date, or a date and time, as a datetime without a time zone."""
    moment = parse_moment(written)
    if not isinstance(moment, datetime):
        return datetime.combine(moment, time()) if isinstance(moment, date) else moment
    if moment.tzinfo and time() < moment.time() < _LAST_MINUTE:
        raise ValueError(
            f"write '{written}' as the site's clock shows it, without an offset from UTC."
        )
    return moment.replace(tzinfo=None)


def _instant_of_ending(written: Any) -> Any:
    """Read an end. A bare date, 00:00, 23:59 and 24:00 all mean the end of the day named."""
    moment = _on_site_clock(written)
    if not isinstance(moment, datetime) or time() < moment.time() < _LAST_MINUTE:
        return moment
    clock = split_moment(written)[1] if isinstance(written, str) else None
    if clock and clock.since_midnight == _DAY:
        return moment  # 24:00 has been read as the next midnight already
    return datetime.combine(moment.date(), time()) + _DAY


_SCHEMA = WithJsonSchema({"type": "string", "description": "Such as 2025-01-31, or with 14:30"})
Start = Annotated[datetime, BeforeValidator(_on_site_clock), _SCHEMA]
End = Annotated[datetime, BeforeValidator(_instant_of_ending), _SCHEMA]


class Period(Model):
    """A stretch of time that the project file gives as `start` and `end`."""

    starts_at: Start = Field(alias="start")
    ends_at: End = Field(alias="end")

    @property
    def start(self) -> date:
        """The first day that lies in the period, wholly or in part."""
        return self.starts_at.date()

    @property
    def end(self) -> date:
        """The last day that lies in the period, wholly or in part."""
        return (self.ends_at - timedelta(microseconds=1)).date()

    @property
    def days(self) -> int:
        """The number of calendar days that the period touches. `span.days` is its length."""
        return (self.end - self.start).days + 1

    @property
    def span(self) -> Span:
        return Span(self.starts_at, self.ends_at)

    @property
    def whole_days(self) -> bool:
        """Whether the period starts and ends at midnight."""
        return self.starts_at.time() == self.ends_at.time() == time()

    @property
    def vintages(self) -> list[Vintage]:
        """The part of each calendar year that lies in the period, earliest first."""
        years = range(self.start.year + 1, self.end.year + 1)
        cuts = [datetime(year, 1, 1) for year in years]
        return list(map(Vintage, [self.starts_at, *cuts], [*cuts, self.ends_at]))

    def __str__(self) -> str:
        if self.whole_days:
            return f"{self.start} to {self.end}"
        end = f"{self.ends_at:%H:%M}".replace("00:00", "24:00")
        return f"{self.starts_at:%Y-%m-%d %H:%M} to {self.end} {end}"

    @model_validator(mode="after")
    def _is_plausible(self) -> Self:
        if self.end < self.start:
            raise fault("end", f"{self.end} is before the start, {self.start}.")
        if self.ends_at <= self.starts_at:
            raise fault("end", f"{self} holds no time. The end must come after the start.")
        if not 1900 < self.start.year <= self.end.year < 2200:
            raise fault("start", f"{self} is not a plausible period.")
        limit = (self.start.year + MAX_YEARS, self.start.month, self.start.day)
        if (self.end.year, self.end.month, self.end.day) > limit:
            raise fault("end", f"{self} is over {MAX_YEARS} years long. Check both years.")
        return self
