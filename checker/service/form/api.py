"""The form in the HTTP API."""

from typing import Any

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel, ValidationError
from starlette.concurrency import run_in_threadpool

from checker.errors import InputError
from checker.project.document import text_of
from checker.service.form.editing import TEXT
from checker.service.form.parts import Change, Changes, Fault, Form
from checker.service.form.session import TheSession
from checker.service.form.workspace import USUAL_NAME
from checker.service.web.needs import Body

router = APIRouter(prefix="/api/checks/{id}/form", tags=["The form"])
_YAML = "application/yaml"


class Started(BaseModel):
    id: str


class Unready(BaseModel):
    detail: str
    faults: list[Fault]


def _body(kind: str, schema: dict[str, Any]) -> dict[str, Any]:
    return {"requestBody": {"required": True, "content": {kind: {"schema": schema}}}}


_CHANGES = Changes.model_json_schema()
_CHANGES["properties"]["changes"]["items"] = _CHANGES.pop("$defs")["Change"]
_FILES = {"type": "array", "items": {"type": "string", "format": "binary"}}


@router.get("", summary="Read the form")
def read_form(session: TheSession) -> Form:
    """Every field with its value, its choices and its faults. It is drafted on first use."""
    return session.show()


@router.patch(
    "", summary="Answer fields and press buttons", openapi_extra=_body("application/json", _CHANGES)
)
def change_form(session: TheSession, body: Body) -> Form:
    """All the changes are made, or none is. A faulty value is kept, and listed under `faults`."""
    try:
        changes = Changes.model_validate_json(body)
    except ValidationError as error:
        first = error.errors()[0]
        where = ".".join(map(str, first["loc"])) or "The body"
        raise InputError(f"{where}: {first['msg']}.") from None
    if not session.change(changes):
        raise HTTPException(409, "The form has changed since that edition. Read it again.")
    return session.show()


@router.post(
    "/files",
    summary="Add files to the form",
    openapi_extra=_body("multipart/form-data", {"type": "object", "properties": {"files": _FILES}}),
)
async def add_form_files(request: Request, session: TheSession) -> Form:
    """Each replaces any file of the same name. A first calibration register is taken into use."""
    await session.add_files(request)
    return await run_in_threadpool(session.show)


@router.get(f"/{USUAL_NAME}", summary="Download the form's project file", response_class=Response)
def read_form_file(session: TheSession) -> Response:
    """The project file as the form has it now, with changes that no check has had."""
    session.show()
    headers = {"Content-Disposition": f'attachment; filename="{USUAL_NAME}"'}
    return Response(session.workspace.file.read_bytes(), headers=headers, media_type=_YAML)


@router.put(
    f"/{USUAL_NAME}",
    summary="Replace the form's project file",
    openapi_extra=_body(_YAML, {"type": "string"}),
)
def replace_form_file(session: TheSession, body: Body) -> Form:
    """The body is the whole file."""
    session.change(Changes(changes=[Change(name=TEXT, value=session.reader.call(text_of, body))]))
    return session.show()


@router.post(
    "/check",
    summary="Check what the form describes",
    status_code=202,
    response_model=Started,
    responses={400: {"model": Unready, "description": "The form has faults."}},
)
def check_form(session: TheSession) -> Response:
    """Starts the project's next check, whose id is returned."""
    started = session.at_latest().check()
    if isinstance(started, Form):
        unready = Unready(detail="The form has faults to correct first.", faults=started.faults)
        return JSONResponse(unready.model_dump(), 400)
    return JSONResponse({"id": started}, 202, {"Location": f"/api/checks/{started}"})
