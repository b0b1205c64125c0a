"""Readings that lie on a straight line, to within their rounding."""

from collections.abc import Callable
from functools import partial

import numpy as np
import polars as pl
from numpy.lib.stride_tricks import sliding_window_view

from checker.audit.forensics.signal import Flags, Signal, chance_of_runs, sample, true_runs
from checker.calculations.mass_flow.spans import Floats, Indices

# Averaging hides the logger's rounding, so a bend far below the usual noise is none either.
_NOISE_SHARE = 0.1
# Rounded values fill a band one step wide. A least-squares line is not quite along that band.
_BAND = 1.5
_LONGEST_CALM = 100  # readings
_WINDOWS_PER_STRETCH = 8
_BATCH = 500_000  # readings fitted at once


def find_lines(signal: Signal, roundings: int = 1) -> pl.DataFrame:
    """`first` and `stop` of each straight stretch of readings, `times_usual` and `chance`.

    `roundings` is how many rounded figures each reading is made from: two, for a counter.
    """
    bends = _bends(signal)
    noise = float(np.median(sample(bends))) if len(bends) else 0.0
    rounding = max(roundings * signal.resolution, _NOISE_SHARE * noise) + 4 * signal.grain
    unbent = bends <= rounding
    del bends
    run_first, run_stop = true_runs(unbent)
    long = run_stop - run_first + 2 >= signal.shortest
    run_first, run_stop = run_first[long], run_stop[long]
    fits = partial(_fit, signal, band=_BAND * rounding, may_turn=roundings > 1)
    first, stop, run = _straight_parts(run_first, run_stop + 2, signal.shortest, fits)
    if noise <= rounding:  # in so coarse a signal, a step or two may be only a calm spell
        sloping = np.abs(signal.values[stop - 1] - signal.values[first]) > 2 * rounding
        kept = sloping | (stop - first > _LONGEST_CALM)
        first, stop, run = first[kept], stop[kept], run[kept]
    lengths = stop - first - 2
    usual = signal.usual_run(unbent, (run_stop - run_first)[run]) if len(first) else 1
    return pl.DataFrame(
        {
            "first": first,
            "stop": stop,
            "times_usual": lengths / usual,
            "chance": chance_of_runs(unbent, lengths),
        }
    )


def _bends(signal: Signal) -> Floats:
    """By how much each step differs from the one before."""
    bends: Floats = np.abs(np.diff(signal.values, 2))
    spacing = np.diff(signal.slots)
    at = np.flatnonzero(np.diff(spacing))
    # Beside a blank, take the middle reading's distance from the line through the other two.
    before, middle, after = (signal.values[at + offset] for offset in range(3))
    share = spacing[at] / (spacing[at] + spacing[at + 1])
    bends[at] = np.abs(before + (after - before) * share - middle)
    return bends


def _straight_parts(
    first: Indices, stop: Indices, width: int, fits: Callable[[Indices], Flags]
) -> tuple[Indices, Indices, Indices]:
    """The parts of these spans that are straight, and the span of each.

    Small bends can add up to a curve, so a line is fitted to overlapping windows.
    """
    if not len(first):
        return first, stop, first
    stride = max(1, width // _WINDOWS_PER_STRETCH)
    counts = -(-(stop - first - width) // stride) + 1
    span = np.repeat(np.arange(len(first)), counts)
    within = np.arange(len(span)) - np.repeat(np.cumsum(counts) - counts, counts)
    starts = np.minimum(first[span] + within * stride, stop[span] - width)
    batches = np.array_split(starts, 1 + len(starts) * width // _BATCH)
    straight = np.concatenate([fits(batch) for batch in batches])
    starts, span = starts[straight], span[straight]
    if not len(starts):
        return starts, starts, span
    opens = np.append(True, np.diff(starts) > width)
    closes = np.append(opens[1:], True)
    return starts[opens], starts[closes] + width, span[opens]


def _fit(signal: Signal, starts: Indices, band: float, may_turn: bool) -> Flags:
    """Whether each window's readings keep within a band about their least-squares line."""
    values = sliding_window_view(signal.values, signal.shortest)[starts]
    slots = sliding_window_view(signal.slots, signal.shortest)[starts]
    times = slots - slots.mean(axis=1, keepdims=True)
    slope = np.einsum("ij,ij->i", times, values) / np.einsum("ij,ij->i", times, times)
    straight: Flags = np.ptp(values - slope[:, None] * times, axis=1) <= band
    if not may_turn:  # a rounded line never turns back, where a calm signal flickers
        steps = np.diff(values, axis=1)
        straight &= (steps.min(axis=1) > -signal.grain) | (steps.max(axis=1) < signal.grain)
    return straight
