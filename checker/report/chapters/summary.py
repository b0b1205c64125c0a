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
_MOST_CAUSES = 5
_MOST_STREAMS = 3  # that have a row for each of their figures
_KINDS = (
    "A CAR asks for a correction, a CL for evidence, and a FAR for action before the next period."
)


def blocks(result: Result, today: date) -> Iterator[Block | Item]:
    yield _about(result, today)
    if vintages := digest.vintages(result):
        yield Heading(text="Emission reductions, in tCO2e", level=3)
        unitless = [column.model_copy(update={"unit": ""}) for column in vintages.columns]
        yield vintages.model_copy(update={"columns": unitless})
        yield note("Each vintage is rounded down alone. A claim is compared before that rounding.")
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
    methodology = project.methodology and f"{project.methodology}, whose equations were not checked"
    rows = {
        "Project reference": project.reference,
        "Client": project.client,
        "Verifier": project.verifier,
        "Report" if _identity(project) else "Date of this report": ", ".join(
            filter(None, (formats.capital(_identity(project)), formats.day(today)))
        ),
        "Monitoring period": _period(project) + included + zone,
        "Checked against": "\n".join(standard.title for standard in digest.standards(result)),
        "Methodology": None if result.reductions else methodology,
        "Scale": formats.capital(project.scale or ""),
    }
    return Facts(rows=[(label, text) for label, text in rows.items() if text])


def totals(result: Result) -> Iterator[Block]:
    """Yield the table of each stream's tonnes, beside what was claimed for them."""
    # The table of vintages has shown the totals of the whole project.
    metered = [total for total in digest.totals(result) if total.subject != digest.WHOLE_PROJECT]
    if not metered:
        return
    claimed = any(total.claimed is not None for total in metered)
    # Beside reductions, a stream's gas in tCO2e would be mistaken for them.
    in_co2e = not result.reductions and any(total.co2e is not None for total in metered)
    yield Heading(text="Gas metered", level=3)
    if not claimed and (result.reductions or len(result.streams) > _MOST_STREAMS):
        yield _row_for_each_stream(metered, in_co2e)
    else:
        yield _row_for_each_figure(metered, in_co2e, claimed)
    if sentences := list(_notes_on_totals(result, metered, in_co2e)):
        yield note(" ".join(sentences))


def _row_for_each_stream(totals: list[digest.Total], in_co2e: bool) -> Table:
    figures = list(dict.fromkeys(total.figure for total in totals))
    amounts = {
        (total.subject, total.figure): formats.tonnes(total.recomputed, total.unit)
        + (f"\n{formats.tonnes(total.co2e, 'tCO2e')}" if in_co2e and total.co2e else "")
        for total in totals
    }
    return Table(
        columns=[columns.text("Stream"), *map(columns.number, figures)],
        rows=[
            [stream, *(amounts.get((stream, figure), "") for figure in figures)]
            for stream in dict.fromkeys(total.subject for total in totals)
        ],
    )


def _row_for_each_figure(totals: list[digest.Total], in_co2e: bool, claimed: bool) -> Table:
    def claim(total: digest.Total) -> columns.Values:
        if total.claimed is None:
            return ["", ""]
        amount = formats.tonnes(total.claimed, total.unit)
        if total.claimed_co2e is not None:
            amount = formats.tonnes(total.claimed_co2e, "tCO2e")
        return [amount, columns.flagged(total.share, total.material)]

    rows: list[columns.Values] = [
        [
            "" if index and totals[index - 1].subject == total.subject else total.subject,
            total.figure,
            Cell(value=formats.tonnes(total.recomputed, total.unit), tone="strong"),
            *([Cell(value=formats.tonnes(total.co2e, "tCO2e"), tone="strong")] * in_co2e),
            *(claim(total) if claimed else []),
        ]
        for index, total in enumerate(totals)
    ]
    headings = [columns.text("Stream"), columns.text("Figure"), columns.number("Recomputed")]
    headings += [columns.number("As CO2 equivalent")] * in_co2e
    headings += [columns.number("Claimed"), columns.percent("Claim differs by", True)] * claimed
    return Table(columns=headings, rows=rows)


def _notes_on_totals(result: Result, totals: list[digest.Total], in_co2e: bool) -> Iterator[str]:
    if any(stream.devices for stream in result.streams):
        yield (
            "Creditable gas is the mass that reached a device shown to be running. Destroyed gas "
            "allows for the device’s efficiency."
        )
    if any(total.material for total in totals):
        yield "A difference in bold red is above the materiality threshold."
    if result.reductions:
        if result.streams:
            yield (
                "These are not credits. The methodology counts the gas by rules of its own, so the "
                "chapter on the reductions may start from other tonnes."
            )
        return
    if in_co2e:
        gwps = dict.fromkeys(
            f"{s.gas} at a GWP of {digest.gwp(s)}" for s in result.streams if s.gwp
        )
        yield f"The tCO2e are {', and '.join(gwps)}. They are not emission reductions."
    if gases := dict.fromkeys(stream.gas for stream in result.streams if stream.gwp is None):
        yield f"No GWP is declared for {' or '.join(gases)}, so it is not given in tCO2e."


def explanations(result: Result) -> Iterator[Block]:
    """Yield what accounts for each claim that differs from the recomputed figure."""
    for explained in digest.explanations(result):
        title = f"Why the claim for stream {explained.stream} differs"
        if explained.stream == digest.WHOLE_PROJECT:
            title = "Why the claimed reductions differ"
        yield Heading(text=title, level=3)
        yield Paragraph(text=explained.sentence)
        if lines := explained.lines:
            more = [f"And {len(lines) - _MOST_CAUSES} more."] if lines[_MOST_CAUSES:] else []
            yield Bullets(items=lines[:_MOST_CAUSES] + more)


def _findings(result: Result) -> Iterator[Block | Item]:
    findings, tally = digest.numbered(result), digest.tally(result)
    counts = [f"{tally[severity]} {severity}" for severity in ("CAR", "CL", "FAR")]
    counts.append(formats.count(tally["NOTE"], "note"))
    yield Heading(text=f"Findings: {', '.join(counts)}" if findings else "Findings", level=3)
    shown = findings[:_MOST_FINDINGS]
    if shown:
        rows = [_finding_row(result, finding) for finding in shown]
        yield Grid((9, 76, 15), rows, ("Number", "What was found", "Effect"), frozenset({2}))
    else:
        yield Paragraph(text="There are no findings.")
    left = formats.count(sum(remark.kind == "verifier" for remark in result.remarks), "matter")
    sentences = (
        f"These are the first {len(shown)} of {len(findings)} findings." * (shown != findings),
        _KINDS * bool(findings),
        f"The verdict covers what data can settle, and leaves {left} to the verifier’s judgement.",
    )
    yield note(" ".join(filter(None, sentences)))


def _finding_row(result: Result, finding: NumberedFinding) -> Row:
    closed = "Closed" if finding.closed else ""
    number = Text(finding.number, TONES[finding.severity], closed, finding_anchor(finding.id))
    effect, _, in_co2e = digest.effect(result, finding).partition(" (")
    tonnes = Text(effect, small_print=in_co2e.removesuffix(")"))
    if not effect and (in_question := digest.in_question(result, finding)):
        tonnes = Text(in_question, small_print="in question")
    return Row([number, Text(digest.sentence(result, finding)), tonnes])
