"""Check the calibration of the meters that a methodology's records name."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from checker.calculations.mass_flow.calibration import meter_cover
from checker.calculations.mass_flow.tables import COVERAGE
from checker.checks.job import Job
from checker.engine.tables import Facts
from checker.errors import suggest
from checker.frozen import Frozen
from checker.methodology.input_model import Record


class Meter(Frozen):
    """One meter, with its records in the period."""

    id: str
    errors: list[tuple[Record, float]]  # the share by which each record moves, if it was overdue
    calibrations: list[Facts]

    @property
    def was_overdue(self) -> bool:
        return any(share for _, share in self.errors)

    def facts(self, effect: float | None, years: Sequence[int]) -> list[Facts]:
        """Return the facts for the calibration rules, with the tCO2e that the errors moved.

        A record moves as a whole, so the effect is shared by time among the overdue stretches.
        """
        overdue = (pl.col("end") - pl.col("start")).dt.total_seconds() * ~pl.col("calibrated")
        share = (overdue / overdue.sum()).fill_nan(None) * pl.lit(effect, pl.Float64)
        return [
            replace(
                facts,
                frame=facts.frame.with_columns(effect=share),
                substance="CO2e",
                gwp=dict.fromkeys(years, 1.0),
            )
            if facts.table is COVERAGE
            else facts
            for facts in self.calibrations
        ]


def examine_meters(job: Job, records: Sequence[Record]) -> list[Meter]:
    """Return each meter that a record in the period names. An unlisted one is refused."""
    project = job.project
    instruments = {instrument.id: instrument for instrument in project.instruments}
    by_meter: dict[str, list[Record]] = defaultdict(list)
    for record in records:
        if record.instrument and record.instrument not in instruments:
            hint = suggest(record.instrument, instruments) if instruments else ""
            raise record.place_of("instrument").refuse(
                f"instrument: '{record.instrument}' is not listed under 'instruments'. {hint}"
            )
        in_period = record.start <= project.period.end and record.end >= project.period.start
        if record.instrument and in_period:
            by_meter[record.instrument].append(record)
    meters = []
    for name, own in by_meter.items():
        spans = [(record.start, record.end) for record in own]
        shares, facts = meter_cover(project, job.pack, instruments[name], spans)
        meters.append(Meter(name, list(zip(own, shares, strict=True)), facts))
    return meters


def unused_meters(job: Job, records: Sequence[Record]) -> list[str]:
    """Return the electricity meters that the project lists, and that no record names."""
    named = {record.instrument for record in records}
    listed = job.project.instruments
    return [meter.id for meter in listed if meter.kind == "energy_meter" and meter.id not in named]
