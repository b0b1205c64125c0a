"""Check a project's gas streams, with their flares and the methodology that is built on them."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from checker.audit.stream import Audit
from checker.calculations.mass_flow.assessment import Assessment
from checker.calculations.mass_flow.calculation import calculate
from checker.calculations.mass_flow.setting import Setting
from checker.checks.job import Job, Outcome
from checker.engine.judge import judge


def check_streams(job: Job) -> Outcome:
    """Recompute each stream's tonnes, and judge them by the standard."""
    project, pack = job.project, job.pack
    if not project.streams:
        raise project.place.refuse(f"{pack.text.id} checks gas streams: add 'streams'.")
    if project.charcoal:
        raise project.place_of("charcoal").refuse(f"{pack.text.id} does not check 'charcoal'.")
    calculations = []
    for stream in project.streams:
        job.say(f"Recomputing {stream.id}")
        calculations.append(calculate(Setting(project, stream, pack), job.inputs))

    job.say("Examining the readings")
    with ThreadPoolExecutor(1) as background:  # the two share nothing that either changes
        audited = background.map(partial(Audit.of, all_streams=calculations), calculations)
        assessments = [Assessment.of(calculation, calculations) for calculation in calculations]
        audits = list(audited)

    job.say("Judging the rules")
    parts: list[Assessment | Audit] = [*assessments, *audits]
    judgement = judge(pack, [facts for part in parts for facts in part.facts()])

    job.say("Adding up")
    streams = [
        audit.complete(assessment.result(judgement.applied[stream.id]), judgement.findings)
        for stream, assessment, audit in zip(project.streams, assessments, audits, strict=True)
    ]
    files = [
        reading.model_copy(update={"stream": calculation.setting.stream.id})
        for calculation in calculations
        for reading in calculation.log.files
    ]
    return Outcome(judgements=[judgement], files=files, streams=streams)
