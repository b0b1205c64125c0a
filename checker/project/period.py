"""The monitoring period."""

from typing import Self

from pydantic import model_validator

from checker.project.dates import Day
from checker.project.model import Model, fault


class Period(Model):
    start: Day
    end: Day

    @property
    def days(self) -> int:
        return (self.end - self.start).days + 1

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.end < self.start:
            raise fault("end", f"{self.end} is before the start, {self.start}.")
        if not 1900 < self.start.year <= self.end.year < 2200:
            raise fault("start", f"{self.start} to {self.end} is not a plausible period.")
        return self
