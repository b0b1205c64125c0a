"""The HTTP API. Its routes and fields are released: add to them, and change none."""

from datetime import datetime
from pathlib import PurePath
from typing import Annotated, Any, Literal

from fastapi import APIRouter, HTTPException, Path, Query, Request, Response
from fastapi.responses import FileResponse
from pydantic import BaseModel, Field

from checker.output_record import NAMES, is_check_output
from checker.report.digest import Headline
from checker.result import Result
from checker.result.findings import Verdict
from checker.service.jobs.models import Job, Status
from checker.service.rounds.record import Outline
from checker.service.web.intake import take_upload
from checker.service.web.needs import DoneJob, TheJob, TheSettings, TheStore, standards

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_TYPES = {
    ".pdf": "application/pdf",
    ".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    ".html": "text/html",
    ".json": "application/json",
    ".csv": "text/csv",
    ".xlsx": XLSX,
}
# The report holds its own styles and fonts, and has no need of anything else.
_REPORT_POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; font-src data:"
_UPLOAD = {
    "type": "object",
    "required": ["files"],
    "properties": {
        "files": {
            "type": "array",
            "items": {"type": "string", "format": "binary"},
            "description": "One zip, or the project file and its data. A file's name may hold "
            "its folders, as in logs/january.csv.",
        },
        "standard": {
            "type": "string",
            "description": "A pack to use in place of the project's own: a built-in one's id, or "
            "the path from the project file to an uploaded one.",
        },
        "workbook": {"type": "boolean", "description": "Also write audit.xlsx."},
    },
}


class Problem(BaseModel):
    """The body of every answer whose status is 400 or more."""

    detail: str = Field(description="What is wrong, and what to do.")


class Accepted(BaseModel):
    """An upload that is in the queue."""

    id: str = Field(description="The new check's id.")


class Check(BaseModel):
    """One upload, and what became of it."""

    id: str = Field(description="Its place under /api/checks.")
    project: str = Field(description="Its project's place under /api/projects.")
    round: int = Field(description="Counted from 1. A check that has no result uses up none.")
    status: Status = Field(description="The last three are final.")
    name: str = Field(description="The project's name. Until that is read, the upload's.")
    created: datetime = Field(description="When the upload began.")
    finished: datetime | None = Field(description="When the status became final.")
    step: str | None = Field(description="What a running check is doing, in words for a person.")
    message: str | None = Field(
        description="Why it was refused, as the command says it, or why it failed. "
        "When it is done: why an output is missing, if one is."
    )
    verdict: Verdict | None = Field(description="As in result.json.")
    headline: Headline | None = Field(
        description="The verdict in the report's words. Show its caveats wherever you show it."
    )
    outline: Outline | None = Field(
        description="The verdict, period and tonnes, from before the report has been written."
    )
    outputs: list[str] = Field(description="The files that can be fetched from below this check.")


class Standard(BaseModel):
    """A built-in rule pack."""

    id: str = Field(description="What `standard` takes, in a project file or an upload.")
    title: str = Field(description="The standard's name and version.")


class Health(BaseModel):
    """The service is up."""

    status: Literal["ok"] = Field(description="Always ok.")


def problems(causes: dict[int | str, str]) -> dict[int | str, dict[str, Any]]:
    return {status: {"model": Problem, "description": cause} for status, cause in causes.items()}


_UNKNOWN = problems({404: "There is no such check."})
_NO_OUTPUT = problems({404: "There is no such check or output.", 409: "The check is not done."})

router = APIRouter(responses=problems({"4XX": "A parameter, Host, Origin or the token is wrong."}))


def outputs_of(job: Job) -> list[str]:
    """The usual outputs in their order, and then a long period's monthly workbooks."""
    if job.status != "done":
        return []
    names = {path.name for path in job.folder.out.glob("*") if is_check_output(path.name)}
    return [*(name for name in NAMES if name in names), *sorted(names.difference(NAMES))]


def describe(job: Job) -> Check:
    step = job.steps[-1] if job.status == "running" and job.steps else None
    return Check.model_validate({**dict(job), "step": step, "outputs": outputs_of(job)})


@router.post(
    "/api/checks",
    status_code=202,
    response_description="The check is stored, and will be run even if the service is restarted.",
    responses=problems(
        {
            400: "There are no files, or a name or field is unfit.",
            413: "The upload is too large.",
            429: "The queue is full. Retry-After says how many seconds to wait.",
        }
    ),
    openapi_extra={
        "requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _UPLOAD}}}
    },
)
async def start_a_check(
    request: Request, response: Response, store: TheStore, settings: TheSettings
) -> Accepted:
    """Upload a project. Then ask for the check until its status is final."""
    id = await take_upload(request, store, settings)
    response.headers["Location"] = f"/api/checks/{id}"
    return Accepted(id=id)


@router.get("/api/checks", response_description="The checks, newest first.")
def list_the_checks(
    store: TheStore,
    response: Response,
    limit: Annotated[int, Query(ge=1, le=1000, description="How many, up to 1000.")] = 100,
    offset: Annotated[int, Query(ge=0, le=10**9, description="How many to pass over.")] = 0,
) -> list[Check]:
    """The header X-Total-Count says how many there are in all."""
    response.headers["X-Total-Count"] = str(store.total())
    return [describe(job) for job in store.newest(limit, offset)]


@router.get("/api/checks/{id}", response_description="The check.", responses=_UNKNOWN)
def get_a_check(job: TheJob) -> Check:
    """A project that breaks its standard is `done`: see its verdict."""
    return describe(job)


@router.delete(
    "/api/checks/{id}", status_code=204, response_description="It is gone.", responses=_UNKNOWN
)
def delete_a_check(job: TheJob, store: TheStore) -> None:
    """Stops it if it is running, and removes its upload and its outputs."""
    store.delete(job)


@router.get(
    "/api/checks/{id}/result.json",
    response_model=Result,
    response_description="The result.",
    responses=_NO_OUTPUT,
)
def get_the_result(job: DoneJob) -> FileResponse:
    """The same as `ghgcheck check --json` prints."""
    return get_an_output(job, "result.json")


@router.get(
    "/api/checks/{id}/{output}",
    response_class=FileResponse,
    response_description="The file.",
    responses=_NO_OUTPUT,
)
def get_an_output(
    job: DoneJob,
    output: Annotated[str, Path(description=f"One of {', '.join(NAMES)} and audit-YYYY-MM.xlsx.")],
) -> FileResponse:
    """The check's `outputs` lists those that it has."""
    if output not in (known := outputs_of(job)):
        raise HTTPException(404, f"This check has no such output. It has {', '.join(known)}.")
    return FileResponse(
        job.folder.out / output,
        media_type=_TYPES.get(PurePath(output).suffix),
        filename=output,
        content_disposition_type="inline" if output == "report.html" else "attachment",
        headers={"Content-Security-Policy": _REPORT_POLICY} if output == "report.html" else None,
    )


@router.get("/api/standards", response_description="The built-in packs.")
def list_the_standards() -> list[Standard]:
    """A project may also bring a pack of its own."""
    return [Standard(id=id, title=pack.text.title) for id, pack in standards().items()]


@router.get("/healthz", response_description="The service and its database answer.")
def check_health(store: TheStore) -> Health:
    """This needs no token."""
    store.total()
    return Health(status="ok")
