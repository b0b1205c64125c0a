import hashlib
import io
import re

import pytest
from pypdf import PdfReader

from checker import Result
from checker.report import fonts
from checker.report.html import render_html
from checker.report.pdf import render_pdf
from tests.support.manual import ROOT
from tests.support.site import HOURLY_T, Site

pytestmark = pytest.mark.slow


def pdf_of(result):
    return PdfReader(io.BytesIO(render_pdf(render_html(result), result.to_json())))


def text_of(*pages):
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def fonts_of(page):
    return [font["/BaseFont"] for font in page["/Resources"]["/Font"].values()]


def tags_under(element):
    yield element
    children = element.get("/K", [])
    for child in children if isinstance(children, list) else [children]:
        if isinstance(child.get_object(), dict) and "/S" in child.get_object():
            yield from tags_under(child.get_object())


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


def test_it_is_tagged_for_screen_readers(adjusted):
    *_, pdf = adjusted
    catalogue = pdf.root_object
    tags = list(tags_under(catalogue["/StructTreeRoot"]))
    assert (catalogue["/MarkInfo"]["/Marked"], catalogue["/Lang"]) == (True, "en")
    assert {"/H1", "/H2", "/Table", "/TH", "/TD", "/Figure"} <= {tag.get("/S") for tag in tags}
    described = [tag["/Alt"] for tag in tags if "/Alt" in tag]
    assert "The readings of main over the period, with their gaps" in described


def test_a_finding_has_a_bookmark_that_leads_to_its_page(adjusted):
    *_, pdf = adjusted
    entries = [entry for level in pdf.outline if isinstance(level, list) for entry in level]
    (note,) = [entry for entry in entries if entry.title == "NOTE 1"]
    assert "NOTE 1." in text_of(pdf.pages[pdf.get_destination_page_number(note)])


def test_a_reply_longer_than_a_page_is_printed_whole(pango, site):
    (finding,) = site.change({"stream.claimed": {"creditable": "10 t"}}).check().numbered_findings
    sentences = [f"This is sentence {number} of the reply." for number in range(300)]
    pdf = pdf_of(
        site.change({"responses": [{"id": finding.id, "reply": " ".join(sentences)}]}).check()
    )
    assert set(re.findall(r"\b\d+\b", text_of(*pdf.pages[1:5]))) >= set(map(str, range(300)))
    assert "This is sentence 0 of" in text_of(pdf.pages[1])


def test_names_in_other_scripts_are_set_in_installed_fonts(pango, site):
    names = ["수도권 매립지", "老港填埋场", "दिल्ली", "ភ្នំពេញ"]
    if fonts.warning("".join(names)):
        pytest.skip("No font here has these scripts")
    page = pdf_of(site.change({"project.name": " ".join(names)}).check()).pages[0]
    text = text_of(page).replace(" ", "")
    assert "수도권매립지老港填埋场" in text
    # Hindi and Khmer letters are reordered and joined, so their first consonants stand for them.
    assert {"द", "ភ"} <= set(text)
    assert len({font for font in fonts_of(page) if "Sarabun" not in font}) >= 3


def test_a_result_of_release_0_1_still_makes_a_pdf(pango):
    result = Result.from_json((ROOT / "tests/stored/format-1/result.json").read_bytes())
    pdf = pdf_of(result)
    assert f"{result.streams[0].mass_t:,.3f} t CH4" in text_of(pdf.pages[0])
    assert f"Computed by ghgcheck {result.version}" in text_of(pdf.pages[-1])


def test_thai_is_set_in_the_embedded_font(pango, site):
    page = pdf_of(site.change({"project.name": "โรงงาน"}).check()).pages[0]
    assert "โรงงาน" in text_of(page)
    assert all("Sarabun" in font for font in fonts_of(page))


def test_the_renderer_fetches_no_file(pango, tmp_path):
    sheet = tmp_path / "outside.css"
    sheet.write_text("p::after { content: 'fetched' }")
    html = f'<link rel="stylesheet" href="{sheet.as_uri()}"><p>Report</p>'
    assert text_of(*PdfReader(io.BytesIO(render_pdf(html, "{}"))).pages) == "Report"
