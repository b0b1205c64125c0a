"""The time zone that a project file names.

Zones come from the tzdata package and never from the computer's own database, so that a check
gives the same result on any computer.
"""

from functools import cache
from importlib.resources import files
from typing import Annotated
from zoneinfo import ZoneInfo

from pydantic import AfterValidator

from checker.errors import suggest


@cache
def zone_names() -> list[str]:
    listed = files("tzdata").joinpath("zones").read_text(encoding="utf-8").split()
    return sorted(set(listed) - {"Factory"})  # which stands for a clock that was never set


@cache
def load_zone(name: str) -> ZoneInfo:
    with files("tzdata").joinpath(f"zoneinfo/{name}").open("rb") as file:
        return ZoneInfo.from_file(file, key=name)


def known_zone(name: str) -> str:
    """Return the name if it is in the IANA time zone database, and raise ValueError if not."""
    if name in zone_names():
        return name
    hint = suggest(name, zone_names())
    hint = hint if hint.startswith("Did") else "Name the site's own, such as Asia/Bangkok."
    raise ValueError(f"'{name}' is not a known time zone. {hint}")


TimeZone = Annotated[str, AfterValidator(known_zone)]
