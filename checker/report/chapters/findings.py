"""The findings, each in the form that registries use, with room for the answers to it."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from checker.report import digest, formats
from checker.report.layout import Chapter, Field, FindingForm, Item, lead
from checker.result import Result
from checker.result.findings import Finding, NumberedFinding, Rows
from checker.result.responses import ResponseRecord
from checker.result.sections import Block, Heading, Paragraph

_MOST_OCCURRENCES = 4
_MOST_DETAILS = 12
_KINDS = (
    "A corrective action request (CAR) means that a requirement is not met. A clarification "
    "request (CL) means that the evidence does not show whether it is. A forward action request "
    "(FAR) was treated conservatively this time, and is to be put right for the next period. A "
    "note needs no answer. An effect is a change that has already been made to the recomputed "
    "figures. Tonnes in question have not been changed, but depend on the answer."
)
_NOT_CLOSED = {
    "lapsed": "The finding is no longer as the verifier saw it.",
    "unconfirmed": "The closure has no “seen” code, so it is not known what the verifier saw.",
}
# Responses to which this check has no finding, by state: a label, a heading and an introduction.
_WITHOUT_FINDING = {
    "resolved": (
        "Resolved",
        "Resolved findings",
        "An earlier check raised these. The data now meet the requirement.",
    ),
    "superseded": (
        "Not raised",
        "Findings that are no longer raised",
        "An earlier check raised these. This one does not, but nor does it show them put right.",
    ),
    "unmatched": (
        "Response",
        "Responses that match no finding",
        "This check raised no finding with these ids. They may be mistyped.",
    ),
}


def chapter(result: Result) -> Chapter:
    return Chapter("Findings", list(_blocks(result)))


def _blocks(result: Result) -> Iterator[Block | Item]:
    findings = digest.numbered(result)
    own = f"A clause that names no document is one of {result.standard.title}."
    yield lead(f"{_KINDS} {own}") if findings else Paragraph(text="There are no findings.")
    occurrences, responses = defaultdict(list), defaultdict(list)
    for occurrence in result.findings:
        occurrences[occurrence.group].append(occurrence)
    for response in result.responses:
        responses[response.group].append(response)
    for finding in findings:
        yield _form(
            result,
            finding,
            [occurrence for group in finding.groups for occurrence in occurrences[group]],
            [response for group in finding.groups for response in responses[group]],
        )
    for state, (label, heading, introduction) in _WITHOUT_FINDING.items():
        if answers := [response for response in result.responses if response.state == state]:
            yield Heading(text=heading)
            yield lead(introduction)
            yield from (_answer_alone(label, each.title or each.id, each) for each in answers)


def _form(
    result: Result,
    finding: NumberedFinding,
    occurrences: Sequence[Finding],
    responses: Sequence[ResponseRecord],
) -> FindingForm:
    effect = digest.effect(result, finding)
    details = finding.details[:_MOST_DETAILS]
    if more := len(finding.details) - len(details):
        details.append(f"And {more:,} more, which findings.csv lists.")
    explained = digest.explanation_of(result, finding)
    fields = [
        Field("Description", finding.message or _bare_facts(result, finding), details),
        *([Field("Likely cause", explained.sentence, explained.lines)] if explained else []),
        Field("Effect", effect),
        Field("In question", "" if effect else digest.in_question(result, finding)),
        Field("Requirement", finding.clause),
        _evidence(result, finding, occurrences),
        Field("What to do", finding.action),
    ]
    fields = [field for field in fields if field.text or field.items]
    answerable = finding.severity != "NOTE"
    for response in responses:
        if response.id != finding.id and len(responses) > 1:
            fields.append(Field("Answer to part", response.id))
        fields += _answers(response, leave_room=not response.closed_by)
        fields += _closure(response, occurrences)
    if answerable and not responses:
        fields += _answers(None, leave_room=True)
    to_close = answerable and not finding.closed and finding.seen
    return FindingForm(
        number=finding.number,
        headline=digest.sentence(result, finding),
        id=finding.id,
        fields=fields,
        severity=finding.severity,
        status="Closed" if finding.closed else "Open" if answerable else "",
        small_print=f"A closure in the responses file needs seen: {finding.seen}"
        if to_close
        else "",
    )


def _bare_facts(result: Result, finding: NumberedFinding) -> str:
    """Describe a finding of release 0.1, whose headline has neither names nor numbers."""
    if result.numbered_findings:
        return ""
    facts = {
        "Concerns": ", ".join([*finding.streams, *finding.subjects]),
        "Observed": finding.observed,
        "Limit": finding.limit,
    }
    return " ".join(f"{label}: {text}." for label, text in facts.items() if text)


def _evidence(result: Result, finding: NumberedFinding, occurrences: Sequence[Finding]) -> Field:
    """Say where the evidence stands, with the times of the largest occurrences."""
    if len(occurrences) == 1 or not any(occurrence.start for occurrence in occurrences):
        places = list(dict.fromkeys(rows for each in occurrences for rows in each.sources))
        when = formats.span(occurrences[0].start, occurrences[0].end)
        return Field("Evidence", "; ".join(filter(None, (when, _places(result, places)))))

    def size(occurrence: Finding) -> tuple[float, float, int]:
        return abs(occurrence.effect_t or 0), occurrence.affected_t or 0, occurrence.count

    # Several rules may have seen the same rows, which are then listed once.
    distinct = {(o.stream, o.start, o.end, *o.sources): o for o in reversed(occurrences)}
    largest = heapq.nlargest(_MOST_OCCURRENCES, reversed(distinct.values()), key=size)
    largest.sort(key=lambda occurrence: formats.moment(occurrence.start))
    has_effect = bool(digest.effect(result, finding))
    lines = []
    for occurrence in largest:
        effect = has_effect and occurrence.effect_t
        parts = (
            f"Stream {occurrence.stream}" if occurrence.stream and finding.streams[1:] else "",
            formats.span(occurrence.start, occurrence.end),
            _places(result, occurrence.sources),
            formats.tonnes(effect, digest.effect_unit(result), signed=True) if effect else "",
            "closed" if occurrence.closed and not finding.closed else "",
        )
        lines.append("; ".join(filter(None, parts)))
    if len(distinct) > len(largest):
        cut = f"The {len(largest)} largest of {len(distinct):,} occurrences (all in findings.csv):"
        return Field("Evidence", cut, lines)
    return Field("Evidence", "", lines) if lines[1:] else Field("Evidence", lines[0])


def _places(result: Result, places: Sequence[Rows]) -> str:
    """Name files without their folders, unless two have one name. The last annex has the rest."""
    names = Counter(PurePosixPath(source.file).name for source in result.inputs)

    def shortened(rows: Rows) -> Rows:
        name = PurePosixPath(rows.file).name
        return rows.model_copy(update={"file": name}) if names[name] == 1 else rows

    return formats.sources([shortened(rows) for rows in places])


def _answers(response: ResponseRecord | None, leave_room: bool) -> list[Field]:
    fields = [
        Field("Project’s response", (response and response.reply) or ""),
        Field("Documents provided", "\n".join(response.documents if response else ())),
        Field("Verifier’s assessment", (response and response.assessment) or ""),
    ]
    return [field for field in fields if field.text or leave_room]


def _closure(response: ResponseRecord, occurrences: Sequence[Finding] = ()) -> Iterator[Field]:
    if not response.closed_by:
        return
    on = f" on {formats.day(response.closed_on)}" if response.closed_on else ""
    closure = f"{response.closed_by}{on}: {response.reason}"
    if response.state in _NOT_CLOSED:
        yield Field("Not closed", _NOT_CLOSED[response.state], tone="bad")
        yield Field("Earlier closure", closure)
    elif response.state == "partly_closed":
        yield Field("Partly closed by", closure)
        covered = f"the first {response.closed_episodes} of {len(occurrences)} occurrences"
        rest = f"That covers {covered}. The verifier had not seen the rest."
        yield Field("Still open", rest, tone="bad")
    else:
        yield Field("Closed by", closure)


def _answer_alone(number: str, headline: str, response: ResponseRecord) -> FindingForm:
    return FindingForm(
        number=number,
        headline=headline,
        id=response.id,
        fields=[*_answers(response, leave_room=False), *_closure(response)],
        small_print=f"From {formats.sources([response.source])}",
    )
