"""What a project claims for a stream: totals, a column of F, or a table by month or year."""

import re
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, ValidatorFunctionWrapHandler, field_validator, model_validator

from checker.process_tuning import new_list
from checker.project.dates import parse_moment
from checker.project.logs import LogColumn
from checker.project.model import Model, fault
from checker.project.period import End, Span, Start
from checker.project.quantities import Emissions, Of, Quantity
from checker.project.records import Records
from checker.units.table import Unit

FIGURES = ("mass", "creditable", "destroyed")


def _first_of_month(month: str, year: int | None) -> datetime:
    """Return the start of a month. `year` completes one that is only a name or a number.

    >>> {str(_first_of_month(text, 2025)) for text in ("2025-03", "03/2025", "Mar-25", "March")}
    {'2025-03-01 00:00:00'}
    """
    words = re.findall(r"[^\W_]+", month)
    if len(words) == 1 and year:
        words.append(str(year))
    if len(words) == 2:
        name, number = reversed(words) if re.fullmatch(r"\d{4}", words[0]) else words
        if name.isalpha() and len(number) == 2:  # Excel shows March 2025 as Mar-25
            number = f"20{number}"
        if len(number) != 4:
            raise ValueError("it has no year")
        month = f"1 {name} {number}" if name.isalpha() else f"{number}-{name:0>2}-01"
    day = parse_moment(month)
    return datetime(day.year, day.month, 1)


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

    other_headings: ClassVar = {"from": "start", "to": "end", "vintage": "year"}

    start: Start | None = None
    end: End | None = None
    month: str | None = None
    year: Annotated[int, Field(gt=1900, lt=2200)] | None = None

    @property
    def span(self) -> Span:
        if self.start and self.end:
            return Span(self.start, self.end)
        if self.month:
            first = _first_of_month(self.month, self.year)
            return Span(first, (first + timedelta(days=31)).replace(day=1))
        year = self.year or 0
        return Span(datetime(year, 1, 1), datetime(year + 1, 1, 1))

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if bool(self.start) != bool(self.end) or not (self.start or self.month or self.year):
            raise fault("start", "give 'start' and 'end', or a 'month', or a 'year'.")
        try:
            span = self.span
            month = self.month and _first_of_month(self.month, self.year or span.start.year)
        except ValueError:
            words = f"'{self.month}' is not a month of a year. Write it as 2025-01 or Jan 2025."
            raise fault("month", words) from None
        if span.days <= 0:
            raise fault("end", "this part ends before it starts.")
        if self.year and self.year != span.start.year:
            raise fault("year", f"this part starts in {span.start.year}, and not in {self.year}.")
        if month and (month.year, month.month) != (span.start.year, span.start.month):
            raise fault("month", f"this part starts on {span.start:%Y-%m-%d}, in another month.")
        if not self.figures:
            raise fault("mass", "give this part's 'mass', 'creditable' or 'destroyed'.")
        return self


class ClaimedFlow(LogColumn):
    unit: Annotated[Unit, Of("mass flow")]


class Claimed(Totals):
    flow: ClaimedFlow | None = None
    parts: Records[ClaimedPart] = Field(default_factory=new_list)

    @field_validator("parts", mode="wrap")
    @classmethod
    def _table_has_rows(cls, given: Any, read: ValidatorFunctionWrapHandler) -> Any:
        parts = read(given)
        if given and not parts:  # the claim would go unjudged, and the verdict would not show it
            raise ValueError("this table has no rows. Leave 'parts' out if there is no claim.")
        return parts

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
