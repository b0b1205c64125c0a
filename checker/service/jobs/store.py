"""The checks and the responses in the data folder.

Two statuses are never shown: `receiving` and `deleting`. They mark a row whose files are coming or
going, so that after a crash no check is left with half of its files, nor files without a check.
"""

import json
import logging
import secrets
import shutil
import sqlite3
import tempfile
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path

import filelock

from checker.errors import InputError
from checker.service.files import flush
from checker.service.jobs.models import Folder, Job, Options, Outcome
from checker.service.jobs.schema import open_database
from checker.service.jobs.upgrade import upgrade
from checker.service.rounds.evidence import Evidence
from checker.service.rounds.ledger import Answer, Edit, Ledger, Revision
from checker.service.rounds.record import Outline

# A check that brings its worker or the machine down must not do so for ever.
MAX_ATTEMPTS = 3
_SHOWN = "status NOT IN ('receiving', 'deleting')"

log = logging.getLogger(__name__)


class QueueFullError(Exception):
    pass


class OvertakenError(Exception):
    """Someone else has checked the project again, and their changes would be lost."""

    def __init__(self) -> None:
        super().__init__(
            "This project has been checked again since, or is being checked now. "
            "Open its newest round, and make your change there."
        )


@dataclass
class Arrival:
    """A place in the queue, kept while its files are written."""

    id: str
    folder: Folder
    name: str = ""
    options: Options = field(default_factory=Options)


class Store:
    def __init__(self, folder: Path, capacity: int) -> None:
        self._checks = folder.resolve() / "checks"
        self._evidence = folder.resolve() / "evidence"
        self._scratch = folder.resolve() / "scratch"
        self._capacity = capacity
        self._changed = threading.Condition()  # also the lock on the database
        self._owner = _take(folder)
        try:
            self._database = open_database(folder / "checks.sqlite3")
            self._recover()
        except BaseException:
            self._owner.release()
            raise

    def close(self) -> None:
        with self._changed:
            self._database.close()
        self._owner.release()

    def get(self, id: str) -> Job | None:
        return next(iter(self._jobs("AND id = ?", id)), None)

    def newest(self, limit: int, offset: int = 0) -> list[Job]:
        return self._jobs("ORDER BY number DESC LIMIT ? OFFSET ?", limit, offset)

    def total(self) -> int:
        return self._count(_SHOWN)

    def ahead_of(self, job: Job) -> int:
        return self._count("status IN ('queued', 'running') AND number < ?", job.number)

    def projects(self, limit: int, offset: int = 0) -> list[Job]:
        """The newest check of each project, newest first."""
        newest = f"SELECT max(number) FROM checks WHERE {_SHOWN} GROUP BY project"
        clauses = f"AND number IN ({newest}) ORDER BY number DESC LIMIT ? OFFSET ?"
        return self._jobs(clauses, limit, offset)

    def project_total(self) -> int:
        return int(self._run(f"SELECT count(DISTINCT project) FROM checks WHERE {_SHOWN}")[0][0])

    def checks_of(self, project: str) -> list[Job]:
        """Oldest first."""
        return self._jobs("AND project = ? ORDER BY number", project)

    def latest(self, project: str, done: bool = False) -> Job | None:
        jobs = (job for job in self.checks_of(project)[::-1] if job.status == "done" or not done)
        return next(jobs, None)

    def rounds_of(self, project: str) -> list[Job]:
        """The check that stands for each round, which is its last finished one. Oldest first."""
        done = (job for job in self.checks_of(project) if job.status == "done")
        return list({job.round: job for job in done}.values())

    def round_before(self, job: Job) -> Job | None:
        return next((j for j in self.rounds_of(job.project)[::-1] if j.round < job.round), None)

    def is_overtaken(self, job: Job) -> bool:
        """Whether a later check of the project has a result, or may yet get one."""
        later = (
            "project = ? AND number > ? AND status IN ('receiving', 'queued', 'running', 'done')"
        )
        return self._count(later, job.project, job.number) > 0

    @contextmanager
    def receiving(self, after: Job | None = None, same_round: bool = False) -> Iterator[Arrival]:
        """The check is accepted, for good, when the block ends without an error.

        It starts a project, or with `after` continues that check's. Its files must then be
        unpacked already. With `same_round` it takes that check's place and starts no round.
        """
        id = secrets.token_hex(8)
        arrival, project, round = Arrival(id, Folder(self._checks / id)), id, 1
        with self._changed:
            if self._count("status IN ('receiving', 'queued', 'running')") >= self._capacity:
                raise QueueFullError
            if after:
                if after.pending or self.is_overtaken(after):
                    raise OvertakenError
                project, done = after.project, self.latest(after.project, done=True)
                round = after.round if same_round else done.round + 1 if done else 1
                arrival.name, arrival.options = after.name, Options(after.standard, after.workbook)
            self._run(
                "INSERT INTO checks (id, project, round, status, created) "
                "VALUES (?, ?, ?, 'receiving', ?)",
                *(id, project, round, _now()),
            )
        try:
            arrival.folder.upload.mkdir(parents=True)
            yield arrival
            flush(arrival.folder.path)
            self._set(id, status="queued", name=arrival.name, **asdict(arrival.options))
        except BaseException:
            self._purge(id)
            raise
        with self._changed:
            self._changed.notify()

    def claim(self, wait: float) -> Job | None:
        """Start the oldest queued check, waiting some seconds for one."""
        with self._changed:
            queued = self._changed.wait_for(
                lambda: self._jobs("AND status = 'queued' ORDER BY number LIMIT 1"), wait
            )
            if not queued:
                return None
            job = queued[0]
            self._set(job.id, status="running", started=_now(), attempts=job.attempts + 1)
            return self.get(job.id)

    def record_steps(self, job: Job, steps: list[str]) -> None:
        self._set(job.id, steps=json.dumps(steps))

    def record_outline(self, job: Job, outline: Outline) -> None:
        self._set(job.id, outline=outline.model_dump_json())

    def finish(self, job: Job, outcome: Outcome, out: Path | None = None) -> None:
        """`out` is moved into place whole, before anything says that it is there."""
        with self._changed:
            if self.get(job.id) is None:
                return
            if out and out.is_dir():
                out.rename(job.folder.out)
            outline = outcome.outline
            with self._transaction():
                self._set(
                    job.id,
                    status=outcome.status,
                    finished=_now(),
                    name=outcome.name or job.name,
                    message=outcome.message,
                    verdict=outline and outline.verdict,
                    headline=outline and json.dumps(asdict(outline.headline)),
                    outline=outline and outline.model_dump_json(),
                )
                revision = self.ledger(job.project).revise(outcome.answers, outcome.version)
                self._append(job.project, revision.edits)

    def put_back(self, job: Job, crashed: bool) -> None:
        """Queue a check that was interrupted, unless it has crashed too often."""
        if crashed and job.attempts >= MAX_ATTEMPTS:
            message = (
                f"The check was started {job.attempts} times, and each time its process stopped "
                "before the end. The machine may be short of memory."
            )
            self.finish(job, Outcome("failed", message))
        else:
            attempts = job.attempts if crashed else job.attempts - 1
            self._set(
                job.id, status="queued", started=None, steps="[]", outline=None, attempts=attempts
            )

    def delete(self, job: Job) -> None:
        """A running check's files go when its worker has been stopped: see `tidy`."""
        with self._changed:
            running = self._count("id = ? AND status = 'running'", job.id)
            self._set(job.id, status="deleting")
        if not running:
            self._purge(job.id)

    def delete_project(self, project: str) -> None:
        for job in self.checks_of(project)[::-1]:
            self.delete(job)

    def tidy(self, job: Job) -> None:
        """Call when no worker has the check any longer."""
        if self.get(job.id) is None:
            self._purge(job.id)

    def ledger(self, project: str, until_round: int | None = None) -> Ledger:
        rows = self._run("SELECT * FROM edits WHERE project = ? ORDER BY number", project)
        return Ledger(
            [_edit(row) for row in rows if until_round is None or row["round"] <= until_round]
        )

    def respond(self, project: str, given: Mapping[str, Answer], version: int | None) -> Revision:
        """Change responses, as `Ledger.revise` says. They belong to the project's newest round."""
        with self._transaction():
            revision = self.ledger(project).revise(given, version)
            self._append(project, revision.edits)
        return revision

    def attach(self, project: str, finding: str, files: Sequence[Path]) -> None:
        """Move files to the project's evidence, and add them to a response's documents."""
        with self._changed:
            names = [self.evidence(project).keep(file) for file in files]
            documents = dict.fromkeys([*self.ledger(project).answer(finding).documents, *names])
            self.respond(project, {finding: Answer(documents=list(documents))}, None)

    def evidence(self, project: str) -> Evidence:
        return Evidence(self._evidence / project)

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """A folder for one request, on the same disk as the checks."""
        self._scratch.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=self._scratch, ignore_cleanup_errors=True) as folder:
            yield Path(folder)

    def _append(self, project: str, edits: list[Edit]) -> None:
        if not (current := self.latest(project, done=True)):
            return  # the project has just been deleted
        for edit in edits:
            answer = edit.answer.model_dump_json(exclude_unset=True)
            self._run(
                "INSERT INTO edits (project, round, finding, part, answer, made) "
                "VALUES (?, ?, ?, ?, ?, ?)",
                *(project, current.round, edit.finding, edit.part, answer, _now()),
            )

    def _recover(self) -> None:
        shutil.rmtree(self._scratch, ignore_errors=True)
        for (id,) in self._run(f"SELECT id FROM checks WHERE NOT {_SHOWN}"):
            self._purge(id)
        for run in self._checks.glob("*/run-*"):
            if self.get(run.parent.name):
                shutil.rmtree(run, ignore_errors=True)
        for job in self._jobs("AND status = 'running'"):
            shutil.rmtree(job.folder.out, ignore_errors=True)
            self.put_back(job, crashed=True)
        for job in self._jobs("AND status = 'done' AND outline IS NULL"):
            try:
                outline, edits = upgrade(job)
            except (OSError, ValueError) as error:  # one damaged check must not lock out the rest
                log.warning("Check %s cannot be read: %r", job.id, error)
                continue
            with self._transaction():
                self.record_outline(job, outline)
                self._append(job.project, edits)

    def _purge(self, id: str) -> None:
        self._set(id, status="deleting")
        shutil.rmtree(self._checks / id, ignore_errors=True)
        if (self._checks / id).exists():
            return  # a file is open, so the next start tries again
        with self._transaction():
            for (project,) in self._run("SELECT project FROM checks WHERE id = ?", id):
                if self._count("project = ?", project) == 1:
                    shutil.rmtree(self._evidence / project, ignore_errors=True)
                    self._run("DELETE FROM edits WHERE project = ?", project)
            self._run("DELETE FROM checks WHERE id = ?", id)

    def _jobs(self, clauses: str, *values: object) -> list[Job]:
        rows = self._run(f"SELECT * FROM checks WHERE {_SHOWN} {clauses}", *values)
        return [Job(**row, folder=Folder(self._checks / row["id"])) for row in map(dict, rows)]

    def _count(self, condition: str, *values: object) -> int:
        return int(self._run(f"SELECT count(*) FROM checks WHERE {condition}", *values)[0][0])

    def _set(self, id: str, **columns: object) -> None:
        settings = ", ".join(f"{column} = ?" for column in columns)
        statement = f"UPDATE checks SET {settings} WHERE id = ? AND status != 'deleting'"
        self._run(statement, *columns.values(), id)

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        with self._changed, self._database:
            self._database.execute("BEGIN")
            yield

    def _run(self, statement: str, *values: object) -> list[sqlite3.Row]:
        with self._changed:
            return self._database.execute(statement, values).fetchall()


def _edit(row: sqlite3.Row) -> Edit:
    answer, made = Answer.model_validate_json(row["answer"]), datetime.fromisoformat(row["made"])
    return Edit(row["finding"], row["part"], answer, row["number"], row["round"], made)


def _take(folder: Path) -> filelock.BaseFileLock:
    """The operating system frees this lock however its owner ends."""
    lock = filelock.FileLock(folder / "server.lock", timeout=0, thread_local=False)
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        lock.acquire()
    except filelock.Timeout as error:
        raise InputError(
            f"another ghgcheck is serving from {folder}. Stop it, or choose another folder "
            "with --data."
        ) from error
    except OSError as error:
        raise InputError(
            f"{folder} cannot be used: {error.strerror}. Choose another folder with --data."
        ) from error
    return lock


def _now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")
