"""The stretches table: where each metered signal is flat, straight or repeated, and how oddly."""

import math
from dataclasses import dataclass

import numpy as np
import polars as pl

from checker.audit.forensics.copy import find_copies
from checker.audit.forensics.flat import find_flats
from checker.audit.forensics.line import find_lines
from checker.audit.forensics.signal import Signal, grain_of, sample
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.spans import bounds, span_sums
from checker.calculations.mass_flow.tables import STRETCHES
from checker.engine.tables import Facts
from checker.readers.values.channels import Channel
from checker.units.table import Unit

_FEWEST_READINGS = 5  # fewer are straight or alike too easily, however long the interval
_MOST_STRETCHES = 10_000  # of one pattern in one signal: the oddest are kept
_PATTERNS = ("flat", "line", "copy")


@dataclass(frozen=True)
class Examination:
    """What was found in one signal."""

    channel: Channel
    unit: Unit
    hours: float  # of readings that were judged
    resolution: float  # in base units; zero where the signal never moves
    # The stretches table, with `first` and `stop` slots, and `twin_first` for a copy.
    stretches: pl.DataFrame

    def facts(self, calculation: StreamCalculation) -> Facts:
        units = {"value": self.unit, "shift": self.unit}
        return calculation.setting.facts(STRETCHES, self.stretches, calculation.log.trace, units)


def examine(calculation: StreamCalculation) -> list[Examination]:
    """Looks at flows and fractions as logged, and not as corrected, sampled or filled."""
    logged, setting = calculation.logged, calculation.setting
    flows = sample(logged["flow"].filter(logged["flow"] > 0).to_numpy())
    high_flow = np.quantile(flows, 0.9) if len(flows) else 0.0
    # A meter at rest may show a small offset, and an analyser with no gas holds its last value.
    idle = logged["flow"] <= high_flow * setting.pack.value("forensics_idle_flow")
    return [
        _examine(calculation, channel, (logged[channel.name] > 0) & ~idle.fill_null(False))
        for channel in calculation.channels
        if channel.name in logged.columns
    ]


def _examine(calculation: StreamCalculation, channel: Channel, judged: pl.Series) -> Examination:
    setting, pack = calculation.setting, calculation.setting.pack
    if channel.kind == "counter":  # a step over missing rows was spread evenly, by the reader
        starts = calculation.logged.select(setting.grid.start_of(pl.col("slot"))).to_series()
        judged &= starts.is_in(calculation.log.trace["start"].implode())
    slots = calculation.logged["slot"].filter(judged).to_numpy()
    values = calculation.logged[channel.name].filter(judged).to_numpy()
    # A log may have fewer readings than the grid has intervals.
    spacing = float(np.median(np.diff(slots[:100_000]))) if len(slots) > 1 else 1.0
    hours_each = spacing * setting.grid.hours
    shortest = math.ceil(round(pack.value("forensics_min_duration") / hours_each, 6))
    signal = Signal(
        slots,
        values,
        grain=grain_of(values),
        shortest=max(shortest, _FEWEST_READINGS),
        usual_share=min(1.0, pack.value("forensics_usual_share")),
    )
    moves = len(values) > 0 and float(np.ptp(values)) > signal.grain
    # One unremarkable row for each pattern stands for the rest of the signal.
    rest = [{"pattern": name, "times_usual": 0, "chance": 1} for name in _PATTERNS]
    frames = [setting.rows(STRETCHES, rest if len(values) else [])]
    if moves:
        found = _search(signal, roundings=2 if channel.kind == "counter" else 1)
        frames.append(_describe(calculation, found, hours_each))
    stretches = pl.concat(frames, how="diagonal_relaxed").with_columns(
        subject=pl.lit(channel.heading),
        reading=pl.lit("flow" if channel.name == "flow" else "fraction"),
        moves=moves,
    )
    in_period = np.count_nonzero((slots >= 0) & (slots < setting.grid.size))
    hours = float(in_period * hours_each)
    return Examination(channel, setting.units[channel.name], hours, signal.resolution, stretches)


def _search(signal: Signal, roundings: int) -> pl.DataFrame:
    """What one search finds is kept from the next: a flat run is straight too, and repeats."""
    flats = find_flats(signal)
    moving = signal.without(*bounds(flats))
    lines = find_lines(moving, roundings)
    rough = moving.without(*bounds(lines))
    copies = find_copies(rough).bottom_k(_MOST_STRETCHES, by="chance")
    first, stop = (indexes - copies["lag"].to_numpy() for indexes in bounds(copies))
    copies = copies.with_columns(twin_first=rough.slots[first], twin_stop=rough.slots[stop - 1] + 1)
    flats, lines = (found.top_k(_MOST_STRETCHES, by="times_usual") for found in (flats, lines))
    flats = flats.with_columns(value=signal.values[bounds(flats)[0]])
    located = map(_locate, _PATTERNS, (flats, lines, copies), (signal, moving, rough))
    return pl.concat(located, how="diagonal_relaxed")


def _locate(pattern: str, found: pl.DataFrame, signal: Signal) -> pl.DataFrame:
    """From places among the signal's readings to slots of the grid."""
    first, stop = bounds(found)
    return found.with_columns(
        pattern=pl.lit(pattern),
        readings=stop - first,
        first=signal.slots[first],
        stop=signal.slots[stop - 1] + 1,
    )


def _describe(calculation: StreamCalculation, found: pl.DataFrame, hours: float) -> pl.DataFrame:
    """Keeps the stretches that touch the period. Nothing tells which of two twins came first."""
    grid, trace = calculation.setting.grid, calculation.log.trace
    swap = (pl.col("first") >= grid.size) & (pl.col("pattern") == "copy")
    pairs = [("first", "twin_first"), ("stop", "twin_stop")]
    found = found.with_columns(
        *(
            pl.when(swap).then(other).otherwise(own).alias(own)
            for pair in pairs
            for own, other in (pair, pair[::-1])
        ),
        shift=pl.when(pl.col("shift") != 0).then(pl.col("shift") * (1 - 2 * swap)),
    ).filter(pl.col("stop") > 0, pl.col("first") < grid.size)
    found = found.sort("first").with_columns(
        start=grid.start_of(pl.col("first")),
        end=grid.start_of(pl.col("stop")),
        duration=pl.col("readings") * hours,
        times_usual=pl.col("times_usual").round(1),
        chance=pl.col("chance").round(15).round_sig_figs(2),
        same_as_from=grid.start_of(pl.col("twin_first")),
        same_as_to=grid.start_of(pl.col("twin_stop")),
    )
    twins = trace[trace["start"].search_sorted(found["same_as_from"].fill_null(found["start"]))]
    place = pl.format("{}, from row {}", pl.lit(twins["file"]), pl.lit(twins["row"]))
    return found.with_columns(
        same_as_in=pl.when(pl.col("pattern") == "copy").then(place),
        mass=span_sums(calculation.intervals["mass"], *bounds(found)),
    )
