"""Equations 1 to 8 of AMS-III.K.

Masses are in tonnes, emissions in tCO2e, emission factors in tonnes of methane per tonne of dry
raw material, and efficiencies and fractions from 0 to 1.
"""

from checker.calculations.numbers import N


def baseline_emissions(
    dry_raw_material: float, baseline_factor: float, legal_destruction: float, gwp: float
) -> float:
    """Equation 1: BE.

    >>> round(baseline_emissions(1000, 0.012, 0.002, 21), 6)
    210.0
    """
    return dry_raw_material * (baseline_factor - legal_destruction) * gwp


def project_emissions(
    transport: float, power: float, fugitive: float, flaring: float, support_fuel: float
) -> float:
    """Equation 2: PE, with the support fuel that para. 9(e) lists and the printed sum omits.

    >>> project_emissions(1.5, 2.0, 8.0, 10.0, 0.5)
    22.0
    """
    return transport + power + fugitive + flaring + support_fuel


def haul_emissions(
    mass: float, truck_capacity: float, extra_distance: float, emission_factor: float
) -> float:
    """Either term of equation 3, from km per truck and tCO2 per km.

    >>> round(haul_emissions(900, 20, 14, 0.001), 6)
    0.63
    """
    return (mass / truck_capacity) * extra_distance * emission_factor


def fugitive_emissions(capture_efficiency: float, methane_potential: float, gwp: float) -> float:
    """Equation 4: PE_fugitive.

    >>> round(fugitive_emissions(0.9, 5, 21), 6)
    10.5
    """
    return (1 - capture_efficiency) * methane_potential * gwp


def methane_potential(dry_raw_material: float, project_factor: float) -> float:
    """Equation 5: ME, in tonnes of methane.

    >>> methane_potential(1000, 0.005)
    5.0
    """
    return dry_raw_material * project_factor


def methane_to_flare(normal_flow: N, methane_content: N, hours: N) -> N:
    """F × C × dt of equation 6: tonnes of methane, from Nm3/h and t/Nm3.

    >>> round(methane_to_flare(1000.0, 0.00002, 0.5), 6)
    0.01
    """
    return normal_flow * methane_content * hours


def metered_flaring(methane_on: N, methane_off: N, efficiency: float, gwp: float) -> N:
    """Equation 6: PE_flaring, from the methane integrated while the flare is on, and off.

    >>> round(metered_flaring(4.0, 1.0, 0.9, 21), 6)
    29.4
    """
    return methane_on * (1 - efficiency) * gwp + methane_off * gwp


def time_fraction_flaring(
    methane_potential: float, time_on: float, efficiency: float, gwp: float
) -> float:
    """Equation 7: PE_flaring, from the fraction of the time that the flare is on.

    >>> round(time_fraction_flaring(5, 0.8, 0.5, 21), 6)
    63.0
    """
    time_off = 1 - time_on
    return methane_potential * (time_on * (1 - efficiency) + time_off) * gwp


def emission_reductions(baseline: float, project: float, leakage: float) -> float:
    """Equation 8: ER.

    >>> emission_reductions(210.0, 22.0, 3.0)
    185.0
    """
    return baseline - project - leakage
