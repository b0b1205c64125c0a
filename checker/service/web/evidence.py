"""One page of what stands behind an episode: the user's own rows, and the intervals."""

from dataclasses import dataclass
from typing import Any

import polars as pl

from checker.result.findings import Finding, Rows
from checker.result.streams import Signal
from checker.service.view import Cells, View
from checker.service.web.rendering import Page

_ROWS = 25
_CONTEXT = 3  # rows on each side
_YAML_AFTER = 7  # a line of a project file is cited for the block that it begins


@dataclass(frozen=True)
class Excerpt:
    source: Rows
    page: Page
    header_row: int | None
    rows: dict[int, Cells]  # by number, with the headings and some context


@dataclass(frozen=True)
class Intervals:
    page: Page
    signals: list[Signal]
    rows: list[dict[str, Any]]  # readings are in the user's own units


def excerpt(view: View, episode: Finding, source_number: int, page_number: int) -> Excerpt | None:
    if not episode.sources:
        return None
    source = episode.sources[Page(source_number, len(episode.sources), size=1).offset]
    page = Page(page_number, source.last - source.first + 1, _ROWS)
    first, last = source.first + page.offset, source.first + page.end - 1
    readings = view.summary.result.files
    header_row = next((r.header_row for r in readings if r.file == source.file), None)
    if page.number == 1:
        first -= _CONTEXT
    if page.number == page.last:
        last += _YAML_AFTER if source.file.lower().endswith((".yaml", ".yml")) else _CONTEXT
    headings = view.rows(source.file, header_row, header_row) if header_row else {}
    rows = headings | view.rows(source.file, max(first, header_row or 1), last)
    return Excerpt(source, page, header_row, rows)


def intervals(view: View, episode: Finding, page_number: int) -> Intervals | None:
    if (spanned := view.intervals(episode)) is None:
        return None
    page = Page(page_number, spanned.select(pl.len()).collect().item(), _ROWS)
    if not page.total:
        return None
    signals = next(s.signals for s in view.summary.result.streams if s.id == episode.stream)
    shown = spanned.slice(page.offset, page.size).with_columns(
        (pl.col(f"logged_{signal.column}", signal.column) - signal.offset) / signal.scale
        for signal in signals
    )
    return Intervals(page, signals, shown.collect().to_dicts())
