import json
import subprocess
import sys
from pathlib import Path

import pytest

import checker
from tests.support.site import HOURLY_T

pytestmark = pytest.mark.slow


def test_by_default_it_prints_a_summary_and_writes_the_report(pango, ghgcheck, site):
    run = ghgcheck("check", site.save())
    assert run.code == 0
    assert "COMPLIANT" in run.out
    assert f"{24 * HOURLY_T:.3f} t CH4" in run.out
    assert Path("ghgcheck-report/report.pdf").read_bytes().startswith(b"%PDF")
    assert json.loads(Path("ghgcheck-report/result.json").read_text())["verdict"] == "compliant"


def test_json_prints_the_result_alone_and_writes_nothing(ghgcheck, site):
    run = ghgcheck("check", site.save(), "--json")
    assert json.loads(run.out)["streams"][0]["mass_t"] == pytest.approx(24 * HOURLY_T)
    assert run.err == ""
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ({"stream.claimed": {"mass": "9 t"}}, "non_compliant"),
        ({"FT.calibrations": []}, "incomplete"),
    ],
)
def test_any_other_verdict_exits_with_1(ghgcheck, site, change, verdict):
    run = ghgcheck("check", site.change(change).save(), "--json")
    assert (run.code, json.loads(run.out)["verdict"]) == (1, verdict)


def test_refused_input_exits_with_2_and_names_the_place(ghgcheck, site):
    run = ghgcheck("check", site.change({"stream.opton": "C"}).save(), "--json")
    assert (run.code, run.out) == (2, "")
    assert "project.yaml, line" in run.err
    assert "Did you mean 'option'?" in run.err


def test_a_fault_of_the_program_exits_with_3_and_no_traceback(ghgcheck, site, monkeypatch):
    monkeypatch.setattr("checker.pipeline.conclude", lambda *_: 1 / 0)
    run = ghgcheck("check", site.save(), "--json")
    assert run.code == 3
    assert "ZeroDivisionError" in run.err
    assert "Traceback" not in run.err


def test_standard_checks_the_project_under_another_pack(ghgcheck, site):
    run = ghgcheck("check", site.save(), "--json", "--standard", "a64-mass-flow-draft-v02")
    # That text prints 16.043 for methane, where TOOL08 has 16.04.
    mass = json.loads(run.out)["streams"][0]["mass_t"]
    assert mass == pytest.approx(24 * HOURLY_T * 16.043 / 16.04, rel=1e-9)


def test_users_text_is_neither_markup_nor_a_control_code(ghgcheck, site, monkeypatch):
    monkeypatch.setattr(checker, "write_outputs", lambda *_, **__: [], raising=False)
    run = ghgcheck("check", site.change({"project.name": "[red]Site[/] \x1b[2J"}).save())
    assert "[red]Site[/] \\x1b[2J" in run.out


def test_without_pango_it_says_what_to_install_and_keeps_the_verdict(ghgcheck, site, no_pango):
    run = ghgcheck("check", site.save(), "--out", "out")
    assert run.code == 0
    assert "apt install libpango" in run.err
    assert "report.html" in run.out


def test_version(ghgcheck):
    assert ghgcheck("--version") == (0, f"ghgcheck {checker.__version__}\n", "")


def loaded_by(*words):
    script = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))\n"
    script += "from checker.cli import main; main()"
    done = subprocess.run([sys.executable, "-c", script, *words], capture_output=True, text=True)
    assert done.returncode == 0
    return set(done.stderr.split())


def test_help_loads_no_heavy_library():
    assert not loaded_by("--help") & {"polars", "pydantic", "numpy", "fastapi"}


def test_json_loads_no_pdf_code(site):
    assert not loaded_by("check", site.save(), "--json") & {"weasyprint", "matplotlib", "jinja2"}


def test_what_a_check_may_not_need_at_once_is_left_to_load_later():
    script = "import sys, checker.checks.streams, checker.standards as standards\n"
    script += "standards.open_standard('cdm-tool08-v03'); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    later = {"pandera", "sqlglot", "checker.project.charcoal", "checker.checks.methodology"}
    assert not set(done.stdout.decode().split()) & later


def test_a_claim_in_co2_is_printed_as_it_was_made(ghgcheck, site, no_pango):
    run = ghgcheck("check", site.change({"stream.claimed": {"mass": "240 tCO2e"}}).save())
    (line,) = (line for line in run.out.splitlines() if " Mass " in line)
    assert f"{24 * HOURLY_T * 28:.3f} tCO2e" in line
    assert "240.000 tCO2e" in line
