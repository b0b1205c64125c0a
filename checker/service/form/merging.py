"""Carry changes from one check's form over to a later check of the same project."""

import shutil
from typing import Any

from checker.errors import InputError
from checker.service.form.document import Steps
from checker.service.form.workspace import Workspace, replace_file
from checker.service.form.yaml_text import rewritten, values_in


def carry_over(earlier: Workspace, later: Workspace) -> None:
    """Make the earlier form's unchecked changes in the later one, unless the two clash."""
    with earlier.opened() as old, later.opened() as new:
        mine = earlier.file.read_bytes()
        theirs = later.file.read_bytes() if later.file.is_file() else old.checked
        base, ours, others = (
            values_in(text, later.file.name) for text in (old.checked, mine, theirs)
        )
        content = rewritten(theirs, merged(base, ours, others))
        for name in old.files:
            (later.root / name).unlink(missing_ok=True)
            if (earlier.root / name).is_file():
                (later.root / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(earlier.root / name, later.root / name)
        replace_file(later.file, content)
        new.files, new.edition, new.undo = new.files + old.files, new.edition + 1, None
        old.checked, old.files = mine, []


def merged(base: Any, ours: Any, theirs: Any, steps: Steps = ()) -> Any:
    """Return `base` with both sets of changes, or refuse if both changed the same value.

    >>> merged({"a": "1", "b": "2"}, {"a": "3", "b": "2"}, {"a": "1"})
    {'a': '3'}
    """
    if ours in (base, theirs):
        return theirs
    if theirs == base:
        return ours
    if isinstance(ours, dict) and isinstance(theirs, dict) and isinstance(base or {}, dict):
        both = {
            key: merged((base or {}).get(key), ours.get(key), theirs.get(key), (*steps, key))
            for key in theirs | ours
        }
        return {k: v for k, v in both.items() if v is not None or (k in ours and k in theirs)}
    versions = (base, ours, theirs)
    if all(isinstance(each, list) for each in versions) and len(set(map(len, versions))) == 1:
        items = enumerate(zip(*versions, strict=True), 1)
        return [merged(*item, (*steps, number)) for number, item in items]
    raise InputError(
        f"A later check of this project has changed {' › '.join(map(str, steps))} too. "
        "Your changes are kept here. Open the latest check’s form, and make them again there."
    )
