"""A small synthetic charcoal works that a test changes and then checks.

As built it is compliant. In one day it turns 100 t of dry wood into charcoal, with a baseline
factor of 12 kg/t and a project factor of 5 kg/t, both by regression. An enclosed flare burns
all day.

    works.change({"flare.kind": "open", "leakage": None})
    works.write("flame", 300, hours=6)
    result = works.check()
"""

import csv
from copy import deepcopy
from datetime import datetime, timedelta

import yaml

import checker

START = datetime(2025, 3, 1)
BASELINE_T = 100 * 0.012 * 21
TRANSPORT_T = (125 / 25 * 20 + 30 / 10 * 50) * 0.001
POTENTIAL_T = 100 * 0.005
FUGITIVE_T = 0.1 * POTENTIAL_T * 21
FLARING_T = POTENTIAL_T * 0.1 * 21
PROJECT_T = TRANSPORT_T + 0.4 + FUGITIVE_T + FLARING_T + 0.1
REDUCTIONS_T = BASELINE_T - PROJECT_T

_PROJECT = """
format: 1
project: {name: Synthetic works, scale: small}
standard: cdm-ams-iii-k-v05
period: {start: 2025-03-01, end: 2025-03-01}
charcoal:
  activity: replacement
  open_ended_baseline: true
  regulation: {requires_methane_control: false}
  same_biomass: true
  baseline_demonstrations: [2025-03-01]
  raw_material: {mass: 125 t, moisture: 25 %, basis: dry}
  produced: {mass: 30 t, moisture: 4 %, basis: wet}
  baseline_factor:
    regression:
      certified_laboratory: true
      trials:
        - {temperature: 400 degC, factor: 8 kg/t, duration: 1 h, yield: 36 %}
        - {temperature: 700 degC, factor: 20 kg/t, duration: 10 h, yield: 24 %}
        - {temperature: 550 degC, factor: 13 kg/t, duration: 5 h, yield: 30 %}
        - {temperature: 550 degC, factor: 14 kg/t, duration: 5 h, yield: 30 %}
        - {temperature: 550 degC, factor: 15 kg/t, duration: 5 h, yield: 30 %}
      field:
        - {temperature: 500 degC, yield: 30 %, interval: 1 h, points: 5}
  project_factor:
    regression:
      certified_laboratory: true
      trials:
        - {temperature: 400 degC, factor: 4 kg/t, duration: 1 h, yield: 36 %}
        - {temperature: 700 degC, factor: 7 kg/t, duration: 10 h, yield: 24 %}
        - {temperature: 550 degC, factor: 5.4 kg/t, duration: 5 h, yield: 30 %}
        - {temperature: 550 degC, factor: 5.5 kg/t, duration: 5 h, yield: 30 %}
        - {temperature: 550 degC, factor: 5.6 kg/t, duration: 5 h, yield: 30 %}
      batches:
        - {mass: 125 t, moisture: 25 %, basis: dry, temperature: 500 degC, yield: 30 %,
           interval: 1 h, points: 5}
  gas_use: flared
  flare:
    kind: enclosed
    method: time_fraction
    flow_basis: wet
    measured_together: true
    readings:
      files: [log.csv]
      interval: 5 min
      time: {column: time}
      temperature: {column: flame, unit: degC}
      flow: {column: flow, unit: Nm3/h}
      fractions: {CH4: {column: ch4, unit: "%", basis: wet}}
  transport:
    raw_material: {truck_capacity: 25 t, extra_distance: 20 km}
    charcoal: {truck_capacity: 10 t, extra_distance: 50 km}
    emission_factor: 1 kg/km
  power_emissions: 0.4 t
  support_fuel_emissions: 0.1 t
  equipment_transferred: false
"""
_SHORTHANDS = {
    "baseline": "charcoal.baseline_factor.regression",
    "kilns": "charcoal.project_factor.regression",
    "family": "charcoal.baseline_factor.families.0",
    "run": "charcoal.baseline_factor.families.0.runs.0",
}


class Works:
    def __init__(self, folder):
        self.folder = folder
        self.project = yaml.safe_load(_PROJECT)
        self.times = [START + timedelta(minutes=5 * row) for row in range(288)]
        usual = {"flame": 800, "flow": 1000, "ch4": 3, "running": 1}
        self.log = {column: [value] * len(self.times) for column, value in usual.items()}
        self.log["flame"][::2] = [810] * 144  # a reading that never moves would be questioned

    def change(self, changes):
        """Set keys by dotted path, from the top, `charcoal` or a shorthand. None removes one."""
        for path, value in changes.items():
            first, *rest = path.split(".")
            if first not in (*self.project, "methodology", "timezone"):
                first = _SHORTHANDS.get(first, f"charcoal.{first}")
            *steps, key = [int(s) if s.isdigit() else s for s in [*first.split("."), *rest]]
            node = self.project
            for step in steps:
                node = node[step]
            if value is None:
                del node[key]
            else:
                node[key] = deepcopy(value)
        return self

    def write(self, column, value, *, hours=24):
        """Put `value` in a column for the day's first `hours`. None is a blank."""
        cells = self.log.setdefault(column, [None] * len(self.times))
        cells[: round(hours * 12)] = [value] * round(hours * 12)
        return self

    def use_runs(self, runs, side="baseline"):
        return self.change({f"{side}_factor": {"families": [family(runs)]}})

    def use_gainfully(self):
        readings = {"files": "log.csv", "interval": "5 min", "time": {"column": "time"}}
        use = {"equipment": "Dryer", "readings": readings | {"operating": {"column": "running"}}}
        return self.change({"gas_use": "gainful", "flare": None, "gainful_use": use})

    def flare_and_use(self):
        flare = self.project["charcoal"]["flare"]
        return self.use_gainfully().change({"gas_use": "both", "flare": flare})

    def use_pack(self, **keys):
        pack = {"id": "house", "title": "House rules", "extends": "cdm-ams-iii-k-v05"} | keys
        (self.folder / "house.yaml").write_text(yaml.safe_dump(pack), encoding="utf-8")
        return self.change({"standard": "house.yaml"})

    def save(self):
        with (self.folder / "log.csv").open("w", newline="", encoding="utf-8") as file:
            rows = zip(self.times, *self.log.values(), strict=True)
            csv.writer(file).writerows([["time", *self.log], *rows])
        path = self.folder / "project.yaml"
        dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
        path.write_text(yaml.dump(self.project, Dumper=dumper, sort_keys=False), encoding="utf-8")
        return path

    def check(self):
        return checker.check(self.save())


def family(runs, name="brick", production="1000 t"):
    """With all of its paperwork. A number among the runs is a bare factor in kg/t."""
    return {
        "id": name,
        "production": production,
        "same_design": True,
        "independent_tester": True,
        "scale_error": "2 %",
        "helium_meter_error": "1.5 %",
        "calibrated_for_helium": True,
        "final_report": "Report 1",
        "runs": [deepcopy(r) if isinstance(r, dict) else {"factor": f"{r} kg/t"} for r in runs],
    }


def at(minutes):
    """A time in a test run, counted from its ignition."""
    return f"{datetime(2024, 6, 3, 6) + timedelta(minutes=minutes):%Y-%m-%d %H:%M}"


def wood(mass="1250 kg"):
    return {"mass": mass, "moisture": "25 %", "basis": "dry"}


def sampled_wood(disks=60):
    """Half of the logs are thin and hold 20 % of water, and half are thick and hold 30 %."""
    thin = {"diameter": "5 cm", "wet_mass": "120 g", "dry_mass": "100 g"}
    thick = {"diameter": "11 cm", "wet_mass": "520 g", "dry_mass": "400 g"}
    return {
        "mass": "1250 kg",
        "classes": [
            {"from": "2 cm", "to": "8 cm", "logs": 200},
            {"from": "8 cm", "to": "14 cm", "logs": 200},
        ],
        "disks": [dict((thin, thick)[number % 2]) for number in range(disks)],
        "oven_temperature": "103 degC",
    }


def balance_run(number=0):
    """1000 kg of dry wood, sampled after 7 and 13 hours, and sealed after 19.

    Runs with different numbers have slightly different analyses.
    """
    gas = {
        "volume": f"{84 + number} L",
        "temperature": "27 degC",
        "pressure": "0.9 atm",
        "O2": "2 %",
    }
    gas |= {"CO2": "18 %", "CO": "8 %", "H2": "1 %"}
    test = {"wood": wood(), "charcoal": "300 kg", "ignition": at(0), "sealing": at(19 * 60)}
    test |= {"wood_nitrogen": "0.2 %", "charcoal_nitrogen": "0.4 %"}
    test["samples"] = [
        gas | {"time": at(7 * 60), "condensate": "70 g", "N2": "68 %", "CH4": "3 %"},
        gas | {"time": at(13 * 60), "condensate": "60 g", "N2": "67 %", "CH4": "4 %"},
    ]
    return {"mass_balance": test}


def helium_run(number=0):
    """1000 kg of dry wood, analysed at ignition, after 15 minutes, and at sealing after 30."""
    readings = [(0, 405, "2 %"), (15, 205, "3 %"), (30, 405, "1 %")]
    test = {"wood": wood(), "ignition": at(0), "sealing": at(30)}
    test |= {"injection": "6 NL/min", "purity": "99.995 %"}
    test["analyses"] = [
        {"time": at(m), "He": f"{he + number} ppm", "CH4": ch4} for m, he, ch4 in readings
    ]
    return {"helium": test}
