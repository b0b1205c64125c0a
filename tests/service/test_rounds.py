"""A project's rounds and responses, through the API and the pages' forms."""

import io
import json
import re
import zipfile
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pypdf
import pytest

from tests.service.serving import command, files_in, files_of, words
from tests.support.site import HOURLY_T, Site

pytestmark = pytest.mark.slow

# Each piece is something that a spreadsheet, a page or ghgcheck's mending of YAML might act on.
AWKWARD = '=1+1 <b>“ก๊าซ”</b>\xa0"C:\\new\\a.pdf" # x: y\n– see\ncertificate.pdf'


MENDED_T = 72 * 0.9 * HOURLY_T


def faulty_site(folder):
    """Three days. Too high are the claim (CAR), the efficiency (CL), and methane for 2 h (FAR)."""
    site = Site(folder, days=3).change({"stream.claimed": {"mass": "30 t"}})
    site.change({"flare.efficiency": "95 %"})
    return site.write("ch4", 250, at="2025-03-02 03:00", hours=2)


def mended_log(folder):
    """It has no impossible readings, and nine tenths of the flow."""
    return files_of(Site(folder, days=3).write("flow", 900))["log.csv"]


class Project:
    """One project, at its newest check."""

    def __init__(self, service, files):
        self.service = service
        self.first = self.id = service.start(files)
        service.result(self.id)

    def get(self, end, id=None):
        return self.service.get(f"/api/checks/{id or self.id}/{end}").raise_for_status()

    def finding(self, number, id=None):
        findings = self.get("responses", id).json()["findings"]
        return next(finding for finding in findings if number in (finding["number"], finding["id"]))

    def answer(self, number, **change):
        address = f"/api/checks/{self.id}/responses/{self.finding(number)['id']}"
        return self.service.patch(address, json=change)

    def go_on(self, end, **request):
        response = self.service.post(f"/api/checks/{self.id}/{end}", **request)
        assert response.status_code == 202, response.text
        self.id = response.json()["id"]
        return self.service.result(self.id)

    def sheet(self, **replies):
        """The sheet of open findings, with replies by the findings' severities."""
        book = openpyxl.load_workbook(io.BytesIO(self.get("responses.xlsx").content))
        for number, _, _, _, reply, *_ in book.active.iter_rows(min_row=5):
            if text := replies.get(number.value.split()[0]):
                reply.value, reply.data_type = text, "s"
        book.save(content := io.BytesIO())
        return content.getvalue()

    def send_sheet(self, content, name="replies.xlsx"):
        return self.service.post(
            f"/api/checks/{self.id}/responses", files={"files": (name, content)}
        )


@pytest.fixture
def project(service, tmp_path):
    return Project(service, files_of(faulty_site(tmp_path / "site")))


def test_two_rounds_end_in_a_report_that_the_command_repeats(pango, service, project, tmp_path):
    car, far = project.finding("CAR 1")["id"], project.finding("FAR 1")["id"]
    project.answer("FAR 1", reply=AWKWARD)
    attached = {"files": ("log book.csv", mended_log(tmp_path / "book"))}
    service.post(f"/api/checks/{project.id}/responses/{far}/documents", files=attached)
    round_1 = files_in(service.data / "checks" / project.first), project.get("responses").json()

    new_log = {"replace:log.csv": ("March v2.csv", mended_log(tmp_path / "v2"))}
    result = project.go_on("rounds", files=new_log)
    assert result["streams"][0]["mass_t"] == pytest.approx(MENDED_T)
    assert project.finding(far)["state"] == "resolved"
    changes = project.get("changes").json()
    assert {change["id"]: change["change"] for change in changes["findings"]}[far] == "gone"
    assert next(m["new"] for m in changes["tonnes"] if m["figure"] == "mass") == pytest.approx(
        MENDED_T
    )
    assert re.search(
        r"Since round 1 .*Resolved .*Was FAR 1", words(service.get(f"/checks/{project.id}"))
    )

    for number in ("CAR 1", "CL 1"):
        answer = project.answer(number, closed_by="Lead verifier", reason="Claim withdrawn.")
    assert not answer.json()["in_report"]
    result = project.go_on("report")
    assert project.get("responses").json()["in_report"]
    responses = {response["id"]: response for response in result["responses"]}
    assert (responses[car]["state"], responses[far]["state"]) == ("closed", "resolved")
    assert (responses[far]["reply"], responses[far]["documents"]) == (AWKWARD, ["log book.csv"])
    pages = pypdf.PdfReader(io.BytesIO(project.get("report.pdf").content)).pages
    assert "Claim withdrawn." in "".join(page.extract_text() for page in pages)

    listed = service.get(f"/api/projects/{project.first}").json()
    assert [(check["round"], check["id"]) for check in listed["rounds"]] == [
        (1, project.first),
        (2, project.id),
    ]
    assert listed["open_findings"] == 0
    history = service.get("/checks")
    assert f"/checks/{project.first}" not in history.text
    assert "2025-03-01 to 2025-03-03" in words(history)
    assert f"{MENDED_T:.3f} t CH4 creditable Not compliant Round 2. No finding is open." in words(
        history
    )

    # Round 1 is as it was, and takes no change.
    refused = service.patch(f"/api/checks/{project.first}/responses/{car}", json={"reply": "Late"})
    assert refused.status_code == 409
    assert service.post(f"/api/checks/{project.first}/rounds", files=new_log).status_code == 409
    stored = files_in(service.data / "checks" / project.first)
    assert (stored, project.get("responses", project.first).json()) == round_1

    folder = project.get("project.zip").content
    zipfile.ZipFile(io.BytesIO(folder)).extractall(tmp_path / "download")
    assert (tmp_path / "download/documents/log book.csv").read_bytes() == attached["files"][1]
    printed = command("check", "project/project.yaml", "--json", cwd=tmp_path / "download").stdout
    assert json.loads(printed) == result
    assert Project(service, {"folder.zip": folder}).get("result.json").json() == result


def test_a_closure_lapses_when_the_finding_changes_and_a_refusal_uses_up_no_round(
    service, project, tmp_path
):
    project.answer("FAR 1", closed_by="Lead verifier", reason="Two hours do not matter.")
    broken = service.post(f"/api/checks/{project.id}/rounds", files={"files": ("log.csv", b"x")})
    project.id = broken.json()["id"]
    assert service.finish(project.id)["status"] == "refused"
    assert "Back to round 1" in words(service.get(f"/checks/{project.id}"))

    worse = faulty_site(tmp_path / "worse").write("ch4", 250, at="2025-03-02 03:00", hours=4)
    result = project.go_on("rounds", files={"files": ("log.csv", files_of(worse)["log.csv"])})
    assert service.state(project.id)["round"] == 2
    assert project.finding("FAR 1")["state"] == "changed_since_closed"
    assert [response["state"] for response in result["responses"]] == ["lapsed"]


def test_the_sheet_goes_out_as_text_and_comes_back_filled_in(service, project):
    project.answer("CAR 1", reply=AWKWARD, assessment="@SUM(A1)")
    project.answer("FAR 1", closed_by="Lead verifier", reason="Substituted.")
    sheet = openpyxl.load_workbook(io.BytesIO(project.get("responses.xlsx").content)).active
    rows = {row[0].value: row for row in sheet.iter_rows(min_row=5)}
    assert "FAR 1" not in rows
    assert [cell.value for cell in rows["CAR 1"][3:5]] == ["@SUM(A1)", AWKWARD]
    assert {cell.data_type for row in sheet for cell in row if cell.value} == {"s"}
    assert {row["outcome"] for row in project.send_sheet(project.sheet()).json()} == {"unchanged"}

    project.answer("FAR 1", closed_by="")
    filled = project.sheet(CAR="We withdraw it.", FAR=AWKWARD)
    project.answer("CAR 1", reply="Typed while the sheet was away.")
    outcomes = {row["number"]: row["outcome"] for row in project.send_sheet(filled).json()}
    assert outcomes == {"CAR 1": "merged", "FAR 1": "taken"}
    assert project.finding("CAR 1")["reply"] == "Typed while the sheet was away.\n\nWe withdraw it."
    assert (project.finding("FAR 1")["reply"], project.finding("FAR 1")["state"]) == (
        AWKWARD,
        "answered",
    )

    rows = project.send_sheet(b"id;reply\nCAR-000000;Lost?\n;No id\n", "typed.csv").json()
    assert [(row["row"], row["outcome"]) for row in rows] == [(2, "unknown_id"), (3, "unknown_id")]
    assert "nothing was taken" in project.send_sheet(b"a,b\n1,2\n", "log.csv").json()["detail"]


def test_a_sheet_and_a_log_that_the_project_file_does_not_name_are_not_passed_over(
    service, project, tmp_path
):
    filled = project.sheet(CAR="We withdraw it.")
    extra = {
        "replies.xlsx": filled,
        "april.csv": mended_log(tmp_path / "april"),
        "notes.pdf": b"%PDF",
    }
    other = Project(service, files_of(faulty_site(tmp_path / "again")) | extra)
    result = other.get("result.json").json()
    assert [response["reply"] for response in result["responses"]] == ["We withdraw it."]
    unread = [
        (f["severity"], f["subject"]) for f in result["findings"] if f["rule"] == "data.file-unread"
    ]
    assert unread == [("CL", "april.csv")]
    summary = words(service.get(f"/checks/{other.id}"))
    assert "Responses to 1 finding were taken from replies.xlsx." in summary
    assert "2 uploaded files were not used: april.csv, notes.pdf." in summary
    assert "another project" in other.send_sheet(filled).json()["detail"]

    other.answer("CAR 1", reply="We keep it after all.")
    result = other.go_on("rounds", files={"remove": (None, "april.csv")})
    assert not [finding for finding in result["findings"] if finding["rule"] == "data.file-unread"]
    assert other.finding("CAR 1")["reply"] == "We keep it after all."


def _form(service, project, finding, files=(), **fields):
    parts = [*((name, (None, value)) for name, value in fields.items()), *files]
    address = f"/checks/{project.id}/responses/{finding}"
    return service.post(address, files=parts, follow_redirects=True)


def test_the_form_loses_nothing_and_shows_no_code(service, project):
    car = project.finding("CAR 1")["id"]
    texts = [f"Reply {letter}." for letter in "ABCDEFGH"]
    with ThreadPoolExecutor(8) as pool:
        pages = list(
            pool.map(lambda text: _form(service, project, car, version="0", reply=text), texts)
        )
    assert sorted(project.finding(car)["reply"].split("\n\n")) == texts
    assert sum("both texts were kept" in page.text for page in pages) == 7

    page = _form(service, project, car, version="0", assessment="<i>Fine</i>", reason="Enough")
    assert page.status_code == 400
    assert "Give the name of the verifier" in page.text
    assert re.search(r">&lt;i&gt;Fine&lt;/i&gt;</textarea>.*>Enough</textarea>", page.text, re.S)
    assert (project.finding(car)["assessment"], project.finding(car)["state"]) == (
        "<i>Fine</i>",
        "answered",
    )

    page = _form(service, project, car, version="0", closed_by="Lead verifier", reason="Enough")
    assert project.finding(car)["state"] == "closed"
    assert not re.search(r"S\d+-[0-9a-f]{8}", page.text + project.get("responses").text)
    service.cookies.clear()


def test_documents_are_only_downloads_and_go_with_their_project(service, project):
    car = project.finding("CAR 1")["id"]
    for content in (b"<script>1</script>", b"<script>2</script>", b"<script>1</script>"):
        _form(service, project, car, [("files", ("ใบรับรอง.html", content))])
    assert project.finding(car)["documents"] == ["ใบรับรอง.html", "ใบรับรอง (2).html"]
    download = project.get("documents/ใบรับรอง (2).html")
    assert download.content == b"<script>2</script>"
    assert download.headers["content-type"] == "application/octet-stream"
    assert download.headers["content-disposition"].startswith("attachment")
    assert (
        service.get(f"/api/checks/{project.id}/documents/..%2F..%2Fchecks.sqlite3").status_code
        == 404
    )

    assert service.delete(f"/api/projects/{project.first}").status_code == 204
    assert not list(service.data.glob(f"*/{project.first}"))


def test_a_change_that_cannot_be_made_says_why(service, troubled):
    findings = service.get(f"/api{troubled}/responses").json()["findings"]
    for body, cause in [
        (b"not JSON", "Invalid JSON"),
        (b'{"replay": "x"}', "replay"),
        (b'{"closed_by": "A"}', "both closed_by and reason"),
        (json.dumps({"reply": "x" * 30_001}), "at most 30000"),
    ]:
        response = service.patch(f"/api{troubled}/responses/{findings[0]['id']}", content=body)
        assert (response.status_code, cause in response.json()["detail"]) == (400, True)
    assert service.patch(f"/api{troubled}/responses/CAR-0", json={}).status_code == 404
    nothing = service.post(f"/api{troubled}/rounds", files={"workbook": (None, "")})
    assert "Nothing has changed" in nothing.json()["detail"]
    assert service.get(f"/api{troubled}/responses").json()["findings"] == findings
