"""Ways to save time that are no part of any calculation."""

import atexit
import gc
import os
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import IO, Any, TypeVar

T = TypeVar("T")


def ahead(items: Iterator[T]) -> Iterator[T]:
    """Yield the same items, making each next one in a thread while this one is in use.

    No item may be None. It helps because polars and numpy let other threads run while they work.
    """
    with ThreadPoolExecutor(1) as background:
        following = background.submit(next, items, None)
        while (item := following.result()) is not None:
            following = background.submit(next, items, None)
            yield item


@contextmanager
def meanwhile(*chores: Callable[[], object]) -> Iterator[list[Future[object]]]:
    """Do the chores in turn in a thread while the block runs, and wait for them at its end.

    It helps when the block mostly waits for polars or numpy, and the chores are plain Python.
    The block is given their futures, so that it can wait for one of them sooner.
    """
    with ThreadPoolExecutor(1) as background:
        started = [background.submit(chore) for chore in chores]
        yield started
        for chore in started:
            chore.result()


def new_list() -> list[Any]:
    """Return an empty list, as the default of a pydantic field.

    pydantic reads the signature of each field's factory, and that of `list` itself is slow to read.
    """
    return []


def keep_out_of_cache(file: IO[bytes]) -> None:
    """Ask the system to put what was written on the disk, and not to keep a copy in memory.

    Finding fresh memory for gigabytes of output can take longer than writing them.
    """
    if hasattr(os, "posix_fadvise"):
        with suppress(OSError):  # it is only advice, which some file systems refuse
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def is_own_process() -> bool:
    """Return whether this process was started to run the command, and has not begun the work.

    A program that calls the command from within has its own libraries loaded, and may need them.
    """
    return "polars" not in sys.modules


def skip_unused_libraries() -> None:
    """Keep our libraries from loading what no check uses. Call it before importing them."""
    # pandera imports hypothesis if it is installed, which takes as long as pandera itself.
    sys.modules.setdefault("hypothesis", None)  # type: ignore[arg-type]
    # numpy starts a thread for each core for its matrices, and ours are tiny.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # pydantic searches every installed package for plugins, and we use none.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")


def reuse_memory() -> None:
    """Have polars ask the system for less fresh memory. Call it before importing polars.

    The system has to zero fresh memory, which takes a good part of a long check's time.
    """
    os.environ.setdefault("_RJEM_MALLOC_CONF", "narenas:1")  # threads share what each has freed
    os.environ.setdefault("POLARS_IDEAL_MORSEL_SIZE", "30000")  # the rows streamed at once


def switch_threads_often() -> None:
    """Let a thread that comes back from polars go on sooner. Call it only in a process of our own.

    By default it waits 5 ms after each call whenever another thread is running plain Python.
    """
    sys.setswitchinterval(0.0005)


def collect_garbage_rarely() -> None:
    """Make Python search for garbage far less often. Call it only in a process of our own.

    Imports, findings and page layout make millions of objects that last, and by default Python
    would search them over and over.
    """
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)  # or it searches them once more on the way out
