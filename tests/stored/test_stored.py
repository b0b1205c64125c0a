"""What users stored with a released format still opens whole. Never edit the stored files."""

import json
import re
import zipfile
from pathlib import Path

import pytest

import checker
from checker.compare.diff import compare
from checker.compare.saved import open_saved
from tests.service import serving
from tests.support.site import HOURLY_T, outcomes

FORMAT_1 = Path(__file__).parent / "format-1"


@pytest.fixture(scope="module")
def checked():
    return checker.check(FORMAT_1 / "project.yaml")


def test_a_project_its_pack_and_its_responses_mean_what_they_did(checked):
    stream = checked.streams[0]
    assert (stream.mass_t, stream.creditable_t) == pytest.approx((24 * HOURLY_T, 22 * HOURLY_T))
    assert outcomes(checked)["house.methane-floor"] == "fail"
    assert [response.state for response in checked.responses] == ["closed"]


def kept(old, new):
    """Whether `new` has all that `old` has. It may have more fields."""
    if isinstance(old, dict):
        return all(key in new and kept(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(kept, old, new))
    return old == new


def test_a_result_opens_whole_and_its_findings_keep_their_ids(checked):
    text = (FORMAT_1 / "result.json").read_text(encoding="utf-8")
    stored = checker.Result.from_json(text)
    assert kept(json.loads(text), json.loads(stored.to_json()))
    assert {change.change for change in compare(stored, checked).findings} <= {"opened"}


def test_a_data_folder_shows_its_checks_and_runs_its_queue(tmp_path):
    """It holds a finished check, a log that waits for the form, and a queued check."""
    with zipfile.ZipFile(FORMAT_1 / "service-data.zip") as archive:
        archive.extractall(tmp_path / "data")
    with serving.process(tmp_path / "data", "--workers", "1") as service:
        queued, log, done = (check["id"] for check in service.get("/api/checks").json())
        assert f"Creditable {22 * HOURLY_T:.3f}" in serving.words(service.get(f"/checks/{done}"))
        for tab in ("rules", "files"):
            service.get(f"/checks/{done}/{tab}").raise_for_status()
        listing = service.get(f"/checks/{done}/findings").text
        findings = [service.get(path) for path in re.findall(r'"(/\S+/findings/[^"]+)', listing)]
        assert all(page.is_success for page in findings)
        assert any("8 2025-03-01 06:00 1000 250 1" in serving.words(page) for page in findings)

        (tmp_path / "report.pdf").write_bytes(service.get(f"/api/checks/{done}/report.pdf").content)
        assert open_saved(tmp_path / "report.pdf").result.verdict == "non_compliant"
        assert 'value="2025-03-01"' in service.get(f"/checks/{log}/form").text
        assert service.result(queued)["streams"][0]["mass_t"] == pytest.approx(24 * HOURLY_T)
