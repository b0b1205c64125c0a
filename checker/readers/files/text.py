"""Delimited text, read a block at a time so that a large file is never whole in memory."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np
import polars as pl

from checker.errors import InputError, Place
from checker.project.encodings import Encoding, detect
from checker.readers.files.headings import matching
from checker.readers.files.sheet import BATCH_ROWS, HEAD_ROWS, Sheet, numbered
from checker.units.spelling import tidy

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
# Columns lined up with spaces: two or more, or any but the one inside a stamp, or any.
_GAPS = (r" {2,}", r" +(?! |\d\d?:\d\d|[AP]M\b)", r" +(?! |[AP]M\b)")
_START_BYTES = 1_000_000
_MAX_LINE = 1_000_000
_MAX_WIDTH = 16_384
_COUNTED_AT_ONCE = 500_000  # bytes: few enough to stay in the processor's cache
_NUMBER = r"^\s*[-+]?\d[\d.]*\s*$"


@dataclass(kw_only=True)
class TextSheet(Sheet):
    separator: str
    gap: str | None  # what stands for the separator in the file, if it is spaces
    codec: Encoding
    blocks: Iterator[bytes]

    def batches(self, skip: int, width: int, columns: Sequence[int]) -> Iterator[pl.DataFrame]:
        # A row with a cell too many has slipped sideways, so one more column is read.
        wanted = sorted({*columns, width - 1, width})
        row = 1
        for block in self._whole_lines():
            cells = self._parse_with_polars(block, width + 1, wanted)
            if cells is None:
                cells = self._parse_with_python(block, row, width, wanted)
            ragged = cells.select(self._ragged(width)).to_series()
            if not block.endswith(b"\n") and len(_split(block.decode(), self.separator)[0]) < width:
                ragged = pl.Series([True])  # the logger stopped in the middle of its last line
            frame = numbered(cells.select(map(str, columns)), row, ragged)
            frame, row = frame.slice(max(0, skip + 1 - row)), row + cells.height
            if frame.height:
                yield frame

    def _ragged(self, width: int) -> pl.Expr:
        last, surplus = pl.col(str(width - 1)), pl.col(str(width))
        # A remark may hold the separator. A number may not, as 1,234.5 unquoted does.
        before = pl.when(surplus.is_not_null()).then(last)  # to spare the search in other rows
        slipped = surplus.str.contains(r"\S") & (
            surplus.str.contains(_NUMBER) | before.str.contains(_NUMBER)
        )
        return slipped.fill_null(False) | (last.is_null() if self.gap else False)

    def _whole_lines(self) -> Iterator[bytes]:
        """Yield blocks of whole lines in UTF-8. An unfinished last line comes by itself."""
        decoder, rest = self.codec.decoder(), b""
        for block in self.blocks:
            if not (self.codec.is_utf8 and block.isascii()):
                block = decoder.decode(block).encode(errors="replace")
            block = rest + block
            if b"\0" in block or b"\x1a" in block:  # left by power cuts, and by DOS
                block = block.translate(None, b"\0\x1a")
            held = block[len(block.rstrip(b"\r")) :]  # its LF may start the next block
            if b"\r" in block:
                block = _line_feeds(block[: len(block) - len(held)])
            end = _last_line_end(block)
            rest = block[end:] + held
            if len(rest) > _MAX_LINE or _has_overlong_line(block):
                raise InputError(f"{self.file}: a line is over 1 MB long, so this is not a table.")
            yield from map(self._separated, _in_batches(block[:end]))
        *lines, last = _line_feeds(rest).split(b"\n")
        if lines:
            yield self._separated(b"\n".join([*lines, b""]))
        if last.strip():
            yield self._separated(last)

    def _separated(self, block: bytes) -> bytes:
        return _with_tabs(block.decode(), self.gap).encode() if self.gap else block

    def _parse_with_polars(
        self, block: bytes, width: int, wanted: list[int]
    ) -> pl.DataFrame | None:
        """Return the cells, or None if the quoting needs Python's slower, more lenient parser."""
        quoted = b'"' in block
        if quoted and f'{self.separator} "'.encode() in block:
            return None
        try:
            cells = pl.scan_csv(
                block,
                has_header=False,
                separator=self.separator,
                schema={str(index): pl.String for index in range(width)},
                truncate_ragged_lines=True,
                missing_columns="insert",
                extra_columns="ignore",
            )
            frame = cells.select(map(str, wanted)).collect()
        except pl.exceptions.PolarsError:
            return None
        return frame if frame.height == _count_lines(block) else None

    def _parse_with_python(
        self, block: bytes, row: int, width: int, wanted: list[int]
    ) -> pl.DataFrame:
        rows = _split(block.decode(), self.separator)
        for number, cells in enumerate(rows, row):
            if any("\n" in c and c.count(self.separator) >= max(2, width) for c in cells):
                raise Place(self.file, number).refuse(
                    "a quotation mark opens here and swallows the rows below it. "
                    "Export the file again."
                )
        columns = {str(i): [(r[i] or None) if i < len(r) else None for r in rows] for i in wanted}
        return pl.DataFrame(columns, schema=dict.fromkeys(columns, pl.String))


def _has_overlong_line(block: bytes) -> bool:
    """Return whether any line is over the limit, without visiting each line."""
    start = 0
    while len(block) - start > _MAX_LINE:
        end = block.rfind(b"\n", start, start + _MAX_LINE + 1)
        if end < 0:
            return True
        start = end + 1
    return False


def _line_feeds(block: bytes) -> bytes:
    return block.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _last_line_end(block: bytes) -> int:
    """Return where the last whole line ends. A line break inside a quoted cell does not count."""
    end = last = block.rfind(b"\n") + 1
    quotes = block.count(b'"', 0, end) if b'"' in block else 0
    for _ in range(100):
        if quotes % 2 == 0:
            return end
        before = block.rfind(b"\n", 0, end - 1) + 1
        quotes, end = quotes - block.count(b'"', before, end), before
    return last


def _count_lines(block: bytes | memoryview) -> int:
    """Count as `bytes.count` does, but more quickly, and let other threads run meanwhile."""
    pieces = np.array_split(np.frombuffer(block, np.uint8), 1 + len(block) // _COUNTED_AT_ONCE)
    return sum(int(np.count_nonzero(piece == ord("\n"))) for piece in pieces)


def _in_batches(lines: bytes) -> Iterator[bytes]:
    """Yield the lines in pieces, since millions of very short ones would take too much memory."""
    half = memoryview(lines)[: len(lines) // 2]  # a view, since most blocks need no cutting
    end = _last_line_end(bytes(half)) if _count_lines(half) > BATCH_ROWS else 0
    if end:
        yield from _in_batches(lines[:end])
        yield from _in_batches(lines[end:])
    elif lines:
        yield lines


def _with_tabs(text: str, gap: str) -> str:
    return re.sub(gap, "\t", re.sub(r"(?m)^ +| +$", "", text.replace("\t", "  ")))


def _split(text: str, separator: str, limit: int | None = None) -> list[list[str]]:
    csv.field_size_limit(max(csv.field_size_limit(), 100 * _MAX_LINE))
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    return list(islice(reader, limit))


def open_text(
    file: str, start: bytes, blocks: Iterator[bytes], names: Collection[str], declared: str | None
) -> TextSheet:
    """Work out a text file's encoding and separator from `start`, the first of its `blocks`."""
    codec = detect(start[:_START_BYTES], names, declared)
    text = codec.decoder().decode(start[:_START_BYTES]).replace("\0", "")
    text = "\n".join(re.split(r"\r\r\n|\r\n|\r|\n", text, maxsplit=HEAD_ROWS)[:HEAD_ROWS])
    if len(re.findall(r"[\x01-\x08\x0e-\x19]", text)) > 5 + len(text) / 100:
        raise InputError(f"{file}: this is not text or a workbook. Export the log as CSV or xlsx.")
    separator, gap, rows = _choose_separator(text, names)
    if max(map(len, rows), default=0) > _MAX_WIDTH:
        raise InputError(f"{file}: a row has over {_MAX_WIDTH:,} cells, so this is not a table.")
    return TextSheet(
        file=file,
        layout=f"text, separated by {'spaces' if gap else _SEPARATORS[separator]}",
        head=[list(map(tidy, row)) for row in rows],
        encoding=str(codec),
        notes=[] if codec.certain else [codec.doubt("beside the file's name in the project file")],
        separator=separator,
        gap=gap,
        codec=codec,
        blocks=blocks,
    )


def _choose_separator(text: str, names: Collection[str]) -> tuple[str, str | None, list[list[str]]]:
    """Return the separator, the pattern of spaces that stands for it if any, and the rows.

    The best separator parts the most declared names, or else gives rows of one width.
    """
    present = [separator for separator in _SEPARATORS if separator in text]
    options: list[tuple[str, str | None, list[list[str]]]]
    options = [(separator, None, _split(text, separator)) for separator in present]
    if len(options) == 1 and _evenness(options[0][2]) > 0.9:
        return options[0]
    if options and text.startswith("YREC"):  # a Yokogawa recorder names no columns in one row
        return options[0]
    options += [("\t", gap, _split(_with_tabs(text, gap), "\t")) for gap in _GAPS]
    options.append((",", None, _split(text, ",")))  # a table of one column

    def merit(option: tuple[str, str | None, list[list[str]]]) -> tuple[int, bool, float]:
        _, gap, rows = option
        worded = [row for row in rows if any(not cell[:1].isdigit() for cell in row[:2])]
        named = max((sum(bool(matching(n, row)) for n in names) for row in worded[:50]), default=0)
        even = _evenness(rows)
        # In a short file, the lines above the table can outnumber its rows.
        data = [row for row in rows if row and row[0][:1].isdigit()]
        return named, not gap and (max(even, _evenness(data)) > 0.5 or named > 0), even

    return max(options, key=merit)


def _evenness(rows: list[list[str]]) -> float:
    """Return the share of rows that have the usual width, if that is more than one cell."""
    widths = [len(row) for row in rows if any(row)]
    usual = Counter(width for width in widths if width > 1).most_common(1)
    return usual[0][1] / len(widths) if usual else 0.0
