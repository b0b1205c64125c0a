"""Guess a stream's flares, engines and boilers, and the sign that each one operates."""

from collections import defaultdict
from collections.abc import Sequence

from checker.draft import lines, roles
from checker.draft.lines import Line
from checker.draft.models import DeviceGuess, Guess, Heading
from checker.readers.files.headings import known_unit
from checker.units.table import ICE_POINT

_FLAME_ON = 500.0  # degC: the usual sign of a lit flare
_LONGEST_RUN = "30 days"  # for which a status that is logged on change may stand
_RUNNING = rf"{roles.FLAME}|status|state|\brun|operat|\bon\b|\blit\b|betrieb"
_NOT_RUNNING = r"alarm|fault|fail|trip|stop|\boff\b|\bout\b|valve|blower|pump|door|pilot|logged"
_POWER = r"power|leistung|potencia|puissance|\bk ?w\b|\bmw\b"
_NOT_OUTPUT = r"blower|pump|import|consum|aux|parasitic|factor|reactive|\bsp\b|set ?point"


def guess_devices(headings: Sequence[Heading], line: Line) -> list[DeviceGuess]:
    """Return the devices that these columns speak of. `line` is the stream's own.

    A column that names no device is taken to be of the one that the line is named after. On
    any other line, a power is an engine's and anything else a flare's.
    """
    own = line if lines.is_device(line) else None
    columns: dict[Line, list[Heading]] = defaultdict(list, {own: []} if own else {})
    for heading in headings:
        if _switch(heading) or _power(heading) or _flame(heading):
            device = lines.device_named(heading.name)
            if own and device in ((), own[:1]):
                device = own
            columns[device or (("engine",) if _power(heading) else ("flare",))].append(heading)
    devices = []
    for device, found in columns.items():
        signs = [sign(heading) for sign in (_switch, _power, _flame) for heading in found]
        devices.append(
            DeviceGuess(
                id=lines.as_id(device),
                kind=device[0],
                operating=next(filter(None, signs), None),
                output=next(filter(None, map(_power, found)), None),
            )
        )
    return devices


def _switch(heading: Heading) -> Guess | None:
    named = lines.device_named(heading.name) or roles.says(heading, _RUNNING)
    if not heading.switch or not named or roles.says(heading, _NOT_RUNNING):
        return None
    return Guess(
        column=heading.name,
        why="it is on or off, and its heading suits a device",
        hold=_LONGEST_RUN if heading.on_change else None,
    )


def _power(heading: Heading) -> Guess | None:
    unit = known_unit(heading.unit)
    is_power = unit.dimension == "power" if unit else roles.says(heading, _POWER)
    if not is_power or not heading.typical or heading.rising or roles.says(heading, _NOT_OUTPUT):
        return None
    unit_spelt = roles.stated_unit(heading)
    return Guess(column=heading.name, unit=unit_spelt, above=0, why="it seems to be its power")


def _flame(heading: Heading) -> Guess | None:
    if not roles.is_flame_temperature(heading) or lines.device_named(heading.name)[:1] == (
        "engine",
    ):
        return None
    unit = known_unit(heading.unit)
    return Guess(
        column=heading.name,
        unit=roles.stated_unit(heading),
        above=round(unit.from_base(_FLAME_ON + ICE_POINT), 2) if unit else _FLAME_ON,
        why="it seems to be a flame's temperature; take the limit from the monitoring plan",
    )
