"""Refuse a column whose values show that its declared unit is wrong, and question some others."""

import polars as pl

from checker.readers.values.channels import AMBIENT, Channel
from checker.readers.values.limits import Limits
from checker.units.table import ATMOSPHERE, parse_unit

# For `init`, which guesses what a column holds before any pack is chosen.
LEAST_ABSOLUTE_PRESSURE = 20_000.0  # Pa
_SAMPLE = 100_000


def typical(values: pl.Series, above_zero: bool = False) -> float | None:
    """Return a column's median. A long column is sampled, since a median takes a sorted copy."""
    if len(values) > _SAMPLE > values.count():  # A sample could miss a sparse column's readings.
        values = values.drop_nulls()
    sample = values.gather_every(len(values) // _SAMPLE * 2 + 1)
    median = (sample.filter(sample > 0) if above_zero else sample).median()
    return median if isinstance(median, float) else None


def why_impossible(
    channel: Channel, median: float | None, limits: Limits, ambient: float = 0
) -> str | None:
    """Return what is wrong and which unit is likely, if a column is mostly impossible.

    `median` is of the numbers as logged. `ambient` is what a logged air pressure adds to a gauge.
    """
    if channel.unit is None or median is None:
        return None
    value = channel.unit.to_base(median) + ambient
    found = (
        f"column '{channel.heading}' is mostly near {median:.4g}, which in {channel.declared_unit}"
    )
    if channel.kind == "fraction" and value > 1:
        likely = "%" if median <= 100 else "ppm"
        return f"{found} is more than the whole gas. Its unit is likely '{likely}'."
    if channel.kind == "temperature" and value < limits.least_temperature:
        advice = "Its unit is likely 'degC' or 'degF'." if median > -50 else _as_code(median)
        return f"{found} is too cold for a gas line. {advice}"
    if channel.kind == "pressure" and value < (least := limits.least_absolute_pressure):
        return (
            f"{found} is under {least / 1000:g} kPa absolute. {_likely_pressure(channel, median)}"
        )
    return None


def _as_code(median: float) -> str:
    return f"If that is the logger's code for no reading, add 'missing: [{median:g}]'."


def _likely_pressure(channel: Channel, median: float) -> str:
    if channel.gauge:
        return "Check its unit: a smaller one, such as 'Pa' or 'mbar', is likely."
    units = [
        symbol
        for symbol in ("mbar", "kPa", "bar", "psi")
        if abs(parse_unit(symbol).to_base(median) / ATMOSPHERE - 1) < 0.3
    ]
    gauge = "a gauge pressure: add 'gauge: true' and 'ambient', as in 'ambient: 1004 mbar'."
    if channel.reading == AMBIENT:
        return f"Its unit is likely '{units[0]}'." if units else "Check its unit."
    return (
        f"Either its unit is '{units[0]}', or it is {gauge}" if units else f"It is likely {gauge}"
    )


def why_unusual(channel: Channel, values: pl.Series, limits: Limits) -> str | None:
    """Return a note if a column is possible as declared, but more usual in another unit."""
    unit = channel.declared
    if unit is None or (median := typical(values)) is None:
        return None
    found = f"'{channel.heading}' is mostly near {median:.4g} {channel.declared_unit}."
    if (
        channel.reading == "fraction"
        and unit.scale == 0.01
        and limits.usual_fraction_min < median < 1
        and not (values > 1).any()
    ):
        return f"{found} If it is a fraction of 1, its unit should be 'fraction'."
    if (
        channel.kind == "temperature"
        and unit.offset
        and limits.air_temperature_min < median < limits.air_temperature_max
    ):
        return f"{found} If it is in kelvin, its unit should be 'K'."
    if channel.gauge and limits.atmosphere_min < median * unit.scale < limits.atmosphere_max:
        return f"{found} That is about an atmosphere: if it is absolute, remove 'gauge'."
    return None


def usual_level(values: pl.Series) -> float:
    """Return the median of a column's readings above zero, or 0 if it has none."""
    return typical(values, above_zero=True) or 0.0
