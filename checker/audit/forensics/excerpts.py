"""The signals that were examined, with the readings round each suspect stretch."""

from collections.abc import Sequence

import polars as pl

from checker.audit.forensics.search import values_name
from checker.audit.forensics.stretches import Examination
from checker.audit.logged_columns import LoggedColumn
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.result.audit import ExaminedSignal, Excerpt, Suspect
from checker.result.findings import Finding

_MOST_SUSPECTS = 3  # of one signal
_POINTS = 80  # within a stretch


def describe(
    calculation: StreamCalculation, examination: Examination, findings: Sequence[Finding]
) -> ExaminedSignal:
    """Describe one signal for the report. `findings` are those raised on the stream's stretches."""
    search, stretches = examination.search, examination.stretches
    heading, unit = search.column.heading, search.column.unit
    findings = [finding for finding in findings if finding.subject == heading]
    starts = {finding.start for finding in findings}
    longest = stretches.drop_nulls("start").sort("duration", descending=True, maintain_order=True)
    suspects: list[Suspect] = []
    for row in longest.iter_rows(named=True) if findings else []:
        if row["start"] in starts and len(suspects) < _MOST_SUSPECTS:
            places = [_excerpt(calculation, search.column, row["first"], row["stop"])]
            if row["pattern"] == "copy":
                twin = row["twin_first"], row["twin_stop"]
                places.append(_excerpt(calculation, search.column, *twin))
            shown = [v for p in places for v in (*p.before, *p.within, *p.after) if v is not None]
            low, high = min(shown), max(shown)
            suspects.append(Suspect(pattern=row["pattern"], places=places, low=low, high=high))
    return ExaminedSignal(
        column=heading,
        unit=unit.symbol,
        hours=search.hours,
        resolution=_rounded(search.resolution / unit.scale, 3) or None,
        findings=list(dict.fromkeys(finding.group for finding in findings)),
        suspects=suspects,
    )


def _excerpt(
    calculation: StreamCalculation, column: LoggedColumn, first: int, stop: int
) -> Excerpt:
    grid, logged = calculation.setting.grid, calculation.logged
    stride = -(-(stop - first) // _POINTS)
    reach = (stop - first) // stride * stride

    def readings(begin: int, end: int) -> list[float | None]:
        index = pl.Series(range(begin, end, stride), dtype=pl.Int64) - logged["slot"][0]
        index = index.set(~index.is_between(0, logged.height - 1), None)
        shown = logged[values_name(column)].gather(index) / column.unit.scale
        return [value and _rounded(value, 7) for value in shown]

    return Excerpt(
        start=grid.moment(grid.origin + first * grid.step),
        end=grid.moment(grid.origin + stop * grid.step),
        before=readings(first - reach, first),
        within=readings(first, stop),
        after=readings(stop, stop + reach),
    )


def _rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
