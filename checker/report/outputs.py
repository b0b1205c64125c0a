"""Write everything that a check produces into a folder."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from checker.errors import InputError, PdfUnavailableError
from checker.output_record import NAMES as NAMES
from checker.output_record import RECORD, REGISTERS, is_check_output, sha256_of
from checker.report import sheets
from checker.report.folder import Replacement, publish, staging_folder
from checker.report.html import render_html
from checker.report.pdf import render_pdf
from checker.result import Result


def write_outputs(
    result: Result,
    folder: str | os.PathLike[str],
    *,
    workbook: bool = False,
    progress: Callable[[str], None] | None = None,
) -> list[Path]:
    """Write the report and its companion files, and return their paths, the report's first.

    `result` must come from `check`, since one read from JSON has no intervals.
    Raises `InputError`, and changes nothing, if a file in the way is not ghgcheck's to replace.
    Raises `PdfUnavailableError`, after writing the rest, where Pango is not installed.
    """
    if any(stream.intervals is None for stream in result.streams):
        raise ValueError("This result was read from JSON, and has no intervals. Check again.")
    folder, say = Path(folder), progress or (lambda step: None)
    refuse_to_replace_inputs(result, folder)
    no_pdf = None
    with staging_folder(folder) as staging, ThreadPoolExecutor(1) as background:
        new = Replacement(folder, staging)
        new.old_outputs(needed=["report.html", "result.json", "findings.csv"])  # refuse early
        say("Writing the report")
        tables = background.submit(_write_tables, result, new)
        document, html = result.to_json(), render_html(result)
        new.write("result.json", document.encode())
        new.write("report.html", html.encode())
        try:
            new.write("report.pdf", render_pdf(html, document))
        except PdfUnavailableError as error:
            no_pdf = error
        say("Writing the tables")
        tables.result()
        if workbook:
            from checker.report.workbook.write import write_workbook  # few checks need xlsxwriter

            say("Writing audit.xlsx")
            with new.writing("audit.xlsx") as path:
                write_workbook(result, path)
        publish([new])
    names = [*(name for name in NAMES if name in new.digests), *sorted({*new.digests} - {*NAMES})]
    paths = [folder / name for name in (*names, RECORD)]
    if no_pdf:
        raise PdfUnavailableError(str(no_pdf), paths)
    return paths


def _write_tables(result: Result, new: Replacement) -> None:
    if sheets.interval_sheets(result):
        with new.writing("intervals.csv") as path:
            sheets.write_intervals(result, path)
    with new.writing("findings.csv") as path:
        sheets.write_findings(result, path)
    for register in REGISTERS:
        if rows := sheets.register_rows(result, register):
            with new.writing(f"{register}.csv") as path:
                sheets.write_rows(path, list(rows[0]), rows)


def refuse_to_replace_inputs(result: Result, folder: Path) -> None:
    """Even an unedited output must stay, if the project names it as one of its inputs."""
    for source in result.inputs:
        path = folder / Path(source.file).name
        named_alike = is_check_output(path.name.casefold()) and path.is_file()
        if named_alike and sha256_of(path) == source.sha256:
            raise InputError(
                f"{path} is one of the project's own files, and an output has the same "
                "name. Choose another folder for the report."
            )
