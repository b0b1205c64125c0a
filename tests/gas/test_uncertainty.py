"""The first-order standard error, against a seeded Monte Carlo and against arithmetic."""

from datetime import timedelta
from math import hypot

import numpy as np
import pytest
from iapws.iapws97 import _PSat_T

from tests.support.reference import CH4, CO2, H2O, N2, density
from tests.support.site import HOURLY_T, START, Site

TRIALS = 200_000  # a standard deviation from this many is itself within about 0.16 %


@pytest.mark.parametrize("option", "BE")
def test_the_first_order_error_agrees_with_a_monte_carlo(site, option):
    flows, celsius = [800, 1000, 1300], [35, 50, 70]
    site.write("flow", flows).write("temperature", celsius).write("co2", 38)
    site.change(
        {
            "stream.option": option,
            "flow.unit": "m3/h" if option == "B" else "kg/h",
            "fractions.CH4.basis": "dry",
            "fractions.CO2": {"column": "co2", "unit": "%", "basis": "dry", "instrument": "AT"},
            "TT.uncertainty": "1 K",
            "PT.uncertainty": "1 kPa",
        }
    )
    # An instrument errs once in a trial, and so in the same way in every interval.
    meter, methane, dioxide, kelvins, pascals = (
        np.random.default_rng(7).normal(0, [0.01, 0.015, 0.015, 1, 1000], (TRIALS, 5)).T
    )
    ch4, co2, pressure = 0.5 * (1 + methane), 0.38 * (1 + dioxide), 101_325 + pascals
    table = np.arange(290, 360, 0.05)
    tonnes = 0
    for flow, degrees in zip(flows, celsius, strict=True):
        temperature = degrees + 273.15 + kelvins
        water = np.interp(temperature, table, [_PSat_T(t) * 1e6 for t in table]) / pressure
        molar_mass = (1 - water) * (ch4 * CH4 + co2 * CO2 + (1 - ch4 - co2) * N2) + water * H2O
        kmol = flow * (density(1, temperature, pressure) if option == "B" else 1 / molar_mass)
        tonnes += 8 * kmol * (1 + meter) * (1 - water) * ch4 * CH4 / 1000

    (stream,) = site.check().streams
    assert stream.uncertainty_t == pytest.approx(tonnes.std(), rel=0.01)
    assert sum(source.share for source in stream.uncertainty_budget) == pytest.approx(1)


def budget(site):
    (stream,) = site.check().streams
    parts = {source.source: source.tonnes for source in stream.uncertainty_budget}
    assert stream.uncertainty_t == pytest.approx(hypot(*parts.values()))
    return parts


def test_substituted_values_are_independent_from_gap_to_gap(site):
    site.write("flow", [900, 1100])
    site.write("flow", None, at="2025-03-01 04:00", hours=2)
    site.write("flow", None, at="2025-03-01 14:00", hours=4)
    error = 0.1 / 7**0.5  # of the mean of eight readings, each a tenth away from it
    assert budget(site)["Substituted flow"] == pytest.approx(hypot(2, 4) * error * HOURLY_T)


def test_a_week_adds_the_standard_error_of_its_samples(tmp_path):
    samples = [
        {"time": START + timedelta(days=day), "value": value, "stabilised": "3 min"}
        for day, value in [(1, "48 %"), (4, "52 %")]
    ]
    sampling = {"basis": "wet", "instrument": "AT", "samples": samples}
    site = Site(tmp_path, days=7).change({"readings.fractions": None, "stream.sampling": sampling})
    # The mean of 48 and 52 has a standard error of 2.
    assert budget(site)["Weekly samples"] == pytest.approx(168 * HOURLY_T * 2 / 50)


def test_a_campaign_adds_its_scatter_and_its_declared_uncertainty(site):
    tests = [
        {"start": f"2025-01-01 {hour}:00", "end": f"2025-01-01 {hour + 2}:00", "moisture": value}
        for hour, value in [(10, "40 g/m3"), (12, "50 g/m3"), (14, "60 g/m3")]
    ]
    site.change(
        {
            "stream.option": "B",
            "stream.humidity": "measured",
            "stream.moisture_tests": tests,
            "stream.moisture_uncertainty": "10 %",
            "fractions.CH4.basis": "dry",
        }
    )
    # The mass is m / (1 + C / d), so its slope in C is m d / (d + C)^2.
    slope = 24 * HOURLY_T * density(H2O) / (density(H2O) + 0.05) ** 2
    parts = budget(site)
    assert parts["Moisture campaigns"] == pytest.approx(slope * 0.01 / 3**0.5, rel=1e-3)
    assert parts["Moisture tests"] == pytest.approx(slope * 0.005, rel=1e-3)
