"""A stream's registers and monthly totals, as the result holds them."""

from typing import Any, TypeVar

import polars as pl

from checker.calculations.mass_flow import spans
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.calibration import Record
from checker.calculations.mass_flow.devices import (
    efficiency_column,
    mean_efficiency,
    operating_column,
)
from checker.calculations.mass_flow.quantify import STATUSES
from checker.calculations.mass_flow.sensors import slots_served
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.spans import bounds, bounds_among, span_sums
from checker.calculations.mass_flow.tables import GAPS, OUTAGES
from checker.project.instruments import Instrument
from checker.result import streams as parts
from checker.result.base import Part

P = TypeVar("P", bound=Part)
# The reason in words, for each built-in rule that can leave a gap empty or an outage uncredited.
_OBJECTIONS = {
    "substitution.duration": "the gap is too long to fill",
    "substitution.window": "there are no comparable readings just before it, or just after it",
    "substitution.corroboration": "the other reading does not show normal operation",
    "substitution.destruction": "no device is shown to operate throughout",
    "devices.valves": "not every gas line is shown to close when its device is off",
    "devices.energy-balance": "the output is not shown to account for the gas",
    "some intervals fail a rule": "at times the operating devices are not shown to take the flow",
}


def _register(part: type[P], frame: pl.DataFrame) -> list[P]:
    # JSON has no infinity, which a deviation from zero flow would be.
    finite = frame.with_columns(pl.when(pl.col(pl.Float64).is_finite()).then(pl.col(pl.Float64)))
    return [part(**row) for row in finite.iter_rows(named=True)]


def _totals(calculation: StreamCalculation) -> dict[str, Any]:
    tonnes = {f"{figure}_t": total for figure, total in calculation.totals.items()}
    return {**tonnes, "hours": hours(calculation.intervals)}


def months(calculation: StreamCalculation) -> list[parts.Month]:
    grid = calculation.setting.grid
    days = pl.date_range(grid.first_day.replace(day=1), grid.last_day, "1mo", eager=True).to_list()
    edges = [max(0, grid.slot_from(day)) for day in days] + [grid.size]
    return [
        parts.Month(month=day, **_totals(calculation.within(range(first, stop))))
        for day, first, stop in zip(days, edges, edges[1:], strict=False)
    ]


def years(calculation: StreamCalculation) -> list[parts.Year]:
    return [
        parts.Year(year=year, gwp=gwp, co2e_t=within.co2e("mass"), **_totals(within))
        for year, gwp, within in calculation.years()
    ]


def hours(frame: pl.DataFrame) -> parts.Hours:
    """Return the hours of each status. Whole microseconds are summed, so that they add up."""
    lengths, statuses = (frame["end"] - frame["start"]).dt.total_microseconds(), frame["status"]
    sums = {name: lengths.filter(statuses == name).sum() for name in STATUSES.categories}
    return parts.Hours(**{name: float(total) / 3.6e9 for name, total in sums.items()})


def instrument(record: Record, coverage: pl.DataFrame) -> parts.InstrumentRecord:
    """Return an instrument's record. Stretches that follow on and were treated alike are one."""
    apart = pl.col("start").ne_missing(pl.col("end").shift())
    differs = pl.col("calibrated").ne_missing(pl.col("calibrated").shift())
    stretches = coverage.group_by(run=(apart | differs).cum_sum(), maintain_order=True).agg(
        pl.first("start", "correction"),
        pl.last("end"),
        covered=pl.first("calibrated"),
        effect_t=pl.when(pl.col("effect").count() > 0).then(pl.sum("effect")),
    )
    return parts.InstrumentRecord(
        instrument=record.sensor.name,
        reading=record.sensor.reading,
        calibrations=[calibration.date for calibration in record.certificates],
        stretches=_register(parts.Stretch, stretches),
        certificates=[
            parts.Certificate(
                date=calibration.date,
                number=calibration.certificate,
                error=calibration.error and str(calibration.error),
                accredited_lab=calibration.accredited_lab,
            )
            for calibration in record.certificates
        ],
        **_description(record.sensor.instrument),
    )


def _description(instrument: Instrument | None) -> dict[str, Any]:
    keys = ["kind", "make", "serial_number", "location", "range"]
    keys += ["calibration_interval", "max_error", "uncertainty"]
    return {key: str(value) for key in keys if (value := getattr(instrument, key, None))}


def excluded(calculation: StreamCalculation) -> list[parts.ExcludedSpan]:
    register = calculation.exclusions.select(
        "start",
        "end",
        "reason",
        heading="subject",
        effect_t="effect",
        credit_effect_t="credit_effect",
    )
    return _register(parts.ExcludedSpan, register)


def campaigns(calculation: StreamCalculation) -> list[parts.Campaign]:
    days = calculation.campaigns.filter(pl.col("tests") > 0)
    accepted = pl.col("accepted").fill_null(False)
    return _register(
        parts.Campaign, days.select("day", "tests", accepted, moisture_kg_m3="moisture")
    )


def gaps_with_mass(calculation: StreamCalculation) -> pl.DataFrame:
    """Return the gaps table with the `mass` and `filled_hours` that lie within the period."""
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
    scale, symbol = _units_of_gaps(setting)
    bound = "lower bound" if setting.stream.purpose == "baseline" else "upper bound"
    objections = pl.lit(setting.objections(GAPS, frame, "allowed"))
    empty = pl.when(pl.col("fillable") == 0).then(pl.lit("both readings are missing"))
    register = frame.select(
        *("start", "end", "deviation", "filled_hours"),
        pl.when(pl.col("fillable") > 0).then(pl.col("mean", "value") / scale),
        reading="subject",
        unit=symbol,
        hours="duration",
        window_hours=pl.col("window").fill_null(0),
        method=pl.when("bounded").then(pl.lit(bound)).otherwise(pl.lit("mean")),
        before="readings_before",
        after="readings_after",
        why_not=pl.when(~pl.col("filled")).then(pl.coalesce(empty, objections, pl.lit("no value"))),
        mass_t="mass",
    )
    return _register(parts.Gap, _with_why(setting, register))


def _units_of_gaps(setting: Setting) -> tuple[pl.Expr, pl.Expr]:
    """Return the scale and the symbol of the unit that was in use when each gap began."""
    scale, symbol = pl.lit(None), pl.lit(None)
    for name in ("flow", "fraction"):
        for entry in setting.readings[name].entries:
            unit, begun = setting.unit_of(name, entry), pl.col("reading") == name
            if entry is not setting.readings[name]:
                begun &= pl.col("first") >= slots_served(setting.grid, entry)[0]
            scale = pl.when(begun).then(unit.scale).otherwise(scale)
            symbol = pl.when(begun).then(pl.lit(unit.symbol)).otherwise(symbol)
    return scale, symbol


def _with_why(setting: Setting, register: pl.DataFrame) -> pl.DataFrame:
    """Add `why`, which says in words what `why_not` says in the ids of rules."""
    titles = {rule.text.id: rule.text.title for rule in setting.pack.rules}

    def in_words(name: str) -> str:
        if name in titles and name not in _OBJECTIONS:
            return f"the requirement ‘{titles[name]}’ is not shown to be met"
        return _OBJECTIONS.get(name, name)

    sentences = {
        names: "; ".join(map(in_words, names.split(", ")))
        for names in register["why_not"].drop_nulls().unique()
    }
    return register.with_columns(why=pl.col("why_not").cast(pl.String).replace(sentences))


def devices(calculation: StreamCalculation) -> list[parts.DeviceRecord]:
    frame = calculation.intervals
    return [
        parts.DeviceRecord(
            id=device.id,
            kind=device.kind,
            efficiency=mean_efficiency(device, frame),
            efficiency_column=efficiency_column(device) if device.flaring else None,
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
    return _register(parts.Outage, _with_why(calculation.setting, register))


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
    return _register(parts.Outage, _with_why(calculation.setting, register))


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
