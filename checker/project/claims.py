"""What a project claims for a stream: totals, a column of F, or a table by month or year."""

from contextlib import suppress
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from checker.project.dates import parse_moment
from checker.project.logs import LogColumn
from checker.project.model import Model, fault
from checker.project.period import End, Span, Start
from checker.project.quantities import Emissions, Of, Quantity
from checker.project.records import Records
from checker.units.table import Unit

FIGURES = ("mass", "creditable", "destroyed")


def _first_of_month(text: str) -> str:
    """Read `2025-01`, `Jan 2025` or any day of the month, and return its first day."""
    for spelling in (f"{text}-01", f"1 {text}", text):
        with suppress(ValueError):
            return str(parse_moment(spelling).date().replace(day=1))
    raise ValueError(f"'{text}' is not a month. Write it as 2025-01 or Jan 2025.")


Month = Annotated[
    str,
    BeforeValidator(_first_of_month),
    WithJsonSchema({"type": "string", "description": "Such as 2025-01"}),
]


class Totals(Model):
    mass: Emissions | None = None
    creditable: Emissions | None = None
    destroyed: Emissions | None = None

    @property
    def figures(self) -> dict[str, Quantity]:
        """The figures that are given, by name."""
        stated: dict[str, Any] = {name: getattr(self, name) for name in FIGURES}
        return {name: quantity for name, quantity in stated.items() if quantity}


class ClaimedPart(Totals):
    """The claim for a part of the period: from `start` to `end`, or a `month`, or a `year`."""

    start: Start | None = None
    end: End | None = None
    month: Month | None = None
    year: Annotated[int, Field(gt=1900, lt=2200)] | None = None

    @property
    def span(self) -> Span:
        if self.start and self.end:
            return Span(self.start, self.end)
        if self.month:
            first = datetime.combine(date.fromisoformat(self.month), time())
            return Span(first, (first + timedelta(days=31)).replace(day=1))
        year = self.year or 0
        return Span(datetime(year, 1, 1), datetime(year + 1, 1, 1))

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if bool(self.start) != bool(self.end) or not (self.start or self.month or self.year):
            raise fault("start", "give 'start' and 'end', or a 'month', or a 'year'.")
        if self.span.days <= 0:
            raise fault("end", "this part ends before it starts.")
        if not self.figures:
            raise fault("mass", "give this part's 'mass', 'creditable' or 'destroyed'.")
        return self


class ClaimedFlow(LogColumn):
    unit: Annotated[Unit, Of("mass flow")]


class Claimed(Totals):
    flow: ClaimedFlow | None = None
    parts: Records[ClaimedPart] = Field(default_factory=list)

    @model_validator(mode="after")
    def _parts_follow_each_other(self) -> Self:
        for earlier, later in pairwise(self.parts):
            start, end = later.span.start, earlier.span.end
            if start < end:
                raise later.place.refuse(
                    f"this part of the claim starts on {start:%Y-%m-%d %H:%M}, before the one "
                    f"above it has ended ({end:%Y-%m-%d %H:%M}). List the parts in order, and "
                    "let no two overlap."
                )
        return self
