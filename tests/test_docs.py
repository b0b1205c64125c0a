"""The manual's links lead somewhere, its examples work, and its lists are complete."""

import doctest
import re
import shlex
import shutil
from contextlib import closing
from pathlib import Path

import pytest
import typer
import yaml

import checker
from checker.bundled import EXAMPLES
from checker.cli import app
from checker.project.file import Project
from checker.project.model import Model, value_types
from checker.report.outputs import NAMES
from checker.result.findings import Finding
from checker.result.streams import StreamResult
from checker.service.jobs.store import Store
from checker.service.settings import Settings
from checker.service.web.app import create_app
from checker.units.table import find_unit
from tests.rules.test_rules import build, expand
from tests.support.manual import ROOT, blocks, page
from tests.support.site import outcomes

pytestmark = pytest.mark.slow

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])


def anchors(path):
    headings = re.findall(r"^#+ (.*)", page(path), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page(path)):
        target = path.parent / file if file else path
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page():
    assert [p.name for p in ROOT.glob("docs/*.md") if p.name not in page("README.md")] == []


def test_the_python_examples_give_what_they_show(monkeypatch):
    monkeypatch.chdir(ROOT)
    failed, tried = doctest.testfile("docs/python.md", module_relative=False, encoding="utf-8")
    assert (failed, tried > 0) == (0, True)


@pytest.mark.parametrize("block", blocks("docs/command.md", "sh"))
def test_the_commands_examples_write_their_reports(ghgcheck, block):
    for line in block.splitlines():
        run = ghgcheck(*shlex.split(line)[1:])
        assert run.code == 0, run.err
    assert list(Path(block.split()[-1]).rglob("report.html"))


def test_every_flag_in_the_manual_exists_and_every_flag_is_in_the_manual():
    commands = typer.main.get_command(app).commands.values()
    flags = {name for command in commands for option in command.params for name in option.opts}
    written = {
        flag for path in PAGES for flag in re.findall(r"(?<![\w-])--[a-z-]*[a-z]", page(path))
    }
    assert written - {"--help", "--version"} == {flag for flag in flags if flag.startswith("--")}


def test_the_project_file_example_is_the_landfill_without_three_instruments(tmp_path):
    shutil.copy(EXAMPLES / "landfill" / "flare-log.csv", tmp_path)
    (tmp_path / "project.yaml").write_text(blocks("docs/project-file.md", "yaml")[0])
    result = checker.check(tmp_path / "project.yaml")
    assert (result.verdict, outcomes(result)["claim.total"]) == ("incomplete", "pass")


def keys_of(model):
    for key, types in value_types(model).items():
        yield key
        if key not in ("charcoal", "responses"):  # they have pages of their own
            for inner in types:
                if isinstance(inner, type) and issubclass(inner, Model):
                    yield from keys_of(inner)


def test_every_key_of_the_project_file_is_described():
    text = page("docs/project-file.md")
    assert [key for key in keys_of(Project) if not re.search(rf"`{key}[`:]", text)] == []


def test_every_unit_that_is_listed_is_known():
    table = page("docs/project-file.md").partition("## Units")[2].replace("`reference`", "")
    assert [unit for unit in re.findall("`(.+?)`", table) if not find_unit(unit)] == []


def test_the_outputs_and_the_results_fields_are_as_described():
    text = page("docs/command.md")
    assert [name for name in (*NAMES, *checker.Result.model_fields) if name not in text] == []
    for heading, part in {"### A stream": StreamResult, "### A finding": Finding}.items():
        table = text.partition(heading)[2].partition("\n#")[0]
        described = re.findall(r"`(\w+)`", " ".join(re.findall(r"^\|([^|]*)", table, re.M)))
        assert set(described) <= {field.alias or name for name, field in part.model_fields.items()}


def test_the_rule_that_contributing_adds_passes_its_own_test(tmp_path):
    pack, tests = map(yaml.safe_load, blocks("CONTRIBUTING.md", "yaml"))
    for case in expand(tests["tests"][0]):
        result = build(case, tmp_path).use_pack(**pack).check()
        raised = [finding.severity for finding in result.findings]
        assert (raised or [outcomes(result)[case["rule"]]]) == [case["outcome"]]


def test_every_route_of_the_api_is_in_the_manual(tmp_path):
    with closing(Store(tmp_path, 1)) as store:
        paths = create_app(Settings(data=tmp_path), store).openapi()["paths"]
    routes = {f"{method.upper()} {path}" for path, methods in paths.items() for method in methods}
    text = page("docs/service.md").replace("…", "/api/checks/{id}")
    assert set(re.findall(r"`([A-Z]+ /[^`]*)`", text)) == routes
