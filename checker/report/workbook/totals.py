"""Add up a stream's intervals: by month, by year, and for each part of a claim."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime
from typing import Any

import polars as pl
from xlsxwriter.utility import xl_col_to_name

from checker.frozen import Frozen
from checker.report.workbook.book import MONTH, Book, Day, Number, excess, total_of
from checker.report.workbook.constants import Constants
from checker.report.workbook.interval_rows import IntervalSheet
from checker.result.claims import ClaimedFigure, ClaimPart
from checker.result.streams import Constant, StreamResult

MONTHS = "Months"


class Sum(Frozen):
    """The sum of a column of the intervals, over the rows in which `where` equals `equals`."""

    column: str
    where: str | None = None
    equals: str | bool = True

    def of(self, intervals: pl.DataFrame) -> float:
        values = intervals[self.column]
        if self.where:
            values = values.filter(intervals[self.where] == self.equals)
        return float(values.sum())

    def formula(self, sheet: IntervalSheet, rows: range) -> str:
        cells = sheet.range(self.column, rows)
        if not self.where:
            return f"SUM({cells})"
        wanted = f'"{self.equals}"' if isinstance(self.equals, str) else str(self.equals).upper()
        return f"SUMIF({sheet.range(self.where, rows)},{wanted},{cells})"


TONNES = {"Mass": Sum("mass_t"), "Creditable": Sum("creditable_t"), "Destroyed": Sum("destroyed_t")}
UNBURNT = Sum("unburnt_t")
HOURS = {
    f"Hours {status}": Sum("hours", "status", status)
    for status in ("measured", "substituted", "unquantified")
}


def tonnes_of(stream: StreamResult) -> dict[str, Sum]:
    """Return the tonnages that this stream has, by their names."""
    return {
        name: total
        for name, total in TONNES.items()
        if getattr(stream, total.column) is not None and stream.equations
    }


def gwp_name(stream: StreamResult, year: int, constants: Constants) -> tuple[str, float] | None:
    """Return the name of the cell that has the stream's GWP in this year, and its value."""
    gwps = {entry.year: entry.gwp for entry in stream.years}
    if not (gwp := gwps.get(year)):
        return None
    varies = len(set(gwps.values())) > 1
    constant = Constant(
        name=f"GWP_{stream.gas}" + f"_{year}" * varies,
        value=gwp,
        unit=f"tCO2e/t {stream.gas}",
        meaning=f"Global warming potential of {stream.gas}" + f" in {year}" * varies,
        source="the project file",
    )
    return constants.name(constant), gwp


class StreamRows(Frozen):
    """A stream's intervals as the check gave them, and the sheets that hold them in this book."""

    stream: StreamResult
    intervals: pl.DataFrame
    further_sums: Mapping[str, Sum]  # that a flare or a methodology needs, by their headings
    sheets: Sequence[IntervalSheet] = ()  # none if the intervals are in the monthly workbooks

    @property
    def sums(self) -> dict[str, Sum]:
        """All that is added up for this stream, by name."""
        usual = tonnes_of(self.stream) | HOURS
        return usual | {n: s for n, s in self.further_sums.items() if s not in usual.values()}

    def between(self, start: datetime, end: datetime) -> range:
        """Return the rows of the intervals that begin in [start, end)."""
        starts = self.intervals["start"]
        return range(int((starts < start).sum()), int((starts < end).sum()))

    def total(self, wanted: Sum, rows: range) -> Number:
        """Return a cell with the sum over these rows: a formula, if the rows are in this book."""
        if not self.sheets:
            return Number(wanted.of(self.intervals.slice(rows.start, len(rows))))
        parts, first = [], 0
        for sheet in self.sheets:
            own = range(max(rows.start - first, 0), min(rows.stop - first, sheet.cells.height))
            if own:
                value = wanted.of(sheet.cells.slice(own.start, len(own)))
                parts.append(Number(value, formula=wanted.formula(sheet, own)))
            first += sheet.cells.height
        return total_of(parts)


def months_of(starts: pl.Series, first: int = 0) -> dict[date, range]:
    """Return the rows of each month, counted from `first`, by its first day on the site's clock."""
    months = {}
    for length, month in starts.dt.date().dt.month_start().rle().struct.unnest().iter_rows():
        months[month] = range(first, first + length)
        first += length
    return months


def monthly_workbook(month: date) -> str:
    return f"audit-{month:%Y-%m}.xlsx"


class Months:
    """The sheet Months. Every total over a year or the whole period adds up its cells."""

    def __init__(self, streams: Sequence[StreamRows]) -> None:
        sums = {name: wanted for rows in streams for name, wanted in rows.sums.items()}
        self._sums = {f"{name}, t": s for name, s in sums.items() if name not in HOURS} | HOURS
        self._carried = not all(rows.sheets for rows in streams)
        self._rows = [
            (rows.stream.id, month, {s: rows.total(s, span) for s in rows.sums.values()})
            for rows in streams
            for month, span in months_of(rows.intervals["start"]).items()
        ]

    def total(self, stream: str, wanted: Sum, years: range | None = None) -> Number:
        """Return a cell with a stream's sum over these years, or over the whole period."""
        found = {
            row: cells[wanted].value or 0.0
            for row, (owner, month, cells) in enumerate(self._rows, 2)
            if owner == stream and (years is None or month.year in years)
        }
        letter = xl_col_to_name(2 + list(self._sums.values()).index(wanted))
        cells = f"{MONTHS}!{letter}{min(found)}:{letter}{max(found)}"
        return Number(sum(found.values()), formula=f"SUM({cells})")

    def fill(self, book: Book, sheet: Any) -> None:
        widths: dict[str, float] = {"Stream": 16, "Month": 11} | dict.fromkeys(self._sums, 14)
        rows = [
            [stream, Day(month, MONTH), *map(cells.get, self._sums.values())]
            + [monthly_workbook(month)] * self._carried
            for stream, month, cells in self._rows
        ]
        book.fill_table(sheet, widths | ({"Worked out in": 22} if self._carried else {}), rows)


def emissions(stream: StreamResult, year: int, mass: Number, constants: Constants) -> Number | None:
    """Return a cell with a mass of the stream's gas in tCO2e, at the GWP of this year."""
    if not (gwp := gwp_name(stream, year, constants)):
        return None
    tonnes = mass.formula or f"{mass.value or 0:.17G}"  # a value, if a monthly workbook has the sum
    return Number((mass.value or 0) * gwp[1], formula=f"({tonnes})*{gwp[0]}")


def fill_years(
    book: Book, sheet: Any, streams: Sequence[StreamResult], months: Months, constants: Constants
) -> None:
    widths: dict[str, float] = {"Stream": 16, "Year": 9}
    widths |= dict.fromkeys([*(f"{name}, t" for name in TONNES), "Mass as CO2, tCO2e", *HOURS], 14)
    rows = []
    for stream in streams:
        own = [*tonnes_of(stream).values(), *HOURS.values()]
        for year in (entry.year for entry in stream.years):
            cells = {s: months.total(stream.id, s, range(year, year + 1)) for s in own}
            mass = cells.get(TONNES["Mass"])
            as_co2 = mass and emissions(stream, year, mass, constants)
            tonnes, hours = map(cells.get, TONNES.values()), map(cells.get, HOURS.values())
            rows.append([stream.id, str(year), *tonnes, as_co2, *hours])
    book.fill_table(sheet, widths, rows)


def fill_claims(
    book: Book, sheet: Any, streams: Sequence[StreamRows], constants: Constants
) -> None:
    widths: dict[str, float] = {"Stream": 16, "Part": 20, "From": 17, "To": 17, "Figure": 12}
    widths |= {"Unit": 9, "Recomputed": 14, "Claimed": 14, "Claim differs by": 12}
    table: list[list[Any]] = []
    for rows in streams:
        for part in rows.stream.claim.parts:
            causes = " ".join(c.text for c in part.explanation.causes) if part.explanation else None
            for figure in part.figures:
                unit, live, claimed = _beside_claim(rows, part, figure, constants)
                row = len(table) + 2
                share = excess(claimed, f"H{row}", live.value, f"G{row}")
                about = [
                    rows.stream.id,
                    part.label,
                    part.start,
                    part.end,
                    figure.figure.capitalize(),
                ]
                table.append([*about, unit, live, Number(claimed), share, causes])
    book.fill_table(sheet, widths | {"Explained by": 60}, table)


def _beside_claim(
    rows: StreamRows, part: ClaimPart, figure: ClaimedFigure, constants: Constants
) -> tuple[str, Number, float]:
    """Return the unit that a figure was claimed in, and the recomputed and the claimed amount."""
    stream, span = rows.stream, rows.between(part.start, part.end)
    wanted = tonnes_of(stream).get(figure.figure.capitalize())
    if wanted is None or figure.claimed_co2e_t is None:
        live = rows.total(wanted, span) if wanted else Number(None)
        return f"t {stream.gas}", live, figure.claimed_t
    months = months_of(rows.intervals["start"].slice(span.start, len(span)), span.start)
    cells = (emissions(stream, m.year, rows.total(wanted, r), constants) for m, r in months.items())
    return "tCO2e", total_of([cell for cell in cells if cell]), figure.claimed_co2e_t
