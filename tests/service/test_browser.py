"""The pages in a real Chromium."""

import pypdf
import pytest
from playwright.sync_api import expect, sync_playwright

from checker.bundled import EXAMPLES
from tests.service.serving import PATIENCE, files_of
from tests.support.programs import program
from tests.support.site import HOURLY_T

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser")
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*QUIET, "--disable-quic"])


@pytest.fixture
def page(browser, service):
    """It fails the test on an error in a script, or a request to anywhere else."""
    page, faults = browser.new_page(base_url=service.address), []
    page.set_default_timeout(PATIENCE * 1000)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    page.on("request", lambda r: r.url.startswith(service.address) or faults.append(r.url))
    yield page
    page.close()
    assert faults == []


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


def test_drop_a_log_and_fill_in_the_form(page, site):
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
    page.get_by_label("Name", exact=True).fill("Synthetic site")
    for label, value in {
        "Source": "landfill_gas",
        "The figure is for": "baseline",
        "The analyser measures": "wet",
        "Measurement option": "C",
        "Flow: unit": "Nm3/h",
        "Gas pressure: unit": "kPa",
        "The pressure is": "absolute",
    }.items():
        page.get_by_label(label, exact=True).select_option(value)
    page.get_by_label("Its efficiency").fill("90")
    page.get_by_role("button", name="Write the project file").click()
    expect(page.get_by_role("row", name="Destroyed")).to_contain_text(f"{24 * HOURLY_T * 0.9:.3f}")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the project file").click()
    assert "efficiency: 90 %" in download.value.path().read_text(encoding="utf-8")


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
    _tab_to(page, "Delete this check")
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
    paths += [troubled + end for end in ("", "/findings", "/rules", "/files")]
    for path in [*paths, "/", "/checks", "/docs", "/standards", "/standards/cdm-tool08-v03"]:
        page.goto(path)
        assert page.evaluate("document.documentElement.scrollWidth") <= 340, path
