import json
import os
import subprocess
import sys

import pytest
import yaml
from hypothesis import example, given, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator
from typer.testing import CliRunner

import checker
from checker.bundled import EXAMPLES, RULES
from checker.cli import app
from checker.draft import Answers, Choice, Draft, project_text, survey
from checker.errors import InputError
from checker.project.document import parse_document
from tests.readers.logs import every, table
from tests.support.site import HOURLY_T

pytestmark = pytest.mark.slow

HEADINGS = "time,Gas flow (Nm3/h),CH4 (%),Flame"
FLAGS = ["--name", "Site", "--source", "Landfill gas", "--purpose", "baseline", "--option", "c"]


@pytest.fixture
def log(logs, monkeypatch):
    monkeypatch.chdir(logs.folder)
    content = table(every(60, 24), [1000] * 24, [50] * 24, [1] * 24, headings=HEADINGS)
    return logs.write(content, "logs/day [1].csv")


def run(*arguments):
    return CliRunner().invoke(app, list(arguments), catch_exceptions=False)


def test_check_names_everything_that_init_left_blank(log):
    assert "6 marked TO DO" in run("init", "logs").output
    with pytest.raises(InputError) as refused:
        checker.check("project.yaml")
    named = [line.split(": ")[1].rpartition(".")[2] for line in str(refused.value).splitlines()]
    assert named == ["name", "source", "purpose", "option", "basis", "efficiency"]


def test_a_completed_draft_gives_the_tonnes(log, logs):
    run("init", "logs/*.csv", "--out", "check/site.yaml", *FLAGS, "--basis", "wet")
    path = logs.folder / "check/site.yaml"
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace("efficiency:", "efficiency: 90 %"), encoding="utf-8")
    (stream,) = checker.check(path).streams
    assert stream.destroyed_t == pytest.approx(24 * HOURLY_T * 0.9)
    unmarked = [line for line in text.splitlines() if "column:" in line and "GUESS" not in line]
    assert not unmarked


def test_init_replaces_nothing_unless_told_to(log, logs):
    path = logs.write("mine", "project.yaml")
    with pytest.raises(InputError, match="--force"):
        run("init", "logs")
    assert path.read_text() == "mine"
    with pytest.raises(InputError, match="is one of the logs"):
        run("init", "logs", "--force", "--out", str(log))
    run("init", "logs", "--force")
    assert "streams:" in path.read_text(encoding="utf-8")


def test_a_flag_that_is_no_choice_is_refused(log):
    with pytest.raises(InputError, match="baseline, project"):
        run("init", "logs", "--purpose", "credit")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_in_a_terminal_init_asks(log, logs):

    keyboard, screen = os.openpty()
    os.write(keyboard, b"biogas\nmaybe\nproject\n\ndry\n")
    environment = os.environ | {"PYTHONPATH": os.path.dirname(checker.__path__[0])}  # noqa: PTH120
    command = [sys.executable, "-m", "checker", "init", "logs"]
    try:
        subprocess.run(
            command, stdin=screen, stdout=screen, env=environment, check=True, timeout=60
        )
    finally:
        os.close(screen)
        os.close(keyboard)
    (stream,) = yaml.safe_load((logs.folder / "project.yaml").read_bytes())["streams"]
    assert [stream[key] for key in ("source", "purpose", "option")] == ["biogas", "project", None]
    assert stream["readings"]["fractions"]["CH4"]["basis"] == "dry"


def test_answers_override_the_guesses_and_are_not_marked(log, logs):
    answers = Answers(
        flow=Choice(unit="Sm3"),
        reference_temperature="20 degC",
        pressure=Choice(column="P", unit="mbar"),
        ambient="1004 mbar",
        status=Choice(column=""),
        claimed_mass="8 t",
    )
    text = project_text(survey([log], logs.folder), answers)
    (stream,) = yaml.safe_load(text)["streams"]
    assert stream["readings"]["flow"] == {
        "column": "Gas flow (Nm3/h)",
        "unit": "Sm3",
        "totaliser": True,
        "reference": {"temperature": "20 degC"},
    }
    assert stream["readings"]["pressure"] == {
        "column": "P",
        "unit": "mbar",
        "gauge": True,
        "ambient": "1004 mbar",
    }
    assert ("devices" in stream, stream["claimed"]) == (False, {"mass": "8 t"})
    assert "        unit: Sm3\n" in text


@settings(max_examples=150, derandomize=True, database=None, deadline=None)
@given(st.text(min_size=1) | st.text("\n\r\t \xa0\u2028#:-,[]{}\"'“”\\%*.csv>|", min_size=1))
@example("NO")
@example("x\nstandard: other.yaml")
@example("a\\b\xa0.csv")
@example("a: >")
def test_users_text_stays_text(text):
    draft = Draft(files=[text], time=[text, text], notes=[text], layout=text)
    document = parse_document(project_text(draft, Answers(name=text)).encode(), "project.yaml")
    readings = document["streams"][0]["readings"]
    assert (document["project"]["name"], readings["files"]) == (text, [text])
    assert (readings["time"]["column"], document["standard"]) == ([text, text], "cdm-tool08-v03")


@pytest.mark.parametrize(
    ("kind", "paths"),
    [("project", sorted(EXAMPLES.glob("*/project.yaml"))), ("pack", sorted(RULES.glob("*.yaml")))],
)
def test_the_schemas_accept_what_ships_and_refuse_an_unknown_key(kind, paths):
    schema = json.loads(run("schema", kind).output)
    Draft202012Validator.check_schema(schema)
    validator = Draft202012Validator(schema)
    assert paths
    for path in paths:
        document = json.loads(json.dumps(yaml.safe_load(path.read_bytes()), default=str))
        assert [error.message for error in validator.iter_errors(document)] == []
    assert not validator.is_valid(document | {"colour": "red"})


def test_a_folder_as_the_file_to_write_stands_for_project_yaml_in_it(log, logs):
    run("init", ".", "--out", ".", "--force")
    assert '"logs/day [1].csv"' in (logs.folder / "project.yaml").read_text(encoding="utf-8")
