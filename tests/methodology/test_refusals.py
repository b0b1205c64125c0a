"""A missing, misspelt or wrongly dimensioned input is refused by its line."""

import re
from datetime import datetime

import pytest

from checker import InputError
from tests.methodology import projects
from tests.methodology.projects import GRID, PIGS, add_meter, claim, give, record

HEAT = {"name": "Heat", "amount": "6 tCO2e"}


def refusal(site):
    """Return the message, and the line of the project file that it names."""
    with pytest.raises(InputError) as refused:
        site.check()
    message = str(refused.value)
    number = int(re.search(r"project\.yaml\D{1,8}(\d+)", message)[1])
    return message, (site.folder / "project.yaml").read_text().splitlines()[number - 1]


@pytest.mark.parametrize(
    ("inputs", "line", "words"),
    [
        ({"requirement": None}, "inputs:", "requirement"),
        ({"requirement": "flared"}, "requirement: flared", "flaring"),
        ({"electricty_generated": "4 MWh"}, "electricty_generated", "electricity_generated"),
        ({"electricity_used": "4 MW"}, "4 MW", "energy"),
        ({"electricity_used": 4}, "electricity_used: 4", "unit"),
        ({"electricity_used": "-4 MWh"}, "-4 MWh", "-4 MWh"),
        ({"electricity_used": "4 MWh"}, "requirement", "grid_factor is missing"),
        ({"electricity_used": {2024: "4 MWh"}}, "electricity_used", "2024 lies outside"),
        (GRID | {"grid_factor": "0.5 tCO2/t"}, "tCO2/t", "tCO2/t"),
        (GRID | {"grid_losses": 9.6}, "grid_losses", "9.6"),
        (GRID | {"grid_losses": "120 %"}, "120 %", "120 %"),
        (GRID | {"grid_losses": {2024: "9 %"}}, "grid_losses", "no value for 2025"),
        ({"requirement": "share"}, "requirement", "required_share is missing"),
        ({"required_share": "20 %"}, "required_share", "would not be used"),
        ({"fuels": [{"name": "oil", "amount": "5 L", "factor": "3 tCO2/t"}]}, "tCO2/t", "CO2"),
        ({"fuels": [{"name": "oil", "amount": "5 t", "factor": "0 tCO2/t"}]}, "0 tCO2", "0 tCO2"),
        ({"other_baseline": [HEAT, HEAT]}, "name: Heat", "listed twice"),
        ({"leakage": [HEAT | {"amount": "-6 tCO2e"}]}, "-6 tCO2e", "-6 tCO2e"),
        ({"electricity_used": [record(1, 1, "4 MWh") | {"end": "2035-01-01"}]}, "2035", "a year"),
        ({"electricity_used": [record(1, 1, "4 MWh", "EM2")]}, "EM2", "not listed"),
        (
            {"electricity_generated": [record(1, 1, "4 MWh", "EM"), record(1, 1, "4 MWh")]},
            "start: 2025-03-01",
            "overlaps",
        ),
    ],
)
def test_a_landfills_input_is_refused_by_its_line(landfill, inputs, line, words):
    message, named = refusal(give(add_meter(landfill), **inputs))
    assert (words in message, line in named) == (True, True), (message, named)


@pytest.mark.parametrize(
    ("change", "line", "words"),
    [
        ({"volatile_solids": "0.3 kg"}, "0.3 kg", "volatile_solids"),
        ({"baseline_mcf": 79}, "baseline_mcf", "79"),
        ({"heads": 5}, "heads", "head"),
        ({"head": None}, "head", "head"),
    ],
)
def test_a_field_of_a_line_is_refused_by_its_line(farm, change, line, words):
    message, named = refusal(give(farm, livestock=[PIGS | change]))
    assert (words in message, line in named) == (True, True), (message, named)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"methodology.gwp": None}, "global warming potential of CH4"),
        ({"methodology.pack": None}, "this needs 'pack'"),
        ({"methodology.pack": "cdm-acm0001"}, "cdm-acm0001-v19"),
        ({"methodology.pack": "cdm-tool08-v03"}, "is not a methodology"),
        ({"standard": "cdm-acm0001-v19"}, "methodology: pack"),
    ],
)
def test_a_methodology_that_cannot_be_worked_is_refused(landfill, change, words):
    assert words in refusal(landfill.change(change))[0]


def test_one_amount_for_two_vintages_is_refused(tmp_path):
    site = projects.landfill(tmp_path, days=2, start=datetime(2025, 12, 31))
    assert "{2025: ... MWh, 2026: ... MWh}" in refusal(give(site, electricity_used="4 MWh"))[0]


def test_a_claim_for_another_year_is_refused(landfill):
    assert "2024 lies outside the period" in refusal(claim(landfill, {2024: 5}))[0]
