"""The code keeps to the table in docs/architecture.md."""

import ast
import re
from pathlib import Path

import checker
from tests.support.manual import page

PACKAGE = Path(checker.__file__).parent
PAGE = page("docs/architecture.md")
BASICS = {"errors", "version", "bundled", "frozen", "process_tuning"}
ALLOWED = {
    part: set(re.findall(r"`(\w+)`", others))
    for part, others in re.findall(r"^\| `(\w+)` \|[^|]*\|([^|]*)\|$", PAGE, re.M)
}


def modules_of(part):
    return [*PACKAGE.glob(f"{part}.py"), *PACKAGE.glob(f"{part}/**/*.py")]


def imported_by(part):
    """The other parts that it imports, at the top of a file or within a function."""
    names = []
    for path in modules_of(part):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                names += [f"{node.module}.{alias.name}" for alias in node.names]
    return {name.split(".")[1] for name in names if name.startswith("checker.")} - {part}


def test_every_part_is_in_the_table():
    parts = {path.stem for path in PACKAGE.glob("[a-z]*") if modules_of(path.stem)}
    assert parts == BASICS | set(ALLOWED)


def test_each_part_imports_what_the_table_says_and_no_more():
    public = set(checker.__all__)
    for part in (*BASICS, *ALLOWED):
        doors = public if part in ("cli", "service") else set()
        assert imported_by(part) - BASICS - doors == ALLOWED.get(part, set()), part


def test_imports_run_one_way():
    order = list(ALLOWED)
    for part, others in ALLOWED.items():
        assert others <= set(order[: order.index(part)]), part


def test_the_engine_knows_nothing_of_gas_or_charcoal():
    for path in modules_of("engine"):
        words = re.findall(
            r"(?i)\b(?:gas|methane|ch4|flare|charcoal|kiln)\b", path.read_text("utf-8")
        )
        assert words == [], path


def test_the_public_api_is_the_released_one():
    released = {"check", "write_outputs", "Result", "InputError", "PdfUnavailableError"}
    assert set(checker.__all__) == released | {"__version__"}
    assert all(hasattr(checker, name) for name in checker.__all__)
