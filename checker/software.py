"""The versions of the software that computes a result, for whoever must reproduce it."""

import platform
from functools import cache

# The libraries that a figure or a verdict can depend on.
_LIBRARIES = ("polars", "numpy", "sqlglot", "pandera", "fastexcel", "tzdata")


@cache
def software_versions() -> dict[str, str]:
    """Return the version of Python and of each installed library, by name."""
    from importlib import metadata

    versions = {"Python": platform.python_version()}
    for name in _LIBRARIES:
        for distribution in metadata.distributions(name=name):
            versions.setdefault(name, distribution.version)
    return versions
