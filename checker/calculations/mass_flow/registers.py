"""A stream's registers and monthly totals, as the result holds them."""

from typing import TypeVar

import polars as pl

from checker.calculations.mass_flow import spans
from checker.calculations.mass_flow.calculation import DESTROYED, StreamCalculation
from checker.calculations.mass_flow.devices import operating_column
from checker.calculations.mass_flow.quantify import STATUSES
from checker.calculations.mass_flow.spans import bounds, bounds_among, span_sums
from checker.calculations.mass_flow.tables import GAPS, OUTAGES
from checker.result import streams as parts
from checker.result.base import Part

P = TypeVar("P", bound=Part)


def _register(part: type[P], frame: pl.DataFrame) -> list[P]:
    # JSON has no infinity, which a deviation from zero flow would be.
    finite = frame.with_columns(pl.when(pl.col(pl.Float64).is_finite()).then(pl.col(pl.Float64)))
    return [part(**row) for row in finite.iter_rows(named=True)]


def months(calculation: StreamCalculation) -> list[parts.Month]:
    frame, grid = calculation.intervals, calculation.setting.grid
    days = pl.date_range(grid.first_day.replace(day=1), grid.last_day, "1mo", eager=True).to_list()
    edges = [max(0, grid.slot_from(day)) for day in days] + [grid.size]
    amounts = {"mass": pl.col("mass"), "creditable": pl.col("creditable"), "destroyed": DESTROYED}
    known = {name: calculation.total(name) is not None for name in amounts}
    rows = []
    for day, first, stop in zip(days, edges, edges[1:], strict=False):
        month = frame.slice(first, stop - first)
        sums = month.select(amount.sum().alias(name) for name, amount in amounts.items())
        tonnes = {f"{name}_t": sums[name].item() if known[name] else None for name in amounts}
        rows.append(parts.Month(month=day, hours=hours(month), **tonnes))
    return rows


def hours(frame: pl.DataFrame) -> parts.Hours:
    """Summed as whole microseconds, so that they add up to the period exactly."""
    length = (pl.col("end") - pl.col("start")).dt.total_microseconds()
    sums = frame.lazy().group_by("status").agg(length.sum()).collect()
    found = {status: total / 3.6e9 for status, total in sums.iter_rows()}
    return parts.Hours(**dict.fromkeys(STATUSES.categories, 0.0) | found)


def instruments(
    calculation: StreamCalculation, coverage: list[pl.DataFrame]
) -> list[parts.InstrumentRecord]:
    return [
        parts.InstrumentRecord(
            instrument=record.sensor.name,
            reading=record.sensor.reading,
            calibrations=record.calibrations["date"].drop_nulls().to_list(),
            stretches=_register(
                parts.Stretch,
                stretches.select(
                    "start", "end", "correction", covered="calibrated", effect_t="effect"
                ),
            ),
        )
        for record, stretches in zip(calculation.records, coverage, strict=True)
    ]


def campaigns(calculation: StreamCalculation) -> list[parts.Campaign]:
    days = calculation.campaigns.filter(pl.col("tests") > 0)
    accepted = pl.col("accepted").fill_null(False)
    return _register(
        parts.Campaign, days.select("day", "tests", accepted, moisture_kg_m3="moisture")
    )


def gaps_with_mass(calculation: StreamCalculation) -> pl.DataFrame:
    """The gaps table with `mass` and `filled_hours`, both within the period."""
    frame, gaps = calculation.intervals, calculation.gaps
    if gaps.is_empty():
        return gaps
    parts_by_reading = []
    for (reading,), own in gaps.group_by("reading"):
        filled = frame.select("slot", "mass", "hours").filter(frame[f"{reading}_filled"])
        spans = bounds_among(filled["slot"], own)
        parts_by_reading.append(
            own.with_columns(
                mass=span_sums(filled["mass"], *spans),
                filled_hours=span_sums(filled["hours"], *spans),
            )
        )
    return pl.concat(parts_by_reading).sort("first", "reading")


def gaps(calculation: StreamCalculation, frame: pl.DataFrame) -> list[parts.Gap]:
    if frame.is_empty():
        return []
    setting = calculation.setting
    flow, fraction = setting.units["flow"], setting.units["fraction"]
    is_flow = pl.col("reading") == "flow"
    scale = pl.when(is_flow).then(flow.scale).otherwise(fraction.scale)
    bound = "lower bound" if setting.stream.purpose == "baseline" else "upper bound"
    objections = pl.lit(setting.objections(GAPS, frame, "allowed"))
    empty = pl.when(pl.col("fillable") == 0).then(pl.lit("both readings are missing"))
    register = frame.select(
        *("start", "end", "deviation", "filled_hours"),
        pl.when(pl.col("fillable") > 0).then(pl.col("mean", "value") / scale),
        reading="subject",
        unit=pl.when(is_flow).then(pl.lit(flow.symbol)).otherwise(pl.lit(fraction.symbol)),
        hours="duration",
        window_hours=pl.col("window").fill_null(0),
        method=pl.when("bounded").then(pl.lit(bound)).otherwise(pl.lit("mean")),
        before="readings_before",
        after="readings_after",
        why_not=pl.when(~pl.col("filled")).then(pl.coalesce(empty, objections, pl.lit("no value"))),
        mass_t="mass",
    )
    return _register(parts.Gap, register)


def devices(calculation: StreamCalculation) -> list[parts.DeviceRecord]:
    frame = calculation.intervals
    return [
        parts.DeviceRecord(
            id=device.id,
            kind=device.kind,
            efficiency=device.efficiency.value,
            operating_hours=float(frame["hours"].filter(frame[operating_column(device)]).sum()),
            column=operating_column(device),
        )
        for device in calculation.setting.stream.devices
    ]


def outages(calculation: StreamCalculation) -> list[parts.Outage]:
    return sorted([*_some_off(calculation), *_all_off(calculation)], key=lambda o: o.start)


def _all_off(calculation: StreamCalculation) -> list[parts.Outage]:
    frame = calculation.intervals
    first, stop = spans.runs(frame["devices_operating"] == 0)
    if not len(first):
        return []
    sums = {n: pl.Series(span_sums(frame[n], first, stop)) for n in ("hours", "mass", "creditable")}
    lost = sums["creditable"] < sums["mass"]
    register = frame.select("start")[first].with_columns(
        end=frame["end"][stop - 1],
        hours=sums["hours"],
        operating=pl.lit(""),
        off=pl.lit(", ".join(device.id for device in calculation.setting.stream.devices)),
        efficiency=None,
        explained_share=None,
        mass_t=sums["mass"],
        creditable_t=sums["creditable"],
        why_not=pl.when(lost).then(pl.lit("no device operates")),
    )
    return _register(parts.Outage, register)


def _some_off(calculation: StreamCalculation) -> list[parts.Outage]:
    frame, runs = calculation.intervals, calculation.outages
    if runs.is_empty():
        return []
    lost = pl.Series(span_sums(frame["credit_effect"], *bounds(runs))) < 0
    objections = pl.lit(calculation.setting.objections(OUTAGES, runs, "credited"))
    register = runs.select(
        *("start", "end", "hours", "operating", "off", "efficiency"),
        pl.when(pl.col("engines") > 0).then("explained_share"),
        mass_t="mass",
        creditable_t=span_sums(frame["creditable"], *bounds(runs)),
        why_not=pl.coalesce(objections, pl.when(lost).then(pl.lit("some intervals fail a rule"))),
    )
    return _register(parts.Outage, register)


def weeks(frame: pl.DataFrame) -> list[parts.Week]:
    if frame.is_empty():
        return []
    register = frame.select(
        *("start", "end", "samples", "deviation", "fraction"),
        eligible="eligible_samples",
        mean="corrected",
        mass_t="mass",
    )
    return _register(parts.Week, register)
