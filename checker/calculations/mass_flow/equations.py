"""Equations 1 to 17 of TOOL08. Its successors print them under the same numbers.

Pressures are absolute, in Pa; temperatures in K; molecular masses in kg/kmol; the gas
constant in Pa m3/(kmol K); fractions from 0 to 1.
"""

from collections.abc import Iterable
from functools import reduce

from checker.calculations.numbers import N


def measured_humidity(moisture: N, dry_density: N) -> N:
    """Equation 1: kg of water per kg of dry gas, from mg/m3 and kg/m3 at normal conditions.

    >>> measured_humidity(50_000.0, 1.25)
    0.04
    """
    return moisture / (1e6 * dry_density)


def density(pressure: N, molar_mass: N, temperature: N, gas_constant: float) -> N:
    """Equations 2, 6, 10, 13 and 16, which are all the ideal gas law: kg/m3.

    >>> round(density(101_325.0, 16.04, 273.15, 8314), 4)
    0.7157
    """
    return pressure * molar_mass / (gas_constant * temperature)


def mixture_molar_mass(gases: Iterable[tuple[N, float]], balance_molar_mass: float) -> N:
    """Equations 3 and 17, from pairs of fraction and molecular mass. The rest is the balance gas.

    >>> round(mixture_molar_mass([(0.5, 16.04), (0.4, 44.01)], 28.01), 3)
    28.425
    """
    # The same sum as printed, with each gas taking the place of its share of the balance.
    changes = [fraction * (mass - balance_molar_mass) for fraction, mass in gases]
    return reduce(lambda total, change: total + change, changes) + balance_molar_mass


def saturation_humidity(
    vapour_pressure: N, pressure: N, dry_molar_mass: N, water_molar_mass: float
) -> N:
    """Equation 4: kg of water per kg of dry gas. It holds only below the boiling point.

    >>> saturation_humidity(4_000.0, 104_000.0, 24.0, 18.0)
    0.03
    """
    return vapour_pressure * water_molar_mass / ((pressure - vapour_pressure) * dry_molar_mass)


def gas_mass_flow(volume_flow: N, fraction: N, gas_density: N) -> N:
    """Equations 5 (dry basis) and 9 (wet basis, normal conditions): F in kg/h, from m3/h.

    >>> gas_mass_flow(1000.0, 0.5, 0.7)
    350.0
    """
    return volume_flow * fraction * gas_density


def dry_volume_flow(wet_volume_flow: N, water_fraction: N) -> N:
    """Equation 7: m3/h of dry gas, from m3 of water per m3 of dry gas.

    >>> dry_volume_flow(1250.0, 0.25)
    1000.0
    """
    return wet_volume_flow / (1 + water_fraction)


def water_fraction(humidity: N, dry_molar_mass: N, water_molar_mass: float) -> N:
    """Equation 8: m3 of water per m3 of dry gas.

    >>> water_fraction(0.03, 24.0, 18.0)
    0.04
    """
    return humidity * dry_molar_mass / water_molar_mass


def normal_volume_flow(
    volume_flow: N, temperature: N, pressure: N, normal_temperature: float, normal_pressure: float
) -> N:
    """Equation 11: from actual to normal conditions.

    >>> normal_volume_flow(1000.0, 546.3, 101_325.0, 273.15, 101_325.0)
    500.0
    """
    return volume_flow * ((normal_temperature / temperature) * (pressure / normal_pressure))


def volume_from_mass(mass_flow: N, stream_density: N) -> N:
    """Equations 12 (dry basis) and 15 (wet basis, normal conditions): m3/h, from kg/h.

    >>> volume_from_mass(1000.0, 1.25)
    800.0
    """
    return mass_flow / stream_density


def dry_mass_flow(wet_mass_flow: N, humidity: N) -> N:
    """Equation 14: kg/h of dry gas.

    >>> dry_mass_flow(1250.0, 0.25)
    1000.0
    """
    return wet_mass_flow / (1 + humidity)
