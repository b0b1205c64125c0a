"""List a project's inputs as it wrote them, for the report."""

from collections.abc import Iterator, Mapping
from typing import Any

from checker.engine.equation_text import InputText
from checker.errors import Place
from checker.methodology.input_model import Record, value_in
from checker.project.model import Model
from checker.result.findings import Rows
from checker.result.reductions import DeclaredInput


def declared_inputs(given: Model, inputs: Mapping[str, InputText]) -> Iterator[DeclaredInput]:
    """Yield each input, and each line of a list. One that is left out and moot is passed over."""
    for name, entry in inputs.items():
        written = value_in(given, name)
        about = {"id": name, "meaning": entry.about, "clause": entry.source}
        if written is None:
            if not (entry.only_if or entry.required) and entry.default not in inputs:
                yield DeclaredInput(**about, value="not given", given=False)
        elif entry.is_list and written:
            yield from (_line(about, line) for line in written)
        else:
            yield DeclaredInput(**about, value=_as_text(written), place=_rows(given.place_of(name)))


def _line(about: dict[str, str], line: Model) -> DeclaredInput:
    keys = [field.alias or name for name, field in type(line).model_fields.items()]
    values = {key: value for key in keys if (value := value_in(line, key)) is not None}
    name, source = values.pop("name"), values.pop("source", None)
    parts = [f"{key.replace('_', ' ')} {_as_text(value)}" for key, value in values.items()]
    return DeclaredInput(
        id=about["id"],
        meaning=f"{about['meaning']}: {name}",
        value=_as_text(values["amount"]) if list(values) == ["amount"] else "; ".join(parts),
        clause=about["clause"],
        source=source and _as_text(source),
        place=_rows(line.place),
    )


def _as_text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        return ", ".join(f"{quantity} in {year}" for year, quantity in value.items())
    if isinstance(value, list):
        return _records_as_text(value) if value else "none"
    return str(value)


def _records_as_text(records: list[Record]) -> str:
    unit = records[0].amount.unit
    total = unit.from_base(sum(record.amount.value for record in records))
    first, last = min(record.start for record in records), max(record.end for record in records)
    meters = dict.fromkeys(record.instrument for record in records if record.instrument)
    count = "1 record" if len(records) == 1 else f"{len(records)} records"
    text = f"{total:.10g} {unit.symbol} in {count} from {first} to {last}"
    return f"{text}, by {' and '.join(meters)}" if meters else text


def _rows(place: Place) -> Rows | None:
    return None if place.row is None else Rows(file=place.file, first=place.row, last=place.row)
