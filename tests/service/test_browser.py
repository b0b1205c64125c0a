"""The pages in a real Chromium."""

import pypdf
import pytest
from playwright.sync_api import expect

from checker.bundled import EXAMPLES
from tests.service.serving import files_of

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
