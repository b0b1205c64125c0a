"""Read the logs with no project file, and work out what one should say."""

from collections.abc import Sequence
from pathlib import Path

from checker.draft import roles, timing
from checker.draft.models import Draft, Heading
from checker.draft.tables import Surveyed, survey_table
from checker.errors import InputError
from checker.project.inputs import Inputs
from checker.project.table_options import TableOptions
from checker.readers.files.layout import find_table
from checker.readers.files.opening import open_sheets


def survey(paths: Sequence[Path], folder: Path) -> Draft:
    """`folder` is where the project file will stand. Raises `InputError` if no file is a log."""
    inputs, notes = Inputs(folder), list[str]()
    tables: list[Surveyed] = []
    refusals = []
    for path in dict.fromkeys(path.absolute() for path in paths):
        try:
            tables += _survey_file(path, inputs)
        except InputError as error:
            refusals.append(str(error))
    if not tables:
        raise InputError("\n".join(refusals[:10]) or "name at least one log.")
    notes += [f"Left out. {refusal}" for refusal in refusals]
    long = max(tables, key=lambda table: table.rows.account.rows_used).long
    if unlike := [table for table in tables if table.long != long]:
        notes.append(f"Left out, since a stream's logs must have one layout: {_files(unlike)}.")
        tables = [table for table in tables if table.long == long]
    headings = _headings(tables)
    flow = roles.guess_flow(headings)
    # The flow's logger sets the pace, and the keys that all files share.
    main = [t for t in tables if flow and flow.column in [h.name for h in t.headings]] or tables
    first = max(main, key=lambda table: table.rows.account.rows_used)
    marks: timing.Marks | None = "end" if first.make == "Campbell" else None
    times = timing.find_times(tables, main, marks, notes)
    return Draft(
        files=list(dict.fromkeys(table.file for table in tables)),
        layout=first.rows.account.layout,
        sheet=_sheet(tables, first),
        long=first.long,
        headings=headings,
        time=first.time,
        marks=times.marks,
        interval=times.interval,
        start=times.start,
        end=times.end,
        flow=flow,
        temperature=roles.guess_temperature(headings),
        pressure=roles.guess_pressure(headings),
        ambient=roles.guess_ambient(headings),
        fractions=roles.guess_fractions(headings),
        status=roles.guess_status(headings),
        readings=[table.rows.account.reading() for table in tables],
        notes=notes,
    )


def _survey_file(path: Path, inputs: Inputs) -> list[Surveyed]:
    tables = []
    for sheet in open_sheets(path, inputs, TableOptions()):
        if not sheet.hidden and (table := find_table(sheet)) and (surveyed := survey_table(table)):
            tables.append(surveyed)
    if not tables:
        raise InputError(
            f"{inputs.name(path)}: no column of dates and times with readings beside it was "
            "found in its first rows."
        )
    # A summary or a register of calibrations may share the workbook.
    largest = max(tables, key=lambda table: table.rows.account.rows_used)
    return [table for table in tables if table.rows.headings == largest.rows.headings]


def _headings(tables: Sequence[Surveyed]) -> list[Heading]:
    """Each once, from the first table in which it holds anything."""
    found: dict[str, Heading] = {}
    for heading in (heading for table in tables for heading in table.headings):
        if heading.name not in found or not found[heading.name].typical:
            found[heading.name] = heading
    return list(found.values())


def _sheet(tables: Sequence[Surveyed], first: Surveyed) -> str | None:
    """Only where every workbook has its log in a sheet of one name."""
    titles = {table.title for table in tables} - {None}
    return first.title if len(titles) == 1 else None


def _files(tables: Sequence[Surveyed]) -> str:
    return ", ".join(dict.fromkeys(table.file for table in tables))
