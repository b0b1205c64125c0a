"""The saturation pressure of water, by IAPWS-IF97 (region 4, equation 30)."""

from checker.calculations.mass_flow.equations import Equation

SOURCE = "IAPWS-IF97"
CRITICAL_TEMPERATURE = 647.096  # K. Above it no pressure condenses water.
# The equation is continued below 0 degC over liquid water. It turns back under this
# temperature, where the pressure is already below a hundredth of a pascal.
LOWEST_TEMPERATURE = 165.0  # K

COEFFICIENTS = (
    0.11670521452767e4,
    -0.72421316703206e6,
    -0.17073846940092e2,
    0.12020824702470e5,
    -0.32325550322333e7,
    0.14915108613530e2,
    -0.48232657361591e4,
    0.40511340542057e6,
    -0.23855557567849,
    0.65017534844798e3,
)

CONSTANTS = {
    "T_lowest": LOWEST_TEMPERATURE,
    "T_critical": CRITICAL_TEMPERATURE,
    **{f"water_n{n}": value for n, value in enumerate(COEFFICIENTS, 1)},
}

# fmt: off
TERMS = tuple(
    Equation(SOURCE, f"water_{name}", f"Saturation pressure: {name}", "", text)
    for name, text in {
        "T": "CASE WHEN temperature < T_lowest THEN T_lowest "
             "WHEN temperature > T_critical THEN T_critical ELSE temperature END",
        "theta": "water_T + water_n9 / (water_T - water_n10)",
        "A": "(water_theta + water_n1) * water_theta + water_n2",
        "B": "(water_n3 * water_theta + water_n4) * water_theta + water_n5",
        "C": "(water_n6 * water_theta + water_n7) * water_theta + water_n8",
    }.items()
)
SATURATION_PRESSURE = Equation(
    SOURCE, "saturation_pressure", "Saturation pressure", "Pa",
    "1000000 * power(2 * water_C / (sqrt(water_B * water_B - 4 * water_A * water_C) - water_B), 4)",
)
# fmt: on
