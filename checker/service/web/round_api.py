"""The API of projects, their rounds, and the responses to their findings."""

from datetime import date
from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Path, Query, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, StreamingResponse
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError

from checker.compare.diff import Diff
from checker.errors import InputError
from checker.service.files import names_in
from checker.service.jobs.models import Job
from checker.service.jobs.store import Store
from checker.service.rounds import archive, sheet
from checker.service.rounds.ledger import LONGEST_TEXT, Answer, plain_text
from checker.service.rounds.record import CHANGES
from checker.service.rounds.round import Round, standing
from checker.service.web import round_actions
from checker.service.web.api import XLSX, Accepted, Check, describe, problems
from checker.service.web.intake import Upload, in_own_thread
from checker.service.web.needs import (
    Body,
    DoneJob,
    TheFiles,
    TheJob,
    TheProject,
    TheRound,
    TheSettings,
    TheStore,
)
from checker.service.web.round_actions import SheetRow

_FindingId = Annotated[str, Path(description="The finding's id, such as CAR-14656d.")]
_Text = Annotated[str, Field(max_length=LONGEST_TEXT), AfterValidator(plain_text)]


class Project(BaseModel):
    """A verification, with all its rounds."""

    id: str = Field(description="Its place under /api/projects.")
    name: str = Field(description="As its newest check has it.")
    latest: Check = Field(description="Its newest check, which may be running or refused.")
    rounds: list[Check] = Field(description="The check that stands for each round, oldest first.")
    open_findings: int | None = Field(description="In the newest round, if there is one.")


class FindingResponse(BaseModel):
    """A finding, and what was said about it."""

    id: str = Field(description="The same in every round.")
    number: str | None = Field(description="Such as 'CAR 1'. Null if it is no longer raised.")
    headline: str = Field(description="What was found.")
    state: str = Field(
        description="One of open, answered, closed and changed_since_closed. For a finding of an "
        "earlier round that is gone: resolved if its rule is now met, and else superseded."
    )
    new: bool = Field(description="Whether the round before did not raise it.")
    reply: str = Field(description="The project's.")
    documents: list[str] = Field(description="The names of those that came with the reply.")
    assessment: str = Field(description="The verifier's.")
    closed_by: str | None = Field(description="Who closed it. See `state` for whether that holds.")
    closed_on: date | None = Field(description="When.")
    reason: str | None = Field(description="Why.")


class Responses(BaseModel):
    """A round's findings, but for its notes, and those of earlier rounds that are gone."""

    version: int = Field(description="Send it with a change, to say what you had seen.")
    in_report: bool = Field(description="Whether this check's report shows them as they are now.")
    findings: list[FindingResponse] = Field(description="The most serious first.")
    unused_files: list[str] = Field(description="Uploaded, but not named by the project file.")
    merged: bool = Field(False, description="Whether your change met another. Both were kept.")


class Change(BaseModel):
    model_config = ConfigDict(extra="forbid")

    version: int | None = Field(
        None,
        ge=0,
        description="From the responses that you last fetched. If someone has changed the same "
        "field since, both texts are kept. Without it, yours takes the other's place.",
    )
    reply: _Text = Field("", description="The project's.")
    assessment: _Text = Field("", description="The verifier's.")
    documents: list[_Text] = Field([], description="The names of the reply's documents.")
    closed_by: _Text = Field("", description="A name closes the finding, and '' reopens it.")
    reason: _Text = Field("", description="Why it is closed.")


def _body(media: str, properties: dict[str, Any], required: list[str]) -> dict[str, Any]:
    schema = {"type": "object", "required": required, "properties": properties}
    return {"requestBody": {"required": True, "content": {media: {"schema": schema}}}}


def _files(description: str) -> dict[str, Any]:
    items = {"type": "string", "format": "binary"}
    return {"type": "array", "items": items, "description": description}


def _upload(description: str) -> dict[str, Any]:
    return _body("multipart/form-data", {"files": _files(description)}, ["files"])


_NEXT_ROUND = {
    "files": _files("Each takes the place of its namesake, or is added. A zip is unpacked."),
    "replace:NAME": _files("Takes the place of the file NAME, whatever it is called itself."),
    "add:NAME": _files("Joins the log that the file NAME belongs to."),
    "remove": {"type": "string", "description": "A file to leave out. It may be repeated."},
    "standard": {"type": "string", "description": "As for a first check. By default, the last's."},
    "workbook": {"type": "boolean", "description": "As for a first check. By default, the last's."},
}
_NOT_NEWEST = problems({409: "The project has a later check, or this one is not finished."})

router = APIRouter(
    prefix="/api",
    responses=problems({"4XX": "There is no such thing, or the request or the token is wrong."}),
)


def _project(store: Store, latest: Job) -> Project:
    round = standing(store, latest).round
    return Project(
        id=latest.project,
        name=latest.name,
        latest=describe(latest),
        rounds=[describe(job) for job in store.rounds_of(latest.project)],
        open_findings=len(round.open) if round else None,
    )


def _responses(round: Round, merged: bool = False) -> Responses:
    def entry(id: str, number: str | None, headline: str, state: str) -> FindingResponse:
        answer = round.answer(id)
        closure = answer.closure
        return FindingResponse(
            id=id,
            number=number,
            headline=headline,
            state=state,
            new=round.is_new(id),
            **answer.model_dump(exclude={"closure"}),
            closed_by=closure.by if closure else None,
            closed_on=closure.on if closure else None,
            reason=closure.reason if closure else None,
        )

    findings = [entry(f.id, f.number, f.headline, round.state_code(f.id)) for f in round.requests]
    for gone in round.gone:
        state = "resolved" if gone.resolved else "superseded"
        findings.append(entry(gone.raised.finding.id, None, str(gone.raised), state))
    return Responses(
        version=round.ledger.version,
        in_report=not round.unreported,
        findings=findings,
        unused_files=round.record.unused_files,
        merged=merged,
    )


def _refuse_if_past(round: Round) -> None:
    if not round.is_current:
        raise HTTPException(
            409, f"An earlier round never changes. Answer in the check {round.current.id}."
        )


def _accepted(id: str, response: Response) -> Accepted:
    response.headers["Location"] = f"/api/checks/{id}"
    return Accepted(id=id)


@router.get("/projects", response_description="The projects, the last one checked first.")
def list_the_projects(
    store: TheStore,
    response: Response,
    limit: Annotated[int, Query(ge=1, le=1000, description="How many, up to 1000.")] = 100,
    offset: Annotated[int, Query(ge=0, le=10**9, description="How many to pass over.")] = 0,
) -> list[Project]:
    """Every upload to /api/checks starts one. The header X-Total-Count says how many there are."""
    response.headers["X-Total-Count"] = str(store.project_total())
    return [_project(store, latest) for latest in store.projects(limit, offset)]


@router.get("/projects/{project}", response_description="The project.")
def get_a_project(latest: TheProject, store: TheStore) -> Project:
    """Its id is that of its first check."""
    return _project(store, latest)


@router.delete("/projects/{project}", status_code=204, response_description="It is gone.")
def delete_a_project(latest: TheProject, store: TheStore) -> None:
    """Removes all its checks, responses and documents."""
    store.delete_project(latest.project)


@router.post(
    "/checks/{id}/rounds",
    status_code=202,
    response_description="The next round's check is in the queue.",
    responses=_NOT_NEWEST,
    openapi_extra=_body("multipart/form-data", _NEXT_ROUND, []),
)
async def start_the_next_round(
    request: Request, response: Response, job: TheJob, files: TheFiles
) -> Accepted:
    """Send only what has changed. The project file is made to name a file that has a new name."""
    return _accepted(await round_actions.start_round(request, job, files), response)


@router.post(
    "/checks/{id}/report",
    status_code=202,
    response_description="A check of the same files is in the queue.",
    responses=_NOT_NEWEST,
)
def update_the_report(
    response: Response, job: DoneJob, files: TheFiles, store: TheStore
) -> Accepted:
    """The new check's report shows the responses as they are now. It then stands for the round."""
    return _accepted(round_actions.check_again(store, job, files), response)


@router.get("/checks/{id}/changes", response_model=Diff, response_description="The changes.")
def get_the_changes(job: DoneJob) -> FileResponse:
    """What `ghgcheck diff --json` prints for the round before and this one."""
    if not (path := job.folder.out / CHANGES).is_file():
        raise HTTPException(404, "This is the project's first round, so nothing has changed yet.")
    return FileResponse(path, media_type="application/json")


@router.get("/checks/{id}/responses", response_description="The responses.")
def get_the_responses(round: TheRound) -> Responses:
    """Those of an earlier round are as they stood when the next one came."""
    return _responses(round)


@router.patch(
    "/checks/{id}/responses/{finding}",
    response_description="The responses, with the change.",
    responses=problems({409: "This is an earlier round."}),
    openapi_extra=_body("application/json", Change.model_json_schema()["properties"], []),
)
def answer_a_finding(
    round: TheRound, finding: _FindingId, body: Body, store: TheStore
) -> Responses:
    """Only the fields that you send change. A closure holds while the finding stays as it is."""
    try:
        change = Change.model_validate_json(body)
    except ValidationError as error:
        faults = [fault | {"loc": ("body", *fault["loc"])} for fault in error.errors()]
        raise RequestValidationError(faults) from error
    _refuse_if_past(round)
    asked = round_actions.finding_of(round, finding)
    parts = change.model_dump(include={"reply", "assessment", "documents"}, exclude_unset=True)
    changes: dict[str, Answer] = {}
    if change.closed_by and change.reason:
        parts["closure"] = round_actions.closure_of(asked, change.closed_by, change.reason)
    elif change.closed_by or change.reason:
        raise InputError("To close a finding, send both closed_by and reason.")
    elif "closed_by" in change.model_fields_set:
        changes, parts["closure"] = round_actions.reopened(round, asked), None
    changes[asked.id] = Answer.model_validate(parts)
    revision = store.respond(round.job.project, changes, change.version)
    return _responses(Round(round.job, store), merged=bool(revision.clashes))


@router.post(
    "/checks/{id}/responses/{finding}/documents",
    response_description="The responses, with the documents.",
    responses=problems({409: "This is an earlier round."}),
    openapi_extra=_upload("Files of any kind. One whose name is taken gets a number."),
)
async def attach_documents(
    request: Request, round: TheRound, finding: _FindingId, store: TheStore, settings: TheSettings
) -> Responses:
    """They are kept with the project, and never opened."""
    _refuse_if_past(round)
    asked, upload = round_actions.finding_of(round, finding), Upload(request, settings)

    def take() -> Responses:
        with store.scratch() as scratch:
            if not upload.read(scratch).names:
                raise InputError("No files were sent. Send each in a field named 'files'.")
            store.attach(round.job.project, asked.id, [scratch / n for n in names_in(scratch)])
        return _responses(Round(round.job, store))

    return await in_own_thread(take)


@router.get(
    "/checks/{id}/documents/{name}", response_class=FileResponse, response_description="The file."
)
def get_a_document(
    job: TheJob, name: Annotated[str, Path(description="As a response lists it.")], store: TheStore
) -> FileResponse:
    """It is always sent as a download, so that no browser shows or runs it."""
    if not (path := store.evidence(job.project).path(name)):
        raise HTTPException(404, "No document of this name was attached in this project.")
    headers = {"Content-Security-Policy": "sandbox; default-src 'none'"}
    return FileResponse(path, media_type="application/octet-stream", filename=name, headers=headers)


@router.get(
    "/checks/{id}/responses.xlsx", response_class=Response, response_description="The sheet."
)
def get_the_sheet_of_open_findings(round: TheRound) -> Response:
    """Send it to the project, which writes its replies in it."""
    disposition = f'attachment; filename="open-findings-round-{round.number}.xlsx"'
    headers = {"Content-Disposition": disposition}
    return Response(sheet.open_findings(round), media_type=XLSX, headers=headers)


@router.post(
    "/checks/{id}/responses",
    response_description="What became of each row that says something.",
    openapi_extra=_upload(
        "The sheet of open findings, or any table with the columns id and reply."
    ),
)
async def send_a_sheet_of_responses(request: Request, round: TheRound) -> list[SheetRow]:
    """Its responses go to the project's newest round. An empty cell changes nothing."""
    return await round_actions.take_sheet(request, round)


@router.get(
    "/checks/{id}/project.zip", response_class=Response, response_description="The folder, zipped."
)
def get_the_folder(round: TheRound, files: TheFiles, store: TheStore) -> Response:
    """The files as they were checked. `ghgcheck check` gives the same result from them."""
    evidence = store.evidence(round.job.project)
    names = {name for answer in round.record.answers.values() for name in answer.documents}
    documents = [path for name in sorted(names) if (path := evidence.path(name))]
    return StreamingResponse(
        archive.zipped(files, documents, round.job.standard),
        media_type="application/zip",
        headers={"Content-Disposition": f'attachment; filename="project-round-{round.number}.zip"'},
    )
