"""The flares, engines and other devices that destroy a stream's gas."""

from typing import Annotated

from pydantic import Field

from checker.project.logs import Column, Status
from checker.project.model import Model, OneOrMore, Word
from checker.project.quantities import Of, Quantity, Share
from checker.units.table import Unit


class Output(Column):
    unit: Annotated[Unit, Of("power")]
    conversion: Annotated[Quantity, Of("ratio", above=0, most=1)]


class Device(Model):
    id: str
    kind: Word[str]
    efficiency: Share
    capacity: Annotated[Quantity, Of("normal volume flow", least=0)] | None = None
    closes_when_off: bool | None = None
    operating: OneOrMore[Status] = Field(default_factory=list)  # every condition must hold
    output: Output | None = None
