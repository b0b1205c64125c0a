"""The form's routes, with the two that take flat answers and give out a checked project file."""

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import FileResponse
from pydantic import BaseModel

from checker.draft import Draft, project_text
from checker.errors import InputError
from checker.report import formats
from checker.service.files import share
from checker.service.form import pages, short_form
from checker.service.form.workspace import USUAL_NAME, replace_file
from checker.service.jobs.models import Job, Options
from checker.service.web.checks import to_check
from checker.service.web.needs import Fields, TheFiles, TheJob, TheStore

router = APIRouter()
router.include_router(pages.router)


class _Sent(BaseModel):
    """form.json, which marks a check that a form sent."""

    draft: Draft | None = None  # the survey for which flat answers were given


def _draft_of(job: Job) -> Draft:
    if job.folder.draft.is_file():
        return Draft.model_validate_json(job.folder.draft.read_bytes())
    kept = job.folder.form
    if kept.is_file() and (draft := _Sent.model_validate_json(kept.read_bytes()).draft):
        return draft
    raise HTTPException(404, "This check came with a project file of its own.")


@router.post("/checks/{id}/form")
def answer_for_one_stream(
    job: TheJob, files: TheFiles, fields: Fields, store: TheStore
) -> Response:
    reading = short_form.Reading(draft := _draft_of(job), fields)
    if faults := reading.faults:
        listed = " ".join(f"{name}: {fault}" for name, fault in faults.items())
        raise InputError(f"{formats.count(len(faults), 'answer')} to correct. {listed}")
    with store.receiving(after=None if store.is_overtaken(job) else job) as arrival:
        share(files.root, arrival.folder.upload)
        text = project_text(draft, reading.answers)
        replace_file(arrival.folder.upload / USUAL_NAME, text.encode())
        arrival.folder.form.write_text(_Sent(draft=draft).model_dump_json(), encoding="utf-8")
        arrival.name, arrival.options = fields["name"], Options(workbook=job.workbook)
    return to_check(arrival.id)


@router.get(f"/checks/{{id}}/{USUAL_NAME}")
def project_file(files: TheFiles) -> FileResponse:
    if not files.project:
        raise HTTPException(404, "This check has no project file.")
    return FileResponse(files.project, media_type="application/yaml", filename=USUAL_NAME)
