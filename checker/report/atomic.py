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
        if len(received) == 1:  # a second signal must not interrupt the cleaning up
            raise SystemExit(128 + number)

    def stop_again(lost: "sys.UnraisableHookArgs") -> None:
        """Python drops an exception that is raised in a destructor, or in some compiled code."""
        if received and lost.exc_type is SystemExit:
            threading.Timer(0.01, os.kill, (os.getpid(), received[0])).start()
            received.clear()
        else:
            usual_hook(lost)

    in_main_thread = threading.current_thread() is threading.main_thread()
    handled = [n for n in _STOP_SIGNALS if in_main_thread and signal.getsignal(n) == signal.SIG_DFL]
    usual_hook = sys.unraisablehook
    for number in handled:
        signal.signal(number, stop)
        sys.unraisablehook = stop_again
    try:
        yield
    finally:
        for number in handled:
            signal.signal(number, signal.SIG_DFL)
            sys.unraisablehook = usual_hook
        if received:
            signal.raise_signal(received[0])


def unwritable(path: Path, error: OSError) -> InputError:
    return InputError(
        f"{path} cannot be written: {error.strerror or error}. Nothing was changed. If it is open "
        "in another program, close it. Or choose another folder."
    )
