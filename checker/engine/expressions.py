"""Turn a pack's SQL into a polars expression, admitting only row-by-row arithmetic and logic."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

import polars as pl

from checker.errors import suggest

_TOKEN = re.compile(
    r"""\s*('(?:[^']|'')*'|"\w+"|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[A-Za-z_]\w*"""
    r"""|<=|>=|<>|!=|[-+*/=<>(),]|\S)"""
)
_KEYWORDS = {
    *("AND", "OR", "NOT", "IS", "NULL", "TRUE", "FALSE", "IN", "BETWEEN", "LIKE", "ILIKE"),
    *("CASE", "WHEN", "THEN", "ELSE", "END"),
}
FUNCTIONS = (
    *("abs", "ceil", "coalesce", "floor", "greatest", "least"),
    *("lower", "nullif", "power", "round", "upper"),
)
_RELATIONS = {"<": "below", "<=": "at most", ">": "above", ">=": "at least", "=": "equal to"}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}
_ARITHMETIC = {"+", "-", "*", "/"}
_SIGNS = {*_RELATIONS, *_ARITHMETIC, "<>", "!=", "(", ")", ","}
_MAX_TOKENS = 1000
_MAX_NESTING = 20


@dataclass(frozen=True)
class Comparison:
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
class Expression:
    text: str
    polars: pl.Expr
    names: tuple[str, ...]
    valued: frozenset[str]  # the names of which more is asked than whether they are NULL
    comparisons: tuple[Comparison, ...]
    negates: bool  # a NOT may turn its comparisons round


def compile_expression(text: str, kinds: Mapping[str, str]) -> Expression:
    """`kinds` has each name that may be used. Raises ValueError with the cause."""
    tokens = _admit(_TOKEN.findall(text), kinds)
    names = tuple(dict.fromkeys(token[1:-1] for token in tokens if token[0] == '"'))
    sql = _guard_division(tokens)
    if any(kinds[name] in ("date", "time") for name in names):
        sql = [_as_time(token) for token in sql]
    try:
        # The brackets stop a stray last word from being taken for an alias.
        expression = pl.sql_expr(f"({' '.join(sql)})")
    except pl.exceptions.PolarsError as error:
        raise ValueError(f"'{text}' is not a valid expression.") from error
    comparisons = tuple(_comparisons(tokens))
    for comparison in comparisons:
        _check_dimensions(comparison, kinds)
    pairs = zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False)
    return Expression(
        text=text,
        polars=expression,
        names=names,
        valued=frozenset(re.findall(r'"(\w+)"(?! IS (?:NOT )?NULL)', " ".join(tokens))),
        comparisons=comparisons,
        negates=any(now == "NOT" and last != "IS" and after != "IN" for last, now, after in pairs),
    )


def _admit(tokens: list[str], kinds: Mapping[str, str]) -> list[str]:
    """Vet every token before polars sees it, because its parser can open files."""
    if not 0 < len(tokens) <= _MAX_TOKENS:
        raise ValueError("the expression is empty or too long.")
    if any(token.upper() in ("SELECT", "FROM", "EXISTS") for token in tokens):
        raise ValueError("a subquery is not allowed: a rule sees one row of its own table.")
    words = [token.upper() for token in tokens]
    if words.count("END") > words.count("CASE"):
        raise ValueError('END has no CASE. For the column, write "end" in double quotes.')
    admitted, depth = [], 0
    for token, following in zip(tokens, [*tokens[1:], ""], strict=True):
        depth += (token == "(") - (token == ")")
        if depth < 0 or depth > _MAX_NESTING:
            raise ValueError("the brackets do not match, or are nested too deeply.")
        if token == following == "-":
            raise ValueError("comments are not allowed in an expression.")
        admitted.append(_admit_token(token, following, kinds))
    if depth:
        raise ValueError("a bracket is not closed.")
    return admitted


def _admit_token(token: str, following: str, kinds: Mapping[str, str]) -> str:
    if token.upper() in _KEYWORDS:
        return token.upper()
    if token in _SIGNS or _is_number(token) or (token[0] == "'" and len(token) > 1):
        return token
    if not re.fullmatch(r'[A-Za-z_]\w*|"\w+"', token):
        hint = " Put a quantity in a parameter, and use its name." if token in "%°" else ""
        raise ValueError(f"'{token}' is not allowed in an expression.{hint}")
    if following == "(":
        if token.lower() not in FUNCTIONS:
            raise ValueError(f"unknown function '{token}'. {suggest(token, FUNCTIONS)}")
        return token.lower()
    name = token.strip('"')
    if name not in kinds:
        raise ValueError(f"unknown column or parameter '{name}'. {suggest(name, kinds)}")
    return f'"{name}"'


def _is_number(token: str) -> bool:
    return bool(re.match(r"\.?[0-9]", token))


def _as_time(token: str) -> str:
    """Polars will not hold a time against text such as '2025-03-01 10:00'."""
    if not re.match(r"'\d{4}-\d", token):
        return token
    try:
        return f"TIMESTAMP '{datetime.fromisoformat(token[1:-1]):%Y-%m-%d %H:%M:%S}'"
    except ValueError:
        raise ValueError(f"{token} is not a time of the form '2025-01-31 08:00'.") from None


def _guard_division(tokens: list[str]) -> list[str]:
    """Make division by zero NULL. It would be NaN, which polars ranks above every limit."""
    guarded: list[str] = []
    depth, open_at = 0, []
    for token in tokens:
        guarded.append(token)
        depth += (token in ("(", "CASE")) - (token in (")", "END"))
        if token == "/":
            guarded.append("nullif(")
            open_at.append(depth)
        elif open_at and open_at[-1] == depth and token not in (*FUNCTIONS, "-", "+"):
            guarded.append(", 0)")
            open_at.pop()
    return guarded


def _comparisons(tokens: list[str]) -> list[Comparison]:
    def operand(index: int) -> str | None:
        if not 0 <= index < len(tokens) or {*tokens[max(index - 1, 0) : index + 2]} & _ARITHMETIC:
            return None
        token = tokens[index]
        return token.strip('"') if token[0] == '"' or _is_number(token) else None

    found: list[tuple[str | None, str, str | None]] = []
    for index, token in enumerate(tokens):
        if token in _RELATIONS:
            found.append((operand(index - 1), token, operand(index + 1)))
        elif token == "BETWEEN":
            found.append((operand(index - 1), ">=", operand(index + 1)))
            if tokens[index + 2 : index + 3] == ["AND"]:
                found.append((operand(index - 1), "<=", operand(index + 3)))
    return [Comparison(left, sign, right) for left, sign, right in found if left and right]


def _check_dimensions(comparison: Comparison, kinds: Mapping[str, str]) -> None:
    if comparison.left not in kinds or comparison.right not in kinds:
        return
    left, right = kinds[comparison.left], kinds[comparison.right]
    pair = {left, right}
    plain = pair <= {"count", "number", "ratio"} or pair == {"date", "time"}
    if left != right and not plain and "metered" not in pair:
        raise ValueError(
            f"the units do not fit: '{comparison.left}' ({left}) is compared with "
            f"'{comparison.right}' ({right})."
        )
