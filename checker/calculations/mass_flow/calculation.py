"""One stream from its log to its tonnes, in the order that the steps must run."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, partial
from statistics import fmean

import polars as pl

from checker.calculations.flaring import calculation as flaring
from checker.calculations.mass_flow import (
    calibration,
    devices,
    long_steps,
    moisture,
    quantify,
    reworking,
    sampling,
    substitution,
)
from checker.calculations.mass_flow.equations import IS_ACTUAL
from checker.calculations.mass_flow.method import Method
from checker.calculations.mass_flow.profile import find_profile
from checker.calculations.mass_flow.sensors import find_sensors, slots_served, within
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.spans import bounds, in_any_span
from checker.calculations.mass_flow.tables import EXCLUSIONS, SAMPLES, WEEKS
from checker.engine.sums import column_sums
from checker.frozen import Frozen
from checker.process_tuning import meanwhile
from checker.project.claims import FIGURES
from checker.project.inputs import Inputs
from checker.readers.log import Log, load_screening, read_files, screen_log
from checker.readers.values.channels import (
    Channel,
    flow_channel,
    gas_channels,
    number_channel,
)
from checker.readers.values.faults import Cause
from checker.readers.values.limits import Limits

COUNTER = "counter"  # of the intervals: the flow by the meter's own running total
_DAYLIGHT_SAVING = 1.0  # hours by which a week can be longer


class LoggedStream(Frozen):
    """One stream with its log, before anything is corrected, filled or worked out."""

    setting: Setting
    channels: list[Channel]
    log: Log

    @property
    def logged(self) -> pl.DataFrame:
        """The flow, the fractions and the devices' analogue signals as logged, with the margins."""
        fractions = [channel.reading for channel in self.channels if channel.kind == "fraction"]
        beside = pl.selectors.ends_with("_value", "_held", "_spread", "_entry")
        return self.log.frame.select("slot", "flow", *fractions, beside)


class StreamCalculation(LoggedStream):
    """One stream, worked out. Each frame from `profile` on is the fact table of that name."""

    method: Method
    records: list[calibration.Record]  # of the instruments behind F
    profile: pl.DataFrame  # the stream's row of the streams table
    intervals: pl.DataFrame  # it also has each reading as logged, as `logged_<reading>`
    campaigns: pl.DataFrame
    samples: pl.DataFrame
    weeks: pl.DataFrame
    gaps: pl.DataFrame
    outages: pl.DataFrame
    flares: list[flaring.Flare]
    flare_records: list[calibration.Record]  # of the instruments that only a flare uses
    exclusions: pl.DataFrame

    @cached_property
    def totals(self) -> Mapping[str, float | None]:
        """The `mass`, `creditable` and `destroyed` tonnes, each None if the stream lacks it."""
        if not self.method.covered:
            return dict.fromkeys(FIGURES)
        amounts = {"mass": pl.col("mass")}
        if self.setting.stream.devices:
            amounts |= {"creditable": pl.col("creditable"), "destroyed": DESTROYED}
        return dict.fromkeys(FIGURES) | column_sums(self.intervals.select(**amounts))

    @property
    def slots(self) -> range:
        """The slots of the intervals: those of the period, unless `within` has cut them down."""
        first = self.intervals["slot"][0]
        return range(first, first + self.intervals.height)

    def within(self, slots: range) -> "StreamCalculation":
        """Return the calculation with only those of its intervals that lie in `slots`."""
        own = self.slots
        first, stop = max(slots.start, own.start), min(slots.stop, own.stop)
        return replace(self, intervals=self.intervals[first - own.start : stop - own.start])

    def years(self) -> Iterator[tuple[int, float | None, "StreamCalculation"]]:
        """Yield each calendar year, the gas's GWP in it, and the calculation within it."""
        project, own = self.setting.project, self.slots
        for vintage in project.period.vintages:
            slots = self.setting.grid.slots_of(vintage)
            if max(slots.start, own.start) < min(slots.stop, own.stop):
                gwp = project.methodology.gwp_in(self.method.gas, vintage.year)
                yield vintage.year, gwp, self.within(slots)

    def total(self, figure: str) -> float | None:
        """Return the `mass`, `creditable` or `destroyed` tonnes, if the stream has that figure."""
        return self.totals[figure]

    def co2e(self, figure: str) -> float | None:
        """Return a total in tCO2e, with each year's tonnes at that year's GWP."""
        tonnes, gwp = self.total(figure), self.mean_gwp(figure)
        return None if tonnes is None or gwp is None else tonnes * gwp

    def mean_gwp(self, figure: str) -> float | None:
        """Return the GWP, or where the years' differ, their mean weighted by a figure's tonnes."""
        years = list(self.years())
        gwps = [gwp for _, gwp, _ in years if gwp]
        if len(set(gwps)) < 2:
            return gwps[0] if gwps else None
        weights = [year.total(figure) or 0.0 for *_, year in years]
        return fmean(gwps, weights if any(weights) else None)


DESTROYED = pl.col("creditable") * pl.col("efficiency").fill_null(0)


def calculate(
    setting: Setting, inputs: Inputs, when_read: Callable[[LoggedStream], object] | None = None
) -> StreamCalculation:
    """Read a stream's log and work out its tonnes.

    `when_read` is called between the two, so that work on the log alone can start early.
    """
    stream, channels = setting.stream, _channels(setting)
    with meanwhile(setting.pack.compiled, load_screening) as (compiling, _):
        read = read_files(stream.readings, channels, setting.grid, inputs)
        compiling.result()  # or the margin, which uses a formula, would compile the pack again
        limits = Limits.of(setting.pack, stream.source)
        log = screen_log(read, limits, setting.project.instruments, _margin(setting))
    at_log_step = _totals_at_log_step(setting, channels, log)
    log = replace(log, finer=None)  # it can be many times the size of all the rest
    if when_read:
        when_read(LoggedStream(setting, channels, log))
    calculation = _work_out(setting, channels, log)
    if at_log_step:
        facts = reworking.averaging_facts(setting, calculation.totals, at_log_step)
        profile = calculation.profile.with_columns(pl.lit(v).alias(n) for n, v in facts.items())
        calculation = replace(calculation, profile=profile)
    return _with_exclusions(calculation)


def as_project_emissions(calculation: StreamCalculation, inputs: Inputs) -> StreamCalculation:
    """Work a baseline stream again so that a high F is the conservative one."""
    stream = calculation.setting.stream.model_copy(update={"purpose": "project"})
    setting, log = replace(calculation.setting, stream=stream), calculation.log
    # Only a negative flow is read differently: as zero for a baseline, and otherwise as missing.
    if (log.faults["cause"] == Cause.NEGATIVE_FLOW.value).any():
        return calculate(setting, inputs)
    return _work_out(setting, calculation.channels, log)


def _work_out(setting: Setting, channels: list[Channel], log: Log) -> StreamCalculation:
    stream, profile = setting.stream, find_profile(setting, log)
    sensors = find_sensors(setting)
    records = [calibration.examine(setting.tabulator, sensor) for sensor in sensors]
    flow_meters = [sensor for sensor in sensors if sensor.reading == "flow"]
    campaigns = moisture.find_campaigns(setting, flow_meters)
    used = moisture.in_use(setting, campaigns)
    method = Method.of(setting, bool(profile["covered"].item()), used.height > 0)
    correct = partial(calibration.correct, setting, method, records)

    frame = devices.with_status(stream.devices, _with_kind_of_flow(setting, method, log.frame))
    frame = correct(_keep_logged(method, long_steps.with_long_steps(frame, log.long_steps)))
    samples, weeks = setting.rows(SAMPLES, []), setting.rows(WEEKS, [])
    if stream.sampling:
        samples = sampling.find_samples(setting, correct)
        weeks = sampling.find_weeks(setting, samples, _comparable_flow(method, frame))
    fills_gaps = bool(profile["fills_gaps"].item())
    with_margins, gaps = substitution.substitute(setting, method, fills_gaps, frame)

    frame = with_margins.slice(-frame["slot"][0], setting.grid.size)  # margins are never summed
    if stream.sampling:
        frame = sampling.with_sampled_fraction(weeks, frame)
    frame = moisture.with_moisture(setting, flow_meters, used, frame)
    frame = quantify.quantify(setting, method, frame)
    frame, flares = flaring.apply(setting, method, frame, with_margins)
    frame, outages = devices.credit(setting, frame)
    excluded = pl.lit(False)
    if not log.exclusions.is_empty():
        excluded = pl.lit(in_any_span(frame.height, *bounds(log.exclusions)))
    return StreamCalculation(
        setting=setting,
        method=method,
        channels=channels,
        log=log,
        records=records,
        profile=profile,
        intervals=quantify.with_status(method, frame, excluded),
        campaigns=campaigns,
        samples=samples,
        weeks=weeks,
        gaps=gaps,
        outages=outages,
        flares=flares,
        flare_records=_flare_records(setting),
        exclusions=setting.rows(EXCLUSIONS, []),
    )


def _totals_at_log_step(
    setting: Setting, channels: list[Channel], log: Log
) -> Mapping[str, float | None] | None:
    """Return the totals without averaging, if the log is finer than the stream's interval."""
    if (finer := log.finer) is None:
        return None
    log = replace(log, frame=finer.frame, long_steps=finer.long_steps)
    log = replace(log, exclusions=log.exclusions.clear())
    return _work_out(replace(setting, finer_grid=finer.grid), channels, log).totals


def _with_exclusions(calculation: StreamCalculation) -> StreamCalculation:
    """Add the exclusions table, and to the intervals their `mass_unexcluded`."""
    setting, channels, log = calculation.setting, calculation.channels, calculation.log
    used = kept = calculation.intervals
    if log.unexcluded is not None:
        frame = log.frame.update(log.unexcluded, on="slot", include_nulls=True)
        kept = _work_out(setting, channels, replace(log, frame=frame)).intervals
        used = used.with_columns(mass_unexcluded=kept["mass"])
    exclusions = reworking.find_exclusions(setting, channels, log, used, kept)
    return replace(calculation, intervals=used, exclusions=exclusions)


def _channels(setting: Setting) -> list[Channel]:
    stream = setting.stream
    densities = {
        gas: setting.normal_density(gas)
        for gas, column in stream.readings.fractions.items()
        if any(entry.by_mass for entry in column.entries) and setting.molar_mass(gas)
    }
    channels = gas_channels(stream.readings, stream.gas, stream.purpose == "baseline", densities)
    channels += devices.device_channels(stream.devices) + flaring.channels(setting)
    if counter := stream.readings.counter:
        channels.append(flow_channel(COUNTER, counter))
    if claimed := stream.claimed.flow:
        channels.append(number_channel("claimed_flow", claimed, claimed.unit))
    return channels


def _margin(setting: Setting) -> float:
    """Return the hours of data outside the period that gaps, samples or flare tests may need."""
    if setting.stream.sampling:
        needed = setting.pack.value("sampling_week") + _DAYLIGHT_SAVING
    else:
        needed = setting.pack.value("substitution_max_gap") + substitution.longest_window(setting)
    return max(needed, flaring.margin(setting))


def _flare_records(setting: Setting) -> list[calibration.Record]:
    return [
        record
        for own in flaring.readings(setting)
        for record in calibration.examine_reading(
            setting, own.label, own.kind, own.column, own.declared
        )
    ]


def _with_kind_of_flow(setting: Setting, method: Method, frame: pl.DataFrame) -> pl.DataFrame:
    if not method.mixed:
        return frame
    actual = [entry for entry in setting.stream.readings.flow.entries if entry.at_actual_conditions]
    return frame.with_columns(
        within(slots_served(setting.grid, e) for e in actual).alias(IS_ACTUAL)
    )


def _comparable_flow(method: Method, frame: pl.DataFrame) -> pl.DataFrame:
    """Weeks are compared by their flow as metered, unless that is actual in some and not in all."""
    return frame.with_columns(flow=method.normal_volume()) if method.mixed else frame


def _keep_logged(method: Method, frame: pl.DataFrame) -> pl.DataFrame:
    readings = ["flow", "temperature", "pressure", *method.fractions]
    absent = [name for name in readings if name not in frame.columns]
    frame = frame.with_columns(pl.lit(None, pl.Float64).alias(name) for name in absent)
    return frame.with_columns(pl.col(name).alias(f"logged_{name}") for name in readings)
