"""Write everything that a check produces into a folder."""

import hashlib
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

from checker.errors import InputError, PdfUnavailableError
from checker.report import sheets
from checker.report.atomic import replacing, unwritable
from checker.report.html import render_html
from checker.report.pdf import render_pdf
from checker.result import Result

NAMES = (
    *("report.pdf", "report.html", "result.json", "findings.csv", "intervals.csv"),
    *(f"{register}.csv" for register in sheets.REGISTERS),
    "audit.xlsx",
)


def write_outputs(
    result: Result,
    folder: str | os.PathLike[str],
    *,
    workbook: bool = False,
    progress: Callable[[str], None] | None = None,
) -> list[Path]:
    """Write the report and its companion files, and return their paths, the report's first.

    `result` must come from `check`: one read from JSON lacks the intervals.
    Raises `PdfUnavailableError`, after writing the rest, where Pango is not installed.
    """
    if any(stream.intervals is None for stream in result.streams):
        raise ValueError("This result was read from JSON, and has no intervals. Check again.")
    folder, say = Path(folder), progress or (lambda step: None)
    _refuse_to_replace_inputs(result, folder)
    written: set[str] = set()
    no_pdf = None
    # Nothing takes its place until all is written, so that a folder never mixes two checks.
    with ExitStack() as staged, ThreadPoolExecutor(1) as background:

        def stage(name: str) -> Path:
            written.add(name)
            return staged.enter_context(replacing(folder / name))

        say("Writing the report")
        document = result.to_json()
        stage("result.json").write_text(document, encoding="utf-8")
        html = render_html(result)
        stage("report.html").write_text(html, encoding="utf-8")
        intervals = None
        if sheets.interval_sheets(result):  # polars writes while the PDF is laid out
            intervals = background.submit(sheets.write_intervals, result, stage("intervals.csv"))
        sheets.write_findings(result, stage("findings.csv"))
        for register in sheets.REGISTERS:
            if rows := sheets.register_rows(result, register):
                sheets.write_rows(stage(f"{register}.csv"), list(rows[0]), rows)
        try:
            pdf = render_pdf(html, document)
        except PdfUnavailableError as error:
            no_pdf = error
        else:
            stage("report.pdf").write_bytes(pdf)
        if intervals:
            say("Writing intervals.csv")
            intervals.result()
        if workbook:
            from checker.report.workbook.write import write_workbook  # few checks need xlsxwriter

            say("Writing audit.xlsx")
            write_workbook(result, stage("audit.xlsx"))
        _remove_outdated(folder, written)
    paths = [folder / name for name in NAMES if name in written]
    if no_pdf:
        raise PdfUnavailableError(str(no_pdf), paths)
    return paths


def _refuse_to_replace_inputs(result: Result, folder: Path) -> None:
    for source in result.inputs:
        path = folder / Path(source.file).name
        if path.name.casefold() in NAMES and path.is_file():
            with path.open("rb") as file:
                if hashlib.file_digest(file, "sha256").hexdigest() == source.sha256:
                    raise InputError(
                        f"{path} is one of the project's own files, and an output has the same "
                        "name. Choose another folder for the report."
                    )


def _remove_outdated(folder: Path, written: set[str]) -> None:
    """An earlier check's PDF must not pass for this one's."""
    if not (folder / "result.json").is_file():
        return  # no check wrote here, so files with these names are the user's own
    for name in set(NAMES) - written:
        try:
            (folder / name).unlink(missing_ok=True)
        except OSError as error:
            raise unwritable(folder / name, error) from error
