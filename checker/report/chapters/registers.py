"""A stream's registers: calibrations, exclusions, gaps, devices, outages and samples."""

import heapq
from collections.abc import Iterator, Sequence
from typing import TypeVar

from checker.report import formats
from checker.report.chapters import columns, stream_charts
from checker.report.layout import MOST_ROWS, lead, note
from checker.result import Result
from checker.result.sections import Block, Cell, Heading, Table
from checker.result.streams import DeviceRecord, Gap, InstrumentRecord, Outage, StreamResult

_MOST_ENTRIES = 12  # of gaps or outages, which a CSV file lists in full
_MOST_CERTIFICATES = 3  # of one instrument. The annex lists them all
_SERVICE_HEADINGS = (
    *("Instrument", "Reading", "Serial number"),
    *("In service", "Certificates", "Calibrated"),
)
_NOT_GIVEN = Cell(value="Not given", tone="quiet")
_READINGS = {"fraction": "gas content", "both": "flow and gas content"}
Entry = TypeVar("Entry", Gap, Outage)


def blocks(stream: StreamResult, result: Result) -> Iterator[Block]:
    titles = {rule.id: rule.title for rule in result.rules}
    yield from _instruments(stream)
    yield from _moisture(stream)
    yield from _excluded(stream)
    yield from _gaps(stream, titles)
    yield from _devices(stream)
    yield from _outages(stream, titles)
    yield from _weeks(stream)


def longest(entries: Sequence[Entry], limit: int) -> list[Entry]:
    """Return the longest entries in the order of time, preferring those that cost tonnes."""
    chosen = heapq.nlargest(limit, entries, key=lambda entry: (bool(entry.why_not), entry.hours))
    return sorted(chosen, key=lambda entry: entry.start)


def _rest(entries: Sequence[object], noun: str) -> Iterator[Block]:
    if len(entries) > _MOST_ENTRIES:
        yield note(
            f"These are {_MOST_ENTRIES} of {formats.count(len(entries), noun)}: the longest, with "
            f"those that cost tonnes first. All of them are in {noun}s.csv."
        )


def _why(entry: Gap | Outage, titles: dict[str, str]) -> str:
    """Say in words why a gap was not filled, or why an outage was not credited."""
    if why := getattr(entry, "why", None):
        return formats.capital(why)
    return formats.capital(titles.get(entry.why_not or "", entry.why_not or ""))


def _instruments(stream: StreamResult) -> Iterator[Block]:
    """List each instrument for the time in which it served, and show any lapse in calibration."""
    served = [record for record in stream.instruments if record.instrument and record.stretches]
    if not served:
        return
    yield Heading(text="Instruments and their calibration")
    headings = map(columns.text, _SERVICE_HEADINGS)
    yield Table(columns=list(headings), rows=[_service(record) for record in served])
    lapsed = any(stretch.covered is False for record in served for stretch in record.stretches)
    if lapsed and (chart := stream_charts.calibrations(stream)):
        yield chart
    rows: list[columns.Values] = [
        [
            f"{record.instrument}, {record.reading}",
            formats.span(stretch.start, stretch.end),
            formats.capital(stretch.correction or "none"),
            stretch.effect_t,
        ]
        for record in stream.instruments
        for stretch in record.stretches
        if stretch.covered is False
    ]
    if rows:
        words = map(columns.text, ("Instrument", "Overdue", "Correction"))
        yield Table(columns=[*words, columns.tonnes("Effect", signed=True)], rows=rows)


def _service(record: InstrumentRecord) -> columns.Values:
    # An instrument that is taken out and put back serves more than once.
    spells = [[record.stretches[0].start, record.stretches[0].end]]
    for stretch in record.stretches[1:]:
        if stretch.start > spells[-1][1]:
            spells.append([stretch.start, stretch.end])
        spells[-1][1] = stretch.end
    numbers = [certificate.number for certificate in record.certificates if certificate.number]
    if numbers[_MOST_CERTIFICATES:]:
        numbers = [f"{len(numbers)}, from {numbers[0]} to {numbers[-1]}"]
    cover = {stretch.covered for stretch in record.stretches}
    state = "Late" if False in cover else "No records" if None in cover else "On time"
    return [
        record.instrument,
        _reading(record.reading),
        record.serial_number or _NOT_GIVEN,
        "\n".join(formats.span(start, end) for start, end in spells),
        ", ".join(numbers) or _NOT_GIVEN,
        columns.flagged(state, cover != {True}),
    ]


def _reading(name: str) -> str:
    return formats.capital(_READINGS.get(name, name))


def _moisture(stream: StreamResult) -> Iterator[Block]:
    if not stream.campaigns:
        return
    yield Heading(text="Moisture tests")
    yield Table(
        columns=[
            columns.time("Day"),
            columns.number("Tests"),
            columns.number("Mean moisture", "kg/m3"),
            columns.text("Accepted"),
        ],
        rows=[
            [
                *(campaign.day, campaign.tests, campaign.moisture_kg_m3),
                columns.flagged("Yes" if campaign.accepted else "No", not campaign.accepted),
            ]
            for campaign in stream.campaigns
        ],
    )


def _excluded(stream: StreamResult) -> Iterator[Block]:
    if not stream.excluded:
        return
    credited = bool(stream.devices)
    yield Heading(text="Readings that the project excluded")
    yield lead("These were treated as missing. The effect is the change from using them as logged.")
    yield Table(
        columns=[
            *(columns.text(heading) for heading in ("Column", "When", "Reason given")),
            columns.tonnes("Effect on mass", signed=True),
            *[columns.tonnes("On creditable", signed=True)] * credited,
        ],
        rows=[
            [
                *(span.heading, formats.span(span.start, span.end), span.reason, span.effect_t),
                *[span.credit_effect_t] * credited,
            ]
            for span in stream.excluded
        ],
    )


def _gaps(stream: StreamResult, titles: dict[str, str]) -> Iterator[Block]:
    if not stream.gaps:
        return
    yield Heading(text="Gaps in the readings")
    yield Table(
        columns=[
            columns.time("From"),
            columns.text("Reading"),
            columns.hours("Length"),
            columns.text("How it was filled, or why not"),
            columns.tonnes("Mass"),
        ],
        rows=[
            [
                *(gap.start, _reading(gap.reading), gap.hours),
                f"Not filled. {_why(gap, titles)}" if gap.why_not else _filling(gap),
                gap.mass_t,
            ]
            for gap in longest(stream.gaps, _MOST_ENTRIES)
        ],
    )
    yield from _rest(stream.gaps, "gap")


def _filling(gap: Gap) -> str:
    part = f" for {formats.hours(gap.filled_hours)} h" if gap.filled_hours != gap.hours else ""
    readings = f"{gap.before + gap.after:,} readings in the {formats.hours(gap.window_hours)} h"
    basis = f"the mean of {readings} on each side"
    if gap.method != "mean":
        basis = f"the {gap.method} of {basis} ({formats.number(gap.mean, 5)})"
    return f"{formats.number(gap.value, 5)} {gap.unit}{part}: {basis}"


def _devices(stream: StreamResult) -> Iterator[Block]:
    if not stream.devices:
        return
    yield Heading(text="Destruction devices")
    yield Table(
        columns=[
            columns.text("Device"),
            columns.text("Kind"),
            columns.percent("Efficiency"),
            columns.hours("Operating"),
        ],
        rows=[
            [device.id, formats.words(device.kind), _efficiency(device), device.operating_hours]
            for device in stream.devices
        ],
    )


def _efficiency(device: DeviceRecord) -> str:
    return formats.percent(device.efficiency) + (" on average" if device.efficiency_column else "")


def _outages(stream: StreamResult, titles: dict[str, str]) -> Iterator[Block]:
    if not stream.outages:
        return

    def outcome(outage: Outage) -> str:
        sentences = [f"Running: {outage.operating}"] if outage.operating else []
        if not outage.mass_t and not outage.why_not:
            sentences.append("No gas is counted in this time")
        if outage.explained_share is not None:
            share = formats.percent(outage.explained_share, places=1)
            sentences.append(f"The output accounts for {share} of the gas")
        return ". ".join([*sentences, *([_why(outage, titles)] if outage.why_not else [])])

    yield Heading(text="Times when a device was off", level=3)
    yield Table(
        columns=[
            columns.time("From"),
            columns.hours("Length"),
            columns.text("Off"),
            columns.tonnes("Mass"),
            columns.tonnes("Creditable"),
            columns.text("Remarks"),
        ],
        rows=[
            [each.start, each.hours, each.off, each.mass_t, each.creditable_t, outcome(each)]
            for each in longest(stream.outages, _MOST_ENTRIES)
        ],
    )
    yield from _rest(stream.outages, "outage")


def _weeks(stream: StreamResult) -> Iterator[Block]:
    if not stream.weeks:
        return
    yield Heading(text="Samples by week")
    yield Table(
        columns=[
            columns.text("Week"),
            columns.number("Samples accepted"),
            columns.percent("Their mean"),
            columns.percent("Change in flow the next week", signed=True, places=1),
            columns.percent("Fraction used"),
            columns.tonnes("Mass"),
        ],
        rows=[
            [
                formats.span(week.start, week.end),
                f"{week.eligible} of {week.samples}",
                *(week.mean, week.deviation),
                columns.flagged(
                    "none" if week.fraction is None else week.fraction,
                    week.fraction is None or week.fraction != week.mean,
                ),
                week.mass_t,
            ]
            for week in stream.weeks[:MOST_ROWS]
        ],
    )
    if stream.weeks[MOST_ROWS:]:
        yield note(f"These are the first {MOST_ROWS} weeks. All of them are in weeks.csv.")
