"""An upload reads and writes nothing outside itself."""

import stat
import zipfile

import pytest

from checker import InputError
from checker.service.work import unpack as unpacking
from checker.service.work.unpack import find_project, unpack
from tests.service.serving import files_in, files_of, zipped
from tests.support.site import Site

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def outside(service):
    """A good log and pack outside the upload. Either would give a result if it were read."""
    site = Site(service.data / "outside").use_pack()
    return site.save().parent


# From checks/ID/run-N/files, this leads to the data folder.
UP = "../../../.."


@pytest.mark.parametrize(
    ("key", "path"),
    [
        ("readings.files", f"{UP}/outside/log.csv"),
        ("readings.files", "{outside}/log.csv"),
        ("readings.files", "{outside}/*.csv"),
        ("readings.files", f"{UP}/out*/log.csv"),
        ("readings.files", f"**/{UP}/outside/log.csv"),
        ("FT.calibrations", f"{UP}/outside/log.csv"),
        ("standard", f"{UP}/outside/house.yaml"),
        ("extends", f"{UP}/outside/house.yaml"),
        ("extends", "{outside}/house.yaml"),
        ("the upload's standard", f"{UP}/outside/house.yaml"),
    ],
)
def test_a_path_cannot_leave_the_upload(service, site, outside, key, path):
    path, fields = path.format(outside=outside.as_posix()), {}
    if key == "extends":
        site.use_pack(extends=path)
    elif key == "the upload's standard":
        fields["standard"] = path
    else:
        site.change({key: path})
    state = service.check(files_of(site), **fields)
    assert state["status"] == "refused"
    assert "reaches outside" in state["message"]
    assert str(service.data) not in state["message"].replace(path, "")


def test_a_rule_cannot_read_a_file(service, site, outside):
    rule = {"id": "r", "title": "t", "source": "s", "severity": "NOTE", "message": "m"}
    require = f"fraction IN (SELECT ch4 FROM read_csv('{outside.as_posix()}/log.csv'))"
    site.use_pack(rules=[rule | {"table": "intervals", "require": require}])
    state = service.check(files_of(site))
    assert state["status"] == "refused"
    assert "subquery" in state["message"]


def _unpacked(folder, content):
    (folder / "upload").mkdir()
    (folder / "upload" / "site.zip").write_bytes(content)
    unpack(folder / "upload", folder / "run" / "files")
    return files_in(folder / "run" / "files")


@pytest.mark.parametrize("name", ["../x", "a/../../x", "..\\x", "{folder}/x", "C:/x"])
def test_a_zip_cannot_write_outside_the_upload(tmp_path, name):
    with pytest.raises(InputError, match=r"^site\.zip: .* reaches outside the upload"):
        _unpacked(tmp_path, zipped({name.format(folder=tmp_path): b"1"}))
    assert list(files_in(tmp_path)) == ["upload/site.zip"]


def test_a_link_in_a_zip_is_refused(tmp_path):
    link = zipfile.ZipInfo("log.csv")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    with pytest.raises(InputError, match=r"log\.csv is a link"):
        _unpacked(tmp_path, zipped({link: b"../other.csv"}))


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [("MAX_UNPACKED", 2_000_000, "larger than 2 MB"), ("MAX_FILES", 2, "more than 2 files")],
)
def test_a_zip_over_a_limit_is_not_unpacked(tmp_path, monkeypatch, limit, value, cause):
    monkeypatch.setattr(unpacking, limit, value)
    with pytest.raises(InputError, match=cause):
        _unpacked(tmp_path, zipped(dict.fromkeys("abc", b"0" * 700_000)))
    assert list(files_in(tmp_path)) == ["upload/site.zip"]


def _with_entry_field(offset, value):
    """A zip of one large file, with a field of its entry in the directory overwritten."""
    content = bytearray(zipped({"log.csv": b"0" * 1_000_000}))
    start = content.index(b"PK\x01\x02") + offset
    content[start : start + len(value)] = value
    return bytes(content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"time,flow", "not a zip"),
        (_with_entry_field(24, (10).to_bytes(4, "little")), "damaged"),  # understates its size
        (_with_entry_field(8, b"\x01"), "password"),
        (_with_entry_field(10, b"\x09"), "kind of compression"),  # Deflate64
    ],
    ids=["text", "size", "password", "method"],
)
def test_a_zip_that_cannot_be_read_is_refused(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        _unpacked(tmp_path, content)
    assert sum(map(len, files_in(tmp_path / "run").values())) <= 10


def test_what_macos_adds_to_a_zip_is_left_out(tmp_path):
    content = zipped({"a/project.yaml": b"1", "__MACOSX/a/._project.yaml": b"", "a/.DS_Store": b""})
    assert _unpacked(tmp_path, content) == {"a/project.yaml": b"1"}


PROJECT, PACK = "period: {}", "id: house"


@pytest.mark.parametrize(
    ("files", "found"),
    [
        ({"house.yaml": PACK, "Site.YML": PROJECT}, "Site.YML"),
        ({"old.yaml": PROJECT, "project.yaml": PROJECT}, "project.yaml"),
        ({"house.yaml": PACK, "site.yaml": "a: [broken"}, "site.yaml"),
    ],
)
def test_the_project_file_is_told_from_other_yaml(tmp_path, files, found):
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert find_project(tmp_path) == tmp_path / found


def test_of_two_projects_neither_is_picked(tmp_path):
    for name in ("a.yaml", "b.yaml"):
        (tmp_path / name).write_text(PROJECT)
    with pytest.raises(InputError, match=r"a\.yaml and b\.yaml"):
        find_project(tmp_path)
