"""Check a pack against its calculation's tables, so that a broken one is refused as it loads."""

from collections.abc import Collection
from dataclasses import replace
from difflib import get_close_matches
from functools import partial
from pathlib import PurePath

from checker.engine.inheritance import PackText
from checker.engine.pack import PARAMETER_MARK, CompiledPack, Rule
from checker.engine.pack_file import Interpretation, VerifierClause
from checker.engine.placeholders import FINDING_PLACEHOLDERS, WORDED_KEYS, placeholders_in
from checker.engine.rule_text import RuleText, Variant
from checker.engine.tables import Calculation, Column, Table
from checker.errors import Place, suggest
from checker.formulas import Formula, FormulaError, parse
from checker.formulas.formula import names_in
from checker.units.dimensions import fits


def compile_pack(
    text: PackText, calculation: Calculation, place: Place, base: PackText | None
) -> CompiledPack:
    """Parse and check a pack's formulas. Raises `InputError` at the first fault.

    `base` is the built-in pack that this is, or that it extends. A built-in pack is known to be
    sound, so its rules are left to be parsed as they are needed, which many never are.
    """
    compiler = _Compiler(text, calculation)
    rule = compiler.rule if base is text else compiler.checked_rule
    compiler.check_required(place)
    for name in text.definitions:
        compiler.define(name)
    pack = CompiledPack(
        rules=tuple(map(rule, text.rules.values())),
        definitions=compiler.definitions,
        tables=compiler.tables,
        conditions={
            name: compiler.condition(entry)
            for name, entry in text.remarks.items()
            if entry.table or entry.when
        },
    )
    compiler.refuse_hidden_parameters()
    if base:
        compiler.refuse_misspelt_parameters(base)
    return pack


class _Compiler:
    def __init__(self, text: PackText, calculation: Calculation) -> None:
        self.text = text
        self.calculation = calculation
        self.parameters = {name: p.value.dimension for name, p in text.parameters.items()}
        self.tables = dict(calculation.by_name)  # they gain the pack's own definitions
        self.definitions: dict[str, Formula] = {}
        self.used: set[str] = set()  # the names in every formula and placeholder so far

    def check_required(self, place: Place) -> None:
        """Refuse a pack that lacks a parameter or a definition which the calculation reads."""
        for name, dimension in self.calculation.parameters.items():
            if name not in self.parameters:
                raise place.refuse(
                    f"the pack lacks the parameter '{name}'. To build on a standard, "
                    "name it under 'extends'."
                )
            if not fits(self.parameters[name], dimension):
                raise self.text.parameters[name].place.refuse(
                    f"parameter '{name}' has the wrong unit: it must be a {dimension}."
                )
        for table in self.calculation.tables:
            for column in table.columns:
                if column.set_by == "definition" and column.name not in self.text.definitions:
                    raise place.refuse(f"the pack lacks the definition '{column.name}'.")

    def refuse_hidden_parameters(self) -> None:
        """Refuse a parameter that has a column's name, unless the user's formulas rely on it.

        Tables gain columns from release to release, and a pack that once loaded must still load.
        """
        for table in self.tables.values():
            for name in self.parameters.keys() & table.by_name.keys():
                if name + PARAMETER_MARK not in self.used:
                    raise self._name_is_taken(name, table)

    def _name_is_taken(self, name: str, table: Table) -> Exception:
        return self.text.parameters[name].place.refuse(
            f"parameter '{name}' has the name of a column of '{table.name}'. Rename it."
        )

    def refuse_misspelt_parameters(self, base: PackText) -> None:
        """Refuse an unused parameter named almost as a limit is, as the old limit would stay."""
        used = {name.removesuffix(PARAMETER_MARK) for name in self.used}
        limits = sorted(used & base.parameters.keys())
        for name, parameter in self.text.parameters.items():
            idle = name not in used and name not in base.parameters
            if idle and (meant := get_close_matches(name, limits, n=1, cutoff=0.85)):
                raise parameter.place.refuse(
                    f"no rule uses the parameter '{name}'. Did you mean '{meant[0]}'?"
                )

    def define(self, name: str, waiting: tuple[str, ...] = ()) -> None:
        """Compile a definition, after the pack's own definitions that it uses.

        `waiting` has the definitions that cannot be finished until this one is.
        """
        if name in self.definitions:
            return
        definition, label = self.text.definitions[name], f"definition '{name}'"
        place = definition.place
        if name in waiting:
            circle = " uses ".join([*waiting[waiting.index(name) :], name])
            raise place.refuse(f"{label} depends on itself: {circle}.")
        given = self.calculation.by_name[self._table(definition.table, place, label).name]
        for other in names_in(definition.value):
            if other in self.text.definitions and other not in given.by_name:
                self.define(other, (*waiting, name))
        table = self.tables[given.name]
        if column := given.by_name.get(name):
            if column.set_by != "definition":
                raise place.refuse(f"{label}: '{table.name}' has such a column already. Rename it.")
            self.definitions[name] = self._formula(
                definition.value, table, place, label, column.kind, usable=given.before(name)
            )
            return
        for other_table in self.calculation.tables:
            if name in other_table.by_name and other_table.by_name[name].set_by == "definition":
                raise place.refuse(f"{label}: table: it is a column of '{other_table.name}'.")
        formula = self.definitions[name] = self._formula(
            definition.value, table, place, label, None
        )
        column = Column(name, formula.kind, " ".join(formula.text.split()), "definition")
        self.tables[table.name] = replace(table, columns=(*table.columns, column))

    def rule(self, rule: RuleText) -> Rule:
        return Rule(rule, self.text.withdrawn.get(rule.id), partial(self._formula_of, rule))

    def checked_rule(self, rule: RuleText) -> Rule:
        """Return a rule with all its formulas parsed, and every name in it checked."""
        label = f"rule '{rule.id}'"
        table = self._table(rule.table, rule.place_of("table"), label)
        if rule.decides:
            decisions = [c.name for c in table.columns if c.set_by == "decision"]
            _choose(rule.decides, decisions, rule.place_of("decides"), f"{label}: decides")
        if rule.effect:
            tonnes = [c.name for c in table.columns if c.kind in ("mass", "emissions")]
            _choose(rule.effect, tonnes, rule.place_of("effect"), f"{label}: effect")
        for name in rule.show:
            _choose(name, table.by_name, rule.place_of("show"), f"{label}: show")
        worded: list[RuleText | Variant] = [rule, *rule.variants]
        for words in worded:
            for name in words.follows:
                _choose(name, self.text.rules, words.place_of("follows"), f"{label}: follows")
        compiled = self.rule(rule)
        _ = compiled.when, compiled.require, compiled.variants  # a faulty one is refused here
        self._check_placeholders(rule, table, label)
        for variant in rule.variants:
            self._check_placeholders(variant, table, f"{label}: variant '{variant.id}'")
        return compiled

    def _formula_of(
        self, rule: RuleText, entry: RuleText | Variant, key: str, text: str
    ) -> Formula:
        table, place, label = self.tables[rule.table], entry.place_of(key), f"rule '{rule.id}'"
        if isinstance(entry, Variant):
            return self._formula(text, table, place, f"{label}: variant '{entry.id}'")
        usable = table.before(rule.decides) if rule.decides else None
        return self._formula(text, table, place, f"{label}: {key}", usable=usable)

    def condition(self, entry: VerifierClause) -> Formula:
        kind = "interpretation" if isinstance(entry, Interpretation) else "verifier's clause"
        label = f"{kind} '{entry.id}'"
        table = self._table(entry.table or "", entry.place, label)
        return self._formula(entry.when or "true", table, entry.place, label)

    def _check_placeholders(self, words: RuleText | Variant, table: Table, label: str) -> None:
        known = [*FINDING_PLACEHOLDERS, *table.by_name, *self.parameters]
        # A rule with no headline may be older than placeholders, and mean its braces as text.
        may_be_text = isinstance(words, RuleText) and not (words.headline or words.variants)
        for key in WORDED_KEYS:
            for name in placeholders_in(getattr(words, key)):
                self.used.add(name)
                if name in known or (may_be_text and not get_close_matches(name, known, 1, 0.8)):
                    continue
                raise words.place_of(key).refuse(
                    f"{label}: {key}: '{{{name}}}' is not a column or a parameter. "
                    f"{suggest(name, known)}"
                )

    def _table(self, name: str, place: Place, label: str) -> Table:
        _choose(name, self.tables, place, f"{label}: table")
        return self.tables[name]

    def _formula(
        self,
        text: str,
        table: Table,
        place: Place,
        label: str,
        kind: str | None = "flag",
        usable: Collection[str] | None = None,
    ) -> Formula:
        """A formula over one row. With `usable`, it may rest on those columns and no others."""
        kinds = self.parameters | {name: column.kind for name, column in table.by_name.items()}
        renamed = {}
        if _is_users(place):
            for name in self.parameters.keys() & table.by_name.keys():
                renamed[name] = name + PARAMETER_MARK
                kinds[renamed[name]] = self.parameters[name]
        try:
            formula = parse(text, kinds, kind, lenient=True, renamed=renamed)
        except FormulaError as error:
            raise place.refuse(f"{label}: {error}") from error
        for name, alias in renamed.items():
            if any(c.left == c.right == alias for c in formula.comparisons):
                raise self._name_is_taken(name, table)
        self.used.update(formula.names)
        if _is_users(place):
            self.used.update(n + PARAMETER_MARK for n in formula.names if n not in table.by_name)
        if usable is not None:
            for name in self._columns_under(formula, table):
                if name not in usable:
                    raise place.refuse(
                        f"{label}: '{name}' depends on this, so it cannot be used here."
                    )
        return formula

    def _columns_under(self, formula: Formula, table: Table) -> list[str]:
        """The calculation's columns that a formula uses, itself or through the pack's own."""
        given = self.calculation.by_name[table.name].by_name
        names = list(formula.names)
        for name in names:
            if name in table.by_name and name not in given:
                names += [other for other in self.definitions[name].names if other not in names]
        return [name for name in names if name in given]


def _is_users(place: Place) -> bool:
    """Whether this is in a user's pack. A built-in pack goes by its id, which has no suffix."""
    return bool(PurePath(place.file).suffix)


def _choose(name: str, choices: Collection[str], place: Place, label: str) -> None:
    if name not in choices:
        hint = suggest(name, choices) if choices else "This table offers none."
        raise place.refuse(f"{label}: '{name}' is unknown here. {hint}")
