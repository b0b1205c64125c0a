"""Turn each instrument's declared range into limits for the readings that it gives."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from checker.project.instruments import Instrument, Range
from checker.project.logs import Flow
from checker.project.quantities import Quantity
from checker.readers.values.channels import Channel


class Bounds(NamedTuple):
    """A range in the channel's base unit. A pressure is absolute, and a counter's is a flow."""

    low: float | None = None
    high: float | None = None


def find_bounds(
    channels: Sequence[Channel], instruments: Sequence[Instrument], ambient: float
) -> dict[str, Bounds]:
    """Return the bounds of each channel whose instrument has a range, by the channel's name.

    `ambient` is the usual logged air pressure in Pa, for a gauge that stands on it.
    """
    served = defaultdict(list)
    for channel in channels:
        served[channel.instrument].append(channel)
    bounds = {}
    for instrument in instruments:
        if (declared := instrument.range) and served[instrument.id]:
            for channel in _covered(instrument.id, declared, served[instrument.id]):
                low, high = (
                    _in_base_unit(limit, channel, ambient) if limit else None
                    for limit in (declared.min, declared.max)
                )
                bounds[channel.name] = Bounds(low, high)
    return bounds


def _covered(instrument: str, declared: Range, channels: list[Channel]) -> list[Channel]:
    """Return those of an instrument's channels that its range is about."""
    limits = [limit for limit in (declared.min, declared.max) if limit]
    fitting = [
        channel
        for channel in channels
        if all(_in_base_unit(limit, channel, 0.0) is not None for limit in limits)
    ]
    if not fitting:
        channel = channels[0]
        unit = channel.unit.symbol if channel.unit else ""
        raise declared.place.refuse(
            f"{instrument} gives '{channel.heading}' in {unit}, so '{limits[-1]}' cannot be a "
            f"limit of its range. Give the range in {unit}, as the column has it."
        )
    if fitting[0].kind != "fraction":
        return fitting
    # One range cannot suit all of an analyser's gases. It is for the stream's own gas, unless it
    # is written in the unit of another.
    symbol = limits[-1].unit.symbol
    gases = [c for c in fitting if c.declared and c.declared.symbol == symbol] or fitting
    reading = min(gases, key=lambda channel: channel.reading != "fraction").reading
    return [channel for channel in fitting if channel.reading == reading]


def _in_base_unit(limit: Quantity, channel: Channel, ambient: float) -> float | None:
    """Return a limit in the channel's base unit, or None if it is a limit of something else."""
    unit, declared = channel.unit, channel.declared
    if unit is None or declared is None:
        return None
    if isinstance(flow := channel.column, Flow):
        if limit.dimension == unit.dimension:
            return limit.value * flow.to_normal
        return limit.value if limit.dimension == flow.base_unit.dimension else None
    if limit.dimension != declared.dimension:  # A range in ppm suits a column in mg/Nm3.
        return limit.value if limit.dimension == unit.dimension else None
    if limit.unit.gauge not in (None, channel.gauge):
        return limit.value if channel.gauge else None  # Only a gauge knows the ambient pressure.
    return unit.to_base(declared.from_base(limit.value)) + (ambient if channel.gauge_on else 0.0)
