"""Page one: whose report this is, the tonnes, the verdict, and the findings that matter most."""

from collections.abc import Iterator
from datetime import date

from checker.report import digest, formats
from checker.report.chapters import columns
from checker.report.charts.drawing import PAGE_WIDTH, shorten
from checker.report.layout import Grid, Item, Row, Text, VerdictBox, finding_anchor, note
from checker.result import Result
from checker.result.findings import NumberedFinding, Severity
from checker.result.project import ProjectSummary
from checker.result.sections import Block, Bullets, Cell, Facts, Heading, Paragraph, Table, Tone

TONES: dict[Severity, Tone] = {"CAR": "bad", "CL": "warning", "FAR": "strong", "NOTE": "quiet"}
_MOST_FINDINGS = 8


def blocks(result: Result, today: date) -> Iterator[Block | Item]:
    yield _about(result, today)
    if vintages := digest.vintages(result):
        yield Heading(text="Emission reductions", level=3)
        yield vintages
    notices = digest.notices(result)
    yield from (Paragraph(text=text, style="notice") for text in notices)
    headline = digest.headline(result)
    caveats = [caveat for caveat in headline.caveats if caveat not in notices]
    yield VerdictBox(result.verdict, headline.word, headline.sentence, caveats)
    yield from totals(result)
    yield from explanations(result)
    yield from _findings(result)


def running_title(project: ProjectSummary) -> str:
    """Return the line at the foot of each page, by which a loose page can be traced."""
    name = shorten(project.name, PAGE_WIDTH / 2)
    parts = (name, _identity(project), f"{project.start} to {project.end}")
    return " · ".join(filter(None, parts))


def _period(project: ProjectSummary) -> str:
    """Write the monitoring period, with its times of day if it has any."""
    if project.starts_at and project.ends_at:
        ends = (project.starts_at, project.ends_at)
        return " to ".join(f"{formats.day(moment)} at {moment:%H:%M}" for moment in ends)
    return f"{formats.day(project.start)} to {formats.day(project.end)}"


def _identity(project: ProjectSummary) -> str:
    """Write the report's number and revision, or nothing if the project gives neither."""
    revision = project.revision and f"revision {project.revision}"
    return ", ".join(filter(None, (project.report_number, revision)))


def _about(result: Result, today: date) -> Facts:
    project = result.project
    included = "" if project.starts_at else ", both days included"
    zone = f", {project.timezone} time" if project.timezone else ""
    methodology = None if result.reductions else project.methodology
    scale = project.scale and f"{project.scale} scale"
    rows = {
        "Project reference": project.reference,
        "Client": project.client,
        "Report": "; ".join(
            filter(None, (_identity(project), project.verifier, formats.day(today)))
        ),
        "Monitoring period": _period(project) + included + zone,
        "Checked against": "\n".join(standard.title for standard in digest.standards(result)),
        "Methodology" if methodology else "Scale": ", ".join(filter(None, (methodology, scale))),
    }
    return Facts(rows=[(label, text) for label, text in rows.items() if text])


def totals(result: Result) -> Iterator[Block]:
    """Yield the table of each stream's tonnes, beside what was claimed for them."""
    totals = digest.totals(result)
    if result.reductions:  # the table of vintages has shown these
        totals = [total for total in totals if total.subject != digest.WHOLE_PROJECT]
    if not totals:
        return
    # Beside reductions, a stream's gas in tCO2e would be mistaken for them.
    in_co2e = not result.reductions and any(total.co2e is not None for total in totals)
    claimed = any(total.claimed is not None for total in totals)
    rows: list[columns.Values] = [
        [
            "" if index and totals[index - 1].subject == total.subject else total.subject,
            total.figure,
            Cell(value=formats.tonnes(total.recomputed, total.unit), tone="strong"),
            *([Cell(value=formats.tonnes(total.co2e, "tCO2e"), tone="strong")] * in_co2e),
            *([formats.tonnes(total.claimed, total.unit)] * claimed),
            *([columns.flagged(total.share, total.material)] * claimed),
        ]
        for index, total in enumerate(totals)
    ]
    headings = [columns.text("Stream"), columns.text("Figure"), columns.number("Recomputed")]
    headings += [columns.number("As CO2 equivalent")] * in_co2e
    headings += [columns.number("Claimed"), columns.percent("Claim differs by", True)] * claimed
    yield Heading(text="Gas metered", level=3)
    yield Table(columns=headings, rows=rows)
    if sentences := list(_notes_on_totals(result, totals, in_co2e)):
        yield note(" ".join(sentences))


def _notes_on_totals(result: Result, totals: list[digest.Total], in_co2e: bool) -> Iterator[str]:
    if any(total.material for total in totals):
        yield "A difference in bold red is above the materiality threshold."
    if result.reductions:
        return
    if in_co2e:
        gwps = {f"{formats.number(s.gwp, 4)} for {s.gas}": 0 for s in result.streams if s.gwp}
        yield f"The tCO2e are the gas at a GWP of {' and '.join(gwps)}, not emission reductions."
    if gases := dict.fromkeys(stream.gas for stream in result.streams if stream.gwp is None):
        yield f"No GWP is declared for {' or '.join(gases)}, so it is not given in tCO2e."


def explanations(result: Result) -> Iterator[Block]:
    """Yield what accounts for each claim that differs from the recomputed figure."""
    explanations = digest.explanations(result)
    for explained in explanations:
        whole = explained.stream == digest.WHOLE_PROJECT
        named = len(result.streams) > 1 or len(explanations) > 1
        yield Paragraph(text=(f"{explained.stream}. " if named else "") + explained.sentence)
        unit = "tCO2e" if whole else "t"
        if explained.causes:
            yield Bullets(
                items=[
                    f"{cause.removesuffix('.')}: {formats.tonnes(amount, unit, signed=True)}"
                    for cause, amount in explained.causes
                ]
            )


def _findings(result: Result) -> Iterator[Block | Item]:
    findings, tally = digest.numbered(result), digest.tally(result)
    counts = [f"{tally[severity]} {severity}" for severity in ("CAR", "CL", "FAR")]
    counts.append(formats.count(tally["NOTE"], "note"))
    yield Heading(text=f"Findings: {', '.join(counts)}" if findings else "Findings", level=3)
    shown = findings[:_MOST_FINDINGS]
    if shown:
        rows = [_finding_row(result, finding) for finding in shown]
        yield Grid((9, 72, 19), rows, ("Number", "What was found", "Effect"), frozenset({2}))
    else:
        yield Paragraph(text="There are no findings.")
    left = formats.count(sum(remark.kind == "verifier" for remark in result.remarks), "matter")
    cut = f"These are the {len(shown)} most serious of {len(findings)} findings. "
    yield note(
        f"{cut if shown != findings else ''}The verdict covers what data can settle, and leaves "
        f"{left} to the verifier’s judgement."
    )


def _finding_row(result: Result, finding: NumberedFinding) -> Row:
    closed = "Closed" if finding.closed else ""
    number = Text(finding.number, TONES[finding.severity], closed, finding_anchor(finding.id))
    effect, _, in_co2e = digest.effect(result, finding).partition(" (")
    return Row(
        [
            number,
            Text(digest.sentence(result, finding)),
            Text(effect, small_print=in_co2e.removesuffix(")")),
        ]
    )
