"""One check, from its upload to its outputs."""

import os
import traceback
from collections.abc import Callable
from contextlib import chdir
from pathlib import Path

from checker import InputError, PdfUnavailableError, bundled, check, write_outputs
from checker.draft import survey
from checker.report import digest
from checker.service.files import flush, is_litter, names_in
from checker.service.jobs.models import DRAFT, FILES, Outcome, Task
from checker.service.rounds.record import Outline, Record
from checker.service.work.unpack import lay_out
from checker.service.work.viewing import write_view

_NOT_LOGS = (".pdf", ".doc", ".docx", ".md", ".png", ".jpg", ".jpeg", ".html", ".json")
_MAX_HEADINGS = 2000  # that the form offers
_NO_PROJECT = "the upload holds no project file, whose name ends in .yaml."


Say = Callable[[str | Outline], None]  # takes each step as it begins, and the result in brief


def perform(task: Task, say: Say) -> Outcome:
    try:
        return _perform(task, say)
    except InputError as error:
        return Outcome("refused", _without_paths(str(error), task))
    except BaseException as error:  # a panic in polars is no Exception
        traceback.print_exc()
        return Outcome(
            "failed",
            f"ghgcheck failed, through no fault of your files ({type(error).__name__}). "
            "The service's log has the details. Please report it.",
        )


def _perform(task: Task, say: Say) -> Outcome:
    say("Unpacking")
    files = lay_out(task.upload, task.out, task.unpacked)
    root, project = files.root, files.project
    if not project:
        say("Looking through the logs")
        return _survey(root, task.out)
    # From here, a message names files as it would for someone who ran the command in that folder.
    with chdir(project.parent):
        result = check(project.name, standard=task.options.standard, root=root, progress=say)
    outline, warning = Outline.of(result), None
    say(outline)
    try:
        write_outputs(result, task.out, workbook=task.options.workbook, progress=say)
    except PdfUnavailableError as error:
        warning = str(error)
    except InputError as error:  # the folder is the service's choice, so this is no refusal
        return Outcome("failed", _without_paths(str(error), task))
    say("Drawing the charts")
    write_view(result, project.parent, task.out)
    Record(findings=digest.numbered(result), responses=result.responses).write(task.out)
    flush(task.out)
    return Outcome("done", warning, result.project.name, outline)


def _survey(root: Path, out: Path) -> Outcome:
    """Nothing can be checked yet, but the form can be filled in from the logs."""
    names = [n for n in names_in(root) if not (is_litter(n) or n.lower().endswith(_NOT_LOGS))]
    if not names:
        raise InputError(f"{_NO_PROJECT} Nor does it hold a log.")
    try:
        draft = survey([root / name for name in names], root)
    except InputError as error:
        raise InputError(f"{_NO_PROJECT} Nor can its files be read as logs. {error}") from error
    if len(draft.headings) > _MAX_HEADINGS:
        raise InputError(f"{_NO_PROJECT} Its logs have too many columns for the form.")
    (out / DRAFT).write_text(draft.model_dump_json(), encoding="utf-8")
    flush(out)
    return Outcome(
        "refused", f"{_NO_PROJECT} Add one, or let the form on this check's page write it."
    )


def _without_paths(message: str, task: Task) -> str:
    for folder in (task.out / FILES, task.out, task.run, bundled.RULES):
        message = message.replace(f"{folder}{os.sep}", "").replace(str(folder), ".")
    return message
