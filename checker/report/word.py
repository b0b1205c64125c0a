"""Write the report as a Word document, for a verifier to edit and sign.

Everything in it is set by a named style, so a firm can restyle it or paste it into its own form.
The body is filled from a template: python-docx takes seconds to build long tables cell by cell.
"""

import io
import re
from datetime import UTC, datetime
from typing import Any

import docx
from docx.oxml import parse_xml
from docx.shared import Mm, Pt
from markupsafe import Markup, escape

from checker.report.charts.drawing import Drawing
from checker.report.charts.picture import as_png
from checker.report.document import Document
from checker.report.html import templates

# XML cannot hold these at all, and Word refuses a file that has one.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MOST_PROPERTY = 255  # letters in a document's title or author


def render_docx(document: Document) -> bytes:
    """Return the contents of report.docx."""
    file = docx.Document()
    file.styles.element[:] = _xml("styles", document)
    file.part.numbering_part.element[:] = _xml("numbering", document)

    def picture(drawing: Drawing) -> dict[str, Any]:
        relation, _ = file.part.get_or_add_image(io.BytesIO(as_png(drawing)))
        return {
            "relation": relation,
            "width": int(Pt(drawing.width)),
            "height": int(Pt(drawing.height)),
        }

    file.element.body[:-1] = _xml("body", document, picture=picture)  # the last child is the page
    _set_page(file.sections[0], document)
    _set_properties(file, document)
    content = io.BytesIO()
    file.save(content)
    return content.getvalue()


def _xml(name: str, document: Document, **values: object) -> list[Any]:
    """Fill one of the Word templates, and return the children of its root."""
    template = templates().get_template(f"word/{name}.xml.j2")
    text = template.render(document=document, lines=_lines, **values)
    return list(parse_xml(_FORBIDDEN.sub("\ufffd", text)))


def _lines(text: str) -> Markup:
    """Return the contents of a run of text, in which each new line is a line break."""
    lines = (f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.splitlines())
    return Markup("<w:br/>".join(lines))


def _set_page(page: Any, document: Document) -> None:
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(18)
    page.footer_distance = Mm(10)
    page.footer.paragraphs[0]._p[:] = _xml("footer", document)


def _set_properties(file: Any, document: Document) -> None:
    properties = file.core_properties
    title = f"Verification report: {document.name}"
    properties.title, properties.author = (
        _FORBIDDEN.sub("", text)[:_MOST_PROPERTY] for text in (title, document.author)
    )
    properties.comments = f"Written by ghgcheck {document.version}"
    properties.created = properties.modified = datetime.now(UTC)
    # Without this, Word opens the file as one from 2007, in "compatibility mode".
    for setting in file.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(f"{{{setting.nsmap['w']}}}val", "15")
