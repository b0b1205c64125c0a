"""Turn a column of logged numbers into readings in base units, ready to be judged."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import polars as pl

from checker.project.logs import LogFiles
from checker.readers.files.file_notes import counted
from checker.readers.time.grid import Grid
from checker.readers.values import spans
from checker.readers.values.channels import AMBIENT, Channel
from checker.readers.values.faults import Cause, Faults
from checker.readers.values.limits import Limits
from checker.readers.values.missing_codes import declared_codes, find_codes
from checker.readers.values.unit_plausibility import typical, why_impossible, why_unusual


@dataclass
class Screen:
    """Works on rows that have `instant`, `slot`, `file`, `row` and channels, in order of time."""

    log: LogFiles
    grid: Grid
    limits: Limits
    faults: Faults
    ambient: float | None = field(default=None, init=False)  # the usual logged air pressure

    def in_base_units(self, rows: pl.DataFrame, channel: Channel) -> pl.Series:
        """Return a channel's readings without the logger's codes, or refuse a wrong unit.

        The ambient pressure must come before a gauge that stands on it.
        """
        values = self._without_codes(rows, channel)
        if channel.kind in ("fraction", "temperature", "pressure"):
            self._check_unit(rows.select("instant", "slot", "file", "row", values), channel)
        if channel.unit and (channel.unit.scale, channel.unit.offset) != (1, 0):
            values = values * channel.unit.scale + channel.unit.offset
        if channel.reading == AMBIENT:
            self.ambient = typical(values) or self.ambient
        return values

    def _without_codes(self, rows: pl.DataFrame, channel: Channel) -> pl.Series:
        values = rows[channel.name]
        if (mask := find_codes(values, channel, declared_codes(self.log.missing))) is None:
            return values
        for account, some in self.faults.by_file(rows.select("file", "row", values).filter(mask)):
            shown = ", ".join(f"{code:.12g}" for code in some[channel.name].unique().sort()[:5])
            account.note(
                f"In '{channel.heading}', {counted(some.height, 'cell')} with a code for no "
                f"reading counted as missing, first on row {some['row'].sort()[0]}: {shown}."
            )
        return values.set(mask, None)

    def _check_unit(self, rows: pl.DataFrame, channel: Channel) -> None:
        ambient = self.ambient if channel.gauge_on else 0.0
        if ambient is None:  # A gauge with no ambient reading at all cannot be judged.
            return
        if excluded := spans.excluded(channel, self.log, self.grid):
            marks = spans.stamps_mark(channel, self.log)
            rows = rows.filter(
                ~excluded.contain(rows["instant"].to_numpy(), marks, self.grid.slack)
            )
        values = rows[channel.name]
        if cause := why_impossible(channel, typical(values), self.limits, ambient):
            raise channel.place.refuse(cause)
        if note := why_unusual(channel, values, self.limits):
            first = rows.filter(pl.col("slot") >= 0, values.is_not_null()).head(1)
            self.faults.accounts[(first if first.height else rows)["file"][0]].note(note)
            self.faults.add(first, channel, Cause.UNUSUAL_UNIT, value=pl.lit(None), detail=note)
        if len(self.faults.accounts) > 1:  # One file among many may be in another unit.
            for file, median in rows.group_by("file").agg(pl.median(channel.name)).iter_rows():
                if cause := why_impossible(channel, median, self.limits, ambient):
                    self.faults.accounts[file].note(f"In this file alone, {cause}")


def while_in_service(
    rows: pl.DataFrame, channels: Sequence[Channel], log: LogFiles, grid: Grid
) -> pl.DataFrame:
    """Return the rows with each channel blank outside the time in which its entry serves."""
    for channel in channels:
        if not channel.changes:
            continue
        since, until = spans.service(channel, grid)
        followers = [
            c for c in channels if (c.reading, c.since) == (channel.reading, channel.until)
        ]
        shares_column = any(follower.heading == channel.heading for follower in followers)
        if channel.kind == "counter" and not shares_column:
            until += 2 * grid.slack + 1  # The reading taken at its removal closes its last step.
        serving = spans.Spans.of([(since, until)]).contain(
            rows["instant"].to_numpy(), spans.stamps_mark(channel, log), grid.slack
        )
        rows = rows.with_columns(rows[channel.name].set(pl.Series(~serving), None))
    return rows
