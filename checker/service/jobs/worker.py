"""A process that does one check at a time, and that the server can measure and kill."""

import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import psutil

from checker.errors import InputError
from checker.frozen import Frozen
from checker.process_tuning import collect_garbage_rarely
from checker.service.jobs.models import Outcome, Task
from checker.service.rounds.record import Outline
from checker.service.settings import MB, Settings

GLANCE = 0.05  # seconds between looks at a busy worker
# A worker that holds on to more than this is replaced, so that each check has the whole limit.
_IDLE_MEMORY = 600 * MB


class Reply(Frozen):
    """What came of a function that a worker was given."""

    value: object = None
    error: Exception | None = None


class WorkerLostError(Exception):
    """The process ended without an answer."""


class Worker:
    def __init__(self) -> None:
        # Neither polars nor the server's threads survive a fork.
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=_work, args=(far_end,), daemon=True)
        self._process.start()
        far_end.close()

    def give(self, task: Task | Callable[[], object]) -> None:
        try:
            self._pipe.send(task)
        except OSError as error:
            raise WorkerLostError from error

    def listen(self, seconds: float) -> Outcome | Reply | Outline | str | None:
        """The end of the task, or an early outline, or a step that has begun, or nothing yet."""
        try:
            return self._pipe.recv() if self._pipe.poll(seconds) else None
        except (EOFError, OSError) as error:
            raise WorkerLostError from error

    @property
    def alive(self) -> bool:
        return self._process.is_alive()

    @property
    def memory(self) -> int:
        """Resident bytes. polars reserves so much address space that a limit on that is no use."""
        try:
            return psutil.Process(self._process.pid).memory_info().rss
        except psutil.NoSuchProcess:
            return 0

    @property
    def is_bloated(self) -> bool:
        return self.alive and self.memory > _IDLE_MEMORY

    def excess(self, limits: Settings, seconds: float) -> str | None:
        """Which limit the task has gone over, and what to do, in words that follow "it needed"."""
        if seconds > limits.seconds:
            need, flag = f"{limits.seconds:,} s", "--time-limit"
        elif self.memory > limits.memory_mb * MB:
            need, flag = f"{limits.memory_mb:,} MB of memory", "--memory-limit"
        else:
            return None
        return (
            f"more than {need}. Check a shorter period, or ask whoever runs this service to "
            f"raise {flag}."
        )

    def kill(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


def _work(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the server's to answer
    threading.Thread(target=_die_with_server, daemon=True).start()
    collect_garbage_rarely()
    # The imports and a process's first PDF are slow, so they are done before the first check comes.
    import checker.checks.methodology
    import checker.checks.streams  # noqa: F401
    from checker.readers.log import load_screening
    from checker.report.pdf import warm_up
    from checker.service.work.task import perform

    load_screening()
    with suppress(EOFError, ConnectionError):
        if not pipe.poll():
            warm_up()
        while True:
            task = pipe.recv()
            pipe.send(perform(task, pipe.send) if isinstance(task, Task) else _call(task))


def _call(function: Callable[[], object]) -> Reply:
    try:
        return Reply(function())
    except InputError as error:
        return Reply(error=InputError(str(error)))
    except BaseException:  # a panic in polars is no Exception
        return Reply(error=RuntimeError(f"A worker failed.\n{traceback.format_exc()}"))


def _die_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(1)
