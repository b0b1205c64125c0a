"""What a calculation tells the engine: its tables, their columns, and the rows to judge."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import polars as pl

from checker.frozen import Frozen
from checker.units.table import Unit

_PLAIN_TYPES: dict[str, pl.DataType] = {
    "text": pl.String(),
    "flag": pl.Boolean(),
    "count": pl.Int64(),
    "date": pl.Date(),
    "time": pl.Datetime("us"),
}


class Column(Frozen):
    """One column of a table that rules judge.

    `kind` is text, flag, count, date, time, a dimension, or `metered` where the unit varies.
    Most columns are filled by the calculation. The pack fills the others: a `definition` is one
    expression, and a `decision` is the verdict of all the rules that say `decides: <name>`.
    Either may use only the columns listed before it, since later ones depend on it.
    """

    name: str
    kind: str
    meaning: str
    set_by: Literal["calculation", "definition", "decision"] = "calculation"

    @property
    def dtype(self) -> pl.DataType:
        return _PLAIN_TYPES.get(self.kind, pl.Float64())


class Table(Frozen):
    """The description of a table whose rows a pack's rules judge, one at a time.

    Some columns shape the findings, where a table has them. `start` and `end` merge adjacent
    rows into an episode, `subject` says what a row is about,
    `file` and `row` say where it came from, and `mass` is the tonnes that it touches.
    """

    name: str
    meaning: str
    columns: tuple[Column, ...]

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    def before(self, name: str) -> dict[str, Column]:
        """The columns that are listed before this one, and so cannot depend on it."""
        return {c.name: c for c in self.columns[: list(self.by_name).index(name)]}

    def frame(self, rows: list[dict[str, Any]], zone: str | None = None) -> pl.DataFrame:
        """Rows as a frame with this table's types. What a row leaves out is NULL."""
        schema = {
            column.name: pl.Datetime("us", zone) if column.kind == "time" else column.dtype
            for column in self.columns
        }
        return pl.DataFrame(rows, schema=schema)


@dataclass(frozen=True, eq=False)
class Calculation:
    """A family of standards that share their facts."""

    name: str
    tables: tuple[Table, ...]
    parameters: Mapping[str, str]  # those that the calculation itself reads, with dimensions

    @cached_property
    def by_name(self) -> dict[str, Table]:
        return {table.name: table for table in self.tables}


class Facts(Frozen):
    """Rows of one table, ready to be judged."""

    table: Table
    frame: pl.DataFrame
    stream: str | None = None
    constants: Mapping[str, Any] = field(default_factory=dict)  # the same in every row
    units: Mapping[str, Unit] = field(default_factory=dict)  # the user's own, by column
    # `start`, `file` and `row` of every logged row, sorted by `start`. It leads from an
    # episode to its evidence where the table has no `file` and `row` of its own.
    trace: pl.DataFrame | None = None
    # The tCO2e of each tonne, by calendar year. With it, findings give their effect in tCO2e.
    gwp: Mapping[int, float] | None = None
    substance: str | None = None  # what the tonnes are of, to be written after "t"
