"""What the rules made of the evidence."""

from datetime import datetime
from typing import Literal

from pydantic import Field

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
    message: str
    observed: str | None = None
    limit: str | None = None
    sources: list[Rows] = Field(default_factory=list)
    effect_t: float | None = None  # what this did to the recomputed figure
    affected_t: float | None = None  # the recomputed tonnes that it touches
    action: str


class FindingGroup(Part):
    """The episodes of one rule, stream and subject, which a verifier raises as one request."""

    id: str
    episodes: int
    start: datetime | None = Field(default=None, alias="from")
    end: datetime | None = Field(default=None, alias="to")
    effect_t: float | None = None
    affected_t: float | None = None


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
