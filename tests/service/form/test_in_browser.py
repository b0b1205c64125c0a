"""The form in a real Chromium."""

import re

import pytest
from playwright.sync_api import expect

from checker.bundled import EXAMPLES
from tests.service.form import landfill
from tests.service.serving import files_in
from tests.support.site import HOURLY_T
from tools.form_filling import (
    FLARE,
    answer,
    choose_acm0001_and_check,
    describe_the_engine,
    go_on,
    press,
)

pytestmark = pytest.mark.slow


def open_form(page, service, files, step=""):
    page.goto(f"/checks/{service.check(files)['id']}/form{step}")


def test_from_raw_logs_and_a_register_to_compliant_reductions(page, service):
    page.goto("/")
    with page.expect_file_chooser() as chooser:
        press(page, "Choose files")
    files = landfill.files().items()
    chooser.value.set_files([{"name": n, "mimeType": "", "buffer": b} for n, b in files])
    page.get_by_role("button", name="Check", exact=True).click()

    expect(page.get_by_role("row", name="calibrations.xlsx")).to_contain_text("register")
    answer(page, {"Name": "Synthetic landfill", "The methodology’s scale": "Large"})
    go_on(page, "Stream flare")
    answer(page, FLARE)
    go_on(page, "Stream engine-1")
    describe_the_engine(page)
    go_on(page, "Stream engine-2")
    press(page, "Answer as for engine-1")
    go_on(page, "Instruments")
    expect(page.get_by_role("row", name="FT-301")).to_contain_text("engine-2")
    go_on(page, "Methodology and claim")
    choose_acm0001_and_check(page)

    expect(page.get_by_role("heading", name="Compliant", exact=True)).to_be_visible()
    # ACM0001: the cover would have oxidised 10 % of the captured methane. By TOOL06's default the
    # flare lets 10 % of its share through.
    captured, flared = (HOURLY_T * landfill.HOURS * flow / 1000 for flow in (1500, 400))
    result = service.result(page.url.rpartition("/")[2])
    reductions = result["reductions"]["reductions_t"]
    assert reductions == pytest.approx(28 * 0.9 * (captured - 0.1 * flared), rel=1e-3)
    expect(page.get_by_role("main")).to_contain_text("tCO2e")

    page.go_back()
    expect(page.get_by_label("Global warming potential of CH4")).to_have_value("28")


def test_what_is_being_typed_outlives_a_reload_and_back(page, service):
    open_form(page, service, {"flare.csv": landfill.log("engine1")})
    page.get_by_label("Client").press_sequentially("Half a na")
    page.reload()
    expect(page.get_by_label("Client")).to_have_value("Half a na")
    expect(page.get_by_role("status")).to_have_text("Saved")
    page.get_by_label("Report number").press_sequentially("R-7")
    page.get_by_role("link", name="Standards").click()
    page.go_back()
    expect(page.get_by_label("Report number")).to_have_value("R-7")


def test_an_answer_that_is_given_before_the_script_arrives_is_kept(page, service):
    id, held = service.check({"flare.csv": landfill.log("engine1")})["id"], []
    page.route("**/form.js*", lambda route: held.append(route), times=1)
    with page.expect_request("**/form.js*"):
        page.goto(f"/checks/{id}/form", wait_until="commit")
    answer(page, {"Client": "Early", "The methodology’s scale": "Small"})
    held[0].continue_()
    expect(page.get_by_role("status")).to_have_text("Saved")
    page.reload()
    expect(page.get_by_label("Client")).to_have_value("Early")
    expect(page.get_by_label("The methodology’s scale")).to_have_value("small")


def test_saving_one_field_does_not_disturb_typing_in_the_next(page, service):
    open_form(page, service, {"flare.csv": landfill.log("engine1")})
    page.get_by_label("Client").click()
    answers = {"Client": "One", "Verifying body": "Two and three", "Report number": "Four five six"}
    for typed in answers.values():
        page.keyboard.type(typed, delay=40)
        page.keyboard.press("Tab")
    expect(page.get_by_role("status")).to_have_text("Saved")
    expect(page.get_by_label("Revision")).to_be_focused()
    page.reload()
    for label, typed in answers.items():
        expect(page.get_by_label(label)).to_have_value(typed)


def test_faults_are_listed_together_and_lead_to_their_fields(page, service):
    files = files_in(EXAMPLES / "meter-swap")
    text = files["project.yaml"].replace(b"hold: 1 h", b"hold: 1").replace(b"2021-01-10", b"soon")
    open_form(page, service, files | {"project.yaml": text})
    press(page, "Check now")
    expect(page.get_by_text("2 answers to give or correct")).to_be_visible()
    expect(page.get_by_label("Last day")).to_have_attribute("aria-invalid", "true")
    page.get_by_role("link", name="Each reading stands for up to").click()
    expect(page.locator(":focus")).to_have_value("1")
    expect(page.locator(":focus")).to_have_accessible_description(re.compile("has no unit"))
    page.keyboard.press("End")
    page.keyboard.type(" h\n")
    expect(page.get_by_text("1 answer to give or correct")).to_be_visible()


def test_a_register_is_uploaded_on_the_instruments_page(page, service):
    open_form(page, service, {"flare.csv": landfill.log("engine1")}, "/instruments")
    register = {"name": "r.xlsx", "mimeType": "", "buffer": landfill.register()}
    page.get_by_label("Upload a register").set_input_files(register)
    expect(page.get_by_role("row", name="FT-201")).to_contain_text("2025-02-17")


def test_no_step_is_wider_than_a_narrow_window(page, service):
    page.set_viewport_size({"width": 340, "height": 700})
    id = service.check(files_in(EXAMPLES / "landfill-credits"))["id"]
    for step in service.get(f"/api/checks/{id}/form").json()["steps"]:
        page.goto(f"/checks/{id}/form/{step['id']}")
        page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
        assert page.evaluate("document.documentElement.scrollWidth") <= 340, step["id"]
