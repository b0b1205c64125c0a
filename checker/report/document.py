"""Put the chapters of the report in order, ready for the PDF and for Word."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass
from datetime import date
from string import ascii_uppercase

from pydantic import BaseModel

from checker.frozen import Frozen
from checker.report import fonts, formats
from checker.report.chapters import annexes, figures, findings, opinion, summary
from checker.report.charts.drawing import Drawing
from checker.report.layout import Chapter, Item, Title, lay_out
from checker.result import Result


class Document(Frozen):
    """The whole report as plain data, which can be sent to another process to be written."""

    name: str  # of the project
    running_title: str  # for the foot of each page
    author: str
    version: str
    date: str
    summary: Sequence[Item]
    body: Sequence[Item]

    @property
    def contents(self) -> list[Title]:
        return [item for item in self.body if isinstance(item, Title) and item.level == 1]


def compose(result: Result, today: date | None = None) -> Document:
    """Return the report on a result, dated today."""
    today, project = today or date.today(), result.project
    sections = figures.figures(result)
    calculated = [Chapter(section.title, section.blocks) for section in sections]
    leading = int(bool(sections) and sections[0].id == "reductions")  # even before the findings
    chapters = [
        *calculated[:leading],
        findings.chapter(result),
        *calculated[leading:],
        opinion.chapter(result),
    ]
    numbered = [(str(number), chapter) for number, chapter in enumerate(chapters, 1)]
    numbered += zip(ascii_uppercase, annexes.chapters(result), strict=False)
    body: list[Item] = []
    for number, chapter in numbered:
        body.append(Title(1, chapter.title, number, new_page=number == "A"))
        body += lay_out(chapter.blocks, number)
    return Document(
        name=project.name,
        running_title=summary.running_title(project),
        author=project.verifier or "",
        version=result.version,
        date=formats.day(today),
        summary=list(lay_out(summary.blocks(result, today))),
        body=body,
    )


def font_warnings(document: Document) -> list[str]:
    """Return a warning if the report has characters that no font here can print."""
    warning = fonts.warning("".join(_texts(document)))
    return [warning] if warning else []


def _texts(part: object) -> Iterator[str]:
    if isinstance(part, str):
        yield part
    elif isinstance(part, Drawing):
        yield from (label.text for label in part.labels)
    elif isinstance(part, BaseModel):
        yield from _texts([value for _, value in part])
    elif is_dataclass(part):
        yield from _texts([getattr(part, field.name) for field in fields(part)])
    elif isinstance(part, Sequence):
        for entry in part:
            yield from _texts(entry)
