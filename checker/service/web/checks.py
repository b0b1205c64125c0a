"""The pages that start a check, follow it, list it and delete it."""

import shutil

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import RedirectResponse

from checker.bundled import examples
from checker.service.files import names_in, share
from checker.service.web import results
from checker.service.web.intake import options_from, take_upload
from checker.service.web.needs import Fields, TheJob, TheSettings, TheStore, standards
from checker.service.web.rendering import Page, render

_RECENT = 5

router = APIRouter()


def to_check(id: str) -> Response:
    return RedirectResponse(f"/checks/{id}", 303)


@router.get("/")
def home(request: Request, store: TheStore) -> Response:
    recent = store.newest(_RECENT)
    return render(request, "home", examples=examples(), standards=standards(), jobs=recent)


@router.post("/checks")
async def upload(request: Request, store: TheStore, settings: TheSettings) -> Response:
    return to_check(await take_upload(request, store, settings))


@router.post("/examples/{name}")
def try_example(name: str, store: TheStore) -> Response:
    if not (example := examples().get(name)):
        raise HTTPException(404, "There is no such example.")
    with store.receiving() as arrival:
        shutil.copytree(
            example.folder, arrival.folder.upload, copy_function=shutil.copyfile, dirs_exist_ok=True
        )
        arrival.name = f"Example: {name}"
    return to_check(arrival.id)


@router.get("/checks")
def history(request: Request, store: TheStore, page: int = 1) -> Response:
    shown = Page(page, store.total())
    return render(request, "history", jobs=store.newest(shown.size, shown.offset), page=shown)


@router.get("/checks/{id}")
def follow(request: Request, job: TheJob, store: TheStore) -> Response:
    if job.pending:
        return render(request, "progress", job=job, ahead=store.ahead_of(job))
    if job.needs_answers:
        return RedirectResponse(f"/checks/{job.id}/form", 303)
    if job.status == "done":
        return results.summary(request, job)
    files = names_in(job.folder.upload)
    return render(request, "unchecked", job=job, files=files, standards=standards())


@router.post("/checks/{id}/again")
def again(job: TheJob, fields: Fields, store: TheStore) -> Response:
    with store.receiving() as arrival:
        share(job.folder.upload, arrival.folder.upload)
        if job.folder.form.is_file():
            shutil.copyfile(job.folder.form, arrival.folder.form)
        arrival.name, arrival.options = job.name, options_from(fields)
    return to_check(arrival.id)


@router.post("/checks/{id}/delete")
def delete(job: TheJob, store: TheStore) -> Response:
    store.delete(job)
    return RedirectResponse("/checks", 303)
