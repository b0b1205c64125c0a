"""Which days an instrument's calibrations cover, and by how much it may err on the others.

Nothing here depends on what the instrument measures, so gas meters, a flare's thermocouple
and an electricity meter are all treated alike.
"""

import calendar
from datetime import date, timedelta
from itertools import zip_longest

import polars as pl

from checker.frozen import Frozen
from checker.project.instruments import Calibration, Instrument
from checker.project.model import Model
from checker.project.quantities import Quantity
from checker.readers.time.grid import Grid
from checker.units.table import Unit

# These are far enough out for any period, and inside what time zones can convert.
LONG_AGO, FAR_OFF = date(1800, 1, 1), date(2400, 1, 1)


class Error(Frozen):
    """The size of an error, as a share of the reading and as an amount in base units."""

    relative: float = 0.0
    absolute: float = 0.0

    @classmethod
    def of(cls, quantity: Quantity, unit: Unit, stated_by: Model) -> "Error":
        """Read a declared error of an instrument whose readings are in `unit`."""
        size = abs(quantity.difference)
        if quantity.dimension == "ratio":
            # For an analyser, % is a share of the reading, while ppm and vol% are amounts of gas.
            is_amount = unit.dimension == "ratio" and quantity.unit.symbol != "%"
            return cls(absolute=size) if is_amount else cls(relative=size)
        if quantity.dimension != unit.dimension:
            raise stated_by.place.refuse(
                f"the instrument reads in {unit.symbol}, so '{quantity}' cannot be its error. "
                f"Give a percentage, or an amount in {unit.symbol}."
            )
        return cls(absolute=size)

    @classmethod
    def larger(cls, errors: "list[Error]") -> "Error":
        """Return the error that is, at any reading, the largest of these."""
        return cls(
            max((error.relative for error in errors), default=0.0),
            max((error.absolute for error in errors), default=0.0),
        )

    def at(self, reading: pl.Expr) -> pl.Expr:
        """Return the size of the error at a reading, in the reading's base unit."""
        return pl.max_horizontal(reading * self.relative, pl.lit(self.absolute))


class Stretch(Frozen):
    """A run of days that a calibration covers, or that none does."""

    start: date
    end: date  # the day after its last
    calibrated: bool | None  # None where records or a calibration interval are lacking
    closed_by: Calibration | None = None  # the calibration that ends an uncovered stretch
    renewed_by: Calibration | None = None  # the calibration that ends a covered one on time

    @property
    def overdue_since(self) -> date | None:
        """The day on which the last calibration ran out, if this stretch follows one that did."""
        return self.start if self.calibrated is False and self.start != LONG_AGO else None

    def stated_errors(self, instrument: Instrument | None) -> dict[str, tuple[Quantity, Model]]:
        """Return the `permissible` error and the one `found` next, with what states each."""
        stated: dict[str, tuple[Quantity, Model]] = {}
        if instrument and instrument.max_error:
            stated["permissible"] = instrument.max_error, instrument
        if self.closed_by and self.closed_by.error:
            stated["found"] = self.closed_by.error, self.closed_by
        return stated

    def error(self, instrument: Instrument | None, unit: Unit) -> Error:
        """Return the error by which readings move here. It is zero unless they are uncovered."""
        stated = self.stated_errors(instrument).values() if self.calibrated is False else ()
        return Error.larger([Error.of(quantity, unit, record) for quantity, record in stated])


def add_months(day: date, months: int) -> date:
    """Add calendar months to a day. 31 January plus one month is the last of February."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    if not LONG_AGO.year <= year < FAR_OFF.year:
        return LONG_AGO if year < LONG_AGO.year else FAR_OFF
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def add_span(day: date, span: Quantity, sign: int = 1) -> date:
    """Add a span to a day. Part of a month is that part of 30 days; part of a day is dropped."""
    if span.dimension == "duration":
        return day + timedelta(days=sign * int(round(span.value / 24, 6)))
    months, part = divmod(round(span.value, 6), 1)
    return add_months(day, sign * int(months)) + timedelta(days=sign * int(part * 30))


def due_date(day: date, instrument: Instrument, longest: Quantity | None) -> date | None:
    """Return the first day that a calibration made on `day` no longer covers, if it is known."""
    spans = [span for span in (instrument.calibration_interval, longest) if span]
    return min((add_span(day, span) for span in spans), default=None)


def has_been_done(calibration: Calibration) -> bool:
    """A calibration dated after the day of the check is a plan or a slip, and does not count."""
    return calibration.date <= date.today()


def find_stretches(instrument: Instrument | None, longest: Quantity | None = None) -> list[Stretch]:
    """Cut all of time at each calibration, and wherever the instrument's cover runs out.

    `longest` is the standard's cap on the calibration interval, where it has one.
    """
    if not instrument or not instrument.calibrations:
        return [Stretch(LONG_AGO, FAR_OFF, None)]
    # Of two records for one day, the one that found the larger error stands for the day.
    done = sorted(filter(has_been_done, instrument.calibrations), key=lambda c: (c.date, _size(c)))
    records = list({record.date: record for record in done}.values())
    if not records:
        return [Stretch(LONG_AGO, FAR_OFF, False)]
    stretches = [Stretch(LONG_AGO, records[0].date, False, closed_by=records[0])]
    for record, following in zip_longest(records, records[1:]):
        due = due_date(record.date, instrument, longest)
        until = following.date if following else FAR_OFF
        if due is None or until <= due:  # with no interval, nothing says how long it holds
            covered = None if due is None else True
            stretches.append(Stretch(record.date, until, covered, renewed_by=following))
        else:
            stretches += [Stretch(record.date, due, True), Stretch(due, until, False, following)]
    return stretches


def stretches_between(instrument: Instrument | None, first: date, last: date) -> list[Stretch]:
    """Return, whole, the stretches that hold any day from `first` to `last`, both included."""
    return [s for s in find_stretches(instrument) if s.start <= last and s.end > first]


def overdue_error(
    instrument: Instrument | None, unit: Unit, grid: Grid, reading: pl.Expr
) -> pl.Expr:
    """Return by how much each reading must move: zero where it is covered or nothing is known.

    The reading and the result are in the base unit of `unit`. The frame needs `slot`.
    """
    stretches = find_stretches(instrument)
    errors = [stretch.error(instrument, unit) for stretch in stretches]
    return error_by_slot([grid.slot_from(s.start) for s in stretches], errors, reading)


def error_by_slot(first_slots: list[int], errors: list[Error], reading: pl.Expr) -> pl.Expr:
    """Return the size of each reading's error, where each of `errors` holds from its slot on."""
    which = pl.lit(pl.Series(first_slots)).search_sorted(pl.col("slot"), "right") - 1
    relative = pl.lit(pl.Series([error.relative for error in errors])).gather(which)
    absolute = pl.lit(pl.Series([error.absolute for error in errors])).gather(which)
    return pl.max_horizontal(reading * relative, absolute)


def _size(calibration: Calibration) -> float:
    return abs(calibration.error.difference) if calibration.error else 0.0
