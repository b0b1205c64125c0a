"""What the pages show of a finished check, stored so that no request reads the whole result.

A worker writes it once, beside the outputs. It is part of the data folder's format. A view that
release 0.1 wrote has format 0: its findings have no numbers, and its charts are finished pictures.
"""

import sqlite3
from contextlib import closing
from datetime import date
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Annotated, Any, Literal

import polars as pl
from pydantic import BaseModel, BeforeValidator, Field

from checker.frozen import Frozen
from checker.report.chapters.stream_charts import readings_chart
from checker.result import Result
from checker.result.findings import (
    Finding,
    FindingGroup,
    NumberedFinding,
    Rows,
    Severity,
    number_groups,
)
from checker.result.sections import Section, TimeChart

DATABASE = "view.sqlite3"
SCHEMA = """
PRAGMA user_version = 1;
CREATE TABLE summary (json TEXT NOT NULL);
CREATE TABLE sections (json TEXT NOT NULL);
CREATE TABLE timelines (number INTEGER PRIMARY KEY, stream TEXT, id TEXT, json TEXT NOT NULL);
CREATE TABLE findings (
    number INTEGER PRIMARY KEY, group_id TEXT NOT NULL, severity TEXT NOT NULL, rule TEXT NOT NULL,
    stream TEXT, first_day TEXT, last_day TEXT, words TEXT NOT NULL, json TEXT NOT NULL
);
CREATE INDEX findings_by_group ON findings (group_id);
CREATE TABLE neighbours (id TEXT NOT NULL, file TEXT NOT NULL, row INTEGER NOT NULL, side TEXT);
CREATE TABLE excerpts (file TEXT NOT NULL, first INTEGER, last INTEGER, parquet BLOB NOT NULL);
"""

Cells = list[str]  # a row of a table, or as one cell a line of the project file
Side = Literal["before", "after"]
Blank = BeforeValidator(lambda value: value or None)  # as a form sends a field left empty


def intervals_file(out: Path, stream: int) -> Path:
    return out / f"view-{stream}.parquet"


def timeline_file(out: Path, number: int) -> Path:
    return out / f"view-timeline-{number}.parquet"


class Summary(BaseModel):
    result: Result  # without the occurrences of its findings


class Filter(BaseModel):
    """Which occurrences of findings are wanted. One with no time matches any days."""

    severity: Annotated[Severity | None, Blank, Field(description="Only this kind.")] = None
    rule: Annotated[str | None, Blank, Field(description="Only the rule with this id.")] = None
    stream: Annotated[str | None, Blank, Field(description="Only this stream.")] = None
    start: Annotated[date | None, Blank, Field(description="Only from this day.")] = None
    end: Annotated[date | None, Blank, Field(description="Only up to this day.")] = None
    search: Annotated[str | None, Blank, Field(description="Words that must all occur.")] = None

    def condition(self) -> tuple[str, list[str]]:
        """Return the filter as SQL, and the values that it takes."""
        tests = [
            ("severity = ?", self.severity),
            ("rule = ?", self.rule),
            ("stream = ?", self.stream),
            ("coalesce(last_day >= ?, 1)", self.start),
            ("coalesce(first_day <= ?, 1)", self.end),
            *(("instr(words, ?)", word) for word in (self.search or "").casefold().split()[:20]),
        ]
        used = [(test, str(value)) for test, value in tests if value]
        return " AND ".join(test for test, _ in used) or "1", [value for _, value in used]


class Match(Frozen):
    """A numbered finding, with those of its occurrences that pass a filter."""

    finding: NumberedFinding
    occurrences: list[int]  # their places in the result's `findings`, in the order of time


class Timeline(Frozen):
    """A chart of the whole period, with the intervals from which any part of it can be drawn."""

    stream: str | None
    section: str | None  # the id of the section that it belongs to, unless it is a stream's own
    chart: TimeChart


class Picture(Frozen):
    """A chart as release 0.1 drew it."""

    stream: str | None
    title: str
    svg: str


def open_view(out: Path) -> "View":
    """Return the view in a check's folder of outputs. The last few are kept in memory."""
    return _remembered(out, (out / DATABASE).stat().st_mtime_ns)


@lru_cache(maxsize=8)
def _remembered(out: Path, _written: int) -> "View":
    return View(out)


class View:
    """Reads one stored view. `result` is the whole result but for its `findings`."""

    def __init__(self, out: Path) -> None:
        self._out = out
        self._is_released = self._read("PRAGMA user_version") == [(0,)]
        result = Summary.model_validate_json(self._read("SELECT json FROM summary")[0][0]).result
        self.result = self._with_numbers(result) if self._is_released else result
        self.findings = self.result.numbered_findings
        self._by_id = {id: f for f in self.findings for id in (*f.groups, f.id)}

    def finding(self, id: str) -> NumberedFinding | None:
        """Return the numbered finding that has this id, or that has a group with this id."""
        return self._by_id.get(id)

    def matches(self, wanted: Filter, groups: list[str] | None = None) -> list[Match]:
        """Return the findings that pass the filter, the most serious first."""
        condition, values = wanted.condition()
        passed = self._read(f"SELECT number FROM findings WHERE {condition}", *values)
        kept = self.times.filter(pl.col("number").is_in([number for (number,) in passed]))
        if groups:
            kept = kept.filter(pl.col("group").is_in(groups))
        numbers = dict(kept.group_by("finding").agg("number").rows())
        return [Match(f, numbers[f.id]) for f in self.findings if f.id in numbers]

    def occurrence(self, number: int) -> Finding:
        [(text,)] = self._read("SELECT json FROM findings WHERE number = ?", number)
        return Finding.model_validate_json(text)

    @cached_property
    def times(self) -> pl.DataFrame:
        """A row for each occurrence, in the order of time. `start` and `end` are in UTC.

        `place` counts the occurrences of each numbered `finding`, from 1.
        """
        statement = """
            SELECT number, group_id, stream,
                datetime(json_extract(json, '$.from')), datetime(json_extract(json, '$.to'))
            FROM findings
        """
        schema = {"number": pl.Int64} | dict.fromkeys(
            ("group", "stream", "start", "end"), pl.String
        )
        ids = {group: finding.id for group, finding in self._by_id.items()}
        return (
            pl.DataFrame(self._read(statement), schema=schema, orient="row")
            .with_columns(
                pl.col("start", "end").str.to_datetime("%F %T", time_zone="UTC"),
                finding=pl.col("group").replace(ids),
            )
            .sort("start", "number")
            .with_columns(place=pl.int_range(1, pl.len() + 1).over("finding"))
        )

    @cached_property
    def sections(self) -> list[Section]:
        """The report's chapters on how the figures were worked out."""
        rows = [] if self._is_released else self._read("SELECT json FROM sections ORDER BY rowid")
        return [Section.model_validate_json(text) for (text,) in rows]

    def pictures(self) -> list[Picture]:
        rows = self._read("SELECT * FROM charts ORDER BY rowid") if self._is_released else []
        return [Picture(*row) for row in rows]

    @cached_property
    def timelines(self) -> list[Timeline]:
        if self._is_released:
            return self._timelines_of_intervals()
        timelines = []
        for number, stream, section, text in self._read("SELECT * FROM timelines ORDER BY number"):
            intervals = _scan(timeline_file(self._out, number))
            chart = TimeChart.model_validate_json(text).model_copy(update={"intervals": intervals})
            timelines.append(Timeline(stream, section, chart))
        return timelines

    def rows(self, file: str, first: int, last: int) -> dict[int, Cells]:
        """Return rows by their numbers. Only those in or near a finding's evidence were kept."""
        statement = "SELECT parquet FROM excerpts WHERE file = ? AND last >= ? AND first <= ?"
        within = pl.col("row").is_between(first, last)
        # A time that a Parquet file holds as such would be written with six empty decimals.
        cells = pl.exclude("row").cast(pl.String).str.replace(r"(:\d\d)\.0{6,9}\b", "$1")
        return {
            number: [cell or "" for cell in row]
            for (piece,) in self._read(statement + " ORDER BY first", file, first, last)
            for number, *row in pl.read_parquet(piece).filter(within).select("row", cells).rows()
        }

    def neighbours(self, occurrence: Finding) -> dict[Side, Rows]:
        """Return the logged rows before and after an occurrence that has no rows of its own."""
        statement = "SELECT side, file, row FROM neighbours WHERE id = ? ORDER BY rowid"
        rows = [] if self._is_released else self._read(statement, occurrence.id)
        return {side: Rows(file=file, first=row, last=row) for side, file, row in rows}

    def intervals(self, stream: str | None) -> pl.LazyFrame | None:
        """Return a stream's intervals. They were kept only if one of its findings has a time."""
        for number, metered in enumerate(self.result.streams):
            if metered.id == stream and (path := intervals_file(self._out, number)).is_file():
                return _scan(path)
        return None

    def _with_numbers(self, result: Result) -> Result:
        rows = self._read(
            "SELECT groups.json, findings.json FROM groups JOIN findings ON number = first "
            "ORDER BY first"
        )
        groups = [FindingGroup.model_validate_json(group) for group, _ in rows]
        firsts = [Finding.model_validate_json(first) for _, first in rows]
        numbered = {"finding_groups": groups, "numbered_findings": number_groups(firsts, groups)}
        return result.model_copy(update=numbered)

    def _timelines_of_intervals(self) -> list[Timeline]:
        """Release 0.1 kept a stream's readings, though not the states of its devices."""
        timelines = []
        for stream in self.result.streams:
            if (intervals := self.intervals(stream.id)) is not None:
                kept = stream.model_copy(update={"intervals": intervals, "devices": []})
                timelines.append(Timeline(stream.id, None, readings_chart(kept)))
        return timelines

    def _read(self, statement: str, *values: object) -> list[Any]:
        with closing(sqlite3.connect(self._out / DATABASE)) as database:
            database.execute("PRAGMA query_only = ON")
            return database.execute(statement, values).fetchall()


def _scan(path: Path) -> pl.LazyFrame:
    return pl.scan_parquet(path, glob=False, hive_partitioning=False)
