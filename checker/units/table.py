"""Units, their usual spellings, and their size in the base unit of each dimension."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache

# Flows and durations are per hour and masses in tonnes, as in the standards. The rest is SI.
BASE_UNITS = {
    "number": "",
    "ratio": "fraction",
    "temperature": "K",
    "pressure": "Pa",
    "duration": "h",
    "calendar span": "months",
    "mass": "t",
    "emissions": "tCO2e",
    "volume": "m3",
    "normal volume": "Nm3",
    "standard volume": "Sm3",
    "mass flow": "kg/h",
    "volume flow": "m3/h",
    "normal volume flow": "Nm3/h",
    "standard volume flow": "Sm3/h",
    "concentration": "kg/m3",
    "power": "kW",
    "energy": "MJ",
    "heating value": "MJ/t",
    "molar mass": "kg/kmol",
    "molar volume": "m3/kmol",
    "gas constant": "Pa m3/(kmol K)",
    "length": "km",
    "mass per distance": "t/km",
    "mass per energy": "t/MJ",
}

ICE_POINT = 273.15
ATMOSPHERE = 101_325.0
_CUBIC_FOOT = 0.3048**3
_POUND = 0.45359237
_GRAVITY = 9.80665
_PSI = _POUND * _GRAVITY / 0.0254**2
_STANDARD_CUBIC_FOOT = _CUBIC_FOOT * ICE_POINT / ((60 + 459.67) * 5 / 9)  # at 60 degF


@dataclass(frozen=True)
class Unit:
    symbol: str
    dimension: str
    scale: float = 1.0
    offset: float = 0.0
    gauge: bool | None = None  # set where the spelling says so, as psig and bara do

    def to_base(self, number: float) -> float:
        return number * self.scale + self.offset

    def from_base(self, value: float) -> float:
        return (value - self.offset) / self.scale


def _key(spelling: str) -> str:
    text = spelling.replace("º", "°").replace("˚", "°")
    text = unicodedata.normalize("NFKC", text)
    text = re.sub(r"^Mg\b", "t", text.strip())  # the megagram, which lower case would lose
    text = re.sub(r"\bper\b(?! ?cent)", "/", text.casefold())
    return re.sub(r"[\s^()._·*-]", "", text)


_UNITS: dict[str, Unit] = {}


def _define(dimension: str, scale: float, spellings: str, offset: float = 0.0) -> None:
    names = spellings.split("|")
    for name in names:
        _UNITS[_key(name)] = Unit(names[0], dimension, scale, offset)


_MASSES = {
    "t|tonne|tonnes": 1.0,
    "kt": 1e3,
    "kg": 1e-3,
    "g": 1e-6,
    "mg": 1e-9,
    "lb|lbs": _POUND / 1000,
}
_EMISSIONS = {"tCO2e|tCO2eq|tCO2": 1.0, "ktCO2e|ktCO2": 1e3, "kgCO2e|kgCO2": 1e-3}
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
_ENERGIES = {"MJ": 1.0, "kJ": 1e-3, "GJ": 1e3, "TJ": 1e6, "kWh": 3.6, "MWh": 3600.0}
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
    _define_quotients("concentration", _MASSES, {"m3|Nm3": 1.0, "L": 1e-3}, 1000)
    _define_all("power", {"kW|kWe": 1, "W": 1e-3, "MW|MWe": 1e3})
    _define_quotients("power", _ENERGIES, _DURATIONS, 1 / 3.6)
    _define_all("energy", _ENERGIES)
    _define_quotients("heating value", _ENERGIES, _MASSES)
    _define_quotients("mass per energy", _MASSES, _ENERGIES)
    _define("molar mass", 1, "kg/kmol|g/mol")
    _define("molar volume", 1, "m3/kmol|L/mol")
    _define("gas constant", 1, "Pa m3/(kmol K)|J/(kmol K)")
    lengths = {"km": 1.0, "m": 1e-3, "cm": 1e-5, "mm": 1e-6, "mi|mile|miles": 1.609344}
    _define_all("length", lengths)
    _define_quotients("mass per distance", _MASSES, lengths)
    # Emission factors are often written with their gas, as in tCO2/MWh.
    emitted = _EMISSIONS | {"gCO2e|gCO2": 1e-6}
    _define_quotients("mass per distance", emitted, lengths)
    _define_quotients("mass per energy", emitted, _ENERGIES)
    _define_quotients("concentration", emitted, {"m3|Nm3": 1.0, "L": 1e-3}, 1000)
    _define_quotients("ratio", emitted | {"tCH4": 1.0, "kgCH4": 1e-3, "gCH4": 1e-6}, _MASSES)
    _define("number", 1, "")


_define_units()


def find_unit(spelling: str) -> Unit | None:
    """The unit that a spelling such as `m³/hr` or `°C` stands for."""
    return _UNITS.get(_key(spelling))


def base_unit(dimension: str) -> Unit:
    return _UNITS[_key(BASE_UNITS[dimension])]


@cache
def examples_of(dimensions: tuple[str, ...]) -> str:
    """A few symbols of each dimension, for an error message."""
    symbols: list[str] = []
    for dimension in dimensions:
        found = dict.fromkeys(u.symbol for u in _UNITS.values() if u.dimension == dimension)
        symbols += list(found)[: max(1, 5 // len(dimensions))]
    return ", ".join(filter(None, symbols))


def parse_unit(spelling: str, dimensions: tuple[str, ...] = ()) -> Unit:
    """The unit, which must have one of `dimensions` if any are given."""
    unit = find_unit(spelling)
    hint = f" Use a unit such as {examples_of(dimensions)}." if dimensions else ""
    if unit is None:
        raise ValueError(f"'{spelling}' is not a known unit.{hint}")
    if dimensions and unit.dimension not in dimensions:
        raise ValueError(f"'{spelling}' is a unit of {unit.dimension}, not {dimensions[0]}.{hint}")
    return unit
