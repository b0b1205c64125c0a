"""A counter's readings that cannot be right, and its steps that are too long."""

from datetime import date, timedelta
from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.readers.logs import DAY, TIMES, every, notes, table
from tests.readers.test_properties import seeded

FLOW = {"column": "flow", "unit": "Nm3", "totaliser": True, "instrument": "FT"}
HOURLY = {"flow": FLOW, "interval": "1 h"}


def read(logs, readings, **keys):
    return logs.read(table(every(60, len(readings)), readings), **HOURLY | keys)


@pytest.mark.parametrize(
    ("readings", "flows", "rows"),
    [
        ([500, 510, 535, 530, 540], [10, None, None, 10], [4]),
        ([500, 510, 560, 530, 540, 550, 560, 570], [10, None, None, 10, 10, 10, 10], [4]),
        ([500, 510, 820, 830, 540, 550], [10, None, None, None, 10], [4, 5]),
        ([500, 510, 900, 800, 540, 550, 560], [10, None, None, None, 10, 10], [4, 5]),
        ([500, 700, 520, 530, 540, 900, 560, 570], [None, None, 10, 10, None, None], [3, 7]),
    ],
    ids=["small", "later passed", "two readings", "falls in two steps", "twice"],
)
def test_a_reading_that_is_taken_back_is_not_gas(logs, readings, flows, rows):
    log = read(logs, readings)
    assert log.frame["flow"].to_list()[: len(flows)] == pytest.approx(flows)
    assert log.faults.select("row", "cause").rows() == [(r, "counter taken back") for r in rows]


@seeded
@given(
    st.lists(st.integers(80, 120), min_size=24, max_size=24),
    st.integers(1, 23),
    st.integers(-400_000, -200) | st.integers(200, 10**7),
)
def test_one_wrong_reading_loses_its_two_steps_and_no_others(logs, steps, wrong, error):
    readings = list(accumulate(steps, initial=400_000))
    readings[wrong] += error + 0.5  # and so is no code for a missing reading
    found = read(logs, readings).frame["flow"].to_list()
    assert found == pytest.approx([None if wrong in (i, i + 1) else s for i, s in enumerate(steps)])


def test_one_step_of_over_100_times_the_usual_is_missing_but_a_run_of_them_is_not(logs):
    lone = read(logs, list(accumulate([10, 10, 10, 20, 1001, 20, 10], initial=0)))
    assert lone.faults.select("row", "cause").rows() == [(7, "counter leap")]
    run = read(logs, list(accumulate([10, 10, 10, 1001, 1001, 10, 10], initial=0)))
    assert run.faults.is_empty()


def test_a_step_faster_than_the_meters_range_is_missing(logs):
    log = read(logs, [0, 10, 30, 51, 61], ranges={"FT": {"max": "20 Nm3/h"}})
    assert log.frame["flow"].to_list()[:4] == pytest.approx([10, 20, None, 10])
    assert log.faults.select("row", "cause", "value").rows() == [(5, "above range", 21)]


def test_a_step_of_over_an_hour_is_marked_as_spread(logs):
    log = read(logs, [0, 10, None, None, 40, 50])
    assert log.frame["flow"].to_list()[:5] == pytest.approx([10] * 5)
    assert log.frame["flow_spread"].to_list()[:6] == [False, True, True, True, False, False]
    assert log.long_steps.select("first", "stop", "hours", "too_long").rows() == [(1, 4, 3, False)]


def test_an_hourly_stamp_that_is_seconds_late_makes_no_long_step(logs):
    stamps = every(60, 4)
    stamps[2] += timedelta(seconds=20)
    assert logs.read(table(stamps, [0, 10, 20, 30]), **HOURLY).long_steps.is_empty()


@pytest.mark.parametrize(("hours", "flow"), [(168, 10), (169, None)])
def test_a_step_of_over_a_week_is_not_used(logs, hours, flow):
    stamps = [TIMES[0] + timedelta(hours=hour) for hour in (0, 1, 1 + hours, 2 + hours)]
    content = table(stamps, [0, 10, 10 + 10 * hours, 20 + 10 * hours])
    log = logs.read(content, period=(DAY, date(2025, 1, 21)), **HOURLY)
    assert log.frame["flow"].to_list()[: hours + 2] == pytest.approx([10, *[flow] * hours, 10])
    assert log.long_steps["too_long"].to_list() == [flow is None]
    assert ("over 168 hours" in notes(log)) == (flow is None)


def test_a_step_into_the_period_may_start_days_before_it(logs):
    content = table([TIMES[0] - timedelta(days=4), TIMES[1]], [0, 1020])
    assert logs.flows(content, **HOURLY)[:7] == pytest.approx([10] * 6 + [None])


@pytest.mark.parametrize("readings", [[None, None], [5, None]])
def test_a_counter_with_no_step_gives_no_flow(logs, readings):
    assert read(logs, readings).frame["flow"].count() == 0


def test_a_counter_takes_no_hold(logs):
    assert "flow.hold: a counter needs none" in logs.refusal(flow=FLOW | {"hold": "2 h"})
