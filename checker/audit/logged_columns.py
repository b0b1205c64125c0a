"""List the columns of a stream's logs that the audit looks at, each for the time that it serves."""

from collections.abc import Iterator
from typing import cast

import numpy as np
import polars as pl

from checker.calculations.mass_flow.calculation import LoggedStream
from checker.calculations.mass_flow.sensors import slots_served
from checker.engine.pack import Pack
from checker.frozen import Frozen
from checker.project.logs import Flow, Status
from checker.units.table import Unit

_SAMPLE = 200_000  # readings that are enough to tell what is usual
_PLAIN_NUMBER = Unit("", "number")
_INSTRUMENT_KINDS = {
    "flow": "flow meter",
    "temperature": "thermometer",
    "pressure": "pressure transducer",
    "fraction": "gas analyser",
    "status": "device's status signal",
}


class LoggedColumn(Frozen):
    """One column of a log. A reading whose meter was replaced has one for each meter."""

    name: str  # of the reading on the grid, such as `flow` or `fraction_CO2`
    reading: str  # flow, temperature, pressure, fraction, or status for a sign of running
    heading: str  # in the user's files
    unit: Unit
    first: int  # the first slot that it serves, which may lie long before the period
    stop: int  # the slot after its last
    has_range: bool = False  # its instrument declares the most that it can read
    is_counter: bool = False
    status: Status | None = None
    instrument: str | None = None

    @property
    def in_words(self) -> str:
        """What a finding calls it, such as "flow meter FT-101 (column FT101)"."""
        kind = _INSTRUMENT_KINDS.get(self.reading, "instrument")
        name = f"{kind} {self.instrument}" if self.instrument else f"the {kind}"
        return name if self.heading == self.instrument else f"{name} (column {self.heading})"

    def within(self, frame: pl.DataFrame) -> pl.DataFrame:
        """Return the rows that it serves, of a frame with one row for each slot in order."""
        offset = frame["slot"][0]
        return frame[max(self.first - offset, 0) : max(self.stop - offset, 0)]


def logged_columns(stream: LoggedStream) -> list[LoggedColumn]:
    """Return the columns that serve any part of the period."""
    columns = [*_gas_readings(stream), *_signs_of_running(stream)]
    return [c for c in columns if c.stop > 0 and c.first < stream.setting.grid.size]


def _gas_readings(stream: LoggedStream) -> Iterator[LoggedColumn]:
    setting = stream.setting
    with_range = {i.id for i in setting.project.instruments if i.range and i.range.max}
    for name, reading in setting.readings.items():
        for entry in reading.entries:
            yield LoggedColumn(
                name,
                name.partition("_")[0],
                entry.column,
                setting.unit_of(name, entry),
                *slots_served(setting.grid, entry),
                has_range=entry.instrument in with_range,
                is_counter=isinstance(entry, Flow) and entry.totaliser,
                instrument=entry.instrument,
            )


def _signs_of_running(stream: LoggedStream) -> Iterator[LoggedColumn]:
    """Yield the numbers that show a device running, such as a flame's temperature."""
    for channel in stream.channels:
        for status in channel.status.entries if channel.status else ():
            if status.numeric:
                slots = slots_served(stream.setting.grid, status)
                yield LoggedColumn(
                    channel.name, "status", status.column, _PLAIN_NUMBER, *slots, status=status
                )


def resting_level(readings: pl.Series, pack: Pack) -> float:
    """Return the level up to which a meter is at rest, since one at rest may show an offset."""
    positive = _positive_sample(readings)
    high = np.quantile(positive, min(pack.value("high_flow_percentile"), 1)) if len(positive) else 0
    return float(high) * pack.value("forensics_idle_flow")


def running_median(readings: pl.Series, pack: Pack) -> float | None:
    """Return the median of the readings that are not at rest, or None if there are none."""
    positive = _positive_sample(readings)
    running = positive[positive > resting_level(readings, pack)]
    return median(pl.Series(running)) if len(running) else None


def median(readings: pl.Series) -> float:
    """Return the median of one or more readings. Polars finds it ten times as fast as numpy."""
    return cast("float", readings.median())


def _positive_sample(readings: pl.Series) -> np.ndarray:
    # An odd stride cannot keep step with a daily or hourly cycle.
    sample = readings.gather_every(len(readings) // _SAMPLE * 2 + 1)
    return sample.filter(sample > 0).to_numpy()
