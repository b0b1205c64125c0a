"""Moisture campaigns, and the one that each interval uses."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from checker.calculations.calibration_cover import add_span
from checker.calculations.common import origin
from checker.calculations.mass_flow.sensors import Sensor
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.spans import bounds, span_of
from checker.calculations.mass_flow.tables import CAMPAIGNS
from checker.readers.time.grid import HOUR


def find_campaigns(setting: Setting, flow_meters: Sequence[Sensor]) -> pl.DataFrame:
    """Return the campaigns table, with each one's `day` and the `standard_error` of its mean."""
    from checker.readers.values import schemas  # pandera is slow to import

    stream, grid = setting.stream, setting.grid
    if not stream.moisture_tests:
        needed = [origin(stream) | {"tests": 0}] if stream.humidity == "measured" else []
        frame = setting.rows(CAMPAIGNS, needed).with_columns(day=None, standard_error=None)
        return setting.settle(CAMPAIGNS, frame, "accepted")
    tests = pl.DataFrame(
        {
            **origin(test),
            "start": grid.instant(test.start),
            "end": grid.instant(test.end),
            "day": grid.moment(grid.instant(test.start)).date(),
            "moisture": test.moisture.value,
        }
        for test in stream.moisture_tests
    ).with_columns(duration=(pl.col("end") - pl.col("start")) / HOUR)
    schemas.validate_records(schemas.MOISTURE_TESTS, tests)
    meters = [meter.instrument for meter in flow_meters if meter.instrument]
    calibrations = [record for meter in meters for record in meter.calibrations]
    test_days = [*stream.surveillance_tests, *(record.date for record in calibrations)]
    on_test_day = pl.col("day").is_in(pl.Series(test_days, dtype=pl.Date).implode())
    days = (
        tests.sort("start")
        .group_by("day", maintain_order=True)
        .agg(
            pl.first("file", "row"),
            start=grid.times(pl.min("start")),
            end=grid.times(pl.max("end")),
            tests=pl.len(),
            shortest_test=pl.min("duration"),
            overlapping=(pl.col("start") < pl.col("end").cum_max().shift()).any(),
            moisture=pl.mean("moisture"),
            standard_error=pl.std("moisture") / pl.len().sqrt(),
        )
        # Without the meter's records, another day may yet have been a calibration day.
        .with_columns(on_test_day=on_test_day | pl.lit(False if calibrations else None, pl.Boolean))
    )
    return setting.settle(CAMPAIGNS, days, "accepted")


def in_use(setting: Setting, campaigns: pl.DataFrame) -> pl.DataFrame:
    """Return the accepted campaigns, each with the slots that use it.

    A campaign is used from its day until the next one, and the earliest also before its day.
    """
    accepted = campaigns.filter(pl.col("accepted"), pl.col("tests") > 0)
    later = [setting.grid.slot_from(day) for day in accepted["day"][1:]]
    edges = np.clip([0, *later, setting.grid.size], 0, setting.grid.size)[: accepted.height + 1]
    return accepted.with_columns(first=pl.Series(edges[:-1]), stop=pl.Series(edges[1:]))


def with_moisture(
    setting: Setting, flow_meters: Sequence[Sensor], used: pl.DataFrame, frame: pl.DataFrame
) -> pl.DataFrame:
    """Add `moisture` and `campaign_current` to the period's intervals."""
    current = pl.lit(None, pl.Boolean)
    if used.is_empty():
        return frame.with_columns(moisture=pl.lit(None, pl.Float64), campaign_current=current)
    campaign = span_of(frame.height, *bounds(used))
    for meter in flow_meters:
        if meter.instrument and (span := meter.instrument.calibration_interval):
            earliest, lapsed = (
                pl.Series([setting.grid.slot_from(add_span(d, span, sign)) for d in used["day"]])
                for sign in (-1, 1)
            )
            near = pl.col("slot").is_between(earliest[campaign], lapsed[campaign], closed="left")
            current = pl.when(meter.serves("flow")).then(near).otherwise(current)
    return frame.with_columns(moisture=used["moisture"][campaign], campaign_current=current)
