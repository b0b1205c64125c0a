"""The manual's examples give the figures that it shows, and a user's own pack is checked."""

import re

import pytest
import yaml

from checker import InputError
from checker.report.html import render_html
from tests.methodology.projects import DAY_T, figures
from tests.support.manual import blocks, page

PACK, PROJECT = blocks("docs/writing-a-methodology.md", "yaml")


def use(site, pack=PACK):
    (site.folder / "lagoon.yaml").write_text(pack, encoding="utf-8")
    return site.change(yaml.safe_load(PROJECT))


@pytest.mark.parametrize(("number", "heading"), [(0, "## Landfills"), (1, "## Manure")])
def test_the_tables_of_figures_are_those_of_the_examples(landfill, number, heading):
    block = yaml.safe_load(blocks("docs/methodologies.md", "yaml")[number])
    section = page("docs/methodologies.md").partition(heading)[2].partition("\n## ")[0]
    shown = dict(re.findall(r"^\| `(\w+)` \|.*\| ([\d.]+) t(?:CO2e)? \|$", section, re.M))
    found = figures(landfill.change(block).check())
    assert len(shown) == 6
    assert {n: found[n] for n in shown} == pytest.approx(
        {n: float(v) for n, v in shown.items()}, abs=5e-3
    )


def test_the_small_pack_works_out_its_reductions_and_explains_the_claim(site):
    result = use(site).check()
    assert result.reductions.reductions_t == pytest.approx(DAY_T * 0.9 * 28 * 0.8 * 0.89 - 0.27)
    assert result.reductions.claim.explained_by == ["discount-ignored"]
    assert [finding.rule for finding in result.findings] == ["claim.reductions"]
    assert "Discount for uncertainty" in render_html(result)


def test_rules_lists_the_inputs_of_the_small_pack(site, ghgcheck):
    out = ghgcheck("rules", use(site).folder / "lagoon.yaml").out
    assert [word for word in ("lagoon_share", "fuels", "always", "ER") if word not in out] == []


def test_a_figure_whose_input_is_left_out_is_unknown_and_no_claim_passes(site):
    use(site, PACK.replace("    required: true\n", ""))
    result = site.change({"methodology.inputs.lagoon_share": None}).check()
    assert (result.reductions.reductions_t, result.verdict) == (None, "incomplete")


def test_a_pack_may_change_one_parameter_of_a_built_in_one(landfill):
    house = "{id: house, title: House, extends: cdm-acm0001-v19, parameters: {oxidation: "
    (landfill.folder / "house.yaml").write_text(house + "{value: 25 %, source: PDD}}}")
    result = landfill.change({"methodology.pack": "house.yaml"}).check()
    assert result.reductions.reductions_t == pytest.approx(0.75 * DAY_T * 28)
    assert "oxidation" in result.further_standards[0].changes[0]
    assert "secondary sources" in result.reductions.caveats[0]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("destroyed * gwp_CH4", "destroyed", "figure 'BE'"),
        ("* lagoon_share *", "* lagoon_shar *", "lagoon_share"),
        ("{value: 0, unit", "{value: ER, unit", "'ER' has not been worked out"),
        ("table: fuels", "table: fuel", "no table 'fuel'"),
        ("of: creditable * efficiency", "of: creditable * BE / PE", "cannot use the sum or figure"),
        ("baseline: BE,", "baseline: destroyed,", "must be in tCO2e"),
        ("uses: {discount: 0}", "uses: {discont: 0}", "discount"),
        ("kind: factor", "kind: choice", "an input of the kind 'choice'"),
    ],
)
def test_a_broken_pack_is_refused_by_its_line(site, old, new, words):
    with pytest.raises(InputError, match=r"lagoon\.yaml, line \d+") as refused:
        use(site, PACK.replace(old, new)).check()
    assert words in str(refused.value)
