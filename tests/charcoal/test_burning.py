"""Equations 6 and 7, and gainful use."""

import pytest

from tests.support.site import METHANE_DENSITY, findings, outcomes

pytestmark = pytest.mark.slow

HOURLY_T = 1000 * 0.03 * METHANE_DENSITY / 1000
METERED = {"flare.method": "metered"}


@pytest.mark.parametrize(("flame", "on"), [(500.1, 1), (500, 0.75), (499.9, 0.75), (None, 0.75)])
def test_a_flare_is_on_only_above_500_degrees(works, flame, on):
    result = works.change({"flare.kind": "open"}).write("flame", flame, hours=6).check()
    assert result.charcoal.flaring_t == pytest.approx(0.5 * (on * (1 - 0.5) + (1 - on)) * 21)
    assert result.verdict == "compliant"


def test_932_fahrenheit_is_on_the_limit(works):
    works.change({"flare.readings.temperature.unit": "degF"}).write("flame", 1400)
    assert works.write("flame", 932, hours=6).check().charcoal.gas_use.hours.off == pytest.approx(6)


def test_time_off_and_time_unrecorded_are_told_apart(works):
    result = works.write("flame", 200, hours=6).write("flame", None, hours=2).check()
    (off,) = findings(result, "charcoal.flare-on")
    (blank,) = findings(result, "charcoal.continuous-record")
    assert (off.severity, off.effect_t) == ("NOTE", pytest.approx(-0.5 * 4 / 24 * 0.9 * 21))
    assert (blank.severity, blank.effect_t) == ("FAR", pytest.approx(-0.5 * 2 / 24 * 0.9 * 21))
    assert (off.sources[0].first, off.sources[0].last) == (26, 73)
    assert result.charcoal.caveats[0].startswith("The gas counts as vented for 6 hours")
    assert (result.sections[-1].caveats, result.reductions.caveats) == (result.charcoal.caveats, [])


def test_the_fractions_are_of_the_whole_period_however_short_the_log(works):
    kilns = works.change({"period.end": "2025-04-09"}).check().charcoal
    assert kilns.flaring_t == pytest.approx(0.5 * (1 / 40 * 0.1 + 39 / 40) * 21)
    assert [month.hours.unrecorded for month in kilns.gas_use.months] == pytest.approx([720, 216])
    assert sum(month.flaring_t for month in kilns.gas_use.months) == pytest.approx(kilns.flaring_t)


def test_a_metered_flare_integrates_its_methane(works):
    result = works.change(METERED).write("flame", 300, hours=6).write("ch4", 6, hours=2).check()
    on, off = 18 * HOURLY_T, (2 * 2 + 4) * HOURLY_T
    assert result.charcoal.flaring_t == pytest.approx(on * 0.1 * 21 + off * 21)
    assert result.verdict == "compliant"


def test_an_actual_flow_is_normalised_by_the_gas_and_not_by_the_flame(works):
    readings = {
        "flow.unit": "m3/h",
        "gas_temperature": {"column": "gas", "unit": "K"},
        "pressure": {"column": "p", "unit": "kPa"},
    }
    works.change(METERED | {f"flare.readings.{key}": value for key, value in readings.items()})
    kilns = works.write("gas", 273.15 * 1.25).write("p", 101.325 * 0.9).check().charcoal
    assert kilns.flaring_t == pytest.approx(24 * HOURLY_T * 0.9 / 1.25 * 0.1 * 21)


@pytest.mark.parametrize(("column", "value"), [("flow", None), ("ch4", None), ("flow", -5)])
def test_a_gap_in_the_metering_fails_and_takes_the_highest_rate(works, column, value):
    result = works.change(METERED).write("ch4", 6, hours=3).write(column, value, hours=2).check()
    assert outcomes(result)["charcoal.flare-metering"] == "fail"
    assert result.charcoal.flaring_t == pytest.approx((3 * 2 + 21) * HOURLY_T * 0.1 * 21)
    assert result.charcoal.gas_use.unmetered_hours == pytest.approx(2)


def test_flow_and_methane_never_read_together_give_no_figure(works):
    works.change(METERED).write("flow", None, hours=12)
    works.log["ch4"][144:] = [None] * 144
    kilns = works.check().charcoal
    assert (kilns.flaring_t, kilns.reductions_t) == (None, None)


@pytest.mark.parametrize(
    ("changes", "rule", "outcome"),
    [
        ({"flare.readings.interval": "4 min"}, "flare-interval", "pass"),
        ({"flare.readings.interval": "300 s"}, "flare-interval", "pass"),
        ({"flare.readings.interval": "6 min"}, "flare-interval", "fail"),
        (METERED | {"flare.flow_basis": "dry"}, "flare-basis", "fail"),
        (METERED | {"flare.measured_together": False}, "flare-basis", "fail"),
        (METERED | {"flare.flow_basis": None}, "flare-basis", "unknown"),
    ],
)
def test_the_flares_monitoring(works, changes, rule, outcome):
    assert outcomes(works.change(changes).check())[f"charcoal.{rule}"] == outcome


@pytest.mark.parametrize(
    ("share", "outcome"), [(0, "fail"), (0.5, "pass"), (2, "pass"), (2.01, "fail")]
)
def test_a_meter_that_disagrees_with_the_kilns_factor_is_questioned(works, share, outcome):
    works.change(METERED).write("flow", 1000 * share * 0.9 * 0.5 / (24 * HOURLY_T))
    assert outcomes(works.check())["charcoal.metered-share"] == outcome


def test_a_coarse_log_does_not_pass_by_declaring_a_fine_interval(works):
    works.log["flame"] = [800, None, None] * 96
    assert outcomes(works.check())["charcoal.flare-interval"] == "fail"


@pytest.mark.parametrize("key", ["flare", "flare.readings"])
def test_a_flare_with_no_log_vents_everything(works, key):
    result = works.change({key: None}).check()
    assert result.charcoal.flaring_t == pytest.approx(0.5 * 21)
    assert (result.verdict, outcomes(result)["charcoal.flare-log"]) == ("incomplete", "unknown")


@pytest.mark.parametrize(("status", "vented"), [(1, 0), (0, 0.25), (None, 0.25)])
def test_gainful_use_vents_only_in_its_downtime(works, status, vented):
    result = works.use_gainfully().write("running", status, hours=6).check()
    assert result.charcoal.flaring_t == pytest.approx(0.5 * vented * 21)
    assert (result.verdict, outcomes(result)["charcoal.gainful-use"]) == ("compliant", "pass")


def test_gainful_use_with_no_log_is_unknown_and_says_what_it_assumed(works):
    result = works.use_gainfully().change({"gainful_use": None}).check()
    assert (result.charcoal.flaring_t, outcomes(result)["charcoal.gainful-use"]) == (0, "unknown")
    assert "no log" in result.charcoal.caveats[0]


def test_a_day_on_which_the_clocks_change_has_23_hours(works):
    works.times = [time.replace(day=30) for time in works.times]
    del works.times[12:24]
    works.log = {column: cells[:276] for column, cells in works.log.items()}
    period = {"start": "2025-03-30", "end": "2025-03-30"}
    works.change({"period": period, "timezone": "Europe/Lisbon"}).write("flame", 20, hours=2)
    hours = works.check().charcoal.gas_use.hours
    assert (hours.on, hours.off, hours.unrecorded) == pytest.approx((21, 2, 0))


def test_the_worked_equation_6_burns_what_was_metered_while_the_flare_was_on(works):
    result = works.change(METERED).write("flame", 300, hours=6).check()
    figures = {figure.id: figure for figure in result.reductions.vintages[0].figures}
    on, off = 18 * HOURLY_T, 6 * HOURLY_T
    assert (figures["metered_on"].value, figures["metered_off"].value) == pytest.approx((on, off))
    worked, unit = figures["flaring"].worked, figures["metered_on"].unit
    assert unit.replace(" ", "") == "tCH4"
    assert worked.startswith(f"({on:.7g} {unit} × (1 − 90 %) + ")
    assert f"+ {off:.7g} {unit}) × 21" in worked


@pytest.mark.parametrize(("column", "value"), [("flow", 0), ("flow", 10), ("ch4", 0)])
def test_a_meter_at_rest_while_the_flare_is_off_does_not_pass(works, column, value):
    works.change(METERED).write("flame", 20, hours=10.75).write(column, value, hours=10.75)
    result = works.check()
    assert (result.verdict, outcomes(result)["charcoal.meter-idle"]) == ("incomplete", "fail")


def test_a_shutdown_stays_quiet_if_the_meter_saw_all_that_the_kilns_made(works):
    works.change(METERED).write("flow", 1000 * 0.9 * 0.5 / (19 * HOURLY_T))
    works.write("flame", 20, hours=5).write("flow", 0, hours=5)
    assert works.check().verdict == "compliant"


def test_a_broken_or_stuck_thermocouple_does_not_show_a_flame(works):
    result = works.write("flame", 812, hours=16).write("flame", 3276.7, hours=6).check()
    assert result.charcoal.gas_use.hours.on == pytest.approx(18)
    (stuck,) = findings(result, "charcoal.flame-frozen")
    assert (stuck.severity, stuck.count) == ("CL", 10 * 12)


def test_a_flame_that_is_flagged_out_of_range_or_excluded_counts_as_off(works):
    span = {"from": "2025-03-01 03:00", "to": "2025-03-01 06:00", "reason": "Probe changed"}
    flame = {"column": "flame", "unit": "degC", "instrument": "TT", "exclude": [span]}
    works.project["instruments"] = [
        {"id": "TT", "kind": "thermometer", "range": {"max": "1200 degC"}}
    ]
    works.write("flame", 1300, hours=3).write("Quality", "Good").write("Quality", "Bad", hours=1)
    works.log["flame"][:12] = [800] * 12
    result = works.change({"flare.readings.temperature": flame}).check()
    assert result.charcoal.gas_use.hours.unrecorded == pytest.approx(6)
    assert result.sections[-1].blocks[-1].rows[0][-1] == "Probe changed"


@pytest.mark.parametrize(
    "changes", [{"interval": "1 day"}, {"operating": {"column": "running", "hold": "7 days"}}]
)
def test_one_status_row_does_not_show_a_whole_period(works, changes):
    works.times, works.log = works.times[:1], {"running": [1]}
    works.use_gainfully().change({f"gainful_use.readings.{k}": v for k, v in changes.items()})
    result = works.check()
    assert (result.verdict, outcomes(result)["charcoal.status-interval"]) == ("incomplete", "fail")


def test_gas_that_is_flared_and_used_is_shared_by_time(works):
    # Nothing burns for 2 h, the flare alone for 4 h, both for 3 h, and the dryer alone for 15 h.
    works.flare_and_use().write("flame", 20).write("flame", 800, hours=9)
    result = works.write("flame", 20, hours=2).write("running", 0, hours=6).check()
    assert result.charcoal.flaring_t == pytest.approx(0.5 * (2 / 24 + 7 / 24 * 0.1) * 21)
    assert result.charcoal.gas_use.months[0].flaring_t == pytest.approx(result.charcoal.flaring_t)
    assert [finding.count for finding in result.findings] == [2 * 12, 2 * 12]
    assert sum(f.effect_t or 0 for f in result.findings) == pytest.approx(-0.5 * 2 / 24 * 0.9 * 21)
    assert result.verdict == "compliant"


@pytest.mark.parametrize("flow", [1000, 400])
def test_gas_that_misses_a_standby_flares_meter_is_vented(works, flow):
    works.flare_and_use().change(METERED).write("flame", 20).write("flow", 0)
    works.write("running", 0, hours=6).write("flame", 800, hours=6).write("flow", flow, hours=6)
    metered, captured = 6 * HOURLY_T * flow / 1000, 0.9 * 0.5 * 6 / 24
    kilns = works.check().charcoal
    assert kilns.flaring_t == pytest.approx((metered * 0.1 + max(captured - metered, 0)) * 21)
    assert kilns.gas_use.months[0].flaring_t == pytest.approx(kilns.flaring_t)


def test_equipment_with_no_log_earns_nothing_beside_a_flare(works):
    works.flare_and_use().change({"gainful_use": None}).write("flame", 20, hours=6)
    assert works.check().charcoal.flaring_t == pytest.approx(0.5 * (0.75 * 0.1 + 0.25) * 21)
