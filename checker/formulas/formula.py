"""A formula that has been parsed and checked, and the forms that are made from it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import polars as pl

from checker.formulas.to_excel import ExcelWriter
from checker.formulas.to_polars import to_polars
from checker.formulas.to_text import to_text
from checker.formulas.tree import (
    Call,
    Comparisons,
    Conversion,
    FormulaError,
    Name,
    Node,
    number_in,
    walk,
)
from checker.formulas.unit_check import Kind, UnitCheck
from checker.frozen import Frozen

_RELATIONS = {"<": "below", "<=": "at most", ">": "above", ">=": "at least", "=": "equal to"}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}
_DTYPES: dict[Kind, pl.DataType] = {
    "text": pl.String(),
    "flag": pl.Boolean(),
    "date": pl.Date(),
    "time": pl.Datetime("us"),
}


class Comparison(Frozen):
    """A name held directly against another name or a number, as in `fraction >= floor`."""

    left: str
    sign: str
    right: str

    @property
    def relation(self) -> str:
        return _RELATIONS[self.sign]

    def mirrored(self) -> "Comparison":
        return Comparison(self.right, _MIRRORED[self.sign], self.left)


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    tree: Node
    kind: str  # of its result: "flag", "text", "time", "metered" or the name of a dimension
    kinds: Mapping[str, Kind]  # of the names that it uses, in the order in which it does
    lenient: bool = False
    renamed: Mapping[str, str] | None = None

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.kinds)

    @cached_property
    def polars(self) -> pl.Expr:
        """The formula over a frame that has a column for each of its names."""
        value = to_polars(self.tree)
        return value.cast(_DTYPES.get(self.kind, pl.Float64()))

    def value(self, values: Mapping[str, Any]) -> Any:
        """The result for one value of each name. None stands for a missing value."""
        row = {
            name: pl.Series([values[name]], dtype=_DTYPES.get(kind, pl.Float64()))
            for name, kind in self.kinds.items()
        }
        return pl.DataFrame(row).select(self.polars).item()

    def excel(self, cells: Mapping[str, str], *, blanks: bool = False) -> str:
        """The spreadsheet formula, with no leading "=". `cells` has the reference of each name.

        Where the result is NULL, the spreadsheet gives an error such as #N/A. Pass `blanks` if a
        cell may be empty, since a spreadsheet would otherwise read it as zero.
        """
        texts = frozenset(name for name, kind in self.kinds.items() if kind == "text")
        return ExcelWriter(cells, texts, blanks).write(self.tree)

    def worked(self, shown: Mapping[str, str] | None = None) -> str:
        """The formula for a reader, with each name replaced by its text in `shown`, if any."""
        return to_text(self.tree, shown)

    def with_kinds(self, kinds: Mapping[str, Kind]) -> "Formula":
        """The formula checked again, now that more is known of some of its names."""
        return parse(self.text, {**self.kinds, **kinds}, lenient=self.lenient, renamed=self.renamed)

    @property
    def conversions(self) -> list[float]:
        """The factors that the unit check has put in."""
        return [node.factor for node in walk(self.tree) if isinstance(node, Conversion)]

    @cached_property
    def computed_with(self) -> frozenset[str]:
        """The names of which more is asked than whether they are NULL, or are in `comparisons`."""
        nodes = list(walk(self.tree))
        simple: set[int] = set()
        for node in nodes:
            is_plain = isinstance(node, Comparisons) and len(list(_links(node))) == len(node.signs)
            if isinstance(node, Comparisons | Call) and (is_plain or _is_null_test(node)):
                simple.update(map(id, node.operands))
        return frozenset(n.name for n in nodes if isinstance(n, Name) and id(n) not in simple)

    @cached_property
    def comparisons(self) -> tuple[Comparison, ...]:
        """The comparisons of plain names and numbers, from which a finding quotes its limits."""
        chains = (node for node in walk(self.tree) if isinstance(node, Comparisons))
        return tuple(comparison for chain in chains for comparison in _links(chain))

    @cached_property
    def negates(self) -> bool:
        """Whether the formula has a NOT that may turn its comparisons round."""
        denied = [
            n.operands[0] for n in walk(self.tree) if isinstance(n, Call) and n.function == "not"
        ]
        return any(not (isinstance(n, Call) and n.function in ("is null", "in")) for n in denied)


def parse(
    text: str,
    kinds: Mapping[str, Kind],
    unit: Kind | None = None,
    *,
    lenient: bool = False,
    renamed: Mapping[str, str] | None = None,
) -> Formula:
    """Parse a formula and check its units. Raises `FormulaError` with the cause.

    `kinds` says what each name that may be used holds. The result must be of the kind `unit`, and
    is given in it. Without one, it is in the base unit of its own dimension. `lenient` is for
    rules, whose products may leave units out: see `UnitCheck`. A name in `renamed` is read as
    the other name that is given there.
    """
    from checker.formulas.parser import read_tree  # sqlglot takes a while to import

    check = UnitCheck(kinds, lenient, renamed or {})
    result = check.result(check.check(read_tree(text)), unit)
    used = {node.name: kinds[node.name] for node in walk(result.node) if isinstance(node, Name)}
    return Formula(text, result.node, result.kind, used, lenient, renamed)


def names_in(text: str) -> list[str]:
    """The names that a formula uses, before it is checked. One that does not parse has none."""
    from checker.formulas.parser import read_tree

    try:
        return list(dict.fromkeys(n.name for n in walk(read_tree(text)) if isinstance(n, Name)))
    except FormulaError:
        return []


def _is_null_test(node: Node) -> bool:
    return isinstance(node, Call) and node.function == "is null"


def _links(chain: Comparisons) -> Iterator[Comparison]:
    def plain(node: Node) -> str | None:
        number = number_in(node)
        return node.name if isinstance(node, Name) else None if number is None else repr(number)

    pairs = zip(chain.signs, pairwise(map(plain, chain.operands)), strict=True)
    for index, (sign, (left, right)) in enumerate(pairs):
        if left and right and sign in _RELATIONS:
            link = Comparison(left, sign, right)
            # In `low <= x <= high`, it is x that is observed.
            yield link.mirrored() if index == 0 and chain.signs[1:] else link
