"""One standard error of the mass, to first order, with its budget by source."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np
import polars as pl

from checker.calculations.calibration_cover import Error
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.method import Method
from checker.calculations.mass_flow.moisture import in_use
from checker.calculations.mass_flow.sensors import Sensor
from checker.calculations.mass_flow.setting import molar_mass_parameter
from checker.calculations.mass_flow.spans import Indices, bounds, bounds_among, span_sums
from checker.result.streams import UncertaintySource

# Slopes are taken over this share of an error: small enough that F is straight there, and
# large enough that rounding is not.
_STEP = 1e-4

Entry = tuple[str, str, float]  # source, basis, tonnes


def estimate(calculation: StreamCalculation) -> tuple[float | None, list[UncertaintySource]]:
    """Return the standard error in tonnes, and its sources.

    There is none unless every instrument declares an uncertainty, since a partial figure would
    flatter the result.
    """
    sensors = [record.sensor for record in calculation.records if record.coverage.height]
    if not calculation.method.covered or not all(
        sensor.instrument and sensor.instrument.uncertainty for sensor in sensors
    ):
        return None, []
    entries = [
        *_instruments(calculation, sensors),
        *_molar_masses(calculation),
        *_moisture(calculation),
        *_samples(calculation),
        *_substitution(calculation),
    ]
    variance = sum(tonnes**2 for *_, tonnes in entries)
    budget = [
        UncertaintySource(source=source, basis=basis, tonnes=tonnes, share=tonnes**2 / variance)
        for source, basis, tonnes in sorted(entries, key=lambda entry: -entry[2])
        if tonnes**2 > variance * 1e-14
    ]
    return math.sqrt(variance), budget


def _response(method: Method, frame: pl.DataFrame, column: str, error: Error) -> pl.Series:
    """Return what an error in one column does to each interval's mass."""
    proportional = column == "flow" or (column == "fraction" and not method.by_mass)
    if proportional and not error.absolute:
        return frame["mass"] * error.relative
    nudged = pl.col(column) + error.at(pl.col(column)) * _STEP
    return (method.tonnes(frame, **{column: nudged}) - frame["mass"]) / _STEP


def _slope(method: Method, frame: pl.DataFrame, column: str) -> pl.Series:
    """Return the tonnes by which each interval's mass moves for each unit of one column."""
    return _response(method, frame, column, Error(absolute=1.0))


def _instruments(calculation: StreamCalculation, sensors: list[Sensor]) -> list[Entry]:
    """An instrument errs the same way in every interval, so its effects add up before squaring."""
    method, frame = calculation.method, calculation.intervals
    effects: dict[tuple[str, str], float] = defaultdict(float)
    for sensor in sensors:
        if (instrument := sensor.instrument) and (uncertainty := instrument.uncertainty):
            for service in sensor.services:
                column, error = service.column, service.error(uncertainty, instrument)
                served = frame[max(service.first, 0) : max(service.stop, 0)]
                tonnes = float(_response(method, served, column, error).sum())
                source = f"{sensor.name} ({column.replace('fraction_', 'fraction of ')})"
                effects[source, str(uncertainty)] += tonnes
    return [(source, basis, abs(tonnes)) for (source, basis), tonnes in effects.items()]


def _molar_masses(calculation: StreamCalculation) -> list[Entry]:
    method, frame = calculation.method, calculation.intervals
    entries = []
    for gas, mass in method.molar_masses.items():
        stated = calculation.setting.pack.text.parameters[molar_mass_parameter(gas)].uncertainty
        if stated and mass:
            # These errors are so small that the whole of one is a short enough step.
            masses = {**method.molar_masses, gas: mass * (1 + stated.value)}
            tonnes = (replace(method, molar_masses=masses).tonnes(frame) - frame["mass"]).sum()
            entries.append((f"Molecular mass of {gas}", str(stated), abs(float(tonnes))))
    return entries


def _in_quadrature(slope: pl.Series, spans: tuple[Indices, Indices], errors: pl.Series) -> float:
    """Combine errors that each hold over one span, and are independent from span to span."""
    return float(np.linalg.norm(span_sums(slope, *spans) * errors.fill_null(0).to_numpy()))


def _moisture(calculation: StreamCalculation) -> list[Entry]:
    if calculation.method.humidity != "measured":
        return []
    used = in_use(calculation.setting, calculation.campaigns)
    slope = _slope(calculation.method, calculation.intervals, "moisture")
    scatter = _in_quadrature(slope, bounds(used), used["standard_error"])
    entries = [("Moisture campaigns", "standard error of each mean", scatter)]
    if declared := calculation.setting.stream.moisture_uncertainty:
        size = calculation.intervals["moisture"] if declared.dimension == "ratio" else 1.0
        tonnes = float((slope * size).sum()) * declared.value
        entries.append(("Moisture tests", str(declared), abs(tonnes)))
    return entries


def _samples(calculation: StreamCalculation) -> list[Entry]:
    weeks = calculation.weeks
    if weeks.is_empty():
        return []
    # One sample shows no scatter, so its week borrows that of all the eligible samples.
    overall = calculation.samples.filter("eligible")["fraction"].std()
    discount = (pl.col("fraction") / pl.col("corrected")).fill_nan(None)
    spread = pl.col("spread").fill_null(pl.lit(overall, pl.Float64))
    errors = weeks.select(spread / pl.col("eligible_samples").sqrt() * discount).to_series()
    slope = _slope(calculation.method, calculation.intervals, "fraction")
    scatter = _in_quadrature(slope, bounds(weeks), errors)
    return [("Weekly samples", "standard error of each mean", scatter)]


def _substitution(calculation: StreamCalculation) -> list[Entry]:
    entries = []
    for (reading,), gaps in calculation.gaps.filter("filled").group_by(
        "subject", maintain_order=True
    ):
        frame = calculation.intervals.filter(f"{reading}_filled")
        slope = _slope(calculation.method, frame, str(reading))
        tonnes = _in_quadrature(slope, bounds_among(frame["slot"], gaps), gaps["standard_error"])
        entries.append((f"Substituted {reading}", "standard error of each value", tonnes))
    return entries
