"""Turn what the search of a signal found into tables for the rules, with times and tonnes."""

import polars as pl

from checker.audit.forensics.search import PATTERNS, Search
from checker.calculations.mass_flow.audit_tables import SIGNALS, STRETCHES
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.spans import bounds, span_sums
from checker.engine.tables import Facts
from checker.frozen import Frozen


class Examination(Frozen):
    """What was found in one signal."""

    search: Search
    # The stretches table, with `first` and `stop` slots, and `twin_first` for a copy.
    stretches: pl.DataFrame
    summary: pl.DataFrame  # its row of the signals table, if any reading was judged

    def facts(self, calculation: StreamCalculation) -> list[Facts]:
        setting, trace = calculation.setting, calculation.log.trace
        units = dict.fromkeys(("value", "shift"), self.search.column.unit)
        return [
            setting.facts(STRETCHES, self.stretches, trace, units),
            setting.facts(SIGNALS, self.summary, trace),
        ]


def examine(calculation: StreamCalculation, search: Search) -> Examination:
    """Give what a search found its times and its tonnes, as tables for the rules to judge."""
    setting, column, moves = calculation.setting, search.column, search.stretches is not None
    # One unremarkable row for each pattern stands for the rest of the signal.
    rest = [{"pattern": name, "times_usual": 0, "chance": 1} for name in PATTERNS]
    frames = [setting.rows(STRETCHES, rest if search.readings else [])]
    if search.stretches is not None:
        frames.append(_describe(calculation, search.stretches, search.hours_each))
    about = {"subject": pl.lit(column.heading), "reading": pl.lit(column.reading)}
    about["signal"] = pl.lit(column.in_words)
    stretches = pl.concat(frames, how="diagonal_relaxed").with_columns(**about, moves=moves)
    summary = []
    if search.hours:
        served = column.within(calculation.intervals)
        span = {"start": served["start"][0], "end": served["end"][-1], "duration": search.hours}
        summary.append({**span, **search.changes, "mass": served["mass"].sum()})
    signals = setting.rows(SIGNALS, summary).with_columns(**about)
    return Examination(search, stretches, signals)


def _describe(calculation: StreamCalculation, found: pl.DataFrame, hours: float) -> pl.DataFrame:
    """Return the stretches that touch the period, with their times and tonnes.

    Nothing tells which of two equal stretches is the copy, so the one in the period is reported.
    """
    grid, trace = calculation.setting.grid, calculation.log.trace
    swap = (pl.col("first") >= grid.size) & (pl.col("pattern") == "copy")
    pairs = [("first", "twin_first"), ("stop", "twin_stop")]
    found = found.with_columns(
        *(
            pl.when(swap).then(other).otherwise(own).alias(own)
            for pair in pairs
            for own, other in (pair, pair[::-1])
        ),
        shift=pl.when(pl.col("shift") != 0).then(pl.col("shift") * (1 - 2 * swap)),
    ).filter(pl.col("stop") > 0, pl.col("first") < grid.size)
    found = found.sort("first").with_columns(
        start=grid.start_of(pl.col("first")),
        end=grid.start_of(pl.col("stop")),
        duration=pl.col("readings") * hours,
        times_usual=pl.col("times_usual").round(1),
        usual_run=((pl.col("readings") - 1) / pl.col("times_usual")).round() * hours,
        chance=pl.col("chance").round(15).round_sig_figs(2),
        same_as_from=grid.start_of(pl.col("twin_first")),
        same_as_to=grid.start_of(pl.col("twin_stop")),
    )
    twins = trace[trace["start"].search_sorted(found["same_as_from"].fill_null(found["start"]))]
    place = pl.format("{}, from row {}", pl.lit(twins["file"]), pl.lit(twins["row"]))
    return found.with_columns(
        same_as_in=pl.when(pl.col("pattern") == "copy").then(place),
        mass=span_sums(calculation.intervals["mass"], *bounds(found)),
    )
