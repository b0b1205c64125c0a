"""A check's files as a zip, from which the command gives the same result."""

import zipfile
from collections.abc import Iterator
from pathlib import Path

from checker.service.files import names_in
from checker.service.jobs.models import ProjectFiles

# The documents stand outside the project's folder, where no pattern such as **/*.csv finds them.
PROJECT, DOCUMENTS, README = "project", "documents", "README.txt"
_BLOCK = 1_000_000


class _Outlet:
    """What zipfile writes to. It cannot seek, so the zip can be sent while it is being made."""

    def __init__(self) -> None:
        self._pieces: list[bytes] = []

    def write(self, data: bytes) -> int:
        self._pieces.append(bytes(data))
        return len(data)

    def drain(self) -> bytes:
        pieces, self._pieces = self._pieces, []
        return b"".join(pieces)

    def flush(self) -> None:
        pass

    def close(self) -> None:
        pass


def zipped(files: ProjectFiles, documents: list[Path], standard: str | None) -> Iterator[bytes]:
    entries = {f"{PROJECT}/{name}": files.root / name for name in names_in(files.root)}
    entries |= {f"{DOCUMENTS}/{path.name}": path for path in documents}
    outlet = _Outlet()
    with zipfile.ZipFile(outlet, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(README, _readme(files, standard))
        for name, path in entries.items():
            entry = zipfile.ZipInfo.from_file(path, name, strict_timestamps=False)
            entry.compress_type = zipfile.ZIP_DEFLATED
            with path.open("rb") as source, archive.open(entry, "w") as target:
                while block := source.read(_BLOCK):
                    target.write(block)
                    yield outlet.drain()
    yield outlet.drain()


def _readme(files: ProjectFiles, standard: str | None) -> str:
    lines = [
        f"{PROJECT}/ holds the files as they were checked, with the report's responses.",
        f"{DOCUMENTS}/ holds whatever was attached to those responses.",
    ]
    if files.project:
        name = files.project.relative_to(files.root).as_posix()
        lines.append(f"For the same result, give 'ghgcheck check' this file: {PROJECT}/{name}")
    if standard:
        lines.append(f"Also give it the option --standard, with this value: {standard}")
    return "\n".join(lines) + "\n"
