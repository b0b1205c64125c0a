"""Lay an upload out as a project's folder, and find the project file in it."""

import lzma
import shutil
import stat
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path

from checker.errors import InputError
from checker.project.document import MAX_BYTES, parse_document
from checker.service.files import create, flush, is_litter, names_in, share
from checker.service.jobs.models import FILES, ProjectFiles
from checker.service.settings import MAX_FILES, MAX_UNPACKED, MB

_ENCRYPTED, _UTF8_NAME = 0x1, 0x800  # flags of a zip's entry
# It names the project file, or is empty, and shows that all the files are in place.
_PROJECT_NAME, _UNFINISHED = "project-file.txt", "project-file.new"
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, UnicodeDecodeError)


def lay_out(upload: Path, out: Path, unpacked: bool = False) -> ProjectFiles:
    """Put the upload in a check's output folder as a project's folder, unless it is there."""
    if files := laid_out(out):
        return files
    root = out / FILES
    shutil.rmtree(root, ignore_errors=True)  # what an attempt that was cut off has left
    (share if unpacked else unpack)(upload, root)
    project = find_project(root)
    flush(root)
    name = project.relative_to(root).as_posix() if project else ""
    (out / _UNFINISHED).write_text(name, encoding="utf-8")
    (out / _UNFINISHED).replace(out / _PROJECT_NAME)
    return ProjectFiles(root, project)


def laid_out(out: Path) -> ProjectFiles | None:
    if not (out / _PROJECT_NAME).is_file():
        return None
    name = (out / _PROJECT_NAME).read_text(encoding="utf-8")
    return ProjectFiles(out / FILES, out / FILES / name if name else None)


def unpack(upload: Path, folder: Path) -> None:
    """Each zip at the top of the upload is replaced by what it holds. Deeper ones are left."""
    share(upload, folder)
    for name in names_in(upload):
        if "/" not in name and name.lower().endswith(".zip"):
            (folder / name).unlink()
            _extract(upload / name, folder)


def _extract(path: Path, folder: Path) -> None:
    try:
        with zipfile.ZipFile(path) as archive:
            entries = [e for e in archive.infolist() if not (e.is_dir() or is_litter(e.filename))]
            refuse_excess(entries, folder)
            for entry in entries:
                name = _name(entry)
                if stat.S_ISLNK(entry.external_attr >> 16):
                    raise InputError(f"{name} is a link. Put the file itself in its place.")
                if entry.flag_bits & _ENCRYPTED:
                    raise InputError("it has a password. Make the zip again without one.")
                # zipfile gives no more bytes than an entry declares, so the sizes can be trusted.
                with archive.open(entry) as source, create(folder, name) as target:
                    shutil.copyfileobj(source, target)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from error
    except NotImplementedError as error:
        raise InputError(
            f"{path.name}: its kind of compression cannot be read. Make the zip again with the "
            "usual one, Deflate, or upload the folder itself."
        ) from error
    except _DAMAGE as error:
        raise InputError(
            f"{path.name}: this is not a zip, or is damaged. Make it again."
        ) from error


def refuse_excess(entries: list[zipfile.ZipInfo], folder: Path) -> None:
    """Refuse a folder that would be over the limits once these entries are in it."""
    sizes = [(folder / name).stat().st_size for name in names_in(folder)]
    sizes += [entry.file_size for entry in entries]
    if len(sizes) > MAX_FILES:
        raise InputError(f"the upload holds more than {MAX_FILES:,} files. Join the logs.")
    if sum(sizes) > MAX_UNPACKED:
        raise InputError(
            f"unpacked, the upload is larger than {MAX_UNPACKED // MB:,} MB. "
            "Leave out what the project does not use."
        )


def _name(entry: zipfile.ZipInfo) -> str:
    """Some programs write names in UTF-8 and do not say so."""
    if not entry.flag_bits & _UTF8_NAME:
        with suppress(UnicodeError):
            return entry.filename.encode("cp437").decode()
    return entry.filename


def find_project(folder: Path) -> Path | None:
    """The project file, told from packs and other YAML files by its keys or else its name."""
    names = [name for name in names_in(folder) if name.lower().endswith((".yaml", ".yml"))]
    likely = [name for name in names if may_be_project(folder / name)] or names
    usual = [name for name in likely if Path(name).stem.lower() == "project"]
    match usual or likely:
        case []:
            return None
        case [name]:
            return folder / name
        case several:
            raise InputError(
                f"the upload holds {len(several)} files that could be the project file, such as "
                f"{several[0]} and {several[1]}. Upload one project at a time."
            )


def may_be_project(path: Path) -> bool:
    with path.open("rb") as file:
        try:
            document = parse_document(file.read(MAX_BYTES), path.name)
        except InputError:
            return True  # the check will say what is wrong with it
    return bool({"project", "period", "streams", "charcoal"} & set(document))
