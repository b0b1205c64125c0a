"""Times that a log holds twice: rows with one stamp, and files that cover the same hours."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import polars as pl

from checker.readers.values.channels import Channel
from checker.readers.values.faults import Cause, Faults
from checker.readers.values.limits import Limits
from checker.readers.values.spans import LOST_ROW_STEPS, Flags, Integers
from checker.readers.values.unit_plausibility import usual_level

REPEATED = "the same time as an earlier row"
_SAME = 1e-9  # Two exports of one value may differ in the last digits.


def merge_repeats(
    rows: pl.DataFrame, channels: Sequence[Channel], faults: Faults
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Make one row of those with one stamp. Equal values count once, and differing ones not at all.

    Also returns the `file` and `row` of the rows that were merged into an earlier one.
    """
    again = (rows["instant"].diff() == 0).fill_null(False)
    if not again.any():
        return rows, rows.select("file", "row").clear()
    shared = again | again.shift(-1, fill_value=False)
    repeats, merged = rows.filter(shared), rows.filter(~again)
    places = shared.filter(~again).arg_true()
    for channel in channels:
        value = pl.col(channel.name)
        differ = value.max() - value.min() > _SAME * value.abs().max()
        conflicts = repeats.filter(differ.over("instant") & value.is_not_null())
        faults.add(conflicts, channel, Cause.SAME_STAMP)
        agreed = repeats.group_by("instant", maintain_order=True).agg(
            pl.when(~differ).then(value.drop_nulls().first()).alias("agreed")
        )
        merged = merged.with_columns(merged[channel.name].scatter(places, agreed["agreed"]))
    return merged, rows.select("file", "row").filter(again)


def without_disagreements(
    rows: pl.DataFrame,
    channels: Sequence[Channel],
    spacing: Mapping[str, int],
    limits: Limits,
    faults: Faults,
) -> pl.DataFrame:
    """Blank the readings of any two files that give different means for the same stretch of time.

    `spacing` has the usual microseconds between each file's rows. Statuses are left alone, because
    a device already counts as off if any of its statuses in an interval says so.
    """
    if len(spacing) < 2 or not any(_overlapping_files(rows)):
        return rows
    for channel in channels:
        if channel.status:
            continue
        readings = _distinct_readings(rows, channel.name)
        by_file = {f: some for (f,), some in readings.partition_by("file", as_dict=True).items()}
        noise = usual_level(readings["value"]) * limits.zero_noise_share
        doubted = []
        for one, other in _overlapping_files(readings):
            pair = _doubled(by_file[one], by_file[other], spacing[one], spacing[other])
            found = _disagreeing(pair, max(spacing[one], spacing[other]), noise, limits)
            if found.height:
                # Rows that differ under one stamp are reported as such when they are merged.
                found = found.filter(~pl.col("instant").is_duplicated())
                detail = f"{one} and {other}"
                faults.add(
                    found, channel, Cause.FILES_DISAGREE, value=pl.col("value"), detail=detail
                )
                doubted.append(found["instant"])
        if doubted:
            mask = rows["instant"].is_in(pl.concat(doubted).implode())
            rows = rows.with_columns(rows[channel.name].set(mask, None))
    return rows


def _distinct_readings(rows: pl.DataFrame, name: str) -> pl.DataFrame:
    """Return a channel's readings as `value`, less those that only repeat the one before."""
    readings = rows.select("instant", "slot", "file", "row", value=name).drop_nulls("value")
    value = pl.col("value")
    repeated = (pl.col("instant").diff() == 0) & (value.diff().abs() <= _SAME * value.abs())
    return readings.filter(~repeated.fill_null(False))


def _overlapping_files(rows: pl.DataFrame) -> Iterator[tuple[str, str]]:
    """Yield each pair of files of which one starts before the other has ended."""
    extents = rows.group_by("file").agg(start=pl.min("instant"), end=pl.max("instant"))
    files = extents.sort("start", "file").rows()
    starts = [start for _, start, _ in files]
    for index, (file, _, end) in enumerate(files):
        for other, _, _ in files[index + 1 : bisect_left(starts, end)]:
            yield file, other


def _doubled(one: pl.DataFrame, other: pl.DataFrame, step: int, other_step: int) -> pl.DataFrame:
    """Return the readings of two files for which the other file has one at about the same time."""
    these, those = one["instant"].to_numpy(), other["instant"].to_numpy()
    both = [
        one.filter(_near(these, those, other_step // 2)).with_columns(first=True),
        other.filter(_near(those, these, step // 2)).with_columns(first=False),
    ]
    return pl.concat(both).sort("instant", maintain_order=True)


def _near(instants: Integers, others: Integers, reach: int) -> Flags:
    first = np.searchsorted(others, instants - reach, "left")
    return first < np.searchsorted(others, instants + reach, "right")


def _disagreeing(pair: pl.DataFrame, step: int, noise: float, limits: Limits) -> pl.DataFrame:
    """Return the unbroken stretches of doubled readings in which the two files' means differ."""
    stretch = (pl.col("instant").diff() > LOST_ROW_STEPS * step).fill_null(False).cum_sum()
    one, other = (
        pl.when(pl.col("first") == first).then("value").mean().over("stretch")
        for first in (True, False)
    )
    allowed = limits.files_disagree_limit * pl.min_horizontal(one.abs(), other.abs())
    difference = (one - other).abs()
    return pair.with_columns(stretch=stretch).filter(
        difference > allowed * (1 + _SAME), difference > noise
    )
