"""Readings weigh as long as they stand, and a finer log is also given at its own step."""

import random
from datetime import timedelta

import pytest

from tests.readers.logs import TIMES, every, table

HOURLY = {"interval": "1 h"}
ENDS = {"column": "time", "marks": "end"}
CH4 = {"column": "ch4", "unit": "%", "basis": "dry"}


def at(*minutes):
    return [TIMES[0] + timedelta(minutes=minute) for minute in minutes]


def test_a_reading_stands_until_the_next_or_the_intervals_end(logs):
    content = table(at(10, 40, 45, 60), [100, 400, 200, 7])
    assert logs.flows(content, **HOURLY)[0] == pytest.approx((100 * 30 + 400 * 5 + 200 * 15) / 50)


def test_a_reading_that_marks_an_end_stands_back_to_the_last(logs):
    content = table(at(10, 40, 45, 61), [100, 400, 200, 7])
    found = logs.flows(content, time=ENDS, **HOURLY)[0]
    assert found == pytest.approx((100 * 10 + 400 * 30 + 200 * 5) / 45)


def test_equal_readings_give_exactly_that_mean(logs):
    assert logs.flows(table(at(0, 7, 20, 31), [50.8] * 4), **HOURLY)[0] == 50.8


def test_a_log_at_its_interval_has_no_finer_form(logs):
    log = logs.read(table(every(60, 24), [5] * 24), **HOURLY)
    assert (log.step, log.finer, log.frame["seen_share"].count()) == (1, None, 0)


def test_five_rows_an_hour_show_five_minutes_of_it(logs):
    stamps = at(*(60 * hour + minute for hour in range(24) for minute in range(5)))
    log = logs.read(table(stamps, [5] * 120), **HOURLY)
    assert (log.step, log.finer.grid.hours) == (pytest.approx(1 / 60), pytest.approx(1 / 60))
    assert log.finer.frame["flow"].count() == 120
    assert log.frame["seen_share"].to_list() == pytest.approx([5 / 60] * 24)


def test_a_status_that_is_lost_for_most_of_an_interval_is_missing_at_the_logs_own_step(logs):
    content = table(every(1, 60), [5] * 60, [1] * 5 + [None] * 55, headings="time,flow,x")
    log = logs.read(content, status={"column": "x"}, **HOURLY)
    assert log.frame.select("status", "seen_share").row(0) == (True, pytest.approx(5 / 60))
    assert log.finer.frame["status"].sum() == 5


@pytest.mark.parametrize("marks", ["start", "end"])
def test_stamps_that_wander_by_seconds_leave_no_holes(logs, marks):
    wander = random.Random(1)
    stamps = [time + timedelta(seconds=wander.randint(-8, 8)) for time in every(1, 200)]
    log = logs.read(table(stamps, [5] * 200), time={"column": "time", "marks": marks}, **HOURLY)
    assert log.frame["seen_share"][1:3].to_list() == [1, 1]


@pytest.mark.parametrize(("marks", "first"), [("start", 0), ("end", 15)])
def test_a_slower_file_stands_for_its_own_spacing_and_no_longer(logs, marks, first):
    logs.write(table(every(1, 121), [5] * 121))
    stamps = at(*(first + minute for minute in (0, 15, 30, 45, 60, 90, 105)))
    logs.write(table(stamps, range(51, 58), headings="time,ch4"), "log.analyser.csv")
    log = logs.read(fractions={"CH4": CH4}, time={"column": "time", "marks": marks}, **HOURLY)
    assert log.frame["seen_share"][:2].to_list() == [1, 0.75]
    assert log.finer.frame["fraction"][13:17].to_list() == pytest.approx([0.51, 0.51, 0.52, 0.52])


def test_a_status_with_limits_keeps_its_mean_number(logs):
    content = table(at(0, 30), [5, 5], [900, 400], headings="time,flow,x")
    frame = logs.read(content, status={"column": "x", "above": 500}, **HOURLY).frame
    assert frame.select("status", "status_value").row(0) == (False, 650)


def two_files(logs, second, minutes=0.5):
    logs.write(table(every(60, 24), [100] * 24), "log.1.csv")
    stamps = at(*(60 * hour + minutes for hour in range(6, 12)))
    logs.write(table(stamps, second), "log.2.csv")
    return logs.read(**HOURLY)


@pytest.mark.parametrize("minutes", [0.5, 29])
def test_two_files_that_disagree_give_nothing_for_the_time_that_they_share(logs, minutes):
    log = two_files(logs, [102.1] * 6, minutes)
    assert log.frame["flow"].to_list() == [100] * 6 + [None] * 6 + [100] * 12
    assert log.faults.select("cause", "conflicting").rows() == [("files disagree", True)] * 12


def test_two_files_whose_means_agree_are_quiet(logs):
    log = two_files(logs, [98, 106] * 3)  # 2 % apart, which is on the limit
    assert (log.faults.height, log.frame["flow"].count(), log.finer) == (0, 24, None)


def test_one_differing_row_does_not_void_the_rest_of_an_overlap(logs):
    log = two_files(logs, [100, 100, 900, 100, 100, 100], minutes=0)
    assert log.frame["flow"].null_count() == 1
    assert log.faults["cause"].to_list() == ["same stamp"] * 2


def test_a_file_that_fills_anothers_gap_is_not_held_against_it(logs):
    logs.write(table(at(*range(10), *range(50, 60)), [100] * 20), "log.1.csv")
    logs.write(table(at(*range(10, 50)), [400] * 40), "log.2.csv")
    log = logs.read(**HOURLY)
    assert (log.faults.height, log.frame["flow"][0]) == (0, 300)
