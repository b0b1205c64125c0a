"""Sum up one episode or many: their span, their tonnes, and the sentences that describe them."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from itertools import accumulate
from typing import Any

from checker.engine.episodes import Episode
from checker.engine.phrases import (
    join_words,
    show_amount,
    show_dates,
    show_duration,
    tonnage_digits,
)
from checker.engine.placeholders import FINDING_PLACEHOLDERS, split_at_placeholders
from checker.engine.wording import Values, Wording, Words, sentences_of


@dataclass(frozen=True, eq=False, slots=True)
class Occurrence:
    """The episodes of one rule, stream and subject that the same words describe."""

    group: str
    wording: Wording
    words: Words
    episodes: list[Episode]

    @property
    def stream(self) -> str | None:
        return self.wording.facts.stream

    @property
    def subject(self) -> str | None:
        return self.episodes[0].subject

    @property
    def rule(self) -> str:
        return self.wording.rule.text.id

    @property
    def observed(self) -> Values:
        """The values of the quoted columns over all these episodes."""
        return {
            name: _distinct(episode.observed[name] for episode in self.episodes)
            for name in self.wording.quoted
        }


class Summary:
    """What some occurrences come to, taken together."""

    def __init__(self, occurrences: Sequence[Occurrence]) -> None:
        self.occurrences = occurrences
        self.episodes = [episode for found in occurrences for episode in found.episodes]

    @property
    def start(self) -> datetime | None:
        return min((episode.start for episode in self.episodes if episode.start), default=None)

    @property
    def end(self) -> datetime | None:
        return max((episode.end for episode in self.episodes if episode.end), default=None)

    @property
    def when(self) -> str:
        """The dates in words, with the times if all the episodes have the same."""
        spans = {(episode.first_hour, episode.last_hour) for episode in self.episodes}
        last = self.end or max((e.start for e in self.episodes if e.start), default=None)
        return show_dates(self.start, last, with_times=len(spans) == 1)

    @property
    def occasions(self) -> str:
        """The same, but separate stretches are counted so that they do not read as one."""
        spans = sorted(
            (e.first_hour, e.last_hour or e.first_hour) for e in self.episodes if e.first_hour
        )
        ends = accumulate((last for _, last in spans), max)
        times = 1 + sum(first > end for (first, _), end in zip(spans[1:], ends, strict=False))
        if times == 1:
            return self.when
        often = "twice" if times == 2 else f"{times:,} times"
        first, _, last = self.when.partition(" to ")
        return f"{often} between {first} and {last}" if last else f"{often} on {first}"

    @property
    def hours(self) -> float:
        """The time that the episodes cover. An hour that two of them share counts once."""
        if len(self.episodes) == 1:
            return _hours(self.episodes[0]) or 0.0
        return _without_overlap(self.episodes, _hours) or 0.0

    @property
    def substances(self) -> list[str | None]:
        return list(dict.fromkeys(found.wording.facts.substance for found in self.occurrences))

    def total(self, field: str) -> float | None:
        """The sum of one of `Episode`'s fields of tonnes, counting no stretch of a stream twice.

        Effects on different subjects add up, as the corrections of two instruments do.
        """
        if len(self.episodes) == 1:
            amount: float | None = getattr(self.episodes[0], field)
            return amount
        if field.endswith("_t") and len(self.substances) > 1:
            return None  # tonnes of different substances have no sum
        apart: dict[Hashable, list[Occurrence]] = defaultdict(list)
        for found in self.occurrences:
            effect = (found.subject, found.wording.rule.text.effect)
            apart[found.stream, effect if field.startswith("effect") else None].append(found)
        totals = []
        for alike in apart.values():
            episodes = [episode for found in alike for episode in found.episodes]
            if len({found.group for found in alike}) == 1:
                totals += [getattr(episode, field) for episode in episodes]
            else:
                totals.append(_without_overlap(episodes, lambda episode: getattr(episode, field)))
        return sum_of_known(totals)

    def headline(self, template: str) -> str:
        """The headline with its placeholders filled."""
        return self._fill(template, "an unknown amount") or ""

    def text(self, template: str) -> str:
        """The text with its placeholders filled. A sentence about unknown tonnes is left out."""
        if "{" not in template:
            return template
        return " ".join(filter(None, (self._fill(s, None) for s in _sentences(template))))

    def _fill(self, template: str, if_unknown: str | None) -> str | None:
        pieces = list(split_at_placeholders(template))
        for index in range(1, len(pieces), 2):
            if (phrase := self._phrase(pieces[index]) or if_unknown) is None:
                return None
            pieces[index] = phrase
        text = re.sub(r"\bevery 1 (?=[a-z])", "every ", "".join(pieces))
        # A name such as "flow" that opens the sentence gets its capital. "ch4_pct" is left alone.
        opens_with_word = not pieces[0] and re.match(r"[a-z]+[ ,]", text)
        return text[0].upper() + text[1:] if opens_with_word else text

    def _phrase(self, name: str) -> str | None:
        """What a placeholder stands for, or None if that is not known."""
        wording = self.occurrences[0].wording
        if name in FINDING_PLACEHOLDERS:
            return self._about_finding(name)
        if len(self.episodes) == 1 and name in self.episodes[0].values:
            return wording.phrase(name, self.episodes[0].values[name])
        if wording.is_column(name):
            # Values are put into one range only where they are in one unit.
            by_unit: dict[Hashable, list[Occurrence]] = defaultdict(list)
            for found in self.occurrences:
                if name in found.wording.named:
                    by_unit[found.wording.units[name], found.wording.facts.substance].append(found)
            return join_words(
                alike[0].wording.phrase(
                    name, _distinct(e.values[name] for found in alike for e in found.episodes)
                )
                for alike in by_unit.values()
            )
        return wording.parameter(name) if name in wording.pack.text.parameters else f"{{{name}}}"

    def _about_finding(self, name: str) -> str | None:
        match name:
            case "subject":
                return join_words(o.subject or o.stream or "the project" for o in self.occurrences)
            case "stream":
                return join_words(found.stream or "the project" for found in self.occurrences)
            case "when":
                return self.when or "the monitoring period"
            case "duration":
                return show_duration(round(self.hours, 6)) if self.end else "the monitoring period"
            case "longest_stretch":
                longest = max(self.episodes, key=lambda episode: _hours(episode) or 0)
                hours = round(_hours(longest) or 0, 6)
                if not 0 < hours < round(self.hours, 6):
                    return None
                return f"{show_duration(hours)} ({show_dates(longest.start, longest.end)})"
            case "count":
                return f"{sum(episode.count for episode in self.episodes):,}"
        return self._tonnes("effect" if name == "effect" else "affected")

    def _tonnes(self, which: str) -> str | None:
        """The tonnes of each substance, with its name and with no sign."""
        phrases = []
        for substance in self.substances:
            alike = [o for o in self.occurrences if o.wording.facts.substance == substance]
            summary = self if len(alike) == len(self.occurrences) else Summary(alike)
            if (tonnes := summary.total(f"{which}_t")) is not None:
                wording = alike[0].wording
                name = wording.rule.text.effect if which == "effect" else "mass"
                column = wording.columns.get(name or "")
                unit = "tCO2e" if column and column.kind == "emissions" else f"t {substance or ''}"
                phrases.append(f"{show_amount(abs(tonnes), tonnage_digits(tonnes))} {unit}".strip())
        return join_words(phrases) or None


def sum_of_known(amounts: Iterable[float | None]) -> float | None:
    known = [amount for amount in amounts if amount is not None]
    return sum(known) if known else None


_sentences = cache(sentences_of)


def _distinct(lists: Iterable[Sequence[Any]]) -> list[Any]:
    return list(dict.fromkeys(value for values in lists for value in values))


def _hours(episode: Episode) -> float | None:
    if episode.first_hour is None or episode.last_hour is None:
        return None
    return episode.last_hour - episode.first_hour


def _without_overlap(
    episodes: Sequence[Episode], amount_of: Callable[[Episode], float | None]
) -> float | None:
    """The sum of the episodes' amounts, less the share of each that an earlier one covers.

    An episode with no span may cover everything, so it counts only if it is larger than the rest.
    """
    spans, candidates = [], []
    for episode in episodes:
        first, last, amount = episode.first_hour, episode.last_hour, amount_of(episode)
        if amount is not None and first is not None and last is not None and last > first:
            spans.append((first, last, amount))
        elif amount is not None:
            candidates.append(amount)
    total, covered_to = 0.0, float("-inf")
    for first, last, amount in sorted(spans, key=lambda span: (span[0], -span[1])):
        total += amount * max(0.0, last - max(first, covered_to)) / (last - first)
        covered_to = max(covered_to, last)
    return max([*candidates, total] if spans else candidates, key=abs, default=None)
