"""Parse a formula with sqlglot, and admit only arithmetic and logic on the values of one row."""

import math
import re
from functools import lru_cache
from typing import Any, ClassVar

from sqlglot import exp
from sqlglot.errors import SqlglotError
from sqlglot.parser import Parser
from sqlglot.tokenizer_core import Token, TokenType
from sqlglot.tokens import Tokenizer

from checker.errors import suggest
from checker.formulas.tree import (
    FUNCTIONS,
    Arithmetic,
    Call,
    Comparisons,
    Constant,
    FormulaError,
    Name,
    Node,
    number_in,
    walk,
)

_MAX_TOKENS = 1000
_KEYWORDS = (
    *("AND", "OR", "NOT", "IS", "NULL", "TRUE", "FALSE", "IN", "BETWEEN", "LIKE", "ILIKE"),
    *("CASE", "WHEN", "THEN", "ELSE", "END", "<=", ">=", "<>", "!=", "=="),
)
_SIGNS = {"+", "-", "*", "/", "<", ">", "=", "(", ")", ","}
_HINTS = {
    "%": " Put a quantity in a parameter, and use its name.",
    "°": " Put a quantity in a parameter, and use its name.",
    "^": " Write power(x, 2) for a square.",
}
_SUMS: dict[type, str] = {exp.Add: "+", exp.Sub: "-"}
_PRODUCTS: dict[type, str] = {exp.Mul: "*", exp.Div: "/"}
_COMPARISONS: dict[type, str] = {
    exp.LT: "<",
    exp.LTE: "<=",
    exp.GT: ">",
    exp.GTE: ">=",
    exp.EQ: "=",
    exp.NEQ: "<>",
}


class _FormulaTokenizer(Tokenizer):
    """Knows only our keywords, so that a column may be called `interval`, `window` or `row`."""

    KEYWORDS: ClassVar[dict[str, TokenType]] = {w: Tokenizer.KEYWORDS[w] for w in _KEYWORDS}


class _FormulaParser(Parser):
    """Knows no functions, so that every call comes back as its name and its arguments."""

    FUNCTIONS: ClassVar[dict[str, Any]] = {}
    FUNCTION_PARSERS: ClassVar[dict[str, Any]] = {}


@lru_cache(maxsize=4096)  # the packs of one family share most of their formulas
def read_tree(text: str) -> Node:
    """The tree of a formula, before its names and units are checked."""
    try:
        tokens = _FormulaTokenizer().tokenize(text)
        _check_tokens(tokens)
        (parsed,) = _FormulaParser().parse(tokens, text)
        return _node(parsed)
    except (SqlglotError, _UnsupportedError, RecursionError) as error:
        if isinstance(error, RecursionError) or isinstance(error.__context__, RecursionError):
            raise FormulaError("the brackets are nested too deeply. Use a definition.") from None
        raise FormulaError(f"'{text}' is not a valid expression.") from error


class _UnsupportedError(Exception):
    """The text is valid SQL, but is not part of the formula language."""


def _check_tokens(tokens: list[Token]) -> None:
    """Refuse common slips in plain words, and mark every name as a name for the parser."""
    if not 0 < len(tokens) <= _MAX_TOKENS:
        raise FormulaError("the expression is empty or too long.")
    if any(token.comments for token in tokens):
        raise FormulaError("comments are not allowed in an expression.")
    types = [token.token_type for token in tokens]
    if types.count(TokenType.END) > types.count(TokenType.CASE):
        raise FormulaError('END has no CASE. For the column, write "end" in double quotes.')
    if types.count(TokenType.L_PAREN) != types.count(TokenType.R_PAREN):
        raise FormulaError("the brackets do not match.")
    for token, following in zip(tokens, [*types[1:], None], strict=True):
        word = token.text
        if token.token_type in (TokenType.STRING, TokenType.NUMBER, TokenType.IDENTIFIER):
            continue
        if word == "," and following in (TokenType.COMMA, TokenType.R_PAREN):
            raise _UnsupportedError
        if word in _SIGNS or word.upper() in _KEYWORDS:
            continue
        if word.upper() in ("SELECT", "FROM", "EXISTS"):
            raise FormulaError("a subquery is not allowed: a rule sees one row of its own table.")
        if not re.fullmatch(r"[A-Za-z_]\w*", word):
            raise FormulaError(
                f"'{word}' is not allowed in an expression.{_HINTS.get(word[0], '')}"
            )
        if following != TokenType.L_PAREN:
            token.token_type = TokenType.IDENTIFIER
        elif word.lower() not in FUNCTIONS:
            raise FormulaError(f"unknown function '{word}'. {suggest(word, FUNCTIONS)}")


def _node(parsed: Any) -> Node:
    for signs, kind in ((_SUMS, Arithmetic), (_PRODUCTS, Arithmetic), (_COMPARISONS, Comparisons)):
        if type(parsed) in signs:
            return kind(*_run_of(parsed, signs))
    match parsed:
        case exp.Paren():
            return _node(parsed.this)
        case exp.Column() if not parsed.table and isinstance(parsed.this, exp.Identifier):
            return Name(parsed.name)
        case exp.Literal():
            return Constant(parsed.this if parsed.is_string else _number(parsed.this))
        case exp.Boolean():
            return Constant(parsed.this)
        case exp.Null():
            return Constant(None)
        case exp.Neg():
            operand = _node(parsed.this)
            number = number_in(operand)
            return Call("minus", (operand,)) if number is None else Constant(-number)
        case exp.And() | exp.Or():
            return Call(parsed.key, _run_of(parsed, {type(parsed): parsed.key})[1])
        case exp.Not():
            return Call("not", (_node(parsed.this),))
        case exp.Case():
            return _case(parsed)
        case exp.Anonymous():
            return _call(parsed.name.lower(), tuple(map(_node, parsed.expressions)))
    test = _test(parsed)
    return Call("not", (test,)) if parsed.args.get("negate") else test


def _run_of(parsed: Any, signs: dict[type, str]) -> tuple[tuple[str, ...], tuple[Node, ...]]:
    """The signs and operands of `a + b - c`, which sqlglot gives as nested pairs."""
    found: list[str] = []
    operands: list[Node] = []
    waiting = [parsed]
    while waiting:
        item = waiting.pop()
        if isinstance(item, str):
            found.append(item)
        elif type(item) in signs:
            waiting += [item.expression, signs[type(item)], item.this]
        else:
            operands.append(_node(item))
    return tuple(found), tuple(operands)


def _test(parsed: Any) -> Node:
    """The tree of IS, IN, BETWEEN or LIKE."""
    match parsed:
        case exp.Is() if isinstance(parsed.expression, exp.Null):
            return Call("is null", (_node(parsed.this),))
        case exp.Is() if isinstance(parsed.expression, exp.Boolean):
            same = Comparisons(("=",), (_node(parsed.this), _node(parsed.expression)))
            return Call("coalesce", (same, Constant(False)))
        case exp.In() if parsed.expressions:
            return Call("in", tuple(map(_node, [parsed.this, *parsed.expressions])))
        case exp.Between():
            ends = parsed.args["low"], parsed.this, parsed.args["high"]
            return Comparisons(("<=", "<="), tuple(map(_node, ends)))
        case exp.Like() | exp.ILike() if parsed.expression.is_string:
            return Call(parsed.key, (_node(parsed.this), _node(parsed.expression)))
    raise _UnsupportedError


def _number(text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        raise _UnsupportedError from None
    if not math.isfinite(number):
        raise FormulaError(f"the number {text} is too large.")
    return number


def _case(parsed: Any) -> Node:
    subject = _node(parsed.this) if parsed.this else None
    branches = parsed.args["ifs"]
    # `CASE x WHEN ...` repeats x in every branch, which must not make the tree explode.
    if subject and len(list(walk(subject))) * len(branches) > _MAX_TOKENS:
        raise FormulaError("the expression is too long. Use a definition.")
    operands: list[Node] = []
    for branch in branches:
        condition = _node(branch.this)
        operands.append(Comparisons(("=",), (subject, condition)) if subject else condition)
        operands.append(_node(branch.args["true"]))
    otherwise = parsed.args.get("default")
    return Call("case", (*operands, _node(otherwise) if otherwise else Constant(None)))


def _call(function: str, operands: tuple[Node, ...]) -> Node:
    if function not in FUNCTIONS:
        raise FormulaError(f"unknown function '{function}'. {suggest(function, FUNCTIONS)}")
    least, most = FUNCTIONS[function]
    if not least <= len(operands) <= (most or len(operands)):
        wanted = f"{least}" if least == most else f"{least} or {most or 'more'}"
        raise FormulaError(f"{function} is given {len(operands)} values, and takes {wanted}.")
    return Call(function, operands)
