"""What every step of a calculation has at hand: the project, the pack and the time grid."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import polars as pl

from checker.calculations.mass_flow import equations
from checker.engine.pack import Pack
from checker.engine.tables import Facts, Table
from checker.errors import InputError, suggest
from checker.frozen import Frozen
from checker.project.file import Project
from checker.project.logs import Flow, FractionColumn, PressureColumn, TemperatureColumn
from checker.project.quantities import Quantity
from checker.project.streams import Stream
from checker.readers.time.grid import Grid
from checker.readers.values.channels import fraction_name
from checker.units.table import ATMOSPHERE, Unit

Reading = Flow | TemperatureColumn | PressureColumn | FractionColumn
PERCENT = Unit("%", "ratio", 0.01)
_MOLAR_MASS = "molar_mass_"


def molar_mass_parameter(gas: str) -> str:
    """Return the name under which a pack gives a gas's molecular mass."""
    return _MOLAR_MASS + gas.replace("-", "")


def normal_density(pack: Pack, gas: str) -> float:
    """Return a pure gas's density at normal conditions by a pack's constants, in kg/Nm3."""
    names = ("normal_pressure", molar_mass_parameter(gas), "normal_temperature", "gas_constant")
    return equations.density(*map(pack.value, names))


class Tabulator(Frozen):
    """It makes fact tables on one time grid, and asks the pack for its verdicts on them."""

    pack: Pack
    grid: Grid
    constants: Mapping[str, Any]  # the columns that have one value in every row

    def rows(self, table: Table, rows: list[dict[str, Any]]) -> pl.DataFrame:
        return table.frame(rows, self.grid.zone)

    def settle(self, table: Table, frame: pl.DataFrame, *columns: str) -> pl.DataFrame:
        for column in columns:
            frame = self.pack.settle(table, frame, column, self.constants)
        return frame


class Setting(Frozen):
    """One stream of a project, under one pack."""

    project: Project
    stream: Stream
    pack: Pack
    finer_grid: Grid | None = None  # to work on, in place of that of the stream's interval

    @cached_property
    def grid(self) -> Grid:
        hours = self.stream.readings.interval.value
        return self.finer_grid or Grid.over(self.project.period, hours, self.project.timezone)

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
    def tabulator(self) -> Tabulator:
        return Tabulator(self.pack, self.grid, self.constants)

    @cached_property
    def readings(self) -> dict[str, Reading]:
        """The first entry of each declared reading, by the name of its column on the grid."""
        log, gas = self.stream.readings, self.stream.gas
        declared: dict[str, Reading | None] = {
            "flow": log.flow,
            "temperature": log.temperature,
            "pressure": log.pressure,
            **{fraction_name(name, gas): column for name, column in log.fractions.items()},
        }
        return {name: entry for name, entry in declared.items() if entry}

    @cached_property
    def units(self) -> dict[str, Unit]:
        """The unit in which each reading is shown: that of its first entry."""
        units = {name: self.unit_of(name, entry) for name, entry in self.readings.items()}
        if len({entry.at_actual_conditions for entry in self.stream.readings.flow.entries}) > 1:
            units["flow"] = Unit("m3/h or Nm3/h", "volume flow")
        if "pressure" in units:
            units["logged_pressure"] = units["pressure"]
        units.setdefault("fraction", PERCENT)
        return units

    def unit_of(self, column: str, entry: Reading) -> Unit:
        """Return an entry's own unit, scaled to its column. A pressure is shown as absolute."""
        unit = entry.unit
        if isinstance(entry, Flow):
            return entry.rate_unit
        if isinstance(entry, PressureColumn):
            return Unit(f"{unit.symbol} abs", "pressure", unit.scale)
        if isinstance(entry, FractionColumn) and entry.by_mass:
            gas = column.partition("_")[2] or self.stream.gas
            return Unit(unit.symbol, "ratio", unit.scale / self.normal_density(gas))
        return unit

    def unit_at(self, column: str, slot: int) -> Unit:
        """Return the unit of the entry that supplies a column in one interval."""
        if column not in self.readings:
            return self.units[column]
        first, *later = self.readings[column].entries
        begun = [e for e in later if e.since and self.grid.slot_from(e.since) <= slot]
        return self.unit_of(column, [first, *begun][-1])

    def molar_mass(self, gas: str) -> float | None:
        """Return a gas's molecular mass in kg/kmol, or None if the pack does not give it."""
        name = molar_mass_parameter(gas)
        return self.pack.value(name) if name in self.pack.text.parameters else None

    def normal_density(self, gas: str) -> float:
        """Return a pure gas's density at normal conditions, in kg/Nm3."""
        if self.molar_mass(gas) is None:
            raise self.no_molar_mass(gas)
        return normal_density(self.pack, gas)

    def no_molar_mass(self, gas: str) -> InputError:
        names = [name for name in self.pack.text.parameters if name.startswith(_MOLAR_MASS)]
        listed = suggest(gas, [name.removeprefix(_MOLAR_MASS) for name in names], "It lists")
        return self.stream.readings.place_of("fractions").refuse(
            f"{self.pack.text.id} gives no molecular mass for {gas}. {listed} Count the gas under "
            f"'other_gases', or give '{molar_mass_parameter(gas)}' in a pack of your own."
        )

    def rows(self, table: Table, rows: list[dict[str, Any]]) -> pl.DataFrame:
        """Return rows as a frame with the table's columns and types."""
        return self.tabulator.rows(table, rows)

    def settle(self, table: Table, frame: pl.DataFrame, *columns: str) -> pl.DataFrame:
        """Ask the pack for the columns that it defines or decides."""
        return self.tabulator.settle(table, frame, *columns)

    def objections(self, table: Table, frame: pl.DataFrame, decision: str) -> pl.Series:
        """Return, for each row, the ids of the rules that stood against a decision."""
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
