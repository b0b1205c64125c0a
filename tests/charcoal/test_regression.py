"""Annex 1."""

import numpy as np
import pytest
from scipy import stats

from tests.support.site import findings, outcomes


def batch(dry_tonnes, temperature):
    measured = {"yield": "30 %", "interval": "1 h", "points": 5}
    measured["temperature"] = temperature and f"{temperature} degC"
    return {"mass": f"{dry_tonnes * 2} t", "moisture": "50 %", "basis": "wet", **measured}


def test_the_line_and_its_fit_agree_with_scipy(works):
    x = np.array([400, 450, 450, 520, 610, 700])
    y = np.array([6.1, 9.4, 8.2, 11.9, 14.2, 19.8])
    trials = [{"temperature": f"{t} degC", "factor": f"{y[i]} kg/t"} for i, t in enumerate(x)]
    field = [{"temperature": f"{t} degC"} for t in (380, 520, 600)]  # only their mean must fit
    result = works.change({"baseline.trials": trials, "baseline.field": field}).check()
    line, fit = stats.linregress(x, y), result.charcoal.factors[0].regression
    assert (fit.slope, fit.intercept) == pytest.approx((line.slope, line.intercept))
    assert fit.r_squared == pytest.approx(line.rvalue**2)
    assert fit.standard_error_kg_t == pytest.approx(line.stderr * np.sqrt(x.var() * len(x)))
    assert result.charcoal.baseline_factor_kg_t == pytest.approx(line.slope * 500 + line.intercept)


@pytest.mark.parametrize(
    ("celsius", "factor"), [(399.9, None), (400, 8), (700, 20), (700.1, None)], ids=str
)
def test_the_line_is_never_extended_past_the_trials(works, celsius, factor):
    result = works.change({"baseline.field.0.temperature": f"{celsius} degC"}).check()
    assert result.charcoal.baseline_factor_kg_t == pytest.approx(factor)
    assert outcomes(result)["charcoal.regression-range"] == ("pass" if factor else "fail")


@pytest.mark.parametrize(
    ("batches", "factor", "raised"),
    [
        ([(75, 400), (25, 600)], 0.75 * 4 + 0.25 * 6, {}),
        ([(75, 400), (25, None)], 0.75 * 4 + 0.25 * 7, {"regression-range": "CL"}),
        ([(75, 400), (25, 390)], 0.75 * 4 + 0.25 * 7, {"regression-range": "CAR"}),
        ([(75, 400), (25, 800)], 0.75 * 4 + 0.25 * 8, {"regression-range": "CAR"}),
        ([(98, 400)], 0.98 * 4 + 0.02 * 7, {}),
        ([(97.9, 400)], 0.979 * 4 + 0.021 * 7, {"batches": "CAR"}),
        ([(102, 400)], 4, {}),
        ([(102.1, 400)], 4, {"batches": "CAR"}),
    ],
)
def test_batches_weigh_by_dry_wood_and_the_unmonitored_take_the_highest(
    works, batches, factor, raised
):
    result = works.change({"kilns.batches": [batch(*entry) for entry in batches]}).check()
    assert result.charcoal.project_factor_kg_t == pytest.approx(factor)
    assert {f.rule.removeprefix("charcoal."): f.severity for f in result.findings} == raised


def test_a_projects_field_mean_is_used_but_does_not_show_each_batch(works):
    works.change({"kilns.batches": None, "kilns.field": [{"temperature": "600 degC"}]})
    result = works.check()
    assert result.charcoal.project_factor_kg_t == pytest.approx(6)
    assert outcomes(result)["charcoal.batches"] == "unknown"


@pytest.mark.parametrize(
    ("key", "value", "rule", "severity"),
    [  # As built, the trials and the field kiln stand on each of these limits.
        ("trials.0.temperature", "399 degC", "trials", "CAR"),
        ("trials.1.temperature", "701 degC", "trials", "CAR"),
        ("trials.0.duration", "59 min", "trials", "CAR"),
        ("trials.1.duration", "601 min", "trials", "CAR"),
        ("trials.1.duration", None, "trials", "CL"),
        ("trials.0.yield", "99.9 %", "trial-yield", "CAR"),
        ("certified_laboratory", False, "laboratory", "CAR"),
        ("field.0.yield", "36.1 %", "regression-yield", "CAR"),
        ("field.0.yield", "23.9 %", "regression-yield", "CAR"),
        ("field.0.yield", None, "regression-yield", "CL"),
        ("field.0.interval", "61 min", "field-readings", "CAR"),
        ("field.0.points", 4, "field-readings", "CAR"),
    ],
)
def test_the_protocol(works, key, value, rule, severity):
    result = works.change({f"baseline.{key}": value}).check()
    assert result.findings == findings(result, f"charcoal.{rule}")
    assert [finding.severity for finding in result.findings] == [severity]


def trials(*points):
    known = {"duration": "5 h", "yield": "30 %"}
    return [{"temperature": f"{x} degC", "factor": f"{y} kg/t", **known} for x, y in points]


@pytest.mark.parametrize(
    ("points", "rule"),
    [
        ([(400, 8), (700, 20)], "trials"),
        ([(400, 8), (550, 14), (700, 20)] * 3, "trials"),  # three trials, each listed three times
        ([(400, 7), (400, 8), (400, 9), (700, 19), (700, 21)], "trials"),
        ([(400, 8), (475, 20), (550, 5), (625, 19), (700, 9)], "fit"),
        ([(400, 20), (475, 17), (550, 14), (625, 11), (700, 8)], "slope"),
    ],
)
def test_a_line_that_the_trials_do_not_establish_is_questioned(works, points, rule):
    result = works.change({"baseline.trials": trials(*points)}).check()
    assert [(f.rule, f.severity) for f in result.findings] == [
        (f"charcoal.regression-{rule}", "CL")
    ]
