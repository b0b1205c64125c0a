"""Each example shows what its project file says that it shows."""

import polars as pl
import pytest

import checker
from checker.bundled import examples
from checker.report.html import render_html

pytestmark = pytest.mark.slow

RAISED = {
    "landfill": set(),
    "nitric-acid": set(),
    "thai-biogas": set(),
    "engine-and-flare": {"devices.operating"},
    "sampled-landfill": {"sampling.flow-stability"},
    "manure": {"devices.operating"},
    "meter-swap": {"claim.total", "calibration.frequency"},
    "charcoal": {"charcoal.flare-on", "charcoal.continuous-record", "charcoal.variation"},
    "landfill-credits": {
        "calibration.frequency",
        "devices.operating",
        "flaring.flame",
        "flaring.temperature",
        "methodology.whole-hours",
    },
    "landfill-faults": {
        "claim.total",
        "claim.creditable",
        "calibration.frequency",
        "calibration.gas-certificate",
        "substitution.duration",
        "monitoring.coverage",
        "devices.operating",
        "forensics.flat-line",
        "data.range",
    },
}


@pytest.mark.parametrize("name", examples())
def test_an_example_raises_what_was_planted_and_no_more(name):
    result = checker.check(examples()[name].folder / "project.yaml")
    assert {finding.rule for finding in result.findings} == RAISED[name]
    assert result.project.name in render_html(result)


@pytest.mark.parametrize("name", examples())
def test_a_second_check_gives_the_same_result_to_the_last_digit(name):
    project = examples()[name].folder / "project.yaml"
    with pl.Config(streaming_chunk_size=500):  # so that a short log is shared among threads too
        first, second = (checker.check(project).model_dump_json(indent=1) for _ in range(2))
    assert first.splitlines() == second.splitlines()


@pytest.mark.parametrize("name", examples())
def test_an_example_says_that_it_is_synthetic(name):
    lines = (examples()[name].folder / "project.yaml").read_text(encoding="utf-8").splitlines()
    assert "synthetic" in " ".join(lines[:2]).lower()
