"""What each file is used for, and the offers to take up what nothing uses yet."""

from functools import partial
from typing import Any

from checker.draft import Guess
from checker.draft.models import LogTable, Register
from checker.draft.roles import possible_flows
from checker.frozen import Frozen
from checker.service.form.document import At
from checker.service.form.fields import Node, Offer, Section, Table, Upload, remove_item
from checker.service.form.layout.instruments import unused_id
from checker.service.form.subject import headings_named, places_in
from checker.service.form.yaml_text import plain

_MOST_LISTED = 8  # more files with one use are counted, and not listed
_USES = {
    "calibrations": "The calibration register",
    "instruments": "Calibrations",
    "methodology": "The methodology",
    "responses": "Responses to findings",
    "standard": "The standard",
    "charcoal": "Charcoal",
}


class UnusedFlow(Frozen):
    flow: Guess
    table: LogTable
    files: list[str]  # in which no stream reads it

    def __str__(self) -> str:
        return f"“{self.flow.column}” in {_some(self.files)}"


def _some(files: list[str]) -> str:
    return ", ".join(files[:3]) + (f" and {len(files) - 3} more" if files[3:] else "")


def uses_of_files(top: At) -> dict[str, list[str]]:
    """Return what each file is used for. Any text in the project file may name one."""
    uses: dict[str, list[str]] = {name: [] for name in top.subject.file_names}
    for at in places_in(top):
        if "." in at.text or "*" in at.text:
            key = str(at.steps[0])
            use = f"Stream {(at.stream / 'id').text}" if key == "streams" else _USES.get(key)
            for name in top.subject.files_named(at.text) if use else ():
                uses.setdefault(name, []).append(str(use))
    return {name: list(dict.fromkeys(found)) for name, found in uses.items()}


def unused_files(top: At) -> list[str]:
    """Return the tables that nothing reads. A certificate or a report is not meant to be read."""
    tables = set(top.subject.survey.tables) if not top / "charcoal" else set()
    return [name for name, uses in uses_of_files(top).items() if not uses and name in tables]


def unused_flows(top: At) -> list[UnusedFlow]:
    """Return the columns that could be flows of gas, and that no stream reads."""
    if top / "charcoal":
        return []
    streams = [
        (
            top.subject.logs_of(stream),
            set(top.subject.files_named((stream / "readings/files").value)),
            {at.text for at in places_in(stream) if at.steps[-1] == "column"},
        )
        for stream in (top / "streams").items
    ]
    found: dict[str, UnusedFlow] = {}
    for table in top.subject.survey.logs:
        flows = possible_flows(table.headings)
        # A counter beside a rate is usually the same meter's.
        for flow in [flow for flow in flows if not flow.totaliser] or flows:
            read = {
                file
                for tables, files, columns in streams
                if any(table is other for other in tables)
                for column in columns
                if any(h.name == flow.column for h in headings_named(column, table.headings))
                for file in files
            }
            if files := [file for file in table.files if file not in read]:
                found.setdefault(flow.column, UnusedFlow(flow, table, [])).files.extend(files)
    return list(found.values())


def new_stream(top: At, like: dict[str, Any] | None = None) -> None:
    stream = plain(like or {"id": "stream", "gas": "CH4"})
    stream["id"] = unused_id(stream["id"], [(s / "id").text for s in (top / "streams").items])
    stream.pop("collected_by", None)
    (top / "streams").append(stream)


def _add_stream(unused: UnusedFlow, top: At) -> None:
    """Add the stream that `init` would draft for this flow, or else one with the flow alone."""
    for stream in (top.subject.guessed / "streams").items:
        files = [file.text for file in (stream / "readings/files").items]
        if (stream / "readings/flow/column").text == unused.flow.column and unused.files[
            0
        ] in files:
            return new_stream(top, stream.value)
    flow, table = unused.flow, unused.table
    log = {
        "files": unused.files,
        "sheet": table.sheet,
        "long": table.long,
        "time": {"column": table.time},
        "flow": {"column": flow.column, "unit": flow.unit}
        | ({"totaliser": "true"} if flow.totaliser else {}),
    }
    return new_stream(
        top, {"id": "stream", "gas": "CH4", "readings": {k: v for k, v in log.items() if v}}
    )


def _add_files(files: list[str], stream: At, _: At) -> None:
    for file in files:
        (stream / "readings/files").append(file)


def _offers_for(unused: UnusedFlow, top: At) -> list[Node]:
    """A flow that no stream reads is a further stream, or else more of one that is described."""
    readers = [
        stream
        for stream in (top / "streams").items
        for entry in (stream / "readings/flow").items
        if (entry / "column").text == unused.flow.column
    ]
    key = f"stream from {unused.flow.column}"
    warning = f"No stream reads {unused}, which could be a flow. Its gas will not be checked."
    return [
        Offer(key, "Make it a stream", partial(_add_stream, unused), warning=warning),
        *(
            Offer(
                f"{key} to {stream.name}",
                f"Add to the logs of {(stream / 'id').text}",
                partial(_add_files, unused.files, stream),
            )
            for stream in {stream.steps: stream for stream in readers}.values()
        ),
    ]


def _unused_register(top: At) -> Register | None:
    shared = (register for register in top.subject.survey.registers if register.shared)
    return None if top / "calibrations" else next(shared, None)


def take_register(top: At) -> None:
    """Use the register that the survey found, and give each reading the instrument that fits."""
    guessed = top.subject.guessed
    if not _unused_register(top):
        return
    (top / "calibrations").set(plain((guessed / "calibrations").value))
    listed = [(item / "id").text for item in (top / "instruments").items]
    for item in (guessed / "instruments").items:
        if (item / "id").text not in listed:
            (top / "instruments").append(plain(item.value))
    fitting = {
        _reading(at.parent): at.text
        for at in places_in(guessed)
        if at.steps[-1:] == ("instrument",)
    }
    for at in list(places_in(top / "streams")):
        is_reading = at.steps[2:3] == ("readings",) and at / "unit" and not at / "instrument"
        if is_reading and at.steps[-1] != "ambient" and (id := fitting.get(_reading(at))):
            (at / "instrument").set(id)


def _reading(entry: At) -> tuple[str, str]:
    return (entry.stream / "readings/files" / 0).text, (entry / "column").text


def _rows(top: At) -> list[list[str]]:
    unused, by_use = unused_files(top), dict[str, list[str]]()
    for name, uses in uses_of_files(top).items():
        fallback = "Not used" if name in unused else "Kept with the project"
        by_use.setdefault(", ".join(uses) or fallback, []).append(name)
    rows = [["File", "Used for"]]
    for use, names in by_use.items():
        rows += [[_some(names), use]] if names[_MOST_LISTED:] else [[name, use] for name in names]
    return rows


def _drop(names: list[str], top: At) -> None:
    top.subject.dropped.extend(top.subject.file.parent / name for name in names)
    for entry in reversed((top / "unread_logs").items):
        if entry.text in names:
            remove_item(entry)


def _offers_to_drop(top: At) -> list[Node]:
    site, unused = top.subject.survey.site, unused_files(top)
    reasons = site.unused_files if site else {}
    if unused[_MOST_LISTED:]:
        hint = f"Nothing reads {len(unused)} files: {_some(unused)}."
        return [Offer("drop", "Take them out of the project", partial(_drop, unused), hint=hint)]
    return [
        Offer(
            f"drop {name}",
            "Take it out of the project",
            partial(_drop, [name]),
            hint=reasons.get(name, f"Nothing reads {name}."),
        )
        for name in unused
    ]


def file_nodes(top: At) -> list[Node]:
    site = top.subject.survey.site
    notes = [note for stream in site.streams for note in stream.notes] if site else []
    offers = [offer for flow in unused_flows(top) for offer in _offers_for(flow, top)]
    if register := _unused_register(top):
        hint = f"{register.file} seems to be a calibration register."
        offers.append(Offer("register", "Use it as the register", take_register, hint=hint))
    offers += _offers_to_drop(top)
    offers += [Offer(f"note {n}", hint=note) for n, note in enumerate(dict.fromkeys(notes))]
    return [Section("", "The files", [Table("", rows=_rows), *offers, Upload("", "Add files")])]
