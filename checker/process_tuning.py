"""Two ways to save time that are no part of any calculation."""

import atexit
import gc
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

T = TypeVar("T")


def ahead(items: Iterator[T]) -> Iterator[T]:
    """The same items, none of which may be None. The next is made while this one is in use.

    polars and numpy let other threads run while they work.
    """
    with ThreadPoolExecutor(1) as background:
        following = background.submit(next, items, None)
        while (item := following.result()) is not None:
            following = background.submit(next, items, None)
            yield item


def collect_garbage_rarely() -> None:
    """For a process of our own. Imports, findings and page layout make millions of objects
    that last, and by default Python would search them for garbage over and over.
    """
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)  # or it searches them once more on the way out
