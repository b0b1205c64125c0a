"""The kinds of thing that the layout is made of. Each shows a place in the file, and changes it."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import partial
from typing import Any, Literal, TypeAlias, TypeVar

from checker.errors import InputError
from checker.frozen import Frozen
from checker.service.form.document import At, Steps, as_list, is_blank
from checker.service.form.parts import PLAIN_NUMBER, Button, Choice, Part, Preview
from checker.service.form.yaml_text import plain
from checker.units.spelling import yes_or_no

T = TypeVar("T")
# Most of what the layout says may be a value, or a function of the place that holds the node.
Varying: TypeAlias = T | Callable[[At], T]
Nodes: TypeAlias = Varying[Sequence["Node"]]
Need = Literal["required", "advised", "optional"]


def settled(varying: Varying[T], at: At) -> T:
    return varying(at) if callable(varying) else varying


class Control(Frozen):
    """What happens when a field is given a value, or a button is pressed."""

    act: Callable[[Any], None]
    value: str | list[str] | None = None  # None for a button
    undo: str = ""  # for a change that takes something away, the words on the button that undoes it


@dataclass
class Bindings:
    """Collects the controls as the parts are built, and the place in the file of each part."""

    controls: dict[str, Control] = field(default_factory=dict)
    places: dict[Steps, Part] = field(default_factory=dict)
    shared: list[At] = field(default_factory=list)  # of the fields that streams often have alike

    def show(self, nodes: Nodes, at: At) -> list[Part]:
        return [node.show(at, self) for node in settled(nodes, at) if node.applies(at)]

    def place(self, at: At, part: Part) -> Part:
        """Note where a part stands. Of several in one place, a field is the one to take a fault."""
        if (earlier := self.places.get(at.written)) is None or not earlier.is_field:
            self.places[at.written] = part
        return part

    def button(self, name: str, label: str, act: Callable[[], None], undo: str = "") -> Button:
        self.controls[name] = Control(lambda _: act(), undo=undo)
        return Button(name=name, label=label)


@dataclass
class Node(ABC):
    key: str  # from the place of whatever holds it, such as "reference/temperature"
    label: Varying[str] = ""
    _: KW_ONLY
    hint: Varying[str] = ""
    when: Callable[[At], object] | None = None

    def applies(self, at: At) -> bool:
        """A value is never hidden, even where it does not apply, since it would still count."""
        return self.when is None or bool(self.when(at)) or bool(self.key and at / self.key)

    @abstractmethod
    def show(self, at: At, bindings: Bindings) -> Part:
        """Return the part for this node within the place `at`, and bind its controls."""

    def _part(self, kind: Any, at: At, **more: Any) -> Part:
        words = {"label": settled(self.label, at), "hint": settled(self.hint, at)}
        return Part(kind=kind, **{"name": (at / self.key).name, **words, **more})


@dataclass
class Text(Node):
    """One value, which is typed, or else chosen if there are `choices`."""

    _: KW_ONLY
    need: Varying[Need] = "optional"
    example: Varying[str] = ""  # of a choice, what it means to leave it blank
    unit: str = ""
    choices: Varying[Mapping[str, str] | None] = None
    preview: Callable[[At], Preview | None] | None = None
    then: Callable[[At, str], None] | None = None  # is given the place and its earlier value
    shared: bool = False

    def show(self, at: At, bindings: Bindings) -> Part:
        here, choices = at / self.key, settled(self.choices, at)
        kind, value = self._kind(bool(choices)), self._shown(here, choices or {})
        offered = dict(choices or {})
        if choices:  # an odd value stays on show, to be judged by the checker
            offered |= {item: item for item in as_list(value or None) if item not in offered}
        part = self._part(
            kind,
            at,
            value=value,
            choices=[Choice(value=value, label=label) for value, label in offered.items()],
            unit=self.unit,
            example=settled(self.example, at),
            need=settled(self.need, at),
            preview=self.preview(here) if self.preview and value else None,
        )
        bindings.controls[part.name] = Control(lambda sent: self._change(at, sent), value)
        if self.shared:
            bindings.shared.append(here)
        return bindings.place(here, part)

    def _kind(self, has_choices: bool) -> str:
        return "choice" if has_choices else "text"

    def _shown(self, here: At, choices: Mapping[str, str]) -> str | list[str]:
        text = here.text
        if self.unit and PLAIN_NUMBER.fullmatch(number := text.removesuffix(self.unit).strip()):
            return number
        # The file may have `Landfill gas` for `landfill_gas`. A unit's case matters, so it is kept.
        word = "_".join(text.casefold().replace("-", " ").split())
        return word if text not in choices and word in choices and "/" not in word else text

    def _stored(self, sent: str | list[str]) -> Any:
        text = _tidy(sent if isinstance(sent, str) else " ".join(sent))
        return f"{text} {self.unit}" if self.unit and PLAIN_NUMBER.fullmatch(text) else text

    def _change(self, at: At, sent: str | list[str]) -> None:
        here, value = at / self.key, self._stored(sent)
        earlier = here.text
        if not is_blank(value):
            here.set(value)
        elif here.written == at.written:  # a table's bare path, without which it would vanish
            here.set({self.key: None})
        else:
            here.remove(within=at)
        if self.then:
            self.then(here, earlier)


def _tidy(text: str) -> str:
    return re.sub(r"[\s\x00-\x1f\x7f]", " ", text).strip()


@dataclass
class Flag(Text):
    """Yes or no. It is no tick box, because to leave it open is a third answer."""

    _: KW_ONLY
    choices: Varying[Mapping[str, str] | None] = field(
        default_factory=lambda: {"true": "Yes", "false": "No"}
    )

    def _shown(self, here: At, choices: Mapping[str, str]) -> str:
        flag = yes_or_no(here.text)
        return here.text if flag is None else str(flag).lower()


@dataclass
class Several(Text):
    """A list of values, which are ticked among the `choices`, or else typed one to a line."""

    def _kind(self, has_choices: bool) -> str:
        return "ticks" if has_choices else "lines"

    def _shown(self, here: At, choices: Mapping[str, str]) -> list[str]:
        return [item.text for item in here.items if item.text]

    def _stored(self, sent: str | list[str]) -> list[str]:
        return list(filter(None, map(_tidy, sent.splitlines() if isinstance(sent, str) else sent)))


@dataclass
class Section(Node):
    """Nodes under a heading. Those of a `folded` one stay out of sight until they are wanted."""

    nodes: Nodes = ()
    _: KW_ONLY
    folded: bool = False
    summed_up: bool = True  # whether its first values show while it is folded

    def show(self, at: At, bindings: Bindings) -> Part:
        here = at / self.key
        part = self._part("fold" if self.folded else "section", at)
        part.name = f"{part.label}:{here.name}"
        if self.key:
            bindings.place(here, part)
        part.parts = bindings.show(self.nodes, here)
        if self.folded and self.summed_up:
            said = [inner.as_sentence for inner in part.within if inner.is_field and inner.value]
            part.summary = "; ".join(said[:3] + ["…"] * bool(said[3:]))
        return part


@dataclass
class Items(Node):
    """A list, to which items are added. With `table`, a file may stand in place of the list."""

    nodes: Nodes = ()
    _: KW_ONLY
    add: str = ""  # the words on the button
    new: Varying[dict[str, Any]] = field(default_factory=dict)
    title: Callable[[At], str] | None = None  # of an item
    summary: Callable[[At], str] | None = (
        None  # with it, an item is folded unless it lacks something
    )
    first_is_shown: bool = False  # even before it has a value, as for a reading
    table: Nodes | None = None
    need: Need = "optional"
    none: str = ""  # the words on a button that says so, where that differs from saying nothing

    def show(self, at: At, bindings: Bindings) -> Part:
        here = at / self.key
        part = bindings.place(here, self._part("list", at, need="optional" if here else self.need))
        if self.table and (here.text or "file" in here.keys):
            part.parts = [self._item(here, self.table, "", bindings)]
            return part
        items = here.items or [here / 0] * self.first_is_shown
        for item in items:
            title = self.title(item) if self.title else ""
            fixed = self.first_is_shown and len(items) == 1
            part.parts.append(self._item(item, self.nodes, title, bindings, fixed))
        if self.add and (here or not self.first_is_shown):
            part.buttons.append(
                bindings.button(f"add:{here.name}", self.add, lambda: self._add(here))
            )
        if self.none and here.value == []:
            part.value = self.none
        elif self.none and not here:
            part.buttons.append(
                bindings.button(f"none:{here.name}", self.none, lambda: here.set([]))
            )
        if self.table and not here:
            name, label = f"table:{here.name}", "Take them from a file"
            part.buttons.append(bindings.button(name, label, lambda: here.set({"file": None})))
        return part

    def _add(self, here: At) -> None:
        here.append(plain(settled(self.new, here)))

    def _item(
        self, item: At, nodes: Nodes, title: str, bindings: Bindings, fixed: bool = False
    ) -> Part:
        part = Part(kind="item", name=f"item:{item.name}", label=title)
        if self.summary and title:
            part.kind, part.summary = "fold", self.summary(item)
        bindings.places.setdefault(item.written, part)
        part.parts = bindings.show(nodes, item)
        if not fixed:
            name = f"remove:{item.name}"
            part.buttons = [bindings.button(name, "Remove", lambda: remove_item(item), "removal")]
        return part


def remove_item(item: At) -> None:
    item.remove(within=item.parent.parent if isinstance(item.steps[-1], int) else None)


@dataclass
class Way:
    """One way to give something. `start` makes its first values from those of the way before."""

    label: str
    fits: Callable[[At], object]
    nodes: Nodes
    start: Callable[[At], Mapping[str, Any]] = lambda _: {}
    offered: Callable[[At], object] = lambda _: True


@dataclass
class Either(Node):
    """Ways that rule each other out, such as a fixed efficiency or one by TOOL06.

    The first that fits is shown, or else the first that is offered. With a label they are a choice,
    and without one they are links. To change the way clears the `keys`.
    """

    ways: Mapping[str, Way] = field(default_factory=dict)
    _: KW_ONLY
    keys: Varying[Sequence[str]] = ()

    def show(self, at: At, bindings: Bindings) -> Part:
        offered = [id for id, way in self.ways.items() if way.offered(at)]
        current = next((id for id, way in self.ways.items() if way.fits(at)), offered[0])
        name = f"way:{(at / self.key).name}"
        part = Part(kind="either", name=f"either:{name}")
        if self.key:
            bindings.place(at / self.key, part)
        if self.label:
            ids = dict.fromkeys([*offered, current])
            choices = [Choice(value=id, label=self.ways[id].label) for id in ids]
            more = {"name": name, "value": current, "choices": choices, "need": "required"}
            part.parts.append(self._part("choice", at, **more))
            bindings.controls[name] = Control(lambda id: self._change(at, id), current, "change")
        for id in offered:
            if id != current and not self.label:
                change = partial(self._change, at, id)
                part.buttons.append(
                    bindings.button(f"{id}:{name}", self.ways[id].label, change, "change")
                )
        part.parts += bindings.show(self.ways[current].nodes, at)
        return part

    def _change(self, at: At, id: object) -> None:
        if not isinstance(id, str) or id not in self.ways:
            raise InputError(f"'{id}' is not one of these: {', '.join(self.ways)}.")
        start = plain(dict(self.ways[id].start(at)))
        for key in settled(self.keys, at) or [self.key]:
            (at / key).remove(within=at)
        for key, value in start.items():
            (at / key).set(value)


@dataclass
class Table(Node):
    """Something to read, and not to change. Its first row has the headings."""

    rows: Varying[list[list[str]]] = field(default_factory=list)

    def show(self, at: At, bindings: Bindings) -> Part:
        return self._part("table", at, rows=settled(self.rows, at))


@dataclass
class Offer(Node):
    """A sentence, and a button that acts on it. `key` only tells it from other offers."""

    act: Callable[[At], None] | None = None
    _: KW_ONLY
    warning: str = ""
    undo: str = ""

    def applies(self, at: At) -> bool:
        return self.when is None or bool(self.when(at))

    def show(self, at: At, bindings: Bindings) -> Part:
        name = f"{self.key}:{at.name}"
        part = Part(kind="note", name=name, hint=settled(self.hint, at), warning=self.warning)
        if self.act:
            label = settled(self.label, at)
            part.buttons = [bindings.button(name, label, partial(self.act, at), self.undo)]
        return part


@dataclass
class Upload(Node):
    """A place to add files to the project."""

    def show(self, at: At, bindings: Bindings) -> Part:
        return self._part("upload", at, name=f"upload:{self.label}")
