"""Put audit.xlsx together, and the workbook of each month where the intervals are too many."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import date
from pathlib import Path

import polars as pl

from checker.frozen import Frozen
from checker.report.period import period_of
from checker.report.workbook import registers, summary, totals
from checker.report.workbook.book import Book
from checker.report.workbook.columns import SheetColumn, cell_values, columns_of, with_unburnt
from checker.report.workbook.constants import Constants
from checker.report.workbook.interval_rows import IntervalSheet, add_sheets, fill
from checker.report.workbook.reductions import REDUCTIONS, fill_reductions, sums_needed
from checker.report.workbook.sections import add_section
from checker.report.workbook.totals import Months, StreamRows, Sum
from checker.result import Result
from checker.result.streams import StreamResult

EXCEL_ROWS = 1_048_576
MOST_INTERVALS = 100_000  # in one workbook, of all streams together. More are slow to open
_MONTHS_AT_ONCE = 2


class _Layout(Frozen):
    """What a stream's sheet has, in whichever workbook it stands."""

    stream: StreamResult
    number: int
    columns: list[SheetColumn]
    further_sums: dict[str, Sum]
    months: dict[date, range]  # the rows of each month


def write_workbook(
    result: Result,
    path: Path,
    most_rows: int = EXCEL_ROWS,
    most_intervals: int = MOST_INTERVALS,
    progress: Callable[[str], None] = lambda step: None,
) -> list[Path]:
    """Write the workbook at `path`, and return the paths of any monthly ones written beside it.

    No sheet has more than `most_rows`, its headings included.
    """
    constants = Constants()
    layouts = [_layout(result, n, stream, constants) for n, stream in enumerate(result.streams, 1)]
    intervals = sum(len(rows) for layout in layouts for rows in layout.months.values())
    by_month = intervals > most_intervals
    _write_main(result, path, layouts, constants, most_rows, by_month)
    if not by_month:
        return []

    def write(month: date) -> Path:
        monthly = path.with_name(totals.monthly_workbook(month))
        _write_month(result, monthly, month, layouts, constants, most_rows)
        return monthly

    written = []
    with ThreadPoolExecutor(_MONTHS_AT_ONCE) as pool:  # polars and zlib let other threads run
        for monthly in pool.map(write, sorted({m for layout in layouts for m in layout.months})):
            progress(f"Wrote {monthly.name}")
            written.append(monthly)
    return written


def _layout(result: Result, number: int, stream: StreamResult, constants: Constants) -> _Layout:
    sums = sums_needed(result.reductions, stream.id)
    if stream.flare_emissions_t is not None:
        sums["Unburnt in the flare"] = totals.UNBURNT
        stream = stream.model_copy(update={"intervals": with_unburnt(stream)})
    columns = columns_of(stream, number, constants, _columns_in(sums))
    starts = stream.intervals.select("start").collect().to_series()
    return _Layout(stream, number, columns, sums, totals.months_of(starts))


def _columns_in(sums: dict[str, Sum]) -> list[str]:
    names = (name for wanted in sums.values() for name in (wanted.column, wanted.where))
    return [name for name in dict.fromkeys(names) if name]


@contextmanager
def _new_book(path: Path, most_rows: int) -> Iterator[tuple[Book, list[IntervalSheet]]]:
    """Yield a book and a list for its sheets of intervals, whose rows are added on saving."""
    sheets: list[IntervalSheet] = []
    with tempfile.TemporaryFile(dir=path.parent) as skeleton:
        book = Book(skeleton, most_rows, scratch=path.parent)
        yield book, sheets
        book.close()
        fill(skeleton, path, sheets)


def _add_stream(book: Book, layout: _Layout, intervals: pl.DataFrame) -> StreamRows:
    cells = cell_values(layout.stream, intervals, layout.columns)
    sheets = add_sheets(book, f"{layout.number} {layout.stream.id}", layout.columns, cells)
    return StreamRows(layout.stream, intervals, layout.further_sums, sheets)


def _without_sheets(layout: _Layout) -> StreamRows:
    """Collect only the columns that are added up, since there may be millions of rows."""
    sums = totals.tonnes_of(layout.stream) | totals.HOURS | layout.further_sums
    intervals = layout.stream.intervals.select("start", *_columns_in(sums)).collect()
    return StreamRows(layout.stream, intervals, layout.further_sums)


def _write_main(
    result: Result,
    path: Path,
    layouts: Sequence[_Layout],
    constants: Constants,
    most_rows: int,
    by_month: bool,
) -> None:
    with _new_book(path, most_rows) as (book, interval_sheets):
        # The totals come first in the book, but refer to later sheets and are filled last.
        wanted = {
            "Summary": True,
            REDUCTIONS: result.reductions,
            "Years": layouts,
            totals.MONTHS: layouts,
            "Claims": any(stream.claim.parts for stream in result.streams),
            "Constants": layouts,
        }
        front = {name: book.sheet(name) for name, needed in wanted.items() if needed}
        streams = [
            _without_sheets(layout)
            if by_month
            else _add_stream(book, layout, layout.stream.intervals.collect())
            for layout in layouts
        ]
        interval_sheets += [sheet for rows in streams for sheet in rows.sheets]
        months = Months(streams)
        lines: list[summary.Line] = []
        notes: list[str] = []
        if result.reductions:
            references = fill_reductions(book, front[REDUCTIONS], result.reductions, months)
            lines += summary.reduction_lines(result.reductions, references)
            notes.append(summary.REDUCTIONS_NOTE)
        if streams:
            for stream in result.streams:
                lines += summary.period_lines(stream, months, constants)
            notes += [summary.MONTHLY_NOTE] if by_month else summary.STREAM_NOTES
            totals.fill_years(book, front["Years"], result.streams, months, constants)
            months.fill(book, front[totals.MONTHS])
            if "Claims" in front:
                totals.fill_claims(book, front["Claims"], streams, constants)
            constants.fill(book, front["Constants"])
        period = period_of(result.project)
        summary.fill_summary(book, front["Summary"], result, period, lines, notes)
        registers.add_registers(book, result)
        for section in result.sections:
            add_section(book, section)


def _write_month(
    result: Result,
    path: Path,
    month: date,
    layouts: Sequence[_Layout],
    constants: Constants,
    most_rows: int,
) -> None:
    with _new_book(path, most_rows) as (book, interval_sheets):
        first = book.sheet("Summary")
        constants.fill(book, book.sheet("Constants"))
        lines: list[summary.Line] = []
        for layout in layouts:
            if span := layout.months.get(month):
                intervals = layout.stream.intervals.slice(span.start, len(span)).collect()
                rows = _add_stream(book, layout, intervals)
                interval_sheets += rows.sheets
                lines += summary.month_lines(rows)
        period = f"{month:%Y-%m}, of {period_of(result.project)}"
        summary.fill_summary(book, first, result, period, lines, summary.STREAM_NOTES)
