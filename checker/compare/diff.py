"""Find what changed between two results: the inputs, the rules, the tonnes and the findings."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Literal

from checker.report.period import period_of
from checker.result import Result
from checker.result.base import Part
from checker.result.findings import Finding, Verdict
from checker.result.reductions import Reductions, Totals

# Sums may be added up in another order on another machine.
_RELATIVE, _ABSOLUTE = 1e-9, 1e-9
PACK_TEXT = "the text of the rules"
TOTAL = "Total"

Figures = dict[tuple[str, str, str], float | None]  # by subject, figure and unit


class Change(Part):
    """Something that differs. `old` or `new` is None where that result does not have it."""

    what: str
    old: str | None
    new: str | None


class Move(Part):
    """A figure that differs between the two results."""

    subject: str  # a stream, a vintage, or "Total" for the sum of the vintages
    figure: str
    unit: str
    old: float | None
    new: float | None


class FindingChange(Part):
    """What became of some episodes of one finding.

    `opened`, `changed` and `gone` follow from the data, and `closed` and `reopened` from the
    verifier's responses.
    """

    id: str  # of the group
    change: Literal["opened", "gone", "closed", "reopened", "changed"]
    rule: str
    title: str
    stream: str | None
    subject: str | None
    episodes: list[str]
    whole: bool  # these are all of the group's episodes
    number: str = ""  # such as "CAR 1", in the new result or, for one that is gone, in the old
    headline: str = ""  # what happened, in one sentence


class Diff(Part):
    """All that changed from an old result to a new one."""

    format: int = 1
    old_verdict: Verdict
    new_verdict: Verdict
    about: list[Change]  # the project's name and period, and ghgcheck's version
    inputs: list[Change]  # SHA-256, by file
    rules: list[Change]
    tonnes: list[Move]  # the reductions first, and then the streams
    findings: list[FindingChange]


def compare(old: Result, new: Result) -> Diff:
    before, after = _tonnes(old), _tonnes(new)
    return Diff(
        old_verdict=old.verdict,
        new_verdict=new.verdict,
        about=_changes(_about(old), _about(new)),
        inputs=_changes(_inputs(old), _inputs(new)),
        rules=_changes(_rules(old), _rules(new)),
        tonnes=[
            Move(
                subject=key[0], figure=key[1], unit=key[2], old=before.get(key), new=after.get(key)
            )
            for key in before | after
            if not same_number(before.get(key), after.get(key))
        ],
        findings=list(_finding_changes(old, new)),
    )


def same_number(one: float | None, other: float | None) -> bool:
    if one is None or other is None:
        return one is other
    return math.isclose(one, other, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE)


def _changes(old: Mapping[str, str], new: Mapping[str, str]) -> list[Change]:
    return [
        Change(what=name, old=old.get(name), new=new.get(name))
        for name in {**old, **new}
        if old.get(name) != new.get(name)
    ]


def _about(result: Result) -> dict[str, str]:
    project = result.project
    return {"project": project.name, "period": period_of(project), "ghgcheck": result.version}


def _inputs(result: Result) -> dict[str, str]:
    """Return each input's SHA-256. A renamed project file counts as the same input."""
    return {
        "the project file" if source.file == result.project.file else source.file: source.sha256
        for source in result.inputs
    }


def _rules(result: Result) -> dict[str, str]:
    """Return what identifies the rules. A pack is known by its text, wherever it is kept."""
    standards = [result.standard, *result.further_standards]
    rules = {
        "standard": ", ".join(standard.id for standard in standards),
        PACK_TEXT: " ".join(pack.sha256 for standard in standards for pack in standard.packs),
    }
    for standard in standards:
        prefix = "" if standard is result.standard else f"{standard.id}: "
        rules |= {prefix + parameter.name: parameter.value for parameter in standard.parameters}
    return rules


def _tonnes(result: Result) -> Figures:
    figures = _reductions(result.reductions) if result.reductions else {}
    for stream in result.streams:
        unit = f"t {stream.gas}"
        for name in ("mass", "creditable", "destroyed", "uncertainty"):
            figures[stream.id, name, unit] = getattr(stream, f"{name}_t")
        figures[stream.id, "CO2 equivalent", "tCO2e"] = stream.co2e_t
        figures[stream.id, "emissions from flaring", "tCO2e"] = stream.flare_emissions_t
        for claimed in stream.claim.figures:
            figures[stream.id, f"claimed {claimed.figure}", unit] = claimed.claimed_t
    return figures


def _reductions(reductions: Reductions) -> Figures:
    """The total is always listed, so that it can be compared when the vintages have changed."""
    parts: dict[str, Totals] = {TOTAL: reductions}
    if len(reductions.vintages) > 1:
        parts |= {vintage.id: vintage for vintage in reductions.vintages}
    return {
        (subject, name, "tCO2e"): amount
        for subject, part in parts.items()
        for name, amount in {
            "reductions": part.reductions_t,
            "baseline": part.baseline_t,
            "project": part.project_t,
            "leakage": part.leakage_t,
            "claimed reductions": part.claimed_t,
        }.items()
    }


def _finding_changes(old: Result, new: Result) -> Iterator[FindingChange]:
    before, after = ({finding.id: finding for finding in r.findings} for r in (old, new))
    sizes = [{group.id: group.episodes for group in r.finding_groups} for r in (old, new)]
    groups = {group.id: group for result in (old, new) for group in result.finding_groups}
    found: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for name, finding in (before | after).items():
        if change := _change(before.get(name), after.get(name)):
            found[change, finding.group].append(finding)
    order = ("opened", "reopened", "changed", "closed", "gone")
    for change, group in sorted(found, key=lambda key: order.index(key[0])):
        episodes = found[change, group]
        told = episodes[0] if len(episodes) == 1 else groups[group]
        yield FindingChange.model_validate(
            {name: getattr(episodes[0], name) for name in ("rule", "title", "stream", "subject")}
            | {
                "id": group,
                "change": change,
                "episodes": [episode.id for episode in episodes],
                "whole": all(size.get(group, 0) <= len(episodes) for size in sizes),
                "number": episodes[0].number,
                "headline": told.headline or episodes[0].message.removesuffix("."),
            }
        )


def _change(old: Finding | None, new: Finding | None) -> str | None:
    if old is None:
        return "closed" if new and new.closed else "opened"
    if new is None:
        return "gone"
    if old.closed != new.closed:
        return "closed" if new.closed else "reopened"
    return "changed" if old.substance != new.substance else None
