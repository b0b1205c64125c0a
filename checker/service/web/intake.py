"""Take an upload into the queue, writing it to disk as it arrives.

Starlette's own form parser reads the whole body before a route can refuse it, and holds up to a
megabyte of every file in memory.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import BinaryIO, TypeVar

import anyio
from fastapi import HTTPException, Request
from pydantic import TypeAdapter, ValidationError
from python_multipart import MultipartParser
from python_multipart.exceptions import FormParserError
from python_multipart.multipart import parse_options_header
from starlette.requests import ClientDisconnect

from checker.errors import InputError, suggest
from checker.report import formats
from checker.service.files import create, is_litter
from checker.service.jobs.models import Options
from checker.service.jobs.store import Store
from checker.service.settings import MAX_FILES, MB, Settings

OPTIONS = ("standard", "workbook")
_LONGEST_NAME = 10_000  # bytes of an option, or of a part's headers
_MOST_TEXT = 2 * MB  # in all other fields together
_PATIENCE = 60  # seconds of silence after which an upload loses its place in the queue
_HOW = "Send multipart/form-data, with each file in a field named 'files'."


T = TypeVar("T")


@dataclass
class Received:
    """What a multipart body held."""

    names: list[str] = field(default_factory=list)  # of the files in the field `files`
    every_field: list[tuple[str, str]] = field(default_factory=list)  # of text, in order

    @property
    def fields(self) -> dict[str, str]:
        return dict(self.every_field)


async def take_upload(request: Request, store: Store, settings: Settings) -> str:
    """The id of the new check."""
    upload = Upload(request, settings)

    def take() -> str:
        with store.receiving() as arrival:
            received = upload.read(arrival.folder.upload, OPTIONS)
            if not received.names:
                raise InputError(f"No files were sent. {_HOW}")
            arrival.name, arrival.options = _label(received.names), options_from(received.fields)
        return arrival.id

    return await in_own_thread(take)


async def receive(
    request: Request, settings: Settings, folder: Path, fields: Collection[str] = ()
) -> Received:
    """Write the request's files into a folder. It may also have the text fields that are named."""
    return await in_own_thread(partial(Upload(request, settings).read, folder, fields))


async def in_own_thread(work: Callable[[], T]) -> T:
    """With a limiter of its own, slow uploads never use up the threads that serve the pages."""
    return await anyio.to_thread.run_sync(work, limiter=anyio.CapacityLimiter(1))


class Upload:
    """A multipart body that has not been read yet."""

    def __init__(self, request: Request, settings: Settings) -> None:
        kind, parameters = parse_options_header(request.headers.get("content-type"))
        if kind.lower() != b"multipart/form-data" or not parameters.get(b"boundary"):
            raise InputError(f"No files were sent. {_HOW}")
        _refuse_excess(int(request.headers.get("content-length", 0)), settings)
        self._boundary, self._body = parameters[b"boundary"], _body(request, settings)

    def read(
        self,
        folder: Path,
        fields: Collection[str] = (),
        folder_for: Callable[[str], Path | None] = lambda field: None,
    ) -> Received:
        """Call this through `in_own_thread`. `folder_for` places further fields of files."""
        with closing(_Parts(folder, fields, folder_for)) as parts:
            parts.read(self._boundary, self._body)
        return parts.received


def options_from(fields: Mapping[str, str]) -> Options:
    try:
        workbook = TypeAdapter(bool).validate_python(fields.get("workbook") or False)
    except ValidationError as error:
        raise InputError("workbook: expected true or false.") from error
    return Options(fields.get("standard") or None, workbook)


def _label(names: list[str]) -> str:
    """What a check is called until its project has been read."""
    first = min(names, key=lambda name: not name.lower().endswith((".yaml", ".yml")))
    others = len(names) - 1
    return f"{first} and {formats.count(others, 'more file')}" if others else first


def _refuse_excess(size: int, settings: Settings) -> None:
    if size > settings.upload_mb * MB:
        raise HTTPException(
            413, f"The upload is larger than {settings.upload_mb:,} MB. A zip of it may fit."
        )


def _body(request: Request, settings: Settings) -> Iterator[bytes]:
    chunks, size = request.stream(), 0

    async def following() -> bytes:
        with anyio.fail_after(_PATIENCE):
            return await anext(chunks, b"")

    try:
        while chunk := anyio.from_thread.run(following):
            size += len(chunk)
            _refuse_excess(size, settings)
            yield chunk
    except (TimeoutError, ClientDisconnect) as error:
        raise HTTPException(408, "The upload stopped before its end. Send it again.") from error


class _Parts:
    """Writes a multipart body's files into a folder, and keeps its other fields."""

    def __init__(
        self, folder: Path, fields: Collection[str], folder_for: Callable[[str], Path | None]
    ) -> None:
        self.received = Received()
        self._folder, self._text_fields, self._folder_for = folder, fields, folder_for
        self._files = self._text = 0
        self._headers, self._field = b"", ""
        self._target: BinaryIO | None = None
        self._complete = False

    def read(self, boundary: bytes, body: Iterator[bytes]) -> None:
        try:
            parser = MultipartParser(
                boundary,
                {
                    "on_header_field": lambda data, start, end: self._header(data[start:end]),
                    "on_header_value": lambda data, start, end: self._header(data[start:end]),
                    "on_header_end": lambda: self._header(b"\n"),
                    "on_headers_finished": self._begin,
                    "on_part_data": lambda data, start, end: self._write(data[start:end]),
                    "on_part_end": self._end,
                    "on_end": lambda: setattr(self, "_complete", True),
                },
            )
            for chunk in body:
                parser.write(chunk)
        except FormParserError as error:
            raise InputError(f"The upload is malformed. {_HOW}") from error
        if not self._complete:
            raise InputError("The upload stopped before its end. Send it again.")

    def close(self) -> None:
        if self._target:
            self._target.close()
        self._target = None

    def _header(self, text: bytes) -> None:
        self._headers += text
        if len(self._headers) > _LONGEST_NAME:
            raise InputError("A file's name is too long.")

    def _begin(self) -> None:
        lines, self._headers, key = self._headers.split(b"\n"), b"", b"content-disposition"
        header = next((line[len(key) :] for line in lines if line.lower().startswith(key)), b"")
        parameters = parse_options_header(header)[1]
        self._field, name = (
            parameters.get(key, b"").decode(errors="replace") for key in (b"name", b"filename")
        )
        if self._field in self._text_fields:
            self._target = BytesIO()
            self._text += len(header)  # so that empty fields count too
            self._write(b"")
            return
        if not (
            folder := self._folder if self._field == "files" else self._folder_for(self._field)
        ):
            hint = suggest(self._field, ["files", *self._text_fields])
            raise InputError(f"Unknown field '{self._field}'. {hint}")
        if name and not is_litter(name):  # a browser sends no name for an unused file chooser
            self._files += 1
            if self._files > MAX_FILES:
                raise HTTPException(413, f"The upload holds more than {MAX_FILES:,} files.")
            self._target = create(folder, name)
            if self._field == "files":
                self.received.names.append(name)

    def _write(self, data: bytes) -> None:
        if self._target:
            self._target.write(data)
        if isinstance(self._target, BytesIO):
            self._text += len(data)
            long_option = self._field in OPTIONS and self._target.tell() > _LONGEST_NAME
            if long_option or self._text > _MOST_TEXT:
                raise InputError(f"{self._field}: the value is too long.")

    def _end(self) -> None:
        if isinstance(self._target, BytesIO):
            text = self._target.getvalue().decode(errors="replace")
            self.received.every_field.append((self._field, text))
        self.close()
