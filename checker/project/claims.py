"""What a project claims for a stream: totals, a column of F, or a table by month or year."""

from contextlib import suppress
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from checker.project.dates import Moment, parse_moment
from checker.project.logs import Column
from checker.project.model import Model, fault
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

    start: Moment | None = None
    end: Moment | None = None
    month: Month | None = None
    year: Annotated[int, Field(gt=1900, lt=2200)] | None = None

    @property
    def span(self) -> tuple[datetime, datetime]:
        """When the part starts and ends. An `end` at 00:00 or 23:59 means that whole day."""
        if self.start and self.end:
            if (self.end.hour, self.end.minute) in ((0, 0), (23, 59)):
                midnight = datetime.combine(self.end.date(), time(), self.end.tzinfo)
                return self.start, midnight + timedelta(days=1)
            return self.start, self.end
        if self.month:
            first = datetime.combine(date.fromisoformat(self.month), time())
            return first, (first + timedelta(days=31)).replace(day=1)
        year = self.year or 0
        return datetime(year, 1, 1), datetime(year + 1, 1, 1)

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if bool(self.start) != bool(self.end) or not (self.start or self.month or self.year):
            raise fault("start", "give 'start' and 'end', or a 'month', or a 'year'.")
        if _on_the_clock(self.span[1]) <= _on_the_clock(self.span[0]):
            raise fault("end", "this part ends before it starts.")
        if not self.figures:
            raise fault("mass", "give this part's 'mass', 'creditable' or 'destroyed'.")
        return self


class ClaimedFlow(Column):
    unit: Annotated[Unit, Of("mass flow")]


class Claimed(Totals):
    flow: ClaimedFlow | None = None
    parts: Records[ClaimedPart] = Field(default_factory=list)

    @model_validator(mode="after")
    def _parts_follow_each_other(self) -> Self:
        for earlier, later in pairwise(self.parts):
            start, end = _on_the_clock(later.span[0]), _on_the_clock(earlier.span[1])
            if start < end:
                raise later.place.refuse(
                    f"this part of the claim starts on {start:%Y-%m-%d %H:%M}, before the one "
                    f"above it has ended ({end:%Y-%m-%d %H:%M}). List the parts in order, and "
                    "let no two overlap."
                )
        return self


def _on_the_clock(moment: datetime) -> datetime:
    return moment.replace(tzinfo=None)
