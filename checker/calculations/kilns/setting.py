"""The project and its pack, which every step of a charcoal calculation needs."""

import re
from collections.abc import Mapping
from dataclasses import field
from datetime import datetime
from typing import Any

import polars as pl

from checker.engine.pack import Pack
from checker.engine.tables import Facts, Table
from checker.frozen import Frozen
from checker.project.charcoal import Charcoal
from checker.project.file import Project
from checker.readers.time.grid import HOUR, Grid
from checker.units.table import ICE_POINT, Unit, parse_unit

Row = dict[str, Any]

# The units in which findings quote these columns.
_UNITS = {
    name: parse_unit(symbol)
    for symbol, names in {
        "kg/t": ("factor", "cut_off", "legal_destruction", "declared_destruction"),
        "degC": ("temperature", "oven_temperature", "coolest_trial", "hottest_trial"),
        "ppm": ("helium", "least_helium", "most_helium"),
        "min": ("late_start", "early_stop"),
        "cm": ("widest_class",),
        "t CH4": ("idle_methane", "metered_methane"),
    }.items()
    for name in names
}
_PLACEHOLDER = re.compile(
    r"n ?a|n ?d|no(ne)?|nil|null|yes|true|false|x+|see (above|below)|"
    r"|(not (applicable|available|given|known)|unknown|pending|tb[acd]|to ?do|to (follow|be))\b.*"
)


class Setting(Frozen):
    project: Project
    charcoal: Charcoal
    pack: Pack
    constants: Row = field(default_factory=dict)  # columns with one value for all of the rows

    def grid(self, hours: float) -> Grid:
        return Grid.over(self.project.period, hours, self.project.timezone)

    def clock(self, moment: datetime) -> float:
        """Return the hours from the period's first midnight, true across a change of the clocks."""
        period = self.project.period
        grid = Grid(period.start, period.end, 1, self.project.timezone)
        return (grid.instant(moment) - grid.origin) / HOUR

    def settle(self, table: Table, frame: pl.DataFrame, *columns: str) -> pl.DataFrame:
        """Return the frame with the columns that the pack defines or decides."""
        for column in columns:
            frame = self.pack.settle(table, frame, column, self.constants)
        return frame

    def settle_rows(self, table: Table, rows: list[Row], *columns: str) -> list[Row]:
        """Do the same for a few records. Each comes back with all of the table's columns."""
        return self.settle(table, table.frame(rows), *columns).to_dicts()

    def objections(self, table: Table, rows: list[Row], decision: str) -> list[str]:
        """Return the ids of the rules that stood against a decision in any of the rows."""
        ids = self.pack.objections(table, table.frame(rows), decision, self.constants)
        return list(dict.fromkeys(id for row in ids.drop_nulls() for id in row.split(", ")))

    def facts(
        self,
        table: Table,
        rows: pl.DataFrame | list[Row],
        trace: pl.DataFrame | None = None,
        units: Mapping[str, Unit] | None = None,
    ) -> Facts:
        frame = table.frame(rows) if isinstance(rows, list) else rows
        return Facts(table, frame, None, self.constants, {**_UNITS, **(units or {})}, trace)


def named_document(text: str | None) -> str | None:
    """Return the name of a source, or None if the text only fills the place, as "n/a" does."""
    words = " ".join(re.findall(r"[^\W_]+", (text or "").casefold()))
    return None if _PLACEHOLDER.fullmatch(words) or len(words) < 2 else text


def thousandfold(value: float | None) -> float | None:
    """Convert tonnes to kg, or t/t to kg/t."""
    return None if value is None else value * 1000


def celsius(kelvin: float | None) -> float | None:
    return None if kelvin is None else kelvin - ICE_POINT
