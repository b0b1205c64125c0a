"""The commands `ghgcheck diff` and `ghgcheck verify`."""

from pathlib import Path
from typing import Annotated

import typer

import checker
from checker.cli import terminal

app = typer.Typer()
_DIFFERENT = 1

Json = Annotated[bool, typer.Option("--json", help="Print the answer as JSON.")]


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD.json", help="A result.json or a report.pdf.")],
    new: Annotated[Path, typer.Argument(metavar="NEW.json", help="The same, of a later check.")],
    json: Json = False,
) -> None:
    """Show the findings opened and closed, and the tonnes moved, between two checks."""
    from checker.cli.changes import print_diff
    from checker.compare.diff import compare
    from checker.compare.saved import open_saved

    found = compare(open_saved(old).result, open_saved(new).result)
    if json:
        terminal.emit(found.model_dump_json(indent=1))
    else:
        print_diff(found)


@app.command()
def verify(
    report: Annotated[Path, typer.Argument(metavar="report.pdf", help="Or its result.json.")],
    project: Annotated[Path, typer.Argument(metavar="PROJECT.yaml", help="The project file.")],
    standard: Annotated[
        str | None,
        typer.Option(metavar="PACK", help="Where your own rules are, if they have moved."),
    ] = None,
    json: Json = False,
) -> None:
    """Check a project again, and say whether a report's inputs, rules and figures are the same.

    Exits with 0 if all is the same, 1 if anything differs, and 2 if the input is refused.
    """
    from checker.cli.changes import print_verification
    from checker.compare import verify as proof
    from checker.compare.saved import open_saved

    saved = open_saved(report)
    standard = standard or proof.standard_of(saved.result, report, project)
    with terminal.progress() as progress:
        found = proof.verify(saved, checker.check(project, standard=standard, progress=progress))
    if json:
        terminal.emit(found.model_dump_json(indent=1))
    else:
        print_verification(found, saved.result)
    raise typer.Exit(0 if found.same else _DIFFERENT)
