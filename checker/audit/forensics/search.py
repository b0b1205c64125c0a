"""Find where each metered signal is flat, straight or repeated, and measure how odd that is."""

import math
from collections.abc import Mapping
from operator import ge, gt, le, lt
from typing import Any

import numpy as np
import polars as pl

from checker.audit.forensics.changes import describe_changes
from checker.audit.forensics.copy import find_copies
from checker.audit.forensics.flat import find_flats
from checker.audit.forensics.line import find_lines
from checker.audit.forensics.signal import Signal, grain_of, sample
from checker.audit.logged_columns import LoggedColumn, logged_columns, resting_level
from checker.calculations.mass_flow.calculation import LoggedStream
from checker.calculations.mass_flow.spans import bounds
from checker.frozen import Frozen

_MOST_STRETCHES = 10_000  # of one pattern in one signal: the oddest are kept
PATTERNS = ("flat", "line", "copy")
_STATE_CODES = 10  # a status with fewer values than this, and limits under it, is a state's code


class Search(Frozen):
    """What one signal's readings show by themselves, before the stream's tonnes are known."""

    column: LoggedColumn
    readings: int  # that were judged, those in the margins too
    hours_each: float  # the time that one reading stands for
    hours: float  # of readings that were judged in the period
    resolution: float  # in base units; zero where the signal never moves
    stretches: pl.DataFrame | None  # None where the signal never moves
    changes: Mapping[str, Any]  # its columns of the signals table


def search_signals(stream: LoggedStream) -> list[Search]:
    """Search the flows, the fractions and the analogue signs of running, as they were logged.

    Corrected, sampled, filled, held and spread values are no instrument's, and are left out.
    """
    logged, columns = stream.logged, logged_columns(stream)
    # An analyser with no gas holds its last value, and so may any other instrument.
    at_rest = logged["flow"] <= resting_level(logged["flow"], stream.setting.pack)
    logged = logged.with_columns(at_rest=at_rest.fill_null(False))
    # Two devices may take one column for their sign of running.
    distinct = {(c.heading, c.first): c for c in reversed(columns) if values_name(c) in logged}
    signals = ((c, _signal(stream, c, logged)) for c in reversed(distinct.values()))
    return [
        _search(stream, column, signal)
        for column, signal in signals
        if not _is_on_or_off(column, signal)
    ]


def values_name(column: LoggedColumn) -> str:
    """Return the name under which `LoggedStream.logged` holds a column's numbers."""
    return f"{column.name}_value" if column.status else column.name


def _signal(stream: LoggedStream, column: LoggedColumn, logged: pl.DataFrame) -> Signal:
    """Return the readings of a column that can be judged."""
    pack, frame, value = stream.setting.pack, column.within(logged), pl.col(values_name(column))
    judged = [value > 0, ~pl.col("at_rest")]
    marks = (f"{column.name}_{mark}" for mark in ("held", "spread"))
    judged += [~pl.col(mark).fill_null(False) for mark in marks if mark in frame]
    if status := column.status:
        limits = [(status.above, gt), (status.min, ge), (status.below, lt), (status.max, le)]
        judged += [holds(value, limit) for limit, holds in limits if limit is not None]
    if column.is_counter:  # a step over missing rows was spread evenly, by the reader
        start = stream.setting.grid.start_of(pl.col("slot"))
        judged.append(start.is_in(stream.log.trace["start"].implode()))
    kept = frame.lazy().filter(judged).select("slot", value).collect()
    slots, values = (series.to_numpy() for series in kept)
    # A log may have fewer readings than the grid has intervals.
    spacing = float(np.median(np.diff(slots[:100_000]))) if len(slots) > 1 else 1.0
    hours_each = spacing * stream.setting.grid.hours
    shortest = math.ceil(round(pack.value("forensics_min_duration") / hours_each, 6))
    return Signal(
        slots,
        values,
        hours_each,
        grain=grain_of(values),
        # Three readings are the fewest that can fail to lie on a line.
        shortest=max(shortest, math.ceil(pack.value("forensics_fewest_readings")), 3),
        usual_share=min(1.0, pack.value("forensics_usual_share")),
    )


def _is_on_or_off(column: LoggedColumn, signal: Signal) -> bool:
    """Return whether a status is a code such as 1 for on, which rightly stays the same for days."""
    if (status := column.status) is None:
        return False
    limits = (status.above, status.min, status.below, status.max)
    if any(abs(limit) >= _STATE_CODES for limit in limits if limit is not None):
        return False
    return len(np.unique(sample(signal.values))) < _STATE_CODES


def _search(stream: LoggedStream, column: LoggedColumn, signal: Signal) -> Search:
    grid = stream.setting.grid
    moves = len(signal) > 0 and float(np.ptp(signal.values)) > signal.grain
    stretches = _find_stretches(signal, roundings=2 if column.is_counter else 1) if moves else None
    first, stop = np.searchsorted(signal.slots, [0, grid.size])
    hours = float((stop - first) * signal.hours_each)
    changes = describe_changes(signal, grid.hours, column.unit.scale) if hours else {}
    return Search(
        column, len(signal), signal.hours_each, hours, signal.resolution, stretches, changes
    )


def _find_stretches(signal: Signal, roundings: int) -> pl.DataFrame:
    """Return the flat, straight and repeated stretches of a signal.

    What one search finds is left out of the next, since a flat run is also straight, and repeats.
    """
    flats = find_flats(signal)
    moving = signal.without(*bounds(flats))
    lines = find_lines(moving, roundings)
    rough = moving.without(*bounds(lines))
    copies = find_copies(rough).bottom_k(_MOST_STRETCHES, by="chance")
    first, stop = (indexes - copies["lag"].to_numpy() for indexes in bounds(copies))
    copies = copies.with_columns(twin_first=rough.slots[first], twin_stop=rough.slots[stop - 1] + 1)
    flats, lines = (found.top_k(_MOST_STRETCHES, by="times_usual") for found in (flats, lines))
    flats = flats.with_columns(value=signal.values[bounds(flats)[0]])
    located = map(_locate, PATTERNS, (flats, lines, copies), (signal, moving, rough))
    return pl.concat(located, how="diagonal_relaxed")


def _locate(pattern: str, found: pl.DataFrame, signal: Signal) -> pl.DataFrame:
    """Turn places among the signal's readings into slots of the grid."""
    first, stop = bounds(found)
    return found.with_columns(
        pattern=pl.lit(pattern),
        readings=stop - first,
        first=signal.slots[first],
        stop=signal.slots[stop - 1] + 1,
    )
