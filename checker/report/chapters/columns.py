"""Short ways to write the columns that the report's own tables have."""

from checker.result.sections import Cell, TableColumn, Value

Values = list[Value | Cell]  # one row of a table


def text(heading: str) -> TableColumn:
    return TableColumn(heading=heading)


def time(heading: str) -> TableColumn:
    return TableColumn(heading=heading, holds="time")


def number(heading: str, unit: str = "") -> TableColumn:
    return TableColumn(heading=heading, holds="number", unit=unit)


def hours(heading: str) -> TableColumn:
    return TableColumn(heading=heading, holds="hours", unit="h")


def tonnes(heading: str, unit: str = "t", signed: bool = False) -> TableColumn:
    return TableColumn(heading=heading, holds="tonnes", unit=unit, signed=signed)


def percent(heading: str, signed: bool = False, places: int | None = None) -> TableColumn:
    return TableColumn(heading=heading, holds="percent", signed=signed, places=places)


def flagged(value: Value, bad: object) -> Cell:
    """Return the value, marked to stand out if `bad` is true."""
    return Cell(value=value, tone="bad" if bad else "plain")
