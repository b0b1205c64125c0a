"""Seeded random projects, with gaps, late calibrations, hot spells, outages and sampling."""

from datetime import timedelta
from random import Random

from tests.support.site import START, Site


def troubled_site(folder, seed):
    """Consecutive seeds take Options A to F in turn."""
    dice = Random(seed)
    days, margin = dice.choice([5, 9, 17, 33]), dice.choice([0, 2, 12])
    site = Site(folder, days=days, minutes=dice.choice([30, 60]), margin=margin)
    _meter(site, dice, "ABCDEF"[seed % 6])
    _log(site, dice)
    _devices(site, dice)
    for instrument in site.project["instruments"]:
        _calibrate(instrument, dice, days)
    site.stream["moisture_tests"] = [
        {
            "start": START + timedelta(days=day, hours=8 + 3 * test),
            "end": START + timedelta(days=day, hours=10 + 3 * test),
            "moisture": f"{dice.uniform(0.02, 0.09):.4f} kg/m3",
        }
        for day in sorted(dice.sample(range(-5, days + 3), dice.randrange(4)))
        for test in range(dice.choice([2, 3, 3, 4]))
    ]
    if dice.random() < 0.3:
        _sample(site, dice, days)
    return site


def _meter(site, dice, option):
    basis = "dry" if option in "BE" else "wet" if option in "CF" else dice.choice(["dry", "wet"])
    site.change(
        {
            "stream.option": option,
            "stream.purpose": dice.choice(["baseline", "project"]),
            "stream.humidity": dice.choice(["assumed", "measured"]),
            "flow.unit": "kg/h" if option in "DEF" else dice.choice(["m3/h", "Nm3/h"]),
            "fractions.CH4.basis": basis,
            "fractions.CO2": {"column": "co2", "unit": "%", "basis": basis, "instrument": "AT"},
        }
    )


def _spells(site, dice, most, lengths):
    for _ in range(dice.randint(0, most)):
        yield {"at": dice.choice(site.times), "hours": dice.choice(lengths)}


def _log(site, dice):
    usual = {"flow": 1000, "ch4": 50, "co2": 35, "temperature": 40, "pressure": 104, "kw": 1900}
    for column, mean in usual.items():
        site.write(column, [round(dice.gauss(mean, mean / 30), 3) for _ in site.times])
    for column, unusual in [
        ("flow", [600, 750, 1300]),
        ("ch4", [35, 41]),
        ("temperature", [59, 61, 75]),
        ("pressure", [1100]),
        ("kw", [0, 0, 900]),
        ("flame", [0]),
    ]:
        for spell in _spells(site, dice, 3, [1, 3] if column == "pressure" else [1, 5, 30, 100]):
            site.write(column, dice.choice(unusual), **spell)
    for column in site.log:
        lengths = [1, 2, 5.5, 6, 13, 24, 25, 90, 168, 169] if column in ("flow", "ch4") else [1, 4]
        for spell in _spells(site, dice, 4, [n for n in lengths if n < len(site.times) / 4]):
            site.write(column, None, **spell)


def _devices(site, dice):
    site.change({"flare.capacity": "990 Nm3/h", "flare.closes_when_off": dice.random() < 0.8})
    if dice.random() < 0.7:
        engine = {"id": "engine", "kind": "engine", "efficiency": "99.5 %", "closes_when_off": True}
        engine["capacity"] = f"{dice.choice([900, 1200])} Nm3/h"
        engine["operating"] = {"column": "kw", "above": 0}
        engine["output"] = {"column": "kw", "unit": "kW", "conversion": "38 %"}
        site.stream["devices"].append(engine)


def _calibrate(instrument, dice, days):
    unit = instrument["max_error"].split()[1]
    instrument["calibration_interval"] = f"{dice.choice([6, 15, 400])} days"
    instrument["calibrations"] = [
        instrument["calibrations"][0]
        | {"date": (START + timedelta(day)).date(), "error": f"{dice.uniform(-4, 4):.2f} {unit}"}
        for day in sorted(dice.sample(range(-14, days + 10), dice.randint(1, 4)))
    ]


def _sample(site, dice, days):
    basis = site.stream["readings"]["fractions"].pop("CH4")["basis"]
    samples = [
        {
            "time": START + timedelta(hours=hour),
            "value": f"{dice.uniform(45, 55):.2f} %",
            "stabilised": f"{dice.choice([2, 3, 4, 5])} min",
        }
        for hour in dice.sample(range(-48, 24 * days + 48), 2 + days * 2 // 3)
    ]
    site.stream["sampling"] = {
        "landfill_capacity": "150 t/day",
        "basis": basis,
        "instrument": "AT",
        "samples": samples,
    }
