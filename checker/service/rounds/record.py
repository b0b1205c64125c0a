"""What a project's pages need of a finished check, so that none reads its whole result."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import Self

from pydantic import BaseModel, Field

from checker.compare.diff import Change, Move
from checker.report import digest
from checker.result import Result
from checker.result.findings import NumberedFinding, Verdict
from checker.result.responses import ResponseRecord
from checker.service.rounds.ledger import Answer, Closure

RECORD = "round.json"
CHANGES = "changes.json"


class Figure(BaseModel):
    """A recomputed total."""

    subject: str = Field(description="A stream's id, or 'Whole project'.")
    figure: str = Field(description="Such as 'Emission reductions' or 'Creditable'.")
    unit: str = Field(description="tCO2e, or tonnes of a gas.")
    tonnes: float | None = Field(description="Null if it could not be worked out.")


class Outline(BaseModel):
    """A result in brief. It is known before the report has been written."""

    verdict: Verdict = Field(description="As in result.json.")
    headline: digest.Headline = Field(description="The verdict in the report's words.")
    start: date = Field(description="The period's first day.")
    end: date = Field(description="The period's last day.")
    figures: list[Figure] = Field(description="The reductions first, and then each stream's.")
    version: str = Field(description="Of the ghgcheck that checked it.")

    @classmethod
    def of(cls, result: Result) -> Self:
        return cls(
            verdict=result.verdict,
            headline=digest.headline(result),
            start=result.project.start,
            end=result.project.end,
            figures=[
                Figure(subject=t.subject, figure=t.figure, unit=t.unit, tonnes=t.recomputed)
                for t in digest.totals(result)
            ],
            version=result.version,
        )

    @property
    def chief_figures(self) -> list[Figure]:
        """The reductions if there are any, or else what each stream is credited with."""
        if reductions := [f for f in self.figures if f.figure == digest.FIGURES["reductions"]]:
            return reductions
        wanted = (digest.FIGURES["mass"], digest.FIGURES["creditable"])
        return list({f.subject: f for f in self.figures if f.figure in wanted}.values())


class Raised(BaseModel):
    """A finding, as the last round that raised it did."""

    round: int
    finding: NumberedFinding

    def __str__(self) -> str:
        return f"Round {self.round}, {self.finding.number}: {self.finding.headline}"


class Comparison(BaseModel):
    """How a round differs from the one before it."""

    round: int  # the earlier one
    verdict: str  # that round's, in words
    new: list[str]  # the ids of findings
    changed: list[str]
    tonnes: list[Move]
    inputs: list[Change]
    other: list[Change]  # the period, the standard and the like


class Record(BaseModel):
    findings: list[NumberedFinding]
    responses: list[ResponseRecord]  # what the check made of each response
    answers: dict[str, Answer] = Field(default_factory=dict)  # those that its report shows
    earlier: dict[str, Raised] = Field(default_factory=dict)  # all that earlier rounds raised
    comparison: Comparison | None = None
    unused_files: list[str] = Field(default_factory=list)
    notices: list[str] = Field(default_factory=list)  # what the service did with uploaded files

    @classmethod
    def read(cls, out: Path) -> Self:
        return cls.model_validate_json((out / RECORD).read_bytes())

    def write(self, out: Path) -> None:
        (out / RECORD).write_text(self.model_dump_json(), encoding="utf-8")

    def raised(self, round: int) -> dict[str, Raised]:
        """Every request of this round, whose number is given, and of those before it."""
        own = {f.id: Raised(round=round, finding=f) for f in requests_among(self.findings)}
        # One whose parts are now gathered under another id is not a second finding.
        groups = {group for finding in self.findings for group in finding.groups}
        earlier = {
            id: raised
            for id, raised in self.earlier.items()
            if id in self.answers or groups.isdisjoint(raised.finding.groups)
        }
        return earlier | own


def requests_among(findings: Iterable[NumberedFinding]) -> list[NumberedFinding]:
    """The findings that ask for a response, which a note does not."""
    return [finding for finding in findings if finding.severity != "NOTE"]


def answers_in(result: Result) -> dict[str, Answer]:
    """The responses of a result that was stored before projects had a ledger."""
    # A result does not repeat a closure's code, but one that held had the finding's own.
    codes = {group.id: group.seen for group in result.finding_groups}
    answers = {}
    for given in result.responses:
        seen = codes.get(given.id) if given.state == "closed" else None
        closure = given.closed_by and Closure(
            by=given.closed_by, reason=given.reason or "", on=given.closed_on, seen=seen
        )
        answers[given.id] = Answer(
            reply=given.reply or "",
            documents=given.documents,
            assessment=given.assessment or "",
            closure=closure or None,
        )
    return answers
