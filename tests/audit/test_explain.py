"""Each claim is worked out here, row by row, as a project's spreadsheet would get it wrong."""

from datetime import datetime

import pytest
from iapws.iapws97 import _PSat_T

from tests.support.site import HOURLY_T, METHANE_DENSITY, Site

pytestmark = pytest.mark.slow

OPTION_B = {"stream.option": "B", "fractions.CH4.basis": "dry", "flow.unit": "m3/h"}
# Cover lapses on 3 March, and the meter's permissible error is 2 %.
LATE = {
    "FT.calibrations": [
        {"date": day, "accredited_lab": True} for day in ("2023-03-03", "2025-04-01")
    ]
}
LAPSE = datetime(2025, 3, 3)


def spreadsheet(site, *, dried=False, normalised=0, density=METHANE_DENSITY, ambient=0):
    """F in kg/h. The flow is normalised so many times."""
    column = []
    for flow, ch4, celsius, kpa in zip(
        *(site.log[name] for name in ("flow", "ch4", "temperature", "pressure")), strict=True
    ):
        kelvin, pascals = celsius + 273.15, (kpa + ambient) * 1000
        dry_share = 1 - _PSat_T(kelvin) * 1e6 / pascals if dried else 1
        to_normal = 273.15 / kelvin * pascals / 101325
        mass_flow = ch4 and flow * dry_share * to_normal**normalised * ch4 / 100 * density
        column.append(mass_flow and round(mass_flow, 2))
    return column


def total(site, column):
    return sum(filter(None, column)) * (site.times[1] - site.times[0]).total_seconds() / 3600_000


def claim(site, column, form="column"):
    site.log["F"] = column
    claimed = {"flow": {"column": "F", "unit": "kg/h"}}
    if form != "column":
        claimed = {form: f"{total(site, column):.4f} t"}
    return site.change({"stream.claimed": claimed}).check().streams[0].claim


@pytest.mark.parametrize("form", ["column", "mass"])
@pytest.mark.parametrize(
    ("changes", "worked", "expected"),
    [
        (OPTION_B, {"dried": True, "normalised": 1}, []),
        (OPTION_B, {"normalised": 1}, ["humidity-ignored"]),
        (OPTION_B, {"dried": True}, ["not-normalised"]),
        (OPTION_B, {}, ["humidity-ignored", "not-normalised"]),
        (OPTION_B | LATE, {"normalised": 1}, ["humidity-ignored", "calibration-ignored"]),
        ({"flow.unit": "m3/h", "stream.purpose": "project"}, {}, ["not-normalised"]),
        ({}, {"normalised": 1}, ["normalised-twice"]),
        ({}, {"dried": True}, ["saturation-assumed"]),
        ({}, {"density": 0.67}, ["wrong-density"]),
        (LATE, {}, ["calibration-ignored"]),
    ],
)
def test_the_fewest_mistakes_that_fit_are_named(noisy, form, changes, worked, expected):
    site = noisy().change(changes)
    assert claim(site, spreadsheet(site, **worked), form).explained_by == expected


def test_the_causes_add_up_to_the_claim(noisy):
    site = noisy().change(OPTION_B)
    right = total(site, spreadsheet(site, dried=True, normalised=1))
    wet, both = total(site, spreadsheet(site, normalised=1)), total(site, spreadsheet(site))
    explanation = claim(site, spreadsheet(site)).explanation
    tonnes = [cause.tonnes["flow"] for cause in explanation.causes]
    assert tonnes == pytest.approx([wet - right, both - wet], abs=1e-4)
    assert explanation.left_over_t["flow"] == pytest.approx(0, abs=1e-4)


def test_a_long_log_is_explained_from_a_sample_and_confirmed_in_full(noisy):
    site = noisy(days=5, minutes=1).change(OPTION_B | LATE)
    found = claim(site, spreadsheet(site, dried=True), "mass")
    assert found.explained_by == ["not-normalised", "calibration-ignored"]


def test_a_wrong_density_says_which(noisy):
    site = noisy()
    (cause,) = claim(site, spreadsheet(site, density=0.71567 * 273.15 / 288.15)).explanation.causes
    assert "0.6784 kg/m3" in cause.text
    assert "15 °C" in cause.text


def test_a_standard_volume_taken_as_a_normal_one_is_a_wrong_density(noisy):
    site = noisy().change({"flow.unit": "Sm3/h", "flow.reference": {"temperature": "20 degC"}})
    (cause,) = claim(site, spreadsheet(site)).explanation.causes
    assert "0 °C" in cause.text
    assert "needs 0.6668 kg/m3" in cause.text  # 0.71567 x 273.15 / 293.15


@pytest.mark.parametrize(
    ("added", "expected"), [(0, "gauge-as-absolute"), (101.325, "ambient-assumed")]
)
def test_the_wrong_ambient_pressure(noisy, added, expected):
    site = noisy().change(
        {"flow.unit": "m3/h", "pressure.gauge": True, "pressure.ambient": "85 kPa"}
    )
    assert claim(site, spreadsheet(site, normalised=1, ambient=added)).explained_by == [expected]


def test_downtime_credited(noisy):
    site = noisy().write("flame", 0, at=LAPSE, hours=9)
    assert claim(site, spreadsheet(site), "creditable").explained_by == ["downtime-credited"]


def test_one_set_of_mistakes_explains_every_figure(noisy):
    site = noisy().change(OPTION_B).write("flame", 0, at=LAPSE, hours=9)
    wet = total(site, spreadsheet(site, normalised=1))
    site.change({"stream.claimed": {"mass": f"{wet} t", "destroyed": f"{wet * 0.9} t"}})
    humidity, downtime = site.check().streams[0].claim.explanation.causes
    assert (humidity.id, downtime.id) == ("humidity-ignored", "downtime-credited")
    assert downtime.tonnes["mass"] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("form", ["column", "mass"])
def test_a_gap_that_may_not_be_filled_was(noisy, form):
    site = noisy().write("flame", 0, at=LAPSE, hours=9)
    first = site.times.index(LAPSE)
    site.write("ch4", site.log["ch4"][first - 1], at=LAPSE, hours=9)
    column = spreadsheet(site)
    site.write("ch4", None, at=LAPSE, hours=9)
    assert claim(site, column, form).explained_by == ["gaps-filled"]


def test_a_claim_that_passes_is_explained_too(noisy):
    site = noisy().write("ch4", None, at=LAPSE, hours=3)
    found = claim(site, spreadsheet(site))
    assert found.explained_by == ["gaps-left-empty"]
    assert site.check().verdict == "compliant"


def test_a_wrong_gwp(site):
    site.change({"stream.claimed": {"mass": f"{24 * 0.5 * METHANE_DENSITY * 25} tCO2e"}})
    assert site.check().streams[0].claim.explained_by == ["wrong-gwp"]


def test_a_total_that_fits_by_luck_is_no_explanation_of_a_column(noisy):
    site = noisy().change(OPTION_B)
    column = spreadsheet(site, dried=True, normalised=1)
    # One interval carries all that ignoring the humidity would have added.
    column[30] += sum(spreadsheet(site, normalised=1)) - sum(column)
    found = claim(site, column)
    assert (found.explained_by, found.explanation) == ([], None)
    assert "humidity-ignored" in found.mistakes_tried
    worst = found.largest_differences[0]
    assert (worst.start, worst.sources[0].first) == (datetime(2025, 3, 2, 6), 32)


def test_a_column_in_whole_numbers_is_allowed_its_rounding(noisy):
    site = noisy().change(OPTION_B)
    site.log["flow"] = [flow / 4 for flow in site.log["flow"]]  # F is some 70 kg/h
    column = [round(value) for value in spreadsheet(site, normalised=1)]
    assert claim(site, column).explained_by == ["humidity-ignored"]


def test_nothing_is_tried_when_the_claim_agrees(noisy):
    site = noisy()
    assert claim(site, spreadsheet(site)).mistakes_tried == []


def test_a_claim_of_nothing_has_no_explanation(site):
    site.change({"stream.claimed": {"mass": "0 t"}})
    assert site.check().streams[0].claim.explained_by == []


def test_an_ignored_correction_may_also_decide_dryness(noisy):
    site = noisy().change({"stream.option": "A", "fractions.CH4.basis": "dry"})
    site.change({"TT.calibrations": LATE["FT.calibrations"]}).write("temperature", 59)  # + 1.5 K
    found = claim(site, spreadsheet(site))
    # The two cannot be told apart here, and the report says so.
    assert found.explained_by == ["humidity-ignored"]
    assert found.explanation.also_fit == [["calibration-ignored"]]


def test_a_logged_ambient_pressure_was_left_out(noisy):
    site = noisy().write("air", [99, 100]).change({"flow.unit": "m3/h", "pressure.gauge": True})
    site.change({"pressure.ambient": {"column": "air", "unit": "kPa"}})
    assert claim(site, spreadsheet(site, normalised=1)).explained_by == ["gauge-as-absolute"]


def test_carbon_dioxide_counted_as_nitrogen(site):
    co2 = {"column": "co2", "unit": "%", "basis": "wet", "instrument": "AT"}
    site.write("co2", 40).change({"stream.option": "F", "flow.unit": "kg/h", "fractions.CO2": co2})
    methane = 1000 * 0.5 * 16.04 / (0.5 * 16.04 + 0.5 * 28.01)
    assert claim(site, [methane] * 24).explained_by == ["balance-as-nitrogen"]


@pytest.mark.parametrize(
    ("figure", "hours", "expected"),
    [("mass", 4 * 24, "interval-ignored"), ("destroyed", 24, "efficiency-ignored")],
)
def test_a_mistake_in_adding_up(tmp_path, figure, hours, expected):
    site = Site(tmp_path, minutes=15).change({"stream.claimed": {figure: f"{hours * HOURLY_T} t"}})
    assert site.check().streams[0].claim.explained_by == [expected]


def test_a_mass_that_leaves_out_downtime(site):
    site.write("flame", 0, hours=6).change({"stream.claimed": {"mass": f"{18 * HOURLY_T} t"}})
    assert site.check().streams[0].claim.explained_by == ["downtime-deducted"]


def test_a_sampled_fraction_that_was_not_discounted(tmp_path):
    site = Site(tmp_path, days=7, margin=7).write("flow", 500, at="2025-03-08")
    samples = [
        {"time": f"2025-03-0{d} 10:00", "value": "50 %", "stabilised": "5 min"} for d in "25"
    ]
    site.change(
        {"readings.fractions": None, "stream.sampling": {"basis": "wet", "samples": samples}}
    )
    site.change({"stream.claimed": {"mass": f"{168 * HOURLY_T} t"}})
    assert site.check().streams[0].claim.explained_by == ["discount-ignored"]
