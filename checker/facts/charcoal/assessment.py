"""A charcoal project as facts for the rules, and as figures for the result."""

from checker.engine.pack import Pack
from checker.engine.tables import Facts
from checker.project.charcoal import Charcoal
from checker.project.file import Project
from checker.project.inputs import Inputs
from checker.result.charcoal import CharcoalResult
from checker.result.evidence import FileReading


def assess(
    project: Project, charcoal: Charcoal, pack: Pack, inputs: Inputs
) -> tuple[list[Facts], CharcoalResult, list[FileReading]]:
    raise charcoal.place.refuse("charcoal projects are not supported yet.")
