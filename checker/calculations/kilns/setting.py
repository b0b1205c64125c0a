"""What every step of a charcoal project's calculation has at hand."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

import polars as pl

from checker.engine.pack import Pack
from checker.engine.tables import Facts, Table
from checker.project.charcoal import Charcoal
from checker.project.file import Project
from checker.readers.time.grid import HOUR, Grid
from checker.units.table import ICE_POINT, parse_unit

Row = dict[str, Any]

# The units in which findings quote these columns.
_UNITS = {
    name: parse_unit(symbol)
    for symbol, names in {
        "kg/t": ("factor", "cut_off", "legal_destruction", "declared_destruction"),
        "degC": ("temperature", "oven_temperature", "coolest_trial", "hottest_trial"),
        "ppm": ("helium", "least_helium", "most_helium"),
        "min": ("late_start", "early_stop"),
    }.items()
    for name in names
}


@dataclass(frozen=True)
class Setting:
    project: Project
    charcoal: Charcoal
    pack: Pack

    @cached_property
    def constants(self) -> Row:
        flare = self.charcoal.flare
        return {
            "gas_use": self.charcoal.gas_use,
            "flare_kind": flare.kind if flare else None,
            "flare_method": flare.method if flare else None,
        }

    def grid(self, hours: float) -> Grid:
        period = self.project.period
        return Grid(period.start, period.end, hours, self.project.timezone)

    def clock(self, moment: datetime) -> float:
        """Hours from the period's start, true across a change of the clocks."""
        grid = self.grid(1)
        return (grid.instant(moment) - grid.origin) / HOUR

    def settle(self, table: Table, frame: pl.DataFrame, *columns: str) -> pl.DataFrame:
        """Ask the pack for the columns that it defines or decides."""
        for column in columns:
            frame = self.pack.settle(table, frame, column, self.constants)
        return frame

    def settle_rows(self, table: Table, rows: list[Row], *columns: str) -> list[Row]:
        """The same for a few records. Each comes back with all of the table's columns."""
        return self.settle(table, table.frame(rows), *columns).to_dicts()

    def objections(self, table: Table, rows: list[Row], decision: str) -> list[str]:
        """The rules that stood against a decision in any of the rows."""
        ids = self.pack.objections(table, table.frame(rows), decision, self.constants)
        return list(dict.fromkeys(id for row in ids.drop_nulls() for id in row.split(", ")))

    def facts(
        self,
        table: Table,
        rows: pl.DataFrame | list[Row],
        trace: pl.DataFrame | None = None,
        units: Mapping[str, Any] | None = None,
    ) -> Facts:
        frame = table.frame(rows) if isinstance(rows, list) else rows
        return Facts(table, frame, None, self.constants, {**_UNITS, **(units or {})}, trace)


def if_known(equation: Callable[..., float], *terms: float | None) -> float | None:
    """A figure that lacks a term is unknown. Taking the term as zero could raise the reductions."""
    return None if None in terms else equation(*terms)


def thousandfold(value: float | None) -> float | None:
    """From t to kg, or from t/t to kg/t."""
    return None if value is None else value * 1000


def celsius(kelvin: float | None) -> float | None:
    return None if kelvin is None else kelvin - ICE_POINT
