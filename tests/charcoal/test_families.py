"""Annex 2's statistical treatment."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from checker.calculations.kilns.annex_equations import quantile, variation
from tests.charcoal.works import family
from tests.support.site import outcomes

# Their mean is 0 and their sample standard deviation 1. A run stands on each quartile.
SCORES = np.array([-1.5, -1, -0.5, -0.5, 0, 0.25, 0.5, 1, 1.75])
SCORES = SCORES / SCORES.std(ddof=1)
CLOSE = [12 + number / 10 for number in range(8)]


@given(st.lists(st.floats(0.1, 100), min_size=2, max_size=30), st.sampled_from([0.25, 0.5, 0.75]))
def test_quartiles_and_variation_agree_with_numpy_and_scipy(factors, share):
    assert quantile(factors, share) == pytest.approx(np.quantile(factors, share))
    assert variation(factors) == pytest.approx(stats.variation(factors, ddof=1), abs=1e-9)


def test_each_band_includes_its_upper_limit_and_keeps_the_runs_on_the_quartile(works):
    kept = {9.99: 9, 10: 9, 10.01: 7, 20: 7, 20.01: 5, 30: 5, 30.01: 4, 40: 4, 40.01: 0}
    runs = {cv: 10 + SCORES * cv / 10 for cv in kept}
    families = [family(runs[cv], f"cv {cv}", f"{cv * 100} t") for cv in kept]
    result = works.change({"baseline_factor": {"families": families}}).check()
    kilns = result.charcoal
    found = kilns.factors[0].families
    expected = [runs[cv][:count].mean() if count else 0 for cv, count in kept.items()]
    assert [sum(run.kept for run in entry.runs) for entry in found] == list(kept.values())
    assert [entry.factor_kg_t for entry in found] == pytest.approx(expected)
    assert kilns.baseline_factor_kg_t == pytest.approx(np.average(expected, weights=list(kept)))
    assert kilns.caveats[0].endswith("zero for: cv 40.01.")
    assert "misprint.quartile" in {remark.id for remark in result.remarks}


def test_the_projects_families_take_their_plain_means(works):
    families = [family([1, 2, 12], "old", "100 t"), family([3], "new", "300 t")]
    kilns = works.change({"project_factor": {"families": families}}).check().charcoal
    assert kilns.project_factor_kg_t == pytest.approx((5 * 100 + 3 * 300) / 400)


@pytest.mark.parametrize(
    ("side", "count", "outcome"),
    [("baseline", 7, "fail"), ("baseline", 8, "pass"), ("project", 7, "fail")],
)
def test_a_family_needs_eight_runs(works, side, count, outcome):
    assert outcomes(works.use_runs(CLOSE[:count], side).check())["charcoal.runs"] == outcome


def test_one_run_shows_no_variation_and_earns_no_baseline(works):
    assert works.use_runs([12]).check().charcoal.baseline_factor_kg_t == 0


def test_bare_factors_show_none_of_the_protocol(works):
    result = works.use_runs(CLOSE).check()
    asked = {finding.rule.removeprefix("charcoal.") for finding in result.findings}
    assert (result.verdict, asked) == ("incomplete", {"run-data", "wood-samples", "gas-samples"})


def test_a_pack_that_moves_a_band_moves_the_factor(works):
    works.use_runs(10 + SCORES * 1.5)
    works.use_pack(parameters={"variation_for_all": {"value": "15 %", "source": "PDD"}})
    assert works.check().charcoal.baseline_factor_kg_t == pytest.approx(10)
