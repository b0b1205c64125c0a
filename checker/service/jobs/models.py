"""A check in the queue, and what passes between the server and a worker."""

from dataclasses import field
from datetime import datetime
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict, Json

from checker.frozen import Frozen
from checker.report.digest import Headline
from checker.result.findings import Verdict
from checker.service.rounds.ledger import Answer, Ledger
from checker.service.rounds.record import Outline

Status = Literal["queued", "running", "done", "refused", "failed"]


class Options(Frozen):
    standard: str | None = None
    workbook: bool = False


class Folder(Frozen):
    """One check's part of the data folder."""

    path: Path

    @property
    def upload(self) -> Path:
        return self.path / "upload"

    @property
    def out(self) -> Path:
        return self.path / "out"

    @property
    def files(self) -> Path:
        return self.out / FILES

    @property
    def form(self) -> Path:
        return self.path / "form.json"

    @property
    def draft(self) -> Path:
        """What a survey found, if the upload had logs and no project file."""
        return self.out / DRAFT


DRAFT = "draft.json"
FILES = "files"


class ProjectFiles(Frozen):
    """A check's files, unpacked. They are shared with other checks, so never write to one."""

    root: Path
    project: Path | None  # the project file, if there is one


class Job(BaseModel):
    """A row of the database."""

    model_config = ConfigDict(frozen=True)

    number: int
    id: str
    project: str
    round: int
    status: Status
    name: str
    standard: str | None
    workbook: bool
    created: datetime
    started: datetime | None
    finished: datetime | None
    attempts: int
    steps: Json[list[str]]
    message: str | None
    verdict: Verdict | None
    headline: Json[Headline] | None
    outline: Json[Outline] | None
    folder: Folder

    @property
    def pending(self) -> bool:
        return self.status in ("queued", "running")

    @property
    def needs_answers(self) -> bool:
        """Whether it has only logs, or came from the form: either way, the form comes next."""
        by_form = self.folder.draft.is_file() or self.folder.form.is_file()
        return self.status == "refused" and by_form


class Task(Frozen):
    upload: Path
    run: Path  # the only folder that the worker writes in
    options: Options
    unpacked: bool = False  # as the files are that come from an earlier check
    ledger: Ledger = field(default_factory=Ledger)
    earlier: Job | None = None  # the check of the round before

    @property
    def out(self) -> Path:
        return self.run / "out"


class Outcome(Frozen):
    status: Literal["done", "refused", "failed"]
    message: str | None = None
    name: str | None = None
    outline: Outline | None = None
    answers: dict[str, Answer] = field(default_factory=dict)  # that the uploaded files brought
    version: int = 0  # of the ledger that those were compared with
