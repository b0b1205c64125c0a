"""A reading that the logger does not call good is missing."""

import pytest

from tests.readers.logs import TIMES, aside, notes, table

FLOWS = [10, 20, 30, 40]
LONG = {"tag": "tag", "value": "value"}
CH4 = {"column": "ch4", "unit": "%", "basis": "dry"}


def long(heading, cells):
    return table(TIMES, ["flow"] * 4, FLOWS, cells, headings=f"time,tag,value,{heading}")


def questions(log):
    return log.faults.filter("unknown_quality").select("row", "detail").rows()


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Quality", [192, 0, 216, 64]),
        ("OPC quality", ["0xC0", "0x18", "192.0", 191]),
        ("Validity", [1, 0, 1, 0]),
        ("Validity", ["TRUE", "FALSE", "TRUE", "FALSE"]),
        ("Status", ["Good", "Uncertain", "good", "Bad_CommFailure"]),
        ("Flag", ["OK", "CAL", "OK", "Maintenance"]),
        ("Quality", [None, "Bad", None, "Invalid"]),
    ],
)
def test_the_usual_quality_columns_need_no_declaration(logs, heading, cells):
    log = logs.read(long(heading, cells), long=LONG)
    assert log.frame["flow"].to_list() == [10, None, 30, None]
    assert log.faults.sort("row").select("row", "flagged", "impossible").rows() == [
        (3, True, False),
        (5, True, False),
    ]
    assert (aside(log), log.files[0].rows_used) == ({"marked as bad": 2}, 2)


@pytest.mark.parametrize(
    ("cells", "shown"),
    [
        ([3, 3, 5, 3], "3, 5"),
        ([None, None, "E", None], "blank, e"),
        (["OK", "OK", 7, "OK"], "good, 7"),
    ],
)
def test_any_other_mix_is_kept_and_questioned(logs, cells, shown):
    log = logs.read(long("Status", cells), long=LONG)
    assert log.frame["flow"].to_list() == FLOWS
    assert questions(log) == [(4, f"'Status' holds {shown}")]
    assert "quality: {column: Status, good: [...]}" in notes(log)


@pytest.mark.parametrize("cell", [0, 3, "Good", None])
def test_a_column_with_one_value_is_quiet(logs, cell):
    log = logs.read(long("Status", [cell] * 4), long=LONG)
    assert log.frame["flow"].to_list() == FLOWS
    assert log.faults.is_empty()


def test_a_declared_column_keeps_only_the_values_that_are_called_good(logs):
    quality = {"column": "Status", "good": [3, "auto"]}
    log = logs.read(long("Status", ["3.0", 192, "AUTO", None]), long=LONG, quality=quality)
    assert log.frame["flow"].to_list() == [10, None, 30, None]
    assert questions(log) == []


def test_a_blank_may_be_what_is_good(logs):
    quality = {"column": "Flag", "good": "blank"}
    found = logs.flows(long("Flag", [None, "E", None, None]), long=LONG, quality=quality)
    assert found == [10, None, 30, 40]


def test_what_a_value_means_is_settled_over_all_the_files(logs):
    logs.write(table(TIMES[:2], FLOWS[:2], [0, 0], headings="time,flow,Quality"), "log.1.csv")
    logs.write(table(TIMES[2:], FLOWS[2:], [192, 192], headings="time,flow,Quality"), "log.2.csv")
    assert logs.flows() == [None, None, 30, 40]


def test_a_wide_tables_status_is_not_a_quality_column(logs):
    assert logs.flows(table(TIMES, FLOWS, ["OK", "Stop"] * 2, headings="time,flow,Status")) == FLOWS


def test_a_readings_own_column_speaks_only_for_it(logs):
    content = table(TIMES, FLOWS, [50] * 4, [0, 1, 0, 0], headings="time,flow,ch4,Quality")
    ch4 = CH4 | {"quality": {"column": "Quality", "good": [0]}}
    log = logs.read(content, fractions={"CH4": ch4})
    assert log.frame.select("flow", "fraction").row(1) == (20, None)
    assert log.faults.select("channel", "value", "detail").rows() == [
        ("fraction", 0.5, "'Quality' is 1")
    ]
    assert "first on row 3" in notes(log)


def test_a_heading_that_is_repeated_follows_each_reading(logs):
    columns = FLOWS, [192, 0, 192, 192], [50] * 4, [192, 192, 0, 192]
    content = table(TIMES, *columns, headings="time,flow,Quality,ch4,Quality")
    frame = logs.read(content, fractions={"CH4": CH4}).frame
    assert frame.select("flow", "fraction").rows()[1:3] == [(None, 0.5), (30, None)]


def test_declaring_one_column_does_not_silence_another(logs):
    content = table(TIMES, FLOWS, [1] * 4, [192, 0, 192, 192], headings="time,flow,ok,Quality")
    assert logs.flows(content, quality={"column": "ok", "good": 1}) == [10, None, 30, 40]


def test_a_workbooks_quality_column_is_read(logs):
    rows = zip(TIMES, FLOWS, [192, 0, 192, 192], strict=True)
    logs.workbook({"Log": [["time", "flow", "Quality"], *rows]})
    assert logs.flows() == [10, None, 30, 40]


def test_a_declared_column_that_no_file_has_is_refused(logs):
    content = table(TIMES, FLOWS, [1] * 4, headings="time,flow,Status")
    refusal = logs.refusal(content, quality={"column": "Staus", "good": 1})
    assert "no file has a column 'Staus'" in refusal
    assert "'Status'" in refusal


def test_a_file_that_lacks_the_declared_column_is_questioned(logs):
    logs.write(table(TIMES[:2], FLOWS[:2], [1, 1], headings="time,flow,ok"), "log.1.csv")
    logs.write(table(TIMES[2:], FLOWS[2:]), "log.2.csv")
    log = logs.read(quality={"column": "ok", "good": 1})
    assert questions(log) == [(2, "log.2.csv has no column 'ok'")]
