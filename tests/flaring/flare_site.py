"""The synthetic landfill of `tests.support.site`, with its flare under TOOL06.

It burns 1000 Nm3/h of dry gas with 50 % methane, at 900 to 901 degC, from 00:00 to 02:00 on
1 March 2025.
"""

from tests.support.site import HOURLY_T, Site

MINUTE_T = HOURLY_T / 60
FLARING = "flare.flaring"


def flare_site(folder, **size):
    """Return the site. With `size`, such as `days` and `minutes`, its period is whole days."""
    site = Site(folder, **({"minutes": 1} | size))
    if not size:
        site.times = site.times[:120]
        site.log = {column: cells[:120] for column, cells in site.log.items()}
        site.change({"period.end": "2025-03-01 02:00"})
    site.stream["devices"] = [{"id": "flare", "kind": "flare", "flaring": _enclosed()}]
    thermometer, analyser = site.project["instruments"][1], site.project["instruments"][3]
    site.project["instruments"] += [thermometer | {"id": "TE"}, analyser | {"id": "AE"}]
    site.change({"stream.option": "A", "fractions.CH4.basis": "dry"})
    return site.write("exhaust", [900, 901]).write("slip", 500).write("oxygen", 10)


def _enclosed():
    return {
        "type": "enclosed",
        "flame": {"column": "flame"},
        "temperature": {"column": "exhaust", "unit": "degC", "instrument": "TE"},
        "specification": {
            "temperature": {"min": "850 degC", "max": "1200 degC"},
            "flow": {"min": "350 Nm3/h", "max": "1500 Nm3/h"},
            "maintenance_interval": "730 days",
        },
        "maintenance": [{"date": "2025-01-01"}],
        "exhaust": {
            "methane": {"column": "slip", "unit": "ppm", "instrument": "AE"},
            "oxygen": {"column": "oxygen", "unit": "%", "instrument": "AE"},
        },
    }


def change_flare(site, **keys):
    return site.change({f"{FLARING}.{key}": value for key, value in keys.items()})


def at(minute):
    return f"2025-03-01 {minute // 60:02}:{minute % 60:02}"


def write_minutes(site, column, value, first, count=1):
    return site.write(column, value, at=at(first), hours=count / 60)


def efficiencies(result):
    return result.streams[0].intervals.select("efficiency_flare").collect().to_series().to_list()


def raised(result):
    """Return the severity of each of TOOL06's rules that has a finding."""
    own = [finding for finding in result.findings if finding.rule.startswith("flaring.")]
    return {finding.rule.removeprefix("flaring."): finding.severity for finding in own}
