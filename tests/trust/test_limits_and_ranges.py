"""A reading that cannot be right is missing."""

import pandera.polars as pa
import pytest
from pandera.config import config_context

from tests.readers.logs import METHANE_DENSITY, TIMES, table

METER = {"column": "flow", "unit": "Nm3/h", "instrument": "FT"}
CH4 = {"column": "x", "unit": "%", "basis": "dry", "instrument": "AT"}
GAUGE = {"column": "x", "unit": "mbar", "gauge": True, "ambient": "1000 mbar", "instrument": "PT"}


def beside(*cells):
    return table(TIMES, [1] * 4, cells, headings="time,flow,x")


def causes(log):
    return log.faults.sort("row").select("row", "cause").rows()


def test_it_is_panderas_validation_that_finds_what_cannot_be_right(logs, monkeypatch):
    content = beside(50, 250, 51, 52)
    assert logs.read(content, fractions={"CH4": CH4}).frame["fraction"][1] is None
    monkeypatch.setattr(pa.DataFrameSchema, "validate", lambda self, frame, **options: frame)
    assert logs.read(content, fractions={"CH4": CH4}).frame["fraction"][1] == 2.5


def test_panderas_own_switch_does_not_turn_the_checks_off(logs):
    with config_context(validation_enabled=False):
        log = logs.read(beside(50, 250, 51, 52), fractions={"CH4": CH4})
    assert causes(log) == [(3, "over 100 %")]


@pytest.mark.parametrize(("source", "kept"), [("landfill_gas", 2), ("biogas", 2), ("other", 4)])
def test_landfill_gas_and_biogas_have_temperatures_that_they_cannot_pass(logs, source, kept):
    probe = {"column": "x", "unit": "degC"}
    log = logs.read(beside(-50, -127, 200, 200.1), temperature=probe, source=source)
    assert log.frame["temperature"].count() == kept
    assert causes(log) == [(3, "too cold"), (5, "too hot")][: 4 - kept]


def test_a_reading_outside_its_instruments_range_is_missing_and_one_on_its_limit_is_not(logs):
    ranges = {"FT": {"min": "1 Nm3/min", "max": "25 Nm3/min"}}
    log = logs.read(table(TIMES, [60, 59, 1500, 1501]), flow=METER, ranges=ranges)
    assert log.frame["flow"].to_list() == [60, None, 1500, None]
    faults = log.faults.select("row", "cause", "value", "limit", "impossible").rows()
    assert faults == [(3, "below range", 59, 60, True), (5, "above range", 1501, 1500, True)]


def test_a_meter_at_rest_is_not_a_gap_whatever_its_range(logs):
    content = table(TIMES, [800, 0, -2, -200])
    log = logs.read(content, flow=METER, ranges={"FT": {"min": "50 Nm3/h"}})
    assert log.frame["flow"].to_list() == [800, 0, 0, None]
    assert causes(log) == [(4, "negative flow"), (5, "below range")]


def test_a_range_in_standard_volume_is_at_the_meters_own_conditions(logs):
    meter = METER | {"unit": "Sm3/h", "reference": {"temperature": "20 degC"}}
    content, ranges = table(TIMES, [1000, 1001, 1, 1]), {"FT": {"max": "1000 Sm3/h"}}
    found = logs.flows(content, flow=meter, ranges=ranges)
    assert found[:2] == [pytest.approx(1000 * 273.15 / 293.15), None]


@pytest.mark.parametrize("most", ["100 mbar", "0.1 barg", "1.1 bara"])
@pytest.mark.parametrize("ambient", ["1000 mbar", {"column": "air", "unit": "mbar"}])
def test_a_gauges_range_is_a_gauge_pressure_unless_it_says_otherwise(logs, most, ambient):
    content = table(TIMES, [1] * 4, [40, 100, 101, 40], [1000] * 4, headings="time,flow,x,air")
    log = logs.read(content, pressure=GAUGE | {"ambient": ambient}, ranges={"PT": {"max": most}})
    assert log.frame["pressure"].to_list() == [104_000, 110_000, None, 104_000]
    assert log.faults["value"].to_list() == [110_100]


def test_an_analysers_range_is_for_the_streams_own_gas(logs):
    content = table(TIMES, [1] * 4, [50, 20, 50, 50], [1] * 4, headings="time,flow,x,o2")
    fractions = {"O2": CH4 | {"column": "o2"}, "CH4": CH4}
    frame = logs.read(content, fractions=fractions, ranges={"AT": {"min": "30 %"}}).frame
    assert (frame["fraction"].count(), frame["fraction_O2"].count()) == (3, 4)


def test_a_range_of_something_else_is_refused(logs):
    refusal = logs.refusal(beside(1, 1, 1, 1), flow=METER, ranges={"FT": {"max": "1500 m3/h"}})
    assert "FT gives 'flow' in Nm3/h, so '1500 m3/h' cannot be a limit" in refusal


def test_a_fraction_a_hair_below_zero_is_zero(logs):
    log = logs.read(beside(50, 50, -0.49, -0.51), fractions={"CH4": CH4})  # 1 % of 50 is 0.5
    assert log.frame["fraction"].to_list() == [0.5, 0.5, 0, None]
    assert causes(log) == [(5, "below zero")]


def test_a_concentration_by_mass_becomes_a_share_by_volume(logs):
    fractions = {"CH4": CH4 | {"unit": "mg/Nm3"}}
    ranges = {"AT": {"max": "1 g/Nm3"}}
    log = logs.read(beside(700, 350, 0, 1100), fractions=fractions, ranges=ranges)
    expected = [700e-6 / METHANE_DENSITY, 350e-6 / METHANE_DENSITY, 0, None]
    assert log.frame["fraction"].to_list() == pytest.approx(expected)


@pytest.mark.parametrize(
    ("gas", "unit", "words"),
    [("CH4", "mg/m3", "write 'mg/Nm3'"), ("Ar", "mg/Nm3", "no molecular mass")],
)
def test_a_concentration_that_cannot_be_converted_is_refused(logs, gas, unit, words):
    assert words in logs.refusal(beside(1, 1, 1, 1), fractions={gas: CH4 | {"unit": unit}})


def test_a_volume_for_each_row_may_be_headed_as_a_volume(logs):
    content = table(TIMES, [200] * 4, headings="time,flow (Nm3)")
    log = logs.read(content, flow={"column": "flow", "unit": "Nm3/15min"})
    assert log.frame["flow"].to_list() == [800] * 4
    assert log.faults.is_empty()
    assert causes(logs.read(content)) == [(1, "other unit")]


def test_a_bare_volume_is_refused_with_both_ways_to_declare_it(logs):
    refusal = logs.refusal(beside(1, 1, 1, 1), flow={"column": "flow", "unit": "Nm3"})
    assert "'Nm3/15min'" in refusal
    assert "'totaliser: true'" in refusal
