"""One table for many projects."""

from pathlib import Path
from typing import NamedTuple

from checker.report.atomic import replacing
from checker.report.digest import tally, totals
from checker.report.sheets import write_rows
from checker.result import Result
from checker.result.base import Part


class Entry(Part):
    file: str
    status: str  # the verdict, or refused, or failed
    message: str | None = None
    folder: str | None = None
    result: Result | None = None


class SummaryRow(NamedTuple):
    file: str
    verdict: str
    project: str | None = None
    standard: str | None = None
    stream: str | None = None
    figure: str | None = None
    unit: str | None = None
    recomputed: float | None = None
    claimed: float | None = None
    CAR: int | None = None
    CL: int | None = None
    FAR: int | None = None
    report: str | None = None
    message: str | None = None


def summary_rows(entries: list[Entry]) -> list[SummaryRow]:
    """A row for each claimed figure, or for a stream's last where it claims none."""
    rows = []
    for entry in entries:
        row = SummaryRow(entry.file, entry.status, report=entry.folder, message=entry.message)
        if entry.result is None:
            rows.append(row)
            continue
        result, counts = entry.result, tally(entry.result)
        row = row._replace(project=result.project.name, standard=result.standard.id)
        row = row._replace(CAR=counts["CAR"], CL=counts["CL"], FAR=counts["FAR"])
        figures = totals(result)
        for subject in dict.fromkeys(total.subject for total in figures):
            own = [total for total in figures if total.subject == subject]
            rows += [
                row._replace(
                    stream=subject,
                    figure=total.figure,
                    unit=total.unit,
                    recomputed=total.recomputed,
                    claimed=total.claimed,
                )
                for total in [total for total in own if total.claimed is not None] or own[-1:]
            ]
    return rows


def write_summary(entries: list[Entry], folder: Path) -> Path:
    path = folder / "portfolio.csv"
    with replacing(path) as partial:
        write_rows(partial, SummaryRow._fields, (row._asdict() for row in summary_rows(entries)))
    return path
