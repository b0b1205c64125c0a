"""Write the report as one HTML page, from which the PDF is also made."""

from collections.abc import Iterable
from functools import cache

import jinja2
from markupsafe import Markup

from checker.bundled import TEMPLATES
from checker.report import fonts, formats
from checker.report.charts.vector import as_svg
from checker.report.document import Document, compose
from checker.report.layout import lay_out
from checker.result import Result
from checker.result.sections import Block

FILTERS = {
    "tonnes": formats.tonnes,
    "percent": formats.percent,
    "number": formats.number,
    "hours": formats.hours,
    "counted": formats.count,
    "moment": formats.moment,
    "sources": formats.sources,
    "words": formats.words,
}


@cache
def templates() -> jinja2.Environment:
    """Return the report's templates. They escape every value, in HTML and in Word's XML."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(kind=lambda item: type(item).__name__, svg=as_svg)
    return environment


def render_html(report: Document | Result) -> str:
    """Return the report as one page that needs no other file."""
    document = compose(report) if isinstance(report, Result) else report
    page = templates().get_template("report.html.j2")
    return page.render(document=document, fonts=fonts.data_urls())


def render_blocks(blocks: Iterable[Block]) -> Markup:
    """Return the blocks of a section as HTML, for a page that has its own styles."""
    page = templates().from_string(
        "{% import 'items.html.j2' as html %}{{ html.items(items, labels_in_svg=true) }}"
    )
    return Markup(page.render(items=lay_out(blocks)))
