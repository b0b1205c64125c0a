"""The workbook's lists: findings, gaps, calibrations and a charcoal project's workings."""

from checker.report import sheets
from checker.report.workbook.pages import Book, Figure
from checker.result import Result

# Of findings.csv's columns: the heading and the width.
_FINDINGS = {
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
    "action": ("What to do", 42),
    "seen": ("Seen", 13),
    "reply": ("Reply", 36),
    "assessment": ("Assessment", 36),
    "closed_by": ("Closed by", 16),
    "closed_on": ("Closed on", 12),
    "reason": ("Reason", 36),
}


def add_findings(book: Book, result: Result) -> None:
    rows = (
        [Figure(row[key]) if key == "effect_t" else row[key] for key in _FINDINGS]
        for row in sheets.finding_rows(result)
    )
    book.table("Findings", dict(_FINDINGS.values()), rows)


def add_gaps(book: Book, result: Result) -> None:
    widths: dict[str, float] = {"Stream": 14, "Reading": 10, "From": 17, "To": 17, "Hours": 9}
    widths |= {"Window, h": 10, "Method": 22, "Readings before": 10, "Readings after": 10}
    widths |= {"Window mean": 12, "Value filled in": 12, "Unit": 9, "Other reading off by": 12}
    widths |= {"Hours filled": 9, "Mass, t": 11, "Why not filled": 34}
    rows = (
        [
            *(stream.id, gap.reading, gap.start, gap.end, gap.hours, gap.window_hours, gap.method),
            *(gap.before, gap.after, Figure(gap.mean), Figure(gap.value), gap.unit),
            *(Figure(gap.deviation, "0.0%"), gap.filled_hours, Figure(gap.mass_t), gap.why_not),
        ]
        for stream in result.streams
        for gap in stream.gaps
    )
    book.table("Gaps", widths, rows)


def add_calibrations(book: Book, result: Result) -> None:
    widths: dict[str, float] = {"Stream": 14, "Instrument": 14, "Reads": 13, "From": 17, "To": 17}
    widths |= {"Covered": 12, "Readings moved by": 44, "Effect, t": 11, "Calibrated on": 60}
    rows = (
        [
            *(stream.id, record.instrument, record.reading, stretch.start, stretch.end),
            "no records" if stretch.covered is None else stretch.covered,
            *(stretch.correction, Figure(stretch.effect_t)),
            None if number else ", ".join(day.isoformat() for day in record.calibrations),
        ]
        for stream in result.streams
        for record in stream.instruments
        for number, stretch in enumerate(record.stretches)
    )
    book.table("Calibrations", widths, rows)


def add_charcoal(book: Book, result: Result) -> None:
    lines = result.charcoal.worked if result.charcoal else []
    widths: dict[str, float] = {
        "Equation": 12,
        "Figure": 40,
        "Arithmetic": 70,
        "Value": 14,
        "Unit": 12,
    }
    rows = ([n.equation, n.label, n.arithmetic, Figure(n.value), n.unit] for n in lines)
    book.table("Workings", widths, rows)
