"""A loaded pack, and the verdicts that it gives row by row."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, reduce
from math import floor, log10
from operator import and_
from typing import Any

import polars as pl

from checker.engine.inheritance import PackText
from checker.engine.rule_text import RuleText, Variant
from checker.engine.tables import Calculation, Table
from checker.formulas import Formula
from checker.frozen import Frozen
from checker.project.quantities import Quantity
from checker.result.evidence import Fingerprint

# Values are cut to this many digits before they are judged, so that the rounding of a unit
# conversion or of a mean cannot move a value off the limit that it stands on.
SIGNIFICANT_DIGITS = 10
# Where a user's parameter has the name of a column, their formulas know it by that name and this.
PARAMETER_MARK = " (parameter)"
_WORTH_STREAMING = 10_000  # rows; for fewer, sharing the work out costs more than it saves


class Rule(Frozen):
    """A rule with its formulas. Each is parsed and checked when it is first needed."""

    text: RuleText
    withdrawn: str | None  # why this pack does not apply it
    compile: Callable[[RuleText | Variant, str, str], Formula]  # by its entry, its key and its text

    @cached_property
    def when(self) -> Formula:
        written = "false" if self.withdrawn else self.text.when or "true"
        return self.compile(self.text, "when", written)

    @cached_property
    def require(self) -> Formula:
        return self.compile(self.text, "require", self.text.require)

    @cached_property
    def variants(self) -> tuple[Formula, ...]:
        """The `when` of each variant of its wording."""
        return tuple(self.compile(variant, "when", variant.when) for variant in self.text.variants)

    @property
    def expressions(self) -> tuple[Formula, Formula]:
        return self.when, self.require

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.when.names, *self.require.names)

    @property
    def verdict(self) -> pl.Expr:
        """True where the rule is met or does not apply; NULL where the evidence is missing."""
        return ~self.when.polars | self.require.polars


class CompiledPack(Frozen):
    """A pack's formulas, parsed and checked against the tables of its calculation."""

    rules: tuple[Rule, ...]
    definitions: Mapping[str, Formula]  # each comes after those that it uses
    tables: Mapping[str, Table]  # the calculation's, with the columns that the pack adds
    conditions: Mapping[str, Formula]  # of the interpretations and the verifier's clauses, by id


class Pack(Frozen):
    """A pack with all that it inherits."""

    text: PackText
    calculation: Calculation
    files: tuple[Fingerprint, ...]
    base: PackText | None  # the built-in pack that this is, or that it extends
    compiled: Callable[[], CompiledPack]  # it does the work only when it is first called

    @property
    def rules(self) -> tuple[Rule, ...]:
        return self.compiled().rules

    @property
    def definitions(self) -> Mapping[str, Formula]:
        return self.compiled().definitions

    @property
    def tables(self) -> Mapping[str, Table]:
        return self.compiled().tables

    @property
    def conditions(self) -> Mapping[str, Formula]:
        return self.compiled().conditions

    def value(self, parameter: str) -> float:
        """A parameter in its base unit."""
        return self.quantity(parameter).value

    def quantity(self, parameter: str) -> Quantity:
        """A parameter as the pack writes it."""
        return self.text.parameters[parameter.removesuffix(PARAMETER_MARK)].value

    def settle(
        self, table: Table, frame: pl.DataFrame, name: str, constants: Mapping[str, Any]
    ) -> pl.DataFrame:
        """The frame with a column that the pack defines or decides."""
        column = table.by_name[name]
        if column.set_by == "definition":
            used, expression = [self.definitions[name]], self.definitions[name].polars
        else:
            rules = self.applying(table, frame, constants, self._deciding(table, name))
            used = [expression for rule in rules for expression in rule.expressions]
            expression = reduce(and_, (rule.verdict for rule in rules), pl.lit(True))
        answer = {name: expression.cast(column.dtype)}
        return frame.with_columns(self.evaluate(table, frame, constants, used, answer))

    def applying(
        self, table: Table, frame: pl.DataFrame, constants: Mapping[str, Any], rules: list[Rule]
    ) -> list[Rule]:
        """The rules whose `when` is true or unknown for some row. The rest need no more work."""
        asked = {rule.text.id: rule.when.polars.fill_null(True) for rule in rules}
        answers = self.evaluate(table, frame, constants, [rule.when for rule in rules], asked)
        return [rule for rule in rules if answers[rule.text.id].any()]

    def objections(
        self, table: Table, frame: pl.DataFrame, decision: str, constants: Mapping[str, Any]
    ) -> pl.Series:
        """For each row, the ids of the rules that stood against a decision, or NULL."""
        rules = self._deciding(table, decision)
        ids = [pl.when(~r.verdict.fill_null(False)).then(pl.lit(r.text.id)) for r in rules]
        joined = pl.concat_str([*ids, pl.lit(None, pl.String)], separator=", ", ignore_nulls=True)
        used = [expression for rule in rules for expression in rule.expressions]
        answer = {"objections": joined.replace("", None)}
        return self.evaluate(table, frame, constants, used, answer).to_series()

    def evaluate(
        self,
        table: Table,
        frame: pl.DataFrame,
        constants: Mapping[str, Any],
        used: Sequence[Formula],
        expressions: Mapping[str, pl.Expr],
    ) -> pl.DataFrame:
        """A column for each of `expressions`, which are made of the pack's `used` ones."""
        added = self.added_definitions(table, used)
        formulas = [*used, *added.values()]
        names = {name for formula in formulas for name in formula.names} - added.keys()
        rows = frame.lazy().with_columns(
            self._input(table, name, constants, formulas).alias(name) for name in names
        )
        for name, formula in added.items():
            is_number = self.tables[table.name].by_name[name].dtype == pl.Float64
            value = (
                formula.polars.round_sig_figs(SIGNIFICANT_DIGITS) if is_number else formula.polars
            )
            rows = rows.with_columns(value.alias(name))
        outputs = {f"={name}": expression for name, expression in expressions.items()}
        return (
            rows.with_columns(**outputs)
            .select(pl.col(f"={name}").alias(name) for name in expressions)
            .collect(engine="streaming" if frame.height > _WORTH_STREAMING else "in-memory")
        )

    def columns_used(self, table: Table, used: Sequence[Formula]) -> set[str]:
        """The table's columns that these formulas need, directly or through a definition."""
        formulas = [*used, *self.added_definitions(table, used).values()]
        return {name for formula in formulas for name in formula.names} & table.by_name.keys()

    def added_definitions(self, table: Table, used: Sequence[Formula]) -> dict[str, Formula]:
        """The pack's own definitions that these formulas need, in the order to work them out."""
        added = self.tables[table.name].by_name.keys() - table.by_name.keys()
        needed = {name for formula in used for name in formula.names} & added
        for name, formula in reversed(list(self.definitions.items())):
            if name in needed:
                needed |= added.intersection(formula.names)
        return {name: formula for name, formula in self.definitions.items() if name in needed}

    def _deciding(self, table: Table, decision: str) -> list[Rule]:
        return [r for r in self.rules if (r.text.table, r.text.decides) == (table.name, decision)]

    def _input(
        self, table: Table, name: str, constants: Mapping[str, Any], formulas: Sequence[Formula]
    ) -> pl.Expr:
        """A column, a constant or a parameter, as these formulas see it."""
        if name not in table.by_name:
            return self._scalar(name)[1]
        column = table.by_name[name]
        source = pl.lit(constants[name], column.dtype) if name in constants else pl.col(name)
        if column.kind == "time":
            return source.dt.replace_time_zone(None)  # rules speak of the site's clock
        value = source.cast(column.dtype)
        if column.dtype != pl.Float64:
            return value
        links = [c for f in formulas for link in f.comparisons for c in (link, link.mirrored())]
        limits = list(dict.fromkeys(link.right for link in links if link.left == name))
        in_arithmetic = any(name in formula.computed_with for formula in formulas)
        if in_arithmetic or self.tables[table.name].by_name.keys() & set(limits):
            return value.round_sig_figs(SIGNIFICANT_DIGITS)
        # Rounding is slow, and here it would matter only to values that round to a limit.
        snapped = value
        for number, limit in map(self._scalar, limits):
            if number:
                half_step = 0.5 * 10.0 ** (floor(log10(abs(number))) + 1 - SIGNIFICANT_DIGITS)
                near = value.is_between(number - half_step, number + half_step)
                snapped = pl.when(near).then(limit).otherwise(snapped)
        return snapped

    def _scalar(self, text: str) -> tuple[float, pl.Expr]:
        """A parameter or a written number: its value, and the same as formulas see it."""
        if text.removesuffix(PARAMETER_MARK) not in self.text.parameters:
            return float(text), pl.lit(float(text))
        return self.value(text), pl.lit(self.value(text)).round_sig_figs(SIGNIFICANT_DIGITS)
