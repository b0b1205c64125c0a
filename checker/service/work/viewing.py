"""Write the view of a result that the pages read."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import polars.selectors as cs

from checker.report import charts, digest
from checker.report.chapters.figures import figures
from checker.result import Result
from checker.result.findings import Finding
from checker.result.sections import Chart
from checker.result.streams import StreamResult
from checker.service.view import DATABASE, SCHEMA, Summary, intervals_file
from checker.service.work.excerpts import cited_rows


def write_view(result: Result, project_folder: Path, out: Path) -> None:
    summary = Summary(
        result=result.model_copy(update={"findings": [], "finding_groups": []}),
        totals=digest.totals(result),
        explanations=digest.explanations(result),
        tally=dict(digest.tally(result)),
    )
    firsts: dict[str, int] = {}
    for number, finding in enumerate(result.findings):
        firsts.setdefault(finding.group, number)
    groups = ((g.id, g.model_dump_json(), firsts[g.id]) for g in result.finding_groups)
    findings = (_row(number, finding) for number, finding in enumerate(result.findings))
    excerpts = cited_rows(result, project_folder)
    with closing(sqlite3.connect(out / DATABASE)) as database, database:
        # The folder is flushed, and moved into place, as a whole.
        database.executescript(f"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; {SCHEMA}")
        database.execute("INSERT INTO summary VALUES (?)", [summary.model_dump_json()])
        database.executemany("INSERT INTO charts VALUES (?, ?, ?)", _charts(result))
        database.executemany("INSERT INTO groups VALUES (?, ?, ?)", groups)
        database.executemany("INSERT INTO findings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", findings)
        database.executemany("INSERT INTO excerpts VALUES (?, ?, ?, ?)", excerpts)
    spanned = {finding.stream for finding in result.findings if finding.end}
    for number, stream in enumerate(result.streams):
        if stream.id in spanned:
            _write_intervals(stream, intervals_file(out, number))


def _row(number: int, finding: Finding) -> tuple[object, ...]:
    # An episode that ends at midnight does not touch the day that then begins.
    last = finding.end - timedelta(microseconds=1) if finding.end else finding.start
    days = [moment and moment.date().isoformat() for moment in (finding.start, last)]
    searched = [
        *(finding.id, finding.rule, finding.title, finding.message, finding.clause),
        *(finding.stream, finding.subject, finding.observed),
        *(rows.file for rows in finding.sources),
    ]
    words = " ".join(filter(None, searched)).casefold()
    keys = (finding.group, finding.severity, finding.rule, finding.stream)
    return number, *keys, *days, words, finding.model_dump_json()


def _charts(result: Result) -> Iterator[tuple[str | None, str, str]]:
    for section in figures(result):
        for block in section.blocks:
            if isinstance(block, Chart):
                yield section.stream, block.title, charts.svg(block)


def _write_intervals(stream: StreamResult, path: Path) -> None:
    shown = ["start", "end", "status", "reason", "option", "F_kg_h", "mass_t", "creditable_t"]
    shown += [prefix + signal.column for signal in stream.signals for prefix in ("logged_", "")]
    columns = cs.by_name(shown, require_all=False)
    stream.intervals.select(columns).sink_parquet(path, maintain_order=True)
