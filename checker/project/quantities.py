"""A number with its unit, as the project file and the packs write it."""

import math
import re
from typing import Annotated, Any

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from checker.frozen import Frozen
from checker.units.spelling import plain
from checker.units.table import Unit, examples_of, parse_unit

QUANTITY = re.compile(
    r"([-+]?(?:\d(?:[\d.,]|[ '](?=\d{3}))*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.S
)
_LARGEST = 1e30  # far past anything measured, and safe to multiply


class Quantity(Frozen):
    number: float  # as written
    unit: Unit

    @property
    def value(self) -> float:
        """In the dimension's base unit."""
        return self.unit.to_base(self.number)

    @property
    def difference(self) -> float:
        """In the base unit, as a difference: an error of 1.5 degC is 1.5 K."""
        return self.number * self.unit.scale

    @property
    def dimension(self) -> str:
        return self.unit.dimension

    def __str__(self) -> str:
        symbol = self.unit.symbol
        if self.number == 1 and self.dimension == "calendar span":
            symbol = symbol.removesuffix("s")
        return f"{self.number:.10g} {symbol}".strip()


def value_of(quantity: Quantity | None) -> float | None:
    return None if quantity is None else quantity.value


def parse_number(text: str) -> float:
    """A number with either decimal mark. One whose mark could be either kind is refused."""
    digits = re.sub(r"[ '](?=\d{3})", "", plain(text))
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise ValueError(f"'{text}' could be {whole} or {decimal}. Write the one that you mean.")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[-+]?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})", digits):
        digits = digits.replace(".", "")
    try:
        number = float(digits.replace(",", "."))
    except ValueError:
        number = math.nan
    if not abs(number) < _LARGEST:
        raise ValueError(f"'{text}' is not a number.")
    return number


def parse_quantity(text: str, dimensions: tuple[str, ...] = ()) -> Quantity:
    """Read `1004 mbar`. The unit must have one of `dimensions`, if any are given."""
    match = QUANTITY.fullmatch(plain(text).removeprefix("+/-").removeprefix("±").lstrip())
    hint = f" Write a number and a unit such as {examples_of(dimensions)}." if dimensions else ""
    if not match:
        raise ValueError(f"'{text}' does not start with a number.{hint}")
    if not match[2] and dimensions and "number" not in dimensions:
        raise ValueError(f"'{text}' has no unit.{hint}")
    return Quantity(parse_number(match[1]), parse_unit(match[2], dimensions))


class Of:
    """Marks a `Quantity` or `Unit` field with its dimensions, and its range in base units."""

    def __init__(
        self,
        *dimensions: str,
        above: float | None = None,
        least: float | None = None,
        most: float | None = None,
    ) -> None:
        self.dimensions, self.above, self.least, self.most = dimensions, above, least, most

    def _unit(self, text: str) -> Unit:
        return parse_unit(text, self.dimensions)

    def _quantity(self, text: str) -> Quantity:
        quantity = parse_quantity(text, self.dimensions)

        def written(limit: float) -> Quantity:
            return Quantity(quantity.unit.from_base(limit), quantity.unit)

        if self.above is not None and quantity.value <= self.above:
            raise ValueError(f"'{text}' must be above {written(self.above)}.")
        if self.least is not None and quantity.value < self.least:
            raise ValueError(f"'{text}' must be at least {written(self.least)}.")
        if self.most is not None and quantity.value > self.most:
            raise ValueError(f"'{text}' must be at most {written(self.most)}.")
        return quantity

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        parse = self._unit if source is Unit else self._quantity
        return core_schema.no_info_after_validator_function(parse, core_schema.str_schema())

    def __get_pydantic_json_schema__(
        self, schema: core_schema.CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        if not self.dimensions or "number" in self.dimensions:
            return {"type": ["string", "number"]}
        return {"type": "string", "description": f"Units such as {examples_of(self.dimensions)}"}


AnyQuantity = Annotated[Quantity, Of()]
Share = Annotated[Quantity, Of("ratio", least=0, most=1)]
Temperature = Annotated[Quantity, Of("temperature", above=0)]
Duration = Annotated[Quantity, Of("duration", least=0)]
Mass = Annotated[Quantity, Of("mass", least=0)]
Emissions = Annotated[Quantity, Of("mass", "emissions", least=0)]
