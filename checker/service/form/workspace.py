"""A check's files as the form changes them. The check's own files are never touched."""

import hashlib
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import filelock
from pydantic import BaseModel, ConfigDict, Field

from checker.frozen import Frozen
from checker.report.atomic import replacing
from checker.service.files import share
from checker.service.form.survey import SURVEY
from checker.service.jobs.models import Folder

USUAL_NAME = "project.yaml"


class State(BaseModel):
    """What the form remembers beside the project file."""

    model_config = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")

    checked: bytes = b""  # the project file when the form was opened, or last sent it to a check
    files: list[str] = Field(default_factory=list)  # those that have come or gone since
    edition: int = 0
    tried: bool = False
    undo: tuple[str, bytes] | None = None  # what was last taken away, and the file before that


class Workspace(Frozen):
    check: Folder
    source: Path  # the check's files, unpacked
    project: str = USUAL_NAME  # the project file among them, which may be yet to write
    standard: str | None = None  # one that was chosen with the upload
    refusal: str = ""  # why the check was refused

    @property
    def folder(self) -> Path:
        return self.check.path / "form-work"

    @property
    def root(self) -> Path:
        return self.folder / "files"

    @property
    def file(self) -> Path:
        return self.root / self.project

    @property
    def survey(self) -> Path:
        return self.check.path / SURVEY

    @property
    def revision(self) -> str:
        return hashlib.sha256(self.file.read_bytes()).hexdigest()[:16]

    @contextmanager
    def opened(self) -> Iterator[State]:
        """Keep everyone else out, and save the state if the block ends without an error."""
        kept = self.folder / "state.json"
        with filelock.FileLock(self.check.path / "form-lock"):
            if kept.is_file():
                state = State.model_validate_json(kept.read_bytes())
            else:
                shutil.rmtree(self.folder, ignore_errors=True)  # an opening that was cut short
                share(self.source, self.root)
                state = State(checked=self.file.read_bytes() if self.file.is_file() else b"")
            earlier = state.model_copy(deep=True)
            yield state
            if state != earlier or not kept.is_file():
                replace_file(kept, state.model_dump_json().encode())

    def name_of(self, path: Path) -> str:
        return path.resolve().relative_to(self.root.resolve()).as_posix()

    def has_changes(self, state: State) -> bool:
        return bool(state.files) or self.file.read_bytes() != state.checked

    def send(self, state: State, to: Folder) -> None:
        """Make these files the upload of a new check."""
        share(self.root, to.upload)
        if self.survey.is_file():
            shutil.copyfile(self.survey, to.path / SURVEY)
        to.form.write_text("{}", encoding="utf-8")  # so that a refusal leads back to the form
        state.checked, state.files = self.file.read_bytes(), []


def replace_file(path: Path, content: bytes) -> None:
    """Put a new file in the old one's place, since that may be a link to an earlier check's."""
    with replacing(path) as partial:
        partial.write_bytes(content)
