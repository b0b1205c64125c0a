"""One rule pack, as its YAML file is written."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.engine.rule_text import Prose, RuleText
from checker.project.model import Model, OneOrMore, refuse_repeats
from checker.project.quantities import AnyQuantity, Share

Name = Annotated[str, Field(pattern=r"^[A-Za-z_][A-Za-z0-9_]*$")]
# YAML's block styles leave line breaks in a sentence.


class Parameter(Model):
    value: AnyQuantity
    source: str
    uncertainty: Share | None = None


class Definition(Model):
    """The expression for a column that the calculation leaves to the pack."""

    table: str
    value: str
    source: str


class VerifierClause(Model):
    id: str
    source: str
    text: Prose


class Interpretation(VerifierClause):
    """Reported if `when` holds for any row of `table`, and always if it has no table."""

    kind: Literal["reading", "misprint", "notice"] = "reading"
    table: str | None = None
    when: str | None = None


class Clause(Model):
    """A line of the map from the standard's text to this pack."""

    clause: str
    about: str
    by: OneOrMore[str] = Field(default_factory=list)  # ids of rules and of verifier clauses
    note: str | None = None  # for a clause that is calculated, or asks for nothing


class PackFile(Model):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    id: str
    title: str
    extends: str | None = None
    calculation: str | None = None
    parameters: dict[Name, Parameter] = Field(default_factory=dict)
    definitions: dict[Name, Definition] = Field(default_factory=dict)
    rules: list[RuleText] = Field(default_factory=list)
    withdraw: dict[str, str] = Field(default_factory=dict)  # inherited id -> why
    cite: dict[str, str] = Field(default_factory=dict)  # inherited id or name -> its clause here
    verifier: list[VerifierClause] = Field(default_factory=list)
    interpretations: list[Interpretation] = Field(default_factory=list)
    clauses: list[Clause] = Field(default_factory=list)

    @model_validator(mode="after")
    def _ids_are_unique(self) -> Self:
        refuse_repeats("rules", (rule.id for rule in self.rules))
        refuse_repeats("verifier", (clause.id for clause in self.verifier))
        refuse_repeats("interpretations", (entry.id for entry in self.interpretations))
        return self
