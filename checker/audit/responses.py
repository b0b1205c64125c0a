"""Carry responses onto the findings that they answer. No tonnes and no verdict change."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from checker.project.responses import Response
from checker.result.findings import Finding, FindingGroup, Rows, episodes_seen, seen_code
from checker.result.responses import ResponseRecord, State


@dataclass(frozen=True)
class Answered:
    findings: list[Finding]
    groups: list[FindingGroup]
    responses: list[ResponseRecord]


def answer(
    findings: list[Finding], groups: list[FindingGroup], responses: Sequence[Response]
) -> Answered:
    members: dict[str, list[Finding]] = defaultdict(list)
    for finding in findings:
        members[finding.group].append(finding)
    # An episode with no date has its group's id, and the id then means the group.
    named = {finding.id: [finding] for finding in findings} | members if responses else {}
    by_id = {name.casefold(): name for name in named}
    records, closed = [], set[str]()
    for response in responses:
        name = by_id.get(response.id.strip().casefold())
        episodes = named[name] if name else []
        state, covered = _weigh(response, episodes)
        closed.update(episode.id for episode in covered)
        row = response.place.row or 1
        records.append(
            ResponseRecord(
                **response.model_dump(exclude={"id", "seen"}),
                id=name or response.id,
                group=episodes[0].group if episodes else None,
                state=state,
                closed_episodes=len(covered),
                source=Rows(file=response.place.file, first=row, last=row),
            )
        )
    findings = [f.model_copy(update={"closed": True}) if f.id in closed else f for f in findings]
    counts = Counter(finding.group for finding in findings if finding.closed)
    groups = [
        group.model_copy(
            update={"seen": seen_code(members[group.id]), "closed_episodes": counts[group.id]}
        )
        for group in groups
    ]
    return Answered(findings, groups, records)


def _weigh(response: Response, episodes: list[Finding]) -> tuple[State, list[Finding]]:
    """A closure covers the episodes that the verifier saw, for as long as they stay as seen."""
    if not episodes:
        return "unmatched", []
    if not response.closed_by:
        return "open", []
    if not response.seen:
        return "unconfirmed", []
    covered = episodes_seen(response.seen, episodes)
    if not covered:
        return "lapsed", []
    return "closed" if len(covered) == len(episodes) else "partly_closed", covered
