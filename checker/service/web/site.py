"""What surrounds the pages: their static files, and signing in."""

import re
from pathlib import Path

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import FileResponse, RedirectResponse

from checker.report import fonts
from checker.service.web.guard import COOKIE, SESSION_SECONDS, new_session, same
from checker.service.web.needs import Fields, TheSettings
from checker.service.web.rendering import render

_STATIC = {
    path.name: path
    for path in (*(Path(__file__).parents[1] / "static").iterdir(), *fonts.FILES.values())
}
# Windows takes these from its registry, where they are often wrong.
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".ttf": "font/ttf"}
_OWN_PAGE = re.compile(r"(/[\w.-]+)+", re.ASCII)

router = APIRouter()


@router.get("/static/{name}")
def static_file(name: str) -> FileResponse:
    if not (path := _STATIC.get(name)):
        raise HTTPException(404)
    headers = {"Cache-Control": "max-age=3600"}
    return FileResponse(path, media_type=_TYPES.get(path.suffix), headers=headers)


@router.get("/sign-in")
def front_door() -> Response:
    """The guard shows the form in place of any page that needs it."""
    return RedirectResponse("/", 303)


@router.post("/sign-in")
def sign_in(request: Request, fields: Fields, settings: TheSettings) -> Response:
    onward = fields.get("onward", "")
    onward = onward if _OWN_PAGE.fullmatch(onward) else "/"
    response = RedirectResponse(onward, 303)
    if settings.token:
        if not same(fields.get("token", "").strip(), settings.token):
            return render(request, "sign-in", 401, onward=onward, wrong=True)
        secure = request.url.scheme == "https"
        session = new_session(settings.token)
        response.set_cookie(COOKIE, session, SESSION_SECONDS, secure=secure, httponly=True)
    return response


@router.post("/sign-out")
def sign_out() -> Response:
    response = RedirectResponse("/", 303)
    response.delete_cookie(COOKIE)
    return response
