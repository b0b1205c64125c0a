"""Check a charcoal project."""

from checker.calculations.kilns.assessment import Assessment
from checker.calculations.kilns.calculation import calculate
from checker.calculations.kilns.sections import charcoal_sections
from checker.calculations.kilns.setting import Setting
from checker.checks.job import Job, Outcome
from checker.engine.judge import judge


def check_charcoal(job: Job) -> Outcome:
    """Recompute the kilns' emission reductions, and judge them by the standard."""
    project, pack = job.project, job.pack
    if not project.charcoal:
        raise project.place.refuse(f"{pack.text.id} checks charcoal kilns: add 'charcoal'.")
    if project.streams:
        raise project.place_of("streams").refuse(f"{pack.text.id} does not check 'streams'.")
    methodology = project.methodology
    for key in ("pack", "inputs", "claimed"):
        if key in methodology.model_fields_set:
            raise methodology.place_of(key).refuse(
                f"methodology.{key}: {pack.text.id} is a whole methodology, and takes its figures "
                "and its claim from 'charcoal'. Leave this key out."
            )
    job.say("Recomputing the reductions")
    calculation = calculate(Setting(project, project.charcoal, pack), job.inputs)
    assessment = Assessment(calculation)
    job.say("Judging the rules")
    logs = [burner.log for burner in calculation.gas_uses.burners if burner.log]
    return Outcome(
        judgements=[judge(pack, assessment.facts())],
        files=[reading for log in logs for reading in log.files],
        reductions=assessment.reductions,
        sections=charcoal_sections(calculation, assessment.gas_use),
        charcoal=assessment.result(),
    )
