"""Feed the queue to the workers, and hold each to the limits on time and memory."""

import logging
import secrets
import shutil
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from checker.service.jobs.models import Job, Options, Outcome, Task
from checker.service.jobs.store import Store
from checker.service.jobs.worker import GLANCE, Worker, WorkerLostError
from checker.service.rounds.record import Outline
from checker.service.settings import Settings

_PAUSE = 0.5  # seconds that an idle runner takes to notice that the server is stopping

log = logging.getLogger(__name__)


@contextmanager
def working(store: Store, settings: Settings) -> Iterator[None]:
    """Checks are run while this block lasts. Those that it interrupts are queued again."""
    stop = threading.Event()
    runners = [_Runner(store, settings, stop) for _ in range(settings.workers)]
    for runner in runners:
        runner.start()
    try:
        yield
    finally:
        stop.set()
        for runner in runners:
            runner.join()


class _Runner(threading.Thread):
    def __init__(self, store: Store, settings: Settings, stop: threading.Event) -> None:
        super().__init__(daemon=True)
        self._store, self._settings, self._stopping = store, settings, stop
        self._worker = Worker()

    def run(self) -> None:
        while not self._stopping.is_set():
            try:
                if job := self._store.claim(_PAUSE):
                    self._attempt(job)
            except Exception:  # such as a full disk, which may pass
                log.exception("The queue could not be worked on.")
                self._stopping.wait(10 * _PAUSE)
        self._worker.kill()

    def _attempt(self, job: Job) -> None:
        # Each attempt has its own folder: a dead server's worker may still be writing in its one.
        run = job.folder.path / f"run-{secrets.token_hex(4)}"
        task = Task(
            job.folder.upload,
            run,
            Options(job.standard, job.workbook),
            unpacked=job.id != job.project,
            ledger=self._store.ledger(job.project),
            earlier=self._store.round_before(job),
        )
        try:
            if outcome := self._watch(job, task):
                self._store.finish(job, outcome, None if outcome.status == "failed" else task.out)
                log.info("Check %s: %s", job.id, outcome.status)
            else:
                self._store.put_back(job, crashed=False)
        except (WorkerLostError, OSError) as error:
            log.warning("Check %s was interrupted: %r", job.id, error)
            self._worker.kill()
            self._store.put_back(job, crashed=not self._stopping.is_set())
        finally:
            shutil.rmtree(run, ignore_errors=True)
            self._store.tidy(job)
        if self._worker.is_bloated:
            self._worker.kill()
        if not self._stopping.is_set():
            self._revive()

    def _watch(self, job: Job, task: Task) -> Outcome | None:
        """None if the check was deleted, or the server is stopping."""
        self._revive()
        self._worker.give(task)
        began, steps = time.monotonic(), []
        while True:
            news = self._worker.listen(GLANCE)
            if isinstance(news, Outcome):
                return news
            if isinstance(news, Outline):
                self._store.record_outline(job, news)
            elif isinstance(news, str):
                steps.append(news)
                self._store.record_steps(job, steps)
            if excess := self._worker.excess(self._settings, time.monotonic() - began):
                self._worker.kill()
                return Outcome("failed", f"The check was stopped, because it needed {excess}")
            if self._stopping.is_set() or self._store.get(job.id) is None:
                self._worker.kill()
                return None

    def _revive(self) -> None:
        if not self._worker.alive:
            self._worker = Worker()
