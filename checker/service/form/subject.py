"""A project as the form sees it: its file's values, and what follows from them and its files."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from checker.draft import Heading, project_text
from checker.draft.models import LogTable
from checker.engine.pack import Pack
from checker.errors import InputError, Place
from checker.methodology.tables import METHODOLOGY
from checker.project.inputs import Inputs
from checker.project.instruments import RegisterEntry
from checker.project.period import Period
from checker.project.records import RecordsFile
from checker.readers.files.headings import matching
from checker.readers.records.table import RecordTables
from checker.service.files import names_in
from checker.service.form.document import At, as_list
from checker.service.form.survey import Survey
from checker.service.form.yaml_text import values_in
from checker.standards import open_standard


@dataclass
class Subject:
    """Its cached properties do not follow later changes, so make another after each change."""

    values: dict[str, Any]
    file: Path
    root: Path
    survey: Survey
    dropped: list[Path] = field(default_factory=list)  # files to take out of the project

    @property
    def top(self) -> At:
        return At(self)

    @cached_property
    def inputs(self) -> Inputs:
        return Inputs(self.file.parent, self.root)

    @cached_property
    def tables(self) -> RecordTables:
        return RecordTables(self.inputs, self.file.name)

    @cached_property
    def file_names(self) -> list[str]:
        """Each file but the project file, as that would name it."""
        names = (self.inputs.name(self.root / name) for name in names_in(self.root))
        return [name for name in names if name != self.file.name]

    @cached_property
    def guessed(self) -> At:
        """The project file that `init` would draft from the same files."""
        site = self.survey.site
        values = values_in(project_text(site).encode(), "draft") if site else {}
        return Subject(values, self.file, self.root, self.survey).top

    @cached_property
    def years(self) -> list[str]:
        with suppress(ValueError):
            period = Period.model_validate(self.values.get("period"))
            return [str(vintage.year) for vintage in period.vintages]
        return []

    @cached_property
    def methodology(self) -> Pack | None:
        with suppress(InputError):
            if reference := (self.top / "methodology/pack").text:
                pack = open_standard(reference, Place(self.file.name), self.inputs)
                return pack if pack.calculation.name == METHODOLOGY.name else None
        return None

    @cached_property
    def register(self) -> dict[str, list[dict[str, Any]]]:
        """The calibration register's rows by instrument. It is empty if they cannot be read."""
        register, rows = self.top / "calibrations", []
        if not register / "file":
            rows = [item.value for item in register.items if item.keys]
        else:
            with suppress(InputError, ValueError):
                options = register.value if register.keys else {"file": register.text}
                rows = self.tables.read(RecordsFile.model_validate(options), RegisterEntry)
        found: dict[str, list[dict[str, Any]]] = {}
        for row in rows:
            if isinstance(id := row.get("instrument"), str):
                found.setdefault(id, []).append(row)
        return found

    def files_named(self, written: Any) -> list[str]:
        """Return the files that some names and patterns stand for, less any that are not there."""
        found: list[Path] = []
        for pattern in as_list(written):
            with suppress(InputError):
                if isinstance(pattern, str):
                    found += self.inputs.expand(pattern, Place(self.file.name))
        return list(map(self.inputs.name, found))

    def logs_of(self, stream: At) -> list[LogTable]:
        if stream.steps not in self._logs:
            files = set(self.files_named((stream / "readings/files").value))
            sheets = as_list((stream / "readings/sheet").value)
            self._logs[stream.steps] = [
                table
                for table in self.survey.logs
                if files.intersection(table.files)
                and (table.sheet in sheets or not sheets or not table.sheet)
            ]
        return self._logs[stream.steps]

    @cached_property
    def _logs(self) -> dict[object, list[LogTable]]:
        return {}

    def heading_at(self, column: At) -> tuple[Heading, LogTable] | None:
        """Return the column that a place in a stream names, from a table where it has numbers."""
        found = [
            (heading, table)
            for table in self.logs_of(column.stream)
            for heading in headings_named(column.text, [*table.headings, *table.beside_tags])
        ]
        return min(found, key=lambda pair: not pair[0].sampled, default=None)


def headings_named(column: str, headings: list[Heading]) -> list[Heading]:
    """Return the headings that the checker would take for a column, however it is spelt."""
    names = [heading.name for heading in headings]
    return [headings[index] for index in matching(column, names)] if column else []


def places_in(at: At) -> Iterator[At]:
    """Yield this place and every place within it."""
    yield at
    value = at.value
    for step in range(len(value)) if isinstance(value, list) else at.keys:
        yield from places_in(At(at.subject, (*at.steps, step)))
