"""The spans of time in which a channel's entry serves, and those that the project excludes."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from checker.frozen import Frozen
from checker.project.logs import Exclusion, LogFiles
from checker.readers.time.grid import Grid
from checker.readers.values.channels import Channel

Flags = NDArray[np.bool_]
Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
# Rows further apart than this many usual steps have lost one between them. It is halfway to two.
LOST_ROW_STEPS = 1.5
_FOREVER = 2**62  # in microseconds


class Spans(Frozen):
    """Spans of time, each from its start up to its end. They are instants, and may overlap."""

    starts: Integers
    ends: Integers

    @classmethod
    def of(cls, spans: Sequence[tuple[int, int]]) -> "Spans":
        pairs = np.array(spans, dtype=np.int64).reshape(-1, 2)
        return cls(pairs[:, 0], pairs[:, 1])

    def __bool__(self) -> bool:
        return bool(len(self.starts))

    def contain(self, instants: Integers, marks: str, slack: int) -> Flags:
        """Return which stamps are of readings taken within a span."""
        moments = moments_described(instants, marks, slack)
        return self.overlap(moments, moments + 1)

    def overlap(self, starts: Integers, ends: Integers) -> Flags:
        """Return which of some other spans share any time with one of these."""
        begun = np.searchsorted(np.sort(self.starts), ends, "left")
        over = np.searchsorted(np.sort(self.ends), starts, "right")
        return begun > over


def moments_described(instants: Integers, marks: str, slack: int) -> Integers:
    """Return, for each stamp, an instant within the time that its reading describes.

    A stamp that `marks` an end describes the time before it. One that misses a boundary by no
    more than `slack` counts as on it.
    """
    return instants + slack if marks == "start" else instants - slack - 1


def stamps_mark(channel: Channel, log: LogFiles) -> str:
    """Return whether a channel's stamps mark the `start` or the `end` of what they describe.

    A counter's reading and a change of status happen at their stamp, whatever the log declares.
    """
    at_its_stamp = channel.kind == "counter" or (channel.status and channel.hold)
    return "start" if at_its_stamp else log.time.marks


def service(channel: Channel, grid: Grid) -> tuple[int, int]:
    """Return the instants at which an entry starts and stops serving."""
    start = grid.instant(channel.since) if channel.since else -_FOREVER
    return start, grid.instant(channel.until) if channel.until else _FOREVER


def slots_served(channel: Channel, grid: Grid) -> range:
    """Return the slots that an entry serves: those that start while it is in force."""
    first, stop = (grid.slots_in(instant - grid.origin) for instant in service(channel, grid))
    return range(first, stop)


def exclusions_of(channel: Channel, log: LogFiles, grid: Grid) -> list[tuple[Exclusion, int, int]]:
    """Return each exclusion that meets an entry's service, with the instants that they share."""
    since, until = service(channel, grid)
    shared = (
        (span, max(since, grid.instant(span.start)), min(until, grid.instant(span.end)))
        for span in (*log.exclude, *channel.column.exclude)
    )
    return [(span, start, end) for span, start, end in shared if start < end]


def excluded(channel: Channel, log: LogFiles, grid: Grid) -> Spans:
    return Spans.of([(start, end) for _, start, end in exclusions_of(channel, log, grid)])
