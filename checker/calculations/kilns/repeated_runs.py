"""Recognise a test run that is listed again, whole or with small changes.

Ids and times are left out of the comparison, because they are the first things that a copy changes.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from contextlib import suppress
from itertools import pairwise
from operator import eq, itemgetter
from statistics import StatisticsError, correlation

from checker.calculations.kilns.runs import WorkedRun


def mark_repeats(family: Sequence[WorkedRun]) -> None:
    """Fill `same_as` and `same_share` for each run that has the data of an earlier one."""
    data = [_data(run) for run in family]
    counts, first = Counter(data), dict[Hashable, WorkedRun]()
    for run, own in zip(family, data, strict=True):
        if (earlier := first.setdefault(own, run)) is not run:
            run.row |= {"same_as": earlier.row["run"], "same_share": counts[own] / len(family)}


def mark_similar(runs: Sequence[WorkedRun], fewest_analyses: float) -> None:
    """Name for each run the earlier one that shares most analyses, and the one most in step."""
    tested = [run for run in runs if run.readings and run.row["counted"]]
    for index, run in enumerate(tested[1:], 1):
        earlier = {"run {run} of {family}".format_map(e.row): e for e in tested[:index]}
        alike = {name: _share_alike(run, other) for name, other in earlier.items()}
        in_step = {name: _in_step(run, other, fewest_analyses) for name, other in earlier.items()}
        row = run.row
        row["similar_to"], row["similar_share"] = max(alike.items(), key=itemgetter(1))
        row["in_step_with"], row["correlation"] = max(in_step.items(), key=itemgetter(1))


def _data(run: WorkedRun) -> Hashable:
    size = run.row["dry_wood"] if run.readings else run.row["factor"]
    return f"{size or 0:.9g}", *sorted(run.readings)


def _share_alike(run: WorkedRun, other: WorkedRun) -> float:
    """Return the share of analyses that are equal, counting from the start or from the end."""
    forward = sum(map(eq, run.readings, other.readings))
    backward = sum(map(eq, reversed(run.readings), reversed(other.readings)))
    return max(forward, backward) / min(len(run.readings), len(other.readings))


def _in_step(run: WorkedRun, other: WorkedRun, fewest_analyses: float) -> float:
    """Return the correlation between two runs' changes of methane from one analysis to the next.

    It is 1 for a copy that was scaled or shifted. The readings themselves would not do, since
    every firing follows much the same curve. Runs that are too short to tell give 0.
    """
    pairs = list(zip(run.analyses, other.analyses, strict=False))
    changes = [
        [later["methane"] - first["methane"] for first, later in pairwise(analyses)]
        for analyses in zip(*pairs, strict=True)
    ]
    with suppress(StatisticsError):  # a reading that never changes has no correlation
        if len(pairs) >= fewest_analyses:
            return correlation(*changes)
    return 0.0
