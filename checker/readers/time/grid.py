"""The time grid: intervals of one length, counted as slots from the period's first midnight."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import cached_property
from zoneinfo import ZoneInfo

import polars as pl

HOUR = 3_600_000_000  # instants are microseconds since 1970
MAX_INTERVALS = 20_000_000
_SECOND = 1_000_000
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class Grid:
    first_day: date
    last_day: date
    hours: float  # of one interval
    zone: str | None  # None is a clock with no daylight saving

    @cached_property
    def step(self) -> int:
        return round(self.hours * HOUR)

    @cached_property
    def origin(self) -> int:
        return self.instant(self.first_day)

    @cached_property
    def finish(self) -> int:
        return self.instant(self.last_day + timedelta(days=1))

    @cached_property
    def size(self) -> int:
        """The period is slots 0 to size - 1."""
        return self.slots_in(self.finish - self.origin)

    @property
    def slack(self) -> int:
        """A stamp within a second of a boundary is on it."""
        return min(_SECOND, self.step // 4)

    def slot_of(self, instant: pl.Expr, marks: str) -> pl.Expr:
        """The interval that holds a stamp, which `marks` its start or its end."""
        since = instant - self.origin
        return (since + self.slack if marks == "start" else since - self.slack - 1) // self.step

    def slots_in(self, microseconds: float) -> int:
        """How many intervals it takes to cover a span."""
        return -(-round(microseconds) // self.step)

    def instant(self, moment: date | datetime) -> int:
        """Of a time on the site's clock, or of a day's midnight."""
        if not isinstance(moment, datetime):
            moment = datetime.combine(moment, time())
        if moment.tzinfo is None or self.zone is None:
            moment = moment.replace(tzinfo=ZoneInfo(self.zone) if self.zone else UTC)
        return (moment - _EPOCH) // timedelta(microseconds=1)

    def moment(self, instant: int) -> datetime:
        moment = _EPOCH + timedelta(microseconds=instant)
        return moment.astimezone(ZoneInfo(self.zone)) if self.zone else moment.replace(tzinfo=None)

    def slot_from(self, moment: date | datetime) -> int:
        """The first interval that starts at or after a moment."""
        return self.slots_in(self.instant(moment) - self.origin)

    def times(self, instants: pl.Expr) -> pl.Expr:
        return instants.cast(pl.Int64).cast(pl.Datetime("us", self.zone))

    def start_of(self, slot: pl.Expr) -> pl.Expr:
        return self.times(slot.cast(pl.Int64) * self.step + self.origin)

    def intervals(self, first: int, stop: int) -> pl.DataFrame:
        """`slot`, `start`, `end` and `hours`. The period's last interval ends with the period."""
        slot = pl.col("slot")
        frame = pl.select(slot=pl.int_range(first, stop, dtype=pl.Int32))
        end, hours = self.start_of(slot + 1), pl.lit(self.step / HOUR)
        if short := (self.finish - self.origin) % self.step:
            last = slot == self.size - 1
            end = pl.when(last).then(self.times(pl.lit(self.finish))).otherwise(end)
            hours = pl.when(last).then(short / HOUR).otherwise(hours)
        return frame.with_columns(start=self.start_of(slot), end=end, hours=hours)
