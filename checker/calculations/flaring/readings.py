"""The flare's own readings, and the flow that is compared with its specification."""

import polars as pl

from checker.calculations.calibration_cover import overdue_error
from checker.calculations.flaring.setting import FlareSetting
from checker.calculations.mass_flow.method import Method
from checker.frozen import Frozen
from checker.project.flaring import ExhaustMethane, ExhaustOxygen
from checker.project.instruments import Instrument, InstrumentKind
from checker.project.logs import Metered, TemperatureColumn
from checker.readers.values.channels import Channel, number_channel

Declared = TemperatureColumn | ExhaustMethane | ExhaustOxygen


class FlareReading(Frozen):
    label: str  # flare temperature, exhaust methane or exhaust oxygen
    column: str  # its name among the stream's intervals
    kind: InstrumentKind
    declared: Declared

    @property
    def channel(self) -> Channel:
        # What is usual in a gas line is not usual in a flame, so these are read as plain numbers.
        return number_channel(self.column, self.declared, self.declared.unit)


def flare_readings(flare: FlareSetting) -> dict[str, FlareReading]:
    """Return, by label, the readings that the flare's type and option use."""
    flaring = flare.flaring
    declared: list[tuple[str, InstrumentKind, Declared]] = []
    if flaring.enclosed and flaring.temperature:
        declared.append(("flare temperature", "thermometer", flaring.temperature))
    if flaring.efficiency == "continuous" and flaring.exhaust:
        declared.append(("exhaust methane", "gas_analyser", flaring.exhaust.methane))
        declared.append(("exhaust oxygen", "gas_analyser", flaring.exhaust.oxygen))
    return {
        label: FlareReading(label, f"{label.replace(' ', '_')}_{flare.device.id}", kind, column)
        for label, kind, column in declared
    }


def instrument_of(flare: FlareSetting, entry: Metered) -> Instrument | None:
    return next((i for i in flare.gas.project.instruments if i.id == entry.instrument), None)


def reading_and_error(flare: FlareSetting, label: str) -> tuple[pl.Expr, pl.Expr]:
    """Return a reading in base units, and its error wherever its calibration is overdue.

    The reading is NULL throughout if the flare has no such column.
    """
    reading, grid, error = flare_readings(flare).get(label), flare.gas.grid, pl.lit(0.0)
    if reading is None:
        return pl.lit(None, pl.Float64), error
    value = pl.when(pl.col(reading.column) >= 0).then(reading.column)
    for entry in reading.declared.entries:
        serves = pl.col("slot") >= (grid.slot_from(entry.since) if entry.since else 0)
        own = overdue_error(instrument_of(flare, entry), entry.unit, grid, value)
        error = pl.when(serves).then(own).otherwise(error)
    return value, error


def metered_flow(method: Method, frame: pl.DataFrame) -> pl.Series:
    """Return the flow in Nm3/h from the readings as logged. A substituted flow is NULL."""
    logged = {name: pl.col(f"logged_{name}") for name in ("flow", "temperature", "pressure")}
    flow = pl.when(~pl.col("flow_filled")).then("normal_flow")
    return method.changed(frame, **logged).select(flow).collect().to_series()
