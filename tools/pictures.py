"""Take the manual's pictures again: the demo's report, and each step of docs/walkthrough.md.

It needs Chromium and poppler's pdftoppm. Afterwards, compare the figures in the walkthrough's text
with those in the pictures.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import openpyxl
from PIL import Image
from playwright.sync_api import Locator, Page, expect, sync_playwright

from tools.form_filling import (
    FLARE,
    answer,
    choose_acm0001_and_check,
    describe_the_engine,
    go_on,
    press,
)
from tools.walkthrough_records import write_records

IMAGES = Path(__file__).parents[1] / "docs" / "images"
GHGCHECK = [sys.executable, "-m", "checker"]
WIDTH = 1100
REPORT_PAGES = (1, 2, 6)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        report_pages(folder)
        write_records(folder)
        with service(folder / "data") as address, sync_playwright() as playwright:
            expect.set_options(timeout=120_000)
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(base_url=address, viewport={"width": WIDTH, "height": 800})
            describe_the_site(page, folder)
            read_the_findings(page, folder)
            close_the_findings(page, folder)


def report_pages(folder: Path) -> None:
    subprocess.run([*GHGCHECK, "demo"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    (pdf,) = folder.glob("ghgcheck-demo/*/report/report.pdf")
    subprocess.run(["pdftoppm", "-png", "-r", "80", pdf, folder / "page"], check=True)
    files = sorted(folder.glob("page-*.png"))
    pages = [Image.open(files[number - 1]) for number in REPORT_PAGES]
    (width, height), gap = pages[0].size, 12
    sheet = Image.new("RGB", (len(pages) * (width + gap) + gap, height + 2 * gap), "#d9dee3")
    for place, one in enumerate(pages):
        sheet.paste(one, (gap + place * (width + gap), gap))
    save(sheet, "report")


@contextmanager
def service(data: Path) -> Iterator[str]:
    words = [*GHGCHECK, "serve", "--port", "0", "--data", str(data)]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.findall(r"http://[\d.:]+", server.stdout.readline())[0]
        finally:
            server.terminate()


def describe_the_site(page: Page, records: Path) -> None:
    page.goto("/")
    page.locator("#files").set_input_files(sorted((records / "round-1").iterdir()))
    picture(page, "upload", page.locator("#upload"))
    page.get_by_role("button", name="Check", exact=True).click()

    answer(page, {"Name": "Synthetic landfill", "The methodology’s scale": "Large"})
    go_on(page, "Stream flare")
    picture(page, "stream", page.get_by_label("The analyser measures"), below=190)
    answer(page, FLARE)
    go_on(page, "Stream engine")
    describe_the_engine(page)
    go_on(page, "Instruments")
    picture(page, "instruments", page.get_by_role("row", name="TT-102"))

    go_on(page, "Methodology and claim")
    choose_acm0001_and_check(page, {"Reductions claimed": "5780"})


def read_the_findings(page: Page, records: Path) -> None:
    expect(page.get_by_role("link", name="Download the PDF report")).to_be_visible()
    picture(page, "summary", page.locator(".findings"))
    page.locator(".findings a", has_text="without change").click()
    picture(page, "finding", page.locator(".zoomable"))

    page.get_by_role("link", name="Findings ").first.click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the Excel sheet").click()
    download.value.save_as(sheet := records / "replies.xlsx")
    book = openpyxl.load_workbook(sheet)
    for _, headline, _, _, reply, *_ in book.worksheets[0].iter_rows(min_row=5):
        frozen = "without change" in headline.value
        reply.value = (
            "The link to the analyser was down. Its own memory shows 50.4 % or more throughout."
            if frozen
            else "The export of the engine's log was cut short. We are sending it again."
        )
    book.save(sheet)
    page.get_by_label("Take it back").set_input_files(sheet)
    press(page, "Read the replies")
    picture(page, "replies", page.locator(".taken"))


def close_the_findings(page: Page, records: Path) -> None:
    page.get_by_role("link", name="Add or replace files").click()
    page.get_by_label("Replace engine.csv").set_input_files(records / "round-2/engine-complete.csv")
    press(page, "Check round 2")
    expect(page.get_by_role("link", name="Download the PDF report")).to_be_visible()
    picture(page, "second-round", page.locator(".since"))

    page.locator(".findings a", has_text="without change").click()
    evidence = {"name": "analyser-memory.pdf", "mimeType": "application/pdf", "buffer": b"%PDF"}
    page.get_by_label("Attach documents").set_input_files(evidence)
    closure = {
        "Verifier’s assessment": "The analyser's memory was compared with the log throughout.",
        "Verifier’s name": "Lead verifier",
        "Reason for closing": "The logged value is no higher than the true one.",
    }
    answer(page, closure)
    page.locator("#response").screenshot(path=IMAGES / "closing.png")
    save(Image.open(IMAGES / "closing.png"), "closing")
    press(page, "Save and close")
    press(page, "Write the final report")
    expect(page.get_by_role("heading", name="Since round 1")).to_be_visible()
    expect(page.get_by_text("No finding is open").first).to_be_visible()


def picture(page: Page, name: str, last: Locator, below: int = 20) -> None:
    """Save the page from its top down to `last`."""
    page.wait_for_load_state("networkidle")
    bottom = last.first.evaluate("part => part.getBoundingClientRect().bottom + scrollY")
    clip = {"x": 0, "y": 0, "width": WIDTH, "height": bottom + below}
    page.screenshot(path=IMAGES / f"{name}.png", full_page=True, clip=clip)
    save(Image.open(IMAGES / f"{name}.png"), name)


def save(image: Image.Image, name: str) -> None:
    """Save a picture with a palette, which makes its file smaller."""
    # This method keeps a rare colour, such as that of a short state in a chart.
    few = image.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    few.save(IMAGES / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
