"""The habits of real loggers and historians, on synthetic readings."""

from datetime import UTC, date, datetime

import pytest

from tests.readers.logs import CLEAN, DAY, FLOWS, TIMES, every, notes, table

TWO_DAYS = (DAY, date(2025, 1, 14))
CLOSING = {"time": {"column": "time", "marks": "end"}, "period": TWO_DAYS}
STAMPS = [f"01/{day}/2025 {hour}:00" for day in (13, 14) for hour in (6, 12, 18, 0)]
EIGHT = [10, 20, 30, 40, 50, 60, 70, 80]


def passed_over(log):
    return {file.file: (file.named, file.passed_over) for file in log.files if file.passed_over}


def test_a_file_that_gives_no_rows_says_why_and_whether_it_was_named(logs):
    logs.write(table(TIMES, FLOWS, headings="when,standard_flow"), "log dump.csv")
    logs.write("time,flow\n", "log empty.csv")
    logs.write(table(TIMES, TIMES, FLOWS, headings="from,to,flow"), "log spans.csv")
    log = logs.read(CLEAN, files=["log*.csv", "log dump.csv"])
    found = passed_over(log)
    assert found.pop("log dump.csv") == (True, "it has no column 'flow'")
    assert found.pop("log empty.csv") == (
        False,
        "it has headings, but no rows with a date and time",
    )
    assert found.pop("log spans.csv")[1].startswith("it has no time column 'time'")
    assert (found, log.frame["flow"].to_list()) == ({}, FLOWS)


def test_a_file_of_another_month_or_a_second_copy_is_not_passed_over(logs):
    logs.write(table(every(360, 4, datetime(2024, 6, 1)), FLOWS), "june.csv")
    logs.write(CLEAN, "copy.csv")
    assert passed_over(logs.read(CLEAN, files=["log.csv", "june.csv", "copy.csv"])) == {}


@pytest.mark.parametrize("order", [1, -1])
def test_midnight_under_the_day_before_ends_that_day(logs, order):
    log = logs.read(table(STAMPS[::order], EIGHT[::order]), **CLOSING)
    assert log.frame["flow"].to_list() == EIGHT
    assert "next midnight" in notes(log)


def test_midnight_ends_the_day_whose_date_stands_only_on_its_first_row(logs):
    days = ["2025-01-13", None, None, None, "2025-01-14", None, None, None]
    content = table(days, [stamp[11:] for stamp in STAMPS], EIGHT, headings="day,time,flow")
    time = {"column": ["day", "time"], "marks": "end"}
    assert logs.flows(content, time=time, period=TWO_DAYS) == EIGHT


def test_a_day_that_is_listed_twice_or_backwards_keeps_its_own_midnight(logs):
    assert logs.flows(table(TIMES * 2, FLOWS * 2), period=TWO_DAYS) == FLOWS + [None] * 4
    assert logs.flows(table(TIMES[::-1], FLOWS[::-1]), period=TWO_DAYS) == FLOWS + [None] * 4


@pytest.mark.parametrize("form", ["{}", "{}.0", "{}000", "{}000.0", "{}000000", "{}000000000", "e"])
def test_unix_time_in_any_unit(logs, form):
    seconds = [int(time.replace(tzinfo=UTC).timestamp()) for time in TIMES]
    stamps = [repr(s * 1e9) if form == "e" else form.format(s) for s in seconds]
    assert logs.flows(table(stamps, FLOWS)) == FLOWS


def test_unix_time_that_excel_has_rounded_is_refused(logs):
    stamps = ["1.73673E+12", "1.73675E+12", "1.73677E+12", "1.73679E+12"]
    assert "rounded too far" in logs.refusal(table(stamps, FLOWS))


@pytest.mark.parametrize("remarks", [0, 4, 40])
def test_a_recorders_preamble_may_be_most_of_the_file(logs, remarks):
    top = "YREC\nTime Correction\tNone\n" + "".join(f"Remark {n}\tNone\n" for n in range(remarks))
    top += "Ch\t0001\t0001\nKind\tMin\tMax\nSampling Data\n"
    rows = "".join(f"{t:%Y/%m/%d %T}\t{f}\t{f + 1}\n" for t, f in zip(TIMES, FLOWS, strict=True))
    assert logs.flows(top + rows, flow={"column": "0001 Min", "unit": "Nm3/h"}) == FLOWS


@pytest.mark.parametrize("shown", [None, "0.00%"])
def test_a_workbooks_smallest_numbers_keep_all_their_digits(logs, shown):
    traces = [1.2345678e-12, 4.5678e-10, 0, 0.00012345678912]
    rows = zip(TIMES, FLOWS, [(trace, shown) for trace in traces], strict=True)
    logs.workbook({"Data": [["time", "flow", "sf6"], *rows]})
    log = logs.read(fractions={"SF6": {"column": "sf6", "unit": "fraction", "basis": "wet"}})
    assert log.frame["fraction_SF6"].to_list() == pytest.approx(traces, rel=1e-9, abs=0)


@pytest.mark.parametrize("cell", ["1.02 K", "1.02k", "1.2 Mil"])
def test_a_number_shortened_for_display_is_refused_by_its_row(logs, cell):
    message = logs.refusal(table(TIMES, [800.5, 990.5, cell, 910.25]))
    assert message.startswith(f"log.csv, row 4: '{cell}' in column 'flow' has been shortened")


def test_a_flames_temperature_is_not_read_as_1_02_for_1_02_k(logs):
    status = {"column": "flame", "above": 500}
    content = table(TIMES, FLOWS, [980, "1.02 K", 990, 985], headings="time,flow,flame")
    assert "row 3" in logs.refusal(content, status=status)
    assert logs.read(content.replace("1.02 K", "1020 K"), status=status).frame["status"].all()


def test_a_line_over_the_limit_is_refused_wherever_it_stands(logs):
    content = table(TIMES, FLOWS, ["", "x" * 1_000_001, "", ""], headings="time,flow,remark")
    assert "over 1 MB" in logs.refusal(content)
