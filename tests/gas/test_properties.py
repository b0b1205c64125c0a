"""What must hold for any project, tried on seeded random ones."""

from datetime import datetime, timedelta
from itertools import pairwise
from random import Random

import polars as pl
import pytest
from iapws.iapws97 import _PSat_T

from checker import Result
from tests.support.reference import CH4, CO2, H2O, N2, Reference, density
from tests.support.site import START, Site
from tests.support.troubled import troubled_site

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module", params=range(18), ids="seed {}".format)
def checked(request, tmp_path_factory):
    site = troubled_site(tmp_path_factory.mktemp("site"), request.param)
    return site, site.check()


def test_tonnes_and_hours_match_a_row_by_row_calculation(checked):
    site, result = checked
    stream, reference = result.streams[0], Reference(site)
    for figure in ("mass", "creditable", "destroyed"):
        assert getattr(stream, f"{figure}_t") == pytest.approx(reference.total(figure), rel=1e-9)
    assert list(stream.hours.model_dump().values()) == reference.hours_by_status()


def test_hours_add_up_to_the_period(checked):
    _, result = checked
    days = (result.project.end - result.project.start).days + 1
    assert sum(result.streams[0].hours.model_dump().values()) == 24 * days


def test_the_steps_of_the_bridge_add_up_to_its_totals(checked):
    stream = checked[1].streams[0]
    running = stream.bridge[0].tonnes
    for step in stream.bridge[1:]:
        if step.total:
            assert running == pytest.approx(getattr(stream, f"{step.id}_t")), step.id
            assert step.tonnes == pytest.approx(running), step.id
        else:
            running += step.tonnes
    assert running == pytest.approx(stream.destroyed_t)


def test_months_and_intervals_add_up_to_the_period(checked):
    stream = checked[1].streams[0]
    intervals = stream.intervals.collect()
    for figure in ("mass_t", "creditable_t", "destroyed_t"):
        total = pytest.approx(getattr(stream, figure))
        assert sum(getattr(month, figure) for month in stream.months) == total
        assert intervals[figure].sum() == total
    for status, hours in stream.hours:
        assert sum(getattr(month.hours, status) for month in stream.months) == hours
        assert intervals.filter(status=status)["hours"].sum() == hours


def test_every_interval_that_was_not_measured_says_why(checked):
    intervals = checked[1].streams[0].intervals.collect()
    assert intervals.filter(pl.col("status") != "measured")["reason"].null_count() == 0


def test_the_result_survives_json(checked):
    _, result = checked
    assert Result.from_json(result.to_json()).model_dump() == result.model_dump()


def one_stream(folder, option, seed):
    """A saturated gas, as the instruments of an option would read it, and its tonnes of methane."""
    dice, site, tonnes = Random(seed), Site(folder), 0
    for time in site.times:
        kmol, ch4, co2 = dice.uniform(20, 60), dice.uniform(0.4, 0.55), dice.uniform(0.3, 0.4)
        temperature, pressure = dice.uniform(275, 330), dice.uniform(9e4, 3e5)
        water = _PSat_T(temperature) * 1e6 / pressure  # as a share of the wet gas
        steam = 0 if option in "AD" else kmol * water / (1 - water)
        mass = kmol * (ch4 * CH4 + co2 * CO2 + (1 - ch4 - co2) * N2) + steam * H2O
        dilution = 1 - water if option in "CF" else 1
        volume = (kmol + steam) / density(1, temperature, pressure)
        for column, value in {
            "flow": mass if option in "DEF" else volume,
            "ch4": 100 * ch4 * dilution,
            "co2": 100 * co2 * dilution,
            "h2o": 100 * water,
            "temperature": temperature - 273.15,
            "pressure": pressure / 1000,
        }.items():
            site.write(column, value, at=time, hours=1)
        tonnes += kmol * ch4 * CH4 / 1000
    fractions = {
        gas: {"column": gas.lower(), "unit": "%", "instrument": "AT"}
        | {"basis": "wet" if option in "CF" else "dry"}
        for gas in (["CH4", "CO2", "H2O"] if option == "F" else ["CH4", "CO2"])
    }
    unit = "kg/h" if option in "DEF" else "m3/h"
    site.change({"stream.option": option, "flow.unit": unit, "readings.fractions": fractions})
    return site, tonnes


@pytest.mark.parametrize("option", "ABCDEF")
def test_all_six_options_agree_on_one_physical_stream(tmp_path, option):
    site, tonnes = one_stream(tmp_path, option, seed=1)
    (stream,) = site.check().streams
    assert stream.mass_t == pytest.approx(tonnes, rel=1e-9)
    assert stream.intervals.collect()["option"].unique().to_list() == [option]
    # The worked interval can be followed on a calculator.
    for line in (line for line in stream.worked.lines if line.equation):
        arithmetic = line.arithmetic.replace("×", "*").replace("−", "-")
        assert eval(arithmetic) == pytest.approx(line.value, rel=1e-5), line.label


@pytest.mark.parametrize("purpose", ["baseline", "project"])
@pytest.mark.parametrize("option", "ABCDEF")
def test_a_correction_is_never_the_less_conservative(tmp_path, option, purpose):
    site, _ = one_stream(tmp_path, option, seed=2)
    site.change({"stream.purpose": purpose})
    for name in ("FT", "TT", "PT", "AT"):
        site.change({f"{name}.calibrations.0.date": (START + timedelta(days=1)).date()})
    (stream,) = site.check().streams
    sign = -1 if purpose == "baseline" else 1
    effects = [sign * record.stretches[0].effect_t for record in stream.instruments]
    assert min(effects) > -1e-12
    assert sign * (stream.mass_t - stream.bridge[0].tonnes) == pytest.approx(sum(effects))
    assert sum(effects) > 0.04 * stream.mass_t  # the meter's 2 % and the analyser's 3 %, at least


def test_a_day_on_which_the_clocks_go_forward_has_23_hours(tmp_path):
    site = Site(tmp_path, days=3, start=datetime(2025, 3, 30))
    site.times = [time + timedelta(hours=time >= datetime(2025, 3, 30, 2)) for time in site.times]
    site.change({"timezone": "Europe/Berlin", "FT.calibrations.0.date": "2025-03-31"})
    (stream,) = site.check().streams
    assert [month.hours.measured for month in stream.months] == [23 + 24, 24]
    flows = stream.intervals.collect()["flow_Nm3_h"].to_list()
    assert flows == pytest.approx([980] * 23 + [1000] * 48)
    assert all(a.end == b.start for a, b in pairwise(stream.instruments[0].stretches))
