"""Check a carbon project's monitoring data against its standard.

The names in `__all__` are the whole public API. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from checker.errors import InputError, PdfUnavailableError
from checker.version import __version__

if TYPE_CHECKING:
    from checker.pipeline import check
    from checker.report.outputs import write_outputs
    from checker.result import Result

__all__ = ["InputError", "PdfUnavailableError", "Result", "__version__", "check", "write_outputs"]

# Imported on first use, so that `ghgcheck --help` does not wait for polars.
_HOMES = {
    "check": "checker.pipeline",
    "Result": "checker.result",
    "write_outputs": "checker.report.outputs",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'checker' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
