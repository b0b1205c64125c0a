"""The example with a replaced meter, a calibration register and a claim for each month."""

import pytest

import checker
from checker.report.html import render_html
from tools.gas_examples import EXAMPLES


@pytest.fixture(scope="module")
def example():
    return checker.check(EXAMPLES / "meter-swap" / "project.yaml")


def test_only_the_planted_fault_is_found(example):
    overdue, claim = sorted(example.findings, key=lambda finding: finding.rule)
    assert (overdue.rule, overdue.subject) == ("calibration.frequency", "FT-101 (flow)")
    assert f"{overdue.start:%d %H:%M} to {overdue.end:%d %H:%M}" == "27 00:00 to 30 10:00"
    assert (claim.rule, claim.subject) == ("claim.total", "creditable for December 2020")
    parts = example.streams[0].claim.parts
    assert [part.explained_by for part in parts] == [["calibration-ignored"], []]


def test_the_report_shows_both_meters_both_months_and_the_excluded_span(example):
    html = render_html(example)
    for words in ["V-1001", "T-2002", "C-21-007", "Synthetic vortex meter", "after the chiller"]:
        assert words in html
    for words in ["December 2020", "January 2021", "No correction was", "Span gas was flowing"]:
        assert words in html
