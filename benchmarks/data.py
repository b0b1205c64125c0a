"""Synthetic minute data of a landfill flare, with 500 gaps a year, and its project file."""

from datetime import date
from pathlib import Path

import numpy as np
import polars as pl
import yaml

from tools.synthetic import Plant

FIRST_YEAR = 2016
GAPS_A_YEAR = 500
EPISODES = 50_000


def make_log(years: int, flickering: bool = False) -> pl.DataFrame:
    """With `flickering`, the flame is lost for single minutes: each is a failing episode."""
    days = (date(FIRST_YEAR + years, 1, 1) - date(FIRST_YEAR, 1, 1)).days
    plant = Plant(f"{FIRST_YEAR}-01-01", days, minutes=1, seed=years)
    flow = plant.signal(880, 7, daily=14, yearly=25, drift=22)
    methane = plant.signal(50.5, 0.25, daily=-0.4, drift=1.1)
    flame = plant.signal(1040, 9, drift=14)
    count = GAPS_A_YEAR * years
    starts = np.linspace(5000, len(flow) - 5000, count).astype(int)
    lengths = np.minimum(plant.random.lognormal(3, 1.4, count).astype(int) + 1, 600)
    for index, (start, length) in enumerate(zip(starts, lengths, strict=True)):
        (flow, methane)[index % 2][start : start + length] = np.nan
    if flickering:
        flowing = np.flatnonzero(~np.isnan(flow + methane))
        flame[flowing[np.linspace(0, len(flowing) - 1, EPISODES).astype(int)]] = 30
    columns = {
        "flow": (flow, 1),
        "temperature": (plant.signal(33, 0.3, daily=2.2, yearly=5, drift=1.2), 1),
        "pressure": (plant.signal(1046, 0.8, drift=2), 1),
        "methane": (methane, 2),
        "flame": (flame, 0),
    }
    return plant.log("timestamp", columns)


def write_project(log: Path, years: int, claimed: float | None = None) -> Path:
    """Option B, with a flare, declared uncertainties, and a calibration that was a month late."""
    last = FIRST_YEAR + years

    def instrument(name: str, kind: str, months: int, error: str, month: int = 1) -> dict:
        paperwork = {"accredited_lab": True, "zero_check": True, "span_check": True}
        paperwork |= {"gas_certificate_until": date(last + 1, 1, 1)}
        days = [
            date(y, m, 1) for y in range(FIRST_YEAR, last + 1) for m in range(month, 13, months)
        ]
        return {
            "id": name,
            "kind": kind,
            "calibration_interval": f"{months} months",
            "max_error": error,
            "uncertainty": error,
            "calibrations": [
                {"date": day, "error": error, **paperwork}
                for day in [date(FIRST_YEAR - 1, 6, 1), *days]
            ],
        }

    stream = {
        **{"id": "main", "source": "landfill_gas", "gas": "CH4", "purpose": "baseline"},
        "option": "B",
        "readings": {
            "files": [log.name],
            "interval": "1 min",
            "time": {"column": "timestamp"},
            "flow": {"column": "flow", "unit": "m3/h", "instrument": "FT"},
            "temperature": {"column": "temperature", "unit": "degC", "instrument": "TT"},
            "pressure": {"column": "pressure", "unit": "mbar", "instrument": "PT"},
            "fractions": {
                "CH4": {"column": "methane", "unit": "%", "basis": "dry", "instrument": "AT"}
            },
        },
        "devices": [
            {
                **{"id": "flare", "kind": "flare", "efficiency": "90 %"},
                "operating": {"column": "flame", "above": 500},
            }
        ],
        "claimed": {"mass": f"{claimed} t"} if claimed else {},
    }
    project = {
        "project": {"name": "Synthetic benchmark landfill", "scale": "large"},
        "standard": "cdm-tool08-v03",
        "period": {"start": date(FIRST_YEAR, 1, 1), "end": date(last - 1, 12, 31)},
        "methodology": {"gwp": {"CH4": 28}},
        "streams": [stream],
        "instruments": [
            instrument("FT", "flow_meter", 12, "2 %", month=7),
            instrument("TT", "thermometer", 12, "1.5 K"),
            instrument("PT", "pressure_transducer", 1, "0.5 %"),
            instrument("AT", "gas_analyser", 6, "2 %"),
        ],
    }
    path = log.with_name(f"{log.name}.yaml")
    path.write_text(yaml.safe_dump(project, sort_keys=False), encoding="utf-8")
    return path
