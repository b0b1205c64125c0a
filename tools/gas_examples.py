"""Write the synthetic logs of the gas examples: `make examples`."""

from datetime import datetime, timedelta

import numpy as np
import polars as pl

from checker.bundled import EXAMPLES
from tools.synthetic import Plant


def _landfill_readings(plant: Plant) -> tuple[np.ndarray, ...]:
    return (
        plant.signal(880, 7, daily=14, yearly=25, drift=22) - plant.days * 0.08,
        plant.signal(33, 0.3, daily=2.2, yearly=5, drift=1.2),
        plant.signal(42, 0.8, drift=2),
        plant.signal(50.5, 0.25, daily=-0.4, drift=1.1),
        plant.signal(1040, 9, drift=14),
    )


def _methane_density(celsius: np.ndarray, gauge: np.ndarray) -> np.ndarray:
    return (100_400 + gauge * 100) * 16.04 / (8314 * (celsius + 273.15))


def landfill() -> None:
    plant = Plant("2025-01-01", 365, 60, seed=1)
    flow, celsius, gauge, methane, flame = _landfill_readings(plant)
    service = plant.during("2025-06-10 08:00", 7)  # the blower stops, so no gas is lost
    flow[service], flame[service] = 0, 31
    columns = {"FT101": (flow, 1), "TT101": (celsius, 1), "PT101": (gauge, 1)}
    columns |= {"AT101": (methane, 2), "TT201": (flame, 0)}
    plant.log("timestamp", columns).write_csv(EXAMPLES / "landfill/flare-log.csv")


def landfill_faults() -> None:
    """Its project file lists what is planted here."""
    plant = Plant("2025-01-01", 365, 60, seed=2)
    flow, celsius, gauge, methane, flame = _landfill_readings(plant)
    methane[plant.during("2025-02-11 09:00", 4)] = np.nan
    flow[plant.during("2025-04-02 18:00", 15)] = np.nan
    methane[plant.during("2025-08-04 00:00", 9 * 24)] = np.nan
    flame[plant.during("2025-05-17 02:00", 30)] = 28
    frozen = plant.during("2025-10-06 05:00", 40)
    methane[frozen] = methane[frozen][0]
    flow, celsius, gauge, methane = (
        flow.round(1),
        celsius.round(1),
        gauge.round(1),
        methane.round(2),
    )
    # The project's own spreadsheet takes the wet flow for a dry one.
    claimed = flow * methane / 100 * _methane_density(celsius, gauge)
    impossible = plant.during("2025-11-20 14:00", 2)
    methane[impossible], claimed[impossible] = 250, np.nan
    columns = {"FT101": (flow, 1), "TT101": (celsius, 1), "PT101": (gauge, 1)}
    columns |= {"AT101": (methane, 2), "TT201": (flame, 0), "F_CH4": (claimed, 2)}
    plant.log("timestamp", columns).write_csv(EXAMPLES / "landfill-faults/flare-log.csv")


def nitric_acid() -> None:
    plant = Plant("2025-01-01", 181, 60, seed=3)
    flow = plant.signal(61_000, 350, daily=-500, drift=900)
    nitrous = plant.signal(95, 2.5, drift=5) + plant.days * 0.35  # the catalyst ages
    shutdown = plant.during("2025-04-07 06:00", 96)  # a change of gauzes
    flow[shutdown] = nitrous[shutdown] = 0
    columns = {
        "Tail gas": (flow, 0),
        "Stack temperature": (plant.signal(128, 0.6, drift=2), 1),
        "Stack pressure": (plant.signal(101.6, 0.03, drift=0.5), 2),
        "N2O": (nitrous, 1),
    }
    plant.log("Time", columns).write_csv(EXAMPLES / "nitric-acid/stack.csv")


def engine_and_flare() -> None:
    plant = Plant("2025-01-01", 90, 15, seed=4)
    flow = plant.signal(520, 5, daily=12, drift=14)
    methane = plant.signal(58, 0.2, drift=0.9)
    service = plant.during("2025-01-21 07:00", 10) | plant.during("2025-03-04 07:00", 58)
    trip = plant.during("2025-02-12 21:30", 3)  # the engine stops and the flare fails to light
    power = flow * methane / 100 * 0.7157 * 50 / 3.6 * plant.signal(0.39, 0.003)
    power[service | trip] = 0
    flame = np.where(service, plant.signal(980, 12), plant.signal(14, 0.5, daily=4))
    columns = {
        "flow": (flow, 1),
        "gas_temp": (plant.signal(17, 0.2, daily=1.5, drift=1), 1),
        "gas_pressure": (plant.signal(1105, 1, drift=5), 1),
        "ch4": (methane, 2),
        "engine_kw": (power, 0),
        "flame": (service * 1.0, 0),
        "flare_temp": (flame, 0),
    }
    plant.log("timestamp", columns).write_csv(EXAMPLES / "engine-and-flare/scada.csv")


def meter_swap() -> None:
    """Its project file says what is planted here."""
    plant = Plant("2020-12-21", 21, 30, seed=7)
    normal = plant.signal(1010, 8, daily=15, drift=20)
    celsius, gauge = plant.signal(12, 0.2, daily=1, drift=1).round(1), plant.signal(140, 1).round(1)
    methane = plant.signal(51, 0.25, drift=0.8).round(2)
    methane[1::2] = methane[::2]  # each hourly analysis stands for two rows
    density = _methane_density(celsius, gauge)
    normal_density = 101_325 * 16.04 / (8314 * 273.15)
    actual, normal = (normal * normal_density / density).round(1), normal.round(1)
    new_meter = plant.during("2020-12-30 10:00", 24 * 21)
    kilograms = np.where(new_meter, normal * normal_density, actual * density) * methane / 100
    service = plant.during("2020-12-23 07:00", 9)  # the flare takes the second engine's share
    power = [kilograms / 2 * 50 / 3.6 * plant.signal(0.39, 0.003) for _ in range(2)]
    power[1][service] = 0
    analysed = np.where(plant.during("2021-01-05 09:00", 2), plant.signal(60, 0.05), methane)
    analysed[1::2] = np.nan
    columns = {
        "FT101": (np.where(new_meter, np.nan, actual), 1),
        "FT102": (np.where(new_meter, normal, np.nan), 1),
        **{"TT101": (celsius, 1), "PT101": (gauge, 1), "AT101": (analysed, 2)},
        **{"G1_kW": (power[0], 0), "G2_kW": (power[1], 0)},
    }
    folder = EXAMPLES / "meter-swap"
    plant.log("timestamp", columns).write_csv(folder / "scada.csv")
    changes = ["2020-12-18 15:42", "2020-12-23 06:58", "2020-12-23 16:00"]
    pl.DataFrame({"timestamp": changes, "flame": [0, 1, 0]}).write_csv(folder / "flame-events.csv")
    months = {"Dec 2020": ("2020-12-21 12:00", 252, 25), "Jan 2021": ("2021-01-01", 240, 28)}
    claims = [
        (month, round(kilograms[plant.during(start, hours)].sum() * plant.hours / 1000 * gwp, 1))
        for month, (start, hours, gwp) in months.items()
    ]
    pl.DataFrame(claims, ["Month", "Creditable (tCO2e)"], orient="row").write_csv(
        folder / "claims.csv"
    )


def sampled_landfill() -> None:
    plant = Plant("2025-01-06", 189, 60, seed=5)  # a week past the period, for the flow test
    flow = plant.signal(140, 2, daily=4, drift=4)
    flow[plant.during("2025-04-14 00:00", 14 * 24)] *= 0.72  # flooded wells
    columns = {
        "flow": (flow, 1),
        "temperature": (plant.signal(26, 0.3, daily=3, drift=1.5), 1),
        "pressure": (plant.signal(1032, 0.6, drift=4), 1),
        "flame": (np.ones_like(flow), 0),
    }
    folder = EXAMPLES / "sampled-landfill"
    plant.log("timestamp", columns).write_csv(folder / "flow-log.csv")
    first = datetime(2025, 1, 7, 10)  # Tuesdays and Fridays
    times = [first + timedelta(weeks=week, days=day) for week in range(26) for day in (0, 3)]
    samples = {
        "Time": [f"{time:%Y-%m-%d %H:%M}" for time in times],
        "Value (%)": plant.random.normal(47, 1.4, len(times)).round(1),
        "Method": "analyser",
        "Stabilised (min)": plant.random.randint(3, 7, len(times)),
    }
    pl.DataFrame(samples).write_csv(folder / "samples.csv")


def thai_biogas() -> None:
    """Saved as Excel does in Thailand: Windows-874, with the day first and Buddhist-era years."""
    plant = Plant("2025-01-01", 181, 60, seed=6)
    methane = plant.signal(61, 0.3, drift=1.2)
    methane[plant.during("2025-03-18 10:00", 8)] = np.nan
    columns = {
        "อัตราการไหล": (plant.signal(640, 8, daily=35, drift=30), 1),
        "อุณหภูมิ": (plant.signal(34, 0.3, daily=2.5, drift=1), 1),
        "ความดัน": (plant.signal(112, 0.1, drift=0.5), 2),
        "มีเทน": (methane, 2),
        "หม้อไอน้ำ": (np.ones_like(methane), 0),
    }
    stamps = [f"{time:%d/%m}/{time.year + 543} {time:%H:%M}" for time in plant.times]
    log = plant.log("วันเวลา", columns).with_columns(pl.Series("วันเวลา", stamps))
    (EXAMPLES / "thai-biogas/biogas-log.csv").write_bytes(log.write_csv().encode("cp874"))


if __name__ == "__main__":
    for write in (
        *(landfill, landfill_faults, nitric_acid),
        *(engine_and_flare, meter_swap, sampled_landfill, thai_biogas),
    ):
        write()
