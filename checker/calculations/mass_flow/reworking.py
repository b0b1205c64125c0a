"""What two of the project's choices did to its tonnes: its excluded spans, and its interval.

Each effect is found by working the stream out again without that choice.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl

from checker.calculations.common import deviation
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.spans import bounds, span_sums
from checker.calculations.mass_flow.tables import EXCLUSIONS
from checker.readers.log import Log
from checker.readers.values.channels import Channel

_DECIMALS = 9  # of a tonne. Below this, a difference is only the rounding of a sum


def find_exclusions(
    setting: Setting, channels: list[Channel], log: Log, used: pl.DataFrame, kept: pl.DataFrame
) -> pl.DataFrame:
    """Return the exclusions table. `kept` has the intervals as they would be with no exclusion."""
    if log.exclusions.is_empty():
        return setting.rows(EXCLUSIONS, [])
    headings = {
        c.reading: " or ".join(dict.fromkeys(e.heading for e in c.entries)) for c in channels
    }
    heading = pl.col("channel").replace_strict(headings).unique(maintain_order=True)
    spans = (
        log.exclusions.group_by("first", "stop", "start", "end", "reason", "file", "row")
        .agg(subject=heading.sort().str.join(", "))
        .sort("first", "stop", "subject")
    )
    # An excluded reading also leaves the windows of the gaps near it. So that the effects add up
    # to the whole, every interval of the period counts with the span that is nearest to it.
    first, stop = bounds(spans)
    reached = np.maximum.accumulate(stop)[:-1]
    edges = np.array([0, *np.maximum(reached, (reached + first[1:]) // 2), used.height])

    def effect_on(figure: str) -> pl.Expr:
        change = used[figure].fill_null(0) - kept[figure].fill_null(0)
        return pl.lit(pl.Series(span_sums(change, edges[:-1], edges[1:]))).round(_DECIMALS)

    stream = setting.stream
    credit = effect_on("creditable") if stream.devices else pl.lit(None, pl.Float64)
    return spans.with_columns(
        duration=(pl.col("end") - pl.col("start")).dt.total_microseconds() / 3.6e9,
        effect=effect_on("mass"),
        credit_effect=credit,
        mass=span_sums(used["mass"], first, stop),
    ).with_columns(
        gain=pl.max_horizontal("effect", "credit_effect")
        if stream.purpose == "baseline"
        else -pl.col("effect")
    )


def averaging_facts(
    setting: Setting, totals: Mapping[str, float | None], finer: Mapping[str, float | None]
) -> dict[str, Any]:
    """Return the columns of the streams table that compare the totals with those at the log's step.

    Of the mass, the creditable and the destroyed tonnes, they describe the one that averaging
    flatters most, or else the one that it costs most.
    """
    figures = list(totals) if setting.stream.purpose == "baseline" else ["mass"]
    rows = [(name, totals[name], finer[name]) for name in figures if totals[name] is not None]
    names = ["averaged_figure", "averaged_tonnes", "unaveraged_tonnes"]
    if not rows:
        return {}
    averaged, unaveraged = pl.col("averaged_tonnes"), pl.col("unaveraged_tonnes")
    compared = pl.DataFrame(rows, schema=names, orient="row").with_columns(
        averaging_excess=-setting.stream.cautious_sign * deviation(averaged, unaveraged).round(12),
    )
    excess = compared["averaging_excess"]
    flatters = (excess > setting.pack.value("averaging_limit")).any()
    return compared.row((excess.arg_max() if flatters else excess.arg_min()) or 0, named=True)
