"""The Excel sheet that takes the open findings to the project, and brings its replies back."""

import io
import math

import xlsxwriter

from checker.result.findings import NumberedFinding
from checker.service.rounds.round import Round

_WIDTHS = {
    "Number": 9,
    "Finding": 60,
    "What to do": 36,
    "Verifier’s assessment so far": 32,
    "Project’s reply": 60,
    "Documents sent": 26,
    "Id": 13,
    "Sheet’s origin": 20,  # hidden: the project, and how much of its ledger the sheet shows
}
_TO_FILL = ("Project’s reply", "Documents sent")
_HOW = (
    "Write each reply in its yellow cell, and beside it name the documents that you send, one on "
    "each line. Leave the other cells as they are: only the yellow ones are read back."
)
_HEADINGS_ROW = 3
_LINE, _TALLEST = 15, 409  # points


def open_findings(round: Round) -> bytes:
    """Every cell is written as text, so that nobody's words are ever run as a formula."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        look = {"text_wrap": True, "valign": "top", "border": 1, "border_color": "#d3dae0"}
        fixed = book.add_format(look)
        to_fill = book.add_format(look | {"bg_color": "#fdf3d7", "num_format": "@"})
        heading = book.add_format(look | {"bold": True, "bg_color": "#1f5a85", "color": "white"})
        sheet = book.add_worksheet("Findings")
        title = f"{round.job.name}: open findings of round {round.number}"
        sheet.write_string(0, 0, title, book.add_format({"bold": True, "font_size": 14}))
        sheet.write_string(1, 0, _HOW)
        for column, (name, width) in enumerate(_WIDTHS.items()):
            sheet.set_column(column, column, width, None, {"hidden": name == "Sheet’s origin"})
            sheet.write_string(_HEADINGS_ROW, column, name, heading)
        for row, finding in enumerate(round.open, start=_HEADINGS_ROW + 1):
            cells = _cells(round, finding)
            for column, (name, text) in enumerate(zip(_WIDTHS, cells, strict=True)):
                sheet.write_string(row, column, text, to_fill if name in _TO_FILL else fixed)
            sheet.set_row(row, _height(cells))
        sheet.freeze_panes(_HEADINGS_ROW + 1, 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(_HEADINGS_ROW)
    return content.getvalue()


def _cells(round: Round, finding: NumberedFinding) -> list[str]:
    answer = round.answer(finding.id)
    when = f"When: {finding.when}" if finding.when not in finding.headline else ""
    lines = [f"{finding.headline}.", finding.message, *finding.details, when]
    return [
        finding.number,
        "\n".join(filter(None, [*lines, f"Requirement: {finding.clause}"])),
        finding.action,
        answer.assessment,
        answer.reply,
        "\n".join(answer.documents),
        finding.id,
        f"{round.job.project} {round.ledger.version}",
    ]


def _height(cells: list[str]) -> float:
    """Room for the longest cell, and for a reply of a few lines."""
    lines = (
        sum(math.ceil(len(line) / width) or 1 for line in text.split("\n"))
        for text, width in zip(cells, _WIDTHS.values(), strict=True)
    )
    return min(max(*lines, 4) * _LINE + _LINE / 2, _TALLEST)
