"""A sheet for each section that a calculation adds to the report, with its tables in full."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from checker.report.workbook.book import AMOUNT, GENERAL, MONTH, Book, Day, Number
from checker.result.sections import (
    BarChart,
    Block,
    Bullets,
    Cell,
    Facts,
    Heading,
    Paragraph,
    Section,
    Table,
    TableColumn,
    Value,
    Waterfall,
    Worked,
)

_WIDTHS = (34, *[16] * 11)
_TEXT_COLUMNS = 7  # a paragraph runs across this many
_FORMATS = {"tonnes": AMOUNT, "hours": "#,##0.00", "percent": "0.00%"}


def add_section(book: Book, section: Section) -> None:
    sheet = book.sheet(section.title, _WIDTHS)
    sheet.hide_gridlines(2)
    book.row(sheet, 0, [section.title], bold=True, font_size=15)
    number = 2
    for block in section.blocks:
        written = _write_block(book, sheet, number, block)
        number += written + bool(written)


def _write_block(book: Book, sheet: Any, number: int, block: Block) -> int:
    """Write a block from this row down, and return how many rows it took."""
    if isinstance(block, Heading):
        book.row(sheet, number, [block.text], bold=True, font_size=13)
        return 1
    if paragraphs := _paragraphs(block):
        for row, text in enumerate(paragraphs, number):
            book.paragraph(sheet, row, text, _TEXT_COLUMNS)
        return len(paragraphs)
    if not (rows := list(_table(block))):
        return 0
    book.headings(sheet, number, rows[0])
    for row, cells in enumerate(rows[1:], number + 1):
        book.row(sheet, row, cells, text_wrap=True)
    return len(rows)


def _paragraphs(block: Block) -> list[str]:
    match block:
        case Paragraph():
            return [block.text]
        case Bullets():
            return block.items
        case Facts():
            return [f"{label}: {words}" for label, words in block.rows]
    return []


def _table(block: Block) -> Iterator[list[Any]]:
    """Yield the headings and then the rows. A chart over time or of points has none."""
    match block:
        case Table():
            yield [", ".join(filter(None, [c.heading, c.unit])) for c in block.columns]
            yield from ([*map(_cell, row, block.columns)] for row in block.rows)
        case Worked():
            yield ["Figure", "Value", "Unit", "Clause", "Arithmetic"]
            for step in block.steps:
                yield [step.label, Number(step.value), step.unit, step.clause, step.arithmetic]
        case BarChart():
            yield [block.title, block.unit]
            yield from ([bar.label, Number(bar.value)] for bar in block.bars)
        case Waterfall():
            yield [block.title, block.unit]
            yield from ([step.label, Number(step.tonnes)] for step in block.steps)


def _cell(cell: Value | Cell, column: TableColumn) -> Any:
    value = cell.value if isinstance(cell, Cell) else cell
    if isinstance(value, date) and column.holds == "month":
        return Day(value, MONTH)
    if isinstance(value, int | float):
        return Number(value, _FORMATS.get(column.holds, GENERAL))
    return value
