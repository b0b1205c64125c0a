"""Write a figure's formula for a reader, in its symbols and with its numbers."""

from dataclasses import replace
from typing import Any

from checker.formulas.tree import Call, Constant, Name, Node, walk
from checker.methodology.sheet import Cell, Sheet
from checker.units.table import Unit

_SHOWN_DIGITS = 7  # enough to repeat a line on a calculator


def worked_lines(sheet: Sheet, cell: Cell) -> tuple[str, str]:
    """Return the formula in symbols and in numbers. Of a CASE, only the branch taken is shown."""
    formula = cell.formula
    assert formula is not None
    cells = {name: sheet.cells[cell.refers_to.get(name, name)] for name in formula.names}
    choices: dict[str, None] = {}  # the inputs in words that decided a branch

    def holds(condition: Node) -> bool:
        names = [node.name for node in walk(condition) if isinstance(node, Name)]
        choices.update((name, None) for name in names if isinstance(cells[name].value, str))
        return bool(sheet.evaluate(replace(formula, tree=condition, kind="flag"), cell.refers_to))

    def taken(node: Node) -> Node:
        if isinstance(node, Constant | Name):
            return node
        if isinstance(node, Call) and node.function == "case":
            *pairs, otherwise = node.operands
            branches = zip(pairs[::2], pairs[1::2], strict=True)
            return taken(next((value for test, value in branches if holds(test)), otherwise))
        operands: Any = tuple(map(taken, node.operands))
        return replace(node, operands=operands)

    shown = replace(formula, tree=taken(formula.tree))
    reasons = " and ".join(f"{name} is {show_value(cells[name])}" for name in choices)
    return (
        shown.worked() + (f", as {reasons}" if reasons else ""),
        shown.worked({name: show_value(each) for name, each in cells.items()}),
    )


def unit_symbol(cell: Cell) -> str:
    """Return the unit of a cell. A ratio in its base unit is a plain number to a reader."""
    symbol = cell.kind.symbol if isinstance(cell.kind, Unit) else ""
    return "" if symbol == "fraction" else symbol


def show_value(cell: Cell) -> str:
    """Return a cell's value with its unit, or a question mark if it is unknown."""
    if cell.value is None:
        return "?"
    if isinstance(cell.value, bool):
        return str(cell.value).lower()
    if not isinstance(cell.kind, Unit):
        return f"‘{cell.value}’"
    number = f"{cell.value + 0.0:.{_SHOWN_DIGITS}g}"
    if "e+" in number:
        number = f"{cell.value:.0f}"
    return f"{number} {unit_symbol(cell)}".strip()
