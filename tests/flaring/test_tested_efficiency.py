"""Option B.1, and the maintenance that either measured efficiency needs."""

from datetime import datetime, timedelta

import pytest

from checker import InputError
from tests.flaring.flare_site import FLARING, change_flare, efficiencies, flare_site, raised
from tests.support.site import HOURLY_T, findings

pytestmark = pytest.mark.slow


def site_with_tests(folder, tests, days=1, margin=185):
    """Return a site that logs every six hours, and runs at 1200 Nm3/h in each (start, unburnt)."""
    site = flare_site(folder, days=days, minutes=360, margin=margin)
    listed = []
    for start, unburnt in tests:
        site.write("flow", 1200, at=start, hours=6)
        end = datetime.fromisoformat(start) + timedelta(hours=6)
        methane = f"{unburnt * 6 * 1.2 * HOURLY_T} t"
        test = {"start": start, "end": str(end), "exhaust_methane": methane}
        listed.append(test | {"accredited_lab": True})
    return change_flare(site, efficiency="tested", tests=listed)


def raised_on_tests(result):
    return {rule: severity for rule, severity in raised(result).items() if rule != "interval"}


@pytest.fixture
def tested(tmp_path):
    return site_with_tests(tmp_path, [("2025-03-01 06:00", 0.01), ("2025-03-01 18:00", 0.03)])


@pytest.mark.parametrize(("kind", "share"), [("enclosed", 0.93), ("low_height", 0.83)])
def test_the_efficiency_is_one_less_the_mean_ratio_and_five_points(tested, kind, share):
    result = change_flare(tested, type=kind).check()
    assert efficiencies(result) == pytest.approx([share] * 4)
    assert raised_on_tests(result) == {}


@pytest.mark.parametrize(
    ("changes", "rule", "severity"),
    [
        ({"end": "2025-03-01 06:59"}, "test-duration", "FAR"),
        ({"accredited_lab": False}, "test-laboratory", "FAR"),
        ({"accredited_lab": None}, "test-laboratory", "CL"),
        ({"start": "2025-03-01 00:00", "end": "2025-03-01 06:00"}, "test-flow", "FAR"),
        ({"start": "2025-02-28 23:00"}, "test-period", "FAR"),
    ],
)
def test_a_test_that_is_not_valid_leaves_too_few(tested, changes, rule, severity):
    result = tested.change({f"{FLARING}.tests.0.{k}": v for k, v in changes.items()}).check()
    assert raised_on_tests(result) == {rule: severity, "tests": "CAR"}
    assert result.streams[0].destroyed_t == 0


def test_the_backup_stands_in_for_missing_tests(tested):
    result = change_flare(tested, tests=[], backup=True).check()
    assert efficiencies(result) == pytest.approx([0.9] * 4)
    assert raised_on_tests(result) == {"tests-backup": "NOTE"}


def test_the_flow_of_the_six_months_before_the_period_counts_and_none_earlier(tested):
    tested.write("flow", 1500, hours=24 * 185).write("flow", 0, hours=24 * 3)
    assert raised_on_tests(tested.check())["test-flow"] == "FAR"
    tested.write("flow", 1000, hours=24 * 185).write("flow", 40_000, hours=24 * 3)
    assert raised_on_tests(tested.check()) == {}


def test_a_short_log_serves_as_far_as_it_goes(tmp_path):
    tests = [("2025-03-01 06:00", 0.01), ("2025-03-01 18:00", 0.03)]
    result = site_with_tests(tmp_path, tests, margin=0).check()
    assert efficiencies(result) == pytest.approx([0.93] * 4)
    assert raised_on_tests(result) == {"test-history": "CL"}


@pytest.mark.parametrize(
    ("days", "second", "expected"),
    [
        (365, "2025-09-10", {}),
        (365, "2025-09-09", {"test-spacing": "CAR"}),
        (364, "2025-09-10", {}),
        (364, "2025-09-11", {"test-spacing": "CAR"}),
    ],
)
def test_tests_are_six_months_apart_at_least_in_a_year_and_at_most_in_less(
    tmp_path, days, second, expected
):
    result = site_with_tests(tmp_path, [("2025-03-10", 0.02), (second, 0.02)], days).check()
    assert raised_on_tests(result) == expected
    assert efficiencies(result)[0] == pytest.approx(0.93)


def test_each_twelve_months_has_its_own_efficiency(tmp_path):
    days = ["2025-04-01", "2025-11-01", "2026-03-02", "2026-03-09"]
    site = site_with_tests(tmp_path, zip(days, [0.01, 0.01, 0.05, 0.07], strict=True), 375)
    assert efficiencies(site.check()) == pytest.approx([0.94] * 365 * 4 + [0.89] * 10 * 4)


def test_one_test_cannot_be_listed_twice(tested):
    tests = tested.stream["devices"][0]["flaring"]["tests"]
    with pytest.raises(InputError, match=r"line \d+: this test overlaps"):
        change_flare(tested, tests=[tests[0], tests[0]]).check()


@pytest.mark.parametrize(
    ("dates", "outcomes"),
    [
        (["2025-01-30"], []),  # 30 days before the period's only day
        (["2025-01-29", "2025-03-02"], ["fail"]),
        (["2025-03-02"], ["unknown"]),
    ],
)
def test_maintenance_is_due_within_the_manufacturers_interval(tested, dates, outcomes):
    tested.change({f"{FLARING}.specification.maintenance_interval": "30 days"})
    result = change_flare(tested, maintenance=[{"date": day} for day in dates]).check()
    assert [finding.outcome for finding in findings(result, "flaring.maintenance")] == outcomes
    assert efficiencies(result) == pytest.approx([0.93] * 4)


def test_a_poor_test_cannot_be_dropped_for_the_backup_without_a_question(tmp_path):
    site = site_with_tests(tmp_path, [("2025-03-01 06:00", 0.3), ("2025-03-01 18:00", 0.03)])
    change_flare(site, backup=True).change({f"{FLARING}.tests.0.accredited_lab": False})
    (finding,) = findings(site.check(), "flaring.test-left-out")
    assert (finding.severity, "30 %" in finding.headline) == ("CL", True)


def test_a_test_that_finds_no_methane_at_all_is_questioned(tested):
    result = tested.change({f"{FLARING}.tests.0.exhaust_methane": "0 kg"}).check()
    assert raised_on_tests(result) == {"test-result": "CL"}


def test_tests_that_the_default_efficiency_does_not_use_are_noted(tested):
    result = change_flare(tested, efficiency="default").check()
    assert efficiencies(result) == pytest.approx([0.9] * 4)
    assert raised_on_tests(result) == {"measurements-used": "NOTE"}


def test_only_the_clauses_of_the_flares_own_option_are_left_to_the_verifier(tested):
    left = {remark.id for remark in tested.check().remarks}
    assert ("flaring.verifier.tests" in left, "flaring.verifier.analysers" in left) == (True, False)


@pytest.mark.parametrize(("unburnt", "asked"), [(0.09, {}), (0.3, {"backup-above-test": "CL"})])
def test_the_backup_cannot_replace_a_single_poor_test_without_a_question(tmp_path, unburnt, asked):
    site = change_flare(site_with_tests(tmp_path, [("2025-03-01 06:00", unburnt)]), backup=True)
    assert raised_on_tests(site.check()) == {"tests-backup": "NOTE"} | asked


def test_a_few_early_rows_do_not_stand_for_six_months_of_flow(tested):
    tested.write("flow", None, at="2024-09-05 00:00", hours=24 * 170)
    finding = findings(tested.check(), "flaring.test-history")[0]
    assert (finding.severity, "a flow for only" in finding.headline) == ("CL", True)
