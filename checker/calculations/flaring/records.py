"""The flare's paperwork as fact tables: its maintenance, and its exhaust analysers' checks."""

from datetime import date, timedelta

import polars as pl

from checker.calculations.calibration_cover import add_span, has_been_done
from checker.calculations.common import origin
from checker.calculations.flaring.readings import flare_readings, instrument_of
from checker.calculations.flaring.setting import FlareSetting, Row
from checker.calculations.flaring.tables import ANALYSER_CHECKS, MAINTENANCE
from checker.engine.sums import sum_of


def find_maintenance(flare: FlareSetting, minutes: pl.DataFrame) -> pl.DataFrame:
    """Return the period cut at each maintenance. The tool asks for it only under Option B."""
    flaring, grid = flare.flaring, flare.gas.grid
    if flaring.efficiency == "default":
        return flare.rows(MAINTENANCE, [])
    events = {event.date: event for event in flaring.maintenance}
    before = max((day for day in events if day <= grid.first_day), default=None)
    during = sorted(day for day in events if grid.first_day < day <= grid.last_day)
    interval = flaring.specification.maintenance_interval
    rows = []
    for maintained, following in zip([before, *during], [*during, None], strict=True):
        due = add_span(maintained, interval) if maintained and interval else None
        until = following or grid.last_day
        # A late maintenance is reported from the day on which it became late.
        first = due + timedelta(days=1) if due and due < until else maintained or grid.first_day
        start = grid.moment(max(grid.instant(first), grid.origin))
        end = grid.moment(min(grid.instant(until + timedelta(days=1)), grid.finish))
        within = pl.col("start").is_between(start, end, closed="left")
        rows.append(
            {
                **origin(events[maintained] if maintained else flaring),
                "start": start,
                "end": end,
                "maintained": maintained,
                "due": due,
                "until": until,
                "mass": sum_of(minutes, pl.col("mass").filter(within)),
            }
        )
    return flare.rows(MAINTENANCE, rows)


def find_analyser_checks(flare: FlareSetting) -> pl.DataFrame:
    """Return the exhaust analysers' calibrations that are in force during the period."""
    period, rows = flare.gas.project.period, list[Row]()
    analysers = {
        entry.instrument or f"the analyser of {reading.label}": entry
        for reading in flare_readings(flare).values()
        if reading.kind == "gas_analyser"
        for entry in reading.declared.entries
    }
    for name, entry in analysers.items():
        instrument = instrument_of(flare, entry)
        done = list(filter(has_been_done, instrument.calibrations if instrument else []))
        in_force = max((c.date for c in done if c.date <= period.start), default=date.min)
        checks = [
            origin(c) | {"date": c.date, "zero_check": c.zero_check, "span_check": c.span_check}
            for c in done
            if in_force <= c.date <= period.end
        ]
        rows += [row | {"analyser": name} for row in checks or [origin(entry)]]
    return flare.rows(ANALYSER_CHECKS, rows)
