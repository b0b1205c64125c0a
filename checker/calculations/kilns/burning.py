"""The methane that the flare, or the equipment that uses the gas, lets through."""

from dataclasses import dataclass

import polars as pl

from checker.calculations.common import origin
from checker.calculations.kilns import equations as equations
from checker.calculations.kilns.burner_log import BurnerLog, read_burner_log
from checker.calculations.kilns.setting import Row, Setting, celsius, if_known
from checker.calculations.kilns.tables import BURNERS, INTERVALS
from checker.calculations.mass_flow.equations import density
from checker.engine.tables import Facts
from checker.project.inputs import Inputs
from checker.result.charcoal import Burning, BurningMonth, GasUse
from checker.result.evidence import FileReading

_HOURS, _METHANE = pl.col("hours"), pl.col("methane")
_ON = pl.col("burning").fill_null(False)
_RECORDED = pl.col("temperature").is_not_null() | pl.col("operating").is_not_null()
_STATES = {"on": _ON, "off": ~_ON & _RECORDED, "unrecorded": ~_ON & ~_RECORDED}
_HOURS_BY_STATE = {name: _HOURS.filter(state).sum() for name, state in _STATES.items()}


@dataclass(frozen=True)
class WorkedBurning:
    flaring: float | None  # tCO2e
    time_on: float  # as a fraction of the period
    metered: tuple[float, float] | None  # tonnes of methane while on, and while off
    facts: list[Facts]
    files: list[FileReading]
    result: GasUse


def work_burning(
    setting: Setting, inputs: Inputs, potential: float | None, gwp: float
) -> WorkedBurning:
    """`potential` is ME, the tonnes of methane that the project's kilns make."""
    log = read_burner_log(setting, inputs)
    (row,) = setting.settle_rows(
        BURNERS, [_burner_row(setting, log)], "efficiency", "time_on_without_log"
    )
    efficiency = row["efficiency"] or 0.0
    facts, described = [setting.facts(BURNERS, [row])], _describe(setting, log, efficiency)
    if not log:
        time_on = row["time_on_without_log"] or 0.0
        flaring = if_known(equations.time_fraction_flaring, potential, time_on, efficiency, gwp)
        return WorkedBurning(flaring, time_on, None, facts, [], GasUse(**described))

    frame = setting.settle(INTERVALS, log.frame, "burning", "metered")
    methane = _metered_methane(setting) if log.metered else _HOURS / _HOURS.sum() * potential
    on, off = _METHANE * _ON, _METHANE * ~_ON
    frame = frame.with_columns(methane=methane.cast(pl.Float64)).with_columns(
        mass=equations.metered_flaring(on, off, efficiency, gwp),
        vented_effect=-off * efficiency * gwp,
    )
    hours = Burning(**frame.select(**_HOURS_BY_STATE).row(0, named=True))
    time_on = hours.on / (hours.on + hours.off + hours.unrecorded)
    metered, flaring = None, None
    if not log.metered:
        flaring = if_known(equations.time_fraction_flaring, potential, time_on, efficiency, gwp)
    elif not frame["methane"].has_nulls():
        methane_on, methane_off = metered = frame.select(on.sum(), off=off.sum()).row(0)
        flaring = equations.metered_flaring(methane_on, methane_off, efficiency, gwp)
    result = GasUse(
        **described,
        hours=hours,
        unmetered_hours=frame.select(_HOURS.filter(~_is_metered()).sum()).item() * log.metered,
        months=_months(frame),
        intervals=_interval_sheet(frame),
    )
    facts += [setting.facts(INTERVALS, frame, log.trace), *log.cell_facts]
    return WorkedBurning(flaring, time_on, metered, facts, log.files, result)


def _is_metered() -> pl.Expr:
    return pl.col("metered").fill_null(False) & (pl.col("flow") * pl.col("fraction")).is_not_null()


def _metered_methane(setting: Setting) -> pl.Expr:
    """An interval that is not metered takes the period's highest rate, so a gap never pays."""
    pressure, temperature = map(setting.pack.value, ("normal_pressure", "normal_temperature"))
    molar_mass, gas_constant = map(setting.pack.value, ("molar_mass_CH4", "gas_constant"))
    tonnes_per_m3 = density(pressure, molar_mass, temperature, gas_constant) / 1000
    content = pl.col("fraction") * tonnes_per_m3
    tonnes = pl.when(_is_metered()).then(
        equations.methane_to_flare(pl.col("flow"), content, _HOURS)
    )
    return tonnes.fill_null((tonnes / _HOURS).max() * _HOURS)


def _burner_row(setting: Setting, log: BurnerLog | None) -> Row:
    charcoal, flare = setting.charcoal, setting.charcoal.flare
    row = origin(flare or charcoal.gainful_use or charcoal)
    if flare:
        methane = flare.readings.fractions.get("CH4") if flare.readings else None
        row |= {
            "flow_basis": flare.flow_basis,
            "methane_basis": methane.basis if methane else None,
            "measured_together": flare.measured_together,
        }
    if log:
        steps = log.frame.select(pl.col("slot").filter(_RECORDED).diff().median()).item()
        row |= {
            "logged": log.frame.select(_RECORDED.any()).item(),
            "interval": log.interval.value,
            "usual_spacing": None if steps is None else steps * log.interval.value,
        }
    return row


def _describe(setting: Setting, log: BurnerLog | None, efficiency: float) -> Row:
    charcoal = setting.charcoal
    flare, user = charcoal.flare, charcoal.gainful_use
    return {
        "use": charcoal.gas_use,
        "equipment": f"{flare.kind.title()} flare" if flare else user and user.equipment,
        "method": "metered" if log and log.metered else "time_fraction",
        "efficiency": efficiency,
        "interval": str(log.interval) if log else None,
        "flame_limit_c": celsius(setting.pack.value("flame_temperature")) if flare else None,
    }


def _months(frame: pl.DataFrame) -> list[BurningMonth]:
    mass = pl.col("mass")
    months = frame.group_by(month=pl.col("start").dt.date().dt.month_start()).agg(
        **_HOURS_BY_STATE, flaring=pl.when(~mass.has_nulls()).then(mass.sum())
    )
    return [
        BurningMonth(month=row["month"], hours=Burning(**row), flaring_t=row["flaring"])
        for row in months.sort("month").iter_rows(named=True)
    ]


def _interval_sheet(frame: pl.DataFrame) -> pl.LazyFrame:
    status = pl.coalesce(pl.when(state).then(pl.lit(name)) for name, state in _STATES.items())
    return frame.lazy().select(
        *("start", "end", "hours"),
        status=status,
        temperature_K="temperature",
        flow_Nm3_h="flow",
        fraction="fraction",
        methane_t="methane",
        flaring_tCO2e="mass",
    )
