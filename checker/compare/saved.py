"""Open a result that an earlier check wrote: its result.json, or the report that carries one."""

import io
import json
import logging
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from checker.errors import InputError
from checker.frozen import Frozen
from checker.report.pdf import ATTACHMENT
from checker.result import Result

if TYPE_CHECKING:
    import pypdf

_MAX_BYTES = 1_000_000_000
_AFTER_SUMMARY = "Contents"  # the bookmark of the first page that follows the summary


class Saved(Frozen):
    """A result as it was saved, with the text of the summary pages if it came from a PDF."""

    result: Result
    content: bytes
    summary: str | None = None

    @property
    def document(self) -> dict[str, Any]:
        """The saved JSON itself, without the defaults that `Result` fills in."""
        return dict(json.loads(self.content))


def open_saved(path: Path) -> Saved:
    try:
        if path.stat().st_size > _MAX_BYTES:
            raise InputError(f"{path}: the file is too large to be a report or a result.")
        content = path.read_bytes()
    except OSError as error:
        raise InputError(
            f"{path}: {error.strerror}. Name a report.pdf or a result.json that ghgcheck wrote."
        ) from error
    summary = None
    if b"%PDF-" in content[:1024]:
        content, summary = _unpack(path, content)
    content = content.removeprefix(b"\xef\xbb\xbf")
    try:
        result = Result.from_json(content)
    except ValidationError as error:
        fault = error.errors()[0]
        where = ".".join(map(str, fault["loc"]))
        raise InputError(
            f"{path}: this is not the result of one check ({where or 'JSON'}: {fault['msg']}). "
            "Name a report.pdf or a result.json that ghgcheck wrote."
        ) from None
    if result.format > Result.model_fields["format"].default:
        raise InputError(
            f"{path}: a later ghgcheck wrote this, in format {result.format}. Upgrade."
        )
    return Saved(result, content, summary)


def _unpack(path: Path, content: bytes) -> tuple[bytes, str]:
    """Return the result that a PDF carries, and the text of its summary."""
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.ERROR)  # its warnings mean nothing to a verifier
    try:
        reader = pypdf.PdfReader(io.BytesIO(content))
        attached = list(reader.attachments.get(ATTACHMENT, []))
        pages = reader.pages[: _summary_length(reader)]
        summary = "\n".join(page.extract_text() for page in pages)
    except Exception as error:  # a damaged file can make pypdf raise errors of any kind
        raise InputError(
            f"{path}: the PDF is damaged or has a password. Use the file as ghgcheck wrote it."
        ) from error
    if len(attached) != 1:
        raise InputError(
            f"{path}: the PDF does not carry exactly one {ATTACHMENT}. Printing or scanning a "
            f"report drops it. Use the file as ghgcheck wrote it, or the {ATTACHMENT} beside it."
        )
    return attached[0], summary


def _summary_length(reader: "pypdf.PdfReader") -> int:
    """Return how many pages to search: those up to the contents, or all if that has no bookmark."""
    bookmarks: list[Any] = list(reader.outline)
    while bookmarks:
        bookmark = bookmarks.pop(0)
        if isinstance(bookmark, list):
            bookmarks[:0] = bookmark
        elif bookmark.title == _AFTER_SUMMARY:
            return (reader.get_destination_page_number(bookmark) or 0) + 1
    return len(reader.pages)
