"""Units, their usual spellings, and their size in the base unit of each dimension."""

import re
import unicodedata
from dataclasses import field, replace
from functools import cache

from checker.frozen import Frozen
from checker.units.dimensions import BASE_UNITS, Dimension, dimension_named, fits

__all__ = [
    "ATMOSPHERE",
    "BASE_UNITS",
    "ICE_POINT",
    "Unit",
    "base_unit",
    "examples_of",
    "find_unit",
    "parse_unit",
]

ICE_POINT = 273.15
ATMOSPHERE = 101_325.0
_CUBIC_FOOT = 0.3048**3
_POUND = 0.45359237
_GRAVITY = 9.80665
_PSI = _POUND * _GRAVITY / 0.0254**2
_STANDARD_CUBIC_FOOT = _CUBIC_FOOT * ICE_POINT / ((60 + 459.67) * 5 / 9)  # at 60 degF


class Unit(Frozen):
    symbol: str
    dimension: str
    scale: float = 1.0
    offset: float = 0.0
    gauge: bool | None = None  # set where the spelling says so, as psig and bara do
    # The span under the stroke, where it has a number: 0.25 for Nm3/15min.
    per_hours: float | None = field(default=None, compare=False)

    @property
    def size(self) -> float:
        """One of this unit in the fundamental units, so that the sizes of units multiply."""
        return self.scale * dimension_named(self.dimension).base_size

    def to_base(self, number: float) -> float:
        return number * self.scale + self.offset

    def from_base(self, value: float) -> float:
        return (value - self.offset) / self.scale


# Case is ignored in a spelling, except where it alone tells a thousandth from a million.
_MILLI = re.compile(r"\bm(Wh?|We|J|Pa[ag]?)\b")
_MEGAGRAM = re.compile(r"\bMg\b")
_PER = re.compile(r"\bper\b(?! ?cent)")
_PUNCTUATION = re.compile(r"[\s^()._·*-]")


def _key(spelling: str) -> str:
    """What is left of a spelling when case, spacing and punctuation are ignored."""
    text = spelling.replace("º", "°").replace("˚", "°")
    text = unicodedata.normalize("NFKC", text)
    text = _MILLI.sub(lambda unit: f"milli{unit[1]}", _MEGAGRAM.sub("t", text))
    return _PUNCTUATION.sub("", _PER.sub("/", text.casefold()))


_UNITS: dict[str, Unit] = {}


def _define(dimension: str, scale: float, spellings: str, offset: float = 0.0) -> None:
    names = spellings.split("|")
    _UNITS.update(dict.fromkeys(map(_key, names), Unit(names[0], dimension, scale, offset)))


_MASSES = {
    "t|tonne|tonnes": 1.0,
    "kt": 1e3,
    "kg": 1e-3,
    "g": 1e-6,
    "mg": 1e-9,
    "µg|ug": 1e-12,
    "lb|lbs": _POUND / 1000,
}
_MASSES_OF_GAS = {"tCH4": 1.0, "kgCH4": 1e-3, "gCH4": 1e-6, "tN2O": 1.0, "kgN2O": 1e-3}
_EMISSIONS = {
    "tCO2e|tCO2eq|tCO2": 1.0,
    "ktCO2e|ktCO2": 1e3,
    "kgCO2e|kgCO2": 1e-3,
    "gCO2e|gCO2": 1e-6,
}
_DURATIONS = {
    "h|hr|hrs|hour|hours": 1.0,
    "min|mins|minute|minutes": 1 / 60,
    "s|sec|secs|second|seconds": 1 / 3600,
    "day|d|days": 24.0,
    "week|weeks|wk": 168.0,
}
_VOLUMES = {
    "volume": {"m3|am3": 1.0, "L|litre|litres|liter|liters": 1e-3, "ft3|cf|acf": _CUBIC_FOOT},
    "normal volume": {
        "Nm3|m3n": 1.0,
        "kNm3": 1e3,
        "NL|Ln": 1e-3,
        "scf": _STANDARD_CUBIC_FOOT,
        "MMscf": 1e6 * _STANDARD_CUBIC_FOOT,
    },
    "standard volume": {"Sm3|scm": 1.0},
}
_ENERGIES = {
    **{"MJ": 1.0, "kJ": 1e-3, "GJ": 1e3, "TJ": 1e6},
    **{"kWh": 3.6, "MWh": 3600.0, "GWh": 3.6e6, "MMBtu": 1055.056},
}
_PRESSURES = {
    "Pa|N/m2": 1.0,
    "hPa": 100.0,
    "kPa": 1e3,
    "MPa": 1e6,
    "mbar|mb|millibar": 100.0,
    "bar": 1e5,
    "atm": ATMOSPHERE,
    "psi": _PSI,
    "inH2O|inWC|inWG": 25.4 * _GRAVITY,
    "cmH2O": 10 * _GRAVITY,
    "mmH2O|mmWC|mmWG|mmWS|mmAq": _GRAVITY,
    "mmHg": 13.5951 * _GRAVITY,
    "inHg": 25.4 * 13.5951 * _GRAVITY,
    "torr": ATMOSPHERE / 760,
    "kgf/cm2|kg/cm2": 1e4 * _GRAVITY,
}


def _define_all(dimension: str, sizes: dict[str, float]) -> None:
    for spellings, scale in sizes.items():
        _define(dimension, scale, spellings)


def _define_quotients(
    dimension: str, above: dict[str, float], below: dict[str, float], factor: float = 1.0
) -> None:
    for tops, top in above.items():
        for bottoms, bottom in below.items():
            names = (f"{a}/{b}" for a in tops.split("|") for b in bottoms.split("|"))
            _define(dimension, factor * top / bottom, "|".join(names))


def _define_units() -> None:
    _define_all("ratio", {"%|percent|per cent|pct": 0.01, "fraction|mol/mol|v/v|m3/m3": 1.0})
    # Percentage points: an analyser's absolute error, where % alone is a relative one.
    _define("ratio", 0.01, "vol%|%vol|%v/v|mol%|%mol|%v")
    _define_all("ratio", {"ppm|ppmv": 1e-6, "ppb|ppbv": 1e-9})
    _define("temperature", 1, "K|kelvin|degK|°K")
    _define("temperature", 1, "°C|degC|C|celsius|degrees C|oC", ICE_POINT)
    _define("temperature", 5 / 9, "°F|degF|F|fahrenheit|degrees F", 459.67 * 5 / 9)
    _define_all("pressure", _PRESSURES)
    for key, unit in [(k, u) for k, u in _UNITS.items() if u.dimension == "pressure"]:
        for suffix, gauge in {"g": True, "gauge": True, "a": False, "abs": False}.items():
            _UNITS.setdefault(key + suffix, Unit(unit.symbol, "pressure", unit.scale, 0, gauge))
    _define_all("duration", _DURATIONS)
    _define_all("calendar span", {"months|month|mo": 1, "years|year|yr|y": 12})
    _define_all("mass", _MASSES)
    _define_all("emissions", _EMISSIONS)
    _define_quotients("mass flow", _MASSES, _DURATIONS, 1000)
    _define_quotients("ratio", _MASSES, _MASSES)
    for dimension, volumes in _VOLUMES.items():
        _define_all(dimension, volumes)
        _define_quotients(f"{dimension} flow", volumes, _DURATIONS)
    _define_all("volume flow", {"acfm|cfm": 60 * _CUBIC_FOOT, "acfh|cfh": _CUBIC_FOOT})
    _define("normal volume flow", 60 * _STANDARD_CUBIC_FOOT, "scfm")
    _define("normal volume flow", _STANDARD_CUBIC_FOOT, "scfh")
    _define("standard volume flow", 1, "Sm3/h|scmh")
    _define_quotients("concentration", _MASSES, {"m3": 1.0, "L": 1e-3}, 1000)
    _define_quotients("mass per normal volume", _MASSES, {"Nm3": 1.0}, 1000)
    _define_all("power", {"kW|kWe": 1, "W": 1e-3, "MW|MWe": 1e3})
    _define_quotients("power", _ENERGIES, _DURATIONS, 1 / 3.6)
    _define_all("energy", _ENERGIES)
    _define_quotients("heating value", _ENERGIES, _MASSES)
    _define_quotients("mass per energy", _MASSES, _ENERGIES)
    _define_quotients("energy per normal volume", _ENERGIES, {"Nm3": 1.0})
    _define("amount of substance", 1, "kmol")
    _define("amount of substance", 1e-3, "mol")
    _define("molar mass", 1, "kg/kmol|g/mol")
    _define("molar volume", 1, "m3/kmol|L/mol")
    _define("gas constant", 1, "Pa m3/(kmol K)|J/(kmol K)")
    lengths = {"km": 1.0, "m": 1e-3, "cm": 1e-5, "mm": 1e-6, "mi|mile|miles": 1.609344}
    _define_all("length", lengths)
    _define_quotients("mass per distance", _MASSES, lengths)
    _define_quotients("emissions per distance", _EMISSIONS, lengths)
    _define_quotients("emissions per energy", _EMISSIONS, _ENERGIES)
    _define_quotients("emissions per volume", _EMISSIONS, {"m3": 1.0, "L": 1e-3}, 1000)
    _define_quotients("emissions per normal volume", _EMISSIONS, {"Nm3": 1.0}, 1000)
    _define_quotients("emissions per mass", _EMISSIONS, _MASSES | _MASSES_OF_GAS)
    _define_quotients("ratio", _MASSES_OF_GAS, _MASSES)
    _define_all("mass", _MASSES_OF_GAS)
    _define("number", 1, "")


_define_units()


def find_unit(spelling: str) -> Unit | None:
    """The usual unit that a spelling such as `m³/hr`, `°C` or `Nm3/15min` stands for.

    Unlike `parse_unit`, this builds no other products, so `d/m/y` in a heading is not a unit.
    """
    return _UNITS.get(_key(spelling)) or _amount_per_span(spelling)


def _amount_per_span(spelling: str) -> Unit | None:
    """A flow written as the amount that passes in a stated time, such as `Nm3/15min`."""
    match = re.fullmatch(r"(.+)(?:/|\bper\b)[\s(]*(\d{1,6}(?:\.\d+)?)(\D+)", spelling, re.I)
    if not match or not float(match[2]):
        return None
    rate, span = _UNITS.get(_key(f"{match[1]}/{match[3]}")), _UNITS.get(_key(match[3]))
    if not rate or not span or span.dimension != "duration":
        return None
    number = float(match[2])
    symbol = rate.symbol.replace("/", f"/{number:g}")
    return Unit(symbol, rate.dimension, rate.scale / number, per_hours=number * span.scale)


def _product_of_units(spelling: str) -> Unit | None:
    """A unit made by multiplying and dividing known ones, such as `m3/(kg day)` or `MJ/m3`."""
    dimension, size = Dimension(), 1.0
    above, *below = re.split(r"/|\bper\b", spelling)
    for sign, part in [(1, above), *((-1, part) for part in below)]:
        words = [part] if _key(part) in _UNITS else re.split(r"[\s*·]+", part.strip("() "))
        for word in words:
            if word == "1" and below:
                continue
            name, _, written_power = word.partition("^")
            unit = _UNITS.get(_key(word)) or _UNITS.get(_key(name))
            if not unit or not unit.symbol or not re.fullmatch(r"(-?\d)?", written_power):
                return None
            power = sign * (1 if _key(word) in _UNITS else int(written_power))
            dimension *= dimension_named(unit.dimension) ** power
            size *= unit.size**power
    name = dimension.name if dimension.powers else "ratio"
    return Unit(" ".join(spelling.split()), name, size / dimension.base_size)


def base_unit(dimension: str) -> Unit:
    """The unit in which quantities of a dimension are held."""
    if dimension in BASE_UNITS:
        return _UNITS[_key(BASE_UNITS[dimension])]
    return Unit(dimension_named(dimension).base_symbol, dimension)


@cache
def examples_of(dimensions: tuple[str, ...]) -> str:
    """A few symbols of each dimension, for an error message."""
    symbols: list[str] = []
    for dimension in dimensions:
        found = dict.fromkeys(u.symbol for u in _UNITS.values() if u.dimension == dimension)
        symbols += list(found)[: max(1, 5 // len(dimensions))] or [base_unit(dimension).symbol]
    return ", ".join(filter(None, symbols))


def parse_unit(spelling: str, dimensions: tuple[str, ...] = ()) -> Unit:
    """The unit that is spelt so. It must have one of `dimensions`, if any are given."""
    unit = find_unit(spelling) or _product_of_units(spelling)
    if unit is None and (milli := _MILLI.search(spelling)):
        raise ValueError(
            f"'{spelling}' is not a known unit: a small m means a thousandth. "
            f"For a million, write M{milli[1]}."
        )
    if unit is None:
        raise ValueError(f"'{spelling}' is not a known unit.{_hint(dimensions)}")
    if not dimensions or unit.dimension in dimensions:
        return unit
    for dimension in dimensions:
        if fits(unit.dimension, dimension):
            return replace(unit, dimension=dimension)
    raise ValueError(
        f"'{spelling}' is a unit of {unit.dimension}, not {dimensions[0]}.{_hint(dimensions)}"
    )


def _hint(dimensions: tuple[str, ...]) -> str:
    return f" Use a unit such as {examples_of(dimensions)}." if dimensions else ""
