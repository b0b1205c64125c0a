"""Hold a stream's readings against a second account of the same gas, month by month."""

from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from checker.calculations.common import deviation
from checker.calculations.mass_flow.audit_tables import COMPARISONS
from checker.calculations.mass_flow.calculation import COUNTER, StreamCalculation
from checker.calculations.mass_flow.setting import Setting
from checker.engine.sums import group_sum
from checker.engine.tables import Facts
from checker.frozen import Frozen
from checker.readers.time.grid import HOUR
from checker.result.audit import Comparison
from checker.units.table import Unit


class CrossCheck(Frozen):
    months: pl.DataFrame  # the comparisons table
    unit: Unit

    def facts(self, calculation: StreamCalculation) -> Facts:
        units = {"amount": self.unit, "reference": self.unit}
        return calculation.setting.facts(COMPARISONS, self.months, calculation.log.trace, units)

    def comparisons(self) -> list[Comparison]:
        months = self.months.drop_nulls("start").select(
            "subject",
            pl.col("amount", "reference") / self.unit.scale,
            deviation=pl.when(pl.col("deviation").is_finite()).then("deviation"),
            check="comparison",
            month=pl.col("start").dt.date().dt.month_start(),
            hours="compared",
            unit=pl.lit(self.unit.symbol),
        )
        return [Comparison(**month) for month in months.iter_rows(named=True)]


def cross_check(
    calculation: StreamCalculation, all_streams: Sequence[StreamCalculation]
) -> list[CrossCheck]:
    stream = calculation.setting.stream
    users = [other for other in all_streams if other.setting.stream.collected_by == stream.id]
    checks = [_against_counter(calculation)] if stream.readings.counter else []
    return checks + ([_against_collected(calculation, users)] if users else [])


def _against_counter(calculation: StreamCalculation) -> CrossCheck:
    """The flow as logged, since a correction or a filled value is not the meter's."""
    readings, method = calculation.setting.stream.readings, calculation.method
    counter, frame = readings.counter or readings.flow, calculation.intervals.lazy()
    flow = pl.col("logged_flow")
    if method.actual and not counter.at_actual_conditions:
        flow *= pl.col("logged_pressure") / pl.col("logged_temperature")
        flow *= method.normal_temperature / method.normal_pressure
    pairs = frame.select(
        "start",
        "end",
        "hours",
        "mass",
        amount=flow * pl.col("hours"),
        reference=pl.col(COUNTER) * pl.col("hours"),
    )
    months = _by_month(calculation.setting, pairs, "counter", counter.column)
    return CrossCheck(months, replace(counter.rate_unit, symbol=counter.unit.symbol))


def _against_collected(collector: StreamCalculation, users: list[StreamCalculation]) -> CrossCheck:
    """Streams may differ in interval, so they meet in whole hours, or failing that in days."""
    grids = [calculation.setting.grid for calculation in (collector, *users)]
    every = "1h" if all(HOUR % grid.step == 0 for grid in grids) else "1d"

    def blocks(calculation: StreamCalculation) -> pl.LazyFrame:
        whole = pl.when(~pl.col("mass").has_nulls()).then(group_sum(pl.col("mass")))
        block = pl.col("start").dt.truncate(every)
        frame = calculation.intervals.lazy().group_by(block, maintain_order=True)
        return frame.agg(pl.max("end"), group_sum(pl.col("hours")), mass=whole)

    pairs = blocks(collector).with_columns(reference="mass", amount=0.0)
    for user in users:
        used = blocks(user).select("start", used="mass")
        pairs = pairs.join(used, on="start", how="left", maintain_order="left")
        pairs = pairs.with_columns(amount=pl.col("amount") + pl.col("used")).drop("used")
    subject = ", ".join(user.setting.stream.id for user in users)
    return CrossCheck(_by_month(collector.setting, pairs, "collected", subject), Unit("t", "mass"))


def _by_month(setting: Setting, pairs: pl.LazyFrame, name: str, subject: str) -> pl.DataFrame:
    """Only where both sides are known. With no such time, one empty row leaves it unsettled."""
    both = pl.col("amount").is_not_null() & pl.col("reference").is_not_null()
    months = (
        pairs.group_by(month=pl.col("start").dt.date().dt.month_start())
        .agg(
            pl.min("start"),
            pl.max("end"),
            group_sum(pl.col("amount", "reference", "mass").filter(both)),
            compared=group_sum(pl.col("hours").filter(both)),
        )
        .filter(pl.col("compared") > 0)
        .sort("start")
        .with_columns(deviation=deviation(pl.col("amount"), pl.col("reference")))
        .collect()
    )
    if months.is_empty():
        months = setting.rows(COMPARISONS, [{}])
    return months.with_columns(
        comparison=pl.lit(name), subject=pl.lit(subject), mismatch=pl.col("deviation").abs()
    )
