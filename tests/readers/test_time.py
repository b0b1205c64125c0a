from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from tests.readers.logs import CLEAN, FLOWS, TIMES, aside, every, notes, table

BERLIN = ZoneInfo("Europe/Berlin")


def serial(time):
    return (time - datetime(1899, 12, 30)) / timedelta(days=1)


@pytest.mark.parametrize(
    "written",
    [
        *("%Y-%m-%dT%H:%M", "%Y/%m/%d %H:%M:%S.000", "%Y-%m-%d_%H-%M-%S", "%Y%m%d%H%M%S"),
        *("%Y%m%dT%H%M%SZ", "%Y%m%d %H:%M", "%d/%m/%Y %H:%M", "%m/%d/%y %I:%M:%S %p"),
        *("%d.%m.%y %H.%M", "%d.%m.%Y %H:%M Uhr", "%d-%b-%y %H:%M", "%b %d, %Y %I %p"),
        *("%A %dth %B %Y at %Hh%M", "%a %b %d %H:%M:%S %Y", "%H:%M %d/%m/%Y", "%y/%m/%d %H:%M"),
        *("%d/%m/2568 %H:%M", "%d/%m/68 %H:%M", "2568-%m-%d %H:%M:%S", "%d ม.ค. 2568 %H.%M น."),
        *("%d มกราคม 68 %H:%M", "๑๓/๑/๒๕๖๘ %H:%M", "%Y年%m月%d日%H:%M", "%d janv. %Y %H:%M"),
        *("%d/%m/%Y\xa0%I:%M\u202f%p", "'%d/%m/%Y  %H:%M ", "%Y-%m-%d %H:%M:%S+07:00"),
    ],
)
def test_each_form_of_stamp_gives_the_same_intervals(logs, written):
    stamps = [time.strftime(written) for time in TIMES]
    assert logs.flows(table(stamps, FLOWS, separator=";")) == FLOWS


@pytest.mark.parametrize(
    "columns",
    [
        ("%d/%m/%Y", "%H:%M"),
        ("%H:%M:%S", "%d/%m/%Y"),
        ("%Y-%m-%d 00:00:00", "1899-12-31 %H:%M:%S"),
        ("%m/%d/%Y", "%I:%M", "%p"),
        ("%Y%m%d", "%H%M"),
        ("%Y%m%d", "%H%M%S"),
        ("%d.%m.%Y", "%H"),
        ("%d.%m.%Y", "%H.%M"),
        ("%Y", "%m", "%d", "%H", "%M"),
        ("%d", "%b", "%Y", "%H:%M"),
    ],
    ids=" ".join,
)
def test_a_stamp_may_stand_in_several_columns(logs, columns):
    names = [f"part {index}" for index in range(len(columns))]
    parts = [[time.strftime(written) for time in TIMES] for written in columns]
    content = table(*parts, FLOWS, headings=",".join([*names, "flow"]))
    assert logs.flows(content, time={"column": names}) == FLOWS


def test_a_date_on_each_days_first_row_carries_down(logs):
    content = table(
        ["13/01/2025", None, None, None, None],
        [*(f"{t:%H:%M}" for t in TIMES), "03:00"],
        [*FLOWS, 7],
        headings="day,clock,flow",
    )
    log = logs.read(content, time={"column": ["day", "clock"]})
    assert log.frame["flow"].to_list() == FLOWS
    assert aside(log) == {"a stamp that cannot be read": 1}  # the clock went back, with no new day


@pytest.mark.parametrize("decimals", [4, 5, 10])
def test_excels_day_numbers(logs, decimals):
    stamps = [f"{serial(time):.{decimals}f}" for time in every(10, 144)]
    assert logs.flows(table(stamps, range(144)), interval="10 min") == list(range(144))


def test_day_numbers_too_rough_for_the_time_are_refused(logs):
    stamps = [f"{serial(time):.2f}" for time in every(60, 24)]
    assert "rounded too far" in logs.refusal(table(stamps, range(24)), interval="1 h")


def test_unix_time_is_utc(logs):
    stamps = [int(time.replace(tzinfo=BERLIN).timestamp()) for time in TIMES]
    assert logs.flows(table(stamps, FLOWS), zone="Europe/Berlin") == FLOWS


def test_an_unusual_format_can_be_declared(logs):
    content = table([f"{time:%Y%j-%H%M}" for time in TIMES], FLOWS)
    assert "row 2: '2025013-0000' is not a date and time" in logs.refusal(content)
    assert logs.flows(time={"column": "time", "format": "%Y%j-%H%M"}) == FLOWS


def test_24_00_is_the_next_midnight(logs):
    stamps = [f"13/01/2025 {hour}:00" for hour in (6, 12, 18, 24)]
    assert logs.flows(table(stamps, FLOWS), time={"column": "time", "marks": "end"}) == FLOWS


def test_a_stamp_within_a_second_of_a_boundary_is_on_it(logs):
    stamps = ["2025-01-13 05:59:59.000", "2025-01-13 17:59:58.999"]
    assert logs.flows(table(stamps, [1, 2])) == [None, 1, 2, None]


def days(*texts):
    return table([f"{text} 00:00" for text in texts], range(1, len(texts) + 1))


FEBRUARY = {"period": (date(2025, 2, 1), date(2025, 2, 3)), "interval": "1 day"}
YEAR = {"period": (date(2025, 1, 1), date(2025, 12, 31)), "interval": "1 day"}


def test_the_period_settles_the_order(logs):
    assert logs.flows(days("01/02/2025", "02/02/2025", "03/02/2025"), **FEBRUARY) == [1, 2, 3]
    assert logs.flows(days("02/01/2025", "02/02/2025", "02/03/2025"), **FEBRUARY) == [1, 2, 3]


def test_if_both_orders_fit_the_format_must_say(logs):
    refusal = logs.refusal(days("01/02/2025", "02/02/2025"), **YEAR)
    assert "row 2: '01/02/2025' could be 1 February 2025 or 2 January 2025" in refusal
    assert "format: dd/mm/yyyy" in refusal
    for format, first in {"dd/mm/yyyy": 31, "%m/%d/%Y %H:%M": 1}.items():
        assert logs.flows(time={"column": "time", "format": format}, **YEAR).index(1) == first


def test_more_days_in_the_period_do_not_outweigh_days_that_follow_on(logs):
    # Day first, this is 1 to 12 June, and three days are in the period. Swapped, five are.
    content = days(*(f"{day:02}/06/2025" for day in range(1, 13)))
    period = date(2025, 1, 1), date(2025, 6, 3)
    assert "could be" in logs.refusal(content, period=period, interval="1 day")


def test_one_daily_file_settles_the_order_of_the_others(logs):
    logs.write(days("01/02/2025"), "log.1.csv")
    logs.write(days("13/02/2025"), "log.2.csv")
    assert logs.read(**YEAR).frame.drop_nulls("flow")["slot"].to_list() == [31, 43]


def test_the_order_is_never_settled_row_by_row(logs):
    assert "one form of date" in logs.refusal(days("13/01/2025", "01/14/2025"), **YEAR)
    time = {"column": "time", "format": "mm/dd/yyyy"}
    assert "as 'format' says" in logs.refusal(days("13/01/2025"), time=time)


def test_a_buddhist_leap_day(logs):
    leap = date(2024, 2, 29)
    log = logs.read(days("29/2/2567"), period=(leap, leap), interval="1 day")
    assert log.frame["flow"].to_list() == [1]
    assert log.files[0].date_order == "day first, Buddhist era"


def test_stray_stamps_do_not_inflate_the_grid(logs):
    log = logs.read(CLEAN + "1970-01-01 00:00:00,1\n2099-01-01 00:00:00,1\n", margin=240)
    assert log.frame["flow"].to_list() == FLOWS
    assert aside(log) == {"outside the period": 2}


def test_too_many_intervals_are_refused_before_any_file_is_read(logs):
    assert "31,536,000 intervals" in logs.refusal(period=YEAR["period"], interval="1 s")


def test_a_log_of_another_period_is_refused_with_its_own(logs):
    refusal = logs.refusal(CLEAN, **FEBRUARY)
    assert "from 2025-01-13 00:00 to 2025-01-13 18:00" in refusal


@pytest.mark.parametrize(
    ("written", "lacking"), [("%F", "a time of day"), ("%F %I:%M", "AM and PM")]
)
def test_half_a_stamp_is_refused(logs, written, lacking):
    stamps = [time.strftime(written) for time in every(60, 24)]
    assert lacking in logs.refusal(table(stamps, range(24)))


def local_day(day, minutes):
    """Every stamp of a day in Berlin."""
    start, end = (
        datetime(d.year, d.month, d.day, tzinfo=BERLIN).astimezone(UTC)
        for d in (day, day + timedelta(1))
    )
    count = (end - start) // timedelta(minutes=minutes)
    return [time.astimezone(BERLIN) for time in every(minutes, count, start)]


SPRING, AUTUMN = date(2025, 3, 30), date(2025, 10, 26)
ORDERS = {
    "as logged": lambda rows: rows,
    "newest first": lambda rows: rows[::-1],
    "sorted by the clock": lambda rows: sorted(rows, key=lambda row: row[0]),
}


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("minutes", [15, 60])
@pytest.mark.parametrize(("day", "hours"), [(SPRING, 23), (AUTUMN, 25)])
def test_both_changes_of_the_clocks(logs, day, hours, minutes, order):
    rows = [(f"{time:%F %R}", flow) for flow, time in enumerate(local_day(day, minutes))]
    content = table(*zip(*ORDERS[order](rows), strict=True))
    flows = logs.flows(content, period=(day, day), zone="Europe/Berlin", interval=f"{minutes} min")
    assert flows == list(range(hours * 60 // minutes))


def test_files_that_overlap_in_the_repeated_hour(logs):
    rows = [(f"{time:%F %R}", flow) for flow, time in enumerate(local_day(AUTUMN, 15))]
    logs.write(table(*zip(*rows[:40], strict=True)), "log.1.csv")
    logs.write(table(*zip(*rows[4:], strict=True)), "log.2.csv")
    flows = logs.flows(period=(AUTUMN, AUTUMN), zone="Europe/Berlin", interval="15 min")
    assert flows == list(range(100))


def test_a_time_that_never_came_shows_a_clock_without_daylight_saving(logs):
    content = table(every(60, 24, datetime(2025, 3, 30)), range(24))
    refusal = logs.refusal(content, period=(SPRING, SPRING), zone="Europe/Berlin")
    assert "row 4: 2025-03-30 02:00 never came" in refusal


def test_offsets_that_change_need_the_time_zone(logs):
    content = table([time.isoformat() for time in local_day(AUTUMN, 60)], range(25))
    keys = {"period": (AUTUMN, AUTUMN), "interval": "1 h"}
    assert "timezone" in logs.refusal(content, **keys)
    assert logs.flows(zone="Europe/Berlin", **keys) == list(range(25))


def test_an_offset_in_the_heading_is_applied(logs):
    heading = "Date Time, GMT-04:00"
    stamps = [time - timedelta(hours=11) for time in TIMES]  # Bangkok is at +07:00
    content = table(stamps, FLOWS, headings=f'"{heading}",flow')
    log = logs.read(content, zone="Asia/Bangkok", time={"column": heading})
    assert log.frame["flow"].to_list() == FLOWS
    assert "UTC-04:00" in notes(log)
