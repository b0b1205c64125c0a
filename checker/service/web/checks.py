"""The pages that start a check, follow it, list it and delete it."""

import shutil

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import RedirectResponse

from checker.bundled import examples
from checker.service.files import names_in, share
from checker.service.rounds.round import Round, overview
from checker.service.web import results
from checker.service.web.intake import options_from, take_upload
from checker.service.web.needs import Fields, TheJob, TheProject, TheSettings, TheStore, standards
from checker.service.web.rendering import Page, render
from checker.service.web.round_actions import check_again
from checker.service.work.unpack import laid_out

_RECENT = 5

router = APIRouter()


def to_check(id: str) -> Response:
    return RedirectResponse(f"/checks/{id}", 303)


@router.get("/")
def home(request: Request, store: TheStore) -> Response:
    recent = overview(store, _RECENT)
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
    shown = Page(page, store.project_total())
    return render(
        request, "history", projects=overview(store, shown.size, shown.offset), page=shown
    )


@router.get("/projects/{project}")
def newest_check(latest: TheProject) -> Response:
    return to_check(latest.id)


@router.get("/checks/{id}")
def follow(request: Request, job: TheJob, store: TheStore) -> Response:
    if job.pending:
        return render(request, "progress", job=job, ahead=store.ahead_of(job))
    if job.needs_answers:
        return RedirectResponse(f"/checks/{job.id}/form", 303)
    if job.status == "done":
        return results.summary(request, Round(job, store))
    return render(
        request,
        "unchecked",
        job=job,
        files=names_in(job.folder.upload),
        standards=standards(),
        last_round=store.latest(job.project, done=True),
        overtaken=store.is_overtaken(job),
    )


@router.post("/checks/{id}/again")
def again(job: TheJob, fields: Fields, store: TheStore) -> Response:
    files = None if job.pending or store.is_overtaken(job) else laid_out(job.folder.out)
    if files:
        return to_check(check_again(store, job, files, options_from(fields)))
    # These files cannot follow their project's newest check, so they start a project of their own.
    with store.receiving() as arrival:
        share(job.folder.upload, arrival.folder.upload)
        if job.folder.form.is_file():
            shutil.copyfile(job.folder.form, arrival.folder.form)
        arrival.name, arrival.options = job.name, options_from(fields)
    return to_check(arrival.id)


@router.post("/checks/{id}/delete")
def delete(job: TheJob, store: TheStore) -> Response:
    store.delete(job)
    rest = store.latest(job.project)
    return to_check(rest.id) if rest else RedirectResponse("/checks", 303)


@router.post("/projects/{project}/delete")
def delete_project(latest: TheProject, store: TheStore) -> Response:
    store.delete_project(latest.project)
    return RedirectResponse("/checks", 303)
