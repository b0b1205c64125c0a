"""Synthetic minute data of a landfill flare, with 500 gaps a year, and its project file."""

from collections.abc import Callable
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
    """Return the log. Its readings are Gaussian noise with two decimals, which seldom repeat.

    With `flickering`, the flame is lost for single minutes, each of which a finding must list.
    """
    days = (date(FIRST_YEAR + years, 1, 1) - date(FIRST_YEAR, 1, 1)).days
    plant = Plant(f"{FIRST_YEAR}-01-01", days, minutes=1, seed=years)

    def noise(mean: float, deviation: float) -> np.ndarray:
        return plant.random.normal(mean, deviation, days * 1440)

    flow, methane, flame = noise(880, 25), noise(50.5, 1), noise(1040, 15)
    count = GAPS_A_YEAR * years
    starts = np.linspace(5000, len(flow) - 5000, count).astype(int)
    lengths = np.minimum(plant.random.lognormal(3, 1.4, count).astype(int) + 1, 600)
    for index, (start, length) in enumerate(zip(starts, lengths, strict=True)):
        (flow, methane)[index % 2][start : start + length] = np.nan
    if flickering:
        flowing = np.flatnonzero(~np.isnan(flow + methane))
        flame[flowing[np.linspace(0, len(flowing) - 1, EPISODES).astype(int)]] = 30
    columns = {
        "flow": (flow, 2),
        "temperature": (noise(33, 2), 2),
        "pressure": (noise(1046, 2), 2),
        "methane": (methane, 2),
        "flame": (flame, 2),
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


def write_variant(project: Path, name: str, change: Callable[[dict], None]) -> Path:
    """Write a changed copy of a project file beside it, and return the copy's path."""
    document = yaml.safe_load(project.read_text(encoding="utf-8"))
    change(document)
    path = project.with_name(f"{name}.yaml")
    path.write_text(yaml.safe_dump(document, sort_keys=False), encoding="utf-8")
    return path


def claim_too_much(project: dict) -> None:
    """Raise the claim by 6 %, so that the known mistakes are searched."""
    claimed = project["streams"][0]["claimed"]
    claimed["mass"] = f"{float(claimed['mass'].split()[0]) * 1.06} t"


def read_daily_files(project: dict) -> None:
    project["streams"][0]["readings"]["files"] = ["daily/*.csv"]


def write_daily_files(log: pl.DataFrame, folder: Path) -> None:
    (folder / "daily").mkdir()
    for day in log.iter_slices(1440):
        day.write_csv(folder / "daily" / f"{day['timestamp'][0][:10]}.csv")


def add_methodology(project: dict) -> None:
    """Judge the flare by TOOL06, and work out the reductions by ACM0001."""
    years = range(FIRST_YEAR, project["period"]["end"].year + 1)
    project["methodology"] |= {
        "pack": "cdm-acm0001-v19",
        "inputs": {
            **{"requirement": "none", "existing_system": "none", "fuels": []},
            "electricity_used": dict.fromkeys(years, "310 MWh"),
            **{"grid_factor": "0.54 tCO2/MWh", "grid_losses": "9.6 %"},
        },
    }
    flaring = {
        "type": "enclosed",
        "flame": {"column": "flame", "above": 500},
        "temperature": {"column": "flame", "unit": "degC", "instrument": "TT"},
        "specification": {
            "temperature": {"min": "850 degC", "max": "1200 degC"},
            "flow": {"min": "350 Nm3/h", "max": "1500 Nm3/h"},
        },
    }
    project["streams"][0]["devices"] = [{"id": "flare", "kind": "flare", "flaring": flaring}]
