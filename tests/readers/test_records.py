from datetime import date, datetime

import pytest
from pydantic import Field

from checker.errors import InputError
from checker.project.document import parse_document
from checker.project.inputs import Inputs
from checker.project.instruments import Calibration
from checker.project.model import Model, validate
from checker.project.quantities import Mass
from checker.project.records import Records
from checker.project.streams import MoistureTest, Sample
from checker.readers.records.table import RecordTables


class Wood(Model):
    mass: Mass


class Run(Model):
    id: str
    wood: Wood | None = None
    samples: Records[Sample] = Field(default_factory=list)


class Lists(Model):
    period: dict[str, str]
    samples: Records[Sample] = Field(default_factory=list)
    calibrations: Records[Calibration] = Field(default_factory=list)
    tests: Records[MoistureTest] = Field(default_factory=list)
    runs: Records[Run] = Field(default_factory=list)


@pytest.fixture
def load(logs):
    def load(key, content=None, source="log.csv"):
        if content is not None:
            logs.write(content)
        text = f"period: {{start: 2025-01-01, end: 2025-01-31}}\n{key}: {source}\n"
        logs.write(text, "project.yaml")
        tables = RecordTables(Inputs(logs.folder), "project.yaml")
        found = validate(Lists, parse_document(text.encode(), "project.yaml"), tables.read)
        load.readings = tables.readings
        return getattr(found, key)

    return load


SAMPLES = {
    "clean": "time,value\n2025-01-14 10:00,49.7 %\n2025-01-17 10:30,50 %\n",
    "German": "Proben\r\n\r\nTime;Value [%]\r\n"
    "14.01.2025 10:00;49,7\r\n17.01.2025 10:30;50\r\n;\r\n",
    "Thai": "ตัวอย่าง\nTime,Value %\n14/1/2568 10.00 น.,49.7\n17/1/2568 10.30 น.,50".encode("cp874"),
    "UTF-16": "DATE\tTIME\tVALUE\n\t\t%\n1/14/25\t10:00 AM\t49.7\n1/17/25\t10:30 AM\t50\n".encode(
        "utf-16"
    ),
    "units twice": "Time,Value（%）\n14-Jan-25 10:00,49.7%\n17-Jan-25 10:30,５０\xa0%\n",
    "more columns and rows": (
        'No.,Date/Time,value_%,Remarks\n1,2025-01-14 10:00,49.7,"wet, cold"\n\n'
        "2,2025-01-17 10:30,50,\n,Average,49.85,\nSigned by the site manager\n"
    ),
}


@pytest.mark.parametrize("form", SAMPLES)
def test_each_ordinary_form_reads_as_the_clean_table(load, form):
    found = [(sample.time, str(sample.value)) for sample in load("samples", SAMPLES[form])]
    assert found == [(datetime(2025, 1, 14, 10), "49.7 %"), (datetime(2025, 1, 17, 10, 30), "50 %")]


def test_the_reading_says_what_was_passed_over(load):
    samples = load("samples", SAMPLES["more columns and rows"])
    (reading,) = load.readings
    assert [sample.place.row for sample in samples] == [2, 4]
    assert [(a.reason, a.first_row) for a in reading.set_aside] == [
        ("blank", 3),
        ("a total", 5),
        ("a note", 6),
    ]
    assert "No., Remarks" in reading.notes[0]


def test_a_workbook_with_a_cell_shown_as_a_percentage(load, logs):
    rows = [
        ["Date", "Accredited lab?", "Error (%)", "Zero check"],
        [date(2024, 4, 3), True, (0.004, "0.0%"), "n/a"],
        [date(2024, 10, 3), "Nein", 1.234, 1],
    ]
    logs.workbook({"Notes": [["Date", "of issue"]], "FT": rows})
    found = load("calibrations", source="log.xlsx")
    assert [(c.date, c.accredited_lab, str(c.error), c.zero_check) for c in found] == [
        (date(2024, 4, 3), True, "0.4 %", None),
        (date(2024, 10, 3), False, "1.234 %", True),
    ]
    logs.workbook({"FT": rows, "TT": rows[:2]})
    with pytest.raises(InputError, match="sheet: FT"):
        load("calibrations", source="log.xlsx")
    assert len(load("calibrations", source="{file: log.xlsx, sheet: TT}")) == 1


def test_the_whole_table_settles_the_order_of_dates(load):
    found = load("calibrations", "date,gas certificate until\n03/04/2024,31/12/2025\n")
    assert found[0].date == date(2024, 4, 3)


def test_dates_that_nothing_settles_need_a_format(load):
    with pytest.raises(InputError, match=r"row 2: '03/01/2025' could be .* format: dd/mm/yyyy"):
        load("calibrations", "date\n03/01/2025\n04/01/2025\n")
    found = load("calibrations", source="{file: log.csv, format: mm/dd/yyyy}")
    assert [c.date for c in found] == [date(2025, 3, 1), date(2025, 4, 1)]


def test_the_period_settles_the_dates_of_samples(load):
    found = load("samples", "time,value (%)\n01/02/2025 10:00,50\n01/06/2025 10:00,50\n")
    assert [sample.time.day for sample in found] == [2, 6]


def test_thousands_are_settled_by_the_table_or_by_the_key(load):
    content = "Date;Start;End;Moisture (mg/m³)\n15.10.2024;08:00;10:15;38.000\n"
    with pytest.raises(InputError, match=r"could be 38000 or 38\.000"):
        load("tests", content)
    (test,) = load("tests", source="{file: log.csv, decimal: comma}")
    assert (test.end, test.moisture.number) == (datetime(2024, 10, 15, 10, 15), 38_000)
    assert load("tests", content + "15.10.2024;11:00;13:15;37.500,5\n")[0].moisture.number == 38_000


def test_other_headings_can_be_named_without_editing_the_table(load):
    content = "Calibrated on,Next due,Error found (%)\n2024-10-15,2025-10-15,0.4\n"
    with pytest.raises(InputError, match="columns:"):
        load("calibrations", content)
    source = "{file: log.csv, columns: {date: Calibrated on, error: Error found}}"
    (found,) = load("calibrations", source=source)
    assert (found.date, str(found.error)) == (date(2024, 10, 15), "0.4 %")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("date,eror (%)\n2024-10-15,4\n", "row 1: column 'eror .%.' is not a field"),
        ("date,error\n2024-10-15,4\n", "row 2: error: '4' has no unit"),
        ("date,error (%)\n2024-10-15,#DIV/0!\n", "row 2: error"),
        ("date,error (%)\n,0.4\n", "row 2: date: this is required"),
        ("date,error (%)\n2024-10-15,0,4\n", "row 2: this row has more cells"),
        ("date,error (%)\n2024-10-45,0.4\n", "row 2: date: '2024-10-45' is not a date"),
        ("date\n13/01/2025\n01/14/2025\n", "one form of date"),
        ("", "no row has the headings"),
    ],
)
def test_a_faulty_record_is_refused_at_its_row(load, content, words):
    with pytest.raises(InputError, match=words):
        load("calibrations", content)


def test_a_cell_may_be_part_of_a_record_or_the_path_of_another_table(load, logs):
    logs.write(SAMPLES["clean"], "kiln/run 1.csv")
    logs.write("id,wood.mass (kg),samples\n1,900,run 1.csv\n2,,\n", "kiln/runs.csv")
    first, second = load("runs", source="kiln/runs.csv")
    assert (first.wood.mass.value, len(first.samples)) == (0.9, 2)
    assert (second.wood, second.samples) == (None, [])
