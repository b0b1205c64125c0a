"""The chapter on one metered stream of gas."""

from collections.abc import Iterator

from checker.report import digest, formats
from checker.report.chapters import claims, columns, examination, registers, stream_charts
from checker.report.layout import lead, note
from checker.result import Result
from checker.result.sections import (
    Block,
    Facts,
    Heading,
    Paragraph,
    Section,
    Table,
    Waterfall,
    Worked,
    WorkedStep,
)
from checker.result.streams import Month, StreamResult, Year

_MOST_MONTHS = 25
_PURPOSES = {
    "baseline": "the baseline, so a lower",
    "project": "project emissions, so a higher",
    "leakage": "leakage, so a higher",
}


def section(stream: StreamResult, result: Result) -> Section:
    blocks = [
        _facts(stream),
        *_steps(stream),
        *claims.blocks(stream.claim, "t"),
        *stream_charts.readings(stream),
        *_totals(stream),
        *registers.blocks(stream, result),
        *examination.blocks(stream, result),
        *_worked(stream, result),
        *_uncertainty(stream),
    ]
    return Section(
        id=f"stream-{stream.id}", title=f"Stream {stream.id}", blocks=blocks, stream=stream.id
    )


def _facts(stream: StreamResult) -> Facts:
    source = "" if stream.source == "other" else f" in {formats.words(stream.source)}"
    method = f"Option {stream.option}, in intervals of {stream.interval}"
    if humidity := stream.humidity:
        method += "; humidity " + (humidity if humidity == "measured" else f"taken as {humidity}")
        method += " where the gas is not shown to be dry" if stream.option in "AD" else ""
    mass = "None: the standard does not cover this gas"
    if stream.mass_t is not None:
        mass = formats.tonnes(stream.mass_t, f"t {stream.gas}")
    if stream.uncertainty_t is not None:
        mass += f", with a standard error of {formats.tonnes(stream.uncertainty_t)}"
    if stream.co2e_t is not None:
        co2e = formats.tonnes(stream.co2e_t, "tCO2e")
        mass += f"; {co2e} at a GWP of {digest.gwp(stream)}"
    hours = stream.hours
    purpose = _PURPOSES[stream.purpose]
    return Facts(
        rows=[
            ("Gas", f"{stream.gas}{source}, for {purpose} figure is the conservative one"),
            ("Method", method),
            ("Recomputed mass", mass),
            (
                "Hours",
                f"{formats.hours(hours.measured)} measured, {formats.hours(hours.substituted)} "
                f"estimated, {formats.hours(hours.unquantified)} without usable data",
            ),
        ]
    )


def _steps(stream: StreamResult) -> Iterator[Block]:
    if stream.bridge:
        yield Heading(text="From the readings to the tonnes")
        title = f"The steps from the readings of {stream.id} to its tonnes"
        yield Waterfall(title=title, unit=f"t {stream.gas}", steps=stream.bridge)


def _totals(stream: StreamResult) -> Iterator[Block]:
    """Give the totals by month and by year, without any column that would be all zeros."""
    credited = bool(stream.devices)
    estimated, lost = bool(stream.hours.substituted), bool(stream.hours.unquantified)
    by_year = stream.years[1:] and any(year.co2e_t is not None for year in stream.years)

    def row(label: str, part: Month | Year | StreamResult) -> columns.Values:
        return [
            *(label, part.mass_t),
            *(["" if isinstance(part, Month) else part.co2e_t] if by_year else []),
            *([part.creditable_t, part.destroyed_t] if credited else []),
            part.hours.measured,
            *([part.hours.substituted] if estimated else []),
            *([part.hours.unquantified] if lost else []),
        ]

    listed = stream.months if len(stream.months) <= _MOST_MONTHS or not stream.years else []
    if len(stream.years) == len(stream.months) > 1:  # each year's row would repeat a month's
        listed = []
    months = [row(f"{formats.MONTHS[m.month.month - 1]} {m.month.year}", m) for m in listed]
    years = [row(f"Year {year.year}", year) for year in stream.years] if stream.years[1:] else []
    rows = [*months, *years, row("Whole period", stream)]
    headings = [columns.text("When"), columns.tonnes("Mass")]
    headings += [columns.tonnes("Mass", "tCO2e")] if by_year else []
    headings += [columns.tonnes("Creditable"), columns.tonnes("Destroyed")] * credited
    headings += [columns.hours("Measured"), *[columns.hours("Estimated")] * estimated]
    headings += [columns.hours("No usable data")] * lost
    if len(stream.months) > 1:
        parts = ["month"] * bool(months) + ["year"] * bool(years)
        yield Heading(text=f"Totals by {' and '.join(parts)}")
        totals = range(len(months) or len(years), len(rows))
        yield Table(columns=headings, rows=rows, totals=list(totals))
    if len(stream.months) > _MOST_MONTHS and not listed:
        yield note("The totals of each month are in result.json.")


def _worked(stream: StreamResult, result: Result) -> Iterator[Block]:
    """Work one interval through, unless an earlier stream has shown the very same steps."""

    def steps(other: StreamResult) -> list[str]:
        return [line.label for line in other.worked.lines] if other.worked else []

    if not (worked := stream.worked):
        return
    first = next(other for other in result.streams if steps(other) == steps(stream))
    if first is not stream:
        yield Heading(text="One interval, worked through")
        yield Paragraph(text=f"The steps are the same as those shown for stream {first.id}.")
        return
    source = f", from {worked.source}" if worked.source else ""
    yield Heading(text="One interval, worked through")
    yield lead(
        f"{formats.span(worked.start, worked.end)}, by Option {worked.option}{source}. "
        "intervals.csv has the same steps for every interval."
    )
    yield Worked(
        steps=[
            WorkedStep(
                label=f"{line.label} (eq. {line.equation})" if line.equation else line.label,
                arithmetic=line.arithmetic,
                value=line.value,
                unit=line.unit,
                total=line is worked.lines[-1],
            )
            for line in worked.lines
        ]
    )


def _uncertainty(stream: StreamResult) -> Iterator[Block]:
    if not stream.uncertainty_budget:
        return
    yield Heading(text="Uncertainty")
    yield lead(
        "This is one standard error of the recomputed mass. The sources are taken as independent, "
        "so their squares are added."
    )
    yield Table(
        columns=[
            columns.text("Source"),
            columns.text("Basis"),
            columns.tonnes("Standard error"),
            columns.percent("Share of variance", places=1),
        ],
        rows=[
            *([s.source, s.basis, s.tonnes, s.share] for s in stream.uncertainty_budget),
            ["Together", "", stream.uncertainty_t, ""],
        ],
        totals=[-1],
    )
