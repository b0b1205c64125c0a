"""What a reader must see first: the verdict, the tonnes, and the requests."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from checker.report import formats
from checker.result import Result
from checker.result.findings import Finding, FindingGroup
from checker.result.streams import Claim, Gap, Outage, StreamResult

_FIGURES = {
    "mass": "Mass",
    "flow": "Mass, against the column of F",
    "creditable": "Creditable",
    "destroyed": "Destroyed",
    "baseline": "Baseline emissions",
    "project": "Project emissions",
    "reductions": "Emission reductions",
}


@dataclass(frozen=True)
class Headline:
    word: str
    sentence: str
    caveats: list[str]  # what the word alone would hide


@dataclass(frozen=True)
class Total:
    subject: str
    figure: str
    unit: str
    recomputed: float | None
    claimed: float | None = None
    share: float | None = None
    material: bool | None = None


@dataclass(frozen=True)
class Explained:
    stream: str
    sentence: str
    causes: list[tuple[str, float]]  # each mistake, and the tonnes that it adds to the claim


@dataclass(frozen=True)
class Request:
    """The episodes that a verifier raises as one finding."""

    group: FindingGroup
    episodes: list[Finding]
    unit: str

    @property
    def first(self) -> Finding:
        return self.episodes[0]

    @property
    def statement(self) -> str:
        first = self.first
        return f"Not settled: {first.title}." if first.outcome == "unknown" else first.message

    def largest(self, limit: int) -> list[Finding]:
        """The episodes that weigh most, in the order of time."""

        def weight(index: int) -> tuple[float, float, int]:
            episode = self.episodes[index]
            return abs(episode.effect_t or 0), episode.affected_t or 0, episode.count

        chosen = heapq.nlargest(limit, range(len(self.episodes)), key=weight)
        return [self.episodes[index] for index in sorted(chosen)]


def longest(entries: Sequence[Gap | Outage], limit: int) -> list[Gap | Outage]:
    """Of a register, in the order of time. Entries that cost tonnes are chosen first."""
    chosen = heapq.nlargest(limit, entries, key=lambda entry: (bool(entry.why_not), entry.hours))
    return sorted(chosen, key=lambda entry: entry.start)


def requests(result: Result) -> list[Request]:
    """Gravest first."""
    members = defaultdict(list)
    for finding in result.findings:
        members[finding.group].append(finding)
    unit = "tCO2e" if result.charcoal else "t"
    return [Request(group, members[group.id], unit) for group in result.finding_groups]


def tally(result: Result) -> Counter[str]:
    """How many requests there are of each severity."""
    return Counter({finding.group: finding.severity for finding in result.findings}.values())


def headline(result: Result) -> Headline:
    counts = tally(result)
    cars = formats.count(counts["CAR"], "corrective action request")
    cls = formats.count(counts["CL"], "clarification request")
    adjustments = [line for stream in result.streams for line in _adjustments(stream)]
    adjustments += result.charcoal.caveats if result.charcoal else []
    word, sentence = {
        "compliant": (
            "Compliant, after adjustments" if adjustments else "Compliant",
            "No finding stands against the recomputed figures.",
        ),
        "incomplete": ("Incomplete", f"The evidence does not settle it: {cls}."),
        "non_compliant": ("Not compliant", f"{cars}{f', and {cls}' if counts['CL'] else ''}."),
    }[result.verdict]
    caveats = [*adjustments, *_unmoving(result), *_responses(result)]
    if not any(total.claimed is not None for total in totals(result)):
        caveats.append("No figure is claimed, so none was compared.")
    if changes := result.standard.changes:
        caveats.append(
            f"Judged by the pack '{result.standard.id}', which makes "
            f"{formats.count(len(changes), 'change')} to the built-in standard."
        )
    elif not result.standard.built_in:
        caveats.append(f"Judged by the pack '{result.standard.id}', which is not a built-in one.")
    caveats += [remark.text for remark in result.remarks if remark.kind == "notice"]
    return Headline(word, sentence, caveats)


def totals(result: Result) -> list[Total]:
    rows = []
    for stream in result.streams:
        figures = {"mass": stream.mass_t}
        if stream.devices:
            figures |= {"creditable": stream.creditable_t, "destroyed": stream.destroyed_t}
        rows += _totals(stream.id, f"t {stream.gas}", figures, stream.claim)
    if kilns := result.charcoal:
        figures = {
            "baseline": kilns.baseline_t,
            "project": kilns.project_t,
            "reductions": kilns.reductions_t,
        }
        rows += _totals("Charcoal", "tCO2e", figures, kilns.claim)
    return rows


def _totals(subject: str, unit: str, figures: dict[str, float | None], claim: Claim) -> list[Total]:
    rows = {name: Total(subject, _FIGURES[name], unit, amount) for name, amount in figures.items()}
    for claimed in claim.figures:
        name = claimed.figure
        if name == "flow" and rows["mass"].claimed is None:
            name = "mass"
        rows[name] = Total(
            subject,
            _FIGURES.get(name, name),
            unit,
            claimed.recomputed_t,
            claimed.claimed_t,
            claimed.share,
            claimed.material,
        )
    return list(rows.values())


def _adjustments(stream: StreamResult) -> list[str]:
    lines = []
    if stream.adjusted_t:
        amount = formats.tonnes(abs(stream.adjusted_t), f"t {stream.gas}")
        done = f"took off {amount}" if stream.adjusted_t < 0 else f"added {amount}"
        lines.append(f"{stream.id}: conservative adjustments {done}.")
    if stream.hours.unquantified:
        length = formats.hours(stream.hours.unquantified)
        lines.append(f"{stream.id}: {length} h have no mass flow, and count as zero.")
    if stream.hours.substituted:
        length = formats.hours(stream.hours.substituted)
        lines.append(f"{stream.id}: {length} h rest on substituted readings.")
    return lines


def _unmoving(result: Result) -> list[str]:
    return [
        f"{stream.id}: '{signal.column}' has one value throughout. Confirm that it was measured."
        for stream in result.streams
        for signal in stream.examined
        if signal.hours and signal.resolution is None
    ]


def _responses(result: Result) -> list[str]:
    lines = []
    if closed := sum(group.closed for group in result.finding_groups):
        lines.append(
            f"The verifier has closed {formats.count(closed, 'finding')}. "
            "That changes neither the verdict nor the tonnes."
        )
    unused = sum(r.state in ("unmatched", "lapsed", "unconfirmed") for r in result.responses)
    if unused:
        lines.append(f"{formats.count(unused, 'response')} could not be applied: see the findings.")
    return lines


def explanations(result: Result) -> list[Explained]:
    """Of each claim that differs from the recomputed figure."""
    found = []
    for stream in result.streams:
        claim = stream.claim
        if claim.explanation:
            causes = [(c.text, next(iter(c.tonnes.values()))) for c in claim.explanation.causes]
            lead = "The claimed total is what this would give, though a total can agree by luck:"
            if claim.explanation.by_interval:
                lead = "The claimed column is, interval by interval, what this would give:"
            found.append(Explained(stream.id, lead, causes))
        elif claim.mistakes_tried:
            found.append(Explained(stream.id, "No known mistake explains the difference.", []))
    return found
