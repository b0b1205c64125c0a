"""The recomputed gas streams, as the tables that a methodology's sums and rules are written on."""

import math
from collections.abc import Collection
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl

from checker.calculations.common import origin
from checker.calculations.mass_flow.assessment import Assessment
from checker.calculations.mass_flow.calculation import StreamCalculation, as_project_emissions
from checker.calculations.mass_flow.devices import operating_column, output_column
from checker.engine.sums import sum_of
from checker.engine.tables import Facts
from checker.frozen import Frozen
from checker.methodology.equations import Equations
from checker.methodology.tables import DEVICES, INTERVALS, STREAMS
from checker.project.devices import Device
from checker.project.inputs import Inputs
from checker.project.period import Span
from checker.project.quantities import value_of
from checker.readers.time.grid import HOUR, Grid
from checker.result.reductions import IntervalSum
from checker.units.table import parse_unit

WHOLE_HOUR = "whole_hour"
_EFFICIENCY = pl.col("efficiency").fill_null(0.0)
# What intervals.csv calls the tonnes that a sum is most likely to add, and how each is made.
_EXPORTED = {
    "destroyed_t": pl.col("creditable") * pl.col("efficiency"),
    "creditable_t": pl.col("creditable"),
    "mass_t": pl.col("mass"),
}


class StreamFacts(Frozen):
    """One stream's rows of the methodology's tables."""

    assessment: Assessment
    equations: Equations
    inputs: Inputs

    @property
    def calculation(self) -> StreamCalculation:
        return self.assessment.calculation

    @cached_property
    def constants(self) -> dict[str, Any]:
        stream = self.calculation.setting.stream
        return {
            "stream": stream.id,
            "gas": stream.gas,
            "source": stream.source,
            "purpose": stream.purpose,
            "devices": len(stream.devices),
            "has_flare": any(device.is_flare for device in stream.devices),
            "uses_gas": not all(device.is_flare for device in stream.devices),
        }

    @cached_property
    def intervals(self) -> Facts:
        """The stream's intervals. A column that takes work is filled only if the pack uses it."""
        calculation, uses = self.calculation, self.equations.uses
        frame = calculation.intervals.select(
            *("start", "end", "hours", "mass", "creditable"),
            efficiency=_EFFICIENCY,
            flare_limit=self._flare_limit() if uses("flare_limit") else pl.lit(None, pl.Float64),
            output=self._output(),
            running=(pl.col("devices_operating") > 0).fill_null(False),
        )
        whole = whole_hours(calculation.setting.grid, frame["running"])
        frame = frame.with_columns(whole.alias(WHOLE_HOUR))
        if uses("logged_mass"):
            frame = frame.with_columns(logged_mass=self.assessment.bridge.logged_mass())
        high = {"high_mass": pl.col("mass"), "high_creditable": pl.col("creditable")}
        high["high_efficiency"] = _EFFICIENCY
        if any(map(uses, high)):
            if calculation.setting.stream.purpose == "baseline":
                calculation = as_project_emissions(calculation, self.inputs)
            frame = frame.with_columns(calculation.intervals.select(**high))
        unused = [column for column in INTERVALS.columns if column.name not in frame.columns]
        frame = frame.with_columns(
            pl.lit(None, c.dtype).alias(c.name) for c in unused if c.name not in self.constants
        )
        stream = self.constants["stream"]
        return Facts(INTERVALS, frame, stream, self.constants, trace=self.calculation.log.trace)

    @property
    def whole_hours(self) -> pl.Series:
        return self.intervals.frame[WHOLE_HOUR]

    def intervals_in(self, span: Span) -> Facts:
        """Return the intervals that start within a vintage."""
        slots = self.calculation.setting.grid.slots_of(span)
        return replace(self.intervals, frame=self.intervals.frame.slice(slots.start, len(slots)))

    def declarations(self) -> list[Facts]:
        """Return the stream's row of `streams`, and its rows of `devices`."""
        setting = self.calculation.setting
        stream, others = setting.stream, setting.project.streams
        profile = origin(stream) | {
            "collects": any(other.collected_by == stream.id and other.devices for other in others),
            "sampled": stream.sampling is not None,
            "mixed_basis": self.calculation.intervals["option"].is_in(["B", "E"]).any(),
            "mass": self.calculation.total("mass"),
        }
        devices = [
            origin(device)
            | {
                "subject": device.id,
                "kind": device.kind,
                "is_flare": device.is_flare,
                "uses_flaring_tool": device.flaring is not None,
                "declared_efficiency": value_of(device.efficiency),
                "output_monitored": device.output is not None,
            }
            | self._without_output(device)
            for device in stream.devices
        ]
        return [
            Facts(table, table.frame(rows), stream.id, self.constants)
            for table, rows in [(STREAMS, [profile]), (DEVICES, devices)]
        ]

    def plain_sum(self, span: Span, names: Collection[str], tonnes: float) -> IntervalSum | None:
        """Return the sum of exported intervals that a formula with these names comes to, if any.

        A spreadsheet can then take the tonnes straight from its sheet of intervals.
        """
        measured = {c.name for c in INTERVALS.columns if c.kind == "mass"} & {*names}
        where = WHOLE_HOUR if WHOLE_HOUR in names else None
        for column, adds in _EXPORTED.items():
            parts = {*adds.meta.root_names()}
            exported = self.constants["devices"] or (column == "mass_t" and not where)
            if exported and measured <= parts <= {*names}:
                counted = adds.filter(where) if where else adds
                total = sum_of(self.intervals_in(span).frame, counted)
                if math.isclose(total, tonnes, rel_tol=1e-12):
                    return IntervalSum(column=column, where=where)
        return None

    def _without_output(self, device: Device) -> dict[str, Any]:
        """Return the methane that a device is said to have used while it logged no output."""
        if device.output is None:
            return {}
        running = pl.col(operating_column(device))
        has_output = (pl.col(output_column(device)) > 0).fill_null(False)
        rows, creditable = self.calculation.intervals, pl.col("creditable")
        sent = sum_of(rows, creditable.filter(running))
        unproven = sum_of(rows, creditable.filter(running & ~has_output))
        share = unproven / sent if sent > 0 else 0.0
        return {"without_output": unproven, "share_without_output": share}

    def _output(self) -> pl.Expr:
        """Return the energy that the devices which use the gas logged, or NULL if one logs none."""
        users = [d for d in self.calculation.setting.stream.devices if not d.is_flare]
        if not users or not all(device.output for device in users):
            return pl.lit(None, pl.Float64)
        powers = (pl.col(output_column(device)).clip(0) for device in users)
        kilowatt_hours = pl.sum_horizontal(powers, ignore_nulls=False) * pl.col("hours")
        return kilowatt_hours * parse_unit("kWh").scale

    def _flare_limit(self) -> pl.Expr:
        """A flare that runs has set the interval's efficiency already, so it limits no further."""
        flares = [device for device in self.calculation.setting.stream.devices if device.is_flare]
        if not flares:
            return pl.lit(1.0)
        standby = [pl.lit(flare.standby_efficiency) for flare in self.calculation.flares]
        standby += [pl.lit(flare.efficiency.value) for flare in flares if flare.efficiency]
        lit = pl.any_horizontal(operating_column(flare) for flare in flares)
        return pl.when(lit).then(1.0).otherwise(pl.min_horizontal(standby))


def whole_hours(grid: Grid, running: pl.Series) -> pl.Series:
    """Return, for each interval, whether a device runs throughout every clock hour that it meets.

    An interval that does not divide the hour may lie in two hours, and then needs both.
    """
    since_midnight = grid.origin - grid.instant(grid.first_day)
    starts = since_midnight + np.arange(len(running), dtype=np.int64) * grid.step
    first, stop = starts // HOUR, (starts + grid.step - 1) // HOUR + 1
    idle, size = ~running.to_numpy(), int(stop[-1]) + 1
    changes = np.bincount(first[idle], minlength=size) - np.bincount(stop[idle], minlength=size)
    broken_before = np.concatenate([[0], np.cumsum(np.cumsum(changes) > 0)])
    return pl.Series(broken_before[first] == broken_before[stop])
