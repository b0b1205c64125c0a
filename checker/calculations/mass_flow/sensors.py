"""Which instrument stands behind each reading, and the size of its errors."""

from dataclasses import dataclass

import polars as pl

from checker.calculations.mass_flow.setting import Setting
from checker.project.instruments import Instrument
from checker.project.logs import Metered
from checker.project.model import Model
from checker.project.quantities import Quantity
from checker.project.streams import Sampling
from checker.readers.values.channels import fraction_name

_KINDS = {
    "flow": "flow_meter",
    "temperature": "thermometer",
    "pressure": "pressure_transducer",
    "fraction": "gas_analyser",
}


@dataclass(frozen=True)
class Error:
    """The size of an error: a share of the reading, or an amount in base units."""

    relative: float = 0.0
    absolute: float = 0.0

    def at(self, reading: pl.Expr) -> pl.Expr:
        return reading * self.relative + self.absolute


@dataclass(frozen=True)
class Sensor:
    """One instrument in one role. An analyser's gases are the `columns` of one sensor."""

    reading: str  # flow, temperature, pressure or fraction
    columns: tuple[str, ...]
    name: str | None
    instrument: Instrument | None
    declared_at: Model

    @property
    def subject(self) -> str:
        return f"{self.name or 'no instrument named'} ({self.reading})"

    def error(self, setting: Setting, quantity: Quantity, holder: Model) -> Error:
        """`holder` is the record that states the error."""
        size = abs(quantity.difference)
        if quantity.dimension == "ratio":
            # For an analyser, % is of the reading; ppm and vol% are amounts of gas.
            absolute = self.reading == "fraction" and quantity.unit.symbol != "%"
            return Error(absolute=size) if absolute else Error(relative=size)
        unit = setting.units[self.columns[0]]
        if quantity.dimension != unit.dimension:
            raise holder.place.refuse(
                f"{self.name} reads {self.reading} in {unit.symbol}, so '{quantity}' cannot be "
                f"its error. Give a percentage, or an amount in {unit.symbol}."
            )
        to_normal = setting.stream.readings.flow.to_normal if self.reading == "flow" else 1.0
        return Error(absolute=size * to_normal)


def find_sensors(setting: Setting) -> list[Sensor]:
    stream, readings = setting.stream, setting.stream.readings
    declared: list[tuple[str, str, Metered | Sampling | None]] = [
        ("flow", "flow", readings.flow),
        ("temperature", "temperature", readings.temperature),
        ("pressure", "pressure", readings.pressure),
        ("fraction", "fraction", stream.sampling or readings.fractions[stream.gas]),
    ]
    declared += [
        ("fraction", fraction_name(gas, stream.gas), readings.fractions[gas])
        for gas in stream.other_fractions
    ]
    sensors: dict[tuple[str, str | None], Sensor] = {}
    for reading, column, channel in declared:
        if channel is not None:
            key = reading, channel.instrument
            columns = (*sensors[key].columns, column) if key in sensors else (column,)
            instrument = _look_up(setting, channel, reading)
            sensors[key] = Sensor(reading, columns, channel.instrument, instrument, channel)
    return list(sensors.values())


def _look_up(setting: Setting, channel: Metered | Sampling, reading: str) -> Instrument | None:
    """An instrument that is not listed is missing evidence, unless its id is plainly mistyped."""
    instruments = setting.project.instruments
    found = next((i for i in instruments if i.id == channel.instrument), None)
    if found or channel.instrument is None:
        return found
    named = {
        other.instrument
        for stream in setting.project.streams
        for readings in [stream.readings]
        for other in (
            *(readings.flow, readings.temperature, readings.pressure, stream.sampling),
            *readings.fractions.values(),
        )
        if other
    }
    for spare in instruments:
        if spare.kind == _KINDS[reading] and spare.id not in named:
            raise channel.place_of("instrument").refuse(
                f"no instrument has the id '{channel.instrument}'. Did you mean '{spare.id}'?"
            )
    return None
