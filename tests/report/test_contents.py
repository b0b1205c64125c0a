"""What the report says. The PDF and the Word file are drawn from one document."""

from copy import deepcopy
from datetime import date, datetime
from types import SimpleNamespace

import polars
import pytest

import checker
from checker.bundled import EXAMPLES
from checker.report import formats
from checker.report.chapters.registers import longest
from checker.report.html import render_html
from tests.report.reading import Report
from tests.support.site import HOURLY_T, Site

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def credits():
    result = checker.check(EXAMPLES / "landfill-credits" / "project.yaml")
    return result, Report(result)


def test_page_one_says_whose_report_it_is(site):
    about = {
        "reference": "CDM 0000",
        "client": "A client",
        "report_number": "VR-7",
        "revision": "2",
    }
    site.project["project"] |= about
    report = Report(site.check(), today=date(2025, 4, 2))
    assert "Project reference | CDM 0000\nClient | A client" in report.page_one
    assert "Report | VR-7, revision 2, 2 April 2025" in report.page_one
    assert "VR-7, revision 2" in report.file.sections[0].footer.paragraphs[0].text
    assert f"{24 * HOURLY_T:.3f} t CH4 | {28 * 24 * HOURLY_T:.3f} tCO2e" in report.page_one


def test_page_one_adds_up_the_tonnes_that_are_hard_to_believe(site):
    report = Report(site.write("flow", 100_000, at="2025-03-01 10:00", hours=1).check())
    doubtful = f"{100 * HOURLY_T:.3f} t CH4 (about {28 * 100 * HOURLY_T:,.0f} tCO2e) rest on"
    assert doubtful in report.page_one


def test_page_one_names_a_file_that_a_pattern_caught_but_gave_no_rows(site):
    (site.folder / "visitors.csv").write_text("name,badge\nA,1\n")
    report = Report(site.change({"readings.files": ["*.csv"]}).check())
    assert "No row of visitors.csv was used" in report.page_one


def test_the_vintages_come_first_with_the_warning_about_our_sources(credits):
    result, report = credits
    page = report.page_one
    landmarks = ["Vintage | Baseline | Project", "secondary sources", "Gas metered", "Findings"]
    assert sorted(landmarks, key=page.index) == landmarks
    for vintage in result.reductions.vintages:
        assert f"{vintage.id} | {vintage.baseline_t:,.3f} | {vintage.project_t:,.3f}" in page


def test_every_figure_of_the_methodology_is_worked_with_its_clause(credits):
    result, report = credits
    for vintage in result.reductions.vintages:
        for figure in vintage.figures:
            assert f"{figure.clause} | {figure.worked or ''}".strip() in report.text
    assert "the sum over" not in report.text


def test_a_claim_that_differs_has_one_sign_and_its_cause_in_the_finding(site):
    site.write("flame", 0, at="2025-03-01 10:00", hours=2)
    report = Report(site.change({"stream.claimed": {"creditable": f"{24 * HOURLY_T} t"}}).check())
    excess = f"{2 * HOURLY_T:.3f}"
    assert f"(+{excess} t)" in report.finding("CAR 1")["Likely cause"]
    assert "Effect" not in report.finding("CAR 1")
    assert f"| +{excess} | +9.09 % | Above" in report.text


def test_many_streams_share_their_lines_on_page_one_but_not_their_evidence(site):
    site.write("flame", 0, at="2025-03-01 10:00", hours=2)
    streams = [deepcopy(site.stream) | {"id": f"line-{number}"} for number in range(1, 5)]
    for number, stream in enumerate(streams, 1):
        site.write(stream["id"], 1000 * number)
        stream["readings"]["flow"]["column"] = stream["id"]
    report = Report(site.change({"streams": streams}).check())
    lost = 2 * HOURLY_T  # by line-1. The four lines together carry ten times its gas
    assert f"together: conservative adjustments took off {10 * lost:.3f} t CH4" in report.page_one
    evidence = report.finding("NOTE 1")["Evidence"].splitlines()
    assert sorted((line.split("; ")[0], line.split("; ")[-1]) for line in evidence) == [
        (f"Stream line-{number}", f"{-number * lost:.3f} t") for number in range(1, 5)
    ]


def test_a_claim_in_tco2e_is_shown_as_it_was_made(site):
    report = Report(site.change({"stream.claimed": {"creditable": "240 tCO2e"}}).check())
    assert "| 240.000 tCO2e |" in report.page_one
    assert f"Creditable | 240.000 | {240 / 28:.3f} | {24 * HOURLY_T:.3f}" in report.text


def test_each_year_has_its_own_gwp_and_total(tmp_path):
    site = Site(tmp_path, days=2, start=datetime(2025, 12, 31))
    report = Report(site.change({"methodology.gwp": {"CH4": {2025: 25, 2026: 28}}}).check())
    day = 24 * HOURLY_T
    assert "a GWP of 25 in 2025 and 28 in 2026" in report.page_one
    assert f"Year 2025 | {day:.3f} | {25 * day:.3f}" in report.text
    assert f"Year 2026 | {day:.3f} | {28 * day:.3f}" in report.text


def test_a_replaced_meter_and_a_claim_by_month():
    report = Report(checker.check(EXAMPLES / "meter-swap" / "project.yaml"))
    old, new = (
        next(line for line in report.lines if line.startswith(f"{meter} | Flow"))
        for meter in ("FT-101", "FT-102")
    )
    assert old.endswith("V-1001 | 2020-12-21 12:00 to 2020-12-30 10:00 | C-19-412, C-21-007 | Late")
    assert new.endswith("T-2002 | 2020-12-30 10:00 to 2021-01-11 00:00 | C-20-380 | On time")
    assert "Creditable, January 2021 |" in report.text
    assert "December 2020: " in report.page_one
    assert "No known mistake" not in report.text


def test_every_declared_value_is_listed(site):
    gauge = {"pressure.gauge": True, "pressure.ambient": "1004 mbar", "flare.operating.above": 0.37}
    report = Report(site.write("pressure", 2).change(gauge).check())
    assert "ambient: 1004 mbar" in report.text
    assert "operating: column flame, above 0.37" in report.text
    assert "span checked: yes; gas certified until: 2026-01-01" in report.text


def test_a_house_packs_changes_are_named(site):
    result = site.use_pack(
        parameters={"max_interval": {"value": "2 h", "source": "our manual"}}
    ).check()
    report = Report(result)
    assert "house rules 'house', with 1 change" in report.page_one
    assert [line for line in report.lines if "max_interval" in line] == result.standard.changes


def test_a_finding_that_was_put_right_shows_as_resolved(site):
    before = site.change({"stream.claimed": {"creditable": "10 t"}}).check()
    answer = {"id": before.numbered_findings[0].id, "reply": "Corrected.", "documents": ["v2.xlsx"]}
    site.change({"stream.claimed": {"creditable": "8.5 t"}, "responses": [answer]})
    report = Report(site.check())
    form = report.finding("Resolved")
    assert (form["Project’s response"], form["Documents provided"]) == ("Corrected.", "v2.xlsx")
    assert "has resolved 1 earlier finding" in report.page_one


def test_the_last_line_names_the_versions_that_computed_it(site):
    last = Report(site.check()).lines[-1]
    assert f"ghgcheck {checker.__version__}" in last
    assert f"polars {polars.__version__}" in last


@pytest.mark.parametrize(
    ("amount", "written"),
    [(1234.5678, "1,234.568 t"), (-0.0000812, "-0.000081 t"), (-1e-13, "0.000 t"), (None, "–")],
)
def test_tonnes_are_written_without_exponents(amount, written):
    assert formats.tonnes(amount) == written


def test_users_text_stays_text_in_the_page_and_its_charts(site):
    name = "<b>$x^$</b> {{ 7*7 }}"
    site.change({"project.name": name, "stream.id": name, "flare.id": "<i>$y^$</i>"})
    html = render_html(site.check())
    assert "<b>$x" not in html
    assert "<i>" not in html
    assert "&lt;b&gt;$x^$&lt;/b&gt; {{ 7*7 }}" in html
    assert "&lt;i&gt;$y^$&lt;/i&gt;</span>" in html


def test_long_lists_are_cut_and_say_where_the_rest_is(tmp_path):
    site = (
        Site(tmp_path, days=20)
        .write("ch4", [50] * 9 + [None])
        .write("flame", [1, 1, 1, 1, 0, 1, 1, 1, 1, 1])
    )
    html = render_html(site.check())
    assert "These are 12 of 48 gaps" in html
    assert "All of them are in gaps.csv" in html
    assert "The 4 largest of 48 occurrences" in html


def test_a_cut_register_keeps_what_cost_tonnes_and_then_the_longest():
    def gap(start, hours, why_not=None):
        return SimpleNamespace(start=start, hours=hours, why_not=why_not)

    gaps = [gap(1, 2), gap(2, 5), gap(3, 1, "substitution.window"), gap(4, 3)]
    assert [entry.start for entry in longest(gaps, 2)] == [2, 3]


@pytest.mark.parametrize(
    "change",
    [
        {
            "stream.gas": "NF3",
            "readings.fractions": {"NF3": {"column": "ch4", "unit": "%", "basis": "wet"}},
        },
        {"flow.column": "blank"},
        {"flow.column": "zero"},
    ],
)
def test_a_stream_with_no_tonnes_still_has_a_report(site, change):
    site.write("blank", None).write("zero", 0)
    assert "Stream main" in render_html(site.change(change).check())
