"""From a log alone to a check and a project file."""

import pytest
import yaml

import checker
from checker.draft import Draft, Guess, project_text
from checker.service.web.answers import Reading, prefilled
from tests.service.serving import words, zipped
from tests.support.site import HOURLY_T

LOG = "Time,Flow (Nm3/h),CH4 (%)\n" + "".join(f"2025-03-01 {h:02}:00,1000,50\n" for h in range(24))
DRAFT = Draft(
    files=["log.csv"],
    time=["Time"],
    interval="1 h",
    start="2025-03-01",
    end="2025-03-01",
    flow=Guess(column="Flow (Nm3/h)", unit="Nm3/h", why=""),
    fractions={"CH4": Guess(column="CH4 (%)", unit="%", why="")},
)
ANSWERS = prefilled(DRAFT) | {
    "name": 'Site: "one" # two',
    "source": "landfill_gas",
    "purpose": "baseline",
    "option": "C",
    "basis": "wet",
}


def _answer(service, id, fields):
    response = service.post(f"/checks/{id}/form", data=fields)
    assert response.status_code == 303, words(response)
    return response.headers["location"].rpartition("/")[2]


def test_a_log_alone_leads_to_a_check_and_a_project_file(service, tmp_path):
    logs = service.check({"logs.zip": zipped({"log.csv": LOG})})
    assert logs["status"] == "refused"
    assert "no project file" in logs["message"]
    form = service.get(f"/checks/{logs['id']}", follow_redirects=True)
    assert 'value="Flow (Nm3/h)" data-unit="Nm3/h" selected' in form.text

    # Option B needs a dry fraction, which only the check can tell.
    refused = _answer(service, logs["id"], ANSWERS | {"option": "B"})
    assert service.finish(refused)["status"] == "refused"
    assert "Change the answers" in service.get(f"/checks/{refused}").text
    assert '<option value="B" selected>' in service.get(f"/checks/{refused}/form").text

    done = _answer(service, refused, ANSWERS)
    result = service.result(done)
    assert result["project"]["name"] == ANSWERS["name"]
    assert result["streams"][0]["mass_t"] == pytest.approx(24 * HOURLY_T)
    assert result["verdict"] == "incomplete"  # no instrument is described
    assert "option: B" in service.get(f"/checks/{refused}/project.yaml").text

    (tmp_path / "log.csv").write_bytes(LOG.encode())
    (tmp_path / "project.yaml").write_bytes(service.get(f"/checks/{done}/project.yaml").content)
    assert checker.check(tmp_path / "project.yaml").model_dump(mode="json") == result


def test_a_faulty_form_comes_back_with_its_answers(service):
    id = service.check({"log.csv": LOG})["id"]
    page = service.post(f"/checks/{id}/form", data=ANSWERS | {"purpose": ""})
    assert page.status_code == 400
    assert "1 answer to correct" in words(page)
    assert '<option value="C" selected>' in page.text


def test_files_that_are_no_logs_are_refused(service):
    state = service.check({"notes.txt": b"Dear all,\nthe flare is fine.\n"})
    assert state["status"] == "refused"
    assert "Refused the upload holds no project file" in words(
        service.get(f"/checks/{state['id']}")
    )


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
    assert list(Reading(DRAFT, ANSWERS | changes).faults) == [field]


def test_a_guess_that_was_struck_out_is_not_used():
    guess = Guess(column="X", unit="%", why="")
    fractions = DRAFT.fractions | {"O2": guess, "N2O": guess}
    draft = DRAFT.model_copy(update={"fractions": fractions, "temperature": guess, "status": guess})
    [stream] = yaml.safe_load(project_text(draft, Reading(draft, ANSWERS).answers))["streams"]
    assert list(stream["readings"]["fractions"]) == ["CH4"]
    assert "temperature" not in stream["readings"]
    assert "devices" not in stream
