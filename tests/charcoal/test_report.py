"""The charcoal pages of the report."""

import io
import re

import pytest
from pypdf import PdfReader

import checker
from checker.report.html import render_html
from checker.report.pdf import render_pdf
from tests.charcoal.works import REDUCTIONS_T, balance_run, helium_run
from tools.charcoal_example import FOLDER

pytestmark = pytest.mark.slow


def charts(html):
    return re.findall(r'<svg class="chart" role="img" aria-label="([^"]*)', html)


@pytest.fixture(scope="module")
def example():
    return checker.check(FOLDER / "project.yaml")


def test_the_example_is_compliant_and_uses_every_annex(example):
    baseline, project = example.charcoal.factors
    assert example.verdict == "compliant"
    assert [family.runs[0].method for family in baseline.families] == ["mass_balance", "helium"]
    assert project.regression.per_batch
    hours = example.charcoal.gas_use.hours
    assert (hours.off, hours.unrecorded) == pytest.approx((2.5 + 7 + 1.25 + 78, 11))


def test_the_examples_pdf_shows_the_workings_and_the_misprints_that_mattered(pango, example):
    html = render_html(example)
    pages = PdfReader(io.BytesIO(render_pdf(html, example.to_json()))).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    bridge, *others = charts(html)
    assert "baseline" in bridge.lower()
    assert [label.split()[0] for label in others] == ["The", "Methane", "When"]
    for words in [
        "MNC as printed",
        "upper quartile",
        "by diameter class",
        "0.224",
        "Equation 2 omits",
    ]:
        assert words in text


def test_misprints_that_did_not_matter_are_left_out(works):
    html = render_html(works.check())
    assert f"{REDUCTIONS_T:.3f} tCO2e" in html
    assert "printed MNC" not in html


def test_impossible_runs_and_unknown_terms_are_shown_without_a_bridge(works):
    works.use_runs([balance_run(), helium_run(), 12]).use_gainfully()
    works.change({"run.mass_balance.samples.0.N2": "10 %", "family.id": "<b>$x$</b>"})
    html = render_html(works.change({"transport": None, "claimed": {"reductions": "9 t"}}).check())
    assert [label.split()[0] for label in charts(html)] == ["The", "Methane", "When"]
    assert "A run is impossible" in html
    assert "<b>$x$" not in html


def test_a_result_read_from_json_renders_with_its_charts(works):
    works.change({"baseline.field": None, "kilns.batches.0.temperature": None})
    html = render_html(checker.Result.from_json(works.check().to_json()))
    assert [label.split()[0] for label in charts(html)] == ["Methane", "Methane", "When"]
    assert "No temperature is given" in html
