"""Read a table of records, such as calibrations, into what the project file would have said."""

from contextlib import suppress
from functools import cached_property
from pathlib import Path

from checker.errors import InputError, Place
from checker.project.dates import parse_moment
from checker.project.document import Section, read_document
from checker.project.inputs import Inputs
from checker.project.model import Model
from checker.project.records import RecordsFile
from checker.readers.files.file_notes import Account
from checker.readers.files.layout import Table, best_row, table_at
from checker.readers.files.opening import open_sheets
from checker.readers.records.cells import RecordCells
from checker.readers.records.fields import Fields
from checker.readers.records.rows import find_rows
from checker.readers.time.date_order import FirstAndLastDay
from checker.result.evidence import FileReading


class RecordTables:
    def __init__(self, inputs: Inputs, project_file: str) -> None:
        self.inputs, self.place = inputs, Place(project_file)
        self._tables_read: list[FileReading] = []
        self._named_in: dict[str, Path] = {}  # the folder of the table whose cell has a path

    @property
    def readings(self) -> list[FileReading]:
        """How each table was read, and each YAML file whose encoding is a guess."""
        return self._tables_read + [
            FileReading(
                file=name, layout="YAML", encoding=str(codec), notes=[codec.doubt("at its top")]
            )
            for name, codec in self.inputs.guessed_encodings.items()
        ]

    def read(self, path: str | RecordsFile, model: type[Model]) -> list[Section]:
        options = RecordsFile(file=path) if isinstance(path, str) else path
        file = self._find(options)
        records: list[Section] = []
        wanted = Fields(model, options)
        for table in self._tables(file, wanted):
            account = Account.of(table.sheet, table)
            fields = wanted.of(table, account)
            rows = find_rows(table, model, fields, account)
            cells = RecordCells(table, fields, options, account)
            records += cells.sections(rows, lambda: self._period)
            self._named_in |= {cell: file.parent for row in rows.values() for cell in row}
            account.rows_used = len(rows)
            if (reading := account.reading()) not in self._tables_read:
                self._tables_read.append(reading)
        return records

    def _find(self, options: RecordsFile) -> Path:
        """Return the table's file. A path in another table's cell may be relative to that table."""
        for folder in (None, self._named_in.get(options.file)):
            try:
                return self.inputs.find(options.file, self.place, folder)
            except InputError as error:
                cause = str(error).removeprefix(f"{self.place}: ")
        raise ValueError(cause)  # to which validation adds the line and key that name the file

    def _tables(self, file: Path, wanted: Fields) -> list[Table]:
        options, keys = wanted.options, list(wanted.types)
        found, name = [], self.inputs.name(file)
        for sheet in open_sheets(file, self.inputs, options, [*keys, *options.columns.values()]):
            if not sheet.hidden and (index := best_row(sheet.head, wanted.count_in)) is not None:
                table = table_at(sheet, index)
                if sheet.title is None:  # a text file is read as it is opened
                    return [table]
                found.append((wanted.count_in(sheet.head[index]), table))
        if not found:
            raise Place(name).refuse(
                f"no row has the headings that this table needs. They are: {', '.join(keys)}. "
                f"For others, write {{file: {options.file}, columns: {{{keys[0]}: its heading}}}}."
            )
        most = max(count for count, _ in found)
        tables = [table for count, table in found if options.sheet or count == most]
        if len(tables) > 1 and not options.sheet:
            one, other = (table.sheet.title for table in tables[:2])
            raise Place(name).refuse(
                f"sheets '{one}' and '{other}' could both be these records. In the project file, "
                f"say which in place of the path: {{file: {options.file}, sheet: {one}}}."
            )
        return tables

    @cached_property
    def _period(self) -> FirstAndLastDay | None:
        """The period's first and last day, read afresh since the project is still being built."""
        with suppress(InputError, KeyError, TypeError, ValueError, AttributeError):
            period = read_document(self.inputs.folder / self.place.file, self.inputs)["period"]
            return parse_moment(period["start"]).date(), parse_moment(period["end"]).date()
        return None
