"""JSON Schemas of the files that users write, for their editors."""

from typing import Any

from checker.engine.pack_file import PackFile
from checker.project.file import Project
from checker.project.model import Model

_MODELS: dict[str, tuple[type[Model], str]] = {
    "project": (Project, "ghgcheck project file"),
    "pack": (PackFile, "ghgcheck rule pack"),
}


def json_schema(kind: str) -> dict[str, Any]:
    model, title = _MODELS[kind]
    schema: dict[str, Any] = _as_yaml_has_it(model.model_json_schema())
    about = "This file's code page, such as windows-1254, if it is not in Unicode"
    schema["properties"]["encoding"] = {"type": "string", "description": about}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": title}


def _as_yaml_has_it(node: Any) -> Any:
    """An editor takes `column: 101` for a number, where ghgcheck reads it as text."""
    if isinstance(node, list):
        return [_as_yaml_has_it(item) for item in node]
    if not isinstance(node, dict):
        return node
    if node.get("type") == "string" and not node.keys() & {"enum", "pattern", "description"}:
        return node | {"type": ["string", "number"]}
    return {key: _as_yaml_has_it(value) for key, value in node.items()}
