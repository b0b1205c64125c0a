"""Set a round's result beside that of the round before."""

from pathlib import Path

from checker.compare.diff import compare
from checker.report import digest
from checker.result import Result
from checker.service.jobs.models import Job
from checker.service.rounds.record import CHANGES, Comparison, requests_among
from checker.service.work import responses


def compare_rounds(earlier: Job, result: Result, out: Path) -> Comparison:
    """Write all that changed for the API, and return what the pages show of it."""
    old = Result.from_json((earlier.folder.out / "result.json").read_bytes())
    diff = compare(old, result)
    (out / CHANGES).write_text(diff.model_dump_json(indent=1), encoding="utf-8")
    # A finding's number and id follow from how its parts are gathered, so the parts are compared.
    old_groups = {group.id for group in old.finding_groups}
    altered = {c.id for c in diff.findings if c.change in ("opened", "changed", "gone")}
    shrunk = {g for f in digest.numbered(old) if altered.intersection(f.groups) for g in f.groups}
    findings = requests_among(digest.numbered(result))
    new = [finding.id for finding in findings if old_groups.isdisjoint(finding.groups)]
    return Comparison(
        round=earlier.round,
        verdict=digest.headline(old).word,
        new=new,
        changed=[f.id for f in findings if f.id not in new and (altered | shrunk) & set(f.groups)],
        tonnes=diff.tonnes,
        inputs=[change for change in diff.inputs if change.what != responses.FILE],
        other=[*diff.about, *diff.rules],
    )
