"""A check replaces only what ghgcheck wrote, and does so all together or not at all."""

import hashlib
import os
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pypdf
import pytest
from pypdf.annotations import Text

import checker
from checker.output_record import RECORD, own_outputs
from checker.report.folder import Replacement, publish, staging_folder

TESTS = Path(__file__).parents[1]
RELEASED = [
    *("report.pdf", "report.html", "result.json", "audit.xlsx"),
    *("findings.csv", "intervals.csv", "gaps.csv", "outages.csv"),
]


def put(folder, *names, content=b"new"):
    """Publish small stand-ins for these outputs, which begin as the real ones do."""
    starts = {"findings.csv": b"id,severity,outcome\n", "gaps.csv": b"stream,reading,unit\n"}
    with staging_folder(folder) as staging:
        new = Replacement(folder, staging)
        for name in names:
            new.write(name, starts.get(name, b"") + content)
        publish([new])


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


def assert_refused(folder, name, *names):
    before = contents(folder)
    with pytest.raises(checker.InputError, match=name):
        put(folder, *names)
    assert contents(folder) == before


@pytest.fixture
def released(tmp_path):
    """A folder as release 0.1.0 wrote it, except that the page's fonts are left out."""
    with zipfile.ZipFile(TESTS / "report/released-outputs.zip") as archive:
        archive.extractall(tmp_path)
    with zipfile.ZipFile(TESTS / "stored/format-1/service-data.zip") as archive:
        for part in archive.namelist():
            if Path(part).name in RELEASED:
                (tmp_path / Path(part).name).write_bytes(archive.read(part))
    return tmp_path


@pytest.mark.parametrize("name", ["report.pdf", "findings.csv", "result.json", RECORD])
def test_a_users_own_file_is_not_replaced(tmp_path, name):
    (tmp_path / name).write_text("mine")
    assert_refused(tmp_path, name, "report.pdf", "findings.csv", "result.json")


def test_a_users_own_file_is_not_removed_by_a_second_check(tmp_path):
    for name in ("audit.xlsx", "gaps.csv"):
        (tmp_path / name).write_text("mine")
    put(tmp_path, "result.json")
    put(tmp_path, "result.json")
    assert contents(tmp_path)["audit.xlsx"] == contents(tmp_path)["gaps.csv"] == b"mine"


@pytest.mark.parametrize("again", [["result.json"], ["result.json", "findings.csv"]])
def test_an_edited_output_is_neither_replaced_nor_removed(tmp_path, again):
    put(tmp_path, "result.json", "findings.csv")
    with (tmp_path / "findings.csv").open("a") as file:
        file.write(",my reply")
    assert_refused(tmp_path, "findings.csv", *again)


def test_an_earlier_checks_files_do_not_outlive_it(tmp_path):
    put(tmp_path, "result.json", "gaps.csv", "audit-2025-03.xlsx", content=b"old")
    put(tmp_path, "result.json")
    line = f"{hashlib.sha256(b'new').hexdigest()}  result.json\n"
    assert contents(tmp_path) == {"result.json": b"new", RECORD: line.encode()}


def test_the_record_cannot_vouch_for_a_file_that_is_no_output(tmp_path):
    put(tmp_path, "result.json")
    (tmp_path / "log.csv").write_bytes(b"mine")
    with (tmp_path / RECORD).open("a") as file:
        file.write(f"{hashlib.sha256(b'mine').hexdigest()}  log.csv\n")
    put(tmp_path, "result.json")
    assert contents(tmp_path)["log.csv"] == b"mine"


@pytest.mark.parametrize("step", range(7))
def test_a_file_that_cannot_be_moved_leaves_the_folder_as_it_was(tmp_path, monkeypatch, step):
    """Windows refuses to move a file that Excel has open. Three files go here, and four come."""
    put(tmp_path, "report.pdf", "result.json", content=b"old")
    moves, real = [], os.replace

    def replace(source, target):
        moves.append(source)
        if len(moves) == step + 1:
            raise PermissionError(13, "Permission denied")
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)
    new = ["report.pdf", "result.json", "gaps.csv"]
    named = ["report.pdf", "result.json", RECORD, RECORD, *new][step]
    assert_refused(tmp_path, f"{named} cannot be written", *new)


def test_a_fault_while_writing_leaves_the_folder_as_it_was(site, tmp_path, monkeypatch):
    put(tmp_path / "out", "result.json", content=b"old")
    before = contents(tmp_path / "out")
    monkeypatch.setattr("checker.report.outputs.render_pdf", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        checker.write_outputs(site.check(), tmp_path / "out")
    assert contents(tmp_path / "out") == before


STOPPED_WHILE_WRITING = """
import signal, sys
from pathlib import Path
from checker.report.folder import staging_folder
with staging_folder(Path(sys.argv[1])) as staging:
    (staging / "intervals.csv").write_text("half")
    signal.raise_signal(int(sys.argv[2]))
"""


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such signals")
@pytest.mark.parametrize(("name", "left"), [("SIGTERM", 0), ("SIGKILL", 1)])
def test_a_stopped_check_leaves_no_partial_files_for_long(tmp_path, name, left):
    number = getattr(signal, name)
    done = subprocess.run([sys.executable, "-c", STOPPED_WHILE_WRITING, tmp_path, str(int(number))])
    assert (done.returncode, len(contents(tmp_path))) == (-number, left)
    put(tmp_path, "result.json")
    assert set(contents(tmp_path)) == {"result.json", RECORD}


def test_a_folder_of_the_first_release_can_be_written_again(released):
    assert own_outputs(released) == set(RELEASED)
    put(released, "result.json")
    assert set(contents(released)) == {"result.json", RECORD}


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("findings.csv", b",,,,,\r\n", b",My reply,,,,\r\n"),
        ("findings.csv", b"Correct the claim", b"Please correct the claim"),
        ("gaps.csv", b"\r\n", b",note\r\n"),
        ("outages.csv", b"no device", b"no flare"),
        ("intervals.csv", b"0.3578324777734757", b"0.36"),
        ("intervals.csv", b"\n", b"\r\n"),
        ("result.json", b"non_compliant", b"compliant"),
        ("report.html", b"</html>", b"</html><p>My note"),
    ],
)
def test_an_edited_output_of_the_first_release_is_kept(released, name, old, new):
    assert old in contents(released)[name]
    (released / name).write_bytes(contents(released)[name].replace(old, new, 1))
    assert_refused(released, name, "result.json")


def test_a_released_report_with_a_comment_is_kept(released):
    writer = pypdf.PdfWriter(released / "report.pdf", incremental=True)
    writer.add_annotation(0, Text(text="Ask them", rect=(0, 0, 9, 9)))
    writer.write(released / "report.pdf")
    assert_refused(released, "report.pdf", "result.json")


def test_a_released_workbook_that_was_saved_again_is_kept(released):
    openpyxl.Workbook().save(released / "audit.xlsx")
    assert_refused(released, "audit.xlsx", "result.json")


def test_a_log_with_an_outputs_name_is_the_users_own(released):
    (released / "intervals.csv").write_text("time,flow\n2025-03-01 00:00,1000\n")
    assert "intervals.csv" not in own_outputs(released)
