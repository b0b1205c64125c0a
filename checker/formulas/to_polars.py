"""Turn a formula's tree into a polars expression over whole columns."""

import math
import operator
import re
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise

import polars as pl

from checker.formulas.tree import (
    Arithmetic,
    Call,
    Comparisons,
    Constant,
    Conversion,
    Name,
    Node,
    number_in,
    walk,
)

_OPERATORS: dict[str, Callable[[pl.Expr, pl.Expr], pl.Expr]] = {
    **{"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv},
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    **{"=": operator.eq, "<>": operator.ne, "and": operator.and_, "or": operator.or_},
}
_MAY_OVERFLOW = ("power", "sqrt", "exp", "ln", "round")
_SMALL = 6  # nodes. Up to this size it is quicker to work a part out twice than to keep it


def to_polars(node: Node) -> pl.Expr:
    """The node's value. Arithmetic that gives no number, or an infinite one, gives NULL."""
    value = _unguarded(node)
    if isinstance(node, Name) and node.numeric:
        return value.fill_nan(None)
    if isinstance(node, Arithmetic) or (isinstance(node, Call) and node.function in _MAY_OVERFLOW):
        return _using([node], [value], _if_finite)
    return value


def _if_finite(value: pl.Expr) -> pl.Expr:
    # This takes half the time of `is_finite`. To polars, NaN is greater than infinity.
    return pl.when(value.is_between(-math.inf, math.inf, closed="none")).then(value)


def _unguarded(node: Node) -> pl.Expr:
    """The node's value, which may still be NaN or infinite."""
    match node:
        case Constant(value):
            return pl.lit(value, pl.Float64 if isinstance(value, float) else None)
        case Name(name, numeric):
            return pl.col(name).cast(pl.Float64) if numeric else pl.col(name)
        case Conversion((operand,), factor, offset):
            return to_polars(operand) * factor + offset
        case Arithmetic(signs, (first, *others)):
            # NaN and infinity survive every step but a division by infinity, so one guard at the
            # end is enough, with one on each divisor.
            result = _unguarded(first)
            for sign, other in zip(signs, others, strict=True):
                guarded = sign == "/" and not isinstance(other, Name)
                result = _OPERATORS[sign](result, (to_polars if guarded else _unguarded)(other))
            return result
        case Comparisons(signs, operands):

            def chain(*values: pl.Expr) -> pl.Expr:
                links = zip(signs, pairwise(values), strict=True)
                return reduce(operator.and_, (_OPERATORS[sign](*pair) for sign, pair in links))

            values = [to_polars(operand) for operand in operands]
            return _using(operands, values, chain) if signs[1:] else chain(*values)
        case Call(function, operands):
            return _call(function, operands)
    raise AssertionError(node)


def _call(function: str, operands: tuple[Node, ...]) -> pl.Expr:
    first, *others = values = [to_polars(operand) for operand in operands]
    match function:
        case "and" | "or":
            return reduce(_OPERATORS[function], (value.cast(pl.Boolean) for value in values))
        case "not":
            return ~first.cast(pl.Boolean)
        case "in":
            return _using(
                operands, values, lambda x, *rest: reduce(operator.or_, (x == r for r in rest))
            )
        case "like" | "ilike":
            assert isinstance(operands[1], Constant)
            pattern = re.escape(str(operands[1].value)).replace("%", ".*").replace("_", ".")
            flags = "(?is)" if function == "ilike" else "(?s)"
            return first.cast(pl.String).str.contains(f"{flags}^{pattern}$")
        case "case":
            result = values[-1]
            for test, value in reversed(list(zip(values[:-1:2], values[1::2], strict=True))):
                result = pl.when(test.cast(pl.Boolean)).then(value).otherwise(result)
            return result
        case "coalesce":
            return pl.coalesce(values)
        case "nullif":
            return _using(operands, values, lambda x, y: pl.when(x == y).then(None).otherwise(x))
        case "greatest" | "least":
            pick = pl.max_horizontal if function == "greatest" else pl.min_horizontal

            def if_all_known(*given: pl.Expr) -> pl.Expr:
                known = reduce(operator.and_, (value.is_not_null() for value in given))
                return pl.when(known).then(pick(given))

            return _using(operands, values, if_all_known)
        case "round":
            shift = 10.0 ** (number_in(operands[1]) or 0) if others else 1.0
            # 2.675 is held as 2.67499999999999982, and must still round up, as in a spreadsheet.
            return (first * shift).round_sig_figs(15).round(0, "half_away_from_zero") / shift
        case "power":
            return first.pow(others[0])
        case "hours between":
            span = first.cast(pl.Datetime("us")) - others[0].cast(pl.Datetime("us"))
            return span.dt.total_microseconds() / 3.6e9
    return _OF_ONE_VALUE[function](first)


_OF_ONE_VALUE: dict[str, Callable[[pl.Expr], pl.Expr]] = {
    "abs": pl.Expr.abs,
    "as number": lambda value: value.cast(pl.Float64),
    "ceil": pl.Expr.ceil,
    "exp": pl.Expr.exp,
    "floor": pl.Expr.floor,
    "is null": pl.Expr.is_null,
    "ln": pl.Expr.log,
    "lower": lambda value: value.cast(pl.String).str.to_lowercase(),
    "minus": operator.neg,
    "sqrt": pl.Expr.sqrt,
    "upper": lambda value: value.cast(pl.String).str.to_uppercase(),
}


def _using(nodes: Sequence[Node], values: list[pl.Expr], use: Callable[..., pl.Expr]) -> pl.Expr:
    """`use(*values)`, where `use` mentions a value more than once.

    polars copies an expression each time that it is mentioned, so the work would double with each
    level of nesting. Large values are therefore worked out once, as the fields of a struct.
    """
    if all(len(list(walk(node))) <= _SMALL for node in nodes):
        return use(*values)
    names = [f"={index}" for index in range(len(values))]
    fields = pl.struct([value.alias(name) for name, value in zip(names, values, strict=True)])
    answer = use(*map(pl.field, names)).alias("=answer")
    return fields.struct.with_fields(answer).struct.field("=answer")
