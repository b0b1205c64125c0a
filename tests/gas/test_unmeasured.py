"""Intervals that were not simply measured: excluded, held, spread over a step, or averaged."""

import pytest

from tests.support.site import HOURLY_T, Site, findings, outcomes


def exclude(*spans):
    return [
        {"from": f"2025-03-01 {start}:00", "to": f"2025-03-01 {end}:00", "reason": "Span gas"}
        for start, end in spans
    ]


def test_each_excluded_span_has_its_own_effect_and_a_flattering_one_is_questioned(site):
    site.write("ch4", 60, at="2025-03-01 05:00", hours=2).write(
        "ch4", 5, at="2025-03-01 16:00", hours=1
    )
    result = site.change({"fractions.CH4.exclude": exclude(("05", "07"), ("16", "17"))}).check()
    (stream,) = result.streams
    assert (stream.mass_t, stream.hours.substituted) == (pytest.approx(24 * HOURLY_T), 3)
    effects = [-2 * 0.2 * HOURLY_T, 0.9 * HOURLY_T]
    assert [span.effect_t for span in stream.excluded] == pytest.approx(effects)
    assert [span.credit_effect_t for span in stream.excluded] == pytest.approx(effects)
    assert [(f.severity, f.start.hour) for f in result.findings] == [("CL", 16)]
    reason = stream.intervals.collect()["reason"][5]
    assert reason == "readings excluded by the project, CH4 reading substituted"


def test_whole_rows_excluded_from_project_emissions_are_one_span_that_flatters(site):
    site.change({"readings.exclude": exclude(("05", "07")), "stream.purpose": "project"})
    result = site.check()
    (span,) = result.streams[0].excluded
    assert span.effect_t == pytest.approx(-2 * HOURLY_T)
    assert outcomes(result)["data.exclusions"] == "fail"


def test_a_claim_that_keeps_the_excluded_readings_is_explained(site):
    site.write("ch4", 70, at="2025-03-01 05:00", hours=2)
    site.change({"fractions.CH4.exclude": exclude(("05", "07"))})
    site.change({"stream.claimed": {"mass": f"{24.8 * HOURLY_T} t"}})
    assert site.check().streams[0].claim.explained_by == ["exclusion-ignored"]


def counted(site):
    """The flow comes from a counter, which has no readings from 06:00 to 09:00."""
    site.change({"flow.unit": "Nm3", "flow.totaliser": True})
    site.write("flow", [1000 * hour for hour in range(len(site.times))])
    return site.write("flow", None, at="2025-03-01 06:00", hours=4)


@pytest.mark.parametrize(("flame", "creditable_hours"), [(1, 24), (0, 19)])
def test_a_counters_long_step_earns_credit_only_with_a_flame_throughout(
    tmp_path, flame, creditable_hours
):
    site = counted(Site(tmp_path, margin=1)).write("flame", flame, at="2025-03-01 07:00", hours=1)
    (stream,) = site.check().streams
    assert (stream.mass_t, stream.hours.substituted) == (pytest.approx(24 * HOURLY_T), 5)
    assert stream.creditable_t == pytest.approx(creditable_hours * HOURLY_T)
    assert sum(step.tonnes for step in stream.bridge if step.id in ("downtime", "outages")) == (
        pytest.approx((creditable_hours - 24) * HOURLY_T)
    )


def test_flows_spread_over_a_long_step_do_not_fill_a_gap(tmp_path):
    site = counted(Site(tmp_path, margin=1))
    reset = [1000 * hour for hour in range(len(site.times))]
    (gap,) = site.write("flow", reset, at="2025-03-01 12:00").check().streams[0].gaps
    # Of the four hours before the reset's own, only that from 10:00 was measured.
    assert (gap.start.hour, gap.before, gap.after) == (11, 1, 4)


@pytest.mark.parametrize(("hold", "outcome"), [("1 h", "pass"), ("2 h", "fail")])
def test_a_reading_may_be_held_for_no_longer_than_the_interval_limit(tmp_path, hold, outcome):
    site = Site(tmp_path, minutes=30).write("ch4", [50, None])
    result = site.change({"fractions.CH4.hold": hold}).check()
    assert outcomes(result)["monitoring.interval"] == outcome
    (stream,) = result.streams
    assert (stream.mass_t, stream.hours.measured) == (pytest.approx(24 * HOURLY_T), 24)
    assert stream.intervals.collect()["reason"][:2].to_list() == [None, "earlier CH4 reading held"]


@pytest.mark.parametrize(("purpose", "outcome"), [("baseline", "fail"), ("project", "pass")])
def test_averaging_is_questioned_only_where_it_flatters(tmp_path, purpose, outcome):
    # The means of each hour give 1000 Nm3/h at 50 %. Its halves give a tenth less methane.
    site = Site(tmp_path, minutes=30).write("flow", [1500, 500]).write("ch4", [40, 60])
    result = site.change({"readings.interval": "1 h", "stream.purpose": purpose}).check()
    assert result.streams[0].mass_t == pytest.approx(24 * HOURLY_T)
    assert outcomes(result)["monitoring.averaging"] == outcome
    for finding in findings(result, "monitoring.averaging"):
        assert f"row by row it gives {0.9 * 24 * HOURLY_T:.3g} t CH4" in finding.message


def test_no_flow_is_no_methane_whatever_else_is_missing(site):
    site.change({"flow.unit": "m3/h", "stream.option": "B", "fractions.CH4.basis": "dry"})
    for column, value in {"flow": 0, "ch4": None, "temperature": None, "flame": 0}.items():
        site.write(column, value, at="2025-03-01 08:00", hours=8)
    result = site.check()
    assert (result.findings, result.streams[0].hours.measured) == ([], 24)


def test_the_log_is_read_far_enough_for_a_packs_longest_window(tmp_path):
    site = Site(tmp_path, margin=14).write("flow", None, at="2025-03-01 00:00", hours=12)
    site.use_pack(parameters={"substitution_medium_window": {"value": "300 h", "source": "ours"}})
    (gap,) = site.check().streams[0].gaps
    assert (gap.before, gap.after) == (300, 300)
