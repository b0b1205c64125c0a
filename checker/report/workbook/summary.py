"""The first sheet: the workbook's own totals, beside the check's and the claim."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from checker.frozen import Frozen
from checker.report import digest
from checker.report.workbook.book import Book, Number, difference, excess, total_of
from checker.report.workbook.constants import Constants
from checker.report.workbook.totals import (
    HOURS,
    UNBURNT,
    Months,
    StreamRows,
    Sum,
    emissions,
    tonnes_of,
)
from checker.result import Result
from checker.result.reductions import Reductions, Totals, whole_tonnes
from checker.result.streams import StreamResult

_WIDTHS = (20, 26, 9, 17, 17, 17, 17, 17)
_HEADING_ROW = 6
_HEADINGS = (
    *("", "Figure", "Unit", "By these formulas", "By ghgcheck", "Difference"),
    *("Claimed", "Claim differs by"),
)
_ROLES = {
    "baseline": "Baseline emissions",
    "project": "Project emissions",
    "leakage": "Leakage",
    "reductions": "Emission reductions",
}
STREAM_NOTES = (
    "Each stream's sheet converts the log's own values, and works the standard's equations in "
    "every interval, from the named cells on the sheet Constants. Green headings are over "
    "formulas, and blue ones over values.",
    "What the rules decided is a value: each interval's status and option, any correction or "
    "substitute, and whether destruction is shown. Changing a reading recalculates the tonnes, "
    "but does not judge those rules again.",
)
MONTHLY_NOTE = (
    "There are too many intervals for one workbook, so each month has its own beside this one. "
    "The sheet Months has their totals as values, and the formulas here start from those."
)
REDUCTIONS_NOTE = (
    "The sheet Reductions works each vintage from its inputs, with the clause of every figure. "
    "#N/A means that the evidence for a figure is missing."
)


class Line(Frozen):
    """One row of the summary."""

    subject: str
    figure: str
    unit: str
    live: Number | None
    checked: float | None
    claimed: float | None = None


def fill_summary(
    book: Book, sheet: Any, result: Result, period: str, lines: Sequence[Line], notes: Sequence[str]
) -> None:
    project, headline = result.project, digest.headline(result)
    standards = "; ".join(s.title for s in (result.standard, *result.further_standards))
    for index, width in enumerate(_WIDTHS):
        sheet.set_column(index, index, width)
    sheet.hide_gridlines(2)
    sheet.set_row(0, 26)
    book.row(sheet, 0, [project.name], bold=True, font_size=15)
    book.row(sheet, 1, ["Period", period])
    book.row(sheet, 2, ["Standard", standards])
    book.row(sheet, 3, ["Verdict", f"{headline.word}. {headline.sentence}"])
    book.row(sheet, 4, ["Written by", f"ghgcheck {result.version}, from {project.file}"])
    for column, heading in enumerate(_HEADINGS):
        style = book.heading_style(align="right" if column > 2 else "left")
        book.text(sheet, _HEADING_ROW, column, heading, style)
    for number, line in enumerate(lines, _HEADING_ROW + 1):
        strong = {"bold": True} if line.figure == _ROLES["reductions"] else {}
        book.row(sheet, number, _cells(line, number + 1), **strong)
    for number, note in enumerate([*headline.caveats, *notes], _HEADING_ROW + len(lines) + 2):
        book.paragraph(sheet, number, note, len(_WIDTHS), font_color="#5a6672")


def _cells(line: Line, row: int) -> list[Any]:
    value, cell = (line.live.value, f"D{row}") if line.live else (line.checked, f"E{row}")
    return [
        *(line.subject, line.figure, line.unit, line.live, Number(line.checked)),
        line.live and difference(line.live, f"D{row}", line.checked, f"E{row}"),
        Number(line.claimed),
        excess(line.claimed, f"G{row}", value, cell),
    ]


def reduction_lines(
    reductions: Reductions, references: Mapping[tuple[str, str], Number]
) -> Iterator[Line]:
    """Yield each vintage's headline figures, and then their totals if there are several."""
    groups: list[tuple[str, Totals, list[str]]] = [
        (vintage.id, vintage, [vintage.id]) for vintage in reductions.vintages
    ]
    if len(groups) > 1:
        groups.append(("Total", reductions, [vintage.id for vintage in reductions.vintages]))
    for subject, totals, vintages in groups:
        cells: list[Number] = []
        for role, figure in _ROLES.items():
            keys = [(vintage, reductions.headline.get(role, "")) for vintage in vintages]
            cells = [references[key] for key in keys if key in references]
            claimed = (
                totals.claimed_t if role == "reductions" else _claimed(reductions, totals, role)
            )
            live = total_of(cells) if cells else None
            yield Line(subject, figure, "tCO2e", live, getattr(totals, f"{role}_t"), claimed)
        whole = [
            Number(whole_tonnes(cell.value), formula=f"INT(ROUND({cell.formula},9))")
            for cell in cells
        ]
        live = total_of(whole) if whole else None
        yield Line(subject, "Reductions, rounded down", "tCO2e", live, totals.whole_t)


def _claimed(reductions: Reductions, totals: Totals, role: str) -> float | None:
    """The baseline and the project's emissions are only ever claimed for the whole period."""
    if totals is not reductions and len(reductions.vintages) > 1:
        return None
    return next((f.claimed_t for f in reductions.claim.figures if f.figure == role), None)


def period_lines(stream: StreamResult, months: Months, constants: Constants) -> Iterator[Line]:
    """Yield a stream's totals over the whole period."""
    claims = {figure.figure: figure for figure in stream.claim.figures}
    if "flow" in claims:
        claims.setdefault("mass", claims["flow"])
    for name, wanted in tonnes_of(stream).items():
        claim = claims.get(name.lower())
        claimed, claimed_co2e = (claim.claimed_t, claim.claimed_co2e_t) if claim else (None, None)
        live, checked = months.total(stream.id, wanted), getattr(stream, wanted.column)
        yield Line(stream.id, name, f"t {stream.gas}", live, checked, claimed)
        checked = getattr(stream, "co2e_t" if name == "Mass" else f"{name.lower()}_co2e_t")
        if checked is not None and (name == "Mass" or claimed_co2e is not None):
            live = _in_co2e(stream, wanted, months, constants)
            yield Line(stream.id, f"{name} as CO2", "tCO2e", live, checked, claimed_co2e)
    if stream.flare_emissions_t is not None:
        live = _in_co2e(stream, UNBURNT, months, constants)
        yield Line(stream.id, "Emissions from flaring", "tCO2e", live, stream.flare_emissions_t)
    for name, wanted in HOURS.items():
        checked = getattr(stream.hours, str(wanted.equals))
        yield Line(stream.id, name, "h", months.total(stream.id, wanted), checked)


def _in_co2e(stream: StreamResult, wanted: Sum, months: Months, constants: Constants) -> Number:
    """Return a cell that adds up each year's tonnes at that year's GWP."""
    years = (
        emissions(stream, year, months.total(stream.id, wanted, range(year, year + 1)), constants)
        for year in (entry.year for entry in stream.years)
    )
    return total_of([year for year in years if year])


def month_lines(rows: StreamRows) -> Iterator[Line]:
    """Yield a stream's totals in the workbook of one month."""
    stream, everything = rows.stream, range(rows.intervals.height)
    for name, wanted in rows.sums.items():
        unit = "h" if name in HOURS else f"t {stream.gas}"
        yield Line(stream.id, name, unit, rows.total(wanted, everything), wanted.of(rows.intervals))
