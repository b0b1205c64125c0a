"""Recognise a test run that is listed again, whole or with small changes.

Ids and times are left out of the comparison, because they are the first things that a copy changes.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from operator import eq

from checker.calculations.kilns.runs import WorkedRun


def mark_repeats(family: Sequence[WorkedRun]) -> None:
    """Fill `same_as` and `same_share` for each run that has the data of an earlier one."""
    data = [_data(run) for run in family]
    counts, first = Counter(data), dict[Hashable, WorkedRun]()
    for run, own in zip(family, data, strict=True):
        if (earlier := first.setdefault(own, run)) is not run:
            run.row |= {"same_as": earlier.row["run"], "same_share": counts[own] / len(family)}


def mark_similar(runs: Sequence[WorkedRun]) -> None:
    """Fill `similar_to` and `similar_share` from the earlier run that shares most analyses."""
    tested = [run for run in runs if run.readings and run.row["counted"]]
    for index, run in enumerate(tested[1:], 1):
        nearest = max(tested[:index], key=lambda earlier: _share_alike(run, earlier))
        run.row["similar_to"] = "run {run} of {family}".format_map(nearest.row)
        run.row["similar_share"] = _share_alike(run, nearest)


def _data(run: WorkedRun) -> Hashable:
    size = run.row["dry_wood"] if run.readings else run.row["factor"]
    return f"{size or 0:.9g}", *sorted(run.readings)


def _share_alike(run: WorkedRun, other: WorkedRun) -> float:
    """Return the share of analyses that are equal, counting from the start or from the end."""
    forward = sum(map(eq, run.readings, other.readings))
    backward = sum(map(eq, reversed(run.readings), reversed(other.readings)))
    return max(forward, backward) / min(len(run.readings), len(other.readings))
