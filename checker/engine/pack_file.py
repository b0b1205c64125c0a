"""One rule pack, as its YAML file is written."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.engine.equation_text import (
    FigureText,
    InputText,
    MistakeText,
    Name,
    StepText,
    SumText,
    TotalsText,
)
from checker.engine.rule_text import Prose, RuleText
from checker.process_tuning import new_list
from checker.project.model import Model, OneOrMore, refuse_repeats
from checker.project.quantities import AnyQuantity, Share


class Parameter(Model):
    """A limit or a constant, with the clause that sets it."""

    value: AnyQuantity
    source: str
    about: Prose | None = None
    uncertainty: Share | None = None


class Definition(Model):
    """The formula for a column of a table: one that the calculation asks for, or a new one."""

    table: str
    value: str
    source: str


class VerifierClause(Model):
    """A requirement that no data can settle, which the report lists for the verifier.

    It is listed if `when` holds for any row of `table`, and always if it has no table.
    """

    id: str
    source: str
    text: Prose
    table: str | None = None
    when: str | None = None


class Interpretation(VerifierClause):
    """How the pack reads a point that the standard leaves open. It is listed in the same way."""

    kind: Literal["reading", "misprint", "notice"] = "reading"


class Clause(Model):
    """A line of the map from the standard's text to this pack."""

    clause: str
    about: str
    by: OneOrMore[str] = Field(default_factory=new_list)  # ids of rules and of verifier clauses
    note: str | None = None  # for a clause that is calculated, or asks for nothing


class PackFile(Model):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    id: str
    title: str
    extends: str | None = None
    calculation: str | None = None
    parameters: dict[Name, Parameter] = Field(default_factory=dict)
    definitions: dict[Name, Definition] = Field(default_factory=dict)
    inputs: dict[Name, InputText] = Field(default_factory=dict)
    sums: dict[Name, SumText] = Field(default_factory=dict)
    figures: dict[Name, FigureText] = Field(default_factory=dict)
    totals: TotalsText | None = None
    bridge: list[StepText] = Field(default_factory=new_list)
    mistakes: dict[str, MistakeText] = Field(default_factory=dict)
    rules: list[RuleText] = Field(default_factory=new_list)
    withdraw: dict[str, str] = Field(default_factory=dict)  # inherited id -> why
    cite: dict[str, str] = Field(default_factory=dict)  # inherited id or name -> its clause here
    verifier: list[VerifierClause] = Field(default_factory=new_list)
    interpretations: list[Interpretation] = Field(default_factory=new_list)
    clauses: list[Clause] = Field(default_factory=new_list)

    @model_validator(mode="after")
    def _ids_are_unique(self) -> Self:
        refuse_repeats("rules", (rule.id for rule in self.rules))
        refuse_repeats("verifier", (clause.id for clause in self.verifier))
        refuse_repeats("interpretations", (entry.id for entry in self.interpretations))
        return self
