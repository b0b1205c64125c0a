"""The checks in the data folder.

Two statuses are never shown: `receiving` and `deleting`. They mark a row whose files are coming or
going, so that after a crash no check is left with half of its files, nor files without a check.
"""

import json
import secrets
import shutil
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path

import filelock

from checker.errors import InputError
from checker.service.files import flush
from checker.service.jobs.models import Folder, Job, Options, Outcome
from checker.service.jobs.schema import open_database

# A check that brings its worker or the machine down must not do so for ever.
MAX_ATTEMPTS = 3
_SHOWN = "status NOT IN ('receiving', 'deleting')"


class QueueFullError(Exception):
    pass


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

    @contextmanager
    def receiving(self) -> Iterator[Arrival]:
        """The check is accepted, for good, when the block ends without an error."""
        id = secrets.token_hex(8)
        with self._changed:
            if self._count("status IN ('receiving', 'queued', 'running')") >= self._capacity:
                raise QueueFullError
            self._run(
                "INSERT INTO checks (id, status, created) VALUES (?, 'receiving', ?)", id, _now()
            )
        arrival = Arrival(id, Folder(self._checks / id))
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

    def finish(self, job: Job, outcome: Outcome, out: Path | None = None) -> None:
        """`out` is moved into place whole, before anything says that it is there."""
        with self._changed:
            if self.get(job.id) is None:
                return
            if out and out.is_dir():
                out.rename(job.folder.out)
            self._set(
                job.id,
                status=outcome.status,
                finished=_now(),
                name=outcome.name or job.name,
                message=outcome.message,
                verdict=outcome.verdict,
                headline=outcome.headline and json.dumps(asdict(outcome.headline)),
            )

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
            self._set(job.id, status="queued", started=None, steps="[]", attempts=attempts)

    def delete(self, job: Job) -> None:
        """A running check's files go when its worker has been stopped: see `tidy`."""
        with self._changed:
            running = self._count("id = ? AND status = 'running'", job.id)
            self._set(job.id, status="deleting")
        if not running:
            self._purge(job.id)

    def tidy(self, job: Job) -> None:
        """Call when no worker has the check any longer."""
        if self.get(job.id) is None:
            self._purge(job.id)

    def _recover(self) -> None:
        for (id,) in self._run(f"SELECT id FROM checks WHERE NOT {_SHOWN}"):
            self._purge(id)
        for run in self._checks.glob("*/run-*"):
            if self.get(run.parent.name):
                shutil.rmtree(run, ignore_errors=True)
        for job in self._jobs("AND status = 'running'"):
            shutil.rmtree(job.folder.out, ignore_errors=True)
            self.put_back(job, crashed=True)

    def _purge(self, id: str) -> None:
        self._set(id, status="deleting")
        shutil.rmtree(self._checks / id, ignore_errors=True)
        if not (self._checks / id).exists():  # else a file is open: the next start tries again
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

    def _run(self, statement: str, *values: object) -> list[sqlite3.Row]:
        with self._changed:
            return self._database.execute(statement, values).fetchall()


def _take(folder: Path) -> filelock.BaseFileLock:
    """The operating system frees this lock however its owner ends."""
    lock = filelock.FileLock(folder / "server.lock", blocking=False, thread_local=False)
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
