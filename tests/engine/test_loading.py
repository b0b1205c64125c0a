"""A broken pack is refused on load, and the message names the rule."""

import pytest

from checker import InputError
from checker.engine.compiler import compile_pack
from checker.engine.difference import differences
from checker.errors import Place
from checker.standards import all_built_in_packs, open_standard
from tests.support.packs import house_rule, limit


def load(site, **keys):
    site.use_pack(**keys)
    return open_standard(str(site.folder / "house.yaml"))


def test_every_built_in_pack_compiles():
    # A check takes this on trust. Without a base, a pack is examined as fully as a user's is.
    for pack in all_built_in_packs():
        examined = compile_pack(pack.text, pack.calculation, Place(pack.text.id), base=None)
        assert [rule.text.id for rule in examined.rules] == list(pack.text.rules)
        assert trees_of(pack.rules) == trees_of(examined.rules)


def trees_of(rules):
    return [formula.tree for rule in rules for formula in (*rule.expressions, *rule.variants)]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"require": "fractoin > 0"}, "unknown column or parameter 'fractoin'. Did you mean 'fr"),
        ({"when": "gaz = 'CH4'"}, "when: unknown column or parameter 'gaz'"),
        ({"require": "fraction >"}, "not a valid expression"),
        ({"require": "fraction > 0 flow"}, "not a valid expression"),
        ({"require": "(fraction > 0"}, "bracket"),
        ({"require": "fraction > 0 -- or not"}, "comments"),
        ({"require": "fraction > 0; true"}, "';' is not allowed"),
        ({"require": "fraction > 30 %"}, "Put a quantity in a parameter"),
        ({"require": "fraction"}, "must be a condition"),
        ({"require": "gas > 3"}, "cannot be worked out"),
        ({"require": "end > start"}, "double quotes"),
        ({"require": "start < '2025-02-30'"}, "not a time"),
        ({"require": "flow IN (SELECT flow FROM read_csv('log.csv'))"}, "subquery"),
        ({"require": "flow < avg(flow)"}, "unknown function 'avg'"),
        ({"require": "fraction < dry_temperature_limit"}, "the units do not fit"),
        ({"require": "pressure BETWEEN normal_pressure AND interval_limit"}, "units do not fit"),
        ({"table": "interval"}, "Did you mean 'intervals'"),
        ({"decides": "mass"}, "decides: 'mass' is unknown here"),
        ({"decides": "dry", "require": "mass > 0"}, "'mass' depends on this"),
        ({"effect": "flow"}, "effect: 'flow' is unknown here"),
        ({"show": "colour"}, "show: 'colour' is unknown here"),
    ],
)
def test_a_broken_rule_is_refused_by_name(site, keys, words):
    with pytest.raises(InputError, match=r"house.yaml, line \d+: rule 'house.rule'") as error:
        load(site, rules=[house_rule(**keys)])
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"parameters": {"dry_temperature_limit": limit("50 kPa")}}, "has the wrong unit"),
        ({"parameters": {"dry_temperature_limit": limit(50)}}, "has the wrong unit"),
        ({"parameters": {"dry_temprature_limit": limit("50 degC")}}, "mean 'dry_temperature_l"),
        ({"parameters": {"flow": limit("5 Nm3/h")}}, "has the name of a column"),
        ({"rules": [house_rule(), house_rule()]}, "'house.rule' is used twice"),
        ({"rules": [house_rule(severity="GRAVE")]}, r"rules\[house.rule\].severity"),
        ({"rules": [house_rule(id="dryness.demonstrated", table="streams")]}, "the same table"),
        ({"withdraw": {"claim.totl": "No claims"}}, "Did you mean 'claim.total'"),
        ({"cite": {"claim.totl": "B.7"}}, "Did you mean 'claim.total'"),
        ({"extends": "house.yaml"}, "runs in a cycle"),
        ({"extends": None}, "name it under 'extends'"),
    ],
)
def test_a_broken_pack_is_refused(site, keys, words):
    with pytest.raises(InputError, match=rf"house.yaml.*{words}"):
        load(site, **keys)


def test_a_cycle_through_another_pack_names_both(site):
    (site.folder / "region.yaml").write_text("{id: region, title: Region, extends: house.yaml}")
    with pytest.raises(InputError, match=r"cycle: house extends region extends house\.yaml"):
        load(site, extends="region.yaml")


def test_a_further_molecular_mass_is_not_taken_for_a_misspelling(site):
    pack = load(site, parameters={"molar_mass_H2S": limit("34.08 g/mol")})
    assert pack.value("molar_mass_H2S") == 34.08


def test_the_difference_between_packs_is_of_substance_only():
    found = differences(*(open_standard(n).text for n in ("cdm-tool08-v03", "tver-tool-02-05-v01")))
    assert {change.name for change in found if change.kind == "rule"} == {
        "calibration.laboratory",
        "sampling.frequency",
        "sampling.sample-size",
        "sampling.population",
    }
