"""The packs, templates and examples that ship with the program."""

from pathlib import Path

from checker.frozen import Frozen

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries them inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

RULES = _ROOT / "rules"
TEMPLATES = _ROOT / "report_templates"
EXAMPLES = _ROOT / "examples"


class Example(Frozen):
    name: str
    about: str  # the comment on the first line of its project file
    folder: Path


def examples() -> dict[str, Example]:
    found = {}
    for path in sorted(EXAMPLES.glob("*/project.yaml")):
        about = path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")
        found[path.parent.name] = Example(path.parent.name, about, path.parent)
    return found
