"""Work out which rows of a table are records, and which are totals or notes."""

import re
from datetime import date, datetime

import polars as pl

from checker.project.model import Model
from checker.readers.files.file_notes import Account
from checker.readers.files.headings import loose
from checker.readers.files.layout import Table
from checker.readers.files.sheet import RAGGED
from checker.readers.records.fields import Field
from checker.readers.values.cells import TOTAL
from checker.units.spelling import tidy

MAX_RECORDS = 100_000
Rows = dict[int, list[str]]  # by row number


def find_rows(table: Table, model: type[Model], fields: dict[str, Field], account: Account) -> Rows:
    """Return every row that may be a record, so that a faulty one is refused and not skipped."""
    width = len(table.written)
    used = [field.column for field in fields.values()]
    needed = [f.alias or key for key, f in model.model_fields.items() if f.is_required()]
    dated = [f.column for key, f in fields.items() if key in needed and f.types & {date, datetime}]
    rows: Rows = {}
    aside: dict[str, list[int]] = {}
    count = 0
    for batch in table.batches(range(width)):
        cells = pl.col(*map(str, range(width))).cast(pl.String).fill_null("")
        blank = batch.select(pl.all_horizontal(cells.str.strip_chars() == "")).to_series()
        account.set_aside("blank", batch["row"].filter(blank))
        if (count := count + int((~blank).sum())) > MAX_RECORDS:
            raise account.place().refuse(f"it has over {MAX_RECORDS:,} rows, too many for records.")
        for number, ragged, *texts in batch.filter(~blank).select("row", RAGGED, cells).iter_rows():
            row = [tidy(text) for text in texts]
            reason = _not_a_record(row, table.written, used, dated)
            if reason and (rows or reason != "a total"):  # a total of nothing is the record
                aside.setdefault(reason, []).append(number)
            elif ragged and row[-1]:
                raise account.place(number).refuse(
                    "this row has more cells than there are headings. "
                    'Put quotes round a cell that holds the separator, such as "0,4".'
                )
            else:
                rows[number] = row
    for reason, numbers in aside.items():
        account.set_aside(reason, pl.Series(numbers))
    return rows


def _not_a_record(
    row: list[str], headings: list[str], used: list[int], dated: list[int]
) -> str | None:
    filled = [cell for cell in row if cell]
    if list(map(loose, row)) == list(map(loose, headings)):
        return "the headings again"
    # "Total diesel" may be a record, so only a date's absence lets a longer label call it a total.
    undated = bool(dated) and not any(re.search(r"\d", row[column]) for column in dated)
    labels = [cell for cell in filled if re.match(TOTAL, cell)] if undated else []
    if labels or (filled and re.fullmatch(TOTAL, filled[0].rstrip(":. "))):
        return "a total"
    if not any(row[column] for column in used):
        return "a note"
    if (
        len(filled) == 1
        and not re.search(r"\d", filled[0][:12])
        and (len(used) > 1 or filled[0] == "```")
    ):
        return "a note"
    return None
