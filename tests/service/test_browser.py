"""The pages in a real Chromium."""

import io
import json

import openpyxl
import pypdf
import pytest
from playwright.sync_api import expect

from checker.bundled import EXAMPLES
from tests.service.serving import files_of
from tests.service.test_rounds import MENDED_T, faulty_site, mended_log

pytestmark = pytest.mark.slow


def test_upload_an_example_open_a_finding_and_download_the_pdf(pango, page):
    page.goto("/")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose a folder").click()
    chooser.value.set_files(EXAMPLES / "landfill-faults")
    expect(page.get_by_text("landfill-faults/flare-log.csv")).to_be_visible()
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.get_by_role("heading", name="Not compliant")).to_be_visible()

    page.get_by_role("link", name="Findings ").first.click()
    page.get_by_label("Rule").select_option("data.range")
    page.get_by_role("button", name="Filter").click()
    expect(page.get_by_role("heading", name="1 finding")).to_be_visible()
    page.locator(".findings a").click()
    # The example's own notes: methane reads 250 % for 2 h in November.
    expect(page.locator(".source .marked")).to_contain_text(["250.0", "250.0"])

    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF report").click()
    assert download.value.suggested_filename == "report.pdf"
    first_page = pypdf.PdfReader(download.value.path()).pages[0].extract_text()
    assert "Synthetic landfill with planted faults" in first_page


def test_drop_a_log_and_reach_the_form(page, site):
    page.goto("/")
    dropped = page.evaluate_handle(
        """(log) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([log], "log.csv"));
            return transfer;
        }""",
        files_of(site)["log.csv"].decode(),
    )
    page.dispatch_event(".drop", "drop", {"dataTransfer": dropped})
    expect(page.get_by_role("status")).to_contain_text("1 file")
    page.get_by_role("button", name="Check", exact=True).click()

    expect(page.get_by_label("First day")).to_have_value("2025-03-01")


def _download(page, name):
    with page.expect_download() as download:
        page.get_by_role("link", name=name).click()
    return download.value.path().read_bytes()


def _file(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


def test_two_rounds_to_a_report_with_every_finding_closed_or_resolved(pango, page, tmp_path):
    site = faulty_site(tmp_path / "site").change({"project.name": "Site of two rounds"})
    page.goto("/")
    page.locator("#files").set_input_files([_file(*file) for file in files_of(site).items()])
    page.get_by_role("button", name="Check", exact=True).click()
    page.wait_for_url("/checks/*")
    expect(page.get_by_text("3 of 3 findings open")).to_be_visible()

    # The project answers in Excel.
    page.get_by_role("link", name="Findings ").first.click()
    book = openpyxl.load_workbook(io.BytesIO(_download(page, "Download the Excel sheet")))
    replies = {"CAR 1": "We withdraw the claim.", "FAR 1": "The export was faulty."}
    for number, _, _, _, reply, *_ in book.active.iter_rows(min_row=5):
        reply.value = replies.get(number.value)
    book.save(filled := io.BytesIO())
    page.get_by_label("Take it back").set_input_files(_file("replies.xlsx", filled.getvalue()))
    page.get_by_role("button", name="Read the replies").click()
    expect(page.get_by_text("Still without a reply: CL 1.")).to_be_visible()

    # It sends a new export, under another name.
    page.get_by_role("link", name="Add or replace files").click()
    export = _file("March again.csv", mended_log(tmp_path / "again"))
    page.get_by_label("Replace log.csv").set_input_files(export)
    page.get_by_role("button", name="Check round 2").click()
    expect(page.locator(".since li", has_text="Resolved")).to_contain_text("Was FAR 1")
    expect(page.locator(".since tr", has_text="Mass").first).to_contain_text(f"{MENDED_T:.3f}")

    # The verifier closes the rest.
    page.locator(".findings a").first.click()
    expect(page.get_by_label("Project’s reply")).to_have_value(replies["CAR 1"])
    page.get_by_label("Attach documents").set_input_files(_file("letter.pdf", b"%PDF letter"))
    page.get_by_label("Verifier’s assessment").fill("The letter confirms it.")
    page.get_by_label("Verifier’s name").fill("Lead verifier")
    page.get_by_label("Reason for closing").fill("The recomputed figure is used.")
    page.get_by_role("button", name="Save and close").click()
    assert _download(page, "letter.pdf") == b"%PDF letter"
    page.get_by_role("link", name="Next open finding: CL 1").click()
    expect(page.get_by_label("Verifier’s name")).to_have_value("Lead verifier")
    page.get_by_label("Reason for closing").fill("The maker's test was seen.")
    page.get_by_role("button", name="Save and close").click()
    page.get_by_role("button", name="Write the final report").click()
    expect(page.get_by_role("heading", name="Since round 1")).to_be_visible()

    report = pypdf.PdfReader(io.BytesIO(_download(page, "Download the PDF report")))
    text = " ".join(" ".join(sheet.extract_text().split()) for sheet in report.pages)
    for said in (*replies.values(), "letter.pdf", "The letter confirms it.", "Lead verifier"):
        assert said in text
    result = json.loads(report.attachments["result.json"][0])
    assert sorted(r["state"] for r in result["responses"]) == ["closed", "closed", "resolved"]
    assert all(f["closed"] or f["severity"] == "NOTE" for f in result["numbered_findings"])
    page.goto("/checks")
    row = page.locator(".projects li", has_text="Site of two rounds")
    expect(row).to_have_count(1)
    expect(row).to_contain_text("Round 2. No finding is open.")


def _tab_to(page, text):
    for _ in range(60):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.innerText").startswith(text):
            return page.keyboard.press("Enter")
    pytest.fail(f"the keyboard does not reach '{text}'")


def test_an_example_is_tried_and_deleted_by_keyboard(page, service):
    page.goto("/")
    _tab_to(page, "nitric-acid")
    expect(page.get_by_role("heading", name="Gas metered")).to_be_visible()
    address = page.url
    _tab_to(page, "Rounds")
    expect(page.get_by_text("Delete this project")).to_be_visible()
    _tab_to(page, "Delete this project")
    _tab_to(page, "Delete it")
    expect(page.get_by_role("heading", name="History")).to_be_visible()
    assert service.get(address).status_code == 404


def test_the_upload_works_without_scripts(browser, service, site):
    site.save()
    page = browser.new_page(java_script_enabled=False)
    page.goto(service.address)
    page.get_by_label("Files", exact=True).set_input_files(sorted(site.folder.iterdir()))
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.get_by_role("heading", name="Compliant", exact=True)).to_be_visible()
    page.close()


def test_no_page_is_wider_than_a_narrow_window(page, troubled):
    page.set_viewport_size({"width": 340, "height": 700})
    page.goto(f"{troubled}/findings")
    paths = [link.get_attribute("href") for link in page.locator(".findings a").all()]
    paths += [troubled + end for end in ("", "/findings", "/rules", "/files", "/rounds", "/next")]
    for path in [*paths, "/", "/checks", "/docs", "/standards", "/standards/cdm-tool08-v03"]:
        page.goto(path)
        assert page.evaluate("document.documentElement.scrollWidth") <= 340, path
