"""Write the synthetic tests and logs of the charcoal example: `make examples`."""

from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import polars as pl

from tools.synthetic import Plant

FOLDER = Path(__file__).resolve().parent.parent / "examples" / "charcoal"
RUNS, DISKS, BATCHES = 8, 65, 520
Random = np.random.RandomState  # its stream is frozen across numpy's releases


def save(name: str, table: dict[str, object] | list[dict[str, object]]) -> str:
    (FOLDER / name).parent.mkdir(exist_ok=True)
    pl.DataFrame(table).write_csv(FOLDER / name, datetime_format="%Y-%m-%d %H:%M")
    return name


def family(name: str, seed: int, test: Callable[[Random, str, datetime], dict]) -> None:
    """A run every ten days, before the project began."""
    random, rows = Random(seed), []
    for number in range(1, RUNS + 1):
        stem, ignition = f"{name}/{number}", datetime(2023, 3, 6, 7) + timedelta(days=10 * number)
        run = {"Id": f"{name[0].upper()}{number}", "Ignition": ignition}
        rows.append(run | test(random, stem, ignition) | wood_moisture(random, stem))
    save(f"{name}/runs.csv", rows)


def wood_moisture(random: Random, stem: str) -> dict:
    """Thicker logs dry more slowly. The disks are drawn from each class in proportion."""
    edges = np.arange(4, 25, 5)
    diameters = np.sort(random.normal(12.5, 3.6, random.randint(380, 460)).clip(4.1, 23.9).round(1))
    chosen = random.permutation(diameters[np.linspace(0, len(diameters) - 1, DISKS).astype(int)])
    dry = np.pi / 4 * chosen**2 * random.uniform(5, 7, DISKS) * 0.52  # cm3 at 0.52 g/cm3
    moisture = random.normal(0.13, 0.015) + 0.011 * chosen + random.normal(0, 0.02, DISKS)
    classes = {"From (cm)": edges[:-1], "To (cm)": edges[1:]}
    disks = {
        "Diameter (cm)": chosen,
        "Wet mass (g)": (dry * (1 + moisture)).round(1),
        "Dry mass (g)": dry.round(1),
    }
    logs = np.histogram(diameters, edges)[0]
    return {
        "Classes": save(f"{stem}-classes.csv", classes | {"Logs": logs}),
        "Disks": save(f"{stem}-disks.csv", disks),
        "Oven temperature (degC)": 103,
    }


def methane_curve(progress: np.ndarray) -> np.ndarray:
    """Little while the wood dries, and most two thirds of the way through."""
    return 0.15 + np.exp(-(((progress - 0.68) / 0.22) ** 2))


def mass_balance(random: Random, stem: str, ignition: datetime) -> dict:
    count = random.randint(11, 14)
    progress = (np.arange(count) + 0.5) / count
    burning = methane_curve(progress) * random.normal(1, 0.06, count) * random.normal(1, 0.05)
    gases = {"CO2": 13 + 8 * burning, "CO": 4 + 9 * burning, "O2": 3.4 - 2 * burning}
    gases |= {"H2": 0.3 + 2.5 * burning, "CH4": 0.4 + 6.5 * burning}
    gases["N2"] = random.normal(99.5, 0.2, count) - sum(gases.values())
    times = [ignition + timedelta(hours=6 * (number + 1)) for number in range(count)]
    samples = {
        "Time": times,
        "Condensate (g)": (random.normal(1, 0.08, count) * (95 - 65 * progress)).round(1),
        "Volume (L)": random.normal(84, 1.5, count).round(1),
        "Temperature (degC)": random.normal(27, 3, count).round(1),
        "Pressure (atm)": random.normal(0.92, 0.003, count).round(3),
        **{f"{gas} (%)": share.round(2) for gas, share in gases.items()},
    }
    wood = random.normal(9200, 250)
    return {
        "Sealing": times[-1] + timedelta(hours=int(random.randint(1, 4))),
        "Wood (kg)": round(wood),
        "Charcoal (kg)": round(wood * random.normal(0.235, 0.01)),
        "Wood nitrogen (%)": 0.21,
        "Charcoal nitrogen (%)": 0.43,
        "Samples": save(f"{stem}-samples.csv", samples),
    }


def helium(random: Random, stem: str, ignition: datetime) -> dict:
    count = 4 * random.randint(50, 62) + 1
    progress = np.linspace(0, 1, count)
    flue_gas = (95 + 45 * np.sin(np.pi * progress)) * random.normal(1, 0.04, count)  # Nm3/h
    methane = 4.6 * methane_curve(progress) * random.normal(1, 0.05, count) * random.normal(1, 0.13)
    times = [ignition + timedelta(minutes=15 * number) for number in range(count)]
    analyses = {
        "Time": times,
        "He (ppm)": (0.8 * 0.06 / flue_gas * 1e6 + 5).round().astype(int),
        "CH4 (%)": methane.round(2),
    }
    return {
        "Sealing": times[-1],
        "Wood (kg)": round(random.normal(12_500, 300)),
        "Injection (NL/min)": 0.8,
        "Purity (%)": 99.999,
        "Analyses": save(f"{stem}-analyses.csv", analyses),
    }


def regression() -> None:
    random = Random(13)

    def charcoal_yield(celsius: np.ndarray) -> np.ndarray:
        return (39 - 0.043 * (celsius - 400) + random.normal(0, 0.5, len(celsius))).round(1)

    celsius = np.repeat(np.arange(400, 701, 50), 3)
    trials = {
        "Temperature (degC)": celsius,
        "Duration (h)": np.tile([2, 5, 8], 7),
        "Yield (%)": charcoal_yield(celsius),
        "Factor (kg/t)": (0.031 * celsius - 6.2 + random.normal(0, 0.45, len(celsius))).round(2),
    }
    save("trials.csv", trials)
    celsius = random.normal(490, 19, BATCHES).round().astype(int)
    season = np.cos(2 * np.pi * np.arange(BATCHES) / BATCHES)
    batches = {
        "Id": [f"25-{number:03}" for number in range(1, BATCHES + 1)],
        "Mass (t)": random.normal(115, 4, BATCHES).round(1),
        "Moisture (%)": (random.normal(28, 1.8, BATCHES) + 4 * season).round(1),
        "Basis": "dry",
        "Temperature (degC)": celsius,
        "Yield (%)": charcoal_yield(celsius),
        "Interval (h)": 1,
        "Points": 6,
    }
    save("batches.csv", batches)


def flare() -> None:
    """Three flame-outs, a relining, and a failed thermocouple."""
    plant = Plant("2025-01-01", 365, 5, seed=14)
    flame = plant.signal(840, 9, daily=12, drift=25)
    flow = plant.signal(1850, 25, daily=70, drift=110)
    for start, hours in [("02-11 03:20", 2.5), ("05-27 16:05", 7), ("11-03 22:40", 1.25)]:
        flame[plant.during(f"2025-{start}", hours)] *= 0.2
    relining = plant.during("2025-08-18 06:00", 78)
    flame[relining], flow[relining] = flame[relining] * 0.04, flow[relining] * 0.6
    flame[plant.during("2025-09-30 09:15", 11)] = np.nan
    methane = plant.signal(3.3, 0.06, daily=0.1, drift=0.22)
    log = plant.log("timestamp", {"TT301": (flame, 0), "FT301": (flow, 0), "AT301": (methane, 2)})
    log = log.with_columns(timestamp=plant.times)
    log.write_parquet(FOLDER / "flare-log.parquet", compression_level=19)


if __name__ == "__main__":
    family("hot-tail", 11, mass_balance)
    family("brick-beehive", 12, helium)
    regression()
    flare()
