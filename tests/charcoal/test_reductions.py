"""Equations 1 to 5 and 8, and the claim."""

import pytest

from checker import Result
from tests.charcoal import works as built
from tests.support.site import findings, outcomes


def test_a_works_with_all_its_evidence_is_compliant(works):
    result = works.check()
    kilns = result.charcoal
    assert (result.verdict, result.findings, kilns.caveats) == ("compliant", [], [])
    assert (kilns.baseline_factor_kg_t, kilns.project_factor_kg_t) == pytest.approx((12, 5))
    assert kilns.baseline_t == pytest.approx(built.BASELINE_T)
    assert kilns.transport_t == pytest.approx(built.TRANSPORT_T)  # of the wood as hauled, not dried
    assert kilns.fugitive_t == pytest.approx(built.FUGITIVE_T)
    assert kilns.flaring_t == pytest.approx(built.FLARING_T)
    assert kilns.project_t == pytest.approx(built.PROJECT_T)
    assert kilns.reductions_t == pytest.approx(built.REDUCTIONS_T)
    assert sum(step.tonnes for step in kilns.bridge[:-1]) == pytest.approx(kilns.bridge[-1].tonnes)
    assert Result.from_json(result.to_json()).to_json() == result.to_json()


def test_a_wet_basis_takes_its_share_off_the_weighed_mass(works):
    kilns = works.change({"raw_material.basis": "wet"}).check().charcoal
    assert kilns.baseline_t == pytest.approx(125 * (1 - 0.25) * 0.012 * 21)


def test_legal_destruction_and_leakage_are_deducted(works):
    kilns = works.change({"legal_destruction": "2 kg/t", "leakage": "3 tCO2e"}).check().charcoal
    assert kilns.reductions_t == pytest.approx(100 * (0.012 - 0.002) * 21 - built.PROJECT_T - 3)


def test_energy_may_be_consumption_with_a_factor(works):
    power = [
        {"name": "Grid", "amount": "800 kWh", "factor": "0.5 tCO2/MWh"},
        {"name": "Diesel", "amount": "100 L", "factor": "2.68 kgCO2/L"},
        {"name": "Coal", "amount": "50 kg", "factor": "2.4 t/t"},
    ]
    gas = {"name": "LPG", "amount": "0.2 t", "heating_value": "47.3 GJ/t", "factor": "63.1 t/TJ"}
    works.change({"power_emissions": None, "support_fuel_emissions": None})
    kilns = works.change({"power": power, "support_fuel": [gas]}).check().charcoal
    assert kilns.power_t == pytest.approx(0.8 * 0.5 + 0.1 * 2.68 + 0.05 * 2.4)
    assert kilns.support_fuel_t == pytest.approx(0.2 * 0.0473 * 63.1)
    assert kilns.project_t == pytest.approx(built.PROJECT_T - 0.5 + 0.788 + 0.596926)


def test_a_projects_own_gwp_and_capture_are_used_and_need_sources(works):
    works.change({"methodology": {"gwp": {"CH4": 28}}, "capture_efficiency": "95 %"})
    result = works.check()
    assert result.charcoal.baseline_t == pytest.approx(100 * 0.012 * 28)
    assert result.charcoal.fugitive_t == pytest.approx(0.05 * 0.5 * 28)
    assert {(f.rule, f.severity) for f in result.findings} == {
        ("charcoal.gwp", "CL"),
        ("charcoal.capture-efficiency", "CL"),
    }
    works.change({"gwp_source": "IPCC AR5", "capture_efficiency_source": "Leak test"})
    assert works.check().verdict == "compliant"


@pytest.mark.parametrize(
    ("key", "rule"),
    [
        ("raw_material.moisture", "charcoal.raw-material"),
        ("produced", "charcoal.transport"),
        ("transport.charcoal", "charcoal.transport"),
        ("power_emissions", "charcoal.energy"),
        ("support_fuel_emissions", "charcoal.energy"),
        ("equipment_transferred", "charcoal.leakage"),
        ("regulation", "charcoal.legal-destruction"),
        ("baseline_factor", "charcoal.baseline-factor"),
        ("project_factor", "charcoal.project-factor"),
        ("baseline.field", "charcoal.regression-range"),
    ],
)
def test_a_term_without_evidence_is_unknown_and_never_zero(works, key, rule):
    result = works.change({key: None}).check()
    assert (result.verdict, outcomes(result)[rule]) == ("incomplete", "unknown")
    assert result.charcoal.reductions_t is None
    assert "no figure for the reductions" in result.charcoal.caveats[0]


def test_a_claim_may_exceed_the_reductions_by_a_thousandth(works):
    claimed = {
        "reductions": f"{built.REDUCTIONS_T * 1.001:.10f} t",
        "project": f"{built.PROJECT_T * 2} t",
        "baseline": "1 t",
    }
    assert works.change({"claimed": claimed}).check().verdict == "compliant"


def test_a_less_conservative_claim_fails_and_is_set_against_materiality(works):
    claimed = {
        "reductions": f"{built.REDUCTIONS_T * 1.0011} t",
        "project": f"{built.PROJECT_T * 0.94} t",
    }
    result = works.change({"claimed": claimed}).check()
    effects = {finding.subject: finding.effect_t for finding in findings(result, "claim.total")}
    assert effects == pytest.approx(
        {"reductions": -0.0011 * built.REDUCTIONS_T, "project": 0.06 * built.PROJECT_T}
    )
    material = {figure.figure: figure.material for figure in result.charcoal.claim.figures}
    assert material == {"reductions": False, "project": True}


def test_a_house_pack_moves_the_tonnes(works):
    changes = {"default_gwp": 25, "enclosed_flare_efficiency": "80 %"}
    works.use_pack(parameters={name: {"value": v, "source": "PDD"} for name, v in changes.items()})
    kilns = works.check().charcoal
    assert (kilns.baseline_t, kilns.flaring_t) == pytest.approx((100 * 0.012 * 25, 0.5 * 0.2 * 25))


def test_each_lot_is_dried_by_its_own_moisture_and_one_outside_the_period_is_left_out(works):
    (works.folder / "2025-lots.csv").write_text(
        "Id,Date,Mass (t),Moisture (%),Basis\n"
        "A,2025-03-01,75,25,dry\nB,2025-03-01,80,50,wet\nC,2025-02-28,500,25,dry\n"
    )
    result = works.change({"raw_material": "2025-lots.csv"}).check()
    assert result.charcoal.baseline_t == pytest.approx((75 / 1.25 + 80 * 0.5) * 0.012 * 21)
    assert result.charcoal.transport_t == pytest.approx((155 / 25 * 20 + 30 / 10 * 50) * 0.001)
    (finding,) = result.findings
    assert (finding.rule, finding.sources[0].first) == ("charcoal.lot-period", 4)


def test_one_lot_without_a_moisture_leaves_the_baseline_unknown(works):
    lots = [{"mass": "100 t", "moisture": "25 %", "basis": "dry"}, {"mass": "25 t"}]
    assert works.change({"raw_material": lots}).check().reductions.baseline_t is None


def test_a_lot_that_is_listed_twice_is_questioned(works):
    lot = {"date": "2025-03-01", "mass": "62.5 t", "moisture": "25 %", "basis": "dry"}
    result = works.change({"raw_material": [lot, lot]}).check()
    assert [finding.rule for finding in result.findings] == ["charcoal.lot-repeated"]


def test_the_reductions_carry_each_equation_for_the_report_and_the_workbook(works):
    reductions = works.check().reductions
    (vintage,) = reductions.vintages
    baseline = next(figure for figure in vintage.figures if figure.id == "baseline")
    assert (reductions.reductions_t, reductions.whole_t) == pytest.approx((built.REDUCTIONS_T, 22))
    assert baseline.worked == "100 t × (12 kg/t − 0 kg/t) × 21 tCO2e/t"
    assert "{dry_raw_material}" in baseline.excel


def test_a_claim_that_leaves_out_the_support_fuel_is_explained(works):
    works.change({"claimed": {"reductions": f"{built.REDUCTIONS_T + 0.1} t"}})
    assert works.check().reductions.claim.explained_by == ["support-fuel-omitted"]
