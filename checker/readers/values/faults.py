"""The record of every cell that was not trusted, and why."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum

import polars as pl

from checker.readers.files.file_notes import Account
from checker.readers.values.channels import Channel


class Cause(StrEnum):
    """Why a cell was not trusted. Rules see these words in the column `cause`."""

    NEGATIVE_FLOW = "negative flow"
    OVER_THE_WHOLE = "over 100 %"
    BELOW_ZERO = "below zero"
    ABSOLUTE_ZERO = "absolute zero"
    TOO_COLD = "too cold"
    TOO_HOT = "too hot"
    BELOW_RANGE = "below range"
    ABOVE_RANGE = "above range"
    COUNTER_DROP_OUT = "counter drop-out"
    COUNTER_TAKEN_BACK = "counter taken back"
    COUNTER_LEAP = "counter leap"
    SAME_STAMP = "same stamp"
    FILES_DISAGREE = "files disagree"
    NOT_CALLED_GOOD = "not called good"
    UNKNOWN_QUALITY = "unknown quality"
    OTHER_UNIT = "other unit"
    UNUSUAL_UNIT = "unusual unit"


# The flag that each cause sets. Every cause that is not listed sets `impossible`.
_KIND_OF = {
    Cause.SAME_STAMP: "conflicting",
    Cause.FILES_DISAGREE: "conflicting",
    Cause.OTHER_UNIT: "other_unit",
    Cause.UNUSUAL_UNIT: "unusual_unit",
    Cause.NOT_CALLED_GOOD: "flagged",
    Cause.UNKNOWN_QUALITY: "unknown_quality",
}
FAULT_KINDS = ("impossible", *dict.fromkeys(_KIND_OF.values()))
_COLUMNS = pl.Schema(
    {
        "instant": pl.Int64,
        "slot": pl.Int32,
        "row": pl.UInt32,
        "file": pl.String,
        "channel": pl.String,
        "entry": pl.UInt16,
        "value": pl.Float64,
        "cause": pl.String,
        "limit": pl.Float64,
        "detail": pl.String,
    }
    | dict.fromkeys(FAULT_KINDS, pl.Boolean)
)


@dataclass
class Faults:
    """Collects a log's faulty cells, and holds each file's notes for the report."""

    accounts: dict[str, Account]  # by file
    _found: list[pl.DataFrame] = field(default_factory=lambda: [_COLUMNS.to_frame()])

    def add(
        self,
        rows: pl.DataFrame,
        channel: Channel,
        cause: Cause,
        *,
        value: pl.Expr | None = None,
        limit: float | None = None,
        detail: str | None = None,
    ) -> None:
        """Record a channel's cell in each of `rows`, which have `instant`, `slot`, `file`, `row`.

        `value` is in base units. By default it is the channel's own column.
        """
        if rows.is_empty():
            return
        kind = _KIND_OF.get(cause, "impossible")
        found = rows.select(
            "instant",
            "slot",
            "row",
            pl.col("file").cast(pl.String),
            channel=pl.lit(channel.reading),
            entry=pl.lit(channel.entry),
            value=pl.col(channel.name) if value is None else value,
            cause=pl.lit(cause.value),
            limit=pl.lit(limit),
            detail=pl.lit(detail),
            **{name: pl.lit(name == kind) for name in FAULT_KINDS},
        )
        self._found.append(found.cast(_COLUMNS))

    def frame(self) -> pl.DataFrame:
        return pl.concat(self._found)

    def by_file(self, rows: pl.DataFrame) -> Iterator[tuple[Account, pl.DataFrame]]:
        """Split rows by their `file`, and give each part with that file's notes."""
        for (file,), some in rows.partition_by("file", as_dict=True).items():
            yield self.accounts[file], some
