import pytest

from tests.readers.logs import CLEAN, TIMES, every, notes, table

CH4 = {"CH4": {"column": "x", "unit": "%", "basis": "dry"}}
GAUGE = {"column": "x", "unit": "Pa", "gauge": True, "ambient": "1000 mbar"}


def flows(*cells, separator=";"):
    return table(TIMES[: len(cells)], cells, separator=separator)


def beside(*cells):
    return table(TIMES, [1] * 4, cells, headings="time,flow,x", separator=";")


@pytest.mark.parametrize(
    "cells",
    [
        ("1,234.5", "987.25", "1,234", "1,234,567"),
        ("1.234,5", "987,25", "1.234", "1.234.567"),
        ("1 234,5", "987,25", "1\xa0234", "1\u202f234\u202f567"),
        ("1'234.5", "987.25", "1’234", "12,34,567"),
        ("1.2345E+03", " +987.25 ", "１２３４", "1234567 Nm³/h"),
        ("1,2345e3", '="987,25"', "๑๒๓๔", "1234567,"),
    ],
)
def test_marks_and_groups(logs, cells):
    assert logs.flows(flows(*cells)) == [1234.5, 987.25, 1234, 1234567]


def test_another_column_settles_a_doubtful_mark(logs):
    for other, flow in {"51,2": 1234, "51.2": 1.234}.items():
        content = table(TIMES, ["1.234"] * 4, [other] * 4, headings="time,flow,x", separator=";")
        assert logs.flows(content) == [flow] * 4


@pytest.mark.parametrize("cells", [("1,234", "987"), ("1.234", "987"), ("1.234", "1.5", "2,5")])
def test_a_mark_that_nothing_settles_is_refused(logs, cells):
    refusal = logs.refusal(flows(*cells))
    assert f"row 2: '{cells[0]}' in column 'flow' could be 1234 or 1.234" in refusal
    assert {logs.flows(decimal=mark)[0] for mark in ("point", "comma")} == {1234, 1.234}


def test_one_mistyped_cell_does_not_overturn_the_files_mark(logs):
    cells = ["1.234", "1.235", "1,5", "1.236"]
    content = table(TIMES, cells, ["51.2"] * 4, headings="time,flow,x", separator="\t")
    assert "could be 1234 or 1.234" in logs.refusal(content, fractions=CH4)
    assert logs.flows(decimal="point") == [1.234, 1.235, 1.5, 1.236]


def test_evidence_late_in_a_long_column_still_counts(logs):
    cells = ["1.234"] * 1439 + ["987,5"]
    assert logs.flows(table(every(1, 1440), cells, separator=";"), interval="1 min")[0] == 1234


@pytest.mark.parametrize(
    "cell",
    [
        *("", " ", "NAN", "-INF", "#N/A", "---", "I/O Timeout", "approx 5", "<5", "5 B", "1..2"),
        *("-999", "-9999.0", "-999.9", "9999", "999999999", "-999999999", "9.9E+37", "65535"),
    ],
)
def test_words_and_codes_are_missing(logs, cell):
    log = logs.read(flows(90.5, cell, 91, 92))
    assert log.frame["flow"].to_list() == [90.5, None, 91, 92]
    assert log.faults.is_empty()
    assert ("row 3" in notes(log)) == bool(cell.strip())


def test_a_code_is_a_reading_where_the_column_has_readings_like_it(logs):
    assert logs.flows(flows(950, 999, 1020, 9999)) == [950, 999, 1020, None]
    log = logs.read(beside(-1100, -999, -950, -9999), pressure=GAUGE)
    assert log.frame["pressure"].to_list() == [98_900, 99_001, 99_050, None]


def test_declared_codes(logs):
    assert logs.flows(flows(5, "-1.0", 888, "E 7"), missing=[-1, 888, "e 7"]) == [
        5,
        None,
        None,
        None,
    ]


def test_a_column_that_is_mostly_not_numbers_is_refused(logs):
    assert "'12 x4' is not a number" in logs.refusal(flows(*["12 x4"] * 4))


def test_cells_in_another_unit_are_refused(logs):
    assert "are in scfm" in logs.refusal(flows("12 scfm"))


def test_a_negative_flow_is_zero_for_a_baseline_and_missing_otherwise(logs):
    log = logs.read(flows(5, -2, 5, 5))
    assert log.frame["flow"][1] == 0
    assert log.faults.select("row", "value", "impossible").rows() == [(3, -2, True)]
    assert logs.flows(baseline=False)[1] is None


def test_a_fraction_outside_0_to_1_is_missing(logs):
    log = logs.read(beside(0, 100, 100.1, -1.1), fractions=CH4)
    assert log.frame["fraction"].to_list() == [0, 1, None, None]


@pytest.mark.parametrize(
    ("value", "keys", "likely"),
    [
        (51, {"fractions": {"CH4": CH4["CH4"] | {"unit": "fraction"}}}, "'%'"),
        (850, {"fractions": CH4}, "'ppm'"),
        (35, {"temperature": {"column": "x", "unit": "K"}}, "'degC'"),
        (45, {"pressure": {"column": "x", "unit": "mbar"}}, "gauge: true"),
        (-5, {"pressure": {"column": "x", "unit": "kPa"}}, "gauge: true"),
        (1.04, {"pressure": {"column": "x", "unit": "kPa"}}, "'bar'"),
        (-500, {"pressure": GAUGE | {"unit": "kPa"}}, "'Pa'"),
    ],
)
def test_a_unit_that_is_evidently_wrong_is_refused_with_the_likely_one(logs, value, keys, likely):
    refusal = logs.refusal(beside(*[value] * 4), **keys)
    assert "column 'x'" in refusal
    assert likely in refusal


@pytest.mark.parametrize(
    ("value", "keys", "words"),
    [
        (0.51, {"fractions": CH4}, "'fraction'"),
        (308, {"temperature": {"column": "x", "unit": "degC"}}, "kelvin"),
        (101_000, {"pressure": GAUGE}, "remove 'gauge'"),
    ],
)
def test_a_unit_that_is_only_unusual_is_noted(logs, value, keys, words):
    assert words in notes(logs.read(beside(*[value] * 4), **keys))


def test_a_gauge_on_a_logged_ambient_pressure_from_another_file(logs):
    logs.write(table(TIMES, [1000, 990, None, 980], headings="time,air"), "log.air.csv")
    ambient = {"column": "air", "unit": "mbar"}
    log = logs.read(beside(-100, 0, 100, 200), pressure=GAUGE | {"ambient": ambient})
    assert log.frame["pressure"].to_list() == [99_900, 99_000, None, 98_200]


def test_status_words(logs):
    cells = ["ON", " Running ", "1", "WAHR", "1.0", "off", "0", "Tripped", "2", "", "#N/A", "Bad"]
    content = table(every(120, 12), [1] * 12, cells, headings="time,flow,x")
    log = logs.read(content, interval="2 h", status={"column": "x"})
    assert log.frame["status"].to_list() == [True] * 5 + [False] * 4 + [None] * 3


def test_a_limit_applies_to_true_and_false_but_off_is_not_low(logs):
    content = beside("TRUE", "FALSE", "3", "Bad")
    above = logs.read(content, status={"column": "x", "above": 0})
    assert above.frame["status"].to_list() == [True, False, True, None]
    below = logs.read(content, status={"column": "x", "below": 5})
    assert below.frame["status"].to_list() == [None, None, True, None]


def test_finer_readings_are_averaged_and_every_status_must_hold(logs):
    cells = [1, 2, 3, 4, None, 6, None, None, 9, 10, 11, 12]
    states = [1, 1, 1, 1, 0, 1, None, 1, None, None, None, None]
    content = table(every(120, 12), cells, states, headings="time,flow,x")
    frame = logs.read(content, status={"column": "x"}).frame
    assert frame["flow"].to_list() == pytest.approx(
        [2, (4 * 2 + 6) / 3, 9, 11]
    )  # 4 stands twice as long
    assert frame["status"].to_list() == [True, False, True, None]
    assert frame["readings_share"].to_list() == pytest.approx([3 / 2.5, 2 / 2.5, 1 / 2.5, 3 / 2.5])


def test_of_rows_with_one_stamp_equal_values_count_once_and_differing_ones_not_at_all(logs):
    log = logs.read(CLEAN + f"{TIMES[0]},800.5\n{TIMES[1]},7\n{TIMES[3]},\n")
    assert log.frame["flow"].to_list() == [800.5, None, 0, 910.25]
    assert log.faults.select("row", "conflicting").rows() == [(3, True), (7, True)]


COUNTER = {"flow": {"column": "flow", "unit": "Nm3", "totaliser": True}, "interval": "1 h"}


@pytest.mark.parametrize(
    ("readings", "expected"),
    [
        ([500, 510, 530, 530, 545], [10, 20, 0, 15]),
        ([500, 510, 0, 0, 540, 550], [10, None, None, None, 10]),
        ([500, 510, 0, 10, 540, 550], [10, None, None, None, 10]),
        ([500, 510, 509, 530, 540], [10, None, None, 10]),
        ([500, 510, 0, 510, 520], [10, None, None, 10]),
        ([500, 510, 2, 12, 22], [10, None, 10, 10]),
        ([20, 30, 40, 0, 10, 20, 30, 40, 50], [10, 10, None, 10, 10, 10, 10, 10]),
        ([5000, 5010, 5020, 5030, 5040, 0, 1700, 3400, 5090], [10] * 4 + [None] * 4),
        ([0, 0, 5000, 5010, 5020, 5030], [0, None, 10, 10, 10]),
        ([500, 510, 80_000, 530, 540], [10, None, None, 10]),
        ([500, 510, None, 540, 550], [10, 15, 15, 10]),
        ([9989, 9999, 10_009, 9999, 10_029], [10, 10, 10, 10]),
    ],
    ids=[
        *("steady", "drop-out", "drop-out that counts", "dip", "back to the same", "reset"),
        *("reset that climbs past", "line drawn back up", "starts in a drop-out", "spike"),
        *("gap", "all nines, passed and then as a code"),
    ],
)
def test_counters(logs, readings, expected):
    found = logs.flows(table(every(60, len(readings)), readings), **COUNTER)
    assert found == pytest.approx(expected + [None] * (24 - len(expected)))


def test_a_counters_step_is_shared_by_time_whatever_the_stamps_mark(logs):
    stamps = every(60, 26, TIMES[0].replace(day=12, hour=23, minute=30))
    content = table(stamps, [step * step for step in range(26)])
    # The steps are 1, 3, 5, ... and each hour has half of two of them.
    expected = [2 * hour + 2 for hour in range(24)]
    assert logs.flows(content, **COUNTER) == pytest.approx(expected)
    assert logs.flows(time={"column": "time", "marks": "end"}, **COUNTER) == pytest.approx(expected)
