"""Small files are joined for speed, which must change nothing in what is read or reported."""

from datetime import date, datetime

import pytest

from checker.readers.files import sources
from tests.readers.logs import every, table

PERIOD = (date(2025, 1, 1), date(2025, 1, 14))
ODDITIES = {
    "nothing": lambda text: text,
    "a word": lambda text: text.replace("812.5", "NAN"),
    "a number with two points": lambda text: text.replace("812.5", "8.1.2"),
    "a blank cell": lambda text: text.replace("812.5", ""),
    "a blank line": lambda text: text + "\r\n",
    "an unfinished line": lambda text: text[:-12],
    "a surplus cell": lambda text: text.replace("812.5", "812,5"),
    "an impossible stamp": lambda text: text.replace("12:00", "92:00"),
    "other headings": lambda text: text.replace("flow", "Flow"),
    "no rows": lambda text: "".join(text.splitlines(keepends=True)[:2]),
}


def write_days(logs, oddity):
    for day in range(1, 15):
        times = every(360, 4, datetime(2025, 1, day))
        stamps = [f"{time:%d/%m/%Y %H:%M}" for time in times]
        text = "Flare\n" + table(stamps, [day + 0.25, 700.5, 812.5, 3 * day])
        text = text.replace("\n", "\r\n")
        logs.write(oddity(text) if day == 9 else text, f"log.{day:02}.csv")


@pytest.mark.parametrize("oddity", ODDITIES)
def test_joined_files_read_as_they_do_one_by_one(logs, monkeypatch, oddity):
    write_days(logs, ODDITIES[oddity])
    joined, digests = logs.read(period=PERIOD), logs.inputs.digests
    monkeypatch.setattr(sources, "SMALL_FILE_BYTES", 0)
    apart = logs.read(period=PERIOD)
    assert joined.frame["flow"].to_list()[-4:] == [14.25, 700.5, 812.5, 42]
    assert joined.frame.equals(apart.frame)
    assert joined.trace.equals(apart.trace)
    assert (joined.files, digests) == (apart.files, logs.inputs.digests)


def test_files_that_are_alike_are_read_as_one_table(logs, monkeypatch):
    write_days(logs, ODDITIES["nothing"])
    tables, read_rows = [], sources.read_rows
    monkeypatch.setattr(sources, "read_rows", lambda *a: tables.append(a) or read_rows(*a))
    assert len(logs.read(period=PERIOD).files) == 14
    assert len(tables) == 2  # the first file, and then the other thirteen


def test_a_refusal_names_the_file_and_row_and_not_the_joined_table(logs):
    def mix_orders(text):
        return text.replace("09/01/2025 06", "19/01/2025 06").replace(
            "09/01/2025 12", "01/19/2025 12"
        )

    write_days(logs, mix_orders)
    assert logs.refusal(period=PERIOD).startswith("log.09.csv, row 5: ")
