"""Excel and OpenDocument workbooks."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import fastexcel
import polars as pl

from checker.errors import InputError, suggest
from checker.project.table_options import TableOptions
from checker.readers.files.headings import matching
from checker.readers.files.sheet import BATCH_ROWS, HEAD_ROWS, Sheet, numbered
from checker.readers.files.xlsx_limits import inspect_workbook
from checker.units.spelling import tidy

_NEAR = 256  # columns, within which an empty one is still part of the table


@dataclass(kw_only=True)
class WorkSheet(Sheet):
    cells: pl.DataFrame

    def batches(self, skip: int, width: int, columns: Sequence[int]) -> Iterator[pl.DataFrame]:
        cells = self.cells.select(map(str, columns))
        for first in range(skip, cells.height, BATCH_ROWS):
            yield numbered(cells.slice(first, BATCH_ROWS), first + 1)


@contextmanager
def _readable(file: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # zip, XML and Rust each fail in their own way, even by panic
        raise InputError(
            f"{file}: this workbook cannot be opened. It may be damaged or have a password. "
            "Save a copy as xlsx with no password, or export it as CSV."
        ) from error


def open_workbook(file: str, content: bytes, options: TableOptions) -> Iterator[Sheet]:
    """Yield the sheets that `options` names, or else all of them."""
    with _readable(file):
        workbook = inspect_workbook(file, content)
        book = fastexcel.read_excel(content)
    for title in _chosen(file, book.sheet_names, options):
        with _readable(file):
            facts = workbook.inspect_sheet(title)
            sheet = book.load_sheet(title, header_row=None, skip_rows=0, dtypes="string")
            hidden = sheet.visible != "visible" and not options.sheet
            places = [column.absolute_index for column in sheet.available_columns()]
            cells = sheet.to_polars()
            del sheet
            if facts.tiny_numbers:
                numbers = book.load_sheet(title, header_row=None, skip_rows=0, dtypes="float")
                cells = pl.DataFrame(list(map(_with_all_digits, cells, numbers.to_polars())))
                del numbers
        # One stray cell far to the right brings thousands of empty columns with it.
        held = [
            (p, c)
            for p, c in zip(places, cells, strict=True)
            if c.null_count() < len(c) or p < _NEAR
        ]
        places = [place for place, _ in held]
        cells = pl.DataFrame([column.alias(str(index)) for index, (_, column) in enumerate(held)])
        cells = cells.with_columns(
            _as_shown(cells[str(index)], facts.percentages[place])
            for index, place in enumerate(places)
            if place in facts.percentages
        )
        head = [[tidy(cell or "") for cell in row] for row in cells.head(HEAD_ROWS).rows()]
        layout = f"{workbook.kind} workbook, sheet '{title}'"
        yield WorkSheet(
            file=file, layout=layout, head=head, title=title, hidden=hidden, cells=cells
        )


def _chosen(file: str, titles: list[str], options: TableOptions) -> list[str]:
    chosen = []
    for name in options.sheet:
        if not (found := matching(name, titles)):
            hint = suggest(name, titles, "Its sheets are")
            raise options.place_of("sheet").refuse(f"{file} has no sheet '{name}'. {hint}")
        chosen.append(titles[found[0]])
    return list(dict.fromkeys(chosen)) or titles


def _with_all_digits(cells: pl.Series, numbers: pl.Series) -> pl.Series:
    """Restore the digits of small numbers, which fastexcel cuts to nine decimals as text."""
    cut = (numbers.abs() < 0.001) & (numbers != cells.cast(pl.Float64, strict=False))
    rows = cut.fill_null(False).arg_true()
    return cells.scatter(rows, numbers.gather(rows).cast(pl.String)) if len(rows) else cells


def _as_shown(cells: pl.Series, rows: Sequence[int]) -> pl.Series:
    """Write these rows' cells as Excel shows them: 51.2% for a cell that holds 0.512.

    Under a heading of %, the number that the cell holds would be 100 times too low.
    """
    number = pl.lit(cells).cast(pl.Float64, strict=False)
    percent = (number * 100).round_sig_figs(12).cast(pl.String) + "%"
    marked = pl.int_range(len(cells)).is_in(pl.Series(rows, dtype=pl.Int64).implode())
    shown = pl.coalesce(pl.when(marked).then(percent), cells)
    return pl.select(shown.alias(cells.name)).to_series()
