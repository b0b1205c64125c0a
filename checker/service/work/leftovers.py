"""Look at the uploaded files that a check did not read, so that none is passed over quietly."""

from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from checker.draft import survey_site
from checker.errors import InputError, Place
from checker.output_record import own_outputs
from checker.project.inputs import Inputs
from checker.project.model import validate
from checker.project.responses import Response, is_yaml, read_responses
from checker.result import Result
from checker.service.files import names_in
from checker.service.rounds import archive
from checker.service.rounds.ledger import Answer, key_of
from checker.service.work import responses
from checker.service.work.project_file import ProjectFile
from checker.service.work.sheets import read_sheet

_NOT_TABLES = (".pdf", ".doc", ".docx", ".md", ".png", ".jpg", ".jpeg", ".html", ".json", ".zip")
_LARGEST_SHEET = 20_000_000  # bytes. Anything larger is a log


@dataclass
class Leftovers:
    """Files are named as the project file would name them."""

    responses: dict[str, dict[str, Answer]] = field(default_factory=dict)  # by file
    logs: list[str] = field(default_factory=list)
    others: list[str] = field(default_factory=list)


def leftovers(result: Result, project: ProjectFile) -> Leftovers:
    found, tables = Leftovers(), []
    packs = (pack for used in (result.standard, *result.further_standards) for pack in used.packs)
    opened = {file.file for file in (*result.inputs, *packs)}
    gave_nothing = {file.file for file in result.files if file.passed_over}
    for path in _sent(project):
        name = project.name(path)
        if name in opened and name not in gave_nothing:
            continue
        if (answers := _answers_in(path, name, project)) is not None:
            found.responses[name] = answers
        elif name not in opened:  # if it was, the result itself says why it gave nothing
            found.others.append(name)
            if not (name.lower().endswith(_NOT_TABLES) or is_yaml(name)):
                tables.append(path)
    with suppress(InputError):  # none is a log
        logs = survey_site(tables, project.folder).logs if tables else []
        found.logs = sorted({name for log in logs for name in log.files} & set(found.others))
    return found


def _sent(project: ProjectFile) -> list[Path]:
    """The user's own files, and not those that ghgcheck once wrote and that came along."""
    paths = [project.root / name for name in names_in(project.root)]
    outputs = {folder: own_outputs(folder) for folder in {path.parent for path in paths}}
    ours = [project.folder / responses.FILE]
    if project.path.is_relative_to(project.root / archive.PROJECT):
        ours += [project.root / archive.DOCUMENTS, project.root / archive.README]
    return [
        path
        for path in paths
        if path.name not in outputs[path.parent] and not path.name.startswith("~$")
        if not any(map(path.is_relative_to, ours))
    ]


def _answers_in(path: Path, name: str, project: ProjectFile) -> dict[str, Answer] | None:
    """None if this is no file of responses."""
    if name.lower().endswith(_NOT_TABLES) or path.stat().st_size > _LARGEST_SHEET:
        return None
    if is_yaml(name):
        try:
            sections = read_responses(name, Place(name), Inputs(project.folder, project.root))
        except InputError:
            return None
        if not any({"reply", "assessment", "closed_by"} & set(section) for section in sections):
            return None
        return responses.answers_from(validate(Response, section, None) for section in sections)
    if (rows := read_sheet(path, tolerant=True)) is None:
        return None
    answers: dict[str, Answer] = {}
    for row in rows:
        if not row.id or answers.setdefault(key_of(row.id), row.answer) != row.answer:
            raise Place(name, row.number).refuse("each response needs a finding's id of its own.")
    return answers
