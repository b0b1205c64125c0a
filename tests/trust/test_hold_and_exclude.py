"""Readings that stand until the next, and spans that the project sets aside."""

from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.readers.logs import TIMES, every, notes, table
from tests.readers.test_properties import seeded

FLOW = {"column": "flow", "unit": "Nm3/h"}
FLAME = {"column": "flame", "hold": "30 days"}
HOURLY = {"interval": "1 h"}


def at(*minutes):
    return [TIMES[0] + timedelta(minutes=minute) for minute in minutes]


def span(start, end, reason="Span gas"):
    return {"from": f"2025-01-13 {start}", "to": f"2025-01-13 {end}", "reason": reason}


def test_a_held_reading_stands_until_the_next_for_no_longer_than_its_hold(logs):
    log = logs.read(table(at(0, 60, 300), [1, 2, 3]), flow=FLOW | {"hold": "2 h"}, **HOURLY)
    assert log.frame["flow"].to_list()[:8] == [1, 2, 2, None, None, 3, 3, None]
    assert log.frame["flow_held"].arg_true().to_list() == [2, 6]


def test_a_held_reading_weighs_in_the_interval_of_the_next(logs):
    found = logs.flows(table(at(-30, 20), [30, 60]), flow=FLOW | {"hold": "1 h"}, **HOURLY)
    assert found[:2] == [(30 * 20 + 60 * 40) / 60, None]  # The hold ends 20 min into the next.


def test_hold_does_not_shift_a_log_whose_stamps_mark_ends(logs):
    time = {"column": "time", "marks": "end"}
    content = table(at(60, 120), [1, 2])
    assert logs.flows(content, flow=FLOW | {"hold": "1 h"}, time=time, **HOURLY)[:4] == [
        1,
        2,
        2,
        None,
    ]


def statuses(logs, minutes, states, status=FLAME, **keys):
    logs.write(table(every(60, 24), [5] * 24))
    logs.write(table(at(*minutes), states, headings="time,flame"), "log.events.csv")
    return logs.read(status=status, **HOURLY, **keys).frame["status"].to_list()


@pytest.mark.parametrize("marks", ["start", "end"])
def test_a_held_status_is_on_only_where_it_is_on_throughout(logs, marks):
    time = {"column": "time", "marks": marks}
    found = statuses(logs, [-5 * 1440, 70, 130, 240, 300], [1, 0, 1, 0, 1], time=time)
    assert found[:7] == [True, False, False, True, False, True, True]


def test_a_held_status_is_unknown_before_its_first_event_and_after_its_hold(logs):
    found = statuses(logs, [30], [1], status=FLAME | {"hold": "3 h"})
    assert found[:5] == [None, True, True, None, None]


def test_a_lost_signal_ends_a_held_status(logs):
    assert statuses(logs, [0, 90, 240], [1, "Bad", 1])[:5] == [True, None, None, None, True]


def test_a_blank_in_a_regular_log_does_not_end_a_held_status(logs):
    content = table(every(60, 4), [5, None, 5, 5], [1, None, None, 0], headings="time,flow,flame")
    frame = logs.read(content, status=FLAME, **HOURLY).frame
    assert frame["status"].to_list()[:4] == [True, True, True, False]


@seeded
@given(st.dictionaries(st.integers(-60, 400), st.booleans(), min_size=1), st.integers(1, 200))
def test_a_held_status_agrees_with_a_calculation_minute_by_minute(logs, events, hold):
    def state(minute):
        last = max((time for time in events if minute - hold < time <= minute), default=None)
        return events.get(last)

    hours = [{state(minute) for minute in range(60 * h, 60 * h + 60)} for h in range(12)]
    expected = [False if False in seen else None if None in seen else True for seen in hours]
    status = FLAME | {"hold": f"{hold} min"}
    assert statuses(logs, events, map(int, events.values()), status)[:12] == expected


def test_an_excluded_span_is_missing_and_what_it_held_is_kept(logs):
    flow = FLOW | {"exclude": [span("02:00", "04:00")]}
    log = logs.read(table(every(60, 6), [1, 2, 3, -4, 5, 6]), flow=flow, **HOURLY)
    assert log.frame["flow"].to_list()[:6] == [1, 2, None, None, 5, 6]
    assert log.unexcluded.rows() == [(2, 3), (3, 0)]
    listed = log.exclusions.select("channel", "first", "stop", "reason", "file", "readings")
    assert listed.rows() == [("flow", 2, 4, "Span gas", "project.yaml", 2)]
    assert log.faults.is_empty()  # The negative flow was set aside too.
    assert "excludes 2 readings, first on row 4" in notes(log)


def test_an_exclusion_is_of_the_time_that_the_stamps_describe(logs):
    time = {"column": "time", "marks": "end"}
    content = table(at(60, 120, 180, 240), [1, 2, 3, 4])
    found = logs.flows(content, time=time, exclude=[span("01:00", "03:00")], **HOURLY)
    assert found[:4] == [1, None, None, 4]


def test_excluded_readings_do_not_count_toward_a_wrong_unit(logs):
    content = table(TIMES, [1] * 4, [50, 850, 850, 850], headings="time,flow,x")
    ch4 = {"column": "x", "unit": "%", "basis": "dry", "exclude": [span("06:00", "23:00")]}
    assert logs.read(content, fractions={"CH4": ch4}).frame["fraction"].count() == 1


def test_nothing_is_held_into_an_exclusion_and_no_excluded_event_is_held_over(logs):
    status = FLAME | {"exclude": [span("02:00", "03:00")]}
    assert statuses(logs, [0], [1], status)[:5] == [True, True, None, True, True]
    assert statuses(logs, [0, 150, 240], [1, 0, 1], status)[:5] == [True, True, None, None, True]


def test_a_counters_gas_in_an_excluded_span_is_not_spread_back_over_it(logs):
    flow = {"column": "flow", "unit": "Nm3", "totaliser": True, "exclude": [span("02:30", "04:00")]}
    log = logs.read(table(every(60, 7), [0, 10, 20, 50, 80, 90, 100]), flow=flow, **HOURLY)
    assert log.frame["flow"].to_list()[:6] == pytest.approx([10, 10, None, None, 10, 10])


@pytest.mark.parametrize(
    ("spans", "words"),
    [
        ([span("03:00", "03:00")], "exclude[1].to: this must be later than 'from'"),
        ([span("03:00", "05:00"), span("01:00", "03:01")], "this excluded span starts"),
        ([{"from": "2025-01-13", "to": "2025-01-14"}], "exclude[1].reason: this is required"),
    ],
)
def test_a_faulty_exclusion_is_refused_by_its_line(logs, spans, words):
    assert words in logs.refusal(exclude=spans)
    assert "project.yaml, line " in logs.refusal(exclude=spans)
