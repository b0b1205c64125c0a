"""Check the types and units of a formula's tree, and put in the conversions that it needs.

A value is converted only where it meets another: in a sum, in a comparison, or as the result.
So MWh times tCO2/MWh needs no conversion, and kg/h times h gets one where it is added to tonnes.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from functools import cache
from itertools import combinations_with_replacement

from checker.errors import suggest
from checker.formulas.to_text import to_text
from checker.formulas.tree import (
    Arithmetic,
    Call,
    Comparisons,
    Constant,
    Conversion,
    FormulaError,
    Name,
    Node,
    number_in,
)
from checker.frozen import Frozen
from checker.units.dimensions import Dimension, dimension_named, fits
from checker.units.table import Unit, base_unit

# What a name holds. This is "text", "flag", "date" or "time", or one of three kinds of number: the
# name of a dimension, for a value in that dimension's base unit; a `Unit`, for a value in that
# unit; or "metered", for a flow that is a volume in one stream and a mass in another.
Kind = str | Unit

_PURE = Dimension()
_TYPES = {"text": "text", "flag": "flag", "date": "time", "time": "time"}
_TYPE_WORDS = {"text": "text", "flag": "true or false", "time": "a time", "number": "a number"}
# What a number that is written into a rule's product may stand for, as 0.716 does for a density.
_PHYSICAL_CONSTANTS = (
    *("temperature", "pressure", "duration", "concentration", "heating value", "mass per energy"),
    *("energy per volume", "molar mass", "molar volume", "gas constant"),
)


class Checked(Frozen):
    """A part of a formula, with what is known about its value."""

    node: Node
    type: str  # number, text, flag or time, or null for a bare NULL
    dimension: Dimension | None = None  # None for a number that takes the unit of what it meets
    size: float = 1.0  # the factor from the value's unit to fundamental units, as in `Unit.size`
    metered: bool = False  # its unit depends on whether a stream meters volume or mass
    is_ratio: bool = False  # it is a share, which people read in per cent
    is_product: bool = False
    written: tuple[float, ...] = ()  # the numbers that are written as factors of this product

    def __str__(self) -> str:
        what = _TYPE_WORDS.get(self.type, "NULL")
        return f"'{to_text(self.node)}' ({self.dimension.name if self.dimension else what})"

    @property
    def kind(self) -> str:
        if self.type != "number":
            return "number" if self.type == "null" else self.type
        if self.metered:
            return "metered"
        return "ratio" if self.is_ratio else (self.dimension or _PURE).name


class UnitCheck:
    """Checks the parts of one formula.

    With `lenient`, a number in a product may carry a unit that is not stated: `mass * 28` may be
    tCO2e, and `flow * 0.716` a mass flow. Rules are checked so, since released packs rely on it.
    """

    def __init__(
        self, kinds: Mapping[str, Kind], lenient: bool, renamed: Mapping[str, str]
    ) -> None:
        self.kinds, self.lenient, self.renamed = kinds, lenient, renamed

    def check(self, node: Node) -> Checked:
        match node:
            case Constant(value):
                types = {float: "number", str: "text", bool: "flag", datetime: "time"}
                number = number_in(node)
                written = () if number is None else (number,)
                return Checked(node, types.get(type(value), "null"), written=written)
            case Name(name):
                return self._name(self.renamed.get(name, name))
        operands = [self.check(operand) for operand in node.operands]
        match node:
            case Arithmetic(signs):
                return (self._sum if node.is_sum else self._product)(signs, operands)
            case Comparisons(signs):
                return self._comparisons(signs, operands)
            case Call(function):
                return self._call(function, operands)
        raise AssertionError("a tree is checked only once")

    def result(self, value: Checked, wanted: Kind | None) -> Checked:
        """The whole formula in the wanted unit, or else in the base unit of its own dimension."""
        if wanted is None:
            return self._in_base_unit(value)
        name = wanted.dimension if isinstance(wanted, Unit) else wanted
        if name == "flag" and value.type not in ("flag", "null"):
            raise FormulaError(f"'{to_text(value.node)}' must be a condition, true or false.")
        if name in _TYPES:
            return _require(_as_time(value) if _TYPES[name] == "time" else value, _TYPES[name])
        value = _require(value, "number")
        if name == "metered":
            return value
        unit = wanted if isinstance(wanted, Unit) else base_unit(name.replace("count", "number"))
        target = Checked(Constant(None), "number", dimension_named(name), unit.size)
        if value.dimension is None:
            value = replace(value, size=dimension_named(name).base_size)
        elif not self._same_dimension(value, target):
            if not self._fits_leniently(value, target):
                raise FormulaError(
                    f"the units do not fit: {value} is not in {unit.symbol or 'a pure number'}."
                )
            value = replace(value, size=dimension_named(name).base_size)
        node = self._converted(value, unit.size)
        if unit.offset:
            node = Conversion((node,), 1.0, -unit.offset / unit.scale)
        return replace(target, node=node, is_ratio=name == "ratio")

    def _name(self, name: str) -> Checked:
        if name not in self.kinds:
            raise FormulaError(f"unknown column or parameter '{name}'. {suggest(name, self.kinds)}")
        kind = self.kinds[name]
        if isinstance(kind, str) and kind in _TYPES:
            return Checked(Name(name), _TYPES[kind])
        node: Node = Name(name, numeric=True)
        if kind == "metered":
            return Checked(node, "number", metered=True)
        called = kind.dimension if isinstance(kind, Unit) else kind
        dimension = dimension_named(called)
        size = kind.size if isinstance(kind, Unit) else dimension.base_size
        if isinstance(kind, Unit) and kind.offset:
            node, size = Conversion((node,), kind.scale, kind.offset), dimension.base_size
        return Checked(node, "number", dimension, size, is_ratio=called == "ratio")

    def _sum(self, signs: tuple[str, ...], operands: list[Checked]) -> Checked:
        if signs == ("-",) and any(operand.type == "time" for operand in operands):
            later, earlier = (_require(_as_time(operand), "time").node for operand in operands)
            node = Call("hours between", (later, earlier))
            return Checked(node, "number", dimension_named("duration"))
        terms = [_require(operand, "number") for operand in operands]
        nodes, common = self._align(terms, "is added to or taken from")
        return replace(common, node=Arithmetic(signs, nodes))

    def _product(self, signs: tuple[str, ...], operands: list[Checked]) -> Checked:
        factors = [_require(operand, "number") for operand in operands]
        node = Arithmetic(signs, tuple(factor.node for factor in factors))
        if any(factor.metered for factor in factors):
            return Checked(node, "number", metered=True)
        dimension, size, written = _PURE, 1.0, list[float]()
        for sign, factor in zip(("*", *signs), factors, strict=True):
            power = 1 if sign == "*" else -1
            dimension *= (factor.dimension or _PURE) ** power
            size *= factor.size**power
            written += [number**power for number in factor.written if number]
        known = [factor for factor in factors if factor.dimension]
        return Checked(
            node,
            "number",
            dimension if known else None,
            size,
            is_ratio=dimension == _PURE and any(f.is_ratio or f.dimension != _PURE for f in known),
            is_product=True,
            written=tuple(written),
        )

    def _comparisons(self, signs: tuple[str, ...], operands: list[Checked]) -> Checked:
        if len(signs) > 1 and signs[-1] in ("=", "<>") and operands[-1].type == "flag":
            # `a < b = flag` asks whether the comparison and the flag agree.
            signs, operands = (
                signs[-1:],
                [self._comparisons(signs[:-1], operands[:-1]), operands[-1]],
            )
        return Checked(Comparisons(signs, self._align(operands, "is compared with")[0]), "flag")

    def _call(self, function: str, operands: list[Checked]) -> Checked:
        def call(*parts: Checked) -> Call:
            return Call(function, tuple(part.node for part in parts))

        first = operands[0]
        match function:
            case "and" | "or" | "not":
                return Checked(call(*(_require(operand, "flag") for operand in operands)), "flag")
            case "is null":
                return Checked(call(first), "flag")
            case "in":
                return Checked(Call("in", self._align(operands, "is compared with")[0]), "flag")
            case "like" | "ilike":
                return Checked(call(_require(first, "text"), operands[1]), "flag")
            case "lower" | "upper":
                return Checked(call(_require(first, "text")), "text")
            case "coalesce" | "greatest" | "least" | "nullif":
                nodes, common = self._align(operands, f"stands in {function} with")
                return replace(common, node=Call(function, nodes))
            case "case":
                values, common = self._align([*operands[1::2], operands[-1]], "is one CASE with")
                conditions = [_require(condition, "flag").node for condition in operands[:-1:2]]
                pairs = [node for pair in zip(conditions, values, strict=False) for node in pair]
                return replace(common, node=Call("case", (*pairs, values[-1])))
        first = _require(first, "number")
        match function:
            case "abs" | "minus":
                return replace(first, node=call(first))
            case "ceil" | "floor" | "round":
                digits = number_in(operands[-1].node) if operands[1:] else 0.0
                if digits is None or digits % 1 or abs(digits) > 15:
                    raise FormulaError("round takes a whole number of decimals, as in round(x, 2).")
                first = self._in_unit_of_bare_numbers(first)
                return replace(first, node=call(first, *operands[1:]))
            case "exp" | "ln":
                return Checked(call(self._pure(first, function)), "number", _PURE)
        exponents = [self._pure(_require(other, "number"), "an exponent") for other in operands[1:]]
        exponent = _constant_value(exponents[0].node) if exponents else 0.5
        if exponent is None or first.dimension in (None, _PURE):
            first = first if first.metered else self._pure(first, "a power that varies")
            return replace(first, node=call(first, *exponents), is_ratio=False, written=())
        if abs(exponent) > 12:
            raise FormulaError(f"{first} cannot be raised to so high a power.")
        assert first.dimension is not None
        dimension, size = first.dimension**exponent, first.size**exponent
        return Checked(call(first, *exponents), "number", dimension, size, is_product=True)

    def _pure(self, value: Checked, use: str) -> Checked:
        if value.dimension in (None, _PURE):
            return self._in_base_unit(value)
        if self._fits_leniently(value, Checked(Constant(None), "number", _PURE)):
            return replace(value, dimension=_PURE, size=1.0)
        raise FormulaError(f"the units do not fit: {use} needs a pure number, not {value}.")

    def _align(self, values: Sequence[Checked], verb: str) -> tuple[tuple[Node, ...], Checked]:
        """Bring values that meet to one type and one unit. Also returns what they then share."""
        types = {value.type for value in values}
        if "time" in types:
            values = [_as_time(value) for value in values]
        elif "number" in types:
            values = [_require(v, "number") if v.type == "flag" else v for v in values]
        typed = [value for value in values if value.type != "null"] or list(values)
        for value in typed:
            if value.type != typed[0].type:
                raise FormulaError(f"this cannot be worked out: {typed[0]} {verb} {value}.")
        metered = any(value.metered for value in values)
        quantities = [value for value in values if value.dimension]
        if not quantities:
            nodes = tuple(value.node for value in values)
            return nodes, Checked(nodes[0], typed[0].type, metered=metered)

        # Convert to the unit of a value that is no product, since a product may convert by hand.
        lead = min(quantities, key=lambda value: value.is_product)
        size = lead.size
        if any(v.dimension is None and v.node not in _ANY_UNIT for v in values):
            size = self._in_unit_of_bare_numbers(lead).size
        aligned = []
        for value in values:
            if value is lead or (value.dimension and self._same_dimension(value, lead)):
                by_hand = value is not lead and self._converts_by_hand(lead.size / value.size, lead)
                aligned.append(value.node if by_hand else self._converted(value, size))
            elif value.dimension is None or self._fits_leniently(value, lead):
                aligned.append(value.node)
            else:
                first, second = (v for v in values if v is value or v is lead)
                raise FormulaError(f"the units do not fit: {first} {verb} {second}.")
        is_ratio = any(value.is_ratio for value in values)
        written = lead.written if size == lead.size else ()
        return tuple(aligned), replace(lead, size=size, is_ratio=is_ratio, written=written)

    def _same_dimension(self, one: Checked, other: Checked) -> bool:
        if not (self.lenient and one.dimension and other.dimension):
            return one.dimension == other.dimension
        if one.is_product or other.is_product:
            return one.dimension.unqualified == other.dimension.unqualified
        return one.dimension == other.dimension or fits(one.kind, other.kind)

    def _fits_leniently(self, one: Checked, other: Checked) -> bool:
        """Whether the numbers written into two products can supply the unit that they lack."""
        lacking = ((other.dimension or _PURE) / (one.dimension or _PURE)).unqualified
        count = len(one.written) + len(other.written)
        return self.lenient and count > 0 and lacking in _supplied_by(min(count, 3))

    def _converts_by_hand(self, factor: float, value: Checked) -> bool:
        """Whether a product already holds this conversion, as `kg_per_h * hours / 1000` does."""
        written = value.written if self.lenient else ()
        return any(math.isclose(factor, number, rel_tol=1e-3) for number in written)

    def _converted(self, value: Checked, size: float) -> Node:
        factor = float(f"{value.size / size:.15g}")
        if math.isclose(factor, 1) or self._converts_by_hand(factor, value):
            return value.node
        return Conversion((value.node,), factor)

    def _in_base_unit(self, value: Checked) -> Checked:
        if value.dimension is None or value.size == value.dimension.base_size:
            return value
        size = value.dimension.base_size
        return replace(value, node=self._converted(value, size), size=size, written=())

    def _in_unit_of_bare_numbers(self, value: Checked) -> Checked:
        """Return the value in the unit that a bare number beside it has, such as 5 in `x > 5`.

        That is the base unit. In a rule, a product is left in the base units of its factors.
        """
        return value if self.lenient and value.dimension != _PURE else self._in_base_unit(value)


_ANY_UNIT = (Constant(0.0), Constant(None))  # these are the same in every unit


@cache
def _supplied_by(count: int) -> frozenset[Dimension]:
    """Every dimension that up to `count` physical constants give, multiplied or divided."""
    constants = [
        dimension_named(name) ** power for name in _PHYSICAL_CONSTANTS for power in (1, -1)
    ]
    chosen = combinations_with_replacement([_PURE, *constants], count)
    return frozenset(math.prod(factors, start=_PURE) for factors in chosen)


def _constant_value(node: Node) -> float | None:
    """The value of a written number, or of a written fraction such as 1/3."""
    if isinstance(node, Arithmetic) and node.signs == ("/",):
        above, below = map(number_in, node.operands)
        return above / below if above is not None and below else None
    return number_in(node)


def _require(value: Checked, wanted: str) -> Checked:
    """The value, if it has the wanted type. A flag counts as 1 or 0 where a number is wanted."""
    if wanted == "number" and value.type in ("flag", "null"):
        return Checked(Call("as number", (value.node,)), "number")
    if value.type not in (wanted, "null"):
        raise FormulaError(f"this cannot be worked out: {value} is not {_TYPE_WORDS[wanted]}.")
    return replace(value, type=wanted)


def _as_time(value: Checked) -> Checked:
    """Read a written text such as '2025-03-01 10:00' as a time. Leave any other value alone."""
    if not (isinstance(value.node, Constant) and isinstance(text := value.node.value, str)):
        return value
    try:
        return Checked(Constant(datetime.fromisoformat(text).replace(tzinfo=None)), "time")
    except ValueError:
        raise FormulaError(f"'{text}' is not a time of the form '2025-01-31 08:00'.") from None
