"""Gather the findings of one cause into one, put them in order, and number them for the reader."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from checker.engine.consequences import find_leaders
from checker.engine.findings import stable_id
from checker.engine.phrases import join_words
from checker.engine.placeholders import placeholders_in
from checker.engine.summary import Occurrence, Summary
from checker.engine.wording import sentences_of
from checker.result.findings import SEVERITIES, NumberedFinding

NO_INSTRUMENT = "no instrument named"  # starts the subject of a reading that names none


def cause_id(severity: str, cause: str) -> str:
    """The id of a numbered finding whose rules name this cause."""
    return stable_id(severity, "cause", cause)


def rule_id(severity: str, rule: str, unknown: bool, variant: str | None) -> str:
    """The id of a numbered finding that gathers one rule's subjects and streams."""
    return stable_id(severity, "rule", rule, variant or "", unknown)


def joined_id(name: str) -> str:
    """The id of a numbered finding that others have joined. Its first group keeps its own."""
    return stable_id(name.partition("-")[0], "joined", name)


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
    followers: dict[str, list[Occurrence]] = defaultdict(list)
    for name, leader in find_leaders(by_cause).items():
        followers[leader] += by_cause.pop(name)
    summaries = {name: Summary(own + followers[name]) for name, own in by_cause.items()}

    def rank(name: str) -> tuple[float, ...]:
        return SEVERITIES.index(by_cause[name][0].words.severity), *_weight(summaries[name])

    counts: Counter[str] = Counter()
    numbered = {}
    for name in sorted(summaries, key=rank):
        severity = by_cause[name][0].words.severity
        counts[severity] += 1
        number = f"{severity} {counts[severity]}"
        own = Summary(by_cause[name])
        numbered[name] = _numbered(name, number, own, summaries[name], several_streams)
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


def _numbered(
    name: str, number: str, own: Summary, whole: Summary, several_streams: bool
) -> NumberedFinding:
    """`own` has the occurrences that make the finding, and `whole` also those that follow it."""
    occurrences = whole.occurrences
    first = occurrences[0]
    words, speaking = first.words, _spokesmen(own.occurrences)
    weightiest = sorted(own.occurrences, key=lambda found: _weight(Summary([found])))
    weightiest += occurrences[len(weightiest) :]
    groups = list(dict.fromkeys(found.group for found in weightiest))
    unknown, alone = first.episodes[0].unknown, len(own.occurrences) == 1
    headline, message = speaking.headline(words.headline), speaking.text(words.message)
    if words.improvised:
        # The message's first sentence became the headline, and neither has the numbers.
        place = _place(speaking.occurrences, headline, several_streams)
        headline += f" ({place})" if place else ""
        numbers = first.wording.observed_in_sentences(first.observed, unknown) if alone else ""
        message = " ".join(filter(None, [*sentences_of(message)[1:], numbers]))
    # What follows from a finding may state its effect again, and must not double it.
    moving = whole if own.total("effect_t") is None else own
    return NumberedFinding(
        number=number,
        id=groups[0] if len(groups) == 1 else joined_id(name) if name in groups else name,
        severity=words.severity,
        headline=headline,
        message=message,
        action=_action(occurrences),
        clause="; ".join(dict.fromkeys(found.words.clause for found in own.occurrences)),
        details=_details(weightiest, own, headline, several_streams) if occurrences[1:] else [],
        groups=groups,
        rules=list(dict.fromkeys(found.rule for found in occurrences)),
        streams=list(dict.fromkeys(found.stream for found in occurrences if found.stream)),
        subjects=list(dict.fromkeys(found.subject for found in occurrences if found.subject)),
        episodes=len(whole.episodes),
        start=own.start,
        end=own.end,
        when=own.occasions,
        observed=first.wording.observed(first.observed, unknown) if alone else None,
        limit=first.wording.limit(first.observed) if alone else None,
        effect_t=moving.total("effect_t"),
        affected_t=whole.total("affected_t"),
        effect_tco2e=moving.total("effect_tco2e"),
        affected_tco2e=whole.total("affected_tco2e"),
    )


def _action(occurrences: Sequence[Occurrence]) -> str:
    """Everything that the occurrences ask for, with no sentence said twice."""
    asking: dict[str, list[Occurrence]] = defaultdict(list)
    for found in occurrences:
        asking[found.words.action].append(found)
    actions = (Summary(alike).text(action) for action, alike in asking.items())
    return " ".join(dict.fromkeys(s for action in actions for s in sentences_of(action) if s))


def _details(
    occurrences: Sequence[Occurrence], own: Summary, headline: str, several_streams: bool
) -> list[str]:
    """A line for each part of a finding that has several, but for what the headline states.

    Parts that differ only in their subject or stream share a line.
    """
    alike: dict[tuple[str, ...], list[Occurrence]] = defaultdict(list)
    for found in occurrences:
        summary, words = Summary([found]), found.words
        values = [summary.headline(f"{{{name}}}") for name in _amounts_in(found)]
        unknown = found.episodes[0].unknown
        numbers = found.wording.observed_in_sentences(found.observed, unknown)
        numbers = numbers if words.improvised else ""
        alike[words.headline, numbers, summary.when if values else "", *values].append(found)
    lines, clauses = [], {found.words.clause for found in own.occurrences}
    for (_, numbers, _, *values), parts in alike.items():
        # Each part has the same values, which a sum over the parts would not keep.
        summary, clause = Summary(parts), parts[0].words.clause
        sentence = summary.headline(_with_values(parts[0], values))
        place, when = _place(parts, sentence, several_streams), summary.occasions
        # The place and the numbers of a finding's only occurrence add nothing to its message.
        is_only = len(parts) == len(own.occurrences) == 1 and parts[0] is own.occurrences[0]
        if sentence == headline and (is_only or not (place or numbers)):
            continue
        is_new = when != own.occasions and summary.when not in sentence
        aside = "; ".join(filter(None, [place, when * is_new, clause * (clause not in clauses)]))
        lines.append(f"{sentence}{f' ({aside})' if aside else ''}. {numbers}".strip())
    return lines


def _names_in(found: Occurrence) -> list[str]:
    """The placeholders of a headline that say what it is about, such as an instrument's id."""
    columns = found.wording.columns
    return [
        name
        for name in placeholders_in(found.words.headline)
        if name == "subject" or (name in columns and columns[name].kind == "text")
    ]


def _amounts_in(found: Occurrence) -> list[str]:
    """The other placeholders, whose values cannot be listed together in one sentence."""
    listed = ["stream", *_names_in(found)]
    return [name for name in placeholders_in(found.words.headline) if name not in listed]


def _with_values(found: Occurrence, values: Sequence[str]) -> str:
    """The headline with the values of `_amounts_in` filled in."""
    template = found.words.headline
    for name, value in zip(_amounts_in(found), values, strict=True):
        template = template.replace(f"{{{name}}}", value)
    return template


def _place(occurrences: Sequence[Occurrence], sentence: str, several_streams: bool) -> str:
    """The subjects and streams that a sentence about these occurrences has not yet named."""
    said = sentence.casefold()
    subjects = [
        found.subject
        for found in occurrences
        if found.subject and not found.subject.startswith(NO_INSTRUMENT)
        if found.subject.casefold() not in said and set(_names_in(found)) <= {"stream"}
    ]
    streams = [o.stream for o in occurrences if o.stream and o.stream.casefold() not in said]
    return ", in ".join(filter(None, [join_words(subjects), join_words(streams) * several_streams]))
