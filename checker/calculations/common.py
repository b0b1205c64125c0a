"""What the facts of gas streams and of charcoal have in common."""

from collections.abc import Sequence
from typing import Any

import polars as pl

from checker.engine.tables import Column, Table
from checker.project.logs import Status
from checker.project.model import Model
from checker.readers.values.channels import Channel
from checker.readers.values.faults import FAULT_KINDS
from checker.result.claims import ClaimedFigure

SPAN = (
    Column("start", "time", "When it starts, on the site's clock"),
    Column("end", "time", 'When it ends. Write "end" in double quotes, since END is SQL'),
)
ORIGIN = (
    Column("file", "text", "The file that holds it"),
    Column("row", "count", "Its row or line there"),
)


CELL = (
    Column("subject", "text", "The column's heading"),
    *SPAN,
    *ORIGIN,
    Column("value", "metered", "The cell, in base units"),
    Column("impossible", "flag", "No instrument could truly read this"),
    Column("conflicting", "flag", "Another row has the same stamp and another value"),
    Column("other_unit", "flag", "The file states another unit than the declared one"),
    Column("unusual_unit", "flag", "The column's readings are more usual in another unit"),
    Column("flagged", "flag", "The logger did not call the reading good, so it is missing"),
    Column("unknown_quality", "flag", "A quality column holds values whose meaning is not known"),
    Column("cause", "text", "Why it was not trusted, such as above range or counter drop-out"),
    Column("limit", "metered", 'The limit that it broke. Write "limit" in double quotes'),
    Column("detail", "text", "More about the cause, such as the values of a quality column"),
)


def cells_of(
    table: Table, faults: pl.DataFrame, channel: Channel, zone: str | None
) -> pl.DataFrame:
    """Return a reading's cells that were not trusted, and one sound row for all the rest."""
    sound = table.frame([dict.fromkeys(FAULT_KINDS, False)], zone).with_columns(entry=0)
    cells = faults.filter(channel=channel.reading).drop("channel", "slot", strict=False)
    rows = pl.concat([sound, cells], how="diagonal_relaxed")
    headings = {entry.entry: entry.heading for entry in channel.entries}
    return rows.with_columns(subject=pl.col("entry").replace_strict(headings))


def origin(model: Model) -> dict[str, Any]:
    """Return the `file` and `row` of a fact that the project file states."""
    return {"file": model.place.file, "row": model.place.row}


def zero_counts_as_on(conditions: Sequence[Status]) -> bool:
    """Return whether a device would count as operating with all of its signals at zero.

    A condition with only an upper limit is left aside, since a trip signal rightly has one.
    """

    def accepts_zero(status: Status) -> bool:
        above, least = status.above, status.min
        has_floor = (above, least) != (None, None)
        return has_floor and (above is None or above < 0) and (least is None or least <= 0)

    return bool(conditions) and all(any(map(accepts_zero, c.entries)) for c in conditions)


def deviation(value: pl.Expr, reference: pl.Expr) -> pl.Expr:
    """Return how far a value is from a reference, as a share of it. It is 0 if both are zero."""
    return pl.when(value == reference).then(0.0).otherwise((value - reference) / reference.abs())


def claimed_figures(claims: pl.DataFrame) -> list[ClaimedFigure]:
    """Return the rows of a claims table as the result holds them."""
    share = deviation(pl.col("claimed"), pl.col("recomputed"))
    figures = claims.select(
        "materiality",
        pl.selectors.ends_with("_co2e").name.suffix("_t"),
        figure="subject",
        claimed_t="claimed",
        recomputed_t="recomputed",
        difference_t=-pl.col("correction"),
        share=pl.when(share.is_finite()).then(share),
        material=share.abs().round_sig_figs(10) > pl.col("materiality"),
    )
    return [ClaimedFigure(**row) for row in figures.iter_rows(named=True)]
