"""One check, from its upload to its outputs."""

import os
import traceback
from collections.abc import Callable
from contextlib import chdir
from pathlib import Path

from checker import InputError, PdfUnavailableError, bundled, check, write_outputs
from checker.report import digest, formats
from checker.result import Result
from checker.service.files import flush
from checker.service.form.survey import survey_upload
from checker.service.jobs.models import FILES, Outcome, Task
from checker.service.rounds.ledger import Answer
from checker.service.rounds.record import Outline, Raised, Record
from checker.service.work.comparing import compare_rounds
from checker.service.work.leftovers import leftovers
from checker.service.work.project_file import ProjectFile
from checker.service.work.responses import Responses
from checker.service.work.unpack import lay_out
from checker.service.work.viewing import write_view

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
    earlier = (
        Record.read(task.earlier.folder.out).raised(task.earlier.round) if task.earlier else {}
    )
    result, record, news = _check(ProjectFile(project, root), task, earlier, say)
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
    if task.earlier:
        record.comparison = compare_rounds(task.earlier, result, task.out)
    record.write(task.out)
    flush(task.out)
    return Outcome("done", warning, result.project.name, outline, news, task.ledger.version)


def _check(
    project: ProjectFile, task: Task, earlier: dict[str, Raised], say: Say
) -> tuple[Result, Record, dict[str, Answer]]:
    """Return the result, its record, and the responses that the uploaded files brought.

    All that the service adds goes into the project's files, so the command gives the same result.
    """

    def run(progress: Say) -> Result:
        # A message then names files as it would for someone who ran the command in that folder.
        with chdir(project.folder):
            name, standard = project.path.name, task.options.standard
            return check(name, standard=standard, root=project.root, progress=progress)

    responses = Responses(project, task.ledger, {id: str(r) for id, r in earlier.items()})
    responses.save()
    result = run(say)
    unread = leftovers(result, project)
    notices = [
        f"Responses to {formats.count(count, 'finding')} were taken from {name}."
        for name, answers in unread.responses.items()
        if (count := responses.take(answers))
    ]
    declared = project.values.get("unread_logs") or []
    logs = [name for name in unread.logs if result.streams and name not in declared]
    if logs:
        project.values["unread_logs"] = [*declared, *logs]
        project.save()
    if responses.save() or logs:
        say("Checking again, with the files that the project file does not name")
        del result  # it may take much of the memory
        result = run(lambda step: None)
    record = Record(
        findings=digest.numbered(result),
        responses=result.responses,
        answers=responses.answers,
        earlier=earlier,
        unused_files=unread.others,
        notices=notices,
    )
    return result, record, responses.news


def _survey(root: Path, out: Path) -> Outcome:
    """Nothing can be checked yet, but the form can be filled in from the logs."""
    try:
        survey_upload(root, out)
    except InputError as error:
        raise InputError(f"{_NO_PROJECT} {error}") from error
    flush(out)
    return Outcome(
        "refused", f"{_NO_PROJECT} Add one, or let the form on this check's page write it."
    )


def _without_paths(message: str, task: Task) -> str:
    for folder in (task.out / FILES, task.out, task.run, bundled.RULES):
        message = message.replace(f"{folder}{os.sep}", "").replace(str(folder), ".")
    return message
