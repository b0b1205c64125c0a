"""Read users' files for a page that is waiting, in a worker and under a check's limits."""

import threading
import time
from collections.abc import Callable
from functools import partial
from typing import ParamSpec, TypeVar, cast

from checker.errors import InputError
from checker.service.jobs.worker import GLANCE, Reply, Worker, WorkerLostError
from checker.service.settings import Settings

P = ParamSpec("P")
T = TypeVar("T")


class Reader:
    """One worker beside those of the queue, so that no page waits behind a long check."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._turn = threading.Lock()
        self._worker: Worker | None = None  # started when it is first needed

    def call(self, function: Callable[P, T], *args: P.args, **keys: P.kwargs) -> T:
        """Return what a module's function returns in the worker, or raise its `InputError`."""
        with self._turn:
            if not (self._worker and self._worker.alive):
                self._worker = Worker()
            reply = self._wait(self._worker, partial(function, *args, **keys))
            if self._worker.is_bloated:
                self._worker.kill()
        if reply.error:
            raise reply.error
        return cast(T, reply.value)

    def close(self) -> None:
        if self._worker:
            self._worker.kill()

    def _wait(self, worker: Worker, call: Callable[[], object]) -> Reply:
        began = time.monotonic()
        try:
            worker.give(call)
            while not isinstance(reply := worker.listen(GLANCE), Reply):
                if excess := worker.excess(self._settings, time.monotonic() - began):
                    worker.kill()
                    raise InputError(f"The files could not be read, because that needed {excess}")
        except WorkerLostError:
            worker.kill()
            raise
        return reply
