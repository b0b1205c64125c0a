"""Recognise the unedited outputs of release 0.1.0, which kept no record of what it wrote.

Each file is compared with the result.json beside it. The formats here are those of that release,
and must not follow later changes to the outputs.
"""

import csv
import json
import math
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import polars as pl

from checker.output_record import PORTFOLIO, REGISTERS
from checker.report.pdf import ATTACHMENT

# All the files of one check were written within minutes, so a much later one has been edited.
_LONGEST_CHECK_SECONDS = 3600
_COPYING_SECONDS = 5  # a copy of the folder dates its files in any order
_RESPONSE_COLUMNS = ("reply", "assessment", "closed_by", "closed_on", "reason")
# These columns of findings.csv are worked out from the result, and are not fields of it.
_DERIVED_COLUMNS = ("sources", "seen")

Document = dict[str, Any]


def is_unedited(path: Path) -> bool:
    """Return whether this file is as release 0.1.0 wrote it, as far as its result can show."""
    try:
        if path.name == PORTFOLIO:
            return _portfolio_agrees(path)
        saved = path.with_name("result.json")
        if path.stat().st_mtime - saved.stat().st_mtime > _LONGEST_CHECK_SECONDS:
            return False
        return _agrees(path, saved.read_text(encoding="utf-8"))
    except Exception:  # an edited or foreign file can make its reader raise an error of any kind
        return False


def _agrees(path: Path, text: str) -> bool:
    result = json.loads(text)
    match path.name:
        case "result.json":
            return _result_agrees(path, text)
        case "report.pdf":
            return _attachment(path) == text
        case "report.html":
            return _page_agrees(path, result)
        case "audit.xlsx":
            return _workbook_agrees(path, result)
        case "findings.csv":
            return _findings_agree(path, result)
        case "intervals.csv":
            return _intervals_agree(path, result)
    if path.stem not in REGISTERS:
        return False
    entries = [{"stream": s["id"], **entry} for s in result["streams"] for entry in s[path.stem]]
    return _rows_agree(_rows(path), entries)


def _result_agrees(path: Path, text: str) -> bool:
    """The PDF carries a copy of the result. Without one, only the layout can be checked."""
    pdf = path.with_name("report.pdf")
    copy = _attachment(pdf) if pdf.is_file() else None
    return text == copy if copy else text.startswith('{\n "format": 1,\n') and text.endswith("\n}")


def _attachment(path: Path) -> str | None:
    """Return the result that a PDF carries, or None if another program has saved the PDF."""
    import pypdf

    content = path.read_bytes()
    if not (content.startswith(b"%PDF-") and content.endswith(b"%%EOF\n")):
        return None
    reader = pypdf.PdfReader(path)
    producer = reader.metadata.producer if reader.metadata else None
    # A viewer saves a comment by adding to the file, and links back to the earlier version.
    if content.count(b"\nstartxref") != 1 or not (producer or "").startswith("WeasyPrint"):
        return None
    return next((copy.decode() for copy in reader.attachments.get(ATTACHMENT, [])), None)


def _page_agrees(path: Path, result: Document) -> bool:
    """The page names every input's SHA-256, and was written before the PDF."""
    page, pdf = path.read_text(encoding="utf-8"), path.with_name("report.pdf")
    if pdf.is_file() and path.stat().st_mtime - pdf.stat().st_mtime > _COPYING_SECONDS:
        return False
    whole = page.startswith("<!doctype html>") and page.endswith("</html>")
    return whole and all(source["sha256"] in page for source in result["inputs"])


def _workbook_agrees(path: Path, result: Document) -> bool:
    """A spreadsheet program gives the parts of the file its own dates, and moves the text."""
    with zipfile.ZipFile(path) as book:
        undated = all(part.date_time[0] == 1980 for part in book.infolist())
        summary = book.read("xl/worksheets/sheet1.xml").decode()
    return undated and f"<t>ghgcheck {result['version']}, from " in summary


def _findings_agree(path: Path, result: Document) -> bool:
    rows = list(_rows(path))
    for row in rows:
        for name in _DERIVED_COLUMNS:
            del row[name]
        for name in _RESPONSE_COLUMNS:
            known = [None, *(response[name] for response in result.get("responses", []))]
            cell = row.pop(name)
            if not any(_cell_agrees(cell, value) for value in known):
                return False
    return _rows_agree(rows, result["findings"])


def _intervals_agree(path: Path, result: Document) -> bool:
    """The hours and tonnes must add up to the result's, and no spreadsheet has saved the file."""
    with path.open("rb") as file:
        headings = file.readline(100_000)
    if not headings.startswith(b"\xef\xbb\xbf") or headings.endswith(b"\r\n"):
        return False
    rows = pl.scan_csv(path, infer_schema=False, glob=False)
    if not result["streams"]:
        expected = {"hours": sum(result["charcoal"]["gas_use"]["hours"].values())}
    else:
        expected = {
            "hours": sum(sum(stream["hours"].values()) for stream in result["streams"]),
            "mass_t": sum(stream["mass_t"] or 0 for stream in result["streams"]),
        }
    sums = rows.select(pl.col(*expected).cast(pl.Float64).sum(), blank=pl.col("end").null_count())
    *found, blank = sums.collect(engine="streaming").row(0)
    pairs = zip(found, expected.values(), strict=True)
    return not blank and all(math.isclose(*pair, abs_tol=1e-9) for pair in pairs)


def _portfolio_agrees(path: Path) -> bool:
    verdicts = {"compliant", "incomplete", "non_compliant", "refused", "failed"}
    return all(len(row) == 14 and row["verdict"] in verdicts for row in _rows(path))


def _rows(path: Path) -> Iterator[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        if file.read(1) != "\ufeff":
            raise ValueError("The file has lost its byte order mark.")
        headings, *rows = csv.reader(file)
    return (dict(zip(headings, row, strict=True)) for row in rows)


def _rows_agree(rows: Iterable[dict[str, str]], entries: list[Document]) -> bool:
    return all(
        _cell_agrees(cell, entry[name])
        for row, entry in zip(rows, entries, strict=True)
        for name, cell in row.items()
    )


def _cell_agrees(cell: str, value: Any) -> bool:
    if not isinstance(value, str):
        return cell == ("" if value is None else str(value))
    as_time = value.replace("T", " ").replace("Z", "+00:00")
    return cell in (value, f"'{value}", as_time)
