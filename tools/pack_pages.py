"""Write a page for each built-in pack, and one of the fact tables: `make docs`."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from checker.engine.pack import Pack
from checker.engine.tables import Calculation
from checker.methodology.listing import (
    FIGURE_HEADINGS,
    INPUT_HEADINGS,
    figure_rows,
    input_rows,
    notices_of,
)
from checker.standards import CALCULATIONS, all_built_in_packs
from checker.units.table import BASE_UNITS

DOCS = Path(__file__).resolve().parent.parent / "docs"
_GENERATED = "<!-- Written by `make docs`. Change the pack or the table, not this page. -->"


def pages() -> dict[Path, str]:
    found = {DOCS / "packs" / f"{pack.text.id}.md": _page(pack) for pack in all_built_in_packs()}
    tables = [f"# Fact tables\n\n{_GENERATED}", "The columns that [a rule](../rules.md) can use."]
    tables += [_tables(calculation) for calculation in CALCULATIONS]
    return found | {DOCS / "packs" / "tables.md": "\n\n".join(tables) + "\n"}


def _page(pack: Pack) -> str:
    text = pack.text
    sections = {
        "Inputs": _table(INPUT_HEADINGS, ([f"`{n}`", *rest] for n, *rest in input_rows(text))),
        "Figures": _table(
            FIGURE_HEADINGS,
            ([f"`{n}`", about, f"`{f}`", *rest] for n, about, f, *rest in figure_rows(text)),
        ),
        "Clauses": _table(
            ["Clause", "About", "Checked by", "Left to the verifier"],
            (
                [
                    clause.clause,
                    clause.about,
                    "; ".join(filter(None, [_rule_names(pack, clause.by), clause.note])),
                    " ".join(text.verifier[n].text for n in clause.by if n in text.verifier),
                ]
                for clause in text.clauses
            ),
        ),
        "Rules": _table(
            ["Rule", "Requirement", "Clause", "Raises"],
            (
                [f"`{rule.id}`", rule.title, rule.source, rule.severity]
                for rule in text.rules.values()
                if rule.id not in text.withdrawn
            ),
        ),
        "Parameters": _table(
            ["Parameter", "Value", "Clause"],
            ([f"`{name}`", str(p.value), p.source] for name, p in text.parameters.items()),
        ),
        "Readings and misprints": _table(
            ["Clause", "Kind", "How it is read"],
            ([entry.source, entry.kind, entry.text] for entry in text.interpretations.values()),
        ),
    }
    head = f"# {text.title}\n\n{_GENERATED}\n\nThe pack's id is `{text.id}`."
    notices = [f"> {notice}" for notice in notices_of(text)]
    bodies = [f"## {name}\n\n{body}" for name, body in sections.items() if body]
    return "\n\n".join([head, *notices, *bodies]) + "\n"


def _rule_names(pack: Pack, names: list[str]) -> str:
    withdrawn = pack.text.withdrawn
    return ", ".join(
        f"`{name}`" + (" (withdrawn)" if name in withdrawn else "")
        for name in names
        if name in pack.text.rules
    )


def _tables(calculation: Calculation) -> str:
    shared = [
        column
        for column in calculation.tables[0].columns
        if all(column in table.columns for table in calculation.tables)
    ]
    groups = [("Every table", "These columns are in each table below", shared)] if shared else []
    groups += [
        (f"`{table.name}`", table.meaning, [c for c in table.columns if c not in shared])
        for table in calculation.tables
    ]
    parts = [f"## Calculation `{calculation.name}`"]
    for name, meaning, columns in groups:
        rows = (
            [
                f"`{column.name}`",
                BASE_UNITS.get(column.kind) or column.kind,
                column.meaning
                + ("" if column.set_by == "calculation" else f" (a {column.set_by})"),
            ]
            for column in columns
        )
        parts += [f"### {name}", f"{meaning}.", _table(["Column", "Unit or kind", "Meaning"], rows)]
    return "\n\n".join(parts)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Return a Markdown table, or nothing if it would have no rows."""
    if not (rows := list(rows)):
        return ""
    lines = [headings, ["---"] * len(headings), *rows]
    cells = ([" ".join(cell.split()).replace("|", r"\|") for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


if __name__ == "__main__":
    for path, page in pages().items():
        path.write_text(page, encoding="utf-8")
