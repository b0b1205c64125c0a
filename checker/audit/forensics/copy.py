"""Readings that repeat an earlier stretch step for step, at the same level or another."""

import numpy as np
import numpy.typing as npt
import polars as pl

from checker.audit.forensics.signal import Signal
from checker.calculations.mass_flow.spans import Floats, Indices

Hashes = npt.NDArray[np.uint64]

_BASE = 0x9E3779B97F4A7C15  # odd, so that it has an inverse modulo 2**64
_BATCH = 1 << 15  # windows hashed at once: few enough to stay in the processor's cache
_FIRST_BITS = 18  # of a hash: few enough for a table of them all to stay there too


def find_copies(signal: Signal) -> pl.DataFrame:
    """`first` and `stop` of each repeat among the readings, its `lag`, `shift` and `chance`."""
    steps, width = signal.steps(), signal.shortest - 1
    hashes = _window_hashes(steps, width) if _may_repeat(steps, width) else np.zeros(0, np.uint64)
    later, earlier = _twins(hashes)
    first, stop, lag = _join(later, later - earlier, signal.shortest)
    shift = signal.values[first] - signal.values[first - lag]
    shift[np.abs(shift) < signal.grain] = 0
    chance = _chance(signal, steps, first, stop, lag, shift) if len(first) else shift
    return pl.DataFrame(
        {"first": first, "stop": stop, "lag": lag, "shift": shift, "chance": chance}
    )


def _may_repeat(steps: Indices, width: int) -> bool:
    """Rule out any copy of `width` steps, far more quickly than by sorting every window.

    Cut the steps into blocks of half that width. Any copy holds a whole block, so there is none
    unless one of the blocks stands somewhere else too.
    """
    half = (width + 1) // 2
    hashes = _window_hashes(steps, half)
    blocks = np.unique(hashes[::half])
    # Most windows are ruled out by the first bits of their hash alone.
    taken = np.zeros(1 << _FIRST_BITS, np.bool_)
    taken[blocks >> np.uint64(64 - _FIRST_BITS)] = True
    likely = hashes[taken[(hashes >> np.uint64(64 - _FIRST_BITS)).view(np.int64)]]
    return pl.Series(likely).is_in(pl.Series(blocks).implode()).sum() > len(blocks)


def _window_hashes(steps: Indices, width: int) -> Hashes:
    """A polynomial hash of every `width` steps in a row, from running sums that wrap round."""
    hashes = np.empty(max(0, len(steps) - width + 1), np.uint64)
    size = min(len(steps), _BATCH + width)
    powers, inverses = (
        np.cumprod(np.full(size, base, np.uint64)) for base in (_BASE, pow(_BASE, -1, 2**64))
    )
    for first in range(0, len(hashes), _BATCH):
        mixed = steps[first : first + _BATCH + width - 1].view(np.uint64) * np.uint64(_BASE)
        mixed ^= mixed >> np.uint64(29)  # steps are round numbers, whose low bits are all alike
        sums = np.append(np.uint64(0), np.cumsum(mixed * powers[: len(mixed)]))
        windows = sums[width:] - sums[:-width]
        hashes[first : first + _BATCH] = windows * inverses[: len(windows)]
    return hashes


def _twins(hashes: Hashes) -> tuple[Indices, Indices]:
    """Each window that has an earlier twin, in order, and the nearest such twin."""
    ordered = pl.Series(hashes).sort().to_numpy()  # three times as quick as numpy
    repeated = ordered[1:][ordered[1:] == ordered[:-1]]
    del ordered
    if not len(repeated):
        return np.zeros(0, np.int64), np.zeros(0, np.int64)
    at = np.flatnonzero(pl.Series(hashes).is_in(pl.Series(repeated).implode()).to_numpy())
    at = at[np.argsort(hashes[at], kind="stable")]
    same = np.diff(hashes[at]) == 0
    twin = np.full(len(hashes), -1)
    twin[at[1:][same]] = at[:-1][same]
    later = np.flatnonzero(twin >= 0)
    return later, twin[later]


def _join(later: Indices, lags: Indices, width: int) -> tuple[Indices, Indices, Indices]:
    """Windows in a row with one lag make one stretch."""
    opens = np.ones(len(later), np.bool_)
    opens[1:] = (np.diff(later) != 1) | (np.diff(lags) != 0)
    return later[opens], later[np.roll(opens, -1)] + width, lags[opens]


def _chance(
    signal: Signal, steps: Indices, first: Indices, stop: Indices, lag: Indices, shift: Floats
) -> Floats:
    """How likely this record is to hold such a match by luck, from how common each step is."""
    surprise = _surprise(steps)
    # Calm comes in spells, so staying calm is no evidence.
    surprise[1:][(steps[1:] == 0) & (steps[:-1] == 0)] = 0
    total = np.append(0.0, np.cumsum(surprise))
    # A cycle that goes round many times, as a timer's does, is no more evidence than one turn.
    evidence = total[np.minimum(stop - 1, first + lag)] - total[first]
    levels = np.rint(signal.values / signal.grain).astype(np.int64)
    evidence += np.where(shift == 0, _surprise(levels)[first], 0)
    pairs = len(signal) ** 2 / 2
    chance: Floats = np.exp(np.minimum(0, np.log(pairs) - evidence))
    return chance


def _surprise(items: Indices) -> Floats:
    """The logarithm of how rare each item is among them all."""
    counts = pl.DataFrame({"item": items}).select(pl.len().over("item")).to_series().to_numpy()
    surprise: Floats = np.log(len(items) / counts)
    return surprise
