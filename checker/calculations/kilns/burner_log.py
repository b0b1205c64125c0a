"""The log of the flare, or of the equipment that uses the gas, on the period's grid."""

from dataclasses import dataclass

import polars as pl

from checker.calculations.common import cells_of
from checker.calculations.kilns.setting import Setting
from checker.calculations.kilns.tables import INTERVALS, READINGS
from checker.calculations.mass_flow.equations import normal_volume_flow
from checker.engine.tables import Facts
from checker.project.charcoal.gas_use import FlareLog
from checker.project.inputs import Inputs
from checker.project.logs import LogFiles
from checker.project.quantities import Quantity
from checker.readers.log import read_log
from checker.readers.values.channels import Channel, gas_channels, number_channel, status_channel
from checker.result.evidence import FileReading


@dataclass(frozen=True)
class BurnerLog:
    frame: pl.DataFrame  # `slot`, and the intervals table as far as it is logged
    interval: Quantity
    metered: bool  # equation 6 applies
    trace: pl.DataFrame
    cell_facts: list[Facts]
    files: list[FileReading]


def read_burner_log(setting: Setting, inputs: Inputs) -> BurnerLog | None:
    flare, user = setting.charcoal.flare, setting.charcoal.gainful_use
    metered = bool(flare and flare.method == "metered")
    declared: LogFiles
    if flare and flare.readings:
        declared, channels = flare.readings, _flare_channels(flare.readings, metered)
    elif user and user.readings:
        declared, channels = user.readings, [status_channel("operating", user.readings.operating)]
    else:
        return None
    grid = setting.grid(declared.interval.value)
    log = read_log(declared, channels, grid, inputs)
    frame = log.frame
    if "gas_temperature" in frame.columns:
        frame = frame.with_columns(flow=_normal_flow(setting))
    readings = [
        name if name in frame.columns else pl.lit(None, INTERVALS.by_name[name].dtype).alias(name)
        for name in ("temperature", "operating", "flow", "fraction")
    ]
    return BurnerLog(
        frame.select("slot", "start", "end", "hours", *readings),
        declared.interval,
        metered,
        log.trace,
        [_cell_facts(setting, channel, log.faults, grid.zone) for channel in channels],
        log.files,
    )


def _flare_channels(log: FlareLog, metered: bool) -> list[Channel]:
    """Only what the method uses, so that a fault in an idle column raises nothing."""
    wanted = {"temperature", "flow", "fraction"} if metered else {"temperature"}
    # Less flow would mean fewer emissions, so a negative one is missing and not zero.
    channels = gas_channels(log, "CH4", negative_is_zero=False)
    used = [channel for channel in channels if channel.name in wanted]
    if metered and log.flow and log.flow.at_actual_conditions and (gas := log.gas_temperature):
        used += [channel for channel in channels if channel.kind == "pressure"]
        used.append(number_channel("gas_temperature", gas, gas.unit, "temperature"))
    return used


def _normal_flow(setting: Setting) -> pl.Expr:
    return normal_volume_flow(
        pl.col("flow"),
        pl.col("gas_temperature"),
        pl.col("pressure"),
        setting.pack.value("normal_temperature"),
        setting.pack.value("normal_pressure"),
    )


def _cell_facts(
    setting: Setting, channel: Channel, faults: pl.DataFrame, zone: str | None
) -> Facts:
    units = {"value": channel.unit} if channel.unit else {}
    return setting.facts(READINGS, cells_of(READINGS, faults, channel, zone), units=units)
