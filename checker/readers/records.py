"""Read a table of records, such as calibrations, into what the project file would have said."""

import re

from checker.errors import Place
from checker.project.document import Section
from checker.project.inputs import Inputs
from checker.project.model import Model
from checker.project.records import TableReader
from checker.readers.tables import open_table


def table_reader(inputs: Inputs, project_file: str) -> TableReader:
    def read(path: str, model: type[Model]) -> list[Section]:
        sheet = open_table(inputs.find(path, Place(project_file)), inputs)
        records = []
        for row, cells in enumerate(sheet.cells.iter_rows(named=True), sheet.header_row + 1):
            record = Section(Place(sheet.name, row))
            for heading, cell in cells.items():
                name, _, unit = heading.strip().removesuffix(")").partition("(")
                key = re.sub(r"\s+", "_", name.strip().casefold())
                record[key] = cell and f"{cell} {unit}".strip()
            records.append(record)
        return records

    return read
