import io
import json
from concurrent.futures import ThreadPoolExecutor

import pypdf
import pytest

from checker.bundled import EXAMPLES, RULES
from tests.service.serving import command, files_in, files_of, zipped
from tests.support.site import HOURLY_T, Site

pytestmark = pytest.mark.slow


def test_the_result_is_the_commands(pango, service):
    folder = EXAMPLES / "landfill-faults"
    id = service.start({"site.zip": zipped({f"site/{n}": c for n, c in files_in(folder).items()})})
    printed = command("check", "project.yaml", "--json", cwd=folder).stdout
    assert service.result(id) == json.loads(printed)

    state = service.state(id)
    assert (state["verdict"], state["headline"]["word"]) == ("non_compliant", "Not compliant")
    assert state["name"] == "Synthetic landfill with planted faults"
    assert {"report.pdf", "report.html", "findings.csv", "intervals.csv"} < set(state["outputs"])
    answers = {name: service.get(f"/api/checks/{id}/{name}") for name in state["outputs"]}
    assert {answer.status_code for answer in answers.values()} == {200}
    assert answers["report.pdf"].headers["content-type"] == "application/pdf"
    pdf = pypdf.PdfReader(io.BytesIO(answers["report.pdf"].content))
    assert json.loads(pdf.attachments["result.json"][0]) == json.loads(printed)
    assert "sandbox" in answers["report.html"].headers["content-security-policy"]


def test_a_refusal_has_the_commands_message(service, site):
    files = files_of(site.change({"flow.unit": "furlongs"}))
    state = service.check(files)
    printed = command("check", "project.yaml", cwd=site.folder).stderr
    assert (state["status"], state["verdict"], state["outputs"]) == ("refused", None, [])
    assert f"Refused: {state['message']}\n" == printed
    assert service.get(f"/api/checks/{state['id']}/result.json").status_code == 409


def test_twenty_uploads_at_once_each_get_their_own_result(service, tmp_path):
    sites = {n: Site(tmp_path / str(n)).write("flow", 100 * n) for n in range(1, 21)}
    uploads = [files_of(site) for site in sites.values()]
    with ThreadPoolExecutor(20) as pool:
        ids = list(pool.map(service.start, uploads))
    # Each has its own patience, which starts when the one before it is done.
    ids_in_order = [check["id"] for check in service.get("/api/checks").json()[::-1]]
    for id in ids_in_order:
        service.finish(id)
    masses = [service.result(id)["streams"][0]["mass_t"] for id in ids]
    # HOURLY_T is for 1000 Nm3/h, and site n logs 100 n.
    assert masses == pytest.approx([24 * HOURLY_T * n / 10 for n in sites])


def test_folders_a_standard_and_the_workbook_can_be_given(service, site):
    files = files_of(site.change({"readings.files": ["บันทึก/*.csv"]}))
    files["บันทึก/มีนาคม.csv"] = files.pop("log.csv")
    id = service.start(files, standard="tver-tool-02-05-v01", workbook="true")
    result = service.result(id)
    assert result["standard"]["id"] == "tver-tool-02-05-v01"
    assert result["files"][0]["file"] == "บันทึก/มีนาคม.csv"


def test_checks_are_listed_newest_first_and_can_be_deleted(idle):
    ids = [idle.start({"project.yaml": b"x", "log.csv": b"y"}) for _ in range(3)]
    listing = idle.get("/api/checks", params={"limit": 2, "offset": 1})
    assert [check["id"] for check in listing.json()] == [ids[1], ids[0]]
    assert listing.headers["x-total-count"] == "3"
    assert listing.json()[0]["status"] == "queued"

    assert idle.delete(f"/api/checks/{ids[1]}").status_code == 204
    assert idle.get(f"/api/checks/{ids[1]}").status_code == 404
    assert idle.delete(f"/api/checks/{ids[1]}").status_code == 404
    assert {path.name for path in (idle.data / "checks").iterdir()} == {ids[0], ids[2]}


def test_a_full_queue_answers_429_until_a_place_is_free(idle):
    ids = [idle.start({"project.yaml": b"x"}) for _ in range(3)]
    response = idle.send_files({"project.yaml": b"x"})
    assert (response.status_code, response.headers["retry-after"]) == (429, "60")
    assert idle.post("/examples/landfill").status_code == 429
    idle.delete(f"/api/checks/{ids[0]}")
    assert idle.send_files({"project.yaml": b"x"}).status_code == 202


def _multipart(*parts, end=b"--b--\r\n"):
    start = b"--b\r\nContent-Disposition: form-data; "
    return b"".join(start + head + b"\r\n\r\n" + body + b"\r\n" for head, body in parts) + end


_FILE = (b'name="files"; filename="a.csv"', b"1")
_MULTIPART = {"content-type": "multipart/form-data; boundary=b"}


@pytest.mark.parametrize("declared", [True, False])
def test_an_oversized_upload_answers_413_and_leaves_nothing(idle, declared):
    body = _multipart((_FILE[0], b"0" * 1_000_001))
    response = idle.post(
        "/api/checks", content=body if declared else iter([body]), headers=_MULTIPART
    )
    assert response.status_code == 413
    assert "1 MB" in response.json()["detail"]
    assert idle.get("/api/checks").json() == []
    assert not list(idle.data.glob("checks/*"))


def test_a_malformed_upload_answers_400_and_leaves_nothing(idle):
    for body, cause in [
        (_multipart((b'name="files"; filename=""', b"")), "No files"),
        (_multipart((b'name="file"; filename="a.csv"', b"1")), "Did you mean 'files'"),
        (_multipart(_FILE, _FILE), "twice"),
        (_multipart(_FILE, (b'name="files"; filename="a.csv/b"', b"1")), "twice"),
        (_multipart((b'name="files"; filename="../a.csv"', b"1")), "outside the upload"),
        (_multipart((b'name="files"; filename="%s"' % (b"a" * 300), b"1")), "Rename"),
        (_multipart(_FILE, (b'name="workbook"', b"perhaps")), "true or false"),
        (_multipart(_FILE, (b'name="standard"', b"s" * 20_000)), "too long"),
        (_multipart(_FILE, end=b""), "stopped before its end"),
        (b"--b\r\nnot a header\r\n\r\n", "malformed"),
    ]:
        response = idle.post("/api/checks", content=body, headers=_MULTIPART)
        assert response.status_code == 400, cause
        assert cause in response.json()["detail"]
    assert idle.post("/api/checks", json={}).status_code == 400
    assert not list(idle.data.glob("checks/*"))


def test_only_outputs_can_be_fetched(service, troubled):
    for name in ("view.sqlite3", "weeks.csv", "..%2Fupload%2Flog.csv"):
        assert service.get(f"/api{troubled}/{name}").status_code == 404


def test_the_standards_are_the_built_in_packs(service):
    listed = [standard["id"] for standard in service.get("/api/standards").json()]
    assert set(listed) <= {path.stem for path in RULES.glob("*.yaml")}
    assert {"cdm-tool08-v03", "tver-tool-02-05-v01", "cdm-ams-iii-k-v05"} <= set(listed)
    assert "cdm-acm0001-v19" not in listed  # a methodology is not what `standard` takes


def test_the_docs_show_every_operation_of_the_schema(service):
    schema, page = service.get("/openapi.json").json(), service.get("/docs").text
    operations = {(m.upper(), path) for path, methods in schema["paths"].items() for m in methods}
    assert operations >= {  # the released ones
        *(("POST", "/api/checks"), ("GET", "/api/checks")),
        *(("GET", "/api/checks/{id}"), ("DELETE", "/api/checks/{id}")),
        *(("GET", "/api/checks/{id}/result.json"), ("GET", "/api/checks/{id}/{output}")),
        *(("GET", "/api/standards"), ("GET", "/healthz")),
    }
    for method, path in operations:
        assert f"{method}</span> <code>{path}</code>" in page
