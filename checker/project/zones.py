"""The time zone that a project file names."""

import zoneinfo
from typing import Annotated

import polars as pl
from pydantic import AfterValidator

from checker.errors import suggest

_EXAMPLE = "Asia/Bangkok"
# Files in a system's time zone folder that stand for the computer's own setting, or for nothing.
_NOT_PLACES = {"localtime", "posixrules", "Factory"}


def known_zone(name: str) -> str:
    """Return the name if it is in the IANA time zone database, and raise ValueError if not."""
    if name in _NOT_PLACES:
        raise ValueError(
            f"'{name}' would mean something else on another computer. Name the site's own time "
            f"zone, such as {_EXAMPLE}."
        )
    try:
        zoneinfo.ZoneInfo(name)
        pl.Series([0]).cast(pl.Datetime("us")).dt.replace_time_zone(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError, pl.exceptions.PolarsError):
        hint = suggest(name, sorted(zoneinfo.available_timezones() - _NOT_PLACES - {name}))
        hint = hint if hint.startswith("Did") else f"Use a name such as {_EXAMPLE}."
        raise ValueError(f"'{name}' is not a known time zone. {hint}") from None
    return name


TimeZone = Annotated[str, AfterValidator(known_zone)]
