"""The first sheet: the workbook's own totals, beside the check's and the claim."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import polars as pl

from checker.report import digest
from checker.report.workbook.constants import gwp_name
from checker.report.workbook.intervals import IntervalSheet
from checker.report.workbook.pages import Book, Figure, Formula
from checker.result import Result
from checker.result.streams import StreamResult

WIDTHS = (20, 26, 9, 17, 17, 17, 17, 17)
_HEADINGS = ("", "Figure", "Unit", "By these formulas", "By ghgcheck", "Difference")
_STATUSES = ("measured", "substituted", "unquantified")
_GAS_NOTES = (
    "Each stream's sheet works the standard's equations in every interval, from the named cells "
    "on the sheet Constants. Green headings are over formulas, and blue ones over values.",
    "The values are the readings in base units, and what the rules decided: each interval's "
    "status and option, any correction or substitute, and whether destruction is shown. "
    "Changing a reading recalculates the tonnes, but does not judge those rules again.",
)
_CHARCOAL_NOTES = ("These figures are values. The sheet Workings shows the arithmetic.",)


@dataclass(frozen=True)
class _Line:
    subject: str
    figure: str
    unit: str
    formula: Formula | None
    checked: float | None
    claimed: float | None = None


def fill_summary(
    book: Book, sheet: Any, result: Result, sheets: Sequence[Sequence[IntervalSheet]]
) -> None:
    """`sheets` has each stream's sheets."""
    project, headline = result.project, digest.headline(result)
    sheet.hide_gridlines(2)
    sheet.set_row(0, 26)
    book.row(sheet, 0, [project.name], bold=True, font_size=15)
    book.row(sheet, 1, ["Period", f"{project.start} to {project.end}"])
    book.row(sheet, 2, ["Standard", result.standard.title])
    book.row(sheet, 3, ["Verdict", f"{headline.word}. {headline.sentence}"])
    book.row(sheet, 4, ["Written by", f"ghgcheck {result.version}, from {project.file}"])
    for column, heading in enumerate([*_HEADINGS, "Claimed", "Claim differs by"]):
        style = book.heading_style(align="right" if column > 2 else "left")
        sheet.write_string(6, column, heading, style)
    lines = [line for pair in zip(result.streams, sheets, strict=True) for line in _lines(*pair)]
    if result.charcoal:
        totals = digest.totals(result)
        lines = [_Line(t.subject, t.figure, t.unit, None, t.recomputed, t.claimed) for t in totals]
    for number, line in enumerate(lines, 7):
        book.row(sheet, number, _cells(line, number + 1))
    for number, note in enumerate(
        _GAS_NOTES if result.streams else _CHARCOAL_NOTES, len(lines) + 8
    ):
        sheet.set_row(number, 32)
        style = book.style(text_wrap=True, font_color="#5a6672")
        sheet.merge_range(number, 0, number, len(WIDTHS) - 1, note, style)


def _cells(line: _Line, row: int) -> list[Any]:
    difference = share = None
    cell, worked = ("D", line.formula.value) if line.formula else ("E", line.checked)
    if line.formula and line.checked is not None:
        difference = Formula(
            f"=ROUND(D{row}-E{row},6)", round(line.formula.value - line.checked, 6)
        )
    if line.claimed is not None and worked:
        share = Formula(f"=G{row}/{cell}{row}-1", line.claimed / worked - 1, "+0.00%;-0.00%;0.00%")
    return [
        *(line.subject, line.figure, line.unit, line.formula, Figure(line.checked)),
        *(difference, Figure(line.claimed), share),
    ]


def _lines(stream: StreamResult, sheets: Sequence[IntervalSheet]) -> Iterator[_Line]:
    names = [name for name in ("mass", "creditable", "destroyed") if name in sheets[0].letters]
    hours = {s: pl.col("=hours").filter(pl.col("=status") == s).sum() for s in _STATUSES}
    sums = pl.concat(
        sheet.cells.select(**{n: pl.sum(f"={n}") for n in names}, **hours).collect()
        for sheet in sheets
    ).sum()
    claimed = {figure.figure: figure.claimed_t for figure in stream.claim.figures}
    if "flow" in claimed:
        claimed.setdefault("mass", claimed["flow"])
    for name in names:
        text = "+".join(f"SUM({sheet.range(name)})" for sheet in sheets)
        formula, checked = Formula(f"={text}", sums[name].item()), getattr(stream, f"{name}_t")
        unit = f"t {stream.gas}"
        yield _Line(stream.id, name.capitalize(), unit, formula, checked, claimed.get(name))
        if name == "mass" and stream.gwp:
            formula = Formula(f"=({text})*{gwp_name(stream.gas)}", formula.value * stream.gwp)
            yield _Line(stream.id, "Mass as CO2", "tCO2e", formula, stream.co2e_t)
    for status in _STATUSES:
        parts = (f'SUMIF({s.range("status")},"{status}",{s.range("hours")})' for s in sheets)
        formula = Formula(f"={'+'.join(parts)}", sums[status].item())
        yield _Line(stream.id, f"Hours {status}", "h", formula, getattr(stream.hours, status))
