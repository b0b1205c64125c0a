"""Read a log: from its files, through the step that decides what to trust, onto the time grid."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib import import_module

import polars as pl

from checker.frozen import Frozen
from checker.project.inputs import Inputs
from checker.project.instruments import Instrument
from checker.project.logs import LogFiles
from checker.readers.files.sources import Sources, read_sources
from checker.readers.placing import Origin, Part, group_rows, in_order, place_rows
from checker.readers.time import clock
from checker.readers.time.grid import HOUR, MAX_INTERVALS, Grid
from checker.readers.values import exclusions, intervals, quality, repeats, spans
from checker.readers.values.channels import Channel
from checker.readers.values.counters import find_steps
from checker.readers.values.faults import Faults
from checker.readers.values.intervals import Intervals, RowGroup
from checker.readers.values.limits import Limits
from checker.readers.values.ranges import Bounds, find_bounds
from checker.readers.values.screening import Screen
from checker.readers.values.unit_plausibility import usual_level
from checker.result.evidence import FileReading


class FinerLog(Frozen):
    """A log that is finer than its interval, on a grid of its own step. See `Log`."""

    grid: Grid
    frame: pl.DataFrame
    long_steps: pl.DataFrame


class Log(Frozen):
    """A log's trusted readings by interval, and an account of everything that was not used."""

    # A row for each interval of the period, and of the margins as far as there are data. It has
    # `slot`, `start`, `end`, `hours`, and each reading in the base unit of the entry that serves
    # (a status as true or false, a counter as a flow). NULL is missing. For a log that is finer
    # than the interval, `readings_share` sets the number of readings against the usual number,
    # and `seen_share` is the share of the time that they cover.
    # These further columns stand beside a reading only where they can apply:
    #   `<name>_entry`   the position of the entry that serves
    #   `<name>_held`    the value is held from a reading in an earlier interval
    #   `<name>_spread`  the flow comes from one of a counter's `long_steps`
    #   `<name>_value`   the mean number of a status that has limits
    frame: pl.DataFrame
    # A row for each cell of the period that was not trusted: `channel`, `entry`, `start`, `end`,
    # `file`, `row`, `value` and the `limit` that it broke (in base units), `cause`, `detail`, and
    # a flag for each of `FAULT_KINDS`. A doubt about a whole column has one row, with no value.
    faults: pl.DataFrame
    trace: pl.DataFrame  # `start` (of its interval), `file` and `row` of every row, by `start`
    files: list[FileReading]
    # A counter's steps that are too long to be hourly data: `channel`, `start`, `end`, `hours`,
    # the slots from `first` up to `stop`, and whether the step is `too_long` to be used at all.
    long_steps: pl.DataFrame
    # The excluded spans that touch the period, a row for each reading: `channel`, `start`, `end`,
    # `first`, `stop`, `reason`, the `file` and `row` that declare it, and its number of `readings`.
    exclusions: pl.DataFrame
    unexcluded: pl.DataFrame | None  # the rows of `frame` that would differ with no exclusion
    step: float | None  # the usual hours between the log's rows
    finer: FinerLog | None
    bounds: Mapping[str, Bounds]  # the instruments' ranges, by the name of each entry's channel
    origins: Mapping[tuple[str, int], set[Origin]]  # by reading and position of the entry


class UnscreenedLog(Frozen):
    """What a log's files hold, before any reading is placed in time or trusted."""

    declared: LogFiles
    channels: Sequence[Channel]
    entries: Sequence[Channel]  # those of all the channels
    grid: Grid
    sources: Sources


def read_files(
    log: LogFiles, channels: Sequence[Channel], grid: Grid, inputs: Inputs
) -> UnscreenedLog:
    """Read the stamps and the numbers of a log's channels. This needs nothing from a pack."""
    if grid.size > MAX_INTERVALS:
        raise log.place_of("interval").refuse(
            f"the period holds {grid.size:,} intervals of {log.interval}, and the limit is "
            f"{MAX_INTERVALS:,}. Use a longer interval or a shorter period."
        )
    entries = [_marked_if_optional(entry, grid) for c in channels for entry in c.entries]
    sources = read_sources(log, entries, inputs)
    found = [column for sheet in sources.sheets for column in sheet.quality]
    headings = {heading: None for sheet in sources.sheets for heading in sheet.written_headings}
    quality.refuse_absent(log, entries, found, list(headings))
    clock.settle_dates(sources.sheets, log.time, grid)
    clock.check_offsets(sources.sheets, log.time, grid)
    return UnscreenedLog(log, channels, entries, grid, sources)


def load_screening() -> None:
    """Import pandera, which `screen_log` needs. That is slow, so a caller may do it early."""
    import_module("checker.readers.values.trust")


def screen_log(
    read: UnscreenedLog, limits: Limits, instruments: Sequence[Instrument] = (), margin: float = 0
) -> Log:
    """Put the readings that can be trusted onto the grid, and empty `read` to free its memory.

    `margin` is the hours on each side of the period to keep as well.
    """
    log, channels, entries, grid = read.declared, read.channels, read.entries, read.grid
    faults = Faults({account.file: account for account in read.sources.accounts})
    reach = grid.slots_in(_reach(entries, margin, limits) * HOUR)
    parts = place_rows(read.sources.sheets, entries, log, grid, reach, faults)
    trace, origins = _trace(parts, grid), _origins(parts)
    groups = group_rows(parts, entries)
    bounds = _keep_trusted(groups, Screen(log, grid, limits, faults), instruments)
    excluded = exclusions.table(groups, log, grid, faults)

    slots = _slots_with_data(groups, grid, grid.slots_in(margin * HOUR))
    step = min(
        (g.usual_spacing for g in groups if g.usual_spacing and not g.all_held), default=None
    )
    finer = _finer_log(groups, channels, log, grid, slots, step)
    frame, long_steps, unexcluded = _onto_grid(groups, channels, log, grid, slots)
    if finer:
        parts_of_each = grid.step // finer.grid.step
        seen = intervals.seen_share(finer.frame, parts_of_each, channels)
        frame = frame.with_columns(seen_share=seen)
    return Log(
        frame=frame,
        faults=_faults_of_period(faults, entries, log, grid),
        trace=trace,
        files=[account.reading() for account in faults.accounts.values()],
        long_steps=long_steps,
        exclusions=excluded,
        unexcluded=unexcluded,
        step=step and step / HOUR,
        finer=finer,
        bounds=bounds,
        origins=origins,
    )


def _marked_if_optional(entry: Channel, grid: Grid) -> Channel:
    served = spans.slots_served(entry, grid)
    return replace(entry, optional=served.stop <= 0 or served.start >= grid.size)


def _reach(entries: Sequence[Channel], margin: float, limits: Limits) -> float:
    """Return the hours on each side of the period from which rows can matter.

    A counter's step into the period starts outside it, and so may a reading that is held.
    """
    longest_step = limits.counter_max_step + limits.stamp_jitter
    reaches = [longest_step if entry.kind == "counter" else entry.hold or 0 for entry in entries]
    return max([margin, *reaches])


def _trace(parts: Sequence[Part], grid: Grid) -> pl.DataFrame:
    # With thousands of daily files, this is much quicker than a `select` for each.
    frames = [pl.DataFrame([part.rows[name] for name in ("slot", "file", "row")]) for part in parts]
    rows = in_order(pl.concat(frames), "slot")
    return rows.select(grid.start_of(pl.col("slot")).alias("start"), "file", "row")


def _origins(parts: Sequence[Part]) -> dict[tuple[str, int], set[Origin]]:
    origins: dict[tuple[str, int], set[Origin]] = {}
    for part in parts:
        for channel, origin in part.origins.items():
            origins.setdefault((channel.reading, channel.entry), set()).add(origin)
    return origins


def _keep_trusted(
    groups: Sequence[RowGroup], screen: Screen, instruments: Sequence[Instrument]
) -> dict[str, Bounds]:
    """Leave in the groups one row for each stamp, with only the readings that can be right.

    Returns the instruments' ranges in base units.
    """
    from checker.readers.values.trust import Trust  # pandera is slow to import

    limits, faults = screen.limits, screen.faults
    levels = {}
    for group in groups:
        for channel in group.channels:
            group.rows = group.rows.with_columns(screen.in_base_units(group.rows, channel))
            levels[channel] = usual_level(group.rows[channel.name])
    bounds = find_bounds(list(levels), instruments, screen.ambient or 0.0)
    trust = Trust(levels, limits, bounds, screen.ambient)
    merged = []
    for group in groups:
        rows = trust.apply(group.rows, group.channels, faults)
        rows = repeats.without_disagreements(rows, group.channels, group.spacing, limits, faults)
        group.rows, again = repeats.merge_repeats(rows, group.channels, faults)
        merged.append(again)
        for channel in group.channels:
            if channel.kind == "counter":
                most = bounds.get(channel.name, Bounds()).high
                group.steps[channel.name] = find_steps(group.rows, channel, most, limits, faults)
            elif not channel.hold:
                _note_if_slow(group.rows, channel, screen.grid, faults)
    for account, rows in faults.by_file(pl.concat(merged).unique()):
        account.set_aside(repeats.REPEATED, rows["row"])
        account.rows_used = max(0, account.rows_used - rows.height)
    return bounds


def _note_if_slow(rows: pl.DataFrame, channel: Channel, grid: Grid, faults: Faults) -> None:
    first = rows.head(5000).select("instant", "file", channel.name).drop_nulls()
    usual = first["instant"].diff().median()
    if isinstance(usual, float) and usual > 1.5 * grid.step:
        faults.accounts[first["file"][0]].note(
            f"'{channel.heading}' is logged about every {usual / HOUR * 60:.4g} min, so most "
            "intervals have no reading of it. A longer 'interval' may suit this log. If each "
            "reading stands until the next, say so with 'hold'."
        )


def _slots_with_data(groups: Sequence[RowGroup], grid: Grid, margin: int) -> range:
    """Return the period's slots, and up to `margin` more on each side as far as there are rows."""
    regular = [group.rows["slot"] for group in groups if group.rows.height and not group.all_held]
    ends = [0, grid.size - 1, *(slots[end] for slots in regular for end in (0, -1))]
    return range(max(-margin, min(ends)), min(grid.size + margin, max(ends) + 1))


def _finer_log(
    groups: Sequence[RowGroup],
    channels: Sequence[Channel],
    log: LogFiles,
    grid: Grid,
    slots: range,
    step: int | None,
) -> FinerLog | None:
    finer = intervals.finer_grid(grid, slots, step, max(group.rows.height for group in groups))
    if finer is None:
        return None
    parts = grid.step // finer.step
    table = Intervals(
        log, finer, range(slots.start * parts, slots.stop * parts), interval=grid.step
    )
    for group in groups:
        table.add(group, group.channels)
    return FinerLog(finer, table.frame(channels), table.long_steps())


def _onto_grid(
    groups: list[RowGroup], channels: Sequence[Channel], log: LogFiles, grid: Grid, slots: range
) -> tuple[pl.DataFrame, pl.DataFrame, pl.DataFrame | None]:
    """Return `Log.frame`, `Log.long_steps` and `Log.unexcluded`, and empty `groups`."""
    table, as_logged = (
        Intervals(log, grid, slots),
        Intervals(log, grid, slots, apply_exclusions=False),
    )
    any_excluded = False
    while groups:  # Each group is let go once it is on the grid, to keep a long log's memory low.
        group = groups.pop()
        table.add(group, group.channels)
        if excluded := [c for c in group.channels if spans.excluded(c, log, grid)]:
            as_logged.add(group, excluded)
            any_excluded = True
    frame, unexcluded = table.frame(channels), None
    if any_excluded:
        as_logged.take_missing_from(table)
        unexcluded = exclusions.rows_that_differ(as_logged.frame(channels), frame)
    return frame, table.long_steps(), unexcluded


def _faults_of_period(
    faults: Faults, entries: Sequence[Channel], log: LogFiles, grid: Grid
) -> pl.DataFrame:
    slot = pl.col("slot")
    found = faults.frame().filter(slot.is_between(0, grid.size - 1))
    found = exclusions.without_excluded_cells(found, entries, log, grid).drop("instant")
    return found.with_columns(start=grid.start_of(slot), end=grid.start_of(slot + 1))
