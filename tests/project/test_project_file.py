"""What a project file may say, and how a wrong one is refused."""

import pytest

import checker
from tests.support.site import HOURLY_T


@pytest.mark.parametrize(
    ("changes", "normal_share"),
    [
        ({"flow.unit": "m³/hr"}, 273.15 / 303.15),
        ({"flow.unit": "acfm"}, 60 * 0.3048**3 * 273.15 / 303.15),
        ({"flow.unit": "scfm"}, 60 * 0.3048**3 * 491.67 / 519.67),
        ({"flow.unit": "Sm3/h", "flow.reference": {"temperature": "20 degC"}}, 273.15 / 293.15),
    ],
)
def test_a_flow_is_brought_to_normal_conditions_once(site, changes, normal_share):
    (stream,) = site.change(changes).check().streams
    assert stream.mass_t == pytest.approx(24 * HOURLY_T * normal_share)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"stream.purpse": "baseline"}, "Did you mean 'purpose'"),
        ({"stream.purpose": None}, "purpose: this is required"),
        ({"stream.other_gases": 0.2}, "has no unit"),
        ({"flare.efficiency": "101 %"}, "at most 100 %"),
        ({"period.end": "2025-02-01"}, "before the start"),
        ({"timezone": "Asia/Bankok"}, "Did you mean 'Asia/Bangkok'"),
        ({"standard": "cdm-tool8-v03"}, "Did you mean 'cdm-tool08-v03'"),
        ({"flow.unit": "Sm3/h"}, "reference conditions"),
        ({"flow.unit": "kg/h"}, "Option F fits"),
        ({"flow.unit": "m3/h", "readings.pressure": None}, "needs 'temperature' and 'pressure'"),
        ({"fractions.CH4.basis": "dry"}, "is Option B"),
        ({"pressure.gauge": True}, "ambient"),
    ],
)
def test_a_mistake_is_refused_with_its_line_and_cause(site, changes, words):
    with pytest.raises(checker.InputError, match=rf"project.yaml, line \d+: .*{words}"):
        site.change(changes).check()


def test_a_key_given_twice_is_refused(site):
    path = site.save()
    path.write_text(path.read_text() + "standard: tver-tool-02-05-v01\n")
    with pytest.raises(checker.InputError, match=r"'standard'.*twice"):
        checker.check(path)


def test_no_is_a_gas_and_not_a_boolean(site):
    nitric_oxide = {"column": "no", "unit": "%", "basis": "wet", "instrument": "AT"}
    site.change({"stream.option": "F", "flow.unit": "kg/h", "fractions.NO": nitric_oxide})
    path = site.write("no", 50).save()
    path.write_text(path.read_text().replace("'NO'", "NO").replace("'no'", "no"))
    mass = checker.check(path).streams[0].mass_t
    assert mass == pytest.approx(24 * 16.04 / (16.04 + 30.01))
