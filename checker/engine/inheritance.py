"""Lay a pack over the one that it extends."""

import re
from dataclasses import field
from typing import Any

from checker.engine.equation_text import (
    FigureText,
    InputText,
    MistakeText,
    StepText,
    SumText,
    TotalsText,
)
from checker.engine.pack_file import (
    Clause,
    Definition,
    Interpretation,
    PackFile,
    Parameter,
    VerifierClause,
)
from checker.engine.rule_text import RuleText, Variant
from checker.errors import suggest
from checker.frozen import Frozen
from checker.units.dimensions import fits

_OUR_OWN = "ghgcheck's own"  # how the source of a limit starts if no standard sets it


class PackText(Frozen):
    """A pack with everything that it inherits."""

    id: str = ""
    title: str = ""
    calculation: str | None = None
    parameters: dict[str, Parameter] = field(default_factory=dict)
    # Parameters that a pack has withdrawn. One that extends it gets back any that it names.
    shelved: dict[str, Parameter] = field(default_factory=dict)
    definitions: dict[str, Definition] = field(default_factory=dict)
    rules: dict[str, RuleText] = field(default_factory=dict)
    withdrawn: dict[str, str] = field(default_factory=dict)
    verifier: dict[str, VerifierClause] = field(default_factory=dict)
    interpretations: dict[str, Interpretation] = field(default_factory=dict)
    clauses: list[Clause] = field(default_factory=list)
    inputs: dict[str, InputText] = field(default_factory=dict)
    sums: dict[str, SumText] = field(default_factory=dict)
    figures: dict[str, FigureText] = field(default_factory=dict)
    totals: TotalsText | None = None
    bridge: list[StepText] = field(default_factory=list)
    mistakes: dict[str, MistakeText] = field(default_factory=dict)

    @property
    def remarks(self) -> dict[str, VerifierClause]:
        """The interpretations and then the verifier's clauses, by id."""
        return {**self.interpretations, **self.verifier}


def extend(parent: PackText, pack: PackFile) -> PackText:
    """Return the parent with the pack's entries added. An entry replaces one of the same name."""
    for name, parameter in pack.parameters.items():
        inherited = parent.parameters.get(name)
        if inherited and not fits(parameter.value.dimension, inherited.value.dimension):
            raise parameter.place.refuse(
                f"parameter '{name}': '{parameter.value}' has the wrong unit. It replaces "
                f"'{inherited.value}', a {inherited.value.dimension}."
            )
    rules = {rule.id: _keep_role(rule, parent.rules.get(rule.id)) for rule in pack.rules}
    named = set(re.findall(r"\w+", repr(pack))) if parent.shelved else set()
    restored = {name: parameter for name, parameter in parent.shelved.items() if name in named}
    text = PackText(
        id=pack.id,
        title=pack.title,
        calculation=pack.calculation or parent.calculation,
        parameters=parent.parameters | restored | pack.parameters,
        shelved=dict(parent.shelved),
        definitions=parent.definitions | pack.definitions,
        rules=parent.rules | rules,
        withdrawn={name: why for name, why in parent.withdrawn.items() if name not in rules},
        verifier=parent.verifier | {clause.id: clause for clause in pack.verifier},
        interpretations=parent.interpretations | {e.id: e for e in pack.interpretations},
        clauses=pack.clauses or parent.clauses,
        inputs=parent.inputs | pack.inputs,
        sums=parent.sums | pack.sums,
        figures=parent.figures | pack.figures,
        totals=pack.totals or parent.totals,
        bridge=pack.bridge or parent.bridge,
        mistakes=parent.mistakes | pack.mistakes,
    )
    _withdraw(text, pack)
    _cite(text, pack)
    return text


def _keep_role(rule: RuleText, replaced: RuleText | None) -> RuleText:
    """Let a rule decide the same column as the rule that it replaces.

    Otherwise a stricter rule would raise its finding and leave the tonnes as they were.
    """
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
        elif name in text.parameters:
            text.shelved[name] = text.parameters.pop(name)
        elif not (text.verifier.pop(name, None) or text.interpretations.pop(name, None)):
            known = [*text.rules, *text.parameters, *text.remarks]
            raise pack.place_of("withdraw").refuse(
                f"withdraw: nothing is called '{name}'. {suggest(name, known)}"
            )


def _cite(text: PackText, pack: PackFile) -> None:
    """Give inherited entries the clause numbers that they have in this pack's standard."""
    sections: list[dict[str, Any]] = [
        *(text.parameters, text.definitions, text.inputs, text.sums, text.figures),
        *(text.rules, text.verifier, text.interpretations),
    ]
    variants = [
        f"{owner}/{variant.id}"
        for name, rule in text.rules.items()
        for variant in rule.variants
        for owner in (name, "*")  # a star stands for every rule that has such a variant
    ]
    for name, source in pack.cite.items():
        homes = [section for section in sections if name in section]
        if not homes and name not in variants:
            known = [*(name for section in sections for name in section), *variants]
            raise pack.place_of("cite").refuse(
                f"cite: nothing is called '{name}'. {suggest(name, known)}"
            )
        for section in homes:
            section[name] = section[name].model_copy(update={"source": source})
    for name, rule in text.rules.items():
        if rule.variants:
            cited = [_cite_variant(name, variant, pack) for variant in rule.variants]
            text.rules[name] = rule.model_copy(update={"variants": cited})


def _cite_variant(rule: str, variant: Variant, pack: PackFile) -> Variant:
    """Where a pack renumbers a rule, a variant must not go on citing the parent's standard."""
    if source := pack.cite.get(f"{rule}/{variant.id}") or pack.cite.get(f"*/{variant.id}"):
        return variant.model_copy(update={"source": source})
    if rule in pack.cite and not (variant.source or "").startswith(_OUR_OWN):
        return variant.model_copy(update={"source": None})
    return variant
