"""One stream from its log to its tonnes, in the order that the steps must run."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from statistics import fmean

import polars as pl

from checker.calculations.common import origin
from checker.calculations.flaring import calculation as flaring
from checker.calculations.mass_flow import (
    calibration,
    devices,
    moisture,
    quantify,
    sampling,
    substitution,
)
from checker.calculations.mass_flow.equations import IS_ACTUAL
from checker.calculations.mass_flow.method import Method
from checker.calculations.mass_flow.sensors import find_sensors, slots_served, within
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.tables import SAMPLES, STREAMS, WEEKS
from checker.project.inputs import Inputs
from checker.project.quantities import value_of
from checker.readers.log import Log, read_log
from checker.readers.values.channels import Channel, flow_channel, gas_channels, number_channel

COUNTER = "counter"  # of the intervals: the flow by the meter's own running total
_DAYLIGHT_SAVING = 1.0  # hours by which a week can be longer


@dataclass(frozen=True)
class StreamCalculation:
    """Frames are fact tables, with the further columns that their modules describe."""

    setting: Setting
    method: Method
    channels: list[Channel]
    log: Log  # its frame is emptied: the period's readings are in `intervals`
    logged: pl.DataFrame  # `slot`, and the metered flow and fractions as logged, with the margins
    records: list[calibration.Record]
    profile: pl.DataFrame  # the stream's row of the streams table
    intervals: pl.DataFrame  # each reading also as `logged_<reading>`
    campaigns: pl.DataFrame
    samples: pl.DataFrame
    weeks: pl.DataFrame
    gaps: pl.DataFrame
    outages: pl.DataFrame
    flares: list[flaring.Flare]
    flare_records: list[calibration.Record]  # of the instruments that only a flare uses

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
        if not self.method.covered or (figure != "mass" and not self.setting.stream.devices):
            return None
        amount = DESTROYED if figure == "destroyed" else pl.col(figure)
        return float(self.intervals.lazy().select(amount.sum()).collect().item())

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


def calculate(setting: Setting, inputs: Inputs) -> StreamCalculation:
    stream = setting.stream
    profile = _profile(setting)
    sensors = find_sensors(setting)
    records = [calibration.examine(setting.tabulator, sensor) for sensor in sensors]
    flow_meters = [sensor for sensor in sensors if sensor.reading == "flow"]
    campaigns = moisture.find_campaigns(setting, flow_meters)
    used = moisture.in_use(setting, campaigns)
    method = Method.of(setting, bool(profile["covered"].item()), used.height > 0)
    correct = partial(calibration.correct, setting, method, records)

    channels = _channels(setting)
    margin = max(_margin(setting), flaring.margin(setting))
    log = read_log(stream.readings, channels, setting.grid, inputs, margin)
    frame, log = log.frame, replace(log, frame=log.frame.clear())
    logged = frame.select("slot", "flow", *(c.name for c in channels if c.kind == "fraction"))
    if method.mixed:
        actual = [entry for entry in stream.readings.flow.entries if entry.at_actual_conditions]
        spans = [slots_served(setting.grid, entry) for entry in actual]
        frame = frame.with_columns(within(spans).alias(IS_ACTUAL))
    frame = correct(_keep_logged(method, devices.with_status(stream.devices, frame)))
    samples, weeks = setting.rows(SAMPLES, []), setting.rows(WEEKS, [])
    if stream.sampling:
        samples = sampling.find_samples(setting, correct)
        weeks = sampling.find_weeks(setting, samples, frame)
    frame, gaps = substitution.substitute(
        setting, method, bool(profile["fills_gaps"].item()), frame
    )

    history = frame
    frame = frame.slice(-frame["slot"][0], setting.grid.size)  # the margins are never summed
    if stream.sampling:
        frame = sampling.with_sampled_fraction(weeks, frame)
    frame = moisture.with_moisture(setting, flow_meters, used, frame)
    frame = quantify.quantify(setting, method, frame)
    frame, flares = flaring.apply(setting, method, frame, history)
    frame, outages = devices.credit(setting, frame)
    frame = quantify.with_status(method, frame)
    return StreamCalculation(
        setting=setting,
        method=method,
        channels=channels,
        log=log,
        logged=logged,
        records=records,
        profile=profile,
        intervals=frame,
        campaigns=campaigns,
        samples=samples,
        weeks=weeks,
        gaps=gaps,
        outages=outages,
        flares=flares,
        flare_records=[
            record
            for r in flaring.readings(setting)
            for record in calibration.examine_reading(
                setting, r.label, r.kind, r.column, r.declared
            )
        ],
    )


def as_project_emissions(calculation: StreamCalculation, inputs: Inputs) -> StreamCalculation:
    """Work a baseline stream again so that a high F is the conservative one."""
    setting = calculation.setting
    stream = setting.stream.model_copy(update={"purpose": "project"})
    return calculate(replace(setting, stream=stream), inputs)


def _profile(setting: Setting) -> pl.DataFrame:
    stream, sampled = setting.stream, setting.stream.sampling
    row = origin(stream) | {
        "interval": stream.readings.interval.value,
        "project_gases": len({other.gas for other in setting.project.streams}),
        "other_gases": value_of(stream.other_gases),
        "measures_co2": "CO2" in stream.readings.fractions,
        "analyser_downstream": stream.analyser_downstream_of_meter,
        "landfill_capacity": sampled and value_of(sampled.landfill_capacity),
        "population": sampled and sampled.population,
    }
    frame = setting.rows(STREAMS, [row])
    return setting.settle(STREAMS, frame, "covered", "fills_gaps", "samples_needed")


def _channels(setting: Setting) -> list[Channel]:
    stream = setting.stream
    channels = gas_channels(stream.readings, stream.gas, stream.purpose == "baseline")
    channels += devices.device_channels(stream.devices) + flaring.channels(setting)
    if counter := stream.readings.counter:
        channels.append(flow_channel(COUNTER, counter))
    if claimed := stream.claimed.flow:
        channels.append(number_channel("claimed_flow", claimed, claimed.unit))
    return channels


def _margin(setting: Setting) -> float:
    """Hours of data outside the period that a gap's windows or a sampled week may need."""
    if setting.stream.sampling:
        return setting.pack.value("sampling_week") + _DAYLIGHT_SAVING
    pack = setting.pack
    return pack.value("substitution_max_gap") + substitution.longest_window(setting)


def _keep_logged(method: Method, frame: pl.DataFrame) -> pl.DataFrame:
    readings = ["flow", "temperature", "pressure", *method.fractions]
    absent = [name for name in readings if name not in frame.columns]
    frame = frame.with_columns(pl.lit(None, pl.Float64).alias(name) for name in absent)
    return frame.with_columns(pl.col(name).alias(f"logged_{name}") for name in readings)
