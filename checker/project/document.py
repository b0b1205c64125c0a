"""Read YAML into plain text, lists and mappings that remember their lines.

Every scalar stays text until a model says what it is. YAML 1.1 would otherwise read the gas
NO as false, 10:30 as 630 and the column 0010 as 8.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from checker.errors import InputError, Place
from checker.project.encodings import Encoding, codec_named, detect
from checker.project.inputs import Inputs
from checker.project.pasted_yaml import as_plain_yaml, without_tabs

MAX_BYTES = 10_000_000  # also once aliases are expanded
_MAX_DEPTH = 50
_ENCODING_KEY = re.compile(rb"""(?:^|(?<=[\r\n]))encoding:[ \t]+["']?([\w -]*\w)""")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Section(dict[str, Any]):
    """A mapping, with its own place and the place of each key."""

    def __init__(self, place: Place) -> None:
        super().__init__()
        self.place = place
        self.places: dict[str, Place] = {}


def read_document(path: Path, inputs: Inputs) -> Section:
    """Read one of the user's YAML files, and tell `inputs` if its encoding had to be guessed."""
    content, name = inputs.read(path, MAX_BYTES), inputs.name(path)
    encoding = _encoding_of(content, name)
    if not encoding.certain:
        inputs.guessed_encodings[name] = encoding
    return parse_document(content, name)


def parse_document(content: bytes, name: str) -> Section:
    """Return a YAML file's top mapping. `name` is what refusals call the file."""
    text = as_plain_yaml(text_of(content, name))
    try:
        document = _parse_indented(text, name)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        begun = error.context_mark
        context = f" ({error.context} from line {begun.line + 1})" if begun else ""
        raise Place(name, mark.line + 1 if mark else None).refuse(
            f"this is not valid YAML: {error.problem}{context}. Indent with spaces, not tabs, "
            "put a space after each key's colon, and put quotes round text that holds ': '."
        ) from error
    except yaml.YAMLError as error:
        raise Place(name).refuse("this is not a YAML text file.") from error
    if not isinstance(document, Section):
        raise Place(name).refuse("expected lines of the form 'key: value'.")
    document.pop("encoding", None)  # it is about the file's bytes, and has done its work
    return document


def text_of(content: bytes, name: str = "the file") -> str:
    """Return a YAML file's text, in whichever encoding it is."""
    return _encoding_of(content, name).decoder().decode(content, final=True)


def _encoding_of(content: bytes, name: str) -> Encoding:
    """Return the file's encoding, which a top-level key `encoding` may state."""
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF")):
        raise Place(name).refuse("this is not a YAML text file. Save it as plain text.")
    declared = None
    if key := _ENCODING_KEY.search(content):
        try:
            declared = codec_named(key[1].decode())
        except ValueError as error:
            line = len(content[: key.end()].splitlines())
            raise Place(name, line).refuse(f"encoding: {error}") from None
    return detect(content + b"\n", declared=declared)


def _parse_indented(text: str, name: str) -> Any:
    """Parse YAML, accepting the tabs that it forbids if their width cannot change the meaning."""
    try:
        return _Builder(yaml.parse(text, _LOADER), name).document()
    except yaml.MarkedYAMLError:
        documents = []
        for width in (2, 4, 8) if "\t" in text else ():
            with suppress(yaml.YAMLError, InputError):
                events = yaml.parse(without_tabs(text, width), _LOADER)
                documents.append(_Builder(events, name).document())
        if not documents or any(document != documents[0] for document in documents):
            raise
        return documents[0]


def _one_number(before: Any, after: Any) -> bool:
    """Return whether YAML has cut one number in two at its comma, as in `{error: 0,4 %}`."""
    return (
        all(isinstance(event, yaml.ScalarEvent) and not event.style for event in (before, after))
        and before.value[-1:].isdigit()
        and after.value[:1].isdigit()
        and after.start_mark.index == before.end_mark.index + 1
    )


class _Builder:
    """Builds sections, lists and text from the YAML parser's events."""

    def __init__(self, events: Iterator[yaml.Event], name: str) -> None:
        self.events = events
        self.name = name
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.size = 0

    def document(self) -> Any:
        documents = []
        for event in self.events:
            if isinstance(event, yaml.NodeEvent) and (node := self._node(event, 0)) is not None:
                documents.append(node)
                if len(documents) > 1:
                    raise self._place(event).refuse("a second YAML document starts here.")
        return documents[0] if documents else None

    def _place(self, event: yaml.Event) -> Place:
        return Place(self.name, event.start_mark.line + 1 if event.start_mark else None)

    def _node(self, event: Any, depth: int) -> Any:
        if depth > _MAX_DEPTH:
            raise self._place(event).refuse("the YAML is nested too deeply.")
        before = self.size
        node: Any
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self._place(event).refuse(
                    f"*{event.anchor} refers to no earlier anchor. If it is text, quote it."
                )
            node, size = self.anchors[event.anchor]
            self.size += size
        else:
            if isinstance(event, yaml.ScalarEvent):
                node = None if not event.style and event.value in ("", "~", "null") else event.value
                self.size += len(event.value)
            elif isinstance(event, yaml.SequenceStartEvent):
                node = [self._node(item, depth + 1) for item in self._children()]
            else:
                node = self._section(event, depth + 1)
            self.size += 1
            if event.anchor:
                self.anchors[event.anchor] = node, self.size - before
        if self.size > MAX_BYTES:
            raise self._place(event).refuse("the YAML is over 10 MB once aliases are expanded.")
        return node

    def _children(self) -> Iterator[yaml.Event]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def _section(self, start: yaml.Event, depth: int) -> Section:
        section = Section(self._place(start))
        merged: list[Any] = []
        last_key, last_value = "", start
        for event in self._children():
            key, place = self._node(event, depth), self._place(event)
            value = self._node(value_event := next(self.events), depth)
            if not isinstance(key, str):
                raise place.refuse("a key must be plain text.")
            if value is None and last_key in section and _one_number(last_value, event):
                section[last_key] += f",{key}"
                last_value = event
                continue
            last_key, last_value = key, value_event
            if key == "<<":
                merged += value if isinstance(value, list) else [value]
            elif key in section:
                first = section.places[key].row
                raise place.refuse(f"'{key}' is given twice, first on line {first}. Keep one.")
            else:
                section[key], section.places[key] = value, place
        for other in merged:
            if not isinstance(other, Section):
                raise section.place.refuse("'<<' can merge only mappings.")
            for key in (key for key in other if key not in section):
                section[key], section.places[key] = other[key], other.places[key]
        return section
