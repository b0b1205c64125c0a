"""The form's pages. Each POST is answered with a redirect, so that Back and reloading are safe."""

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import RedirectResponse
from starlette.concurrency import run_in_threadpool

from checker.errors import InputError
from checker.service.form.parts import Change, Changes, Form
from checker.service.form.session import Session, TheSession
from checker.service.jobs.store import OvertakenError, QueueFullError
from checker.service.web.errors import _as_problem as as_problem
from checker.service.web.needs import Fields
from checker.service.web.rendering import render

_NOT_ANSWERS = ("edition", "revision", "go", "press")

router = APIRouter(prefix="/checks/{id}/form")


def _go(session: Session, step: str) -> Response:
    return RedirectResponse(f"/checks/{session.job.id}/form/{step}", 303)


def _page(
    request: Request, session: Session, form: Form, id: str, notice: str = "", status: int = 200
) -> Response:
    ids = [step.id for step in form.steps]
    index = ids.index(id) if id in ids else 0
    onward = [step for step in form.steps[index + 1 :] if step.id != "file"]
    return render(
        request,
        "form/step",
        status,
        address=f"/checks/{session.job.id}/form",
        form=form,
        step=form.steps[index],
        following=onward[0] if onward else None,
        listing="faults" in request.query_params,
        notice=notice,
    )


@router.get("")
def first_step(request: Request, session: TheSession) -> Response:
    return step(request, session, "")


@router.get("/{step}")
def step(request: Request, session: TheSession, step: str) -> Response:
    form, later = session.show(), session.later
    if later and not later.pending and not form.changed:
        return RedirectResponse(f"/checks/{later.id}/form/{step}".rstrip("/"), 303)
    if not step and form.tried and (faults := form.refusal or form.faults):
        step = faults[0].step
    return _page(request, session, form, step)


@router.post("/{step}")
def save(request: Request, session: TheSession, step: str, fields: Fields) -> Response:
    changes = _changes_in(fields)
    try:
        if not session.change(changes, as_page=True):
            return _page(request, session, session.show(), step, _not_saved(changes), 409)
        if fields.get("go") == "check":
            return _check(session.at_latest())
    except (InputError, HTTPException, OvertakenError, QueueFullError) as error:
        return _objection(request, session, step, error)
    if fields.get("press") == "add:/streams":
        streams = [each.id for each in session.show().steps if each.id.startswith("stream-")]
        return _go(session, streams[-1])
    return _go(session, fields.get("go") or step)


def _objection(request: Request, session: Session, step: str, error: Exception) -> Response:
    problem = as_problem(error)
    return _page(request, session, session.show(), step, problem.detail, problem.status_code)


def _check(session: Session) -> Response:
    started = session.check()
    if isinstance(started, Form):
        return _go(session, f"{started.faults[0].step}?faults")
    return RedirectResponse(f"/checks/{started}", 303)


def _changes_in(fields: dict[str, str]) -> Changes:
    """Read a posted page. A ticked box comes under its field's name, with # and its number."""
    values: dict[str, str] = {}
    for name, value in fields.items():
        own, _, number = name.rpartition("#")
        if number.isdecimal() and own in values:
            values[own] = f"{values[own]}\n{value}".lstrip("\n")
        elif name not in _NOT_ANSWERS:
            values[name] = value
    changes = [Change(name=name, value=value) for name, value in values.items()]
    if pressed := fields.get("press"):
        changes.append(Change(name=pressed))
    edition = fields.get("edition", "")
    return Changes(
        changes=changes,
        edition=int(edition) if edition.isdecimal() and len(edition) < 10 else None,
        revision=fields.get("revision"),
    )


def _not_saved(sent: Changes) -> str:
    typed = "".join(f"\n{change.value}" for change in sent.changes if change.value)
    return (
        "The form was changed in another window, so your last change was not made. This is the "
        "form as it is now." + (f" You had entered:{typed}" if typed else "")
    )


@router.post("/{step}/files")
async def add_files(request: Request, session: TheSession, step: str) -> Response:
    try:
        await session.add_files(request)
    except (InputError, HTTPException) as error:
        return await run_in_threadpool(_objection, request, session, step, error)
    return _go(session, step)
