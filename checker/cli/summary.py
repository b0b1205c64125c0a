"""The summary of one check, for the terminal."""

from pathlib import Path

from checker.cli.terminal import COLOURS, say, table
from checker.report import formats
from checker.report.digest import Request, explanations, headline, requests, totals
from checker.result import Result

_MAX_REQUESTS = 12


def print_summary(result: Result, written: list[Path]) -> None:
    project = result.project
    say()
    say((project.name, "bold"))
    say((f"{project.start} to {project.end}, under {result.standard.id}", "dim"))
    say()
    verdict = headline(result)
    say((verdict.word.upper(), f"bold {COLOURS[result.verdict]}"), f"  {verdict.sentence}")
    for caveat in verdict.caveats:
        say(f"  {caveat}")
    say()
    _print_totals(result)
    for explained in explanations(result):
        say()
        say(f"{explained.stream}. {explained.sentence}")
        for cause, amount in explained.causes:
            say(f"  {cause} ", (formats.tonnes(amount, signed=True), "bold"))
    raised = requests(result)
    for request in raised[:_MAX_REQUESTS]:
        _print_request(request)
    if len(raised) > _MAX_REQUESTS:
        say()
        say(f"The report has {formats.count(len(raised) - _MAX_REQUESTS, 'more finding')}.")
    if written:
        say()
        say("Report: ", (str(written[0]), "bold"))
        say((f"Beside it: {', '.join(path.name for path in written[1:])}", "dim"))


def _print_totals(result: Result) -> None:
    rows = [
        (
            total.subject,
            total.figure,
            formats.tonnes(total.recomputed, total.unit),
            formats.tonnes(total.claimed, total.unit),
            (formats.percent(total.share, signed=True), "red" if total.material else ""),
        )
        for total in totals(result)
    ]
    table(["", "Figure", "Recomputed", "Claimed", "Difference"], rows, right=(2, 3, 4))


def _print_request(request: Request) -> None:
    first, group = request.first, request.group
    say()
    about = ", ".join(filter(None, [first.stream, first.subject]))
    colour = f"bold {COLOURS.get(first.severity, '')}"
    closed = ("  closed" if group.closed else "", "green")
    say((group.id, colour), closed, f"  {first.rule}", (f"  {about}" if about else "", "dim"))
    say(f"  {request.statement}")
    facts = [
        formats.span(group.start, group.end),
        f"{group.episodes:,} episodes" if group.episodes > 1 else first.observed,
        group.effect_t and f"effect {formats.tonnes(group.effect_t, request.unit, signed=True)}",
    ]
    if line := "; ".join(fact for fact in facts if fact):
        say((f"  {line}", "dim"))
