"""Answers for one stream in flat fields, which a program may post to /checks/{id}/form."""

import math
from collections.abc import Mapping
from datetime import date

from checker.draft import Answers, Choice, Draft
from checker.project.logs import AMOUNTS, RATES
from checker.units.table import find_unit, parse_unit

_OTHER_GASES = ("CO2", "O2")
_DIMENSIONS = {
    "flow": (*RATES, *AMOUNTS),
    "temperature": ("temperature",),
    "pressure": ("pressure",),
    **dict.fromkeys(("fraction", *_OTHER_GASES), ("ratio",)),
}
# What the logs cannot tell, or may not have told. None has a default: each moves the tonnes.
_REQUIRED = (
    *("name", "standard", "start", "end", "interval", "source", "gas", "purpose", "option"),
    *("flow", "fraction", "basis"),
)
_AS_TYPED = (
    *("name", "scale", "standard", "timezone", "interval", "time_format", "marks"),
    *("source", "gas", "purpose", "option", "basis"),
)


class Reading:
    """A form as it was sent. Only what the form itself can put right is judged here."""

    def __init__(self, draft: Draft, fields: Mapping[str, str]) -> None:
        self.faults: dict[str, str] = {}  # by field
        self._draft, self._fields = draft, fields
        for name in _REQUIRED:
            self._require(name)
        self.answers = self._answers()

    def _answers(self) -> Answers:
        gas, gauge = self._text("gas"), self._text("gauge") == "gauge"
        choices = {role: self._choice(role) for role in _DIMENSIONS}
        # The draft's own guesses are struck out first, so that none is used unseen.
        fractions = {name: Choice(column="") for name in self._draft.fractions}
        fractions |= {name: choices[name] for name in _OTHER_GASES} | {gas: choices["fraction"]}
        flow_unit = find_unit(self._text("flow_unit") or "?")
        if flow_unit and flow_unit.dimension.startswith("standard"):
            self._require("reference_temperature", f"A flow in {flow_unit.symbol} needs this.")
        if choices["pressure"].column:
            self._require("gauge")
            if gauge and not self._draft.ambient:
                self._require("ambient", "A gauge pressure needs this.")
        if self._text("status"):
            self._require("efficiency", "A flare needs this.")
        start, end = self._day("start"), self._day("end")
        if start and end and end < start:
            self.faults["end"] = "This is before the first day."
        return Answers.model_validate(
            {name: self._text(name) or None for name in _AS_TYPED}
            | {role: choices[role] for role in ("flow", "temperature", "pressure")}
            | {
                "start": start,
                "end": end,
                "gwp": self._number("gwp"),
                "fractions": fractions,
                "reference_temperature": self._amount("reference_temperature", "degC"),
                "gauge": gauge,
                "ambient": self._amount("ambient", "mbar"),
                "status": Choice(column=self._fields.get("status", "")),
                "status_above": self._number("status_above"),
                "efficiency": self._amount("efficiency", "%"),
                "claimed_mass": self._amount("claimed_mass", "t"),
            }
        )

    def _text(self, name: str) -> str:
        return self._fields.get(name, "").strip()

    def _require(self, name: str, fault: str = "This needs an answer.") -> None:
        if not self._text(name):
            self.faults[name] = fault

    def _choice(self, role: str) -> Choice:
        column, field = self._fields.get(role, ""), f"{role}_unit"
        if column:
            self._require(field, "This needs a unit.")
        if column and self._text(field):
            try:
                parse_unit(self._text(field), _DIMENSIONS[role])
            except ValueError as error:
                self.faults[field] = str(error)
        return Choice(column=column, unit=self._text(field) or None)

    def _day(self, name: str) -> date | None:
        try:
            return date.fromisoformat(self._text(name))
        except ValueError:
            self.faults.setdefault(name, "Write a date such as 2025-01-31.")
            return None

    def _number(self, name: str) -> float | None:
        if not (text := self._text(name)):
            return None
        try:
            if math.isfinite(number := float(text)):
                return number
        except ValueError:
            pass
        self.faults[name] = "Write a number, with a point for decimals and no commas."
        return None

    def _amount(self, name: str, unit: str) -> str | None:
        number = self._number(name)
        return None if number is None else f"{number:.15g} {unit}"
