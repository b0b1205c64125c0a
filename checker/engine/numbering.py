"""Gather the findings of one cause into one, put them in order, and number them for the reader."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from checker.engine.findings import stable_id
from checker.engine.phrases import counted, join_words
from checker.engine.placeholders import placeholders_in
from checker.engine.summary import Occurrence, Summary
from checker.engine.wording import sentences_of
from checker.result.findings import SEVERITIES, NumberedFinding


def cause_id(severity: str, cause: str) -> str:
    """The id of a numbered finding whose rules name this cause."""
    return stable_id(severity, "cause", cause)


def rule_id(severity: str, rule: str, unknown: bool, variant: str | None) -> str:
    """The id of a numbered finding that gathers one rule's subjects and streams."""
    return stable_id(severity, "rule", rule, variant or "", unknown)


def number_findings(
    occurrences: Sequence[Occurrence], rule_order: Sequence[str], several_streams: bool
) -> dict[str, NumberedFinding]:
    """The numbered findings in order, by the id that each has when it gathers several groups."""
    by_group: dict[str, list[Occurrence]] = defaultdict(list)
    for found in occurrences:
        by_group[found.group].append(found)
    position = {rule: index for index, rule in enumerate(rule_order)}
    by_cause: dict[str, list[Occurrence]] = defaultdict(list)
    for group in sorted(by_group.values(), key=lambda group: position[group[0].rule]):
        group.sort(key=lambda found: _weight(Summary([found])))
        by_cause[_gathering_id(group[0])] += group
    summaries = {name: Summary(gathered) for name, gathered in by_cause.items()}

    def rank(name: str) -> tuple[float, ...]:
        return SEVERITIES.index(by_cause[name][0].words.severity), *_weight(summaries[name])

    counts: Counter[str] = Counter()
    numbered = {}
    for name in sorted(summaries, key=rank):
        severity = by_cause[name][0].words.severity
        counts[severity] += 1
        number = f"{severity} {counts[severity]}"
        numbered[name] = _numbered(name, number, summaries[name], several_streams)
    return numbered


def headline_of(occurrences: Sequence[Occurrence]) -> str:
    """The first occurrence's headline, with the values of all that share its words."""
    return _spokesmen(occurrences).headline(occurrences[0].words.headline)


def _gathering_id(found: Occurrence) -> str:
    """Which numbered finding a group joins.

    Without a named cause, a rule's subjects and streams are gathered where one sentence can speak
    for them all. Those that have values or an effect of their own stay apart.
    """
    words, wording = found.words, found.wording
    if words.cause:
        return cause_id(words.severity, words.cause)
    has_values = any(map(wording.is_column, placeholders_in(words.headline + words.message)))
    if has_values or any(episode.effect_t for episode in found.episodes):
        return found.group
    return rule_id(words.severity, found.rule, found.episodes[0].unknown, words.variant)


def _weight(summary: Summary) -> tuple[float, float, float]:
    """Sorts the largest effect first, then the most tonnes affected, then the longest time."""
    effect = summary.total("effect_tco2e") or summary.total("effect_t") or 0
    affected = summary.total("affected_tco2e") or summary.total("affected_t") or 0
    return -abs(effect), -abs(affected), -summary.hours


def _spokesmen(occurrences: Sequence[Occurrence]) -> Summary:
    """Those of the occurrences that the first one's headline describes."""
    headline = occurrences[0].words.headline
    return Summary([found for found in occurrences if found.words.headline == headline])


def _numbered(name: str, number: str, whole: Summary, several_streams: bool) -> NumberedFinding:
    occurrences = whole.occurrences
    first = occurrences[0]
    words, speaking = first.words, _spokesmen(occurrences)
    weightiest = sorted(occurrences, key=lambda found: _weight(Summary([found])))
    groups = list(dict.fromkeys(found.group for found in weightiest))
    unknown, alone = first.episodes[0].unknown, len(occurrences) == 1
    headline, message = speaking.headline(words.headline), speaking.text(words.message)
    if words.improvised:
        # The message's first sentence became the headline, and neither has the numbers.
        place = _place(speaking.occurrences, headline, several_streams)
        headline += f" ({place})" if place else ""
        numbers = first.wording.observed_in_sentences(first.observed, unknown) if alone else ""
        message = " ".join(filter(None, [*sentences_of(message)[1:], numbers]))
    actions = dict.fromkeys(found.words.action for found in occurrences)
    return NumberedFinding(
        number=number,
        id=name if groups[1:] else groups[0],
        severity=words.severity,
        headline=headline,
        message=message,
        action=" ".join(
            Summary([found for found in occurrences if found.words.action == action]).text(action)
            for action in actions
        ),
        clause="; ".join(dict.fromkeys(found.words.clause for found in occurrences)),
        details=[] if alone else _details(weightiest, headline, several_streams),
        groups=groups,
        rules=list(dict.fromkeys(found.rule for found in occurrences)),
        streams=list(dict.fromkeys(found.stream for found in occurrences if found.stream)),
        subjects=list(dict.fromkeys(found.subject for found in occurrences if found.subject)),
        episodes=len(whole.episodes),
        start=whole.start,
        end=whole.end,
        when=whole.when,
        observed=first.wording.observed(first.observed, unknown) if alone else None,
        limit=first.wording.limit(first.observed) if alone else None,
        effect_t=whole.total("effect_t"),
        affected_t=whole.total("affected_t"),
        effect_tco2e=whole.total("effect_tco2e"),
        affected_tco2e=whole.total("affected_tco2e"),
    )


def _details(occurrences: Sequence[Occurrence], headline: str, several_streams: bool) -> list[str]:
    """A line for each part of a finding that has several, but for one that the headline states.

    Parts that differ only in their subject or stream share a line.
    """
    alike: dict[tuple[str, ...], list[Occurrence]] = defaultdict(list)
    for found in occurrences:
        summary, words = Summary([found]), found.words
        own = [n for n in placeholders_in(words.headline) if n not in ("subject", "stream")]
        values = [summary.headline(f"{{{name}}}") for name in own]
        unknown = found.episodes[0].unknown
        numbers = found.wording.observed_in_sentences(found.observed, unknown)
        alike[words.headline, numbers if words.improvised else "", summary.when, *values].append(
            found
        )
    lines, whole_span = [], Summary(occurrences).when
    for (template, numbers, when, *values), parts in alike.items():
        # Each part has the same values, which a sum over the parts would not keep.
        sentence = Summary(parts).headline(_with_values(template, values))
        times = max(len(found.episodes) for found in parts)
        place = _place(parts, sentence, several_streams)
        if sentence == headline and not place and not numbers and when == whole_span:
            continue
        is_new = when != whole_span and when not in sentence
        notes = [place, when * is_new, counted(times, "time") * (times > 1)]
        aside = "; ".join(filter(None, notes))
        lines.append(f"{sentence}{f' ({aside})' if aside else ''}. {numbers}".strip())
    return lines


def _with_values(template: str, values: Sequence[str]) -> str:
    """The template with every placeholder filled but `{subject}` and `{stream}`."""
    names = [name for name in placeholders_in(template) if name not in ("subject", "stream")]
    for name, value in zip(names, values, strict=True):
        template = template.replace(f"{{{name}}}", value)
    return template


def _place(occurrences: Sequence[Occurrence], sentence: str, several_streams: bool) -> str:
    """The subjects and streams that a sentence about these occurrences has not yet named."""
    said = sentence.casefold()
    subjects = [o.subject for o in occurrences if o.subject and o.subject.casefold() not in said]
    streams = [o.stream for o in occurrences if o.stream and o.stream.casefold() not in said]
    return ", in ".join(filter(None, [join_words(subjects), join_words(streams) * several_streams]))
