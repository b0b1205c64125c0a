"""Crashes, limits, and the data folder."""

import sqlite3
import time
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

from checker import InputError
from checker.service.jobs import schema
from checker.service.jobs.models import Options, Task
from checker.service.jobs.reader import Reader
from checker.service.jobs.store import MAX_ATTEMPTS, Store
from checker.service.settings import Settings
from checker.service.work import task as tasks
from tests.service import serving
from tests.service.serving import ended, files_of, until, workers_of
from tests.support.site import HOURLY_T, Site

pytestmark = pytest.mark.slow


def _mass(service, id):
    return service.result(id)["streams"][0]["mass_t"]


def test_after_kill_9_every_accepted_check_is_finished(tmp_path):
    data, files = tmp_path / "data", files_of(Site(tmp_path / "site"))
    with serving.process(data, "--workers", "1") as first:
        ids = [first.start(files) for _ in range(3)]
        until(lambda: first.state(ids[1])["step"])
        children = first.server.children()
        assert workers_of(first.server)
        first.server.kill()
        until(lambda: all(map(ended, children)))
    with serving.process(data, "--workers", "1") as second:
        assert [_mass(second, id) for id in ids] == pytest.approx([24 * HOURLY_T] * 3)
        until(lambda: not list(data.glob("checks/*/run-*")))


def test_a_stuck_check_blocks_no_page_and_can_be_deleted_or_killed(tmp_path):
    files = files_of(Site(tmp_path / "site"))
    with serving.process(tmp_path / "data", "--workers", "1") as service:
        [stuck] = workers_of(service.server)
        stuck.suspend()
        first, second = service.start(files), service.start(files)
        until(lambda: service.state(first)["status"] == "running")
        assert "Waiting behind 1 check" in service.get(f"/checks/{second}").text

        service.delete(f"/api/checks/{first}")
        until(lambda: ended(stuck) and not (service.data / "checks" / first).exists())

        until(lambda: service.state(second)["status"] == "running")
        workers_of(service.server)[0].kill()
        assert _mass(service, second) == pytest.approx(24 * HOURLY_T)


@pytest.mark.parametrize(
    ("limit", "cause"), [({"seconds": 0}, "more than 0 s"), ({"memory_mb": 5}, "more than 5 MB")]
)
def test_a_check_over_a_limit_fails_and_the_queue_goes_on(tmp_path, limit, cause):
    files = files_of(Site(tmp_path / "site"))
    with serving.thread(tmp_path / "data", workers=1, **limit) as service:
        for id in [service.start(files), service.start(files)]:
            state = service.finish(id)
            assert (state["status"], state["outputs"]) == ("failed", [])
            assert cause in state["message"]
            assert cause in service.get(f"/checks/{id}").text


def _perform(tmp_path):
    Site(tmp_path / "upload").save()
    return tasks.perform(Task(tmp_path / "upload", tmp_path / "run", Options()), print)


def test_a_fault_of_the_program_is_logged_and_not_shown(tmp_path, monkeypatch, capsys):
    def broken(*_, **__):
        raise KeyError(tmp_path)

    monkeypatch.setattr(tasks, "check", broken)
    outcome = _perform(tmp_path)
    assert outcome.status == "failed"
    assert tmp_path.name not in outcome.message
    assert tmp_path.name in capsys.readouterr().err


def test_a_full_disk_is_no_fault_of_the_upload(tmp_path, monkeypatch):
    def full(result, folder, **_):
        raise InputError(f"{folder / 'report.pdf'} cannot be written: No space left on device.")

    monkeypatch.setattr(tasks, "write_outputs", full)
    outcome = _perform(tmp_path)
    assert outcome.status == "failed"
    assert outcome.message.startswith("report.pdf cannot be written")


def test_without_pango_the_check_is_done_and_says_so(tmp_path, monkeypatch):
    def no_pdf(*_):
        raise tasks.PdfUnavailableError("Install Pango.")

    monkeypatch.setattr("checker.report.outputs.render_pdf", no_pdf)
    outcome = _perform(tmp_path)
    assert (outcome.status, outcome.message) == ("done", "Install Pango.")
    assert (tmp_path / "run" / "out" / "report.html").is_file()


def _accept(store):
    with store.receiving() as arrival:
        (arrival.folder.upload / "log.csv").write_text("1")
    return arrival.id


def test_a_check_that_keeps_bringing_the_server_down_is_given_up(tmp_path):
    with closing(Store(tmp_path, 1)) as store:
        id = _accept(store)
    for _ in range(MAX_ATTEMPTS):
        with closing(Store(tmp_path, 1)) as store:
            assert store.claim(0).id == id
    with closing(Store(tmp_path, 1)) as store:
        assert store.get(id).status == "failed"


def test_stopping_the_server_properly_never_counts_against_a_check(tmp_path):
    with closing(Store(tmp_path, 1)) as store:
        _accept(store)
        for _ in range(MAX_ATTEMPTS + 1):
            store.put_back(store.claim(0), crashed=False)
        assert store.claim(0).attempts == 1


@pytest.mark.parametrize("status", ["receiving", "deleting"])
def test_files_that_were_coming_or_going_at_a_crash_are_removed(tmp_path, status):
    with closing(Store(tmp_path, 1)) as store:
        _accept(store)
    with closing(sqlite3.connect(tmp_path / "checks.sqlite3")) as database, database:
        database.execute("UPDATE checks SET status = ?", [status])
    with closing(Store(tmp_path, 1)) as store:
        assert not list(tmp_path.glob("checks/*"))
        assert store.get(_accept(store)).status == "queued"


def test_a_second_server_on_one_folder_is_refused(service):
    second = serving.command("serve", "--port", "0", "--data", service.data)
    assert second.returncode == 2
    assert "another ghgcheck is serving" in second.stderr
    assert service.get("/healthz").status_code == 200


def test_a_port_in_use_is_refused(service, tmp_path):
    second = serving.command("serve", "--port", service.base_url.port, "--data", tmp_path)
    assert second.returncode == 2
    assert "Choose another with --host or --port" in second.stderr


@pytest.mark.parametrize(
    ("change", "cause"),
    [("user_version = 99", "newer ghgcheck"), ("application_id = 1", "another program's")],
)
def test_a_database_that_is_not_ours_to_change_is_refused(tmp_path, change, cause):
    Store(tmp_path, 1).close()
    path = tmp_path / "checks.sqlite3"
    with closing(sqlite3.connect(path)) as database:
        database.execute(f"PRAGMA {change}")
    before = path.read_bytes()
    with pytest.raises(InputError, match=cause):
        Store(tmp_path, 1)
    assert path.read_bytes() == before


def test_a_released_data_folder_keeps_its_files_and_goes_on_to_round_2(tmp_path):
    """Its finished check has two impossible readings, and a finding that the verifier closed."""
    stored = Path(__file__).parents[1] / "stored" / "format-1"
    with zipfile.ZipFile(stored / "service-data.zip") as archive:
        archive.extractall(tmp_path)
    before = serving.files_in(tmp_path / "checks")
    for _ in range(2):  # the second opening must find nothing left to do
        Store(tmp_path, 1).close()
    with serving.thread(tmp_path, workers=1) as service:
        projects = service.get("/api/projects").json()
        assert [project["id"] for project in projects] == [p["latest"]["id"] for p in projects]
        [done] = projects[-1]["rounds"]
        figures = {figure["figure"]: figure["tonnes"] for figure in done["outline"]["figures"]}
        assert figures["Creditable"] == pytest.approx(22 * HOURLY_T)

        def closed(id):
            responses = service.get(f"/api/checks/{id}/responses").json()
            assert responses["in_report"]
            return [
                (f["id"], f["closed_by"]) for f in responses["findings"] if f["state"] == "closed"
            ]

        [given] = service.result(done["id"])["responses"]
        assert closed(done["id"]) == [(given["id"], given["closed_by"])]
        for page in ("rounds", "next", f"findings/{given['id']}"):
            service.get(f"/checks/{done['id']}/{page}").raise_for_status()
        new_log = {"replace:log.csv": ("renamed.csv", (stored / "log.csv").read_bytes())}
        second = service.post(f"/api/checks/{done['id']}/rounds", files=new_log).json()["id"]
        assert service.result(second)["streams"][0]["creditable_t"] == pytest.approx(22 * HOURLY_T)
        assert (service.state(second)["round"], closed(second)) == (2, closed(done["id"]))
    assert before.items() <= serving.files_in(tmp_path / "checks").items()


def test_the_verdict_and_tonnes_are_shown_before_the_report_is_written(tmp_path, monkeypatch):
    said = []
    monkeypatch.setattr(tasks, "write_outputs", lambda *_, **__: said.append("the report"))
    Site(tmp_path / "upload").save()
    tasks.perform(Task(tmp_path / "upload", tmp_path / "run", Options()), said.append)
    [outline] = [news for news in said[: said.index("the report")] if not isinstance(news, str)]

    with serving.thread(tmp_path / "data") as service:
        id = service.start({"project.yaml": b"x"})
        service.store.record_outline(service.store.claim(0), outline)
        assert f"Compliant {24 * HOURLY_T:.3f} t CH4" in serving.words(service.get(f"/checks/{id}"))
        state = service.state(id)
        assert (state["status"], state["outline"]["verdict"]) == ("running", "compliant")


def test_a_page_that_has_a_worker_read_a_file_is_held_to_the_limits():
    too_slow = pytest.raises(InputError, match="more than 0 s")
    with closing(Reader(Settings(seconds=0))) as reader, too_slow:
        reader.call(time.sleep, serving.PATIENCE)


def test_a_migration_is_made_whole_or_not_at_all(tmp_path, monkeypatch):
    with closing(Store(tmp_path, 1)) as store:
        id = _accept(store)
    released, addition = schema.MIGRATIONS, "ALTER TABLE checks ADD COLUMN later TEXT;"
    monkeypatch.setattr(schema, "MIGRATIONS", [*released, f"{addition} not SQL"])
    with pytest.raises(InputError, match="cannot be opened"):
        Store(tmp_path, 1)
    monkeypatch.setattr(schema, "MIGRATIONS", [*released, addition])
    for _ in range(2):  # adding the column twice would fail
        with closing(Store(tmp_path, 1)) as store:
            assert store.get(id).status == "queued"
