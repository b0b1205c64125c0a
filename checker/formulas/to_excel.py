"""Write a formula for a spreadsheet, where an error such as #N/A plays the part of NULL."""

from collections.abc import Mapping
from datetime import datetime
from itertools import pairwise

from checker.formulas.tree import Arithmetic, Call, Comparisons, Constant, Conversion, Name, Node
from checker.frozen import Frozen

_FUNCTIONS = {"greatest": "MAX", "least": "MIN", "floor": "INT"}
# How tightly each kind of expression binds. One that binds more loosely is put in brackets.
_COMPARISON, _SUM, _PRODUCT, _ATOM = range(4)


class ExcelWriter(Frozen):
    """`cells` has the reference of each name, and `texts` the names that hold text.

    With `blanks`, an empty cell is NULL, and AND, OR and CASE treat NULL as a rule does. Without
    it the formula is shorter, and is right wherever every cell has a value.
    """

    cells: Mapping[str, str]
    texts: frozenset[str]
    blanks: bool

    def write(self, node: Node, at_least: int = _COMPARISON) -> str:
        text, binding = self._write(node)
        return text if binding >= at_least else f"({text})"

    def _write(self, node: Node) -> tuple[str, int]:
        match node:
            case Constant(value):
                text = _constant(value)
                return text, _SUM if text.startswith("-") else _ATOM
            case Name(name):
                cell = self.cells[name]
                return f'IF({cell}="",NA(),{cell})' if self.blanks else cell, _ATOM
            case Conversion((operand,), factor, offset):
                text = self.write(operand, _PRODUCT) + _times(factor)
                return (f"{text}{offset:+.15g}", _SUM) if offset else (text, _PRODUCT)
            case Arithmetic(signs, (first, *others)):
                binding = _SUM if node.is_sum else _PRODUCT
                rest = (s + self.write(o, binding + 1) for s, o in zip(signs, others, strict=True))
                return self.write(first, binding) + "".join(rest), binding
            case Comparisons(signs, operands):
                pairs = zip(signs, pairwise(operands), strict=True)
                links = [self._compare(left, sign, right) for sign, (left, right) in pairs]
                return (self._logic("and", links), _ATOM) if links[1:] else (links[0], _COMPARISON)
            case Call("minus", (operand,)):
                return f"-{self.write(operand, _ATOM)}", _SUM
            case Call("hours between", (later, earlier)):
                return f"({self.write(later, _SUM)}-{self.write(earlier, _ATOM)})*24", _PRODUCT
            case Call(function, operands):
                return self._call(function, operands), _ATOM
        raise AssertionError(node)

    def _call(self, function: str, operands: tuple[Node, ...]) -> str:
        if function in ("is null", "coalesce"):
            # These ask whether a value is missing, so they must always notice an empty cell.
            careful = ExcelWriter(self.cells, self.texts, blanks=True)
            if function == "is null":
                return f"ISERROR({careful.write(operands[0])})"
            tried = "".join(f"IFERROR({careful.write(operand)}," for operand in operands[:-1])
            return tried + self.write(operands[-1]) + ")" * (len(operands) - 1)
        if function == "in":
            return self._logic("or", [self._compare(operands[0], "=", o) for o in operands[1:]])
        first, *others = parts = [self.write(operand) for operand in operands]
        match function:
            case "and" | "or":
                return self._logic(function, parts)
            case "case":
                tests = [f"IFERROR({t},FALSE)" if self.blanks else t for t in parts[:-1:2]]
                opened = (f"IF({t},{value}," for t, value in zip(tests, parts[1::2], strict=True))
                return "".join(opened) + parts[-1] + ")" * len(tests)
            case "nullif":
                same = self._compare(operands[0], "=", operands[1])
                return f"IF(IFERROR({same},FALSE),NA(),{first})"
            case "as number":
                return f"IF({first},1,0)"
            case "ceil":
                return f"(-INT(-({first})))"
            case "round":
                return f"ROUND({first},{others[0] if others else 0})"
            case "like" | "ilike":
                # SEARCH has wildcards, and ignores case. The marks hold it to the whole text.
                pattern = others[0].replace("~", "~~").replace("*", "~*").replace("?", "~?")
                pattern = pattern.replace("%", "*").replace("_", "?")
                return f'ISNUMBER(SEARCH("¦"&{pattern}&"¦","¦"&{first}&"¦"))'
        return f"{_FUNCTIONS.get(function, function.upper())}({','.join(parts)})"

    def _compare(self, left: Node, sign: str, right: Node) -> str:
        one, other = self.write(left, _SUM), self.write(right, _SUM)
        if sign in ("=", "<>") and (self._is_text(left) or self._is_text(right)):
            # A spreadsheet's own = ignores case.
            return f"EXACT({one},{other})" if sign == "=" else f"NOT(EXACT({one},{other}))"
        return f"{one}{sign}{other}"

    def _is_text(self, node: Node) -> bool:
        if isinstance(node, Constant):
            return isinstance(node.value, str)
        return isinstance(node, Name) and node.name in self.texts

    def _logic(self, word: str, parts: list[str]) -> str:
        if not self.blanks:
            return f"{word.upper()}({','.join(parts)})"
        # With false as 1, NULL as 2 and true as 3, AND is the least and OR the greatest.
        ranks = ",".join(f"IFERROR(IF({part},3,1),2)" for part in parts)
        return f"CHOOSE({'MIN' if word == 'and' else 'MAX'}({ranks}),FALSE,NA(),TRUE)"


def _times(factor: float) -> str:
    """A conversion as a person would write it: /1000 rather than *0.001."""
    if factor == 1:
        return ""
    times, divided = f"*{factor:.15g}", f"/{1 / factor:.14g}"
    return divided if len(divided) <= len(times) and factor < 1 else times


def _constant(value: float | str | bool | datetime | None) -> str:
    if value is None:
        return "NA()"
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime):
        day = f"DATE({value.year},{value.month},{value.day})"
        return f"({day}+TIME({value.hour},{value.minute},{value.second}))"
    return (
        '"' + value.replace('"', '""') + '"' if isinstance(value, str) else f"{value:.15g}".upper()
    )
