"""Host, Origin and the token. Every request goes to 127.0.0.1: only its headers name others."""

import time

import pytest

from checker import InputError
from checker.service.settings import Settings
from checker.service.web import guard
from tests.service import serving

TOKEN = "a-token-for-the-tests"
BEARER = {"authorization": f"Bearer {TOKEN}"}


@pytest.fixture(scope="module")
def exposed(tmp_path_factory):
    """With the settings for every address."""
    settings = {"host": "0.0.0.0", "token": TOKEN, "allowed_hosts": ("checks.example",)}
    with serving.thread(tmp_path_factory.mktemp("data"), **settings) as client:
        yield client


@pytest.fixture
def stranger(exposed):
    exposed.cookies.clear()
    return exposed


@pytest.mark.parametrize(
    ("host", "status"),
    [
        *((host, 200) for host in ("localhost:8000", "LOCALHOST", "127.0.0.1", "[::1]:8000")),
        *(
            (host, 400)
            for host in ("other.example", "localhost.example", "192.0.2.1", "a@localhost")
        ),
    ],
)
def test_on_loopback_only_its_names_are_answered(service, host, status):
    for path in ("/", "/api/checks"):
        assert service.get(path, headers={"host": host}).status_code == status


@pytest.mark.parametrize(
    ("host", "status"), [("checks.example", 200), ("192.0.2.1:8000", 200), ("other.example", 400)]
)
def test_elsewhere_addresses_and_allowed_names_are_answered(stranger, host, status):
    assert stranger.get("/api/checks", headers=BEARER | {"host": host}).status_code == status


def test_another_sites_page_can_change_nothing(idle):
    id = idle.start({"project.yaml": b"x"})
    for headers in (
        {"origin": "http://other.example"},
        {"origin": "http://127.0.0.1"},  # another port
        {"origin": "null"},
        {"sec-fetch-site": "cross-site"},
    ):
        assert idle.post("/examples/landfill", headers=headers).status_code == 403
        assert idle.delete(f"/api/checks/{id}", headers=headers).status_code == 403
    assert [check["id"] for check in idle.get("/api/checks").json()] == [id]
    assert idle.delete(f"/api/checks/{id}", headers={"origin": idle.address}).status_code == 204


@pytest.mark.parametrize(
    "keys",
    [
        *({"host": host} for host in ("0.0.0.0", "::", "", "192.0.2.1", "checks.example")),
        {"allowed_hosts": ("checks.example",)},
        {"token": "short"},
        {"token": ""},
    ],
)
def test_beyond_loopback_it_does_not_start_without_a_good_token(keys):
    with pytest.raises(InputError, match="token"):
        Settings(**keys)


def test_every_route_needs_the_token(stranger):
    id = stranger.post("/api/checks", files={"files": b"x"}, headers=BEARER).json()["id"]
    check = f"/checks/{id}"
    pages = ["/", "/checks", check, f"{check}/findings", f"{check}/form", "/docs", "/standards"]
    for method, path in [
        *(("GET", path) for path in (*pages, "/openapi.json", "/api/checks", f"/api{check}")),
        *(("POST", path) for path in ("/api/checks", "/examples/landfill", f"{check}/delete")),
        ("GET", f"/api{check}/report.pdf"),
        ("DELETE", f"/api{check}"),
    ]:
        for headers in ({}, {"authorization": "Bearer wrong"}, {"cookie": f"{guard.COOKIE}=9.0"}):
            assert stranger.request(method, path, headers=headers).status_code == 401, path
    assert stranger.get(f"/api{check}", headers=BEARER).json()["status"] == "queued"
    assert stranger.get("/healthz").json() == {"status": "ok"}


def test_a_person_signs_in_and_out(stranger):
    assert 'name="onward" value="/checks"' in stranger.get("/checks").text
    assert stranger.post("/sign-in", data={"token": "ผิด"}).status_code == 401
    response = stranger.post("/sign-in", data={"token": TOKEN, "onward": "/checks"})
    assert response.headers["location"] == "/checks"
    assert "HttpOnly" in response.headers["set-cookie"]
    assert TOKEN not in response.headers["set-cookie"]
    assert stranger.get("/checks").status_code == 200
    stranger.post("/sign-out")
    assert stranger.get("/checks").status_code == 401


@pytest.mark.parametrize("onward", ["//other.example", "http://other.example", "/\\other.example"])
def test_signing_in_never_leads_to_another_site(stranger, onward):
    response = stranger.post("/sign-in", data={"token": TOKEN, "onward": onward})
    assert response.headers["location"] == "/"


def test_a_session_ends(stranger, monkeypatch):
    with monkeypatch.context() as patch:
        past = time.time() - guard.SESSION_SECONDS - 1
        patch.setattr(time, "time", lambda: past)
        stale = guard.new_session(TOKEN)
    for session, status in [
        (stale, 401),
        (guard.new_session("old"), 401),
        (guard.new_session(TOKEN), 200),
    ]:
        headers = {"cookie": f"{guard.COOKIE}={session}"}
        assert stranger.get("/", headers=headers).status_code == status
