"""A process that does one check at a time, and that the server can measure and kill."""

import multiprocessing
import os
import signal
import threading
from contextlib import suppress
from typing import Any

import psutil

from checker.process_tuning import collect_garbage_rarely
from checker.service.jobs.models import Outcome, Task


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

    def give(self, task: Task) -> None:
        try:
            self._pipe.send(task)
        except OSError as error:
            raise WorkerLostError from error

    def listen(self, seconds: float) -> Outcome | str | None:
        """The outcome, or the name of a step that has begun, or nothing yet."""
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

    def kill(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()


def _work(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the server's to answer
    threading.Thread(target=_die_with_server, daemon=True).start()
    collect_garbage_rarely()
    from checker.service.work.task import perform  # slow, so done before the first check comes

    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(perform(pipe.recv(), pipe.send))


def _die_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(1)
