"""Option B.2, against a balance of the flame in moles."""

import pytest

from checker import InputError
from tests.flaring.flare_site import (
    FLARING,
    change_flare,
    efficiencies,
    flare_site,
    raised,
    write_minutes,
)
from tests.support.site import METHANE_DENSITY

pytestmark = pytest.mark.slow


def balanced(slip_ppm=500, oxygen=0.10, methane=0.5, co2=0.0, o2=0.0):
    """Return the efficiency from the dry exhaust of one mole of gas, without the tool's equations.

    The tool's rounded constants (22.4 m3/kmol, 1.01 for hydrogen) move the slip by under 0.1 %.
    """
    air = (2 * methane - o2) / 0.21
    without_excess_air = methane + co2 + (1 - methane - co2 - o2) + 0.79 * air
    exhaust = without_excess_air * 0.21 / (0.21 - oxygen)
    slip = exhaust * slip_ppm * 1e-6 * 0.716 / (methane * METHANE_DENSITY)
    return pytest.approx(1 - slip, abs=slip * 1e-3)


@pytest.fixture
def measured(site):
    return change_flare(site, efficiency="continuous")


def test_the_rest_of_the_gas_is_nitrogen(measured):
    result = measured.check()
    assert efficiencies(result) == [balanced()] * 120
    assert (result.verdict, result.findings) == ("compliant", [])


def test_every_logged_component_is_used(measured):
    for gas, percent in {"CO2": 35, "O2": 3}.items():
        measured.change({f"fractions.{gas}": {"column": gas, "unit": "%", "basis": "dry"}})
        measured.write(gas, percent)
    assert efficiencies(measured.check())[0] == balanced(co2=0.35, o2=0.03)


@pytest.mark.parametrize(
    ("changes", "slip"),
    [
        ({f"{FLARING}.exhaust.methane.unit": "mg/m3"}, 500 * 0.716),
        ({f"{FLARING}.exhaust.methane.unit": "mg/Nm3"}, 500 * 0.716),
        ({"flow.unit": "m3/h", "stream.option": "B"}, 500),
        ({"flow.unit": "kg/h", "stream.option": "D"}, 500),
    ],
)
def test_units_and_options_do_not_change_the_efficiency(measured, changes, slip):
    assert efficiencies(measured.change(changes).write("slip", slip).check())[0] == balanced()


@pytest.mark.parametrize(("backup", "stand_in"), [(False, 0), (True, 0.9)])
def test_air_or_a_missing_analysis_is_no_measurement(measured, backup, stand_in):
    write_minutes(measured, "oxygen", [19.9, 20, None], 0, 3)
    write_minutes(measured, "slip", [None, -5, 900_000], 3, 3)
    result = change_flare(measured, backup=backup).check()
    assert efficiencies(result)[:6] == [balanced(oxygen=0.199), *[stand_in] * 4, 0]
    assert raised(result) == {"exhaust": "FAR"}


def test_an_overdue_analyser_moves_both_readings_toward_a_lower_efficiency(measured):
    late = [{"date": day, "zero_check": True} for day in ("2022-01-01", "2025-03-05")]
    result = measured.change({"AE.calibrations": late}).check()
    assert efficiencies(result)[0] == balanced(500 * 1.03, 0.10 * 1.03)
    assert raised(result) == {"analyser-checks": "CL"}


def test_an_analyser_that_rests_at_zero_is_questioned(tmp_path):
    site = change_flare(flare_site(tmp_path, minutes=60), efficiency="continuous")
    site.write("slip", [500, 510]).write("slip", 0, hours=10).write("oxygen", 0.1, hours=1)
    assert raised(site.check()) == {
        "interval": "CAR",
        "exhaust-frozen": "CL",
        "exhaust-oxygen": "CL",
    }


def test_a_wet_analysis_is_refused_with_the_options_that_fit(measured):
    with pytest.raises(InputError, match=r"Option C gives none\. Use Option A or B"):
        measured.change({"stream.option": "C", "fractions.CH4.basis": "wet"}).check()


def test_the_worked_minute_can_be_repeated_on_a_calculator(measured):
    worked = next(b for b in measured.check().sections[0].blocks if b.kind == "worked")
    assert {step.clause for step in worked.steps} == {
        f"TOOL06, equation {number}" for number in range(2, 15)
    }
    for step in worked.steps:
        arithmetic = step.arithmetic.replace("×", "*").replace("−", "-").replace(",", "")
        assert eval(arithmetic) == pytest.approx(step.value, rel=1e-5)
    assert worked.steps[-1].value == balanced()


def test_an_overdue_analyser_cannot_turn_a_poor_measurement_into_the_backup(measured):
    late = [{"date": day, "zero_check": True} for day in ("2022-01-01", "2025-03-05")]
    write_minutes(measured.change({"AE.calibrations": late}), "oxygen", 19.6, 0)
    result = change_flare(measured, backup=True).check()
    assert efficiencies(result)[0] == balanced(500 * 1.03, 0.196 * 1.03)


def test_oxygen_that_its_error_raises_past_that_of_air_gives_no_efficiency(measured):
    late = [{"date": day, "zero_check": True} for day in ("2022-01-01", "2025-03-05")]
    measured.change({"AE.calibrations": late, "AE.max_error": "10 %"})
    assert efficiencies(write_minutes(measured, "oxygen", 19.6, 0).check())[0] == 0


def test_a_backup_that_beats_the_measurements_is_questioned(measured):
    write_minutes(measured.write("slip", [9000, 9001]), "slip", None, 0, 60)
    assert raised(change_flare(measured, backup=True).check()) == {
        "exhaust": "FAR",
        "backup-above-measured": "CL",
    }


@pytest.mark.parametrize(("hold", "asked"), [("1 min", {}), ("1 h", {"held": "CL"})])
def test_a_reading_that_is_held_for_over_a_minute_is_questioned(measured, hold, asked):
    assert raised(measured.change({f"{FLARING}.temperature.hold": hold}).check()) == asked
