"""Check many projects side by side, and sum them up in one table."""

import json
import os
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Lock

from checker.cli import terminal
from checker.cli.exits import COMPLIANT, FAULT, NOT_COMPLIANT, REFUSED, code_for
from checker.errors import InputError
from checker.frozen import Frozen
from checker.output_record import PORTFOLIO, read_record
from checker.report import formats
from checker.report.atomic import cleaning_up_on_termination
from checker.report.folder import Replacement, publish, staging_folder
from checker.report.outputs import refuse_to_replace_inputs
from checker.report.portfolio import Entry, open_requests, summary_rows, write_summary
from checker.result import Result

_MAX_DEFAULT_JOBS = 4  # each check already uses several cores, and up to 2 GB
_MOST_REQUESTS = 3  # of one project, under the table
_CODES = {"refused": REFUSED, "failed": FAULT}


class Options(Frozen):
    standard: str | None
    workbook: bool
    jobs: int | None


def check_all(projects: list[Path], folder: Path | None, options: Options, as_json: bool) -> int:
    """Check the projects, print their summary, and return the highest of their exit codes."""
    projects = list({path.resolve(): path for path in projects}.values())
    with terminal.progress() as progress:
        if folder is None:
            entries = _check_each(dict.fromkeys(projects), options, progress)
        else:
            entries = _check_and_write(projects, folder, options, progress)
    if as_json:
        document = {"format": 1, "projects": [entry.model_dump(mode="json") for entry in entries]}
        terminal.emit(json.dumps(document, ensure_ascii=False, indent=1))
    else:
        _print_summary(entries, folder and folder / PORTFOLIO)
    for entry in entries:
        if entry.message:
            terminal.complain(f"{entry.file}: {entry.message}")
    return max(_CODES.get(entry.status) or code_for(entry.status) for entry in entries)


def _check_and_write(
    projects: list[Path], folder: Path, options: Options, progress: Callable[[str], None]
) -> list[Entry]:
    """Check the projects, and then put all their reports and the summary in place together."""
    with staging_folder(folder) as staging:
        summary = Replacement(folder, staging, covers=lambda name: name == PORTFOLIO)
        summary.old_outputs(needed=[PORTFOLIO])  # refuse before the work, not after it
        reports = [
            Replacement(folder / name, staging / str(number))
            for number, name in enumerate(_folder_names(projects))
        ]
        places = {path: report.staging for path, report in zip(projects, reports, strict=True)}
        entries, accepted = [], []
        for entry, report in zip(_check_each(places, options, progress), reports, strict=True):
            try:
                entries.append(_with_report(entry, report))
                accepted.append(report)
            except InputError as error:
                message = " ".join(filter(None, [entry.message, f"Refused: {error}"]))
                status = "refused" if entry.result else entry.status
                entries.append(Entry(file=entry.file, status=status, message=message))
        with summary.writing(PORTFOLIO) as path:
            write_summary(entries, path)
        publish([*accepted, summary])
    return entries


def _with_report(entry: Entry, report: Replacement) -> Entry:
    """Take over what the check wrote. A check that wrote nothing still removes the old report."""
    if entry.result:
        refuse_to_replace_inputs(entry.result, report.folder)
        report.digests = read_record(report.staging)
    report.old_outputs()
    message = entry.message and entry.message.replace(str(report.staging), str(report.folder))
    folder = str(report.folder) if entry.result else None
    return entry.model_copy(update={"folder": folder, "message": message})


def _folder_names(projects: list[Path]) -> list[str]:
    """Name each report's folder after its project file or, for project.yaml, its folder."""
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


def _check_each(
    folders: Mapping[Path, Path | None], options: Options, progress: Callable[[str], None]
) -> list[Entry]:
    """Check each project file, writing its outputs to its folder if it has one."""
    workers = options.jobs or min(os.cpu_count() or 1, _MAX_DEFAULT_JOBS)
    processes, entries = _Processes(), []
    progress(f"Checking {len(folders)} projects")
    with cleaning_up_on_termination(), ThreadPoolExecutor(workers) as pool:
        try:
            commands = [_command(project, folder, options) for project, folder in folders.items()]
            for project, done in zip(folders, pool.map(processes.run, commands), strict=True):
                entries.append(_entry(project, *done))
                progress(f"Checked {len(entries)} of {len(folders)} projects")
        finally:
            processes.stop()
    return entries


class _Processes:
    """Runs each check in a process of its own, so that one project's crash spares the others."""

    def __init__(self) -> None:
        self._started: list[subprocess.Popen[str]] = []
        self._stopped = False
        self._lock = Lock()

    def run(self, command: list[str]) -> tuple[int, str, str]:
        """Return the command's exit code, its output and its error messages."""
        with self._lock:
            if self._stopped:
                return FAULT, "", ""
            process = subprocess.Popen(
                command,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                env=os.environ | {"PYTHONIOENCODING": "utf-8"},
            )
            self._started.append(process)
        output, errors = process.communicate()
        return process.returncode, output, errors

    def stop(self) -> None:
        """End the checks that are still running, and start no more."""
        with self._lock:
            self._stopped = True
            for process in self._started:
                process.terminate()


def _command(project: Path, folder: Path | None, options: Options) -> list[str]:
    # -P keeps a folder named `checker` in the working directory from being imported.
    command = [sys.executable, "-P", "-m", "checker", "check", "--json"]
    command += [f"--out={folder}"] if folder else []
    command += [f"--standard={options.standard}"] if options.standard else []
    command += ["--workbook"] if options.workbook else []
    return [*command, "--", str(project)]


def _entry(project: Path, code: int, output: str, errors: str) -> Entry:
    file, message = str(project), errors.strip() or None
    if code in (COMPLIANT, NOT_COMPLIANT) and output:
        result = Result.from_json(output)
        return Entry(file=file, status=result.verdict, message=message, result=result)
    if code == REFUSED:
        return Entry(file=file, status="refused", message=message)
    message = message or f"the check was stopped (code {code})."
    return Entry(file=file, status="failed", message=message)


def _print_summary(entries: list[Entry], saved: Path | None) -> None:
    rows: list[tuple[terminal.Cell, ...]] = [
        (
            row.project or row.file,
            (row.verdict.replace("_", "-"), terminal.COLOURS[row.verdict]),
            " ".join(filter(None, [row.stream, row.vintage, row.figure and row.figure.lower()])),
            formats.tonnes(row.recomputed, row.unit or ""),
            formats.tonnes(row.claimed, row.unit or ""),
            *("" if count is None else str(count) for count in (row.CAR, row.CL, row.FAR)),
        )
        for row in summary_rows(entries)
    ]
    headings = ["Project", "Verdict", "Figure", "Recomputed", "Claimed", "CAR", "CL", "FAR"]
    terminal.table(headings, rows, right=range(3, 8))
    for entry in entries:
        if entry.result:
            _print_requests(entry.result)
    if saved:
        terminal.say()
        terminal.say("Summary: ", (str(saved), "bold"), ", with each report in a folder beside it")


def _print_requests(result: Result) -> None:
    requests = open_requests(result)
    if requests:
        terminal.say()
        terminal.say((result.project.name, "bold"))
    for request in requests[:_MOST_REQUESTS]:
        terminal.paragraph(request, indent=2)
    if more := len(requests[_MOST_REQUESTS:]):
        terminal.paragraph(f"Its report has {formats.count(more, 'more request')}.", indent=2)
