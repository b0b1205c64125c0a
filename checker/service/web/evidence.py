"""What stands behind one occurrence of a finding: its readings, the user's rows, the intervals."""

from typing import Any, Literal

import polars as pl
from fastapi import HTTPException

from checker.frozen import Frozen
from checker.result.findings import Finding, Rows
from checker.result.streams import Signal
from checker.service.view import Cells, Filter, Match, View
from checker.service.web.readings import Recording, overlapping, time_of
from checker.service.web.rendering import Page

_ROWS = 25
_CONTEXT = 3  # rows on each side
_YAML_AFTER = 7  # a line of a project file is cited for the block that it begins

# Cited rows are the finding's own. The others stand round a time for which the log has no rows:
# on both sides of it, or, if they are far apart, only before it or after it.
Role = Literal["cited", "both_sides", "before", "after"]


class Excerpt(Frozen):
    """Rows of one of the user's files, by their numbers, with the headings and some context."""

    role: Role
    source: Rows
    page: Page
    header_row: int | None
    rows: dict[int, Cells]


class Intervals(Frozen):
    """A page of the intervals of an occurrence, with a few on each side that are not `within`."""

    page: Page
    units: dict[str, str]  # the user's own, by the name of the reading
    rows: list[dict[str, Any]]


def find(view: View, id: str, wanted: Filter) -> Match:
    """Return the finding with this id. The id of one of its groups gives only that group."""
    if finding := view.finding(id):
        for match in view.matches(wanted, finding.groups if id == finding.id else [id]):
            return match
    raise HTTPException(404, "This check has no such finding.")


def recording(view: View, occurrence: Finding) -> Recording | None:
    """Return the charts that bear on an occurrence, with the one on its rule's topic first."""
    return Recording.of(view, occurrence.stream, topic=occurrence.rule.partition(".")[0])


def recording_of_stream(view: View, stream: str) -> Recording:
    """Return the charts of the stream with this id, or of the first stream if none is named."""
    first = view.timelines[0].stream if view.timelines else None
    if found := Recording.of(view, stream or first):
        return found
    raise HTTPException(404, f"This check has no readings{' of that stream' * bool(stream)}.")


def excerpts(view: View, occurrence: Finding, source: int, page: int) -> list[Excerpt]:
    """Return a page of the rows in one of an occurrence's files, or else the rows round it."""
    if occurrence.sources:
        chosen = occurrence.sources[Page(source, len(occurrence.sources), size=1).offset]
        return [_excerpt(view, "cited", chosen, page)]
    beside = view.neighbours(occurrence)
    if len(beside) == 2 and beside["before"].file == beside["after"].file:
        first, last = sorted(rows.first for rows in beside.values())  # a log may run backwards
        if last - first <= 2 * _CONTEXT:
            both = Rows(file=beside["before"].file, first=first, last=last)
            return [_excerpt(view, "both_sides", both, 1)]
    return [_excerpt(view, side, row, 1) for side, row in beside.items()]


def _excerpt(view: View, role: Role, source: Rows, page_number: int) -> Excerpt:
    page = Page(page_number, source.last - source.first + 1, _ROWS)
    first, last = source.first + page.offset, source.first + page.end - 1
    header_row = next((r.header_row for r in view.result.files if r.file == source.file), None)
    if page.number == 1:
        first -= _CONTEXT
    if page.number == page.last:
        last += _YAML_AFTER if source.file.lower().endswith((".yaml", ".yml")) else _CONTEXT
    headings = view.rows(source.file, header_row, header_row) if header_row else {}
    rows = headings | view.rows(source.file, max(first, header_row or 1), last)
    return Excerpt(role, source, page, header_row, rows)


def intervals(view: View, occurrence: Finding, page_number: int) -> Intervals | None:
    """Return a page of the intervals that an occurrence spans, as they were calculated."""
    stored, span = view.intervals(occurrence.stream), time_of(occurrence)
    if stored is None or span is None or occurrence.end is None:
        return None
    spanned = overlapping(stored.with_row_index(), span).select(pl.first("index"), pl.len())
    begins, count = spanned.collect().row(0)
    if not count:
        return None
    page = Page(page_number, count, _ROWS)
    first = max(begins + page.offset - _CONTEXT * (page.number == 1), 0)
    stop = begins + page.end + _CONTEXT * (page.number == page.last)
    signals = next(s.signals for s in view.result.streams if s.id == occurrence.stream)
    logged = [prefix + signal.column for signal in signals for prefix in ("logged_", "")]
    shown = stored.slice(first, stop - first).select(
        pl.exclude(logged),
        readings=pl.struct(map(_as_logged_and_used, signals)) if signals else pl.lit(None),
        within=(pl.int_range(pl.len()) + first).is_between(begins, begins + count, "left"),
    )
    units = {signal.label: signal.unit for signal in signals}
    return Intervals(page, units, shown.collect().to_dicts())


def _as_logged_and_used(signal: Signal) -> pl.Expr:
    logged, used = (
        ((pl.col(column) - signal.offset) / signal.scale).round_sig_figs(10)
        for column in (f"logged_{signal.column}", signal.column)
    )
    return pl.struct(logged=logged, used=used).alias(signal.label)
