"""The pages of a project's rounds, and the forms that answer its findings."""

from collections.abc import Mapping
from pathlib import Path
from urllib.parse import quote

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from checker.result.findings import NumberedFinding
from checker.service.files import names_in
from checker.service.jobs.store import OvertakenError, Store
from checker.service.rounds.ledger import LONGEST_TEXT, Answer, plain_text
from checker.service.rounds.round import Round
from checker.service.web import results, round_actions
from checker.service.web.checks import to_check
from checker.service.web.intake import Upload, in_own_thread
from checker.service.web.needs import (
    TheFiles,
    TheJob,
    TheReader,
    TheRound,
    TheSettings,
    TheStore,
    project_files,
    standards,
)
from checker.service.web.rendering import render
from checker.service.work.next_round import list_files

_FIELDS = ("version", "reply", "assessment", "detach", "closed_by", "reason", "action")

router = APIRouter(prefix="/checks/{id}")


@router.get("/rounds")
def rounds(request: Request, round: TheRound, store: TheStore) -> Response:
    every = [Round(job, store) for job in store.rounds_of(round.job.project)]
    return results.show(request, "rounds/rounds", round, rounds=every, standards=standards())


@router.get("/next")
def ask_for_changes(
    request: Request, job: TheJob, files: TheFiles, store: TheStore, reader: TheReader
) -> Response:
    if store.is_overtaken(job):
        raise OvertakenError
    number = job.round + 1 if job.status == "done" else job.round
    listing = reader.call(list_files, files)
    project_file = files.project and files.project.relative_to(files.root).as_posix()
    return render(
        request, "rounds/next", job=job, number=number, listing=listing, project_file=project_file
    )


@router.post("/rounds")
async def next_round(request: Request, job: TheJob, files: TheFiles) -> Response:
    return to_check(await round_actions.start_round(request, job, files))


@router.post("/report")
def update_report(round: TheRound, store: TheStore, reader: TheReader) -> Response:
    job = round.current if round.is_current else round.job
    return to_check(round_actions.check_again(store, job, project_files(job, reader)))


@router.post("/responses")
async def take_sheet(request: Request, round: TheRound, store: TheStore) -> Response:
    rows = await round_actions.take_sheet(request, round)
    return await in_own_thread(
        lambda: results.show(request, "rounds/taken", Round(round.current, store), rows=rows)
    )


@router.post("/responses/{finding}")
async def respond(
    request: Request, round: TheRound, finding: str, store: TheStore, settings: TheSettings
) -> Response:
    asked, upload = round_actions.finding_of(round, finding), Upload(request, settings)

    def take() -> Response:
        with store.scratch() as scratch:
            received = upload.read(scratch, _FIELDS)
            typed = {name: plain_text(text) for name, text in received.every_field}
            detached = [name for field, name in received.every_field if field == "detach"]
            faults = _faults(typed)
            files = [scratch / name for name in names_in(scratch)]
            clashed = _save(store, round, asked, typed, faults, detached, files)
        if faults:
            now = Round(round.job, store)
            return results.show(
                request, "rounds/correct", now, 400, finding=asked, typed=typed, faults=faults
            )
        return _onward(store, round, asked, typed, clashed)

    return await in_own_thread(take)


def _faults(typed: Mapping[str, str]) -> dict[str, str]:
    faults = {
        name: f"This has {len(text):,} characters. Cut it to {LONGEST_TEXT:,}, or attach it."
        for name, text in typed.items()
        if len(text) > LONGEST_TEXT
    }
    if _closes(typed):
        if not typed.get("closed_by"):
            faults["closed_by"] = "Give the name of the verifier who closes this finding."
        if not typed.get("reason"):
            faults["reason"] = "Say why this finding can be closed."
    return faults


def _closes(typed: Mapping[str, str]) -> bool:
    """A reason closes the finding whichever button was pressed, since it would be lost if not."""
    return typed.get("action") == "close" or bool(typed.get("reason"))


def _save(
    store: Store,
    round: Round,
    finding: NumberedFinding,
    typed: Mapping[str, str],
    faults: Mapping[str, str],
    detached: list[str],
    files: list[Path],
) -> bool:
    """Save all that is not at fault, and return whether someone else had edited it meanwhile."""
    version = int(text) if (text := typed.get("version", "")[:15]).isdecimal() else 0
    parts: dict[str, object] = {
        name: typed[name] for name in ("reply", "assessment") if name in typed.keys() - faults
    }
    if detached:
        shown = round.ledger.answer(finding.id, version).documents
        parts["documents"] = [name for name in shown if name not in detached]
    changes: dict[str, Answer] = {}
    if typed.get("action") == "reopen":
        changes, parts["closure"] = round_actions.reopened(round, finding), None
    elif _closes(typed) and not faults:
        parts["closure"] = round_actions.closure_of(finding, typed["closed_by"], typed["reason"])
    changes[finding.id] = Answer.model_validate(parts)
    clashes = store.respond(round.job.project, changes, version).clashes
    if files:
        store.attach(round.job.project, finding.id, files)
    return bool(clashes)


def _onward(
    store: Store, round: Round, finding: NumberedFinding, typed: Mapping[str, str], clashed: bool
) -> Response:
    """Lead to where the response now stands, which is a later round if one has come meanwhile."""
    now = Round(store.latest(round.job.project, done=True) or round.job, store)
    address = f"/checks/{now.job.id}/rounds#gone"
    if now.finding(finding.id):
        saved = "merged" if clashed else "yes"
        address = f"/checks/{now.job.id}/findings/{finding.id}?saved={saved}#response"
    response = RedirectResponse(address, 303)
    if _closes(typed):
        response.set_cookie(results.NAME_COOKIE, quote(typed["closed_by"][:200]), httponly=True)
    return response
