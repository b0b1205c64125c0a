"""Print the summary of one check: the verdict, the tonnes, the findings and the files."""

from pathlib import Path

from checker.cli.terminal import COLOURS, Cell, paragraph, say, table
from checker.output_record import NAMES, RECORD
from checker.report import digest, formats
from checker.result import ProjectSummary, Result, sections
from checker.result.findings import NumberedFinding

_MOST_FINDINGS = 12
_MOST_DETAILS = 4  # of one finding
_STYLES = {"strong": "bold", "bad": "red"}


def print_summary(result: Result, written: list[Path]) -> None:
    project, verdict = result.project, digest.headline(result)
    standards = ", ".join(standard.id for standard in digest.standards(result))
    say()
    say((project.name, "bold"))
    say((f"{_period(project)}, under {standards}", "dim"))
    say()
    paragraph((verdict.word.upper(), f"bold {COLOURS[result.verdict]}"), f"  {verdict.sentence}")
    if vintages := digest.vintages(result):
        say()
        say(("Emission reductions, in tCO2e", "bold"))
        _print_vintages(vintages)
    _print_streams(result)
    if verdict.caveats:
        say()
    for caveat in verdict.caveats:
        paragraph(caveat)
    for explained in digest.explanations(result):
        say()
        paragraph(f"{explained.stream}. {explained.sentence}")
        for cause, amount in explained.causes:
            paragraph(f"{cause} ", (formats.tonnes(amount, signed=True), "bold"), indent=2)
    findings = digest.numbered(result)
    for finding in findings[:_MOST_FINDINGS]:
        _print_finding(result, finding)
    if more := len(findings[_MOST_FINDINGS:]):
        say()
        say(f"The report has {formats.count(more, 'more finding')}.")
    if written:
        _print_files(written)


def _period(project: ProjectSummary) -> str:
    if project.starts_at and project.ends_at:
        return f"{formats.moment(project.starts_at)} to {formats.moment(project.ends_at)}"
    return f"{project.start} to {project.end}"


def _print_vintages(vintages: sections.Table) -> None:
    """Leave out the columns that are empty, since a terminal is narrow."""
    columns = {
        index: column
        for index, column in enumerate(vintages.columns)
        if any(_value(row[index]) is not None for row in vintages.rows)
    }
    rows = [[_cell(row[i], column) for i, column in columns.items()] for row in vintages.rows]
    table([column.heading for column in columns.values()], rows, right=range(1, len(columns)))


def _value(cell: sections.Value | sections.Cell) -> sections.Value:
    return cell.value if isinstance(cell, sections.Cell) else cell


def _cell(cell: sections.Value | sections.Cell, column: sections.TableColumn) -> Cell:
    tone = cell.tone if isinstance(cell, sections.Cell) else "plain"
    return formats.cell(_value(cell), column), _STYLES.get(tone, "")


def _print_streams(result: Result) -> None:
    rows = [
        (
            total.subject,
            total.figure,
            formats.tonnes(total.recomputed, total.unit),
            formats.tonnes(total.co2e, ""),
            formats.tonnes(total.claimed, total.unit),
            (formats.percent(total.share, signed=True), "red" if total.material else ""),
        )
        for total in digest.totals(result)
        # The table of vintages has the whole project's figures, but only one of its claims.
        if total.subject != digest.WHOLE_PROJECT
        or (total.claimed is not None and total.figure != digest.FIGURES["reductions"])
    ]
    if rows:
        say()
        headings = ["", "Figure", "Recomputed", "As tCO2e", "Claimed", "Claim differs by"]
        table(headings, rows, right=range(2, 6))


def _print_finding(result: Result, finding: NumberedFinding) -> None:
    when = f" ({finding.when})" if finding.when and finding.when not in finding.headline else ""
    say()
    paragraph(
        (f"{finding.number}.", f"bold {COLOURS.get(finding.severity, '')}"),
        (f" {finding.headline}", "bold"),
        f"{when}.",
        (" Closed by the verifier." if finding.closed else "", "green"),
    )
    if finding.message:
        paragraph(finding.message, indent=2)
    for detail in finding.details[:_MOST_DETAILS]:
        paragraph(f"- {detail}", indent=2)
    if more := len(finding.details[_MOST_DETAILS:]):
        paragraph(f"- and {more:,} more, which the report lists", indent=2)
    if finding.action and not finding.closed:
        paragraph(finding.action, indent=2)
    effect = digest.effect(result, finding)
    small_print = [effect and f"Effect: {effect}", finding.clause, finding.id]
    paragraph(("; ".join(filter(None, small_print)), "dim"), indent=2)


def _print_files(written: list[Path]) -> None:
    names = [path.name for path in written[1:] if path.name in NAMES]
    if monthly := sum(path.name not in (*NAMES, RECORD) for path in written):
        names.append(formats.count(monthly, "monthly workbook"))
    say()
    say("Report: ", (str(written[0]), "bold"))
    paragraph((f"Beside it: {', '.join(names)}", "dim"))
