"""Account for the difference between a claim and the recomputed figure."""

from collections.abc import Iterator

import polars as pl

from checker.audit.claim.mistakes import MASS, known_mistakes
from checker.audit.claim.search import Search, Target
from checker.audit.claim.trial import COLUMN, Bench, Mistakes, difference
from checker.audit.forensics.signal import resolution_of
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.result.claims import Cause, Claim, ClaimedFigure, Difference, Explanation
from checker.result.findings import Rows

# A total is one number, which enough mistakes would reproduce by luck. A column is many.
_MOST_FOR_A_TOTAL, _MOST_FOR_A_COLUMN = 2, 3
_LISTED_INTERVALS = 10


def explain(calculation: StreamCalculation, figures: list[ClaimedFigure]) -> Claim:
    tolerance = calculation.setting.pack.value("claim_tolerance")
    compared = {f.figure: f for f in figures if f.recomputed_t is not None}
    differing = [name for name, figure in compared.items() if not _agrees(figure, tolerance)]
    if not differing:
        return Claim(figures=figures)
    bench, by_column = Bench.of(calculation), COLUMN in differing
    search = Search(bench, known_mistakes(calculation, by_column), tolerance)
    claim = Claim(
        figures=figures,
        mistakes_tried=list(dict.fromkeys(mistake.id for mistake in search.mistakes)),
        largest_differences=_largest_differences(calculation) if by_column else [],
    )
    rounding = _rounding(calculation) if COLUMN in compared else 0.0
    for names in _choices(list(compared), differing):
        target = Target(
            claimed={name: compared[name].claimed_t for name in names},
            recomputed={name: compared[name].recomputed_t or 0.0 for name in names},
            rounding=rounding,
        )
        if fits := search.fits(target, _MOST_FOR_A_COLUMN if by_column else _MOST_FOR_A_TOTAL):
            explanation = _account(bench, target, fits, [n for n in differing if n not in names])
            ids = [cause.id for cause in explanation.causes]
            return claim.model_copy(update={"explained_by": ids, "explanation": explanation})
    return claim


def _agrees(figure: ClaimedFigure, tolerance: float) -> bool:
    return figure.share is not None and round(abs(figure.share), 12) <= tolerance


def _choices(compared: list[str], differing: list[str]) -> Iterator[list[str]]:
    """The figures to reproduce: all if that can be done, or else the one that says most.

    No total is explained on its own against the evidence of a column that differs too.
    """
    alone = [COLUMN] if COLUMN in differing else differing
    choices = [compared, differing, *([name] for name in alone)]
    yield from map(list, dict.fromkeys(map(tuple, choices)))


def _rounding(calculation: StreamCalculation) -> float:
    claimed = calculation.intervals["claimed_flow"].drop_nulls().to_numpy()
    # A column with few values shows no rounding: the steps between them are the plant's own.
    step = min(resolution_of(claimed), 1.0)
    return step / 2 * len(claimed) * calculation.setting.grid.hours / 1000


def _account(bench: Bench, target: Target, fits: list[Mistakes], rest: list[str]) -> Explanation:
    """Each mistake accounts for what it adds to those before it, so that the parts add up."""
    best, before = fits[0], target.recomputed
    causes = []
    for count, mistake in enumerate(best, 1):
        after = bench.run(best[:count]).totals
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


def _largest_differences(calculation: StreamCalculation) -> list[Difference]:
    frame = calculation.intervals
    claimed_mass = pl.col("claimed_flow") * pl.col("hours") / 1000
    sizes = frame.lazy().select(MASS, claimed_mass=claimed_mass)
    largest = (
        sizes.select(difference_t=difference())
        .with_row_index()
        .filter(pl.col("difference_t") != 0)
        .top_k(_LISTED_INTERVALS, by=[pl.col("difference_t").abs(), "index"], reverse=[False, True])
        .sort(pl.col("difference_t").abs(), "index", descending=[True, False])
        .collect()
    )
    rows = frame[largest["index"]].select(
        *("start", "end", "status", "reason", largest["difference_t"]),
        claimed_kg_h="claimed_flow",
        recomputed_kg_h="mass_flow",
    )
    trace = calculation.log.trace
    differences = []
    for row in rows.iter_rows(named=True):
        first, stop = (trace["start"].search_sorted(row[end], "left") for end in ("start", "end"))
        logged = trace[first:stop].group_by("file", maintain_order=True)
        places = logged.agg(first=pl.min("row"), last=pl.max("row")).iter_rows(named=True)
        differences.append(Difference(**row, sources=[Rows(**place) for place in places]))
    return differences
