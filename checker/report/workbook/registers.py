"""The workbook's full lists: findings, the readings' sources, exclusions, gaps and calibrations."""

from checker.report import sheets
from checker.report.workbook.book import GENERAL, Book, Number
from checker.report.workbook.columns import reading_label
from checker.result import Result

# The heading and the width of each column that is taken from findings.csv.
_FINDINGS = {
    "number": ("Finding", 9),
    "headline": ("What happened", 56),
    "id": ("Id", 27),
    "rule": ("Rule", 26),
    "clause": ("Clause", 22),
    "stream": ("Stream", 12),
    "subject": ("Subject", 16),
    "from": ("From", 17),
    "to": ("To", 17),
    "message": ("Description", 46),
    "observed": ("Observed", 32),
    "limit": ("Limit", 24),
    "sources": ("Evidence", 26),
    "effect_t": ("Effect, t", 12),
    "effect_tco2e": ("Effect, tCO2e", 12),
    "affected_t": ("Affected, t", 12),
    "action": ("What to do", 42),
    "seen": ("Seen", 13),
    "reply": ("Reply", 36),
    "assessment": ("Assessment", 36),
    "closed_by": ("Closed by", 16),
    "closed_on": ("Closed on", 12),
    "reason": ("Reason", 36),
}
_AMOUNTS = ("effect_t", "effect_tco2e", "affected_t")


def add_registers(book: Book, result: Result) -> None:
    _add_findings(book, result)
    if result.streams:
        _add_sources(book, result)
        _add_exclusions(book, result)
        _add_gaps(book, result)
        _add_calibrations(book, result)


def _add_findings(book: Book, result: Result) -> None:
    rows = (
        [Number(row[key]) if key in _AMOUNTS else row[key] for key in _FINDINGS]
        for row in sheets.finding_rows(result)
    )
    book.table("Findings", dict(_FINDINGS.values()), rows)


def _add_sources(book: Book, result: Result) -> None:
    widths: dict[str, float] = {"Stream": 14, "Reading": 14, "From": 17, "To": 17}
    widths |= {"Column in the log": 24, "Instrument": 14, "Unit": 14, "Counter": 9}
    widths |= {"A reading is held for": 12, "Factor to base units": 14, "Offset": 10}
    rows = (
        [
            *(stream.id, reading_label(stream, s.reading), s.start, s.end, s.heading, s.instrument),
            *(s.unit + " gauge" * s.gauge, s.counter, s.hold),
            *(Number(s.scale, GENERAL), Number(s.offset, GENERAL)),
        ]
        for stream in result.streams
        for s in stream.sources
    )
    book.table("Readings", widths, rows)


def _add_exclusions(book: Book, result: Result) -> None:
    widths: dict[str, float] = {"Stream": 14, "Column in the log": 24, "From": 17, "To": 17}
    widths |= {"Reason": 46, "Effect on the mass, t": 14, "Effect on the credit, t": 14}
    rows = [
        [
            *(stream.id, span.heading, span.start, span.end, span.reason),
            *(Number(span.effect_t), Number(span.credit_effect_t)),
        ]
        for stream in result.streams
        for span in stream.excluded
    ]
    if rows:
        book.table("Exclusions", widths, rows)


def _add_gaps(book: Book, result: Result) -> None:
    widths: dict[str, float] = {"Stream": 14, "Reading": 10, "From": 17, "To": 17, "Hours": 9}
    widths |= {"Window, h": 10, "Method": 22, "Readings before": 10, "Readings after": 10}
    widths |= {"Window mean": 12, "Value filled in": 12, "Unit": 9, "Other reading off by": 12}
    widths |= {"Hours filled": 9, "Mass, t": 11, "Why not filled": 34}
    rows = (
        [
            *(stream.id, gap.reading, gap.start, gap.end, gap.hours, gap.window_hours, gap.method),
            *(gap.before, gap.after, Number(gap.mean), Number(gap.value), gap.unit),
            *(
                Number(gap.deviation, "0.0%"),
                gap.filled_hours,
                Number(gap.mass_t),
                gap.why or gap.why_not,
            ),
        ]
        for stream in result.streams
        for gap in stream.gaps
    )
    book.table("Gaps", widths, rows)


def _add_calibrations(book: Book, result: Result) -> None:
    widths: dict[str, float] = {"Stream": 14, "Instrument": 14, "Reads": 13, "From": 17, "To": 17}
    widths |= {"Covered": 12, "Readings moved by": 44, "Effect, t": 11, "Calibrated on": 60}
    widths |= {"Make": 18, "Serial number": 16, "Place": 24}
    rows = (
        [
            *(stream.id, record.instrument, record.reading, stretch.start, stretch.end),
            "no records" if stretch.covered is None else stretch.covered,
            *(stretch.correction, Number(stretch.effect_t)),
            None if number else ", ".join(day.isoformat() for day in record.calibrations),
            *(record.make, record.serial_number, record.location),
        ]
        for stream in result.streams
        for record in stream.instruments
        for number, stretch in enumerate(record.stretches)
    )
    book.table("Calibrations", widths, rows)
