"""What the pages and the API both do to a project: check it again, and answer its findings."""

import shutil
from datetime import date
from pathlib import Path
from urllib.parse import unquote

from fastapi import HTTPException, Request
from pydantic import BaseModel, Field

from checker.errors import InputError
from checker.result.findings import NumberedFinding
from checker.service.files import names_in, share
from checker.service.jobs.models import Job, Options, ProjectFiles
from checker.service.jobs.reader import Reader
from checker.service.jobs.store import Store
from checker.service.rounds.ledger import Answer, Closure, key_of
from checker.service.rounds.round import Round
from checker.service.web.intake import OPTIONS, Upload, in_own_thread, options_from
from checker.service.work.next_round import Changes, assemble
from checker.service.work.sheets import Row, read_sheet
from checker.version import __version__


def check_again(store: Store, job: Job, files: ProjectFiles, options: Options | None = None) -> str:
    """Check the same files with today's responses, and return the new check's id.

    That is a new round only if the result can differ: under another standard, or another release.
    """
    options = options or Options(job.standard, job.workbook)
    same_release = job.outline is not None and job.outline.version == __version__
    with store.receiving(job, same_release and options.standard == job.standard) as arrival:
        share(files.root, arrival.folder.upload)
        if job.folder.form.is_file():
            shutil.copyfile(job.folder.form, arrival.folder.form)
        arrival.options = options
    return arrival.id


async def start_round(request: Request, job: Job, files: ProjectFiles) -> str:
    """Check the project with the files that the request sends, and return the new check's id."""
    store: Store = request.app.state.store
    reader: Reader = request.app.state.reader
    upload = Upload(request, request.app.state.settings)

    def take() -> str:
        with store.receiving(job) as arrival, store.scratch() as scratch:
            changes, fields = _changes_in(upload, scratch)
            reader.call(assemble, files, changes, arrival.folder.upload)
            options = {"standard": job.standard or "", "workbook": str(job.workbook)}
            arrival.options = options_from(options | fields)
        return arrival.id

    return await in_own_thread(take)


def _changes_in(upload: Upload, scratch: Path) -> tuple[Changes, dict[str, str]]:
    sent: dict[str, Path] = {}

    def folder_for(field: str) -> Path | None:
        if field.startswith(("replace:", "add:")):
            return sent.setdefault(field, scratch / str(len(sent)))
        return None

    changes = Changes(scratch / "other")
    received = upload.read(changes.other, (*OPTIONS, "remove"), folder_for)
    changes.removed = [name for field, name in received.every_field if field == "remove"]
    for field, folder in sent.items():
        if folder.is_dir():  # a browser also sends the file choosers that were left empty
            kind, _, name = field.partition(":")
            (changes.replacing if kind == "replace" else changes.beside)[unquote(name)] = folder
    if not (received.names or changes.replacing or changes.beside or changes.removed):
        raise InputError("Nothing has changed. Choose a file to add, to replace or to leave out.")
    return changes, received.fields


def finding_of(round: Round, id: str) -> NumberedFinding:
    if finding := round.finding(id):
        return finding
    raise HTTPException(404, "This check has no such finding.")


def closure_of(finding: NumberedFinding, by: str, reason: str) -> Closure:
    """A closure of the finding as this check raised it. It lapses if the finding changes."""
    if finding.severity == "NOTE":
        raise InputError("A note asks for nothing, so it cannot be closed.")
    return Closure(by=by, reason=reason, on=date.today(), seen=finding.seen)


def reopened(round: Round, finding: NumberedFinding) -> dict[str, Answer]:
    """The changes that withdraw every closure of a finding, and of its parts."""
    return dict.fromkeys([finding.id, *round.answers_to_parts(finding.id)], Answer(closure=None))


class SheetRow(BaseModel):
    """What became of one row of a sheet."""

    row: int = Field(description="Its number in the sheet.")
    id: str = Field(description="The finding's id, as the sheet has it.")
    number: str | None = Field(description="Such as 'CAR 1', if the newest round raises it.")
    reply: str = Field(description="The reply in the sheet.")
    outcome: str = Field(description="One of taken, merged, unchanged and unknown_id.")


async def take_sheet(request: Request, round: Round) -> list[SheetRow]:
    """Enter the responses of the sheet that the request sends, and say what became of each row."""
    store: Store = request.app.state.store
    reader: Reader = request.app.state.reader
    upload = Upload(request, request.app.state.settings)

    def take() -> list[SheetRow]:
        with store.scratch() as scratch:
            upload.read(scratch)
            if len(names := names_in(scratch)) != 1:
                raise InputError("Choose one file: the sheet with the project's replies.")
            rows = reader.call(read_sheet, scratch / names[0])
        if rows is None:
            raise InputError(
                f"{names[0]} has no columns headed 'Id' and 'Project’s reply', so nothing was "
                "taken from it. Download the sheet of open findings, and have that filled in."
            )
        if any(row.project not in (None, round.job.project) for row in rows):
            raise InputError(
                f"{names[0]} was written for another project, so nothing was taken from it."
            )
        return _enter(
            rows, Round(store.latest(round.job.project, done=True) or round.job, store), store
        )

    return await in_own_thread(take)


def _enter(rows: list[Row], round: Round, store: Store) -> list[SheetRow]:
    report, began = [], round.ledger.version
    for row in rows:
        outcome, answer, id = "unknown_id", row.answer, key_of(row.id)
        # A sheet that does not say what its author saw may add to a response, but not replace it.
        version = min(row.version or 0, began)
        if round.knows(id):
            if answer.documents:
                names = [*round.ledger.answer(id, version).documents, *answer.documents]
                answer = answer.model_copy(update={"documents": list(dict.fromkeys(names))})
            revision = store.respond(round.job.project, {id: answer}, version)
            outcome = "merged" if revision.clashes else "taken" if revision.edits else "unchanged"
        finding = round.finding(id)
        number = finding.number if finding else None
        report.append(
            SheetRow(row=row.number, id=row.id, number=number, reply=answer.reply, outcome=outcome)
        )
    return report
