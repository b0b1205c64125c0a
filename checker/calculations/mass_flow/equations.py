"""Equations 1 to 17 of TOOL08. Its successors print them under the same numbers.

Each is written here once, in the formula language of the packs. The calculation, the worked
interval in the report and the workbook's formulas are all made from these texts.

Pressures are absolute, in Pa. Temperatures are in K, molecular masses in kg/kmol, and fractions
run from 0 to 1. `volume_pressure` and `volume_temperature` are the conditions at which the flow's
volume is stated, and `MM_gas` is the molecular mass of the stream's own gas.
"""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

import polars as pl

from checker.formulas import Formula, parse
from checker.formulas.formula import names_in
from checker.frozen import Frozen

IS_ACTUAL = "flow_is_actual"  # a column of the intervals, where the flow changes its kind
_KINDS = {IS_ACTUAL: "flag", "option": "text"}  # every other name is a plain number
_WORD = re.compile(r"""'[^']*'|"([^"]*)"|(\b[A-Za-z_]\w*)""")


def symbol(name: str) -> str:
    """Return a name as a formula must write it. One such as fraction_c-C4F8 needs quotes."""
    return name if name.isidentifier() else f'"{name}"'


def substituted(text: str, meanings: Mapping[str, str | float]) -> str:
    """Return a formula with some of its names replaced by other text, or by numbers."""

    def meaning(word: re.Match[str]) -> str:
        found = meanings.get(word[1] or word[2], word[0])
        return found if isinstance(found, str) else f"({found!r})"

    return _WORD.sub(meaning, text)


@lru_cache(maxsize=1000)
def parsed(text: str) -> Formula:
    return parse(text, {name: _KINDS.get(name, "number") for name in names_in(text)})


class Equation(Frozen):
    number: str  # in the standard, or another source. It is empty for a step of plain arithmetic
    result: str  # the name of what it gives
    label: str
    unit: str
    text: str
    # Where the first formula holds, the equation has no meaning, and the second gives the result.
    unless: tuple[str, str] | None = None

    @property
    def formula(self) -> str:
        """The whole formula, with its exception."""
        if self.unless is None:
            return self.text
        return f"CASE WHEN {self.unless[0]} THEN {self.unless[1]} ELSE {self.text} END"

    def where(self, meanings: Mapping[str, str | float]) -> "Equation":
        """Return the equation with some of its names replaced by other text, or by numbers."""
        unless = self.unless and (
            substituted(self.unless[0], meanings),
            substituted(self.unless[1], meanings),
        )
        return replace(self, text=substituted(self.text, meanings), unless=unless)

    def polars(self, **meanings: str | float) -> pl.Expr:
        """Return the equation over a frame. A name may be given another column, or a number."""
        return parsed(substituted(self.formula, meanings)).polars


def _gas_law(pressure: str, molar_mass: str, temperature: str) -> str:
    """Equations 2, 6, 10, 13 and 16 are all the ideal gas law."""
    return f"{pressure} * {molar_mass} / (R_u * {temperature})"


def mixture(molar_masses: Mapping[str, str]) -> str:
    """Return the sum in equations 3 and 17, given the molecular mass for each fraction's name.

    The part of the gas that no fraction accounts for is taken as nitrogen.
    """
    parts = [f"{fraction} * {molar_mass}" for fraction, molar_mass in molar_masses.items()]
    return f"{' + '.join(parts)} + (1 - {' - '.join(molar_masses)}) * MM_N2"


# Equation 4 grows without bound as the gas nears boiling, and no dry gas is left.
BOILING = "saturation_pressure >= pressure"
# Where nothing flows, F is zero whatever else is missing.
_NO_FLOW = ("flow = 0", "0")

# fmt: off
MEASURED_HUMIDITY = Equation(
    "1", "absolute_humidity", "Absolute humidity, measured", "kg/kg",
    "moisture / normal_dry_density",  # the standard's 10^6 turns mg into kg, as our units have
)
NORMAL_DRY_DENSITY = Equation(
    "2", "normal_dry_density", "Density of the dry gas, normal", "kg/m3",
    _gas_law("P_n", "dry_molar_mass", "T_n"),
)
DRY_MOLAR_MASS = Equation(
    "3", "dry_molar_mass", "Molecular mass of the dry gas", "kg/kmol",
    "dry_mixture",
)
SATURATION_HUMIDITY = Equation(
    "4", "absolute_humidity", "Absolute humidity, saturated", "kg/kg",
    "saturation_pressure * MM_H2O / ((pressure - saturation_pressure) * dry_molar_mass)",
    unless=(BOILING, "NULL"),
)
DRY_BASIS_MASS_FLOW = Equation(
    "5", "mass_flow", "Mass flow F", "kg/h",
    "dry_volume_flow * fraction * gas_density",
    unless=_NO_FLOW,
)
GAS_DENSITY = Equation(
    "6", "gas_density", "Density of {gas}", "kg/m3",
    _gas_law("volume_pressure", "MM_gas", "volume_temperature"),
)
DRY_VOLUME_FLOW = Equation(
    "7", "dry_volume_flow", "Dry flow", "m3/h",
    "flow / (1 + water_fraction)",
)
WATER_FRACTION = Equation(
    "8", "water_fraction", "Water vapour per volume of dry gas", "m3/m3",
    "absolute_humidity * dry_molar_mass / MM_H2O",
)
WET_BASIS_MASS_FLOW = Equation(
    "9", "mass_flow", "Mass flow F", "kg/h",
    "wet_volume_flow * fraction * normal_gas_density",
    unless=_NO_FLOW,
)
NORMAL_GAS_DENSITY = Equation(
    "10", "normal_gas_density", "Density of {gas}, normal", "kg/m3",
    _gas_law("P_n", "MM_gas", "T_n"),
)
NORMAL_VOLUME_FLOW = Equation(
    "11", "wet_volume_flow", "Wet flow, normal", "m3/h",
    "flow * (T_n / volume_temperature) * (volume_pressure / P_n)",
)
DRY_VOLUME_FROM_MASS = Equation(
    "12", "dry_volume_flow", "Dry flow", "m3/h",
    "dry_mass_flow / dry_density",
)
DRY_DENSITY = Equation(
    "13", "dry_density", "Density of the dry gas", "kg/m3",
    _gas_law("volume_pressure", "dry_molar_mass", "volume_temperature"),
)
DRY_MASS_FLOW = Equation(
    "14", "dry_mass_flow", "Dry mass flow", "kg/h",
    "flow / (1 + absolute_humidity)",
)
WET_VOLUME_FROM_MASS = Equation(
    "15", "wet_volume_flow", "Wet flow, normal", "m3/h",
    "flow / wet_density",
)
WET_DENSITY = Equation(
    "16", "wet_density", "Density of the wet gas, normal", "kg/m3",
    _gas_law("P_n", "wet_molar_mass", "T_n"),
)
WET_MOLAR_MASS = Equation(
    "17", "wet_molar_mass", "Molecular mass of the wet gas", "kg/kmol",
    "wet_mixture",
)

MASS = Equation("", "mass", "Mass in the interval", "t", "mass_flow * hours / 1000")
NO_HUMIDITY = Equation("", "absolute_humidity", "Absolute humidity, taken as zero", "kg/kg", "0")
# These two are needed only where the flow is an actual volume for a time, and a normal one after.
VOLUME_PRESSURE = Equation(
    "", "volume_pressure", "Pressure of the metered volume", "Pa",
    f"CASE WHEN {IS_ACTUAL} THEN pressure ELSE P_n END",
)
VOLUME_TEMPERATURE = Equation(
    "", "volume_temperature", "Temperature of the metered volume", "K",
    f"CASE WHEN {IS_ACTUAL} THEN temperature ELSE T_n END",
)
# fmt: on


def density(pressure: float, molar_mass: float, temperature: float, gas_constant: float) -> float:
    """Return a gas's density in kg/m3, by equation 6.

    >>> round(density(101_325.0, 16.04, 273.15, 8314), 4)
    0.7157
    """
    conditions = {"volume_pressure": pressure, "volume_temperature": temperature}
    values = conditions | {"MM_gas": molar_mass, "R_u": gas_constant}
    return float(parsed(GAS_DENSITY.text).value(values))
