"""Which destruction devices operate, and the credit that follows (table 19; appendix, 4 and 5)."""

import numpy as np
import polars as pl

from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.spans import bounds, span_of, span_sums
from checker.calculations.mass_flow.tables import INTERVALS, OUTAGES
from checker.engine.sums import sum_of
from checker.project.devices import Device
from checker.project.logs import Status
from checker.project.quantities import value_of
from checker.readers.values.channels import Channel, number_channel, status_channel

_MJ_PER_KWH = 3.6


def operating_column(device: Device) -> str:
    return f"operating_{device.id}"


def output_column(device: Device) -> str:
    return f"output_{device.id}"


def efficiency_column(device: Device) -> str:
    """Return the name of the column in which a flare under TOOL06 has its efficiency."""
    return f"efficiency_{device.id}"


def mean_efficiency(device: Device, frame: pl.DataFrame) -> float:
    """Return the declared efficiency, or a flare's mean over the methane metered while it burns."""
    if device.efficiency:
        return device.efficiency.value
    mass = pl.col("mass") * pl.col(operating_column(device))
    destroyed, sent = sum_of(frame, mass * _efficiency(device)), sum_of(frame, mass)
    return destroyed / sent if sent else 0.0


def device_channels(devices: list[Device]) -> list[Channel]:
    """Return the statuses and outputs that the devices need from the stream's log."""
    channels = []
    for device in devices:
        channels += [status_channel(*pair) for pair in _conditions(device).items()]
        if device.output:
            channels.append(
                number_channel(output_column(device), device.output, device.output.unit)
            )
    return channels


def with_status(devices: list[Device], log: pl.DataFrame) -> pl.DataFrame:
    """Return the log with a column for whether each device operates, and their count.

    A device operates only where it has a status, and where every one of its conditions holds.
    """
    if not devices:
        return log.with_columns(devices_operating=pl.lit(None, pl.UInt16))
    for device in devices:
        conditions = list(_conditions(device))
        operating = pl.all_horizontal(conditions).fill_null(False) if conditions else pl.lit(False)
        log = log.with_columns(operating.alias(operating_column(device))).drop(conditions)
    count = pl.sum_horizontal(operating_column(device) for device in devices).cast(pl.UInt16)
    # Where no device has a status column, the evidence is missing and not adverse.
    known = any(device.statuses for device in devices)
    return log.with_columns(devices_operating=pl.when(known).then(count))


def credit(setting: Setting, frame: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Return the intervals with their `efficiency` and `creditable` mass, and the outages."""
    devices = setting.stream.devices
    nothing = pl.lit(None, pl.Float64)
    if not devices:
        frame = setting.settle(INTERVALS, frame.with_columns(capacity=nothing), "credited")
        frame = frame.with_columns(efficiency=nothing, creditable=nothing, credit_effect=nothing)
        return frame, setting.rows(OUTAGES, [])
    frame = frame.with_columns(
        capacity=_sum_operating(devices, [pl.lit(value_of(d.capacity)) for d in devices]),
        efficiency=pl.min_horizontal(
            pl.when(operating_column(device)).then(_efficiency(device)) for device in devices
        ),
    )
    frame = setting.settle(INTERVALS, frame, "credited")
    credited = pl.col("credited").fill_null(False)
    frame = frame.with_columns(credit_effect=-pl.col("mass") * ~credited)
    outages = setting.rows(OUTAGES, [])
    if len(devices) > 1:
        outages = _find_outages(setting, frame)
        cleared = outages["credited"].fill_null(False)[span_of(frame.height, *bounds(outages))]
        credited &= pl.lit(cleared.fill_null(True))
    return frame.with_columns(creditable=pl.col("mass") * credited), outages


def _conditions(device: Device) -> dict[str, Status]:
    return {f"status {n} of {device.id}": status for n, status in enumerate(device.statuses)}


def _sum_operating(devices: list[Device], amounts: list[pl.Expr]) -> pl.Expr:
    """Add up the amounts of the devices that operate. The sum is NULL if one is not known."""
    parts = (
        pl.when(operating_column(device)).then(amount.cast(pl.Float64)).otherwise(0.0)
        for device, amount in zip(devices, amounts, strict=True)
    )
    return sum(parts, pl.lit(0.0))


def _efficiency(device: Device) -> pl.Expr:
    declared = device.efficiency
    return pl.lit(declared.value) if declared else pl.col(efficiency_column(device))


def _fuel_power(device: Device) -> pl.Expr:
    """Return the power, in kW, of the fuel that an engine burns, or NULL if it logs no output.

    A missing reading explains no gas. Neither does a negative one, as when a generator motors.
    """
    if device.output is None:
        return pl.lit(None)
    return pl.col(output_column(device)).fill_null(0).clip(0) / device.output.conversion.value


def _find_outages(setting: Setting, frame: pl.DataFrame) -> pl.DataFrame:
    """Return a row for each run of intervals in which the same devices, but not all, operate."""
    devices = setting.stream.devices
    flares = [device for device in devices if device.is_flare]
    engines = [device for device in devices if not device.is_flare]
    states = frame.select(operating_column(device) for device in devices)
    changed = states.select(pl.any_horizontal(pl.all().ne_missing(pl.all().shift()))).to_series()
    first = changed.arg_true().cast(pl.Int64).to_numpy()
    stop = np.append(first[1:], frame.height)
    some_off = frame["devices_operating"][first].is_between(1, len(devices) - 1).fill_null(False)
    first, stop = first[some_off.to_numpy()], stop[some_off.to_numpy()]

    fuel = _sum_operating(engines, [_fuel_power(device) for device in engines])
    capacity = _sum_operating(flares, [pl.lit(value_of(device.capacity)) for device in flares])
    methane_per_flow = (pl.col("mass") / pl.col("normal_flow")).fill_nan(None).fill_null(0)
    amounts = frame.with_columns(
        fuel_energy=fuel * pl.col("hours") * _MJ_PER_KWH * pl.col("mass").is_not_null(),
        flare_mass=capacity * methane_per_flow,
    )
    totals = {
        name: pl.Series(span_sums(amounts[name], first, stop))
        for name in ("mass", "hours", "fuel_energy", "flare_mass")
    }

    def names(operating: bool) -> pl.Expr:
        ids = [
            pl.when(pl.col(operating_column(d)) == operating).then(pl.lit(d.id)) for d in devices
        ]
        return pl.concat_str(ids, separator=", ", ignore_nulls=True)

    closing = [device.closes_when_off for device in devices]
    outages = amounts[first].select(
        "start",
        "efficiency",
        *(
            pl.when(pl.col(n).is_not_null()).then(totals[n]).alias(n)
            for n in ("fuel_energy", "flare_mass")
        ),
        mass=totals["mass"],
        hours=totals["hours"],
        first=pl.Series(first),
        stop=pl.Series(stop),
        end=frame["end"][stop - 1],
        subject=names(False) + " off",
        off=names(False),
        operating=names(True),
        engines=_sum_operating(engines, [pl.lit(1) for _ in engines]).cast(pl.Int64),
        valves_close=pl.lit(
            pl.Series(closing, dtype=pl.Boolean).all(ignore_nulls=False), pl.Boolean
        ),
    )
    outages = setting.settle(OUTAGES, outages, "explained_share", "credited")
    return outages.with_columns(
        credit_effect=-pl.col("mass") * ~pl.col("credited").fill_null(False)
    )
