"""The equations of AMS-III.K's annexes, which give an emission factor from test data.

The annexes do not number their equations, so each is cited by its section. Fractions run from
0 to 1, and masses may be in any one unit unless it is stated.
"""

import math
import statistics
from collections.abc import Iterable, Sequence
from itertools import pairwise

from checker.frozen import Frozen


class Line(Frozen):
    slope: float
    intercept: float
    r_squared: float | None  # None where the values do not vary
    standard_error: float | None  # of the residuals. None for two points

    def at(self, x: float) -> float:
        return self.slope * x + self.intercept


def least_squares(x: Sequence[float], y: Sequence[float]) -> Line:
    """Return the least-squares line of annex 1, step 5. `x` needs two different values or more.

    >>> line = least_squares([400, 500, 600], [7, 12, 14])
    >>> round(line.slope, 6), round(line.intercept, 6), round(line.r_squared, 4)
    (0.035, -6.5, 0.9423)
    """
    slope, intercept = statistics.linear_regression(x, y)
    residual = math.fsum((b - slope * a - intercept) ** 2 for a, b in zip(x, y, strict=True))
    total = statistics.pvariance(y) * len(y)
    return Line(
        slope,
        intercept,
        r_squared=1 - residual / total if total else None,
        standard_error=math.sqrt(residual / (len(x) - 2)) if len(x) > 2 else None,
    )


def dry_basis_moisture(wet_mass: float, dry_mass: float) -> float:
    """Return the water as a share of the dry mass: W_db of annex 2, 3.3.

    >>> dry_basis_moisture(500, 400)
    0.25
    """
    return (wet_mass - dry_mass) / dry_mass


def dry_mass(wet_mass: float, moisture: float) -> float:
    """Return the dry mass, from a moisture on a dry basis: Q_RAW of annex 2, 3.3.

    >>> dry_mass(500, 0.25)
    400.0
    """
    return wet_mass / (1 + moisture)


def weighted_mean(values: Sequence[float], weights: Sequence[float]) -> float:
    """Return a weighted mean, as annex 2 takes of diameter classes (3.3) and of families (6.0).

    >>> weighted_mean([10, 14], [3000, 1000])
    11.0
    """
    return statistics.fmean(values, weights)


def gas_density(gases: Iterable[tuple[float, float]], molar_volume: float) -> float:
    """Return the gas's density in kg/m3, by annex 2, 4.2.

    Each gas is a pair of its mole fraction and its molar mass. `molar_volume` is in m3/kmol.

    >>> round(gas_density([(0.5, 28), (0.5, 44)], 22.4), 4)
    1.6071
    """
    return sum(molar_mass / molar_volume * fraction for fraction, molar_mass in gases)


def gasometer_mass(
    celsius: float, atmospheres: float, volume: float, density: float, ice_point: float
) -> float:
    """Return the kg of gas in one sample, from its m3 and its kg/m3: M_gas of annex 2, 4.2.

    >>> round(gasometer_mass(27, 1, 0.1, 1.3, 273), 6)
    0.1183
    """
    return ice_point / (celsius + ice_point) * atmospheres * volume * density


def mass_fraction(fraction: float, molar_mass: float, molar_volume: float, density: float) -> float:
    """Return one gas's share of a sample by mass: P_CH4 or P_N2 of annex 2, 4.2.

    >>> round(mass_fraction(0.035, 16, 22.4, 1.25), 6)
    0.02
    """
    return molar_mass / molar_volume * fraction / density


def printed_gas_mass(
    mass_lost: float,
    wood_nitrogen: float,
    charcoal_nitrogen: float,
    condensed_ratio: float,
    gas_nitrogen: float,
    air_nitrogen: float,
) -> float:
    """Return the mass of gas that a run gave off, by the equation for MNC in annex 2, 4.3.

    `mass_lost` is wet wood less charcoal, and the next two are masses of nitrogen.
    `condensed_ratio` is the condensate for each unit of gas (K_FU), and
    the last two are mass fractions.

    >>> printed_gas_mass(7000, 15, 7.5, 0.5, 0.75, 0.75)
    2788.0
    """
    return (mass_lost - (wood_nitrogen + charcoal_nitrogen) / air_nitrogen) / (
        condensed_ratio + 1 + gas_nitrogen / air_nitrogen
    )


def balanced_gas_mass(
    mass_lost: float,
    wood_nitrogen: float,
    charcoal_nitrogen: float,
    condensed_ratio: float,
    gas_nitrogen: float,
    air_nitrogen: float,
) -> float | None:
    """Return the same mass by the balance in annex 2, 3.7, or None if that has no solution.

    >>> balanced_gas_mass(7000, 15, 7.5, 0.5, 0.75, 0.75)
    13980.0
    """
    net_outflow = condensed_ratio + 1 - gas_nitrogen / air_nitrogen
    if net_outflow <= 0:  # the air drawn in would outweigh all that leaves
        return None
    return (mass_lost - (wood_nitrogen - charcoal_nitrogen) / air_nitrogen) / net_outflow


def variation(factors: Sequence[float]) -> float | None:
    """Return the coefficient of variation of annex 2, 6.0, or None for one value or all zeros.

    >>> variation([9, 10, 11])
    0.1
    """
    mean = statistics.fmean(factors)
    return statistics.stdev(factors) / mean if len(factors) > 1 and mean else None


def quantile(factors: Sequence[float], share: float) -> float:
    """Return a quartile for annex 2, 6.0, as a spreadsheet's QUARTILE.INC gives it.

    >>> quantile([1, 2, 3, 4, 5, 6, 7, 8], 0.75)
    6.25
    """
    ordered = sorted(factors)
    position = (len(ordered) - 1) * share
    below, above = ordered[math.floor(position)], ordered[math.ceil(position)]
    return below + (above - below) * (position % 1)


def flue_gas_flow(injection: float, purity: float, helium: float, background: float) -> float:
    """Return the flue gas's flow in the unit of the injected flow: F_fg of annex 3, 7.3.

    >>> round(flue_gas_flow(0.08, 1.0, 405e-6, 5e-6), 6)
    200.0
    """
    return injection * purity / (helium - background)


def methane_flow(flue_gas: float, methane: float, molar_mass: float, molar_volume: float) -> float:
    """Return the methane's flow in kg/h, from Nm3/h and m3/kmol: MF_CH4 of annex 3, 7.3.

    >>> round(methane_flow(200, 0.02, 16.043, 22.413), 4)
    2.8632
    """
    return flue_gas * methane * molar_mass / molar_volume


def trapezoids(times: Sequence[float], flows: Sequence[float]) -> float:
    """Return the methane released from the first analysis to the last: GM_CH4 of annex 3, 7.4.

    >>> trapezoids([0, 0.25, 0.5], [2, 4, 4])
    1.75
    """
    steps = pairwise(zip(times, flows, strict=True))
    return math.fsum((end - start) * (first + last) / 2 for (start, first), (end, last) in steps)
