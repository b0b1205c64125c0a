"""What differs between two packs."""

from checker.engine.equation_text import InputText
from checker.engine.inheritance import PackText
from checker.frozen import Frozen


class Difference(Frozen):
    """One entry that two packs do not share. It is None in the pack that lacks it."""

    kind: str  # such as rule, parameter or figure
    name: str
    old: str | None
    new: str | None

    def __str__(self) -> str:
        if self.old is None:
            return f"Adds the {self.kind} {self.name}: {self.new}"
        if self.new is None:
            return f"Removes the {self.kind} {self.name}"
        return f"Changes the {self.kind} {self.name} from {self.old} to {self.new}"


def differences(old: PackText, new: PackText) -> list[Difference]:
    """Return what `new` adds, removes or changes, apart from clause numbers and wording."""
    before, after = _substance(old), _substance(new)
    return [
        Difference(*key, before.get(key), after.get(key))
        for key in sorted(before | after, key=lambda key: _ORDER.index(key[0]))
        if before.get(key) != after.get(key)
    ]


_ORDER = (
    *("rule", "parameter", "definition", "input", "sum", "figure", "total"),
    *("verifier's clause", "interpretation"),
)


def _substance(pack: PackText) -> dict[tuple[str, str], str]:
    """Return a line for each entry, by its kind and name, that says what the entry does."""
    lines = {}
    for name, rule in pack.rules.items():
        when = f" when {rule.when}" if rule.when else ""
        decides = f", deciding {rule.decides}" if rule.decides else ""
        line = f"{rule.severity} unless {rule.require}{when} (table {rule.table}{decides})"
        lines["rule", name] = f"withdrawn ({why})" if (why := pack.withdrawn.get(name)) else line
    for name, parameter in pack.parameters.items():
        spread = f" ± {parameter.uncertainty}" if parameter.uncertainty else ""
        lines["parameter", name] = f"{parameter.value}{spread}"
    lines |= {("definition", name): entry.value for name, entry in pack.definitions.items()}
    lines |= {("input", name): _input_line(entry) for name, entry in pack.inputs.items()}
    for name, total in pack.sums.items():
        rows = f"over {total.table} where {total.where}"
        lines["sum", name] = f"{total.of} {rows} (a missing row is {total.missing})"
    lines |= {("figure", name): entry.value for name, entry in pack.figures.items()}
    lines |= {("total", role): name for role, name in pack.totals or ()}
    lines |= {("verifier's clause", name): entry.text for name, entry in pack.verifier.items()}
    lines |= {("interpretation", name): e.text for name, e in pack.interpretations.items()}
    return {key: " ".join(line.split()) for key, line in lines.items()}


def _input_line(entry: InputText) -> str:
    fields = [f"{name} ({_input_line(field)})" for name, field in entry.fields.items()]
    keys = ("min", "max", "default", "required", "only_if", "conservative")
    settings = [f"{key} {value}" for key in keys if (value := getattr(entry, key))]
    parts = [entry.kind, entry.unit.symbol, *entry.choices, *fields, *settings]
    return ", ".join(filter(None, parts))
