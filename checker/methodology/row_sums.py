"""Add up a formula over the rows of a calculation's table, such as a year of intervals."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import polars as pl

from checker.engine.pack import Pack
from checker.engine.sums import column_sums
from checker.engine.tables import Facts
from checker.formulas import Formula
from checker.methodology.equations import Sum


class RowSums:
    """The sums over one vintage's rows. Each is worked once, however often it is asked for."""

    def __init__(self, pack: Pack, tables: Sequence[Facts]) -> None:
        self.pack, self.tables = pack, tables
        self._worked: dict[tuple[Any, ...], tuple[bool, float | None]] = {}

    def parts(
        self,
        total: Sum,
        known: Mapping[str, Any],
        replacements: Mapping[tuple[str, str], Formula],
    ) -> Iterator[tuple[str | None, float | None]]:
        """Yield each stream that has rows in the sum, with what those rows add up to.

        `known` has the vintage's own values, which are the same in every row.
        """
        table = self.pack.tables[total.text.table]
        needed = self._with_definitions(total.row.names)
        replaced = {
            name: formula
            for (home, name), formula in replacements.items()
            if home == table.name and name in needed
        }
        names = {name for formula in (total.row, *replaced.values()) for name in formula.names}
        shared = {name: known[name] for name in sorted(names) if name not in table.by_name}
        for index, facts in enumerate(self.tables):
            if facts.table.name == table.name:
                key = (total.row, index, *shared.items(), *replaced.values())
                if key not in self._worked:
                    self._worked[key] = self._add_up(total, facts, shared, replaced)
                has_rows, value = self._worked[key]
                if has_rows:
                    yield facts.stream, value

    def _with_definitions(self, names: Sequence[str]) -> list[str]:
        """Return the names, and those that the pack's definitions among them rest on."""
        found = list(names)
        for name in found:
            if definition := self.pack.definitions.get(name):
                found += [other for other in definition.names if other not in found]
        return found

    def _add_up(
        self, total: Sum, facts: Facts, shared: Mapping[str, Any], replaced: Mapping[str, Formula]
    ) -> tuple[bool, float | None]:
        for name, formula in replaced.items():
            rows = self._rows(facts, formula, shared).with_columns(formula.polars.alias(name))
            constants = {other: v for other, v in facts.constants.items() if other != name}
            frame = facts.frame.with_columns(rows.select(name).collect().to_series())
            facts = Facts(facts.table, frame, facts.stream, constants)
        rows = self._rows(facts, total.row, shared)
        rows = rows.with_columns(total.row.polars.alias("=adds"), total.where.polars.alias("=in"))
        adds, counts = pl.col("=adds"), pl.col("=in").fill_null(True)
        sums = column_sums(rows.select(rows=counts, value=adds, missing=adds.is_null()))
        is_unknown = sums["missing"] and total.text.missing == "unknown"
        return bool(sums["rows"]), None if is_unknown else sums["value"]

    def _rows(self, facts: Facts, formula: Formula, shared: Mapping[str, Any]) -> pl.LazyFrame:
        """Return the rows with a column for each name that the formula uses."""
        pack, rows = self.pack, facts.frame.lazy()
        columns = pack.tables[facts.table.name].by_name
        added = [n for n in formula.names if n in columns and n not in facts.table.by_name]
        for name in added:
            definition = pack.definitions[name]
            if all(other in facts.constants for other in definition.names):
                rows = rows.with_columns(pl.lit(definition.value(facts.constants)).alias(name))
            else:
                asked = {name: definition.polars}
                found = pack.evaluate(
                    facts.table, facts.frame, facts.constants, [definition], asked
                )
                rows = rows.with_columns(found.to_series())
        for name in formula.names:
            if name not in columns:
                rows = rows.with_columns(pl.lit(shared[name]).alias(name))
            elif name in facts.constants:
                rows = rows.with_columns(
                    pl.lit(facts.constants[name], columns[name].dtype).alias(name)
                )
            elif columns[name].kind == "time":  # formulas speak of the site's clock
                rows = rows.with_columns(pl.col(name).dt.replace_time_zone(None))
        return rows
