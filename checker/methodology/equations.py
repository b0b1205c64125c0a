"""Parse a pack's sums, figures, bridge and mistakes, and refuse a broken one by its line."""

from collections.abc import Mapping

from checker.engine.equation_text import InputText, SumText, TotalsText
from checker.engine.pack import Pack
from checker.engine.tables import Column, Table
from checker.errors import Place, suggest
from checker.formulas import Formula, FormulaError, parse
from checker.frozen import Frozen
from checker.units.table import Unit, base_unit

Kind = str | Unit  # text, flag, date or time, or the unit in which a number is held
_NOT_NUMBERS = ("text", "flag", "date", "time")


class Sum(Frozen):
    """A sum whose formulas have been parsed."""

    text: SumText
    of: Formula  # gives the sum's unit
    where: Formula
    row: Formula  # both together: what one row adds


class Equations(Frozen):
    """Every formula that leads from a vintage's row to its figures.

    A value is held in the unit in which a reader sees it, such as MWh or %. So the worked line
    and the spreadsheet use the very formula that gave the figure.
    """

    pack: Pack
    table: Table  # it has one row for each vintage
    kinds: Mapping[str, Kind]  # of that table's columns, and of the parameters
    sums: Mapping[str, Sum]
    figures: Mapping[str, Formula]
    totals: TotalsText
    bridge: tuple[Formula, ...]  # for each step of the pack's bridge
    # For each mistake: the formula in place of a name, by the table that has it and that name.
    mistakes: Mapping[str, Mapping[tuple[str, str], Formula]]

    @classmethod
    def of(cls, pack: Pack, table: str, units: Mapping[str, Unit] | None = None) -> "Equations":
        """Parse the equations of a pack whose figures are columns of the table with this name.

        `units` has those in which some of the calculation's own columns are to be shown.
        """
        parser = _Parser(pack, pack.calculation.by_name[table], units or {})
        text = pack.text
        parser.check_inputs(text.inputs, parser.table)
        return cls(
            pack=pack,
            table=parser.table,
            kinds=parser.kinds,
            sums={name: parser.sum(name, entry) for name, entry in text.sums.items()},
            figures={name: parser.figure(name) for name in text.figures},
            totals=parser.totals(),
            bridge=tuple(
                _parse(s.value, parser.kinds, "emissions", s.place, f"bridge: step '{s.id}'")
                for s in text.bridge
            ),
            mistakes={name: parser.mistake(name) for name in text.mistakes},
        )

    def uses(self, name: str) -> bool:
        """Whether any formula of the pack names this column, so that it must be filled."""
        formulas = [*self.figures.values(), *self.bridge, *(s.row for s in self.sums.values())]
        formulas += [*self.pack.definitions.values(), *self.pack.conditions.values()]
        formulas += [f for rule in self.pack.rules for f in (*rule.expressions, *rule.variants)]
        formulas += [f for mistake in self.mistakes.values() for f in mistake.values()]
        return any(name in formula.names for formula in formulas)


def input_formula(pack: Pack, table: Table, name: str, entry: InputText, key: str) -> Formula:
    """Parse an input's `default`, `required` or `only_if`, over values in their base units."""
    text = pack.text
    kinds = {name: parameter.value.dimension for name, parameter in text.parameters.items()}
    kinds |= {c.name: c.kind for c in table.columns if c.name not in (*text.sums, *text.figures)}
    wanted = table.by_name[name].kind if key == "default" else "flag"
    return _parse(getattr(entry, key), kinds, wanted, entry.place_of(key), f"input '{name}': {key}")


class _Parser:
    def __init__(self, pack: Pack, table: Table, units: Mapping[str, Unit]) -> None:
        self.pack, self.text, self.table = pack, pack.text, table
        self.kinds: dict[str, Kind] = {n: p.value.unit for n, p in self.text.parameters.items()}
        self.kinds |= _kinds(table, self.text.inputs)
        self.kinds |= {name: unit for name, unit in units.items() if name in table.by_name}
        self.kinds |= {name: entry.unit for name, entry in self.text.sums.items()}
        self.kinds |= {name: entry.unit for name, entry in self.text.figures.items()}
        self.order = [*self.text.sums, *self.text.figures]

    def check_inputs(self, inputs: Mapping[str, InputText], table: Table) -> None:
        names = list(inputs)
        for index, (name, entry) in enumerate(inputs.items()):
            for key in ("default", "required", "only_if"):
                if getattr(entry, key):
                    formula = input_formula(self.pack, table, name, entry, key)
                    if key == "default":
                        label = f"input '{name}': default"
                        _refuse_later(formula, names[index:], entry.place_of(key), label)
            if entry.fields:
                self.check_inputs(entry.fields, self.pack.calculation.by_name[name])

    def sum(self, name: str, entry: SumText) -> Sum:
        label = f"sum '{name}'"
        tables = [other for other in self.pack.tables if other != self.table.name]
        if entry.table not in tables:
            raise entry.place_of("table").refuse(
                f"{label}: there is no table '{entry.table}' to add up. "
                + suggest(entry.table, tables)
            )
        kinds = self._kinds_over(entry.table)
        of = _parse(entry.of, kinds, entry.unit, entry.place_of("of"), f"{label}: of")
        where = _parse(entry.where, kinds, "flag", entry.place_of("where"), f"{label}: where")
        both = f"CASE WHEN ({entry.where}) THEN ({entry.of}) WHEN NOT ({entry.where}) THEN 0 END"
        row = _parse(both, kinds, entry.unit, entry.place, label) if where.names else of
        own = self.pack.tables[entry.table].by_name
        for other in row.names:
            if other in self.order and other not in own:
                raise entry.place.refuse(
                    f"{label}: a sum cannot use the sum or figure '{other}'. "
                    "Use it in a figure that is worked from this sum."
                )
        return Sum(entry, of, where, row)

    def figure(self, name: str) -> Formula:
        entry, label = self.text.figures[name], f"figure '{name}'"
        formula = _parse(entry.value, self.kinds, entry.unit, entry.place_of("value"), label)
        _refuse_later(formula, self.order[self.order.index(name) :], entry.place, label)
        return formula

    def totals(self) -> TotalsText:
        totals = self.text.totals
        if totals is None:
            raise Place(self.pack.files[0].file).refuse(
                "the pack needs 'totals', to say which of its figures are the baseline, project, "
                "leakage and reductions."
            )
        for role, name in totals:
            place = totals.place_of(role)
            if name not in self.order:
                raise place.refuse(
                    f"totals: '{name}' is not a figure or a sum. {suggest(name, self.order)}"
                )
            kind = self.kinds[name]
            if not (isinstance(kind, Unit) and kind.dimension == "emissions"):
                raise place.refuse(f"totals: the figure '{name}' must be in tCO2e.")
        return totals

    def mistake(self, name: str) -> dict[tuple[str, str], Formula]:
        entry, label = self.text.mistakes[name], f"mistake '{name}'"
        place = entry.place_of("uses")
        summed = list(dict.fromkeys(total.table for total in self.text.sums.values()))
        formulas = {}
        for target, written in entry.uses.items():
            if target in self.kinds:
                formula = _parse(written, self.kinds, self.kinds[target], place, label)
                later = self.order[self.order.index(target) + 1 if target in self.order else 0 :]
                _refuse_later(formula, later, place, label)
                formulas[self.table.name, target] = formula
                continue
            homes = [table for table in summed if target in self.pack.tables[table].by_name]
            if not homes:
                raise place.refuse(
                    f"{label}: nothing is called '{target}'. {suggest(target, self.kinds)}"
                )
            for table in homes:
                kinds = self._kinds_over(table)
                formulas[table, target] = _parse(written, kinds, kinds[target], place, label)
                _refuse_later(formulas[table, target], self.order, place, label)
        return formulas

    def _kinds_over(self, table: str) -> dict[str, Kind]:
        """A formula over a table's rows may also use what is known of the whole vintage."""
        if lines := self.text.inputs.get(table):
            own = _kinds(self.pack.calculation.by_name[table], lines.fields)
            return own | self.kinds | {name: own[name] for name in lines.fields}
        return self.kinds | _kinds(self.pack.tables[table], {})


def _kinds(table: Table, inputs: Mapping[str, InputText]) -> dict[str, Kind]:
    """An input is held in the unit that the pack declares, and any other number in its base."""
    kinds = {column.name: _kind_of(column) for column in table.columns}
    return kinds | {name: entry.unit for name, entry in inputs.items() if entry.is_number}


def _kind_of(column: Column) -> Kind:
    if column.kind in (*_NOT_NUMBERS, "metered"):
        return column.kind
    return base_unit("number" if column.kind == "count" else column.kind)


def _parse(text: str, kinds: Mapping[str, Kind], unit: Kind, place: Place, label: str) -> Formula:
    try:
        return parse(text, kinds, unit)
    except FormulaError as error:
        raise place.refuse(f"{label}: {error}") from error


def _refuse_later(formula: Formula, later: list[str], place: Place, label: str) -> None:
    for name in formula.names:
        if name in later:
            raise place.refuse(
                f"{label}: '{name}' has not been worked out at this point. A formula may use "
                "only what stands above it."
            )
