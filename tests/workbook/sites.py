"""Synthetic sites with a flare under TOOL06, or with a methodology."""

from datetime import datetime

NEW_YEARS_EVE = datetime(2025, 12, 31)


def with_enclosed_flare(site):
    """The flare is too cold for an hour, and out for ten minutes."""
    flaring = {
        "type": "enclosed",
        "flame": {"column": "flame"},
        "temperature": {"column": "exhaust", "unit": "degC"},
        "specification": {
            "temperature": {"min": "850 degC", "max": "1200 degC"},
            "flow": {"min": "350 Nm3/h", "max": "1500 Nm3/h"},
        },
    }
    site.write("exhaust", 950).write("exhaust", 700, at="2025-03-01 08:00", hours=1)
    site.write("flame", 0, at="2025-03-01 12:00", hours=1 / 6)
    return site.change({"stream.devices": [{"id": "flare", "kind": "flare", "flaring": flaring}]})


def with_methodology(site):
    """The flame is out for half of one hour, which voids the whole of that hour."""
    inputs = {"requirement": "none", "existing_system": "none", "fuels": []}
    inputs |= {"electricity_used": {2025: "1 MWh", 2026: "2 MWh"}}
    inputs |= {"grid_factor": "0.5 tCO2/MWh", "grid_losses": "20 %"}
    site.write("flame", 0, at="2026-01-01 08:00", hours=0.5)
    return site.change({"methodology.pack": "cdm-acm0001-v19", "methodology.inputs": inputs})


def reductions(hourly_t):
    """Return those of the site with a methodology: 47 hours count, and 3 MWh were used."""
    return (1 - 0.1) * 47 * hourly_t * 0.9 * 28 - 3 * 0.5 * 1.2
