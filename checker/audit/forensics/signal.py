"""One logged signal, and how it usually behaves."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np
import numpy.typing as npt

from checker.calculations.mass_flow.spans import Floats, Indices
from checker.frozen import Frozen

Flags = npt.NDArray[np.bool_]

_DIGITS = 8  # finer than any instrument, and coarser than the error of a mean or a conversion
_SAMPLE = 50_000  # readings that are enough to tell what is typical
_VARIED = 10  # different values
_RUN_WEIGHT = 5  # the most repeats that one run counts for, against a signal being lively
_MUCH = 0.15  # of the record


class Signal(Frozen):
    """The readings that are judged, with the blanks between them closed up."""

    slots: npt.NDArray[np.int32]
    values: Floats
    hours_each: float  # the time that one reading stands for
    grain: float  # values nearer than this are the same value
    shortest: int  # readings in the shortest stretch that is looked for
    usual_share: float  # of the readings: those that stand in a usual run or a shorter one

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def resolution(self) -> float:
        return resolution_of(self.values)

    @cached_property
    def varied(self) -> bool:
        return len(np.unique(np.rint(sample(self.values) / self.grain))) >= _VARIED

    @cached_property
    def repeats(self) -> Flags:
        """Whether each reading after the first is the same as the one before it."""
        repeats: Flags = self.steps() == 0
        return repeats

    def steps(self) -> Indices:
        """From each reading to the next, in grains."""
        steps = np.diff(self.values)
        steps /= self.grain
        return np.rint(steps, out=steps).astype(np.int64)

    def without(self, first: Indices, stop: Indices) -> "Signal":
        if not len(first):
            return self
        edges = np.zeros(len(self) + 1, np.int8)
        edges[first] += 1
        edges[stop] -= 1
        kept = np.cumsum(edges[:-1], dtype=np.int8) == 0
        return replace(self, slots=self.slots[kept], values=self.values[kept])

    def usual_run(self, holds: Flags, own: Indices) -> Indices:
        """How long a pattern usually holds in this signal, to set against each of `own`.

        `holds` says at each reading whether the pattern went on, and `own` has the lengths of
        the runs in question. Where the signal is lively, no long run counts as usual, so that
        several cannot excuse each other. In a calm signal they may be its nature: only the run in
        question is left out, and not even that where long runs fill much of the record.
        """
        first, stop = true_runs(holds)
        lengths, counts = np.unique(stop - first, return_counts=True)
        breaks = len(holds) - int(lengths @ counts)
        long = lengths >= self.shortest - 2
        filled = int(lengths[long] @ counts[long])
        left_out = own * (filled < _MUCH * len(holds))
        lively = breaks > np.minimum(lengths, _RUN_WEIGHT) @ counts
        # A few values that flicker between long rests are a coarse signal, and not a lively one.
        if lively and (self.varied or 2 * filled < len(holds)):
            counts, left_out = counts * ~long, np.zeros_like(own)
        lengths = np.append(0, lengths)
        up_to = np.cumsum(np.append(breaks, lengths[1:] * counts))
        wanted = self.usual_share * (up_to[-1] - left_out)
        below = lengths[np.searchsorted(up_to, wanted)]
        beyond = lengths[np.searchsorted(up_to, wanted + left_out)]
        usual: Indices = np.where(below < left_out, below, beyond).clip(min=1)
        return usual


def chance_of_runs(holds: Flags, lengths: Indices) -> Floats:
    """How likely luck is to make each of these runs, from how often the pattern holds elsewhere."""
    inside = lengths.sum()
    share = (np.count_nonzero(holds) - inside + 1) / (len(holds) - inside + 1)
    chance: Floats = np.minimum(1.0, len(holds) * np.clip(share, 0, 1) ** lengths)
    return chance


def sample(values: Floats) -> Floats:
    return values[:: 1 + len(values) // _SAMPLE]


def grain_of(values: Floats) -> float:
    size = float(np.quantile(np.abs(sample(values)), 0.9)) if len(values) else 0.0
    return math.pow(10, math.floor(math.log10(max(size, 1e-30))) - _DIGITS + 1)


def resolution_of(values: Floats) -> float:
    """The step that values are rounded to. A few unrounded ones among them do not hide it."""
    grain = grain_of(values)
    spacings = np.diff(np.unique(sample(values)))
    spacings = spacings[spacings > grain]
    return float(np.quantile(spacings, 0.1, method="lower")) if len(spacings) else 0.0


def true_runs(flags: Flags) -> tuple[Indices, Indices]:
    """The first index of each run of true, and the index after its last."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return edges[::2], edges[1::2]
