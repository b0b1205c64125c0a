import zipfile
from datetime import date, datetime, time

import polars as pl
import pytest
import xlsxwriter

from checker.readers.files import xlsx_limits
from tests.readers.logs import CLEAN, DAY, FLOWS, TIMES, aside, every, notes, table

ROWS = [["time", "flow"], *zip(TIMES, FLOWS, strict=True)]
ROWS = [list(row) for row in ROWS]
CH4 = {"CH4": {"column": "ch4", "unit": "%", "basis": "dry"}}
LONG = {"long": {"tag": "tag", "value": "value"}, "fractions": CH4}


def test_a_workbook_with_a_cover_a_title_and_a_total(logs):
    data = [[], [None, "Flare line"], *([None, *row] for row in ROWS), [], [None, "Total", 1]]
    logs.workbook({"Cover": [["Monitoring report"]], "Empty": [], "Data": data})
    log = logs.read()
    assert log.frame["flow"].to_list() == FLOWS
    assert (log.files[0].header_row, log.trace["row"][0]) == (3, 4)
    assert log.files[0].layout == "xlsx workbook, sheet 'Data'"


@pytest.mark.parametrize("date_1904", [False, True])
def test_date_cells_and_time_cells(logs, date_1904):
    clocks = [(time(6), "hh:mm"), (0.5, "hh:mm"), (0.75, "[h]:mm"), (1, "[h]:mm")]
    rows = [[DAY, clock, flow] for clock, flow in zip(clocks, FLOWS, strict=True)]
    logs.workbook({"Data": [["day", "clock", "flow"], *rows]}, date_1904=date_1904)
    assert logs.flows(time={"column": ["day", "clock"], "marks": "end"}) == FLOWS


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_cell_shown_as_a_percentage_is_read_as_shown(logs, kind):
    cells = [(0.512, "0.0%"), (0.5, "0%"), (49.5, '0.0"%"'), 48]
    rows = [[None, *row, cell] for row, cell in zip(ROWS, ["ch4", *cells], strict=True)]
    path = logs.workbook({"R&D": [[], [], *rows]})
    name = (path if kind == "xlsx" else logs.resave(path, kind)).name
    log = logs.read(files=name, fractions=CH4)
    assert log.frame["fraction"].to_list() == pytest.approx([0.512, 0.5, 0.495, 0.48])
    assert log.frame["flow"].to_list() == FLOWS
    assert log.trace["row"].to_list() == [4, 5, 6, 7]


def test_text_cells_with_decimal_commas_beside_numbers(logs):
    cells = [1.234, "2,5", 3.25, "4"]
    logs.workbook({"Data": [ROWS[0], *map(list, zip(TIMES, cells, strict=True))]})
    assert logs.flows() == [1.234, 2.5, 3.25, 4]


def test_sheets_may_hold_a_part_each_but_not_versions(logs):
    logs.workbook({"Night": ROWS[:3], "Day": [ROWS[0], *ROWS[3:]]})
    log = logs.read()
    assert log.frame["flow"].to_list() == FLOWS
    assert [file.file for file in log.files] == ["log.xlsx [Night]", "log.xlsx [Day]"]
    logs.workbook({"Raw": ROWS, "Corrected": [ROWS[0], *([stamp, 1] for stamp in TIMES)]})
    assert "sheet: Raw" in logs.refusal()
    assert logs.flows(sheet="raw") == FLOWS
    assert "Did you mean 'Corrected'?" in logs.refusal(sheet="Corected")


def test_dates_that_excel_half_swapped_are_refused(logs):
    # 11 to 14 February, day first, opened on a month-first computer.
    days = [datetime(2025, 11, 2), datetime(2025, 12, 2), "13/02/2025 00:00", "14/02/2025 00:00"]
    logs.workbook({"Data": [ROWS[0], *([day, 1] for day in days)]})
    assert "swapped the day and month" in logs.refusal(
        period=(date(2025, 1, 1), date(2025, 12, 31))
    )


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_loaded(logs):
    with xlsxwriter.Workbook(logs.folder / "log.xlsx", {"default_date_format": "hh:mm"}) as book:
        data, other = book.add_worksheet("Data"), book.add_worksheet("Other")
        for index, row in enumerate(ROWS):
            data.write_row(index, 0, row)
        data.write_blank("XFD1048576", None, book.add_format({"bold": True}))  # takes no room
        other.write("A1", 1)
        other.write("XFD1048576", 1)
    assert "sheet 'Other' spreads over" in logs.refusal()
    assert logs.flows(sheet="Data") == FLOWS


def test_an_ods_cell_repeated_without_end_is_refused(logs):
    content = (
        '<table:table table:name="Data"><table:table-row table:number-rows-repeated="1000000">'
        '<table:table-cell table:number-columns-repeated="16000" office:value-type="float"/>'
    )
    with zipfile.ZipFile(logs.folder / "log.ods", "w") as archive:
        archive.writestr("content.xml", content)
    assert "spreads over" in logs.refusal()


def test_a_workbook_that_unpacks_beyond_reason_is_refused(logs, monkeypatch):
    with zipfile.ZipFile(logs.workbook({"Data": ROWS}), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * 60_000_000)
    assert "hundreds of times its size" in logs.refusal()
    monkeypatch.setattr(xlsx_limits, "MAX_BYTES", 50_000_000)
    assert "more than 4 GB" in logs.refusal()


@pytest.mark.parametrize("start", [b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1"])
def test_a_damaged_file_is_refused(logs, start):
    assert "damaged" in logs.refusal(start + bytes(600))


@pytest.mark.parametrize("zone", [None, "Asia/Bangkok"])
def test_parquet(logs, zone):
    stamps = pl.Series(TIMES).dt.replace_time_zone(zone)
    frame = pl.DataFrame(
        {"time": stamps, "flow": FLOWS, "on": [True, False, None, True], "list": [[1]] * 4}
    )
    frame.with_columns(ch4=pl.lit(51.2, pl.Float32)).write_parquet(logs.folder / "log.parquet")
    log = logs.read(zone=zone, status={"column": "on"}, fractions=CH4)
    assert log.frame["flow"].to_list() == FLOWS
    assert log.frame["status"].to_list() == [True, False, None, True]
    assert log.frame["fraction"][0] == 51.2 * 0.01


def test_a_long_layout_whose_tags_have_different_rates(logs):
    rows = [("FLOW ", stamp, step) for step, stamp in enumerate(every(180, 8))]
    rows += [("ch4", stamp, 50) for stamp in TIMES] + [("other", TIMES[0], "1,5")]
    log = logs.read(
        table(*zip(*rows, strict=True), headings="tag,time,value", separator=";"), **LONG
    )
    assert log.frame["flow"].to_list() == [0.5, 2.5, 4.5, 6.5]
    assert log.frame["fraction"].to_list() == [0.5] * 4
    assert (log.files[0].rows_used, aside(log)) == (12, {"another tag": 1})


def test_a_tag_that_is_absent_is_refused(logs):
    content = table(["flow"], TIMES[:1], [1], headings="tag,time,value")
    assert "has no tag 'ch4'. Its tags are: flow." in logs.refusal(content, **LONG)


def test_channels_from_different_loggers(logs):
    logs.write(table(every(180, 8), range(8)), "log.meter.csv")
    stamps = [f"{stamp:%d.%m.%Y};{stamp:%R}" for stamp in TIMES]
    logs.write(table(stamps, ["50,5"] * 4, headings="Datum,Zeit,ch4", separator=";"), "log.gas.txt")
    log = logs.read(fractions=CH4)
    assert log.frame["flow"].to_list() == [0.5, 2.5, 4.5, 6.5]
    assert log.frame["fraction"].to_list() == [0.505] * 4
    assert "taken from 'Datum' and 'Zeit'" in notes(log)


def test_a_channel_slower_than_the_interval_is_noted(logs):
    assert "every 360 min" in notes(logs.read(CLEAN, interval="1 h"))


def test_a_glob_takes_any_case_and_passes_over_what_is_no_log(logs):
    logs.write(table(TIMES[:3], FLOWS[:3]), "Logs/a.csv")
    logs.write(table(TIMES[2:], FLOWS[2:]), "Logs/b.CSV")
    logs.write("", "Logs/failed.csv")
    logs.write("lock", "Logs/~$a.csv")
    log = logs.read(files="Logs\\*.csv")
    assert log.frame["flow"].to_list() == FLOWS
    assert [file.rows_used for file in log.files] == [3, 1, 0]
    assert logs.flows(files=["logs/A.csv", "Logs/b.csv", "Logs/a.csv"]) == FLOWS
    assert "is a folder" in logs.refusal(files="Logs")


def test_a_historians_quality_and_unit_columns_are_heeded(logs):
    quality, units = ["Good", "Bad_NoCommunication", "Good", "Good"], ["Nm3/h"] * 3 + ["scfm"]
    content = table(
        ["flow"] * 4, TIMES, FLOWS, quality, units, headings="tag,time,value,Quality,Units"
    )
    log = logs.read(content, long=LONG["long"])
    assert log.frame["flow"].to_list() == [800.5, None, 0, 910.25]
    assert aside(log) == {"marked as bad": 1}
    assert log.faults.select("row", "cause").rows() == [(5, "other unit"), (3, "not called good")]


def test_a_daily_summary_that_the_glob_catches_is_not_taken_for_readings(logs):
    logs.write("day,flow\n2025-01-13,2945.25\n2025-01-14,10\n", "log.summary.csv")
    log = logs.read(CLEAN)
    assert log.frame["flow"].to_list() == FLOWS
    assert "Nothing was taken" in notes(log)
