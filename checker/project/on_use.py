"""A block of the project file whose models are loaded only for a project that has it."""

from pkgutil import resolve_name
from typing import Annotated, Any

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler, ValidationInfo
from pydantic_core import CoreSchema, core_schema

from checker.frozen import Frozen
from checker.project.model import Model


class _OnUse(Frozen):
    name: str

    def model(self) -> type[Model]:
        model: type[Model] = resolve_name(self.name)
        return model

    def __get_pydantic_core_schema__(self, _: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        def validate(block: Any, info: ValidationInfo) -> Model:
            return self.model().model_validate(block, context=info.context)

        return core_schema.with_info_plain_validator_function(validate)

    def __get_pydantic_json_schema__(
        self, _: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        model = self.model()
        model.model_rebuild()  # it has no schema until it is built, which validating does by itself
        return handler(model.__pydantic_core_schema__)


def loaded_on_use(name: str) -> Any:
    """Return a type that validates as the model `name` does, which is given as `module:Class`."""
    return Annotated[Any, _OnUse(name)]
