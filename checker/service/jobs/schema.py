"""The data folder's format, which every later release must be able to open.

server.lock          held by the one server that uses the folder
checks.sqlite3       the checks and the responses; its `user_version` is the whole folder's version
checks/ID/upload/    the files as they were received, with those kept from the round before
checks/ID/form*      what the form keeps
checks/ID/out/       the outputs, and what the pages read (see `view` and `rounds.record`)
checks/ID/out/files/ the upload as it was checked: unpacked, and with the responses
checks/ID/run-*/     one attempt's working files, removed when it ends
evidence/ID/         the documents that were attached to a project's responses
scratch/             uploads that are still being looked at, removed at every start

A project is the checks that name it, and has the id of the first. A check never changes once it is
finished. Several have the same round if one was refused, or if only the report was written again.
"""

import sqlite3
from pathlib import Path

from checker.errors import InputError

_APPLICATION_ID = 0x67686763  # "ghgc"

# The script at index N takes the database from version N to N + 1. Add one; never edit one.
MIGRATIONS = [
    """
    CREATE TABLE checks (
        number    INTEGER PRIMARY KEY AUTOINCREMENT,
        id        TEXT NOT NULL UNIQUE,
        status    TEXT NOT NULL,
        name      TEXT NOT NULL DEFAULT '',
        standard  TEXT,
        workbook  INTEGER NOT NULL DEFAULT 0,
        created   TEXT NOT NULL,
        started   TEXT,
        finished  TEXT,
        attempts  INTEGER NOT NULL DEFAULT 0,
        steps     TEXT NOT NULL DEFAULT '[]',
        message   TEXT,
        verdict   TEXT,
        headline  TEXT
    );
    CREATE INDEX checks_by_status ON checks (status, number);
    """,
    # Each stored check becomes round 1 of a project of its own. `upgrade` then fills its outline.
    """
    ALTER TABLE checks ADD COLUMN project TEXT NOT NULL DEFAULT '';
    ALTER TABLE checks ADD COLUMN round INTEGER NOT NULL DEFAULT 1;
    ALTER TABLE checks ADD COLUMN outline TEXT;
    UPDATE checks SET project = id;
    CREATE INDEX checks_by_project ON checks (project, number);
    CREATE TABLE edits (
        number  INTEGER PRIMARY KEY AUTOINCREMENT,
        project TEXT NOT NULL,
        round   INTEGER NOT NULL,
        finding TEXT NOT NULL,
        part    TEXT NOT NULL,
        answer  TEXT NOT NULL,
        made    TEXT NOT NULL
    );
    CREATE INDEX edits_by_project ON edits (project, number);
    """,
]


def open_database(path: Path) -> sqlite3.Connection:
    """Creates it, or brings it up to date. The caller lets one thread use it at a time."""
    try:
        database = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
        try:
            _migrate(database, path)
        except BaseException:
            database.close()
            raise
    except sqlite3.DatabaseError as error:
        raise InputError(
            f"{path} cannot be opened: {error}. Restore it, or choose another folder with --data."
        ) from error
    database.row_factory = sqlite3.Row
    return database


def _migrate(database: sqlite3.Connection, path: Path) -> None:
    owner, version, tables = database.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master) "
        "FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    if tables and owner != _APPLICATION_ID:
        raise InputError(f"{path} is another program's. Choose another folder with --data.")
    if version > len(MIGRATIONS):
        raise InputError(
            f"{path} was written by a newer ghgcheck: its format is {version}, and this one reads "
            f"up to {len(MIGRATIONS)}. Upgrade ghgcheck, or choose another folder with --data."
        )
    for reached, script in enumerate(MIGRATIONS[version:], start=version + 1):
        database.executescript(
            f"BEGIN; {script}; PRAGMA application_id = {_APPLICATION_ID}; "
            f"PRAGMA user_version = {reached}; COMMIT;"
        )
