"""What the search for frozen and copied readings found, and the checks of meter against meter."""

from collections.abc import Iterator
from itertools import groupby

from checker.report import digest, formats
from checker.report.chapters import columns
from checker.report.layout import lead, note
from checker.result import Result
from checker.result.audit import Comparison, ExaminedSignal, Excerpt, Suspect
from checker.result.sections import Block, Heading, Panel, Paragraph, Span, Strip, Table, TimeChart
from checker.result.streams import StreamResult

_MOST_MONTHS = 12
_MOST_SUSPECTS = 2  # that are drawn for one reading
_SOUGHT = "for stretches that are frozen, drawn as a straight line or copied from elsewhere"
_PATTERNS = {
    "flat": "stays on one value",
    "line": "lies on a straight line",
    "copy": "repeats another stretch",
}


def blocks(stream: StreamResult, result: Result) -> Iterator[Block]:
    quiet = all(signal.resolution and not signal.findings for signal in stream.examined)
    if stream.examined and quiet:
        yield Heading(text="Frozen or copied readings")
        names = ", ".join(signal.column for signal in stream.examined)
        yield Paragraph(text=f"None were found. These columns were searched {_SOUGHT}: {names}.")
    elif stream.examined:
        numbers = {group: f.number for f in digest.numbered(result) for group in f.groups}
        yield Heading(text="Frozen or copied readings")
        yield lead(f"These columns were searched {_SOUGHT}. The search changes no tonnes.")
        yield Table(
            columns=[
                columns.text("Column"),
                columns.hours("Searched"),
                columns.number("Smallest step"),
                columns.text("Found"),
            ],
            rows=[_row(signal, numbers) for signal in stream.examined],
        )
    for signal in stream.examined:
        for suspect in signal.suspects[:_MOST_SUSPECTS]:
            yield from _suspect(signal, suspect)
    by_check = sorted(stream.comparisons, key=lambda month: month.check)
    for _, months in groupby(by_check, lambda month: month.check):
        yield from _comparison(list(months))


def _row(signal: ExaminedSignal, numbers: dict[str, str]) -> columns.Values:
    found = ", ".join(dict.fromkeys(numbers.get(group, group) for group in signal.findings))
    if not signal.resolution:
        why = "it never moves" if signal.hours else "no readings"
        return [signal.column, signal.hours, None, found or f"Not searched: {why}"]
    step = f"{formats.number(signal.resolution)} {signal.unit}"
    return [signal.column, signal.hours, step, found or "Nothing"]


def _suspect(signal: ExaminedSignal, suspect: Suspect) -> Iterator[Block]:
    """Draw the readings round a suspect stretch, and round the one that it copies."""
    for index, place in enumerate(suspect.places):
        what = "is the stretch that it repeats" if index else _PATTERNS[suspect.pattern]
        yield _excerpt(signal, place, f"{formats.span(place.start, place.end)} {what}")


def _excerpt(signal: ExaminedSignal, place: Excerpt, label: str) -> TimeChart:
    step = (place.end - place.start) / max(len(place.within), 1)
    values = [*place.before, *place.within, *place.after]
    return TimeChart(
        title=f"{signal.column}: {label}",
        start=place.start - step * len(place.before),
        end=place.end + step * len(place.after),
        panels=[Panel(label=signal.column, unit=signal.unit, low=values, high=values)],
        strips=[
            Strip(
                label="",
                spans=[Span(start=place.start, end=place.end, label=label, tone="warning")],
            )
        ],
    )


def _comparison(months: list[Comparison]) -> Iterator[Block]:
    first = months[0]
    if first.check == "counter":
        title, names = "The flow against the meter’s counter", ("Flow added up", "Counter")
        what = f"The flow as logged is added up, and set beside the rise of {first.subject}."
    else:
        title, names = "Gas used against gas collected", ("Used", "Collected")
        what = f"The recomputed mass of {first.subject} is set beside that of this stream."
    worst = sorted(months, key=lambda month: -abs(month.deviation or 0))[:_MOST_MONTHS]
    yield Heading(text=title)
    yield lead(f"{what} Only the time that both cover is compared.")
    yield Table(
        columns=[
            columns.text("Month"),
            columns.hours("Compared"),
            *(columns.number(name, first.unit) for name in names),
            columns.percent("Difference", signed=True),
        ],
        rows=[
            [f"{month.month:%Y-%m}", month.hours, month.amount, month.reference, month.deviation]
            for month in sorted(worst, key=lambda month: month.month)
        ],
    )
    if len(worst) < len(months):
        yield note(
            f"These {len(worst)} of {len(months)} months differ most. All are in result.json."
        )
