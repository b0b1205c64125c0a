"""Every rule of both methodologies passes on one project and fails on another."""

from datetime import datetime

import pytest

from checker.standards import open_standard
from tests.flaring.flare_site import write_minutes
from tests.methodology.projects import (
    GRID,
    PIGS,
    add_meter,
    claim,
    farm,
    flaring_farm,
    flaring_landfill,
    give,
    landfill,
    record,
)
from tests.support.site import findings, outcomes

pytestmark = pytest.mark.slow

HEAT = {"name": "Heat", "amount": "6 tCO2e", "source": "Report E.1"}
LATE_RECORD = {"name": "Transport", "amount": [record(2, 3, "1 tCO2e")]}
METERED = {"electricity_generated": "40 MWh", "electricity_used": "1 MWh"}
FLARE = {"id": "flare", "kind": "flare", "efficiency": "90 %", "operating": {"column": "flame"}}


def inputs(**given):
    return lambda site: give(site, **GRID | given)


def keys(**changes):
    """Change the project file, with __ for each dot of a path."""
    return lambda site: site.change({path.replace("__", "."): v for path, v in changes.items()})


def pigs(**fields):
    return inputs(livestock=[PIGS | fields])


def second_stream(**changes):
    return lambda site: site.project["streams"].append(site.stream | {"id": "second"} | changes)


def runs_without_output(site):
    site.change({"engine.operating": {"column": "flame"}}).write("power", [0, None], hours=6)


def weekly_samples(site):
    samples = [{"time": "2025-03-01 10:00", "value": "50 %"}]
    site.change({"readings.fractions": None})
    site.change({"stream.sampling": {"basis": "wet", "samples": samples}})


# For each rule: a change that breaks it, the severity, and words that the finding must have.
BOTH = {
    "methodology.methane": (keys(stream__devices=None), "CL", "No methane was metered"),
    "methodology.stream-left-out": (second_stream(purpose="project"), "CL", "8.59 t CH4 of second"),
    "methodology.counted-twice": (second_stream(collected_by="main"), "CAR", "8.59 t CH4 of main"),
    "methodology.flaring-tool": (keys(stream__devices=[FLARE]), "CL", "declared as 90 %"),
    "methodology.used-in-full": (keys(engine__efficiency="90 %"), "CL", "only 90 %"),
    "methodology.device-kind": (keys(engine__kind="torch"), "CL", "‘torch’"),
    "methodology.gwp": (keys(methodology__gwp={"CH4": 34}), "CL", "as 34"),
    "methodology.electricity-declared": (inputs(electricity_used=None), "CL", "electricity"),
    "methodology.fuel-declared": (inputs(fuels=None), "CL", "fossil fuel"),
    "methodology.electricity-records": (
        inputs(electricity_used=[record(2, 3, "1 MWh")]),
        "CL",
        "24 hours of 2025",
    ),
    "methodology.fuel-records": (
        inputs(fuels=[{"name": "diesel", "amount": [record(2, 3, "9 L")], "factor": "3 kgCO2/L"}]),
        "CL",
        "diesel has no record for 24 hours",
    ),
    "methodology.other-records": (inputs(other_project=[LATE_RECORD]), "CL", "24 hours of 2025"),
    "methodology.leakage-records": (inputs(leakage=[LATE_RECORD]), "CL", "24 hours of 2025"),
    "methodology.output-logged": (runs_without_output, "CL", "for 25 % of the methane"),
    "methodology.electricity-meter": (
        lambda site: inputs(electricity_used="1 MWh")(add_meter(site)),
        "CL",
        "the meter EM",
    ),
    "methodology.consumption-factor": (
        inputs(electricity_used="2 MWh", grid_factor="0 tCO2/MWh"),
        "CL",
        "2 MWh",
    ),
    "claim.reductions": (lambda site: claim(site, 300), "CAR", "claims 300 tCO2e"),
}
LANDFILL = BOTH | {
    "methodology.landfill-gas": (keys(stream__source="biogas"), "CAR", "not declared as landfill"),
    # The engine logs 1900 kW for 24 hours.
    "methodology.generation": (inputs(electricity_generated="48 MWh"), "CL", "the 45.6 MWh"),
    "methodology.two-factors": (
        inputs(**METERED, baseline_grid_factor="1.1 tCO2/MWh"),
        "CL",
        "credited at 1.1",
    ),
    "methodology.grid-factor": (
        inputs(electricity_generated="40 MWh", grid_factor="1.3 tCO2/MWh"),
        "CL",
        "57.2 tCO2e",
    ),
    "methodology.grid-losses": (
        inputs(electricity_generated="40 MWh", grid_losses="20 %"),
        "CL",
        "losses of 20 %",
    ),
    "methodology.baseline-destruction": (
        inputs(requirement="share", required_share="0 %"),
        "CL",
        "given as zero",
    ),
    "methodology.other-baseline": (
        inputs(other_baseline=[HEAT | {"amount": "86 tCO2e"}]),
        "CL",
        "86 tCO2e",
    ),
    "methodology.baseline-source": (
        inputs(other_baseline=[{"name": "Heat", "amount": "6 tCO2e"}]),
        "CL",
        "6 tCO2e for Heat",
    ),
}
FARM = BOTH | {
    "methodology.site-temperature": (inputs(site_temperature="5 degC"), "CAR", "is 5 °C"),
    "methodology.baseline-retention": (inputs(baseline_retention="30 days"), "CAR", "30 days"),
    "methodology.lagoon-depth": (inputs(lagoon_depth="0.9 m"), "CAR", "0.9 m"),
    "methodology.storage-time": (inputs(storage_time="46 days", dry_matter="20 %"), "CAR", "46"),
    "methodology.storage-emissions": (inputs(storage_time="25 h"), "CL", "25 hours"),
    # A day's share of the limit is 164.4 tCO2e.
    "methodology.size-limit": (pigs(head=150_000), "CAR", "165"),
    "methodology.biogas": (keys(stream__source="landfill_gas"), "CAR", "not declared as biogas"),
    "methodology.unburnt-complete": (
        lambda site: [site.write(name, None, hours=3) for name in ("flow", "ch4")],
        "CAR",
        "3 hours",
    ),
    "methodology.output-monitored": (keys(engine__output=None), "CL", "engine"),
    "methodology.same-basis": (
        keys(stream__option="B", fractions__CH4__basis="dry"),
        "CL",
        "wet gas",
    ),
    "methodology.continuous-analyser": (weekly_samples, "CL", "samples"),
    "methodology.operating-days": (pigs(operating_days=2), "CAR", "48 hours"),
    "methodology.manure-share": (pigs(project_share="60 %"), "CL", "handles 60 %"),
    "methodology.livestock-values": (pigs(volatile_solids="110 kg/day"), "CL", "110 kg/day"),
    "methodology.conversion-factor": (pigs(baseline_mcf="100 %"), "CL", "100 %"),
    "methodology.other-declared": (inputs(other_project=None), "CL", "transporting"),
    "methodology.leakage-declared": (inputs(leakage=None), "CL", "leakage"),
}


@pytest.mark.parametrize(
    ("build", "rule", "case"),
    [
        pytest.param(build, rule, case, id=f"{build.__name__}-{rule}")
        for build, cases in [(landfill, LANDFILL), (farm, FARM)]
        for rule, case in cases.items()
    ],
)
def test_a_broken_rule_says_what_happened_and_what_to_do(tmp_path, build, rule, case):
    change, severity, words = case
    site = build(tmp_path)
    change(site)
    (finding,) = findings(site.check(), rule)
    assert (finding.outcome, finding.severity) == ("fail", severity)
    assert words in f"{finding.headline}. {finding.message}"
    assert "{" not in finding.headline + finding.message + finding.action


def test_a_break_in_an_hour_is_noted(tmp_path):
    result = write_minutes(flaring_landfill(tmp_path), "flame", 0, 0, 5).check()
    (finding,) = findings(result, "methodology.whole-hours")
    assert (finding.severity, "55 minutes" in finding.headline) == ("NOTE", True)


@pytest.mark.parametrize(("generated", "outcome"), [("125 MWh", "pass"), ("126 MWh", "fail")])
def test_without_a_logged_output_the_methanes_energy_limits_generation(
    tmp_path, generated, outcome
):
    # 8.588 t at 50 MJ/kg hold 119.3 MWh, and 5 % more is tolerated.
    site = give(landfill(tmp_path), **GRID, electricity_generated=generated)
    assert (
        outcomes(site.change({"engine.output": None}).check())["methodology.generation"] == outcome
    )


def test_the_later_gwp_is_questioned_before_2021(tmp_path):
    result = landfill(tmp_path, days=2, start=datetime(2020, 12, 31)).check()
    (finding,) = findings(result, "methodology.gwp")
    assert finding.headline.startswith("The reductions of 2020 take")


def test_long_storage_needs_the_dry_matter(tmp_path):
    result = give(farm(tmp_path), storage_time="46 days").check()
    assert outcomes(result)["methodology.storage-time"] == "unknown"


def passed(*sites):
    results = [site.check() for site in sites]
    assert [result.verdict for result in results] == ["compliant"] * len(sites)
    return {rule.id for result in results for rule in result.rules if rule.outcome == "pass"}


RECORDED = {
    "fuels": [{"name": "diesel", "amount": [record(1, 1, "9 L")], "factor": "3 kgCO2/L"}],
    "other_project": [{"name": "Storage", "amount": [record(1, 1, "1 tCO2e")]}],
    "leakage": [{"name": "Transport", "amount": [record(1, 1, "1 tCO2e")]}],
}


def test_every_rule_for_landfills_passes_within_its_limit_and_has_a_failing_test(tmp_path):
    site = add_meter(give(landfill(tmp_path / "engine"), requirement="share", required_share="1 %"))
    give(site, grid_factor="1.29 tCO2/MWh", grid_losses="19.9 %")
    give(site, electricity_generated=[record(1, 1, "47.8 MWh", "EM")], electricity_used="1 MWh")
    give(site, other_baseline=[HEAT | {"amount": "85 tCO2e"}], **RECORDED)
    rules = set(open_standard("cdm-acm0001-v19").text.rules)
    assert rules - passed(claim(site, 200), flaring_landfill(tmp_path / "flare")) == set()
    assert rules == {*LANDFILL, "methodology.whole-hours"}


def test_every_rule_for_farms_passes_within_its_limit_and_has_a_failing_test(tmp_path):
    site = add_meter(farm(tmp_path / "engine"))
    give(site, **GRID, electricity_used=[record(1, 1, "1 MWh", "EM")])
    give(site, livestock=[PIGS | {"operating_days": 1, "baseline_mcf": "90 %"}])
    give(site, site_temperature="5.1 degC", baseline_retention="31 days", lagoon_depth="1 m")
    give(site, storage_time="45 days", **RECORDED)
    rules = set(open_standard("cdm-ams-iii-d-v21").text.rules)
    assert rules - passed(claim(site, 100), flaring_farm(tmp_path / "flare")) == set()
    assert rules == set(FARM)
