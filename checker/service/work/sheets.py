"""Read a table of responses: the service's own sheet, a findings.csv, or one typed anew."""

import re
from collections.abc import Iterator
from pathlib import Path

import polars as pl

from checker.errors import InputError, Place
from checker.frozen import Frozen
from checker.project.document import Section
from checker.project.inputs import Inputs
from checker.project.model import validate
from checker.project.responses import Response
from checker.project.table_options import TableOptions
from checker.readers.files.opening import open_sheets
from checker.readers.files.sheet import Sheet
from checker.service.rounds.ledger import Answer, plain_text
from checker.service.work.responses import answer_from

# By a heading's letters alone.
_KEYS = {
    **dict.fromkeys(("reply", "response", "projectsreply", "projectsresponse"), "reply"),
    **dict.fromkeys(("documents", "documentssent", "documentsprovided"), "documents"),
    **dict.fromkeys(("assessment", "verifiersassessment"), "assessment"),
    **{key: key for key in ("id", "reason", "seen")},
    **{"closedby": "closed_by", "closedon": "closed_on", "sheetsorigin": "origin"},
}
_MOST_ROWS = 100_000


class Row(Frozen):
    """A row that says something."""

    number: int
    id: str  # empty if its cell is
    answer: Answer
    project: str | None = None  # that the sheet was written for
    version: int | None = None  # of that project's ledger, at the time


def read_sheet(path: Path, tolerant: bool = False) -> list[Row] | None:
    """Return the rows of every sheet that has the headings of responses, or None if none has.

    If `tolerant`, a file that cannot be opened as a table also gives None.
    """
    tables = []
    for sheet in _sheets(path, tolerant):
        for index, headings in enumerate(sheet.head):
            keys = [_KEYS.get(re.sub("[^a-z]", "", heading.lower())) for heading in headings]
            if "id" in keys and {"reply", "assessment", "closed_by"}.intersection(keys):
                tables.append(list(_rows(sheet, index + 1, keys)))
                break
    return [row for table in tables for row in table] if tables else None


def _sheets(path: Path, tolerant: bool) -> Iterator[Sheet]:
    try:
        yield from open_sheets(path, Inputs(path.parent), TableOptions(), ["id", "reply"])
    except InputError:
        if not tolerant:
            raise


def _rows(sheet: Sheet, skip: int, keys: list[str | None]) -> Iterator[Row]:
    columns = {number: key for number, key in enumerate(keys) if key}
    if twice := [key for key in columns.values() if keys.count(key) > 1]:
        raise Place(sheet.file, skip).refuse(f"two columns could be the {twice[0]}. Keep one.")
    texts = pl.col(*map(str, columns)).cast(pl.String).fill_null("")
    for batch in sheet.batches(skip, len(keys), list(columns)):
        for number, *cells in batch.select("row", texts).iter_rows():
            if number > _MOST_ROWS:
                raise InputError(f"{sheet.file}: it has too many rows for a sheet of responses.")
            given = dict(zip(columns.values(), map(plain_text, cells), strict=True))
            if row := _row(Place(sheet.file, number), number, given):
                yield row


def _row(place: Place, number: int, cells: dict[str, str]) -> Row | None:
    origin = re.fullmatch(r"(\w+) (\d{1,15})", cells.pop("origin", ""))
    documents = [name.strip() for name in re.split("[;\n]", cells.pop("documents", ""))]
    section = Section(place)
    section.update({key: text for key, text in cells.items() if text}, id=cells["id"] or "this row")
    section["documents"] = [name for name in documents if name]
    answer = answer_from(validate(Response, section, None))
    if answer == Answer():
        return None
    project, version = (origin[1], int(origin[2])) if origin else (None, None)
    return Row(number, cells["id"], answer, project, version)
