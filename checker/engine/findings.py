"""Write a finding for each episode, with an id that a later run gives it again."""

import hashlib
import json
from collections import Counter, defaultdict
from collections.abc import Iterable

import polars as pl

from checker.engine.episodes import find_episodes
from checker.engine.pack import Pack, Rule
from checker.engine.tables import Facts
from checker.engine.wording import Wording
from checker.result.findings import SEVERITIES, Finding, FindingGroup

_UNSETTLED = "The evidence does not settle this."
_DEFAULT_ACTIONS = {
    "CAR": "Correct this, and submit the evidence again.",
    "CL": "Explain this, with evidence.",
    "FAR": "Mend this before the next monitoring period.",
    "NOTE": "None.",
}


def make_findings(pack: Pack, rule: Rule, facts: Facts, verdicts: pl.Series) -> list[Finding]:
    text = rule.text
    wording = Wording(pack, rule, facts)
    episodes, sources = find_episodes(facts, verdicts, wording.quoted, text.effect)
    groups: dict[tuple[bool, str | None], str] = {}
    findings = []
    for episode in episodes.iter_rows(named=True):
        unknown, subject, start = episode["unknown"], episode["subject"], episode["start"]
        severity = "CL" if unknown else text.severity
        if (unknown, subject) not in groups:
            topic = json.dumps([text.id, facts.stream, subject, unknown]).encode()
            groups[unknown, subject] = f"{severity}-{hashlib.sha256(topic).hexdigest()[:6]}"
        group = groups[unknown, subject]
        if unknown:
            message, action = _UNSETTLED, text.if_unknown or "Supply the missing evidence."
        else:
            message, action = text.message, text.action or _DEFAULT_ACTIONS[severity]
        findings.append(
            Finding(
                # The end is left out, so that an episode keeps its id when more data lengthen it.
                id=f"{group}-{start:%Y%m%d-%H%M}" if start else group,
                group=group,
                severity=severity,
                outcome="unknown" if unknown else "fail",
                rule=text.id,
                title=text.title,
                clause=text.source,
                stream=facts.stream,
                subject=subject,
                start=start,
                end=episode["end"],
                count=episode["count"],
                message=message,
                observed=wording.observed(episode),
                limit=wording.limit(episode),
                sources=sources.get(episode["episode"], []),
                effect_t=episode["=effect"],
                affected_t=episode["mass"],
                action=action,
            )
        )
    return findings


def summarise(findings: list[Finding]) -> tuple[list[Finding], list[FindingGroup]]:
    """The findings with unique ids, gravest and largest group first, and those groups."""
    seen: Counter[str] = Counter()
    members: dict[str, list[Finding]] = defaultdict(list)
    for finding in findings:
        seen[finding.id] += 1
        if seen[finding.id] > 1:  # two episodes in one minute, or in a repeated hour
            finding = finding.model_copy(update={"id": f"{finding.id}.{seen[finding.id]}"})
        members[finding.group].append(finding)
    groups = [
        FindingGroup(
            id=group,
            episodes=len(episodes),
            start=episodes[0].start,
            end=episodes[-1].end,
            effect_t=_total(episode.effect_t for episode in episodes),
            affected_t=_total(episode.affected_t for episode in episodes),
        )
        for group, episodes in members.items()
    ]
    groups.sort(key=lambda g: (SEVERITIES.index(members[g.id][0].severity), -abs(g.effect_t or 0)))
    return [finding for group in groups for finding in members[group.id]], groups


def _total(tonnes: Iterable[float | None]) -> float | None:
    known = [amount for amount in tonnes if amount is not None]
    return sum(known) if known else None
