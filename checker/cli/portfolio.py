"""Check many projects side by side, and sum them up in one table."""

import json
import os
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from checker.cli import terminal
from checker.cli.exits import COMPLIANT, FAULT, NOT_COMPLIANT, REFUSED
from checker.report import formats
from checker.report.portfolio import Entry, summary_rows, write_summary
from checker.result import Result

_MAX_DEFAULT_JOBS = 4  # each check already uses several cores, and up to 2 GB


@dataclass(frozen=True)
class Options:
    folder: Path | None
    standard: str | None
    workbook: bool


def check_all(projects: list[Path], options: Options, as_json: bool, jobs: int | None) -> int:
    projects = list({path.resolve(): path for path in projects}.values())
    workers = jobs or min(os.cpu_count() or 1, _MAX_DEFAULT_JOBS)
    entries, codes = [], []
    with terminal.progress() as progress, ThreadPoolExecutor(workers) as pool:
        progress(f"Checking {len(projects)} projects")
        runs = pool.map(_check, projects, _folder_names(projects), [options] * len(projects))
        for entry, code in runs:
            entries.append(entry)
            codes.append(code)
            progress(f"Checked {len(entries)} of {len(projects)} projects")
    saved = write_summary(entries, options.folder) if options.folder else None
    if as_json:
        document = {"format": 1, "projects": [entry.model_dump(mode="json") for entry in entries]}
        terminal.emit(json.dumps(document, ensure_ascii=False, indent=1))
    else:
        _print_summary(entries, saved)
    for entry in entries:
        if entry.message:
            terminal.complain(f"{entry.file}: {entry.message}")
    return max(codes)


def _folder_names(projects: list[Path]) -> list[str]:
    """A folder for each report, named after the file or, for project.yaml, after its folder."""
    names: list[str] = []
    taken: Counter[str] = Counter()
    for path in projects:
        wanted = name = (path.resolve().parent.name if path.stem == "project" else "") or path.stem
        while taken[name.casefold()]:
            taken[wanted.casefold()] += 1
            name = f"{wanted}-{taken[wanted.casefold()]}"
        taken[name.casefold()] += 1
        names.append(name)
    return names


def _check(project: Path, name: str, options: Options) -> tuple[Entry, int]:
    """In a process of its own, so that one project's crash or hunger spares the others."""
    folder = options.folder / name if options.folder else None
    # -P keeps a folder named `checker` in the working directory from being imported.
    command = [sys.executable, "-P", "-m", "checker", "check", "--json"]
    command += [f"--out={folder}"] if folder else []
    command += [f"--standard={options.standard}"] if options.standard else []
    command += ["--workbook"] if options.workbook else []
    done = subprocess.run(
        [*command, "--", str(project)],
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"PYTHONIOENCODING": "utf-8"},
        check=False,
    )
    message = done.stderr.strip() or None
    if done.returncode in (COMPLIANT, NOT_COMPLIANT) and done.stdout:
        result = Result.from_json(done.stdout)
        entry = Entry(
            file=str(project),
            status=result.verdict,
            message=message,
            folder=folder and str(folder),
            result=result,
        )
        return entry, done.returncode
    if done.returncode == REFUSED:
        return Entry(file=str(project), status="refused", message=message), REFUSED
    message = message or f"the check was stopped (code {done.returncode})."
    return Entry(file=str(project), status="failed", message=message), FAULT


def _print_summary(entries: list[Entry], saved: Path | None) -> None:
    rows: list[tuple[terminal.Cell, ...]] = [
        (
            row.project or row.file,
            (row.verdict.replace("_", "-"), terminal.COLOURS[row.verdict]),
            " ".join(filter(None, [row.stream, row.figure and row.figure.lower()])),
            formats.tonnes(row.recomputed, row.unit or ""),
            formats.tonnes(row.claimed, row.unit or ""),
            *("" if count is None else str(count) for count in (row.CAR, row.CL, row.FAR)),
        )
        for row in summary_rows(entries)
    ]
    headings = ["Project", "Verdict", "Figure", "Recomputed", "Claimed", "CAR", "CL", "FAR"]
    terminal.table(headings, rows, right=range(3, 8))
    if saved:
        terminal.say()
        terminal.say("Summary: ", (str(saved), "bold"), ", with each report in a folder beside it")
