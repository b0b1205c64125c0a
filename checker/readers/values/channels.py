"""What to take from a log: one channel for each reading that a calculation asks for."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from checker.errors import Place
from checker.project.logs import (
    AMOUNTS,
    RATES,
    AmbientColumn,
    Flow,
    FractionColumn,
    GasLog,
    LogColumn,
    Metered,
    PressureColumn,
    Status,
)
from checker.units.dimensions import fits
from checker.units.table import Unit

Kind = Literal["flow", "counter", "temperature", "pressure", "fraction", "number", "status"]
AMBIENT = "ambient"


# A heading's `(min)` or `(m)` is seldom a unit, so only these can contradict the declared one.
_METERED = (*RATES, *AMOUNTS, "temperature", "pressure", "ratio", "power", "mass per normal volume")


@dataclass(frozen=True, eq=False)
class Channel:
    """One reading of a log, such as the flow, and the column that holds it.

    A reading whose column, unit or instrument changes has a channel for each of its entries.
    The first stands for the whole reading, and `entries` gives them all.
    """

    reading: str  # the name of the reading's column on the grid
    column: LogColumn  # the entry of the project file that declares it
    kind: Kind
    unit: Unit | None = None  # converts to base units, and adds a fixed ambient pressure
    declared: Unit | None = None  # the unit of the cells, as the project file gives it
    negative_is_zero: bool = False  # Otherwise a negative flow is missing.
    gauge: bool = False
    gauge_on: str | None = None  # the reading with the ambient pressure to add
    since: datetime | None = None
    until: datetime | None = None
    entry: int = 0  # its position among the reading's entries
    later: tuple["Channel", ...] = ()
    optional: bool = False  # It serves only outside the period, so the files need not have it.

    @property
    def name(self) -> str:
        """A name that no other entry has. For a reading's first entry, it is the reading's."""
        return f"{self.reading} #{self.entry + 1}" if self.entry else self.reading

    @property
    def entries(self) -> tuple["Channel", ...]:
        return self, *self.later

    @property
    def changes(self) -> bool:
        """Whether this entry serves for only part of the time."""
        return bool(self.since or self.until)

    @property
    def heading(self) -> str:
        """The column's heading, or its tag, in the user's files."""
        return self.column.column

    @property
    def place(self) -> Place:
        return self.column.place

    @property
    def status(self) -> Status | None:
        return self.column if isinstance(self.column, Status) else None

    @property
    def instrument(self) -> str | None:
        return self.column.instrument if isinstance(self.column, Metered) else None

    @property
    def hold(self) -> float | None:
        """The hours for which a reading may stand. A counter's readings never do."""
        hold = self.column.hold
        return hold.value if hold and self.kind != "counter" else None

    @property
    def declared_unit(self) -> str:
        return (self.declared.symbol if self.declared else "") + " gauge" * self.gauge

    def contradicted_by(self, stated: Unit) -> bool:
        """Return whether a unit that the file states is not the declared one."""
        if self.declared is None or stated.dimension not in _METERED:
            return False
        amount, _, span = self.declared.symbol.partition("/")
        if stated.symbol == amount and span not in ("", "h") and self.kind == "flow":
            return False  # A column of `Nm3/15min` is rightly headed `Nm3`.
        same_size = math.isclose(stated.scale, self.declared.scale)
        same_zero = stated.offset == self.declared.offset and stated.gauge in (None, self.gauge)
        return not (fits(stated.dimension, self.declared.dimension) and same_size and same_zero)


def _entry(name: str, column: LogColumn, kind: Kind, unit: Unit | None = None) -> Channel:
    return Channel(name, column, kind, unit, unit, since=column.since, until=column.until)


def _reading(entries: Sequence[Channel]) -> Channel:
    """Number a reading's entries, and return the first with the others attached."""
    later = (replace(entry, entry=index) for index, entry in enumerate(entries[1:], 1))
    return replace(entries[0], later=tuple(later))


def number_channel(name: str, column: LogColumn, unit: Unit, kind: Kind = "number") -> Channel:
    """Return the channel of a plain number. An entry that has a unit of its own keeps it."""
    later = [_entry(name, e, kind, getattr(e, "unit", unit)) for e in column.entries[1:]]
    return _reading([_entry(name, column, kind, unit), *later])


def status_channel(name: str, status: Status) -> Channel:
    return _reading([_entry(name, entry, "status") for entry in status.entries])


def flow_channel(name: str, flow: Flow, negative_is_zero: bool = False) -> Channel:
    """Return the channel of a rate or a counter. On the grid, both are an amount per hour."""

    def channel(entry: Flow) -> Channel:
        plain = _entry(name, entry, "counter" if entry.totaliser else "flow", entry.rate_unit)
        return replace(plain, negative_is_zero=negative_is_zero, declared=entry.unit)

    return _reading([channel(entry) for entry in flow.entries])


def fraction_channel(name: str, column: FractionColumn, density: float | None = None) -> Channel:
    """Return the channel of a gas's share by volume.

    `density` is that of the pure gas, in kg/Nm3. It turns a column in mg/Nm3 into a share.
    """

    def channel(entry: FractionColumn) -> Channel:
        plain = _entry(name, entry, "fraction", entry.unit)
        if not entry.by_mass:
            return plain
        if density is None:
            raise entry.place_of("unit").refuse(
                f"the standard gives no molecular mass for this gas, so {entry.unit.symbol} "
                "cannot be turned into a share by volume. Use a column in ppm or %."
            )
        return replace(plain, unit=Unit(entry.unit.symbol, "ratio", entry.unit.scale / density))

    return _reading([channel(entry) for entry in column.entries])


def fraction_name(gas: str, own_gas: str) -> str:
    return "fraction" if gas == own_gas else f"fraction_{gas}"


def gas_channels(
    log: GasLog,
    own_gas: str,
    negative_is_zero: bool,
    densities: Mapping[str, float] | None = None,
) -> list[Channel]:
    """Return the channels of the flow, temperature, pressure and fractions that are declared.

    `densities` has the kg/Nm3 of each gas whose column may be in mg/Nm3.
    """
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
        density = (densities or {}).get(gas)
        channels.append(fraction_channel(fraction_name(gas, own_gas), column, density))
    return channels


def _pressure_channels(pressure: PressureColumn) -> list[Channel]:
    """Return the pressure's channel, after that of the ambient pressure if it is logged."""
    pressures, ambients = [], []
    for entry in pressure.entries:
        channel, ambient = _entry("pressure", entry, "pressure", entry.unit), entry.ambient
        if isinstance(ambient, AmbientColumn):
            air = _entry(AMBIENT, ambient, "pressure", ambient.unit)
            ambients.append(replace(air, since=air.since or entry.since, until=entry.until))
            channel = replace(channel, gauge_on=AMBIENT, gauge=True)
        elif ambient is not None:
            unit = replace(entry.unit, offset=ambient.value, gauge=True)
            channel = replace(channel, unit=unit, gauge=True)
        pressures.append(channel)
    return [_reading(entries) for entries in (ambients, pressures) if entries]
