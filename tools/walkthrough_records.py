"""The synthetic records that docs/walkthrough.md verifies: a month at a landfill.

Two faults are planted. The first export of the engine's log lacks four days, and the flare's
analyser gives one value for a day.
"""

import sys
from datetime import date
from pathlib import Path

import numpy as np
import polars as pl

from tools.calibration_register import register
from tools.synthetic import Plant


def write_records(folder: Path) -> None:
    """Write what the project sends first in `round-1`, and its second export in `round-2`."""
    first, second = folder / "round-1", folder / "round-2"
    first.mkdir(parents=True, exist_ok=True)
    second.mkdir(exist_ok=True)
    _flare_log().write_csv(first / "flare.csv")
    engine = _engine_log()
    lost = pl.col("Time").is_between(pl.lit("2025-02-17"), pl.lit("2025-02-21"))
    engine.filter(~lost).write_csv(first / "engine.csv")
    engine.write_csv(second / "engine-complete.csv")
    calibrations = register(["Flare line", "Engine line"], date(2025, 2, 1))
    (first / "calibrations.xlsx").write_bytes(calibrations)


def _gas(plant: Plant, flow: float) -> dict[str, tuple[np.ndarray, int]]:
    return {
        "Flow (Nm3/h)": (plant.signal(flow, 5, daily=12, drift=15), 1),
        "CH4 (%)": (plant.signal(50, 0.2, daily=0.4, drift=0.8), 2),
        "Gas temperature (°C)": (plant.signal(26, 0.3, daily=3, drift=1), 1),
        "Gas pressure (mbar)": (plant.signal(60, 1, drift=2), 1),
    }


def _flare_log() -> pl.DataFrame:
    plant = Plant("2025-02-01", days=28, minutes=1, seed=1)
    columns = _gas(plant, 400)
    columns["CH4 (%)"][0][plant.during("2025-02-10 06:00", 26)] = 50.4
    columns["Flame"] = (np.ones(len(plant.days)), 0)
    columns["Flare temperature (°C)"] = (plant.signal(1000, 8, drift=15), 0)
    return plant.log("Time", columns)


def _engine_log() -> pl.DataFrame:
    plant = Plant("2025-02-01", days=28, minutes=15, seed=2)
    columns = _gas(plant, 600)
    methane = columns["Flow (Nm3/h)"][0] * columns["CH4 (%)"][0] / 100
    return plant.log("Time", columns | {"Power (kW)": (methane * plant.signal(3.8, 0.02), 0)})


if __name__ == "__main__":
    write_records(Path(sys.argv[1]))
