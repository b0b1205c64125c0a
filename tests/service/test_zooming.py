"""Zooming the readings in a real Chromium."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def _shown(page):
    return page.locator("#readings [role=status]")


def _over_day(page, day):
    """Return the point over a time of the 16 days of the troubled site, such as 13.5."""
    box = page.locator(".axis").bounding_box()
    return box["x"] + box["width"] * day / 16, box["y"] + 50


def test_drag_to_zoom_read_a_value_and_go_back(page, troubled):
    page.goto(f"{troubled}/readings")
    expect(_shown(page)).to_contain_text("384 intervals")
    page.mouse.move(*_over_day(page, 12.02))
    expect(page.locator(".tip")).to_contain_text("2025-03-13 00:00")
    expect(page.locator(".tip")).to_contain_text("Flow: 1,000 Nm3/h")
    page.mouse.down()
    page.mouse.move(*_over_day(page, 15.99))
    page.mouse.up()
    expect(_shown(page)).to_contain_text("2025-03-13 to 2025-03-16, 96 intervals")
    page.reload()  # the address holds the span, so it can be sent to a colleague
    expect(_shown(page)).to_contain_text("96 intervals")
    page.get_by_role("link", name="Zoom in").click()
    expect(_shown(page)).to_contain_text("2025-03-14 12:00 to 2025-03-15 12:00")
    page.keyboard.press("Enter")  # the focus has stayed on the link
    expect(_shown(page)).to_contain_text("10 intervals")
    expect(page.get_by_role("link", name="Zoom in")).to_be_disabled()
    page.go_back()
    expect(_shown(page)).to_contain_text("24 intervals")
    page.locator(".lanes .NOTE .lane a").click()
    expect(page.get_by_role("heading", name="no device shown to be running")).to_be_visible()


def test_the_readings_zoom_without_scripts(browser, service, troubled):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{service.address}{troubled}/readings")
        page.get_by_label("From", exact=True).fill("2025-03-15T00:00")
        page.get_by_role("button", name="Show").click()
        expect(_shown(page)).to_contain_text("2025-03-15 to 2025-03-16")
        page.get_by_role("link", name="Earlier").click()
        expect(_shown(page)).to_contain_text("2025-03-14 to 2025-03-15")


@pytest.mark.parametrize("width", [340, 700, 1200])
def test_a_chart_fits_the_window_and_its_text_can_be_read(page, troubled, width):
    page.set_viewport_size({"width": width, "height": 800})
    for tab in ("/readings", "/calculation"):
        page.goto(troubled + tab)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        chart = page.locator("svg.chart:visible").first
        size = chart.evaluate("svg => svg.getAttribute('font-size') * svg.getScreenCTM().a")
        assert 9 <= size <= 17, tab
