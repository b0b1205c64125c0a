"""Write everything that a check produces into a folder."""

import logging
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event

from checker.errors import InputError, PdfUnavailableError
from checker.frozen import Frozen
from checker.output_record import NAMES as NAMES
from checker.output_record import RECORD, REGISTERS, is_check_output, sha256_of
from checker.report import sheets
from checker.report.document import compose, font_warnings
from checker.report.folder import Replacement, publish, staging_folder
from checker.report.html import render_html
from checker.report.layout_process import PdfRenderer
from checker.report.pdf import render_pdf
from checker.report.word import render_docx
from checker.result import Result

Progress = Callable[[str], None]
_ALWAYS_WRITTEN = ("report.pdf", "report.docx", "report.html", "result.json", "findings.csv")


class Written(Frozen):
    """The files that were written, and what the user should be told about them."""

    paths: list[Path]  # the report's first
    warnings: list[str]  # such as that no font has some of the report's characters
    no_pdf: str | None  # why no PDF was written, and what to install


def write_outputs(
    result: Result,
    folder: str | os.PathLike[str],
    *,
    workbook: bool = False,
    progress: Progress | None = None,
) -> list[Path]:
    """Write the report and its companion files, and return their paths, the report's first.

    `result` must come from `check`, since one read from JSON has no intervals.
    Raises `InputError`, and changes nothing, if a file in the way is not ghgcheck's to replace.
    Raises `PdfUnavailableError`, after writing the rest, where Pango is not installed.
    Logs a warning if no installed font has some of the report's characters.
    """
    written = write_all(result, Path(folder), workbook, progress or (lambda step: None))
    for warning in written.warnings:
        logging.getLogger("checker").warning("%s", warning)
    if written.no_pdf:
        raise PdfUnavailableError(written.no_pdf, written.paths)
    return written.paths


def write_all(
    result: Result,
    folder: Path,
    workbook: bool,
    progress: Progress,
    pdf_renderer: PdfRenderer | None = None,
) -> Written:
    """Write the outputs side by side, and then put them all in place together."""
    if any(stream.intervals is None for stream in result.streams):
        raise ValueError("This result was read from JSON, and has no intervals. Check again.")
    refuse_to_replace_inputs(result, folder)
    with staging_folder(folder) as staging:
        new = Replacement(folder, staging)
        new.old_outputs(needed=[*_ALWAYS_WRITTEN, *["audit.xlsx"] * workbook])  # refuse early
        progress("Writing the report")
        warnings, no_pdf = _write_report(result, new, pdf_renderer or render_pdf)
        if workbook:
            _write_workbooks(result, new, progress)
        publish([new])
    names = [*(name for name in NAMES if name in new.digests), *sorted({*new.digests} - {*NAMES})]
    return Written([folder / name for name in (*names, RECORD)], warnings, no_pdf)


def _write_report(
    result: Result, new: Replacement, pdf_renderer: PdfRenderer
) -> tuple[list[str], str | None]:
    """Write all but the workbook. Return the warnings, and the reason if there is no PDF."""
    abandoned, no_pdf = Event(), None
    with ThreadPoolExecutor(2) as background:
        try:
            # polars writes the intervals without holding Python up. The other outputs would, so
            # they wait until the PDF, which takes longest, has what it needs.
            intervals = background.submit(_write_intervals, result, new, abandoned)
            document, result_json = compose(result), result.to_json()
            html = render_html(document)
            jobs = [
                intervals,
                background.submit(lambda: new.write("report.docx", render_docx(document))),
                background.submit(new.write, "result.json", result_json.encode()),
                background.submit(new.write, "report.html", html.encode()),
                background.submit(_write_lists, result, new),
            ]
            warnings = background.submit(font_warnings, document)
            try:
                new.write("report.pdf", pdf_renderer(html, result_json))
            except PdfUnavailableError as error:
                no_pdf = str(error)
            for job in jobs:
                job.result()
            return warnings.result(), no_pdf
        finally:
            abandoned.set()  # after an error or a signal, do not wait for ten years of intervals


def _write_intervals(result: Result, new: Replacement, abandoned: Event) -> None:
    if tables := sheets.interval_tables(result):
        with new.streaming("intervals.csv", abandoned) as file:
            sheets.write_intervals(tables, file)


def _write_lists(result: Result, new: Replacement) -> None:
    with new.writing("findings.csv") as path:
        sheets.write_findings(result, path)
    for register in REGISTERS:
        if rows := sheets.register_rows(result, register):
            with new.writing(f"{register}.csv") as path:
                sheets.write_rows(path, list(rows[0]), rows)


def _write_workbooks(result: Result, new: Replacement, progress: Progress) -> None:
    from checker.report.workbook.write import write_workbook  # few checks need xlsxwriter

    progress("Writing audit.xlsx")
    with new.writing("audit.xlsx") as path:
        for monthly in write_workbook(result, path, progress=progress):
            new.digests[monthly.name] = sha256_of(monthly)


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
