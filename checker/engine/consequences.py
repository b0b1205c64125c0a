"""Find the findings that only follow from another one, so that one cause is reported once.

An outage breaks the rule on continuous monitoring, and also each rule on filling gaps. Each rule
on gaps names the monitoring rule under `follows`, so its findings become details of the outage.
"""

import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from itertools import accumulate

from checker.engine.episodes import Episode
from checker.engine.summary import Occurrence
from checker.result.findings import SEVERITIES


def find_leaders(findings: Mapping[str, Sequence[Occurrence]]) -> dict[str, str]:
    """Return, for the id of each finding that follows from another, the id of the one it joins."""
    leaders: dict[str, str] = {}

    def last_leader(name: str) -> str:
        return last_leader(leaders[name]) if name in leaders else name

    for name, follower in findings.items():
        for other, leader in findings.items() if follower[0].words.follows else ():
            if last_leader(other) != name and all(_follows(found, leader) for found in follower):
                leaders[name] = other
                break
    return {name: last_leader(name) for name in leaders}


def _follows(found: Occurrence, leader: Sequence[Occurrence]) -> bool:
    """Return whether every episode of an occurrence overlaps one of the leader's episodes."""
    spans = sorted(_span(e) for other in leader if _may_lead(other, found) for e in other.episodes)
    starts = [start for start, _ in spans]
    latest_end = [-math.inf, *accumulate((end for _, end in spans), max)]
    return all(
        latest_end[bisect_left(starts, end)] > start for start, end in map(_span, found.episodes)
    )


def _may_lead(leader: Occurrence, found: Occurrence) -> bool:
    """A finding never joins a milder one, or one about another stream or another subject."""
    # A rule may name itself under `follows`, to merge its findings about different subjects.
    any_subject = None in (leader.subject, found.subject) or leader.rule == found.rule
    return (
        leader.rule in found.words.follows
        and not leader.episodes[0].unknown
        and leader.stream == found.stream
        and (any_subject or leader.subject == found.subject)
        and SEVERITIES.index(leader.words.severity) <= SEVERITIES.index(found.words.severity)
    )


def _span(episode: Episode) -> tuple[float, float]:
    """An episode without a start and an end is about the whole period."""
    if episode.first_hour is None or episode.last_hour is None:
        return -math.inf, math.inf
    return episode.first_hour, episode.last_hour
