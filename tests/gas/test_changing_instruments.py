"""A reading whose instrument, column or unit changes during the period."""

from datetime import date, datetime, timedelta
from math import hypot

import pytest

from checker import InputError
from tests.support.site import HOURLY_T, METHANE_DENSITY, Site, findings, outcomes

pytestmark = pytest.mark.slow

SWAP = "2025-03-01 12:00"
NORMAL_PER_ACTUAL = 273.15 / 303.15  # the site's gas is at 30 °C and 101.325 kPa


def replace_meter(site, unit="Nm3/h", value=1000, **spare):
    """From noon the flow comes from the meter FT2, in a column of its own."""
    first = site.stream["readings"]["flow"]
    second = {"from": SWAP, "column": "flow2", "unit": unit, "instrument": "FT2"}
    site.project["instruments"].append(site.project["instruments"][0] | {"id": "FT2"} | spare)
    site.change({"readings.flow": [first, second]})
    return site.write("flow2", value, at=SWAP).write("flow", None, at=SWAP)


def test_the_spares_certificate_does_not_cover_the_lapsed_meter(site):
    lapsed = [{"date": "2023-01-01", "accredited_lab": True}]
    result = replace_meter(site).change({"FT.calibrations": lapsed}).check()
    (stream,) = result.streams
    assert stream.mass_t == pytest.approx((12 * 0.98 + 12) * HOURLY_T)
    (finding,) = findings(result, "calibration.frequency")
    assert (finding.subject, finding.start.hour, finding.end.hour) == ("FT (flow)", 0, 12)
    assert finding.effect_t == pytest.approx(-12 * 0.02 * HOURLY_T)
    spans = {
        record.instrument: [(s.start.hour, s.end.hour, s.covered) for s in record.stretches]
        for record in stream.instruments
    }
    assert (spans["FT"], spans["FT2"]) == ([(0, 12, False)], [(12, 0, True)])


def test_each_meter_is_corrected_by_its_own_error(site):
    lapsed = [{"date": "2023-01-01"}]
    replace_meter(site, max_error="50 Nm3/h", calibrations=lapsed)
    (stream,) = site.change({"FT.calibrations": lapsed}).check().streams
    steps = [step.tonnes for step in stream.bridge if step.id == "calibration"]
    assert steps == pytest.approx([-12 * 0.02 * HOURLY_T, -12 * 0.05 * HOURLY_T])
    assert stream.mass_t == pytest.approx(12 * (0.98 + 0.95) * HOURLY_T)


def test_a_meter_that_left_before_the_period_is_not_judged(site):
    replace_meter(site).write("flow2", 1000).change(
        {"FT.calibrations": None, "FT.uncertainty": None}
    )
    result = site.change({"flow.1.from": "2025-02-01"}).check()
    assert result.findings == []
    assert "FT" not in [record.instrument for record in result.streams[0].instruments]
    assert result.streams[0].uncertainty_t is not None


def test_two_meters_err_independently_each_for_its_own_time(site):
    (stream,) = replace_meter(site, uncertainty="3 %").check().streams
    # The meters have 1 % and 3 % for 12 hours each, and the analyser 1.5 % for all 24.
    assert stream.uncertainty_t == pytest.approx(hypot(0.12, 0.36, 0.36) * HOURLY_T, rel=1e-4)


@pytest.mark.parametrize(("option", "basis"), [("C", "wet"), ("A", "dry")])
def test_only_the_actual_flow_is_normalised(site, option, basis):
    site.change({"stream.option": option, "fractions.CH4.basis": basis})
    (stream,) = replace_meter(site, "m3/min", 20).check().streams
    assert stream.mass_t == pytest.approx(12 * (1 + 1.2 * NORMAL_PER_ACTUAL) * HOURLY_T)
    flows = [
        (s.heading, s.unit, s.scale, s.start.hour) for s in stream.sources if s.reading == "flow"
    ]
    assert flows == [("flow", "Nm3/h", 1, 0), ("flow2", "m3/min", pytest.approx(60), 12)]


def test_an_interval_in_which_the_meter_changes_never_mixes_the_two(tmp_path):
    # At 3 bar both meters show 1000 Nm3/h. The log is finer than the interval, in one column.
    site, change = Site(tmp_path, minutes=10), "2025-03-01 12:20"
    first = site.stream["readings"]["flow"]
    site.change({"readings.flow": [first | {"unit": "m3/h"}, first | {"from": change}]})
    site.write("pressure", 3 * 101.325).write("flow", 1000 / 3 / NORMAL_PER_ACTUAL)
    site.write("flow", 1000, at=change).change({"readings.interval": "1 h"})
    assert site.check().streams[0].mass_t == pytest.approx(24 * HOURLY_T)


def test_a_volume_for_each_row_is_corrected_by_an_error_in_that_unit(tmp_path):
    site = Site(tmp_path, minutes=15).write("flow", 250).change({"flow.unit": "Nm3/15min"})
    site.change({"FT.max_error": "5 Nm3/15min", "FT.calibrations.0.date": "2020-01-01"})
    assert site.check().streams[0].mass_t == pytest.approx(24 * HOURLY_T * 245 / 250)


@pytest.mark.parametrize("third", [SWAP, "2025-03-01 06:00"])
def test_entries_that_are_out_of_order_are_refused_by_their_line(site, third):
    flows = replace_meter(site).stream["readings"]["flow"]
    flows.append(flows[0] | {"from": third, "column": "flow3"})
    lines = site.save().read_text(encoding="utf-8").splitlines()
    line = max(number for number, text in enumerate(lines, 1) if "from:" in text)
    with pytest.raises(InputError, match=rf"line {line}: .*not later than the entry above"):
        site.check()


def test_a_missing_flow_is_filled_only_from_flows_of_its_own_kind(site):
    replace_meter(site, "m3/h", 1300).write("flow", None, at="2025-03-01 09:00", hours=2)
    (gap,) = site.check().streams[0].gaps
    assert (gap.before, gap.after, gap.value, gap.unit) == (4, 1, 1000, "Nm3/h")


@pytest.mark.parametrize(("unit", "filled_hours"), [("Nm3/h", 2), ("m3/h", 0)])
def test_a_gap_across_the_change_is_filled_only_if_both_meters_read_alike(site, unit, filled_hours):
    replace_meter(site, unit).write("flow", None, at="2025-03-01 11:00")
    (gap,) = site.write("flow2", None, at=SWAP, hours=1).check().streams[0].gaps
    assert (gap.hours, gap.filled_hours) == (2, filled_hours)


def test_a_missing_fraction_near_the_change_is_held_against_normal_flows(site):
    # At 3 bar, a third of the normal volume is the same flow of gas.
    replace_meter(site, "m3/h", 1000 / 3 / NORMAL_PER_ACTUAL).write("pressure", 3 * 101.325)
    (gap,) = site.write("ch4", None, at=SWAP, hours=2).check().streams[0].gaps
    assert (gap.filled_hours, gap.deviation) == (2, pytest.approx(0, abs=1e-9))


@pytest.mark.parametrize(
    ("unit", "value", "second_half", "mistake"),
    [
        ("m3/h", 1000, 1.0, "not-normalised"),
        ("Nm3/min", 20, 0.02, "unit-change-ignored"),
    ],
)
def test_a_claim_that_overlooks_the_change_is_explained(site, unit, value, second_half, mistake):
    claimed = {"mass": f"{12 * (1 + second_half) * HOURLY_T} t"}
    replace_meter(site, unit, value).change({"stream.claimed": claimed})
    assert site.check().streams[0].claim.explained_by == [mistake]


def test_an_error_in_milligrams_moves_a_concentration_in_milligrams(site):
    site.change({"fractions.CH4.unit": "mg/Nm3", "stream.purpose": "leakage"}).write("ch4", 800)
    site.change({"AT.max_error": "40 mg/Nm3", "AT.calibrations.0.date": "2023-01-01"})
    (stream,) = site.check().streams
    assert (stream.purpose, stream.mass_t) == ("leakage", pytest.approx(24 * 1000 * 840e-9))
    fraction = stream.intervals.collect()["logged_fraction"][0]
    assert fraction == pytest.approx(800e-6 / METHANE_DENSITY)


def test_a_calibration_dated_after_today_closes_nothing(site):
    next_month = date.today() + timedelta(days=30)
    site.change({"FT.calibrations": [{"date": "2023-01-01"}, {"date": next_month, "error": "9 %"}]})
    result = site.check()
    assert outcomes(result)["calibration.closed"] == "fail"
    assert result.streams[0].mass_t == pytest.approx(24 * 0.98 * HOURLY_T)


def test_a_calibration_in_the_far_future_is_refused(site):
    site.change({"FT.calibrations": [{"date": "2022-01-01"}, {"date": "2152-03-02"}]})
    with pytest.raises(InputError, match=r"project.yaml, line \d+: .*2152-03-02"):
        site.check()


def test_a_sampled_week_starts_with_the_period(site):
    samples = [{"time": "2025-03-01 14:00", "value": "50 %", "stabilised": "5 min"}]
    site.change({"period.start": SWAP, "readings.fractions": None})
    site.change({"stream.sampling": {"basis": "wet", "samples": samples}})
    (week,) = site.check().streams[0].weeks
    assert (week.start, week.mass_t) == (datetime(2025, 3, 1, 12), pytest.approx(12 * HOURLY_T))
