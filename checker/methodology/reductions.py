"""Turn the worked vintages into the result's reductions: totals, figures and the bridge."""

import math
from collections.abc import Iterable, Sequence
from datetime import date

from checker.methodology.sheet import Cell, Sheet
from checker.methodology.worked_lines import show_value, unit_symbol, worked_lines
from checker.result.base import Step
from checker.result.reductions import Figure, Reductions, Term, Vintage, whole_tonnes

_ROLES = ("baseline", "project", "leakage", "reductions")
_NEGLIGIBLE = 1e-6  # tCO2e that only the rounding of floats can leave over


def add_up(tonnes: Iterable[float | None]) -> float | None:
    """Return the sum, or None if any part of it is unknown."""
    parts = list(tonnes)
    return None if None in parts else math.fsum(part or 0.0 for part in parts)


def describe_vintage(sheet: Sheet, id: str, start: date, end: date) -> Vintage:
    """Return a vintage with its figures, and with the values that those figures use."""
    worked = [cell for cell in sheet.cells.values() if cell.formula or cell.total]
    used = {part for cell in worked for part in cell.parts}
    used |= {c.refers_to.get(name, name) for c in worked if c.formula for name in c.formula.names}
    given = [c for c in sheet.cells.values() if c.id in used and not (c.formula or c.total)]
    return Vintage(
        id=id,
        start=start,
        end=end,
        baseline_t=sheet.total("baseline"),
        project_t=sheet.total("project"),
        leakage_t=sheet.total("leakage"),
        reductions_t=sheet.total("reductions"),
        whole_t=whole_tonnes(sheet.total("reductions")),
        figures=[_figure(sheet, cell) for cell in worked],
        terms=[_term(cell) for cell in given],
    )


def describe_reductions(sheets: Sequence[Sheet], vintages: list[Vintage]) -> Reductions:
    """Return the sums of the vintages. The caller adds the inputs, the claim and any caveats."""
    equations = sheets[0].equations
    whole = add_up(vintage.whole_t for vintage in vintages)
    return Reductions(
        pack=equations.pack.text.id,
        title=equations.pack.text.title,
        baseline_t=add_up(vintage.baseline_t for vintage in vintages),
        project_t=add_up(vintage.project_t for vintage in vintages),
        leakage_t=add_up(vintage.leakage_t for vintage in vintages),
        reductions_t=add_up(vintage.reductions_t for vintage in vintages),
        whole_t=None if whole is None else int(whole),
        vintages=vintages,
        headline=dict(equations.totals),
        bridge=_bridge(sheets),
    )


def _bridge(sheets: Sequence[Sheet]) -> list[Step]:
    """Return the pack's steps, added over the vintages. It is empty unless all are known."""
    equations = sheets[0].equations
    planned = [
        (step.id, step.label, step.total, add_up(sheet.evaluate(formula) for sheet in sheets))
        for step, formula in zip(equations.pack.text.bridge, equations.bridge, strict=True)
    ]
    if not planned:
        baseline, project, leakage, reductions = (
            add_up(sheet.total(role) for sheet in sheets) for role in _ROLES
        )
        planned = [
            ("baseline", "Baseline emissions", True, baseline),
            ("project", "Project emissions", False, project and -project),
            ("leakage", "Leakage", False, leakage and -leakage),
            ("reductions", "Emission reductions", True, reductions),
        ]
    steps: list[Step] = []
    reached = 0.0
    for id, label, is_total, tonnes in planned:
        if tonnes is None:
            return []
        if is_total and steps and not math.isclose(tonnes, reached, abs_tol=_NEGLIGIBLE):
            steps.append(Step(id=f"before-{id}", label="Not itemised", tonnes=tonnes - reached))
        if is_total or abs(tonnes) > _NEGLIGIBLE:
            steps.append(Step(id=id, label=label, tonnes=tonnes, total=is_total))
        reached = tonnes if is_total else reached + tonnes
    return steps


def _figure(sheet: Sheet, cell: Cell) -> Figure:
    formula = worked = excel = None
    if cell.formula:
        ids = {name: cell.refers_to.get(name, name) for name in cell.formula.names}
        formula, worked = worked_lines(sheet, cell)
        excel = cell.formula.excel({name: f"{{{id}}}" for name, id in ids.items()})
    elif total := cell.total:
        parts = [sheet.cells[part] for part in cell.parts]
        if total.text.missing == "zero":
            parts = [part for part in parts if part.value is not None]
        if parts:
            formula = " + ".join(part.label for part in parts)
            worked = " + ".join(map(show_value, parts))
            excel = "+".join(f"{{{part.id}}}" for part in parts)
    return Figure(
        id=cell.id,
        value=cell.value,
        unit=unit_symbol(cell),
        meaning=cell.meaning,
        clause=cell.clause,
        formula=formula,
        worked=worked,
        excel=excel,
    )


def _term(cell: Cell) -> Term:
    return Term(
        id=cell.id,
        value=cell.value.isoformat() if isinstance(cell.value, date) else cell.value,
        unit=unit_symbol(cell),
        meaning=cell.meaning,
        clause=cell.clause,
        origin=cell.origin,
        stream=cell.stream,
    )
