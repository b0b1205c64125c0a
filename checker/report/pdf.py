"""Lay the HTML report out as a tagged PDF that carries its own result.

This module imports little, so that a second process can be ready with it while a check runs.
"""

import contextlib
import io
import re
from functools import cache
from types import ModuleType
from typing import Any

from checker.errors import PdfUnavailableError
from checker.report import fonts

ATTACHMENT = "result.json"
_INSTALL_PANGO = """\
No PDF was written, because the Pango library is not installed. The same report is in report.html \
and report.docx.
To get the PDF, install Pango and check again:
  Debian, Ubuntu:  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora:          sudo dnf install pango
  macOS:           brew install pango
  Windows:         install MSYS2, and in it run: pacman -S mingw-w64-x86_64-pango"""
# The page carries its typeface for browsers. The PDF is made sooner from the files themselves.
_CARRIED_FONTS = re.compile(r'<style id="fonts">[^<]*</style>')
_BEFORE_PER_CENT = re.compile(r"(?<=\d) (?=%)")  # a line must not end there


def render_pdf(html: str, result_json: str) -> bytes:
    """Return the PDF of a page. Raises `PdfUnavailableError` where Pango is not installed."""
    weasyprint = _weasyprint()
    attachment = weasyprint.Attachment(
        string=result_json.encode(),
        name=ATTACHMENT,
        description="The result that this report shows",
        relationship="Data",
    )
    # The report holds its charts, so nothing is ever fetched from a file or a host.
    fetcher = weasyprint.URLFetcher(allowed_protocols=["data"])
    html = _BEFORE_PER_CENT.sub("\N{NO-BREAK SPACE}", _CARRIED_FONTS.sub("", html, count=1))
    page = weasyprint.HTML(string=html, url_fetcher=fetcher)
    pdf: bytes = page.write_pdf(font_config=_typeface(), attachments=[attachment], pdf_tags=True)
    return pdf


def warm_up() -> None:
    """Do the slow things that the first PDF of a process needs, if PDFs can be made at all."""
    with contextlib.suppress(PdfUnavailableError):
        page = f'<html lang="en"><p style="font-family: {fonts.FAMILY}">Ready <b>now</b></p>'
        render_pdf(page, "{}")


def _weasyprint() -> ModuleType:
    try:
        # WeasyPrint prints advice of its own on standard output, where the JSON may be going.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError as error:
        raise PdfUnavailableError(_INSTALL_PANGO) from error
    module: ModuleType = weasyprint
    return module


@cache
def _typeface() -> Any:
    """Return WeasyPrint's list of this computer's fonts, with the report's own added."""
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration

    configuration = FontConfiguration()
    for weight, path in fonts.FILES.items():
        face = f'font-family: {fonts.FAMILY}; font-weight: {weight}; src: url("{path.as_uri()}")'
        CSS(string=f"@font-face {{ {face} }}", font_config=configuration)
    return configuration
