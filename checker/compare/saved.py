"""Open a result that an earlier check wrote: its result.json, or the report that carries one."""

import io
import logging
from dataclasses import dataclass
from pathlib import Path

from pydantic import ValidationError

from checker.errors import InputError
from checker.report.pdf import ATTACHMENT
from checker.result import Result

_MAX_BYTES = 1_000_000_000
_SUMMARY_PAGES = 3


@dataclass(frozen=True)
class Saved:
    result: Result
    summary: str | None = None  # the text of a PDF's first pages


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
    try:
        result = Result.from_json(content.removeprefix(b"\xef\xbb\xbf"))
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
    return Saved(result, summary)


def _unpack(path: Path, content: bytes) -> tuple[bytes, str]:
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.ERROR)  # its warnings mean nothing to a verifier
    try:
        reader = pypdf.PdfReader(io.BytesIO(content))
        attached = list(reader.attachments.get(ATTACHMENT, []))
        summary = "\n".join(page.extract_text() for page in reader.pages[:_SUMMARY_PAGES])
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
