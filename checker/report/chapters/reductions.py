"""The chapters on emission reductions. They show any methodology's figures, and know none."""

import re
from collections.abc import Iterator

from checker.report import formats
from checker.report.chapters import claims, columns
from checker.report.layout import lead, note
from checker.result.reductions import Figure, Reductions, Term, Vintage
from checker.result.sections import Block, Heading, Section, Table, Waterfall, Worked, WorkedStep

_MOST_VINTAGES = 4  # side by side in one table
_SUM = "the sum over"  # starts the formula of a figure that adds up rows


def overview(reductions: Reductions) -> Section:
    """Return the steps from the gas to the reductions, and the claim beside them."""
    blocks: list[Block] = []
    if steps := reductions.bridge:
        title = f"The steps from '{steps[0].label}' to '{steps[-1].label}'"
        blocks.append(Heading(text="How the reductions add up"))
        blocks.append(Waterfall(title=title, unit="tCO2e", steps=steps))
    blocks += claims.blocks(reductions.claim, "tCO2e")
    return Section(id="reductions", title="Emission reductions", blocks=blocks)


def workings(reductions: Reductions) -> Section:
    """Return every figure of every vintage, with its arithmetic and the values that it uses."""
    vintages = [vintage for vintage in reductions.vintages if vintage.figures]
    blocks: list[Block] = []
    for vintage in vintages:
        blocks += _vintage(vintage, vintages[0], set(reductions.headline.values()))
    tables = [
        _terms(vintages[first : first + _MOST_VINTAGES])
        for first in range(0, len(vintages), _MOST_VINTAGES)
    ]
    if any(table.rows for table in tables):
        blocks += [Heading(text="Values used"), *tables]
    return Section(id="reductions-worked", title="The reductions, worked through", blocks=blocks)


def _vintage(vintage: Vintage, first: Vintage, headline: set[str]) -> Iterator[Block]:
    """Work one vintage. Formulas, and figures that do not change, are given for the first only."""
    earlier = {} if vintage is first else {figure.id: figure for figure in first.figures}
    changed = [f for f in vintage.figures if f.id in headline or f != earlier.get(f.id)]
    missing = any(figure.value is None for figure in changed)
    yield Heading(text=f"Vintage {vintage.id}")
    yield lead(
        f"{formats.day(vintage.start)} to {formats.day(vintage.end)}."
        + (" A dash stands for a figure whose evidence is missing." if missing else "")
    )
    yield Worked(
        steps=[
            WorkedStep(
                label=figure.meaning or figure.id,
                arithmetic=figure.worked or ("Added up from the log" if figure.value else ""),
                value=figure.value,
                unit=figure.unit,
                clause=" · ".join(filter(None, (figure.id, figure.clause))),
                formula=_new_formula(figure, earlier.get(figure.id), vintage),
                total=figure.id in headline,
            )
            for figure in changed
        ]
    )
    if len(changed) < len(vintage.figures):
        yield note(f"The other figures are the same as in {first.id}.")


def _new_formula(figure: Figure, earlier: Figure | None, vintage: Vintage) -> str:
    """Return the formula in symbols, unless it has been shown. A sum names its streams instead."""
    formula = figure.formula or ""
    if formula == figure.worked or (earlier and earlier.formula == formula):
        return ""
    if not formula.startswith(_SUM):
        return formula
    streams = {term.id: term.stream for term in vintage.terms}
    parts = re.findall(r"\{(\w+)\}", figure.excel or "")
    return " + ".join(filter(None, map(streams.get, parts)))


def _terms(vintages: list[Vintage]) -> Table:
    """List the values that the printed formulas name, with a column for each vintage."""
    formulas = [figure.formula or "" for vintage in vintages for figure in vintage.figures]
    named = set(re.findall(r"\w+", " ".join(f for f in formulas if not f.startswith(_SUM))))
    by_vintage = {v.id: {term.id: term for term in v.terms if term.id in named} for v in vintages}
    rows: list[columns.Values] = []
    for name in dict.fromkeys(name for terms in by_vintage.values() for name in terms):
        found = {vintage: terms[name] for vintage, terms in by_vintage.items() if name in terms}
        rows.append([name, _meaning(found), *(_value(found.get(v.id)) for v in vintages)])
    return Table(
        columns=[
            columns.text("Symbol"),
            columns.text("Meaning"),
            *(columns.number(vintage.id) for vintage in vintages),
        ],
        rows=rows,
    )


def _meaning(by_vintage: dict[str, Term]) -> str:
    """Say what a term is. Its meaning may tell how it was corrected in one vintage alone."""
    first = next(iter(by_vintage.values()))
    lines = [first.meaning]
    if any(term.meaning != first.meaning for term in by_vintage.values()):
        lines = [f"{vintage}: {term.meaning}" for vintage, term in by_vintage.items()]
    return " · ".join(filter(None, ("\n".join(lines), first.clause)))


def _value(term: Term | None) -> str | None:
    if term is None:
        return None
    if isinstance(term.value, str):
        return formats.words(term.value)
    if isinstance(term.value, bool):
        return "yes" if term.value else "no"
    return formats.amount(term.value, term.unit)
