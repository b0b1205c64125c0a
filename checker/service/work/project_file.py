"""A project file that the service changes: to name the responses, or a file that is new."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from checker.errors import InputError, Place
from checker.frozen import Frozen
from checker.project.document import MAX_BYTES
from checker.project.inputs import Inputs
from checker.service.form.yaml_text import rewritten, values_in


def overwrite(path: Path, content: bytes) -> None:
    """Make a new file of this name. The old one may be a link to an earlier round's."""
    path.unlink(missing_ok=True)
    path.write_bytes(content)


class Log(Frozen):
    """A part of the project file that lists `files`."""

    owner: str  # the id of its stream or device, or else its key
    section: dict[str, Any]

    @property
    def entries(self) -> list[str]:
        files = self.section["files"]
        return [e for e in (files if isinstance(files, list) else [files]) if isinstance(e, str)]


class ProjectFile:
    """Change `values`, and then `save`. Raises `InputError` if the file is not YAML."""

    def __init__(self, path: Path, root: Path) -> None:
        self.path, self.folder, self.root = path, path.parent, root
        self._inputs = Inputs(self.folder, root)
        self._content = Inputs(self.folder).read(path, MAX_BYTES)
        self.values = values_in(self._content, path.name)

    def save(self) -> None:
        if self.values != values_in(self._content, self.path.name):
            self._content = rewritten(self._content, self.values)
            overwrite(self.path, self._content)

    def name(self, path: Path) -> str:
        """What this file calls another."""
        return self._inputs.name(path)

    def logs(self) -> list[Log]:
        return list(_logs(self.values, ""))

    def caught_by(self, *entries: str) -> set[Path]:
        """The files that these names and patterns stand for at present."""
        paths = set()
        for entry in entries:
            try:
                paths |= {path.resolve() for path in self._inputs.expand(entry, Place(entry))}
            except InputError:
                continue  # the check will say that there is no such file
        return paths

    def rename(self, old: Path, new: Path) -> None:
        """Name `new` wherever `old` is named on its own, as a register or a pack is."""

        def renamed(node: Any, key: str) -> Any:
            if isinstance(node, dict):
                node.update({key: renamed(value, key) for key, value in node.items()})
            elif isinstance(node, list):
                node[:] = [renamed(item, key) for item in node]
            elif isinstance(node, str) and key not in ("files", "id", "name"):
                written = node.replace("\\", "/").removeprefix("./")
                if written.casefold() == self.name(old).casefold():
                    return self.name(new)
            return node

        renamed(self.values, "")


def _logs(node: Any, owner: str, key: str = "") -> Iterator[Log]:
    if isinstance(node, list):
        for item in node:
            yield from _logs(item, owner, key)
    elif isinstance(node, dict):
        owner = node["id"] if isinstance(node.get("id"), str) else owner
        if node.get("files"):
            yield Log(owner or key.replace("_", " "), node)
        for inner, value in node.items():
            yield from _logs(value, owner, inner)
