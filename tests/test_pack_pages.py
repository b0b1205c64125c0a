"""The generated pages, and the maps from clause to rule behind them."""

import pytest

from checker.standards import built_in_standards
from tools.pack_pages import DOCS, pages

PACKS = {pack.text.id: pack.text for pack in built_in_standards()}


def test_the_generated_pages_are_current():
    written = {path: path.read_text(encoding="utf-8") for path in (DOCS / "packs").glob("*.md")}
    assert written == pages(), "Run `make docs`."


@pytest.mark.parametrize("name", PACKS)
def test_the_map_places_every_rule_and_names_nothing_unknown(name):
    pack = PACKS[name]
    mapped = {entry for clause in pack.clauses for entry in clause.by}
    assert mapped | set(pack.withdrawn) == {*pack.rules, *pack.verifier}


@pytest.mark.parametrize("name", PACKS)
def test_every_clause_is_checked_left_to_the_verifier_or_explained(name):
    assert [
        clause.clause for clause in PACKS[name].clauses if not clause.by and not clause.note
    ] == []
