"""Several streams in a project, their registers, and what is refused."""

from copy import deepcopy
from datetime import datetime

import pytest

from checker import InputError
from tests.support.site import HOURLY_T, findings, outcomes


def add_stream(site, name, gas, **keys):
    stream = deepcopy(site.stream) | {"id": name, "gas": gas, **keys}
    fractions = stream["readings"]["fractions"]
    fractions[gas] = fractions.pop("CH4") | {"column": name}
    site.project["streams"].append(stream)


def test_the_site_as_built_is_compliant(site):
    result = site.check()
    assert (result.verdict, result.findings) == ("compliant", [])
    assert result.streams[0].co2e_t == pytest.approx(24 * HOURLY_T * 28)


def test_each_stream_has_its_own_tonnes_and_a_rule_one_outcome_over_all(site):
    add_stream(site, "dioxide", "CO2", purpose="project", devices=[])
    site.write("dioxide", 40).write("dioxide", None, at="2025-03-01 05:00", hours=1)
    result = site.check()
    main, dioxide = result.streams
    assert main.mass_t == pytest.approx(24 * HOURLY_T)
    assert dioxide.mass_t == pytest.approx(23 * HOURLY_T * 40 / 50 * 44.01 / 16.04)
    assert (dioxide.creditable_t, dioxide.co2e_t) == (None, None)
    assert outcomes(result)["applicability.co2-only"] == "pass"
    assert [finding.stream for finding in findings(result, "monitoring.completeness")] == [
        "dioxide"
    ]
    assert len(outcomes(result)) == len(result.rules)


def test_one_fault_in_two_streams_has_two_ids(site):
    add_stream(site, "spare", "CH4")
    site.write("spare", 50).write("flame", 0, at="2025-03-01 05:00", hours=1)
    first, second = findings(site.check(), "devices.operating")
    assert (first.start, first.stream, second.stream) == (second.start, "main", "spare")
    assert first.id != second.id


def test_a_gas_that_is_not_covered_still_has_its_intervals(site):
    add_stream(site, "nitride", "NF3")
    stream = site.write("nitride", 1).check().streams[1]
    assert (stream.mass_t, stream.bridge, stream.hours.unquantified) == (None, [], 24)
    assert stream.intervals.collect()["reason"].unique().to_list() == ["gas not covered"]


def test_the_register_of_gaps_says_what_was_filled_and_why_not(site):
    site.change({"flow.unit": "Nm3/min"}).write("flow", 20)
    site.write("flow", None, at="2025-03-01 04:00", hours=2)
    site.write("flow", None, at="2025-03-01 14:00", hours=3)
    site.write("ch4", 35, at="2025-03-01 14:00", hours=3)
    filled, left = site.check().streams[0].gaps
    assert (filled.hours, filled.window_hours, filled.before, filled.after) == (2, 4, 4, 4)
    assert (filled.value, filled.unit, filled.why_not) == (pytest.approx(20), "Nm3/min", None)
    assert filled.mass_t == pytest.approx(2 * 1.2 * HOURLY_T)
    assert (left.filled_hours, left.why_not) == (0, "substitution.corroboration")
    assert left.deviation == pytest.approx(0.3)


def test_the_register_of_outages_has_the_hours_with_no_device(site):
    (outage,) = site.write("flame", 0, at="2025-03-01 10:00", hours=3).check().streams[0].outages
    assert (outage.start.hour, outage.end.hour, outage.hours, outage.off) == (10, 13, 3, "flare")
    assert (outage.mass_t, outage.creditable_t) == (pytest.approx(3 * HOURLY_T), 0)


def test_an_engine_that_draws_power_takes_nothing_off_its_output(site):
    engine = {"id": "engine", "kind": "engine", "efficiency": "99 %", "capacity": "1000 Nm3/h"}
    engine["operating"] = {"column": "running"}
    engine["output"] = {"column": "kw", "unit": "kW", "conversion": "40 %"}
    site.stream["devices"].append(engine)
    site.change({"flare.closes_when_off": True, "engine.closes_when_off": True})
    site.write("flame", 0).write("running", 1).write("kw", 2000).write("kw", -3000, hours=1)
    (stream,) = site.check().streams
    # For 23 hours, 2000 kW at 40 % take 18,000 MJ an hour, which is 0.36 t at 50 MJ/kg.
    assert stream.outages[0].explained_share == pytest.approx(23 * 0.36 / (24 * HOURLY_T))
    assert stream.creditable_t == pytest.approx(24 * HOURLY_T)


def test_the_register_of_outages_names_the_device_and_the_rule(site):
    spare = site.stream["devices"][0] | {"id": "spare", "operating": {"column": "spare"}}
    site.stream["devices"].append(spare)
    site.change({"flare.capacity": "2000 Nm3/h", "flare.closes_when_off": False})
    site.write("spare", 1).write("spare", 0, at="2025-03-01 21:00")
    (stream,) = site.check().streams
    (outage,) = stream.outages
    assert (outage.start, outage.end) == (datetime(2025, 3, 1, 21), datetime(2025, 3, 2))
    assert (outage.off, outage.why_not, outage.creditable_t) == ("spare", "devices.valves", 0)
    assert [device.operating_hours for device in stream.devices] == [24, 21]


SAMPLE = {"time": "2025-03-01 10:00", "value": "50 %"}
BACKWARDS = {"start": "2025-01-01 10:00", "end": "2025-01-01 08:00", "moisture": "1 g/m3"}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"flow.instrument": "FX"}, "no instrument has the id 'FX'. Did you mean 'FT'"),
        ({"FT.max_error": "2 K"}, "cannot be its error"),
        ({"FT.calibrations.0.error": "100 %"}, "under 100 %"),
        ({"stream.moisture_tests": [BACKWARDS]}, "must end after it starts"),
        (
            {
                "readings.fractions": None,
                "stream.sampling": {"basis": "wet", "samples": [SAMPLE, SAMPLE]},
            },
            "listed twice",
        ),
    ],
)
def test_records_that_cannot_be_right_are_refused_with_their_line(site, changes, words):
    with pytest.raises(InputError, match=rf"project.yaml, line \d+: .*{words}"):
        site.change(changes).check()
