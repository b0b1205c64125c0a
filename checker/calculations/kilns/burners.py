"""The flare, and the equipment that uses the gas: each with its log on the period's grid."""

from collections.abc import Sequence
from dataclasses import field, replace

import polars as pl

from checker.calculations.common import cells_of, origin, zero_counts_as_on
from checker.calculations.kilns.setting import Row, Setting
from checker.calculations.kilns.tables import BURNERS, INTERVALS, READINGS
from checker.calculations.mass_flow.equations import NORMAL_VOLUME_FLOW
from checker.calculations.mass_flow.setting import normal_density
from checker.calculations.unchanged_readings import hours_unchanged
from checker.engine.tables import Facts
from checker.frozen import Frozen
from checker.project.charcoal.gas_use import Flare, FlareLog, GainfulUse
from checker.project.inputs import Inputs
from checker.project.logs import LogColumn, LogFiles
from checker.readers.log import Log, read_files, screen_log
from checker.readers.values.channels import Channel, gas_channels, number_channel, status_channel
from checker.readers.values.limits import Limits

IS_ON = pl.col("burning").fill_null(False)
IS_RECORDED = pl.col("temperature").is_not_null() | pl.col("operating").is_not_null()
IS_METERED = (
    pl.col("metered").fill_null(False) & (pl.col("flow") * pl.col("fraction")).is_not_null()
)


class Burner(Frozen):
    setting: Setting  # its constants say which of the two this is
    row: Row  # of the burners table
    log: Log | None = None
    intervals: pl.DataFrame | None = None  # the intervals table; `methane` only if it is metered
    metered: bool = False  # equation 6 applies
    cell_facts: list[Facts] = field(default_factory=list)


def read_flare(setting: Setting, flare: Flare | None, inputs: Inputs) -> Burner:
    """Return the flare. `flare` is None if the project says that it flares, but describes none."""
    kind, method = (flare.kind, flare.method) if flare else (None, None)
    setting = _for_burner(setting, "flared", flare_kind=kind, flare_method=method)
    row = origin(flare or setting.charcoal)
    if flare:
        row |= {"flow_basis": flare.flow_basis, "measured_together": flare.measured_together}
    if not flare or not (declared := flare.readings):
        return _without_log(setting, row)
    metered, methane = flare.method == "metered", declared.fractions.get("CH4")
    row["methane_basis"] = methane and methane.basis
    used = [declared.temperature, *([declared.flow, methane] if metered else [])]
    row["longest_hold"] = _longest_hold(used)
    return _with_log(setting, row, declared, _flare_channels(setting, declared, metered), inputs)


def read_equipment(setting: Setting, equipment: GainfulUse | None, inputs: Inputs) -> Burner:
    """Return the equipment that uses the gas, or a blank one if the project describes none."""
    setting = _for_burner(setting, "gainful", flare_kind=None, flare_method=None)
    row = origin(equipment or setting.charcoal)
    if not equipment or not (declared := equipment.readings):
        return _without_log(setting, row)
    row["longest_hold"] = _longest_hold([declared.operating])
    row["zero_is_on"] = zero_counts_as_on([declared.operating])
    channels = [status_channel("operating", declared.operating)]
    return _with_log(setting, row, declared, channels, inputs)


def _for_burner(setting: Setting, gas_use: str, **constants: str | None) -> Setting:
    both = setting.charcoal.gas_use == "both"
    return replace(setting, constants={"gas_use": gas_use, "flared_and_used": both, **constants})


def _without_log(setting: Setting, row: Row) -> Burner:
    (row,) = setting.settle_rows(BURNERS, [row], "efficiency", "time_on_without_log")
    return Burner(setting, row)


def _with_log(
    setting: Setting, row: Row, declared: LogFiles, channels: list[Channel], inputs: Inputs
) -> Burner:
    grid = setting.grid(declared.interval.value)
    read = read_files(declared, channels, grid, inputs)
    log = screen_log(read, Limits.of(setting.pack), setting.project.instruments)
    frame, metered = _intervals(setting, log.frame), "flow" in log.frame.columns
    if metered:
        frame = frame.with_columns(methane=_metered_methane(setting))
    # A held reading counts as measured, but it is not a reading of the interval's own.
    own = recorded = frame.select(IS_RECORDED).to_series()
    for name in {"temperature_held", "operating_held"}.intersection(log.frame.columns):
        own = recorded & ~log.frame[name]
    after_last = frame.filter(own.cum_sum(reverse=True) == 0)
    steps = frame.select(pl.col("slot").filter(IS_RECORDED).diff().median()).item()
    row = row | {
        "logged": frame.select(IS_RECORDED.any()).item(),
        "interval": declared.interval.value,
        "usual_spacing": None if steps is None else steps * declared.interval.value,
        "readings": own.sum(),
        "on_after_last_reading": after_last.filter(IS_ON)["hours"].sum(),
        "period_length": frame["hours"].sum(),
    }
    cell_facts = [
        setting.facts(
            READINGS,
            cells_of(READINGS, log.faults, channel, grid.zone),
            units={"value": channel.unit} if channel.unit else {},
        )
        for channel in channels
    ]
    burner = _without_log(setting, row)
    return replace(burner, log=log, intervals=frame, metered=metered, cell_facts=cell_facts)


def _flare_channels(setting: Setting, log: FlareLog, metered: bool) -> list[Channel]:
    """Return only the readings that the method uses, so that an idle column raises no finding."""
    wanted = {"temperature", "flow", "fraction"} if metered else {"temperature"}
    # Less flow would mean fewer emissions, so a negative one is missing and not zero.
    channels = gas_channels(
        log, "CH4", negative_is_zero=False, densities={"CH4": normal_density(setting.pack, "CH4")}
    )
    used = [channel for channel in channels if channel.name in wanted]
    if metered and log.flow and log.flow.at_actual_conditions and (gas := log.gas_temperature):
        used += [channel for channel in channels if channel.kind == "pressure"]
        used.append(number_channel("gas_temperature", gas, gas.unit, "temperature"))
    return used


def _longest_hold(readings: Sequence[LogColumn | None]) -> float:
    entries = (entry for reading in readings if reading for entry in reading.entries)
    return max((entry.hold.value for entry in entries if entry.hold), default=0.0)


def _intervals(setting: Setting, logged: pl.DataFrame) -> pl.DataFrame:
    if "gas_temperature" in logged.columns:
        normal = NORMAL_VOLUME_FLOW.polars(
            volume_temperature="gas_temperature",
            volume_pressure="pressure",
            T_n=setting.pack.value("normal_temperature"),
            P_n=setting.pack.value("normal_pressure"),
        )
        logged = logged.with_columns(flow=normal)
    if "flow_spread" in logged.columns:
        # A counter's long step does not say how much of its gas passed while the flare was off.
        logged = logged.with_columns(pl.when(~pl.col("flow_spread")).then("flow"))
    readings = [
        name if name in logged.columns else pl.lit(None, INTERVALS.by_name[name].dtype).alias(name)
        for name in ("temperature", "operating", "flow", "fraction")
    ]
    frame = logged.select("slot", "start", "end", "hours", *readings, covered=False)
    frame = frame.with_columns(unchanged=hours_unchanged(pl.col("temperature"), pl.lit(True)))
    return setting.settle(INTERVALS, frame, "burning", "metered")


def _metered_methane(setting: Setting) -> pl.Expr:
    """Return each interval's tonnes of methane, which equation 6 adds up.

    An interval that is not metered takes the period's highest rate, so that a gap never pays.
    """
    methane_flow = pl.when(IS_METERED).then(pl.col("flow") * pl.col("fraction"))
    kg_an_hour = methane_flow * normal_density(setting.pack, "CH4")
    return kg_an_hour.fill_null(kg_an_hour.max()) * pl.col("hours") / 1000
