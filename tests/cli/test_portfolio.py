import csv
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

import checker
from tests.support.site import HOURLY_T, Site
from tests.workbook.sites import NEW_YEARS_EVE, reductions, with_methodology


@pytest.mark.slow
def test_it_carries_on_past_a_refused_project_and_saves_one_table(pango, ghgcheck, tmp_path):
    broken = Site(tmp_path / "broken").change({"flow.unit": "furlongs"}).save()
    # Two folders with one name must not share a report.
    first = Site(tmp_path / "north/site").change({"project.name": "=1+1"}).save()
    second = Site(tmp_path / "south/site").change({"stream.claimed": {"mass": "9 t"}}).save()
    run = ghgcheck("check", broken, first, second, "--out", "out")
    assert run.code == 2
    assert "furlongs" in run.err
    assert all(word in run.out for word in ("refused", "compliant", "non-compliant"))
    with Path("out/portfolio.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["verdict"] for row in rows] == ["refused", "compliant", "non_compliant"]
    assert rows[1]["project"] == "'=1+1"
    assert float(rows[2]["recomputed"]) == pytest.approx(24 * HOURLY_T)
    assert (rows[2]["claimed"], rows[2]["CAR"]) == ("9.0", "1")
    assert sorted(path.parent.name for path in Path("out").glob("*/report.pdf")) == [
        "site",
        "site-2",
    ]


@pytest.mark.slow
def test_json_holds_each_result_in_the_order_given(ghgcheck, tmp_path):
    paths = [Site(tmp_path / str(days), days=days).save() for days in (2, 1)]
    run = ghgcheck("check", *paths, "--json")
    masses = [entry["result"]["streams"][0]["mass_t"] for entry in json.loads(run.out)["projects"]]
    assert run.code == 0
    assert masses == pytest.approx([48 * HOURLY_T, 24 * HOURLY_T])
    assert list(Path().iterdir()) == []


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="Windows cannot catch SIGTERM")
def test_sigterm_ends_one_check_with_its_pdf_process(site, tmp_path):
    command = [sys.executable, "-m", "checker", "check", site.save(), "--out", tmp_path / "out"]
    with subprocess.Popen(command) as process:
        while process.poll() is None and not list(tmp_path.glob("out/.*/*")):
            time.sleep(0.02)
        children = psutil.Process(process.pid).children()
        process.terminate()
        assert process.wait() == -signal.SIGTERM
    assert not any(child.is_running() for child in children)
    assert list((tmp_path / "out").iterdir()) == []


SIGNAL_IN_A_DESTRUCTOR = """
import signal, time
from checker.report.atomic import cleaning_up_on_termination

class Signalling:
    def __del__(self):
        signal.raise_signal(signal.SIGTERM)

with cleaning_up_on_termination():
    try:
        Signalling()
        time.sleep(60)
        print("carried on", flush=True)
    finally:
        time.sleep(0.2)  # the repeated signal must not cut this short
        print("cleaned up", flush=True)
"""


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot catch SIGTERM")
def test_sigterm_is_obeyed_where_python_drops_exceptions():
    command = [sys.executable, "-c", SIGNAL_IN_A_DESTRUCTOR]
    run = subprocess.run(command, capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (-signal.SIGTERM, "cleaned up\n")


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def quick(monkeypatch):
    """Each project is checked in this process, and without a PDF."""

    def run(self, command):
        try:
            result = checker.check(command[-1])
        except checker.InputError as error:
            return 2, "", str(error)
        checker.write_outputs(result, command[-3].removeprefix("--out="))
        return 0, result.to_json(), ""

    monkeypatch.setattr("checker.cli.portfolio._Processes.run", run)
    monkeypatch.setattr("checker.report.outputs.render_pdf", lambda *_: b"%PDF")


def test_reductions_lead_and_open_requests_follow_in_words(quick, ghgcheck, tmp_path):
    north = with_methodology(Site(tmp_path / "north", days=2, minutes=30, start=NEW_YEARS_EVE))
    south = Site(tmp_path / "south").change({"stream.claimed": {"mass": "9 t"}})
    run = ghgcheck("check", north.save(), south.save(), "--out", "out")
    with Path("out/portfolio.csv").open(encoding="utf-8-sig") as file:
        first, second, *_, last = csv.DictReader(file)
    assert (first["vintage"], second["vintage"], first["unit"]) == ("2025", "2026", "tCO2e")
    total = float(first["recomputed"]) + float(second["recomputed"])
    assert total == pytest.approx(reductions(HOURLY_T))
    assert last["most_serious_finding"].startswith("CAR 1. The claim")
    assert last["most_serious_finding"] in run.out


def test_a_refused_project_does_not_keep_its_old_report(quick, ghgcheck, tmp_path):
    north, south = Site(tmp_path / "north"), Site(tmp_path / "south")
    assert ghgcheck("check", north.save(), south.save(), "--out", "out").code == 0
    Path("out/south/notes.txt").write_text("mine")
    south.change({"flow.unit": "furlongs"})
    assert ghgcheck("check", north.save(), south.save(), "--out", "out").code == 2
    assert [path.name for path in Path("out/south").iterdir()] == ["notes.txt"]
    assert Path("out/north/report.pdf").is_file()


def test_an_edited_file_refuses_only_its_own_project(quick, ghgcheck, tmp_path):
    paths = [Site(tmp_path / name).save() for name in ("north", "south")]
    ghgcheck("check", *paths, "--out", "out")
    Path("out/south/report.pdf").write_text("with my comments")
    before = snapshot(Path("out/south"))
    run = ghgcheck("check", *paths, "--out", "out", "--json")
    assert [entry["status"] for entry in json.loads(run.out)["projects"]] == [
        "compliant",
        "refused",
    ]
    assert str(Path("out/south/report.pdf")) in run.err
    assert snapshot(Path("out/south")) == before


def test_no_report_is_replaced_unless_the_summary_can_be(quick, ghgcheck, tmp_path, monkeypatch):
    north, south = Site(tmp_path / "north"), Site(tmp_path / "south")
    ghgcheck("check", north.save(), south.save(), "--out", "out")
    before, real = snapshot(Path("out")), os.replace

    def replace(source, target):
        if Path(source) == Path("out/portfolio.csv"):
            raise PermissionError(13, "Permission denied")
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)
    run = ghgcheck("check", north.write("flow", 900).save(), south.save(), "--out", "out")
    assert (run.code, "portfolio.csv cannot be written" in run.err) == (2, True)
    assert snapshot(Path("out")) == before


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="Windows cannot catch SIGTERM")
def test_sigterm_ends_every_check_and_leaves_nothing(tmp_path):
    paths = [Site(tmp_path / name).save() for name in ("north", "south", "west")]
    command = [sys.executable, "-m", "checker", "check", *paths, "--out", tmp_path / "out"]
    with subprocess.Popen([*command, "--jobs", "1"]) as process:
        while process.poll() is None and not list(tmp_path.glob("out/.*/*/.*")):
            time.sleep(0.02)
        checks = psutil.Process(process.pid).children()
        process.terminate()
        assert process.wait() == -signal.SIGTERM
    assert checks
    assert not any(check.is_running() for check in checks)
    assert list((tmp_path / "out").iterdir()) == []
