"""When the site's clock changes, and so which instant each time on it stands for.

polars has a time zone database of its own, which is often a year behind the law. It therefore
never decides an instant. It only labels one, and only where it agrees with tzdata.
"""

from bisect import bisect_right
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

import polars as pl

from checker.frozen import Frozen
from checker.project.zones import load_zone

_SECOND = 1_000_000  # instants and offsets are in microseconds
_HOUR = 3600 * _SECOND
_DAY = 24 * _HOUR
_MARGIN = 400 * _DAY  # readings from further outside the period than this are never used
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class _Change(NamedTuple):
    instant: int
    before: int  # the offset from UTC
    after: int


class SiteClock(Frozen):
    name: str  # of the time zone
    first: int  # the instants between which the period lies
    last: int

    def instants(self, shown: pl.Series, repeated: Literal["first", "second"] | None) -> pl.Series:
        """Return the instant of each time that the clock showed, or null if it never did.

        `repeated` says which of an hour that comes twice is meant. With None, it is null too.
        """
        edges, offsets = list[int](), list[int | None]()
        offsets.append(_offset(load_zone(self.name), self.first - _MARGIN))
        for instant, before, after in self._changes:
            edges += sorted((instant + before, instant + after))
            during = {"first": before, "second": after, None: None}[repeated]
            offsets += [during if after < before else None, after]
        times = shown.to_numpy()
        if len(times):  # a day's file seldom has a change of the clocks in it
            first, last = (bisect_right(edges, end) for end in (times.min(), times.max()))
            if first == last and (offset := offsets[first]) is not None:
                return shown - offset
        stretch = pl.Series(edges, dtype=pl.Int64).search_sorted(shown, side="right")
        return shown - pl.Series(offsets, dtype=pl.Int64).gather(stretch)

    @cached_property
    def label(self) -> str:
        """The time zone in which tables and findings show their times.

        It is the site's own, unless polars or this computer has other rules for it during the
        period. Then it is the fixed offset from UTC that the site has as the period ends.
        """
        if self._is_shown_by(self.name):
            return self.name
        hours, rest = divmod(_offset(load_zone(self.name), self.last - 1), _HOUR)
        return "UTC" if rest else f"Etc/GMT{-hours:+}"  # these names have the sign reversed

    @cached_property
    def label_is_exact(self) -> bool:
        """Whether every time in the period is shown as the site's clock showed it."""
        return self.label == self.name or self._is_shown_by(self.label)

    @cached_property
    def _changes(self) -> list[_Change]:
        zone = load_zone(self.name)
        days = range(self.first - _MARGIN, self.last + _MARGIN, _DAY)
        changes = []
        for (early, before), (late, after) in pairwise((day, _offset(zone, day)) for day in days):
            if before != after:
                changes.append(_Change(_moment_of_change(zone, early, late), before, after))
        return changes

    def _is_shown_by(self, label: str) -> bool:
        """Return whether polars and Python both give that zone the site's offsets in the period."""
        changes = [c.instant for c in self._changes if self.first < c.instant < self.last]
        trials = [*range(self.first, self.last, _DAY), self.last - 1, *changes]
        trials += [instant - 1 for instant in changes]
        right = [_offset(load_zone(self.name), instant) for instant in trials]
        try:
            shown = pl.Series(trials).cast(pl.Datetime("us", label)).dt.replace_time_zone(None)
            by_python = [_offset(ZoneInfo(label), instant) for instant in trials]
        except pl.exceptions.PolarsError:  # the zone is newer than polars
            return False
        return right == by_python == (shown.dt.epoch("us") - pl.Series(trials)).to_list()


@lru_cache(maxsize=16)
def site_clock(name: str, first_day: date, last_day: date) -> SiteClock:
    """Return the clock of a site in this time zone, for a period of these days."""
    days = (first_day, last_day + timedelta(days=1))
    first, last = (datetime.combine(day, time(), load_zone(name)) - _EPOCH for day in days)
    return SiteClock(name, first // timedelta(microseconds=1), last // timedelta(microseconds=1))


def _offset(zone: tzinfo, instant: int) -> int:
    moment = (_EPOCH + timedelta(microseconds=instant)).astimezone(zone)
    return (moment.utcoffset() or timedelta()) // timedelta(microseconds=1)


def _moment_of_change(zone: tzinfo, early: int, late: int) -> int:
    """Return the instant between these two at which the zone's offset changes, by bisection."""
    before = _offset(zone, early)
    while late - early > 1:
        middle = (early + late) // 2
        early, late = (middle, late) if _offset(zone, middle) == before else (early, middle)
    return late
