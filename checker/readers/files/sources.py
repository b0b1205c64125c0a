"""Find a log's tables among its files and their sheets, and the declared columns in each."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path

from checker.errors import suggest
from checker.project.inputs import Inputs
from checker.project.logs import LogFiles
from checker.readers.files.file_notes import Account
from checker.readers.files.headings import matching
from checker.readers.files.layout import Table, find_table
from checker.readers.files.opening import open_sheets
from checker.readers.files.rows import STAMP, Columns, SheetRows, read_rows
from checker.readers.time.stamp_search import time_columns
from checker.readers.values.channels import Channel


@dataclass
class Sources:
    sheets: list[SheetRows] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)  # also of the files that gave nothing
    headings: dict[str, None] = field(default_factory=dict)  # or tags, of every table seen
    has_time: bool = False  # some table has the declared time column


def read_sources(log: LogFiles, channels: Sequence[Channel], inputs: Inputs) -> Sources:
    place = log.place_of("files")
    paths = _listed_files(log, inputs)
    sources = Sources()
    for path, named in paths.items():
        for account in _read_file(path, log, channels, inputs, sources):
            account.named = named
            sources.accounts.append(account)
    files = inputs.name(next(iter(paths)))
    files += f", like the other {len(paths) - 1}," if len(paths) > 1 else ""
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


def _listed_files(log: LogFiles, inputs: Inputs) -> dict[Path, bool]:
    """Return each of the log's files once, with whether it is named or only caught by a pattern."""
    place = log.place_of("files")
    spelling: dict[Path, Path] = {}  # the first path by which each real file was reached
    named: dict[Path, bool] = {}
    for written in log.files:
        outright = not inputs.is_pattern(written, place)
        for path in inputs.expand(written, place):
            first = spelling.setdefault(path.resolve(), path)
            named[first] = named.get(first, False) or outright
    return named


def _read_file(
    path: Path, log: LogFiles, channels: Sequence[Channel], inputs: Inputs, sources: Sources
) -> list[Account]:
    """Add the file's tables to `sources`, and return the notes on how each was read."""
    wanted = [channel.heading for channel in channels]
    names = [*log.time.column, *([log.long.tag, log.long.value] if log.long else wanted)]
    found, passed, tables = [], [], []
    account = Account(inputs.name(path), "workbook")
    for sheet in open_sheets(path, inputs, log, list(dict.fromkeys(names + wanted))):
        table = None if sheet.hidden else find_table(sheet, list(dict.fromkeys(names)))
        if table and (rows := _read_table(table, log, channels, sources)):
            found.append((sheet.title, rows))
        else:
            passed.append(f"'{sheet.title}'{' (hidden)' * sheet.hidden}")
            tables += [table] if table else []
            account = account if sheet.title else Account.of(sheet)
    if not found:
        account.pass_over(_why_unread(tables, log, wanted))
        return [account]
    if not any(rows.parts for _, rows in found):
        lacking = "none of the declared tags" if log.long else "no rows with a date and time"
        found[0][1].account.pass_over(f"it has headings, but {lacking}")
    if passed:
        found[0][1].account.note(f"Other sheets were passed over: {', '.join(passed[:10])}.")
    if len(found) > 1:
        for title, rows in found:
            rows.account.file += f" [{title}]"
        if not log.sheet:
            _refuse_rival_sheets(found, log)
    sources.sheets += [rows for _, rows in found]
    return [rows.account for _, rows in found]


def _why_unread(tables: Sequence[Table], log: LogFiles, wanted: Sequence[str]) -> str:
    """Return, as a clause, why none of a file's tables could be read as part of the log."""
    if not tables:
        return "it holds no table of readings"
    headings = [heading for table in tables for heading in table.headings]
    if log.long:
        wanted = [log.long.tag, log.long.value]
    absent = [f"'{name}'" for name in dict.fromkeys(wanted) if not matching(name, headings)]
    if len(absent) < len(set(wanted)) and not (log.long and absent):
        time = " and ".join(f"'{name}'" for name in log.time.column)
        return f"it has no time column {time}, and no other that is clearly its time"
    return f"it has no column {' or '.join(absent[:3])}" + ", nor the others" * (len(absent) > 3)


def _read_table(
    table: Table, log: LogFiles, channels: Sequence[Channel], sources: Sources
) -> SheetRows | None:
    sources.headings |= dict.fromkeys(table.headings)
    declared = [table.column(name, log.time.place) for name in log.time.column]
    time = [index for index in declared if index is not None and None not in declared]
    sources.has_time |= bool(time)
    tag = None
    if log.long:
        tag, value = (table.column(name, log.long.place) for name in (log.long.tag, log.long.value))
        found = dict.fromkeys(channels, None if tag is None else value)
    else:
        found = {channel: table.column(channel.heading, channel.place) for channel in channels}
    if not (held := {channel: index for channel, index in found.items() if index is not None}):
        return None
    if time:
        return read_rows(table, Columns(time, held, tag), log)
    # Another logger's file may call its time column something else.
    if len(options := list(time_columns(table, days_alone=False))) != 1:
        return None
    rows = read_rows(table, Columns(options[0], held, tag), log)
    headings = " and ".join(f"'{table.headings[index]}'" for index in options[0])
    rows.account.note(f"It lacks the declared time column. Its stamps were taken from {headings}.")
    return rows


def _refuse_rival_sheets(found: list[tuple[str | None, SheetRows]], log: LogFiles) -> None:
    """Sheets may hold a month each, or some channels each, but not versions of the same rows."""
    stamps = defaultdict(list)
    for title, rows in found:
        written = list(rows.days)
        for part in rows.parts:
            first = {
                (written[day], time) for day, time in part.select("day", "time").head(500).rows()
            }
            for name in part.columns[len(STAMP) :]:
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
