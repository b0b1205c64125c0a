"""The project file as a whole."""

import zoneinfo
from pathlib import Path
from typing import TYPE_CHECKING, Self

from pydantic import Field, field_validator, model_validator

from checker.errors import suggest
from checker.process_tuning import new_list
from checker.project.about import About
from checker.project.document import read_document
from checker.project.inputs import Inputs
from checker.project.instruments import Instrument, RegisterEntry, with_register
from checker.project.methodology import Methodology
from checker.project.model import Model, refuse_repeats, validate
from checker.project.on_use import loaded_on_use
from checker.project.period import Period
from checker.project.records import Records, TableReader
from checker.project.responses import Response, is_yaml, read_responses
from checker.project.streams import Stream

if TYPE_CHECKING:
    from checker.project.charcoal import Charcoal
else:  # It has a third of all the models, and a project of gas streams needs none of them.
    Charcoal = loaded_on_use("checker.project.charcoal:Charcoal")

FORMAT = 1


class Project(Model):
    format: int = FORMAT
    project: About
    standard: str
    period: Period
    timezone: str | None = None
    methodology: Methodology = Field(default_factory=Methodology)
    streams: list[Stream] = Field(default_factory=new_list)
    charcoal: Charcoal | None = None
    instruments: list[Instrument] = Field(default_factory=new_list)
    calibrations: Records[RegisterEntry] = Field(default_factory=new_list)  # of any instrument
    unread_logs: list[str] = Field(default_factory=new_list)  # sent with it, but named by no stream
    responses: Records[Response] = Field(default_factory=new_list)

    @field_validator("format")
    @classmethod
    def _known_format(cls, number: int) -> int:
        if number != FORMAT:
            raise ValueError(f"this ghgcheck reads format {FORMAT}, not {number}. Upgrade it.")
        return number

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str) -> str:
        try:
            zoneinfo.ZoneInfo(name)
        except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
            zones = ["Asia/Bangkok", *sorted(zoneinfo.available_timezones())]
            hint = suggest(name, zones)
            hint = hint if hint.startswith("Did") else "Use a name such as Asia/Bangkok."
            raise ValueError(f"'{name}' is not a known time zone. {hint}") from None
        return name

    @model_validator(mode="after")
    def _ids_are_unique(self) -> Self:
        refuse_repeats("streams", (stream.id for stream in self.streams))
        refuse_repeats("instruments", (instrument.id for instrument in self.instruments))
        refuse_repeats("responses", (response.id.upper() for response in self.responses))
        return self

    @model_validator(mode="after")
    def _instruments_take_the_register(self) -> Self:
        self.instruments[:] = with_register(self.instruments, self.calibrations)
        return self

    @model_validator(mode="after")
    def _gwp_covers_the_period(self) -> Self:
        year = self.period.start.year
        for gas in self.methodology.gwp:
            if self.methodology.gwp_in(gas, year) is None:
                raise self.methodology.place_of("gwp").refuse(
                    f"gwp: {gas} has no value for {year}, when the period starts. Each value "
                    "holds from its year on, so add one for that year or an earlier one."
                )
        return self

    @model_validator(mode="after")
    def _collectors_exist(self) -> Self:
        for stream in self.streams:
            others = [o.id for o in self.streams if o is not stream and o.gas == stream.gas]
            if stream.collected_by is not None and stream.collected_by not in others:
                raise stream.place_of("collected_by").refuse(
                    f"collected_by: '{stream.collected_by}' is not another stream of {stream.gas}. "
                    + (suggest(stream.collected_by, others) if others else "There is none.")
                )
        return self


def load_project(path: Path, inputs: Inputs, read_table: TableReader) -> Project:
    """Read and validate a project file, with the tables and the responses that it names."""
    document = read_document(path, inputs)
    if is_yaml(responses := document.get("responses")):
        sections = read_responses(str(responses), document.places["responses"], inputs)
        document["responses"] = sections
    return validate(Project, document, read_table)
