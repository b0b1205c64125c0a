"""Choose a rule's words for an episode, and quote its values in the user's own units."""

import math
import re
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from functools import cache
from typing import Any

from checker.engine.pack import PARAMETER_MARK, Pack, Rule
from checker.engine.phrases import (
    counted,
    join_words,
    show_amount,
    show_date,
    show_days,
    show_duration,
    tonnage_digits,
)
from checker.engine.placeholders import FINDING_PLACEHOLDERS, WORDED_KEYS, placeholders_in
from checker.engine.tables import Facts
from checker.formulas.formula import Comparison
from checker.frozen import Frozen
from checker.result.findings import Severity
from checker.units.table import Unit, base_unit, parse_unit

Values = Mapping[str, Sequence[Any]]  # as `Episode.observed` has them

_UNITLESS_KINDS = ("text", "flag", "count", "date", "time", "metered")
_DEFAULT_ACTIONS = {
    "CAR": "Correct this, and submit the evidence again.",
    "CL": "Explain this, with evidence.",
    "FAR": "Mend this before the next monitoring period.",
    "NOTE": "",
}


def show_number(number: float, digits: int = 6) -> str:
    """A number as a worked line or a table of observations gives it, with no separators."""
    if math.isinf(number):
        return "∞" if number > 0 else "-∞"
    text = f"{number:.{digits}g}"
    return f"{number:.0f}" if "e+" in text and abs(number) < 1e15 else text


class Words(Frozen):
    """The words that fit one episode, before their placeholders are filled."""

    severity: Severity
    headline: str
    message: str
    action: str
    clause: str
    cause: str | None
    follows: tuple[str, ...]  # the rules whose finding this one may be a detail of
    variant: str | None  # the id of the variant that gave the headline, or else the message
    improvised: bool  # the pack gives no headline, so the numbers must be added for the reader


class Wording:
    """Words the findings that one rule raises on one table of facts."""

    def __init__(self, pack: Pack, rule: Rule, facts: Facts) -> None:
        self.pack, self.rule, self.facts = pack, rule, facts
        self.columns = columns = pack.tables[facts.table.name].by_name
        turned = (c if c.left in columns else c.mirrored() for c in rule.require.comparisons)
        self.comparisons = [comparison for comparison in turned if comparison.left in columns]
        compared = [comparison.left for comparison in self.comparisons]
        self.observed_columns = list(dict.fromkeys([*compared, *rule.text.show]))
        if not self.observed_columns:
            self.observed_columns = [name for name in rule.require.names if name in columns]
        limits = [c.right for c in self.comparisons if c.right in columns]
        self.quoted = list(dict.fromkeys([*self.observed_columns, *limits]))
        texts = [getattr(w, key) for w in (rule.text, *rule.text.variants) for key in WORDED_KEYS]
        placeholders = dict.fromkeys(name for text in texts for name in placeholders_in(text))
        self.named = [name for name in placeholders if self.is_column(name)]
        self.units = {name: self._unit(name) for name in [*self.quoted, *self.named]}
        # Thousands of episodes often have the same values, and each text is written only once.
        self._exact = cache(self._write_exactly)
        self._chosen: dict[tuple[bool, str], Words] = {}

    def is_column(self, placeholder: str) -> bool:
        hidden = placeholder + PARAMETER_MARK in self.rule.names
        return (
            placeholder in self.columns and placeholder not in FINDING_PLACEHOLDERS and not hidden
        )

    def words(self, unknown: bool, variants: str) -> Words:
        """The words for an episode. `variants` says which of the rule's variants fit it."""
        if (unknown, variants) not in self._chosen:
            self._chosen[unknown, variants] = self._choose(unknown, variants)
        return self._chosen[unknown, variants]

    def _choose(self, unknown: bool, variants: str) -> Words:
        rule = self.rule.text
        fitting = [v for v, fits in zip(rule.variants, variants, strict=True) if fits == "1"]

        def first(key: str) -> str:
            return next(filter(None, (getattr(words, key) for words in (*fitting, rule))), "")

        keys = ["unknown_headline"] if unknown else ["headline", "message"]
        variant = next((v.id for key in keys for v in fitting if getattr(v, key)), None)
        headline = first(keys[0])
        improvised = not headline
        if unknown:
            message = first("unknown_message")
            action = first("if_unknown") or "Supply the missing evidence."
            headline = headline or f"The evidence does not show that {_lowered(rule.title)}"
        else:
            message, action = first("message"), first("action") or _DEFAULT_ACTIONS[rule.severity]
            headline = headline or sentences_of(message)[0]
        return Words(
            severity="CL" if unknown else rule.severity,
            headline=headline.removesuffix("."),
            message=message,
            action=action,
            clause=first("source"),
            cause=first("unknown_cause" if unknown else "cause") or None,
            follows=() if unknown else tuple(first("follows")),
            variant=variant,
            improvised=improvised,
        )

    # Stored closures hold a hash of the text that `observed` gives, so its form must not change.
    def observed(self, values: Values, unknown: bool) -> str | None:
        """What the compared columns held, such as "temperature: 104.5 to 122 °F"."""
        texts = {name: self._exact(name, tuple(values[name])) for name in self.observed_columns}
        # Where something was recorded, the columns that are empty beside it say nothing.
        known = {name: text for name, text in texts.items() if text}
        shown = known if known and not unknown else texts
        parts = [f"{_label(name)}: {text or 'not recorded'}" for name, text in shown.items()]
        return "; ".join(parts) or None

    def limit(self, values: Values) -> str | None:
        """What they were held against, such as "temperature at most 104 °F"."""
        parts = []
        for comparison in self.comparisons:
            if bound := self._exact(comparison.left, tuple(self._bound(comparison, values))):
                parts.append(f"{_label(comparison.left)} {self._relation(comparison)} {bound}")
        return "; ".join(parts) or None

    def observed_in_sentences(self, values: Values, unknown: bool) -> str:
        """The observed values and their limits in whole sentences, for a rule with no headline."""
        sentences = []
        missing = [_label(name) for name in self.observed_columns if not values[name]]
        if unknown and missing:
            sentences.append(f"Nothing is recorded for {join_words(map(repr, missing))}.")
        for name in self.observed_columns:
            if not values[name] or self.columns[name].kind == "flag":
                continue
            limits = [
                f"{self._relation(comparison)} {self.phrase(name, bound)}"
                for comparison in self.comparisons
                if comparison.left == name and (bound := self._bound(comparison, values))
            ]
            asked = "," if self.rule.require.negates else ", and should be"
            limit = f"{asked} {join_words(limits)}" if limits else ""
            # A name such as "claimed" or "times_usual" will not do as a noun.
            noun = name if re.fullmatch("[a-z]+(?<!ed)", name) else f"value of '{_label(name)}'"
            sentences.append(f"The {noun} was {self.phrase(name, values[name])}{limit}.")
        return " ".join(sentences)

    def phrase(self, name: str, values: Sequence[Any]) -> str:
        """The values of a column for a sentence, rounded as a person would round them."""
        kind = self.columns[name].kind
        if not values:
            return "not recorded"
        if kind in ("text", "flag"):
            words = list(map(_word, values))
            # Texts that are lists themselves may share some of their items.
            return join_words(", ".join(words).split(", ") if words[1:] else words)
        low, high = min(values), max(values)
        if kind in ("date", "time"):
            return show_date(low) if low == high else show_days(low, high)
        limits = [
            value for c in self.comparisons if c.left == name for value in self._bound(c, None)
        ]
        return self._amounts(kind, self.units[name], name in self.facts.units, low, high, limits)

    def parameter(self, name: str) -> str:
        """A parameter for a sentence, in the user's unit if it is compared with their readings."""
        quantity = self.pack.quantity(name)
        unit = quantity.unit
        if quantity.dimension == "duration":
            nouns = {"h": "hour", "min": "minute", "s": "second"}
            return counted(quantity.number, nouns.get(unit.symbol, unit.symbol))
        for comparison in (*self.comparisons, *self.rule.when.comparisons):
            own = self.facts.units.get(comparison.left)
            if comparison.right == name and own and own.dimension == quantity.dimension:
                return f"{show_amount(round(own.from_base(quantity.value), 10))} {own.symbol}"
        if quantity.dimension == "calendar span":
            return str(quantity)
        return f"{show_amount(quantity.number, 10)} {unit.symbol}".strip()

    def _amounts(
        self,
        kind: str,
        unit: Unit | None,
        logged: bool,
        low: float,
        high: float,
        limits: list[float],
    ) -> str:
        def in_unit(value: float) -> float:
            return round(unit.from_base(value), 10) if unit else value

        def shown(value: float) -> str:
            number, digits = in_unit(value), 4
            if kind in ("mass", "emissions"):
                digits = tonnage_digits(number)
            elif not logged:
                digits = 2 if kind == "ratio" and abs(number) < 10 else 3
            # Rounding must not put a value on its limit, or on the other side of it.
            while digits < 10 and any(
                (number - limit) * (float(show_amount(number, digits).replace(",", "")) - limit)
                <= 0
                for limit in map(in_unit, limits)
                if math.isfinite(number) and number != limit
            ):
                digits += 1
            return show_amount(number, digits)

        if kind == "duration" and not any(map(math.isinf, (low, high))):
            ends = [show_duration(hours) for hours in (low, high)]
            if not any(show_duration(x) in ends and x not in (low, high) for x in limits):
                return " to ".join(dict.fromkeys(ends))
        symbol = unit.symbol if unit else ""
        if symbol == "t" and self.facts.substance:
            symbol = f"t {self.facts.substance}"
        return f"{' to '.join(dict.fromkeys(map(shown, (low, high))))} {symbol}".strip()

    def _relation(self, comparison: Comparison) -> str:
        return "against" if self.rule.require.negates else comparison.relation

    def _bound(self, comparison: Comparison, values: Values | None) -> Sequence[Any]:
        """The values on the other side of a comparison. Without `values`, a column has none."""
        right = comparison.right
        if right in self.columns:
            return values[right] if values else []
        is_parameter = right.removesuffix(PARAMETER_MARK) in self.pack.text.parameters
        return [self.pack.value(right) if is_parameter else float(right)]

    def _write_exactly(self, name: str, values: tuple[Any, ...]) -> str | None:
        """Values to six digits, in the unit of the named column."""
        if not values or isinstance(values[0], str | bool):
            return " / ".join(map(_word, values)) or None
        unit = self.units[name]
        ends = dict.fromkeys(_show_exactly(value, unit) for value in (min(values), max(values)))
        return f"{' to '.join(ends)} {unit.symbol if unit else ''}".strip()

    def _unit(self, name: str) -> Unit | None:
        """The user's unit for the column, else that of its limit, else the base unit."""
        if name in self.facts.units:
            return self.facts.units[name]
        kind = self.columns[name].kind
        for comparison in self.comparisons:
            parameter = self.pack.text.parameters.get(comparison.right)
            if comparison.left == name and parameter and parameter.value.dimension == kind:
                return parameter.value.unit
        if kind == "ratio":
            return parse_unit("%")
        return None if kind in _UNITLESS_KINDS else base_unit(kind)


def sentences_of(text: str) -> list[str]:
    """The text split after each full stop that a capital or a placeholder follows."""
    return re.split(r"(?<=[.?!])\s+(?=[A-Z{])", text)


def _lowered(title: str) -> str:
    """A title as the end of a sentence. A first word such as GWP keeps its capitals."""
    return title[:1].lower() + title[1:] if re.match(r"[A-Z][a-z]*\b(?!-\d)", title) else title


def _label(name: str) -> str:
    return name.replace("_", " ")


def _word(value: str | bool) -> str:
    return value if isinstance(value, str) else "yes" if value else "no"


def _show_exactly(value: Any, unit: Unit | None) -> str:
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, date):
        return value.isoformat()
    return show_number(round(unit.from_base(value), 10) if unit else value)
