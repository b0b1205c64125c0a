"""A small synthetic project that a test changes and then checks.

As built it is compliant: a landfill logs 1000 Nm3/h of 50 % methane (Option C) every hour from
1 March 2025, its instruments are calibrated, and a flare burns all of it.

    site = Site(tmp_path, days=2)
    site.change({"stream.purpose": "project", "FT.max_error": "3 %"})
    site.write("flow", None, at="2025-03-01 10:00", hours=2)
    result = site.check()
"""

import csv
from datetime import date, datetime, timedelta

import yaml

import checker

START = datetime(2025, 3, 1)
# Equation 10 at normal conditions, in kg/Nm3: 0.71567.
METHANE_DENSITY = 101325 * 16.04 / (8314 * 273.15)
# One hour of the site as built: 0.35783 t.
HOURLY_T = 1000 * 0.5 * METHANE_DENSITY / 1000

_USUAL = {"flow": 1000, "ch4": 50, "temperature": 30, "pressure": 101.325, "flame": 1}
_PROJECT = """
format: 1
project: {name: Synthetic site, scale: large}
standard: cdm-tool08-v03
methodology: {name: ACM0001, gwp: {CH4: 28}}
streams:
  - id: main
    source: landfill_gas
    gas: CH4
    purpose: baseline
    option: C
    readings:
      files: [log.csv]
      time: {column: time}
      flow: {column: flow, unit: Nm3/h, instrument: FT}
      temperature: {column: temperature, unit: degC, instrument: TT}
      pressure: {column: pressure, unit: kPa, instrument: PT}
      fractions:
        CH4: {column: ch4, unit: "%", basis: wet, instrument: AT}
    devices:
      - {id: flare, kind: flare, efficiency: 90 %, operating: {column: flame, above: 0}}
instruments:
  - id: FT
    kind: flow_meter
    calibration_interval: 24 months
    max_error: 2 %
    uncertainty: 1 %
    calibrations: [{date: 2025-01-01, accredited_lab: true}]
  - id: TT
    kind: thermometer
    calibration_interval: 24 months
    max_error: 1.5 K
    uncertainty: 0.5 K
    calibrations: [{date: 2025-01-01, accredited_lab: true}]
  - id: PT
    kind: pressure_transducer
    sensor: other
    calibration_interval: 24 months
    max_error: 0.5 %
    uncertainty: 0.25 %
    calibrations: [{date: 2025-01-01}]
  - id: AT
    kind: gas_analyser
    calibration_interval: 24 months
    max_error: 3 %
    uncertainty: 1.5 %
    calibrations:
      - {date: 2025-01-01, zero_check: true, span_check: true, gas_certificate_until: 2026-01-01}
"""


class Site:
    """`project` is the project file, and `log` its log: a list of values for each column.

    The period lasts `days`. The log has a row every `minutes`, and runs on for `margin` days
    on both sides of the period.
    """

    def __init__(self, folder, *, days=1, minutes=60, margin=0, start=START):
        self.folder = folder
        first, rows = start - timedelta(days=margin), (days + 2 * margin) * 1440 // minutes
        self.times = [first + timedelta(minutes=minutes * row) for row in range(rows)]
        self.log = {column: [value] * rows for column, value in _USUAL.items()}
        self.project = yaml.safe_load(_PROJECT)
        self.project["period"] = {"start": start.date(), "end": start.date() + timedelta(days - 1)}
        self.stream["readings"]["interval"] = f"{minutes} min"

    @property
    def stream(self):
        return self.project["streams"][0]

    def change(self, changes):
        """Set keys of the project file by dotted path. None removes a key.

        A path starts at a top-level key, `stream`, a key of the stream's `readings`, or the id
        of an instrument or a device. An item of a list is named by its position, from 0.
        """
        for path, value in changes.items():
            *steps, key = path.split(".")
            node = self._root(steps[0]) if steps else self.project
            for step in steps[1:]:
                node = node[int(step)] if isinstance(node, list) else node[step]
            if value is None:
                node.pop(key, None)
            else:
                node[key] = value
        return self

    def _root(self, name):
        readings = self.stream["readings"]
        items = self.project.get("instruments", []) + self.stream.get("devices", [])
        roots = {**self.project, **readings, "stream": self.stream, "readings": readings}
        return (roots | {item["id"]: item for item in items})[name]

    def write(self, column, value, *, at=None, hours=None):
        """Put `value` in a column: everywhere, or from `at` for `hours` (default: to the end).

        None is a blank, and a list is repeated row by row. A new column starts blank.
        """
        start = moment(at) if at else self.times[0]
        end = datetime.max if hours is None else start + timedelta(hours=hours)
        rows = [row for row, time in enumerate(self.times) if start <= time < end]
        values = value if isinstance(value, list) else [value]
        cells = self.log.setdefault(column, [None] * len(self.times))
        for count, row in enumerate(rows):
            cells[row] = values[count % len(values)]
        return self

    def use_pack(self, **keys):
        """Check against a house pack with these keys, which extends the present standard."""
        pack = {"id": "house", "title": "House rules", "extends": self.project["standard"]} | keys
        self.folder.mkdir(parents=True, exist_ok=True)
        (self.folder / "house.yaml").write_text(_to_yaml(pack), encoding="utf-8")
        return self.change({"standard": "house.yaml"})

    def save(self):
        """Write the log and the project file, and return the project file's path."""
        self.folder.mkdir(parents=True, exist_ok=True)
        with (self.folder / "log.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(["time", *self.log])
            writer.writerows(zip(self.times, *self.log.values(), strict=True))
        path = self.folder / "project.yaml"
        path.write_text(_to_yaml(self.project), encoding="utf-8")
        return path

    def check(self, **options):
        return checker.check(self.save(), **options)


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data):
        return True


def _to_yaml(document):
    return yaml.dump(document, Dumper=_Dumper, sort_keys=False, allow_unicode=True)


def moment(when):
    """A datetime, from one or from a date or its text."""
    return datetime.fromisoformat(when.isoformat() if isinstance(when, date) else when)


def outcomes(result):
    """Each rule's outcome, by its id."""
    return {rule.id: rule.outcome for rule in result.rules}


def findings(result, rule):
    return [finding for finding in result.findings if finding.rule == rule]
