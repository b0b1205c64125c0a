"""Lay the HTML report out as a PDF that carries its own result."""

import contextlib
import io
import zlib
from concurrent.futures import ThreadPoolExecutor
from typing import Any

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
    content = result_json.encode()
    attachment = weasyprint.Attachment(
        string=content,
        name=ATTACHMENT,
        description="The result that this report shows",
        relationship="Data",
    )
    # A result can be tens of megabytes, so it is packed while the pages are laid out.
    with ThreadPoolExecutor(1) as background:
        packed = background.submit(zlib.compress, content)
        page = weasyprint.HTML(string=html, url_fetcher=fetcher)
        pdf: bytes = page.write_pdf(
            attachments=[attachment], finisher=lambda _, file: _attach(packed.result(), file)
        )
    return pdf


def _attach(packed: bytes, file: Any) -> None:
    """In place of the same bytes unpacked, which WeasyPrint would only now begin to pack."""
    for part in file.objects:
        if getattr(part, "extra", {}).get("Type") == "/EmbeddedFile":
            part.stream, part.compress, part.extra["Filter"] = [packed], False, "/FlateDecode"
