"""The verdict in words, with everything that must be read beside it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from checker.frozen import Frozen
from checker.report import formats
from checker.report.digest.claims import claims_by_subject
from checker.report.digest.findings import numbered, resolved, tally
from checker.result import Result
from checker.result.evidence import Standard
from checker.result.streams import StreamResult

_MOST_STREAMS = 3  # whose adjustments are each given a line
_MOST_NAMES = 4  # of files, in one sentence


class Headline(Frozen):
    word: str
    sentence: str
    caveats: list[str]  # sentences that say what the word alone would hide


def standards(result: Result) -> list[Standard]:
    """Return every standard that the project was judged by."""
    return [result.standard, *result.further_standards]


def headline(result: Result) -> Headline:
    """Return the verdict in words, with everything that must be read beside it."""
    counts = tally(result)
    cars = formats.count(counts["CAR"], "corrective action request")
    cls = formats.count(counts["CL"], "clarification request")
    adjustments = list(_adjustments(result))
    word, reason = {
        "compliant": (
            "Compliant, after adjustments" if adjustments else "Compliant",
            "No finding stands against the recomputed figures.",
        ),
        "incomplete": ("Incomplete", f"More evidence is needed: {cls}."),
        "non_compliant": ("Not compliant", f"{cars}{f', and {cls}' if counts['CL'] else ''}."),
    }[result.verdict]
    caveats = [
        *adjustments,
        *_doubts(result),
        *_files_without_rows(result),
        *_responses(result),
        *_changed_standards(result),
    ]
    if not any(claim.figures for _, claim in claims_by_subject(result)):
        caveats.append("No figure is claimed, so none was compared.")
    return Headline(word, reason, list(dict.fromkeys([*caveats, *notices(result)])))


def notices(result: Result) -> list[str]:
    """Return what must be read wherever the totals are, such as a warning about our sources."""
    texts = [remark.text for remark in result.remarks if remark.kind == "notice"]
    texts += result.reductions.caveats if result.reductions else []
    return list(dict.fromkeys(texts))


def _adjustments(result: Result) -> Iterator[str]:
    if len(result.streams) > _MOST_STREAMS:
        yield from _stream_adjustments("All streams together", result.streams)
    else:
        for stream in result.streams:
            yield from _stream_adjustments(f"Stream {stream.id}", [stream])
    for section in result.sections:
        yield from section.caveats
    if result.charcoal and not result.reductions:
        yield from result.charcoal.caveats


def _stream_adjustments(name: str, streams: Sequence[StreamResult]) -> Iterator[str]:
    # Tonnes taken off a baseline must not cancel those added to a project's emissions.
    adjusted: defaultdict[tuple[str, str], float] = defaultdict(float)
    for stream in streams:
        if stream.adjusted_t:
            done = "took off" if stream.adjusted_t < 0 else "added"
            adjusted[done, stream.gas] += abs(stream.adjusted_t)
    for (done, gas), tonnes in adjusted.items():
        yield f"{name}: conservative adjustments {done} {formats.tonnes(tonnes, f't {gas}')}."
    if hours := sum(stream.hours.unquantified for stream in streams):
        yield f"{name}: no usable data for {formats.duration(hours)}, which count as zero."
    if hours := sum(stream.hours.substituted for stream in streams):
        yield f"{name}: missing readings were estimated for {formats.duration(hours)}."


def _doubts(result: Result) -> Iterator[str]:
    doubtful: defaultdict[str, float] = defaultdict(float)
    for stream in result.streams:
        if stream.doubtful_t:
            doubtful[stream.gas] += stream.doubtful_t
    if doubtful:
        amounts = " and ".join(formats.tonnes(t, f"t {gas}") for gas, t in doubtful.items())
        doubted = [stream for stream in result.streams if stream.doubtful_t]
        if all(stream.gwp for stream in doubted):
            co2e = sum((stream.doubtful_t or 0) * (stream.gwp or 0) for stream in doubted)
            amounts += f" (about {formats.number(co2e, 3)} tCO2e)"
        yield f"{amounts} rest on values that are hard to believe, but were used as given."
    for stream in result.streams:
        for signal in stream.examined:
            if signal.hours and signal.resolution is None:
                yield (
                    f"Stream {stream.id}: '{signal.column}' has one value throughout. "
                    "Confirm that it was measured."
                )


def _files_without_rows(result: Result) -> Iterator[str]:
    used = {file.file for file in result.files if file.rows_used}
    unused = {f.file: f.passed_over for f in result.files if f.passed_over and f.file not in used}
    if len(unused) <= _MOST_NAMES:
        yield from (f"No row of {name} was used: {why}." for name, why in unused.items())
    else:
        names = ", ".join(list(unused)[:_MOST_NAMES])
        yield f"No row was used from {len(unused):,} files, among them {names}."


def _responses(result: Result) -> Iterator[str]:
    if count := len(resolved(result)):
        yield f"The project has resolved {formats.count(count, 'earlier finding')}."
    if count := sum(finding.closed for finding in numbered(result)):
        yield (
            f"The verifier has closed {formats.count(count, 'finding')}. "
            "That changes neither the verdict nor the tonnes."
        )
    states = Counter(response.state for response in result.responses)
    if count := states["lapsed"] + states["unconfirmed"]:
        yield f"{formats.count(count, 'closure')} must be confirmed again by the verifier."
    if count := states["unmatched"]:
        yield f"The id of {formats.count(count, 'response')} matches no finding."


def _changed_standards(result: Result) -> Iterator[str]:
    for standard in standards(result):
        if standard.changes:
            changes = formats.count(len(standard.changes), "change")
            yield f"Judged by the house rules '{standard.id}', with {changes} to the standard."
        elif not standard.built_in:
            yield f"Judged by the house rules '{standard.id}', which do not come with ghgcheck."
