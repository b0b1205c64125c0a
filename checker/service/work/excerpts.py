"""Copy out the rows that findings cite, as they stand in the user's files."""

import codecs
import json
import zlib
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from checker.result import Result
from checker.service.view import BLOCK, Cells, block_of

_WIDEST = 2000  # characters of a line
_MARGIN = 20  # rows on each side, for context


def cited_blocks(result: Result, folder: Path) -> Iterator[tuple[str, int, bytes]]:
    """The file, number and packed rows of each block that a page may ask for."""
    wanted: dict[str, set[int]] = defaultdict(lambda: {0})  # the first block has the headings
    for rows in {rows for finding in result.findings for rows in finding.sources}:
        blocks = range(block_of(rows.first - _MARGIN), block_of(rows.last + _MARGIN) + 1)
        wanted[rows.file].update(blocks)
    encodings = {reading.file: reading.encoding for reading in result.files}
    # Only a file that the check itself read, and so confined to the upload, is opened.
    for file in wanted.keys() & {fingerprint.file for fingerprint in result.inputs}:
        lines = _lines(folder / file, encodings.get(file))
        for number in range(max(wanted[file]) + 1):
            block = list(islice(lines, BLOCK))
            if block and number in wanted[file]:
                cells: list[Cells] = [[line[:_WIDEST].rstrip("\r\n")] for line in block]
                yield file, number, zlib.compress(json.dumps(cells).encode(), 1)


def _lines(path: Path, encoding: str | None) -> Iterator[str]:
    with path.open("rb") as file:
        marked = file.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    with path.open(encoding="utf-16" if marked else encoding or "utf-8-sig", errors="replace") as f:
        yield from f
