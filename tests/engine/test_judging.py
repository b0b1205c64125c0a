"""Outcomes, verdicts, and packs that change the tonnes."""

from datetime import timedelta

import pytest

from checker import InputError
from checker.calculations.mass_flow.tables import MASS_FLOW
from checker.standards import open_standard
from tests.support.packs import house_rule, limit
from tests.support.site import HOURLY_T, START, findings, outcomes
from tests.support.troubled import troubled_site

pytestmark = pytest.mark.slow

EXPRESSIONS = {
    # One hour has no temperature, and one is at 45 °C.
    "temperature < 350": "unknown",
    "temperature < 310": "fail",
    "temperature < 350 OR flow > 0": "pass",
    "coalesce(temperature < 350, false)": "fail",
    "temperature IS NULL OR temperature BETWEEN 303.15 AND 318.15": "pass",
    "flow / (fraction - 0.5) > 0": "unknown",  # a division by zero settles nothing
    "flow / abs(fraction) / 2 = 1000": "pass",
    "devices / 2 = 0.5": "pass",
    "CASE WHEN gas IN ('CO2', 'N2O') THEN false ELSE source LIKE 'land%' END": "pass",
    "start >= '2025-03-01' AND \"end\" <= '2025-03-02 00:00'": "pass",
    "start < '2025-03-01 23:00'": "fail",
}


def test_a_rule_fails_if_any_row_is_false_and_is_otherwise_unknown_if_any_is_null(site):
    site.change({"timezone": "Asia/Bangkok"})
    site.write("temperature", [None, 45], at="2025-03-01 05:00", hours=2)
    rules = [house_rule(id=sql, require=sql) for sql in EXPRESSIONS]
    rules.append(house_rule(when="gas = 'N2O'", require="false"))
    found = outcomes(site.use_pack(rules=rules).check())
    assert {sql: found[sql] for sql in EXPRESSIONS} == EXPRESSIONS
    assert found["house.rule"] == "not_applicable"


@pytest.mark.parametrize(
    ("severity", "require", "raised", "verdict"),
    [
        ("CAR", "fraction > 0.6", "CAR", "non_compliant"),
        ("CL", "fraction > 0.6", "CL", "incomplete"),
        ("FAR", "fraction > 0.6", "FAR", "compliant"),
        ("NOTE", "fraction > 0.6", "NOTE", "compliant"),
        ("CAR", "moisture < 1", "CL", "incomplete"),
        ("NOTE", "moisture < 1", "CL", "incomplete"),
    ],
)
def test_the_gravest_finding_sets_the_verdict(site, severity, require, raised, verdict):
    result = site.use_pack(rules=[house_rule(severity=severity, require=require)]).check()
    assert [finding.severity for finding in result.findings] == [raised]
    assert result.verdict == verdict


def test_a_lower_dry_temperature_limit_changes_findings_and_tonnes(site):
    site.change({"stream.option": "A", "fractions.CH4.basis": "dry"})
    result = site.use_pack(parameters={"dry_temperature_limit": limit("86 degF")}).check()
    (finding,) = findings(result, "dryness.demonstrated")
    lost = 24 * HOURLY_T * 4246.688 / 101325  # saturated at 30 °C, which is 86 °F
    assert result.streams[0].mass_t == pytest.approx(24 * HOURLY_T - lost)
    assert finding.effect_t == pytest.approx(-lost)
    assert "temperature below 30 °C" in finding.limit


@pytest.mark.parametrize(("most", "outcome", "hours"), [(None, "pass", 23.7), ("10 %", "fail", 22)])
def test_a_lower_substitution_deviation_changes_findings_and_tonnes(site, most, outcome, hours):
    site.write("ch4", None, at="2025-03-01 10:00", hours=2)
    site.write("flow", 850, at="2025-03-01 10:00", hours=2)
    if most:
        site.use_pack(parameters={"substitution_max_deviation": limit(most)})
    result = site.check()
    assert outcomes(result)["substitution.corroboration"] == outcome
    assert result.streams[0].mass_t == pytest.approx(hours * HOURLY_T)


def test_a_new_rule_can_withhold_credit(site):
    site.write("ch4", 25, at="2025-03-01 10:00", hours=2)
    result = site.use_pack(rules=[house_rule(decides="credited", effect="credit_effect")]).check()
    assert result.streams[0].creditable_t == pytest.approx(22 * HOURLY_T)
    assert findings(result, "house.rule")[0].effect_t == pytest.approx(-HOURLY_T)


def test_a_replaced_rule_still_decides_what_it_did(site):
    site.write("pressure", 250, at="2025-03-01 10:00", hours=2)
    rule = house_rule(id="applicability.pressure", require="pressure < 200000")
    assert site.use_pack(rules=[rule]).check().streams[0].hours.unquantified == 2


def test_a_withdrawn_rule_is_listed_and_decides_nothing(site):
    site.write("pressure", 2000)
    result = site.use_pack(withdraw={"applicability.pressure": "Real gas factors"}).check()
    (rule,) = (rule for rule in result.rules if rule.id == "applicability.pressure")
    assert (rule.outcome, rule.withdrawn) == ("not_applicable", "Real gas factors")
    assert result.streams[0].mass_t == pytest.approx(24 * HOURLY_T)
    assert len(result.standard.changes) == 1


def test_a_withdrawn_parameter_is_gone_unless_a_later_pack_names_it(site):
    article = "a64-mass-flow-draft-v02"
    assert "materiality_small" not in open_standard(article).text.parameters
    rules = [house_rule(require="fraction > materiality_small")]
    result = site.change({"standard": article}).use_pack(rules=rules).check()
    assert outcomes(result)["house.rule"] == "pass"


def test_a_limit_on_the_flow_must_be_of_the_kind_that_is_metered(site):
    site.change({"flow.unit": "Sm3/h", "flow.reference": {"temperature": "20 degC"}})
    rules = [house_rule(require="flow <= most")]
    site.use_pack(parameters={"most": limit("950 Nm3/h")}, rules=rules)
    assert outcomes(site.check())["house.rule"] == "pass"  # 1000 Sm3/h is 932 Nm3/h
    site.change({"stream.option": "F", "flow.unit": "kg/h", "flow.reference": None})
    with pytest.raises(InputError, match=r"rule 'house\.rule': the units do not fit.*kg/h"):
        site.check()


def test_a_definition_made_from_the_flow_has_the_meters_unit(site):
    methane = {"table": "intervals", "value": "flow * fraction", "source": "B.7"}
    keys = {"definitions": {"own_flow": methane}, "rules": [house_rule(require="own_flow <= most")]}
    site.use_pack(parameters={"most": limit("600 Nm3/h")}, **keys)
    assert outcomes(site.check())["house.rule"] == "pass"  # half of 1000 Nm3/h
    site.change({"standard": "cdm-tool08-v03"})
    site.use_pack(parameters={"most": limit("600 kg/h")}, **keys)
    with pytest.raises(InputError, match=r"the units do not fit.*'flow' is in Nm3/h"):
        site.check()


def mention(columns):
    return " OR ".join(f'"{name}" IS NULL' for name in columns)


@pytest.mark.parametrize("sampled", [False, True])
def test_every_column_that_a_table_offers_can_be_used_in_any_time_zone(tmp_path, sampled):
    sites = (troubled_site(tmp_path, seed) for seed in range(100))
    site = next(
        site
        for site in sites
        if ("sampling" in site.stream) == sampled
        and site.stream["moisture_tests"]
        and len(site.stream["devices"]) == 2
    )
    site.change({"timezone": "Asia/Kathmandu", "stream.claimed": {"mass": "1 t"}})
    site.write("flame", 1).write("kw", 2000).write("kw", 0, at=START, hours=1)
    site.write("flow", None, at=START + timedelta(days=1), hours=1)
    rules = []
    for table in MASS_FLOW.tables:
        never = f"false AND ({mention(table.by_name)})"
        rules.append(house_rule(id=table.name, table=table.name, require=never))
        for name in (column.name for column in table.columns if column.set_by == "decision"):
            always = f"true OR {mention(table.before(name))}"
            keys = {"id": f"{table.name} {name}", "table": table.name, "decides": name}
            rules.append(house_rule(require=always, **keys))
    found = outcomes(site.use_pack(rules=rules).check())
    judged = {table.name for table in MASS_FLOW.tables if found[table.name] == "fail"}
    assert judged >= {"streams", "intervals", "readings", "instruments", "coverage", "claims"}
    assert judged >= {"calibrations", "campaigns", "outages"}
    assert judged >= ({"samples", "weeks"} if sampled else {"gaps"})
