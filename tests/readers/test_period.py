"""A period may start and end at a time of day, and the calendar years cut it into vintages."""

from datetime import date, datetime

import pytest

from checker.errors import InputError
from checker.project.document import parse_document
from checker.project.inputs import Inputs
from checker.project.model import validate
from checker.project.period import Period
from checker.readers.records.table import RecordTables
from checker.readers.time.grid import Grid


def period(start, end):
    return validate(Period, parse_document(f"start: {start}\nend: {end}".encode(), "p.yaml"))


@pytest.mark.parametrize("clock", ["", "00:00", "23:59", "23:59:59", "24:00", "00:00Z"])
def test_these_ends_all_mean_the_whole_day(clock):
    january = period("2025-01-01", f"2025-01-31 {clock}")
    assert (january.end, january.ends_at) == (date(2025, 1, 31), datetime(2025, 2, 1))
    assert (january.span.days, str(january)) == (31, "2025-01-01 to 2025-01-31")


def test_the_grid_covers_only_the_hours_between_the_two_times():
    part = period("2025-01-13 12:00", "2025-01-15 06:00")
    grid = Grid.over(part, 0.25, "Europe/Berlin")
    intervals = grid.intervals(0, grid.size)
    assert intervals["hours"].sum() == 12 + 24 + 6
    assert intervals["start"][0].isoformat() == "2025-01-13T12:00:00+01:00"
    assert intervals["end"][-1].isoformat() == "2025-01-15T06:00:00+01:00"
    assert str(part) == "2025-01-13 12:00 to 2025-01-15 06:00"


def test_vintages_share_the_period_at_the_new_year():
    across = period("2024-12-30 18:00", "2025-01-02")
    assert [(v.year, v.days) for v in across.vintages] == [(2024, 1.25), (2025, 2)]
    grid = Grid.over(across, 1, None)
    assert [grid.slots_of(v) for v in across.vintages] == [range(30), range(30, 78)]
    assert [v.year for v in period("2025-01-01", "2025-12-31").vintages] == [2025]


@pytest.mark.parametrize(
    ("start", "end", "message"),
    [
        ("2025-01-13 12:10", "2025-01-15", "line 1: period.start: 12:10.*12:00 to .* 12:15"),
        ("2025-01-13", "2025-01-15 06:05", "line 2: period.end: 06:05"),
        ("2025-01-13 12:00", "2025-01-13 12:00", "holds no time"),
        ("2025-01-13", "2025-01-12", "before the start"),
        ("2025-01-13", "2125-01-15", "line 2: end: .* over 30 years"),
        ("2025-01-13T12:00+07:00", "2025-01-15", "without an offset"),
    ],
)
def test_a_period_that_cannot_be_meant_is_refused(start, end, message):
    with pytest.raises(InputError, match=message):
        Grid.over(period(start, end), 0.25, None)


def test_an_end_at_24_00_in_a_table_takes_in_no_further_day(logs):
    logs.write("Start,End\n01/01/2025 00:00,31/01/2025 24:00\n", "parts.csv")
    (row,) = RecordTables(Inputs(logs.folder), "p.yaml").read("parts.csv", Period)
    assert validate(Period, row).span.days == 31
