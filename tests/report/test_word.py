"""report.docx, read by python-docx and by LibreOffice."""

import subprocess
from datetime import date

import pytest
from pypdf import PdfReader

from checker import Result
from tests.report.reading import Report
from tests.support.manual import ROOT
from tests.support.programs import converter
from tests.support.site import HOURLY_T, Site

NAME = "수도권 매립지, दिल्ली, ភ្នំពេញ, 老港填埋场, โรงงาน"


@pytest.fixture(scope="module")
def overclaimed(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("site"))
    result = site.change({"project.name": NAME, "stream.claimed": {"creditable": "10 t"}}).check()
    return result, Report(result, today=date(2025, 4, 2))


def test_a_finding_is_one_block_with_room_for_the_answers(overclaimed):
    result, report = overclaimed
    form = report.finding("CAR 1")
    assert f"{10 - 24 * HOURLY_T:.2f} t CH4" in form["Heading"]
    assert form["Id and date"] == f"{result.numbered_findings[0].id}, 2 April 2025, Open"
    assert "" not in (form["Description"], form["Requirement"], form["What to do"])
    answers = ("Project’s response", "Documents provided", "Verifier’s assessment")
    assert [form[label] for label in answers] == ["", "", ""]


def test_everything_is_set_by_a_style_that_the_file_defines(overclaimed):
    _, report = overclaimed
    body = report.file.element.body
    used = set(body.xpath(".//w:pStyle/@w:val | .//w:rStyle/@w:val | .//w:tblStyle/@w:val"))
    assert used <= {style.style_id for style in report.file.styles}
    assert body.xpath(".//w:p[not(w:pPr/w:pStyle)] | .//w:rPr/*[not(self::w:rStyle)]") == []
    chapters = [p.text for p in report.file.paragraphs if p.style.name == "Heading 1"]
    assert chapters[:3] == ["Findings", "Stream main", "Verifier’s opinion"]


def test_every_link_leads_to_a_bookmark_and_every_chart_is_described(overclaimed):
    _, report = overclaimed
    body = report.file.element.body
    links = set(body.xpath(".//w:hyperlink/@w:anchor"))
    assert set() < links <= set(body.xpath(".//w:bookmarkStart/@w:name"))
    descriptions = list(filter(None, body.xpath(".//wp:docPr/@descr")))
    assert len(descriptions) == len(report.file.inline_shapes) == 2


def test_users_text_stays_text(site):
    name = "</w:t> & {{ 7*7 }} <w:br/>"
    report = Report(site.change({"project.name": name, "flare.id": name}).check())
    assert report.file.core_properties.title == f"Verification report: {name}"
    assert report.lines[1] == name
    assert f"{name} | flare | 90.00 % | 24" in report.lines


def test_a_character_that_word_refuses_is_replaced(overclaimed):
    result, _ = overclaimed
    project = result.project.model_copy(update={"name": "Site\x07A"})
    assert Report(result.model_copy(update={"project": project})).lines[1] == "Site\ufffdA"


def test_a_result_of_release_0_1_has_its_findings_numbered():
    result = Result.from_json((ROOT / "tests/stored/format-1/result.json").read_bytes())
    report, first = Report(result), result.finding_groups[0]
    finding = next(finding for finding in result.findings if finding.group == first.id)
    form = report.finding(f"{finding.severity} 1")
    assert form["Id and date"].startswith(first.id)
    assert finding.stream in form["Description"]


@pytest.mark.slow
def test_libreoffice_opens_it_and_numbers_its_chapters_and_pages(overclaimed, tmp_path):
    _, report = overclaimed
    (tmp_path / "report.docx").write_bytes(report.content)
    command = [*converter("pdf", tmp_path / "profile"), "report.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    pages = PdfReader(tmp_path / "report.pdf").pages
    text = "".join("".join(page.extract_text() for page in pages).split())
    assert "2.1Fromthereadingstothetonnes" in text
    assert "A.1Instruments" in text
    assert f"Page2of{len(pages)}" in text
    assert report.lines[1] == NAME
