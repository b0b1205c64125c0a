"""JSON Schemas of the files that users write, for their editors."""

from typing import Any

from checker.engine.pack import Pack
from checker.engine.pack_file import PackFile
from checker.methodology.input_model import inputs_model
from checker.project.file import Project
from checker.project.model import Model
from checker.standards import built_in_methodologies

Schema = dict[str, Any]


def pack_schema() -> Schema:
    schema = _document(PackFile, "ghgcheck rule pack")
    for part in schema["$defs"].values():
        if variants := part.get("properties", {}).get("variants"):  # a shared list may be an item
            one = variants["items"]
            variants["items"] = {"anyOf": [one, {"type": "array", "items": one}]}
    return schema


def project_schema(own: Pack | None = None) -> Schema:
    """Return the project file's schema, in which `methodology: pack` decides the `inputs`.

    It knows the built-in methodologies. `own` is a user's, and holds for any other `pack`.
    """
    schema = _document(Project, "ghgcheck project file")
    packs = built_in_methodologies()
    cases: list[tuple[Schema, Pack]] = [({"const": pack.text.id}, pack) for pack in packs]
    if own:
        cases.append(({"not": {"enum": [pack.text.id for pack in packs]}}, own))
    for number, (condition, pack) in enumerate(cases):
        prefix = f"inputs{number}."
        model = inputs_model(pack.text.inputs)
        inputs = model.model_json_schema(ref_template=f"#/$defs/{prefix}{{model}}")
        inputs = _as_yaml_has_it(inputs, described_too=True)  # a head count needs no unit
        schema["$defs"] |= {prefix + name: part for name, part in inputs.pop("$defs", {}).items()}
        schema["$defs"]["Methodology"].setdefault("allOf", []).append(
            {
                "if": {"properties": {"pack": condition}, "required": ["pack"]},
                "then": {"properties": {"inputs": inputs}},
            }
        )
    return schema


def _document(model: type[Model], title: str) -> Schema:
    schema: Schema = _as_yaml_has_it(model.model_json_schema())
    about = "This file's code page, such as windows-1254, if it is not in Unicode"
    schema["properties"]["encoding"] = {"type": "string", "description": about}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": title}


def _as_yaml_has_it(node: Any, described_too: bool = False) -> Any:
    """Allow any scalar wherever plain text is: an editor takes `column: 101` for a number."""
    if isinstance(node, list):
        return [_as_yaml_has_it(item, described_too) for item in node]
    if not isinstance(node, dict):
        return node
    special = {"enum", "pattern"} if described_too else {"enum", "pattern", "description"}
    if node.get("type") == "string" and not node.keys() & special:
        return node | {"type": ["string", "number", "boolean"]}
    # A schema cannot tell a quantity from a table's path, so more than one form may fit.
    return {
        "anyOf" if key == "oneOf" else key: _as_yaml_has_it(value, described_too)
        for key, value in node.items()
    }
