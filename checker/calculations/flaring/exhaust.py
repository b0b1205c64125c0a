"""Option B.2: the methane in the flare's exhaust, by equations 3 to 14 of TOOL06.

Each equation is written once, with the tool's own symbols. The calculation and the worked example
in the report are both made from that text. Masses are in kg, volumes in m3 of dry gas at reference
conditions, and fractions run from 0 to 1.
"""

from functools import cached_property

import polars as pl

from checker.calculations.flaring.readings import reading_and_error
from checker.calculations.flaring.setting import FlareSetting
from checker.calculations.flaring.tables import ELEMENTS, RESIDUAL_GASES
from checker.formulas import Formula, parse
from checker.frozen import Frozen
from checker.readers.values.channels import fraction_name

# NA of equation 14: how many atoms of each element a molecule has. The tool leaves sulphur out.
_ATOMS = {
    "C": {"CH4": 1, "CO": 1, "CO2": 1},
    "H": {"CH4": 4, "H2": 2, "H2S": 2, "NH3": 3},
    "O": {"CO": 1, "CO2": 2, "O2": 2},
    "N": {"NH3": 1, "N2": 2},
}
_ELEMENT_NAMES = {"C": "carbon", "H": "hydrogen", "O": "oxygen", "N": "nitrogen"}
_CONSTANTS = {
    **{f"MM_{gas}": f"molar_mass_{gas}" for gas in RESIDUAL_GASES},
    **{f"AM_{element}": f"atomic_mass_{element}" for element in ELEMENTS},
    "P_ref": "reference_pressure",
    "T_ref": "reference_temperature",
    "R_u": "gas_constant",
    "VM_ref": "molar_volume",
    "v_O2_air": "oxygen_in_air",
}
_INPUTS = ("V_RG", "v_O2_EG", "fc_CH4_EG", *(f"v_{gas}" for gas in RESIDUAL_GASES))


class Equation(Frozen):
    number: int
    symbol: str
    meaning: str
    unit: str
    text: str


_COMBUSTION = (
    Equation(
        13,
        "F_O2",
        "Oxygen needed to burn a kg of the gas",
        "kmol/kg",
        "MF_C / AM_C + MF_H / (4 * AM_H) - MF_O / (2 * AM_O)",
    ),
    Equation(
        12,
        "n_O2",
        "Oxygen left in the exhaust",
        "kmol/kg",
        "v_O2_EG / (1 - v_O2_EG / v_O2_air)"
        " * (MF_C / AM_C + MF_N / (2 * AM_N) + (1 - v_O2_air) / v_O2_air * F_O2)",
    ),
    Equation(11, "Q_CO2", "CO2 in the exhaust", "m3/kg", "MF_C / AM_C * VM_ref"),
    Equation(
        10,
        "Q_N2",
        "Nitrogen in the exhaust",
        "m3/kg",
        "VM_ref * (MF_N / (2 * AM_N) + (1 - v_O2_air) / v_O2_air * (F_O2 + n_O2))",
    ),
    Equation(9, "Q_O2", "Oxygen in the exhaust", "m3/kg", "n_O2 * VM_ref"),
    Equation(8, "Q_EG", "Exhaust for each kg of gas", "m3/kg", "Q_CO2 + Q_O2 + Q_N2"),
    Equation(6, "rho_RG", "Density of the gas", "kg/m3", "P_ref / (R_u / MM_RG * T_ref)"),
    Equation(5, "M_RG", "Mass of the gas", "kg", "rho_RG * V_RG"),
    Equation(4, "V_EG", "Volume of the exhaust", "m3", "Q_EG * M_RG"),
    Equation(3, "F_CH4_EG", "Methane in the exhaust", "kg", "V_EG * fc_CH4_EG / 1000000"),
)


class Combustion(Frozen):
    """Equations 3 to 14 for the components of the gas that one stream logs."""

    flare: FlareSetting

    @cached_property
    def logged_gases(self) -> list[str]:
        logged = {"CH4", *self.flare.gas.stream.readings.fractions}
        return [gas for gas in RESIDUAL_GASES if gas in logged and gas != "N2"]

    @cached_property
    def constants(self) -> dict[str, float]:
        return {symbol: self.flare.pack.value(name) for symbol, name in _CONSTANTS.items()}

    @cached_property
    def equations(self) -> list[tuple[Equation, Formula]]:
        """The equations in the order in which they are worked, each with its parsed formula."""
        gases = [*self.logged_gases, "N2"]
        mixture = " + ".join(f"v_{gas} * MM_{gas}" for gas in gases)
        equations = [
            Equation(7, "MM_RG", "Molecular mass of the gas", "kg/kmol", mixture),
            *(_mass_fraction(element, gases) for element in ELEMENTS),
            *_COMBUSTION,
        ]
        names = [*_INPUTS, *_CONSTANTS, *(equation.symbol for equation in equations)]
        kinds = dict.fromkeys(names, "number")
        return [(equation, parse(equation.text, kinds)) for equation in equations]

    def workings(self, intervals: pl.LazyFrame) -> pl.LazyFrame:
        """Return, for the stream's intervals, each input and each equation under its symbol."""
        frame = intervals.select(**self._inputs()).with_columns(**self.constants)
        for equation, formula in self.equations:
            frame = frame.with_columns(formula.polars.alias(equation.symbol))
        return frame

    def _inputs(self) -> dict[str, pl.Expr]:
        gas = self.flare.gas
        fractions = {
            f"v_{name}": pl.col(fraction_name(name, gas.stream.gas)) for name in self.logged_gases
        }
        logged = pl.sum_horizontal(fractions.values(), ignore_nulls=False)
        methane, oxygen = exhaust_fractions(self.flare)
        return {
            **fractions,
            "v_N2": (1 - logged).clip(0),
            "V_RG": _dry_volume(self.flare),
            "v_O2_EG": oxygen,
            "fc_CH4_EG": methane * self.flare.pack.value("methane_density") * 1e6,  # in mg/m3
        }


def exhaust_fractions(flare: FlareSetting) -> tuple[pl.Expr, pl.Expr]:
    """Return the exhaust's fractions of methane and of oxygen.

    Where an analyser is overdue its reading is raised, because more of either gas means a lower
    efficiency.
    """
    methane, methane_error = reading_and_error(flare, "exhaust methane")
    oxygen, oxygen_error = reading_and_error(flare, "exhaust oxygen")
    methane += methane_error
    exhaust = flare.flaring.exhaust
    if exhaust and exhaust.methane.unit.dimension != "ratio":
        methane /= flare.pack.value("methane_density")
    # Equation 12 changes its sign at the oxygen of air, which would give an efficiency over 1.
    nearly_air = flare.pack.value("oxygen_in_air") * (1 - 1e-9)
    return methane, pl.max_horizontal(oxygen, (oxygen + oxygen_error).clip(None, nearly_air))


def refuse_wet_analysis(flare: FlareSetting) -> None:
    """Refuse a stream from which the dry flow and the dry fractions cannot be had."""
    stream = flare.gas.stream
    if stream.gas != "CH4":
        raise flare.flaring.place_of("efficiency").refuse(
            f"a continuous efficiency is measured on methane, and this stream is of {stream.gas}."
        )
    if stream.option in "CF":
        fitting = "Option A or B" if stream.option == "C" else "Option D or E"
        raise flare.flaring.place_of("efficiency").refuse(
            f"a continuous efficiency needs the dry flow, and Option {stream.option} gives none. "
            f"Use {fitting}, or take the default or the tested efficiency."
        )
    fractions = stream.readings.fractions
    wet = [gas for gas in RESIDUAL_GASES if gas in fractions and fractions[gas].basis == "wet"]
    if wet and stream.basis == "dry":
        raise stream.readings.place_of("fractions").refuse(
            f"a continuous efficiency needs every fraction on one basis, but CH4 is dry and "
            f"{wet[0]} is wet."
        )


def _mass_fraction(element: str, gases: list[str]) -> Equation:
    atoms = _ATOMS[element]
    terms = [f"v_{gas} * AM_{element} * {atoms[gas]}" for gas in gases if gas in atoms]
    text = f"({' + '.join(terms)}) / MM_RG" if terms else "0"
    return Equation(14, f"MF_{element}", f"Mass fraction of {_ELEMENT_NAMES[element]}", "", text)


def _dry_volume(flare: FlareSetting) -> pl.Expr:
    """Return V_RG: the dry gas that the mass flow tool's methane implies in each interval."""
    density = flare.gas.normal_density("CH4")
    # An interval that fell back to a wet option has no dry flow.
    known = ~pl.col("option").is_in(["C", "F"]) & (pl.col("fraction") > 0)
    return pl.when(known).then(pl.col("mass") * 1000 / (pl.col("fraction") * density))
