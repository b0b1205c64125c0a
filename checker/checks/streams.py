"""Check a project's gas streams, with their flares and the methodology that is built on them."""

from collections.abc import Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from checker.audit.forensics.search import Search, search_signals
from checker.audit.stream import Audit
from checker.calculations.flaring.section import flare_section
from checker.calculations.mass_flow.assessment import Assessment
from checker.calculations.mass_flow.calculation import LoggedStream, StreamCalculation, calculate
from checker.calculations.mass_flow.setting import Setting
from checker.checks.job import Job, Outcome
from checker.engine.judge import judge
from checker.engine.pack import Pack
from checker.engine.tables import Facts
from checker.project.file import Project

if TYPE_CHECKING:
    from checker.checks.methodology import Methodology


def check_streams(job: Job) -> Outcome:
    """Recompute each stream's tonnes and any reductions, and judge them by each pack's rules."""
    project, standard = job.project, job.pack
    if not project.streams:
        raise project.place.refuse(f"{standard.text.id} checks gas streams: add 'streams'.")
    if project.charcoal:
        raise project.place_of("charcoal").refuse(f"{standard.text.id} does not check 'charcoal'.")
    # One thread works beside this one. The two share nothing that either changes.
    background = ThreadPoolExecutor(1)
    try:
        return _check(job, methodology_of(job), background)
    finally:
        background.shutdown(cancel_futures=True)


def methodology_of(job: Job) -> "Methodology | None":
    """Return the project's methodology. Its many modules are not loaded for a project without."""
    if not job.project.methodology.asks_for_reductions:
        return None
    from checker.checks.methodology import Methodology

    return Methodology.of(job)


def _check(job: Job, methodology: "Methodology | None", background: Executor) -> Outcome:
    project, standard = job.project, job.pack
    searches: list[Future[list[Search]]] = []

    def search(stream: LoggedStream) -> None:
        searches.append(background.submit(search_signals, stream))

    calculations = []
    for stream in project.streams:
        job.say(f"Recomputing {stream.id}")
        calculations.append(calculate(Setting(project, stream, standard), job.inputs, search))

    def audit_of(calculation: StreamCalculation, searched: Future[list[Search]]) -> Audit:
        return Audit.of(calculation, searched.result(), calculations)

    job.say("Examining the readings")
    audited = background.map(audit_of, calculations, searches)
    assessments = [Assessment.of(calculation, calculations) for calculation in calculations]
    added_up = background.map(Assessment.result, assessments)
    worked = methodology and methodology.work_out(assessments)
    audits = list(audited)

    job.say("Judging the rules")
    parts: list[Assessment | Audit] = [*assessments, *audits]
    own = [facts for part in parts for facts in part.facts()]
    to_judge: list[tuple[Pack, list[Facts]]] = [(standard, own)]
    flares = [(flare, each.log.trace) for each in calculations for flare in each.flares]
    if flares:
        flare_facts = [facts for flare, trace in flares for facts in flare.facts(trace)]
        to_judge.append((flares[0][0].pack, flare_facts))
    if methodology and worked:
        own += worked.meter_facts
        to_judge.append((methodology.pack, worked.facts))
    first, *further = (partial(judge, pack, _with_gas(project, f)) for pack, f in to_judge)
    waiting = [background.submit(each) for each in further]
    judgements = [first(), *(each.result() for each in waiting)]

    job.say("Adding up")
    applied, findings = judgements[0].applied, judgements[0].findings
    streams = [
        audit.complete(assessment.with_signals(stream, applied[stream.id]), findings)
        for stream, assessment, audit in zip(added_up, assessments, audits, strict=True)
    ]
    return Outcome(
        judgements=judgements,
        files=[
            reading.model_copy(update={"stream": calculation.setting.stream.id})
            for calculation in calculations
            for reading in calculation.log.files
        ],
        further_packs=[pack for pack, _ in to_judge[1:]],
        reductions=worked.reductions if worked else None,
        sections=[flare_section(flare) for flare, _ in flares],
        streams=worked.with_whole_hours(streams) if worked else streams,
    )


def _with_gas(project: Project, all_facts: Iterable[Facts]) -> list[Facts]:
    """Give each stream's facts its gas and GWP, so that a finding can state its tCO2e."""
    gases = {stream.id: stream.gas for stream in project.streams}
    years = [vintage.year for vintage in project.period.vintages]
    gwps = {
        gas: {year: gwp for year in years if (gwp := project.methodology.gwp_in(gas, year))}
        for gas in gases.values()
    }
    return [
        replace(facts, substance=gas, gwp=gwps[gas] or None)
        if (gas := gases.get(facts.stream or ""))
        else facts
        for facts in all_facts
    ]
