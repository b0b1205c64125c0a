"""The readings and the rows behind a finding, as the API gives them and the pages show them."""

import re
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from tests.service import serving
from tests.service.serving import files_of, words
from tests.support.site import Site

pytestmark = pytest.mark.slow

SPIKE = datetime(2025, 3, 4, 17, 23)


def _checked(service, site):
    id = service.start(files_of(site))
    service.result(id)
    return f"/checks/{id}"


def _leave_out(site, first, stop):
    for rows in (site.times, *site.log.values()):
        del rows[first:stop]


def _get(service, check, path, **query):
    return service.get(f"/api{check}{path}", params=query).raise_for_status().json()


def _readings(service, check, start="", end=""):
    return _get(service, check, "/readings", **{"from": start, "to": end})


def _evidence(service, check, rule, **query):
    [finding] = _get(service, check, "/findings", rule=rule)
    return _get(service, check, f"/findings/{finding['id']}/evidence", **query)


def _panel(readings, label):
    [panel] = (p for chart in readings["charts"] for p in chart["panels"] if p["label"] == label)
    return panel


@pytest.fixture(scope="module")
def week(service, tmp_path_factory):
    """A week of minutes. The flow has one spike and one dip, of a minute each.

    The flame, which must be above 500, falls to 40 for 20 minutes on 2 March and on 3 March.
    The log has no rows from 10:00 to 13:00 on 6 March, which comes after its row 7801.
    """
    site = Site(tmp_path_factory.mktemp("week"), days=7, minutes=1)
    site.change({"flare.operating": {"column": "flame", "above": 500}})
    site.write("flame", 900)
    site.write("flow", 1400, at=SPIKE, hours=1 / 60)
    site.write("flow", 650, at="2025-03-05 02:07", hours=1 / 60)
    for day in (2, 3):
        site.write("flame", 40, at=datetime(2025, 3, day, 8), hours=1 / 3)
    _leave_out(site, 5 * 1440 + 600, 5 * 1440 + 780)
    return _checked(service, site)


def test_a_spike_of_one_minute_is_kept_at_every_zoom(service, week):
    readings = _readings(service, week)
    assert (readings["intervals"], len(readings["columns"])) == (7 * 1440, 300)
    assert min(filter(None, _panel(readings, "Flow")["low"])) == 650
    for _ in range(2):  # as a user would: find the spike, and zoom to its column
        column = _panel(readings, "Flow")["high"].index(1400)
        start, end = readings["columns"][column : column + 2]
        assert datetime.fromisoformat(start) <= SPIKE < datetime.fromisoformat(end)
        readings = _readings(service, week, start, end)
    flow = _panel(readings, "Flow")
    assert flow["low"] == flow["high"]
    assert sorted(flow["high"]) == [1000] * 9 + [1400]
    assert readings["columns"][flow["high"].index(1400)] == SPIKE.isoformat()


@pytest.mark.parametrize(
    ("asked", "shown"),
    [
        (("2025-03-02", "2025-03-03"), ("2025-03-02 00:00", "2025-03-03 00:00")),
        (("2025-03-03", "2025-03-02"), ("2025-03-02 00:00", "2025-03-03 00:00")),
        (("2025-03-07T23:00", ""), ("2025-03-07 23:00", "2025-03-08 00:00")),
        (("0001-01-01", "9999-12-31T23:59-12:00"), ("2025-03-01 00:00", "2025-03-08 00:00")),
        (("2030-01-01", "2030-02-01"), ("2025-03-07 23:50", "2025-03-08 00:00")),
    ],
)
def test_any_span_gives_the_nearest_that_can_be_drawn(service, week, asked, shown):
    readings = _readings(service, week, *asked)
    assert tuple(readings[end][:16].replace("T", " ") for end in ("start", "end")) == shown


def test_findings_are_marked_where_they_occurred(service, week):
    [finding] = _get(service, week, "/findings", rule="devices.operating")

    def marks(*span):
        marked = _readings(service, week, *span)["findings"]
        return [tuple(m.values()) for f in marked if f["id"] == finding["id"] for m in f["marks"]]

    second = ("2025-03-03T08:00:00", "2025-03-03T08:20:00", 2)
    assert marks() == [("2025-03-02T08:00:00", "2025-03-02T08:20:00", 1), second]
    assert marks("2025-03-03", "2025-03-04") == [second]
    assert marks("2025-03-03T08:20", "2025-03-04") == []


def test_a_finding_has_a_chart_of_its_hours_with_the_limit(service, week):
    evidence = _evidence(service, week, "devices.operating", occurrence=2)
    readings = evidence["readings"]
    flame = _panel(readings, "Column flame")
    assert [limit["value"] for limit in flame["limits"]] == [500]
    assert flame["low"] == [900] * 12 + [40] * 20 + [900] * 12
    assert readings["columns"][12] == "2025-03-03T08:00:00"
    page = service.get(f"{week}/findings/{evidence['occurrence']['group']}?occurrence=2")
    assert "Running above, 500" in words(page)
    # The 20 minutes are shaded, after 12 of the 44 that are shown.
    assert f'class="shaded" style="left:{12 / 44:.2%};width:{20 / 44:.2%}"' in page.text


def test_other_gases_outputs_and_a_pressure_at_its_limit_are_charted(service, site):
    site.write("co2", 35).write("power", 1.2).write(
        "pressure", 1100, at="2025-03-01 05:00", hours=1
    )
    output = {"column": "power", "unit": "MW", "conversion": "39 %"}
    site.change({"fractions.CO2": {"column": "co2", "unit": "%", "basis": "wet"}})
    site.change({"flare.kind": "engine", "flare.output": output})
    readings = _evidence(service, _checked(service, site), "applicability.pressure")["readings"]
    assert set(_panel(readings, "CO2")["high"]) == {35}
    assert set(_panel(readings, "Output of flare")["high"]) == {1.2}
    pressure = _panel(readings, "Pressure")
    assert pressure["high"][4:7] == [101.325, 1100, 101.325]
    assert [limit["value"] for limit in pressure["limits"]] == [pytest.approx(1013, abs=0.5)]


def test_a_gap_shows_the_rows_on_each_side(service, week):
    evidence = _evidence(service, week, "monitoring.coverage")
    [rows] = evidence["files"]
    assert rows["role"] == "both_sides"
    assert rows["source"] == {"file": "log.csv", "first": 7801, "last": 7802}
    assert [rows["rows"][row][0] for row in ("7801", "7802")] == [
        "2025-03-06 09:59:00",
        "2025-03-06 13:00:00",
    ]
    before, first = evidence["intervals"]["rows"][2:4]
    assert (before["within"], before["readings"]["Flow"]) == (False, {"logged": 1000, "used": 1000})
    assert (first["within"], first["status"]) == (True, "unquantified")
    page = words(service.get(f"{week}/findings/{evidence['occurrence']['group']}"))
    assert "The rows on each side of the gap: log.csv, rows 7801 to 7802" in page


def test_a_gap_at_the_end_of_the_log_shows_its_last_row(service, site):
    _leave_out(site, 20, 24)
    [rows] = _evidence(service, _checked(service, site), "monitoring.coverage")["files"]
    assert (rows["role"], rows["source"]["first"]) == ("before", 21)


def test_the_hour_that_the_clock_repeats_is_shown_twice(service, tmp_path):
    site = Site(tmp_path, minutes=15, start=datetime(2025, 10, 26))
    site.change({"timezone": "Europe/Berlin"})
    site.times[12:12] = site.times[8:12]  # 02:00 to 02:45 comes again, with more gas
    for column, cells in site.log.items():
        cells[12:12] = [1200] * 4 if column == "flow" else cells[8:12]
    check = _checked(service, site)
    readings = _readings(service, check, "2025-10-26T01:00", "2025-10-26T04:00")
    assert _panel(readings, "Flow")["high"] == [1000] * 8 + [1200] * 4 + [1000] * 4
    assert readings["columns"][4::4][:2] == [
        "2025-10-26T02:00:00+02:00",
        "2025-10-26T02:00:00+01:00",
    ]
    page = service.get(f"{check}/readings?from=2025-10-26T01:00&to=2025-10-26T04:00").text
    widest = page.rpartition("<svg")[2]
    ticks = re.findall(r'<text x="([\d.]+)"[^>]*>(\d\d):00<', widest)
    assert [hour for _, hour in sorted(ticks, key=lambda tick: float(tick[0]))] == [
        *("01", "02", "02", "03", "04")
    ]


def test_a_flare_is_charted_against_its_specification(service):
    check = service.post("/examples/landfill-credits").headers["location"]
    reductions = service.result(check.rpartition("/")[2])["reductions"]
    summary = words(service.get(check))
    for vintage in reductions["vintages"]:
        figures = (
            vintage[f"{name}_t"] for name in ("baseline", "project", "leakage", "reductions")
        )
        assert " ".join([vintage["id"], *(f"{figure:,.3f}" for figure in figures)]) in summary
    assert summary.index("Vintage") < summary.index("Gas metered")
    # The example's own notes: the flare runs below 850 °C for five hours on 2 January.
    readings = _evidence(service, check, "flaring.temperature")["readings"]
    exhaust = readings["charts"][0]["panels"][0]
    assert [(band["low"], band["high"]) for band in exhaust["bands"]] == [
        pytest.approx((850, 1200))
    ]
    cold = [t for t, high in zip(readings["columns"], exhaust["high"], strict=True) if high < 850]
    length = datetime.fromisoformat(cold[-1]) - datetime.fromisoformat(cold[0])
    assert length == pytest.approx(timedelta(hours=5), abs=timedelta(minutes=3))


def test_a_released_check_has_numbered_findings_and_charts(tmp_path):
    with zipfile.ZipFile(Path(__file__).parents[1] / "stored/format-1/service-data.zip") as stored:
        stored.extractall(tmp_path)
    with serving.thread(tmp_path) as service:
        check = "/checks/63b7b1e6860e5692"
        assert _get(service, check, "/findings")[0]["number"] == "CAR 1"
        assert _panel(_evidence(service, check, "data.range")["readings"], "CH4")["high"][0] == 50
        for tab in ("/readings", "/calculation"):
            assert '<svg class="chart"' in service.get(check + tab).raise_for_status().text


def test_what_is_not_there_is_refused_in_words(service, week):
    [finding] = _get(service, week, "/findings", rule="devices.operating")
    for path, status, said in [
        ("/readings?stream=other", 404, "no readings of that stream"),
        ("/readings?from=soon", 400, "from: "),
        ("/findings/CAR-0/evidence", 404, "no such finding"),
        (f"/findings/{finding['id']}/evidence?occurrence=3", 404, "is number 2"),
        ("/findings?limit=5000", 400, "limit: "),
    ]:
        answer = service.get(f"/api{week}{path}")
        assert (answer.status_code, said in answer.json()["detail"]) == (status, True), path


def test_the_evidence_needs_the_token(tmp_path):
    with serving.thread(tmp_path, token="a-token-of-enough-length") as service:
        for path in ("/findings", "/findings/x/evidence", "/readings"):
            assert service.get(f"/api/checks/0{path}").status_code == 401
        for path in ("/readings", "/calculation"):
            assert service.get(f"/checks/0{path}").status_code == 401
