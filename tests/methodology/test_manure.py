"""AMS-III.D's figures, against arithmetic that is written out here."""

import pytest

from tests.flaring.flare_site import MINUTE_T, write_minutes
from tests.flaring.test_tested_efficiency import site_with_tests
from tests.methodology.projects import DAY_T, ENGINE_KW, GRID, PIGS, figures, flaring_farm, give
from tests.support.site import HOURLY_T

# GWP x density x methane potential x head x volatile solids, for one day: 168.84 tCO2e.
POTENTIAL = 28 * 0.00067 * 0.3 * 100_000 * 0.3


def test_the_herd_limits_the_reductions(farm):
    sows = PIGS | {"name": "sows", "head": 10_000, "baseline_mcf": "70 %"}
    sows |= {"baseline_share": "50 %", "project_share": "60 %", "operating_days": 0.5}
    other = [{"name": "Trucks", "amount": "3 tCO2e"}]
    leakage = [{"name": "Digestate", "amount": "4 tCO2e"}]
    give(farm, livestock=[PIGS, sows], other_project=other, leakage=leakage)
    result = give(farm, electricity_used="2 MWh", **GRID).check()
    of_sows = POTENTIAL / 10 * 0.5
    baseline = 0.94 * (POTENTIAL * 0.8 + of_sows * 0.7 * 0.5)
    project = 0.1 * (POTENTIAL + of_sows * 0.6) + 2 * 0.5 * 1.1 + 3
    found = result.reductions
    assert (found.baseline_t, found.project_t) == pytest.approx((baseline, project))
    assert (found.reductions_t, result.verdict) == (
        pytest.approx(baseline - project - 4),
        "compliant",
    )
    assert "Not itemised" not in [step.label for step in found.bridge]


def test_the_meter_limits_the_reductions(farm):
    give(farm, livestock=[PIGS | {"head": 1_000_000}], electricity_used="2 MWh", **GRID)
    result = farm.write("power", 0, at="2025-03-01 06:00", hours=12).check()
    assert result.reductions.reductions_t == pytest.approx(12 * HOURLY_T * 28 - 2 * 0.5 * 1.1)
    assert figures(result)["PE_flare"] == pytest.approx(12 * HOURLY_T * 28)


def test_a_flare_loses_only_its_minutes_without_a_flame(tmp_path):
    found = figures(write_minutes(flaring_farm(tmp_path), "flame", 0, 20, 5).check())
    assert found["MD"] == pytest.approx(115 * 0.9 * MINUTE_T * 28)
    assert found["PE_flare"] == pytest.approx((5 + 115 * 0.1) * MINUTE_T * 28)


def test_an_overdue_meter_lowers_the_methane_destroyed_and_raises_the_unburnt(farm):
    overdue = [{"date": day, "accredited_lab": True} for day in ("2022-01-01", "2025-03-09")]
    farm.change({"FT.calibrations": overdue}).write("power", 0, at="2025-03-01 06:00", hours=4)
    found = figures(farm.check())
    assert found["MD"] == pytest.approx(20 * HOURLY_T * 0.98 * 28)
    assert found["PE_flare"] == pytest.approx(4 * HOURLY_T * 1.02 * 28)


def test_a_meter_shared_with_an_idle_flare_earns_the_flares_efficiency(farm):
    flare = {"id": "flare", "kind": "flare", "efficiency": "90 %", "operating": {"column": "flame"}}
    farm.stream["devices"].append(flare)
    for device in farm.stream["devices"]:
        device |= {"closes_when_off": True, "capacity": "1500 Nm3/h"}
    assert figures(farm.write("flame", 0).check())["MD"] == pytest.approx(DAY_T * 0.9 * 28)


def test_a_meter_shared_with_a_poor_flare_earns_no_more_than_its_tests_show(tmp_path, farm):
    site = site_with_tests(tmp_path, [("2025-03-01 06:00", 0.39), ("2025-03-01 18:00", 0.39)])
    site.project["methodology"] = farm.project["methodology"]
    site.stream["devices"] += farm.stream["devices"]
    for device in site.stream["devices"]:
        device |= {"closes_when_off": True, "capacity": "1500 Nm3/h"}
    site.write("power", 1.2 * ENGINE_KW).write("flame", 0, at="2025-03-01 00:00", hours=6)
    # The two tests ran at 1.2 times the usual flow, and give 100 - 39 - 5 = 56 %.
    assert figures(site.check())["MD"] == pytest.approx(1.1 * DAY_T * 0.56 * 28)
