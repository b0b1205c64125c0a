"""Replace the outputs in a folder all together or not at all, and never touch a user's file.

New outputs are first written to a hidden folder beside the old ones. `publish` then moves the old
ones out and the new ones in, and moves everything back if any step fails.
"""

import hashlib
import io
import os
import re
import shutil
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Event
from typing import IO, Any

from checker.errors import InputError
from checker.output_record import (
    RECORD,
    is_check_output,
    own_outputs,
    read_record,
    record_text,
    sha256_of,
)
from checker.process_tuning import keep_out_of_cache
from checker.report.atomic import cleaning_up_on_termination, unwritable

_STAGING_NAME = re.compile(r"\.ghgcheck-partial-(\d+)-[0-9a-f]{8}")


@contextmanager
def staging_folder(folder: Path) -> Iterator[Path]:
    """Yield a new hidden folder inside `folder`, and remove it afterwards, whatever happens."""
    staging = folder / f".ghgcheck-partial-{os.getpid()}-{os.urandom(4).hex()}"
    with cleaning_up_on_termination():
        try:
            try:
                staging.mkdir(parents=True)
                _remove_abandoned(folder)
            except OSError as error:
                raise unwritable(folder, error) from error
            yield staging
        finally:
            shutil.rmtree(staging, ignore_errors=True)


def _remove_abandoned(folder: Path) -> None:
    """Remove what a check left behind when it was killed or the power failed."""
    for path in folder.iterdir():
        found = _STAGING_NAME.fullmatch(path.name)
        if found and int(found[1]) != os.getpid():
            import psutil

            if not psutil.pid_exists(int(found[1])):
                shutil.rmtree(path, ignore_errors=True)


class _HashingWriter(io.RawIOBase):
    """Hashes a file as it is written, since reading gigabytes again would take seconds.

    It has no file descriptor to offer, or polars would write to that directly.
    """

    def __init__(self, file: IO[bytes], abandoned: Event) -> None:
        self._file, self._abandoned = file, abandoned
        self.sha256 = hashlib.sha256()

    def writable(self) -> bool:
        return True

    def write(self, content: Any) -> int:
        if self._abandoned.is_set():
            raise OSError("the check was stopped")
        self.sha256.update(content)
        written = self._file.write(content)
        keep_out_of_cache(self._file)
        return written


class Replacement:
    """The new outputs for one folder, and the old ones that they will replace.

    `covers` says which names the new outputs stand for. An old output with such a name is removed
    even if no new one takes its place, so that it cannot pass for part of this check.
    """

    def __init__(
        self, folder: Path, staging: Path, covers: Callable[[str], bool] = is_check_output
    ) -> None:
        self.folder, self.staging, self._covers = folder, staging, covers
        self.digests: dict[str, str] = {}  # the SHA-256 of each new output, by its name
        self._found_unedited: set[tuple[str, int, int]] = set()

    @contextmanager
    def writing(self, name: str) -> Iterator[Path]:
        """Yield the path at which to write the output of this name."""
        try:
            yield self.staging / name
            self.digests[name] = sha256_of(self.staging / name)
        except OSError as error:
            raise unwritable(self.folder / name, error) from error

    @contextmanager
    def streaming(self, name: str, abandoned: Event) -> Iterator[IO[bytes]]:
        """Yield a file for a long output. Writing to it fails once `abandoned` is set."""
        try:
            with (self.staging / name).open("wb") as file:
                hashing = _HashingWriter(file, abandoned)
                with io.BufferedWriter(hashing) as buffered:
                    yield buffered
        except OSError as error:
            raise unwritable(self.folder / name, error) from error
        self.digests[name] = hashing.sha256.hexdigest()

    def write(self, name: str, content: bytes) -> None:
        with self.writing(name) as path:
            path.write_bytes(content)

    def old_outputs(self, needed: Collection[str] = ()) -> list[str]:
        """Return the files that must make way, or refuse if any is not ours to remove.

        `needed` has the names of outputs that are still to be written.
        """
        record, ours = read_record(self.folder), own_outputs(self.folder)
        names = sorted({*needed, *self.digests, *filter(self._covers, ours)})
        present = [name for name in names if os.path.lexists(self.folder / name)]
        kept = [n for n in present if n not in ours or not self._is_unedited(n, record)]
        if not record and os.path.lexists(self.folder / RECORD):
            kept.append(RECORD)
        if kept:
            raise _would_destroy([self.folder / name for name in kept])
        return present

    def _is_unedited(self, name: str, record: dict[str, str]) -> bool:
        path = self.folder / name
        try:
            status = path.stat()
            version = (name, status.st_size, status.st_mtime_ns)
            if version in self._found_unedited:
                return True
            if name in record:
                unedited = sha256_of(path) == record[name]
            else:
                from checker.report import released_outputs

                unedited = released_outputs.is_unedited(path)
        except OSError as error:
            raise unwritable(path, error) from error
        if unedited:
            self._found_unedited.add(version)
        return unedited

    def moves(self) -> list["_Move"]:
        """Return the moves that put the new outputs in place.

        All the old files go before any new one comes, and the record changes between the two.
        So even a power failure leaves only files of one check, with their own record.
        """
        old, record = self.old_outputs(), read_record(self.folder)
        digests = {name: digest for name, digest in record.items() if not self._covers(name)}
        digests |= self.digests
        replaced = self.staging / "replaced"
        try:
            replaced.mkdir(parents=True)
            if digests:
                self.folder.mkdir(parents=True, exist_ok=True)
                (self.staging / RECORD).write_bytes(record_text(digests))
        except OSError as error:
            raise unwritable(self.folder, error) from error
        going = [*old, RECORD] if record else old
        coming = [RECORD, *self.digests] if digests else []
        return [
            *((self.folder / name, replaced / name, self.folder / name) for name in going),
            *((self.staging / name, self.folder / name, self.folder / name) for name in coming),
        ]


_Move = tuple[Path, Path, Path]  # from where, to where, and the path that the user knows


def publish(replacements: Iterable[Replacement]) -> None:
    """Put all the new outputs in place. If one cannot be, leave every folder as it was."""
    moves = [move for replacement in replacements for move in replacement.moves()]
    begun: list[tuple[Path, Path]] = []
    try:
        for source, target, known_as in moves:
            begun.append((source, target))
            try:
                source.replace(target)
            except OSError as error:
                raise unwritable(known_as, error) from error
    except BaseException:
        for source, target in reversed(begun):
            if not os.path.lexists(source):
                with suppress(OSError):
                    target.replace(source)
        raise


def _would_destroy(paths: list[Path]) -> InputError:
    files, verb, it = ", ".join(map(str, paths)), "was", "it"
    if len(paths) > 1:
        verb, it = "were", "them"
    return InputError(
        f"{files} {verb} not written by ghgcheck, or {verb} edited afterwards, and this check "
        f"would replace or remove {it}. Nothing was changed. Rename or move {it}, or choose "
        "another folder with --out."
    )
