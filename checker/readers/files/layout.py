"""Find the table in a sheet: its headings, their units, and where its rows start."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import polars as pl

from checker.errors import Place
from checker.frozen import Frozen
from checker.project.dates import UNIX, is_moment
from checker.readers.files.headings import known_unit, loose, matching, split_unit
from checker.readers.files.sheet import Sheet

Row = list[str]
_NUMBER = re.compile(r"[-+−]?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?( ?%)?")
_UNIX = re.compile(UNIX)
_HEADING_ROWS = 4  # of descriptions and units under the names


class Table(Frozen):
    sheet: Sheet
    header_row: int | None  # counted from 1
    skip: int  # rows above the first row of data
    written: Row  # the headings, which may be blank or repeated
    groups: Row  # what stands over each heading
    units: list[str | None]  # as stated in a heading or under it
    make: str | None = None  # of the logger, where its files say so

    @cached_property
    def headings(self) -> Row:
        """A different name for each column, even where the file repeats a heading or has none."""
        names = [name or f"column {index}" for index, name in enumerate(self.written, 1)]
        counts = Counter(names)
        grouped = [
            f"{g} {n}".strip() if counts[n] > 1 else n
            for g, n in zip(self.groups, names, strict=True)
        ]
        counts, seen = Counter(grouped), Counter[str]()
        for index, name in enumerate(grouped):
            seen[name] += 1
            grouped[index] = f"{name} ({seen[name]})" if counts[name] > 1 else name
        return grouped

    @property
    def sample(self) -> list[Row]:
        """The first rows of data, each as wide as the headings."""
        width = len(self.written)
        return [_padded(row, width) for row in self.sheet.head[self.skip :] if any(row)]

    def column(self, name: str, place: Place) -> int | None:
        """Return the column that the project file names at `place`, or None if there is none."""
        found = matching(name, self.headings) or matching(name, self.written)
        if len(found) > 1:
            choices = " or ".join(f"'{self.headings[index]}'" for index in found[:5])
            raise place.refuse(
                f"{self.sheet.file} has {len(found)} columns called '{name}'. "
                f"Say which, as {choices}."
            )
        return found[0] if found else None

    def batches(self, columns: Sequence[int]) -> Iterator[pl.DataFrame]:
        return self.sheet.batches(self.skip, len(self.written), sorted(set(columns)))


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def find_table(sheet: Sheet, names: Sequence[str] = ()) -> Table | None:
    """Return the sheet's table, found by the declared names or else by its shape, or None."""
    if table := _yokogawa(sheet):
        return table

    def count(row: Row) -> int:
        return sum(bool(matching(name, row)) for name in names)

    index = best_row(sheet.head, count)
    named = None if index is None else table_at(sheet, index)
    if named and count(named.headings) > 1:
        return named
    # One name alone may be a word in the preamble, or head the row of units.
    over = table_at(sheet, index - 1) if index else None
    tables = [table for table in (_by_shape(sheet), named, over) if table]
    return max(tables, key=lambda table: count(table.headings), default=None)


def best_row(rows: list[Row], count: Callable[[Row], int]) -> int | None:
    """Return the index of the row with the most wanted headings, or None if none has any.

    The search stops a few rows into the data.
    """
    best, most, data = None, (0, 0), 0
    for index, row in enumerate(rows):
        if most[0] > 1 and _is_data(row):
            if (data := data + 1) > 2:
                break
        elif (merit := (count(row), _filled(row))) > most and merit[0]:
            best, most, data = index, merit, 0
    return best


def table_at(sheet: Sheet, index: int) -> Table:
    """Return the table whose headings are in the row with this index."""
    head = sheet.head
    below = []
    for row in head[index + 1 : index + 1 + _HEADING_ROWS]:
        if any(is_number(cell) or is_moment(cell) for cell in row):
            break
        below.append(row)
    width = len(head[index])
    if sheet.separator in ("\t", ";", "|"):  # a surplus cell in every row is not a slip
        width = max(width, min(map(len, head[index + 1 + len(below) :][:20]), default=0))
    above = _padded(head[index - 1] if index else [], width)
    unit_row = max(below, key=_known_units, default=[])
    skip = index + 1 + (below.index(unit_row) + 1 if _known_units(unit_row) else 0)
    if not _known_units(unit_row):
        unit_row = above if 2 * _known_units(above) > _filled(above) else []
    # Merged cells leave a heading in the row above or below the others.
    spare = [above if _filled(above) > 1 or index + 1 < skip else [], *below[:1]]
    columns = zip(*(_padded(row, width) for row in (head[index], *spare)), strict=True)
    written = [next(filter(None, cells), "") for cells in columns]
    units = [
        cell.strip("[]") if known_unit(cell) else split_unit(name)[1] or cell or None
        for name, cell in zip(written, _padded(unit_row, width), strict=True)
    ]
    make = "Campbell" if head[0][:1] == ["TOA5"] else None
    return Table(sheet, index + 1, skip, written, _spread(above), units, make)


def _by_shape(sheet: Sheet) -> Table | None:
    """Find the table as the first run of rows that hold a stamp and have the usual width."""
    head = sheet.head
    data = [index for index, row in enumerate(head) if _is_data(row)]
    if not data:
        return _over_numbers(sheet)
    usual = Counter(_filled(head[index]) for index in data).most_common(1)[0][0]
    first = next(
        index for index in data if _filled(head[index]) > usual / 2 and _continues(head, index)
    )
    if head[0][:1] == ["TOA5"] and first > 1:
        return table_at(sheet, 1)
    # Of equally good rows the first is taken, since descriptions stand under names.
    above = [index for index in range(first) if any(head[index])][-_HEADING_ROWS - 1 :]
    if above:
        best = max(above, key=lambda index: _merit_as_headings(head[index]))
        names, filled = _merit_as_headings(head[best])
        # Headings such as Unit and Mode may come again after each channel.
        if names >= usual / 2 or (names > 2 and filled >= usual):
            return table_at(sheet, best)
    blank = [""] * len(head[first])
    return Table(sheet, None, first, blank, blank, [None] * len(blank))


def _over_numbers(sheet: Sheet) -> Table | None:
    """Find a table whose stamps are plain numbers, as Unix time and a column of years are."""
    head = sheet.head
    for index, row in enumerate(head):
        if 2 * sum(map(is_number, row)) > _filled(row) > 1 or any(map(_UNIX.match, row)):
            above = [i for i in range(index) if 2 * _filled(head[i]) > _filled(row)]
            if names := [i for i in above[-_HEADING_ROWS - 1 :] if _filled(head[i]) > 1]:
                return table_at(sheet, max(names, key=lambda i: _merit_as_headings(head[i])))
    return None


def _merit_as_headings(row: Row) -> tuple[int, int]:
    names = {loose(cell) for cell in row if cell and not known_unit(cell)}
    return len({name for name in names if not is_number(name)}), _filled(row)


def _continues(rows: list[Row], index: int) -> bool:
    """Return whether data follow this row.

    Headings follow a line of the preamble that only looks like data, such as `Exported, 2025-01-31,
    15`.
    """
    following = [row for row in rows[index + 1 : index + 8] if any(row)]
    for place, row in enumerate(following[:-1]):
        worded = _filled(row) >= _filled(rows[index]) and not any(c[:1].isdigit() for c in row)
        if worded and _is_data(following[place + 1]):
            return False
    return True


def _yokogawa(sheet: Sheet) -> Table | None:
    """Return the table of a Yokogawa recorder's file, or None for any other file.

    These have a labelled row each for the channels' numbers, tags, units and kinds.
    """
    if not sheet.head or sheet.head[0][:1] != ["YREC"]:
        return None
    labels = {row[0].rstrip("."): index for index, row in enumerate(sheet.head) if row}
    if not {"Ch", "Sampling Data"} <= set(labels):
        return None
    width = len(sheet.head[labels["Ch"]])
    channels, tags, units, kinds = (
        _padded(sheet.head[labels[label]] if label in labels else [], width)[1:]
        for label in ("Ch", "Tag", "Unit", "Kind")
    )
    names = [tag or channel for tag, channel in zip(tags, channels, strict=True)]
    names = [
        f"{n} {kind}".strip() if names.count(n) > 1 else n
        for n, kind in zip(names, kinds, strict=True)
    ]
    stated = [None, *(unit or None for unit in units)]
    rows = labels["Ch"] + 1, labels["Sampling Data"] + 1
    return Table(sheet, *rows, ["Time", *names], [""] * width, stated, "Yokogawa")


def _is_data(row: Row) -> bool:
    cells = [cell for cell in row if cell]
    return len(cells) > 1 and any(map(is_number, cells)) and any(map(is_moment, cells))


def _filled(row: Row) -> int:
    return sum(map(bool, row))


def _known_units(row: Row) -> int:
    return sum(known_unit(cell) is not None for cell in row)


def _padded(row: Row, width: int) -> Row:
    return row[:width] + [""] * (width - len(row))


def _spread(groups: Row) -> Row:
    """Repeat each merged cell's text over its columns. A row of one cell is only a title."""
    spread = [""] * len(groups)
    for index, group in enumerate(groups if _filled(groups) > 1 else ()):
        spread[index] = group or spread[index - 1]
    return spread
