"""The form over HTTP: its API, its pages without scripts, and the flat answers for one stream."""

import pytest
import yaml

import checker
from checker.bundled import EXAMPLES
from checker.draft import Draft, Guess, project_text
from checker.service.form.short_form import Reading
from tests.service.form import landfill
from tests.service.serving import files_in, words, zipped
from tests.support.site import HOURLY_T

pytestmark = pytest.mark.slow

LOG = "Time,Flow (Nm3/h),CH4 (%)\n" + "".join(f"2025-03-01 {h:02}:00,1000,50\n" for h in range(24))
ANSWERS = {
    "/project/name": 'Site: "<one>" # two',
    "/streams/0/source": "landfill_gas",
    "/streams/0/purpose": "baseline",
    "/streams/0/option": "C",
    "/streams/0/readings/fractions/CH4/0/basis": "wet",
}


def change(service, id, answers, **more):
    changes = [{"name": name, "value": value} for name, value in answers.items()]
    return service.patch(f"/api/checks/{id}/form", json={"changes": changes, **more})


def check(service, id):
    started = service.post(f"/api/checks/{id}/form/check")
    assert started.status_code == 202, started.text
    service.finish(started.json()["id"])
    return started.json()["id"]


def project_of(service, id, form=""):
    address = f"/api/checks/{id}/form/project.yaml" if form else f"/checks/{id}/project.yaml"
    return yaml.safe_load(service.get(address).content)


@pytest.fixture
def logs(service):
    return service.check({"logs.zip": zipped({"log.csv": LOG})})["id"]


def test_a_program_goes_from_logs_and_a_register_to_what_the_command_gives(service, tmp_path):
    files = landfill.files()
    register = files.pop("calibrations.xlsx")
    id = service.check(files)["id"]
    unready = service.post(f"/api/checks/{id}/form/check")
    assert unready.status_code == 400
    assert "/streams/2/option" in [fault["name"] for fault in unready.json()["faults"]]

    sent = service.post(f"/api/checks/{id}/form/files", files=[("files", ("r.xlsx", register))])
    assert sent.json()["unused_files"] == []
    assert change(service, id, landfill.ANSWERS).json()["faults"] == []
    result = service.result(done := check(service, id))
    assert result["verdict"] == "compliant"

    project = tmp_path / "project.yaml"
    for name, content in (files | {"r.xlsx": register}).items():
        (tmp_path / name).write_bytes(content)
    project.write_bytes(service.get(f"/checks/{done}/project.yaml").content)
    assert checker.check(project).model_dump(mode="json") == result


def test_a_later_round_reopens_the_form_and_leaves_the_first_as_it_was(service, logs):
    change(service, logs, ANSWERS)
    first = check(service, logs)
    before = service.result(first)
    change(service, first, {"/period/end": "2025-03-01 12:00"})
    second = check(service, first)
    assert service.result(second)["streams"][0]["mass_t"] == pytest.approx(12 * HOURLY_T)
    assert service.result(first) == before
    assert str(project_of(service, first)["period"]["end"]) == "2025-03-01"
    assert service.get(f"/checks/{logs}/form").headers["location"] == f"/checks/{second}/form"


def test_answers_given_on_an_older_checks_form_join_the_latest(service, logs):
    change(service, logs, ANSWERS)
    first = check(service, logs)
    change(service, first, {"/project/client": "A client"})
    check(service, first)
    change(service, logs, {"/project/verifier": "A verifier"})
    about = project_of(service, check(service, logs))["project"]
    assert (about["client"], about["verifier"]) == ("A client", "A verifier")

    change(service, logs, {"/project/client": "Another"})
    clash = service.post(f"/api/checks/{logs}/form/check")
    assert clash.status_code == 400
    assert "project › client" in clash.json()["detail"]
    assert project_of(service, logs, "form")["project"]["client"] == "Another"


def test_a_refusal_of_the_logs_leads_back_to_its_field(service, logs):
    change(service, logs, ANSWERS | {"/streams/0/readings/flow/0/column": "Absent"})
    change(service, logs, {"/streams/0/readings/flow/0/unit": "Nm3/h"})
    refused = check(service, logs)
    page = service.get(f"/checks/{refused}/form")
    assert "The check was refused. Stream main › Flow › Column" in words(page)


def test_an_uploaded_project_in_a_subfolder_is_corrected_in_place(service):
    files = {f"site/{name}": data for name, data in files_in(EXAMPLES / "meter-swap").items()}
    files["site/north.yml"] = files.pop("site/project.yaml").replace(b"option: A", b"option: D")
    refused = service.check(files)["id"]
    [fault] = service.get(f"/api/checks/{refused}/form").json()["faults"]
    assert fault["name"] == "/streams/0/option"
    change(service, refused, {fault["name"]: "A"})
    done = check(service, refused)
    assert service.state(done)["status"] == "done"
    assert "# the analyser reads once an hour" in service.get(f"/checks/{done}/project.yaml").text


def test_a_page_without_scripts_saves_and_redirects(service, logs):
    address = f"/checks/{logs}/form"
    files = "/streams/0/readings/files"
    posted = service.post(
        f"{address}/stream-1", data=ANSWERS | {files: "", f"{files}#1": "log.csv", "go": "project"}
    )
    assert (posted.status_code, posted.headers["location"]) == (303, f"{address}/project")
    assert 'value="Site: &#34;&lt;one&gt;&#34; # two"' in service.get(f"{address}/project").text
    assert project_of(service, logs, "form")["streams"][0]["readings"]["files"] == ["log.csv"]


def test_an_answer_for_an_outdated_page_is_handed_back(service, logs):
    edition = change(service, logs, {}).json()["edition"]
    change(service, logs, {"add:/streams": "", "remove:/streams/0": ""})
    assert change(service, logs, {"/streams/0/id": "x"}, edition=edition).status_code == 409
    page = service.post(
        f"/checks/{logs}/form/stream-1", data={"/streams/0/id": "mine", "edition": edition}
    )
    assert page.status_code == 409
    assert "You had entered: mine" in words(page)


def test_the_project_file_is_replaced_whole(service, logs):
    form = service.put(f"/api/checks/{logs}/form/project.yaml", content=b"project: {name: Put}\n")
    assert form.json()["name"] == "Put"
    assert form.json()["unused_flows"] == ["“Flow (Nm3/h)” in log.csv"]


@pytest.mark.parametrize(
    "body", [b"", b"[]", b'{"changes": [{"value": "x"}]}', b'{"changes": [{"name": "x"}]}']
)
def test_a_malformed_change_is_refused(service, logs, body):
    assert service.patch(f"/api/checks/{logs}/form", content=body).status_code == 400


@pytest.mark.parametrize("name", ["../out.csv", "log.csv/inner.csv"])
def test_an_unfit_file_is_refused(service, logs, name):
    sent = service.post(f"/api/checks/{logs}/form/files", files=[("files", (name, b"x"))])
    assert sent.status_code == 400
    assert not service.get(f"/api/checks/{logs}/form").json()["changed"]


def test_files_that_are_no_logs_are_refused(service):
    state = service.check({"notes.txt": b"Dear all,\nthe flare is fine.\n"})
    assert state["status"] == "refused"
    assert "the upload holds no project file" in words(service.get(f"/checks/{state['id']}"))


DRAFT = Draft(
    files=["log.csv"],
    flow=Guess(column="Flow (Nm3/h)", unit="Nm3/h", why=""),
    fractions={"CH4": Guess(column="CH4 (%)", unit="%", why="")},
)
FLAT = {
    **{"name": "Flat", "standard": "cdm-tool08-v03", "start": "2025-03-01", "end": "2025-03-01"},
    **{"interval": "1 h", "source": "landfill_gas", "gas": "CH4", "purpose": "baseline"},
    **{"flow": "Flow (Nm3/h)", "flow_unit": "Nm3/h", "fraction": "CH4 (%)", "fraction_unit": "%"},
    **{"option": "C", "basis": "wet"},
}


def test_flat_answers_start_a_check_each_time(service, logs):
    def answer(id, fields):
        return service.post(f"/checks/{id}/form", data=fields).headers["location"].split("/")[-1]

    faulty = service.post(f"/checks/{logs}/form", data=FLAT | {"purpose": ""})
    assert faulty.status_code == 400
    assert "1 answer to correct" in words(faulty)
    refused = answer(logs, FLAT | {"option": "B"})  # which needs a dry fraction
    assert service.finish(refused)["status"] == "refused"
    assert "option: B" in service.get(f"/checks/{refused}/project.yaml").text
    for id in (refused, logs):
        result = service.result(answer(id, FLAT))
        assert result["streams"][0]["mass_t"] == pytest.approx(24 * HOURLY_T)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"flow_unit": ""}, "flow_unit"),
        ({"flow_unit": "kPa"}, "flow_unit"),
        ({"flow_unit": "Sm3/h"}, "reference_temperature"),
        ({"pressure": "P", "pressure_unit": "mbar"}, "gauge"),
        ({"pressure": "P", "pressure_unit": "mbar", "gauge": "gauge"}, "ambient"),
        ({"status": "Flame"}, "efficiency"),
        ({"claimed_mass": "1,843"}, "claimed_mass"),
        ({"gwp": "nan"}, "gwp"),
        ({"end": "2025-02-28"}, "end"),
        ({"start": "1/3/25"}, "start"),
    ],
)
def test_a_fault_is_laid_at_its_field(changes, field):
    assert list(Reading(DRAFT, FLAT | changes).faults) == [field]


def test_a_guess_that_was_struck_out_is_not_used():
    guess = Guess(column="X", unit="%", why="")
    fractions = DRAFT.fractions | {"O2": guess, "N2O": guess}
    draft = DRAFT.model_copy(update={"fractions": fractions, "temperature": guess, "status": guess})
    [stream] = yaml.safe_load(project_text(draft, Reading(draft, FLAT).answers))["streams"]
    assert list(stream["readings"]["fractions"]) == ["CH4"]
    assert "temperature" not in stream["readings"]
    assert "devices" not in stream
