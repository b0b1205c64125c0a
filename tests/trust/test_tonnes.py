"""Whole checks: a reading that is not trusted gives exactly the tonnes of a blank."""

import random

import pytest

from tests.support.site import Site, outcomes

INSTRUMENTS = {"flow": "FT", "ch4": "AT", "temperature": "TT", "pressure": "PT"}
RANGES = {"flow": "1500 m3/h", "ch4": "70 %", "temperature": "55 degC", "pressure": "120 kPa"}
TOO_HIGH = {"flow": 4000, "ch4": 88, "temperature": 90, "pressure": 150}
DECLARED_AT = {"ch4": "fractions.CH4", "flow": "flow", "temperature": "temperature"}


def noisy_site(folder, seed):
    chance = random.Random(seed)
    site = Site(folder, days=2, minutes=chance.choice([15, 60]))
    site.change(
        {"readings.interval": "1 h", "stream.purpose": chance.choice(["baseline", "project"])}
    )
    site.change({"flow.unit": "m3/h"})  # so that the tonnes need all four readings
    for column in INSTRUMENTS:
        site.log[column] = [round(v * chance.uniform(0.95, 1.05), 2) for v in site.log[column]]
    return site


def figures(result):
    stream = result.streams[0]
    return stream.mass_t, stream.creditable_t, stream.destroyed_t, stream.hours


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_a_flagged_or_out_of_range_reading_gives_exactly_the_tonnes_of_a_blank(tmp_path, seed):
    chance, column = random.Random(seed), list(INSTRUMENTS)[seed % 4]
    blank, flagged, beyond = (noisy_site(tmp_path / name, seed) for name in "abc")
    size = len(blank.times)
    start = chance.randrange(size // 2)
    rows = {*range(start, start + chance.randint(4, size // 4)), *chance.sample(range(size), 3)}
    flagged.write("state", "good")
    for row in rows:
        blank.log[column][row] = None
        flagged.log[column][row] *= chance.uniform(0, 1.3)
        flagged.log["state"][row] = "service"
        beyond.log[column][row] = TOO_HIGH[column]
    quality = {"column": "state", "good": ["good"]}
    flagged.change({f"{DECLARED_AT.get(column, column)}.quality": quality})
    beyond.change({f"{INSTRUMENTS[column]}.range": {"max": RANGES[column]}})

    expected, out_of_range = figures(blank.check()), beyond.check()
    assert expected != figures(noisy_site(tmp_path / "whole", seed).check())
    assert figures(flagged.check()) == expected
    assert figures(out_of_range) == expected
    assert outcomes(out_of_range)["data.range"] == "fail"


def test_the_limits_are_the_packs(tmp_path):
    site = Site(tmp_path).write("temperature", 55, at="2025-03-01 10:00", hours=1)
    assert outcomes(site.check())["data.range"] == "pass"
    limit = {"value": "50 degC", "source": "House rule 4"}
    site.use_pack(parameters={"biogas_temperature_max": limit})
    assert outcomes(site.check())["data.range"] == "fail"


def test_exclusions_may_be_a_table(tmp_path):
    site = Site(tmp_path).change({"fractions.CH4.exclude": "excluded.csv"})
    site.write("ch4", 60, at="2025-03-01 10:00", hours=2)
    (tmp_path / "excluded.csv").write_text(
        "From,To,Reason\n1 March 2025 10:00,1 March 2025 12:00,Span gas\n", encoding="utf-8"
    )
    stream, usual = site.check().streams[0], Site(tmp_path / "usual").check().streams[0]
    assert (stream.hours.substituted, stream.mass_t) == (2, pytest.approx(usual.mass_t))
