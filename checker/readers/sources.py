"""Find a log's tables among its files and their sheets, and the declared columns in each."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path

from checker.errors import suggest
from checker.project.dates import CLOCK, is_moment, split_moment
from checker.project.inputs import Inputs
from checker.project.logs import LogFiles
from checker.readers.account import Account
from checker.readers.channels import Channel
from checker.readers.layout import Table, find_table, is_number
from checker.readers.rows import Columns, SheetRows, read_rows
from checker.readers.tables import open_sheets
from checker.readers.time_columns import EXCEL_TIME

_TIME_WORDS = r"(?i)time|date|stamp|zeit|datum|fecha|hora|heure|hour|เวลา|วัน|^ts$"


@dataclass
class Sources:
    sheets: list[SheetRows] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)  # also of the files that gave nothing
    headings: dict[str, None] = field(default_factory=dict)  # or tags, of every table seen
    has_time: bool = False  # some table has the declared time column


def read_sources(log: LogFiles, channels: Sequence[Channel], inputs: Inputs) -> Sources:
    place = log.place_of("files")
    named = (path for name in log.files for path in inputs.expand(name, place))
    paths = list({path.resolve(): path for path in named}.values())
    sources = Sources()
    for path in paths:
        _read_file(path, log, channels, inputs, sources)
    files = inputs.name(paths[0]) + (f", like the other {len(paths) - 1}," if paths[1:] else "")
    if not sources.headings:
        raise place.refuse(f"{files} holds no table of readings.")

    def lacking(name: str, noun: str = "column") -> str:
        hint = suggest(name, sources.headings, f"Its {noun}s are")
        return f"{files} has no {noun} '{name}'. {hint}"

    if not sources.has_time:
        absent = [name for name in log.time.column if name not in sources.headings]
        raise log.time.place.refuse(lacking((absent or log.time.column)[0]))
    if log.long and not sources.sheets:
        name = log.long.value if log.long.tag in sources.headings else log.long.tag
        raise log.long.place.refuse(lacking(name))
    if log.long:
        sources.headings = {tag: None for sheet in sources.sheets for tag in sheet.tags}
    held = {name for sheet in sources.sheets for part in sheet.parts for name in part.columns}
    if sources.sheets and not held and not (log.long and sources.headings):
        raise place.refuse(f"{files} has headings, but no rows with a date and time.")
    for channel in channels:
        if channel.name not in held:
            raise channel.place.refuse(lacking(channel.heading, "tag" if log.long else "column"))
    _note_absences(sources.sheets, channels)
    return sources


def _read_file(
    path: Path, log: LogFiles, channels: Sequence[Channel], inputs: Inputs, sources: Sources
) -> None:
    wanted = [channel.heading for channel in channels]
    names = [*log.time.column, *([log.long.tag, log.long.value] if log.long else wanted)]
    found, passed = [], []
    for sheet in open_sheets(path, inputs, log, list(dict.fromkeys(names + wanted))):
        table = find_table(sheet, list(dict.fromkeys(names)))
        columns = table and _columns(table, log, channels, sources)
        if table and columns:
            rows = read_rows(table, columns, log)
            if [table.headings[i] for i in columns.time] != log.time.column and not _declared_time(
                table, log
            ):
                headings = " and ".join(f"'{table.headings[index]}'" for index in columns.time)
                rows.account.note(
                    f"It lacks the declared time column. Its stamps were taken from {headings}."
                )
            found.append((sheet.title, rows))
        else:
            passed.append(sheet.title)
            account = Account.of(sheet)
    if not found:
        account = account if passed else Account(inputs.name(path), "workbook")
        account.note("It has none of the declared columns, so nothing was taken from it.")
        sources.accounts.append(account)
    if len(found) > 1:
        for title, rows in found:
            rows.account.file += f" [{title}]"
        if not log.sheet:
            _refuse_rival_sheets(found, log)
    if found and passed:
        titles = ", ".join(f"'{title}'" for title in passed[:10])
        found[0][1].account.note(f"Sheets without the declared columns were passed over: {titles}.")
    sources.sheets += [rows for _, rows in found]
    sources.accounts += [rows.account for _, rows in found]


def _declared_time(table: Table, log: LogFiles) -> list[int]:
    found = [table.column(name, log.time.place) for name in log.time.column]
    return [] if None in found else [index for index in found if index is not None]


def _columns(
    table: Table, log: LogFiles, channels: Sequence[Channel], sources: Sources
) -> Columns | None:
    sources.headings |= dict.fromkeys(table.headings)
    time = _declared_time(table, log)
    sources.has_time |= bool(time)
    tag = None
    if log.long:
        tag, value = (table.column(name, log.long.place) for name in (log.long.tag, log.long.value))
        found = dict.fromkeys(channels, None if tag is None else value)
    else:
        found = {channel: table.column(channel.heading, channel.place) for channel in channels}
    held = {channel: index for channel, index in found.items() if index is not None}
    if held and not time and (table.sheet.title is None or log.sheet):
        # Another logger's file may call its time column something else.
        options = list(time_columns(table))
        time = options[0] if len(options) == 1 else []
    return Columns(time, held, tag) if held and time else None


def time_columns(table: Table) -> Iterator[list[int]]:
    """Each column of stamps, or date column with its time, the likeliest first."""
    days, clocks, halves = [], [], []
    for index, column in enumerate(zip(*table.sample[:40], strict=True)):
        cells = [re.sub(EXCEL_TIME, "", cell) for cell in column if cell]
        named = bool(re.search(_TIME_WORDS, table.headings[index]))

        def mostly(found: Iterator[object], count: int = len(cells)) -> bool:
            return sum(map(bool, found)) > count / 2

        # A counter can look like Excel's day numbers.
        if mostly(
            (is_moment(c) or re.fullmatch(r"1\d{9}(\d{3})?", c))
            and (named or not is_number(c) or not index)
            for c in cells
        ):
            timed = any((clock := split_moment(c)[1]) and clock.since_midnight for c in cells)
            days.append(
                (index, timed or mostly(len(c) in (10, 13) and c.isdigit() for c in cells), named)
            )
        elif mostly(re.fullmatch(CLOCK, c) or (named and is_number(c)) for c in cells):
            clocks.append(index)
        elif mostly(cell.upper() in ("AM", "PM") for cell in cells):
            halves.append(index)
    for index, timed, _ in sorted(days, key=lambda day: not day[2]):
        beside = [] if timed else [clock for clock in (index + 1, index - 1) if clock in clocks][:1]
        yield [index, *beside, *(half for half in halves if half - 1 in beside)]


def _refuse_rival_sheets(found: list[tuple[str | None, SheetRows]], log: LogFiles) -> None:
    """Sheets may hold a month each, or some channels each, but not versions of the same rows."""
    stamps = defaultdict(list)
    for title, rows in found:
        written = list(rows.days)
        for part in rows.parts:
            first = {
                (written[day], time) for day, time in part.select("day", "time").head(500).rows()
            }
            for name in part.columns[4:]:
                stamps[name].append((title, first))
    for pairs in stamps.values():
        for (one, these), (other, those) in combinations(pairs, 2):
            if len(these & those) > max(1, min(len(these), len(those)) / 2):
                raise log.place_of("files").refuse(
                    f"sheets '{one}' and '{other}' both hold the declared columns for the same "
                    f"times. Say which is the log, as in 'sheet: {one}' beside 'files'."
                )


def _note_absences(sheets: Sequence[SheetRows], channels: Sequence[Channel]) -> None:
    for sheet in sheets:
        held = {name for part in sheet.parts for name in part.columns}
        absent = dict.fromkeys(f"'{c.heading}'" for c in channels if c.name not in held)
        if absent and held:
            sheet.account.note(f"It does not have {', '.join(absent)}.")
