"""Refuse a column whose values show that its declared unit is wrong, and doubt some others."""

import polars as pl

from checker.readers.values.channels import AMBIENT, Channel
from checker.units.table import Unit, parse_unit

LEAST_ABSOLUTE_PRESSURE = 20_000.0  # Pa
_LEAST_TEMPERATURE = 150.0  # K: colder than any gas line, and hotter than most are in degC
_ABOUT_AN_ATMOSPHERE = 70_000.0, 130_000.0
_AIR_TEMPERATURES = 273.0, 335.0  # K


def _median(values: pl.Series) -> float | None:
    # Of an even sample, since a long column's own median takes a sorted copy.
    median = values.gather_every(len(values) // 100_000 * 2 + 1).median()
    return median if isinstance(median, float) else None


def impossible_as_a_whole(channel: Channel, values: pl.Series, ambient: float = 0) -> str | None:
    """What is wrong and what is likely, for a column that is mostly impossible.

    `values` are as logged, and `ambient` is what a gauge on a logged ambient pressure adds.
    """
    if channel.unit is None or (typical := _median(values)) is None:
        return None
    value = channel.unit.to_base(typical) + ambient
    found = (
        f"column '{channel.heading}' is mostly near {typical:.4g}, which in {channel.declared_unit}"
    )
    if channel.kind == "fraction" and value > 1:
        likely = "%" if typical <= 100 else "ppm"
        return f"{found} is more than the whole gas. Its unit is likely '{likely}'."
    if channel.kind == "temperature" and value < _LEAST_TEMPERATURE:
        advice = "Its unit is likely 'degC' or 'degF'." if typical > -50 else _code(typical)
        return f"{found} is too cold for a gas line. {advice}"
    if channel.kind == "pressure" and value < LEAST_ABSOLUTE_PRESSURE:
        return f"{found} is under 20 kPa absolute. {_likely_pressure(channel, typical)}"
    return None


def _code(typical: float) -> str:
    return f"If that is the logger's code for no reading, add 'missing: [{typical:g}]'."


def _likely_pressure(channel: Channel, typical: float) -> str:
    if channel.gauge:
        return "Check its unit: a smaller one, such as 'Pa' or 'mbar', is likely."
    low, high = _ABOUT_AN_ATMOSPHERE
    units = [
        s for s in ("mbar", "kPa", "bar", "psi") if low < parse_unit(s).to_base(typical) < high
    ]
    gauge = "a gauge pressure: add 'gauge: true' and 'ambient', as in 'ambient: 1004 mbar'."
    if channel.name == AMBIENT:
        return f"Its unit is likely '{units[0]}'." if units else "Check its unit."
    return (
        f"Either its unit is '{units[0]}', or it is {gauge}" if units else f"It is likely {gauge}"
    )


def doubt(channel: Channel, values: pl.Series) -> str | None:
    """A note on a column that is possible as declared, but more usual in another unit."""
    unit: Unit | None = channel.declared
    if unit is None or (typical := _median(values)) is None:
        return None
    found = f"'{channel.heading}' is mostly near {typical:.4g} {channel.declared_unit}."
    if (
        channel.name == "fraction"
        and unit.scale == 0.01
        and 0.2 < typical < 1
        and not (values > 1).any()
    ):
        return f"{found} If it is a fraction of 1, its unit should be 'fraction'."
    if (
        channel.kind == "temperature"
        and unit.offset
        and _AIR_TEMPERATURES[0] < typical < _AIR_TEMPERATURES[1]
    ):
        return f"{found} If it is in kelvin, its unit should be 'K'."
    if channel.gauge and 85_000 < typical * unit.scale < 115_000:
        return f"{found} That is about an atmosphere: if it is absolute, remove 'gauge'."
    return None
