"""The commands `ghgcheck check` and `ghgcheck demo`."""

import shutil
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

import checker
from checker.bundled import examples
from checker.cli import terminal
from checker.cli.exits import code_for
from checker.errors import InputError, suggest
from checker.process_tuning import is_own_process
from checker.report.layout_process import pdf_renderer

app = typer.Typer()
DEFAULT_OUT = Path("ghgcheck-report")


@app.command()
def check(
    projects: Annotated[
        list[Path], typer.Argument(metavar="PROJECT.yaml...", help="One project file, or many.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help=f"Where the report goes.  [default: {DEFAULT_OUT}]"),
    ] = None,
    json: Annotated[
        bool, typer.Option("--json", help="Print the result as JSON. Writes files only with --out.")
    ] = False,
    standard: Annotated[
        str | None,
        typer.Option(metavar="ID", help="Check under this standard, and not the project's own."),
    ] = None,
    workbook: Annotated[
        bool, typer.Option("--workbook", help="Also write audit.xlsx, with live formulas.")
    ] = False,
    jobs: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="How many of several projects to check at once."),
    ] = None,
) -> None:
    """Check a project, and write the verification report.

    Exits with 0 if it is compliant, 1 if it is not or the evidence is incomplete, 2 if the input
    is refused, and 3 on a fault of the program.
    """
    if json and workbook and out is None:
        raise InputError("with --json, --workbook needs --out to say where the workbook goes.")
    folder = out if json else out or DEFAULT_OUT
    if len(projects) == 1:
        raise typer.Exit(_check_one(projects[0], folder, json, standard, workbook))
    from checker.cli.portfolio import Options, check_all

    raise typer.Exit(check_all(projects, folder, Options(standard, workbook, jobs), json))


@app.command()
def demo(
    example: Annotated[str, typer.Argument(help="Which one. See --list.")] = "landfill-credits",
    to: Annotated[
        Path, typer.Option(metavar="DIR", help="The example's folder is made in this one.")
    ] = Path("ghgcheck-demo"),
    listing: Annotated[bool, typer.Option("--list", help="List the examples.")] = False,
) -> None:
    """Copy a synthetic example to a folder, and check it."""
    known = examples()
    if listing:
        terminal.table(["Example", "What it shows"], [(e.name, e.about) for e in known.values()])
        return
    if example not in known:
        raise InputError(f"there is no example '{example}'. {suggest(example, known)}")
    folder = to / example
    if (folder / "project.yaml").is_file():  # the user may have been trying changes
        terminal.say(f"Checking the copy that is already in {folder}")
    else:
        try:
            shutil.copytree(known[example].folder, folder)
        except OSError as error:
            raise InputError(f"{folder}: {error.strerror}. Choose another with --to.") from error
        terminal.say(f"Copied a synthetic example to {folder}")
    # The demo has worked whatever the example's verdict, so it exits with 0.
    _check_one(folder / "project.yaml", folder / "report")


def _check_one(
    project: Path,
    folder: Path | None,
    json: bool = False,
    standard: str | None = None,
    workbook: bool = False,
) -> int:
    """Check one project, write and print what was asked for, and return the exit code."""
    paths: list[Path] = []
    warnings: list[str | None] = []
    second_process = pdf_renderer() if folder and is_own_process() else nullcontext()
    with second_process as renderer, terminal.progress() as progress:
        result = checker.check(project, standard=standard, progress=progress)
        if folder is not None:
            from checker.report.outputs import write_all

            written = write_all(result, folder, workbook, progress, renderer)
            paths, warnings = written.paths, [*written.warnings, written.no_pdf]
    if json:
        terminal.emit(result.to_json())
    else:
        from checker.cli.summary import print_summary

        print_summary(result, paths)
    for warning in filter(None, warnings):
        terminal.complain(warning)
    return code_for(result.verdict)
