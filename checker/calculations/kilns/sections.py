"""The report's chapters on a charcoal project's materials and on the burning of its gas."""

from collections.abc import Iterator

import polars as pl

from checker.calculations.kilns.calculation import CharcoalCalculation, consumed
from checker.calculations.kilns.caveats import adjustments_to_burning
from checker.calculations.kilns.factor_sections import factor_section
from checker.calculations.kilns.lots import Material
from checker.result.charcoal import GasUse
from checker.result.sections import (
    Block,
    Cell,
    Facts,
    Heading,
    Limit,
    Paragraph,
    Section,
    Table,
    TableColumn,
    TimeChart,
    Value,
    Worked,
    WorkedStep,
)
from checker.result.time_charts import Reading, States, over_time
from checker.units.table import ICE_POINT

_TITLES = {
    "flared": "The flare",
    "gainful": "Gainful use of the gas",
    "both": "Flaring and use of the gas",
}


def charcoal_sections(calculation: CharcoalCalculation, gas_use: GasUse) -> list[Section]:
    """Return the chapters that follow the one on the reductions."""
    return [
        _materials(calculation),
        *(factor_section(each) for each in calculation.factors if each.families or each.regression),
        *_burning(calculation, gas_use),
    ]


def _materials(calculation: CharcoalCalculation) -> Section:
    charcoal = calculation.setting.charcoal
    blocks = [
        *_lots("Raw material", calculation.raw_material),
        *_lots("Charcoal", calculation.produced),
    ]
    steps = [
        WorkedStep(
            label=f"{label}: {use.name}",
            arithmetic=" × ".join(str(q) for q in (use.amount, use.heating_value, use.factor) if q),
            value=consumed(use),
            unit="tCO2e",
            clause="para. 16",
        )
        for label, uses in {"Power": charcoal.power, "Support fuel": charcoal.support_fuel}.items()
        for use in uses
    ]
    if steps:
        blocks += [Heading(text="Electricity and fuel"), Worked(steps=steps)]
    return Section(id="charcoal-materials", title="Wood, charcoal and energy", blocks=blocks)


def _lots(title: str, material: Material) -> Iterator[Block]:
    if not material.lots:
        return
    rows: list[list[Value | Cell]] = [
        [
            lot["lot"] if lot["counted"] else Cell(value=f"{lot['lot']} (left out)", tone="bad"),
            lot["date"] or "Not given",
            *(lot[name] for name in ("weighed", "moisture", "dry_mass")),
        ]
        for lot in material.lots
    ]
    if several := len(rows) > 1:
        rows.append(["Total", "", material.total("weighed"), "", material.total("dry_mass")])
    yield Heading(text=title)
    yield Table(
        columns=[
            TableColumn(heading="Lot"),
            TableColumn(heading="Date", holds="time"),
            TableColumn(heading="As weighed", holds="tonnes", unit="t"),
            TableColumn(heading="Moisture, dry basis", holds="percent", places=2),
            TableColumn(heading="Dry mass", holds="tonnes", unit="t"),
        ],
        rows=rows,
        totals=[-1] if several else [],
    )


def _burning(calculation: CharcoalCalculation, use: GasUse) -> Iterator[Section]:
    if use.hours is None:
        return
    row = calculation.row
    method = (
        "Metered methane (equation 6)" if row["flare_metered"] else "Shares of time (equation 7)"
    )
    facts = [
        ("Equipment", use.equipment or "Not named"),
        ("Method", f"{method}, in intervals of {use.interval}"),
    ]
    for label, burner, efficiency, share in [
        ("Flare", calculation.gas_uses.flare, "flare_efficiency", "time_flared"),
        ("Gainful use", calculation.gas_uses.equipment, "use_efficiency", "time_used"),
    ]:
        if burner:
            words = f"On for {row[share] * 100:.2f} % of the time"
            facts.append((label, f"{words}, at an efficiency of {row[efficiency] * 100:g} %"))
    months = use.months if len(use.months) > 1 else []
    lines = [
        *((m.month, m.hours, m.flaring_t) for m in months),
        ("Period", use.hours, row["flaring"]),
    ]
    table = Table(
        columns=[
            TableColumn(heading="Month", holds="month"),
            *(TableColumn(heading=h, holds="hours", unit="h") for h in ("On", "Off", "No reading")),
            TableColumn(heading="Unburnt methane", holds="tonnes", unit="tCO2e"),
        ],
        rows=[[label, h.on, h.off, h.unrecorded, tonnes] for label, h, tonnes in lines],
        totals=[-1],
    )
    note = Paragraph(text="Time off, or with no reading, counts as vented.", style="note")
    yield Section(
        id="charcoal-burning",
        title=_TITLES[use.use],
        blocks=[Facts(rows=facts), _timeline(use), table, note, *_exclusions(calculation)],
        caveats=list(adjustments_to_burning(use)),
    )


def _exclusions(calculation: CharcoalCalculation) -> Iterator[Block]:
    logs = [burner.log for burner in calculation.gas_uses.burners if burner.log]
    columns = ("channel", "start", "end", "readings", "reason")
    if rows := [list(row) for log in logs for row in log.exclusions.select(columns).rows()]:
        yield Heading(text="Readings that the project set aside")
        yield Paragraph(text="These readings count as missing.", style="lead")
        yield Table(
            columns=[
                TableColumn(heading="Reading"),
                *(TableColumn(heading=heading, holds="time") for heading in ("From", "To")),
                TableColumn(heading="Readings", holds="number", places=0),
                TableColumn(heading="Reason"),
            ],
            rows=rows,
        )


def _timeline(use: GasUse) -> TimeChart:
    readings = []
    if use.flame_limit_c is not None:
        limit = Limit(label="Counts as burning above", value=use.flame_limit_c)
        readings.append(Reading("Flame", "°C", pl.col("temperature_K") - ICE_POINT, [limit]))
    if use.method == "metered":
        readings.append(Reading("Methane", "kg/h", pl.col("methane_t") / pl.col("hours") * 1000))
    status = pl.col("status")
    states = States(
        "State",
        [("Off", "warning", status == "off"), ("No reading", "bad", status == "unrecorded")],
        otherwise="On",
    )
    title = "When the gas was burnt, and when it counts as vented"
    return over_time(title, use.intervals, readings, [states])
