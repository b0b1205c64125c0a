"""Find all that the checker would refuse in a project file, and say it in the form's words."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from checker.checks.job import Job
from checker.checks.streams import methodology_of
from checker.errors import InputError, Place
from checker.frozen import Frozen
from checker.methodology.input_model import inputs_model
from checker.project.document import Section
from checker.project.file import Project
from checker.project.model import Model, cause_of, steps_to, validate
from checker.project.records import RecordsFile
from checker.project.streams import Stream
from checker.service.form.document import Steps
from checker.service.form.layout.instruments import unknown_instruments
from checker.service.form.subject import Subject
from checker.standards import open_standard

UNANSWERED = "This needs an answer."
# The checker's messages are for those who write the file. These would puzzle anyone else.
_REWORDED = {
    r"this is required, and is missing or blank.*|the list is empty\.": UNANSWERED,
    r"expected one value here.*": UNANSWERED,
    r"unknown key\.(.*)": r"The project file has a key here that ghgcheck does not know.\1",
    r".* checks gas streams: add .*": "Add a stream.",
    r"only a gauge pressure uses it.*": "Only a gauge pressure uses this. Clear it.",
    r"(an open flare always .*?\))\..*": r"\1.",
    r"this needs 'pack'.*": "Choose the methodology that this is for, or remove it.",
    r"(.*) Paths are relative to this file\.": r"\1",
    r"expected (?:'[^']*'(?:, | or )?)+, found (.*)\.": r"\1 is not one of the choices.",
}
# These say that another field is needed, and the form asks for that field by itself.
ASKED_ELSEWHERE = re.compile(
    "a gauge pressure needs|needs its reference conditions|so it needs 'temperature'"
    "|add the column of|a continuous measurement needs"
)
_SHOWS_YAML = re.compile(r"\{|'[a-z_]+: ")
_KEY_PATH = re.compile(r"[a-z_]+(?:\.\w+|\[[^\]]*\])*(?::| is missing\.) ")


class Found(Frozen):
    steps: Steps
    cause: str


@dataclass
class Lines:
    """Leads from the line that a message names back to a place in the project file."""

    file: str
    keys: dict[int, list[Steps]] = field(default_factory=dict)  # by line, outermost first

    @classmethod
    def of(cls, document: Section) -> "Lines":
        lines = cls(document.place.file)
        lines._note(document, ())
        return lines

    def _note(self, node: Any, steps: Steps) -> None:
        for step, child in enumerate(node) if isinstance(node, list) else ():
            self._note(child, (*steps, step))
        for key, place in node.places.items() if isinstance(node, Section) else ():
            self.keys.setdefault(place.row or 0, []).append((*steps, key))
            self._note(node[key], (*steps, key))

    def numbered(self, node: Any, steps: Steps = ()) -> Any:
        """Return the values as if each mapping and each key stood on a line of its own."""
        if isinstance(node, list):
            return [self.numbered(item, (*steps, index)) for index, item in enumerate(node)]
        if not isinstance(node, dict):
            return node
        section = Section(self._next(steps))
        for key, value in node.items():
            section.places[key] = self._next((*steps, key))
            section[key] = self.numbered(value, (*steps, key))
        return section

    def _next(self, steps: Steps) -> Place:
        self.keys[line := len(self.keys) + 1] = [steps]
        return Place(self.file, line)

    def read(self, message: str) -> Iterator[Found]:
        """Yield each fault of a refusal. One that names no line is at the top of the file."""
        place = rf"{re.escape(self.file)}(?:, line (\d+))?"
        for line in message.splitlines():
            found = re.match(rf"{place}: (.*)", line)
            cause = re.sub(rf"one at {place}", "other one", found[2]) if found else line
            keys = self.keys.get(int(found[1] or 0), []) if found else []
            # Several keys may share a line. The message usually names the one that it is about.
            said = [
                steps
                for steps in keys
                if steps and re.search(rf"\b{re.escape(str(steps[-1]))}\b", cause)
            ]
            yield Found((said[-1:] or keys or [()])[0], _without_key(cause) if keys else cause)


def _without_key(cause: str) -> str:
    if not (found := _KEY_PATH.match(cause)):
        return cause
    return "the list is empty." if "missing" in found[0] else cause[found.end() :]


def faults_in(subject: Subject) -> list[Found]:
    """Return what `check` would refuse before it reads a log, without stopping at the first."""
    lines, found = Lines(subject.file.name), list[Found]()
    document = lines.numbered(subject.values)
    document.pop("responses", None)  # the form does not show them

    def read_table(path: str | RecordsFile, model: type[Model]) -> list[Section]:
        try:
            rows = subject.tables.read(path, model)
            for row in rows:
                validate(model, row, read_table)
        except InputError as error:
            raise ValueError(str(error)) from None  # so that it stands at the field for the file
        return rows

    @contextmanager
    def noting(*steps: str | int) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            found.extend(lines.read(str(error)))
        except ValidationError as error:
            found.extend(
                Found((*steps, *steps_to(each)), cause_of(each)) for each in error.errors()
            )

    project = None
    with noting():
        project = Project.model_validate(document, context=read_table)
    if found:  # Some faults end a validation at once, so its parts are also tried by themselves.
        others = copy(document)
        for index, stream in enumerate(_listed(others.pop("streams", None))):
            with noting("streams", index):
                Stream.model_validate(stream, context=read_table)
        with noting():
            Project.model_validate(others, context=read_table)
    if pack := subject.methodology:
        with noting("methodology", "inputs"):
            given = document["methodology"].get("inputs") or {}
            inputs_model(pack.text.inputs).model_validate(given, context=read_table)
    for use in unknown_instruments(subject.top):
        found.append(Found(use.steps, f"There is no instrument '{use.text}'. Choose another."))
    if project and not found:
        with noting():
            standard = open_standard(project.standard, project.place_of("standard"), subject.inputs)
            methodology_of(Job(project, standard, subject.inputs, read_table, lambda _: None))
    if not (subject.top / "streams" or subject.top / "charcoal"):
        found.append(Found((), "Add a stream."))
    return list(dict.fromkeys(found))


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def in_form_words(cause: str, labels: Mapping[str, str]) -> str:
    """Return a message with fields' labels for keys, and without advice on how to write YAML."""
    for pattern, words in _REWORDED.items():
        if found := re.fullmatch(pattern, cause, re.S):
            cause = found.expand(words)
            break
    first, *others = re.split(r"(?<=\.) (?=[A-Z])", cause)
    cause = " ".join([first, *(other for other in others if not _SHOWS_YAML.search(other))])
    for key, label in labels.items():
        cause = cause[:1] + cause[1:].replace(f"'{key}'", f"“{label}”")
    starts_with_word = re.match(r"[a-z]+ ", cause)  # and not with a file's name or a unit
    return cause[0].upper() + cause[1:] if starts_with_word else cause
