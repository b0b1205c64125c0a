"""What every step of one stream's calculation has at hand."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import polars as pl

from checker.engine.pack import Pack
from checker.engine.tables import Facts, Table
from checker.project.file import Project
from checker.project.quantities import Quantity
from checker.project.streams import Stream
from checker.readers.time.grid import Grid
from checker.readers.values.channels import fraction_name
from checker.units.table import ATMOSPHERE, Unit


@dataclass(frozen=True)
class Setting:
    project: Project
    stream: Stream
    pack: Pack

    @cached_property
    def grid(self) -> Grid:
        period, interval = self.project.period, self.stream.readings.interval
        return Grid.over(period, interval.value, self.project.timezone)

    @cached_property
    def constants(self) -> dict[str, Any]:
        stream = self.stream
        return {
            "stream": stream.id,
            "gas": stream.gas,
            "source": stream.source,
            # Leakage is conservative as project emissions are, so the same rules judge it.
            "purpose": "baseline" if stream.purpose == "baseline" else "project",
            "declared_option": stream.option,
            "scale": self.project.project.scale,
            "nitrogen_balance": self.project.methodology.nitrogen_balance,
            "devices": len(stream.devices),
            "basis": stream.basis,
            "design_pressure": stream.design_pressure and _absolute(stream.design_pressure),
            "sampled": stream.sampling is not None,
        }

    @cached_property
    def units(self) -> dict[str, Unit]:
        """The user's unit for each reading. A pressure is shown as absolute."""
        readings = self.stream.readings
        units = {"flow": readings.flow.rate_unit}
        if readings.temperature:
            units["temperature"] = readings.temperature.unit
        if readings.pressure:
            unit = readings.pressure.unit
            units["pressure"] = Unit(f"{unit.symbol} abs", "pressure", unit.scale)
            units["logged_pressure"] = units["pressure"]
        for gas, column in readings.fractions.items():
            units[fraction_name(gas, self.stream.gas)] = column.unit
        units.setdefault("fraction", Unit("%", "ratio", 0.01))
        return units

    def rows(self, table: Table, rows: list[dict[str, Any]]) -> pl.DataFrame:
        return table.frame(rows, self.grid.zone)

    def settle(self, table: Table, frame: pl.DataFrame, *columns: str) -> pl.DataFrame:
        """Ask the pack for the columns that it defines or decides."""
        for column in columns:
            frame = self.pack.settle(table, frame, column, self.constants)
        return frame

    def objections(self, table: Table, frame: pl.DataFrame, decision: str) -> pl.Series:
        return self.pack.objections(table, frame, decision, self.constants)

    def facts(
        self,
        table: Table,
        frame: pl.DataFrame,
        trace: pl.DataFrame | None = None,
        units: Mapping[str, Unit] | None = None,
    ) -> Facts:
        all_units = {**self.units, **(units or {})}
        return Facts(table, frame, self.stream.id, self.constants, all_units, trace)


def _absolute(design_pressure: Quantity) -> float:
    """Design pressures are usually gauge, so one is absolute only where its unit says so."""
    return design_pressure.value + (0.0 if design_pressure.unit.gauge is False else ATMOSPHERE)
