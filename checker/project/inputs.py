"""The one door to users' files: it finds them, confines them if asked, and fingerprints them."""

import glob
import hashlib
import os
from pathlib import Path

from checker.errors import InputError, Place


class Inputs:
    """Files named relative to `folder`. With a `root`, nothing outside it can be read."""

    def __init__(self, folder: Path, root: Path | None = None) -> None:
        self.folder = folder.absolute()
        self.root = root.resolve() if root else None
        self.digests: dict[str, str] = {}  # SHA-256 of each file read, by name

    def name(self, path: Path) -> str:
        """What findings and the report call a file."""
        try:
            return Path(os.path.relpath(path, self.folder)).as_posix()
        except ValueError:  # another drive
            return path.as_posix()

    def find(self, written: str, place: Place, beside: Path | None = None) -> Path:
        """The file that a project or pack names at `place`."""
        path = self._confined((beside or self.folder) / _slashes(written), written, place)
        if not os.path.isfile(path):  # noqa: PTH113 - False, not an error, for an overlong name
            raise place.refuse(f"there is no file '{written}'. Paths are relative to this file.")
        return path

    def expand(self, pattern: str, place: Place) -> list[Path]:
        """The files that a name or a glob stands for, in the order of their names."""
        whole = self._confined(self.folder / _slashes(pattern), pattern, place)
        if os.path.isfile(whole) or not glob.has_magic(pattern):  # noqa: PTH113
            return [self.find(pattern, place)]
        if self.root and ".." in Path(_slashes(pattern)).parts[_first_wildcard(pattern) :]:
            raise place.refuse(f"'{pattern}' reaches outside the project's own files.")
        names = glob.glob(_slashes(pattern), root_dir=self.folder, recursive=True)  # noqa: PTH207
        paths = [self._confined(self.folder / name, pattern, place) for name in sorted(names)]
        # Excel leaves a lock file beside each open workbook.
        paths = [path for path in paths if path.is_file() and not path.name.startswith("~$")]
        if not paths:
            raise place.refuse(f"no file matches '{pattern}'. Paths are relative to this file.")
        return paths

    def read(self, path: Path, limit: int) -> bytes:
        """The file's bytes, which are the bytes that are fingerprinted."""
        name = self.name(path)
        try:
            if path.stat().st_size > limit:
                raise InputError(f"{name}: the file is larger than {limit / 1e6:,.0f} MB.")
            content = path.read_bytes()
        except OSError as error:
            raise InputError(f"{name}: the file cannot be read: {error.strerror}.") from error
        self.digests[name] = hashlib.sha256(content).hexdigest()
        return content

    def _confined(self, path: Path, written: str, place: Place) -> Path:
        if "\0" in written:
            raise place.refuse("a file's name cannot hold a NUL character.")
        if self.root and not Path(os.path.realpath(path)).is_relative_to(self.root):
            raise place.refuse(f"'{written}' reaches outside the project's own files.")
        return path


def _slashes(written: str) -> str:
    """A project file written on Windows must work elsewhere."""
    return written.replace("\\", "/")


def _first_wildcard(pattern: str) -> int:
    parts = Path(_slashes(pattern)).parts
    return next(index for index, part in enumerate(parts) if glob.has_magic(part))
