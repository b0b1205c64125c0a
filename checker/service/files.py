"""Put files that others have named into a folder, and nowhere else."""

import errno
import os
import re
import shutil
from pathlib import Path
from typing import BinaryIO

from checker.errors import InputError

_CONTROL = re.compile(r"[\x00-\x1f\x7f]")
_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)', re.I)
_MAX_DEPTH = 30
_LITTER = ("__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini")


def create(folder: Path, name: str) -> BinaryIO:
    """Open a new file at the relative path `name`. Raises `InputError` for an unfit name."""
    path = folder.joinpath(*_parts(name))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        return path.open("xb")
    except (FileExistsError, NotADirectoryError, IsADirectoryError) as error:
        raise InputError(f"{name}: the upload holds this name twice. Leave one out.") from error
    except OSError as error:
        if error.errno in (errno.ENAMETOOLONG, errno.EINVAL, errno.EILSEQ):
            raise _unfit(name) from error
        raise


def _parts(name: str) -> list[str]:
    path = name.replace("\\", "/")
    parts = [part for part in path.split("/") if part not in ("", ".")]
    if ".." in parts or re.match(r"/|[A-Za-z]:", path):
        raise InputError(f"{name}: this name reaches outside the upload. Use relative names.")
    reserved = os.name == "nt" and any(_NOT_ON_WINDOWS.search(part) for part in parts)
    if not 0 < len(parts) <= _MAX_DEPTH or _CONTROL.search(name) or reserved:
        raise _unfit(name)
    return parts


def _unfit(name: str) -> InputError:
    return InputError(f"{name[:100]!r}: no file can be stored under this name. Rename it.")


def is_litter(name: str) -> bool:
    """Whether an operating system, and not the user, put this file into a folder."""
    return any(part in _LITTER or part.startswith("._") for part in re.split(r"[/\\]", name))


def names_in(folder: Path) -> list[str]:
    paths = (path for path in folder.rglob("*") if path.is_file())
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def share(source: Path, target: Path) -> None:
    """Copy a folder whose files are never changed, using no more disk where links exist."""

    def link(old: str, new: str) -> None:
        try:
            os.link(old, new)
        except OSError:
            shutil.copyfile(old, new)

    shutil.copytree(source, target, copy_function=link, dirs_exist_ok=True)


def flush(folder: Path) -> None:
    """See that a power cut cannot lose files which the database is about to promise."""
    for path in (*folder.rglob("*"), folder, folder.parent):
        if os.name == "nt" and path.is_dir():
            continue  # Windows cannot open a folder, and flushes only what is open for writing
        descriptor = os.open(path, os.O_RDWR if os.name == "nt" else os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
