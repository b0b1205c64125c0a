"""Give a check that release 0.1 finished what its project's pages need."""

from checker.report import digest
from checker.result import Result
from checker.service.files import flush
from checker.service.jobs.models import Job
from checker.service.rounds.ledger import Edit, Ledger
from checker.service.rounds.record import Outline, Record, answers_in


def upgrade(job: Job) -> tuple[Outline, list[Edit]]:
    """Write the check's record, and return its outline and its responses. No output is changed."""
    result = Result.from_json((job.folder.out / "result.json").read_bytes())
    findings = digest.numbered(result)
    numbers = {group: finding.number for finding in findings for group in finding.groups}
    responses = [
        r.model_copy(update={"number": numbers.get(r.group or "")}) for r in result.responses
    ]
    edits = Ledger().revise(answers_in(result)).edits
    record = Record(findings=findings, responses=responses, answers=Ledger(edits).answers())
    record.write(job.folder.out)
    flush(job.folder.out)
    outline = Outline.of(result)
    return outline.model_copy(update={"headline": job.headline or outline.headline}), edits
