"""Gaps in the flow or the methane fraction, and the values that fill them (appendix, 2 and 3)."""

import numpy as np
import polars as pl

from checker.calculations.common import deviation
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.spans import Floats, Indices, bounds, runs, span_of, span_sums
from checker.calculations.mass_flow.tables import GAPS
from checker.readers.time.grid import HOUR

_OTHER = {"flow": "fraction", "fraction": "flow"}


def substitute(
    setting: Setting, allowed: bool, log: pl.DataFrame
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The log with its gaps filled and marked `<reading>_filled`, and the gaps table.

    The table also has each gap's `reading`, slots, `mean`, `value` and `standard_error`.
    """
    stream = setting.stream
    readings = ["fraction"] if stream.readings.flow.by_mass else ["flow", "fraction"]
    filled = {"flow_filled": pl.lit(False), "fraction_filled": pl.lit(False)}
    found = []
    # Both readings are judged on measured values, before either is filled.
    for reading in readings if allowed and not stream.sampling else []:
        if not log[reading].null_count():
            continue
        gaps = _find_gaps(setting, log, reading)
        gaps = _judge(setting, log, reading, gaps)
        found.append(gaps)
        done = gaps.filter("filled")
        first, stop = (slots - log["slot"][0] for slots in bounds(done))
        value = pl.lit(done["value"][span_of(log.height, first, stop)])
        value = pl.when(pl.col(_OTHER[reading]).is_not_null()).then(value)
        filled[f"{reading}_filled"] = value.is_not_null()
        filled[reading] = pl.coalesce(reading, value)
    return log.with_columns(**filled), _merge(setting, found)


def _find_gaps(setting: Setting, log: pl.DataFrame, reading: str) -> pl.DataFrame:
    grid, offset = setting.grid, log["slot"][0]
    first, stop = runs(log[reading].is_null())
    touches_period = (stop + offset > 0) & (first + offset < grid.size)
    first, stop = first[touches_period], stop[touches_period]
    has_other = log[_OTHER[reading]].is_not_null()
    fillable = span_sums(has_other, first, stop)
    burnt = span_sums(has_other & (log["devices_operating"] > 0), first, stop)
    hours = grid.step / HOUR
    has_status = any(device.operating for device in setting.stream.devices)
    return pl.DataFrame(
        {
            "first": first + offset,
            "stop": stop + offset,
            "duration": (stop - first) * hours,
            "both_missing": (stop - first - fillable) * hours,
            "fillable": fillable * hours,
            "destruction_shown": burnt == fillable,
            "other_in_gap": _mean(span_sums(log[_OTHER[reading]], first, stop), fillable),
        }
    ).with_columns(
        pl.when(has_status).then("destruction_shown").name.keep(),
        reading=pl.lit(reading),
        subject=pl.lit(reading),
        start=grid.start_of(pl.col("first")),
        end=grid.start_of(pl.col("stop")),
    )


def _judge(setting: Setting, log: pl.DataFrame, reading: str, gaps: pl.DataFrame) -> pl.DataFrame:
    gaps = setting.settle(GAPS, gaps, "window", "bounded")
    first, stop = (slots - log["slot"][0] for slots in bounds(gaps))
    window = gaps["window"].fill_null(0).to_numpy() * HOUR
    width: Indices = np.ceil(np.round(window) / setting.grid.step).astype(np.int64)

    def sides(values: pl.Series) -> tuple[Floats, Floats]:
        starts = np.column_stack([first - width, stop]).ravel()
        sums = span_sums(values, starts, starts + np.repeat(width, 2))
        return sums[::2], sums[1::2]

    def pooled(values: pl.Series) -> Floats:
        before, after = sides(values)
        return before + after

    own, other = log[reading], log[_OTHER[reading]]
    before, after = sides(own.is_not_null())
    count = before + after
    # Squares are taken about a typical value, so that they do not swamp a small variance.
    centre = own.gather_every(1 + len(own) // 10_000).median() or 0.0
    shifted = (own - centre).fill_null(0)
    total, squares = pl.Series(pooled(shifted)), pl.Series(pooled(shifted * shifted))
    variance = ((squares - total * total / count) / (count - 1)).clip(lower_bound=0)
    gaps = gaps.with_columns(
        readings_before=pl.Series(before, dtype=pl.Int64),
        readings_after=pl.Series(after, dtype=pl.Int64),
        window_coverage=_mean(np.minimum(before, after), width.astype(np.float64)),
        deviation=deviation(
            pl.col("other_in_gap"), pl.lit(_mean(pooled(other), pooled(other.is_not_null())))
        ).abs(),
        mean=(total / count + centre).fill_nan(None),
        standard_error=(variance / count).sqrt().fill_nan(None),
    )
    gaps = setting.settle(GAPS, gaps, "allowed")
    margin = pl.lit(0.0)
    if gaps["bounded"].any():
        t = _student_t(count - 1, setting.pack.value("substitution_confidence"))
        margin = pl.when("bounded").then(pl.col("standard_error") * t).otherwise(0.0)
    value = pl.col("mean") + setting.stream.cautious_sign * margin
    gaps = gaps.with_columns(value=value.clip(0, 1 if reading == "fraction" else None))
    possible = (pl.col("fillable") > 0) & pl.col("value").is_not_null()
    return gaps.with_columns(filled=pl.col("allowed").fill_null(False) & possible)


def _student_t(freedom: Floats, confidence: float) -> pl.Series:
    """For a two-sided interval."""
    from scipy.special import stdtrit  # slow to import, and most checks have no long gap

    return pl.Series(stdtrit(freedom, (1 + confidence) / 2)).fill_nan(None)


def _mean(total: Floats, count: Floats) -> pl.Series:
    return (pl.Series(total) / pl.Series(count)).fill_nan(None)


def _merge(setting: Setting, found: list[pl.DataFrame]) -> pl.DataFrame:
    """One table, in which rows that are missing outright make one gap and not two."""
    if not found:
        return setting.rows(GAPS, [])
    shared = pl.struct("first", "stop").is_duplicated()
    return (
        pl.concat(found)
        .with_columns(subject=pl.when(shared).then(pl.lit("both")).otherwise("subject"))
        .unique(["first", "stop"], keep="first", maintain_order=True)
        .sort("first", "reading")
    )
