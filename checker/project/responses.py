"""The project's replies to findings, and the verifier's assessments of them."""

from typing import Self

from pydantic import Field, model_validator

from checker.errors import Place
from checker.process_tuning import new_list
from checker.project.dates import Day
from checker.project.document import MAX_BYTES, Section, parse_document
from checker.project.inputs import Inputs
from checker.project.model import Model, OneOrMore, fault


class Response(Model):
    id: str  # of a finding, or of one of its episodes
    reply: str | None = None
    documents: OneOrMore[str] = Field(default_factory=new_list)  # those that came with the reply
    assessment: str | None = None
    closed_by: str | None = None
    closed_on: Day | None = None
    reason: str | None = None
    seen: str | None = None  # the code that the report gave for what the verifier looked at
    raised: str | None = None  # the finding as an earlier check worded it, to show once it is gone

    @property
    def says_something(self) -> bool:
        """Whether it is more than a record that the finding was raised."""
        return any(self.model_dump(exclude={"id", "raised"}).values())

    @model_validator(mode="after")
    def _closure_says_who_and_why(self) -> Self:
        if self.closed_by and not self.reason:
            raise fault("reason", f"{self.id} is closed, so say why.")
        if (self.reason or self.closed_on) and not self.closed_by:
            raise fault("closed_by", f"say who closed {self.id}. If it is open, use 'assessment'.")
        return self


def is_yaml(path: object) -> bool:
    return isinstance(path, str) and path.lower().endswith((".yaml", ".yml"))


def read_responses(path: str, place: Place, inputs: Inputs) -> list[Section]:
    """A YAML file whose keys are the findings' ids."""
    file = inputs.find(path, place)
    document = parse_document(inputs.read(file, MAX_BYTES), inputs.name(file))
    sections = []
    for name, entry in document.items():
        section = Section(document.places[name])
        if entry is not None and not isinstance(entry, Section):
            raise section.place.refuse(
                f"under {name}, expected keys such as 'reply:' and 'assessment:'."
            )
        section.update(entry or {}, id=name)
        section.places = entry.places if entry else {}
        sections.append(section)
    return sections
