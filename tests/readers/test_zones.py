"""One time zone database decides every instant, whatever polars and the computer believe."""

from datetime import UTC, date, datetime, timedelta

import polars as pl
import pytest

from checker.project.zones import known_zone, load_zone
from checker.readers.time.site_clock import site_clock
from tests.readers.logs import every, table


def hours_shown(zone, first, last):
    """Return what the site's clock shows at each whole hour of these days."""
    start, end = (
        datetime(day.year, day.month, day.day, tzinfo=load_zone(zone)).astimezone(UTC)
        for day in (first, last + timedelta(days=1))
    )
    instants = every(60, (end - start) // timedelta(hours=1), start)
    return [t.astimezone(load_zone(zone)).replace(tzinfo=None) for t in instants]


@pytest.mark.parametrize(
    ("zone", "first", "last"),
    [
        ("America/Vancouver", date(2026, 11, 10), date(2026, 11, 10)),
        ("America/Vancouver", date(2026, 10, 31), date(2026, 11, 2)),
        ("America/Vancouver", date(2026, 3, 1), date(2026, 11, 30)),
        ("Africa/Casablanca", date(2026, 9, 1), date(2026, 9, 30)),
        ("Europe/Chisinau", date(2025, 3, 29), date(2025, 3, 31)),
        ("Europe/Berlin", date(2025, 3, 1), date(2025, 11, 1)),
    ],
)
def test_a_complete_log_fills_every_interval_once(logs, zone, first, last):
    shown = hours_shown(zone, first, last)
    flows = [100.0 + number % 50 for number in range(len(shown))]
    log = logs.read(table(shown, flows), zone=zone, period=(first, last), interval="1 h")
    assert log.frame["flow"].to_list() == flows
    starts = [start.replace(tzinfo=None) for start in log.frame["start"]]
    assert starts == shown or "an hour from the site's clock" in " ".join(log.files[0].notes)
    assert starts[-1] == shown[-1]


@pytest.mark.parametrize("zone", ["America/New_York", "Australia/Lord_Howe", "Asia/Kathmandu"])
@pytest.mark.parametrize(("repeated", "ambiguous"), [("first", "earliest"), (None, "null")])
def test_instants_agree_with_polars_where_the_rules_are_old(zone, repeated, ambiguous):
    shown = pl.datetime_range(datetime(2020, 1, 1), datetime(2021, 1, 1), "15m", eager=True)
    expected = shown.dt.replace_time_zone(zone, ambiguous=ambiguous, non_existent="null")
    clock = site_clock(zone, date(2020, 1, 1), date(2020, 12, 31))
    assert clock.instants(shown.dt.epoch("us"), repeated).equals(expected.dt.epoch("us"))
    assert clock.label == zone


@pytest.mark.parametrize("name", ["localtime", "posixrules", "Factory", "right/UTC", "../zones"])
def test_a_name_that_is_no_place_is_refused(name):
    with pytest.raises(ValueError, match="not a known time zone"):
        known_zone(name)
