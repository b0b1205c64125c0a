"""A flare's chapter of the report: what was lost and why, a chart, its tests and equations."""

from collections.abc import Iterator

import polars as pl

from checker.calculations.flaring.calculation import UNBURNT, Flare, emissions
from checker.calculations.flaring.exhaust import Combustion
from checker.calculations.flaring.tables import TESTS
from checker.engine.sums import group_sum
from checker.engine.wording import show_number
from checker.result.sections import (
    Band,
    Block,
    Cell,
    Facts,
    Heading,
    Paragraph,
    Section,
    Table,
    TableColumn,
    TimeChart,
    Tone,
    Worked,
    WorkedStep,
)
from checker.result.time_charts import Reading, States, over_time

_TYPES = {"open": "Open", "enclosed": "Enclosed", "low_height": "Enclosed, of low height"}
_OPTIONS = {
    "default": "TOOL06's default (Option A)",
    "tested": "Tested twice a year (Option B.1)",
    "continuous": "Measured in each minute (Option B.2)",
}
_WHY_NOT = {
    "flaring.test-period": "outside the period, or no gas",
    "flaring.test-duration": "too short",
    "flaring.test-laboratory": "not shown to be accredited",
    "flaring.test-flow": "flow not above the mean",
}
_MASS, _EFFICIENCY = pl.col("mass"), pl.col("efficiency")


def flare_section(flare: Flare) -> Section:
    """Return the chapter on one flare."""
    setting = flare.setting
    stream, device = setting.gas.stream, setting.device
    blocks: list[Block] = [
        Facts(rows=list(_description(flare))),
        Heading(text="Where the methane went"),
        Paragraph(
            text="The efficiency is zero in any minute that fails a condition. Each minute "
            "stands once, in the first row that describes it.",
            style="lead",
        ),
        _losses(flare),
        _chart(flare),
    ]
    if setting.flaring.efficiency == "tested":
        blocks += [Heading(text="Efficiency tests"), *_tests(flare)]
    if setting.flaring.efficiency == "continuous":
        blocks += _worked_minute(flare)
    blocks += [Heading(text="Emissions from flaring"), _worked_emissions(flare)]
    if setting.gas.project.methodology.pack and not setting.constants["shared_meter"]:
        note = (
            "Do not take this off the emission reductions again. They are worked from the same "
            "minutes, and their own chapter shows where the unburnt methane enters."
        )
        blocks.append(Paragraph(text=note))
    return Section(
        id=f"flaring-{stream.id}-{device.id}",
        title=f"Flare efficiency: {device.id}",
        stream=stream.id,
        blocks=blocks,
    )


def _description(flare: Flare) -> Iterator[tuple[str, str]]:
    flaring = flare.setting.flaring
    specification = flaring.specification
    yield "Type", _TYPES[flaring.type]
    if not flaring.enclosed:
        yield "Efficiency", "TOOL06's default for an open flare"
        return
    backup = flaring.backup and flaring.efficiency != "default"
    yield "Efficiency", _OPTIONS[flaring.efficiency] + ", with the default as a backup" * backup
    for name, limits in (("temperature", specification.temperature), ("flow", specification.flow)):
        yield f"Specified {name}", f"{limits.min} to {limits.max}" if limits else "Not given"
    if interval := specification.maintenance_interval:
        days = ", ".join(map(str, sorted(event.date for event in flaring.maintenance)))
        yield "Maintenance", f"Due every {interval}. Done on: {days or 'no date given'}"


def _states(flare: Flare) -> list[tuple[str, Tone, pl.Expr]]:
    """Return the states that a minute can be in. The first that holds is the minute's own."""
    setting, flaring = flare.setting, flare.setting.flaring
    idle = "Flare off, or no flame recorded" if setting.constants["shared_meter"] else "No flame"
    states: list[tuple[str, Tone, pl.Expr]] = [
        ("No methane metered", "quiet", _MASS.fill_null(0) <= 0),
        (idle, "bad", ~pl.col("flame")),
    ]
    if flaring.enclosed:
        states += [
            ("Temperature outside the limits, or unknown", "warning", ~pl.col("temperature_met")),
            ("Flow outside the limits, or unknown", "strong", ~pl.col("flow_met")),
        ]
    if flaring.efficiency != "default":
        label = "Default efficiency as a backup" if flaring.backup else "Efficiency not measured"
        states.append((label, "plain", pl.col("measured_efficiency").is_null()))
    if flaring.enclosed:
        states.append(
            ("Conditions not shown to be met", "bad", pl.col("working_efficiency") > _EFFICIENCY)
        )
    return [*states, ("All conditions met", "good", pl.lit(True))]


def _with_state(flare: Flare) -> pl.LazyFrame:
    """Return the minutes, each with the number of its state."""
    numbers = (pl.when(holds).then(n) for n, (_, _, holds) in enumerate(_states(flare)))
    return flare.minutes.lazy().with_columns(state=pl.coalesce(numbers))


def _losses(flare: Flare) -> Table:
    sums = (
        (pl.col("hours").sum() * 60).round(2).alias("minutes"),
        group_sum(_MASS),
        group_sum(_MASS * _EFFICIENCY).alias("destroyed"),
        group_sum(UNBURNT).alias("released"),
    )
    states = _states(flare)
    by_state = _with_state(flare).group_by("state").agg(sums).sort("state").collect()
    rows = [[states[state][0], *figures] for state, *figures in by_state.iter_rows()]
    rows.append(["Whole period", *by_state.drop("state").sum().row(0)])
    columns = [
        TableColumn(heading="State of the flare"),
        TableColumn(heading="Minutes", holds="number", places=0),
        TableColumn(heading="Methane metered", holds="tonnes", unit="t"),
        TableColumn(heading="Destroyed", holds="tonnes", unit="t"),
        TableColumn(heading="Released", holds="tonnes", unit="t"),
    ]
    # Where another device shares the meter, what this flare alone destroyed is not known.
    shown = 3 if flare.setting.constants["shared_meter"] else 5
    return Table(columns=columns[:shown], rows=[row[:shown] for row in rows], totals=[-1])


def _chart(flare: Flare) -> TimeChart:
    setting = flare.setting
    readings = []
    for column, label in {"temperature": "Exhaust", "flow": "Flow"}.items():
        if flare.minutes[column].null_count() < flare.minutes.height:
            unit = setting.units[column]
            low, high = (setting.constants[f"{end}_{column}"] for end in ("min", "max"))
            limits = [] if low is None else [(unit.from_base(low), unit.from_base(high))]
            bands = [Band(label="Specification", low=low, high=high) for low, high in limits]
            value = (pl.col(column) - unit.offset) / unit.scale
            readings.append(Reading(label, unit.symbol, value, bands=bands))
    readings.append(Reading("Efficiency", "%", _EFFICIENCY * 100))
    *faults, (good, _, _) = _states(flare)
    minutes = _with_state(flare)
    seen = minutes.select(pl.col("state").unique()).collect().to_series()
    states = [(f[0], f[1], pl.col("state") == n) for n, f in enumerate(faults) if n in seen]
    title = f"The readings and the efficiency of {setting.device.id} over the period"
    return over_time(title, minutes, readings, [States("State", states, otherwise=good)])


def _tests(flare: Flare) -> Iterator[Block]:
    setting, tests = flare.setting, flare.tests
    if tests.is_empty():
        yield Paragraph(text="No test is listed.")
        return
    unit = setting.units["flow"]
    objections = setting.pack.objections(TESTS, tests, "valid", setting.constants)
    figures = tests.select(
        "start",
        "duration",
        pl.col("mean_flow", "earlier_flow") / unit.scale,
        pl.col("inlet", "unburnt") * 1000,
        "unburnt_share",
    )
    yield Table(
        columns=[
            TableColumn(heading="Start", holds="time"),
            TableColumn(heading="Length", holds="hours", unit="h"),
            TableColumn(heading="Flow", holds="number", unit=unit.symbol, places=0),
            TableColumn(heading="Mean flow before", holds="number", unit=unit.symbol, places=0),
            TableColumn(heading="Methane in", holds="number", unit="kg", places=1),
            TableColumn(heading="Methane out", holds="number", unit="kg", places=3),
            TableColumn(heading="Unburnt", holds="percent", places=2),
            TableColumn(heading="Counts"),
        ],
        rows=[[*row, _counts(ids)] for row, ids in zip(figures.rows(), objections, strict=True)],
    )
    steps = []
    for year in flare.years.iter_rows(named=True):
        valid = tests.filter(
            "valid", pl.col("start").is_between(year["start"], year["end"], "left")
        )
        pairs = valid.select(pl.col("unburnt", "inlet") * 1000).rows()
        shares = " + ".join(f"{_number(out)} / {_number(sent)}" for out, sent in pairs)
        arithmetic = f"1 − ({shares}) / {len(pairs)} − {setting.pack.value('test_deduction'):g}"
        efficiency = year["tested_efficiency"]
        steps.append(
            WorkedStep(
                label=f"Tested efficiency from {year['start']:%Y-%m-%d}",
                arithmetic="Too few valid tests" if efficiency is None else arithmetic,
                value=efficiency,
                clause="TOOL06, equation 1",
            )
        )
    yield Worked(steps=steps)


def _counts(objections: str | None) -> Cell:
    if objections is None:
        return Cell(value="Yes")
    reasons = (_WHY_NOT.get(rule, rule) for rule in objections.split(", "))
    return Cell(value=f"No: {'; '.join(reasons)}", tone="bad")


def _worked_minute(flare: Flare) -> Iterator[Block]:
    """Work equations 2 to 14 for the first interval in which they gave the efficiency."""
    used = flare.minutes.select(pl.col("measured_efficiency").is_not_null() & (_EFFICIENCY > 0))
    if not (places := used.to_series().arg_true()).len():
        return
    minute = flare.minutes.row(places[0], named=True)
    combustion = Combustion(flare.setting)
    values = combustion.workings(flare.intervals.slice(places[0], 1).lazy()).collect().to_dicts()[0]
    shown = {symbol: _number(value) for symbol, value in values.items()}
    steps = [
        WorkedStep(
            label=f"{equation.meaning}, {equation.symbol}",
            arithmetic=formula.worked(shown),
            formula=formula.worked(),
            value=values[equation.symbol],
            unit=equation.unit,
            clause=f"TOOL06, equation {equation.number}",
        )
        for equation, formula in combustion.equations
    ]
    steps.append(
        WorkedStep(
            label="Measured efficiency",
            arithmetic=f"1 − {shown['F_CH4_EG']} / {_number(minute['mass'] * 1000)}",
            value=minute["measured_efficiency"],
            clause="TOOL06, equation 2",
            total=True,
        )
    )
    yield Heading(text="One minute, worked through")
    yield Paragraph(
        text=f"This is the interval from {minute['start']:%Y-%m-%d %H:%M}. Volumes are of dry gas "
        "at 0 °C and 1 atm, and the exhaust's methane is in mg/m3.",
        style="lead",
    )
    yield Worked(steps=steps)


def _worked_emissions(flare: Flare) -> Block:
    if flare.setting.constants["shared_meter"]:
        return Paragraph(
            text="The meter also serves another device, so the gas that went to this flare is "
            "not known, and equation 15 has no result."
        )
    terms = (f"{_number(gwp)} × {_number(tonnes)}" for _, tonnes, gwp in flare.unburnt_by_year())
    step = WorkedStep(
        label="Emissions from flaring",
        formula="GWP × methane released",
        arithmetic=" + ".join(terms),
        value=emissions([flare]),
        unit="tCO2e",
        clause="TOOL06, equation 15",
        total=True,
    )
    return Worked(steps=[step])


def _number(value: float | None) -> str:
    return "?" if value is None else show_number(value, 7)
