"""The charts of a stream's readings and of its instruments' calibrations."""

from collections.abc import Iterator, Sequence
from datetime import datetime, time

import polars as pl

from checker.report.layout import lead
from checker.result.sections import Block, Heading, Limit, Span, Strip, TimeChart, Tone
from checker.result.streams import InstrumentRecord, StreamResult
from checker.result.time_charts import Reading, States, over_time

_COVER: dict[bool | None, tuple[str, Tone]] = {
    True: ("In calibration", "good"),
    False: ("Overdue", "bad"),
    None: ("No records", "quiet"),
}


def readings(stream: StreamResult) -> Iterator[Block]:
    if stream.intervals is None:  # a result that was read from JSON has none
        return
    yield Heading(text="Readings")
    yield lead(
        "The readings are as used, after any correction. Each band runs from the lowest reading to "
        "the highest. Short gaps and stops are drawn large enough to be seen."
    )
    yield readings_chart(stream)


def readings_chart(stream: StreamResult, further: Sequence[Reading] = ()) -> TimeChart:
    """Return a chart of the stream's main readings and any further ones, its gaps and its stops."""
    signals = [
        Reading(
            signal.label,
            signal.unit,
            (pl.col(signal.column) - signal.offset) / signal.scale,
            [Limit(label=label, value=value) for label, value in signal.limits.items()],
        )
        for signal in stream.signals
    ]
    status = pl.col("status")
    gaps: list[tuple[str, Tone, pl.Expr]] = [
        ("No usable data", "bad", status == "unquantified"),
        ("Estimated", "warning", status == "substituted"),
    ]
    strips = [States("Data", gaps, otherwise="Measured")]
    for device in stream.devices:
        off = ~pl.col(device.column).fill_null(False)
        strips.append(States(device.id, [("Off, or no status", "warning", off)], "Operating"))
    title = f"The readings of {stream.id} over the period, with their gaps"
    return over_time(title, stream.intervals, [*signals, *further], strips)


def calibrations(stream: StreamResult) -> TimeChart | None:
    """Return a chart of when each instrument served and was in calibration, if that is known."""
    stretches = [stretch for record in stream.instruments for stretch in record.stretches]
    if all(stretch.covered is None for stretch in stretches):
        return None
    return TimeChart(
        title=f"When each instrument of {stream.id} served, and whether it was in calibration",
        start=min(stretch.start for stretch in stretches),
        end=max(stretch.end for stretch in stretches),
        strips=[_strip(record) for record in stream.instruments if record.stretches],
    )


def _strip(record: InstrumentRecord) -> Strip:
    spans = []
    for stretch in record.stretches:
        label, tone = _COVER[stretch.covered]
        spans.append(Span(start=stretch.start, end=stretch.end, label=label, tone=tone))
    first, last = spans[0].start.date(), spans[-1].end.date()
    return Strip(
        label=f"{record.instrument or 'No instrument named'}, {record.reading}",
        spans=spans,
        marks=[
            datetime.combine(day, time()) for day in record.calibrations if first <= day <= last
        ],
        marks_label="Calibrated",
    )
