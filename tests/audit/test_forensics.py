from datetime import datetime, timedelta

import numpy as np
import pytest

from tests.support.site import findings, outcomes

pytestmark = pytest.mark.slow

FLAT, COPY, LINE = "forensics.flat-line", "forensics.repeated-block", "forensics.interpolation"
AT, SOURCE = datetime(2025, 3, 3, 5), datetime(2025, 3, 1, 9)


def rows(site, start, hours=12):
    first = site.times.index(start)
    return slice(first, first + round(timedelta(hours=hours) / (site.times[1] - site.times[0])))


def freeze(site, column="ch4", at=AT, hours=12):
    site.write(column, site.log[column][site.times.index(at)], at=at, hours=hours)


def draw(site, column="ch4", decimals=2):
    values, span = site.log[column], rows(site, AT)
    line = np.linspace(values[span.start - 1], values[span.stop], span.stop - span.start + 2)
    values[span] = line[1:-1].round(decimals).tolist()


def paste(site, column="ch4", source=SOURCE, at=AT, plus=0):
    values = site.log[column]
    values[rows(site, at)] = [round(value + plus, 2) for value in values[rows(site, source)]]


def failed(result):
    return [rule for rule in (FLAT, COPY, LINE) if outcomes(result)[rule] == "fail"]


@pytest.mark.parametrize("minutes", [1, 15, 60])
@pytest.mark.parametrize(("tamper", "rule"), [(freeze, FLAT), (draw, LINE), (paste, COPY)])
def test_twelve_invented_hours_fail_their_own_rule_alone(noisy, minutes, tamper, rule):
    site = noisy(minutes=minutes)
    tamper(site)
    result = site.check()
    assert failed(result) == [rule]
    assert result.verdict == "incomplete"
    (finding,) = findings(result, rule)
    assert (finding.subject, finding.effect_t) == ("ch4", None)
    # A line includes the two real readings that it was drawn between.
    slack = timedelta(minutes=minutes if rule == LINE else 0)
    assert (finding.start, finding.end) == (AT - slack, AT + timedelta(hours=12) + slack)


def test_honest_readings_pass(noisy):
    result = noisy(minutes=5).check()
    assert [outcomes(result)[rule] for rule in (FLAT, COPY, LINE)] == ["pass"] * 3
    assert [signal.resolution for signal in result.streams[0].examined] == [0.1, 0.01]


def test_a_copy_names_both_places_and_what_was_added(noisy):
    site = noisy()
    paste(site, "flow", plus=25)
    result = site.check()
    (finding,) = findings(result, COPY)
    assert "same as from: 2025-03-01 09:00; same as to: 2025-03-01 21:00" in finding.observed
    assert "log.csv, from row 11; shift: 25 Nm3/h" in finding.observed  # 09:00 is the tenth row
    (suspect,) = result.streams[0].examined[0].suspects
    assert [place.start for place in suspect.places] == [AT, SOURCE]


@pytest.mark.parametrize("source", [datetime(2025, 2, 28, 2), datetime(2025, 3, 5, 2)])
def test_a_copy_from_outside_the_period_is_shown_where_it_counts(noisy, source):
    site = noisy(margin=1)
    paste(site, source=source)
    assert [finding.start for finding in findings(site.check(), COPY)] == [AT]


def test_one_day_pasted_over_the_week_is_one_finding(noisy):
    site = noisy(days=7)
    site.write("flow", site.log["flow"][:24])
    (finding,) = findings(site.check(), COPY)
    assert (finding.start, finding.end) == (datetime(2025, 3, 2), datetime(2025, 3, 8))


def test_frozen_stretches_do_not_excuse_each_other(noisy):
    site = noisy(days=6)
    for day in range(1, 7):
        site.write("ch4", 51.5, at=datetime(2025, 3, day, 3), hours=15)
    result = site.check()
    assert (failed(result), len(findings(result, FLAT))) == ([FLAT], 6)


@pytest.mark.parametrize(("tamper", "rule"), [(freeze, FLAT), (draw, LINE)])
def test_a_blank_does_not_hide_a_stretch(noisy, tamper, rule):
    site = noisy(minutes=15)
    tamper(site)
    site.write("ch4", None, at=AT + timedelta(hours=6), hours=0.5)
    assert failed(site.check()) == [rule]


@pytest.mark.parametrize(("tamper", "rule"), [(freeze, FLAT), (draw, LINE), (paste, COPY)])
def test_averaging_a_finer_log_hides_nothing(noisy, tamper, rule):
    site = noisy(minutes=5)
    tamper(site)
    assert failed(site.change({"readings.interval": "1 h"}).check()) == [rule]


def test_a_line_need_not_be_rounded_as_the_log_is(noisy):
    site = noisy(minutes=15)
    draw(site, decimals=9)
    assert failed(site.check()) == [LINE]


@pytest.mark.parametrize("at_rest", [0, 0.4])
def test_a_shutdown_is_not_a_frozen_value(noisy, at_rest):
    site = noisy()
    site.write("flow", at_rest, at=AT, hours=30)
    freeze(site, hours=30)  # the analyser holds its last value
    assert failed(site.check()) == []


def test_filled_values_are_not_judged(noisy):
    site = noisy()
    site.write("ch4", None, at=AT, hours=20)
    result = site.check()
    assert (result.streams[0].hours.substituted, failed(result)) == (20, [])


def test_long_runs_are_usual_in_a_coarse_signal(noisy):
    site = noisy(days=10, minutes=15)
    days = np.arange(len(site.times)) / 96
    drift = 50 + 1.3 * np.sin(days) + np.random.RandomState(2).normal(0, 0.04, len(days))
    site.log["ch4"] = drift.round().tolist()
    assert site.log["ch4"][60:200] == [51] * 140  # 35 hours
    assert failed(site.check()) == []


@pytest.mark.parametrize("days", [3, 7])
def test_whole_numbers_that_usually_move_can_still_freeze(noisy, days):
    site = noisy(days=days, minutes=5)
    site.log["ch4"] = [round(value) for value in site.log["ch4"]]
    assert failed(site.check()) == []
    freeze(site)
    assert failed(site.check()) == [FLAT]


@pytest.mark.parametrize(("hours", "expected"), [(12, []), (16, [FLAT])])
def test_a_flat_stretch_is_questioned_from_two_and_a_half_times_the_usual_run(
    noisy, hours, expected
):
    # The analyser changes with each reading, but for a rest of six hours (five steps) each day.
    site = noisy(days=60)
    for day in range(60):
        freeze(site, at=datetime(2025, 3, 1, 5) + timedelta(days=day), hours=6)
    freeze(site, hours=hours)  # 11 steps are 2.2 times the usual five, and 15 are 3 times
    assert failed(site.check()) == expected


def test_a_signal_that_never_moves_is_no_pass(site):
    result = site.check()
    assert outcomes(result)[FLAT] == "not_applicable"
    assert "reading.still-signal" in [remark.id for remark in result.remarks]


def test_the_limits_are_the_packs(noisy):
    site = noisy(minutes=15)
    freeze(site, hours=3)
    assert failed(site.check()) == []
    site.use_pack(parameters={"forensics_min_duration": {"value": "3 h", "source": "House"}})
    assert failed(site.check()) == [FLAT]


def test_a_counters_step_over_missing_rows_is_not_a_frozen_flow(noisy):
    site = noisy().change({"flow.unit": "Nm3", "flow.totaliser": True})
    site.log["flow"] = np.cumsum(site.log["flow"]).round().tolist()
    for column in (site.times, *site.log.values()):
        del column[30:50]
    assert failed(site.check()) == []


def test_a_counter_drawn_across_a_gap_is_found(noisy):
    site = noisy(minutes=15).change({"flow.unit": "Nm3", "flow.totaliser": True})
    site.log["flow"] = np.cumsum(site.log["flow"]).round().tolist()
    draw(site, "flow", decimals=0)
    assert failed(site.check()) == [LINE]
