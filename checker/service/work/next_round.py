"""Make the files of a project's next round from those of the last, and what was sent since."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from checker.errors import InputError, suggest
from checker.frozen import Frozen
from checker.service.files import names_in, share
from checker.service.jobs.models import ProjectFiles
from checker.service.work import responses
from checker.service.work.project_file import ProjectFile
from checker.service.work.unpack import find_project, may_be_project, refuse_excess, unpack


class Listing(Frozen):
    """What the next round can change. Files are named from the top of the upload."""

    files: list[str]
    logs: dict[str, str]  # whose log it is, by a file that belongs to it


@dataclass
class Changes:
    """Each path is a folder that holds what was sent."""

    other: Path  # files that take the place of their namesakes, or are simply added
    replacing: dict[str, Path] = field(default_factory=dict)  # by the file that goes
    beside: dict[str, Path] = field(default_factory=dict)  # by a file of the log that they join
    removed: list[str] = field(default_factory=list)


def list_files(files: ProjectFiles) -> Listing:
    names = [name for name in names_in(files.root) if Path(name).name != responses.FILE]
    owners: dict[str, list[str]] = defaultdict(list)
    if project := _readable(files):
        for log in project.logs():
            if paths := project.caught_by(*log.entries):
                owners[max(paths).relative_to(files.root).as_posix()].append(log.owner)
    return Listing(names, {name: ", ".join(dict.fromkeys(ids)) for name, ids in owners.items()})


def assemble(last: ProjectFiles, changes: Changes, root: Path) -> None:
    """Fill `root`, and have its project file name the files that have new names."""
    share(last.root, root)
    known = names_in(root)
    for name in (*changes.replacing, *changes.beside, *changes.removed):
        if name not in known:
            raise InputError(f"This project has no file '{name}'. {suggest(name, known)}")
    own = last.project and root / last.project.relative_to(last.root)
    if own and own.relative_to(root).as_posix() in changes.removed:
        raise InputError(f"{own.name} is the project file. It can be replaced, but not left out.")
    if own and (sent := changes.replacing.pop(own.relative_to(root).as_posix(), None)):
        share(sent, changes.other)
    files = ProjectFiles(root, own)
    files = _lay_over(files, changes.other)
    if changes.replacing or changes.beside or changes.removed:
        _exchange(files, changes)
    refuse_excess([], root)


def _lay_over(files: ProjectFiles, sent: Path) -> ProjectFiles:
    """Add files under their own names. A project file among them takes the old one's place."""
    if not names_in(sent):
        return files
    top = unpacked = sent.with_name(f"{sent.name}-unpacked")
    unpack(sent, unpacked)
    home, project = (files.project.parent if files.project else files.root), files.project
    described = find_project(unpacked)
    if described and not may_be_project(described):
        described = None  # a pack, or responses
    if described:
        top = described.parent
    known = names_in(files.root)
    for name in names_in(unpacked):
        source = unpacked / name
        if source == described:
            target = project = files.project or home / source.name
        elif source.is_relative_to(top):
            target = _place(source.relative_to(top).as_posix(), home, files.root, known)
        else:
            target = _place(name, home, files.root, known)
        _move(source, target)
    return ProjectFiles(files.root, project)


def _place(name: str, home: Path, root: Path, known: list[str]) -> Path:
    """A file that was chosen on its own has lost its folder, so its namesake is looked for."""
    if (home / name).is_file():
        return home / name
    ending = f"/{name}".casefold()
    alike = [
        n
        for n in known
        if f"/{n}".casefold().endswith(ending) or ending.endswith(f"/{n}".casefold())
    ]
    if len(alike) > 1:
        raise InputError(
            f"{name} could take the place of {alike[0]} or of {alike[1]}. "
            "Send it as the replacement of one of them."
        )
    return root / alike[0] if alike else home / name


def _exchange(files: ProjectFiles, changes: Changes) -> None:
    root, project = files.root, _readable(files)
    logs = project.logs() if project else []
    before = [{e: project.caught_by(e) for e in log.entries} for log in logs] if project else []
    for name in (*changes.replacing, *changes.removed):
        (root / name).unlink(missing_ok=True)
    joining: dict[Path, list[Path]] = defaultdict(list)
    for name, sent in (*changes.replacing.items(), *changes.beside.items()):
        for new in names_in(sent):
            target = (root / name).with_name(Path(new).name)
            if target.exists():
                raise InputError(
                    f"This project already has a file {target.name}. Send the new one as its "
                    "replacement, or give it another name."
                )
            _move(sent / new, target)
            joining[root / name].append(target)
    if not project:
        return
    for log, caught in zip(logs, before, strict=True):
        kept = [entry for entry, paths in caught.items() if not paths or project.caught_by(entry)]
        had, has = set().union(*caught.values()), project.caught_by(*kept)
        added = [new for old in joining if old in had for new in joining[old] if new not in has]
        # A log that has lost every file stays as it was written, and the check then says so.
        if (entries := kept + list(map(project.name, added))) and entries != log.entries:
            log.section["files"] = entries
    for name in changes.replacing:
        project.rename(root / name, joining[root / name][0])
    if isinstance(unread := project.values.pop("unread_logs", None), list) and (
        left := [name for name in unread if project.caught_by(str(name))]
    ):
        project.values["unread_logs"] = left
    project.save()


def _move(source: Path, target: Path) -> None:
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        source.replace(target)
    except (FileExistsError, NotADirectoryError, IsADirectoryError) as error:
        raise InputError(f"{source.name}: a file and a folder would share one name.") from error


def _readable(files: ProjectFiles) -> ProjectFile | None:
    with suppress(InputError):
        return ProjectFile(files.project, files.root) if files.project else None
    return None
