"""Work out one vintage: its sums, then its figures.

A vintage is the part of a calendar year that lies in the monitoring period. It is laid out as a
spreadsheet is, with a cell for each value and each formula. The report prints those cells, and the
workbook turns them into live ones.
"""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from functools import lru_cache
from typing import Any, Literal

from checker.engine.tables import Facts
from checker.formulas import Formula
from checker.frozen import Frozen
from checker.methodology.equations import Equations, Kind, Sum
from checker.methodology.row_sums import RowSums
from checker.units.table import Unit

Row = dict[str, Any]  # by column, with numbers in their base units
Origin = Literal["input", "parameter", "calculation"]
Replacements = Mapping[tuple[str, str], Formula]  # by table and name


class Cell(Frozen):
    """One value of a vintage. It is given, worked from a formula, or the total of some parts."""

    id: str
    value: Any  # a number is in the unit `kind`
    kind: Kind
    meaning: str
    clause: str = ""
    origin: Origin = "calculation"
    formula: Formula | None = None
    refers_to: Mapping[str, str] = field(default_factory=dict)  # each name's cell, by its id
    total: Sum | None = None  # if this cell is a sum, the pack's definition of it
    parts: tuple[str, ...] = ()  # the ids of the cells that such a sum adds
    stream: str | None = None  # whose rows a part adds up
    label: str = ""  # the stream or the line that a part stands for

    @property
    def in_base_unit(self) -> Any:
        if isinstance(self.kind, Unit) and self.value is not None:
            return self.kind.to_base(self.value)
        return self.value


class Line(Frozen):
    """One line of an input that is a list, as it stands in one vintage."""

    row: Row
    # A fuel's cells, by column. They are made beforehand, since each fuel has units of its own.
    cells: Mapping[str, Cell] = field(default_factory=dict)


class Evidence(Frozen):
    """Everything that one vintage's figures are worked from."""

    row: Row
    tables: Sequence[Facts] = ()  # the vintage's rows of each table that a sum adds up
    lines: Mapping[str, Sequence[Line]] = field(default_factory=dict)  # by input
    notes: Mapping[str, str] = field(default_factory=dict)  # how an input came by its value


class Sheet:
    """The cells of one vintage, each after those that it is worked from."""

    def __init__(
        self,
        equations: Equations,
        evidence: Evidence,
        replacements: Replacements | None = None,
        row_sums: RowSums | None = None,
    ) -> None:
        self.equations, self.evidence = equations, evidence
        self.cells: dict[str, Cell] = {}
        self._replacements = replacements or {}
        self._row_sums = row_sums or RowSums(equations.pack, evidence.tables)
        text = equations.pack.text
        worked = {*text.sums, *text.figures}
        for name, kind in equations.kinds.items():
            if name not in worked:
                self.cells[name] = self._given(name, kind)
        for name in list(self.cells):
            self._replace(name)
        for name, total in equations.sums.items():
            self._add_sum(name, total)
            self._replace(name)
        for name, formula in equations.figures.items():
            entry = text.figures[name]
            self._work(Cell(name, None, entry.unit, entry.about, entry.source, formula=formula))
            self._replace(name)

    @property
    def values(self) -> Row:
        """The vintage's row with its sums and figures, all in base units, for the rules."""
        worked = [*self.equations.sums, *self.equations.figures]
        return self.evidence.row | {name: self.cells[name].in_base_unit for name in worked}

    def total(self, role: str) -> float | None:
        """Return the baseline, project, leakage or reductions, in tCO2e."""
        tonnes: float | None = self.cells[getattr(self.equations.totals, role)].in_base_unit
        return tonnes

    def evaluate(self, formula: Formula, refers_to: Mapping[str, str] | None = None) -> Any:
        """Return the value of a formula whose names are cells, or refer to cells."""
        ids = refers_to or {}
        return _value(formula, tuple(self.cells[ids.get(n, n)].value for n in formula.names))

    def with_formulas(self, replacements: Replacements) -> "Sheet":
        """Return the vintage as it would be with other formulas in place of some names."""
        return Sheet(self.equations, self.evidence, replacements, self._row_sums)

    def with_inputs(self, other: Evidence) -> "Sheet":
        """Return the vintage as it would be with other inputs, and the same streams."""
        evidence = replace(other, tables=self.evidence.tables)
        return Sheet(self.equations, evidence, row_sums=self._row_sums)

    def _given(self, name: str, kind: Kind) -> Cell:
        text = self.equations.pack.text
        if name not in self.equations.table.by_name:
            parameter = text.parameters[name]
            meaning = parameter.about or name.replace("_", " ").capitalize()
            return Cell(name, parameter.value.number, kind, meaning, parameter.source, "parameter")
        value = _from_base(self.evidence.row.get(name), kind)
        meaning = self.equations.table.by_name[name].meaning
        if note := self.evidence.notes.get(name):
            meaning += f" ({note})"
        if name in text.inputs:
            return Cell(name, value, kind, meaning, text.inputs[name].source, "input")
        definition = text.definitions.get(name)
        return Cell(name, value, kind, meaning, definition.source if definition else "")

    def _work(self, cell: Cell) -> None:
        assert cell.formula is not None
        self._set(cell, self.evaluate(cell.formula, cell.refers_to))

    def _set(self, cell: Cell, value: Any) -> None:
        self.cells[cell.id] = replace(cell, value=value)

    def _replace(self, name: str) -> None:
        """Apply the cell's replacement formula, if it has one. That may use the original value."""
        if formula := self._replacements.get((self.equations.table.name, name)):
            self._set(self.cells[name], self.evaluate(formula))

    def _add_sum(self, name: str, total: Sum) -> None:
        entry = total.text
        if entry.table in self.equations.pack.text.inputs:
            lines = enumerate(self.evidence.lines.get(entry.table, ()), 1)
            parts = [self._add_line(name, total, number, line) for number, line in lines]
            values = [self.cells[part].value for part in parts]
            for part, line in zip(parts, self.evidence.lines.get(entry.table, ()), strict=True):
                self.cells[part] = replace(self.cells[part], label=line.row["subject"])
        else:
            parts, values = [], []
            known = {other: cell.value for other, cell in self.cells.items()}
            for stream, value in self._row_sums.parts(total, known, self._replacements):
                values.append(value)
                if stream is not None:
                    parts.append(f"{name}_{len(parts) + 1}")
                    meaning = f"{entry.about}: {stream}"
                    self.cells[parts[-1]] = Cell(
                        parts[-1],
                        value,
                        entry.unit,
                        meaning,
                        entry.source,
                        stream=stream,
                        label=stream,
                    )
        unknown = entry.missing == "unknown" and None in values
        value = None if unknown else float(sum(value or 0.0 for value in values))
        self.cells[name] = Cell(
            name, value, entry.unit, entry.about, entry.source, total=total, parts=tuple(parts)
        )

    def _add_line(self, name: str, total: Sum, number: int, line: Line) -> str:
        """Add one line's cells, and return the id of the cell that holds its share of the sum."""
        entry = total.text
        fields = self.equations.pack.text.inputs[entry.table].fields
        table = self.equations.pack.calculation.by_name[entry.table]
        self.cells |= {cell.id: cell for cell in line.cells.values()}
        refers_to = {column: cell.id for column, cell in line.cells.items()}
        replaced = {n: f for (home, n), f in self._replacements.items() if home == entry.table}
        for formula in (total.row, *replaced.values()):
            for column, kind in formula.kinds.items():
                is_own = column in fields or column not in self.equations.kinds
                if is_own and column not in refers_to:
                    refers_to[column] = cell_id = f"{entry.table}_{number}_{column}"
                    meaning = f"{table.by_name[column].meaning}: {line.row['subject']}"
                    clause = fields[column].source if column in fields else ""
                    value = _from_base(line.row.get(column), kind)
                    self.cells[cell_id] = Cell(cell_id, value, kind, meaning, clause, "input")
        for column in replaced.keys() & refers_to.keys():
            self._set(self.cells[refers_to[column]], self.evaluate(replaced[column], refers_to))

        only = self.cells.get(refers_to.get(total.row.text.strip(), ""))
        if only and only.kind == entry.unit:  # the sum adds one column, as it stands
            return only.id
        meaning = f"{entry.about}: {line.row['subject']}"
        cell = Cell(f"{name}_{number}", None, entry.unit, meaning, entry.source)
        self._work(replace(cell, formula=total.row, refers_to=refers_to))
        return cell.id


@lru_cache(maxsize=4096)  # the search for mistakes works most figures with the same values again
def _value(formula: Formula, values: tuple[Any, ...]) -> Any:
    return formula.value(dict(zip(formula.names, values, strict=True)))


def _from_base(value: Any, kind: Kind) -> Any:
    """Return a value in the unit in which it is held, without the noise of converting it."""
    if value is None or not isinstance(kind, Unit):
        return value
    is_base = (kind.scale, kind.offset) == (1, 0)
    return float(value) if is_base else float(f"{kind.from_base(value):.14g}")
