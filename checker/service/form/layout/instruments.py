"""Instruments, their calibrations, and the register that may list them all."""

from collections.abc import Iterator
from typing import Any

from checker.service.form.document import At
from checker.service.form.fields import Flag, Items, Need, Node, Offer, Section, Table, Text, Upload
from checker.service.form.layout.records import DAY, records, table_of
from checker.service.form.subject import places_in

_KINDS = {
    "flow_meter": "Flow meter",
    "gas_analyser": "Gas analyser",
    "thermometer": "Thermometer",
    "pressure_transducer": "Pressure transducer",
    "energy_meter": "Electricity meter",
    "other": "Other",
}
_SENSORS = {"capacitive": "Capacitive", "resistive": "Resistive", "other": "Neither"}
_NEW = "(new)"  # the choice that adds an instrument


def _listed(at: At) -> dict[str, At]:
    return {(item / "id").text: item for item in (at.top / "instruments").items if item / "id"}


def _ids(at: At) -> list[str]:
    return list(dict.fromkeys([*_listed(at), *at.subject.register]))


def _in_register(at: At, id: str, key: str) -> str:
    rows = at.subject.register.get(id, [])
    return next((row[key] for row in rows if isinstance(row.get(key), str)), "")


def _known(at: At, id: str, key: str) -> str:
    """Return what the project file, or else its register, says of an instrument."""
    listed = _listed(at).get(id)
    own = (listed / key).text if listed else ""
    return own if own not in ("", "other") else _in_register(at, id, key) or own


def _kind(at: At, id: str) -> str:
    return "_".join(_known(at, id, "kind").casefold().split())


def instrument(kind: str, need: Need = "advised") -> Text:
    """Return the field that says which instrument takes a reading. Those of its kind come first."""

    def choices(at: At) -> dict[str, str]:
        ids = sorted(_ids(at), key=lambda id: _kind(at, id) != kind)
        about = {id: _known(at, id, "location") or _KINDS.get(_kind(at, id), "") for id in ids}
        return {id: f"{id} · {about[id]}".removesuffix(" · ") for id in ids} | {
            _NEW: "A new instrument"
        }

    def add_if_new(field: At, _: str) -> None:
        if field.text == _NEW:
            stem = (field.parent / "column").text or _KINDS[kind]
            field.set(id := unused_id(stem, _ids(field)))
            (field.top / "instruments").append({"id": id, "kind": kind})

    return Text("instrument", "Instrument", need=need, choices=choices, then=add_if_new)


def unused_id(stem: str, taken: list[str]) -> str:
    numbered = (f"{stem}-{number}" for number in range(2, len(taken) + 3))
    return next(id for id in (stem, *numbered) if id not in taken)


def uses_of_instruments(top: At) -> Iterator[At]:
    for key in ("streams", "methodology", "charcoal"):
        yield from (at for at in places_in(top / key) if at.steps[-1] == "instrument" and at.text)


def unknown_instruments(top: At) -> list[At]:
    """Return the readings' instruments that are described nowhere, if the register can be read."""
    if top / "calibrations" and not top.subject.register:
        return []
    ids = _ids(top)
    return [use for use in uses_of_instruments(top) if use.text not in ids]


def _rename(id: At, earlier: str) -> None:
    for use in uses_of_instruments(id.top):
        if use.text == earlier and id.text:
            use.set(id.text)


def _calibration(is_analyser: bool, need: Need = "advised") -> list[Node]:
    of_analyser: dict[str, Any] = {"need": need, "when": lambda _: is_analyser}
    return [
        Text("date", "Date", need="required", example=DAY),
        Text("error", "Error found", example="such as 0.4 %"),
        Flag("accredited_lab", "Accredited lab"),
        Text("certificate", "Certificate"),
        Flag("zero_check", "Zero check", **of_analyser),
        Flag("span_check", "Span check", **of_analyser),
        Text("gas_certificate_until", "Gas certificate until", example=DAY, **of_analyser),
    ]


def _described(key: str, label: str, advised: bool = False, **more: Any) -> Text:
    """Return a field that need not be filled in if the register has it."""

    def registered(at: At) -> str:
        return _in_register(at, (at / "id").text, key)

    example = more.pop("example", "")
    return Text(
        key,
        label,
        need=lambda at: "advised" if advised and not registered(at) else "optional",
        example=lambda at: f"{given}, by the register" if (given := registered(at)) else example,
        **more,
    )


_LIMITS = [
    _described("calibration_interval", "Calibration interval", True, example="such as 12 months"),
    _described("max_error", "Max error", True, example="such as 2 % or 1.5 K"),
]
_SENSOR = _described(
    "sensor",
    "Sensor",
    choices=_SENSORS,
    hint="Only one that is neither may go over a month between calibrations.",
    when=lambda at: _kind(at, (at / "id").text) == "pressure_transducer",
)
_DETAILS = [
    _described("make", "Make"),
    _described("serial_number", "Serial number"),
    _described("location", "Location"),
    _described("uncertainty", "Uncertainty", example="such as 1 %"),
]
_RANGE = [Text("range/min", "Lowest reading"), Text("range/max", "Highest reading")]


def _instrument(at: At) -> list[Node]:
    id = (at / "id").text
    registered = id in at.subject.register
    label = "Calibrations that the register lacks" if registered else "Calibrations"
    fields = _calibration(_kind(at, id) == "gas_analyser")
    calibrations = [
        records(
            "calibrations",
            label,
            fields,
            add="Add a calibration",
            need="optional" if registered else "advised",
        )
    ]
    more = [*_DETAILS, *_RANGE, *(calibrations if registered else [])]
    return [
        Text("id", "Name or tag", need="required", then=_rename),
        Text("kind", "Kind", need="required", choices=_KINDS),
        *_LIMITS,
        _SENSOR,
        *([] if registered else calibrations),
        Section("", "More about this instrument", more, folded=True),
    ]


def _summary(at: At) -> str:
    id = (at / "id").text
    return ", ".join(filter(None, [_KINDS.get(_kind(at, id)), _known(at, id, "location")]))


def _overview(top: At) -> list[list[str]]:
    used: dict[str, list[str]] = {}
    for use in uses_of_instruments(top):
        place = (use.stream / "id").text if use.steps[0] == "streams" else str(use.steps[0])
        used.setdefault(use.text, []).append(place)
    rows = [["Instrument", "Kind", "Used in", "Interval", "Max error", "Calibrated"]]
    for id, entries in top.subject.register.items():
        rows.append(
            [
                id,
                _KINDS.get(_kind(top, id), ""),
                ", ".join(dict.fromkeys(used.get(id, []))) or "No stream",
                _known(top, id, "calibration_interval"),
                _known(top, id, "max_error"),
                ", ".join(str(entry.get("date", ""))[:10] for entry in entries),
            ]
        )
    return rows


def _unlisted(top: At) -> list[str]:
    return [id for id in top.subject.register if id not in _listed(top)]


def list_registered(top: At) -> None:
    """Give each instrument of the register an entry, in which to say what the register does not."""
    registers = top.subject.survey.registers
    guessed = {each.id: each.kind for register in registers for each in register.instruments}
    for id in _unlisted(top):
        kind = _kind(top, id) or guessed.get(id)
        (top / "instruments").append({"id": id, "kind": kind if kind in _KINDS else None})


_REGISTER_ROW = [
    Text("instrument", "Instrument", need="required"),
    *_calibration(is_analyser=True, need="optional"),
    Text("kind", "Kind", choices=_KINDS),
    *_LIMITS,
    Text("sensor", "Sensor", choices=_SENSORS),
    *_DETAILS,
]
INSTRUMENTS: list[Node] = [
    Items(
        "calibrations",
        "The calibration register",
        _REGISTER_ROW,
        table=table_of(_REGISTER_ROW),
        hint="One table with a row for each calibration of any instrument.",
    ),
    Upload("", "Upload a register", when=lambda top: not top / "calibrations"),
    Table("", rows=_overview, when=lambda top: top.subject.register),
    Offer("list", "Say more about these instruments", list_registered, when=_unlisted),
    Items(
        "instruments",
        "The instruments",
        _instrument,
        add="Add an instrument",
        title=lambda at: (at / "id").text or "A new instrument",
        summary=_summary,
    ),
]
