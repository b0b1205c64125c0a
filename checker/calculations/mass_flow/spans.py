"""Arithmetic on runs of intervals, for any number of runs at once."""

import numpy as np
import numpy.typing as npt
import polars as pl

Indices = npt.NDArray[np.int64]
Floats = npt.NDArray[np.float64]


def runs(mask: pl.Series) -> tuple[Indices, Indices]:
    """Return the first index of each run of true, and the index after its last."""
    edges = np.flatnonzero(np.diff(mask.fill_null(False).to_numpy(), prepend=False, append=False))
    return edges[::2], edges[1::2]


def span_sums(values: pl.Series, first: Indices, stop: Indices) -> Floats:
    """Return the sum of each slice. Slices may overlap or overhang the ends, and NULL is 0.

    Each slice is summed on its own: in a running total, one wild reading would blur every
    later sum.
    """
    if not len(first) or not len(values):
        return np.zeros(len(first))
    first, stop = np.clip(first, 0, len(values)), np.clip(stop, 0, len(values))
    lengths = np.maximum(stop - first, 0)
    if 0 < lengths.sum() < len(values) / 4:  # such as gaps, so the rest need not be looked at
        ends = np.cumsum(lengths)
        values = values.gather(np.arange(ends[-1]) + np.repeat(stop - ends, lengths))
        first, stop = ends - lengths, ends
    numbers = values.fill_null(False if values.dtype == pl.Boolean else 0).to_numpy()
    # reduceat takes no index past the last, so the last value is added on its own.
    last = len(values) - 1
    edges = np.minimum(np.column_stack([first, stop]), last)
    sums = np.add.reduceat(numbers, edges.ravel(), dtype=np.float64)[::2]
    sums = np.where(edges[:, 1] > first, sums, 0.0)
    return sums + np.where((first <= last) & (stop > last), numbers[last], 0.0)


def span_of(size: int, first: Indices, stop: Indices) -> pl.Series:
    """Return the number of the span that holds each index, or NULL. The spans are in order."""
    bounds = np.clip(np.concatenate([[0], np.column_stack([first, stop]).ravel(), [size]]), 0, size)
    labels = np.full(len(bounds) - 1, -1, np.int32)
    labels[1::2] = np.arange(len(first))
    return pl.Series(np.repeat(labels, np.diff(bounds))).replace(-1, None).cast(pl.UInt32)


def in_any_span(size: int, first: Indices, stop: Indices) -> pl.Series:
    """Return whether each index lies in any of the spans, which may overlap and be in any order."""
    changes = np.zeros(size + 1, np.int32)
    np.add.at(changes, np.clip(first, 0, size), 1)
    np.add.at(changes, np.clip(stop, 0, size), -1)
    return pl.Series(np.cumsum(changes[:-1], dtype=np.int32) > 0)


def bounds(frame: pl.DataFrame) -> tuple[Indices, Indices]:
    """Return the `first` and `stop` slots of a table of spans."""
    return frame["first"].cast(pl.Int64).to_numpy(), frame["stop"].cast(pl.Int64).to_numpy()


def bounds_among(slots: pl.Series, frame: pl.DataFrame) -> tuple[Indices, Indices]:
    """Return where each span starts and stops within a selection of the slots."""
    first, stop = bounds(frame)
    return np.searchsorted(slots.to_numpy(), first), np.searchsorted(slots.to_numpy(), stop)
