"""Write the synthetic logs of the examples that end in emission reductions: `make examples`."""

import numpy as np
import polars as pl

from checker.bundled import EXAMPLES
from tools.synthetic import Plant

_KWH_PER_NM3_OF_METHANE = 0.7157 * 50 / 3.6


def landfill_flare() -> None:
    """The flame goes out twice, the flare runs cool one night, and the analyser drops out once."""
    plant = Plant("2024-12-25", 14, 1, seed=11)
    flow = plant.signal(620, 4, daily=12, drift=14)
    methane = plant.signal(49.5, 0.15, daily=-0.4, drift=0.8)
    exhaust = plant.signal(1010, 6, drift=12)
    out = plant.during("2024-12-28 03:40", 1.5) | plant.during("2025-01-04 22:50", 0.25)
    cool = plant.during("2025-01-02 01:00", 5)
    exhaust[cool] -= 215
    exhaust[out] = plant.signal(140, 6)[out]
    methane[plant.during("2024-12-30 09:00", 3)] = np.nan
    columns = {
        "FT101": (flow, 0),
        "TT101": (plant.signal(21, 0.1, daily=1.5, drift=1), 1),
        "PT101": (plant.signal(38, 0.6, drift=2), 0),
        "AT101": (methane, 1),
        "flame": (~out * 1.0, 0),
        "TT201": (exhaust, 0),
    }
    plant.log("timestamp", columns).write_csv(EXAMPLES / "landfill-credits/flare.csv")


def landfill_engine() -> None:
    """The engine stops for a service, and its gas line closes with it."""
    plant = Plant("2024-12-25", 14, 15, seed=12)
    flow = plant.signal(540, 4, daily=6, drift=8)
    methane = plant.signal(49.5, 0.15, daily=-0.4, drift=0.8)
    flow[plant.during("2025-01-06 07:00", 6)] = 0
    power = flow * methane / 100 * _KWH_PER_NM3_OF_METHANE * plant.signal(0.39, 0.002)
    columns = {
        "FT301": (flow, 1),
        "TT301": (plant.signal(14, 0.2, daily=1, drift=0.6), 1),
        "PT301": (plant.signal(110, 0.6, drift=2), 1),
        "AT301": (methane, 2),
        "power": (power, 0),
    }
    folder = EXAMPLES / "landfill-credits"
    plant.log("timestamp", columns).write_csv(folder / "engine.csv")
    days = pl.DataFrame({"day": plant.times.dt.date(), "net": power * plant.hours * 0.95 / 1000})
    weeks = days.group_by(week=pl.int_range(pl.len()) // (7 * 96), maintain_order=True).agg(
        pl.min("day").alias("Start"),
        pl.max("day").alias("End"),
        pl.sum("net").round(2).alias("Amount (MWh)"),
        pl.lit("EM-1").alias("Instrument"),
    )
    weeks.drop("week").write_csv(folder / "electricity-sold.csv")


def manure() -> None:
    """A digester's gas goes to an engine, which trips once while the gas flows on."""
    plant = Plant("2025-01-01", 90, 60, seed=13)
    flow = plant.signal(118, 1.5, daily=4, drift=4)
    methane = plant.signal(62, 0.25, drift=1)
    power = flow * methane / 100 * _KWH_PER_NM3_OF_METHANE * plant.signal(0.36, 0.003)
    power[plant.during("2025-02-18 02:00", 7)] = 0
    columns = {
        "flow": (flow, 1),
        "temperature": (plant.signal(24, 0.3, daily=2, drift=1), 1),
        "pressure": (plant.signal(1045, 0.6, drift=3), 1),
        "ch4": (methane, 2),
        "power": (power, 0),
    }
    plant.log("timestamp", columns).write_csv(EXAMPLES / "manure/engine.csv")


if __name__ == "__main__":
    for write in (landfill_flare, landfill_engine, manure):
        write()
