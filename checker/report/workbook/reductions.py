"""The sheet Reductions: each vintage's inputs as values, and its figures as live formulas.

The formulas come from the methodology's pack, so nothing here knows any methodology.
"""

import re
from typing import Any

from checker.report import formats
from checker.report.workbook.book import AMOUNT, GENERAL, Book, Number, difference
from checker.report.workbook.totals import TONNES, Months, Sum
from checker.result.reductions import Figure, Reductions, Term, Vintage

REDUCTIONS = "Reductions"
_WIDTHS = {
    "Vintage": 10,
    "Name": 24,
    "Meaning": 50,
    "Value": 16,
    "Unit": 12,
    "By ghgcheck": 16,
    "Difference": 11,
    "Formula, or origin": 56,
    "Clause": 26,
}
_ORIGINS = {
    "input": "The project file",
    "parameter": "The standard",
    "calculation": "Read or worked out by ghgcheck",
}


def sums_needed(reductions: Reductions | None, stream: str) -> dict[str, Sum]:
    """Return the sums over a stream's intervals that the reductions rest on, by a heading."""
    names = {total.column: name for name, total in TONNES.items()}
    found = {}
    for vintage in reductions.vintages if reductions else []:
        for term in vintage.terms:
            if term.stream == stream and term.summed:
                column, where = term.summed.column, term.summed.where
                condition = f" where {formats.words(where)}" if where else ""
                found[names.get(column, formats.words(column)) + condition] = Sum(column, where)
    return found


def fill_reductions(
    book: Book, sheet: Any, reductions: Reductions, months: Months
) -> dict[tuple[str, str], Number]:
    """Fill the sheet, and return a reference to each figure, by its vintage and its id."""
    rows: list[list[Any]] = []
    references = {}
    for vintage in reductions.vintages:
        entries: list[Term | Figure] = [*vintage.terms, *vintage.figures]
        numbers = {entry.id: row for row, entry in enumerate(entries, len(rows) + 2)}
        rows += [_term_row(vintage, term, numbers[term.id], months) for term in vintage.terms]
        for figure in vintage.figures:
            rows.append(_figure_row(vintage, figure, numbers))
            cell = f"{REDUCTIONS}!D{numbers[figure.id]}"
            references[vintage.id, figure.id] = Number(figure.value, formula=cell)
    book.fill_table(sheet, _WIDTHS, rows)
    return references


def _term_row(vintage: Vintage, term: Term, row: int, months: Months) -> list[Any]:
    cell: Number | str
    checked, origin = [None, None], _ORIGINS[term.origin]
    if isinstance(term.value, str):
        cell = term.value
    elif term.summed and term.stream:
        years = range(vintage.start.year, vintage.end.year + 1)
        cell = months.total(term.stream, Sum(term.summed.column, term.summed.where), years)
        checked, origin = _beside(cell, term.value, row), "The sum of the stream's months"
    else:
        # An empty cell would count as zero, so a value that is missing is #N/A.
        cell = Number(term.value, GENERAL, "NA()" if term.value is None else None)
    return [vintage.id, term.id, term.meaning, cell, term.unit, *checked, origin, term.clause]


def _figure_row(vintage: Vintage, figure: Figure, numbers: dict[str, int]) -> list[Any]:
    formula = "NA()" if figure.value is None else None
    if figure.excel:
        formula = re.sub(r"\{(\w+)\}", lambda name: _cell_of(name, numbers), figure.excel)
    format = AMOUNT if figure.value is None or abs(figure.value) >= 1 else GENERAL
    cell = Number(figure.value, format, formula)
    checked = _beside(cell, figure.value, numbers[figure.id])
    origin = figure.formula or _ORIGINS["calculation"]
    return [
        vintage.id,
        figure.id,
        figure.meaning,
        cell,
        figure.unit,
        *checked,
        origin,
        figure.clause,
    ]


def _cell_of(name: re.Match[str], numbers: dict[str, int]) -> str:
    """Braces that name no cell are part of some text in the formula, and stay as they are."""
    return f"D{numbers[name[1]]}" if name[1] in numbers else name[0]


def _beside(live: Number, checked: float | None, row: int) -> list[Any]:
    return [Number(checked, live.format), difference(live, f"D{row}", checked, f"F{row}")]
