"""Lists of records, given inline or as the path of a table."""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar, get_args

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler, ValidationInfo
from pydantic_core import core_schema

from checker.project.document import Section
from checker.project.model import Model, validate

# Given a table's path and the records' model, returns one section for each row.
TableReader = Callable[[str, type[Model]], list[Section]]


class _InlineOrTable:
    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        (model,) = get_args(source)

        def load(value: Any, info: ValidationInfo) -> Any:
            if not isinstance(value, str):
                return value
            read_table: Any = info.context
            return [validate(model, row, read_table) for row in read_table(value, model)]

        return core_schema.with_info_before_validator_function(load, handler(source))

    def __get_pydantic_json_schema__(
        self, schema: core_schema.CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        return {"anyOf": [handler(schema), {"type": "string", "description": "A table's path"}]}


M = TypeVar("M", bound=Model)
Records = Annotated[list[M], _InlineOrTable()]
