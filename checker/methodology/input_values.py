"""Give each input its value in each vintage, and refuse what is missing or cannot be shared out."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from typing import Any

from checker.engine.equation_text import InputText
from checker.engine.pack import Pack
from checker.engine.tables import Table
from checker.errors import InputError, Place
from checker.formulas import Formula, FormulaError, parse
from checker.frozen import Frozen
from checker.methodology.equations import input_formula
from checker.methodology.input_model import Record, value_in
from checker.methodology.listing import in_words
from checker.methodology.sheet import Cell, Line, Row
from checker.methodology.tables import VINTAGES
from checker.project.model import Model
from checker.project.period import Period, Span, Vintage
from checker.project.quantities import Quantity
from checker.units.table import Unit, base_unit

# The share by which a record's meter may be wrong because its calibration was overdue.
MeterError = Callable[[Record], float]


class Amount(Frozen):
    """The part of a declared amount that falls in one vintage."""

    quantity: Quantity
    unrecorded_days: float = 0.0
    correction: float = 0.0  # for an overdue meter, in the base unit. `quantity` includes it
    note: str = ""


def records_in(given: Model) -> Iterator[Record]:
    """Yield every record of an amount, among the inputs and among their lines."""
    for _, value in given:
        for item in value if isinstance(value, list) else ():
            yield from [item] if isinstance(item, Record) else records_in(item)


class InputValues(Frozen):
    """Reads the validated inputs for one vintage."""

    pack: Pack
    period: Period
    vintage: Vintage
    meter_error: MeterError

    def fill(self, given: Model, row: Row) -> tuple[Row, dict[str, list[Line]], dict[str, str]]:
        """Return the vintage's row with its inputs, the lines of each list, and notes on them."""
        inputs = self.pack.text.inputs
        table = self.pack.calculation.by_name[VINTAGES.name]
        filled, notes = self._row(given, inputs, table, row, "inputs.")
        for name, entry in inputs.items():
            if entry.kind == "lines":
                _refuse_repeated_names(value_in(given, name) or [], name)
        lines = {
            name: [
                self._line(name, number, line, row)
                for number, line in enumerate(value_in(given, name) or [], 1)
            ]
            for name, entry in inputs.items()
            if entry.is_list
        }
        return filled, lines, notes

    def _row(
        self, given: Model, inputs: Mapping[str, InputText], table: Table, row: Row, path: str
    ) -> tuple[Row, dict[str, str]]:
        row, notes = dict(row), {}
        for name, entry in inputs.items():
            written, place = value_in(given, name), given.place_of(name)
            row[f"{name}_given"] = written is not None
            if entry.kind == "amount":
                row[f"{name}_unrecorded"] = row[f"{name}_correction"] = 0.0
            if entry.is_list:
                row[f"{name}_lines"] = len(written or [])
            elif written is None or not entry.is_number:
                row[name] = written
            elif entry.kind == "factor":
                row[name] = self._of_year(written, place, path + name).value
            else:
                amount = self._amount(written, entry.conservative, place, path + name)
                row[name], notes[name] = amount.quantity.value, amount.note
                row[f"{name}_unrecorded"] = amount.unrecorded_days * 24
                row[f"{name}_correction"] = amount.correction

        def answer(name: str, key: str) -> Any:
            formula = input_formula(self.pack, table, name, inputs[name], key)
            parameters = {n: self.pack.value(n) for n in formula.names if n not in table.by_name}
            return formula.value(dict.fromkeys(formula.names) | row | parameters)

        for name, entry in inputs.items():
            if entry.default and not row[f"{name}_given"]:
                row[name], notes[name] = answer(name, "default"), "not given"
                if entry.default in inputs:
                    notes[name] += f", so the same as {entry.default}"
        for name, entry in inputs.items():
            place, about = given.place_of(name), f"{entry.about} ({entry.source})"
            if row[f"{name}_given"] and entry.only_if and not answer(name, "only_if"):
                raise place.refuse(
                    f"{path}{name}: this would not be used, since it applies only where "
                    f"{in_words(entry.only_if)}. Leave it out, or correct the other input."
                )
            if not row[f"{name}_given"] and entry.required and answer(name, "required"):
                raise place.refuse(
                    f"{path}{name} is missing. It is needed where {in_words(entry.required)}. "
                    f"It is: {about}" + (f", in {entry.unit.symbol}." if entry.unit.symbol else ".")
                )
        return row, notes

    def _line(self, name: str, number: int, line: Model, vintage_row: Row) -> Line:
        entry, table = self.pack.text.inputs[name], self.pack.calculation.by_name[name]
        row = {key: vintage_row[key] for key in ("vintage", "start", "end", "days")}
        row |= {"subject": value_in(line, "name"), "file": line.place.file, "row": line.place.row}
        path = f"inputs.{name}[{row['subject']}]."
        if entry.kind == "lines":
            return Line(self._row(line, entry.fields, table, row, path)[0])
        amount = self._amount(
            value_in(line, "amount"), "higher", line.place_of("amount"), path + "amount"
        )
        cells = self._consumption(entry, line, amount.quantity, f"{name}_{number}", path)
        row["amount_unrecorded"] = amount.unrecorded_days * 24
        return Line(row | {"emissions": cells["emissions"].value}, cells)

    def _consumption(
        self, entry: InputText, line: Model, amount: Quantity, id: str, path: str
    ) -> dict[str, Cell]:
        """Return the cells of a fuel, whose units differ from one line to the next."""
        name = value_in(line, "name")
        terms = {"amount": amount}
        for key in ("heating_value", "factor"):
            if written := value_in(line, key):
                terms[key] = self._of_year(written, line.place_of(key), path + key)
        formula = _emissions_formula({key: quantity.unit for key, quantity in terms.items()})
        if formula is None:
            raise line.place_of("factor").refuse(
                f"{path}factor: {' × '.join(map(str, terms.values()))} does not give a mass of "
                "CO2. Use a factor such as kgCO2/L for litres, tCO2/t for tonnes, or tCO2/TJ "
                "with a 'heating_value'."
            )
        cells = {
            key: Cell(
                f"{id}_{key}",
                quantity.number,
                quantity.unit,
                f"{key.replace('_', ' ').capitalize()}: {name}",
                entry.source,
                "input",
            )
            for key, quantity in terms.items()
        }
        emissions = Cell(
            f"{id}_emissions",
            formula.value({key: cell.value for key, cell in cells.items()}),
            base_unit("emissions"),
            f"Emissions from {name}",
            entry.source,
            formula=formula,
            refers_to={key: cell.id for key, cell in cells.items()},
        )
        return cells | {"emissions": emissions}

    def _of_year(
        self, written: Quantity | dict[int, Quantity], place: Place, path: str
    ) -> Quantity:
        if not isinstance(written, dict):
            return written
        if self.vintage.year not in written:
            raise place.refuse(f"{path}: there is no value for {self.vintage.year}. Add one.")
        return written[self.vintage.year]

    def _amount(self, written: Any, conservative: str | None, place: Place, path: str) -> Amount:
        years = [vintage.year for vintage in self.period.vintages]
        if isinstance(written, list):
            return self._from_records(written, conservative, place, path)
        if isinstance(written, dict):
            for year in sorted(written.keys() - years):
                raise place.refuse(
                    f"{path}: {year} lies outside the period, {self.period}. Give only the "
                    "amounts of the period."
                )
        elif len(years) > 1 and written.number:
            example = ", ".join(f"{year}: ... {written.unit.symbol}".strip() for year in years)
            raise place.refuse(
                f"{path}: one amount cannot be shared among the vintages {years[0]} to "
                f"{years[-1]}. Give one for each year, as in {{{example}}}, or give records with "
                "a 'start', an 'end' and an 'amount'."
            )
        return Amount(self._of_year(written, place, path))

    def _from_records(
        self, records: Sequence[Record], conservative: str | None, place: Place, path: str
    ) -> Amount:
        """Share each record by days, after moving it as a whole if its meter was overdue."""
        if not records:
            raise place.refuse(f"{path}: there are no records. If the amount is nil, write 0.")
        _check_records(records, conservative, path)
        unit = records[0].amount.unit
        days = _days(self.vintage.start.date(), (self.vintage.end - _INSTANT).date())
        recorded, moved, count, covered = 0.0, 0.0, 0, set[date]()
        for record in records:
            own = _days(record.start, record.end)
            if inside := own & days:
                shared: float = len(inside)
                if conservative == "lower":  # the period may start or end during a day
                    shared = self.vintage.days_shared_with(_span(record))
                part = unit.from_base(record.amount.value) * shared / len(own)
                recorded, moved = recorded + part, moved + part * self.meter_error(record)
                count, covered = count + 1, covered | inside
        note = f"from {count} record{'' if count == 1 else 's'}"
        if moved:
            note += f", and {moved:.4g} {unit.symbol} {conservative} for an overdue calibration"
        moved *= -1 if conservative == "lower" else 1
        return Amount(
            Quantity(recorded + moved, unit), len(days - covered), moved * unit.scale, note
        )


_INSTANT = timedelta(microseconds=1)


def _days(first: date, last: date) -> set[date]:
    return {first + timedelta(days) for days in range((last - first).days + 1)}


def _span(record: Record) -> Span:
    first, after = record.start, record.end + timedelta(days=1)
    return Span(datetime.combine(first, time()), datetime.combine(after, time()))


def _refuse_repeated_names(lines: Sequence[Model], key: str) -> None:
    """A line that was pasted twice would otherwise count twice."""
    names = [value_in(line, "name") for line in lines]
    for index, line in enumerate(lines):
        if names[index] in names[:index]:
            raise line.place_of("name").refuse(
                f"inputs.{key}: '{names[index]}' is listed twice. Give each line its own name."
            )


def _check_records(records: Sequence[Record], conservative: str | None, path: str) -> None:
    for record in records:
        if record.amount.dimension != records[0].amount.dimension:
            raise record.place_of("amount").refuse(
                f"{path}: {record.amount} cannot be added to {records[0].amount}."
            )
        if record.instrument and not conservative:
            raise record.place_of("instrument").refuse(
                f"{path}: the pack does not treat this amount as metered. Leave 'instrument' out."
            )
    # A record that names no meter may be from any of them.
    for meter in dict.fromkeys(record.instrument for record in records):
        own = [record for record in records if record.instrument in (meter, None)]
        for earlier, later in pairwise(sorted(own, key=lambda record: record.start)):
            if later.start <= earlier.end:
                raise _overlap(earlier, later, path)


def _overlap(earlier: Record, later: Record, path: str) -> InputError:
    return later.place.refuse(
        f"{path}: {later.start} to {later.end} overlaps the record of {earlier.start} to "
        f"{earlier.end}. A record includes its last day. If the two are from different meters, "
        "name each one's 'instrument'."
    )


def _emissions_formula(units: Mapping[str, Unit]) -> Formula | None:
    """Return the product of a fuel's terms in tCO2e, or None if their units do not give that.

    A factor may be written with or without its gas, so kg/L means kgCO2/L.
    """
    product = " * ".join(units)
    for result in ("emissions", "mass"):
        try:
            return parse(product, units, result)
        except FormulaError:
            continue
    return None
