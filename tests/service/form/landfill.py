"""A synthetic site as it hands its records over: three logs and an Excel register, and no YAML.

Over two days, an enclosed flare takes 400 Nm3/h and two engines take 500 and 600 Nm3/h, all of gas
that is half methane. Readings swing evenly about those levels, so that none looks frozen.
"""

import random
from datetime import date, datetime, timedelta

from tools import calibration_register

FLOWS = {"flare": 400, "engine1": 500, "engine2": 600}  # Nm3/h
HOURS = 48
_START = datetime(2025, 3, 1)


def _swings(dice, count, size):
    """Offsets that add up to nothing."""
    offsets = [round(dice.uniform(-size, size), 2) for _ in range(count // 2)]
    offsets += [-offset for offset in offsets]
    dice.shuffle(offsets)
    return offsets


def log(name):
    dice, minutes = random.Random(name), 1 if name == "flare" else 15
    count = HOURS * 60 // minutes
    flows = [FLOWS[name] + swing for swing in _swings(dice, count, 12)]
    columns = {
        "Flow (Nm3/h)": flows,
        "CH4 (%)": [50 + swing for swing in _swings(dice, count, 0.6)],
        "Gas temperature (°C)": [28 + swing for swing in _swings(dice, count, 1.5)],
        "Gas pressure (mbar)": [60 + swing for swing in _swings(dice, count, 3)],
    }
    if name == "flare":
        columns["Flame"] = [1] * count
        columns["Flare temperature (°C)"] = [1000 + s for s in _swings(dice, count, 20)]
    else:
        swings = _swings(dice, count, 8)
        columns["Power (kW)"] = [1.9 * flow + s for flow, s in zip(flows, swings, strict=True)]
    lines = [",".join(["Time", *columns])]
    for row, values in enumerate(zip(*columns.values(), strict=True)):
        stamp = _START + timedelta(minutes=row * minutes)
        lines.append(",".join([f"{stamp:%Y-%m-%d %H:%M}", *(f"{value:g}" for value in values)]))
    return "\n".join(lines).encode()


def register():
    lines = ["Flare line", "Engine 1 line", "Engine 2 line"]
    return calibration_register.register(lines, date(2025, 2, 17))


def files():
    return {f"{name}.csv": log(name) for name in FLOWS} | {"calibrations.xlsx": register()}


def answers_for_stream(number):
    stream = f"/streams/{number}"
    return {
        f"{stream}/source": "landfill_gas",
        f"{stream}/purpose": "baseline",
        f"{stream}/option": "A",
        f"{stream}/readings/fractions/CH4/0/basis": "dry",
        f"{stream}/readings/pressure/0/ambient": "1004",
        f"{stream}/devices/0/efficiency": "100" if number else "90",
    }


ANSWERS = {"/project/name": "Synthetic landfill", "/project/scale": "large"}
for _number in range(len(FLOWS)):
    ANSWERS |= answers_for_stream(_number)
