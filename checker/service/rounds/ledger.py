"""Everything that was ever said about a project's findings, as a list that only grows.

A response is the last edit of each of its fields. Nothing is overwritten, so an earlier round can
be shown as it stood, and an edit can be compared with what its author had seen.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import field
from datetime import UTC, date, datetime
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field

from checker.frozen import Frozen
from checker.units.spelling import tidy

Part = Literal["reply", "documents", "assessment", "closure"]
LONGEST_TEXT = 30_000  # characters, a little under what a cell of Excel holds


class Closure(BaseModel):
    """The verifier's word that a finding needs nothing more."""

    model_config = ConfigDict(frozen=True)

    by: str
    reason: str
    on: date | None = None
    seen: str | None = None  # the finding's code when it was closed. If that changes, it reopens


class Answer(BaseModel):
    """The response to one finding."""

    model_config = ConfigDict(frozen=True)

    reply: str = ""
    documents: list[str] = Field(default_factory=list)
    assessment: str = ""
    closure: Closure | None = None


class Edit(Frozen):
    """One field of one response, set to a value."""

    finding: str
    part: Part
    answer: Answer  # only its `part` counts
    number: int = 0  # given when it is stored, as is the round
    round: int = 0
    made: datetime = field(default_factory=lambda: datetime.now(UTC))

    @classmethod
    def of(cls, finding: str, part: Part, value: object) -> Self:
        return cls(key_of(finding), part, Answer.model_validate({part: value}))

    @property
    def value(self) -> Any:
        return getattr(self.answer, self.part)


def key_of(finding: str) -> str:
    """An id as ghgcheck spells it, such as CAR-14656d, however it was typed."""
    severity, dash, rest = finding.strip().partition("-")
    return f"{severity.upper()}{dash}{rest.lower()}"


def plain_text(text: str) -> str:
    """Text with one kind of line ending, whichever program it came through."""
    return text.replace("\r\n", "\n").replace("\r", "\n").strip()


class Revision(Frozen):
    """The edits that a save makes, and the findings that someone else had edited meanwhile."""

    edits: list[Edit]
    clashes: list[str] = field(default_factory=list)


class Ledger:
    def __init__(self, edits: list[Edit] | None = None) -> None:
        self.edits = edits or []
        self._by_finding: dict[str, list[Edit]] = defaultdict(list)
        for edit in self.edits:
            self._by_finding[edit.finding].append(edit)

    @property
    def version(self) -> int:
        """A form or a sheet quotes this, to say what its author had seen."""
        return self.edits[-1].number if self.edits else 0

    @property
    def findings(self) -> list[str]:
        return list(self._by_finding)

    def history(self, finding: str) -> list[Edit]:
        return self._by_finding.get(key_of(finding), [])

    def answer(self, finding: str, version: int | None = None) -> Answer:
        edits = (e for e in self.history(finding) if version is None or e.number <= version)
        return Answer(**{edit.part: edit.value for edit in edits})

    def answers(self) -> dict[str, Answer]:
        """Those that say anything, by the finding's id."""
        answers = {finding: self.answer(finding) for finding in self._by_finding}
        return {finding: answer for finding, answer in answers.items() if answer != Answer()}

    def revise(self, given: Mapping[str, Answer], version: int | None = None) -> Revision:
        """Set the fields that `given` sets, as someone who had seen `version` meant them.

        A field that they left as they saw it is not touched. Where someone else has changed the
        same field since, both contributions are kept.
        """
        edits, clashes = [], []
        for finding, answer in given.items():
            seen, present = self.answer(finding, version), self.answer(finding)
            for part, value in _parts(answer):
                before, now = getattr(seen, part), getattr(present, part)
                if value in (before, now):
                    continue
                merged = value if now == before else _both(before, now, value)
                if merged != now:
                    edits.append(Edit.of(finding, part, merged))
                    if merged != value and part != "documents":
                        clashes.append(finding)
        return Revision(edits, list(dict.fromkeys(clashes)))

    def news_in(self, given: Mapping[str, Answer]) -> dict[str, Answer]:
        """What a file of responses says that was never said before.

        Such a file comes along with every round, and must not undo what was written since.
        """
        news = {}
        for finding, answer in given.items():
            history = self.history(finding)
            said = [(edit.part, _gist(edit.value)) for edit in history]
            parts = {p: v for p, v in _parts(answer) if v and (p, _gist(v)) not in said}
            listed = {name for edit in history for name in edit.answer.documents}
            if names := [name for name in parts.pop("documents", []) if name not in listed]:
                parts["documents"] = self.answer(finding).documents + names
            if parts:
                news[finding] = Answer(**parts)
        return news


def _parts(answer: Answer) -> Iterator[tuple[Any, Any]]:
    return ((part, value) for part, value in answer if part in answer.model_fields_set)


def _gist(value: Any) -> Any:
    """A value without its layout, which not every reader of tables keeps."""
    if isinstance(value, Closure):
        return tidy(value.by), tidy(value.reason), value.seen
    return tidy(value) if isinstance(value, str) else value


def _both(before: Any, theirs: Any, mine: Any) -> Any:
    """Join two values that two people each made out of `before`."""
    if isinstance(mine, list):
        kept = [name for name in theirs if name in mine or name not in before]
        return kept + [name for name in mine if name not in before and name not in kept]
    if not (theirs and mine):
        return theirs or mine
    if isinstance(mine, str):
        if theirs in mine:
            return mine
        addition = mine.removeprefix(before).strip() if mine.startswith(f"{before}\n") else mine
        return theirs if addition in theirs else f"{theirs}\n\n{addition}"
    if theirs.seen != mine.seen:  # neither verifier has vouched for what the other saw
        return mine
    by = theirs.by if mine.by in theirs.by else f"{theirs.by} and {mine.by}"
    return mine.model_copy(update={"by": by, "reason": _both("", theirs.reason, mine.reason)})
