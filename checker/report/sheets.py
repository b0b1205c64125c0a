"""Write the CSV files, which have the full lists behind the report's tables."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from operator import itemgetter
from pathlib import Path
from typing import IO, Any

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
    *("number", "headline", "effect_tco2e"),
)
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")

Row = Mapping[str, Any]


def as_text(words: str) -> str:
    """Put an apostrophe before words that a spreadsheet would otherwise run as a formula."""
    return f"'{words}" if words.lstrip(" ").startswith(_FORMULA_STARTS) else words


def write_rows(path: Path, headings: Sequence[str], rows: Iterable[Row]) -> None:
    """Write a CSV file. It is built column by column, since there may be 100,000 rows."""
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
    """Yield a row for each episode, with the response to it, to its group or to its finding."""
    responses = {response.id: response for response in result.responses}
    unanswered = _response_cells([], closed=False)
    numbered = {group: whole.id for whole in result.numbered_findings for group in whole.groups}
    for finding in result.findings:
        names = (finding.id, finding.group, numbered.get(finding.group))
        answers = [responses[name] for name in names if name in responses]
        yield vars(finding) | {
            "from": finding.start,
            "to": finding.end,
            "sources": formats.sources(finding.sources, limit=None),
            "seen": seen_code([finding]),
            **(_response_cells(answers, finding.closed) if answers else unanswered),
        }


def _response_cells(answers: Sequence[ResponseRecord], closed: bool) -> Row:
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


def interval_tables(result: Result) -> list[pl.LazyFrame]:
    """Return the tables that intervals.csv holds, one below the other."""
    file = pl.col("file")
    unsafe = pl.any_horizontal(file.str.starts_with(start) for start in _FORMULA_STARTS)
    tables = [
        stream.intervals.select(pl.lit(as_text(stream.id)).alias("stream"), pl.all()).with_columns(
            file=pl.when(unsafe).then("'" + file).otherwise(file)
        )
        for stream in result.streams
    ]
    if result.charcoal and result.charcoal.gas_use.intervals is not None:
        tables.append(result.charcoal.gas_use.intervals)
    return tables


def write_intervals(tables: Sequence[pl.LazyFrame], file: IO[bytes]) -> None:
    """Write the intervals as they are worked out, so that ten years need little memory.

    Readings and workings have seven significant figures, which halves the file. F and the tonnes
    have all of theirs.
    """
    exact = cs.ends_with("hours", "F_kg_h", "_t", "_tCO2e")
    # Each stream has its own set of reasons, and two such sets cannot share a column.
    casts = [(cs.float() - exact).cast(pl.Float32), cs.enum().cast(pl.String)]
    tables = [table.with_columns(casts) for table in tables]
    headings = pl.concat([table.clear() for table in tables], how="diagonal_relaxed").collect()
    zoned = getattr(headings.schema["start"], "time_zone", None)
    times = "%Y-%m-%d %H:%M:%S" + ("%:z" if zoned else "")
    headings.write_csv(file, include_bom=True)
    for table in tables:
        rows = pl.concat([headings.lazy(), table], how="diagonal_relaxed")
        rows.sink_csv(file, include_header=False, datetime_format=times)
