"""The CSV files: the full lists behind the report's tables."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from operator import itemgetter
from pathlib import Path
from typing import Any

import polars as pl
import polars.selectors as cs

from checker.report import formats
from checker.result import Result
from checker.result.findings import seen_code
from checker.result.responses import ResponseRecord

FINDING_HEADINGS = (
    *("id", "severity", "outcome", "rule", "title", "clause", "stream", "subject"),
    *("from", "to", "count", "message", "observed", "limit", "sources"),
    *("effect_t", "affected_t", "action"),
    *("seen", "reply", "assessment", "closed_by", "closed_on", "reason"),
)
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")

Row = Mapping[str, Any]


def as_text(words: str) -> str:
    """An apostrophe keeps a spreadsheet from running the words as a formula."""
    return f"'{words}" if words.lstrip(" ").startswith(_FORMULA_STARTS) else words


def write_rows(path: Path, headings: Sequence[str], rows: Iterable[Row]) -> None:
    """Column by column, since there may be a hundred thousand rows."""
    cells = list(zip(*map(itemgetter(*headings), rows), strict=True)) or [()] * len(headings)
    columns = [_column(name, values) for name, values in zip(headings, cells, strict=True)]
    # Without a byte order mark, Excel reads UTF-8 as the local code page.
    with path.open("wb") as file:
        pl.DataFrame(columns).write_csv(file, include_bom=True, line_terminator="\r\n")


def _column(name: str, values: Sequence[Any]) -> pl.Series:
    return pl.Series(name, [None if v is None else _cell(v) for v in values], pl.String)


def _cell(value: Any) -> str | None:
    return (as_text(value) or None) if isinstance(value, str) else str(value)


def write_findings(result: Result, path: Path) -> None:
    write_rows(path, FINDING_HEADINGS, finding_rows(result))


def finding_rows(result: Result) -> Iterator[Row]:
    """Each episode, with its own response if it has one, or else with its group's."""
    responses = {response.id: response for response in result.responses}
    unanswered = _said([], closed=False)
    for finding in result.findings:
        answers = [responses[name] for name in (finding.id, finding.group) if name in responses]
        yield vars(finding) | {
            "from": finding.start,
            "to": finding.end,
            "sources": formats.sources(finding.sources, limit=None),
            "seen": seen_code([finding]),
            **(_said(answers, finding.closed) if answers else unanswered),
        }


def _said(answers: Sequence[ResponseRecord], closed: bool) -> Row:
    closure = [answer for answer in answers if closed and answer.closed_episodes]
    return {
        **{name: _first(answers, name) for name in ("reply", "assessment")},
        **{name: _first(closure[:1], name) for name in ("closed_by", "closed_on", "reason")},
    }


def _first(responses: Sequence[ResponseRecord], name: str) -> Any:
    return next(filter(None, (getattr(response, name) for response in responses)), None)


def register_rows(result: Result, register: str) -> list[Row]:
    return [
        {"stream": stream.id, **vars(entry)}
        for stream in result.streams
        for entry in getattr(stream, register)
    ]


def interval_sheets(result: Result) -> list[pl.LazyFrame]:
    file = pl.col("file")
    unsafe = pl.any_horizontal(file.str.starts_with(start) for start in _FORMULA_STARTS)
    sheets = [
        stream.intervals.select(pl.lit(as_text(stream.id)).alias("stream"), pl.all()).with_columns(
            file=pl.when(unsafe).then("'" + file).otherwise(file)
        )
        for stream in result.streams
    ]
    if result.charcoal and result.charcoal.gas_use.intervals is not None:
        sheets.append(result.charcoal.gas_use.intervals)
    return sheets


def write_intervals(result: Result, path: Path) -> None:
    """Readings and workings have seven figures, which halves the file. F and tonnes have all."""
    exact = cs.ends_with("hours", "F_kg_h", "_t", "_tCO2e")
    sheet = pl.concat(interval_sheets(result), how="diagonal_relaxed")
    sheet.with_columns((cs.float() - exact).cast(pl.Float32)).sink_csv(
        path,
        include_bom=True,
        datetime_format="%Y-%m-%d %H:%M:%S" + ("%:z" if result.project.timezone else ""),
        maintain_order=True,
    )
