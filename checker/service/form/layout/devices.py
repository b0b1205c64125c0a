"""What destroys a stream's gas, with a fixed efficiency or as a flare under TOOL06."""

from typing import Any

from checker.draft.registers import is_at_flame
from checker.draft.roles import is_flame_temperature, stated_unit
from checker.service.form.document import At
from checker.service.form.fields import Either, Flag, Items, Need, Node, Section, Text, Way
from checker.service.form.layout.readings import (
    CONTENTS,
    SHARES,
    TEMPERATURES,
    conditions,
    logged,
    reading,
    unit,
)
from checker.service.form.layout.records import DAY, MOMENT, named, records

_KINDS = {kind: kind.capitalize() for kind in ("flare", "engine", "boiler", "turbine", "other")}
_FLARES = {"open": "Open", "enclosed": "Enclosed", "low_height": "Enclosed, of low height"}
_EFFICIENCIES = {
    "default": "The tool’s default",
    "tested": "Tested twice a year",
    "continuous": "Measured continuously",
}


def _is_flare(device: At) -> bool:
    return "flare" in (device / "kind").text.casefold()


def _is_enclosed(flaring: At) -> bool:
    return (flaring / "type").text.casefold() not in ("", "open")


def _is_found(*ways: str) -> Any:
    return lambda flaring: (flaring / "efficiency").text.casefold() in ways


def _limits(key: str, what: str, unit: str) -> list[Node]:
    def need(flaring: At) -> Need:
        return "required" if flaring / f"specification/{key}" else "advised"

    return [
        Text(
            f"specification/{key}/{end}", f"{word} {what}", unit=unit, need=need, when=_is_enclosed
        )
        for end, word in (("min", "Lowest"), ("max", "Highest"))
    ]


def _guess_temperature(type: At, _: str) -> None:
    """An enclosed flare needs its temperature, which is the one column too hot for the gas's."""
    flaring = type.parent
    headings = [h for table in type.subject.logs_of(type.stream) for h in table.headings]
    hot = {h.name: stated_unit(h) for h in headings if is_flame_temperature(h)}
    if _is_enclosed(flaring) and not flaring / "temperature" and len(hot) == 1:
        [(column, unit)] = hot.items()
        registers = type.subject.survey.registers
        ids = [
            each.id for register in registers for each in register.instruments if is_at_flame(each)
        ]
        known = {"column": column, "unit": unit, "instrument": ids[0] if len(ids) == 1 else None}
        (flaring / "temperature").set({key: value for key, value in known.items() if value})


_TEST = [
    Text("start", "Start", need="required", example=MOMENT),
    Text("end", "End", need="required", example=MOMENT),
    Text("exhaust_methane", "Exhaust methane", need="required", unit="kg"),
    Flag("accredited_lab", "Accredited lab", need="advised"),
    Text("report", "Report"),
]
_MAINTENANCE = [
    Text("date", "Date", need="required", example=DAY),
    Text("description", "Description"),
]
_FLARING: list[Node] = [
    Text("type", "Type of flare", need="required", choices=_FLARES, then=_guess_temperature),
    Text(
        "efficiency",
        "Its efficiency is",
        choices=_EFFICIENCIES,
        example=_EFFICIENCIES["default"],
        when=_is_enclosed,
    ),
    Flag("backup", "The default stands in for gaps", when=_is_found("tested", "continuous")),
    conditions("flame", "Sign of a flame", "required"),
    reading(
        "temperature",
        "Flare temperature",
        TEMPERATURES,
        "thermometer",
        "advised",
        when=_is_enclosed,
    ),
    Section(
        "",
        "The maker’s specification",
        [
            *_limits("temperature", "temperature", "°C"),
            *_limits("flow", "flow", "Nm3/h"),
            Text(
                "specification/maintenance_interval",
                "Maintenance interval",
                need="advised",
                example="such as 6 months",
                when=_is_found("tested"),
            ),
        ],
        when=lambda flaring: _is_enclosed(flaring) or flaring / "specification",
    ),
    records("tests", "Efficiency tests", _TEST, add="Add a test", when=_is_found("tested")),
    records(
        "maintenance", "Maintenance", _MAINTENANCE, add="Add a visit", when=_is_found("tested")
    ),
    *(
        reading(
            f"exhaust/{gas}",
            f"Exhaust {gas}",
            units,
            "gas_analyser",
            "required",
            when=_is_found("continuous"),
        )
        for gas, units in (("methane", CONTENTS), ("oxygen", SHARES))
    ),
]


def _start_flaring(device: At) -> dict[str, Any]:
    return {"flaring": {"flame": (device / "operating").value}}


def _start_fixed(device: At) -> dict[str, Any]:
    return {"operating": flame.value} if (flame := device / "flaring/flame") else {}


_FIXED = [
    Text("efficiency", "Share of the gas that it destroys", need="required", unit="%", shared=True),
    conditions("operating", "Sign that it operates", "advised"),
]
_EFFICIENCY = Either(
    "",
    "Its efficiency comes from",
    {
        "fixed": Way("A fixed figure", lambda at: "flaring" not in at.keys, _FIXED, _start_fixed),
        "tool06": Way(
            "TOOL06, minute by minute",
            lambda at: "flaring" in at.keys,
            [Section("flaring", "", _FLARING)],
            _start_flaring,
        ),
    },
    keys=("efficiency", "operating", "flaring"),
)
_OUTPUT = logged(
    "output",
    "Power",
    [
        unit(named(["kW", "MW", "GJ/h"])),
        Text(
            "conversion", "Share of the gas’s energy that it gives out", need="required", unit="%"
        ),
    ],
    hint="It is held against the gas that was metered.",
    when=lambda device: not _is_flare(device),
)


def _device(device: At) -> list[Node]:
    shares_meter = len(device.parent.items) > 1
    need: Need = "advised" if shares_meter else "optional"
    sharing = [
        Text("capacity", "Most gas that it can take", need=need, unit="Nm3/h"),
        Flag("closes_when_off", "A valve shuts when it stops", need=need),
        _OUTPUT,
    ]
    return [
        Text("id", "Name", need="required"),
        Text("kind", "Kind", need="required", choices=_KINDS),
        *([_EFFICIENCY] if _is_flare(device) or "flaring" in device.keys else _FIXED),
        *(
            sharing
            if shares_meter
            else [Section("", "More about this device", sharing, folded=True)]
        ),
    ]


DEVICES = Items(
    "devices",
    "",
    _device,
    add="Add a flare, an engine or a boiler",
    hint=lambda stream: "" if stream / "devices" else "Without a device, no tonnes earn credit.",
    title=lambda device: (device / "id").text or "A new device",
)
