"""Find the fewest mistakes that reproduce a claim."""

import math
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import combinations

import numpy as np
import polars as pl

from checker.audit.claim.mistakes import CLAIMED, MASS, Mistake
from checker.audit.claim.trial import Mistakes, Outcome, Trial, factor_on_total
from checker.calculations.mass_flow.claims import COLUMN
from checker.calculations.mass_flow.spans import Floats
from checker.frozen import Frozen

_SAMPLE = 5_000  # the number of intervals on which every set of mistakes is tried first
# A set may miss the claim by this further share on the sample, and still be tried in full.
_SLACK, _PATCHY_SLACK = 0.0005, 0.015
_MOST_TRIED_IN_FULL = 6
# Among so many pairs, one often comes near a total by luck. A pair with a weak mistake
# gets this share of the tolerance.
_WEAK_PAIR_SHARE = 0.1


class Target(Frozen):
    """The claimed figures that a set of mistakes must reproduce, all at once."""

    claimed: Mapping[str, float]
    recomputed: Mapping[str, float]
    rounding: float  # the most that the rounding of a column of F adds to its scatter

    def miss(self, outcome: Outcome) -> float:
        """Return the largest share by which an outcome misses any of the claimed figures."""
        misses = [(name, abs(outcome.totals[name] - t)) for name, t in self.claimed.items()]
        if COLUMN in self.claimed:
            misses.append((COLUMN, outcome.scatter - self.rounding))
        # A claim of nothing is reproduced by any mistake that is large enough, and so by none.
        shares = [t / abs(self.claimed[n]) if self.claimed[n] else math.inf for n, t in misses]
        return math.inf if any(map(math.isnan, shares)) else max(shares)


class Search:
    def __init__(self, trial: Trial, mistakes: list[Mistake], tolerance: float) -> None:
        self.trial, self.mistakes, self.tolerance = trial, mistakes, tolerance
        self.stride = _prime_from(trial.frame.height // _SAMPLE + 1)
        self.sample = trial.sampled(self.stride)
        self._worked: dict[tuple[Mistake, ...], dict[str, Floats]] = {}

    def fits(self, target: Target, most: int) -> list[Mistakes]:
        """Return the smallest sets of up to `most` mistakes that fit, the nearest first."""
        for size in range(1, most + 1):
            rough = {m: target.miss(self._estimate(m, target)) for m in self._sets(size)}
            near = [m for m in _nearest_first(rough) if rough[m] <= self._reach(m, target)]
            exact = {m: target.miss(self.trial.run(m)) for m in near[:_MOST_TRIED_IN_FULL]}
            if found := [m for m in _nearest_first(exact) if exact[m] <= self._allowed(m, target)]:
                return list(found)
        return []

    def _reach(self, mistakes: Mistakes, target: Target) -> float:
        patchy = any(mistake.patchy for mistake in mistakes)
        slack = 1e-9 if self.stride == 1 else _PATCHY_SLACK if patchy else _SLACK
        return self._allowed(mistakes, target) + slack

    def _allowed(self, mistakes: Mistakes, target: Target) -> float:
        far_fetched = len(mistakes) > 1 and any(mistake.weak for mistake in mistakes)
        strict = far_fetched and COLUMN not in target.claimed
        return self.tolerance * (_WEAK_PAIR_SHARE if strict else 1)

    def _sets(self, size: int) -> Iterator[tuple[Mistake, ...]]:
        for mistakes in combinations(self.mistakes, size):
            if len({mistake.id for mistake in mistakes}) == size:
                yield mistakes

    def _estimate(self, mistakes: tuple[Mistake, ...], target: Target) -> Outcome:
        """Estimate an outcome from the sample. A mere factor needs no new calculation."""
        deep = tuple(m for m in mistakes if m.method or m.readings or m.outcome)
        columns = self._work(deep)
        factor = math.prod(mistake.factor for mistake in mistakes if mistake not in deep)
        # Values taken over from the claim already have every factor in them.
        mass = columns["mass"] * np.where(columns["taken_over"], 1.0, factor)
        sums = _sums(mass, columns)
        totals = {}
        for name, recomputed in target.recomputed.items():
            # What is known for all intervals sets the scale: the sample gives only a ratio.
            if name == COLUMN:
                totals[name] = sums["mass"] * self._scale(target.claimed[name], "claimed")
            else:
                scale = self._scale(recomputed, name) * factor_on_total(mistakes, name)
                totals[name] = sums[name] * scale
        scatter = float(np.abs(columns["claimed"] - mass).sum()) * self.stride
        return Outcome(totals, scatter)

    def _scale(self, whole: float, name: str) -> float:
        return whole / self._as_recomputed[name] if self._as_recomputed[name] else self.stride

    @cached_property
    def _as_recomputed(self) -> dict[str, float]:
        columns = self._work(())
        return _sums(columns["mass"], columns) | {"claimed": float(columns["claimed"].sum())}

    def _work(self, mistakes: tuple[Mistake, ...]) -> dict[str, Floats]:
        if mistakes not in self._worked:
            frame = self.sample.intervals(mistakes).select(
                "mass", "credit", "efficiency", claimed=CLAIMED, taken_over=MASS.eq(CLAIMED)
            )
            columns = frame.cast(pl.Float64).fill_null(0).collect().iter_columns()
            self._worked[mistakes] = {column.name: column.to_numpy() for column in columns}
        return self._worked[mistakes]


def _sums(mass: Floats, columns: Mapping[str, Floats]) -> dict[str, float]:
    creditable = mass * columns["credit"]
    amounts = {"mass": mass, "creditable": creditable}
    amounts["destroyed"] = creditable * columns["efficiency"]
    return {name: float(tonnes.sum()) for name, tonnes in amounts.items()}


def _nearest_first(misses: Mapping[tuple[Mistake, ...], float]) -> list[tuple[Mistake, ...]]:
    """Sets that come equally near keep their order, which is the likeliest first."""
    return sorted(misses, key=lambda mistakes: round(misses[mistakes], 9))


def _prime_from(number: int) -> int:
    """A prime stride does not fall in step with the hours of the day."""
    if number == 1:
        return 1
    number = max(number, 7)
    while any(number % divisor == 0 for divisor in range(2, math.isqrt(number) + 1)):
        number += 1
    return number
