"""A run's factor by Annex 2's mass balance and by Annex 3's helium tracing."""

import numpy as np
import pytest

from tests.charcoal.works import at, balance_run, family, helium_run, sampled_wood, wood
from tests.support.site import findings, outcomes

pytestmark = pytest.mark.slow

BALANCE, HELIUM = "run.mass_balance", "run.helium"


def first_run(result, side=0):
    return result.charcoal.factors[side].families[0].runs[0]


def test_a_baseline_takes_the_lower_mass_of_gas_and_the_project_the_higher(works):
    molar = np.array([0.68 * 28 + 0.03 * 16, 0.67 * 28 + 0.04 * 16])
    molar += 0.18 * 44 + 0.08 * 28 + 0.02 * 32 + 0.01 * 2
    ratio = 0.130 / (273 / 300 * 0.9 * 0.084 * molar / 22.4).sum()
    methane = (np.array([0.03, 0.04]) * 16 / molar).mean()
    nitrogen = (np.array([0.68, 0.67]) * 28 / molar).mean()
    printed = (1250 - 300 - (2 + 1.2) / 0.769) / (ratio + 1 + nitrogen / 0.769)
    # Section 3.7 as two equations in the gas and the air: all of the mass, and its nitrogen.
    balanced, _ = np.linalg.solve([[1 + ratio, -1], [nitrogen, -0.769]], [1250 - 300, 2 - 1.2])

    result = works.use_runs([balance_run()]).use_runs([balance_run()], "project").check()
    baseline, project = first_run(result), first_run(result, 1)
    assert (baseline.printed_gas_kg, baseline.balanced_gas_kg) == pytest.approx((printed, balanced))
    assert baseline.factor_kg_t == pytest.approx(methane * printed)  # kg from one dry tonne
    assert project.factor_kg_t == pytest.approx(methane * balanced)
    assert "misprint.gas-mass" in {remark.id for remark in result.remarks}


def test_helium_tracing_integrates_by_trapezoids_in_the_order_of_time(works):
    flue_gas = 0.36 * 0.99995 / np.array([400e-6, 200e-6, 400e-6])
    methane = flue_gas * [0.02, 0.03, 0.01] * 16.043 / 22.413
    run = helium_run()
    run["helium"]["analyses"].reverse()
    found = first_run(works.use_runs([run]).check())
    assert found.factor_kg_t == pytest.approx(np.trapezoid(methane, [0, 0.25, 0.5]) * 1.10)


@pytest.mark.parametrize("run", [balance_run, helium_run])
def test_runs_that_stand_on_every_limit_are_compliant(works, run):
    runs = [run(number) for number in range(8)]
    for sampled in runs:
        next(iter(sampled.values()))["wood"] = sampled_wood()
    assert works.use_runs(runs).check().findings == []


def test_moisture_is_weighted_by_the_stacks_logs_and_not_by_the_disks(works):
    works.use_runs([helium_run()]).change({f"{HELIUM}.wood": sampled_wood()})
    result = works.change({f"{HELIUM}.wood.classes.0.logs": 600}).check()
    assert first_run(result).dry_wood_kg == pytest.approx(1250 / (1 + 0.75 * 0.2 + 0.25 * 0.3))
    assert outcomes(result)["charcoal.wood-proportions"] == "fail"


def test_a_disk_on_a_boundary_is_in_the_wider_class(works):
    works.use_runs([helium_run()]).change({f"{HELIUM}.wood": sampled_wood()})
    works.change({f"{HELIUM}.wood.disks.{n}.diameter": d for n, d in [(0, "80 mm"), (1, "14 cm")]})
    assert [entry.disks for entry in first_run(works.check()).moisture_classes] == [29, 31]


def test_a_class_with_no_disk_takes_the_conservative_moisture(works):
    run = helium_run()
    run["helium"]["wood"] = sampled_wood()
    run["helium"]["wood"]["classes"].append({"from": "14 cm", "to": "20 cm", "logs": 100})
    result = works.use_runs([run]).use_runs([run], "project").check()
    assert first_run(result).moisture == pytest.approx(0.4 * 0.2 + 0.4 * 0.3 + 0.2 * 0.2)
    assert first_run(result, 1).moisture == pytest.approx(0.4 * 0.2 + 0.4 * 0.3 + 0.2 * 0.3)


@pytest.mark.parametrize(
    ("disks", "changes", "outcome"),
    [
        (59, {}, "fail"),
        (70, {"oven_temperature": "105 degC"}, "pass"),
        (71, {}, "fail"),
        (60, {"oven_temperature": "101 degC"}, "pass"),
        (60, {"oven_temperature": "100.9 degC"}, "fail"),
        (60, {"oven_temperature": "105.1 degC"}, "fail"),
        (60, {"oven_temperature": None}, "unknown"),
        (60, {"classes.1.to": "14.1 cm"}, "fail"),
    ],
)
def test_the_sampling_of_the_wood(works, disks, changes, outcome):
    works.use_runs([helium_run()]).change({f"{HELIUM}.wood": sampled_wood(disks)})
    works.change({f"{HELIUM}.wood.{key}": value for key, value in changes.items()})
    assert outcomes(works.check())["charcoal.wood-samples"] == outcome


@pytest.mark.parametrize(
    ("key", "value", "rule", "outcome"),
    [
        ("family.independent_tester", False, "tester", "fail"),
        ("family.scale_error", "2.1 %", "scale", "fail"),
        ("family.final_report", None, "final-report", "unknown"),
        ("family.final_report", "TBD", "final-report", "unknown"),
        ("family.helium_meter_error", "1.6 %", "helium-meter", "fail"),
        ("family.calibrated_for_helium", False, "helium-meter", "fail"),
        (f"{BALANCE}.samples.1.time", at(13 * 60 + 1), "gas-samples", "fail"),
        (f"{BALANCE}.samples.1.time", None, "gas-samples", "unknown"),
        (f"{BALANCE}.ignition", at(-1), "gas-samples", "fail"),
        (f"{BALANCE}.sealing", at(19 * 60 + 1), "gas-samples", "fail"),
        (f"{BALANCE}.samples.0.N2", "65 %", "gas-composition", "pass"),
        (f"{BALANCE}.samples.0.N2", "71 %", "gas-composition", "pass"),
        (f"{HELIUM}.analyses.1.time", at(16), "helium-protocol", "fail"),
        (f"{HELIUM}.analyses.1.He", "0.02 %", "helium-protocol", "pass"),
        (f"{HELIUM}.analyses.1.He", "199 ppm", "helium-protocol", "fail"),
        (f"{HELIUM}.analyses.1.He", "1.1 %", "helium-dilution", "fail"),
        (f"{HELIUM}.ignition", at(-1), "helium-span", "fail"),
        (f"{HELIUM}.sealing", at(31), "helium-span", "fail"),
        (f"{HELIUM}.sealing", None, "helium-span", "unknown"),
        (f"{HELIUM}.purity", "99.994 %", "helium-purity", "fail"),
    ],
)
def test_the_protocol(works, key, value, rule, outcome):
    works.use_runs([balance_run() if BALANCE in key else helium_run()]).change({key: value})
    result = works.check()
    assert outcomes(result)[f"charcoal.{rule}"] == outcome
    severities = {finding.severity for finding in findings(result, f"charcoal.{rule}")}
    failure = "CL" if rule == "helium-dilution" else "CAR"
    assert severities == {"pass": set(), "unknown": {"CL"}, "fail": {failure}}[outcome]


def test_a_factor_holds_only_for_kilns_of_the_tested_design(works):
    works.use_runs([5], "project").change({"project_factor.families.0.same_design": False})
    assert outcomes(works.check())["charcoal.kiln-design"] == "fail"


NO_CONDENSATE = {f"{BALANCE}.samples.{n}.condensate": "0 g" for n in (0, 1)}
ALL_NITROGEN = {f"{BALANCE}.samples.{n}.{gas}": "0 %" for n in (0, 1) for gas in ("CO2", "CO")}
ALL_NITROGEN |= {f"{BALANCE}.samples.{n}.N2": "94 %" for n in (0, 1)}


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({f"{BALANCE}.samples.0.N2": "64.9 %"}, "gas-composition"),
        ({f"{BALANCE}.samples.0.N2": "71.1 %"}, "gas-composition"),
        ({f"{BALANCE}.charcoal": "1001 kg"}, "run-yield"),
        ({f"{BALANCE}.charcoal": "1300 kg"}, "mass-balance"),
        (NO_CONDENSATE | ALL_NITROGEN, "mass-balance"),
        ({f"{HELIUM}.sealing": at(14)}, "analysis-time"),  # the last is 16 minutes later
        ({f"{HELIUM}.ignition": at(16)}, "analysis-time"),
        (
            {f"{HELIUM}.analyses.2.time": "2199-01-01 00:00", f"{HELIUM}.sealing": None},
            "analysis-time",
        ),
        ({f"{BALANCE}.sealing": at(11 * 60)}, "analysis-time"),
        ({f"{HELIUM}.analyses.1.He": "5 ppm"}, "helium-background"),
        ({f"{HELIUM}.analyses.1.He": "0 ppm"}, "helium-background"),
        ({f"{HELIUM}.analyses.1.He": "5.1 ppm"}, "run-yield"),  # 21 t of methane from 1 t of wood
    ],
)
def test_impossible_data_are_reported_by_run_and_never_computed_through(works, changes, rule):
    run = balance_run() if BALANCE in next(iter(changes)) else helium_run()
    result = works.use_runs([run | {"id": "B7"}, 12, 13]).change(changes).check()
    (finding,) = findings(result, f"charcoal.{rule}")
    assert finding.severity == "CAR"
    assert "B7" in f"{finding.subject} {finding.observed}"
    assert first_run(result).factor_kg_t is None
    assert first_run(result).why_not
    assert (result.charcoal.baseline_factor_kg_t, result.charcoal.reductions_t) == (None, None)


@pytest.mark.parametrize("hydrogen", [1, 8])
def test_leaving_out_the_hydrogen_column_changes_nothing(works, hydrogen):
    run = balance_run()
    for sample, nitrogen in zip(run["mass_balance"]["samples"], (69, 68), strict=True):
        sample |= {"H2": f"{hydrogen} %", "N2": f"{nitrogen - hydrogen} %"}  # each adds up to 100 %
    analysed = first_run(works.use_runs([run]).check()).factor_kg_t
    works.change({f"{BALANCE}.samples.{n}.H2": None for n in (0, 1)})
    assert first_run(works.check()).factor_kg_t == pytest.approx(analysed)


def test_a_run_listed_again_is_one_run_whatever_its_id_times_and_units(works):
    copy = helium_run() | {"id": "another"}
    test = copy["helium"]
    test |= {"ignition": at(1000), "sealing": at(1030), "wood": wood("1.25 t")}
    for analysis, minutes in zip(test["analyses"], (1000, 1015, 1030), strict=True):
        analysis["time"] = at(minutes)
    test["analyses"][0]["He"] = "0.0405 %"
    once = works.use_runs([helium_run(), helium_run(9)]).check().charcoal.baseline_factor_kg_t
    result = works.use_runs([helium_run(), helium_run(9), *[helium_run()] * 5, copy]).check()
    assert result.charcoal.baseline_factor_kg_t == once
    assert outcomes(result)["charcoal.runs"] == "fail"
    assert len(findings(result, "charcoal.repeated-run")) == 6


@pytest.mark.parametrize(
    ("factors", "outcome"), [([12] * 8, "fail"), ([12, 12, 12, 12, 11, 11.5, 12.5, 13], "pass")]
)
def test_bare_factors_are_one_run_only_if_most_are_equal(works, factors, outcome):
    assert outcomes(works.use_runs(factors).check())["charcoal.runs"] == outcome


def test_analyses_borrowed_by_a_run_of_another_family_are_questioned(works):
    borrower = helium_run()
    borrower["helium"]["wood"] = wood("1200 kg")
    families = [family([helium_run()], "old"), family([borrower], "new")]
    result = works.change({"baseline_factor": {"families": families}}).check()
    (finding,) = findings(result, "charcoal.similar-runs")
    assert "run 1 of old" in finding.headline
