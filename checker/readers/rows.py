"""One file's rows: a stamp and a reading for each channel, in base units."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from checker.errors import InputError, Place, suggest
from checker.project.inputs import Inputs
from checker.project.logs import LogFiles
from checker.readers.channels import Channel
from checker.readers.grid import Grid
from checker.readers.tables import open_table
from checker.result.evidence import FileReading


@dataclass(frozen=True)
class FileRows:
    frame: pl.DataFrame  # `instant`, `row`, and a column for each channel
    reading: FileReading


def read_rows(
    path: Path, log: LogFiles, channels: Sequence[Channel], grid: Grid, inputs: Inputs
) -> FileRows:
    sheet = open_table(path, inputs)
    wanted = [(name, log.time.place) for name in log.time.column]
    for heading, place in wanted + [(channel.heading, channel.place) for channel in channels]:
        if heading not in sheet.cells.columns:
            hint = suggest(heading, sheet.cells.columns, "Its columns are")
            raise place.refuse(f"{sheet.name} has no column '{heading}'. {hint}")
    text = sheet.cells.select(pl.concat_str(log.time.column, separator=" ")).to_series()
    try:
        stamps = text.str.to_datetime(log.time.format, time_unit="us", strict=False)
    except pl.exceptions.PolarsError as error:
        raise InputError(f"{sheet.name}: the times cannot be read. Give 'format'.") from error
    if stamps.null_count():
        index = int(stamps.is_null().arg_max() or 0)
        place = Place(sheet.name, sheet.header_row + 1 + index)
        raise place.refuse(f"'{text[index]}' is not a date and time.")
    frame = sheet.cells.select(
        *(_reading(channel).alias(channel.name) for channel in channels),
        instant=stamps.dt.replace_time_zone(grid.zone, ambiguous="earliest").dt.epoch("us"),
        row=pl.int_range(pl.len(), dtype=pl.UInt32) + sheet.header_row + 1,
    )
    return FileRows(frame, FileReading(file=sheet.name, header_row=sheet.header_row))


def _reading(channel: Channel) -> pl.Expr:
    cell = pl.col(channel.heading).str.strip_chars()
    number = cell.cast(pl.Float64, strict=False)
    number = pl.when(number.is_finite() & ~number.is_in([-999.0, -9999.0])).then(number)
    if channel.unit:
        return number * channel.unit.scale + channel.unit.offset
    if channel.status and not channel.status.numeric:
        running = cell.str.to_lowercase().is_in(["true", "on", "yes", "running"])
        return pl.coalesce(number, running.cast(pl.Float64))
    return number
