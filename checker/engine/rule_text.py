"""One rule of a pack, as its YAML is written."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from checker.project.model import Model, OneOrMore
from checker.result.findings import Severity

Prose = Annotated[str, AfterValidator(lambda text: " ".join(text.split()))]


class RuleText(Model):
    id: str
    title: Prose
    source: Prose
    table: str
    when: str | None = None
    require: str
    severity: Annotated[Severity, BeforeValidator(lambda word: str(word).upper())]
    message: Prose
    action: Prose | None = None
    if_unknown: Prose | None = None  # what to ask for when the evidence does not settle it
    decides: str | None = None
    effect: str | None = None  # the column with the tonnes that a failure moved
    show: OneOrMore[str] = Field(default_factory=list)  # more columns to quote as observed
