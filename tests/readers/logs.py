"""Write synthetic logs, and read them as a project file would have them read."""

import subprocess
from datetime import date, datetime, timedelta
from functools import cache

import pytest
import xlsxwriter
import yaml

from checker.errors import InputError
from checker.project.document import parse_document
from checker.project.inputs import Inputs
from checker.project.instruments import Instrument
from checker.project.logs import GasLog, Status
from checker.project.model import validate
from checker.readers.log import read_files, screen_log
from checker.readers.time.grid import Grid
from checker.readers.values.channels import gas_channels, status_channel
from checker.readers.values.limits import Limits
from checker.standards import open_standard
from tests.support.programs import converter

METHANE_DENSITY = 0.7  # kg/Nm3, rounded for easy arithmetic
DAY = date(2025, 1, 13)
# Four readings, six hours apart, which fill the day.
TIMES = [datetime(2025, 1, 13, hour) for hour in (0, 6, 12, 18)]
FLOWS = [800.5, 1234.5, 0.0, 910.25]
CLEAN = "time,flow\n" + "".join(f"{t},{f}\n" for t, f in zip(TIMES, FLOWS, strict=True))


def every(minutes, count, start=TIMES[0]):
    return [start + timedelta(minutes=minutes * step) for step in range(count)]


def table(*columns, headings="time,flow", separator=","):
    rows = (
        separator.join("" if c is None else str(c) for c in r) for r in zip(*columns, strict=True)
    )
    return "\n".join([headings.replace(",", separator), *rows]) + "\n"


def declared(model, keys):
    text = yaml.safe_dump(keys, allow_unicode=True, sort_keys=False)
    return validate(model, parse_document(text.encode(), "project.yaml"))


@cache
def tool08():
    return open_standard("cdm-tool08-v03")


class Logs:
    def __init__(self, folder):
        self.folder = folder

    def write(self, content, name="log.csv"):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def workbook(self, sheets, name="log.xlsx", **options):
        """`sheets` has rows by title. A cell may be a value and its number format."""
        options = {"default_date_format": "dd/mm/yyyy hh:mm"} | options
        with xlsxwriter.Workbook(self.folder / name, options) as book:
            for title, rows in sheets.items():
                sheet = book.add_worksheet(title)
                for row, cells in enumerate(rows):
                    for column, cell in enumerate(cells):
                        value, shown = cell if isinstance(cell, tuple) else (cell, None)
                        sheet.write(
                            row, column, value, shown and book.add_format({"num_format": shown})
                        )
        return self.folder / name

    def resave(self, path, kind):
        """As LibreOffice saves it."""
        command = [*converter(kind, self.folder.parent / "office"), path.name]
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True, timeout=120)
        return path.with_suffix(f".{kind}")

    def read(
        self,
        content=None,
        *,
        period=(DAY, DAY),
        zone=None,
        status=None,
        baseline=True,
        margin=0,
        ranges=None,
        source=None,
        **keys,
    ):
        """`keys` are those under `readings`, and `ranges` has a range for each instrument."""
        if content is not None:
            self.write(content)
        usual = {
            "files": "log.*",
            "interval": "6 h",
            "time": {"column": "time"},
            "flow": {"column": "flow", "unit": "Nm3/h"},
        }
        log = declared(GasLog, usual | keys)
        channels = gas_channels(log, "CH4", baseline, {"CH4": METHANE_DENSITY})
        if status:
            channels.append(status_channel("status", declared(Status, status)))
        self.inputs = Inputs(self.folder)
        instruments = [
            declared(Instrument, {"id": name, "kind": "other", "range": limits})
            for name, limits in (ranges or {}).items()
        ]
        grid, limits = Grid(*period, log.interval.value, zone), Limits.of(tool08(), source)
        return screen_log(read_files(log, channels, grid, self.inputs), limits, instruments, margin)

    def flows(self, content=None, **keys):
        return self.read(content, **keys).frame["flow"].to_list()

    def refusal(self, content=None, **keys):
        with pytest.raises(InputError) as refused:
            self.read(content, **keys)
        return str(refused.value)


def aside(log):
    """The number of rows set aside from the first file, by reason."""
    return {entry.reason: entry.rows for entry in log.files[0].set_aside}


def notes(log):
    return " ".join(note for file in log.files for note in file.notes)
