"""What routes ask FastAPI for."""

from functools import cache
from typing import Annotated
from urllib.parse import parse_qsl

from fastapi import Depends, HTTPException, Path, Request

from checker.engine.pack import Pack
from checker.service.jobs.models import Job
from checker.service.jobs.store import Store
from checker.service.settings import Settings
from checker.standards import built_in_standards

_LARGEST_FORM = 100_000  # bytes


def _store(request: Request) -> Store:
    store: Store = request.app.state.store
    return store


def _settings(request: Request) -> Settings:
    settings: Settings = request.app.state.settings
    return settings


TheStore = Annotated[Store, Depends(_store)]
TheSettings = Annotated[Settings, Depends(_settings)]


def _job(id: Annotated[str, Path(description="The check's id.")], store: TheStore) -> Job:
    if job := store.get(id):
        return job
    raise HTTPException(404, "There is no such check. It may have been deleted.")


TheJob = Annotated[Job, Depends(_job)]


def _done(job: TheJob) -> Job:
    if job.status != "done":
        raise HTTPException(409, f"This check has no result: its status is '{job.status}'.")
    return job


DoneJob = Annotated[Job, Depends(_done)]


async def _fields(request: Request) -> dict[str, str]:
    """A form without files. Anyone may send one to sign in, so its size is bounded."""
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > _LARGEST_FORM:
            raise HTTPException(413, "The form is too large.")
    pairs = parse_qsl(body.decode(errors="replace"), keep_blank_values=True)
    return dict(pairs)


Fields = Annotated[dict[str, str], Depends(_fields)]


@cache
def standards() -> dict[str, Pack]:
    return {pack.text.id: pack for pack in built_in_standards()}
