"""The parts of a result that say which files were checked, by which packs, and how."""

from pydantic import Field

from checker.process_tuning import new_list
from checker.result.base import Part


class Fingerprint(Part):
    file: str
    sha256: str


class ParameterValue(Part):
    name: str
    value: str
    clause: str


class Standard(Part):
    id: str
    title: str
    built_in: bool
    packs: list[Fingerprint]  # this pack, then each that it extends
    parameters: list[ParameterValue]
    # What a user's pack does to the built-in one.
    changes: list[str] = Field(default_factory=new_list)


class SetAside(Part):
    reason: str
    rows: int
    first_row: int


class FileReading(Part):
    """How one file was read."""

    file: str
    stream: str | None = None
    layout: str = ""  # such as "text, separated by commas, decimal point"
    encoding: str | None = None
    header_row: int | None = None
    date_order: str | None = None
    rows_used: int = 0
    set_aside: list[SetAside] = Field(default_factory=new_list)
    notes: list[str] = Field(default_factory=new_list)
    named: bool = True  # False if only a pattern such as *.csv caught it
    passed_over: str | None = None  # why no row could be read from it, as a clause
