"""What the rules made of the evidence."""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from typing import Literal

from pydantic import Field

from checker.process_tuning import new_list
from checker.result.base import Part

Severity = Literal["CAR", "CL", "FAR", "NOTE"]
Outcome = Literal["pass", "fail", "unknown", "not_applicable"]
Verdict = Literal["compliant", "incomplete", "non_compliant"]
SEVERITIES: tuple[Severity, ...] = ("CAR", "CL", "FAR", "NOTE")


class Rows(Part):
    """Where evidence stands: rows of a table, or lines of the project file."""

    file: str
    first: int
    last: int


class Finding(Part):
    """One episode: adjacent rows that one rule did not pass."""

    id: str
    group: str  # the start of the id, shared by episodes of one rule, stream and subject
    severity: Severity
    outcome: Literal["fail", "unknown"]
    rule: str
    title: str
    clause: str
    stream: str | None = None
    subject: str | None = None  # an instrument, a column, a device
    start: datetime | None = Field(default=None, alias="from")
    end: datetime | None = Field(default=None, alias="to")
    count: int = 1  # rows of the fact table
    headline: str = ""  # what happened, in one sentence with no full stop
    message: str
    observed: str | None = None
    limit: str | None = None
    sources: list[Rows] = Field(default_factory=new_list)
    effect_t: float | None = None  # what this did to the recomputed figure
    affected_t: float | None = None  # the recomputed tonnes that it touches
    effect_tco2e: float | None = None  # the same two in tCO2e, where the GWP is known
    affected_tco2e: float | None = None
    action: str
    number: str = ""  # of the numbered finding that it belongs to, such as "CAR 1"
    closed: bool = False  # by the verifier, in a response. The verdict takes no notice

    @property
    def substance(self) -> str:
        """What must stay the same for a closure to hold. Changing its form reopens them all."""
        tonnes = [None if t is None else f"{t + 0.0:.6g}" for t in (self.effect_t, self.affected_t)]
        # What is observed over a span may be set against the rest of the record, which grows.
        extent = self.end.isoformat() if self.end else self.observed
        return json.dumps([self.id, extent, self.count, *tonnes])


def seen_code(episodes: Sequence[Finding]) -> str:
    """A short code for these episodes as they stand. A closure quotes it."""
    digest = hashlib.sha256("\n".join(episode.substance for episode in episodes).encode())
    return f"S{len(episodes)}-{digest.hexdigest()[:8]}"


def episodes_seen(code: str, episodes: list[Finding]) -> list[Finding]:
    """The episodes that a closure's code stands for, or none if they have changed since.

    They are the first ones, as later data only add to the end. The code may have been copied
    from a report with its label, as in "seen: S1-c3438271".
    """
    found = re.search(r"\bS(\d{1,9})-[0-9a-f]+", code, re.IGNORECASE)
    if not found:
        return []
    seen, written = episodes[: int(found[1])], found[0].capitalize()
    if seen_code(seen) == written:
        return seen
    # An earlier release gave some findings no affected tonnes. Adding them changes no evidence.
    as_released = [episode.model_copy(update={"affected_t": None}) for episode in seen]
    return seen if seen_code(as_released) == written else []


class FindingGroup(Part):
    """The episodes of one rule, stream and subject, which a verifier raises as one request."""

    id: str
    episodes: int
    start: datetime | None = Field(default=None, alias="from")
    end: datetime | None = Field(default=None, alias="to")
    effect_t: float | None = None
    affected_t: float | None = None
    effect_tco2e: float | None = None
    affected_tco2e: float | None = None
    number: str = ""  # of the numbered finding that it belongs to
    headline: str = ""  # what happened, over all its episodes
    seen: str = ""  # the code that a closure of the group as it stands must quote
    closed_episodes: int = 0

    @property
    def closed(self) -> bool:
        return self.closed_episodes == self.episodes


class NumberedFinding(Part):
    """A finding as a reader sees it: everything that one cause gave rise to, under one number."""

    number: str  # such as "CAR 1". It may change from one check to the next
    id: str  # stays the same from one check to the next. A response may name it
    severity: Severity
    headline: str  # what happened, in one sentence with no full stop
    message: str
    action: str
    clause: str
    details: list[str] = Field(default_factory=new_list)  # a line for each part, if it has several
    groups: list[str]  # the ids of its groups, the weightiest first
    rules: list[str]
    streams: list[str] = Field(default_factory=new_list)
    subjects: list[str] = Field(default_factory=new_list)
    episodes: int
    start: datetime | None = Field(default=None, alias="from")
    end: datetime | None = Field(default=None, alias="to")
    when: str = ""  # the dates as a person would write them, such as "6 to 7 October 2025"
    observed: str | None = None
    limit: str | None = None
    effect_t: float | None = None
    affected_t: float | None = None
    effect_tco2e: float | None = None
    affected_tco2e: float | None = None
    seen: str = ""  # the code that a closure of the whole finding must quote
    closed: bool = False


def number_groups(
    findings: Sequence[Finding], groups: Sequence[FindingGroup]
) -> list[NumberedFinding]:
    """Give each group a number of its own, for a stored result that has no numbered findings."""
    first = {finding.group: finding for finding in reversed(findings)}
    counts: Counter[str] = Counter()
    numbered = []
    for group in groups:
        finding = first[group.id]
        counts[finding.severity] += 1
        numbered.append(
            NumberedFinding(
                **finding.model_dump(include={"severity", "action", "clause", "observed", "limit"}),
                **group.model_dump(exclude={"number", "headline"}),
                number=f"{finding.severity} {counts[finding.severity]}",
                headline=group.headline or finding.message.removesuffix("."),
                message=finding.message if group.headline else "",
                groups=[group.id],
                rules=[finding.rule],
                streams=[finding.stream] if finding.stream else [],
                subjects=[finding.subject] if finding.subject else [],
                closed=group.closed,
            )
        )
    return numbered


class RuleOutcome(Part):
    id: str
    outcome: Outcome
    title: str = ""
    clause: str = ""
    severity: Severity = "NOTE"
    judged: int = 0
    failed: int = 0
    unknown: int = 0
    withdrawn: str | None = None  # why this pack does not apply it


class Remark(Part):
    """A clause left to the verifier, or a choice made in reading the standard."""

    id: str
    kind: Literal["verifier", "reading", "misprint", "notice"]
    clause: str
    text: str
