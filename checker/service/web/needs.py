"""What routes ask FastAPI for."""

from functools import cache
from typing import Annotated
from urllib.parse import parse_qsl

from fastapi import Depends, HTTPException, Path, Request

from checker.engine.pack import Pack
from checker.service.jobs.models import Job, ProjectFiles
from checker.service.jobs.reader import Reader
from checker.service.jobs.store import Store
from checker.service.rounds.round import Round
from checker.service.settings import MB, Settings
from checker.service.work.unpack import laid_out, lay_out
from checker.standards import built_in_standards

_LARGEST_FORM = 2 * MB
_LARGEST_SIGN_IN = 100_000  # bytes


def _store(request: Request) -> Store:
    store: Store = request.app.state.store
    return store


def _settings(request: Request) -> Settings:
    settings: Settings = request.app.state.settings
    return settings


def _reader(request: Request) -> Reader:
    reader: Reader = request.app.state.reader
    return reader


TheReader = Annotated[Reader, Depends(_reader)]
TheStore = Annotated[Store, Depends(_store)]
TheSettings = Annotated[Settings, Depends(_settings)]


def _job(id: Annotated[str, Path(description="The check's id.")], store: TheStore) -> Job:
    if job := store.get(id):
        return job
    raise HTTPException(404, "There is no such check. It may have been deleted.")


TheJob = Annotated[Job, Depends(_job)]


def _project(
    project: Annotated[str, Path(description="The project's id.")], store: TheStore
) -> Job:
    if job := store.latest(project):
        return job
    raise HTTPException(404, "There is no such project. It may have been deleted.")


TheProject = Annotated[Job, Depends(_project)]  # its newest check


def _done(job: TheJob) -> Job:
    if job.status != "done":
        raise HTTPException(409, f"This check has no result: its status is '{job.status}'.")
    return job


DoneJob = Annotated[Job, Depends(_done)]


def _round(job: DoneJob, store: TheStore) -> Round:
    return Round(job, store)


TheRound = Annotated[Round, Depends(_round)]


def project_files(job: TheJob, reader: TheReader) -> ProjectFiles:
    """A check's files. Those of a failed check, or of one from release 0.1, are unpacked now."""
    if job.pending:
        raise HTTPException(409, "This check is not finished yet.")
    return laid_out(job.folder.out) or reader.call(lay_out, job.folder.upload, job.folder.out)


TheFiles = Annotated[ProjectFiles, Depends(project_files)]


async def _body(request: Request) -> bytes:
    """A body without files. Anyone may send one to sign in, so that has a lower limit."""
    limit = _LARGEST_SIGN_IN if request.scope["path"] == "/sign-in" else _LARGEST_FORM
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            raise HTTPException(413, "The form is too large.")
    return bytes(body)


Body = Annotated[bytes, Depends(_body)]


def _fields(body: Body) -> dict[str, str]:
    return dict(parse_qsl(body.decode(errors="replace"), keep_blank_values=True))


Fields = Annotated[dict[str, str], Depends(_fields)]


@cache
def standards() -> dict[str, Pack]:
    return {pack.text.id: pack for pack in built_in_standards()}
