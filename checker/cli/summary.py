"""Print one check in short: the reductions, the verdict, the tonnes, the findings and the files."""

from dataclasses import replace
from pathlib import Path

from checker.cli.terminal import COLOURS, Cell, paragraph, say, table
from checker.output_record import NAMES, RECORD
from checker.report import digest, formats
from checker.report.period import period_of
from checker.result import Result, sections
from checker.result.findings import NumberedFinding

_MOST_FINDINGS = 12
_MOST_DETAILS = 4  # of one finding
_STYLES = {"strong": "bold", "bad": "red"}


def print_summary(result: Result, written: list[Path]) -> None:
    project, verdict = result.project, digest.headline(result)
    standards = ", ".join(standard.id for standard in digest.standards(result))
    say()
    say((project.name, "bold"))
    say((f"{period_of(project)}, under {standards}", "dim"))
    if vintages := digest.vintages(result):
        say()
        say(("Emission reductions, in tCO2e", "bold"))
        _print_vintages(vintages)
    say()
    paragraph((verdict.word.upper(), f"bold {COLOURS[result.verdict]}"), f"  {verdict.sentence}")
    for caveat in verdict.caveats:
        paragraph(f"- {caveat}", indent=2)
    _print_streams(result)
    for explained in digest.explanations(result):
        say()
        paragraph(f"{explained.stream}. {explained.sentence}")
        unit = "tCO2e" if explained.stream == digest.WHOLE_PROJECT else "t"
        for cause, amount in explained.causes:
            tonnes = formats.tonnes(amount, unit, signed=True)
            paragraph(f"- {cause.removesuffix('.')}: ", (tonnes, "bold"), indent=2)
    findings = digest.numbered(result)
    for finding in findings[:_MOST_FINDINGS]:
        _print_finding(result, finding)
    if more := len(findings[_MOST_FINDINGS:]):
        say()
        say(f"The report has {formats.count(more, 'more finding')}.")
    if written:
        _print_files(written)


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
    totals = [
        _as_claimed(total)
        for total in digest.totals(result)
        # The table of vintages has the whole project's figures, but only one of its claims.
        if total.subject != digest.WHOLE_PROJECT
        or (total.claimed is not None and total.figure != digest.FIGURES["reductions"])
    ]
    columns: dict[str, list[Cell]] = {
        "Stream": [total.subject for total in totals],
        "Figure": [total.figure for total in totals],
        "Recomputed": [formats.tonnes(total.recomputed, total.unit) for total in totals],
    }
    # Beside reductions, a stream's gas in tCO2e would be mistaken for them.
    if not result.reductions and any(total.co2e is not None for total in totals):
        columns["As tCO2e"] = [formats.tonnes(total.co2e, "") for total in totals]
    if any(total.claimed is not None for total in totals):
        columns["Claimed"] = [formats.tonnes(total.claimed, total.unit) for total in totals]
        columns["Claim differs by"] = [
            (formats.percent(total.share, signed=True), "red" if total.material else "")
            for total in totals
        ]
    if totals:
        say()
        table(list(columns), zip(*columns.values(), strict=True), right=range(2, len(columns)))


def _as_claimed(total: digest.Total) -> digest.Total:
    """Put a stream's figure in tCO2e if it was claimed so, to show the project's own number."""
    if total.claimed_co2e is None:
        return total
    return replace(total, unit="tCO2e", recomputed=total.co2e, claimed=total.claimed_co2e)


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
