"""How the files of a round are made from those of the last."""

import pytest
import yaml

import checker
from checker import InputError
from checker.service.jobs.models import ProjectFiles
from checker.service.work.next_round import Changes, assemble, list_files
from tests.service.serving import files_in, files_of, zipped
from tests.support.site import HOURLY_T, Site

pytestmark = pytest.mark.slow


@pytest.fixture
def last(tmp_path):
    """Two days in the folder `site`, of which only the first is logged so far."""
    site = Site(tmp_path / "last" / "site")
    site.change({"period.end": "2025-03-02"})
    path = site.save()
    path.write_text(f"# Agreed with the client.\n{path.read_text()}")
    return ProjectFiles(tmp_path / "last", path)


def _log(day, flow=1000):
    rows = (f"2025-03-0{day} {hour:02}:00,{flow},50,30,101.325,1\n" for hour in range(24))
    return f"time,flow,ch4,temperature,pressure,flame\n{''.join(rows)}".encode()


def _next(last, other=None, replacing=None, beside=None, removed=()):
    """Return the new project file, having seen that the last round's files are as they were."""
    top, before = last.root.parent, files_in(last.root)

    def sent(folder, files):
        for name, content in (files or {}).items():
            (top / folder / name).parent.mkdir(parents=True, exist_ok=True)
            (top / folder / name).write_bytes(content)
        return top / folder

    changes = Changes(
        sent("other", other),
        {name: sent(f"r{n}", files) for n, (name, files) in enumerate((replacing or {}).items())},
        {name: sent(f"b{n}", files) for n, (name, files) in enumerate((beside or {}).items())},
        list(removed),
    )
    assemble(last, changes, top / "next")
    assert files_in(last.root) == before
    return top / "next" / "site" / "project.yaml"


def _named(project):
    return yaml.safe_load(project.read_text())["streams"][0]["readings"]["files"]


def _hours(project):
    """The mass, in hours of the usual flow."""
    return pytest.approx(checker.check(project).streams[0].mass_t / HOURLY_T)


def _name_by_pattern(last):
    last.project.write_text(last.project.read_text().replace("- log.csv", "- log*.csv"))


def test_the_listing_says_whose_log_a_file_is(last):
    listing = list_files(last)
    assert listing.files == ["site/log.csv", "site/project.yaml"]
    assert listing.logs == {"site/log.csv": "main"}


@pytest.mark.parametrize("pattern", [False, True])
def test_a_log_is_replaced_under_a_new_name(last, pattern):
    if pattern:
        _name_by_pattern(last)
    project = _next(last, replacing={"site/log.csv": {"March [v2].csv": _log(1, 500)}})
    assert (_named(project), _hours(project)) == (["March [v2].csv"], 12)
    assert project.read_text().startswith("# Agreed with the client.")
    assert not project.with_name("log.csv").exists()


def test_a_log_is_added(last):
    project = _next(last, beside={"site/log.csv": {"second.csv": _log(2)}})
    assert (_named(project), _hours(project)) == (["log.csv", "second.csv"], 48)


def test_a_log_that_the_pattern_catches_is_not_named_twice(last):
    _name_by_pattern(last)
    project = _next(last, beside={"site/log.csv": {"log2.csv": _log(2)}})
    assert (project.read_bytes(), _hours(project)) == (last.project.read_bytes(), 48)


@pytest.mark.parametrize(
    "other",
    [
        {"log.csv": _log(1, 500)},
        {"LOG.CSV": _log(1, 500)},
        {"new.zip": zipped({"site/log.csv": _log(1, 500)})},
    ],
)
def test_a_file_takes_the_place_of_its_namesake(last, other):
    assert _hours(_next(last, other)) == 12


def test_a_whole_folder_under_another_name_is_laid_over_the_old_one(last, tmp_path):
    files = files_of(Site(tmp_path / "new", days=3))
    files = {"v2/log.csv": files["log.csv"], "v2/site v2.yaml": files["project.yaml"]}
    project = _next(last, {"v2.zip": zipped(files)})
    assert (sorted(files_in(project.parent)), _hours(project)) == (["log.csv", "project.yaml"], 72)


def test_a_register_is_replaced_under_a_new_name(last):
    last.project.write_text(f"{last.project.read_text()}calibrations: register.csv\n")
    last.project.with_name("register.csv").write_text("instrument,date\n")
    project = _next(last, replacing={"site/register.csv": {"2025.csv": b"instrument,date\n"}})
    assert yaml.safe_load(project.read_text())["calibrations"] == "2025.csv"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"removed": ["site/project.yaml"]}, "is the project file"),
        ({"removed": ["../last/site/log.csv"]}, "has no file"),
        ({"beside": {"site/log.csv": {"log.csv": b"x"}}}, "already has a file log.csv"),
        ({"other": {"log.csv/inner.csv": b"x"}}, "share one name"),
    ],
)
def test_a_change_that_would_lose_a_file_is_refused(last, changes, cause):
    with pytest.raises(InputError, match=cause):
        _next(last, **changes)
