"""The time grid: the period cut into intervals of one length, which are numbered as slots."""

from datetime import UTC, date, datetime, time, timedelta
from functools import cached_property
from typing import Self, TypeVar
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl
from numpy.typing import NDArray

from checker.frozen import Frozen
from checker.project.period import Period, Span
from checker.project.zones import load_zone
from checker.readers.time.site_clock import SiteClock, site_clock

HOUR = 3_600_000_000  # instants are microseconds since 1970
MAX_INTERVALS = 20_000_000
_SECOND = 1_000_000
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
Instants = TypeVar("Instants", pl.Expr, NDArray[np.int64])


class Grid(Frozen):
    first_day: date
    last_day: date
    hours: float  # of one interval
    site_zone: str | None  # None is a clock with no daylight saving
    start_time: time | None = None  # on the first day; None is the midnight that begins it
    end_time: time | None = None  # on the last day; None is the midnight that ends it

    @classmethod
    def over(cls, period: Period, hours: float, zone: str | None) -> Self:
        """Return the grid of a period, and refuse a start or end that falls inside an interval."""
        start, end = (
            None if moment.time() == time() else moment.time()
            for moment in (period.starts_at, period.ends_at)
        )
        grid = cls(period.start, period.end, hours, zone, start, end)
        for key, given, instant in (("start", start, grid.origin), ("end", end, grid.finish)):
            if given and (past := (instant - grid.instant(period.start)) % grid.step):
                before, after = grid.moment(instant - past), grid.moment(instant - past + grid.step)
                raise period.place_of(key).refuse(
                    f"period.{key}: {given} falls inside one of the log's intervals, which runs "
                    f"from {before:%Y-%m-%d %H:%M} to {after:%Y-%m-%d %H:%M}. Use one of those "
                    "times, or a shorter 'interval'."
                )
        return grid

    @property
    def clock(self) -> SiteClock | None:
        return site_clock(self.site_zone, self.first_day, self.last_day) if self.site_zone else None

    @property
    def zone(self) -> str | None:
        """The time zone to give every column of times. It is nearly always the site's own."""
        return self.clock.label if self.clock else None

    @cached_property
    def step(self) -> int:
        return round(self.hours * HOUR)

    @cached_property
    def origin(self) -> int:
        """The instant at which the period, and slot 0, begins."""
        return self.instant(datetime.combine(self.first_day, self.start_time or time()))

    @cached_property
    def finish(self) -> int:
        """The instant at which the period ends."""
        if self.end_time:
            return self.instant(datetime.combine(self.last_day, self.end_time))
        return self.instant(self.last_day + timedelta(days=1))

    @cached_property
    def size(self) -> int:
        """The number of intervals in the period, which are slots 0 to size - 1."""
        return self.slots_in(self.finish - self.origin)

    @property
    def slack(self) -> int:
        """The microseconds by which a stamp may miss a boundary and still count as on it."""
        return min(_SECOND, self.step // 4)

    def slot_of(self, instant: Instants, marks: str) -> Instants:
        """Return the slot that holds a stamp. `marks` says if stamps start or end intervals."""
        since = instant - self.origin
        return (since + self.slack if marks == "start" else since - self.slack - 1) // self.step

    def slots_in(self, microseconds: float) -> int:
        """Return the number of intervals that it takes to cover a length of time."""
        return -(-round(microseconds) // self.step)

    def instant(self, moment: date | datetime) -> int:
        """Return the instant of a time on the site's clock, or of the start of a day."""
        if not isinstance(moment, datetime):
            moment = datetime.combine(moment, time())
        if moment.tzinfo is None or self.site_zone is None:
            moment = moment.replace(tzinfo=load_zone(self.site_zone) if self.site_zone else UTC)
        return (moment - _EPOCH) // timedelta(microseconds=1)

    def moment(self, instant: int) -> datetime:
        """Return the time that the site's clock shows at an instant."""
        moment = _EPOCH + timedelta(microseconds=instant)
        return moment.astimezone(ZoneInfo(self.zone)) if self.zone else moment.replace(tzinfo=None)

    def slot_from(self, moment: date | datetime) -> int:
        """Return the slot of the first interval that starts at or after a moment."""
        return self.slots_in(self.instant(moment) - self.origin)

    def slots_of(self, span: Span) -> range:
        """Return the slots of the period's intervals that start within a span of time."""
        first, stop = self.slot_from(span.start), self.slot_from(span.end)
        return range(max(0, first), min(self.size, stop))

    def times(self, instants: pl.Expr) -> pl.Expr:
        return instants.cast(pl.Int64).cast(pl.Datetime("us", self.zone))

    def start_of(self, slot: pl.Expr) -> pl.Expr:
        return self.times(slot.cast(pl.Int64) * self.step + self.origin)

    def intervals(self, first: int, stop: int) -> pl.DataFrame:
        """Return the `slot`, `start`, `end` and `hours` of slots `first` to `stop - 1`.

        The period's last interval is cut short if the period ends before it would.
        """
        slot = pl.col("slot")
        frame = pl.select(slot=pl.int_range(first, stop, dtype=pl.Int32))
        end, hours = self.start_of(slot + 1), pl.lit(self.step / HOUR)
        if short := (self.finish - self.origin) % self.step:
            last = slot == self.size - 1
            end = pl.when(last).then(self.times(pl.lit(self.finish))).otherwise(end)
            hours = pl.when(last).then(short / HOUR).otherwise(hours)
        return frame.with_columns(start=self.start_of(slot), end=end, hours=hours)
