"""The layouts are those of real loggers. The readings are synthetic."""

from datetime import date, datetime

import pytest

from checker.draft import survey
from checker.errors import InputError
from tests.readers.logs import DAY, every, table

TIMES = every(30, 48)


def surveyed(logs, *contents):
    paths = [logs.write(content, f"log {n}.csv") for n, content in enumerate(contents)]
    return survey(paths, logs.folder)


def rows(*cells, written="%F %T", separator=",", times=TIMES):
    return "".join(separator.join([t.strftime(written), *map(str, cells)]) + "\n" for t in times)


def units(draft):
    return {heading.name: heading.unit for heading in draft.headings}


def test_campbell(logs):
    top = (
        '"TOA5","Site","CR1000X","1","Std.05","CPU:gas.CR1X","2","Gas"\n'
        '"TIMESTAMP","RECORD","Flow_Avg","BP"\n"TS","RN","Nm^3/h","mbar"\n"","","Avg","Smp"\n'
    )
    draft = surveyed(logs, top + rows(1, 800.5, 1004))
    assert (draft.time, draft.interval, draft.marks) == (["TIMESTAMP"], "30 min", "end")
    assert units(draft) == {"RECORD": "RN", "Flow_Avg": "Nm^3/h", "BP": "mbar"}
    assert (draft.flow.unit, draft.ambient.column, draft.pressure) == ("Nm3/h", "BP", None)


def test_hobo(logs):
    top = (
        '"Plot Title: Line"\n"#","Date Time, GMT+07:00",'
        '"Temp, °F (LGR S/N: 1, SEN S/N: 1)","Coupler Attached (LGR S/N: 1)"\n'
    )
    body = "".join(f"{n},{t:%m/%d/%y %I:%M:%S %p},95.1\n" for n, t in enumerate(TIMES, 1))
    draft = surveyed(logs, (top + body).encode("utf-8-sig"))
    assert (draft.time, draft.start, draft.end) == (["Date Time, GMT+07:00"], DAY, DAY)
    assert draft.temperature.unit == "°F"


def test_yokogawa(logs):
    top = (
        "YREC\nSampling Interval\t30\tmin\nCh\t0001\t0001\t0002\nTag\tFT\tFT\t\n"
        "Unit\tm3/h\tm3/h\t°C\nKind\tMin\tMax\tInst\nSampling Data\n"
    )
    draft = surveyed(logs, top + rows(1.5, 2.5, 30, written="%Y/%m/%d %T", separator="\t"))
    assert (draft.time, draft.interval) == (["Time"], "30 min")
    assert units(draft) == {"FT Min": "m3/h", "FT Max": "m3/h", "0002": "°C"}


def test_a_flare_whose_headings_carry_their_units(logs):
    headings = "Date,Time,SUCTION_KPa,CH4_PCNT,FLAME_TEMP_DEGF,GAS_TOTAL_FLOW,GAS_FLOW,GAS_TEMP\n"
    draft = surveyed(logs, headings + rows(-1.5, 48.2, 1600, 45_000, 91, 28, written="%d-%m-%y,%T"))
    assert (draft.time, draft.start) == (["Date", "Time"], DAY)
    assert (draft.flow.column, draft.flow.unit) == ("GAS_FLOW", None)  # its size tells nothing
    assert (draft.pressure.unit, draft.pressure.gauge) == ("kPa", True)
    assert (draft.temperature.column, draft.fractions["CH4"].unit) == ("GAS_TEMP", "%")
    assert (draft.status.column, draft.status.above) == ("FLAME_TEMP_DEGF", 932)  # 500 degC


def test_a_counter_is_not_taken_for_a_rate_or_for_dates(logs):
    content = table(range(45_000, 45_480, 10), TIMES, headings="Gas total (Nm3),Zeit")
    draft = surveyed(logs, content)
    assert (draft.time, draft.flow.totaliser) == (["Zeit"], True)


def test_a_historian(logs):
    content = "Stamp;Name;Wert;Einheit\n" + "".join(
        rows(*cells, separator=";")
        for cells in (["FT101", "800,5", "m³/h"], ["Methan", "51,2", "%"])
    )
    draft = surveyed(logs, content)
    assert draft.long == {"tag": "Name", "value": "Wert"}
    assert (draft.flow.unit, draft.fractions["CH4"].column) == ("m3/h", "Methan")
    assert [heading.typical for heading in draft.headings] == [800.5, 51.2]


def test_the_interval_is_that_of_the_slowest_logger(logs):
    draft = surveyed(logs, "time,flow\n" + rows(1), "time,ch4\n" + rows(50, times=every(60, 24)))
    assert draft.interval == "1 h"


def test_stamps_from_00_30_to_24_00_mark_the_end(logs):
    draft = surveyed(logs, "time,flow\n" + rows(1, times=every(30, 48, TIMES[1])))
    assert (draft.marks, draft.start, draft.end) == ("end", DAY, DAY)


def test_a_stray_stamp_is_outside_the_period(logs):
    draft = surveyed(logs, "time,flow\n1970-01-01 00:00:00,1\n" + rows(1))
    assert (draft.start, draft.end) == (DAY, DAY)
    assert "over a year from the rest" in draft.notes[0]


def test_days_that_follow_on_tell_their_order_and_one_day_does_not(logs):
    times = every(720, 6, datetime(2025, 4, 3))
    draft = surveyed(logs, "time,flow\n" + rows(1, written="%m/%d/%Y %R", times=times))
    assert (draft.start, draft.end) == (date(2025, 4, 3), date(2025, 4, 5))
    draft = surveyed(logs, "time,flow\n" + rows(1, written="%m/%d/%Y %R", times=times[:2]))
    assert draft.start is None
    assert "4 March 2025 or 3 April 2025" in draft.notes[0]


def test_a_workbooks_log_is_told_from_its_other_sheets(logs):
    data = [["time", "flow"], *([time, 1] for time in TIMES)]
    path = logs.workbook({"Summary": [["day", "total"], [DAY, 24]], "Data": data})
    assert survey([path], logs.folder).sheet == "Data"


def test_what_is_no_log_is_left_out_or_refused(logs):
    draft = surveyed(logs, "time,flow\n" + rows(1), "%PDF-1.7")
    assert draft.files == ["log 0.csv"]
    assert "log 1.csv: this is a PDF" in draft.notes[0]
    with pytest.raises(InputError, match="no column of dates and times"):
        surveyed(logs, "a,b\n1,2\n")
