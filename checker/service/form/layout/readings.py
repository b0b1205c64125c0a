"""A reading: the column that holds it, its unit, its instrument, and any later replacement."""

from collections.abc import Callable, Sequence
from typing import Any

from checker.draft import Heading
from checker.draft.roles import stated_unit
from checker.project.logs import AMOUNTS
from checker.service.form.document import At
from checker.service.form.fields import (
    Flag,
    Items,
    Need,
    Node,
    Section,
    Several,
    Text,
    Varying,
    settled,
)
from checker.service.form.layout.instruments import instrument
from checker.service.form.layout.records import MOMENT, named, records
from checker.service.form.parts import Preview
from checker.service.form.subject import headings_named
from checker.units.table import Unit, find_unit

TEMPERATURES = {"°C": "°C", "°F": "°F", "K": "K"}
PRESSURES = named(["mbar", "kPa", "Pa", "bar", "psi", "inH2O", "mmH2O", "mmHg"])
SHARES = {"%": "% by volume", "ppm": "ppm by volume", "fraction": "A fraction, from 0 to 1"}
CONTENTS = SHARES | {"mg/Nm3": "mg/Nm3"}
BASES = {"dry": "Dry gas", "wet": "Wet gas"}
COUNTERS = {unit: f"{unit}, a running total" for unit in ("m3", "Nm3", "Sm3", "scf", "kg", "t")}
_RATES = {
    "m3/h": "m3/h, at actual conditions",
    "Nm3/h": "Nm3/h, at 0 °C",
    "Sm3/h": "Sm3/h, at another temperature",
    "acfm": "acfm, at actual conditions",
    "scfm": "scfm, at 60 °F",
    **named(["m3/min", "Nm3/min", "Nm3/day", "scfh", "MMscf/day", "kg/h", "t/h", "lb/h"]),
}


def flow_units(entry: At) -> dict[str, str]:
    span = (entry.stream / "readings/interval").text.replace(" ", "")
    each_row = {f"{unit}/{span}": f"{unit} in each row of {span}" for unit in ("m3", "Nm3")}
    return _RATES | COUNTERS | (each_row if span not in ("", "1h", "1min") else {})


def unit_at(entry: At) -> Unit | None:
    return find_unit((entry / "unit").text or "?")


def column(key: str = "column", label: str = "Column", need: Varying[Need] = "required") -> Text:
    return Text(
        key,
        label,
        need=need,
        choices=_columns,
        example="Not logged",
        preview=_preview,
        then=_follow_column,
    )


def _columns(at: At) -> dict[str, str]:
    tables = at.subject.logs_of(at.stream)
    return named([h.name for table in tables for h in (*table.headings, *table.beside_tags)])


def _preview(at: At) -> Preview | None:
    if not (found := at.subject.heading_at(at)):
        known = at.subject.logs_of(at.stream)
        return Preview(text="No log of this stream seems to have this column.") if known else None
    heading, table = found
    several = len(at.subject.logs_of(at.stream)) > 1
    return Preview(
        text=_holds(heading) + (f" in {table.files[0]}." if several else "."),
        outline=heading.outline,
    )


def _holds(heading: Heading) -> str:
    if not heading.extremes:
        return f"It holds {', '.join(heading.states) or heading.example or 'nothing'}"
    low, high = (f"{number:,.6g}" for number in heading.extremes)
    values = f"Always {low}" if low == high else f"From {low} to {high}"
    if heading.switch and len(heading.states) == 2:
        values = " or ".join(heading.states)
    return f"{values}{', rising,' * heading.rising} over {heading.sampled:,} readings"


def _follow_column(column: At, earlier: str) -> None:
    """A unit that a heading states belongs to that column, so it comes and goes with it."""
    entry = column.parent
    if not column and entry.steps[-1] == 0 and len(entry.parent.items) == 1:
        return entry.remove()  # the reading is not logged, so nothing else is said of it
    if entry.steps[-1] == "quality" or entry.steps[-2] in ("operating", "flame"):
        return None  # these have no unit
    headings = [h for table in column.subject.logs_of(column.stream) for h in table.headings]
    old, new = (
        next(map(stated_unit, headings_named(name, headings)), None)
        for name in (earlier, column.text)
    )
    if new:
        (entry / "unit").set(new)
    elif old:
        (entry / "unit").remove()
    return _follow_unit(entry / "unit", "")


def _follow_unit(unit: At, _: str) -> None:
    entry, known = unit.parent, unit_at(unit.parent)
    if entry.steps[-3:-1] == ("readings", "flow") and known and known.dimension in AMOUNTS:
        (entry / "totaliser").set("true")
    else:
        (entry / "totaliser").remove()


def unit(units: Varying[dict[str, str]], **more: Any) -> Text:
    """Return the field for a unit. The spelling in the file takes the place of the usual one."""

    def choices(entry: At) -> dict[str, str]:
        offered, written = settled(units, entry), (entry / "unit").text
        own = find_unit(written or "?")
        return {
            written if own and find_unit(u) == own else u: label for u, label in offered.items()
        }

    return Text("unit", "Unit", need="required", choices=choices, then=_follow_unit, **more)


def _is_used(entry: At) -> bool:
    return bool(entry) or entry.steps[-1] != 0


QUALITY = [
    column("quality/column", "Column that says whether a reading is good", "optional"),
    Several(
        "quality/good",
        "Its values that mean good",
        need="required",
        hint="One to a line.",
        when=lambda at: at / "quality/column",
    ),
]
EXCLUDE = records(
    "exclude",
    "Spans that are set aside",
    [
        Text("from", "From", need="required", example=MOMENT),
        Text("to", "Up to", need="required", example=MOMENT),
        Text("reason", "Reason", need="required"),
    ],
    add="Set a span aside",
)
_HOLD = Text(
    "hold",
    "Each reading stands for up to",
    hint="For a slow analyser, or a status that is logged only when it changes. Such as 1 h.",
)
UNUSUAL = [_HOLD, *QUALITY, EXCLUDE]
_MORE = Section("", "More about this column", UNUSUAL, folded=True, when=_is_used)


def reading(
    key: str,
    label: str,
    units: Varying[dict[str, str]],
    kind: str,
    need: Varying[Need] = "optional",
    nodes: Sequence[Node] = (),
    **more: Any,
) -> Items:
    """Return a metered reading. `kind` is that of its instrument, and `nodes` are its own."""

    def fields(entry: At) -> list[Node]:
        later = entry.steps[-1] != 0
        needed: Need = settled(need, entry)
        if needed != "required" and not _is_used(entry):
            return [column(need=needed)]
        return [
            Text("from", "Serves from", need="required", example=MOMENT, when=lambda _: later),
            column(need="required" if len(entry.parent.items) > 1 else needed),
            unit(units),
            *nodes,
            instrument(kind),
            _MORE,
        ]

    def replacement(entries: At) -> dict[str, Any]:
        last = entries.items[-1]
        return {
            k: (last / k).value for k in last.keys if k not in ("from", "instrument", "exclude")
        }

    add = "The meter was replaced"
    return Items(key, label, fields, add=add, new=replacement, first_is_shown=True, **more)


def conditions(key: str, label: str, need: Need, **more: Any) -> Items:
    """Return the signs that a device operates, which must all hold."""
    limits: list[Node] = [
        Text("below", "It is below"),
        Text("min", "It is at least"),
        Text("max", "It is at most"),
        Text("from", "Serves from", example=MOMENT, hint="If it replaces the condition above."),
    ]
    nodes = [
        column(need=lambda entry: "required" if len(entry.parent.items) > 1 else need),
        Text(
            "above",
            "It is above",
            hint="In the column’s unit. Leave it empty for 0 and 1, or OFF and ON.",
            when=_is_used,
        ),
        Section("", "More about this column", [*limits, *UNUSUAL], folded=True, when=_is_used),
    ]
    return Items(key, label, nodes, add="Add a condition", first_is_shown=True, **more)


def logged(key: str, label: str, nodes: Sequence[Node], **more: Any) -> Items:
    """Return a column that has no instrument, and whose `nodes` apply once it is chosen."""
    return Items(
        key,
        label,
        lambda entry: [column(need="optional"), *([*nodes, _MORE] if entry else [])],
        first_is_shown=True,
        **more,
    )


def _has(test: Callable[[Unit], object]) -> Callable[[At], bool]:
    return lambda entry: bool((known := unit_at(entry)) and test(known))


_IS_STANDARD = _has(lambda unit: unit.dimension.startswith("standard"))
FLOW = [
    Flag(
        "totaliser",
        "It is a running total",
        when=lambda at: at.steps[-2] == "flow" and _has(lambda u: u.dimension in AMOUNTS)(at),
    ),
    Text(
        "reference/temperature",
        "Reference temperature",
        need="required",
        unit="°C",
        when=_IS_STANDARD,
    ),
    Text(
        "reference/pressure", "Reference pressure", unit="kPa", example="101.325", when=_IS_STANDARD
    ),
]
