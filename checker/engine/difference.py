"""What differs between two packs."""

from dataclasses import dataclass

from checker.engine.inheritance import PackText


@dataclass(frozen=True)
class Difference:
    kind: str  # parameter, definition, rule, left to the verifier, or interpretation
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
    """Differences of substance. Clause numbers and a rule's wording are passed over."""
    before, after = _substance(old), _substance(new)
    return [
        Difference(*key, before.get(key), after.get(key))
        for key in sorted(before | after, key=lambda key: _ORDER.index(key[0]))
        if before.get(key) != after.get(key)
    ]


_ORDER = ("rule", "parameter", "definition", "verifier's clause", "interpretation")


def _substance(pack: PackText) -> dict[tuple[str, str], str]:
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
    lines |= {("verifier's clause", name): entry.text for name, entry in pack.verifier.items()}
    lines |= {("interpretation", name): e.text for name, e in pack.interpretations.items()}
    return {key: " ".join(line.split()) for key, line in lines.items()}
