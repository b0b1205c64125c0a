"""Bring together what each pack found: one verdict, one numbering, and the responses."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from checker.engine.findings import group_findings
from checker.engine.judge import Judgement, verdict_of
from checker.engine.numbering import headline_of, joined_id, number_findings
from checker.engine.resolved import resolved_ids
from checker.engine.responses import weigh_responses
from checker.engine.summary import Occurrence
from checker.frozen import Frozen
from checker.project.responses import Response
from checker.result.findings import (
    Finding,
    FindingGroup,
    NumberedFinding,
    Remark,
    RuleOutcome,
    Verdict,
    seen_code,
)
from checker.result.responses import ResponseRecord


class Conclusion(Frozen):
    verdict: Verdict
    rules: list[RuleOutcome]
    findings: list[Finding]
    groups: list[FindingGroup]
    numbered: list[NumberedFinding]
    responses: list[ResponseRecord]
    remarks: list[Remark]


def conclude(judgements: Sequence[Judgement], responses: Sequence[Response]) -> Conclusion:
    """The findings of all the packs that judged a project, numbered and with their responses."""
    rules = [rule for judgement in judgements for rule in judgement.rules]
    findings, groups = group_findings([f for judgement in judgements for f in judgement.findings])
    occurrences = [found for judgement in judgements for found in judgement.occurrences]
    streams = {stream for judgement in judgements for stream in judgement.subjects if stream}
    numbered = number_findings(occurrences, [rule.id for rule in rules], len(streams) > 1)
    numbers = {group: one.number for one in numbered.values() for group in one.groups}

    members: dict[str, list[Finding]] = defaultdict(list)
    for finding in findings:
        members[finding.group].append(finding)
    gathered = {name: _in_order_of_time(one, members) for name, one in numbered.items()}
    gathered |= {joined_id(name): episodes for name, episodes in gathered.items()}
    # An episode with no date has its group's id, and the id then means the group.
    named = (
        {finding.id: [finding] for finding in findings} | gathered | members if responses else {}
    )
    records, closed = weigh_responses(
        responses, named, numbers, cache(lambda: resolved_ids(judgements))
    )

    by_group: dict[str, list[Occurrence]] = defaultdict(list)
    for found in occurrences:
        by_group[found.group].append(found)
    return Conclusion(
        verdict=verdict_of(findings),
        rules=rules,
        findings=[
            f.model_copy(update={"number": numbers[f.group], "closed": f.id in closed})
            for f in findings
        ],
        groups=[
            group.model_copy(
                update={
                    "number": numbers[group.id],
                    "headline": headline_of(by_group[group.id]),
                    "seen": seen_code(members[group.id]),
                    "closed_episodes": sum(episode.id in closed for episode in members[group.id]),
                }
            )
            for group in groups
        ],
        numbered=[
            one.model_copy(
                update={
                    "seen": seen_code(gathered[name]),
                    "closed": all(episode.id in closed for episode in gathered[name]),
                }
            )
            for name, one in numbered.items()
        ],
        responses=records,
        remarks=[remark for judgement in judgements for remark in judgement.remarks],
    )


def _in_order_of_time(one: NumberedFinding, members: dict[str, list[Finding]]) -> list[Finding]:
    """The episodes of a numbered finding, so ordered that later data only add to the end."""
    episodes = [episode for group in one.groups for episode in members[group]]
    if one.groups[1:]:
        episodes.sort(
            key=lambda episode: (episode.start.isoformat() if episode.start else "", episode.id)
        )
    return episodes
