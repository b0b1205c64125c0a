"""What changed between two results: inputs, rules, tonnes and findings."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Literal

from checker.result import Result
from checker.result.base import Part
from checker.result.findings import Finding, Verdict

# Sums may be added up in another order on another machine.
_RELATIVE, _ABSOLUTE = 1e-9, 1e-9
PACK_TEXT = "the text of the pack"


class Change(Part):
    what: str
    old: str | None
    new: str | None


class Move(Part):
    subject: str
    figure: str
    unit: str
    old: float | None
    new: float | None


class FindingChange(Part):
    """`opened` and `gone` follow from the data, `closed` and `reopened` from the responses."""

    id: str  # of the group
    change: Literal["opened", "gone", "closed", "reopened", "changed"]
    rule: str
    title: str
    stream: str | None
    subject: str | None
    episodes: list[str]
    whole: bool  # these are all of the group's episodes


class Diff(Part):
    format: int = 1
    old_verdict: Verdict
    new_verdict: Verdict
    about: list[Change]  # the project's name and period, and ghgcheck's version
    inputs: list[Change]  # SHA-256, by file
    rules: list[Change]
    tonnes: list[Move]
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
    period = f"{project.start} to {project.end}"
    return {"project": project.name, "period": period, "ghgcheck": result.version}


def _inputs(result: Result) -> dict[str, str]:
    """The project file may have been renamed: it is the same input all the same."""
    return {
        "the project file" if source.file == result.project.file else source.file: source.sha256
        for source in result.inputs
    }


def _rules(result: Result) -> dict[str, str]:
    """A pack is known by its text, wherever it is kept."""
    standard = result.standard
    texts = " ".join(pack.sha256 for pack in standard.packs)
    parameters = {parameter.name: parameter.value for parameter in standard.parameters}
    return {"standard": standard.id, PACK_TEXT: texts} | parameters


def _tonnes(result: Result) -> dict[tuple[str, str, str], float | None]:
    subjects = [(stream.id, f"t {stream.gas}", stream) for stream in result.streams]
    figures: dict[tuple[str, str, str], float | None] = {}
    for subject, unit, stream in subjects:
        for name in ("mass", "creditable", "destroyed", "uncertainty"):
            figures[subject, name, unit] = getattr(stream, f"{name}_t")
        figures[subject, "CO2 equivalent", "tCO2e"] = stream.co2e_t
        for claimed in stream.claim.figures:
            figures[subject, f"claimed {claimed.figure}", unit] = claimed.claimed_t
    if kilns := result.charcoal:
        for name, amount in vars(kilns).items():
            if name.endswith("_t") and not name.endswith("_kg_t"):
                figures["Charcoal", name.removesuffix("_t").replace("_", " "), "tCO2e"] = amount
        for claimed in kilns.claim.figures:
            figures["Charcoal", f"claimed {claimed.figure}", "tCO2e"] = claimed.claimed_t
    return figures


def _finding_changes(old: Result, new: Result) -> Iterator[FindingChange]:
    before, after = ({finding.id: finding for finding in r.findings} for r in (old, new))
    sizes = [{group.id: group.episodes for group in r.finding_groups} for r in (old, new)]
    found: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for name, finding in (before | after).items():
        if change := _change(before.get(name), after.get(name)):
            found[change, finding.group].append(finding)
    order = ("opened", "reopened", "changed", "closed", "gone")
    for change, group in sorted(found, key=lambda key: order.index(key[0])):
        episodes = found[change, group]
        yield FindingChange.model_validate(
            {name: getattr(episodes[0], name) for name in ("rule", "title", "stream", "subject")}
            | {
                "id": group,
                "change": change,
                "episodes": [episode.id for episode in episodes],
                "whole": all(size.get(group, 0) <= len(episodes) for size in sizes),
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
