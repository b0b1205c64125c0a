"""What every request must pass: its Host, its Origin and, where there is one, the token."""

import hmac
import ipaddress
import re
import socket
import time

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from checker.service.settings import Settings, is_loopback
from checker.service.web.errors import explain

COOKIE = "ghgcheck-session"
SESSION_SECONDS = 12 * 3600
_OPEN = re.compile(r"/healthz|/sign-in|/static/[\w.-]+")
_HOST = re.compile(r"(?:\[(?P<ipv6>[0-9a-f:.]+)\]|(?P<name>[\w.-]+))(?::\d+)?")
_HEADERS = {
    # The charts are SVG with styles of their own. Scripts come from our one file alone.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
        "font-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; "
        "base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app, self._token = app, settings.token
        self._exposed = not is_loopback(settings.host)
        own = [settings.host, socket.gethostname()] if self._exposed else []
        self._names = {name.lower() for name in (*own, *settings.allowed_hosts)}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        answer = self._app
        if scope["type"] == "http" and (objection := self._objection(Request(scope))):
            answer = explain(Request(scope), objection)
        await answer(scope, receive, send_with_headers)

    def _objection(self, request: Request) -> HTTPException | None:
        host = request.headers.get("host", "").lower()
        if not self._answers_to(host):
            return HTTPException(
                400, "This service does not answer to that name. It can be added with --allow-host."
            )
        if _from_another_site(request, host):
            return HTTPException(403, "Another site's page cannot use this service.")
        if self._token and not (
            _OPEN.fullmatch(request.scope["path"]) or _admit(request, self._token)
        ):
            return HTTPException(
                401,
                "This service needs its token, as 'Authorization: Bearer TOKEN'.",
                {"WWW-Authenticate": "Bearer"},
            )
        return None

    def _answers_to(self, host: str) -> bool:
        """Another site can point a name of its own at this machine. It cannot do so by number."""
        if not (found := _HOST.fullmatch(host)):
            return False
        name = found["ipv6"] or found["name"]
        return is_loopback(name) or name in self._names or (self._exposed and _is_address(name))


def _is_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True


def _from_another_site(request: Request, host: str) -> bool:
    if origin := request.headers.get("origin"):
        return origin.lower() not in (f"http://{host}", f"https://{host}")
    changes = request.method not in ("GET", "HEAD")
    return changes and request.headers.get("sec-fetch-site") in ("cross-site", "same-site")


def _admit(request: Request, token: str) -> bool:
    scheme, _, offered = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() == "bearer":
        return same(offered.strip(), token)
    cookie = request.cookies.get(COOKIE, "")
    until = cookie.partition(".")[0]
    return same(cookie, _session(token, until)) and time.time() < int(until)


def new_session(token: str) -> str:
    """A cookie's value. It does not give the token away, and ends if the token is changed."""
    return _session(token, str(int(time.time()) + SESSION_SECONDS))


def _session(token: str, until: str) -> str:
    return f"{until}.{hmac.new(token.encode(), until.encode(), 'sha256').hexdigest()}"


def same(offered: str, secret: str) -> bool:
    return hmac.compare_digest(offered.encode(), secret.encode())
