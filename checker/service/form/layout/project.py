"""The project, its period, and what the report's first page says of it."""

from functools import cache
from zoneinfo import available_timezones

from checker.service.form.document import At
from checker.service.form.fields import Node, Section, Text
from checker.service.form.layout.methodology import own_packs
from checker.service.form.layout.records import DAY, named
from checker.standards import built_in_standards

_SCALES = {"large": "Large", "small": "Small", "micro": "Micro"}


def _standards(top: At) -> dict[str, str]:
    return {pack.text.id: pack.text.title for pack in built_in_standards()} | own_packs(top)


@cache
def _zones() -> dict[str, str]:
    return named(sorted(zone for zone in available_timezones() if "/" in zone or zone == "UTC"))


_PROJECT = [
    Text("project/name", "Name", need="required", hint="As the report should show it."),
    Text("standard", "Standard", need="required", choices=_standards),
    Text(
        "project/scale",
        "The methodology’s scale",
        need="advised",
        choices=_SCALES,
        hint="It sets the threshold of materiality.",
    ),
    Text("period/start", "First day", need="required", example=DAY, hint="A time may follow it."),
    Text("period/end", "Last day", need="required", example=DAY, hint="It is included."),
    Text(
        "timezone",
        "Time zone",
        choices=lambda _: _zones(),
        example="Not needed",
        hint="Needed if the logger’s clock follows daylight saving.",
    ),
]
_REPORT = [
    Text("project/reference", "The project’s number at its registry"),
    Text("project/client", "Client"),
    Text("project/verifier", "Verifying body"),
    Text("project/report_number", "Report number"),
    Text("project/revision", "Revision"),
]
PROJECT: list[Node] = [
    Section("", "The project and its period", _PROJECT),
    Section("", "For the report’s first page", _REPORT),
]
