"""A reading that changes its column, unit or instrument during the period."""

import pytest

from tests.readers.logs import TIMES, every, table

OLD = {"column": "flow", "unit": "Nm3/h", "instrument": "FT-1"}
NEW = {"from": "2025-01-13 12:00", "column": "new", "unit": "Nm3/min", "instrument": "FT-2"}
BOTH = table(TIMES, [1, 2, 3, 4], [5, 6, 7, 8], headings="time,flow,new")


def test_each_entry_serves_from_its_time(logs):
    log = logs.read(BOTH, flow=[OLD, NEW])
    assert log.frame.select("flow", "flow_entry").rows() == [(1, 0), (2, 0), (420, 1), (480, 1)]
    assert log.origins == {
        ("flow", 0): {("log.csv", None, "flow")},
        ("flow", 1): {("log.csv", None, "new")},
    }


def test_a_column_may_change_only_its_unit(logs):
    logs.write(table(TIMES[:2], [50, 51], [1, 1], headings="time,x (%),flow"), "log.1.csv")
    logs.write(table(TIMES[2:], [5.2e5, 5.3e5], [1, 1], headings="time,x (ppm),flow"), "log.2.csv")
    ch4 = {"column": "x", "unit": "%", "basis": "dry"}
    log = logs.read(fractions={"CH4": [ch4, ch4 | {"from": NEW["from"], "unit": "ppm"}]})
    assert log.frame["fraction"].to_list() == pytest.approx([0.5, 0.51, 0.52, 0.53])
    assert log.faults.is_empty()


def test_an_interval_never_mixes_two_entries(logs):
    content = table(every(30, 6), [1, 1, 1, 9, 9, 9])
    flow = [OLD, OLD | {"from": "2025-01-13 01:30", "unit": "m3/h"}]
    assert logs.flows(content, flow=flow, interval="1 h")[:3] == [1, 1, 9]


def test_each_instruments_range_holds_only_while_it_serves(logs):
    ranges = {"FT-1": {"max": "2 Nm3/h"}, "FT-2": {"min": "8 Nm3/min"}}
    log = logs.read(BOTH, flow=[OLD, NEW], ranges=ranges)
    assert log.frame["flow"].to_list() == [1, 2, None, 480]
    assert log.faults.select("channel", "entry", "row").rows() == [("flow", 1, 4)]


@pytest.mark.parametrize(
    ("column", "expected"), [("new", [10, 10, 7, 7]), ("flow", [10, None, 7, 7])]
)
def test_no_step_runs_from_one_counter_to_the_next(logs, column, expected):
    old = [100, 110, 120, None, None] if column == "new" else [100, 110, 150, 157, 164]
    content = table(every(60, 5), old, [None, None, 150, 157, 164], headings="time,flow,new")
    counter = {"column": "flow", "unit": "Nm3", "totaliser": True}
    flow = [counter, counter | {"from": "2025-01-13 02:00", "column": column}]
    assert logs.flows(content, flow=flow, interval="1 h")[:4] == pytest.approx(expected)


def test_a_gauge_may_replace_an_absolute_transducer(logs):
    content = table(TIMES, [1] * 4, [1040, 1041, 42, 43], [990] * 4, headings="time,flow,p,air")
    absolute = {"column": "p", "unit": "mbar"}
    gauge = {"from": NEW["from"], "gauge": True, "ambient": {"column": "air", "unit": "mbar"}}
    frame = logs.read(content, pressure=[absolute, absolute | gauge]).frame
    assert frame["pressure"].to_list() == [104_000, 104_100, 103_200, 103_300]


def test_the_files_need_not_have_a_column_that_served_before_the_period(logs):
    content = table(TIMES, [1] * 4, headings="time,new")
    assert logs.flows(content, flow=[OLD, NEW | {"from": "2024-12-30"}]) == [60] * 4
    assert "no column 'flow'" in logs.refusal(content, flow=[OLD, NEW])


@pytest.mark.parametrize(
    ("flow", "words"),
    [
        ([OLD, {**OLD}], "line 9: flow[2].from: each entry after the first needs the time"),
        ([NEW, {**NEW}], "line 10: flow[2].from: this is not later than the entry above"),
        ([OLD, NEW, NEW | {"from": "2025-01-13"}], "line 13: flow[3].from: this is not later"),
        ([OLD, NEW | {"unit": "kg/h"}], "line 11: flow[2].unit: a flow cannot change between"),
    ],
)
def test_entries_that_overlap_or_do_not_fit_together_are_refused_by_their_line(logs, flow, words):
    assert words in logs.refusal(BOTH, flow=flow)
