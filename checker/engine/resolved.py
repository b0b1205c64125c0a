"""Recognise the id of a finding that the project has mended.

An id is a hash of what its finding is about, so it cannot be read backwards. Instead, the ids
that each rule could have given are worked out afresh.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from checker.engine.findings import stable_id
from checker.engine.judge import Judgement
from checker.engine.numbering import NO_INSTRUMENT, cause_id, joined_id, rule_id
from checker.engine.rule_text import RuleText, Variant


def resolved_ids(judgements: Sequence[Judgement]) -> dict[str, str]:
    """The title of the rule behind each id that is no longer raised, by that id in lower case.

    A failure that has merely become unknown, or whose rule was withdrawn, is not resolved.
    """
    occurrences = [found for judgement in judgements for found in judgement.occurrences]
    open_causes = {found.words.cause for found in occurrences}
    open_rules = {found.rule for found in occurrences}
    open_subjects: dict[tuple[str, str | None], set[str | None]] = defaultdict(set)
    for found in occurrences:
        open_subjects[found.rule, found.stream].add(found.subject)
    titles = {}
    for judgement in judgements:
        rules = [rule.text for rule in judgement.pack.rules if not rule.withdrawn]
        for rule in rules:
            ids = []
            for stream, by_table in judgement.subjects.items():
                still_open = open_subjects[rule.id, stream]
                # A subject may have gone or been renamed in the mending, but that shows nothing
                # while the rule still has a finding on the stream.
                known = by_table.get(rule.table, set()) if still_open else _all_subjects(by_table)
                met = known - still_open
                for subject in met | ({_before_naming(s) for s in met if s} - still_open):
                    ids.append(stable_id(rule.severity, rule.id, stream, subject, False))
                    ids.append(stable_id("CL", rule.id, stream, subject, True))
            if rule.id not in open_rules:
                for variant in [None, *(variant.id for variant in rule.variants)]:
                    ids.append(rule_id(rule.severity, rule.id, False, variant))
                    ids.append(rule_id("CL", rule.id, True, variant))
                ids += [cause_id(*cause) for cause in _causes(rule) if cause[1] not in open_causes]
            titles.update({name.casefold(): rule.title for name in (*ids, *map(joined_id, ids))})
    return titles


def _all_subjects(by_table: dict[str, set[str]]) -> set[str | None]:
    """Every subject of a stream, and the two parts of one such as "FT-101 (flow)"."""
    subjects = {subject for known in by_table.values() for subject in known}
    parts = {part.strip() for subject in subjects for part in re.split(r"[()]", subject)}
    return {None, *subjects, *parts}


def _before_naming(subject: str) -> str:
    """The subject that "FT-101 (flow)" had before the project named the instrument."""
    return re.sub(r"^.*(?= \(\w+\)$)", NO_INSTRUMENT, subject)


def _causes(rule: RuleText) -> Iterator[tuple[str, str]]:
    """Each cause that the rule names, after the severity that it is raised with."""
    worded: list[RuleText | Variant] = [rule, *rule.variants]
    for words in worded:
        if words.cause:
            yield rule.severity, words.cause
        if words.unknown_cause:
            yield "CL", words.unknown_cause
