"""Find and read users' files, keep them within a folder if asked, and record their SHA-256."""

import glob
import hashlib
import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

from checker.errors import InputError, Place
from checker.output_record import own_outputs
from checker.project.encodings import Encoding
from checker.units.spelling import tidy

_BLOCK = 8_000_000
_LINE = 10_000  # the most bytes by which a block runs on, to reach the end of a line


class Inputs:
    """The files of one check, which are named relative to `folder`.

    With a `root`, nothing outside that folder can be read.
    """

    def __init__(self, folder: Path, root: Path | None = None) -> None:
        self.folder = folder.absolute()
        self.root = root.resolve() if root else None
        self.digests: dict[str, str] = {}  # SHA-256 of each file read, by name
        self.guessed_encodings: dict[str, Encoding] = {}  # of the YAML files, by name

    def name(self, path: Path) -> str:
        """Return the name by which findings and the report call a file."""
        try:
            return os.path.relpath(path, self.folder).replace(os.sep, "/")
        except ValueError:  # another drive
            return path.as_posix()

    def find(self, written: str, place: Place, beside: Path | None = None) -> Path:
        """Return the file that a project or pack names at `place`, or refuse if there is none."""
        path = self._confined((beside or self.folder) / _slashes(written), written, place)
        path = self._confined(_as_on_disk(path), written, place)
        if os.path.isdir(path):  # noqa: PTH112
            example = f"{_slashes(written).rstrip('/')}/*.csv"
            raise place.refuse(f"'{written}' is a folder. Name its files, as in '{example}'.")
        if not os.path.isfile(path):  # noqa: PTH113 - False, not an error, for an overlong name
            raise place.refuse(f"there is no file '{written}'. Paths are relative to this file.")
        return path

    def is_pattern(self, written: str, place: Place) -> bool:
        """Return whether the text has wildcards and is not itself the name of a file."""
        whole = self._confined(self.folder / _slashes(written), written, place)
        return glob.has_magic(written) and not os.path.isfile(_as_on_disk(whole))  # noqa: PTH113

    def expand(self, pattern: str, place: Place) -> list[Path]:
        """Return the files that a name or a pattern stands for, in the order of their names."""
        if not self.is_pattern(pattern, place):
            return [self.find(pattern, place)]
        if self.root and ".." in Path(_slashes(pattern)).parts[_first_wildcard(pattern) :]:
            raise place.refuse(f"'{pattern}' reaches outside the project's own files.")
        names = glob.glob(_any_case(pattern), root_dir=self.folder, recursive=True)  # noqa: PTH207
        paths = [self._confined(self.folder / name, pattern, place) for name in sorted(names)]
        paths = evidence_among(paths)
        if not paths:
            raise place.refuse(f"no file matches '{pattern}'. Paths are relative to this file.")
        return paths

    def read(self, path: Path, limit: int) -> bytes:
        """Return a file's bytes and record their SHA-256, or refuse a file over `limit` bytes."""
        return b"".join(self.blocks(path, limit))

    def blocks(self, path: Path, limit: int) -> Iterator[bytes]:
        """Yield a file's bytes a few megabytes at a time, and record their SHA-256 at the end."""
        name, digest = self.name(path), hashlib.sha256()
        try:
            if path.stat().st_size > limit:
                raise InputError(f"{name}: the file is larger than {limit / 1e6:,.0f} MB.")
            with path.open("rb") as file:
                block = _next_block(file)
                while following := _next_block(file):
                    digest.update(block)
                    yield block
                    block = following
        except OSError as error:
            raise InputError(f"{name}: the file cannot be read: {error.strerror}.") from error
        digest.update(block)
        if self.digests.setdefault(name, digest.hexdigest()) != digest.hexdigest():
            raise InputError(f"{name}: the file changed while it was being read. Check a copy.")
        yield block

    def _confined(self, path: Path, written: str, place: Place) -> Path:
        if "\0" in written:
            raise place.refuse("a file's name cannot hold a NUL character.")
        if self.root and not Path(os.path.realpath(path)).is_relative_to(self.root):
            raise place.refuse(f"'{written}' reaches outside the project's own files.")
        return path


def _next_block(file: BinaryIO) -> bytes:
    """Read a block up to a line's end if one is near, since cutting it there later is a copy."""
    start = file.tell()
    file.seek(start + _BLOCK)
    rest_of_line = file.readline(_LINE)
    file.seek(start)
    return file.read(_BLOCK + len(rest_of_line))


def evidence_among(caught: Sequence[Path]) -> list[Path]:
    """Return the files that a pattern caught, less ghgcheck's outputs and Excel's lock files."""
    outputs = {folder: own_outputs(folder) for folder in {path.parent for path in caught}}
    return [
        path
        for path in caught
        if path.is_file() and not path.name.startswith("~$")
        if path.name not in outputs[path.parent]
    ]


def _slashes(written: str) -> str:
    """Return the path with forward slashes, so that one written on Windows works elsewhere."""
    return written.replace("\\", "/")


def _as_on_disk(path: Path) -> Path:
    """Return the path as the disk spells it, ignoring case and how accents are stored.

    Windows ignores the first and macOS the second, and a project must work on any computer.
    """

    def folded(name: str) -> str:
        return unicodedata.normalize("NFC", tidy(name)).casefold()

    try:
        if path.exists() or len(path.parts) > 100:
            return path
        folder = _as_on_disk(path.parent)
        alike = [entry for entry in folder.iterdir() if folded(entry.name) == folded(path.name)]
    except (OSError, ValueError):
        return path
    return alike[0] if len(alike) == 1 else folder / path.name


def _any_case(pattern: str) -> str:
    """Return a pattern that ignores case, so that `*.csv` catches a month saved as `.CSV`."""
    parts = Path(_slashes(pattern)).parts
    first = _first_wildcard(pattern)

    def either(found: re.Match[str]) -> str:
        return found[0] if len(found[0]) > 1 else f"[{found[0].lower()}{found[0].upper()}]"

    rest = (re.sub(r"\[[^\]]+\]|[A-Za-z]", either, part) for part in parts[first:])
    return str(Path(*parts[:first], *rest))


def _first_wildcard(pattern: str) -> int:
    parts = Path(_slashes(pattern)).parts
    return next(index for index, part in enumerate(parts) if glob.has_magic(part))
