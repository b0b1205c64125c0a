"""The conditions on the project as a whole, and the pack's map of the standard."""

from datetime import date, timedelta

import pytest

from checker.standards import open_standard
from tests.support.site import outcomes


def regulated(rate, **more):
    return {"regulation": {"requires_methane_control": True, "compliance_rate": rate, **more}}


def scrapping(scrapped, verified=True):
    return {"scrapping": {"installed": 9, "scrapped": scrapped, "independently_verified": verified}}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"activity": "Greenfield"}, {"activity": "pass"}),
        (
            {"activity": "other", "same_biomass": False},
            {"activity": "fail", "same-biomass": "fail"},
        ),
        ({"open_ended_baseline": False}, {"activity": "fail"}),
        (
            {"open_ended_baseline": None, "same_biomass": None, "produced": "30 t"},
            {"activity": "unknown", "same-biomass": "unknown", "production": "unknown"},
        ),
        (
            regulated("49.9 %", evidence="official reports") | {"legal_destruction": "1 kg/t"},
            {"regulation": "pass", "compliance-evidence": "pass", "legal-destruction": "pass"},
        ),
        (
            regulated("50 %", evidence="other") | {"legal_destruction": "0 kg/t"},
            {"regulation": "fail", "compliance-evidence": "fail", "legal-destruction": "fail"},
        ),
        (
            regulated(None),
            dict.fromkeys(["regulation", "compliance-evidence", "legal-destruction"], "unknown"),
        ),
        ({"produced.mass": "105 t"}, {"production-possible": "fail"}),  # 100.8 t when dry
        ({"equipment_transferred": True, "leakage": "0 t"}, {"leakage": "fail"}),
        ({"equipment_transferred": True, "leakage": "1 t"}, {"leakage": "pass"}),
        ({"baseline_demonstrations": "2025-02-28"}, {"baseline-demonstration": "fail"}),
        (
            {"baseline_demonstrations": "2199-01-01"},
            {"baseline-demonstration": "fail"},
        ),
        (
            {"methodology": {"gwp": {"CH4": 280}}, "gwp_source": "N/A"},
            {"gwp": "fail", "gwp-value": "fail"},
        ),
        (
            {"capture_efficiency": "100 %", "capture_efficiency_source": " - "},
            {"capture-efficiency": "fail", "capture-plausible": "fail"},
        ),
        (
            {"produced.mass": "10 t", "raw_material.moisture": "4 %"},
            {"production-plausible": "fail", "lot-moisture": "fail"},
        ),
        (
            {"transport.charcoal.truck_capacity": "101 t", "project_factor": {"value": "0 kg/t"}},
            {"transport-plausible": "fail", "factor-plausible": "fail"},
        ),
        *(
            (
                {
                    "power_emissions": None,
                    "power": [{"name": "grid", "amount": "1 MWh", "factor": factor}],
                },
                {"energy-factor": outcome},
            )
            for factor, outcome in [("0 tCO2/MWh", "fail"), ("0.01 tCO2/MWh", "pass")]
        ),
        ({"baseline_demonstrations": None}, {"baseline-demonstration": "unknown"}),
        ({"baseline_factor": {"value": "100 kg/t"}}, {"factor-plausible": "pass"}),
        ({"baseline_factor": {"value": "10.1 %"}}, {"factor-plausible": "fail"}),
        (scrapping(9), {"scrapping": "pass"}),
        (scrapping(8), {"scrapping": "fail"}),
        (scrapping(9, verified=None), {"scrapping": "unknown"}),
        (
            {"project_factor": {"value": "4.5 kg/t"}, "baseline_factor": {"value": "12 kg/t"}},
            {"project-factor": "fail", "baseline-factor": "unknown"},
        ),
    ],
)
def test_each_condition(works, changes, expected):
    found = outcomes(works.change(changes).check())
    assert {rule: found[f"charcoal.{rule}"] for rule in expected} == expected


@pytest.mark.parametrize(
    ("end", "reductions", "outcome"),
    [
        ("2024-03-13", 11_999.99, "pass"),  # 73 days are a fifth of a year
        ("2024-03-13", 12_000, "pass"),
        ("2024-03-13", 12_000.01, "fail"),
        ("2024-12-31", 60_000, "pass"),
        ("2024-12-31", 60_000.01, "fail"),  # a leap year is still one year
    ],
)
def test_the_size_limit_is_in_proportion_to_the_period(works, end, reductions, outcome):
    works.use_gainfully().change(
        {
            "period": {"start": "2024-01-01", "end": end},
            "gainful_use": None,
            "raw_material": {"mass": "300000 t", "moisture": "0 %", "basis": "dry"},
            "project_factor": {"value": "0 kg/t"},
            "transport.emission_factor": "0 kg/km",
            "leakage": f"{300_000 * 0.012 * 21 - 0.5 - reductions} t",
        }
    )
    result = works.check()
    assert result.charcoal.reductions_t == pytest.approx(reductions, abs=1e-6)
    assert outcomes(result)["charcoal.size-limit"] == outcome


def test_a_demonstration_dated_tomorrow_has_not_been_made(works):
    today = date.today()
    works.use_gainfully().change({"gainful_use": None, "period": {"start": today, "end": today}})
    for day, outcome in [(today, "pass"), (today + timedelta(days=1), "fail")]:
        result = works.change({"baseline_demonstrations": day}).check()
        assert outcomes(result)["charcoal.baseline-demonstration"] == outcome


def test_the_clauses_name_every_rule_and_every_matter_left_to_the_verifier():
    pack = open_standard("cdm-ams-iii-k-v05").text
    assert {name for clause in pack.clauses for name in clause.by} == {*pack.rules, *pack.verifier}
