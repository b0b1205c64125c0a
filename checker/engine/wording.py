"""Say what was observed, and what the limit is, in the user's own units."""

import math
from datetime import date, datetime
from typing import Any

from checker.engine.pack import Pack, Rule
from checker.engine.tables import Facts
from checker.formulas.formula import Comparison
from checker.units.table import BASE_UNITS, Unit, base_unit, parse_unit


def show_number(number: float, digits: int = 6) -> str:
    if math.isinf(number):
        return "∞" if number > 0 else "-∞"
    text = f"{number:.{digits}g}"
    return f"{number:.0f}" if "e+" in text and abs(number) < 1e15 else text


class Wording:
    """Reads the observed columns and their limits off a rule's own `require`."""

    def __init__(self, pack: Pack, rule: Rule, facts: Facts) -> None:
        self.pack, self.rule, self.facts = pack, rule, facts
        columns = facts.table.by_name
        turned = (c if c.left in columns else c.mirrored() for c in rule.require.comparisons)
        self.comparisons = [comparison for comparison in turned if comparison.left in columns]
        compared = [comparison.left for comparison in self.comparisons]
        self.observed_columns = list(dict.fromkeys([*compared, *rule.text.show]))
        if not self.observed_columns:
            self.observed_columns = [name for name in rule.require.names if name in columns]
        limits = [c.right for c in self.comparisons if c.right in columns]
        self.quoted = list(dict.fromkeys([*self.observed_columns, *limits]))
        self.units = {name: self._unit(name) for name in self.quoted}

    def observed(self, episode: dict[str, Any]) -> str | None:
        values = {name: self._values(name, name, episode) for name in self.observed_columns}
        # Where something was recorded, the columns that are empty beside it say nothing.
        known = {name: text for name, text in values.items() if text}
        shown = known if known and not episode["unknown"] else values
        parts = [f"{_label(name)}: {text or 'not recorded'}" for name, text in shown.items()]
        return "; ".join(parts) or None

    def limit(self, episode: dict[str, Any]) -> str | None:
        parts = []
        for comparison in self.comparisons:
            if bound := self._bound(comparison, episode):
                relation = "against" if self.rule.require.negates else comparison.relation
                parts.append(f"{_label(comparison.left)} {relation} {bound}")
        return "; ".join(parts) or None

    def _bound(self, comparison: Comparison, episode: dict[str, Any]) -> str | None:
        left, right = comparison.left, comparison.right
        if right in self.facts.table.by_name:
            return self._values(right, left, episode)
        value = self.pack.value(right) if right in self.pack.text.parameters else float(right)
        return self._span(left, value, value)

    def _values(self, name: str, shown_as: str, episode: dict[str, Any]) -> str | None:
        if f"all {name}" in episode:
            words = episode[f"all {name}"]
            return " / ".join({True: "yes", False: "no"}.get(word, word) for word in words) or None
        low, high = episode[f"low {name}"], episode[f"high {name}"]
        return None if low is None else self._span(shown_as, low, high)

    def _span(self, name: str, low: Any, high: Any) -> str:
        unit = self.units[name]
        ends = dict.fromkeys(_show(value, unit) for value in (low, high))
        return f"{' to '.join(ends)} {unit.symbol if unit else ''}".strip()

    def _unit(self, name: str) -> Unit | None:
        """The user's unit for the column, else that of its limit, else the base unit."""
        if name in self.facts.units:
            return self.facts.units[name]
        kind = self.facts.table.by_name[name].kind
        for comparison in self.comparisons:
            parameter = self.pack.text.parameters.get(comparison.right)
            if comparison.left == name and parameter and parameter.value.dimension == kind:
                return parameter.value.unit
        if kind == "ratio":
            return parse_unit("%")
        return base_unit(kind) if kind in BASE_UNITS else None


def _label(name: str) -> str:
    return name.replace("_", " ")


def _show(value: Any, unit: Unit | None) -> str:
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, date):
        return value.isoformat()
    return show_number(round(unit.from_base(value), 10) if unit else value)
