"""A sensor's rows of the instruments, calibrations and coverage tables."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

import polars as pl

from checker.calculations.calibration_cover import FAR_OFF, Error, Stretch, due_date, has_been_done
from checker.calculations.common import origin
from checker.calculations.mass_flow.sensors import KINDS, Sensor
from checker.calculations.mass_flow.setting import Tabulator
from checker.calculations.mass_flow.spans import bounds, span_sums
from checker.calculations.mass_flow.tables import CALIBRATIONS, COVERAGE
from checker.project.instruments import Calibration
from checker.project.quantities import Quantity
from checker.readers.time.grid import Grid

# The part of a stretch in which a sensor serves: its first slot, and the slot after its last.
Piece = tuple[Stretch, int, int]
_PAPERWORK = ("date", "accredited_lab", "zero_check", "span_check", "gas_certificate_until")
_ERROR_SIZES = ("found_relative", "found_absolute", "permissible_relative", "permissible_absolute")


def refuse_impossible(sensor: Sensor, grid: Grid) -> None:
    """Refuse a calibration that is dated years ahead, or that found an error of 100 % or more."""
    calibrations = sensor.instrument.calibrations if sensor.instrument else []
    horizon = max(date.today(), grid.last_day) + timedelta(days=366)
    for record in calibrations:
        if record.date > horizon:
            raise record.place_of("date").refuse(
                f"a calibration on {record.date} cannot have been done yet. Check the year."
            )
    rows = [
        {
            **origin(record),
            "date": record.date,
            "relative_error": sensor.services[0].error(record.error, record).relative,
        }
        for record in calibrations
        if record.error
    ]
    if rows:
        from checker.readers.values import schemas  # pandera is slow to import

        schemas.validate_records(schemas.CALIBRATIONS, pl.DataFrame(rows))


def instrument_row(sensor: Sensor) -> dict[str, Any]:
    row, instrument = _about(sensor) | {"expected_kind": sensor.expected_kind}, sensor.instrument
    if instrument is None:
        return row
    future = [record.date for record in instrument.calibrations if not has_been_done(record)]
    return row | {
        "kind": instrument.kind,
        "sensor": instrument.sensor,
        "has_uncertainty": True if instrument.uncertainty else None,
        "future_calibration": min(future, default=None),
    }


def certificates_behind(
    sensor: Sensor, served: pl.DataFrame, longest: Quantity | None
) -> list[Calibration]:
    """Return the calibrations that cover or close any of the `served` rows of the coverage."""
    if sensor.instrument is None:
        return []
    records = sorted(filter(has_been_done, sensor.instrument.calibrations), key=lambda r: r.date)
    last_day = (pl.col("end") - timedelta(microseconds=1)).dt.date()
    spans = served.select(pl.col("start").dt.date(), last_day).rows()
    closing_days = set(served["closed_on"])
    relevant = []
    for record in records:
        next_day = min((r.date for r in records if r.date > record.date), default=FAR_OFF)
        due = due_date(record.date, sensor.instrument, longest) or next_day
        covers = any(record.date <= last and due > first for first, last in spans)
        if covers or record.date in closing_days:
            relevant.append(record)
    return relevant


def paperwork(
    tabulator: Tabulator, sensor: Sensor, certificates: Sequence[Calibration], serves: bool
) -> pl.DataFrame:
    """Return the calibrations table. A sensor without records has one empty row in it."""
    grid, about = tabulator.grid, _about(sensor)
    rows = [
        {
            **about,
            **origin(record),
            **{name: getattr(record, name) for name in _PAPERWORK},
            "start": grid.moment(grid.instant(record.date)),
        }
        for record in certificates
    ]
    if serves and not (sensor.instrument and sensor.instrument.calibrations):
        rows = [about]
    return tabulator.rows(CALIBRATIONS, rows)


def coverage(tabulator: Tabulator, sensor: Sensor, pieces: Sequence[Piece]) -> pl.DataFrame:
    """Return a row of the coverage table for each piece, with its times cut to the period."""
    grid, instrument = tabulator.grid, sensor.instrument
    permissible = instrument.max_error if instrument else None
    rows = []
    for stretch, first, stop in pieces:
        stated = stretch.stated_errors(instrument)
        words = " and ".join(f"{quantity} {kind}" for kind, (quantity, _) in stated.items())
        following = stretch.closed_by or stretch.renewed_by
        rows.append(
            {
                **_about(sensor),
                "start": grid.moment(max(_instant(grid, first, stretch.start), grid.origin)),
                "end": grid.moment(min(_instant(grid, stop, stretch.end), grid.finish)),
                "calibrated": stretch.calibrated,
                "due": stretch.overdue_since,
                "closed": stretch.closed_by is not None,
                "closed_on": stretch.closed_by and stretch.closed_by.date,
                "has_max_error": True if permissible else None,
                "has_found_error": "found" in stated,
                "permissible_error": permissible and str(permissible),
                "error_next_found": following and following.error and str(following.error),
                "correction": f"the larger of {words}" if len(stated) > 1 else words or None,
            }
        )
    extras = pl.DataFrame(
        [(first, stop, *_error_sizes(sensor, stretch)) for stretch, first, stop in pieces],
        schema={"first": pl.Int64, "stop": pl.Int64} | dict.fromkeys(_ERROR_SIZES, pl.Float64),
        orient="row",
    )
    frame = tabulator.rows(COVERAGE, rows).hstack(extras)
    frame = frame.with_columns(times_permissible=_times_permissible(pl.lit(None, pl.Float64)))
    frame = tabulator.settle(COVERAGE, frame, "trusted")
    return frame.with_columns(correction=pl.when(~pl.col("trusted")).then("correction"))


def _instant(grid: Grid, slot: int, day: date) -> int:
    """A piece is cut either by a calibration, at midnight, or by a change of instrument."""
    return grid.instant(day) if slot == grid.slot_from(day) else grid.origin + slot * grid.step


def with_tonnes(sensor: Sensor, stretches: pl.DataFrame, intervals: pl.DataFrame) -> pl.DataFrame:
    """Add what the intervals show of each stretch: its `mass`, and its `times_permissible`."""
    spans = bounds(stretches)
    stretches = stretches.with_columns(mass=span_sums(intervals["mass"], *spans))
    readings = intervals.get_column(sensor.columns[0], default=None)
    if readings is None or not stretches["found_relative"].count():
        return stretches
    total, count = (pl.Series(span_sums(s, *spans)) for s in (readings, readings.is_not_null()))
    return stretches.with_columns(times_permissible=_times_permissible(pl.lit(total / count)))


def _times_permissible(mean_reading: pl.Expr) -> pl.Expr:
    """The mean reading is needed only where one error is relative and the other absolute."""
    found_share, found, allowed_share, allowed = map(pl.col, _ERROR_SIZES)
    both_relative = (found == 0) & (allowed == 0)
    both_absolute = (found_share == 0) & (allowed_share == 0)
    level = pl.when(both_relative | both_absolute).then(1.0).otherwise(mean_reading)
    return ((found_share * level + found) / (allowed_share * level + allowed)).fill_nan(None)


def _error_sizes(sensor: Sensor, stretch: Stretch) -> tuple[float | None, ...]:
    """Return the error that an on-time calibration found, and the permissible one."""
    instrument, renewal = sensor.instrument, stretch.renewed_by
    if not (instrument and instrument.max_error and renewal and renewal.error):
        return (None,) * len(_ERROR_SIZES)
    found: Error = sensor.services[0].error(renewal.error, renewal)
    allowed = sensor.services[0].error(instrument.max_error, instrument)
    return found.relative, found.absolute, allowed.relative, allowed.absolute


def _about(sensor: Sensor) -> dict[str, Any]:
    return {
        "subject": sensor.subject,
        "reading": sensor.reading if sensor.reading in KINDS else "other",
        "instrument": sensor.name,
        **origin(sensor.instrument or sensor.services[0].declared),
    }
