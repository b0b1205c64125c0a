import pytest


def test_it_lists_the_built_in_packs(ghgcheck):
    out = ghgcheck("rules").out
    for pack in ("cdm-tool08-v03", "a64-mass-flow-draft-v02", "tver-tool-02-05-v01"):
        assert pack in out


def test_it_lists_a_pack_with_what_is_left_to_the_verifier(ghgcheck):
    out = ghgcheck("rules", "cdm-tool08-v03").out
    assert "substitution.corroboration" in out
    assert "USEPA Method 4" in out


def test_it_shows_a_rule_with_its_clause_and_limits(ghgcheck):
    out = ghgcheck("rules", "cdm-tool08-v03", "dryness.demonstrated").out
    assert "60 °C (paras. 23 and 31)" in out


def test_it_lists_a_tables_columns(ghgcheck):
    out = ghgcheck("rules", "cdm-tool08-v03", "--table", "intervals").out
    assert ["pressure", "pressure", "Pa"] in [line.split()[:3] for line in out.splitlines()]


def test_diff_shows_only_what_a_users_pack_changes(ghgcheck, site):
    site.use_pack(parameters={"interval_limit": {"value": "15 min", "source": "Plan"}})
    out = ghgcheck("rules", "diff", "cdm-tool08-v03", site.folder / "house.yaml").out
    changes = [line.strip() for line in out.splitlines() if line.startswith("  ")]
    assert changes == ["- 1 h", "+ 15 min"]


@pytest.mark.parametrize(
    ("words", "hint"),
    [
        (["cdm-tool8-v03"], "cdm-tool08-v03"),
        (["cdm-tool08-v03", "claim.totals"], "claim.total"),
        (["cdm-tool08-v03", "--table", "interval"], "intervals"),
        (["diff", "cdm-tool08-v03"], "two packs"),
    ],
)
def test_a_slip_is_refused_with_a_hint(ghgcheck, words, hint):
    run = ghgcheck("rules", *words)
    assert run.code == 2
    assert hint in run.err
