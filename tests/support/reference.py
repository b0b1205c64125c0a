"""TOOL08 worked row by row in plain Python, as a second opinion on the whole-column calculation.

It shares no code with `checker`. It reads a `Site` whose log has one row for each interval, in
m3/h, Nm3/h or kg/h, degC, kPa and %, and whose calibration intervals are in days.
"""

from datetime import timedelta
from itertools import groupby
from math import ceil, sqrt
from statistics import fmean, stdev

from iapws.iapws97 import _PSat_T
from scipy.special import stdtrit

R, NORMAL_T, NORMAL_P = 8314, 273.15, 101325
CH4, CO2, N2, H2O = 16.04, 44.01, 28.01, 18.0152


def number(quantity):
    return float(quantity.split()[0])


def density(molar_mass, temperature=NORMAL_T, pressure=NORMAL_P):
    return pressure * molar_mass / (R * temperature)


def known(rows, reading):
    return [row[reading] for row in rows if row[reading] is not None]


class Reference:
    def __init__(self, site):
        self.project, self.stream = site.project, site.stream
        self.unit = self.stream["readings"]["flow"]["unit"]
        self.sign = -1 if self.stream["purpose"] == "baseline" else 1
        self.hours = (site.times[1] - site.times[0]) / timedelta(hours=1)
        self.first, self.last = self.project["period"].values()
        rows = [self.read(site, index) for index in range(len(site.times))]
        if "sampling" in self.stream:
            self.sample(rows)
        else:
            self.substitute(rows)
        self.rows = [row for row in rows if self.first <= row["day"] <= self.last]
        for row in self.rows:
            self.quantify(row)
        self.credit()

    def total(self, column):
        return sum(known(self.rows, column))

    def hours_by_status(self):
        quantified = [row for row in self.rows if row["mass"] is not None]
        filled = sum(row["filled"] for row in quantified)
        counts = len(quantified) - filled, filled, len(self.rows) - len(quantified)
        return [count * self.hours for count in counts]

    def read(self, site, index):
        day, cells = site.times[index].date(), {name: c[index] for name, c in site.log.items()}
        row = {"day": day, "filled": False, "kw": cells.get("kw") or 0}
        for reading, instrument, scale, offset, sign in [
            ("flow", "FT", 1, 0, self.sign),
            ("ch4", "AT", 0.01, 0, self.sign),
            ("co2", "AT", 0.01, 0, -self.sign),  # more CO2 is a heavier mixture, and a lower F
            ("temperature", "TT", 1, NORMAL_T, -self.sign),
            ("pressure", "PT", 1000, 0, self.sign),
        ]:
            if (value := cells.get(reading)) is not None:
                value = self.correct(value * scale + offset, instrument, day, sign)
            row[reading] = value
        devices = self.stream["devices"]
        row["on"] = [d for d in devices if (cells[d["operating"]["column"]] or 0) > 0]
        return row

    def correct(self, value, name, day, sign):
        (instrument,) = (i for i in self.project["instruments"] if i["id"] == name)
        span = timedelta(days=number(instrument["calibration_interval"]))
        records = instrument["calibrations"]
        if any(record["date"] <= day < record["date"] + span for record in records):
            return value
        found = [record["error"] for record in records if record["date"] > day][:1]
        sizes = [
            abs(number(error)) * (value / 100 if error.endswith("%") else 1)
            for error in [instrument["max_error"], *found]
        ]
        return value + sign * max(sizes)

    def sample(self, rows):
        def between(start, stop):
            return [row for row in rows if start <= row["day"] < stop]

        week, after = timedelta(days=7), self.last + timedelta(days=1)
        for start in (self.first + n * week for n in range(ceil((after - self.first) / week))):
            stop = min(start + week, after)
            values = [
                self.correct(number(s["value"]) / 100, "AT", s["time"].date(), self.sign)
                for s in self.stream["sampling"]["samples"]
                if start <= s["time"].date() < stop and number(s["stabilised"]) >= 3
            ]
            fraction = fmean(values) if len(values) >= ceil(2 * (stop - start).days / 7) else None
            own, later = (known(between(*s), "flow") for s in [(start, stop), (stop, stop + week)])
            if fraction and own and later and (swing := abs(fmean(later) / fmean(own) - 1)) > 0.2:
                fraction = min(1, max(0, fraction * (1 + self.sign * swing)))
            for row in between(start, stop):
                row["ch4"] = fraction

    def substitute(self, rows):
        fills = []
        for own, other in [("ch4", "flow"), ("flow", "ch4")][: 1 if self.unit == "kg/h" else 2]:
            stop = 0
            for missing, run in groupby(rows, key=lambda row, own=own: row[own] is None):
                gap = list(run)
                start, stop = stop, stop + len(gap)
                length = len(gap) * self.hours
                reach = round((4 if length < 6 else 24 if length <= 24 else 72) / self.hours)
                before, after = rows[max(0, start - reach) : start], rows[stop : stop + reach]
                fillable = [row for row in gap if row[other] is not None]
                usual = known(before + after, other)
                if (
                    (missing and length <= 168 and fillable and usual)
                    and (known(before, own) and known(after, own))
                    and abs(fmean(known(fillable, other)) / fmean(usual) - 1) <= 0.2
                    and all(row["on"] for row in fillable)
                ):
                    values = known(before + after, own)
                    t = stdtrit(len(values) - 1, 0.975) if length >= 6 else 0
                    value = fmean(values) + self.sign * t * stdev(values) / sqrt(len(values))
                    fills += [(row, {own: max(0, value), "filled": True}) for row in fillable]
        for row, changes in fills:
            row.update(changes)

    def moisture(self, day):
        days = groupby(self.stream.get("moisture_tests", []), lambda test: test["start"].date())
        days = {day: [number(test["moisture"]) for test in tests] for day, tests in days}
        campaigns = {day: fmean(tests) for day, tests in days.items() if len(tests) >= 3}
        earlier = [held for held in campaigns if held <= day]
        return campaigns.get(max(earlier) if earlier else min(campaigns, default=None))

    def quantify(self, row):
        flow, ch4, temperature, pressure = (
            row[name] for name in ("flow", "ch4", "temperature", "pressure")
        )
        option, moisture = self.stream["option"], self.moisture(row["day"])
        basis = (self.stream.get("sampling") or self.stream["readings"]["fractions"]["CH4"])[
            "basis"
        ]
        if option in "AD" and not ((temperature or 999) < 333.15 or (moisture or 1) <= 0.05):
            option = {"Adry": "B", "Awet": "C", "Ddry": "E", "Dwet": "F"}[option + basis]
        measured = self.stream["humidity"] == "measured" and moisture
        saturated = option in "BE" and not measured and self.sign < 0
        needed = [flow, ch4, row["co2"] if option in "DEF" else 0]
        needed += [temperature, pressure] if saturated or self.unit == "m3/h" else []
        row["mass"] = None
        if None in needed or (pressure or 0) >= 1.013e6:
            return
        water = 0  # volumes of vapour to one of dry gas
        if option in "BE" and measured:
            water = moisture / density(H2O)
        elif saturated:
            vapour = _PSat_T(temperature) * 1e6
            water = vapour / (pressure - vapour)
        if option in "DEF":
            mixture = ch4 * CH4 + row["co2"] * CO2 + (1 - ch4 - row["co2"]) * N2
            flow /= density((mixture + water * H2O) / (1 + water))
        elif self.unit == "m3/h":
            flow *= NORMAL_T / temperature * pressure / NORMAL_P
        row["normal_flow"] = flow
        row["mass"] = flow / (1 + water) * ch4 * density(CH4) * self.hours / 1000

    def credit(self):
        devices = self.stream["devices"]
        for on, run in groupby(self.rows, key=lambda row: row["on"]):
            rows = [row for row in run if row["mass"] is not None]
            capacity = {device["kind"]: number(device["capacity"]) for device in on}
            explained = sum(
                row["kw"] * self.hours * 3.6 / 0.38 / 50 / 1000
                + capacity.get("flare", 0) / row["normal_flow"] * row["mass"]
                for row in rows
            )
            balanced = "engine" not in capacity or explained >= 0.9 * sum(known(rows, "mass"))
            sound = on and balanced and all(device["closes_when_off"] for device in devices)
            for row in rows:
                if on == devices or (sound and row["normal_flow"] <= sum(capacity.values())):
                    row["creditable"] = row["mass"]
                    row["destroyed"] = row["mass"] * min(number(d["efficiency"]) for d in on) / 100
        for row in self.rows:
            row.setdefault("creditable", 0)
            row.setdefault("destroyed", 0)
