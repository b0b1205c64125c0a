"""The table that sums up a portfolio of projects, which is saved as portfolio.csv."""

from pathlib import Path
from typing import NamedTuple

from checker.report.digest import numbered, sentence, tally, totals
from checker.report.sheets import write_rows
from checker.result import Result
from checker.result.base import Part
from checker.result.reductions import Reductions


class Entry(Part):
    """What became of one project of a portfolio."""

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
    vintage: str | None = None
    baseline: float | None = None
    project_emissions: float | None = None
    leakage: float | None = None
    most_serious_finding: str | None = None


def summary_rows(entries: list[Entry]) -> list[SummaryRow]:
    """Return the rows of portfolio.csv. A project's reductions come before its streams."""
    rows = []
    for entry in entries:
        row = SummaryRow(entry.file, entry.status, report=entry.folder, message=entry.message)
        if entry.result is None:
            rows.append(row)
            continue
        result, counts = entry.result, tally(entry.result)
        row = row._replace(project=result.project.name, standard=result.standard.id)
        row = row._replace(CAR=counts["CAR"], CL=counts["CL"], FAR=counts["FAR"])
        row = row._replace(most_serious_finding=next(iter(open_requests(result)), None))
        if result.reductions:
            rows += _reduction_rows(row, result.reductions)
        rows += _stream_rows(row, result)
    return rows


def open_requests(result: Result) -> list[str]:
    """Return a sentence for each CAR and CL that is still open, the most serious first."""
    return [
        f"{finding.number}. {sentence(result, finding)}"
        for finding in numbered(result)
        if finding.severity in ("CAR", "CL") and not finding.closed
    ]


def _reduction_rows(row: SummaryRow, reductions: Reductions) -> list[SummaryRow]:
    """Return a row for each vintage, or one for them all if only their total is claimed."""
    vintages = reductions.vintages
    only_total = reductions.claimed_t is not None and all(v.claimed_t is None for v in vintages)
    names = "-".join(dict.fromkeys([vintages[0].id, vintages[-1].id]))
    parts = {names: reductions} if only_total else {vintage.id: vintage for vintage in vintages}
    return [
        row._replace(
            figure="Emission reductions",
            unit="tCO2e",
            recomputed=part.reductions_t,
            claimed=part.claimed_t,
            vintage=name,
            baseline=part.baseline_t,
            project_emissions=part.project_t,
            leakage=part.leakage_t,
        )
        for name, part in parts.items()
    ]


def _stream_rows(row: SummaryRow, result: Result) -> list[SummaryRow]:
    """Return a row for each claimed figure, or for a stream's last figure if it claims none."""
    figures = [total for total in totals(result) if total.unit != "tCO2e"]
    rows = []
    for stream in result.streams:
        own = [total for total in figures if total.subject == stream.id]
        rows += [
            row._replace(
                stream=stream.id,
                figure=total.figure,
                unit=total.unit,
                recomputed=total.recomputed,
                claimed=total.claimed,
            )
            for total in [total for total in own if total.claimed is not None] or own[-1:]
        ]
    return rows


def write_summary(entries: list[Entry], path: Path) -> None:
    write_rows(path, SummaryRow._fields, (row._asdict() for row in summary_rows(entries)))
