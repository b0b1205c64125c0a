"""Find a log's tables among its files and their sheets, and the declared columns in each."""

import os
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path

from checker.errors import InputError, suggest
from checker.project.inputs import Inputs
from checker.project.logs import LogFiles
from checker.readers.files.file_notes import Account
from checker.readers.files.headings import matching
from checker.readers.files.joined_files import (
    JOINED_BYTES,
    JOINED_FILES,
    SMALL_FILE_BYTES,
    SmallFile,
    Template,
)
from checker.readers.files.layout import Table, find_table
from checker.readers.files.opening import open_sheets
from checker.readers.files.rows import Columns, SheetRows, read_rows
from checker.readers.files.sheet import MAX_BYTES
from checker.readers.files.text import open_text
from checker.readers.time.stamp_search import time_columns
from checker.readers.values.channels import Channel


@dataclass
class Sources:
    sheets: list[SheetRows] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)  # also of the files that gave nothing
    headings: dict[str, None] = field(default_factory=dict)  # or tags, of every table seen
    has_time: bool = False  # some table has the declared time column


def read_sources(log: LogFiles, channels: Sequence[Channel], inputs: Inputs) -> Sources:
    """Read every file of a log, and refuse a declared column that none of them has."""
    paths = _listed_files(log, inputs)
    sources = _FileReader(log, channels, inputs, paths).read()
    files = inputs.name(next(iter(paths)))
    files += f", like the other {len(paths) - 1}," if len(paths) > 1 else ""
    _refuse_lacking(sources, log, channels, files)
    _note_absences(sources.sheets, channels)
    return sources


def _refuse_lacking(
    sources: Sources, log: LogFiles, channels: Sequence[Channel], files: str
) -> None:
    place = log.place_of("files")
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
        if channel.name not in held and not channel.optional:
            raise channel.place.refuse(lacking(channel.heading, "tag" if log.long else "column"))


def _listed_files(log: LogFiles, inputs: Inputs) -> dict[Path, bool]:
    """Return each of the log's files once, with whether it is named or only caught by a pattern."""
    place = log.place_of("files")
    spelling: dict[str, Path] = {}  # the first path by which each real file was reached
    named: dict[Path, bool] = {}
    for written in log.files:
        outright = not inputs.is_pattern(written, place)
        for path in inputs.expand(written, place):
            first = spelling.setdefault(os.path.realpath(path), path)
            named[first] = named.get(first, False) or outright
    return named


class _FileReader:
    """Reads a log's files in their order, and joins those that are small and alike."""

    def __init__(
        self, log: LogFiles, channels: Sequence[Channel], inputs: Inputs, named: dict[Path, bool]
    ) -> None:
        self.log, self.channels, self.inputs, self.named = log, channels, inputs, named
        self.wanted = [channel.heading for channel in channels]
        values = [log.long.tag, log.long.value] if log.long else self.wanted
        self.headings = list(dict.fromkeys([*log.time.column, *values]))
        self.words = list(dict.fromkeys(self.headings + self.wanted))  # that the files may hold
        self.sources = Sources()
        self.template: Template | None = None
        self.waiting: list[SmallFile] = []  # to be joined

    def read(self) -> Sources:
        for path in self.named:
            content = self._content_if_small(path)
            if self.template and content and (body := self.template.body_of(content)):
                self.waiting.append(SmallFile(path, self.inputs.name(path), body))
                size = sum(len(file.body) for file in self.waiting)
                if size > JOINED_BYTES or len(self.waiting) == JOINED_FILES:
                    self._read_waiting()
            else:
                self._read_waiting()
                self._read_file(path, content)
        self._read_waiting()
        return self.sources

    def _content_if_small(self, path: Path) -> bytes | None:
        with suppress(OSError):  # which is reported when the file is read by itself
            if len(self.named) > 2 and not self.log.long and path.stat().st_size < SMALL_FILE_BYTES:
                return self.inputs.read(path, MAX_BYTES)
        return None

    def _read_waiting(self) -> None:
        files, self.waiting = self.waiting, []
        if parted := self._read_joined(files) if len(files) > 1 else None:
            for file, rows in zip(files, parted, strict=True):
                self._keep(file.path, [rows])
        else:
            for file in files:
                self._read_file(file.path)

    def _read_joined(self, files: Sequence[SmallFile]) -> list[SheetRows] | None:
        assert self.template
        content = self.template.join(files)
        with suppress(InputError):  # which comes again, with the right file and row
            sheet = open_text(
                files[0].name, content, iter([content]), self.words, self.log.encoding
            )
            table = find_table(sheet, self.headings)
            if table and table.skip == self.template.skip and (rows := self._read_table(table)):
                return self.template.part_again(rows, files)
        return None

    def _read_file(self, path: Path, content: bytes | None = None) -> None:
        """Read one file by itself. If its `content` is given, it may become the template."""
        log, found, passed, tables = self.log, [], [], []
        account = Account(self.inputs.name(path), "workbook")
        for sheet in open_sheets(path, self.inputs, log, self.words):
            table = None if sheet.hidden else find_table(sheet, self.headings)
            if table and (rows := self._read_table(table)):
                found.append((sheet.title, rows))
                self.template = (content and Template.of(content, table, rows)) or self.template
            else:
                passed.append(f"'{sheet.title}'{' (hidden)' * sheet.hidden}")
                tables += [table] if table else []
                account = account if sheet.title else Account.of(sheet)
        if not found:
            account.pass_over(_why_unread(tables, log, self.wanted))
            account.named = self.named[path]
            self.sources.accounts.append(account)
            return
        if not any(rows.parts for _, rows in found):
            lacking = "none of the declared tags" if log.long else "no rows with a date and time"
            found[0][1].account.pass_over(f"it has headings, but {lacking}")
        if passed:
            found[0][1].account.note(f"Other sheets were passed over: {', '.join(passed[:10])}.")
        if len(found) > 1:
            for title, rows in found:
                rows.account.file += f" [{title}]"
            if not log.sheet:
                _refuse_rival_sheets(found, log, self.channels)
        self._keep(path, [rows for _, rows in found])

    def _keep(self, path: Path, sheets: Sequence[SheetRows]) -> None:
        for rows in sheets:
            rows.account.named = self.named[path]
            self.sources.sheets.append(rows)
            self.sources.accounts.append(rows.account)

    def _read_table(self, table: Table) -> SheetRows | None:
        """Return the table's rows, or None if it has no declared column beside a time column."""
        log, channels, sources = self.log, self.channels, self.sources
        sources.headings |= dict.fromkeys(table.headings)
        declared = [table.column(name, log.time.place) for name in log.time.column]
        time = [index for index in declared if index is not None and None not in declared]
        sources.has_time |= bool(time)
        tag = None
        if log.long:
            tag, value = (
                table.column(name, log.long.place) for name in (log.long.tag, log.long.value)
            )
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
        rows.account.note(
            f"It lacks the declared time column. Its stamps were taken from {headings}."
        )
        return rows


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


def _refuse_rival_sheets(
    found: list[tuple[str | None, SheetRows]], log: LogFiles, channels: Sequence[Channel]
) -> None:
    """Refuse two sheets with versions of the same rows. Each may hold other times or columns."""
    stamps = defaultdict(list)
    for title, rows in found:
        written = list(rows.days)
        for part in rows.parts:
            first = {
                (written[day], time) for day, time in part.select("day", "time").head(500).rows()
            }
            for name in {channel.name for channel in channels} & set(part.columns):
                stamps[name].append((title, first))
    for pairs in stamps.values():
        for (one, these), (other, those) in combinations(pairs, 2):
            if len(these & those) > max(1, min(len(these), len(those)) / 2):
                raise log.place_of("files").refuse(
                    f"sheets '{one}' and '{other}' both hold the declared columns for the same "
                    f"times. Say which is the log, as in 'sheet: {one}' beside 'files'."
                )


def _note_absences(sheets: Sequence[SheetRows], channels: Sequence[Channel]) -> None:
    """Note on each table the columns that it lacks, except those of a meter that was replaced."""
    channels = [channel for channel in channels if not (channel.optional or channel.changes)]
    for sheet in sheets:
        held = {name for part in sheet.parts for name in part.columns}
        absent = dict.fromkeys(f"'{c.heading}'" for c in channels if c.name not in held)
        if absent and held:
            sheet.account.note(f"It does not have {', '.join(absent)}.")
