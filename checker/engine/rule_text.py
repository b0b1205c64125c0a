"""One rule of a pack, as its YAML is written."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from checker.process_tuning import new_list
from checker.project.model import Model, OneOrMore, refuse_repeats
from checker.result.findings import Severity

Prose = Annotated[str, AfterValidator(lambda text: " ".join(text.split()))]


def _flattened(items: Any) -> Any:
    """Open the lists within a list, so that rules can share variants through a YAML anchor."""
    if not isinstance(items, list):
        return items
    return [
        inner
        for item in items
        for inner in (_flattened(item) if isinstance(item, list) else [item])
    ]


class Variant(Model):
    """Other words for the rows of which `when` is true.

    Each key is taken from the first variant that fits and has it, or else from the rule.
    """

    id: str
    when: str
    headline: Prose | None = None
    message: Prose | None = None
    action: Prose | None = None
    unknown_headline: Prose | None = None
    unknown_message: Prose | None = None
    if_unknown: Prose | None = None
    source: Prose | None = None
    cause: str | None = None
    unknown_cause: str | None = None
    follows: OneOrMore[str] = Field(default_factory=new_list)


class RuleText(Model):
    id: str
    title: Prose
    source: Prose
    table: str
    when: str | None = None
    require: str
    severity: Annotated[Severity, BeforeValidator(lambda word: str(word).upper())]
    headline: Prose | None = None  # one sentence that says what happened
    message: Prose
    action: Prose | None = None
    unknown_headline: Prose | None = None  # the headline when the evidence does not settle it
    unknown_message: Prose | None = None  # why that matters
    if_unknown: Prose | None = None  # what to ask for when the evidence does not settle it
    decides: str | None = None
    effect: str | None = None  # the column with the tonnes that a failure moved
    show: OneOrMore[str] = Field(default_factory=new_list)  # more columns to quote as observed
    variants: Annotated[list[Variant], BeforeValidator(_flattened)] = Field(
        default_factory=new_list
    )
    hard_to_believe: bool = False  # the readings are kept, and a report sums their tonnes
    cause: str | None = None  # failures that name the same cause make one numbered finding
    unknown_cause: str | None = None  # the same, for what the evidence does not settle
    # Where one of these rules fails at the same times, this one is a detail of that finding.
    follows: OneOrMore[str] = Field(default_factory=new_list)

    @model_validator(mode="after")
    def _variants_have_their_own_ids(self) -> Self:
        refuse_repeats("variants", (variant.id for variant in self.variants))
        return self
