"""Measure how often and how far a signal changes, which tells spot values from a coarse meter.

A value that was read once a day and copied down the column rests for hours and then jumps. An
honest meter that logs whole numbers rests too, but then moves by a single step.
"""

from typing import Any

import numpy as np

from checker.audit.forensics.signal import Signal, true_runs
from checker.calculations.mass_flow.spans import Floats

_DAY = 24.0
_DAYLIGHT_SAVING = 1.0  # the hours by which a day may be longer or shorter
_MOST_DECIMALS = 6


def describe_changes(signal: Signal, slot_hours: float, unit_scale: float) -> dict[str, Any]:
    """Return the signal's `changes`, `usual_rest`, `usual_jump` and `daily_share`.

    `slot_hours` is the length of an interval. `unit_scale` is the size of the log's own unit.
    """
    changed = np.flatnonzero(~signal.repeats)
    facts = {"changes": len(changed), "usual_rest": _usual_rest(signal) * signal.hours_each}
    if not len(changed):
        return facts
    changed = changed[:: 1 + len(changed) // 10_000] + 1  # a lively signal needs no closer look
    jumps = np.abs(signal.values[changed] - signal.values[changed - 1])
    # One change says nothing of the meter's step, so the digits of its two values must.
    resolution = signal.resolution
    if len(changed) == 1:
        resolution = _last_digit(signal.values[[0, -1]] / unit_scale) * unit_scale
    waits = np.diff(signal.slots[changed]) * slot_hours
    days = np.rint(waits / _DAY).clip(min=1)
    on_the_day = np.abs(waits - days * _DAY) <= _DAYLIGHT_SAVING
    return facts | {
        "usual_jump": round(float(np.median(jumps)) / (resolution or signal.grain), 1),
        "daily_share": float(on_the_day.mean()) if len(waits) else 0.0,
    }


def _usual_rest(signal: Signal) -> int:
    """Return the number of readings for which the signal usually stays on one value."""
    first, stop = true_runs(signal.repeats)
    rests = stop - first + 1
    # Long rests hold more of the time than short ones, so each weighs as much as it lasts.
    readings_in = np.bincount(rests, weights=rests, minlength=2)
    readings_in[1] = len(signal) - rests.sum()  # all the others stand alone
    return int(np.searchsorted(np.cumsum(readings_in), len(signal) / 2))


def _last_digit(values: Floats) -> float:
    """Return the largest step of which every value is a multiple: 0.1 for 50.8 and 47.3."""
    whole = np.rint(values * 10**_MOST_DECIMALS).astype(np.int64)
    return float(np.gcd.reduce(whole) / 10**_MOST_DECIMALS)
