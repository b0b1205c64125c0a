"""Check a charcoal project."""

from checker.calculations.kilns.assessment import assess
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
    facts, result, files = assess(project, project.charcoal, pack, job.inputs)
    job.say("Judging the rules")
    return Outcome(judgements=[judge(pack, facts)], files=files, charcoal=result)
