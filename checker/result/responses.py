"""What was said in answer to a finding, and whether that closes it."""

from datetime import date
from typing import Literal

from pydantic import Field

from checker.process_tuning import new_list
from checker.result.base import Part
from checker.result.findings import Rows

State = Literal[
    "open",  # Nobody has closed the finding.
    "closed",
    "partly_closed",  # It has happened again since the verifier saw it.
    "lapsed",  # It is no longer as the verifier saw it.
    "unconfirmed",  # The closure does not say what the verifier saw.
    "resolved",  # Its rule is now met, so the project has mended it.
    "superseded",  # An earlier check raised it. It is gone, but nothing shows that it was mended.
    "unmatched",  # No check is known to have raised a finding with this id.
]


class ResponseRecord(Part):
    id: str  # of a group or of an episode
    group: str | None
    number: str | None = None  # of the numbered finding that it answers, such as "CAR 1"
    title: str | None = None  # of a finding that is gone: as it was raised, or else its rule's
    state: State
    closed_episodes: int = 0
    reply: str | None = None
    documents: list[str] = Field(default_factory=new_list)
    assessment: str | None = None
    closed_by: str | None = None
    closed_on: date | None = None
    reason: str | None = None
    source: Rows
