"""Write a formula for a reader: in its symbols, or worked with the value of each name."""

from collections.abc import Mapping
from datetime import datetime

from checker.formulas.tree import Arithmetic, Call, Comparisons, Constant, Conversion, Name, Node

_SIGNS = {"-": "−", "*": "×", "<=": "≤", ">=": "≥", "<>": "≠"}
_FUNCTION_WORDS = {"greatest": "max", "least": "min"}
# How tightly each kind of expression binds. One that binds more loosely is put in brackets.
_CASE, _OR, _AND, _NOT, _COMPARISON, _SUM, _PRODUCT, _ATOM = range(8)


def to_text(node: Node, shown: Mapping[str, str] | None = None) -> str:
    """The formula with each name replaced by its text in `shown`, where it has one.

    Conversions between units are left out, since each value is shown with its own unit.
    """
    return _write(node, shown or {})[0]


def _write(node: Node, shown: Mapping[str, str]) -> tuple[str, int]:
    """The node's text, and how tightly it binds."""

    def part(operand: Node, at_least: int = _CASE) -> str:
        text, binding = _write(operand, shown)
        return text if binding >= at_least else f"({text})"

    match node:
        case Constant(value):
            return _value(_constant(value))
        case Name(name):
            return _value(shown.get(name, name))
        case Conversion((operand,)) | Call("as number", (operand,)):
            return _write(operand, shown)
        case Arithmetic(signs, operands) | Comparisons(signs, operands):
            binding = _COMPARISON
            if isinstance(node, Arithmetic):
                binding = _SUM if node.is_sum else _PRODUCT
            words = [part(operands[0], binding + (binding == _COMPARISON))]
            for sign, operand in zip(signs, operands[1:], strict=True):
                text = part(operand, binding + 1)
                # "a / 5 kg/h" could be read as a division by hours.
                unclear = sign == "/" and "/" in text and not text.endswith(")")
                words += [_SIGNS.get(sign, sign), f"({text})" if unclear else text]
            return " ".join(words), binding
        case Call("and" | "or" as word, operands):
            binding = _AND if word == "and" else _OR
            return f" {word} ".join(part(operand, _NOT) for operand in operands), binding
        case Call("not", (Call("is null", (operand,)),)):
            return f"{part(operand, _SUM)} is given", _COMPARISON
        case Call("not", (operand,)):
            return f"not {part(operand, _SUM)}", _NOT
        case Call("is null", (operand,)):
            return f"{part(operand, _SUM)} is missing", _COMPARISON
        case Call("minus", (operand,)):
            return f"−{part(operand, _ATOM)}", _SUM
        case Call("hours between", (later, earlier)):
            return f"{part(later, _ATOM)} − {part(earlier, _ATOM)}", _SUM
        case Call("in", (operand, *choices)):
            return f"{part(operand, _SUM)} in ({', '.join(map(part, choices))})", _COMPARISON
        case Call("like" | "ilike", (operand, pattern)):
            return f"{part(operand, _SUM)} like {part(pattern)}", _COMPARISON
        case Call("case", (*pairs, otherwise)):
            branches = zip(pairs[::2], pairs[1::2], strict=True)
            choices_text = [f"{part(value, _OR)} if {part(test, _OR)}" for test, value in branches]
            return ", else ".join([*choices_text, part(otherwise, _OR)]), _CASE
        case _:
            function = _FUNCTION_WORDS.get(node.function, node.function)
            return f"{function}({', '.join(map(part, node.operands))})", _ATOM


def _value(text: str) -> tuple[str, int]:
    """A negative value binds as a sum does, so that it is bracketed after another sign."""
    return (f"−{text[1:]}", _SUM) if text.startswith(("-", "−")) else (text, _ATOM)


def _constant(value: float | str | bool | datetime | None) -> str:
    if value is None:
        return "missing"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M}"
    return f"'{value}'" if isinstance(value, str) else f"{value:.15g}"
