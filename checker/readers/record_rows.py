"""Which columns of a table are a record's fields, and which of its rows are records."""

import re
from dataclasses import dataclass
from datetime import date, datetime
from difflib import get_close_matches

import polars as pl

from checker.project.model import Model, value_types
from checker.project.spelling import tidy
from checker.readers.account import Account
from checker.readers.cells import TOTAL
from checker.readers.headings import known_unit, loose, split_unit
from checker.readers.layout import Table
from checker.readers.sheet import RAGGED

MAX_RECORDS = 100_000
Rows = dict[int, list[str]]  # by row number
_DATE = "<date>"  # a column with the day of a record whose times stand apart


@dataclass(frozen=True)
class Field:
    column: int
    unit: str | None
    day_column: int | None = None


def _bare(name: str) -> str:
    return re.sub(r"[-?:.*/&]", "", loose(name))


def field_of(heading: str, model: type[Model]) -> tuple[str | None, str | None]:
    """The field that a heading names, and the unit that it states."""
    types = value_types(model)
    keys = {_bare(key): key for key in types}
    if any(datetime in held for held in types.values()):
        keys.setdefault("date", _DATE)
    if "time" in types:
        keys |= dict.fromkeys(("datetime", "dateandtime", "timestamp"), "time")
    keys |= {f"{key}time": key for key in ("start", "end") if key in types}
    name, unit = split_unit(heading)
    if _bare(name) in keys:
        return keys[_bare(name)], unit
    # `Value %`, `moisture_mg/m3`, or with words in brackets: a unit that is not known is refused.
    for gap in re.finditer(r"[ _(\[]|(?=%)", name):
        key, rest = keys.get(_bare(name[: gap.start()])), name[gap.start() :].strip(" _")
        rest = rest.removeprefix("in ")
        if key and (known_unit(rest) or re.fullmatch(r"\(.*\)|\[.*\]", rest)):
            return key, unit or (rest[1:-1] if rest[0] in "([" else rest)
    return None, None


def find_fields(table: Table, model: type[Model], account: Account) -> dict[str, Field]:
    fields: dict[str, Field] = {}
    place, others, types = account.place(table.header_row), [], value_types(model)
    for index, heading in enumerate(table.written):
        key, unit = field_of(heading, model)
        if key in fields:
            twice = f"'{table.written[fields[key].column]}' and '{heading}'"
            raise place.refuse(f"columns {twice} are the same field. Keep one.")
        if key:
            fields[key] = Field(
                index, unit or (table.units[index] if known_unit(table.units[index]) else None)
            )
        elif heading:
            others.append(heading)
    if day := fields.pop(_DATE, None):
        times = [key for key in fields if datetime in types[key]]
        fields |= {key: Field(fields[key].column, None, day.column) for key in times}
        if not times:
            fields[next(key for key in types if datetime in types[key])] = day
    absent = {_bare(key): key for key in types if key not in fields}
    for heading in others:
        # Evidence must not be lost to a slip of spelling.
        name = _bare(split_unit(heading)[0])
        alike = get_close_matches(name, absent, 1, 0.75) or [
            k for k in absent if len(k) > 4 and k in name
        ]
        if alike:
            raise place.refuse(
                f"column '{heading}' is not a field. If it is '{absent[alike[0]]}', call it that. "
                "If not, give it a heading that is less alike."
            )
    for key, field in model.model_fields.items():
        if field.is_required() and (field.alias or key) not in fields:
            raise place.refuse(
                f"there is no column '{field.alias or key}'. The headings are: "
                f"{', '.join(filter(None, table.written[:40]))}."
            )
    if others:
        account.note(f"Columns that are not fields were passed over: {', '.join(others[:20])}.")
    return fields


def find_rows(table: Table, fields: dict[str, Field], model: type[Model], account: Account) -> Rows:
    """Anything that may be a record is kept, to be refused if it is a faulty one."""
    types, width = value_types(model), len(table.written)
    used = [field.column for field in fields.values()]
    dated = [f.column for key, f in fields.items() if types[key] & {date, datetime}]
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
            if reason := _not_a_record(row, table.written, used, dated):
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
    labels = [cell for cell in filled if re.match(TOTAL, cell) and len(cell.split()) < 4]
    has_date = any(re.search(r"\d[-/. ]\w+[-/. ,]+\d", row[column]) for column in dated)
    # Without a date to tell by, only the row's first cell can call it a total.
    if labels and not has_date and (dated or labels[0] == filled[0]):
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
