"""What a page needs to show a span of readings, and to move to another."""

from datetime import datetime
from typing import Annotated, Any

from fastapi import Depends, Query

from checker.frozen import Frozen
from checker.service.view import Blank
from checker.service.web.readings import Readings, Recording, Span

_FACTOR = 4  # by which one step zooms in or out
_CLOCK = "A time without an offset is by the site's clock."


class _Ends(Frozen):
    start: Annotated[
        datetime | None, Blank, Query(alias="from", description=f"The first time to show. {_CLOCK}")
    ] = None
    end: Annotated[
        datetime | None, Blank, Query(alias="to", description="The time at which to stop.")
    ] = None


Ends = Annotated[_Ends, Depends()]


class Zoom(Frozen):
    """The readings of a span. `shaded` is the time of the finding that the page is about."""

    recording: Recording
    readings: Readings
    shaded: Span | None = None

    @property
    def span(self) -> Span:
        return Span.between(self.readings.start, self.readings.end)

    @property
    def moves(self) -> dict[str, dict[str, str] | None]:
        """Return the query of each step from here, or None for one that would change nothing."""
        span, whole, step = self.span, self.recording.whole, self.recording.step
        half = span.length // step // 2 * step  # in whole intervals, so that the length is kept
        targets = {
            "Zoom in": span.resized(span.length / _FACTOR),
            "Zoom out": span.resized(span.length * _FACTOR),
            "Earlier": span.moved(-half),
            "Later": span.moved(half),
            "Whole period": whole,
        }
        fitted = {label: self.recording.fitted(target) for label, target in targets.items()}
        return {label: None if to == span else self.query(to) for label, to in fitted.items()}

    def query(self, span: Span) -> dict[str, str]:
        start, end = (self.recording.on_site(moment) for moment in (span.start, span.end))
        return {"from": start.isoformat("T", "seconds"), "to": end.isoformat("T", "seconds")}

    def place(self, start: datetime, end: datetime) -> str:
        """Return the style that puts something over its time on the axis."""
        left, right = self.span.share(start), self.span.share(end)
        return f"left:{left:.2%};width:{right - left:.2%}"

    @property
    def for_script(self) -> dict[str, Any]:
        """Return what readings.js needs to say which values lie under the pointer."""
        readings = self.readings
        return {
            "edges": [moment.isoformat() for moment in (*readings.columns, readings.end)],
            "panels": [
                panel.model_dump(include={"label", "unit", "low", "high"})
                for chart in readings.charts
                for panel in chart.panels
            ],
        }
