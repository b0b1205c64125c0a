"""Find the gaps in the flow or the methane fraction, and fill those that the pack allows.

This follows paragraphs 2 and 3 of TOOL08's appendix. A gap's windows are the stretches before and
after it, from whose readings it is filled.
"""

import numpy as np
import polars as pl

from checker.calculations.common import deviation
from checker.calculations.mass_flow.method import Method
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.spans import Floats, Indices, bounds, runs, span_of, span_sums
from checker.calculations.mass_flow.tables import GAPS
from checker.calculations.student_t import student_t
from checker.frozen import Frozen
from checker.readers.time.grid import HOUR

_OTHER = {"flow": "fraction", "fraction": "flow"}
_IN_WORDS = {"flow": "flow", "fraction": "methane content", "both": "flow and methane content"}


def substitute(
    setting: Setting, method: Method, allowed: bool, log: pl.DataFrame
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Return the log with its gaps filled and marked `<reading>_filled`, and the gaps table.

    The table also has each gap's `reading`, slots, `mean`, `value` and `standard_error`.
    """
    readings = ["fraction"] if method.by_mass else ["flow", "fraction"]
    filled = {"flow_filled": pl.lit(False), "fraction_filled": pl.lit(False)}
    found = []
    # Both readings are judged on measured values, before either is filled.
    for reading in readings if allowed and not setting.stream.sampling else []:
        if not log[reading].null_count():
            continue
        gaps = _judge(setting, method, log, reading, _find_gaps(setting, log, reading))
        found.append(gaps)
        done = gaps.filter("filled")
        first, stop = (slots - log["slot"][0] for slots in bounds(done))
        value = pl.lit(done["value"][span_of(log.height, first, stop)])
        value = pl.when(pl.col(_OTHER[reading]).is_not_null()).then(value)
        filled[f"{reading}_filled"] = value.is_not_null()
        filled[reading] = pl.coalesce(reading, value)
    return log.with_columns(**filled), _merge(setting, found)


def longest_window(setting: Setting) -> float:
    """Return the most hours that the pack looks to either side of a gap that it may fill."""
    pack = setting.pack
    limits = [
        p.value.value for p in pack.text.parameters.values() if p.value.dimension == "duration"
    ]
    # A pack defines the window as it likes, so it is asked about gaps of many lengths.
    lengths = [*np.linspace(0, pack.value("substitution_max_gap"), 1000), *limits]
    # They go in as one column, because making a row for each is slow.
    gaps = pl.concat([setting.rows(GAPS, []), pl.DataFrame({"duration": lengths})], how="diagonal")
    windows = setting.settle(GAPS, gaps, "window")["window"].drop_nulls()
    return max([pack.value("substitution_long_window"), *windows])


def _find_gaps(setting: Setting, log: pl.DataFrame, reading: str) -> pl.DataFrame:
    grid, offset = setting.grid, log["slot"][0]
    first, stop = runs(log[reading].is_null())
    matters = (stop + offset > 0) & (first + offset < grid.size)
    if reading == "fraction":
        # Without flow the mass flow is zero, so an analyser that is off in a shutdown is no gap.
        matters &= span_sums(log["flow"] == 0, first, stop) < stop - first
    first, stop = first[matters], stop[matters]
    has_other = log[_OTHER[reading]].is_not_null()
    fillable = span_sums(has_other, first, stop)
    burnt = span_sums(has_other & (log["devices_operating"] > 0), first, stop)
    hours = grid.step / HOUR
    has_status = any(device.statuses for device in setting.stream.devices)
    return pl.DataFrame(
        {
            "first": first + offset,
            "stop": stop + offset,
            "duration": (stop - first) * hours,
            "both_missing": (stop - first - fillable) * hours,
            "fillable": fillable * hours,
            "destruction_shown": burnt == fillable,
        }
    ).with_columns(
        pl.when(has_status).then("destruction_shown").name.keep(),
        reading=pl.lit(reading),
        subject=pl.lit(reading),
        missing=pl.lit(_IN_WORDS[reading]),
        start=grid.start_of(pl.col("first")),
        end=grid.start_of(pl.col("stop")),
    )


class _Windows(Frozen):
    """The rows of the log round each gap: `start` to `first` before it, `stop` to `end` after."""

    start: Indices
    first: Indices
    stop: Indices
    end: Indices

    def sides(self, values: pl.Series) -> tuple[Floats, Floats]:
        """Return the sums of the values before each gap, and their sums after it."""
        starts = np.column_stack([self.start, self.stop]).ravel()
        sums = span_sums(values, starts, np.column_stack([self.first, self.end]).ravel())
        return sums[::2], sums[1::2]

    def pooled(self, values: pl.Series) -> Floats:
        before, after = self.sides(values)
        return before + after

    def deviation(self, values: pl.Series) -> pl.Expr:
        """Return how far the values' mean in each gap is from their mean in its windows."""
        known, gap = values.is_not_null(), (self.first, self.stop)
        inside = _mean(span_sums(values, *gap), span_sums(known, *gap))
        around = _mean(self.pooled(values), self.pooled(known))
        return deviation(pl.lit(inside), pl.lit(around)).abs()

    def cut_at(self, changes: Indices) -> "_Windows":
        """Return the windows, cut where the meter changes between actual and normal flow."""
        edges = np.concatenate([[self.start.min(initial=0)], changes, [self.end.max(initial=0)]])
        following = np.searchsorted(changes, self.first, "right") + 1
        start = np.maximum(self.start, edges[following - 1])
        end = np.maximum(self.stop, np.minimum(self.end, edges[following]))
        return _Windows(start, self.first, self.stop, end)


def _judge(
    setting: Setting, method: Method, log: pl.DataFrame, reading: str, gaps: pl.DataFrame
) -> pl.DataFrame:
    # The pack decides how long each gap's windows are, and whether it takes a confidence bound.
    gaps = setting.settle(GAPS, gaps, "window", "bounded")
    first, stop = (slots - log["slot"][0] for slots in bounds(gaps))
    window = gaps["window"].fill_null(0).to_numpy() * HOUR
    width: Indices = np.ceil(np.round(window) / setting.grid.step).astype(np.int64)
    windows = _Windows(first - width, first, stop, stop + width)
    departure = windows.deviation(log[_OTHER[reading]])
    if method.mixed:
        windows, departure = _unmixed(method, log, reading, windows, departure)

    own = log[reading]
    if reading == "flow":  # a flow that is spread over a counter's long step was not measured
        own = log.select(pl.when(~pl.col("flow_spread")).then("flow")).to_series()
    before, after = windows.sides(own.is_not_null())
    count = before + after
    # Squares are taken about a typical value, so that they do not swamp a small variance.
    centre = own.gather_every(1 + len(own) // 10_000).median() or 0.0
    shifted = (own - centre).fill_null(0)
    total, squares = (pl.Series(windows.pooled(values)) for values in (shifted, shifted * shifted))
    variance = ((squares - total * total / count) / (count - 1)).clip(lower_bound=0)
    gaps = gaps.with_columns(
        readings_before=pl.Series(before, dtype=pl.Int64),
        readings_after=pl.Series(after, dtype=pl.Int64),
        window_coverage=_mean(np.minimum(before, after), width.astype(np.float64)),
        deviation=departure,
        mean=(total / count + centre).fill_nan(None),
        standard_error=(variance / count).sqrt().fill_nan(None),
    )
    gaps = setting.settle(GAPS, gaps, "allowed")
    margin = pl.lit(0.0)
    if gaps["bounded"].any():
        confidence = setting.pack.value("substitution_confidence")
        t = pl.Series(student_t(count - 1, confidence)).fill_nan(None)
        margin = pl.when("bounded").then(pl.col("standard_error") * t).otherwise(0.0)
    value = pl.col("mean") + setting.stream.cautious_sign * margin
    gaps = gaps.with_columns(value=value.clip(0, 1 if reading == "fraction" else None))
    possible = (pl.col("fillable") > 0) & pl.col("value").is_not_null()
    return gaps.with_columns(filled=pl.col("allowed").fill_null(False) & possible)


def _unmixed(
    method: Method, log: pl.DataFrame, reading: str, windows: _Windows, departure: pl.Expr
) -> tuple[_Windows, pl.Expr]:
    """Keep actual and normal flows apart, where the meter changes from one kind to the other.

    A missing flow is filled only from flows of its own kind. If the windows of a gap in the
    fraction reach across the change, the flows in and around that gap are compared as normal flows.
    """
    is_actual = log.select(method.is_actual).to_series()
    changes = (is_actual != is_actual.shift()).arg_true().cast(pl.Int64).to_numpy()
    if reading == "flow":
        windows = windows.cut_at(changes)
        return windows, windows.deviation(log["fraction"])
    across = np.searchsorted(changes, windows.start, "right") < np.searchsorted(
        changes, windows.end
    )
    normalised = windows.deviation(log.select(method.normal_volume()).to_series())
    return windows, pl.when(pl.Series(across)).then(normalised).otherwise(departure)


def _mean(total: Floats, count: Floats) -> pl.Series:
    return (pl.Series(total) / pl.Series(count)).fill_nan(None)


def _merge(setting: Setting, found: list[pl.DataFrame]) -> pl.DataFrame:
    """Return one table, where gaps in both readings with the same start and end are one gap."""
    if not found:
        return setting.rows(GAPS, [])
    shared = pl.struct("first", "stop").is_duplicated()
    return (
        pl.concat(found)
        .with_columns(subject=pl.when(shared).then(pl.lit("both")).otherwise("subject"))
        .with_columns(missing=pl.col("subject").replace_strict(_IN_WORDS, return_dtype=pl.String))
        .unique(["first", "stop"], keep="first", maintain_order=True)
        .sort("first", "reading")
    )
