"""Lists of records, such as calibrations, which are typed or else stand in a file."""

from collections.abc import Sequence
from typing import Any

from checker.service.form.document import At
from checker.service.form.fields import Items, Node, Section, Several, Text

DAY = "yyyy-mm-dd"
MOMENT = "yyyy-mm-dd hh:mm"
_DATE_ORDERS = {"dd/mm/yyyy": "Day first", "mm/dd/yyyy": "Month first", "yy/mm/dd": "Year first"}
AS_FOUND = "As the file shows"

HOW_TO_READ = [
    Several("sheet", "Sheets", hint="Of a workbook, one to a line."),
    Text(
        "decimal",
        "Decimal mark",
        choices={"point": "A point, as in 1.5", "comma": "A comma, as in 1,5"},
        example=AS_FOUND,
    ),
    Text("encoding", "Text encoding", hint="Only if letters look wrong. Such as windows-1252."),
]


def date_order(key: str) -> Text:
    return Text(key, "Order of a date", choices=_DATE_ORDERS, example=AS_FOUND)


def named(names: Sequence[str]) -> dict[str, str]:
    """Return choices whose labels are their own values."""
    return {name: name for name in names}


def records(key: str, label: str, nodes: Sequence[Node], add: str, **more: Any) -> Items:
    return Items(key, label, nodes, add=add, table=table_of(nodes), **more)


def table_of(nodes: Sequence[Node]) -> list[Node]:
    """Return the fields that name a table, and say which of its columns holds each node's value."""
    labels = [node.label for node in nodes if isinstance(node.label, str)]
    columns = [
        Text(
            f"columns/{node.key}",
            f"Column for “{node.label}”",
            choices=_headings,
            example="By its name",
        )
        for node in nodes
        if isinstance(node.label, str) and node.key
    ]
    options = [*columns, Several("ignore", "Columns to leave unread"), date_order("format")]
    return [
        Text(
            "file",
            "File",
            need="required",
            choices=lambda at: named(at.subject.survey.tables),
            hint=f"A table with a row for each. Its columns may be: {', '.join(labels)}.",
            then=_read_as_surveyed,
        ),
        Section(
            "", "How the table is read", [*options, *HOW_TO_READ], folded=True, summed_up=False
        ),
    ]


def _headings(table: At) -> dict[str, str]:
    file, registers = (table / "file").text, table.subject.survey.registers
    return named([heading for each in registers if each.file == file for heading in each.headings])


def _read_as_surveyed(file: At, _: str) -> None:
    """Take over the columns that the survey found in a table of calibrations."""
    for register in file.subject.survey.registers:
        if register.file == file.text and file.parent.steps[-1] == "calibrations":
            found = {
                "sheet": register.sheet,
                "columns": register.columns,
                "ignore": register.ignore,
            }
            file.parent.set({"file": file.text} | {k: v for k, v in found.items() if v})
            return
