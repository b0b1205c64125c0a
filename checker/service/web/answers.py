"""The short form's fields: filled in from a survey, and read back as answers."""

import math
from collections.abc import Mapping
from datetime import date

from checker.draft import Answers, Choice, Draft, Guess
from checker.project.logs import AMOUNTS, RATES
from checker.units.table import find_unit, parse_unit

USUAL_STANDARD = "cdm-tool08-v03"
OTHER_GASES = ("CO2", "O2")
_DIMENSIONS = {
    "flow": (*RATES, *AMOUNTS),
    "temperature": ("temperature",),
    "pressure": ("pressure",),
    **dict.fromkeys(("fraction", *OTHER_GASES), ("ratio",)),
}
_USUAL_UNITS = {
    "flow": {
        "m3/h": "m3/h, at actual conditions",
        "Nm3/h": "Nm3/h, at 0 °C",
        "Sm3/h": "Sm3/h, at another temperature",
        "acfm": "acfm, at actual conditions",
        "scfm": "scfm, at 60 °F",
        "kg/h": "kg/h",
        "t/h": "t/h",
        "m3": "m3, on a counter",
        "Nm3": "Nm3, on a counter",
        "kg": "kg, on a counter",
    },
    "temperature": {"degC": "°C", "degF": "°F", "K": "K"},
    "pressure": {unit: unit for unit in ("mbar", "kPa", "Pa", "bar", "psi", "inH2O", "mmH2O")},
    **{
        role: {"%": "% by volume", "ppm": "ppm by volume", "fraction": "A fraction, from 0 to 1"}
        for role in ("fraction", *OTHER_GASES)
    },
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


def guesses(draft: Draft) -> dict[str, Guess]:
    """By the form's name for each role."""
    roles = {
        "flow": draft.flow,
        "temperature": draft.temperature,
        "pressure": draft.pressure,
        "fraction": draft.fractions.get(_gas(draft)),
        "status": draft.status,
        **{gas: draft.fractions.get(gas) for gas in OTHER_GASES if gas != _gas(draft)},
    }
    return {role: guess for role, guess in roles.items() if guess}


def _gas(draft: Draft) -> str:
    return next((gas for gas in ("CH4", "N2O", "CO2") if gas in draft.fractions), "CH4")


def units(draft: Draft) -> dict[str, dict[str, str]]:
    """For each role, its usual units and any other that the logs state, with their labels."""
    stated = [guess.unit for guess in guesses(draft).values()] + [h.unit for h in draft.headings]
    offered = {role: dict(usual) for role, usual in _USUAL_UNITS.items()}
    for spelling in filter(None, stated):
        for role, dimensions in _DIMENSIONS.items():
            if (unit := find_unit(spelling)) and unit.dimension in dimensions:
                offered[role].setdefault(spelling, spelling)
    return offered


def prefilled(draft: Draft) -> dict[str, str]:
    gauge = draft.pressure and draft.pressure.gauge
    values: dict[str, object] = {
        "standard": USUAL_STANDARD,
        "start": draft.start,
        "end": draft.end,
        "interval": draft.interval,
        "marks": draft.marks or "start",
        "gas": _gas(draft),
        "gauge": None if gauge is None else "gauge" if gauge else "absolute",
        "status_above": draft.status and draft.status.above,
    }
    for role, guess in guesses(draft).items():
        values |= {role: guess.column, f"{role}_unit": guess.unit}
    return {name: str(value) for name, value in values.items() if value is not None}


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
        fractions |= {name: choices[name] for name in OTHER_GASES} | {gas: choices["fraction"]}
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
