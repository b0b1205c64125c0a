"""What the form's pages and its API both do for a request."""

from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

from fastapi import Depends, HTTPException, Request
from starlette.concurrency import run_in_threadpool

from checker.service.form import editing
from checker.service.form.merging import carry_over
from checker.service.form.parts import Changes, Form
from checker.service.form.workspace import USUAL_NAME, Workspace
from checker.service.jobs.models import Job, Options
from checker.service.web import intake
from checker.service.web.needs import TheJob, TheReader, TheSettings, TheStore, project_files


@dataclass
class Session:
    """The form of one check."""

    job: TheJob
    store: TheStore
    reader: TheReader
    settings: TheSettings

    def __post_init__(self) -> None:
        job, files = self.job, project_files(self.job, self.reader)
        self.workspace = Workspace(
            job.folder,
            files.root,
            files.project.relative_to(files.root).as_posix() if files.project else USUAL_NAME,
            job.standard,
            (job.message or "") if job.status == "refused" and files.project else "",
        )

    @property
    def later(self) -> Job | None:
        """The project's latest check, if that is another."""
        latest = self.store.latest(self.job.project)
        return latest if latest and latest.id != self.job.id else None

    def show(self) -> Form:
        return self.reader.call(editing.show, self.workspace)

    def change(self, changes: Changes, as_page: bool = False) -> bool:
        return self.reader.call(editing.change, self.workspace, changes, as_page)

    async def add_files(self, request: Request) -> None:
        with TemporaryDirectory(prefix="form-upload-", dir=self.job.folder.path) as folder:
            (upload := Path(folder) / "upload").mkdir()
            await intake.receive(request, self.settings, upload)
            await run_in_threadpool(self.reader.call, editing.add_files, self.workspace, upload)

    def at_latest(self) -> "Session":
        """Return the form of the project's latest check, with any changes that were made here."""
        if not (later := self.later):
            return self
        if later.pending:
            raise HTTPException(
                409, "A later check of this project is running. Try again when it has ended."
            )
        session = Session(later, self.store, self.reader, self.settings)
        self.reader.call(editing.show, self.workspace)  # which drafts the project file if need be
        self.reader.call(carry_over, self.workspace, session.workspace)
        return session

    def check(self) -> str | Form:
        """Start a check and return its id, or else return the form with its faults."""
        form = self.reader.call(editing.show, self.workspace, trying=True)
        if form.faults:
            return form
        with self.workspace.opened() as state, self.store.receiving(after=self.job) as arrival:
            self.workspace.send(state, arrival.folder)
            arrival.name = form.name
            # The project file names the standard, so one that came with the upload gives way.
            arrival.options = Options(workbook=self.job.workbook)
        return arrival.id


TheSession = Annotated[Session, Depends()]
