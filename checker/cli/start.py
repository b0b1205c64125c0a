"""`ghgcheck init` and `ghgcheck schema`."""

import glob
import json
import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from checker.cli import terminal
from checker.errors import InputError
from checker.project.inputs import Inputs, evidence_among
from checker.report.atomic import replacing

if TYPE_CHECKING:
    from checker.draft import Site

app = typer.Typer()
_YAML = (".yaml", ".yml")
_QUESTIONS = {
    "source": ("Where the gas comes from", "landfill_gas biogas natural_gas_exhaust other"),
    "purpose": (
        "What the figure is for (a low one is conservative for a baseline)",
        "baseline project",
    ),
    "option": ("The option that the monitoring plan uses", "A B C D E F"),
    "basis": ("The basis on which the analyser measures", "dry wet"),
}


def _flag(key: str) -> object:
    question, choices = _QUESTIONS[key]
    return typer.Option(metavar=choices.replace(" ", "|"), help=f"{question}.")


@app.command()
def init(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILES...", help="The site's logs, or their folder.")
    ],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The project file to write.")] = Path(
        "project.yaml"
    ),
    name: Annotated[str | None, typer.Option(help="The project's name.")] = None,
    source: Annotated[str | None, _flag("source")] = None,
    purpose: Annotated[str | None, _flag("purpose")] = None,
    option: Annotated[str | None, _flag("option")] = None,
    basis: Annotated[str | None, _flag("basis")] = None,
    methodology: Annotated[
        str | None,
        typer.Option(metavar="PACK", help="A methodology's id or path, to list its inputs."),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
) -> None:
    """Read a site's logs, and write a project file for them.

    What could be worked out is marked GUESS. What could not is asked for, or marked TO DO.
    """
    flags = {"source": source, "purpose": purpose, "option": option, "basis": basis}
    given = {key: _choice(key, value) for key, value in flags.items() if value}
    if os.path.isdir(out):  # noqa: PTH112 - False, not an error, for an overlong name
        out /= "project.yaml"
    logs = [log for path in files for log in _files_at(path)]
    if out.resolve() in [log.resolve() for log in logs]:
        raise InputError(f"{out} is one of the logs. Choose another file with --out.")
    if os.path.lexists(out) and not force:
        raise InputError(
            f"{out} exists. Choose another file with --out, or replace it with --force."
        )
    from checker.draft import Answers, project_text, survey_site
    from checker.draft.methodology_text import open_methodology

    pack = open_methodology(methodology) if methodology else None
    if methodology and os.path.isfile(methodology):  # noqa: PTH113
        methodology = Inputs(out.absolute().parent).name(Path(methodology).absolute())
    with terminal.progress() as progress:
        progress("Reading the logs")
        site = survey_site(logs, out.absolute().parent)
    _show(site)
    if sys.stdin.isatty() and sys.stdout.isatty():
        given |= {key: _ask(key) for key in _QUESTIONS if key not in given}
    answers = Answers.model_validate(given | {"name": name, "methodology": methodology})
    text = project_text(site, answers, pack)
    with replacing(out) as partial:
        partial.write_text(text, encoding="utf-8")
    guesses, blanks = text.count(" # GUESS: "), text.count(" # TO DO: ")
    terminal.say(f"\nWrote {out}, with {guesses} lines marked GUESS and {blanks} marked TO DO.")
    terminal.say("Then run: ", (f"ghgcheck check {_as_argument(out)}", "bold"))


def _as_argument(path: Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)


def _choice(key: str, answer: str) -> str:
    choices = _QUESTIONS[key][1].split()
    for choice in choices:
        if choice.casefold() == "_".join(answer.casefold().replace("-", " ").split()):
            return choice
    raise InputError(f"'{answer}' is not a choice for --{key}. Give one of: {', '.join(choices)}.")


def _ask(key: str) -> str:
    question, choices = _QUESTIONS[key]
    while True:
        prompt = f"{question}: {', '.join(choices.split())}, or Enter to leave it"
        answer = typer.prompt(prompt, default="", show_default=False).strip()
        try:
            return _choice(key, answer) if answer else ""
        except InputError:
            terminal.say(f"'{answer}' is not one of them.")


def _files_at(path: Path) -> list[Path]:
    """Return the file itself, or the files in a folder and below it, or a pattern's matches.

    The Windows prompt leaves a pattern such as *.csv for the program to expand.
    """
    if os.path.isfile(path):  # noqa: PTH113 - False, not an error, for an overlong name
        return [path]
    pattern = glob.escape(str(path)) + "/**" if os.path.isdir(path) else str(path)  # noqa: PTH112
    found = [Path(name) for name in sorted(glob.glob(pattern, recursive=True))]  # noqa: PTH207
    files = [file for file in evidence_among(found) if file.suffix.lower() not in _YAML]
    if not files:
        raise InputError(f"{path}: there is no such file.")
    return files


def _show(site: "Site") -> None:
    for stream in site.streams:
        rows = sum(reading.rows_used for reading in stream.readings)
        files = len(stream.files) - len(stream.idle_files)
        found = [
            ("Files", f"{files}, with {rows:,} rows ({stream.layout})"),
            ("Time", " and ".join(stream.time)),
            ("Interval", stream.interval or "not known"),
            ("Period", f"{stream.start} to {stream.end}" if stream.start else "not known"),
        ]
        for role, guess in stream.metered.items():
            unit = f", in {guess.unit}" if guess.unit else ""
            found.append((role[0].upper() + role[1:], guess.column + unit))
        for device in stream.devices:
            sign = device.operating.column if device.operating else "no sign that it operates"
            found.append((f"Device {device.id}", sign))
        if stream.quality:
            found.append(("Quality", stream.quality.column))
        terminal.table(["Stream", stream.id], found)
    for register in site.registers:
        names = ", ".join(instrument.id for instrument in register.instruments)
        terminal.say(f"Calibrations of {names} are in {register.file}.")
    for note in site.notes:
        terminal.say(("Note: ", "yellow"), note)


class Schema(StrEnum):
    PROJECT = "project"
    PACK = "pack"


@app.command()
def schema(
    kind: Annotated[Schema, typer.Argument(help="Which file's schema.")] = Schema.PROJECT,
    methodology: Annotated[
        str | None,
        typer.Option(metavar="PACK", help="The path of your own methodology, to add its inputs."),
    ] = None,
) -> None:
    """Print the JSON Schema of a project file or a rule pack, for your editor."""
    from checker.draft.methodology_text import open_methodology
    from checker.draft.schemas import pack_schema, project_schema

    own = open_methodology(methodology) if methodology else None
    document = project_schema(own) if kind is Schema.PROJECT else pack_schema()
    terminal.emit(json.dumps(document, indent=2, ensure_ascii=False))
