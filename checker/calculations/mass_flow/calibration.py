"""What each sensor's calibrations show, and the conservative correction of uncovered readings."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import Any

import polars as pl

from checker.calculations.calibration_cover import (
    Error,
    Stretch,
    error_by_slot,
    find_stretches,
    stretches_between,
)
from checker.calculations.mass_flow import calibration_facts
from checker.calculations.mass_flow.method import Method
from checker.calculations.mass_flow.sensors import (
    Sensor,
    Service,
    sensors_behind,
    slots_served,
)
from checker.calculations.mass_flow.setting import Setting, Tabulator
from checker.calculations.mass_flow.tables import CALIBRATIONS, COVERAGE, INSTRUMENTS
from checker.engine.pack import Pack
from checker.engine.tables import Facts
from checker.frozen import Frozen
from checker.project.file import Project
from checker.project.instruments import Calibration, Instrument
from checker.project.logs import Metered
from checker.project.quantities import Quantity
from checker.readers.time.grid import Grid
from checker.units.table import base_unit


class Correction(Frozen):
    """The error by which one column's readings move, in the slots from `first` up to `stop`."""

    column: str
    first: int
    stop: int
    error: Error


class Record(Frozen):
    """What one sensor's calibrations show."""

    sensor: Sensor
    instrument: pl.DataFrame  # its row of the instruments table
    certificates: list[Calibration]  # those that cover or close part of its service
    calibrations: pl.DataFrame  # the same, as rows of the calibrations table
    coverage: pl.DataFrame  # its rows of the coverage table, each with `first` and `stop` slots
    # These reach outside the period, since the readings that fill a gap may lie there.
    corrections: list[Correction]

    def moves(self, first: int, stop: int) -> bool:
        """Whether any reading in the slots from `first` up to `stop` is corrected."""
        return any(c.stop > first and c.first < stop for c in self.corrections)


def examine(tabulator: Tabulator, sensor: Sensor) -> Record:
    """Hold a sensor's calibrations against the time in which it serves."""
    calibration_facts.refuse_impossible(sensor, tabulator.grid)
    row = tabulator.rows(INSTRUMENTS, [calibration_facts.instrument_row(sensor)])
    row = tabulator.settle(INSTRUMENTS, row, "longest_interval")
    months = row["longest_interval"].item()
    longest = None if months is None else Quantity(months, base_unit("calendar span"))
    stretches = find_stretches(sensor.instrument, longest)
    pieces = list(_while_serving(tabulator.grid, sensor, stretches))
    coverage = calibration_facts.coverage(tabulator, sensor, pieces)
    corrections = [
        correction
        for piece, trusted in zip(pieces, coverage["trusted"], strict=True)
        if trusted is False  # with no records the verdict is None, and nothing moves
        for correction in _corrections(sensor, *piece)
    ]
    served = coverage.filter(pl.col("start") < pl.col("end"))
    certificates = calibration_facts.certificates_behind(sensor, served, longest)
    serves = not served.is_empty()
    return Record(
        sensor=sensor,
        instrument=row if serves else row.clear(),
        certificates=certificates,
        calibrations=calibration_facts.paperwork(tabulator, sensor, certificates, serves),
        coverage=served,
        corrections=corrections,
    )


def _while_serving(
    grid: Grid, sensor: Sensor, stretches: list[Stretch]
) -> Iterator[calibration_facts.Piece]:
    for stretch in stretches:
        starts, ends = grid.slot_from(stretch.start), grid.slot_from(stretch.end)
        for first, stop in sensor.spans:
            if max(first, starts) < min(stop, ends):
                yield stretch, max(first, starts), min(stop, ends)


def _corrections(sensor: Sensor, stretch: Stretch, first: int, stop: int) -> Iterator[Correction]:
    stated = stretch.stated_errors(sensor.instrument).values()
    for service in sensor.services:
        error = Error.larger([service.error(*pair) for pair in stated])
        starts, ends = max(first, service.first), min(stop, service.stop)
        if starts < ends and error != Error():
            yield Correction(service.column, starts, ends, error)


def error_size(records: Sequence[Record], column: str, reading: pl.Expr) -> pl.Expr:
    """Return by how much each reading of a column must move, which is zero where it is covered."""
    corrections = [c for record in records for c in record.corrections if c.column == column]
    errors = {-(2**62): Error()}
    for correction in sorted(corrections, key=lambda correction: correction.first):
        errors |= {correction.first: correction.error, correction.stop: Error()}
    return error_by_slot(list(errors), list(errors.values()), reading)


def direction(setting: Setting, method: Method, column: str) -> int:
    """Return the way that a reading must move to make F conservative: -1 is down, and 1 is up."""
    sign = setting.stream.cautious_sign
    if column == "temperature":
        return -sign
    if column.startswith("fraction_"):
        # A heavier mixture means fewer moles in the metered mass, and so a lower F.
        mass = method.molar_masses[column.removeprefix("fraction_")] or 0.0
        balance = method.molar_masses["N2"] or 0.0
        return -sign * ((mass > balance) - (mass < balance))
    return sign


def corrected(records: Sequence[Record], column: str, sign: int) -> pl.Expr:
    """Return a column with each uncovered reading moved by its error, in the direction `sign`."""
    reading = pl.col(column)
    moved = reading + sign * error_size(records, column, reading)
    if column in ("temperature", "pressure"):
        return pl.when(moved > 0).then(moved)  # otherwise it is no reading at all
    return moved.clip(0, None if column == "flow" else 1)


def correct(
    setting: Setting, method: Method, records: Sequence[Record], frame: pl.DataFrame
) -> pl.DataFrame:
    """Move the uncovered readings of whichever columns the frame has. It needs `slot`."""
    if frame.is_empty():
        return frame
    first, last = frame.select(pl.min("slot"), last=pl.max("slot")).row(0)
    late = [record for record in records if record.moves(first, last + 1)]
    columns = {column for record in late for column in record.sensor.columns}
    return frame.with_columns(
        corrected(late, column, direction(setting, method, column)).alias(column)
        for column in frame.columns
        if column in columns
    )


def examine_reading(
    setting: Setting, reading: str, kind: str, column: str, declared: Metered
) -> list[Record]:
    """Examine the instruments behind a reading that is no part of F, such as a flare's heat."""
    entries: Sequence[Any] = declared.entries  # each has a unit, of whatever dimension
    services = [Service(column, *slots_served(setting.grid, e), e.unit, e) for e in entries]
    sensors = sensors_behind(setting.project, reading, kind, services)
    return [examine(setting.tabulator, sensor) for sensor in sensors]


def meter_cover(
    project: Project, pack: Pack, meter: Instrument, spans: Sequence[tuple[date, date]]
) -> tuple[list[float], list[Facts]]:
    """Examine an electricity meter, whose records each run from a first to a last day.

    Return the share by which each record must move, and the facts for the calibration rules.
    """
    first_day, last_day = min(first for first, _ in spans), max(last for _, last in spans)
    grid, unit = Grid(first_day, last_day, 1 / 4, project.timezone), base_unit("energy")
    slots = [(grid.slot_from(first), grid.slot_from(last + timedelta(1))) for first, last in spans]
    services = tuple(Service("energy", first, stop, unit, meter) for first, stop in slots)
    sensor = Sensor("electricity", "energy_meter", meter.id, meter, services)
    constants = {"scale": project.project.scale}
    record = examine(Tabulator(pack, grid, constants), sensor)
    shares = [
        Error.larger([s.error(meter, unit) for s in stretches_between(meter, *span)]).relative
        for span in spans
    ]
    frames = [
        (INSTRUMENTS, record.instrument),
        (COVERAGE, record.coverage),
        (CALIBRATIONS, record.calibrations),
    ]
    return shares, [Facts(table, frame, None, constants) for table, frame in frames]
