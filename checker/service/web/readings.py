"""The readings of any span of time, from the whole period down to single intervals.

Times are worked with in UTC, so that an hour in which the clock is put back is no special case.
Where a project has no time zone, its clock's times are treated as if they were in UTC.
"""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import polars as pl
from pydantic import BaseModel, Field

from checker.frozen import Frozen
from checker.result.findings import Finding, Severity
from checker.result.sections import TimeChart
from checker.result.time_charts import COLUMNS, refill
from checker.service.view import Timeline, View

_FEWEST = 10  # intervals in a chart
_CONTEXT = 12  # the fewest intervals on each side of a finding
_DAY = timedelta(days=1)


class Mark(BaseModel):
    """A time in which a finding occurred. Occurrences too close to tell apart share one mark."""

    start: datetime = Field(description="When the first of them began.")
    end: datetime = Field(description="When the last of them ended.")
    occurrence: int = Field(description="The first one's place in its finding, counted from 1.")


class MarkedFinding(BaseModel):
    """A finding that occurred in the time that the charts show."""

    id: str = Field(description="As in `numbered_findings` of result.json.")
    number: str = Field(description="Such as CAR 1.")
    severity: Severity = Field(description="The kind of finding.")
    headline: str = Field(description="What happened.")
    marks: list[Mark] = Field(description="When it occurred.")


class Readings(BaseModel):
    """The readings of a span of time, in columns that each keep their lowest and highest value."""

    stream: str | None = Field(description="Null for readings that belong to no stream.")
    start: datetime = Field(description="The start of the first interval.")
    end: datetime = Field(description="The end of the last interval.")
    intervals: int = Field(description="How many intervals the charts cover.")
    columns: list[datetime] = Field(description=f"When each column starts. At most {COLUMNS}.")
    charts: list[TimeChart] = Field(description="The readings with their limits, and the states.")
    findings: list[MarkedFinding] = Field(description="The most serious first.")


class Span(Frozen):
    """A stretch of time, in UTC."""

    start: datetime
    end: datetime

    @classmethod
    def between(cls, start: datetime, end: datetime) -> "Span":
        return cls(in_utc(start), in_utc(end))

    @property
    def length(self) -> timedelta:
        return self.end - self.start

    def resized(self, length: timedelta) -> "Span":
        """Return the span of this length that has the same middle."""
        more = (length - self.length) / 2
        return Span(self.start - more, self.end + more)

    def moved(self, by: timedelta) -> "Span":
        return Span(self.start + by, self.end + by)

    def inside(self, whole: "Span") -> "Span":
        """Return the span moved, and if need be cut, so that it lies within the whole."""
        length = min(self.length, whole.length)
        start = max(min(self.start, whole.end - length), whole.start)
        return Span(start, start + length)

    def share(self, moment: datetime) -> float:
        """Return how far into the span a time lies, from 0 to 1."""
        return min(max((in_utc(moment) - self.start) / self.length, 0), 1)


def in_utc(moment: datetime) -> datetime:
    return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)


def overlapping(intervals: pl.LazyFrame, span: Span) -> pl.LazyFrame:
    """Return the intervals of which any part lies in the span."""
    clock = intervals.collect_schema()["start"]
    start, end = (pl.lit(moment).cast(clock) for moment in (span.start, span.end))
    return intervals.filter(pl.col("end") > start, pl.col("start") < end)


class Recording:
    """The charts of one stream, which share their intervals."""

    def __init__(self, view: View, timelines: Sequence[Timeline]) -> None:
        self._view, self._timelines = view, timelines
        self.stream, chart = timelines[0].stream, timelines[0].chart
        self.whole = Span.between(chart.start, chart.end)
        first = chart.intervals.select("start", "end").head(1).collect()
        self.step = Span.between(*first.row(0)).length
        zone = first.schema["start"].time_zone
        self._zone = ZoneInfo(zone) if zone else None

    @classmethod
    def of(cls, view: View, stream: str | None, topic: str = "") -> "Recording | None":
        """Return a stream's recording. A chart of the section named `topic` comes first."""
        own = [timeline for timeline in view.timelines if timeline.stream == stream]
        own.sort(key=lambda timeline: (timeline.section or " ").partition("-")[0] != topic)
        return cls(view, own) if own else None

    def on_site(self, moment: datetime) -> datetime:
        """Return a time as the site's clock shows it."""
        return moment.astimezone(self._zone) if self._zone else moment.replace(tzinfo=None)

    def span(self, start: datetime | None, end: datetime | None) -> Span:
        """Return the part of the period between two times. One without a zone is the site's."""
        ends = self._within(start or self.whole.start), self._within(end or self.whole.end)
        return self.fitted(Span(min(ends), max(ends)))

    def fitted(self, span: Span) -> Span:
        """Return the nearest span that lies in the period, and is long enough to draw."""
        if span.length < (shortest := self.step * _FEWEST):
            span = span.resized(shortest)
            span = span.moved(-((span.start - self.whole.start) % self.step))
        return span.inside(self.whole)

    def around(self, occurrence: Finding) -> Span | None:
        """Return an occurrence's time with some before and after, if it lies in the period."""
        own = time_of(occurrence)
        if own is None or own.end <= self.whole.start or own.start >= self.whole.end:
            return None
        context = max(own.length / 2, self.step * _CONTEXT)
        return self.span(own.start - context, own.end + context)

    def readings(self, span: Span) -> Readings:
        """Return the charts of a span, widened to whole intervals."""
        charts = [timeline.chart for timeline in self._timelines]
        drawn = [refill(chart, overlapping(chart.intervals, span)) for chart in charts]
        first, columns = drawn[0]
        return Readings(
            stream=self.stream,
            start=first.start,
            end=first.end,
            intervals=first.intervals.select(pl.len()).collect().item(),
            columns=columns,
            charts=[chart for chart, _ in drawn],
            findings=self._marked(Span.between(first.start, first.end)),
        )

    def _within(self, moment: datetime) -> datetime:
        # The times are compared before any is converted, since the year 1 or 9999 cannot be.
        zone = (moment.tzinfo or self._zone) if self._zone else UTC
        return in_utc(min(max(moment.replace(tzinfo=zone), self.whole.start), self.whole.end))

    def _marked(self, span: Span) -> list[MarkedFinding]:
        start, end = pl.col("start"), pl.col("end")
        apart = start > end.cum_max().shift() + span.length / COLUMNS
        marks = (
            self._view.times.filter(pl.col("stream").eq_missing(self.stream))
            .with_columns(end.fill_null(start + _DAY))
            .filter(end > span.start, start < span.end)
            .with_columns(run=apart.fill_null(True).cum_sum().over("finding"))
            .group_by("finding", "run", maintain_order=True)
            .agg(start.min(), end.max(), pl.first("place"))
            .drop("run")
            .rows_by_key("finding")
        )
        return [
            MarkedFinding(
                **finding.model_dump(include={"id", "number", "severity", "headline"}),
                marks=[
                    Mark(start=self.on_site(first), end=self.on_site(last), occurrence=place)
                    for first, last, place in marks[finding.id]
                ],
            )
            for finding in self._view.findings
            if finding.id in marks
        ]


def time_of(occurrence: Finding) -> Span | None:
    """Return when something occurred. What has no end, such as a calibration, takes its day."""
    if occurrence.start is None:
        return None
    return Span.between(occurrence.start, occurrence.end or occurrence.start + _DAY)
