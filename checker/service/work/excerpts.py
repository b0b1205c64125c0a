"""Copy out the rows that findings cite, as they stand in the user's files."""

import io
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import polars as pl

from checker.errors import InputError
from checker.project.document import MAX_BYTES
from checker.project.encodings import detect
from checker.project.inputs import Inputs
from checker.project.table_options import TableOptions
from checker.readers.files.opening import open_sheets
from checker.readers.files.sheet import RAGGED, numbered
from checker.result import Result
from checker.result.evidence import FileReading
from checker.result.findings import Rows

_BLOCK = 1000  # rows that are kept or left out together
_MARGIN = 20  # rows on each side, for context
_WIDEST = 500  # columns


def cited_rows(
    cited: set[Rows], result: Result, folder: Path
) -> Iterator[tuple[str, int, int, bytes]]:
    """Yield pieces of files: the name, the first and last row, and the rows as Parquet."""
    wanted: dict[str, set[int]] = defaultdict(lambda: {0})  # the first block has the headings
    for rows in cited:
        first, last = (rows.first - _MARGIN) // _BLOCK, (rows.last + _MARGIN) // _BLOCK
        wanted[rows.file].update(range(first, last + 1))
    tables = {reading.file: reading for reading in result.files if reading.file in wanted}
    inputs = Inputs(folder)
    # Only a file that the check itself read, and so confined to the upload, is opened.
    for file in (fingerprint.file for fingerprint in result.inputs):
        readings = [r for name, r in tables.items() if name == file or name.startswith(f"{file} [")]
        if not readings and file not in wanted:
            continue
        for name, batch in _cells(file, readings, inputs) if readings else _lines(file, inputs):
            kept = batch.drop(RAGGED).filter((pl.col("row") // _BLOCK).is_in(wanted[name]))
            if kept.height:
                packed = io.BytesIO()
                kept.write_parquet(packed)
                yield name, kept["row"][0], kept["row"][-1], packed.getvalue()


def _cells(
    file: str, readings: list[FileReading], inputs: Inputs
) -> Iterator[tuple[str, pl.DataFrame]]:
    """Through the same reader as the check, so that the rows are numbered alike."""
    options = TableOptions(encoding=readings[0].encoding)
    with suppress(InputError):  # from a sheet that the check had no need to open
        for sheet in open_sheets(inputs.folder / file, inputs, options):
            names = (file, f"{file} [{sheet.title}]")
            for reading in readings:
                if reading.file in names and reading.layout.startswith(sheet.layout):
                    width = min(max(map(len, sheet.head)), _WIDEST)
                    if sheet.layout == "Parquet":  # which keeps its headings apart from its rows
                        headings = {str(n): [sheet.head[0][n]] for n in range(width)}
                        yield reading.file, numbered(pl.DataFrame(headings), 1)
                    for batch in sheet.batches(0, width, range(width)):
                        yield reading.file, batch


def _lines(file: str, inputs: Inputs) -> Iterator[tuple[str, pl.DataFrame]]:
    content = inputs.read(inputs.folder / file, MAX_BYTES)
    text = detect(content).decoder().decode(content, final=True)
    yield file, numbered(pl.DataFrame({"line": text.splitlines()}), 1)
