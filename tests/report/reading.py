"""Read a report's Word file back with python-docx."""

import io

import docx
from docx.table import Table

from checker.report.document import compose
from checker.report.word import render_docx


class Report:
    """The report as lines: one for each paragraph, and one for each row, with | between cells."""

    def __init__(self, result, today=None):
        self.content = render_docx(compose(result, today))
        self.file = docx.Document(io.BytesIO(self.content))
        self.lines = []
        for part in self.file.iter_inner_content():
            self.lines += map(" | ".join, rows_of(part)) if isinstance(part, Table) else [part.text]
        self.text = "\n".join(self.lines)
        self.page_one = "\n".join(self.lines[: self.lines.index("Contents")])

    def finding(self, number):
        """The form of one finding: its texts by their labels."""
        for table in self.file.tables:
            (heading, *_), *fields = rows_of(table)
            if table.style.name == "Finding Form" and heading.startswith(f"{number}. "):
                return {"Heading": heading} | {row[0]: row[-1] for row in fields}
        raise LookupError(number)


def rows_of(table):
    return [[cell.text for cell in row.cells] for row in table.rows]
