"""Which instrument stands behind each reading, and during which intervals."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import polars as pl

from checker.calculations.calibration_cover import FAR_OFF, LONG_AGO, Error
from checker.calculations.mass_flow.setting import PERCENT, Setting
from checker.frozen import Frozen
from checker.project.file import Project
from checker.project.instruments import Instrument
from checker.project.logs import Flow, FractionColumn, LogColumn, Metered
from checker.project.model import Model
from checker.project.quantities import Quantity
from checker.project.streams import Sampling
from checker.readers.time.grid import Grid
from checker.readers.values.channels import fraction_name
from checker.units.table import Unit

KINDS = {
    "flow": "flow_meter",
    "temperature": "thermometer",
    "pressure": "pressure_transducer",
    "fraction": "gas_analyser",
}


def slots_served(grid: Grid, entry: LogColumn) -> tuple[int, int]:
    """Return the first slot that an entry of a reading serves, and the slot after its last."""
    return grid.slot_from(entry.since or LONG_AGO), grid.slot_from(entry.until or FAR_OFF)


def within(spans: Iterable[tuple[int, int]]) -> pl.Expr:
    """Return whether each interval's `slot` lies in any of these spans of slots."""
    slot = pl.col("slot").cast(pl.Int64)
    inside = [slot.is_between(first, stop, closed="left") for first, stop in spans]
    return pl.any_horizontal(inside) if inside else pl.lit(False)


class Service(Frozen):
    """A span of slots in which one instrument supplies one column of the intervals."""

    column: str
    first: int
    stop: int
    unit: Unit  # the user's, scaled to the column
    declared: Model  # the entry of the project file

    def error(self, quantity: Quantity, stated_by: Model) -> Error:
        """Return a declared error of the instrument, in the unit of the column."""
        entry, unit, factor = self.declared, self.unit, 1.0
        if isinstance(entry, Flow):
            factor = entry.to_normal
        elif isinstance(entry, FractionColumn) and entry.by_mass and quantity.dimension != "ratio":
            unit, factor = entry.unit, self.unit.scale / entry.unit.scale
        error = Error.of(quantity, unit, stated_by)
        return Error(error.relative, error.absolute * factor)


class Sensor(Frozen):
    """One instrument in one role. An analyser is one sensor, however many gases it reads."""

    reading: str  # flow, temperature, pressure or fraction; or what it reads that is not part of F
    expected_kind: str
    name: str | None
    instrument: Instrument | None  # None if it is not named, or not listed
    services: tuple[Service, ...]

    @property
    def subject(self) -> str:
        return f"{self.name or 'no instrument named'} ({self.reading})"

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(service.column for service in self.services))

    @cached_property
    def spans(self) -> list[tuple[int, int]]:
        """The spans of slots in which it supplies any column, in order and without overlaps."""
        spans: list[tuple[int, int]] = []
        for first, stop in sorted((service.first, service.stop) for service in self.services):
            if spans and first <= spans[-1][1]:
                first, earlier_stop = spans.pop()
                stop = max(stop, earlier_stop)
            spans.append((first, stop))
        return spans

    def serves(self, column: str) -> pl.Expr:
        """Return whether this sensor supplies a column in each interval."""
        return within((s.first, s.stop) for s in self.services if s.column == column)


def find_sensors(setting: Setting) -> list[Sensor]:
    """Return the sensors behind the readings that F takes, the flow's first."""
    stream, grid = setting.stream, setting.grid
    others = [fraction_name(gas, stream.gas) for gas in stream.other_fractions]
    sensors = []
    for reading, kind in KINDS.items():
        services = [
            Service(column, *slots_served(grid, entry), setting.unit_of(column, entry), entry)
            for column in [reading, *(others if reading == "fraction" else [])]
            if column in setting.readings
            for entry in setting.readings[column].entries
        ]
        if reading == "fraction" and stream.sampling:
            always = grid.slot_from(LONG_AGO), grid.slot_from(FAR_OFF)
            services.insert(0, Service("fraction", *always, PERCENT, stream.sampling))
        sensors += sensors_behind(setting.project, reading, kind, services)
    return sensors


def sensors_behind(
    project: Project, reading: str, kind: str, services: Sequence[Service]
) -> list[Sensor]:
    """Group services by the instrument that each one's entry names."""
    by_name: dict[str | None, list[Service]] = {}
    for service in services:
        by_name.setdefault(getattr(service.declared, "instrument", None), []).append(service)
    return [
        Sensor(reading, kind, name, _look_up(project, name, kind, own[0].declared), tuple(own))
        for name, own in by_name.items()
    ]


def _look_up(project: Project, name: str | None, kind: str, entry: Model) -> Instrument | None:
    """An instrument that is not listed is missing evidence, unless its id is plainly mistyped."""
    found = next((instrument for instrument in project.instruments if instrument.id == name), None)
    if found or name is None:
        return found
    in_use = set(_instruments_named(project.streams))
    for spare in project.instruments:
        if spare.kind == kind and spare.id not in in_use:
            raise entry.place_of("instrument").refuse(
                f"no instrument has the id '{name}'. Did you mean '{spare.id}'?"
            )
    return None


def _instruments_named(part: object) -> Iterator[str | None]:
    """Yield the id of every instrument that is named anywhere in a part of the project file."""
    if isinstance(part, Metered):
        yield from (entry.instrument for entry in part.entries)
    elif isinstance(part, Sampling):
        yield part.instrument
    elif isinstance(part, Model | dict | list):
        for inner in part if isinstance(part, list) else dict(part).values():
            yield from _instruments_named(inner)
