"""What to take from a log: one channel for each reading that a calculation asks for."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from checker.errors import Place
from checker.project.logs import (
    AMOUNTS,
    RATES,
    AmbientColumn,
    Column,
    Flow,
    GasLog,
    PressureColumn,
    Status,
)
from checker.units.table import Unit

Kind = Literal["flow", "counter", "temperature", "pressure", "fraction", "number", "status"]
AMBIENT = "ambient"


# A heading's `(min)` or `(m)` is seldom a unit, so only these can contradict the declared one.
_METERED = (*RATES, *AMOUNTS, "temperature", "pressure", "ratio", "power")


@dataclass(frozen=True, eq=False)
class Channel:
    name: str  # of its column on the grid
    heading: str  # in the user's files
    place: Place  # where the project file declares it
    kind: Kind
    unit: Unit | None = None  # to base units. For a fixed ambient pressure, it adds that too
    negative_is_zero: bool = False  # otherwise a negative flow is missing
    gauge_on: str | None = None  # the channel with the ambient pressure to add
    status: Status | None = None
    declared: Unit | None = None  # the unit of the cells, as the project file gives it
    gauge: bool = False

    @property
    def declared_unit(self) -> str:
        return (self.declared.symbol if self.declared else "") + " gauge" * self.gauge

    def contradicted_by(self, stated: Unit) -> bool:
        """Whether a unit that the file states is not the declared one."""
        if self.declared is None or stated.dimension not in _METERED:
            return False
        same_size = math.isclose(stated.scale, self.declared.scale)
        same_zero = stated.offset == self.declared.offset and stated.gauge in (None, self.gauge)
        return not (stated.dimension == self.declared.dimension and same_size and same_zero)


def number_channel(name: str, column: Column, unit: Unit, kind: Kind = "number") -> Channel:
    return Channel(name, column.column, column.place, kind, unit, declared=unit)


def status_channel(name: str, status: Status) -> Channel:
    return Channel(name, status.column, status.place, "status", status=status)


def fraction_name(gas: str, own_gas: str) -> str:
    return "fraction" if gas == own_gas else f"fraction_{gas}"


def gas_channels(log: GasLog, own_gas: str, negative_is_zero: bool) -> list[Channel]:
    """`flow`, `temperature`, `pressure` and the fractions, of those that are declared."""
    channels = []
    if log.flow:
        channels.append(flow_channel("flow", log.flow, negative_is_zero))
    if log.temperature:
        channels.append(
            number_channel("temperature", log.temperature, log.temperature.unit, "temperature")
        )
    if log.pressure:
        channels += _pressure_channels(log.pressure)
    for gas, column in log.fractions.items():
        name = fraction_name(gas, own_gas)
        channels.append(number_channel(name, column, column.unit, "fraction"))
    return channels


def flow_channel(name: str, flow: Flow, negative_is_zero: bool = False) -> Channel:
    """A rate or a counter. On the grid, both are a rate per hour in the base unit."""
    channel = number_channel(name, flow, flow.rate_unit, "counter" if flow.totaliser else "flow")
    return replace(channel, negative_is_zero=negative_is_zero, declared=flow.unit)


def _pressure_channels(pressure: PressureColumn) -> list[Channel]:
    channel = number_channel("pressure", pressure, pressure.unit, "pressure")
    ambient = pressure.ambient
    if isinstance(ambient, AmbientColumn):
        air = number_channel(AMBIENT, ambient, ambient.unit, "pressure")
        return [air, replace(channel, gauge_on=AMBIENT, gauge=True)]
    if ambient is not None:
        unit = replace(pressure.unit, offset=ambient.value, gauge=True)
        return [replace(channel, unit=unit, gauge=True)]
    return [channel]
