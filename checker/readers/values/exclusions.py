"""The account of the spans that a project sets aside with `exclude`."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from checker.project.logs import LogFiles
from checker.readers.files.file_notes import counted
from checker.readers.time.grid import Grid
from checker.readers.values import spans
from checker.readers.values.channels import Channel
from checker.readers.values.faults import Faults
from checker.readers.values.intervals import RowGroup

_COLUMNS = pl.Schema(
    {"channel": pl.String}
    | dict.fromkeys(("first", "stop", "start", "end"), pl.Int64)
    | {"reason": pl.String, "file": pl.String, "row": pl.UInt32, "readings": pl.Int64}
)
_SAME_EITHER_WAY = ("start", "end", "hours", "readings_share", "seen_share")


def table(groups: Sequence[RowGroup], log: LogFiles, grid: Grid, faults: Faults) -> pl.DataFrame:
    """Return `Log.exclusions`, and note in each file how many of its readings are excluded."""
    found = []
    for group in groups:
        for channel in group.channels:
            if not (declared := spans.exclusions_of(channel, log, grid)):
                continue
            rows = group.rows.select("instant", "file", "row", channel.name).drop_nulls()
            marks = spans.stamps_mark(channel, log)
            moments = spans.moments_described(rows["instant"].to_numpy(), marks, grid.slack)
            for exclusion, start, end in declared:
                if start < grid.finish and end > grid.origin:
                    slots = (start - grid.origin) // grid.step, grid.slots_in(end - grid.origin)
                    place = exclusion.place.file, exclusion.place.row
                    count = np.searchsorted(moments, end) - np.searchsorted(moments, start)
                    found.append(
                        (channel.reading, *slots, start, end, exclusion.reason, *place, int(count))
                    )
            inside = spans.excluded(channel, log, grid).overlap(moments, moments + 1)
            for account, some in faults.by_file(rows.filter(inside)):
                account.note(
                    f"In '{channel.heading}', the project file excludes "
                    f"{counted(some.height, 'reading')}, first on row {some['row'][0]}."
                )
    frame = pl.DataFrame(found, schema=_COLUMNS, orient="row").sort("start", maintain_order=True)
    return frame.with_columns(grid.times(pl.col("start", "end")))


def rows_that_differ(as_logged: pl.DataFrame, frame: pl.DataFrame) -> pl.DataFrame | None:
    """Return `slot` and the readings of `as_logged` where they are not those of `frame`."""
    readings = as_logged.drop(_SAME_EITHER_WAY)
    differ = pl.any_horizontal(pl.col(name).ne_missing(frame[name]) for name in readings.columns)
    rows = readings.filter(differ)
    return rows if rows.height else None


def without_excluded_cells(
    faults: pl.DataFrame, entries: Sequence[Channel], log: LogFiles, grid: Grid
) -> pl.DataFrame:
    """Return the faults, less those of readings that the project has set aside anyway."""
    for entry in entries:
        if excluded := spans.excluded(entry, log, grid):
            marks = spans.stamps_mark(entry, log)
            inside = excluded.contain(faults["instant"].to_numpy(), marks, grid.slack)
            own = (pl.col("channel") == entry.reading) & (pl.col("entry") == entry.entry)
            # A fault with no value is about the whole column.
            faults = faults.filter(~(own & pl.col("value").is_not_null() & pl.Series(inside)))
    return faults
