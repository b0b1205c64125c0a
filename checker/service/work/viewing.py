"""Write the view of a result that the pages read."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import polars as pl
import polars.selectors as cs

from checker.report.chapters.figures import figures
from checker.report.chapters.stream_charts import readings_chart
from checker.result import Result
from checker.result.findings import Finding, NumberedFinding, Rows
from checker.result.sections import TimeChart
from checker.result.streams import StreamResult
from checker.service.view import DATABASE, SCHEMA, Summary, Timeline, intervals_file, timeline_file
from checker.service.work.excerpts import cited_rows

_ROW_GROUP = 50_000  # intervals that are read together, so that a short span reads few of them


def write_view(result: Result, project_folder: Path, out: Path) -> None:
    """Write the view into the folder of outputs, while the project's files can still be read."""
    neighbours: list[tuple[str, str, int, str]] = []
    for number, stream in enumerate(result.streams):
        timed = [found for found in result.findings if found.stream == stream.id and found.end]
        if timed:
            _write_intervals(stream, path := intervals_file(out, number))
            neighbours += _neighbours([found for found in timed if not found.sources], path)
    timelines = []
    for number, timeline in enumerate(_timelines(result)):
        chart = timeline.chart
        chart.intervals.sink_parquet(timeline_file(out, number), row_group_size=_ROW_GROUP)
        timelines.append((number, timeline.stream, timeline.section, chart.model_dump_json()))
    summary = Summary(result=result.model_copy(update={"findings": []}))
    numbered = {group: finding for finding in result.numbered_findings for group in finding.groups}
    occurrences = (_row(n, found, numbered[found.group]) for n, found in enumerate(result.findings))
    sections = ([section.model_dump_json()] for section in figures(result))
    cited = {rows for found in result.findings for rows in found.sources}
    cited |= {Rows(file=file, first=row, last=row) for _, file, row, _ in neighbours}
    with closing(sqlite3.connect(out / DATABASE)) as database, database:
        # The folder is flushed, and moved into place, as a whole.
        database.executescript(f"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; {SCHEMA}")
        database.execute("INSERT INTO summary VALUES (?)", [summary.model_dump_json()])
        database.executemany("INSERT INTO sections VALUES (?)", sections)
        database.executemany("INSERT INTO timelines VALUES (?, ?, ?, ?)", timelines)
        database.executemany("INSERT INTO findings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", occurrences)
        database.executemany("INSERT INTO neighbours VALUES (?, ?, ?, ?)", neighbours)
        excerpts = cited_rows(cited, result, project_folder)
        database.executemany("INSERT INTO excerpts VALUES (?, ?, ?, ?)", excerpts)


def _row(number: int, found: Finding, finding: NumberedFinding) -> tuple[object, ...]:
    # An occurrence that ends at midnight does not touch the day that then begins.
    last = found.end - timedelta(microseconds=1) if found.end else found.start
    days = [moment and moment.date().isoformat() for moment in (found.start, last)]
    searched = [
        *(finding.number, finding.id, finding.headline),
        *(found.id, found.rule, found.title, found.headline, found.message, found.clause),
        *(found.stream, found.subject, found.observed),
        *(rows.file for rows in found.sources),
    ]
    words = " ".join(filter(None, searched)).casefold()
    keys = (found.group, found.severity, found.rule, found.stream)
    return number, *keys, *days, words, found.model_dump_json()


def _timelines(result: Result) -> Iterator[Timeline]:
    """Yield each stream's readings, and every chart that a calculation made from intervals."""
    for stream in result.streams:
        yield Timeline(stream.id, None, readings_chart(stream, stream.further_readings))
    for section in result.sections:
        for block in section.blocks:
            if isinstance(block, TimeChart) and block.intervals is not None:
                yield Timeline(section.stream, section.id, block)


def _write_intervals(stream: StreamResult, path: Path) -> None:
    shown = ["start", "end", "status", "reason", "option", "F_kg_h", "mass_t", "creditable_t"]
    shown += [prefix + signal.column for signal in stream.signals for prefix in ("logged_", "")]
    columns = cs.by_name(*shown, "file", "row", require_all=False)
    stream.intervals.select(columns).sink_parquet(path, row_group_size=_ROW_GROUP)


def _neighbours(gaps: list[Finding], intervals: Path) -> Iterator[tuple[str, str, int, str]]:
    """Yield the last logged row before each gap and the first after it, with the gap's id."""
    if not gaps:
        return
    stored = pl.scan_parquet(intervals, glob=False, hive_partitioning=False)
    logged = stored.select("start", "file", "row").drop_nulls().collect()
    starts = logged["start"]
    before = starts.search_sorted(
        pl.Series([gap.start for gap in gaps], dtype=starts.dtype), "left"
    )
    after = starts.search_sorted(pl.Series([gap.end for gap in gaps], dtype=starts.dtype), "left")
    for gap, first, stop in zip(gaps, before, after, strict=True):
        for side, index in (("before", first - 1), ("after", stop)):
            if 0 <= index < logged.height:
                _, file, row = logged.row(index)
                yield gap.id, file, row, side
