"""The chapter on emission reductions. It shows any methodology's figures, and knows none."""

from collections.abc import Iterator

from checker.report import formats
from checker.report.chapters import claims, columns
from checker.report.layout import lead
from checker.result.reductions import Reductions, Term, Vintage
from checker.result.sections import Block, Heading, Section, Table, Waterfall, Worked, WorkedStep

_MOST_VINTAGES = 4  # side by side in one table


def section(reductions: Reductions) -> Section:
    return Section(id="reductions", title="Emission reductions", blocks=list(_blocks(reductions)))


def _blocks(reductions: Reductions) -> Iterator[Block]:
    if steps := reductions.bridge:
        yield Heading(text="How the reductions add up")
        title = f"The steps from '{steps[0].label}' to '{steps[-1].label}'"
        yield Waterfall(title=title, unit="tCO2e", steps=steps)
    yield from claims.blocks(reductions.claim, "tCO2e")
    for index, vintage in enumerate(reductions.vintages):
        yield Heading(text=f"Vintage {vintage.id}, worked through")
        missing = any(figure.value is None for figure in vintage.figures)
        yield lead(
            f"{formats.day(vintage.start)} to {formats.day(vintage.end)}."
            + (" A dash stands for a figure whose evidence is missing." if missing else "")
        )
        yield _worked(vintage, set(reductions.headline.values()), with_formulas=index == 0)
    if any(vintage.terms for vintage in reductions.vintages):
        yield Heading(text="Values used")
        for first in range(0, len(reductions.vintages), _MOST_VINTAGES):
            yield _terms(reductions.vintages[first : first + _MOST_VINTAGES])


def _worked(vintage: Vintage, headline: set[str], with_formulas: bool) -> Worked:
    return Worked(
        steps=[
            WorkedStep(
                label=figure.meaning or figure.id,
                arithmetic=figure.worked or "",
                value=figure.value,
                unit=figure.unit,
                clause=", ".join(filter(None, (figure.id, figure.clause))),
                formula=(figure.formula or "") if with_formulas else "",
                total=figure.id in headline,
            )
            for figure in vintage.figures
        ]
    )


def _terms(vintages: list[Vintage]) -> Table:
    """List the values that the formulas name, with a column for each vintage."""
    by_vintage = [{term.id: term for term in vintage.terms} for vintage in vintages]
    terms = {name: term for found in by_vintage for name, term in found.items()}
    return Table(
        columns=[
            columns.text("Symbol"),
            columns.text("Meaning"),
            *(columns.number(vintage.id) for vintage in vintages),
        ],
        rows=[
            [
                name,
                f"{term.meaning} ({term.clause})" if term.clause else term.meaning,
                *(_value(found.get(name)) for found in by_vintage),
            ]
            for name, term in terms.items()
        ],
    )


def _value(term: Term | None) -> str | None:
    if term is None or isinstance(term.value, str):
        return term and formats.words(str(term.value))
    if isinstance(term.value, bool):
        return "yes" if term.value else "no"
    return formats.amount(term.value, term.unit)
