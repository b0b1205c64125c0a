"""Read a site's files with no project file, and work out what one should say."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from pathlib import Path

from checker.draft import lines, roles, timing
from checker.draft.models import Draft, LogTable, Register, Site
from checker.draft.registers import survey_register, with_instruments
from checker.draft.streams import Meter, draft_stream, find_meters, follow_each_other, headings_of
from checker.draft.tables import Surveyed, survey_table
from checker.errors import InputError
from checker.project.inputs import Inputs
from checker.project.table_options import TableOptions
from checker.readers.files.headings import matching
from checker.readers.files.layout import Table, find_table
from checker.readers.files.opening import open_sheets
from checker.readers.files.sheet import Sheet

_DESCRIBED_ALIKE = 12  # of the files with the same headings, only so many have their values read
_SLOWEST_LOG = 3600  # seconds between rows


def survey(paths: Sequence[Path], folder: Path) -> Draft:
    """Return the site's largest stream, for a caller that can describe only one."""
    return largest_stream(survey_site(paths, folder))


def largest_stream(site: Site) -> Draft:
    stream, *others = site.streams
    notes = site.notes + [
        f"'{other.flow.column}' in {other.files[0]} is another flow, which this stream leaves out."
        for other in others
        if other.flow
    ]
    return stream.model_copy(update={"notes": notes, "collected_by": None})


def survey_site(paths: Sequence[Path], folder: Path) -> Site:
    """Return the streams and registers in these files, or raise `InputError` if none is a log.

    `folder` is where the project file will stand.
    """
    found = _Files(Inputs(folder))
    for path in dict.fromkeys(path.absolute() for path in paths):
        found.add(path)
    if not found.logs:
        raise InputError("\n".join(list(found.unused.values())[:10]) or "name at least one log.")
    notes = list[str]()
    dates_settled = timing.settle_dates(found.logs, notes)
    meters = find_meters(found.logs)
    streams = [draft_stream(meter, meters, found.logs) for meter in meters]
    if not dates_settled:
        streams = [stream.model_copy(update={"start": None, "end": None}) for stream in streams]
    streams = _with_idle_files(_with_relations(streams, meters), meters, found, notes)
    registers = _usable_registers(found)
    instruments = [instrument for register in registers for instrument in register.instruments]
    streams = [
        with_instruments(stream, meter.line, instruments, alone=len(meters) == 1)
        for stream, meter in zip(streams, meters, strict=True)
    ]
    unused_flows = _unused_flows(meters)
    notes += [note for stream in streams for note in stream.notes]
    notes += [f"Left out. {why}" for why in found.unused.values()]
    notes += [register.fault for register in registers if register.fault]
    notes += _successions(streams, meters)
    if len(streams) > 1:
        notes.append(
            f"{len(streams)} streams were drafted. Check that each has a meter of its own, so "
            "that no gas is counted twice."
        )
    if unused_flows:
        notes.append(f"No stream uses these columns, which could be flows: {_some(unused_flows)}.")
    return Site(
        streams=streams,
        logs=_log_tables(found.logs),
        registers=registers,
        unused_files=found.unused,
        unused_flows=unused_flows,
        notes=list(dict.fromkeys(notes)),
    )


@dataclass
class _Files:
    """The site's files, sorted into logs, registers and the rest."""

    inputs: Inputs
    logs: list[Surveyed] = field(default_factory=list)
    registers: list[Register] = field(default_factory=list)
    unused: dict[str, str] = field(default_factory=dict)  # why, by file
    _seen: Counter[tuple[str, ...]] = field(default_factory=Counter)  # wide tables, by headings
    _model: tuple[Table, Surveyed] | None = None  # the last of which enough alike were described

    def add(self, path: Path) -> None:
        name, logs, registers = self.inputs.name(path), [], []
        try:
            for sheet in open_sheets(path, self.inputs, TableOptions()):
                if sheet.hidden:
                    continue
                if log := self._like_earlier(sheet):
                    logs.append(log)
                elif register := survey_register(sheet, self.inputs):
                    registers.append(register)
                elif (table := find_table(sheet)) and (log := self._survey(table)):
                    logs.append(log)
        except InputError as error:
            self.unused[name] = str(error)
            return
        self.logs += logs
        self.registers += registers
        if not logs and not registers:
            self.unused[name] = (
                f"{name}: no column of dates and times with readings beside it was found in its "
                "first rows."
            )

    def _survey(self, table: Table) -> Surveyed | None:
        if (log := survey_table(table)) and not log.long:
            self._seen[tuple(table.headings)] += 1
            if self._seen[tuple(table.headings)] >= _DESCRIBED_ALIKE:
                self._model = table, log
        return log

    def _like_earlier(self, sheet: Sheet) -> Surveyed | None:
        """Read only the stamps of a sheet that starts just as many before it did."""
        if not self._model:
            return None
        table, described = self._model
        if not table.skip or sheet.head[: table.skip] != table.sheet.head[: table.skip]:
            return None
        return survey_table(replace(table, sheet=sheet), like=described)


def _log_tables(tables: Sequence[Surveyed]) -> list[LogTable]:
    """Return each table that was described, with the files that were taken to be like it."""
    alike: dict[int, list[Surveyed]] = {}
    for table in tables:
        alike.setdefault(id(table.headings), []).append(table)
    return [
        LogTable(
            files=list(dict.fromkeys(table.file for table in (first, *others))),
            sheet=first.title,
            time=first.time,
            long=first.long,
            headings=first.headings,
            beside_tags=first.beside_tags,
        )
        for first, *others in alike.values()
    ]


def _with_relations(streams: Sequence[Draft], meters: Sequence[Meter]) -> list[Draft]:
    """Give each stream an id of its own, and name any stream that collects the others' gas."""
    counts, seen = Counter(stream.id for stream in streams), Counter[str]()
    ids = []
    for stream in streams:
        seen[stream.id] += 1
        ids.append(stream.id if counts[stream.id] == 1 else f"{stream.id}.{seen[stream.id]}")
    collectors = [id for id, m in zip(ids, meters, strict=True) if lines.is_collecting(m.line)]
    collector = collectors[0] if len(collectors) == 1 else None
    return [
        stream.model_copy(update={"id": id, "collected_by": None if id == collector else collector})
        for id, stream in zip(ids, streams, strict=True)
    ]


def _with_idle_files(
    streams: Sequence[Draft], meters: Sequence[Meter], found: _Files, notes: list[str]
) -> list[Draft]:
    """Account for the logs from which no column was guessed.

    One that could be a stream's is listed under it all the same. Unless the user then names a
    column of it or removes it, `check` asks why it gave no rows.
    """
    used = {file for stream in streams for file in stream.files}
    used |= {register.file for register in found.registers}
    spare = [table for table in found.logs if table.file not in used]
    completed = []
    for stream, meter in zip(streams, meters, strict=True):
        copies = [table for table in spare if table in meter.copies]
        if copies:
            notes.append(
                f"The readings of {stream.files[0]} seem to stand again, under other headings, "
                f"in {_some([table.file for table in copies])}. Those will not be read."
            )
        idle = [
            table
            for table in spare
            if (table in copies and not _shares_a_heading(table, stream))
            or (
                table not in copies
                and len(streams) == 1
                and table.long == stream.long
                and (timing.usual_step([table]) or 0) <= _SLOWEST_LOG
            )
        ]
        files = list(dict.fromkeys(table.file for table in idle))
        known = {heading.name for heading in stream.headings}
        more = [h for h in headings_of(t for t in idle if t not in copies) if h.name not in known]
        update = {"files": stream.files + files, "headings": stream.headings + more}
        completed.append(stream.model_copy(update=update | {"idle_files": files}))
        used |= set(files)
    for table in (table for table in spare if table.file not in used):
        repeats = any(table in meter.copies for meter in meters)
        why = "it repeats another log" if repeats else "it seems to hold no stream's readings"
        found.unused[table.file] = f"{table.file}: {why}."
    return completed


def _shares_a_heading(table: Surveyed, stream: Draft) -> bool:
    """Return whether `check` would read part of this table if the stream listed it."""
    signs = [device.operating for device in stream.devices if device.operating]
    guesses = [*stream.metered.values(), *signs]
    return any(matching(guess.column, list(table.names)) for guess in guesses)


def _usable_registers(found: _Files) -> list[Register]:
    """Return the registers less any second one for all instruments: a project can name only one."""
    shared = [register for register in found.registers if register.shared]
    largest = max(shared, key=lambda register: len(register.instruments), default=None)
    for register in shared:
        if largest and register is not largest:
            name = register.file + (f" [{register.sheet}]" if register.sheet else "")
            found.unused[name] = f"{name}: {largest.file} was taken as the calibration register."
    return [r for r in found.registers if r is largest or not r.shared]


def _unused_flows(meters: Sequence[Meter]) -> list[str]:
    """Return the columns that could be rates of flow and are no stream's. Counters are usual."""
    chosen = {meter.flow.column for meter in meters if meter.flow}
    possible = roles.possible_flows(headings_of(t for meter in meters for t in meter.tables))
    return [flow.column for flow in possible if flow.column not in chosen and not flow.totaliser]


def _successions(streams: Sequence[Draft], meters: Sequence[Meter]) -> list[str]:
    return [
        f"The streams {one.id} and {other.id} follow each other in time. If one meter replaced "
        "the other, make them one stream whose flow is a list, with 'from' on the later entry."
        for (one, first), (other, second) in combinations(zip(streams, meters, strict=True), 2)
        if follow_each_other(first, second)
    ][:3]


def _some(names: Sequence[str]) -> str:
    names = list(dict.fromkeys(names))
    return ", ".join(names[:5]) + (f" and {len(names) - 5} more" if names[5:] else "")
