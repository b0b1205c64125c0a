"""The headline figures, each beside what was claimed for it."""

from itertools import groupby

from checker.frozen import Frozen
from checker.report import formats
from checker.result import Result
from checker.result.claims import Claim
from checker.result.reductions import Totals
from checker.result.sections import Cell, Table, TableColumn, Value
from checker.result.streams import StreamResult

FIGURES = {
    "mass": "Mass",
    "flow": "Mass, claimed interval by interval",
    "creditable": "Creditable",
    "destroyed": "Destroyed",
    "baseline": "Baseline emissions",
    "project": "Project emissions",
    "leakage": "Leakage",
    "reductions": "Emission reductions",
}
WHOLE_PROJECT = "Whole project"  # the subject of the totals that belong to no one stream


class Total(Frozen):
    """A recomputed figure, beside what was claimed for it."""

    subject: str
    figure: str
    unit: str
    recomputed: float | None
    claimed: float | None = None
    share: float | None = None  # by which the claim is above the recomputed figure
    material: bool | None = None
    co2e: float | None = None  # the recomputed figure in tCO2e, if a GWP is declared
    claimed_co2e: float | None = None  # the claim as it was made, if that was in tCO2e


def vintages(result: Result) -> Table | None:
    """Return the reductions of each vintage in tCO2e, if a methodology was applied."""
    if not (reductions := result.reductions):
        return None
    claims = {figure.figure: figure for figure in reductions.claim.figures}

    def row(name: str, totals: Totals, claimed_as: str) -> list[Value | Cell]:
        claim = claims.get(claimed_as)
        tone = "bad" if claim and claim.material else "plain"
        return [
            *(name, totals.baseline_t, totals.project_t, totals.leakage_t),
            Cell(value=totals.reductions_t, tone="strong"),
            *(totals.whole_t, totals.claimed_t),
            Cell(value=claim.share if claim else None, tone=tone),
        ]

    several = len(reductions.vintages) > 1
    rows = [
        row(vintage.id, vintage, vintage.id if several or vintage.id in claims else "reductions")
        for vintage in reductions.vintages
    ]
    figures = ("Baseline", "Project", "Leakage", "Reductions")
    return Table(
        columns=[
            TableColumn(heading="Vintage"),
            *(TableColumn(heading=name, holds="tonnes", unit="tCO2e") for name in figures),
            TableColumn(heading="Rounded down", holds="number", unit="tCO2e", places=0),
            TableColumn(heading="Claimed", holds="tonnes", unit="tCO2e"),
            TableColumn(heading="Claim differs by", holds="percent", signed=True),
        ],
        rows=[*rows, row("Total", reductions, "reductions")] if several else rows,
        totals=[-1] if several else [],
    )


def totals(result: Result) -> list[Total]:
    """Return the period's headline figures: the reductions first, and then each stream's."""
    rows = []
    if whole := result.reductions or result.charcoal:
        figures = {
            "baseline": whole.baseline_t,
            "project": whole.project_t,
            "reductions": whole.reductions_t,
        }
        rows += _totals(WHOLE_PROJECT, "tCO2e", figures, figures, whole.claim)
    for stream in result.streams:
        figures = {"mass": stream.mass_t}
        if stream.devices:
            figures |= {"creditable": stream.creditable_t, "destroyed": stream.destroyed_t}
        rows += _totals(stream.id, f"t {stream.gas}", figures, _in_co2e(stream), stream.claim)
    return rows


def _in_co2e(stream: StreamResult) -> dict[str, float | None]:
    def converted(tonnes: float | None) -> float | None:
        """Give the tCO2e of a result of release 0.1, which stored them for the mass only."""
        return None if tonnes is None or stream.gwp is None else tonnes * stream.gwp

    return {
        "mass": stream.co2e_t,
        "creditable": stream.creditable_co2e_t or converted(stream.creditable_t),
        "destroyed": stream.destroyed_co2e_t or converted(stream.destroyed_t),
    }


def _totals(
    subject: str,
    unit: str,
    figures: dict[str, float | None],
    co2e: dict[str, float | None],
    claim: Claim,
) -> list[Total]:
    rows = {
        name: Total(subject, FIGURES[name], unit, amount, co2e=co2e.get(name))
        for name, amount in figures.items()
    }
    for claimed in claim.figures:
        name = claimed.figure
        if name not in FIGURES:
            continue  # a claim for part of the period, which has a table of its own
        if name == "flow" and rows["mass"].claimed is None:
            name = "mass"
        rows[name] = Total(
            subject,
            FIGURES[name],
            unit,
            claimed.recomputed_t,
            claimed.claimed_t,
            claimed.share,
            claimed.material,
            co2e.get(name),
            claimed.claimed_co2e_t,
        )
    return list(rows.values())


def gwp(stream: StreamResult) -> str:
    """Write a stream's GWP, such as "28", or "25 in 2020 and 28 in 2021"."""
    if len({year.gwp for year in stream.years}) < 2:
        return formats.number(stream.gwp)
    parts = []
    for value, run in groupby(stream.years, lambda year: year.gwp):
        first, *later = (year.year for year in run)
        parts.append(f"{formats.number(value)} in {first}{f' to {later[-1]}' if later else ''}")
    return " and ".join(parts)
