"""Dimensions, which multiply and divide, and the base unit in which each is held.

A dimension is known by its name, such as "mass flow". One that has no name of its own is called
after its parts, as in "emissions per energy".
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import Self

from checker.frozen import Frozen

# Every dimension is a product of these. Tonnes of CO2 equivalent are kept apart from tonnes, and
# normal from actual cubic metres, so that a forgotten GWP or normalisation is noticed.
_FUNDAMENTAL = {
    "mass": "t",
    "emissions": "tCO2e",
    "energy": "MJ",
    "pressure": "Pa",
    "volume": "m3",
    "normal volume": "Nm3",
    "standard volume": "Sm3",
    "length": "km",
    "amount of substance": "kmol",
    "temperature": "K",
    "duration": "h",
    "calendar span": "months",
}
# For each derived dimension: its parts, its base unit, and that unit's size in the units above.
# The base units follow the standards, so a size is not always 1: kg/h times h is not tonnes.
_DERIVED = {
    "mass flow": ("mass per duration", "kg/h", 1e-3),
    "volume flow": ("volume per duration", "m3/h", 1.0),
    "normal volume flow": ("normal volume per duration", "Nm3/h", 1.0),
    "standard volume flow": ("standard volume per duration", "Sm3/h", 1.0),
    "concentration": ("mass per volume", "kg/m3", 1e-3),
    "mass per normal volume": ("mass per normal volume", "kg/Nm3", 1e-3),
    "power": ("energy per duration", "kW", 3.6),
    "heating value": ("energy per mass", "MJ/t", 1.0),
    "energy per normal volume": ("energy per normal volume", "MJ/Nm3", 1.0),
    "molar mass": ("mass per amount of substance", "kg/kmol", 1e-3),
    "molar volume": ("volume per amount of substance", "m3/kmol", 1.0),
    "gas constant": (
        "pressure times volume per amount of substance per temperature",
        "Pa m3/(kmol K)",
        1.0,
    ),
    "mass per distance": ("mass per length", "t/km", 1.0),
    "mass per energy": ("mass per energy", "t/MJ", 1.0),
    "emissions per mass": ("emissions per mass", "tCO2e/t", 1.0),
    "emissions per distance": ("emissions per length", "tCO2e/km", 1.0),
    "emissions per energy": ("emissions per energy", "tCO2e/MJ", 1.0),
    "emissions per volume": ("emissions per volume", "kgCO2e/m3", 1e-3),
    "emissions per normal volume": ("emissions per normal volume", "kgCO2e/Nm3", 1e-3),
}
BASE_UNITS = {
    "number": "",
    "ratio": "fraction",
    **_FUNDAMENTAL,
    **{name: symbol for name, (_, symbol, _) in _DERIVED.items()},
}
_UNQUALIFIED = {"emissions": "mass", "normal volume": "volume", "standard volume": "volume"}


class Dimension(Frozen):
    """A product of powers of the fundamental dimensions. With none, it is a pure number."""

    powers: tuple[tuple[str, float], ...] = ()

    @classmethod
    def product(cls, powers: Iterable[tuple[str, float]]) -> Self:
        totals: dict[str, float] = defaultdict(float)
        for name, power in powers:
            totals[name] = round(totals[name] + power, 9)
        return cls(tuple((name, totals[name]) for name in _FUNDAMENTAL if totals.get(name)))

    def __mul__(self, other: Self) -> Self:
        return self.product((*self.powers, *other.powers))

    def __truediv__(self, other: Self) -> Self:
        return self * other**-1

    def __pow__(self, exponent: float) -> Self:
        return self.product((name, power * exponent) for name, power in self.powers)

    @property
    def unqualified(self) -> Self:
        """This dimension with emissions read as a mass, and every kind of volume as a volume."""
        return self.product((_UNQUALIFIED.get(name, name), power) for name, power in self.powers)

    @property
    def name(self) -> str:
        if self in _names():
            return _names()[self]
        above, below = self._parts({name: name for name in _FUNDAMENTAL})
        return " per ".join([" times ".join(above) or "one", *below])

    @property
    def base_symbol(self) -> str:
        if self.name in BASE_UNITS:
            return BASE_UNITS[self.name]
        above, below = self._parts(_FUNDAMENTAL)
        return "/".join([" ".join(above) or "1", *below])

    @property
    def base_size(self) -> float:
        """The size of this dimension's base unit, in the base units of the fundamental ones."""
        return _DERIVED[self.name][2] if self.name in _DERIVED else 1.0

    def _parts(self, words: dict[str, str]) -> tuple[list[str], list[str]]:
        """The words that stand above the stroke, and those that stand below it."""
        above: list[str] = []
        below: list[str] = []
        for name, power in self.powers:
            word = words[name] if abs(power) == 1 else f"{words[name]}^{abs(power):g}"
            (above if power > 0 else below).append(word)
        return above, below


@cache
def dimension_named(name: str) -> Dimension:
    """The dimension that has this name. A ratio, a count and a number are all pure numbers."""
    if name in ("number", "ratio", "count"):
        return Dimension()
    above, *below = (_DERIVED[name][0] if name in _DERIVED else name).split(" per ")
    powers = []
    for sign, parts in ((1, above.split(" times ")), (-1, below)):
        for part in parts:
            word, _, power = part.partition("^")
            if word not in _FUNDAMENTAL and word != "one":
                raise ValueError(f"'{name}' is not a known dimension.")
            powers.append((word, sign * float(power or 1)))
    return Dimension.product(powers)


@cache
def _names() -> dict[Dimension, str]:
    return {dimension_named(name): name for name in BASE_UNITS if name != "ratio"}


def fits(given: str, wanted: str) -> bool:
    """Whether a quantity of one dimension may stand where another is asked for.

    Factors are written both with and without their gas or their reference conditions, so t/MWh
    may stand for tCO2/MWh, and kg/Nm3 for kg/m3. A tonne may never stand for a tCO2e.
    """
    return given == wanted or any({given, wanted} <= alike for alike in _ALIKE)


_ALIKE = (
    {"ratio", "emissions per mass"},
    {"mass per energy", "emissions per energy"},
    {"mass per distance", "emissions per distance"},
    {
        "concentration",
        "mass per normal volume",
        "emissions per volume",
        "emissions per normal volume",
    },
)
