"""Account for the difference between a claim and the recomputed figure."""

from collections.abc import Iterator
from typing import Any

from checker.audit.claim.differences import blank_intervals, largest_differences, rounding_of
from checker.audit.claim.mistakes import known_mistakes
from checker.audit.claim.search import Search, Target
from checker.audit.claim.trial import Mistakes, Trial
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.claims import COLUMN, Scope, find_scopes
from checker.result.claims import Cause, Claim, ClaimedFigure, Explanation

# A total is one number, which enough mistakes would reproduce by luck. A column is many.
_MOST_FOR_A_TOTAL, _MOST_FOR_A_COLUMN = 2, 3


def explain(calculation: StreamCalculation, claim: Claim) -> Claim:
    """Return the claim with the known mistakes that reproduce its totals, and each of its parts."""
    whole, *scopes = find_scopes(calculation)
    stated = whole.tonnes()  # the other figures are sums of parts, which are explained one by one
    found = _explain(whole, [figure for figure in claim.figures if figure.figure in stated])
    tried, parts = found.get("mistakes_tried", []), []
    for scope, part in zip(scopes, claim.parts, strict=True):
        own = _explain(scope, part.figures)
        tried = [*tried, *own.pop("mistakes_tried", [])]
        parts.append(part.model_copy(update=own))
    if not stated:
        found["explained_by"] = list(dict.fromkeys(i for p in parts for i in p.explained_by))
    found |= {"parts": parts, "mistakes_tried": list(dict.fromkeys(tried))}
    return claim.model_copy(update=found)


def _explain(scope: Scope, figures: list[ClaimedFigure]) -> dict[str, Any]:
    """Return the fields that explain these figures. There are none if they all agree."""
    calculation = scope.calculation
    tolerance = calculation.setting.pack.value("claim_tolerance")
    compared = {f.figure: f for f in figures if f.recomputed_t is not None}
    differing = [name for name, figure in compared.items() if not _agrees(figure, tolerance)]
    if not differing:
        return {}
    trial, by_column = Trial.of(calculation), COLUMN in differing
    search = Search(trial, known_mistakes(scope, by_column), tolerance)
    found: dict[str, Any] = {"mistakes_tried": [mistake.id for mistake in search.mistakes]}
    if by_column:
        found["largest_differences"] = largest_differences(calculation)
        found |= blank_intervals(calculation)
    rounding = 0.0
    if COLUMN in compared:
        rounding = rounding_of(calculation) * calculation.intervals["claimed_flow"].count()
    for names in _choices(list(compared), differing):
        target = Target(
            claimed={name: compared[name].claimed_t for name in names},
            recomputed={name: compared[name].recomputed_t or 0.0 for name in names},
            rounding=rounding,
        )
        if fits := search.fits(target, _MOST_FOR_A_COLUMN if by_column else _MOST_FOR_A_TOTAL):
            explanation = _share_out(trial, target, fits, [n for n in differing if n not in names])
            ids = [cause.id for cause in explanation.causes]
            return found | {"explained_by": ids, "explanation": explanation}
    return found


def _agrees(figure: ClaimedFigure, tolerance: float) -> bool:
    return figure.share is not None and round(abs(figure.share), 12) <= tolerance


def _choices(compared: list[str], differing: list[str]) -> Iterator[list[str]]:
    """Yield the sets of figures to reproduce: first all of them, and last each one alone.

    No total is explained on its own against the evidence of a column that differs too.
    """
    alone = [COLUMN] if COLUMN in differing else differing
    choices = [compared, differing, *([name] for name in alone)]
    yield from map(list, dict.fromkeys(map(tuple, choices)))


def _share_out(trial: Trial, target: Target, fits: list[Mistakes], rest: list[str]) -> Explanation:
    """Give each mistake the tonnes that it adds to those before it, so that the shares add up."""
    best, before = fits[0], target.recomputed
    causes = []
    for count, mistake in enumerate(best, 1):
        after = trial.run(best[:count]).totals
        tonnes = {name: after[name] - before[name] for name in target.claimed}
        causes.append(Cause(id=mistake.id, text=mistake.text, tonnes=tonnes))
        before = after
    ids = dict.fromkeys(tuple(mistake.id for mistake in mistakes) for mistakes in fits)
    return Explanation(
        causes=causes,
        left_over_t={name: tonnes - before[name] for name, tonnes in target.claimed.items()},
        by_interval=COLUMN in target.claimed,
        also_fit=[list(others) for others in ids][1:],
        unexplained=rest,
    )
