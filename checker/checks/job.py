"""What the pipeline hands to a standard's check, and what it gets back."""

from collections.abc import Callable
from dataclasses import field

from checker.engine.judge import Judgement
from checker.engine.pack import Pack
from checker.frozen import Frozen
from checker.project.file import Project
from checker.project.inputs import Inputs
from checker.project.records import TableReader
from checker.result.charcoal import CharcoalResult
from checker.result.evidence import FileReading
from checker.result.reductions import Reductions
from checker.result.sections import Section
from checker.result.streams import StreamResult

Progress = Callable[[str], None]


class Job(Frozen):
    """A project that is to be checked against the standard in `pack`."""

    project: Project
    pack: Pack
    inputs: Inputs
    read_table: TableReader
    say: Progress


class Outcome(Frozen):
    """What a check found, before the findings are numbered and the responses applied."""

    judgements: list[Judgement]  # the standard's, then one for each further pack
    files: list[FileReading]
    further_packs: list[Pack] = field(default_factory=list)
    reductions: Reductions | None = None
    sections: list[Section] = field(default_factory=list)
    streams: list[StreamResult] = field(default_factory=list)
    charcoal: CharcoalResult | None = None
