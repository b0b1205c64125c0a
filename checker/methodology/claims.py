"""Set claimed reductions beside the recomputed ones, and find the mistakes that explain them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from checker.frozen import Frozen
from checker.methodology.reductions import add_up
from checker.methodology.sheet import Sheet
from checker.result.claims import Cause, Claim, ClaimedFigure, Explanation
from checker.result.reductions import whole_tonnes

TOTAL = "reductions"  # the name of a claim for the whole period; a vintage goes by its id
# With more at once, some set of mistakes would fit almost any single number by chance.
_MOST_FOR_ONE_FIGURE, _MOST_FOR_SEVERAL = 2, 3

Tonnes = dict[str, float | None]  # the reductions of each vintage, by its id


class ClaimedReductions(Frozen):
    """What a project claims, with the worked vintages that the claim is held against."""

    claimed: Mapping[str, float]  # for the total, or for one or more vintages
    sheets: Mapping[str, Sheet]  # by vintage
    tolerance: float  # the share within which two figures agree
    materiality: float | None

    @property
    def total(self) -> float:
        return math.fsum(self.claimed.values())

    def rows(self) -> list[dict[str, Any]]:
        """Return the rows of the table `claims`.

        The total needs no row where every vintage has one, and would repeat their findings.
        """
        claimed = dict(self.claimed)
        if claimed.keys() != self.sheets.keys():
            claimed[TOTAL] = self.total
        rows = []
        for name, tonnes in claimed.items():
            figure = self._figure(name, tonnes)
            over = figure.difference_t
            unbounded = None if over is None else math.copysign(math.inf, over)
            rows.append(
                {
                    "subject": "the whole period" if name == TOTAL else name,
                    "claimed": tonnes,
                    "recomputed": figure.recomputed_t,
                    "overclaimed": over,
                    "correction": None if over is None else -over,
                    "excess": unbounded if figure.share is None else figure.share,
                    "materiality": self.materiality,
                }
            )
        return rows

    def claim(self) -> Claim:
        """Return the claimed figures and, if they differ, the fewest mistakes that give them."""
        shown = {TOTAL: self.total} | (dict(self.claimed) if len(self.sheets) > 1 else {})
        figures = [self._figure(name, tonnes) for name, tonnes in shown.items()]
        right = self._reductions(())
        if None in right.values() or self._misfit(right) is not None:
            return Claim(figures=figures)
        mistakes = next(iter(self.sheets.values())).equations.pack.text.mistakes
        tried = [mistake.text for mistake in mistakes.values()]
        fits = self._smallest_sets(list(mistakes))
        if not fits:
            return Claim(figures=figures, mistakes_tried=tried)

        causes, before = [], right
        for count, name in enumerate(fits[0], 1):
            after = self._reductions(fits[0][:count])
            adds = {f: (_of(after, f) or 0.0) - (_of(before, f) or 0.0) for f in shown}
            causes.append(Cause(id=name, text=mistakes[name].text, tonnes=adds))
            before = after
        explanation = Explanation(
            causes=causes,
            left_over_t={f: tonnes - (_of(before, f) or 0.0) for f, tonnes in shown.items()},
            by_interval=False,
            also_fit=[list(names) for names in fits[1:]],
        )
        return Claim(
            figures=figures,
            explained_by=list(fits[0]),
            explanation=explanation,
            mistakes_tried=tried,
        )

    def _figure(self, name: str, claimed: float) -> ClaimedFigure:
        recomputed = _of({id: s.total("reductions") for id, s in self.sheets.items()}, name)
        difference = share = material = None
        if recomputed is not None:
            difference = claimed - recomputed
            share = difference / abs(recomputed) if recomputed else None if difference else 0.0
            if self.materiality is not None:
                material = share is None or round(abs(share), 10) > self.materiality
        return ClaimedFigure(
            figure=name,
            claimed_t=claimed,
            recomputed_t=recomputed,
            difference_t=difference,
            share=share,
            materiality=self.materiality,
            material=material,
        )

    def _reductions(self, mistakes: Sequence[str]) -> Tonnes:
        """Return each vintage's reductions as someone who made these mistakes would find them."""
        tonnes = {}
        for id, sheet in self.sheets.items():
            uses = {k: f for name in mistakes for k, f in sheet.equations.mistakes[name].items()}
            tonnes[id] = (sheet.with_formulas(uses) if uses else sheet).total("reductions")
        return tonnes

    def _misfit(self, tonnes: Tonnes) -> float | None:
        """Return how far these reductions are from the claim, or None if they do not give it.

        A claim that is the reductions rounded down to whole tonnes is given exactly.
        """
        whole: Tonnes = {id: whole_tonnes(value) for id, value in tonnes.items()}
        misfit = 0.0
        for name, claimed in self.claimed.items():
            found = _of(tonnes, name)
            if found is None:
                return None
            if claimed != _of(whole, name):
                if abs(claimed - found) > self.tolerance * abs(found):
                    return None
                misfit += abs(claimed - found)
        return misfit

    def _smallest_sets(self, names: list[str]) -> list[tuple[str, ...]]:
        """Return the sets of the least size that reproduce the claim, the nearest first."""
        right = self._reductions(())
        names = [name for name in names if self._reductions([name]) != right]
        most = _MOST_FOR_ONE_FIGURE if len(self.claimed) == 1 else _MOST_FOR_SEVERAL
        for size in range(1, most + 1):
            misfits = {c: self._misfit(self._reductions(c)) for c in self._sets(names, size)}
            if fits := {chosen: misfit for chosen, misfit in misfits.items() if misfit is not None}:
                return sorted(fits, key=fits.__getitem__)
        return []

    def _sets(self, names: list[str], size: int) -> Iterator[tuple[str, ...]]:
        """Two mistakes that replace the same name, such as two wrong GWPs, exclude each other."""
        mistakes = next(iter(self.sheets.values())).equations.mistakes
        for chosen in combinations(names, size):
            replaced = [key for name in chosen for key in mistakes[name]]
            if len(set(replaced)) == len(replaced):
                yield chosen


def _of(tonnes: Tonnes, figure: str) -> float | None:
    return add_up(tonnes.values()) if figure == TOTAL else tonnes[figure]
