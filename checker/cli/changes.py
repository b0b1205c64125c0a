"""Print what `diff` and `verify` found."""

from checker.cli.terminal import COLOURS, Cell, say, table
from checker.compare.diff import PACK_TEXT, Change, Diff, FindingChange
from checker.compare.verify import Verification
from checker.report import digest, formats
from checker.result import Result
from checker.version import __version__

_MOST_LINES = 12
_HEADINGS = {
    "opened": "Opened",
    "reopened": "Open again",
    "changed": "Changed",
    "closed": "Closed by the verifier",
    "gone": "Resolved: no longer raised",
}
_LIMITS = (
    "This does not show that the readings are true, or who made the report, which is not signed "
    "digitally. Of a PDF's pages, only the verdict and the totals were looked for: "
    "to rely on the rest, write the report again."
)


def print_diff(diff: Diff) -> None:
    say()
    if diff.old_verdict == diff.new_verdict:
        say(("Verdict: ", "bold"), "still ", _verdict(diff.new_verdict))
    else:
        say(("Verdict: ", "bold"), _verdict(diff.old_verdict), ", now ", _verdict(diff.new_verdict))
    for change in diff.about:
        say(f"  {_was(change)}")
    _print_tonnes(diff, "Old", "New")
    _print_findings(diff)
    _list("Inputs", [_file(change) for change in diff.inputs])
    _list("Rules", [_rule(change) for change in diff.rules])
    if not diff.tonnes or not diff.findings:
        say()
        still = [("No tonnes moved.", diff.tonnes), ("No finding changed.", diff.findings)]
        say(" ".join(words for words, changes in still if not changes))


def print_verification(found: Verification, report: Result) -> None:
    diff = found.diff
    say()
    if found.same:
        say(("THE SAME", "bold green"), "  These files and rules give this report's figures.")
    else:
        say(("NOT THE SAME", "bold red"), "  The report does not match a new check of these files.")
    other_release = report.version != __version__
    if other_release and not found.same:
        _print_other_release(diff, report.version)
    say()
    pages = found.not_printed
    rows = [
        ("Inputs", _same(found.same_inputs), formats.count(len(report.inputs), "file")),
        ("Rules", _same(found.same_rules), report.standard.id),
        ("Figures", _same(found.same_figures), "every figure, outcome and finding"),
        ("Summary page", "not given" if pages is None else _same(not pages), "verdict and totals"),
    ]
    table(["", "", ""], rows)
    _list("In the report, and now", [_was(change) for change in diff.about])
    _list("Inputs", [_file(change) for change in diff.inputs])
    _list("Rules", [_rule(change) for change in diff.rules])
    _list("In the attached result, but not on the summary page", pages or [])
    _print_tonnes(diff, "In the report", "Now")
    _print_findings(diff)
    # Where a cause has been named, the many fields that follow from it would only bury it.
    explained = other_release or diff.inputs or diff.rules
    fields = [change for change in found.fields if not explained or change.what == "verdict"]
    _list("Fields of result.json", [_was(change) for change in fields])
    say()
    say((_LIMITS, "dim"))


def _print_other_release(diff: Diff, version: str) -> None:
    files = "The files have changed" if diff.inputs else "The files are the same"
    tonnes = "the tonnes differ" if diff.tonnes else "the tonnes are the same"
    say(
        f"  ghgcheck {version} wrote the report, and this is {__version__}. Rules and wording "
        f"change between releases, so only {version} can confirm the whole report."
    )
    say(f"  {files}, and {tonnes}.")


def _same(same: bool) -> Cell:
    return ("same", "green") if same else ("different", "red")


def _verdict(verdict: str) -> Cell:
    return verdict.replace("non_", "not "), COLOURS[verdict]


def _was(change: Change) -> str:
    return f"{change.what}: was {change.old or 'absent'}, now {change.new or 'absent'}"


def _file(change: Change) -> str:
    fate = "new" if change.old is None else "no longer read" if change.new is None else "changed"
    return f"{change.what}: {fate}"


def _rule(change: Change) -> str:
    return _file(change) if change.what == PACK_TEXT else _was(change)


def _list(heading: str, lines: list[str]) -> None:
    if not lines:
        return
    say()
    say((heading, "bold"))
    for line in lines[:_MOST_LINES]:
        say(f"  {line}")
    if len(lines) > _MOST_LINES:
        say((f"  and {len(lines) - _MOST_LINES:,} more: see --json", "dim"))


def _print_tonnes(diff: Diff, old: str, new: str) -> None:
    rows = [
        (
            move.subject,
            digest.FIGURES.get(move.figure, formats.capital(move.figure)),
            formats.tonnes(move.old, move.unit),
            formats.tonnes(move.new, move.unit),
            formats.tonnes((move.new or 0) - (move.old or 0), "", signed=True),
        )
        for move in diff.tonnes
    ]
    if rows:
        say()
        table(["", "Figure", old, new, "Moved"], rows, right=(2, 3, 4))


def _print_findings(diff: Diff) -> None:
    for kind, heading in _HEADINGS.items():
        _list(heading, [_finding(change) for change in diff.findings if change.change == kind])


def _finding(change: FindingChange) -> str:
    line = ". ".join(filter(None, [change.number, change.headline]))
    if change.whole:
        return f"{line} ({change.id})"
    if len(change.episodes) == 1:
        return f"{line} ({change.episodes[0]})"
    return f"{line} ({change.id}: {len(change.episodes):,} of its occasions)"
