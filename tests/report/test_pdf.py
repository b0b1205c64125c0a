import hashlib
import io
from types import SimpleNamespace

import pytest
from pypdf import PdfReader

from checker.report.chapters.registers import longest
from checker.report.html import render_html
from checker.report.pdf import render_pdf
from tests.support.site import HOURLY_T, Site


def pdf_of(result):
    return PdfReader(io.BytesIO(render_pdf(render_html(result), result.to_json())))


def text_of(*pages):
    return " ".join(" ".join(page.extract_text() for page in pages).split())


@pytest.fixture(scope="module")
def adjusted(pango, tmp_path_factory):
    """Compliant, but the flare was out for two hours."""
    site = Site(tmp_path_factory.mktemp("site"))
    site.write("flame", 0, at="2025-03-01 10:00", hours=2)
    result = site.change({"stream.claimed": {"creditable": "7.8 t"}}).check()
    return site, result, pdf_of(result)


def test_page_one_does_not_let_compliant_hide_the_tonnes_taken_off(adjusted):
    _, result, pdf = adjusted
    page = text_of(pdf.pages[0])
    assert result.verdict == "compliant"
    assert "Compliant, after adjustments" in page
    assert f"took off {2 * HOURLY_T:.3f} t CH4" in page
    assert f"{22 * HOURLY_T:.3f}" in page
    assert f"{28 * 22 * HOURLY_T:.3f}" in page
    assert "7.800" in page


def test_it_has_every_rule_the_fingerprints_and_bookmarks(adjusted):
    site, result, pdf = adjusted
    text = text_of(*pdf.pages).replace(" ", "")
    applied = [rule for rule in result.rules if rule.outcome != "not_applicable"]
    assert [rule.id for rule in applied if rule.title.replace(" ", "")[:40] not in text] == []
    assert hashlib.sha256((site.folder / "log.csv").read_bytes()).hexdigest() in text
    titles = [entry.title for entry in pdf.outline if not isinstance(entry, list)]
    assert titles[:4] == ["Summary", "Contents", "1\u2002Findings", "2\u2002Stream main"]
    assert f"Page 2 of {len(pdf.pages)}" in text_of(pdf.pages[1])


def test_it_carries_its_result(adjusted):
    _, result, pdf = adjusted
    assert pdf.attachments["result.json"] == [result.to_json().encode()]


def test_thai_is_set_in_the_embedded_font(pango, site):
    page = pdf_of(site.change({"project.name": "โรงงาน"}).check()).pages[0]
    fonts = [font["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
    assert "โรงงาน" in text_of(page)
    assert all("Sarabun" in font for font in fonts)


def test_users_text_stays_text_in_the_page_and_its_charts(site):
    name = "<b>$x^$</b> {{ 7*7 }}"
    site.change({"project.name": name, "stream.id": name, "flare.id": "<i>$y^$</i>"})
    html = render_html(site.check())
    assert "<b>$x" not in html
    assert "<i>" not in html
    assert "&lt;b&gt;$x^$&lt;/b&gt; {{ 7*7 }}" in html
    assert "&lt;i&gt;$y^$&lt;/i&gt;</span>" in html


def test_the_renderer_fetches_no_file(pango, tmp_path):
    sheet = tmp_path / "outside.css"
    sheet.write_text("p::after { content: 'fetched' }")
    html = f'<link rel="stylesheet" href="{sheet.as_uri()}"><p>Report</p>'
    assert text_of(*PdfReader(io.BytesIO(render_pdf(html, "{}"))).pages) == "Report"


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
