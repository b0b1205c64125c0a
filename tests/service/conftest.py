from datetime import datetime

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.service import serving
from tests.support.programs import program
from tests.support.site import Site

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser")
    expect.set_options(timeout=serving.PATIENCE * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*QUIET, "--disable-quic"])


@pytest.fixture
def page(browser, service):
    """It fails the test on an error in a script, or a request to anywhere else."""
    page, faults = browser.new_page(base_url=service.address), []
    page.set_default_timeout(serving.PATIENCE * 1000)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    page.on("request", lambda r: r.url.startswith(service.address) or faults.append(r.url))
    yield page
    page.close()
    assert faults == []


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    """The real command, with its workers, shared by the tests that leave it as it is."""
    with serving.process(tmp_path_factory.mktemp("data")) as client:
        yield client


@pytest.fixture
def idle(tmp_path_factory):
    """A service of the test's own, with no workers."""
    with serving.thread(tmp_path_factory.mktemp("data"), upload_mb=1, queue=3) as client:
        yield client


@pytest.fixture(scope="session")
def troubled(service, tmp_path_factory):
    """The address of a finished check with markup in its names, and these findings.

    CAR: the claim is too high.
    CL: the flare's efficiency is above the default.
    FAR: methane reads 250 % at 03:00 on each of 12 days, which are rows 5, 29, 53 and so on.
    NOTE: the flare is out for 30 h from 14 March, which are rows 314 to 343.
    """
    site = Site(tmp_path_factory.mktemp("troubled"), days=16)
    site.change({"project.name": "<script>alert(1)</script>", "stream.id": "<i>line</i>"})
    site.change({"stream.claimed": {"mass": "200 t"}, "flare.efficiency": "95 %"})
    site.write("remark", "<b>checked</b>")
    for day in range(1, 13):
        site.write("ch4", 250, at=datetime(2025, 3, day, 3), hours=1)
    site.write("flame", 0, at="2025-03-14", hours=30)
    id = service.start(serving.files_of(site))
    service.result(id)
    return f"/checks/{id}"
