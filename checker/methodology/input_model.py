"""The model of `methodology: inputs`, which is built from the inputs that a pack declares.

It validates the project file, and it is the source of the JSON schema that editors use.
"""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Discriminator,
    Field,
    Tag,
    create_model,
    model_validator,
)

from checker.engine.equation_text import InputText
from checker.project.dates import Day
from checker.project.document import Section
from checker.project.methodology import Methodology, OneOrYearly, Year
from checker.project.model import Model, Word, fault, validate
from checker.project.quantities import Of, Quantity
from checker.project.records import Records, TableReader

_FILE_NAME = re.compile(r".*\.[A-Za-z]\w*")
_PLAIN_NUMBER = re.compile(r"[\d.,\s]+")
_LONGEST_RECORD_DAYS = 366
_FUEL_AMOUNTS = ("energy", "mass", "volume", "normal volume")


class Record(Model):
    """An amount for a run of days, such as a month's reading of a meter."""

    start: Day
    end: Day  # the last day, which is included
    amount: Quantity
    instrument: str | None = None

    @model_validator(mode="after")
    def _runs_forward_for_a_year_at_most(self) -> Self:
        if self.end < self.start:
            raise fault("end", f"{self.end} is before the start, {self.start}.")
        # Sharing by days would spread such an amount thinly over years that are not verified.
        if (self.end - self.start).days >= _LONGEST_RECORD_DAYS:
            raise fault("end", f"{self.start} to {self.end} is over a year. Split the record.")
        return self


def inputs_model(inputs: Mapping[str, InputText], title: str = "Inputs") -> type[Model]:
    """Return a model that has a key for each of a pack's inputs."""
    return create_model(title, __base__=Model, **_fields(inputs))


def read_inputs(
    methodology: Methodology, inputs: Mapping[str, InputText], read_table: TableReader
) -> Model:
    """Validate the project's inputs. An unknown key or a wrong unit is refused by its line."""
    place = methodology.place_of("inputs")
    document = Section(place)
    document["inputs"] = Section(place) if methodology.inputs is None else methodology.inputs
    block = create_model("Methodology", __base__=Model, inputs=(inputs_model(inputs), ...))
    given: Model = value_in(validate(block, document, read_table), "inputs")
    return given


def value_in(model: Model, key: str) -> Any:
    """Return what a generated model holds under a key, or None if the key was left out."""
    names = {field.alias or name: name for name, field in type(model).model_fields.items()}
    return getattr(model, names[key])


def _fields(inputs: Mapping[str, InputText]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, entry in inputs.items():
        about = f"{entry.about} ({entry.source})"
        annotation = _annotation(name, entry)
        if entry.required != "true":
            annotation = annotation | None
        default: Any = ... if entry.required == "true" else None
        # A pack may choose a name, such as `place` or `copy`, that a model has for itself.
        attribute = f"input_{name}" if hasattr(Model, name) or name.startswith("_") else name
        fields[attribute] = (annotation, Field(default, alias=name, description=about))
    return fields


def _annotation(name: str, entry: InputText) -> Any:
    # These types are only known at run time, so they are put together from values.
    word, records, yearly, literal = _as_values(Word, Records, OneOrYearly, Literal)
    match entry.kind:
        case "amount":
            return _amount(name, _quantity(entry))
        case "factor":
            return yearly[_quantity(entry)]
        case "choice":
            return word[literal[tuple(entry.choices)]]
        case "flag":
            return bool
        case "text":
            return str
        case "lines":
            fields = _fields(entry.fields)
        case "consumption":
            fields = {
                "amount": (_amount(name, Annotated[Quantity, Of(*_FUEL_AMOUNTS, least=0)]), ...),
                "heating_value": (yearly[Annotated[Quantity, Of(above=0)]] | None, None),
                "factor": (yearly[Annotated[Quantity, Of(above=0)]], ...),
                "source": (str | None, None),
            }
    return records[create_model(f"{name}_line", __base__=Model, name=(str, ...), **fields)]


def _as_values(*types: Any) -> tuple[Any, ...]:
    return types


def _quantity(entry: InputText) -> Any:
    least, most = entry.min.value if entry.min else 0, entry.max.value if entry.max else None
    quantity = Annotated[Quantity, Of(entry.unit.dimension, least=least, most=most)]

    def with_unit(written: Any) -> Any:
        plain = isinstance(written, str) and _PLAIN_NUMBER.fullmatch(written)
        return f"{written} {entry.unit.symbol}" if plain else written

    return Annotated[quantity, BeforeValidator(with_unit)] if entry.unit_optional else quantity


def _amount(name: str, quantity: Any) -> Any:
    """One quantity, a quantity for each year, or records, which may stand in a table."""
    records, mapping, annotated = _as_values(Records, dict, Annotated)
    record = create_model(f"{name}_record", __base__=Record, amount=(quantity, ...))
    by_year, recorded = mapping[Year, quantity], records[record]
    forms = (
        annotated[quantity, Tag("<one>")]
        | annotated[by_year, Tag("<yearly>")]
        | annotated[recorded, Tag("<records>")]
    )
    return Annotated[forms, Discriminator(_form_of_amount)]


def _form_of_amount(written: Any) -> str:
    if isinstance(written, dict):
        return "<records>" if "file" in written else "<yearly>"
    is_table = isinstance(written, str) and _FILE_NAME.fullmatch(written)
    return "<records>" if is_table or isinstance(written, list) else "<one>"
