"""Lists of records, given inline or as the path of a table."""

from typing import Annotated, Any, Protocol, TypeVar, get_args

from pydantic import Field, GetCoreSchemaHandler, GetJsonSchemaHandler, ValidationInfo
from pydantic_core import core_schema

from checker.process_tuning import new_list
from checker.project.document import Section
from checker.project.model import Model, OneOrMore, validate
from checker.project.table_options import DateFormat, TableOptions


class RecordsFile(TableOptions):
    """The path of a table of records, with the options that settle how to read it."""

    file: str
    format: DateFormat | None = None
    columns: dict[str, str] = Field(default_factory=dict)  # headings, by field
    ignore: OneOrMore[str] = Field(default_factory=new_list)  # headings that only look like fields


class TableReader(Protocol):
    def __call__(self, path: str | RecordsFile, model: type[Model], /) -> list[Section]:
        """Return one section for each row of the table, as if the project file had listed it."""


class _InlineOrTable:
    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        (model,) = get_args(source)

        def load(value: Any, info: ValidationInfo) -> Any:
            if isinstance(value, dict) and "file" in value:
                value = RecordsFile.model_validate(value)
            elif not isinstance(value, str):
                return value
            read_table: Any = info.context
            return [validate(model, row, read_table) for row in read_table(value, model)]

        return core_schema.with_info_before_validator_function(load, handler(source))

    def __get_pydantic_json_schema__(
        self, schema: core_schema.CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        path = {"type": "string", "description": "A table's path"}
        return {"anyOf": [handler(schema), path, RecordsFile.model_json_schema()]}


M = TypeVar("M", bound=Model)
Records = Annotated[list[M], _InlineOrTable()]
