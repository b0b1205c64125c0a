"""The project file's values, and a pointer to one place among them."""

from typing import TYPE_CHECKING, Any

from checker.frozen import Frozen

if TYPE_CHECKING:
    from checker.service.form.subject import Subject

Steps = tuple[str | int, ...]  # keys and positions, from the top of the file


def name_of(steps: Steps) -> str:
    """Return the name by which the page and the API know a place, such as /streams/0/gas."""
    return "".join(f"/{step}" for step in steps)


def is_blank(value: Any) -> bool:
    return value is None or value in ("", [], {})


def as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _stands_for_itself(node: Any, step: str | int) -> bool:
    """The file may give one entry in place of a list of one, and a path in place of `{file: }`."""
    return (step == 0 and not isinstance(node, list)) or (step == "file" and isinstance(node, str))


def _child(node: Any, step: str | int) -> Any:
    if isinstance(node, list):
        return node[step] if isinstance(step, int) and step < len(node) else None
    return node.get(step) if isinstance(node, dict) else None


class At(Frozen):
    """A place in the project file, which need not be filled yet. `at / "a/b"` goes further in."""

    subject: "Subject"
    steps: Steps = ()

    def __truediv__(self, key: str | int) -> "At":
        steps = [key] if isinstance(key, int) else filter(None, key.split("/"))
        return At(self.subject, (*self.steps, *steps))

    @property
    def parent(self) -> "At":
        return At(self.subject, self.steps[:-1])

    @property
    def top(self) -> "At":
        return At(self.subject)

    @property
    def stream(self) -> "At":
        """The stream in which this place lies."""
        return At(self.subject, self.steps[:2])

    @property
    def name(self) -> str:
        return name_of(self.steps)

    @property
    def written(self) -> Steps:
        """The steps as the file has them, without those that a short form leaves out."""
        return self._found()[0]

    @property
    def value(self) -> Any:
        return self._found()[1]

    @property
    def text(self) -> str:
        return value if isinstance(value := self.value, str) else ""

    @property
    def items(self) -> list["At"]:
        return [self / index for index in range(len(as_list(self.value)))]

    @property
    def keys(self) -> list[str]:
        return list(value) if isinstance(value := self.value, dict) else []

    def __bool__(self) -> bool:
        return not is_blank(self.value)

    def _found(self) -> tuple[Steps, Any]:
        node: Any = self.subject.values
        written: list[str | int] = []
        for step in self.steps:
            if not _stands_for_itself(node, step):
                node = _child(node, step)
                written.append(step)
        return tuple(written), node

    def set(self, value: Any) -> None:
        *above, last = self.written
        node: Any = self.subject.values
        for step, following in zip(above, [*above, last][1:], strict=True):
            child = _child(node, step)
            if isinstance(following, str) and not isinstance(child, dict):
                node[step] = child = {"file": child} if child and isinstance(child, str) else {}
            node = child
        node[last] = value

    def append(self, value: Any) -> None:
        self.set([*as_list(self.value), value])

    def remove(self, within: "At | None" = None) -> None:
        """Take the value out, and each mapping round it that this empties, as far as `within`."""
        *above, last = self.written
        holder = At(self.subject, tuple(above))
        if isinstance(node := holder.value, dict):
            node.pop(last, None)
        elif isinstance(node, list) and isinstance(last, int):
            del node[last : last + 1]
        if within is not None and not holder and len(above) > len(within.written):
            holder.remove(within)
