"""What a reader must see first: the verdict, the tonnes and the findings.

The terminal, the pages and page one of the report all say these things in the same words.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from checker.report import formats
from checker.result import Result
from checker.result.claims import Claim
from checker.result.evidence import Standard
from checker.result.findings import Finding, FindingGroup, NumberedFinding, number_groups
from checker.result.reductions import Totals
from checker.result.responses import ResponseRecord
from checker.result.sections import Cell, Table, TableColumn, Value
from checker.result.streams import StreamResult

FIGURES = {
    "mass": "Mass",
    "flow": "Mass, claimed interval by interval",
    "creditable": "Creditable",
    "destroyed": "Destroyed",
    "baseline": "Baseline emissions",
    "project": "Project emissions",
    "leakage": "Leakage",
    "reductions": "Emission reductions",
}
WHOLE_PROJECT = "Whole project"  # the subject of the totals that belong to no one stream
_MOST_NAMES = 4  # of files or streams, in one sentence


@dataclass(frozen=True)
class Headline:
    word: str
    sentence: str
    caveats: list[str]  # sentences that say what the word alone would hide


@dataclass(frozen=True)
class Total:
    """A recomputed figure, beside what was claimed for it."""

    subject: str
    figure: str
    unit: str
    recomputed: float | None
    claimed: float | None = None
    share: float | None = None  # by which the claim is above the recomputed figure
    material: bool | None = None
    co2e: float | None = None  # the recomputed figure in tCO2e, if a GWP is declared
    claimed_co2e: float | None = None  # the claim as it was made, if that was in tCO2e


@dataclass(frozen=True)
class Explained:
    stream: str
    sentence: str
    causes: list[tuple[str, float]]  # each mistake, and the tonnes that it adds to the claim

    @property
    def lines(self) -> list[str]:
        unit = "tCO2e" if self.stream == WHOLE_PROJECT else "t"
        return [
            f"{cause.removesuffix('.')} ({formats.tonnes(amount, unit, signed=True)})."
            for cause, amount in self.causes
        ]


@dataclass(frozen=True)
class Request:
    """The occurrences of one rule that was not met, for one stream and subject."""

    group: FindingGroup
    episodes: list[Finding]
    unit: str

    @property
    def first(self) -> Finding:
        return self.episodes[0]

    @property
    def statement(self) -> str:
        return f"{self.first.headline}." if self.first.headline else self.first.message


def requests(result: Result) -> list[Request]:
    """Return each group of findings with its occurrences, the most serious first."""
    members = defaultdict(list)
    for finding in result.findings:
        members[finding.group].append(finding)
    return [
        Request(group, members[group.id], effect_unit(result)) for group in result.finding_groups
    ]


def numbered(result: Result) -> list[NumberedFinding]:
    """Return the findings as a reader sees them, the most serious first."""
    return result.numbered_findings or number_groups(result.findings, result.finding_groups)


def sentence(result: Result, finding: NumberedFinding) -> str:
    """Return a finding's headline as a sentence, with its dates and, if need be, its stream."""
    unnamed = [name for name in finding.streams if name not in finding.headline]
    stream = (
        f"stream {unnamed[0]}"
        if len(result.streams) > 1 and len(finding.streams) == len(unnamed) == 1
        else ""
    )
    when = "" if finding.when in finding.headline else finding.when
    aside = "; ".join(filter(None, (stream, when)))
    return f"{finding.headline} ({aside})." if aside else f"{finding.headline}."


def resolved(result: Result) -> list[ResponseRecord]:
    """Return the responses to findings that the project has since put right."""
    return [response for response in result.responses if response.state == "resolved"]


def tally(result: Result) -> Counter[str]:
    """Count the numbered findings of each severity."""
    return Counter(finding.severity for finding in numbered(result))


def effect_unit(result: Result) -> str:
    """Return the unit of a finding's tonnes: those of a gas, unless no stream was metered."""
    return "t" if result.streams else "tCO2e"


def effect(result: Result, finding: NumberedFinding) -> str:
    """Say what a finding did to the recomputed figures, such as "-6.852 t (-172.670 tCO2e)".

    A claim that differs changes no recomputed figure. Its size is left to its own sentence, where
    it has the sign that it has in every table of claims.
    """
    if not (finding.effect_t or finding.effect_tco2e) or _is_difference_of_claim(result, finding):
        return ""
    co2e = finding.effect_tco2e and formats.tonnes(finding.effect_tco2e, "tCO2e", signed=True)
    if co2e and finding.effect_t in (None, 0, finding.effect_tco2e):
        return co2e
    amount = formats.tonnes(finding.effect_t, effect_unit(result), signed=True)
    return f"{amount} ({co2e})" if co2e else amount


def _is_difference_of_claim(result: Result, finding: NumberedFinding) -> bool:
    if all(rule.startswith("claim.") for rule in finding.rules):
        return True
    size = abs(finding.effect_t or finding.effect_tco2e or 0)
    return finding.severity == "CAR" and any(
        math.isclose(size, abs(figure.difference_t), rel_tol=1e-9)
        for _, claim in _claims(result)
        for figure in claim.figures
        if figure.difference_t
    )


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
    if not any(claim.figures for _, claim in _claims(result)):
        caveats.append("No figure is claimed, so none was compared.")
    return Headline(word, reason, list(dict.fromkeys([*caveats, *notices(result)])))


def notices(result: Result) -> list[str]:
    """Return what must be read wherever the totals are, such as a warning about our sources."""
    texts = [remark.text for remark in result.remarks if remark.kind == "notice"]
    texts += result.reductions.caveats if result.reductions else []
    return list(dict.fromkeys(texts))


def _adjustments(result: Result) -> Iterator[str]:
    for stream in result.streams:
        name, hours = f"Stream {stream.id}", stream.hours
        if stream.adjusted_t:
            amount = formats.tonnes(abs(stream.adjusted_t), f"t {stream.gas}")
            done = f"took off {amount}" if stream.adjusted_t < 0 else f"added {amount}"
            yield f"{name}: conservative adjustments {done}."
        if hours.unquantified:
            length = formats.duration(hours.unquantified)
            yield f"{name}: no usable data for {length}, which count as zero."
        if hours.substituted:
            length = formats.duration(hours.substituted)
            yield f"{name}: missing readings were estimated for {length}."
    for section in result.sections:
        yield from section.caveats
    if result.charcoal and not result.reductions:
        yield from result.charcoal.caveats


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
        yield f"{amounts} rest on readings that are hard to believe, and are still counted."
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


def vintages(result: Result) -> Table | None:
    """Return the reductions of each vintage in tCO2e, if a methodology was applied."""
    if not (reductions := result.reductions):
        return None
    claims = {figure.figure: figure for figure in reductions.claim.figures}

    def row(name: str, totals: Totals, claimed_as: str) -> list[Value | Cell]:
        claim = claims.get(claimed_as)
        tone = "bad" if claim and claim.material else "plain"
        return [
            *(name, totals.baseline_t, totals.project_t, totals.leakage_t),
            Cell(value=totals.reductions_t, tone="strong"),
            *(totals.whole_t, totals.claimed_t),
            Cell(value=claim.share if claim else None, tone=tone),
        ]

    several = len(reductions.vintages) > 1
    rows = [
        row(vintage.id, vintage, vintage.id if several or vintage.id in claims else "reductions")
        for vintage in reductions.vintages
    ]
    figures = ("Baseline", "Project", "Leakage", "Reductions")
    return Table(
        columns=[
            TableColumn(heading="Vintage"),
            *(TableColumn(heading=name, holds="tonnes", unit="tCO2e") for name in figures),
            TableColumn(heading="Rounded down", holds="number", unit="tCO2e", places=0),
            TableColumn(heading="Claimed", holds="tonnes", unit="tCO2e"),
            TableColumn(heading="Claim differs by", holds="percent", signed=True),
        ],
        rows=[*rows, row("Total", reductions, "reductions")] if several else rows,
        totals=[-1] if several else [],
    )


def totals(result: Result) -> list[Total]:
    """Return the period's headline figures: the reductions first, and then each stream's."""
    rows = []
    if whole := result.reductions or result.charcoal:
        figures = {
            "baseline": whole.baseline_t,
            "project": whole.project_t,
            "reductions": whole.reductions_t,
        }
        rows += _totals(WHOLE_PROJECT, "tCO2e", figures, figures, whole.claim)
    for stream in result.streams:
        figures = {"mass": stream.mass_t}
        if stream.devices:
            figures |= {"creditable": stream.creditable_t, "destroyed": stream.destroyed_t}
        rows += _totals(stream.id, f"t {stream.gas}", figures, _in_co2e(stream), stream.claim)
    return rows


def _in_co2e(stream: StreamResult) -> dict[str, float | None]:
    def converted(tonnes: float | None) -> float | None:
        """Give the tCO2e of a result of release 0.1, which stored them for the mass only."""
        return None if tonnes is None or stream.gwp is None else tonnes * stream.gwp

    return {
        "mass": stream.co2e_t,
        "creditable": stream.creditable_co2e_t or converted(stream.creditable_t),
        "destroyed": stream.destroyed_co2e_t or converted(stream.destroyed_t),
    }


def _totals(
    subject: str,
    unit: str,
    figures: dict[str, float | None],
    co2e: dict[str, float | None],
    claim: Claim,
) -> list[Total]:
    rows = {
        name: Total(subject, FIGURES[name], unit, amount, co2e=co2e.get(name))
        for name, amount in figures.items()
    }
    for claimed in claim.figures:
        name = claimed.figure
        if name not in FIGURES:
            continue  # a claim for part of the period, which has a table of its own
        if name == "flow" and rows["mass"].claimed is None:
            name = "mass"
        rows[name] = Total(
            subject,
            FIGURES[name],
            unit,
            claimed.recomputed_t,
            claimed.claimed_t,
            claimed.share,
            claimed.material,
            co2e.get(name),
            claimed.claimed_co2e_t,
        )
    return list(rows.values())


def _claims(result: Result) -> list[tuple[str, Claim]]:
    whole = result.reductions or result.charcoal
    claims = [(WHOLE_PROJECT, whole.claim)] if whole else []
    return claims + [(stream.id, stream.claim) for stream in result.streams]


def explanations(result: Result) -> list[Explained]:
    """Return what accounts for each claim that differs from the recomputed figure."""
    found = []
    for subject, claim in _claims(result):
        explained = [("", claim.explanation)] if claim.explanation else []
        explained = explained or [
            (f"{part.label}: ", part.explanation) for part in claim.parts if part.explanation
        ]
        causes = [
            (label + cause.text, next(iter(cause.tonnes.values())))
            for label, explanation in explained
            for cause in explanation.causes
        ]
        if causes:
            these = "These mistakes" if causes[1:] else "This mistake"
            lead = f"{these} would give the claimed total, though a total can agree by luck:"
            if all(explanation.by_interval for _, explanation in explained):
                lead = f"{these} would give the claimed figure in every interval:"
            found.append(Explained(subject, lead, causes))
        elif claim.mistakes_tried:
            found.append(Explained(subject, "No known mistake explains the difference.", []))
    return found


def explanation_of(result: Result, finding: NumberedFinding) -> Explained | None:
    """Return what accounts for the claim that a finding is about, if it is about one."""
    has_size = finding.effect_t or finding.effect_tco2e
    if not (finding.severity == "CAR" and has_size and _is_difference_of_claim(result, finding)):
        return None
    subjects = finding.streams or [WHOLE_PROJECT]
    return next((found for found in explanations(result) if found.stream in subjects), None)


def in_question(result: Result, finding: NumberedFinding) -> str:
    """Give the tonnes that are counted but rest on the answer to a request, such as "11.135 t"."""
    if finding.severity not in ("CAR", "CL") or _is_difference_of_claim(result, finding):
        return ""
    return formats.tonnes(finding.affected_t, effect_unit(result)) if finding.affected_t else ""


def gwp(stream: StreamResult) -> str:
    """Write a stream's GWP, such as "28", or "25 in 2020 and 28 in 2021"."""
    if len({year.gwp for year in stream.years}) < 2:
        return formats.number(stream.gwp)
    parts = []
    for value, run in groupby(stream.years, lambda year: year.gwp):
        first, *later = (year.year for year in run)
        parts.append(f"{formats.number(value)} in {first}{f' to {later[-1]}' if later else ''}")
    return " and ".join(parts)
