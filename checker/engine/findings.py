"""Write a finding for each episode, with an id that a later check gives it again."""

import hashlib
import json
from collections import Counter, defaultdict
from collections.abc import Sequence

import polars as pl

from checker.engine.episodes import find_episodes
from checker.engine.pack import Pack, Rule
from checker.engine.summary import Occurrence, Summary, sum_of_known
from checker.engine.tables import Facts
from checker.engine.wording import Wording, Words
from checker.result.findings import SEVERITIES, Finding, FindingGroup

_TONNES = ("effect_t", "affected_t", "effect_tco2e", "affected_tco2e")


def stable_id(severity: str, *topic: str | bool | None) -> str:
    """An id such as "CAR-14656d" that depends only on what a finding is about."""
    return f"{severity}-{hashlib.sha256(json.dumps(topic).encode()).hexdigest()[:6]}"


def make_findings(
    pack: Pack, rule: Rule, facts: Facts, verdicts: pl.Series
) -> tuple[list[Finding], list[Occurrence]]:
    """The findings for the rows that a rule did not pass, and the same gathered by their words."""
    wording = Wording(pack, rule, facts)
    occurrences: dict[tuple[bool, str | None, Words], Occurrence] = {}
    findings = []
    for episode in find_episodes(pack, rule, facts, verdicts, wording.quoted, wording.named):
        unknown, subject, start = episode.unknown, episode.subject, episode.start
        words = wording.words(unknown, episode.variants)
        if (found := occurrences.get((unknown, subject, words))) is None:
            group = stable_id(words.severity, rule.text.id, facts.stream, subject, unknown)
            found = occurrences[unknown, subject, words] = Occurrence(group, wording, words, [])
        found.episodes.append(episode)
        alone = Summary([Occurrence(found.group, wording, words, [episode])])
        findings.append(
            Finding(
                # The end is left out, so that an episode keeps its id when more data lengthen it.
                id=f"{found.group}-{start:%Y%m%d-%H%M}" if start else found.group,
                group=found.group,
                severity=words.severity,
                outcome="unknown" if unknown else "fail",
                rule=rule.text.id,
                title=rule.text.title,
                clause=words.clause,
                stream=facts.stream,
                subject=subject,
                start=start,
                end=episode.end,
                count=episode.count,
                headline=alone.headline(words.headline),
                message=alone.text(words.message) or "The evidence does not settle this." * unknown,
                observed=wording.observed(episode.observed, unknown),
                limit=wording.limit(episode.observed),
                sources=episode.sources,
                effect_t=episode.effect_t,
                affected_t=episode.affected_t,
                effect_tco2e=episode.effect_tco2e,
                affected_tco2e=episode.affected_tco2e,
                action=alone.text(words.action),
            )
        )
    return findings, list(occurrences.values())


def group_findings(findings: Sequence[Finding]) -> tuple[list[Finding], list[FindingGroup]]:
    """The findings with unique ids, and their groups, in order of severity and then of effect."""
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
            **{field: sum_of_known(getattr(e, field) for e in episodes) for field in _TONNES},
        )
        for group, episodes in members.items()
    ]
    groups.sort(key=lambda g: (SEVERITIES.index(members[g.id][0].severity), -abs(g.effect_t or 0)))
    return [finding for group in groups for finding in members[group.id]], groups
