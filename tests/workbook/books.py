"""Read our workbooks with openpyxl, and check their XML against the rules of the format."""

import re
import zipfile
from contextlib import closing
from xml.etree import ElementTree

import openpyxl
from openpyxl.formula import Tokenizer
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

_NUMBER = re.compile(r"-?\d+(\.\d+)?([eE][-+]?\d+)?")
# What the <v> of a cell may hold, by the cell's type (ECMA-376 part 1, 18.18.11).
_VALUES = {"n": _NUMBER, "b": re.compile("[01]"), "e": re.compile("#.+"), "str": re.compile(".*")}


def rows(path, sheet, heading_row=1, formulas=False):
    """Return a sheet's rows as dictionaries. A stream's headings have their notes in brackets."""
    with closing(openpyxl.load_workbook(path, read_only=True, data_only=not formulas)) as book:
        headings, *cells = book[sheet].iter_rows(min_row=heading_row, values_only=True)
    if sheet[0].isdigit():
        notes = cells.pop(0)
        headings = [f"{h} ({n})" if n else h for h, n in zip(headings, notes, strict=True)]
    return [dict(zip(headings, row, strict=True)) for row in cells]


def totals(path, column="By these formulas", subject=None):
    """Return a column of the summary, by figure. Later subjects replace earlier ones."""
    lines = [line for line in rows(path, "Summary", 7) if line["Figure"]]
    return {
        line["Figure"]: line[column]
        for line in lines
        if subject in (None, next(iter(line.values())))
    }


def assert_valid(path):
    book = openpyxl.load_workbook(path)
    assert len({name.casefold() for name in book.sheetnames}) == len(book.sheetnames)
    assert all(len(name) <= 31 for name in book.sheetnames)
    with zipfile.ZipFile(path) as archive:
        parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
    styles = len(parts["xl/styles.xml"].find("{*}cellXfs"))
    for name, part in parts.items():
        if name.startswith("xl/worksheets/sheet"):
            _assert_valid_sheet(part, styles, book)


def _assert_valid_sheet(sheet, styles, book):
    *_, last_column, last_row = range_boundaries(sheet.find("{*}dimension").get("ref"))
    places, shapes, shared = [], {}, {}
    for row in sheet.find("{*}sheetData"):
        for cell in row:
            places.append(coordinate_to_tuple(cell.get("r")))
            assert places[-1][0] == int(row.get("r")) <= last_row
            assert places[-1][1] <= last_column
            assert 0 <= int(cell.get("s", "0")) < styles
            children = [child.tag.partition("}")[2] for child in cell]
            if cell.get("t") == "inlineStr":
                assert children == ["is"]
            elif children:
                assert children in (["v"], ["f", "v"])
                assert _VALUES[cell.get("t", "n")].fullmatch(cell.findtext("{*}v"))
            _assert_shared_formula_covers(cell.find("{*}f"), places[-1], shared)
            if formula := cell.findtext("{*}f"):
                shapes[re.sub(r"\d+", "", formula)] = formula
    assert places == sorted(set(places))
    for formula in shapes.values():
        _assert_valid_formula(formula, book)


def _assert_shared_formula_covers(formula, place, shared):
    """A shared formula is spelt out once, in the first cell of its range (18.3.1.40)."""
    if formula is None or formula.get("t") != "shared":
        return
    if formula.text:
        assert formula.get("si") not in shared
        left, top, *_ = shared[formula.get("si")] = range_boundaries(formula.get("ref"))
        assert place == (top, left)
    left, top, right, bottom = shared[formula.get("si")]
    assert top <= place[0] <= bottom
    assert left <= place[1] <= right


def _assert_valid_formula(formula, book):
    assert len(formula) <= 8192
    assert not formula.startswith("=")
    for token in Tokenizer(f"={formula}").items:
        if token.subtype == "RANGE" and token.value not in book.defined_names:
            sheet, _, cells = token.value.rpartition("!")
            assert not sheet or sheet.strip("'") in book.sheetnames
            assert re.fullmatch(r"[A-Z]{1,3}\d+(:[A-Z]{1,3}\d+)?", cells), formula
