"""`init` drafts a whole site from a folder. The readings are synthetic."""

import re
from datetime import UTC, datetime

import pytest

import checker
from checker.draft import Answers, project_text, survey, survey_site
from tests.readers.logs import DAY, every, table
from tests.support.site import HOURLY_T

TIMES = every(60, 24)
ANSWERS = Answers(
    name="Site",
    source="landfill_gas",
    purpose="baseline",
    option="C",
    basis="wet",
    efficiency="90 %",
)
REGISTER = [
    ["Calibration register"],
    [
        "Tag",
        "Description",
        "Location",
        "Serial No.",
        "Calibration date",
        "Next due",
        "Certificate No",
    ],
    ["FT-101", "Flow meter", "Flare", "A1", "15/10/2024", "15/10/2025", "C-1"],
    ["FT-201", "Flow meter", "Engine 1", "A2", "16/10/2024", "16/10/2025", "C-2"],
    ["FT-202", "Flow meter", "Engine 2", "A3", "17/10/2024", "17/10/2025", "C-3"],
    ["GA-1", "Gas analyser", "Header", "B1", "18/10/2024", "18/10/2025", "C-4"],
]


def log(columns, times=TIMES):
    cells = [
        value if isinstance(value, list) else [value] * len(times) for value in columns.values()
    ]
    return table(times, *cells, headings=",".join(["time", *columns]))


def site_of(logs):
    return survey_site(sorted(p for p in logs.folder.rglob("*") if p.is_file()), logs.folder)


def outline(site):
    """Return each stream's flow, methane column and the signs that its devices operate."""
    return {
        stream.id: (
            stream.flow.column,
            stream.fractions["CH4"].column,
            {device.id: device.operating.column for device in stream.devices},
        )
        for stream in site.streams
    }


def checked(logs, site):
    return checker.check(logs.write(project_text(site, ANSWERS), "project.yaml"))


def test_a_flare_two_engines_and_a_register_are_drafted_and_checked(logs):
    logs.write(log({"Flow (Nm3/h)": 200, "CH4 (%)": 50, "Flame": 1}), "flare.csv")
    engines = {"Eng1 flow (Nm3/h)": 300, "Eng1 kW": 600, "Eng2 flow (Nm3/h)": 500, "Eng2 kW": 990}
    logs.write(log(engines), "power house.csv")
    logs.workbook({"Register": REGISTER}, "instruments.xlsx")
    site = site_of(logs)
    assert outline(site) == {
        "flare": ("Flow (Nm3/h)", "CH4 (%)", {"flare": "Flame"}),
        "engine-1": ("Eng1 flow (Nm3/h)", "CH4 (%)", {"engine-1": "Eng1 kW"}),
        "engine-2": ("Eng2 flow (Nm3/h)", "CH4 (%)", {"engine-2": "Eng2 kW"}),
    }
    assert [stream.flow.instrument for stream in site.streams] == ["FT-101", "FT-201", "FT-202"]
    assert {stream.fractions["CH4"].instrument for stream in site.streams} == {"GA-1"}
    result = checked(logs, site)
    shares = [stream.creditable_t / (24 * HOURLY_T) for stream in result.streams]
    assert shares == pytest.approx([0.2, 0.3, 0.5])
    assert [file.rows_used for file in result.files if file.file == "instruments.xlsx"] == [4]


@pytest.mark.parametrize(
    "name",
    ["engine{n}_2025-01-{day}.csv", "Engine {n}/{day}-01-2025.csv", "GEN0{n} 202501{day}.csv"],
)
def test_files_with_the_same_headings_are_told_apart_by_their_names(logs, name):
    for n in (1, 2):
        for day in (13, 14):
            columns = {"flow (Nm3/h)": 500 * n, "CH4 (%)": 50, "running": 1}
            logs.write(
                log(columns, every(60, 24, datetime(2025, 1, day))), name.format(n=n, day=day)
            )
    result = checked(logs, site_of(logs))
    tonnes = {stream.id: stream.creditable_t / (48 * HOURLY_T) for stream in result.streams}
    assert tonnes == pytest.approx({"engine-1": 0.5, "engine-2": 1})


def test_a_sheet_for_each_line(logs):
    sheets = {
        title: [["time", "flow (Nm3/h)", "CH4 (%)", "on"], *([t, flow, 50, 1] for t in TIMES)]
        for title, flow in (("Flare", 250), ("Boiler", 750))
    }
    logs.workbook(sheets | {"Summary": [["day", "flow"], [DAY, 24], [datetime(2025, 1, 14), 3]]})
    result = checked(logs, site_of(logs))
    tonnes = {stream.id: stream.creditable_t / (24 * HOURLY_T) for stream in result.streams}
    assert tonnes == pytest.approx({"flare": 0.25, "boiler": 0.75})


def test_numbered_files_that_follow_each_other_are_one_stream(logs):
    for day in range(1, 16):
        times = every(60, 24, datetime(2025, 1, day))
        logs.write(log({"flow": 100, "CH4": 50}, times), f"flare_{day:02}.csv")
    (stream,) = site_of(logs).streams
    assert (len(stream.files), stream.idle_files, stream.end.day) == (15, [], 15)


def test_tags_with_one_number_are_one_line_and_a_main_meter_collects_the_rest(logs):
    columns = {"Main flow": 900, "FT101": 400, "TT101": 31, "FT102": 500, "TT102": 32, "CH4": 50}
    logs.write(log(columns))
    streams = {stream.id: stream for stream in site_of(logs).streams}
    assert [streams[f"line-{n}"].temperature.column for n in (101, 102)] == ["TT101", "TT102"]
    assert {s.id: s.collected_by for s in streams.values()} == {
        "main": None,
        "line-101": "main",
        "line-102": "main",
    }


def test_one_meter_may_serve_several_devices(logs):
    columns = {"flow": 900, "flow_damped": 899, "CH4": 50, "engine_kw": 1100, "flare_temp": 900}
    logs.write(log(columns | {"flare alarm": 0, "engine exhaust temp": 480, "air flow": 5000}))
    site = site_of(logs)
    assert outline(site) == {
        "main": ("flow", "CH4", {"engine": "engine_kw", "flare": "flare_temp"})
    }
    assert site.unused_flows == ["flow_damped"]


def test_a_second_export_of_one_meter_is_no_second_stream_and_is_not_passed_over(logs):
    times, flows = every(60, 240), [900 + 7.3 * (n * n % 23) for n in range(240)]
    logs.write(log({"GAS_FLOW": flows[:48], "METHANE_LVL": 50.4}, times[:48]), "day.csv")
    dump = {"lfg_flow (Nm3/h)": list(map(int, flows)), "methane": 50}
    logs.write(log(dump, every(60, 240, TIMES[5])), "dump.csv")
    site = site_of(logs)
    (stream,) = site.streams
    assert (stream.flow.column, stream.idle_files) == ("lfg_flow (Nm3/h)", ["day.csv"])
    assert [file.file for file in checked(logs, site).files if file.passed_over] == ["day.csv"]
    # Listing a copy that has one of the stream's headings would mix in its shifted readings.
    logs.write(log({"GAS_FLOW": flows[:48], "METHANE": 50.4}, times[:48]), "day.csv")
    assert site_of(logs).unused_files["day.csv"] == "day.csv: it repeats another log."


def test_a_status_that_is_logged_on_change_is_held(logs):
    logs.write(log({"flow": 900, "CH4": 50}, every(15, 96)))
    logs.write(log({"flame": [1, 0, 1]}, TIMES[:3]), "events.csv")
    (stream,) = site_of(logs).streams
    assert (stream.status.hold, stream.interval) == ("30 days", "15 min")


@pytest.mark.parametrize(
    ("heading", "states", "good"),
    [
        ("Quality", (192, 24), ["192"]),
        ("Quality", ("Good", "Error_IO"), ["Good"]),
        ("Validity", (1, 0), ["1"]),
        ("Status", (3, 7), []),  # the commonest state need not be the good one
    ],
)
def test_a_long_log_listed_tag_by_tag_and_its_quality_column(logs, heading, states, good):
    times = every(1, 400)
    rows = [
        f"{t},{value},{tag},site,{states[t.minute == 7]}"
        for tag, value in (("flow", 900), ("ch4", 50))
        for t in times
    ]
    draft = survey(
        [logs.write("\n".join([f"_time,_value,_field,host,{heading}", *rows]))], logs.folder
    )
    assert (draft.long, draft.fractions["CH4"].column) == (
        {"tag": "_field", "value": "_value"},
        "ch4",
    )
    assert (draft.quality.column, draft.quality.good) == (heading, good)
    assert bool(re.search(r"good: +# TO DO", project_text(draft))) == (not good)


def test_an_analysers_status_is_its_quality_and_no_flame(logs):
    logs.write(log({"flow": 900, "ch4_status": [0] * 20 + [1] * 4, "ch4": 50}))
    (stream,) = site_of(logs).streams
    methane = stream.fractions["CH4"]
    assert (methane.column, methane.quality.column, stream.devices) == ("ch4", "ch4_status", [])


@pytest.mark.parametrize(
    ("headings", "row", "time"),
    [
        ("Year,Month,Day,Hour,Minute,flow", "%Y,%m,%d,%H,%M,9", "Year Month Day Hour Minute"),
        ("flow,Tag,Monat,Jahr,Zeit", "9,%d,%m,%Y,%H:%M", "Jahr Monat Tag Zeit"),
        ("timestamp,flow", "{unix}000000000,9", "timestamp"),
        ("Date,Time,flow" + ",Unit,Mode,Fit" * 4, "%F,%T,9" + ",-,auto,0.1" * 4, "Date Time"),
    ],
)
def test_the_stamps_are_found_in_every_layout(logs, headings, row, time):
    rows = [t.strftime(row.format(unix=int(t.replace(tzinfo=UTC).timestamp()))) for t in TIMES]
    logs.write("\n".join([headings, *rows, ""]))
    (stream,) = site_of(logs).streams
    assert (stream.time, stream.interval, stream.start) == (time.split(), "1 h", DAY)
    assert stream.flow.column == "flow"


def test_a_register_whose_dates_could_be_in_either_order_asks_for_their_format(logs):
    logs.write(log({"FT101": 900, "CH4": 50}))
    logs.write("Instrument,Date,Certificate,Accuracy\nFT-101,03/04/2024,C-1,good\n", "register.csv")
    site = site_of(logs)
    assert "max_error" not in site.registers[0].fields  # "good" is no max_error
    assert re.search(r"format: +# TO DO", project_text(site))


@pytest.mark.parametrize(
    ("names", "ids"),
    [(("north", "south"), ["north", "south"]), (("january", "january corrected"), ["main"])],
)
def test_files_for_the_same_time_are_two_lines_unless_one_is_a_version(logs, names, ids):
    for name, flow in zip(names, (900, 600), strict=True):
        logs.write(log({"flow": flow, "CH4": 50}), f"{name}.csv")
    assert [stream.id for stream in site_of(logs).streams] == ids


def test_a_total_flow_collects_the_devices_flows_and_has_no_device_of_its_own(logs):
    flows = {"Total flow (Nm3/h)": 900, "Flare flow (Nm3/h)": 300, "Engine flow (Nm3/h)": 600}
    logs.write(log(flows | {"CH4": 50, "Flame": 1, "Engine kW": 990}))
    streams = {s.id: (s.collected_by, len(s.devices)) for s in site_of(logs).streams}
    assert streams == {"total": (None, 0), "flare": ("total", 1), "engine": ("total", 1)}


def test_a_registers_own_words_for_a_kind_do_not_stop_the_check(logs):
    logs.write(log({"FT101 (Nm3/h)": 1000, "CH4 (%)": 50}))
    register = (
        "Instrument,Kind,Date,Certificate,Due date\nM1,Thermal flow meter,2024-10-15,C1,2025\n"
    )
    logs.write(register, "register.csv")
    site = site_of(logs)
    assert (site.registers[0].ignore, site.streams[0].flow.instrument) == (["Kind"], "M1")
    assert checked(logs, site).streams[0].mass_t == pytest.approx(24 * HOURLY_T)


def test_an_analysers_log_with_zero_and_span_columns_is_no_register(logs):
    rows = [f"{t:%F,%R},900,50,0,0" for t in TIMES]
    logs.write("\n".join(["Date,Time,flow,CH4,Zero,Span", *rows, ""]))
    assert site_of(logs).registers == []
