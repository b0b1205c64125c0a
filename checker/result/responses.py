"""What was said in answer to a finding, and whether that closes it."""

from datetime import date
from typing import Literal

from pydantic import Field

from checker.result.base import Part
from checker.result.findings import Rows

# open: nobody has closed it. partly_closed: there are later episodes than the verifier saw.
# lapsed: the finding is not as the verifier saw it. unconfirmed: the closure does not say what
# the verifier saw. unmatched: this check raised no finding with the id.
# resolved: the rule that raised the finding no longer does, so the project has mended it.
State = Literal["open", "closed", "partly_closed", "lapsed", "unconfirmed", "unmatched", "resolved"]


class ResponseRecord(Part):
    id: str  # of a group or of an episode
    group: str | None
    number: str | None = None  # of the numbered finding that it answers, such as "CAR 1"
    title: str | None = None  # of the rule that is now met, if the finding is resolved
    state: State
    closed_episodes: int = 0
    reply: str | None = None
    documents: list[str] = Field(default_factory=list)
    assessment: str | None = None
    closed_by: str | None = None
    closed_on: date | None = None
    reason: str | None = None
    source: Rows
