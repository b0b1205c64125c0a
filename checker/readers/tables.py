"""Open one of the user's files as a table of text cells."""

from dataclasses import dataclass
from pathlib import Path

import polars as pl

from checker.errors import InputError
from checker.project.inputs import Inputs

MAX_BYTES = 4_000_000_000


@dataclass(frozen=True)
class Sheet:
    name: str
    cells: pl.DataFrame
    header_row: int


def open_table(path: Path, inputs: Inputs) -> Sheet:
    name = inputs.name(path)
    try:
        cells = pl.read_csv(inputs.read(path, MAX_BYTES), infer_schema=False)
    except pl.exceptions.PolarsError as error:
        cause = str(error).splitlines()[0]
        raise InputError(f"{name}: this cannot be read as a CSV file: {cause}.") from error
    return Sheet(name, cells, header_row=1)
