"""Work out which columns of a table are the fields of a record."""

import re
from dataclasses import replace
from datetime import datetime
from difflib import get_close_matches
from functools import cached_property
from typing import Any, get_args

from checker.errors import InputError, suggest
from checker.frozen import Frozen
from checker.project.model import Model, value_types
from checker.project.records import RecordsFile
from checker.readers.files.file_notes import Account
from checker.readers.files.headings import known_unit, loose, matching, split_unit
from checker.readers.files.layout import Table

_DATE = "<date>"  # a column with the day of a record whose times stand apart


class Field(Frozen):
    types: frozenset[Any]
    column: int
    unit: str | None
    day_column: int | None = None


def _bare(name: str) -> str:
    return re.sub(r"[-?:.*/&]", "", loose(name))


def _flattened(model: type[Model]) -> dict[str, frozenset[Any]]:
    """Return each field's types. A field within a field has a key such as `wood.mass`."""
    types: dict[str, frozenset[Any]] = {}
    for (key, held), field in zip(
        value_types(model).items(), model.model_fields.values(), strict=True
    ):
        options = (
            get_args(field.annotation)
            if type(None) in get_args(field.annotation)
            else [field.annotation]
        )
        if part := next((o for o in options if isinstance(o, type) and issubclass(o, Model)), None):
            types |= {f"{key}.{inner}": kinds for inner, kinds in _flattened(part).items()}
        else:
            types[key] = held
    return types


class Fields(Frozen):
    model: type[Model]
    options: RecordsFile

    @cached_property
    def types(self) -> dict[str, frozenset[Any]]:
        types = _flattened(self.model)
        for key in self.options.columns.keys() - types.keys():
            raise self.options.place_of("columns").refuse(
                f"'{key}' is not a field. {suggest(key, types)}"
            )
        return types

    @cached_property
    def _keys(self) -> dict[str, str]:
        """The field that each accepted heading stands for."""
        keys = self.model.other_headings | {_bare(key): key for key in self.types}
        if any(datetime in held for held in self.types.values()):
            keys.setdefault("date", _DATE)
        if "time" in self.types:
            keys |= dict.fromkeys(("datetime", "dateandtime", "timestamp"), "time")
        keys |= {f"{key}time": key for key in ("start", "end") if key in self.types}
        return {heading: key for heading, key in keys.items() if key not in self.options.columns}

    def named(self, heading: str) -> tuple[str | None, str | None]:
        """Return the field that a heading names and the unit that it states, or None for either."""
        if self._is_ignored(heading):
            return None, None
        name, unit = split_unit(heading)
        for key, declared in self.options.columns.items():
            if matching(declared, [heading]):
                last = re.split(r"[ _]", name)[-1]
                return key, unit or (last if known_unit(last) else None)
        if _bare(name) in self._keys:
            return self._keys[_bare(name)], unit
        # `Value %`, `moisture_mg/m3`, or words in brackets: a unit that is not known is refused.
        for gap in re.finditer(r"[ _(\[]|(?=%)", name):
            found, rest = (
                self._keys.get(_bare(name[: gap.start()])),
                name[gap.start() :].strip(" _"),
            )
            rest = rest.removeprefix("in ")
            if found and (known_unit(rest) or re.fullmatch(r"\(.*\)|\[.*\]", rest)):
                return found, unit or (rest[1:-1] if rest[0] in "([" else rest)
        return None, None

    def _is_ignored(self, heading: str) -> bool:
        return any(matching(name, [heading]) for name in self.options.ignore)

    def count_in(self, row: list[str]) -> int:
        return len({self.named(cell)[0] for cell in row if cell} - {None})

    def of(self, table: Table, account: Account) -> dict[str, Field]:
        fields: dict[str, Field] = {}
        others = []
        for index, heading in enumerate(table.written):
            key, unit = self.named(heading)
            if key in fields:
                twice = f"'{table.headings[fields[key].column]}' and '{table.headings[index]}'"
                raise self._refuse(account, f"columns {twice} are both '{key}'", key, heading)
            if key:
                under = table.units[index] if known_unit(table.units[index]) else None
                fields[key] = Field(self.types.get(key, frozenset()), index, unit or under)
            elif heading:
                others.append(heading)
        if day := fields.pop(_DATE, None):
            times = [key for key, field in fields.items() if datetime in field.types]
            fields |= {key: replace(fields[key], day_column=day.column) for key in times}
            if not times:
                first = next(key for key, held in self.types.items() if datetime in held)
                fields[first] = replace(day, types=self.types[first])
        self._refuse_lacking(fields, others, account)
        if others:
            account.note(f"Columns that are not fields were passed over: {', '.join(others[:20])}.")
        return fields

    def _refuse_lacking(
        self, fields: dict[str, Field], others: list[str], account: Account
    ) -> None:
        given = {key.partition(".")[0] for key in fields} | fields.keys()
        required = [
            f.alias or name for name, f in self.model.model_fields.items() if f.is_required()
        ]
        absent = {_bare(key): key for key in self.types if key not in fields and len(key) > 3}
        unexplained = [heading for heading in others if not self._is_ignored(heading)]
        for heading in unexplained if not self.options.columns else ():
            # Evidence must not be lost to a slip of spelling.
            name = _bare(split_unit(heading)[0])
            within = sorted((key for key in absent if key in name), key=len, reverse=True)
            alike = get_close_matches(name, absent, 1, 0.75) or within
            if alike:
                key = absent[alike[0]]
                cause = f"column '{heading}' is not a field, but is like '{key}'"
                refusal = self._refuse(account, cause, key, heading)
                raise InputError(f"{refusal} If it is something else, write 'ignore: {heading}'.")
        for key in (key for key in [*required, *self.options.columns] if key not in given):
            cause = f"there is no column '{self.options.columns.get(key, key)}'"
            cause += f" (the others are {', '.join(others[:20])})" if others else ""
            raise self._refuse(account, cause, key, "its heading")

    def _refuse(self, account: Account, cause: str, key: str, heading: str) -> Exception:
        return account.place(account.header_row).refuse(
            f"{cause}. In the project file, say which column is which, as in "
            f"{{file: {self.options.file}, columns: {{{key}: {heading}}}}}."
        )
