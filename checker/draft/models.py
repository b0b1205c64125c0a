"""What a survey of the logs worked out, and the choices that complete it."""

from datetime import date
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from checker.result.evidence import FileReading


class _Plain(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Heading(_Plain):
    """A column of the logs or, in a long layout, a tag."""

    name: str
    unit: str | None = None  # as the file states it, whether or not ghgcheck knows it
    example: str | None = None
    typical: float | None = None  # the median, for a column of numbers
    switch: bool = False  # holds only 0 and 1, or words such as ON and OFF
    rising: bool = False  # climbs as a counter does


class Guess(_Plain):
    column: str
    unit: str | None = None
    why: str
    totaliser: bool = False  # of a flow
    gauge: bool | None = None  # of a pressure
    above: float | None = None  # of a status


class Draft(_Plain):
    """None, or an empty collection, is something that could not be worked out."""

    files: list[str]  # relative to the project file
    layout: str = ""
    sheet: str | None = None
    long: dict[Literal["tag", "value"], str] | None = None
    headings: list[Heading] = Field(default_factory=list)  # without the time columns
    time: list[str] = Field(default_factory=list)
    marks: Literal["start", "end"] | None = None  # where the logger's make tells
    interval: str | None = None  # such as "15 min"
    start: date | None = None
    end: date | None = None
    flow: Guess | None = None
    temperature: Guess | None = None
    pressure: Guess | None = None
    ambient: Guess | None = None
    fractions: dict[str, Guess] = Field(default_factory=dict)  # by the gas's formula
    status: Guess | None = None
    readings: list[FileReading] = Field(default_factory=list)
    notes: list[str] = Field(default_factory=list)  # what the user should know or settle


class Choice(_Plain):
    """The column of one role. An empty `column` says that the logs have none."""

    column: str | None = None
    unit: str | None = None


class Answers(_Plain):
    """Each overrides or completes a guess. Values are as the project file writes them.

    They are not judged here: `check` does that, and names the line.
    """

    name: str | None = None
    scale: str | None = None
    standard: str | None = None
    start: date | None = None
    end: date | None = None
    timezone: str | None = None
    interval: str | None = None
    time: list[str] | None = None
    time_format: str | None = None
    marks: str | None = None
    source: str | None = None
    gas: str | None = None
    gwp: float | None = None
    purpose: str | None = None
    option: str | None = None
    basis: str | None = None
    flow: Choice | None = None  # an amount such as Nm3 makes it a totaliser
    reference_temperature: str | None = None  # of a flow in Sm3/h
    temperature: Choice | None = None
    pressure: Choice | None = None
    gauge: bool | None = None
    ambient: str | None = None  # such as "1004 mbar"
    fractions: dict[str, Choice] = Field(default_factory=dict)
    status: Choice | None = None  # of a flare
    status_above: float | None = None
    efficiency: str | None = None  # such as "90 %"
    claimed_mass: str | None = None  # such as "1843.2 t"
