"""The saturation pressure of water, by IAPWS-IF97 (region 4, equation 30)."""

from typing import cast

from checker.calculations.numbers import N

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


def saturation_pressure(temperature: N) -> N:
    """In Pa, for a temperature in K between LOWEST_TEMPERATURE and CRITICAL_TEMPERATURE.

    >>> round(saturation_pressure(300.0), 5)
    3536.58941
    """
    n1, n2, n3, n4, n5, n6, n7, n8, n9, n10 = COEFFICIENTS
    theta = temperature + n9 / (temperature - n10)
    a = (theta + n1) * theta + n2
    b = (n3 * theta + n4) * theta + n5
    c = (n6 * theta + n7) * theta + n8
    root = 2 * c / ((b * b - 4 * a * c) ** 0.5 - b)
    return cast("N", (root**2) ** 2 * 1e6)  # type: ignore[redundant-cast]
