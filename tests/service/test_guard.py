"""Host, Origin and the token. Every request goes to 127.0.0.1: only its headers name others."""

import importlib
import pkgutil
import re
import time

import pytest
from fastapi import APIRouter, Request
from fastapi.routing import APIRoute

import checker.service
from checker import InputError
from checker.service.settings import Settings
from checker.service.web import guard
from tests.service import serving

pytestmark = pytest.mark.slow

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


def _routes(check, finding="CAR-000000"):
    """Every method and path that the service has, with these ids in the paths."""
    routers = {
        id(router): router
        for module in pkgutil.walk_packages(checker.service.__path__, "checker.service.")
        for router in vars(importlib.import_module(module.name)).values()
        if isinstance(router, APIRouter)
    }
    values = {"id": check, "project": check, "finding": finding, "step": "project"}
    found = {
        (method, re.sub(r"{(\w+)[^}]*}", lambda name: values.get(name[1], "x"), route.path))
        for router in routers.values()
        for route in router.routes
        if isinstance(route, APIRoute)  # the others are routers within it, which are found too
        for method in route.methods
    }
    assert {("PATCH", f"/api/checks/{check}/form"), ("GET", f"/checks/{check}/readings")} < found
    return [*sorted(found), ("GET", "/openapi.json")]


def test_every_route_is_behind_the_token_and_the_guards(stranger):
    check = stranger.post("/api/checks", files={"files": b"x"}, headers=BEARER).json()["id"]
    for method, path in _routes(check):
        is_open = path in ("/healthz", "/sign-in", "/static/x")
        for headers, status in [
            ({}, 401),
            ({"authorization": "Bearer wrong"}, 401),
            ({"cookie": f"{guard.COOKIE}=9.0"}, 401),
            (BEARER | {"host": "other.example"}, 400),
            (BEARER | {"origin": "http://other.example"}, 403),
        ]:
            if status != 401 or not is_open:
                response = stranger.request(method, path, headers=headers)
                assert response.status_code == status, (method, path)
                assert response.headers["x-content-type-options"] == "nosniff"
    assert stranger.get(f"/api/checks/{check}", headers=BEARER).json()["status"] == "queued"
    assert stranger.get("/healthz").json() == {"status": "ok"}


def test_no_route_reads_a_body_without_a_limit(tmp_path, site, monkeypatch):
    """Each route either leaves the body unread, or stops soon after its limit."""
    read, stream = [], Request.stream

    async def counted(request):
        async for chunk in stream(request):
            read.append(len(chunk))
            yield chunk

    head = b'--b\r\nContent-Disposition: form-data; name="files"; filename="a.csv"\r\n\r\n'
    headers = {"content-type": "multipart/form-data; boundary=b"}
    with serving.thread(tmp_path / "data", workers=1, upload_mb=1) as service:
        check = service.start(serving.files_of(site.change({"stream.claimed": {"mass": "99 t"}})))
        finding = service.result(check)["numbered_findings"][0]["id"]
        monkeypatch.setattr(Request, "stream", counted)
        routes = [route for route in _routes(check, finding) if route[0] != "GET"]
        # Those that take no body and succeed go last, since they end the check's turn.
        last = ("/report", "/check", "/delete", check)
        for method, path in sorted(routes, key=lambda route: route[1].endswith(last)):
            read.clear()
            body = iter([head, *[b"0" * 100_000] * 60])  # 6 MB, whose length is not declared
            response = service.request(method, path, content=body, headers=headers)
            assert sum(read) < 3_000_000, (method, path)
            assert response.status_code == 413 or (not read and response.status_code < 500), path
        assert not list(service.data.glob("scratch/*"))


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
