"""The short form that writes a project file for someone who has only logs."""

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import FileResponse
from pydantic import BaseModel

from checker.calculations.mass_flow.tables import MASS_FLOW
from checker.draft import Draft, project_text
from checker.service.files import share
from checker.service.jobs.models import Job, Options
from checker.service.jobs.store import Store
from checker.service.web import answers
from checker.service.web.checks import to_check
from checker.service.web.needs import Fields, TheJob, TheStore, standards
from checker.service.web.rendering import render

_PROJECT = "project.yaml"

router = APIRouter(prefix="/checks/{id}")


class _Form(BaseModel):
    """form.json: it lets the answers be changed later."""

    draft: Draft
    fields: dict[str, str]


def _form_of(job: Job) -> _Form:
    if job.folder.form.is_file():
        return _Form.model_validate_json(job.folder.form.read_bytes())
    if not job.needs_answers:
        raise HTTPException(404, "This check came with a project file of its own.")
    draft = Draft.model_validate_json(job.folder.draft.read_bytes())
    fields = answers.prefilled(draft) | ({"standard": job.standard} if job.standard else {})
    return _Form(draft=draft, fields=fields)


def _show(request: Request, job: Job, form: _Form, faults: dict[str, str]) -> Response:
    packs = [(id, p.text.title) for id, p in standards().items() if p.calculation is MASS_FLOW]
    return render(
        request,
        "form",
        400 if faults else 200,
        job=job,
        draft=form.draft,
        fields=form.fields,
        faults=faults,
        guesses=answers.guesses(form.draft),
        units=answers.units(form.draft),
        packs=packs,
    )


@router.get("/form")
def ask(request: Request, job: TheJob) -> Response:
    return _show(request, job, _form_of(job), {})


@router.post("/form")
def answer(request: Request, job: TheJob, fields: Fields, store: TheStore) -> Response:
    form = _Form(draft=_form_of(job).draft, fields=fields)
    reading = answers.Reading(form.draft, fields)
    if reading.faults:
        return _show(request, job, form, reading.faults)
    return to_check(_queue(job, form, project_text(form.draft, reading.answers), store))


def _queue(logs: Job, form: _Form, project: str, store: Store) -> str:
    with store.receiving() as arrival:
        share(logs.folder.upload, arrival.folder.upload)
        path = arrival.folder.upload / _PROJECT
        path.unlink(missing_ok=True)  # it may be a link to the earlier check's
        path.write_text(project, encoding="utf-8", newline="\n")
        arrival.folder.form.write_text(form.model_dump_json(), encoding="utf-8")
        arrival.name, arrival.options = form.fields["name"], Options(workbook=logs.workbook)
    return arrival.id


@router.get(f"/{_PROJECT}")
def project_file(job: TheJob) -> FileResponse:
    if not job.folder.form.is_file():
        raise HTTPException(404, "The form did not write this check's project file.")
    path = job.folder.upload / _PROJECT
    return FileResponse(path, media_type="application/yaml", filename=_PROJECT)
