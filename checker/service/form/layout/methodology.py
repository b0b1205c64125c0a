"""The methodology and the claim. The fields for a methodology's inputs are made from its pack."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from checker.engine.equation_text import InputText
from checker.engine.pack import Pack
from checker.errors import InputError
from checker.methodology.equations import input_formula
from checker.methodology.tables import VINTAGES
from checker.project.quantities import parse_quantity
from checker.service.form.document import At
from checker.service.form.fields import Either, Flag, Items, Need, Node, Section, Text, Way
from checker.service.form.layout.instruments import instrument
from checker.service.form.layout.records import DAY, named, records, table_of
from checker.standards import built_in_methodologies
from checker.units.spelling import yes_or_no


def own_packs(at: At) -> dict[str, str]:
    """Return the project's YAML files, any of which may be a pack."""
    names = [n for n in at.subject.file_names if n.lower().endswith((".yaml", ".yml"))]
    return named([name for name in names if name != (at.top / "responses").text])


def _packs(at: At) -> dict[str, str]:
    return {pack.text.id: pack.text.title for pack in built_in_methodologies()} | own_packs(at)


def _is_yearly(at: At) -> bool:
    return isinstance(at.value, dict) and "file" not in at.value


def _is_records(at: At) -> bool:
    is_file = at.text.rpartition(".")[2].isalpha() and "." in at.text
    return isinstance(at.value, list) or "file" in at.keys or is_file


def _yearly(one: Text, adds_up: bool, in_records: bool = False, each: str = "{}, {}") -> Either:
    """Return a number that is given once, or for each year, or else in dated records.

    What `adds_up` over time cannot be given once for several years.
    """
    key = one.key

    def by_year(at: At) -> list[Node]:
        years = sorted({*at.subject.years, *(at / key).keys})
        return [
            replace(
                one,
                key=f"{key}/{year}",
                label=each.format(one.label, year),
                hint="" if index else one.hint,
                need="optional" if (at / key).keys and not adds_up else one.need,
            )
            for index, year in enumerate(years)
        ]

    def start_yearly(at: At) -> dict[str, Any]:
        first = (at / key).text if not adds_up else None
        return {key: dict.fromkeys(at.subject.years, first)} if first or not adds_up else {}

    def several_years(at: At) -> bool:
        return len(at.subject.years) > 1

    ways = {
        "yearly": Way(
            "By year", lambda at: _is_yearly(at / key), by_year, start_yearly, several_years
        ),
        "one": Way(
            "One figure",
            lambda at: (at / key).text and not _is_records(at / key),
            [one],
            offered=lambda at: not (adds_up and several_years(at)),
        ),
    }
    if in_records:
        fields = [
            Text("start", "Start", need="required", example=DAY),
            Text("end", "End", need="required", example=DAY),
            Text("amount", "Amount", need="required", unit=one.unit),
            instrument("energy_meter", "optional"),
        ]
        listed = records(key, str(one.label), fields, add="Add a record", hint=one.hint)
        ways["records"] = Way(
            "From meter records", lambda at: _is_records(at / key), [listed], lambda _: {key: []}
        )
    return Either(key, ways=ways if adds_up else dict(reversed(ways.items())), when=one.when)


def _holds(
    pack: Pack, table: str, inputs: Mapping[str, InputText], name: str, key: str, at: At
) -> bool:
    """Return whether an input's `required` or `only_if` holds for what has been given so far."""
    if (condition := getattr(inputs[name], key)) in (None, "true"):
        return bool(condition)
    row: dict[str, Any] = {parameter: pack.value(parameter) for parameter in pack.text.parameters}
    for other, entry in inputs.items():
        row |= {other: _value(entry, at / other), f"{other}_given": bool(at / other)}
    with suppress(InputError):
        formula = input_formula(pack, pack.calculation.by_name[table], name, inputs[name], key)
        if row.keys() >= set(formula.names):
            return bool(formula.value(row))
    return key == "only_if"  # it rests on more than the inputs, so the check decides


def _value(entry: InputText, at: At) -> object:
    """Return an input's value, near enough to tell which other inputs it calls for."""
    if entry.kind == "flag":
        return yes_or_no(at.text or entry.default or "")
    if not entry.is_number:
        return "_".join(at.text.casefold().split()) or (entry.default or "").strip("'") or None
    if _is_records(at):
        return 1.0
    with suppress(ValueError):
        texts = [(at / year).text for year in at.keys] or [at.text]
        return max(parse_quantity(text).value for text in filter(None, texts))
    return 0.0


def _input(pack: Pack, table: str, inputs: Mapping[str, InputText], name: str, at: At) -> Node:
    entry = inputs[name]
    required = _holds(pack, table, inputs, name, "required", at)
    words: dict[str, Any] = {
        "hint": entry.source,
        "when": lambda _: not entry.only_if or _holds(pack, table, inputs, name, "only_if", at),
    }
    asked_for = any(rule.require == f"{name}_given" for rule in pack.text.rules.values())
    words["need"] = "required" if required else "advised" if asked_for else "optional"
    if entry.is_list:
        return _lines(pack, name, entry, words)
    if entry.kind == "flag":
        return Flag(name, entry.about, **words)
    if not entry.is_number:
        choices = {choice: choice.replace("_", " ").capitalize() for choice in entry.choices}
        return Text(name, entry.about, choices=choices, **words)
    if entry.default and entry.default in inputs:
        words["hint"] += f". If it is left empty: {inputs[entry.default].about.lower()}."
    one = Text(name, entry.about, unit=entry.unit.symbol, **words)
    return _yearly(one, adds_up=entry.kind == "amount", in_records=entry.kind == "amount")


_NAME = Text("name", "Name", need="required")
_FUEL = [
    _NAME,
    _yearly(Text("amount", "Amount", need="required", example="such as 180 L"), True, True),
    _yearly(Text("factor", "Factor", need="required", example="such as 2.68 kgCO2/L"), False),
    _yearly(Text("heating_value", "Heating value", hint="If the factor is for energy."), False),
    Text("source", "Source"),
]


def _lines(pack: Pack, name: str, entry: InputText, words: dict[str, Any]) -> Items:
    def fields(line: At) -> Sequence[Node]:
        if entry.kind == "consumption":
            return _FUEL
        return [_NAME, *(_input(pack, name, entry.fields, key, line) for key in entry.fields)]

    keys = ["name", *(entry.fields or [node.key for node in _FUEL[1:]])]
    table = table_of([Text(key, key.replace("_", " ").capitalize()) for key in keys])
    return Items(
        name, entry.about, fields, add="Add a line", table=table, none="There is none", **words
    )


def _inputs(at: At) -> list[Node]:
    if not (pack := at.subject.methodology):
        return []
    return [_input(pack, VINTAGES.name, pack.text.inputs, name, at) for name in pack.text.inputs]


def _potentials(block: At) -> list[Node]:
    own = [(stream / "gas").text for stream in (block.top / "streams").items]
    need: Need = "required" if block / "pack" else "optional"
    hint = "The one that applies to the period. Without it there are no tCO2e."
    return [
        _yearly(
            Text(f"gwp/{gas}", f"Global warming potential of {gas}", need=need, hint=hint),
            adds_up=False,
            each="{}, from {}",
        )
        for gas in dict.fromkeys(filter(None, [*own, *(block / "gwp").keys]))
    ]


_MORE = [
    Text("name", "The methodology’s name in the report"),
    Text(
        "nitrogen_balance",
        "Gases that are not measured count as nitrogen",
        choices={"allowed": "Allowed", "forbidden": "Forbidden"},
        example="Allowed",
    ),
]
_PACK = Text(
    "pack",
    "Methodology",
    choices=_packs,
    example="None: check the tonnes of gas alone",
    hint="It turns the tonnes of gas into emission reductions.",
)
_REDUCTIONS = Text("reductions", "Reductions claimed", unit="tCO2e", hint="The figure to verify.")
METHODOLOGY: list[Node] = [
    Section(
        "methodology",
        "The methodology",
        lambda block: [_PACK, *_potentials(block), Section("", "More", _MORE, folded=True)],
    ),
    Section(
        "methodology/inputs", "What it asks for", _inputs, when=lambda at: at.subject.methodology
    ),
    Section(
        "methodology/claimed",
        "The claim",
        [_yearly(_REDUCTIONS, adds_up=False)],
        when=lambda at: at.subject.methodology,
    ),
]
