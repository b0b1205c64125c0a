"""A base class for data that never change, which costs little to define.

`@dataclass(frozen=True)` compiles six methods for each class, on every start of the program, and a
check loads about a hundred such classes. `Frozen` compiles only `__init__`, and shares the rest.
"""

from dataclasses import Field, FrozenInstanceError, dataclass, field, fields
from typing import Any, ClassVar, dataclass_transform


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
class Frozen:
    """Each subclass behaves as if it had `@dataclass(frozen=True)`, also for `replace` and mypy."""

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]
    _compared: ClassVar[tuple[str, ...]]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        dataclass(cls, eq=False, repr=False)
        cls._compared = tuple(each.name for each in fields(cls) if each.compare)

    def __setattr__(self, name: str, value: Any) -> None:
        # Only `__init__` can find a field that has no value yet.
        if name in self.__dict__ or name not in self.__dataclass_fields__:
            raise FrozenInstanceError(f"cannot assign to field {name!r}")
        self.__dict__[name] = value

    def __delattr__(self, name: str) -> None:
        raise FrozenInstanceError(f"cannot delete field {name!r}")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Frozen) or type(other) is not type(self):
            return NotImplemented
        return self._compared_values() == other._compared_values()

    def __hash__(self) -> int:
        return hash(self._compared_values())

    def __repr__(self) -> str:
        shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
        return f"{type(self).__qualname__}({', '.join(shown)})"

    def _compared_values(self) -> tuple[object, ...]:
        return tuple(map(self.__getattribute__, self._compared))
