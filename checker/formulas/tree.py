"""The tree that a formula is parsed into."""

from collections.abc import Iterator
from datetime import datetime

from checker.frozen import Frozen

# The functions that a formula may call, with the least and the most arguments of each.
FUNCTIONS: dict[str, tuple[int, int | None]] = {
    "abs": (1, 1),
    "ceil": (1, 1),
    "coalesce": (1, None),
    "exp": (1, 1),
    "floor": (1, 1),
    "greatest": (1, None),
    "least": (1, None),
    "ln": (1, 1),
    "lower": (1, 1),
    "nullif": (2, 2),
    "power": (2, 2),
    "round": (1, 2),
    "sqrt": (1, 1),
    "upper": (1, 1),
}


class FormulaError(ValueError):
    """A formula is refused. The message gives the cause, and the caller adds the place."""


class Constant(Frozen):
    value: float | str | bool | datetime | None


class Name(Frozen):
    """A column, a parameter or a figure."""

    name: str
    numeric: bool = False  # set when the units are checked


class Arithmetic(Frozen):
    """A sum such as `a + b - c` or a product such as `a * b / c`, worked from left to right."""

    signs: tuple[str, ...]  # one fewer than the operands
    operands: tuple["Node", ...]

    @property
    def is_sum(self) -> bool:
        return self.signs[0] in "+-"


class Comparisons(Frozen):
    """One comparison, or a chain such as `a <= x <= b`, which holds where every link does."""

    signs: tuple[str, ...]
    operands: tuple["Node", ...]


class Call(Frozen):
    """One of `FUNCTIONS`, or an operation that is written in another way.

    Those are "and", "or", "not", "minus", "is null", "in", "like", "ilike" and "case", whose
    operands are pairs of a condition and a value, and then the value for ELSE. The unit check adds
    "as number" for a flag that is counted, and "hours between" for one time less another.
    """

    function: str
    operands: tuple["Node", ...]


class Conversion(Frozen):
    """A change of unit that the unit check has put in: the operand times `factor` plus `offset`."""

    operands: tuple["Node"]
    factor: float
    offset: float = 0.0


Node = Constant | Name | Arithmetic | Comparisons | Call | Conversion


def walk(node: Node) -> Iterator[Node]:
    """The node and all that are under it, in the order in which they are written."""
    yield node
    if not isinstance(node, Constant | Name):
        for operand in node.operands:
            yield from walk(operand)


def number_in(node: Node) -> float | None:
    """The value of a node that is a written number, or else None."""
    return node.value if isinstance(node, Constant) and isinstance(node.value, float) else None
