"""The things that stand on a report's pages, with every value already written as text.

The HTML and Word writers draw these and nothing else, so the two cannot say different things.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import field
from typing import Literal

from checker.frozen import Frozen
from checker.report import formats
from checker.report.charts import draw
from checker.report.charts.drawing import Drawing
from checker.result.findings import Severity, Verdict
from checker.result.sections import (
    Block,
    Bullets,
    Cell,
    Facts,
    Heading,
    Paragraph,
    Table,
    TableColumn,
    Tone,
    Worked,
)

MOST_ROWS = 60  # of one table. Each row costs the PDF some milliseconds
_LETTERS = 116  # that fit across the page in a table


class Text(Frozen):
    """The contents of one cell of a grid."""

    words: str
    tone: Tone = "plain"
    small_print: str = ""  # on a line of its own, under the words
    link: str | None = None  # the anchor of the place in the report that it leads to


class Row(Frozen):
    cells: Sequence[Text]
    style: Literal["plain", "total", "room"] = "plain"  # room is left for someone to write in


class Grid(Frozen):
    """A table whose columns have been given their widths."""

    widths: Sequence[float]  # in per cent of the page's width
    rows: Sequence[Row]
    headings: Sequence[str] = ()  # with none, the first cell of each row is its heading
    figures: frozenset[int] = frozenset()  # the columns that are aligned to the right
    dense: bool = False

    @property
    def is_short(self) -> bool:
        """Whether the grid should be kept on one page."""
        return len(self.rows) <= 6


class Title(Frozen):
    """A heading with its place in the report. Level 1 starts a chapter or an annex."""

    level: int
    text: str
    number: str = ""  # such as 2.1, or A for an annex
    new_page: bool = False

    @property
    def anchor(self) -> str:
        return f"section_{self.number.replace('.', '_')}"

    @property
    def in_annex(self) -> bool:
        return self.number[:1].isalpha()

    @property
    def shown_number(self) -> str:
        return f"Annex {self.number}" if self.in_annex and self.level == 1 else self.number


class VerdictBox(Frozen):
    verdict: Verdict
    word: str
    sentence: str
    caveats: Sequence[str]


class Field(Frozen):
    """One labelled part of a finding's form. With no text, it is room to write in."""

    label: str
    text: str = ""
    items: Sequence[str] = ()
    tone: Tone = "plain"


class FindingForm(Frozen):
    """One finding, in the form that registries use."""

    number: str  # such as "CAR 1", or "Resolved"
    headline: str
    id: str
    fields: Sequence[Field]
    severity: Severity | None = None
    status: str = ""
    small_print: str = ""

    @property
    def anchor(self) -> str:
        return finding_anchor(self.id)

    @property
    def is_short(self) -> bool:
        """Whether the form should be kept on one page. Long answers would leave pages empty."""
        return sum(len(text) for part in self.fields for text in (part.text, *part.items)) < 1500


def finding_anchor(finding_id: str) -> str:
    """Return a name that both HTML and Word accept for the place where a finding stands."""
    return "finding_" + "".join(c if c.isascii() and c.isalnum() else "_" for c in finding_id)[:32]


Item = Title | Paragraph | Bullets | Grid | Drawing | VerdictBox | FindingForm


class Chapter(Frozen):
    """A chapter that the report writes itself, and that may hold items as well as blocks."""

    title: str
    blocks: Sequence[Block | Item] = field(default_factory=list)


def lay_out(blocks: Iterable[Block | Item], number: str = "") -> Iterator[Item]:
    """Turn the blocks of the chapter with this number into items for the page."""
    headings = 0
    for block in blocks:
        if isinstance(block, Heading):
            headings += block.level == 2
            numbered = number and block.level == 2
            yield Title(block.level, block.text, f"{number}.{headings}" if numbered else "")
        elif isinstance(block, Table):
            yield _table(block)
            if len(block.rows) > MOST_ROWS:
                shown = f"These are the first {MOST_ROWS} of {len(block.rows):,} rows."
                yield note(f"{shown} All of them are in result.json.")
        elif isinstance(block, Facts):
            yield Grid((21, 79), [Row([Text(label), Text(text)]) for label, text in block.rows])
        elif isinstance(block, Worked):
            yield _worked(block)
        elif isinstance(block, Item):
            yield block
        else:
            yield draw(block)


def lead(text: str) -> Paragraph:
    return Paragraph(text=text, style="lead")


def note(text: str) -> Paragraph:
    return Paragraph(text=text, style="note")


def _table(table: Table) -> Grid:
    totals = {index % len(table.rows) for index in table.totals} if table.rows else set()
    rows = [
        Row(
            [
                Text(
                    formats.cell(value, column), value.tone if isinstance(value, Cell) else "plain"
                )
                for value, column in zip(row, table.columns, strict=True)
            ],
            "total" if index in totals else "plain",
        )
        for index, row in enumerate(table.rows)
        if index < MOST_ROWS or index in totals
    ]
    headings = [_heading(column) for column in table.columns]
    words = ("text", "time", "month")
    figures = frozenset(i for i, column in enumerate(table.columns) if column.holds not in words)
    lengths = _lengths(headings, rows)
    given = [column.width for column in table.columns if column.width]
    widths = given if len(given) == len(headings) else _share_width(lengths)
    return Grid(
        widths=[round(100 * width / sum(widths), 1) for width in widths],
        rows=rows,
        headings=headings,
        figures=figures,
        dense=len(headings) > 8 or sum(most for _, most in lengths) > _LETTERS * 1.25,
    )


def _heading(column: TableColumn) -> str:
    return ", ".join(filter(None, (column.heading, column.unit)))


def _lengths(headings: Sequence[str], rows: Sequence[Row]) -> list[tuple[int, int]]:
    """Return the letters that each column needs at the least, and that it could use at most."""
    lengths = []
    for index, heading in enumerate(headings):
        texts = [row.cells[index].words for row in rows]
        # A short value, such as a date and time or "5.16 %", should not be broken.
        pieces = [p for text in texts for p in ([text] if len(text) <= 16 else text.split())]
        least = min(max(map(len, [*pieces, *heading.split()]), default=0), 24) + 4
        title = len(heading) if len(heading) <= 20 else len(heading) // 2  # a long one may wrap
        lengths.append((least, max(least, title + 4, *(len(text) + 4 for text in texts))))
    return lengths


def _share_width(lengths: Sequence[tuple[int, int]]) -> list[float]:
    """Give each column what it needs, and share the rest by how much more each could use."""
    spare = max(_LETTERS - sum(least for least, _ in lengths), 0)
    wanted = sum(most - least for least, most in lengths)
    share = min(spare / wanted, 1) if wanted else 0
    left_over = (spare - share * wanted) / len(lengths)
    return [least + share * (most - least) + left_over for least, most in lengths]


def _worked(worked: Worked) -> Grid:
    rows = [
        Row(
            [
                Text(step.label, small_print=step.clause),
                Text(step.arithmetic, small_print=step.formula),
                Text(formats.amount(step.value, step.unit)),
            ],
            "total" if step.total else "plain",
        )
        for step in worked.steps
    ]
    return Grid((37, 44, 19), rows, ("Quantity", "Arithmetic", "Value"), frozenset({2}))
