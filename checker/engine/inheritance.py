"""Lay a pack over the one that it extends."""

from dataclasses import dataclass, field
from typing import Any

from checker.engine.pack_file import (
    Clause,
    Definition,
    Interpretation,
    PackFile,
    Parameter,
    VerifierClause,
)
from checker.engine.rule_text import RuleText
from checker.errors import suggest


@dataclass(frozen=True)
class PackText:
    """A pack with everything that it inherits."""

    id: str = ""
    title: str = ""
    calculation: str | None = None
    parameters: dict[str, Parameter] = field(default_factory=dict)
    definitions: dict[str, Definition] = field(default_factory=dict)
    rules: dict[str, RuleText] = field(default_factory=dict)
    withdrawn: dict[str, str] = field(default_factory=dict)
    verifier: dict[str, VerifierClause] = field(default_factory=dict)
    interpretations: dict[str, Interpretation] = field(default_factory=dict)
    clauses: list[Clause] = field(default_factory=list)


def extend(parent: PackText, pack: PackFile) -> PackText:
    for name, parameter in pack.parameters.items():
        inherited = parent.parameters.get(name)
        if inherited and inherited.value.dimension != parameter.value.dimension:
            raise parameter.place.refuse(
                f"parameter '{name}': '{parameter.value}' has the wrong unit. It replaces "
                f"'{inherited.value}', a {inherited.value.dimension}."
            )
    rules = {rule.id: _keep_role(rule, parent.rules.get(rule.id)) for rule in pack.rules}
    text = PackText(
        id=pack.id,
        title=pack.title,
        calculation=pack.calculation or parent.calculation,
        parameters=parent.parameters | pack.parameters,
        definitions=parent.definitions | pack.definitions,
        rules=parent.rules | rules,
        withdrawn={name: why for name, why in parent.withdrawn.items() if name not in rules},
        verifier=parent.verifier | {clause.id: clause for clause in pack.verifier},
        interpretations=parent.interpretations | {e.id: e for e in pack.interpretations},
        clauses=pack.clauses or parent.clauses,
    )
    _withdraw(text, pack)
    _cite(text, pack)
    return text


def _keep_role(rule: RuleText, replaced: RuleText | None) -> RuleText:
    """A replacement still decides what its forerunner did, so findings and tonnes stay in step."""
    if replaced is None or replaced.decides is None or rule.decides:
        return rule
    if rule.table != replaced.table:
        raise rule.place.refuse(
            f"rule '{rule.id}' replaces one that decides '{replaced.decides}', so it must "
            f"judge the same table, '{replaced.table}'."
        )
    effect = rule.effect or replaced.effect
    return rule.model_copy(update={"decides": replaced.decides, "effect": effect})


def _withdraw(text: PackText, pack: PackFile) -> None:
    for name, why in pack.withdraw.items():
        if name in text.rules:
            text.withdrawn[name] = why
        elif not (text.verifier.pop(name, None) or text.interpretations.pop(name, None)):
            known = [*text.rules, *text.verifier, *text.interpretations]
            raise pack.place_of("withdraw").refuse(
                f"withdraw: nothing is called '{name}'. {suggest(name, known)}"
            )


def _cite(text: PackText, pack: PackFile) -> None:
    sections: list[dict[str, Any]] = [
        text.parameters,
        text.definitions,
        text.rules,
        text.verifier,
        text.interpretations,
    ]
    for name, source in pack.cite.items():
        homes = [section for section in sections if name in section]
        if not homes:
            known = [name for section in sections for name in section]
            raise pack.place_of("cite").refuse(
                f"cite: nothing is called '{name}'. {suggest(name, known)}"
            )
        for section in homes:
            section[name] = section[name].model_copy(update={"source": source})
