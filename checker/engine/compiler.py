"""Hold a pack against its calculation's tables, so that a broken one is refused on load."""

from collections.abc import Mapping
from difflib import get_close_matches

import polars as pl

from checker.engine.expressions import Expression, compile_expression
from checker.engine.inheritance import PackText
from checker.engine.pack import Pack, Rule
from checker.engine.pack_file import Definition, Interpretation
from checker.engine.rule_text import RuleText
from checker.engine.tables import Calculation, Column, Table
from checker.errors import Place, suggest
from checker.result.evidence import Fingerprint


def compile_pack(
    text: PackText,
    calculation: Calculation,
    place: Place,
    files: tuple[Fingerprint, ...],
    base: PackText | None,
) -> Pack:
    compiler = _Compiler(text, calculation)
    compiler.check_parameters(place)
    for table in calculation.tables:
        for column in table.columns:
            if column.set_by == "definition" and column.name not in text.definitions:
                raise place.refuse(f"the pack lacks the definition '{column.name}'.")
    pack = Pack(
        text=text,
        calculation=calculation,
        rules=tuple(compiler.rule(rule) for rule in text.rules.values()),
        definitions={name: compiler.definition(name, d) for name, d in text.definitions.items()},
        conditions={
            name: compiler.condition(entry)
            for name, entry in text.interpretations.items()
            if entry.table or entry.when
        },
        files=files,
        base=base,
    )
    if base:
        compiler.refuse_misspelt_parameters(base)
    return pack


class _Compiler:
    def __init__(self, text: PackText, calculation: Calculation) -> None:
        self.text = text
        self.calculation = calculation
        self.parameters = {name: p.value.dimension for name, p in text.parameters.items()}
        self.used: set[str] = set()  # the names in every expression so far
        self.blank_rows: dict[str, pl.DataFrame] = {}

    def check_parameters(self, place: Place) -> None:
        for name, dimension in self.calculation.parameters.items():
            if name not in self.parameters:
                raise place.refuse(
                    f"the pack lacks the parameter '{name}'. To build on a standard, "
                    "name it under 'extends'."
                )
            if self.parameters[name] != dimension:
                raise self.text.parameters[name].place.refuse(
                    f"parameter '{name}' has the wrong unit: it must be a {dimension}."
                )
        for table in self.calculation.tables:
            for name in self.parameters.keys() & table.by_name.keys():
                raise self.text.parameters[name].place.refuse(
                    f"parameter '{name}' has the name of a column of '{table.name}'. Rename it."
                )

    def refuse_misspelt_parameters(self, base: PackText) -> None:
        """One that was meant to replace a limit would leave the old limit in force."""
        limits = sorted(self.used & base.parameters.keys())
        for name, parameter in self.text.parameters.items():
            idle = name not in self.used and name not in base.parameters
            if idle and (meant := get_close_matches(name, limits, n=1, cutoff=0.85)):
                raise parameter.place.refuse(
                    f"no rule uses the parameter '{name}'. Did you mean '{meant[0]}'?"
                )

    def rule(self, rule: RuleText) -> Rule:
        label = f"rule '{rule.id}'"
        table = self._table(rule.table, rule.place_of("table"), label)
        usable = table.by_name
        if rule.decides:
            decisions = [c.name for c in table.columns if c.set_by == "decision"]
            self._choose(rule.decides, decisions, rule.place_of("decides"), f"{label}: decides")
            usable = table.before(rule.decides)
        if rule.effect:
            tonnes = [c.name for c in table.columns if c.kind in ("mass", "emissions")]
            self._choose(rule.effect, tonnes, rule.place_of("effect"), f"{label}: effect")
        for name in rule.show:
            self._choose(name, list(table.by_name), rule.place_of("show"), f"{label}: show")
        withdrawn = self.text.withdrawn.get(rule.id)
        when, require = (
            self._expression(sql, table, usable, rule.place_of(key), f"{label}: {key}")
            for key, sql in [
                ("when", "false" if withdrawn else rule.when or "true"),
                ("require", rule.require),
            ]
        )
        return Rule(rule, when, require, withdrawn)

    def definition(self, name: str, definition: Definition) -> Expression:
        label = f"definition '{name}'"
        table = self._table(definition.table, definition.place, label)
        asked = [column.name for column in table.columns if column.set_by == "definition"]
        self._choose(name, asked, definition.place, label)
        wanted = table.by_name[name].dtype
        return self._expression(
            definition.value, table, table.before(name), definition.place, label, wanted
        )

    def condition(self, entry: Interpretation) -> Expression:
        label = f"interpretation '{entry.id}'"
        table = self._table(entry.table or "", entry.place, label)
        return self._expression(entry.when or "true", table, table.by_name, entry.place, label)

    def _table(self, name: str, place: Place, label: str) -> Table:
        self._choose(name, list(self.calculation.by_name), place, f"{label}: table")
        return self.calculation.by_name[name]

    @staticmethod
    def _choose(name: str, choices: list[str], place: Place, label: str) -> None:
        if name not in choices:
            hint = suggest(name, choices) if choices else "This table offers none."
            raise place.refuse(f"{label}: '{name}' is unknown here. {hint}")

    def _blank_row(self, table: Table) -> pl.DataFrame:
        """Trying an expression on it shows whether the types fit."""
        if table.name not in self.blank_rows:
            schema: dict[str, pl.DataType] = dict.fromkeys(self.parameters, pl.Float64())
            schema |= {column.name: column.dtype for column in table.columns}
            self.blank_rows[table.name] = pl.DataFrame([{}], schema=schema)
        return self.blank_rows[table.name]

    def _expression(
        self,
        sql: str,
        table: Table,
        usable: Mapping[str, Column],
        place: Place,
        label: str,
        wanted: pl.DataType | None = None,
    ) -> Expression:
        kinds = {name: column.kind for name, column in table.by_name.items()} | self.parameters
        try:
            expression = compile_expression(sql, kinds)
        except ValueError as error:
            raise place.refuse(f"{label}: {error}") from error
        self.used.update(expression.names)
        for name in expression.names:
            if name in table.by_name and name not in usable:
                raise place.refuse(f"{label}: '{name}' depends on this, so it cannot be used here.")
        try:
            found = self._blank_row(table).select(expression.polars).dtypes[0]
        except pl.exceptions.PolarsError as error:
            cause = str(error).splitlines()[0]
            raise place.refuse(f"{label}: '{sql}' cannot be worked out: {cause}.") from error
        if wanted is None and found != pl.Boolean:
            raise place.refuse(f"{label}: '{sql}' must be a condition, true or false.")
        if (
            wanted
            and found not in (wanted, pl.Null)
            and not (found.is_numeric() and wanted.is_numeric())
        ):
            raise place.refuse(f"{label}: '{sql}' gives {found}, where {wanted} is needed.")
        return expression
