"""A weekly fraction from samples, discounted where the flow then swings (appendix, 7)."""

import math
from collections.abc import Callable
from datetime import timedelta

import polars as pl

from checker.calculations.common import deviation, origin
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.spans import bounds, span_of, span_sums
from checker.calculations.mass_flow.tables import SAMPLES, WEEKS
from checker.errors import Place
from checker.project.quantities import value_of
from checker.project.streams import Sample

# What people write in a column of protocols for a sample that followed none.
_NO_PROTOCOL = {"", "-", "–", "—", "none", "no", "false", "n/a", "na"}


def find_samples(setting: Setting, correct: Callable[[pl.DataFrame], pl.DataFrame]) -> pl.DataFrame:
    """Return the samples table, with each one's `slot`, and its `fraction` after `correct`."""
    from checker.readers.values import schemas  # pandera is slow to import

    grid, sampling = setting.grid, setting.stream.sampling
    rows = [
        {
            **origin(sample),
            "start": grid.moment(grid.instant(sample.time)),
            "value": sample.value.value,
            "method": (sample.method or "").strip().casefold() or None,
            "protocol": _protocol(sample),
            "stabilised": value_of(sample.stabilised),
        }
        for sample in (sampling.samples if sampling else [])
    ]
    frame = schemas.validate_records(schemas.SAMPLES, setting.rows(SAMPLES, rows)).sort("start")
    repeats = frame.filter(~pl.struct("start", "value").is_first_distinct())
    if repeats.height:
        file, row, start = repeats.select("file", "row", "start").row(0)
        raise Place(file, row).refuse(
            f"the sample of {start:%Y-%m-%d %H:%M} is listed twice, and would count twice."
        )
    slot = (pl.col("start").dt.epoch("us") - grid.origin) // grid.step
    frame = frame.with_columns(slot=slot, fraction="value").filter(
        pl.col("slot").is_between(0, grid.size - 1)
    )
    return setting.settle(SAMPLES, correct(frame), "eligible")


def find_weeks(setting: Setting, samples: pl.DataFrame, log: pl.DataFrame) -> pl.DataFrame:
    """Return the weeks table, with each mean as `logged` and `corrected`, and its `fraction`."""
    weeks = _weeks(setting)
    eligible = pl.col("eligible").fill_null(False)
    value = pl.col("fraction").filter(eligible)
    found = (
        samples.with_columns(week=weeks["start"].search_sorted(samples["start"], "right") - 1)
        .group_by("week")
        .agg(
            samples=pl.len(),
            eligible_samples=eligible.sum(),
            logged=pl.col("value").filter(eligible).mean(),
            corrected=value.mean(),
            spread=value.std(),
        )
    )
    weeks = weeks.with_row_index("week").join(found, on="week", how="left", maintain_order="left")
    weeks = weeks.with_columns(pl.col("samples", "eligible_samples").fill_null(0))
    weeks = setting.settle(WEEKS, weeks, "samples_due", "quantified")

    first, stop = (slots - log["slot"][0] for slots in bounds(weeks))
    following = weeks["following"].to_numpy() - log["slot"][0]
    own, later = (
        pl.lit(pl.Series(span_sums(log["flow"], a, b)))
        / pl.lit(pl.Series(span_sums(log["flow"].is_not_null(), a, b)))
        for a, b in [(first, stop), (stop, following)]
    )
    # A week with no flow of its own has nothing to discount.
    swing = deviation(later.fill_nan(None), own.fill_nan(None)).abs()
    weeks = weeks.with_columns(deviation=pl.when(own.is_nan()).then(0.0).otherwise(swing))
    weeks = setting.settle(WEEKS, weeks, "steady")

    share = pl.when(~pl.col("steady")).then("deviation").fill_null(0.0)
    factor = 1 + setting.stream.cautious_sign * share
    return weeks.with_columns(
        pl.when("quantified").then(name).alias(name) for name in ("logged", "corrected")
    ).with_columns(fraction=(pl.col("corrected") * factor).fill_nan(0.0).clip(0, 1))


def with_sampled_fraction(weeks: pl.DataFrame, frame: pl.DataFrame) -> pl.DataFrame:
    week = span_of(frame.height, *bounds(weeks))
    return frame.with_columns(
        logged_fraction=weeks["logged"][week],
        undiscounted_fraction=weeks["corrected"][week],
        fraction=weeks["fraction"][week],
    )


def _protocol(sample: Sample) -> str | None:
    name = (sample.protocol or "").strip()
    return None if name.casefold() in _NO_PROTOCOL else name


def _weeks(setting: Setting) -> pl.DataFrame:
    grid = setting.grid
    period = setting.project.period
    after, length = period.ends_at, timedelta(hours=setting.pack.value("sampling_week"))
    rows = []
    for week in range(math.ceil((after - period.starts_at) / length)):
        start = period.starts_at + week * length
        end = min(start + length, after)
        rows.append(
            {
                "start": grid.instant(start),
                "end": grid.instant(end),
                "week_share": (end - start) / length,
                "first": grid.slot_from(start),
                "stop": grid.slot_from(end),
                "following": grid.slot_from(end + length),
            }
        )
    return pl.DataFrame(rows).with_columns(grid.times(pl.col("start", "end")))
