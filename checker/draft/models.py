"""What a survey of the logs worked out, and the choices that complete it."""

from datetime import date
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from checker.process_tuning import new_list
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
    # If it holds only a few, the commonest first.
    states: list[str] = Field(default_factory=new_list)
    on_change: bool = False  # a switch that has a row only when it changes
    sampled: int = 0  # how many of its first numbers were read
    extremes: tuple[float, float] | None = None  # the lowest and the highest of those
    # Their means in equal runs, for a preview.
    outline: list[float] = Field(default_factory=new_list)


class LogTable(_Plain):
    """A table of readings, or a run of files that are laid out like it."""

    files: list[str]
    sheet: str | None = None
    time: list[str]
    long: dict[Literal["tag", "value"], str] | None = None
    headings: list[Heading]
    beside_tags: list[Heading] = Field(default_factory=new_list)  # a long table's other columns


class QualityGuess(_Plain):
    """A column in which the logger says whether its readings are good."""

    column: str
    good: list[str]  # empty if the column does not show which of its states are good
    states: list[str]


class Guess(_Plain):
    """The column that seems to hold one of a stream's readings."""

    column: str
    unit: str | None = None
    why: str
    totaliser: bool = False  # of a flow
    gauge: bool | None = None  # of a pressure
    above: float | None = None  # of a status
    hold: str | None = None  # of a status that is logged only when it changes
    quality: QualityGuess | None = None  # of this reading alone
    instrument: str | None = None  # its id in the calibration register


class DeviceGuess(_Plain):
    id: str
    kind: str
    operating: Guess | None = None
    output: Guess | None = None  # its power


class Draft(_Plain):
    """One stream. None, or an empty collection, is something that could not be worked out."""

    id: str = "main"
    files: list[str]  # relative to the project file
    idle_files: list[str] = Field(default_factory=new_list)  # those of them with no guessed column
    layout: str = ""
    sheet: str | list[str] | None = None
    long: dict[Literal["tag", "value"], str] | None = None
    headings: list[Heading] = Field(default_factory=new_list)  # without the time columns
    time: list[str] = Field(default_factory=new_list)
    marks: Literal["start", "end"] | None = None  # where the logger's make tells
    interval: str | None = None  # such as "15 min"
    start: date | None = None
    end: date | None = None
    flow: Guess | None = None
    temperature: Guess | None = None
    pressure: Guess | None = None
    ambient: Guess | None = None
    fractions: dict[str, Guess] = Field(default_factory=dict)  # by the gas's formula
    status: Guess | None = None  # of the first flare in `devices`
    devices: list[DeviceGuess] = Field(default_factory=new_list)
    quality: QualityGuess | None = None  # of whole rows
    collected_by: str | None = None  # the stream that seems to meter this one's gas too
    readings: list[FileReading] = Field(default_factory=new_list)
    notes: list[str] = Field(default_factory=new_list)  # what the user should know or settle

    @property
    def metered(self) -> dict[str, Guess]:
        """The guessed readings that an instrument measures, by role or by gas."""
        roles = {"flow": self.flow, "temperature": self.temperature, "pressure": self.pressure}
        return {role: guess for role, guess in (roles | self.fractions).items() if guess}


class InstrumentGuess(_Plain):
    id: str
    kind: str | None = None
    about: str = ""  # the register's other words on it, such as its place
    calibrations: int = 0


class Register(_Plain):
    """A table of calibrations: of all instruments if a column names them, or else of one."""

    file: str
    sheet: str | None = None
    shared: bool  # whether a column names each row's instrument
    fields: list[str]  # the keys for which it has a column
    columns: dict[str, str]  # by key, the headings that differ from the key's own name
    ignore: list[str]  # headings that look like a key, over cells that do not fit it
    headings: list[str] = Field(default_factory=new_list)  # all of them
    instruments: list[InstrumentGuess]
    fault: str | None = None  # why `check` would refuse it as it is drafted


class Site(_Plain):
    """Every stream and calibration register that was found among the files."""

    streams: list[Draft]
    logs: list[LogTable] = Field(default_factory=new_list)  # whether or not a stream uses them
    registers: list[Register] = Field(default_factory=new_list)
    unused_files: dict[str, str] = Field(default_factory=dict)  # a sentence on each that says why
    unused_flows: list[str] = Field(default_factory=new_list)  # headings that could also be a flow
    notes: list[str] = Field(default_factory=new_list)  # all that the user should know or settle

    @property
    def start(self) -> date | None:
        return min((stream.start for stream in self.streams if stream.start), default=None)

    @property
    def end(self) -> date | None:
        return max((stream.end for stream in self.streams if stream.end), default=None)


class Choice(_Plain):
    """The column of one role. An empty `column` says that the logs have none."""

    column: str | None = None
    unit: str | None = None


class Answers(_Plain):
    """Each overrides or completes a guess. Values are as the project file writes them.

    They are not judged here: `check` does that, and names the line. What they say of a stream
    is written for every stream.
    """

    name: str | None = None
    scale: str | None = None
    standard: str | None = None
    methodology: str | None = None  # a pack's id, or its path from the project file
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
