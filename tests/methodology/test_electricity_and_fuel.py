"""TOOL05 and TOOL03, from amounts and from the records of meters."""

from datetime import date, datetime

import pytest

from tests.methodology import projects
from tests.methodology.projects import GRID, add_meter, figures, give, record
from tests.support.site import findings, outcomes

TONNES_PER_MWH = 0.5 * 1.1


def test_the_baseline_may_have_its_own_factor_and_losses(landfill):
    give(landfill, **GRID, electricity_generated="0.04 GWh", electricity_used="2000 kWh")
    give(landfill, baseline_grid_factor="400 kgCO2/MWh", baseline_grid_losses="3 %")
    found = figures(landfill.check())
    assert (found["BE_EC"], found["PE_EC"]) == pytest.approx((40 * 0.4 * 1.03, 2 * TONNES_PER_MWH))


def test_fuels_in_litres_in_tonnes_and_with_a_heating_value(landfill):
    fuels = [
        {"name": "diesel", "amount": "1.2 m3", "factor": "2.7 kgCO2/L"},
        {"name": "propane", "amount": [record(1, 1, "200 kg")], "factor": "3 tCO2/t"},
        {"name": "oil", "amount": "2 t", "heating_value": "43 GJ/t", "factor": "74.1 tCO2/TJ"},
    ]
    expected = 1200 * 2.7 / 1000 + 0.2 * 3 + 2 * 0.043 * 74.1
    assert figures(give(landfill, fuels=fuels).check())["PE_FC"] == pytest.approx(expected)


def test_a_table_of_records_is_shared_among_the_vintages_by_days(tmp_path):
    site = projects.landfill(tmp_path, days=3, start=datetime(2025, 12, 31))
    table = "Start,End,Amount (kWh)\n2025-12-28,2026-01-01,5000\n2026-01-02,2026-01-11,20000\n"
    (tmp_path / "used.csv").write_text(table)
    result = give(site, **GRID, electricity_used="used.csv").check()
    used = [5 * 1 / 5, 5 * 1 / 5 + 20 * 1 / 10]
    assert [figures(result, n)["PE_EC"] / TONNES_PER_MWH for n in (0, 1)] == pytest.approx(used)


def test_half_a_day_takes_half_its_generation_and_all_its_consumption(landfill):
    give(landfill, **GRID, electricity_generated=[record(1, 1, "40 MWh")])
    give(landfill, electricity_used=[record(1, 1, "2 MWh")])
    found = figures(landfill.change({"period.start": "2025-03-01 12:00"}).check())
    assert (found["BE_EC"], found["PE_EC"]) == pytest.approx(
        (20 * TONNES_PER_MWH, 2 * TONNES_PER_MWH)
    )


@pytest.mark.parametrize(("found_later", "error"), [("0.1 %", 0.002), ("-1.5 %", 0.015)])
def test_a_record_with_an_overdue_day_moves_as_a_whole_against_the_project(
    tmp_path, found_later, error
):
    site = projects.landfill(tmp_path, days=4)
    # The cover runs out on 4 March, which is the last day of the second record.
    add_meter(site, {"date": date(2024, 3, 4)}, {"date": date(2025, 3, 20), "error": found_later})
    generated = [record(1, 2, "80 MWh", "EM"), record(3, 4, "70 MWh", "EM")]
    used = [record(1, 2, "4 MWh", "EM"), record(3, 4, "5 MWh", "EM")]
    result = give(site, **GRID, electricity_generated=generated, electricity_used=used).check()
    assert figures(result)["BE_EC"] == pytest.approx((80 + 70 * (1 - error)) * TONNES_PER_MWH)
    assert figures(result)["PE_EC"] == pytest.approx((4 + 5 * (1 + error)) * TONNES_PER_MWH)
    (finding,) = findings(result, "calibration.frequency")
    assert finding.effect_tco2e == pytest.approx(-(70 + 5) * error * TONNES_PER_MWH)


def test_a_meter_that_was_never_calibrated_again_is_a_corrective_action(landfill):
    add_meter(landfill, {"date": date(2023, 1, 1)})
    result = give(landfill, **GRID, electricity_generated=[record(1, 1, "40 MWh", "EM")]).check()
    assert (outcomes(result)["calibration.closed"], result.verdict) == ("fail", "non_compliant")


def test_a_gas_meter_cannot_stand_in_for_the_electricity_meter(landfill):
    result = give(landfill, **GRID, electricity_generated=[record(1, 1, "40 MWh", "FT")]).check()
    assert outcomes(result)["doubt.instrument-kind"] == "fail"
