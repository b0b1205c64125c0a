"""Fill in the service's form in a browser, for the manual's pictures and for the tests."""

from playwright.sync_api import Locator, Page, expect

# The answers for a synthetic landfill, by the labels of their fields.
FLARE = {
    "Source": "Landfill gas",
    "Its tonnes count towards": "The baseline",
    "Measurement option": "A: volume of dry gas",
    "The analyser measures": "Dry gas",
    "The site’s air pressure": "1004",
    "Its efficiency comes from": "TOOL06, minute by minute",
    "Type of flare": "Enclosed",
    "Lowest temperature": "850",
    "Highest temperature": "1200",
    "Lowest flow": "100",
    "Highest flow": "900",
}
_ACM0001 = {
    "Global warming potential of CH4": "28",
    "What the law or a contract required the landfill to do with its gas": "None",
    "What is known of a system that destroyed gas before the project": "None",
    "Electricity that the project drew from the grid": "0",
}


def press(scope: Page | Locator, label: str) -> None:
    scope.get_by_role("button", name=label).first.click()


def answer(page: Page, answers: dict[str, str]) -> None:
    for label, value in answers.items():
        field = page.get_by_label(label, exact=True)
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(label=value)
        else:
            field.fill(value)
            field.blur()


def go_on(page: Page, heading: str) -> None:
    press(page, "Next")
    expect(page.get_by_role("heading", name=heading, level=1)).to_be_visible()


def describe_the_engine(page: Page) -> None:
    press(page, "Answer as for flare")
    expect(page.get_by_label("Source")).to_have_value("landfill_gas")
    answer(page, {"Share of the gas that it destroys": "100"})


def choose_acm0001_and_check(page: Page, further_answers: dict[str, str] | None = None) -> None:
    page.get_by_label("Methodology", exact=True).select_option("cdm-acm0001-v19")
    answer(page, _ACM0001 | (further_answers or {}))
    press(page.get_by_role("group", name="Fossil fuel"), "There is none")
    page.get_by_role("button", name="Check", exact=True).click()
