"""The form as it is shown: the pages draw these parts, and the API returns them."""

import re
from collections.abc import Iterator
from typing import Literal

from pydantic import BaseModel, Field

PLAIN_NUMBER = re.compile(r"[-+]?[\d.,' ]*\d([eE][-+]?\d+)?")


class Choice(BaseModel):
    value: str
    label: str


class Button(BaseModel):
    name: str = Field(description="Send it as a change's `name` to press the button.")
    label: str


class Preview(BaseModel):
    """What a chosen column holds."""

    text: str
    outline: list[float] = Field(default_factory=list, description="Means of its first values.")


class Part(BaseModel):
    """A field, or something that holds fields."""

    kind: Literal[
        "step", "section", "list", "item", "fold", "either", "note", "table", "upload",
        "text", "choice", "ticks", "lines", "code",
    ]  # fmt: skip
    name: str = Field(description="Its place in the project file, such as /streams/0/gas.")
    label: str = ""
    hint: str = ""
    summary: str = Field(default="", description="What a fold holds, to show while it is shut.")
    value: str | list[str] = ""
    choices: list[Choice] = Field(default_factory=list)
    unit: str = Field(default="", description="The unit that is added to a plain number.")
    example: str = ""
    need: Literal["required", "advised", "optional"] = Field(
        default="optional", description="Without an advised value, the check runs and asks for it."
    )
    guess: str = Field(
        default="", description="Why the value was guessed, until someone changes it."
    )
    preview: Preview | None = None
    faults: list[str] = Field(default_factory=list)
    warning: str = ""
    rows: list[list[str]] = Field(default_factory=list, description="A table's, headings first.")
    buttons: list[Button] = Field(default_factory=list)
    parts: list["Part"] = Field(default_factory=list)

    @property
    def is_field(self) -> bool:
        return self.kind in ("text", "choice", "ticks", "lines", "code")

    @property
    def is_unanswered(self) -> bool:
        return self.need == "required" and not self.value

    @property
    def shown_value(self) -> str:
        """The value in the words that the page has for it."""
        labels = {choice.value: choice.label for choice in self.choices}
        values = [self.value] if isinstance(self.value, str) else self.value
        return ", ".join(labels.get(value, value) for value in values)

    @property
    def is_plain_number(self) -> bool:
        """Whether the value has no unit of its own, so that `unit` applies."""
        return not self.value or bool(PLAIN_NUMBER.fullmatch(str(self.value)))

    @property
    def is_awaited(self) -> bool:
        return self.need != "optional" and not self.value

    @property
    def as_sentence(self) -> str:
        return f"{self.label}: {self.shown_value} {self.unit * self.is_plain_number}".strip()

    def walk(self, above: tuple["Part", ...] = ()) -> Iterator[tuple["Part", ...]]:
        """Yield the trail to this part, and to each within it."""
        yield (*above, self)
        for part in self.parts:
            yield from part.walk((*above, self))

    @property
    def within(self) -> list["Part"]:
        return [trail[-1] for trail in self.walk()]


class Fault(BaseModel):
    step: str
    name: str = Field(description="The name of the part beside which it stands.")
    where: str = Field(description="The labels that lead to that part.")
    message: str


class Step(BaseModel):
    id: str
    page: Part


class Form(BaseModel):
    """The whole form of one project."""

    name: str = Field(default="", description="The project's.")
    edition: int = Field(description="It rises whenever a change moves other fields' places.")
    revision: str = Field(description="It differs after any change to the project file.")
    steps: list[Step]
    faults: list[Fault] = Field(
        default_factory=list, description="All that must be corrected before a check."
    )
    refusal: list[Fault] = Field(
        default_factory=list, description="Why this check was refused, if it was."
    )
    unused_files: list[str] = Field(default_factory=list, description="Tables that nothing reads.")
    unused_flows: list[str] = Field(
        default_factory=list, description="Columns that could be flows, in no stream."
    )
    changed: bool = Field(description="Whether there are changes that no check has had.")
    tried: bool = Field(description="Whether a check has been asked for.")
    undo: Button | None


class Change(BaseModel):
    name: str = Field(description="The name of a field or of a button.")
    value: str | list[str] = Field(default="", description="An empty value clears the field.")


class Changes(BaseModel):
    changes: list[Change] = Field(description="They are made in this order.")
    edition: int | None = Field(default=None, description="If given, any other edition is refused.")
    revision: str | None = Field(
        default=None, description="If given, the same for replacing the text."
    )
