"""What the form knows of a project's files: their columns, and the guesses that follow."""

import hashlib
from pathlib import Path

from pydantic import BaseModel, Field

from checker.draft import Site, survey_site
from checker.draft.models import LogTable, Register
from checker.draft.surveying import largest_stream
from checker.errors import InputError
from checker.project.inputs import Inputs
from checker.service.files import is_litter, names_in
from checker.service.jobs.models import DRAFT

SURVEY = "form-survey.json"
_NOT_TABLES = (
    *(".pdf", ".doc", ".docx", ".md", ".png", ".jpg", ".jpeg", ".html", ".json", ".yaml", ".yml"),
)
_MAX_HEADINGS = 2000  # in one table


class Survey(BaseModel):
    stamp: str  # tells whether the files are still the same
    site: Site | None = None  # None if no file is a log
    fault: str = ""  # why not

    tables: list[str] = Field(default_factory=list)  # the files that could be read as tables

    @property
    def logs(self) -> list[LogTable]:
        return self.site.logs if self.site else []

    @property
    def registers(self) -> list[Register]:
        return self.site.registers if self.site else []


def survey_files(root: Path, folder: Path, *kept: Path) -> Survey:
    """Survey the files under `root` for a project file in `folder`, unless a `kept` survey fits."""
    paths = [
        root / name
        for name in names_in(root)
        if not (is_litter(name) or name.lower().endswith(_NOT_TABLES))
    ]
    tables = list(map(Inputs(folder).name, paths))
    sizes = [(stat.st_size, stat.st_mtime_ns) for stat in map(Path.stat, paths)]
    stamp = hashlib.sha256(repr((tables, sizes)).encode()).hexdigest()
    for path in filter(Path.is_file, kept):
        if (earlier := Survey.model_validate_json(path.read_bytes())).stamp == stamp:
            return earlier
    if not paths:
        return Survey(stamp=stamp, fault="It holds no log.")
    try:
        site = survey_site(paths, folder)
    except InputError as error:
        return Survey(stamp=stamp, tables=tables, fault=f"No file can be read as a log. {error}")
    if any(len(table.headings) > _MAX_HEADINGS for table in site.logs):
        return Survey(stamp=stamp, tables=tables, fault="A log has too many columns for the form.")
    return Survey(stamp=stamp, tables=tables, site=site)


def survey_upload(root: Path, out: Path) -> None:
    """Prepare the form for an upload without a project file, or say why there can be none."""
    survey = survey_files(root, root)
    if not survey.site:
        raise InputError(survey.fault)
    (out / SURVEY).write_text(survey.model_dump_json(), encoding="utf-8")
    (out / DRAFT).write_text(largest_stream(survey.site).model_dump_json(), encoding="utf-8")
