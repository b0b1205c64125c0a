"""The figures and registers of a charcoal project."""

from pydantic import Field

from checker.result.base import Part
from checker.result.streams import Claim


class CharcoalResult(Part):
    baseline_t: float | None
    project_t: float | None
    reductions_t: float | None
    claim: Claim = Field(default_factory=Claim)
