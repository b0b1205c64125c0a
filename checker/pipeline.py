"""A check from end to end: read the project, work out the facts, judge them."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from checker.audit.responses import answer
from checker.audit.stream import Audit
from checker.calculations.kilns.assessment import assess
from checker.calculations.kilns.tables import CHARCOAL
from checker.calculations.mass_flow.assessment import Assessment
from checker.calculations.mass_flow.calculation import calculate
from checker.calculations.mass_flow.setting import Setting
from checker.declared import summarise
from checker.engine.judge import Judgement, judge
from checker.engine.pack import Pack
from checker.errors import InputError
from checker.project.file import Project, load_project
from checker.project.inputs import Inputs
from checker.readers.records.table import RecordTables
from checker.result import Result
from checker.result.evidence import Fingerprint
from checker.standards import describe, open_standard
from checker.version import __version__

Progress = Callable[[str], None]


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
    if standard is None:
        pack = open_standard(project.standard, project.place_of("standard"), inputs)
    else:
        pack = open_standard(standard, inputs=Inputs(Path(), inputs.root))
    run = _check_charcoal if pack.calculation is CHARCOAL else _check_streams
    judgement, figures = run(project, pack, inputs, say)
    figures["files"] += records.readings
    packs = {fingerprint.file for fingerprint in pack.files}
    answered = answer(judgement.findings, judgement.groups, project.responses)
    return Result(
        verdict=judgement.verdict,
        version=__version__,
        project=summarise(project, file.name),
        standard=describe(pack),
        rules=judgement.rules,
        findings=answered.findings,
        finding_groups=answered.groups,
        responses=answered.responses,
        remarks=judgement.remarks,
        inputs=[Fingerprint(file=n, sha256=d) for n, d in inputs.digests.items() if n not in packs],
        **figures,
    )


def _check_streams(
    project: Project, pack: Pack, inputs: Inputs, say: Progress
) -> tuple[Judgement, dict[str, Any]]:
    """The judgement, and the fields of the result that this calculation fills."""
    if not project.streams:
        raise project.place.refuse(f"{pack.text.id} checks gas streams: add 'streams'.")
    if project.charcoal:
        raise project.place_of("charcoal").refuse(f"{pack.text.id} does not check 'charcoal'.")
    calculations = []
    for stream in project.streams:
        say(f"Recomputing {stream.id}")
        calculations.append(calculate(Setting(project, stream, pack), inputs))
    say("Examining the readings")
    with ThreadPoolExecutor(1) as background:  # the two share nothing that either changes
        audited = background.map(partial(Audit.of, all_streams=calculations), calculations)
        assessments = [Assessment.of(calculation, calculations) for calculation in calculations]
        audits = list(audited)
    say("Judging the rules")
    parts: list[Assessment | Audit] = [*assessments, *audits]
    judgement = judge(pack, [facts for part in parts for facts in part.facts()])
    say("Adding up")
    streams = [
        audit.complete(assessment.result(judgement.applied[stream.id]), judgement.findings)
        for stream, assessment, audit in zip(project.streams, assessments, audits, strict=True)
    ]
    return judgement, {
        "streams": streams,
        "files": [
            reading.model_copy(update={"stream": calculation.setting.stream.id})
            for calculation in calculations
            for reading in calculation.log.files
        ],
    }


def _check_charcoal(
    project: Project, pack: Pack, inputs: Inputs, say: Progress
) -> tuple[Judgement, dict[str, Any]]:
    if not project.charcoal:
        raise project.place.refuse(f"{pack.text.id} checks charcoal kilns: add 'charcoal'.")
    if project.streams:
        raise project.place_of("streams").refuse(f"{pack.text.id} does not check 'streams'.")
    say("Recomputing the reductions")
    facts, result, files = assess(project, project.charcoal, pack, inputs)
    say("Judging the rules")
    return judge(pack, facts), {"charcoal": result, "files": files}
