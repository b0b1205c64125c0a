"""The base class for each part of a project file or pack, and the errors for a faulty part."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from typing import Annotated, Any, ClassVar, Literal, Self, TypeVar, get_args, get_origin

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetJsonSchemaHandler,
    ModelWrapValidatorHandler,
    PrivateAttr,
    ValidationError,
    model_validator,
)
from pydantic_core import CoreSchema, ErrorDetails, PydanticCustomError

from checker.errors import InputError, Place, suggest
from checker.project.document import Section
from checker.project.quantities import parse_number
from checker.units.spelling import plain, yes_or_no

_MAX_ERRORS = 10
_EXPECTED = {
    "string_type": "expected one value here, not a list or a mapping.",
    "model_type": "expected keys and values here, as in {key: value}.",
    "dict_type": "expected keys and values here, as in {key: value}.",
    "list_type": "expected a list here.",
    "too_short": "the list is empty.",
    "bool_parsing": "expected true or false, found '{input}'.",
    "float_parsing": "expected a plain number with no unit, found '{input}'.",
    "int_parsing": "expected a whole number, found '{input}'.",
}


class Model(BaseModel):
    """A part of a file that a user writes.

    It refuses unknown keys, takes a blank value as left out, and remembers its file and line.
    """

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        use_attribute_docstrings=False,
        defer_build=True,
    )
    # Further headings by which a table of these records may call a key.
    other_headings: ClassVar[dict[str, str]] = {}
    # A plain default would be copied for every record, which is slow.
    _section: Section = PrivateAttr(default_factory=lambda: Section(Place("the project file")))

    @property
    def place(self) -> Place:
        return self._section.place

    def place_of(self, key: str) -> Place:
        return self._section.places.get(key, self.place)

    @model_validator(mode="wrap")
    @classmethod
    def _from_section(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(data, dict):
            return handler(data)
        keys = value_types(cls)
        for key in data:
            if key not in keys:
                spacing = "Put a space after the colon." if ":" in key else suggest(key, keys)
                raise fault(key, f"unknown key. {spacing}")
        given = {key: value for key, value in data.items() if value is not None}
        model = handler({key: _as_typed(value, keys[key]) for key, value in given.items()})
        if isinstance(data, Section):
            model._section = data
        return model


@cache
def value_types(model: type[Model]) -> dict[str, frozenset[Any]]:
    """Return the types of each key's plain values, looking inside lists, unions and mappings."""

    def leaves(annotation: Any) -> frozenset[Any]:
        origin, inner = get_origin(annotation), get_args(annotation)
        if origin is None or origin is Literal:
            return frozenset({str if origin else annotation}) - {type(None)}
        inner = inner[:1] if origin is Annotated else inner[1:] if origin is dict else inner
        return frozenset().union(*map(leaves, inner))

    fields = model.model_fields.items()
    return {field.alias or name: leaves(field.annotation) for name, field in fields}


def _as_typed(value: Any, types: frozenset[Any]) -> Any:
    """Convert local spellings, such as `0,5` or `Ja`. Anything else is left for validation."""
    if isinstance(value, dict) and types == {float}:
        return {key: _as_typed(item, types) for key, item in value.items()}
    if isinstance(value, str) and types == {bool}:
        return value if (flag := yes_or_no(value)) is None else flag
    if isinstance(value, str) and types == {int} and re.fullmatch(r"\d{1,3}([ ,]\d{3})+", value):
        return re.sub("[ ,]", "", value)
    if isinstance(value, str) and types == {float}:
        with suppress(ValueError):
            return parse_number(value)
    return value


def fault(key: str, cause: str, index: int | None = None) -> PydanticCustomError:
    """Return an error for a validator to raise about one key, so that its line is named.

    A validator of a list also gives the `index` of the item that has the key.
    """
    steps = [key] if index is None else [index, key]
    return PydanticCustomError("at_key", "{cause}", {"key": key, "steps": steps, "cause": cause})


def refuse_repeats(key: str, ids: Iterable[str]) -> None:
    seen: set[str] = set()
    for name in ids:
        if name in seen:
            raise fault(key, f"the id '{name}' is used twice.")
        seen.add(name)


def _word(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    return "_".join(plain(value).casefold().rstrip(".").replace("-", " ").split())


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


class _OneOrList:
    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        listed = handler(schema)
        return {"anyOf": [listed, listed["items"]]}


T = TypeVar("T")
M = TypeVar("M", bound=Model)
Word = Annotated[T, BeforeValidator(_word)]  # `Landfill gas` is `landfill_gas`
OneOrMore = Annotated[list[T], BeforeValidator(_listed), _OneOrList()]


def validate(model: type[M], section: Section, context: Any = None) -> M:
    """Build the model, or refuse with the line and key of each fault."""
    try:
        return model.model_validate(section, context=context)
    except ValidationError as error:
        faults = [_describe(details, section) for details in error.errors()]
        if len(faults) > _MAX_ERRORS:
            faults[_MAX_ERRORS:] = [f"... and {len(faults) - _MAX_ERRORS} more."]
        raise InputError("\n".join(faults)) from None


def _describe(details: ErrorDetails, root: Section) -> str:
    place, path = _locate(root, steps_to(details))
    return f"{place}: {path}: {cause_of(details)}" if path else f"{place}: {cause_of(details)}"


def steps_to(details: ErrorDetails) -> list[int | str]:
    """Return the keys and positions that lead to a validation's fault."""
    steps = [*details["loc"], *details.get("ctx", {}).get("steps", [])]
    return [step for step in steps if not str(step).startswith("<")]  # "<...>" is a union's branch


def cause_of(details: ErrorDetails) -> str:
    """Return a validation's fault in a user's words."""
    kind = details["type"]
    if kind == "missing":
        return "this is required, and is missing or blank."
    if kind == "literal_error":
        return f"expected {details['ctx']['expected']}, found '{details['input']}'."
    if kind in _EXPECTED:
        return _EXPECTED[kind].replace("{input}", str(details["input"]))
    return details["msg"].removeprefix("Value error, ")


def _locate(root: Section, steps: Sequence[int | str]) -> tuple[Place, str]:
    """Return the line and the dotted path of an error, naming a list's items by their ids."""
    node: Any = root
    place, path = root.place, ""
    for step in steps:
        if isinstance(step, int):
            if not isinstance(node, list):  # one value that stands for a list of one
                continue
            node = node[step]
            name = node.get("id") if isinstance(node, dict) else None
            path += f"[{name if isinstance(name, str) else step + 1}]"
            place = node.place if isinstance(node, Section) else place
        else:
            if isinstance(node, Section):
                place = node.places.get(step, place)
            node = node.get(step) if isinstance(node, dict) else None
            path += f".{step}" if path else step
    return place, path
