"""The result of a check. It holds everything that any output shows."""

from typing import Any, Self

from pydantic import Field, model_validator

from checker.process_tuning import new_list
from checker.result.base import Part
from checker.result.charcoal import CharcoalResult
from checker.result.evidence import FileReading, Fingerprint, Standard
from checker.result.findings import (
    Finding,
    FindingGroup,
    NumberedFinding,
    Remark,
    RuleOutcome,
    Verdict,
)
from checker.result.project import ProjectSummary
from checker.result.reductions import Reductions
from checker.result.responses import ResponseRecord
from checker.result.sections import Section
from checker.result.stored import reductions_of_stored
from checker.result.streams import StreamResult


class Result(Part):
    """The outcome of one check. Its attributes are the fields of result.json."""

    format: int = 1
    verdict: Verdict
    version: str
    computed_with: dict[str, str] = Field(default_factory=dict)  # libraries, with their versions
    project: ProjectSummary
    standard: Standard
    # The packs that were judged beside the standard: a methodology, and the tool for flares.
    further_standards: list[Standard] = Field(default_factory=new_list)
    reductions: Reductions | None = None
    streams: list[StreamResult] = Field(default_factory=new_list)
    charcoal: CharcoalResult | None = None
    sections: list[Section] = Field(default_factory=new_list)  # the calculations' own chapters
    rules: list[RuleOutcome]
    findings: list[Finding]
    finding_groups: list[FindingGroup]
    numbered_findings: list[NumberedFinding] = Field(default_factory=new_list)
    responses: list[ResponseRecord] = Field(default_factory=new_list)
    remarks: list[Remark]
    inputs: list[Fingerprint]
    files: list[FileReading]

    @model_validator(mode="before")
    @classmethod
    def _give_stored_charcoal_its_reductions(cls, data: Any) -> Any:
        """A charcoal result of release 0.1 has its totals only under `charcoal`."""
        if not isinstance(data, dict) or data.get("reductions") or not data.get("charcoal"):
            return data
        charcoal = CharcoalResult.model_validate(data["charcoal"])
        project = ProjectSummary.model_validate(data.get("project"))
        standard = Standard.model_validate(data.get("standard"))
        return data | {"reductions": reductions_of_stored(charcoal, project, standard)}

    def to_json(self) -> str:
        return self.model_dump_json(indent=1)

    @classmethod
    def from_json(cls, text: str | bytes) -> Self:
        return cls.model_validate_json(text)
