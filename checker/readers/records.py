"""Read a table of records, such as calibrations, into what the project file would have said."""

import re

from checker.errors import Place
from checker.project.document import Section
from checker.project.inputs import Inputs
from checker.project.model import Model
from checker.readers.tables import open_table
from checker.result.evidence import FileReading


class RecordTables:
    def __init__(self, inputs: Inputs, project_file: str) -> None:
        self.inputs, self.place = inputs, Place(project_file)
        self.readings: list[FileReading] = []

    def read(self, path: str, model: type[Model]) -> list[Section]:
        sheet = open_table(self.inputs.find(path, self.place), self.inputs)
        records = []
        for row, cells in enumerate(sheet.cells.iter_rows(named=True), sheet.header_row + 1):
            record = Section(Place(sheet.name, row))
            for heading, cell in cells.items():
                name, _, unit = heading.strip().removesuffix(")").partition("(")
                key = re.sub(r"\s+", "_", name.strip().casefold())
                record[key] = cell and f"{cell} {unit}".strip()
            records.append(record)
        self.readings.append(FileReading(file=sheet.name, rows_used=len(records)))
        return records
