"""Sort a site's logs into streams, one for each flow meter, and guess each stream's columns."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import polars as pl

from checker.draft import lines, roles, timing
from checker.draft.devices import guess_devices
from checker.draft.lines import Line
from checker.draft.models import DeviceGuess, Draft, Guess, Heading
from checker.draft.quality import quality_beside, quality_of_rows
from checker.draft.tables import Surveyed

_SUMMARY_SECONDS = 7200  # a table with rows further apart than this is a summary of a log
_COMPARED_READINGS = 96


@dataclass(eq=False)
class Meter:
    """A flow column, and the tables in which it is the same meter's."""

    flow: Guess | None
    line: Line
    tables: list[Surveyed]
    copies: list[Surveyed] = field(default_factory=list)  # the same under other headings

    @property
    def rows(self) -> int:
        return sum(table.rows.account.rows_used for table in self.tables)


def headings_of(tables: Iterable[Surveyed]) -> list[Heading]:
    """Return each heading once, as the first table describes it in which it holds anything."""
    found: dict[str, Heading] = {}
    for heading in (heading for table in tables for heading in table.headings):
        if heading.name not in found or not found[heading.name].typical:
            found[heading.name] = heading
    return list(found.values())


def find_meters(tables: Sequence[Surveyed]) -> list[Meter]:
    """Return the site's flow meters, the one with the most rows first. There is at least one."""
    alike = defaultdict(list)
    for table in tables:
        alike[table.names, str(table.long)].append(table)
    by_column: dict[tuple[str, str], Meter] = {}
    for (_, layout), family in alike.items():
        for line, flow in _distinct_flows(headings_of(family)).items():
            by_column.setdefault((flow.column, layout), Meter(flow, line, [])).tables += family
    meters = [part for meter in by_column.values() for part in _split_by_file(meter)]
    meters = [meter for meter in meters if not _is_summary(meter)] or meters
    kept: list[Meter] = []
    for meter in sorted(meters, key=lambda meter: -meter.rows):
        if original := next((other for other in kept if _repeats(meter, other)), None):
            original.copies += [table for table in meter.tables if table not in original.tables]
        else:
            kept.append(meter)
    largest = max(tables, key=lambda table: table.rows.account.rows_used)
    return kept or [Meter(None, (), [table for table in tables if table.names == largest.names])]


def _distinct_flows(headings: Sequence[Heading]) -> dict[Line, Guess]:
    """Return the likeliest flow of each line that one table has."""
    found = defaultdict(list)
    for flow in roles.possible_flows(headings):
        found[lines.line_of_flow(flow.column, flow.totaliser)].append(flow)
    flows = {
        line: roles.naming_rivals(best, [o.column for o in others if o.totaliser == best.totaliser])
        for line, (best, *others) in found.items()
    }
    first = next(iter(flows.values()), None)

    def stands_alone(line: Line, flow: Guess) -> bool:
        """Beside `flow`, a `flow_damped` or a `gas_used_today` is no second meter."""
        if flow is first or lines.is_device(line) or any(word.isdigit() for word in line):
            return True
        return not flow.totaliser and () not in flows

    return {line: flow for line, flow in flows.items() if stands_alone(line, flow)}


def _split_by_file(meter: Meter) -> list[Meter]:
    """Part the tables whose names give different lines, such as engine1.csv and engine2.csv."""
    named = defaultdict(list)
    for table in meter.tables:
        named[table.line or lines.name_of_table(table.file, table.title)].append(table)
    spans = sorted(timing.span_of(tables) for tables in named.values())
    overlaps = sum(_overlap(*pair) for pair in pairwise(spans))
    # Files that follow one another in time are one meter's, as flare_01 and flare_02 may be.
    if () not in named and 2 * overlaps >= len(named):
        return [Meter(meter.flow, line + meter.line, tables) for line, tables in named.items()]
    stated = {table.line for table in meter.tables}
    kinds = {line[:1] for line in stated}
    shared = next(iter(stated if len(stated) == 1 else kinds)) if len(kinds) == 1 else ()
    return [Meter(meter.flow, meter.line or shared, meter.tables)]


def _overlap(one: tuple[int, int], other: tuple[int, int]) -> bool:
    """Return whether two spans of time share more than half of the shorter."""
    shared = min(one[1], other[1]) - max(one[0], other[0])
    return 2 * shared > min(one[1] - one[0], other[1] - other[0])


def follow_each_other(one: Meter, other: Meter) -> bool:
    return not _overlap(timing.span_of(one.tables), timing.span_of(other.tables))


def _is_summary(meter: Meter) -> bool:
    return (timing.usual_step(meter.tables) or 0) > _SUMMARY_SECONDS


def _repeats(meter: Meter, other: Meter) -> bool:
    """Return whether a meter's first readings, or its counter's, are among another's."""
    if set(meter.tables) & set(other.tables):
        return False
    theirs = list(_telling_numbers(other))
    return any(_is_run_of(ours, all) for ours in _telling_numbers(meter) for all in theirs)


def _telling_numbers(meter: Meter) -> Iterable[pl.Series]:
    for table in meter.tables:
        for flow in roles.possible_flows(table.headings) if table.numbers else ():
            if flow.totaliser or (meter.flow and flow.column == meter.flow.column):
                yield table.numbers[flow.column]


def _is_run_of(ours: pl.Series, theirs: pl.Series) -> bool:
    """Return whether our first readings occur in a row among theirs, to within rounding."""
    run, numbers = ours.head(_COMPARED_READINGS).to_numpy(), theirs.to_numpy()
    if not _COMPARED_READINGS / 4 <= len(run) <= len(numbers):
        return False
    rounding = 1 if (run % 1 == 0).all() or (numbers % 1 == 0).all() else 0.1
    if np.ptp(run) < 5 * rounding:
        return False  # two steady meters may agree by chance
    starts = np.arange(len(numbers) - len(run) + 1)
    for offset, number in enumerate(run):
        starts = starts[np.abs(numbers[starts + offset] - number) < rounding]
    return len(starts) > 0


def draft_stream(meter: Meter, meters: Sequence[Meter], tables: Sequence[Surveyed]) -> Draft:
    """Return the guesses for one meter's stream, among all the site's meters and tables."""
    first = max(meter.tables, key=lambda table: table.rows.account.rows_used)
    rivals = [other for other in meters if other is not meter]
    metered = {table for other in meters for table in (*other.tables, *other.copies)}
    alike = [table for table in tables if table.long == first.long]
    spare = [
        table
        for table in alike
        if table not in metered
        and (table.line == meter.line or table.line not in [other.line for other in rivals])
    ]
    spare.sort(key=lambda table: table.line != meter.line)
    seen = headings_of([*meter.tables, *spare])
    headings = _not_of_rivals(seen, meter, rivals)
    fractions = roles.guess_fractions(headings)
    if not fractions:  # one analyser may serve the whole site, and be logged with another flow
        own = {name for table in meter.tables for name in table.names}
        lenders = [table for table in alike if table in metered and not table.names & own]
        fractions = roles.guess_fractions(headings_of([*meter.tables, *lenders]))
        spare += lenders
    readings = {
        "flow": meter.flow,
        "temperature": roles.guess_temperature(headings),
        "pressure": roles.guess_pressure(headings),
    }
    readings = {role: guess and _with_quality(guess, seen) for role, guess in readings.items()}
    fractions = {gas: _with_quality(guess, seen) for gas, guess in fractions.items()}
    quality = quality_of_rows(first.beside_tags or first.headings, long=bool(first.long))
    flags = [quality, *(g.quality for g in (*readings.values(), *fractions.values()) if g)]
    signs = [h for h in headings if h.name not in [flag.column for flag in flags if flag]]
    collects = bool(rivals) and lines.is_collecting(meter.line)
    devices = [] if collects else _devices(signs, meter.line if rivals else ())
    ambient = roles.guess_ambient(seen)
    guesses = [ambient, *readings.values(), *fractions.values()]
    guesses += [guess for device in devices for guess in (device.operating, device.output)]
    used = _with_columns(meter.tables, spare, {guess.column for guess in guesses if guess})
    notes: list[str] = []
    times = timing.find_times(used, meter.tables, first.make, notes)
    return Draft(
        id=lines.as_id(meter.line) if rivals else "main",
        files=list(dict.fromkeys(table.file for table in used)),
        layout=first.rows.account.layout,
        sheet=_sheets(used, [table for other in rivals for table in other.tables]),
        long=first.long,
        headings=headings_of(used),
        time=first.time,
        marks=times.marks,
        interval=times.interval,
        start=times.start,
        end=times.end,
        flow=readings["flow"],
        temperature=readings["temperature"],
        pressure=readings["pressure"],
        ambient=ambient,
        fractions=fractions,
        status=next((device.operating for device in devices if device.kind == "flare"), None),
        devices=devices,
        quality=quality,
        readings=[table.rows.account.reading() for table in used],
        notes=notes,
    )


def _devices(headings: Sequence[Heading], line: Line) -> list[DeviceGuess]:
    """Return the devices whose columns name this line, or else those of all these columns."""
    own = [heading for heading in headings if lines.mentions(heading.name, line)]
    devices = guess_devices(own, line)
    return devices if any(d.operating for d in devices) else guess_devices(headings, line)


def _not_of_rivals(
    headings: Sequence[Heading], meter: Meter, rivals: Sequence[Meter]
) -> list[Heading]:
    """Return the headings that name this meter's line, and then those that name no other's."""
    own = [heading for heading in headings if lines.mentions(heading.name, meter.line)]

    def is_foreign(heading: Heading) -> bool:
        device = lines.device_named(heading.name)
        if rivals and lines.is_device(meter.line) and device not in ((), meter.line[:1]):
            return True
        return any(
            lines.mentions(heading.name, other.line)
            for other in rivals
            if other.line != meter.line[:1] and not lines.is_collecting(other.line)
        )

    return own + [h for h in headings if h not in own and not is_foreign(h)]


def _with_quality(guess: Guess, headings: Sequence[Heading]) -> Guess:
    return guess.model_copy(update={"quality": quality_beside(guess.column, headings)})


def _with_columns(
    own: Sequence[Surveyed], spare: Sequence[Surveyed], columns: set[str]
) -> list[Surveyed]:
    """Return the meter's own tables, and the others that hold a column which those lack."""
    lacking = columns - {name for table in own for name in table.names}
    return [*own, *(table for table in spare if table.names & lacking)]


def _sheets(used: Sequence[Surveyed], of_rivals: Sequence[Surveyed]) -> str | list[str] | None:
    """Return the sheets to name, where every workbook has the stream under the same titles."""
    titles = defaultdict(list)
    for table in used:
        if table.title:
            titles[table.file].append(table.title)
    if len(set(map(frozenset, titles.values()))) != 1:
        return None
    found = next(iter(titles.values()))
    if len(found) == 1:
        return found[0]
    # Unless another stream shares the workbook, a sheet that is added later should be read too.
    return found if any(table.file in titles for table in of_rivals) else None
