"""The `methodology` block, which says what is built on the mass flow."""

from typing import Annotated, Literal

from pydantic import Field

from checker.project.logs import Gas
from checker.project.model import Model, Word


class Methodology(Model):
    name: str | None = None
    gwp: dict[Gas, Annotated[float, Field(gt=0)]] = Field(default_factory=dict)
    nitrogen_balance: Word[Literal["allowed", "forbidden"]] = "allowed"
