"""Lay the HTML report out as a PDF that carries its own result."""

import contextlib
import io

from checker.errors import PdfUnavailableError

ATTACHMENT = "result.json"
_INSTALL_PANGO = """\
No PDF was written, because the Pango library is not installed. The same report is in report.html.
To get the PDF, install Pango and check again:
  Debian, Ubuntu:  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora:          sudo dnf install pango
  macOS:           brew install pango
  Windows:         install MSYS2, and in it run: pacman -S mingw-w64-x86_64-pango"""


def render_pdf(html: str, result_json: str) -> bytes:
    try:
        # WeasyPrint prints advice of its own on standard output, where the JSON may be going.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError as error:
        raise PdfUnavailableError(_INSTALL_PANGO) from error
    # The report holds its fonts and charts, so nothing is ever fetched from a file or a host.
    fetcher = weasyprint.URLFetcher(allowed_protocols=["data"])
    attachment = weasyprint.Attachment(
        string=result_json.encode(),
        name=ATTACHMENT,
        description="The result that this report shows",
        relationship="Data",
    )
    pdf: bytes = weasyprint.HTML(string=html, url_fetcher=fetcher).write_pdf(
        attachments=[attachment]
    )
    return pdf
