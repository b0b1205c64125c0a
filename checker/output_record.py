"""Tell the files that ghgcheck wrote in a folder from the user's own.

Each report folder has a record: the SHA-256 of every output, in the format of `sha256sum`.
A check replaces only the files that the record vouches for, and a pattern such as `**/*.csv`
passes over them. Release 0.1.0 kept no record, so its folders are known by their result.json.
"""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path

RECORD = "ghgcheck-outputs.sha256"
PORTFOLIO = "portfolio.csv"
REGISTERS = ("gaps", "outages", "weeks")
# The outputs of one check, in the order in which they are listed.
NAMES = (
    *("report.pdf", "report.docx", "report.html", "result.json", "findings.csv", "intervals.csv"),
    *(f"{register}.csv" for register in REGISTERS),
    "audit.xlsx",
)
_MONTHLY_WORKBOOK = re.compile(r"audit-\d{4}-\d\d(-\d+)?\.xlsx")
_RECORD_LINE = re.compile(r"^([0-9a-f]{64})  (\S+)$", re.MULTILINE)
_LONGEST_RECORD = 1_000_000
_RESULT_START = re.compile(rb'\{\s*"format": 1,\s*"verdict": "\w+",\s*"version": ')
# The first headings of each CSV file. They survive when a spreadsheet saves the file again.
_FIRST_HEADINGS = {
    PORTFOLIO: b"file verdict project",
    "findings.csv": b"id severity outcome",
    "intervals.csv": b"start end hours",
    "gaps.csv": b"stream reading unit",
    "outages.csv": b"stream start end",
    "weeks.csv": b"stream start end",
}


def is_check_output(name: str) -> bool:
    """Return whether a check of one project can write a file of this name."""
    return name in NAMES or _MONTHLY_WORKBOOK.fullmatch(name) is not None


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def read_record(folder: Path) -> dict[str, str]:
    """Return the SHA-256 that each output had when it was written, by the file's name."""
    text = _start_of(folder / RECORD, _LONGEST_RECORD).decode("ascii", "replace")
    return {
        name: digest
        for digest, name in _RECORD_LINE.findall(text.replace("\r", ""))
        if is_check_output(name) or name == PORTFOLIO
    }


def record_text(digests: Mapping[str, str]) -> bytes:
    return "".join(f"{digests[name]}  {name}\n" for name in sorted(digests)).encode()


def own_outputs(folder: Path) -> set[str]:
    """Return the names of the files that ghgcheck wrote in this folder, edited since or not."""
    names = set(read_record(folder))
    if names:
        names.add(RECORD)
    elif _RESULT_START.match(_start_of(folder / "result.json")):
        names = set(NAMES)
    return {name for name in {*names, PORTFOLIO} if _has_our_headings(folder / name)}


def _has_our_headings(path: Path) -> bool:
    """A user's log that was saved over one of our CSV files is the user's own again."""
    start = _start_of(path)
    words = b" ".join(re.findall(rb"[a-z]+", start.partition(b"\n")[0]))
    expected = _FIRST_HEADINGS.get(path.name, b"")
    return bool(start) and words.startswith((expected, b"stream " + expected))


def _start_of(path: Path, size: int = 200) -> bytes:
    """Return the file's first bytes, or none if it is absent or cannot be read."""
    try:
        if not path.is_file():
            return b""
        with path.open("rb") as file:
            return file.read(size)
    except OSError:
        return b""
