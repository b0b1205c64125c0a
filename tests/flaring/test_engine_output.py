"""The energy balance of an engine that shares its meter with a flare that is off."""

import pytest

from tests.support.site import HOURLY_T, Site


def test_a_negative_output_explains_no_gas_and_takes_none_from_the_other_hours(tmp_path):
    site = Site(tmp_path).change({"flare.closes_when_off": True, "flare.capacity": "1500 Nm3/h"})
    engine = {"id": "engine", "kind": "engine", "efficiency": "100 %", "closes_when_off": True}
    engine |= {"capacity": "1500 Nm3/h", "operating": {"column": "running"}}
    output = {"column": "power", "unit": "kW", "conversion": "40 %"}
    site.stream["devices"].append(engine | {"output": output})
    full_power = HOURLY_T * 1000 * 50 / 3.6 * 0.4  # all of the methane, at 50 MJ/kg
    site.write("running", 1).write("flame", 0).write("power", full_power)
    (stream,) = site.write("power", -full_power, hours=2).check().streams
    assert stream.outages[0].explained_share == pytest.approx(22 / 24)
    assert stream.creditable_t == pytest.approx(24 * HOURLY_T)
