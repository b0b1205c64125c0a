"""A finished check with its project's responses: which findings are open, closed or gone."""

from functools import cached_property
from typing import Literal

from checker.frozen import Frozen
from checker.result.findings import NumberedFinding
from checker.service.jobs.models import Job
from checker.service.jobs.store import Store
from checker.service.rounds.ledger import Answer, Ledger, key_of
from checker.service.rounds.record import Raised, Record, requests_among

State = Literal["open", "answered", "closed", "changed_since_closed", "note"]
STATES: dict[State, str] = {
    "open": "Open",
    "answered": "Answered",
    "closed": "Closed",
    "changed_since_closed": "Changed since it was closed",
    "note": "",
}


class Gone(Frozen):
    """A finding of an earlier round that this one does not raise."""

    raised: Raised
    resolved: (
        bool  # its rule is now met. If not, it has only become another finding or lost its data
    )
    answer: Answer


class Round:
    def __init__(self, job: Job, store: Store) -> None:
        self.job, self.number = job, job.round
        self.record = Record.read(job.folder.out)
        self.current = store.latest(job.project, done=True) or job
        self.latest = store.latest(job.project) or job  # which may be running, or refused
        self.is_current = self.current.round == job.round
        # What was written after the next round came is no part of this one.
        self.ledger: Ledger = store.ledger(job.project, None if self.is_current else job.round)
        self._store = store
        self._findings = {finding.id: finding for finding in self.record.findings}

    def finding(self, id: str) -> NumberedFinding | None:
        return self._findings.get(key_of(id))

    def answer(self, id: str) -> Answer:
        return self.ledger.answer(id)

    def answers_to_parts(self, id: str) -> dict[str, Answer]:
        """Responses that belong to a finding under another id, such as one occurrence's."""
        finding = self._findings[id]
        ids = [key_of(r.id) for r in self.record.responses if r.number == finding.number]
        ids += [other for other in self.ledger.findings if _group_of(other) in finding.groups]
        answers = {other: self.answer(other) for other in ids if other != id}
        return {other: answer for other, answer in answers.items() if answer != Answer()}

    def state_code(self, id: str) -> State:
        finding = self._findings[id]
        if finding.severity == "NOTE":
            return "note"
        own = self.answer(id)
        if own.closure and own.closure.seen == finding.seen:
            return "closed"
        answers = {id: own, **self.answers_to_parts(id)}
        closures = {name: answer.closure for name, answer in answers.items() if answer.closure}
        # Closures of its parts add up as the check said, for as long as none has been withdrawn.
        ids = [key_of(r.id) for r in self.record.responses if r.number == finding.number]
        as_checked = {name: self.record.answers.get(name, Answer()).closure for name in ids}
        if finding.closed and all(closures.get(n) == c for n, c in as_checked.items() if c):
            return "closed"
        if own.closure:
            return "changed_since_closed"
        return "answered" if any(a.reply or a.documents for a in answers.values()) else "open"

    def state(self, id: str) -> str:
        return STATES[self.state_code(id)]

    def is_new(self, id: str) -> bool:
        return self.record.comparison is not None and id in self.record.comparison.new

    @cached_property
    def requests(self) -> list[NumberedFinding]:
        return requests_among(self.record.findings)

    @cached_property
    def open(self) -> list[NumberedFinding]:
        return [finding for finding in self.requests if self.state_code(finding.id) != "closed"]

    @cached_property
    def gone(self) -> list[Gone]:
        states = {key_of(r.id): r.state for r in self.record.responses if r.number is None}
        return [
            Gone(raised, states[id] == "resolved", self.answer(id))
            for id, raised in self.record.earlier.items()
            if id in states
        ]

    @cached_property
    def unreported(self) -> list[str]:
        """The ids of the findings whose responses have changed since the report was written."""
        now, then = self.ledger.answers(), self.record.answers
        return [id for id in now | then if now.get(id) != then.get(id)]

    def knows(self, id: str) -> bool:
        """Whether this round or an earlier one raised a finding, or a part of one, of this id."""
        earlier = (raised.finding for raised in self.record.earlier.values())
        known = {n for f in (*self.record.findings, *earlier) for n in (f.id, *f.groups)}
        return _group_of(id) in known or bool(self.ledger.history(id))

    def has_evidence(self, name: str) -> bool:
        """Whether a response's document is here, and was not only named in a sheet."""
        return self._store.evidence(self.job.project).path(name) is not None


def _group_of(id: str) -> str:
    """An occurrence's id, such as CAR-14656d-20250301-0600, begins with its group's."""
    return "-".join(key_of(id).partition(".")[0].split("-")[:2])


class Standing(Frozen):
    """Where a project stands."""

    latest: Job  # its newest check, which may be running or refused
    round: Round | None  # its newest round, if any check has had a result


def standing(store: Store, latest: Job) -> Standing:
    done = store.latest(latest.project, done=True)
    return Standing(latest, Round(done, store) if done and done.outline else None)


def overview(store: Store, limit: int, offset: int = 0) -> list[Standing]:
    """The projects, with the one that was last checked first."""
    return [standing(store, latest) for latest in store.projects(limit, offset)]
