"""The documents that were attached to a project's responses. They are kept, and never opened."""

import filecmp
import itertools
from pathlib import Path, PurePath

from checker.frozen import Frozen
from checker.service.files import flush


class Evidence(Frozen):
    folder: Path

    def names(self) -> list[str]:
        return sorted(path.name for path in self.folder.glob("*"))

    def path(self, name: str) -> Path | None:
        return self.folder / name if name in self.names() else None

    def keep(self, file: Path) -> str:
        """Move a file here, and return its name. That gets a number if another file has it."""
        self.folder.mkdir(parents=True, exist_ok=True)
        stem, suffix = PurePath(file.name).stem[:60], PurePath(file.name).suffix[:12]
        # Case is ignored, as it is on the computer where the project's folder may be unpacked.
        taken = {name.casefold(): name for name in self.names()}
        numbered = (f"{stem} ({number}){suffix}" for number in itertools.count(2))
        for name in itertools.chain([file.name], numbered):
            if not (other := taken.get(name.casefold())):
                file.rename(self.folder / name)
                flush(self.folder)
                return name
            if filecmp.cmp(file, self.folder / other, shallow=False):
                break
        return self.folder.joinpath(other or name).name
