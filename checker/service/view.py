"""What the pages show of a finished check, stored so that no request reads the whole result.

A worker writes it once, beside the outputs. It is part of the data folder's format.
"""

import sqlite3
from contextlib import closing
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Annotated, Any

import polars as pl
from pydantic import BaseModel, BeforeValidator

from checker.report.digest import Explained, Total
from checker.result import Result
from checker.result.findings import Finding, FindingGroup, Severity

DATABASE = "view.sqlite3"
SCHEMA = """
CREATE TABLE summary (json TEXT NOT NULL);
CREATE TABLE charts (stream TEXT, title TEXT NOT NULL, svg TEXT NOT NULL);
CREATE TABLE groups (id TEXT PRIMARY KEY, json TEXT NOT NULL, first INTEGER NOT NULL);
CREATE TABLE findings (
    number INTEGER PRIMARY KEY, group_id TEXT NOT NULL, severity TEXT NOT NULL, rule TEXT NOT NULL,
    stream TEXT, first_day TEXT, last_day TEXT, words TEXT NOT NULL, json TEXT NOT NULL
);
CREATE INDEX findings_by_group ON findings (group_id);
CREATE TABLE excerpts (file TEXT NOT NULL, first INTEGER, last INTEGER, parquet BLOB NOT NULL);
"""

Cells = list[str]  # a row of a table, or as one cell a line of the project file
_Blank = BeforeValidator(lambda value: value or None)  # as a form sends a field left empty


def intervals_file(out: Path, stream: int) -> Path:
    return out / f"view-{stream}.parquet"


class Summary(BaseModel):
    result: Result  # without its findings
    totals: list[Total]
    explanations: list[Explained]
    tally: dict[Severity, int]


class Filter(BaseModel):
    severity: Annotated[Severity | None, _Blank] = None
    rule: Annotated[str | None, _Blank] = None
    stream: Annotated[str | None, _Blank] = None
    start: Annotated[date | None, _Blank] = None
    end: Annotated[date | None, _Blank] = None
    search: Annotated[str | None, _Blank] = None

    def condition(self, group: str | None = None) -> tuple[str, list[str]]:
        """An episode with no time concerns the whole period, and so matches any days."""
        tests = [
            ("group_id = ?", group),
            ("severity = ?", self.severity),
            ("rule = ?", self.rule),
            ("stream = ?", self.stream),
            ("coalesce(last_day >= ?, 1)", self.start),
            ("coalesce(first_day <= ?, 1)", self.end),
            *(("instr(words, ?)", word) for word in (self.search or "").casefold().split()[:20]),
        ]
        used = [(test, str(value)) for test, value in tests if value]
        return " AND ".join(test for test, _ in used) or "1", [value for _, value in used]


@dataclass(frozen=True)
class Chart:
    stream: str | None
    title: str
    svg: str


@dataclass(frozen=True)
class Match:
    """A group of findings, its first episode, and how many of its episodes pass a filter."""

    group: FindingGroup
    first: Finding
    episodes: int


class View:
    def __init__(self, out: Path) -> None:
        self._out = out
        self.summary = Summary.model_validate_json(self._read("SELECT json FROM summary")[0][0])

    def charts(self) -> list[Chart]:
        return [Chart(*row) for row in self._read("SELECT * FROM charts ORDER BY rowid")]

    def count(self, wanted: Filter, group: str | None = None) -> tuple[int, int]:
        """Of groups, and of episodes."""
        condition, values = wanted.condition(group)
        statement = f"SELECT count(DISTINCT group_id), count(*) FROM findings WHERE {condition}"
        groups, episodes = self._read(statement, *values)[0]
        return groups, episodes

    def groups(
        self, wanted: Filter, limit: int, offset: int = 0, group: str | None = None
    ) -> list[Match]:
        """Gravest first."""
        condition, values = wanted.condition(group)
        statement = f"""
            SELECT groups.json, findings.json, episodes
            FROM (
                SELECT group_id AS id, count(*) AS episodes FROM findings WHERE {condition}
                GROUP BY group_id ORDER BY min(number) LIMIT ? OFFSET ?
            )
            JOIN groups USING (id) JOIN findings ON number = first ORDER BY first
        """
        return [
            Match(FindingGroup.model_validate_json(about), Finding.model_validate_json(first), n)
            for about, first, n in self._read(statement, *values, limit, offset)
        ]

    def episodes(self, group: str, wanted: Filter, limit: int, offset: int) -> list[Finding]:
        condition, values = wanted.condition(group)
        statement = f"SELECT json FROM findings WHERE {condition} ORDER BY number LIMIT ? OFFSET ?"
        rows = self._read(statement, *values, limit, offset)
        return [Finding.model_validate_json(text) for (text,) in rows]

    def rows(self, file: str, first: int, last: int) -> dict[int, Cells]:
        """By their numbers. Only rows in or near a finding's evidence were kept."""
        statement = "SELECT parquet FROM excerpts WHERE file = ? AND last >= ? AND first <= ?"
        within, cells = pl.col("row").is_between(first, last), pl.exclude("row").cast(pl.String)
        return {
            number: [cell or "" for cell in row]
            for (piece,) in self._read(statement + " ORDER BY first", file, first, last)
            for number, *row in pl.read_parquet(piece).filter(within).select("row", cells).rows()
        }

    def intervals(self, finding: Finding) -> pl.LazyFrame | None:
        """Those that the episode spans."""
        streams = [stream.id for stream in self.summary.result.streams]
        if not (finding.start and finding.end and finding.stream in streams):
            return None
        path = intervals_file(self._out, streams.index(finding.stream))
        intervals = pl.scan_parquet(path, glob=False, hive_partitioning=False)
        clock = intervals.collect_schema()["start"]
        start, end = (pl.lit(moment).cast(clock) for moment in (finding.start, finding.end))
        return intervals.filter(pl.col("end") > start, pl.col("start") < end)

    def _read(self, statement: str, *values: object) -> list[Any]:
        address = f"{(self._out / DATABASE).as_uri()}?mode=ro"
        with closing(sqlite3.connect(address, uri=True)) as database:
            return database.execute(statement, values).fetchall()
