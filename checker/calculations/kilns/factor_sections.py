"""The report's chapter on an emission factor: its families of test runs, or its regression."""

from collections.abc import Iterator, Sequence
from typing import Literal

from checker.calculations.kilns.caveats import adjustments_to_factor
from checker.result.charcoal import EmissionFactor, Fit, KilnFamily, KilnRun
from checker.result.sections import (
    Band,
    Block,
    Cell,
    Facts,
    Heading,
    Limit,
    Paragraph,
    ScatterChart,
    Section,
    Series,
    Table,
    TableColumn,
    Value,
)

_FACTOR = "kg CH4 per t of dry raw material"
_QUARTILES = {0.75: "the upper quartile", 0.5: "the median", 0.25: "the lower quartile"}
_FAMILIES_IN_A_CHART = 12


def _figure(
    heading: str, places: int, holds: Literal["number", "percent"] = "number"
) -> TableColumn:
    return TableColumn(heading=heading, holds=holds, places=places)


_FACTOR_COLUMN = _figure("Factor, kg/t", 3)
_WOOD = {
    "dry_wood_kg": _figure("Dry wood, kg", 0),
    "moisture": _figure("Moisture, dry basis", 1, "percent"),
    "analyses": _figure("Analyses", 0),
}
# For each method: the words that introduce its runs, and the columns of their workings.
_METHODS = {
    "mass_balance": (
        "These runs follow annex 2's mass balance. Its printed equation for the mass of gas, MNC, "
        "does not agree with its own balance, so both are shown. To be conservative, the "
        "baseline's kilns take the lower result, and the project's kilns the higher. K is the "
        "mass of condensate for each kg of gas.",
        {
            **_WOOD,
            "condensed_ratio": _figure("K", 3),
            "methane_share": _figure("CH4 by mass", 2, "percent"),
            "nitrogen_share": _figure("N2 by mass", 1, "percent"),
            "printed_gas_kg": _figure("MNC as printed, kg", 0),
            "balanced_gas_kg": _figure("MNC by balance, kg", 0),
            "methane_kg": _figure("CH4, kg", 2),
        },
    ),
    "helium": (
        "These runs follow annex 3's helium tracing. The methane includes the annex's allowance "
        "for fugitive losses.",
        {**_WOOD, "hours": _figure("Hours analysed", 2), "methane_kg": _figure("CH4, kg", 2)},
    ),
    "factor": ("These runs are given as factors, without their test data.", {}),
}


def factor_section(factor: EmissionFactor) -> Section:
    """Return the chapter on a factor that has families or a regression."""
    blocks = _regression(factor, factor.regression) if factor.regression else _families(factor)
    return Section(
        id=f"charcoal-{factor.side}-factor",
        title=f"The {factor.side}’s emission factor",
        blocks=list(blocks),
        caveats=list(adjustments_to_factor(factor)),
    )


def _families(factor: EmissionFactor) -> Iterator[Block]:
    treatment = "Each family takes the plain mean of its runs."
    if factor.side == "baseline":
        treatment = (
            "The more a family's runs vary, the fewer of the higher ones are kept: those up to the "
            "upper quartile, the median or the lower quartile. Their variation is the standard "
            "deviation as a share of the mean."
        )
    yield Paragraph(text=f"{treatment} Factors are in {_FACTOR}.", style="lead")
    families = factor.families
    for first in range(0, len(families), _FAMILIES_IN_A_CHART):
        yield _runs_chart(families[first : first + _FAMILIES_IN_A_CHART])
    rows: list[list[Value | Cell]] = [
        [
            *(f.id, f.production_t, f.mean_kg_t, f.deviation_kg_t, f.variation, _kept(f)),
            f"{sum(run.kept for run in f.runs)} of {len(f.runs)}",
            f.factor_kg_t,
        ]
        for f in families
    ]
    if several := len(families) > 1:
        rows.append(["Weighted by production", *[""] * 6, factor.factor_kg_t])
    columns = [
        *(TableColumn(heading="Family"), _figure("Production, t", 0), _figure("Mean", 3)),
        *(_figure("Standard deviation", 3), _figure("Variation", 1, "percent")),
        *(TableColumn(heading="Kept"), TableColumn(heading="Runs kept"), _FACTOR_COLUMN),
    ]
    yield Table(columns=columns, rows=rows, totals=[-1] if several else [])
    for family in families:
        yield Heading(text=f"Family {family.id}")
        yield from _runs(family)
        if sampled := next((run for run in family.runs if run.moisture_classes), None):
            yield from _moisture(sampled)


def _kept(family: KilnFamily) -> Value | Cell:
    if family.factor_kg_t is None:
        return Cell(value="A run is impossible", tone="bad")
    if family.quantile is None or family.quantile >= 1:
        return "None" if family.quantile is None else "All runs"
    name = _QUARTILES.get(family.quantile, f"{family.quantile:.0%}")
    return f"Up to {name}, {family.cut_off_kg_t:.3f}"


def _runs_chart(families: Sequence[KilnFamily]) -> ScatterChart:
    points: dict[bool, list[tuple[float, float]]] = {True: [], False: []}
    lines = []
    for row, family in enumerate(families):
        for index, run in enumerate(family.runs):
            # Each run has a height of its own, so that equal factors do not hide one another.
            height = row + 0.5 * ((index + 0.5) / len(family.runs) - 0.5)
            if run.factor_kg_t is not None:
                points[run.kept].append((run.factor_kg_t, height))
        if (value := family.factor_kg_t) is not None:
            ends = [(value, row - 0.42), (value, row + 0.42)]
            lines.append(Series(label="Family's factor", points=ends, mark="line", tone="good"))
        if (value := family.cut_off_kg_t) is not None and (family.quantile or 1) < 1:
            ends = [(value, row - 0.42), (value, row + 0.42)]
            lines.append(Series(label="Quartile", points=ends, mark="dashes", tone="bad"))
    return ScatterChart(
        title="The test runs of each family, and those that were kept",
        x_label=_FACTOR,
        rows=[family.id for family in families],
        series=[
            Series(label="Run kept", points=points[True]),
            Series(label="Not kept", points=points[False], mark="ring", tone="quiet"),
            *lines,
        ],
    )


def _runs(family: KilnFamily) -> Iterator[Block]:
    for method, (words, workings) in _METHODS.items():
        if runs := [run for run in family.runs if run.method == method]:
            fields = [*workings, "factor_kg_t"]
            columns = [TableColumn(heading="Run"), *workings.values(), _FACTOR_COLUMN]
            yield Paragraph(text=words, style="lead")
            yield Table(
                columns=[*columns, TableColumn(heading="Kept")],
                rows=[[r.id, *(getattr(r, n) for n in fields), _outcome(r, family)] for r in runs],
            )


def _outcome(run: KilnRun, family: KilnFamily) -> Value | Cell:
    if run.same_as or run.factor_kg_t is None:
        return Cell(value=f"Repeats {run.same_as}" if run.same_as else "Impossible", tone="bad")
    return None if family.factor_kg_t is None else "Yes" if run.kept else "No"


def _moisture(run: KilnRun) -> Iterator[Block]:
    yield Paragraph(
        text=f"This is the wood of run {run.id}, by diameter class. Those of any other runs are "
        "in result.json.",
        style="lead",
    )
    rows: list[list[Value | Cell]] = [
        [f"{c.from_cm:g} to {c.to_cm:g}", c.share, c.disks, c.moisture]
        for c in run.moisture_classes
    ]
    yield Table(
        columns=[
            *(TableColumn(heading="Diameter, cm"), _figure("Share of the logs", 1, "percent")),
            *(_figure("Disks", 0), _WOOD["moisture"]),
        ],
        rows=[*rows, ["Weighted by the share of the logs", "", "", run.moisture]],
        totals=[-1],
    )


def _regression(factor: EmissionFactor, fit: Fit) -> Iterator[Block]:
    read_at = "the mean temperature of the kilns in the field"
    if fit.per_batch:
        read_at = "the temperature of each batch and weighted by its dry wood"
    text = f"By annex 1, a line is fitted to the laboratory's trials. It is read at {read_at}."
    yield Paragraph(text=text, style="lead")
    yield _line_chart(factor, fit)

    sign = "−" if round(fit.intercept, 9) < 0 else "+"
    quality = [f"{len(fit.trials)} trials"]
    if fit.r_squared is not None:
        quality.append(f"R² {fit.r_squared:.4f}")
    if fit.standard_error_kg_t is not None:
        quality.append(f"standard error of the residuals {fit.standard_error_kg_t:.3f} kg/t")
    kilns = "No temperature is given"
    if fit.mean_temperature_c is not None:
        kilns = f"{len(fit.kilns):,}, at a mean of {fit.mean_temperature_c:.1f} °C"
    if fit.temperature_deviation_c is not None:
        kilns += f" with a standard deviation of {fit.temperature_deviation_c:.1f} °C"
    found = "No figure, because the line is not shown to hold for these kilns"
    slope, intercept = round(fit.slope, 9), abs(round(fit.intercept, 9))
    yield Facts(
        rows=[
            ("Line", f"kg CH4/t = {slope:.6g} × °C {sign} {intercept:.6g}"),
            ("Fit", "; ".join(quality)),
            ("Batches" if fit.per_batch else "Field kilns", kilns),
            ("Factor", found if factor.factor_kg_t is None else f"{factor.factor_kg_t:.3f} kg/t"),
        ]
    )


def _line_chart(factor: EmissionFactor, fit: Fit) -> ScatterChart:
    trials = [(trial.temperature_c or 0.0, trial.factor_kg_t or 0.0) for trial in fit.trials]
    coolest, hottest = min(trials)[0], max(trials)[0]
    line = [(x, fit.slope * x + fit.intercept) for x in (coolest, hottest)]
    # A kiln has a temperature but no methane reading, so it is a tick on the axis.
    degrees = sorted({round(k.temperature_c) for k in fit.kilns if k.temperature_c is not None})
    ticks = [(float(degree), 0.0) for degree in degrees]
    mean, used = fit.mean_temperature_c, factor.factor_kg_t
    return ScatterChart(
        title=f"Methane against temperature in the trials for the {factor.side}’s factor",
        x_label="Temperature, °C",
        y_label=_FACTOR,
        series=[
            Series(label="Least squares", points=line, mark="line", tone="strong"),
            Series(label="Trial", points=trials),
            Series(
                label="Batch" if fit.per_batch else "Field kiln",
                points=ticks,
                mark="tick",
                tone="warning",
            ),
        ],
        x_bands=[Band(label="Trials' range", low=coolest, high=hottest)],
        x_limits=[] if mean is None else [Limit(label="Their mean", value=mean, tone="warning")],
        y_limits=[] if used is None else [Limit(label="Factor used", value=used, tone="good")],
    )
