"""Write a file so that it is there whole or not at all, even if the process is told to stop."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from checker.errors import InputError

# Windows has no SIGHUP, which is sent when the terminal is closed.
_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a path to write to, which takes the place of `path` if no error is raised."""
    partial = path.parent / f".{path.stem}.{os.urandom(4).hex()}{path.suffix}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with cleaning_up_on_termination():
            try:
                yield partial
                partial.replace(path)
            finally:
                partial.unlink(missing_ok=True)
    except OSError as error:
        raise unwritable(path, error) from error


@contextmanager
def cleaning_up_on_termination() -> Iterator[None]:
    """Let the `finally` clauses in the block run before SIGTERM ends the process.

    A program that handles the signal itself keeps its own handler.
    """
    received: list[int] = []

    def stop(number: int, frame: object) -> None:
        received.append(number)
        if not _is_exiting():  # a second signal must not interrupt the cleaning up
            # A destructor, or compiled code, may drop the exception. So the signal is sent again.
            threading.Timer(0.05, os.kill, (os.getpid(), number)).start()
            raise SystemExit(128 + number)

    in_main_thread = threading.current_thread() is threading.main_thread()
    handled = [n for n in _STOP_SIGNALS if in_main_thread and signal.getsignal(n) == signal.SIG_DFL]
    for number in handled:
        signal.signal(number, stop)
    try:
        yield
    finally:
        for number in handled:
            signal.signal(number, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])


def _is_exiting() -> bool:
    """Return whether the running code is cleaning up after a `SystemExit`."""
    error = sys.exception()
    while error and not isinstance(error, SystemExit):
        error = error.__context__
    return error is not None


def unwritable(path: Path, error: OSError) -> InputError:
    return InputError(
        f"{path} cannot be written: {error.strerror or error}. Nothing was changed. If it is open "
        "in another program, close it. Or choose another folder."
    )
