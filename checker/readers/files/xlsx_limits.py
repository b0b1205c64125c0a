"""Look inside a workbook for what fastexcel does not tell: its true size, and cells shown as %.

fastexcel makes room for the whole rectangle round a sheet's cells, so one stray cell far away
would take all the memory there is.
"""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from html import unescape
from string import ascii_uppercase, digits
from xml.etree import ElementTree

from checker.errors import InputError
from checker.frozen import Frozen
from checker.readers.files.sheet import MAX_BYTES

Cells = dict[int, list[int]]  # rows by column, both counted from 0

_MAX_EMPTY_AREA = 20_000_000  # cells
_LARGE_PART, _MAX_RATIO = 50_000_000, 200  # real sheets pack about tenfold
_CHUNK = 4_000_000
_TINY_NUMBER = re.compile(rb"v>-?(?:0\.000|[\d.]+[eE]-)")


class SheetFacts(Frozen):
    percentages: Cells  # the cells that are shown as per cent
    tiny_numbers: bool = True  # False if it is certain that none lies between 0 and 0.001


class Workbook(Frozen):
    kind: str
    inspect_sheet: Callable[[str], SheetFacts]  # by its title; refuses one that is too large


def inspect_workbook(file: str, content: bytes) -> Workbook:
    """Tell an xlsx, xls or ods workbook by its content, and refuse one that is too large."""
    if not content.startswith(b"PK"):
        return _xls(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    parts = archive.infolist()
    if sum(part.file_size for part in parts) > MAX_BYTES:
        raise InputError(f"{file}: it unpacks to more than 4 GB. Export the log as CSV.")
    if any(p.file_size > max(_LARGE_PART, _MAX_RATIO * p.compress_size) for p in parts):
        raise InputError(f"{file}: it unpacks to hundreds of times its size. Export it as CSV.")
    if "content.xml" in archive.namelist():
        return _ods(file, archive)
    if "xl/workbook.xml" in archive.namelist():
        return _xlsx(file, archive)
    raise InputError(
        f"{file}: this is a zip archive, but not an xlsx or ods workbook. "
        "Unpack it and name its files, or save it as xlsx."
    )


def _chunks(archive: zipfile.ZipFile, part: str, tag: bytes = b"<") -> Iterator[bytes]:
    """Yield a part of the archive in pieces, each of which ends just before a `tag`.

    A part that is larger than the archive says fails its checksum here.
    """
    rest = b""
    with archive.open(part) as stream:
        while chunk := stream.read(_CHUNK):
            chunk = rest + chunk
            end = chunk.rfind(tag)
            end = end if end > 0 or len(chunk) < 4 * _CHUNK else len(chunk)
            yield chunk[: max(0, end)]
            rest = chunk[max(0, end) :]
    yield rest


def _refuse_sparse(file: str, title: str, rows: int, columns: int, size: int) -> None:
    if rows * columns > max(_MAX_EMPTY_AREA, size / 10):
        raise InputError(
            f"{file}: sheet '{title}' spreads over about {rows:,} rows and {columns:,} columns, "
            "nearly all empty. Name the log's sheet with 'sheet', or export it as CSV."
        )


def _is_percent(format: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|[\\_*].', "", format)


def _elements(archive: zipfile.ZipFile, part: str, path: str) -> list[ElementTree.Element]:
    found = [name for name in archive.namelist() if name.casefold() == part]
    return ElementTree.fromstring(archive.read(found[0])).findall(path) if found else []


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str | None, str]:
    """Return the path of each sheet within the archive, in lower case, by the sheet's title."""
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "*")
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    parts = {}
    for sheet in _elements(archive, "xl/workbook.xml", "{*}sheets/*"):
        target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
        parts[sheet.get("name")] = "xl/" + target.casefold().lstrip("/").removeprefix("xl/")
    return parts


def _percent_styles(archive: zipfile.ZipFile) -> list[str]:
    codes: dict[str | None, str] = {"9": "0%", "10": "0.00%"}  # built in
    for custom in _elements(archive, "xl/styles.xml", "{*}numFmts/*"):
        codes[custom.get("numFmtId")] = custom.get("formatCode", "")
    styles = enumerate(_elements(archive, "xl/styles.xml", "{*}cellXfs/*"))
    return [str(i) for i, style in styles if _is_percent(codes.get(style.get("numFmtId"), ""))]


def _xlsx(file: str, archive: zipfile.ZipFile) -> Workbook:
    names = {name.casefold(): name for name in archive.namelist()}
    parts, percent = _sheet_parts(archive), "|".join(_percent_styles(archive))
    # Text is shown as it is, whatever its cell's format.
    marked = re.compile(
        rf'<(?:\w+:)?c (?=[^>]*\bs="(?:{percent})")(?![^>]*\bt="[si])'
        r'[^>]*?\br="([A-Z]+)(\d+)"[^>/]*>'.encode()
    )
    if strings := names.get("xl/sharedstrings.xml"):
        for _ in _chunks(archive, strings):  # to prove that it is no larger than it says
            pass

    def inspect_sheet(title: str) -> SheetFacts:
        part, cells, corner, tiny = names[parts[title]], defaultdict(list), ("A", "1"), False
        for chunk in _chunks(archive, part):
            tiny = tiny or bool(_TINY_NUMBER.search(chunk))
            corner = _far_corner(chunk, *corner)
            for column, row in marked.findall(chunk) if percent else ():
                cells[column].append(int(row) - 1)
        size = archive.getinfo(part).file_size
        _refuse_sparse(file, title, int(corner[1]), _column_number(corner[0]), size)
        return SheetFacts({_column_number(c.decode()) - 1: rows for c, rows in cells.items()}, tiny)

    return Workbook("xlsx", inspect_sheet)


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _beyond(label: str, alphabet: str) -> str:
    """Return a regular expression for the columns, or the rows, that come after this one."""
    any_one = f"[{alphabet[0]}-{alphabet[-1]}]"
    options = [f"{any_one}{{{len(label) + 1},}}"]
    for place, symbol in enumerate(label):
        if later := alphabet[alphabet.index(symbol) + 1 :]:
            options.append(f"{label[:place]}[{later}]{any_one}{{{len(label) - place - 1}}}")
    return f"(?:{'|'.join(options)})"


def _far_corner(chunk: bytes, column: str, row: str) -> tuple[str, str]:
    """Return the last column and row that hold a value. The row is rounded up, for speed."""
    position = 0
    while True:
        further = rf"(?:{_beyond(column, ascii_uppercase)}\d+|[A-Z]+{_beyond(row, digits)})"
        found = re.compile(rf' r="({further})"[^>/]*>'.encode()).search(chunk, position)
        if not found:
            return column, row
        cell, position = found[1].decode()[:20], found.end()
        letters = cell.rstrip(digits)
        number = cell[len(letters) :] or "1"
        column = max(column, letters, key=_column_number)
        row = max(row, number[:2].ljust(len(number), "9"), key=int)


_ODS_ROW = b"<table:table-row"
_ODS_CELL = re.compile(rb"<table:(?:covered-)?table-cell\b[^>]*>")


def _repeats(tag: bytes) -> int:
    found = re.search(rb'number-(?:rows|columns)-repeated="(\d{1,12})', tag)
    return int(found[1]) if found else 1


def _ods(file: str, archive: zipfile.ZipFile) -> Workbook:
    """Measure every sheet of an OpenDocument workbook, since fastexcel loads them all at once."""
    size = archive.getinfo("content.xml").file_size
    cells: dict[str, Cells] = defaultdict(lambda: defaultdict(list))
    title, row, widest = "", 0, 0
    for chunk in _chunks(archive, "content.xml", _ODS_ROW):
        for piece in re.split(rb"(?=<table:table(?:-row)?[ >])", chunk):
            tag = piece[: piece.find(b">")]
            if named := re.match(rb'<table:table [^>]*?table:name="([^"]*)"', tag):
                title, row, widest = unescape(named[1].decode()), 0, 0
            elif tag.startswith(_ODS_ROW):
                first, row = row, row + _repeats(tag)
                width, columns = _ods_row(piece)
                if width:
                    widest = max(widest, width)
                    _refuse_sparse(file, title, row, widest, size)
                for column in columns:
                    cells[title][column] += range(first, row)
    return Workbook("ods", lambda title: SheetFacts(cells[title]))


def _ods_row(row: bytes) -> tuple[int, list[int]]:
    """Return the number of columns that a row's values reach, and which are percentages."""
    if b"columns-repeated" not in row and b'"percentage"' not in row:
        return row.count(b"<table:table-cell") if b"value-type" in row else 0, []
    column, width, percentages = 0, 0, list[int]()
    for tag in _ODS_CELL.findall(row):
        first, column = column, column + _repeats(tag)
        width = column if b"value-type" in tag else width
        if b'"percentage"' in tag:
            percentages += range(first, min(column, 16_384))
    return width, percentages


def _xls(content: bytes) -> Workbook:
    """Find the percentages in an xls workbook. Its sheets end at row 65,536, so all fit."""
    import xlrd  # type: ignore[import-untyped]

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, on_demand=True, logfile=io.StringIO()
    )
    formats = {
        key for key, format in book.format_map.items() if _is_percent(format.format_str or "")
    }
    styles = {index for index, style in enumerate(book.xf_list) if style.format_key in formats}

    def percentages(title: str) -> Cells:
        if not styles or title not in book.sheet_names():
            return {}
        sheet, cells = book.sheet_by_name(title), defaultdict(list)
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.xf_index in styles and cell.ctype == xlrd.XL_CELL_NUMBER:
                    cells[column].append(row)
        book.unload_sheet(title)
        return cells

    return Workbook("xls", lambda title: SheetFacts(percentages(title)))
