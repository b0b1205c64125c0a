"""The page on writing rules: its examples work, and its lists are complete."""

import pytest
import yaml

from checker.calculations.mass_flow.tables import MASS_FLOW
from checker.engine.pack_file import PackFile
from checker.engine.rule_text import RuleText
from checker.formulas.tree import FUNCTIONS
from tests.support.manual import blocks, page
from tests.support.site import HOURLY_T, outcomes

PAGE = page("docs/rules.md")
EXAMPLES = {yaml.safe_load(text)["id"]: text for text in blocks("docs/rules.md", "yaml")}
# The rule that each example makes fail, and the creditable tonnes in hours of 50 % methane.
EXPECTED = {
    "house": ("house.methane-floor", 23),
    "cooler": ("dryness.demonstrated", 23 - 9594.389 / 101325),  # saturated for an hour at 45 °C
    "lean": ("lean.credit", 22.5),
    "range": ("range.methane", 23),
    "margin": ("margin.methane", 23),
    "unfilled": ("monitoring.coverage", 22),
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_does_what_the_page_says(site, name):
    (site.folder / "pack.yaml").write_text(EXAMPLES[name], encoding="utf-8")
    site.change({"standard": "pack.yaml", "stream.option": "A", "fractions.CH4.basis": "dry"})
    site.write("ch4", 25, at="2025-03-01 11:00", hours=2)
    site.write("flow", None, at="2025-03-01 05:00", hours=1)
    site.write("temperature", 45, at="2025-03-01 20:00", hours=1)
    result = site.check()
    rule, hours = EXPECTED[name]
    assert outcomes(result)[rule] == "fail"
    assert result.streams[0].creditable_t == pytest.approx(hours * HOURLY_T)


def test_the_first_example_gives_the_finding_that_the_page_quotes(site):
    (site.folder / "pack.yaml").write_text(EXAMPLES["house"], encoding="utf-8")
    site.change({"standard": "pack.yaml"}).write("ch4", 25, at="2025-03-01 11:00", hours=2)
    found = site.check().numbered_findings[0]
    sentence = (
        f"**{found.number}. {found.headline}** ({found.when}). {found.message} {found.action}"
    )
    assert sentence in " ".join(PAGE.replace("\n> ", " ").split())


def test_the_page_names_every_key_function_decision_and_definition():
    settled = [c.name for t in MASS_FLOW.tables for c in t.columns if c.set_by != "calculation"]
    names = [*PackFile.model_fields, *RuleText.model_fields, *FUNCTIONS, *settled]
    assert [name for name in names if f"`{name}`" not in PAGE] == []
