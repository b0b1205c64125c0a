"""Open one of the user's files, by what it holds and not by what it is called."""

import re
from collections.abc import Collection, Iterator
from itertools import chain
from pathlib import Path

from checker.errors import InputError
from checker.project.inputs import Inputs
from checker.project.table_options import TableOptions
from checker.readers.files.sheet import MAX_BYTES, Sheet
from checker.readers.files.text import open_text

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NOT_TABLES = {
    rb"%PDF": "a PDF. Ask for the export that it was printed from",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!|BZh\d1AY": "a compressed archive. Unpack it, and name its files",
    rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table|meta)": (
        "a web page or XML, whatever its name says. Export it as CSV, or save it as xlsx"
    ),
    rb'"TOB[123]"': "a Campbell binary file. Convert it to TOA5",
}


def open_sheets(
    path: Path, inputs: Inputs, options: TableOptions, names: Collection[str] = ()
) -> Iterator[Sheet]:
    """Yield a workbook's sheets, or another file's one table.

    `names` are headings that the file may have, which help to tell its encoding and separator.
    """
    file = inputs.name(path)
    blocks = inputs.blocks(path, MAX_BYTES)
    start = next(blocks)
    for pattern, what in _NOT_TABLES.items():
        if re.match(pattern, start):
            raise InputError(f"{file}: this is {what}.")
    if start.startswith(_WORKBOOKS):
        from checker.readers.files.workbooks import open_workbook

        yield from open_workbook(file, b"".join([start, *blocks]), options)
    elif start.startswith(b"PAR1") and b"\0" in start:
        from checker.readers.files.parquet import open_parquet

        yield open_parquet(file, b"".join([start, *blocks]))
    else:
        yield open_text(file, start, chain([start], blocks), names, options.encoding)
    for _ in blocks:  # a file is fingerprinted even if none of its rows was wanted
        pass
