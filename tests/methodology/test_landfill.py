"""ACM0001's figures, against arithmetic that is written out here."""

from datetime import datetime

import pytest

from checker.report.html import render_html
from tests.flaring.flare_site import MINUTE_T, write_minutes
from tests.methodology import projects
from tests.methodology.projects import DAY_T, GRID, figures, give
from tests.support.manual import page
from tests.support.site import HOURLY_T, findings


def test_every_term_reaches_the_reductions(landfill):
    result = give(
        landfill,
        **GRID,
        electricity_generated="40 MWh",
        electricity_used="2 MWh",
        fuels=[{"name": "diesel", "amount": "500 L", "factor": "2.7 kgCO2/L"}],
        other_baseline=[{"name": "Heat", "amount": "6 tCO2e", "source": "Report E.1"}],
        other_project=[{"name": "Trucks", "amount": "3 tCO2e"}],
        leakage=[{"name": "Compost", "amount": "4 tCO2e"}],
    ).check()
    baseline = 0.9 * DAY_T * 28 + 40 * 0.5 * 1.1 + 6
    project = 2 * 0.5 * 1.1 + 500 * 2.7 / 1000 + 3
    found = result.reductions
    assert (found.baseline_t, found.project_t, found.leakage_t) == pytest.approx(
        (baseline, project, 4)
    )
    assert found.reductions_t == pytest.approx(baseline - project - 4)
    assert (found.whole_t, result.verdict) == (234, "compliant")  # of 234.97


@pytest.mark.parametrize(
    ("inputs", "destroyed_anyway"),
    [
        ({"requirement": "capture"}, 0),
        ({"requirement": "flaring"}, 0.2 * 24 * HOURLY_T),
        ({"requirement": "share", "required_share": "15 %"}, 0.15 * 24 * HOURLY_T),
        ({"requirement": "amount", "required_amount": "900 kg"}, 0.9),
        ({"existing_system": "no_data"}, 0.2 * 20 * HOURLY_T),
        ({"existing_system": "share", "existing_share": "15 %"}, 0.15 * 20 * HOURLY_T),
        ({"requirement": "flaring", "existing_system": "amount", "existing_amount": "3 t"}, 3),
    ],
)
def test_the_baseline_destroys_the_larger_of_what_was_required_and_what_was_there(
    landfill, inputs, destroyed_anyway
):
    # Gas is captured for 24 hours, and used for 20.
    result = give(landfill, **inputs).write("power", 0, at="2025-03-01 06:00", hours=4).check()
    assert figures(result)["F_BL"] == pytest.approx(destroyed_anyway)
    assert figures(result)["BE_CH4"] == pytest.approx((0.9 * 20 * HOURLY_T - destroyed_anyway) * 28)


def test_a_lost_flame_voids_its_hour_and_a_cool_minute_only_itself(flaring_landfill):
    write_minutes(write_minutes(flaring_landfill, "flame", 0, 20, 5), "exhaust", 700, 70, 10)
    result = flaring_landfill.check()
    assert figures(result)["F_PJ"] == pytest.approx(50 * MINUTE_T * 0.9)
    assert result.reductions.project_t == 0  # the unburnt methane is not taken off twice
    voided = sum(finding.effect_tco2e for finding in findings(result, "methodology.whole-hours"))
    assert voided == pytest.approx(-55 * MINUTE_T * 0.9 * 28)

    minute = MINUTE_T * 28
    assert {step.id: step.tonnes for step in result.reductions.bridge} == pytest.approx(
        {
            "logged": 120 * minute,
            "downtime": -5 * minute,
            "unburnt": -(10 + 105 * 0.1) * minute,
            "hours": -55 * 0.9 * minute,
            "destroyed": 45 * minute,
            "oxidation": -4.5 * minute,
            "baseline": 40.5 * minute,
            "reductions": 40.5 * minute,
        }
    )


def test_the_bridge_shows_the_correction_for_an_overdue_flow_meter(landfill):
    overdue = [{"date": day, "accredited_lab": True} for day in ("2022-01-01", "2025-03-09")]
    bridge = landfill.change({"FT.calibrations": overdue}).check().reductions.bridge
    assert [(step.id, step.tonnes) for step in bridge[:2]] == [
        ("logged", pytest.approx(DAY_T * 28)),
        ("corrections", pytest.approx(-0.02 * DAY_T * 28)),
    ]


def test_each_vintage_has_its_own_gwp_and_is_rounded_down_by_itself(tmp_path):
    site = projects.landfill(tmp_path, days=2, start=datetime(2025, 12, 31))
    site.change({"methodology.gwp": {"CH4": {2013: 25, 2026: 28}}})
    leakage = [{"name": "Compost", "amount": {2025: "0.4 tCO2e", 2026: "300 tCO2e"}}]
    found = give(site, leakage=leakage).check().reductions
    expected = [0.9 * DAY_T * 25 - 0.4, 0.9 * DAY_T * 28 - 300]  # 192.83 and -83.58
    assert [vintage.reductions_t for vintage in found.vintages] == pytest.approx(expected)
    assert ([vintage.whole_t for vintage in found.vintages], found.whole_t) == ([192, -84], 108)


def test_a_figure_is_worked_with_its_numbers_and_its_clause(landfill):
    (vintage,) = give(landfill, requirement="flaring").check().reductions.vintages
    by_id = {figure.id: figure for figure in vintage.figures}
    worked = f"((1 − 10 %) × {DAY_T:.7g} t − {0.2 * DAY_T:.7g} t) × 28 tCO2e/t"
    assert (by_id["BE_CH4"].worked, by_id["BE_CH4"].clause) == (worked, "ACM0001, equation 2")
    assert by_id["F_required"].formula.endswith("as requirement is ‘flaring’")
    assert by_id["F_PJ"].formula == "main"
    assert all(figure.clause and figure.meaning for figure in vintage.figures)


def test_a_spreadsheet_is_told_which_intervals_a_sum_adds(landfill):
    (vintage,) = landfill.check().reductions.vintages
    summed = {
        term.id: (term.summed.column, term.summed.where) for term in vintage.terms if term.summed
    }
    assert summed["F_PJ_1"] == ("creditable_t", "whole_hour")
    assert summed["F_captured_1"] == ("mass_t", None)
    assert "F_logged_1" not in summed  # it equals the recomputed mass only by chance


def test_the_result_the_report_and_the_manual_say_that_the_sources_are_secondary(landfill):
    result = landfill.check()
    manual = [page("docs/methodologies.md"), page("docs/packs/cdm-acm0001-v19.md")]
    for text in [*manual, " ".join(result.reductions.caveats), render_html(result)]:
        assert "secondary sources" in " ".join(text.split())
