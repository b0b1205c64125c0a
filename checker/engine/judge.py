"""Judge every row of facts by the rules of one pack."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

import polars as pl

from checker.engine.findings import group_findings, make_findings
from checker.engine.pack import Pack, Rule
from checker.engine.pack_file import Interpretation
from checker.engine.summary import Occurrence
from checker.engine.tables import Facts
from checker.formulas import Formula, FormulaError
from checker.frozen import Frozen
from checker.result.findings import (
    SEVERITIES,
    Finding,
    FindingGroup,
    Outcome,
    Remark,
    RuleOutcome,
    Verdict,
)


class Judgement(Frozen):
    """What one pack's rules made of the facts. `conclude` turns it into a result's findings."""

    pack: Pack
    verdict: Verdict
    rules: list[RuleOutcome]
    findings: list[Finding]
    groups: list[FindingGroup]
    remarks: list[Remark]
    applied: dict[str | None, set[str]]  # for each stream, the rules that judged any of its rows
    occurrences: list[Occurrence]
    subjects: dict[str | None, dict[str, set[str]]]  # for each stream, those of each table


def judge(pack: Pack, all_facts: Sequence[Facts]) -> Judgement:
    tallies: dict[str, Counter[str]] = {rule.text.id: Counter() for rule in pack.rules}
    findings: list[Finding] = []
    occurrences: list[Occurrence] = []
    subjects: dict[str | None, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    touched: set[str] = set()
    applied: dict[str | None, set[str]] = defaultdict(set)
    for facts in all_facts:
        subjects[facts.stream][facts.table.name].update(_subjects(facts))
        rules = [rule for rule in pack.rules if rule.text.table == facts.table.name]
        remarks = [name for name, e in pack.text.remarks.items() if e.table == facts.table.name]
        if facts.frame.is_empty() or not (rules or remarks):
            continue
        rules = pack.applying(facts.table, facts.frame, facts.constants, rules)
        answers = _answer(pack, facts, rules, remarks)
        touched.update(name for i, name in enumerate(remarks) if answers[f"remark {i}"].any())
        for index, rule in enumerate(rules):
            verdicts = answers[f"verdict {index}"]
            failed, unknown = _count_false(verdicts), verdicts.null_count()
            judged = answers.height - _count_false(answers[f"applies {index}"])
            tallies[rule.text.id].update(judged=judged, failed=failed, unknown=unknown)
            _check_metered_units(pack, rule, facts)
            applied[facts.stream].add(rule.text.id)
            if failed or unknown:
                raised, gathered = make_findings(pack, rule, facts, verdicts)
                findings += raised
                occurrences += gathered
    findings, groups = group_findings(findings)
    return Judgement(
        pack=pack,
        verdict=verdict_of(findings),
        rules=[_outcome(rule, tallies[rule.text.id]) for rule in pack.rules],
        findings=findings,
        groups=groups,
        remarks=_remarks(pack, touched),
        applied=applied,
        occurrences=occurrences,
        subjects=subjects,
    )


def verdict_of(findings: Sequence[Finding]) -> Verdict:
    """The verdict that the most severe finding sets."""
    worst = min((SEVERITIES.index(finding.severity) for finding in findings), default=3)
    return "non_compliant" if worst == 0 else "incomplete" if worst == 1 else "compliant"


def _count_false(answers: pl.Series) -> int:
    return answers.count() - int(answers.sum() or 0)


def _subjects(facts: Facts) -> list[str]:
    if "subject" in facts.frame.columns:
        return facts.frame["subject"].unique().drop_nulls().to_list()
    return [facts.constants["subject"]] if facts.constants.get("subject") else []


def _answer(pack: Pack, facts: Facts, rules: list[Rule], remarks: list[str]) -> pl.DataFrame:
    """Whether each rule applies to each row and is met, and which remarks fit, in one pass."""
    expressions: dict[str, pl.Expr] = {}
    used = [expression for rule in rules for expression in rule.expressions]
    for index, rule in enumerate(rules):
        expressions[f"applies {index}"] = rule.when.polars
        expressions[f"verdict {index}"] = rule.verdict
    for index, remark in enumerate(remarks):
        expressions[f"remark {index}"] = pack.conditions[remark].polars
        used.append(pack.conditions[remark])
    return pack.evaluate(facts.table, facts.frame, facts.constants, used, expressions)


def _check_metered_units(pack: Pack, rule: Rule, facts: Facts) -> None:
    """Check a rule's units again, now that the unit of each metered column is known.

    A flow may be a volume or a mass, so only the stream can say whether a limit fits it.
    """
    used = pack.columns_used(facts.table, rule.expressions)
    units = {
        name: unit
        for name, unit in facts.units.items()
        if name in used and facts.table.by_name[name].kind == "metered"
    }
    if not units:
        return
    # A volume at the maker's reference conditions is held as a normal one.
    known = {name: unit.dimension.replace("standard", "normal") for name, unit in units.items()}
    try:
        for name, definition in pack.added_definitions(facts.table, rule.expressions).items():
            known[name] = _checked_again(definition, known).kind
        for formula in rule.expressions:
            _checked_again(formula, known)
    except FormulaError as error:
        metered = " and ".join(f"'{name}' is in {unit.symbol}" for name, unit in units.items())
        raise rule.text.place.refuse(
            f"rule '{rule.text.id}': {error} For {facts.stream or 'the project'}, {metered}. "
            "Change the limit's unit, compare another column, or leave this stream out with 'when'."
        ) from error


def _checked_again(formula: Formula, kinds: Mapping[str, str]) -> Formula:
    again = formula.with_kinds(kinds)
    if again.conversions != formula.conversions:
        raise FormulaError(
            f"the units do not fit: '{formula.text}' needs a conversion that depends on the meter."
        )
    return again


def _outcome(rule: Rule, tally: Counter[str]) -> RuleOutcome:
    outcome: Outcome = "not_applicable"
    if tally["failed"]:
        outcome = "fail"
    elif tally["unknown"]:
        outcome = "unknown"
    elif tally["judged"]:
        outcome = "pass"
    return RuleOutcome(
        id=rule.text.id,
        outcome=outcome,
        title=rule.text.title,
        clause=rule.text.source,
        severity=rule.text.severity,
        judged=tally["judged"],
        failed=tally["failed"],
        unknown=tally["unknown"],
        withdrawn=rule.withdrawn,
    )


def _remarks(pack: Pack, touched: set[str]) -> list[Remark]:
    return [
        Remark(
            id=entry.id,
            kind=entry.kind if isinstance(entry, Interpretation) else "verifier",
            clause=entry.source,
            text=entry.text,
        )
        for entry in pack.text.remarks.values()
        if entry.table is None or entry.id in touched
    ]
