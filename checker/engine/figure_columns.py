"""Add a pack's inputs, sums and figures to its calculation's tables, so that rules can use them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from checker.engine.equation_text import FigureText, InputText, SumText
from checker.engine.inheritance import PackText
from checker.engine.tables import Calculation, Column, Table

_LINE = (
    Column("subject", "text", "The line's name"),
    Column("vintage", "text", "The calendar year"),
    Column("start", "time", "When the vintage starts"),
    Column("end", "time", "When the vintage ends"),
    Column("file", "text", "The file that holds the line"),
    Column("row", "count", "Its row or line there"),
    Column("days", "duration", "The length of the vintage"),
)
_CONSUMPTION = (
    Column("emissions", "emissions", "The amount times its heating value and factor"),
    Column("amount_unrecorded", "duration", "The part of the vintage that has no record of it"),
)

_Entry = InputText | SumText | FigureText


def with_figure_columns(text: PackText, calculation: Calculation, home: str | None) -> Calculation:
    """Return the calculation with the pack's own columns in the table `home`.

    Each input that is a list also becomes a table, with a row for each line in each vintage.
    """
    entries: list[_Entry] = [*text.inputs.values(), *text.sums.values(), *text.figures.values()]
    if not entries:
        return calculation
    if home is None:
        raise entries[0].place.refuse(
            f"a pack for '{calculation.name}' cannot have inputs, sums or figures. Put them in a "
            "pack of their own, with 'calculation: methodology'."
        )
    own = [*_input_columns(text.inputs)]
    own += [(entry, _column(name, entry)) for name, entry in text.sums.items()]
    for name, figure in text.figures.items():
        # A figure may fill a column that the calculation has kept for it.
        kept = calculation.by_name[home].by_name.get(name)
        if not (kept and kept.set_by == "calculation" and kept.kind == figure.unit.dimension):
            own.append((figure, _column(name, figure)))
    tables = [_widen(t, own, text) if t.name == home else t for t in calculation.tables]
    for name, entry in text.inputs.items():
        if entry.is_list:
            if name in calculation.by_name:
                raise entry.place.refuse(f"there is a table '{name}' already. Rename this input.")
            shared = (*_LINE, *_CONSUMPTION) if entry.kind == "consumption" else _LINE
            lines = Table(name, f"One row for each line of `{name}` in each vintage", shared)
            tables.append(_widen(lines, [*_input_columns(entry.fields)], text))
    return replace(calculation, tables=tuple(tables))


def _input_columns(inputs: Mapping[str, InputText]) -> Iterator[tuple[_Entry, Column]]:
    for name, entry in inputs.items():
        if entry.is_list:
            yield entry, Column(f"{name}_lines", "count", f"How many lines `{name}` has")
        elif entry.is_number:
            yield entry, _column(name, entry)
        else:
            yield entry, Column(name, "flag" if entry.kind == "flag" else "text", entry.about)
        yield entry, Column(f"{name}_given", "flag", f"The project file gives `{name}`")
        if entry.kind == "amount":
            meaning = f"The part of the vintage for which `{name}` has no record"
            yield entry, Column(f"{name}_unrecorded", "duration", meaning)
            meaning = f"What an overdue calibration added to `{name}`"
            yield entry, Column(f"{name}_correction", entry.unit.dimension, meaning)


def _column(name: str, entry: _Entry) -> Column:
    return Column(name, entry.unit.dimension, entry.about)


def _widen(table: Table, own: list[tuple[_Entry, Column]], text: PackText) -> Table:
    columns = dict(table.by_name)
    for entry, column in own:
        if column.name in columns or column.name in text.parameters:
            holder = f"a column of '{table.name}'" if column.name in columns else "a parameter"
            raise entry.place.refuse(f"'{column.name}' is the name of {holder} already. Rename it.")
        columns[column.name] = column
    return replace(table, columns=tuple(columns.values()))
