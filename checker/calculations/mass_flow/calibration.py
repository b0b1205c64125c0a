"""Calibration cover, its paperwork, and the conservative correction of uncovered readings."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import polars as pl

from checker.calculations.calibration_cover import Stretch, due_date, find_stretches
from checker.calculations.common import origin
from checker.calculations.mass_flow.method import Method
from checker.calculations.mass_flow.sensors import Error, Sensor
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.tables import CALIBRATIONS, COVERAGE, INSTRUMENTS
from checker.project.instruments import Calibration
from checker.project.quantities import Quantity
from checker.readers.values import schemas
from checker.units.table import base_unit


@dataclass(frozen=True)
class Record:
    """What one sensor's calibrations show."""

    sensor: Sensor
    instrument: pl.DataFrame  # its row of the instruments table
    calibrations: pl.DataFrame
    # The coverage table over all of time, since windows reach outside the period. It has
    # `first` and `stop` slots, and the `relative` and `absolute` size of each correction.
    coverage: pl.DataFrame

    def moves(self, first: int, stop: int) -> bool:
        size = pl.max_horizontal("relative", "absolute")
        near = (pl.col("stop") > first) & (pl.col("first") < stop)
        return not self.coverage.filter(near, size > 0).is_empty()

    def corrected(self, reading: pl.Expr, sign: int) -> pl.Expr:
        """The reading, moved by the larger of the permissible and the found error."""
        stretch = pl.lit(self.coverage["first"]).search_sorted(pl.col("slot"), "right") - 1
        relative, absolute = (
            pl.lit(self.coverage[name]).gather(stretch) for name in ("relative", "absolute")
        )
        moved = reading + sign * pl.max_horizontal(reading * relative, absolute)
        if self.sensor.reading in ("temperature", "pressure"):
            return pl.when(moved > 0).then(moved)  # otherwise it is no reading at all
        return moved.clip(0, 1 if self.sensor.reading == "fraction" else None)


def examine(setting: Setting, sensor: Sensor) -> Record:
    instrument = sensor.instrument
    about = {"subject": sensor.subject, "reading": sensor.reading}
    about |= origin(instrument or sensor.declared_at)
    declared = {
        "sensor": instrument and instrument.sensor,
        "has_uncertainty": True if instrument and instrument.uncertainty else None,
    }
    row = setting.settle(
        INSTRUMENTS, setting.rows(INSTRUMENTS, [about | declared]), "longest_interval"
    )
    months = row["longest_interval"].item()
    longest = None if months is None else Quantity(months, base_unit("calendar span"))
    _validate(setting, sensor)
    stretches = find_stretches(instrument, longest)
    paperwork = [
        about | _paperwork(setting, c) for c in _relevant(setting, sensor, stretches, longest)
    ]
    if not (instrument and instrument.calibrations):
        paperwork = [about]
    return Record(
        sensor,
        row,
        setting.rows(CALIBRATIONS, paperwork),
        _coverage(setting, sensor, about, stretches),
    )


def direction(setting: Setting, method: Method, column: str) -> int:
    """Which way a reading must move to make F conservative."""
    sign = setting.stream.cautious_sign
    if column == "temperature":
        return -sign
    if column.startswith("fraction_"):
        # A heavier mixture means fewer moles in the metered mass, and so a lower F.
        mass = method.molar_masses[column.removeprefix("fraction_")] or 0.0
        balance = method.molar_masses["N2"] or 0.0
        return -sign * ((mass > balance) - (mass < balance))
    return sign


def correct(
    setting: Setting, method: Method, records: list[Record], frame: pl.DataFrame
) -> pl.DataFrame:
    """Moves the uncovered readings of whichever columns the frame has. It needs `slot`."""
    if frame.is_empty():
        return frame
    first, last = frame.select(pl.min("slot"), last=pl.max("slot")).row(0)
    return frame.with_columns(
        record.corrected(pl.col(column), direction(setting, method, column)).alias(column)
        for record in records
        if record.moves(first, last + 1)
        for column in record.sensor.columns
        if column in frame.columns
    )


def _validate(setting: Setting, sensor: Sensor) -> None:
    calibrations = sensor.instrument.calibrations if sensor.instrument else []
    # A slip such as 2052 for 2025 would otherwise close a stretch that nothing has closed.
    horizon = max(date.today(), setting.project.period.end) + timedelta(days=366)
    for record in calibrations:
        if record.date > horizon:
            raise record.place_of("date").refuse(
                f"a calibration on {record.date} cannot have been done yet. Check the year."
            )
    rows = [
        {
            **origin(record),
            "date": record.date,
            "relative_error": record.error and sensor.error(setting, record.error, record).relative,
        }
        for record in calibrations
    ]
    if rows:
        frame = pl.DataFrame(rows, schema_overrides={"relative_error": pl.Float64})
        schemas.validate_records(schemas.CALIBRATIONS, frame)


def _relevant(
    setting: Setting, sensor: Sensor, stretches: list[Stretch], longest: Quantity | None
) -> list[Calibration]:
    """The calibrations that cover or close part of the period."""
    if not sensor.instrument:
        return []
    start, end = setting.project.period.start, setting.project.period.end
    closing = {s.end for s in stretches if s.closed_by and s.start <= end and s.end > start}
    records = sensor.instrument.calibrations
    in_force = max((record.date for record in records if record.date <= start), default=start)
    relevant = []
    for record in sorted(records, key=lambda record: record.date):
        due = due_date(record.date, sensor.instrument, longest)
        reaches = due > start if due else record.date >= in_force
        if (reaches and record.date <= end) or record.date in closing:
            relevant.append(record)
    return relevant


def _paperwork(setting: Setting, record: Calibration) -> dict[str, Any]:
    stated = ("date", "accredited_lab", "zero_check", "span_check", "gas_certificate_until")
    start = setting.grid.moment(setting.grid.instant(record.date))
    return {name: getattr(record, name) for name in stated} | origin(record) | {"start": start}


def _coverage(
    setting: Setting, sensor: Sensor, about: dict[str, Any], stretches: list[Stretch]
) -> pl.DataFrame:
    grid, instrument = setting.grid, sensor.instrument
    rows, extras = [], []
    for stretch in stretches:
        closer = stretch.closed_by
        stated: list[tuple[str, Quantity, Error]] = []
        if instrument and (quantity := instrument.max_error):
            stated.append(("permissible", quantity, sensor.error(setting, quantity, instrument)))
        if closer and (quantity := closer.error):
            stated.append(("found", quantity, sensor.error(setting, quantity, closer)))
        words = " and ".join(f"{quantity} {kind}" for kind, quantity, _ in stated)
        rows.append(
            {
                **about,
                "start": grid.moment(max(grid.instant(stretch.start), grid.origin)),
                "end": grid.moment(min(grid.instant(stretch.end), grid.finish)),
                "calibrated": stretch.calibrated,
                "closed": closer is not None,
                "has_max_error": True if instrument and instrument.max_error else None,
                "has_found_error": bool(closer and closer.error),
                "correction": f"the larger of {words}" if len(stated) > 1 else words or None,
            }
        )
        extras.append(
            {
                "first": grid.slot_from(stretch.start),
                "stop": grid.slot_from(stretch.end),
                "relative": max((error.relative for *_, error in stated), default=0.0),
                "absolute": max((error.absolute for *_, error in stated), default=0.0),
            }
        )
    frame = setting.rows(COVERAGE, rows).hstack(pl.DataFrame(extras))
    corrected = ~pl.col("trusted").fill_null(True)  # with no records, nothing moves
    return setting.settle(COVERAGE, frame, "trusted").with_columns(
        pl.col("relative", "absolute") * corrected,
        correction=pl.when(corrected).then("correction"),
    )
