"""Print a pip constraint for each library, at the lowest version that pyproject.toml allows."""

import re
import tomllib
from pathlib import Path


def lowest_versions(pyproject: Path) -> list[str]:
    """Return lines such as `polars==2.2`. A library with no lower bound is a mistake."""
    lines = []
    for requirement in tomllib.loads(pyproject.read_text("utf-8"))["project"]["dependencies"]:
        found = re.match(r"([\w.-]+)(?:\[.*\])?>=([\w.]+)", requirement)
        if found is None:
            raise SystemExit(f"{pyproject}: '{requirement}' has no lower bound.")
        lines.append(f"{found[1]}=={found[2]}")
    return lines


if __name__ == "__main__":
    print("\n".join(lowest_versions(Path("pyproject.toml"))))
