"""A check from end to end: read the project, work out the facts, judge them."""

import os
from pathlib import Path
from pkgutil import resolve_name

from checker.calculations.kilns.tables import CHARCOAL
from checker.calculations.mass_flow.tables import MASS_FLOW
from checker.checks.job import Job, Outcome, Progress
from checker.declared import summarise
from checker.engine.conclusion import conclude
from checker.engine.pack import Pack
from checker.errors import InputError, Place
from checker.project.file import Project, load_project
from checker.project.inputs import Inputs
from checker.readers.records.table import RecordTables
from checker.result import Result
from checker.result.evidence import Fingerprint
from checker.software import software_versions
from checker.standards import describe, open_standard
from checker.version import __version__

# The check that a standard runs, by the calculation that its pack names. Only the one that is
# needed is imported, since imports are half of the time that a short check takes.
_CHECKS = {
    MASS_FLOW.name: "checker.checks.streams:check_streams",
    CHARCOAL.name: "checker.checks.charcoal:check_charcoal",
}


def check(
    path: str | os.PathLike[str],
    *,
    standard: str | None = None,
    root: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Result:
    """Check the project file at `path`. Raises `InputError` if the input is refused.

    `standard` is a pack's id or path, to use in place of the project's own.
    With `root`, the project can read nothing outside that folder.
    `progress` is called with a few words as each step begins.
    """
    file, say = Path(path), progress or (lambda step: None)
    if not os.path.isfile(file):  # noqa: PTH113 - False, not an error, for an overlong name
        raise InputError(f"{file}: there is no such file. Name the project's YAML file.")
    inputs = Inputs(file.parent, Path(root) if root else None)
    say("Reading the project")
    records = RecordTables(inputs, file.name)
    project = load_project(file, inputs, records.read)
    pack = _open_standard(project, standard, inputs)
    run = resolve_name(_CHECKS[pack.calculation.name])
    outcome: Outcome = run(Job(project, pack, inputs, records.read, say))

    concluded = conclude(outcome.judgements, project.responses)
    packs = {source.file for used in (pack, *outcome.further_packs) for source in used.files}
    return Result(
        verdict=concluded.verdict,
        version=__version__,
        computed_with=software_versions(),
        project=summarise(project, file.name),
        standard=describe(pack),
        further_standards=[describe(further) for further in outcome.further_packs],
        reductions=outcome.reductions,
        streams=outcome.streams,
        charcoal=outcome.charcoal,
        sections=outcome.sections,
        rules=concluded.rules,
        findings=concluded.findings,
        finding_groups=concluded.groups,
        numbered_findings=concluded.numbered,
        responses=concluded.responses,
        remarks=concluded.remarks,
        inputs=[Fingerprint(file=n, sha256=d) for n, d in inputs.digests.items() if n not in packs],
        files=[*outcome.files, *records.readings],
    )


def _open_standard(project: Project, chosen: str | None, inputs: Inputs) -> Pack:
    """Load the standard that the caller chose, or else the one that the project file names."""
    if chosen is None:
        place = project.place_of("standard")
        pack = open_standard(project.standard, place, inputs)
    else:
        place = Place("standard")
        pack = open_standard(chosen, place, Inputs(Path(), inputs.root))
    if pack.calculation.name not in _CHECKS:
        raise place.refuse(
            f"{pack.text.id} is built on a mass flow tool, so name that tool here, such as "
            "cdm-tool08-v03. A methodology goes under 'methodology: pack', and the tool for "
            "flares applies by itself to a device that has 'flaring'."
        )
    return pack
