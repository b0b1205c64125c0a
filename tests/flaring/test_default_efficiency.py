"""The conditions of each minute, the default efficiencies, and equation 15."""

from datetime import datetime

import pytest
import yaml

from checker import InputError, Result
from checker.standards import open_standard
from tests.flaring.flare_site import (
    FLARING,
    MINUTE_T,
    at,
    change_flare,
    efficiencies,
    flare_site,
    raised,
    write_minutes,
)
from tests.support.manual import blocks
from tests.support.site import HOURLY_T, findings, outcomes

OVERDUE = [{"date": "2022-01-01"}, {"date": "2025-03-05", "error": "6 K"}]


@pytest.mark.parametrize(("kind", "share"), [("open", 0.5), ("enclosed", 0.9), ("low height", 0.8)])
def test_each_type_has_its_efficiency_while_there_is_a_flame(site, kind, share):
    write_minutes(write_minutes(site, "flame", 0, 10, 15), "flame", None, 50, 5)
    result = change_flare(site, type=kind).check()
    (stream,) = result.streams
    assert stream.destroyed_t == pytest.approx(100 * MINUTE_T * share)
    assert stream.flare_emissions_t == pytest.approx((120 - 100 * share) * MINUTE_T * 28)
    assert (result.verdict, raised(result)) == ("compliant", {"flame": "NOTE"})
    assert len(result.numbered_findings) == 1  # the mass flow tool's note has the same cause


@pytest.mark.parametrize(
    ("column", "values", "rule"),
    [
        ("exhaust", [850, 1200, 849.9, 1200.1, None], "temperature"),
        ("flow", [350, 1500, 349.9, 1500.1, None], "flow"),
    ],
)
def test_a_minute_on_a_limit_counts_and_one_past_it_or_unrecorded_does_not(
    site, column, values, rule
):
    result = write_minutes(site, column, values, 60, 5).check()
    assert efficiencies(result)[60:66] == pytest.approx([0.9, 0.9, 0, 0, 0, 0.9])
    assert raised(result) == {rule: "FAR"}


def test_an_actual_flow_is_normalised_before_it_is_compared(site):
    # 1600 m3/h at 30 degC are 1442 Nm3/h, and 1700 m3/h are 1532 Nm3/h.
    write_minutes(site.change({"flow.unit": "m3/h"}), "flow", [1600, 1700], 0, 2)
    assert efficiencies(site.check())[:2] == pytest.approx([0.9, 0])


def test_an_overdue_thermometer_must_be_inside_both_limits_by_its_error(site):
    write_minutes(site, "exhaust", [855.9, 856, 1194, 1194.1], 0, 4)
    result = site.change({"TE.calibrations": OVERDUE}).check()
    assert efficiencies(result)[:4] == pytest.approx([0, 0.9, 0.9, 0])
    assert outcomes(result)["calibration.frequency"] == "fail"
    assert "overdue thermometer" in findings(result, "flaring.temperature")[0].headline


def test_a_replaced_thermometer_is_judged_only_while_it_serves(site):
    site.project["instruments"].append(site.project["instruments"][1] | {"id": "TE2"})
    first = {"column": "exhaust", "unit": "degC", "instrument": "TE"}
    second = {"from": at(60), "column": "spare", "unit": "K", "instrument": "TE2"}
    site.write("exhaust", 852).write("spare", 852 + 273.15).change({"TE.calibrations": OVERDUE})
    result = change_flare(site, temperature=[first, second]).check()
    assert efficiencies(result) == pytest.approx([0] * 60 + [0.9] * 60)


@pytest.mark.parametrize(
    ("key", "rule"), [("temperature", "thermometer"), ("specification.flow", "specification")]
)
def test_an_enclosed_flare_without_its_evidence_destroys_nothing(site, key, rule):
    result = site.change({f"{FLARING}.{key}": None}).check()
    assert (result.streams[0].destroyed_t, raised(result)) == (0, {rule: "CL"})


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"readings.interval": "2 min"}, {"interval": "CAR"}),
        ({"stream.source": "natural_gas_exhaust"}, {"gas": "CAR"}),
        (
            {"fractions.CO2": {"column": "co2", "unit": "%", "basis": "dry"}},
            {"methane-leads": "CL"},
        ),
        ({f"{FLARING}.specification.temperature.min": "850 degF"}, {"specified-temperature": "CL"}),
    ],
)
def test_the_conditions_on_the_flare_as_a_whole(site, changes, expected):
    site.write("ch4", 40).write("co2", 45)
    assert raised(site.change(changes).check()) == expected


def test_each_year_takes_its_own_gwp(tmp_path):
    site = flare_site(tmp_path, days=2, minutes=60, start=datetime(2025, 12, 31))
    result = site.change({"methodology.gwp": {"CH4": {2013: 25, 2026: 28}}}).check()
    assert result.streams[0].flare_emissions_t == pytest.approx(24 * HOURLY_T * 0.1 * (25 + 28))


def test_a_shared_meter_takes_the_lowest_efficiency_and_has_no_equation_15(site):
    engine = {"id": "engine", "kind": "engine", "efficiency": "100 %"}
    site.stream["devices"].append(engine | {"operating": {"column": "flame"}})
    (stream,) = write_minutes(site, "exhaust", 700, 0, 20).check().streams
    assert stream.destroyed_t == pytest.approx(100 * MINUTE_T * 0.9)
    assert stream.flare_emissions_t is None


def test_the_report_puts_each_minute_under_the_first_condition_that_it_fails(site):
    write_minutes(site, "flame", 0, 0, 5)
    write_minutes(site, "exhaust", 300, 0, 12)
    result = write_minutes(site, "flow", 200, 10, 6).check()
    (section,) = Result.from_json(result.to_json()).sections
    table = next(block for block in section.blocks if block.kind == "table")
    assert [row[1] for row in table.rows] == [5, 7, 4, 104, 120]
    released = [5, 5 + 2 * 0.2, 4 * 0.2, 104 * 0.1]
    assert [row[4] for row in table.rows[:4]] == pytest.approx([MINUTE_T * n for n in released])
    chart = next(block for block in section.blocks if block.kind == "time_chart")
    assert (chart.panels[0].bands[0].low, chart.panels[0].bands[0].high) == pytest.approx(
        (850, 1200)
    )
    (finding,) = findings(result, "flaring.flow")
    assert finding.effect_t == pytest.approx(-4 * 0.2 * MINUTE_T * 0.9)
    assert (finding.sources[0].first, finding.sources[0].last) == (14, 17)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"flare.efficiency": "90 %"}, "Keep one"),
        ({"flare.flaring": None}, "efficiency: this is required"),
        (
            {f"{FLARING}.type": "open", f"{FLARING}.efficiency": "tested"},
            "always takes the default",
        ),
        ({f"{FLARING}.efficiency": "continuous", f"{FLARING}.exhaust": None}, "needs 'exhaust'"),
        ({f"{FLARING}.specification.flow.max": "300 Nm3/h"}, "not above the minimum"),
    ],
)
def test_a_flare_that_contradicts_itself_is_refused_by_its_line(site, changes, cause):
    with pytest.raises(InputError, match=rf"project.yaml, line \d+: .*{cause}"):
        site.change(changes).check()


def test_the_clauses_name_every_rule_and_every_matter_left_to_the_verifier():
    pack = open_standard("cdm-tool06-v04").text
    assert {name for clause in pack.clauses for name in clause.by} == {*pack.rules, *pack.verifier}


@pytest.mark.parametrize(("option", "share"), [(0, 0.9), (2, 0.9909)])
def test_the_manuals_examples_are_compliant(site, option, share):
    examples = [yaml.safe_load(block) for block in blocks("docs/flaring.md", "yaml")]
    site.stream.update(examples[0])
    if option:
        change_flare(site, **examples[option], maintenance=[{"date": "2025-01-01"}])
        site.change({f"{FLARING}.specification.maintenance_interval": "1 year"})
    result = site.check()
    assert efficiencies(result)[0] == pytest.approx(share, abs=1e-4)
    assert result.verdict == "compliant"


@pytest.mark.parametrize(("hours", "expected"), [(3.9, {}), (4, {"temperature-frozen": "CL"})])
def test_a_temperature_that_stays_the_same_for_hours_is_questioned(tmp_path, hours, expected):
    site = flare_site(tmp_path, days=1).write("exhaust", 851, at="2025-03-01 06:00", hours=hours)
    assert raised(site.check()) == expected


@pytest.mark.parametrize(("minutes", "severity"), [(30, None), (31, "CL")])
def test_a_flame_in_a_cold_flare_is_questioned_once_it_should_be_warm(site, minutes, severity):
    result = write_minutes(site, "exhaust", [140, 141], 10, minutes).check()
    assert raised(result).get("cold-flame") == severity
