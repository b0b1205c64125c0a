import copy

import pytest

import checker
from tests.support.site import HOURLY_T, Site, findings, outcomes

COUNTER, USED = "crosscheck.counter", "crosscheck.gas-used"


def with_counter(site, per_row, unit="Nm3"):
    site.log["total"] = [50_000 + per_row * row for row in range(len(site.times))]
    return site.change({"readings.counter": {"column": "total", "unit": unit}})


@pytest.mark.parametrize(
    ("per_hour", "outcome"),
    [(1000, "pass"), (1000 / 1.02, "pass"), (980, "fail"), (1020, "pass"), (1021, "fail")],
)
def test_the_flow_is_within_two_per_cent_of_the_counter(site, per_hour, outcome):
    result = with_counter(site, per_hour).check()
    assert outcomes(result)[COUNTER] == outcome
    assert result.streams[0].mass_t == pytest.approx(24 * HOURLY_T)


def test_only_the_time_that_both_cover_is_compared(site):
    with_counter(site, 1000).write("flow", None, at="2025-03-01 10:00", hours=3)
    (month,) = site.check().streams[0].comparisons
    # The last hour has no later reading of the counter.
    assert (month.hours, month.amount, month.reference) == pytest.approx((20, 20_000, 20_000))


def test_an_actual_flow_is_normalised_for_a_normal_counter(site):
    with_counter(site, 1000 * 273.15 / 303.15).change({"flow.unit": "m3/h"})
    assert site.check().streams[0].comparisons[0].deviation == pytest.approx(0, abs=1e-9)


def test_a_counter_that_cannot_be_compared_settles_nothing(site):
    with_counter(site, 1000).write("flow", None, at="2025-03-01 00:00", hours=23)
    assert outcomes(site.check())[COUNTER] == "unknown"


def test_a_counter_of_another_kind_is_refused(site):
    with pytest.raises(checker.InputError, match="a counter in kg cannot be held against"):
        with_counter(site, 700, "kg").check()


def with_users(site, flows, interval="1 h"):
    for name, flow in flows.items():
        user = copy.deepcopy(site.stream) | {"id": name, "collected_by": "main"}
        user["readings"]["flow"]["column"], user["readings"]["interval"] = name, interval
        site.write(name, flow).project["streams"].append(user)
    return site


@pytest.mark.parametrize(("engine", "outcome"), [(300, "pass"), (650, "pass"), (651, "fail")])
def test_gas_used_is_at_most_five_per_cent_over_gas_collected(site, engine, outcome):
    assert (
        outcomes(with_users(site, {"to-flare": 400, "to-engine": engine}).check())[USED] == outcome
    )


def test_a_gap_in_the_collected_gas_is_no_excess(tmp_path):
    site = with_users(Site(tmp_path, minutes=15), {"to-flare": 1100})
    site.write("flow", None, at="2025-03-01 10:15", hours=1.5)
    site.write("ch4", None, at="2025-03-01 10:15", hours=1.5)
    result = site.check()
    (month,) = result.streams[0].comparisons
    assert (month.hours, month.deviation) == pytest.approx((22, 0.1))
    assert findings(result, USED)[0].subject == "to-flare"


def test_neither_applies_where_nothing_is_declared(site):
    found = outcomes(site.check())
    assert (found[COUNTER], found[USED]) == ("not_applicable", "not_applicable")


def test_an_unknown_collector_is_refused(site):
    with_users(site, {"to-flare": 900}).project["streams"][1]["collected_by"] = "mains"
    with pytest.raises(checker.InputError, match=r"line \d+: collected_by.*Did you mean 'main'"):
        site.check()
