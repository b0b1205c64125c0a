import copy
import json
import re
import zipfile
from pathlib import Path

import pypdf
import pytest

import checker
from checker.compare.saved import Saved
from checker.compare.verify import verify
from tests.charcoal.works import Works
from tests.support.site import HOURLY_T, Site
from tests.workbook.sites import NEW_YEARS_EVE, reductions, with_methodology

pytestmark = pytest.mark.slow


def saved(result, path):
    path.write_text(result.to_json(), encoding="utf-8")
    return path


def line_under(heading, printed):
    return printed.partition(f"{heading}\n")[2].partition("\n")[0]


@pytest.fixture(scope="module")
def report(pango, tmp_path_factory):
    """Of the site as built."""
    folder = tmp_path_factory.mktemp("report")
    return checker.write_outputs(Site(folder).check(), folder / "out")[0]


def test_diff_shows_findings_and_tonnes(site, ghgcheck, tmp_path):
    site.write("flame", 0, at="2025-03-01 02:00", hours=3)
    old = saved(site.check(), tmp_path / "old.json")
    site.write("flame", 1).change({"stream.claimed": {"creditable": "10 t"}})
    new = saved(site.check(), tmp_path / "new.json")
    found = json.loads(ghgcheck("diff", old, new, "--json").out)
    changes = [(finding["change"], finding["rule"]) for finding in found["findings"]]
    assert changes == [("opened", "claim.total"), ("gone", "devices.operating")]
    moved = {move["figure"]: move["new"] - (move["old"] or 0) for move in found["tonnes"]}
    expected = {"creditable": 3 * HOURLY_T, "destroyed": 2.7 * HOURLY_T, "claimed creditable": 10}
    assert moved == pytest.approx(expected)
    printed = ghgcheck("diff", old, new)
    assert printed.code == 0
    assert "compliant, now not compliant" in printed.out
    assert "+1.073" in printed.out


def test_diff_starts_with_the_reductions(ghgcheck, tmp_path):
    site = with_methodology(Site(tmp_path, days=2, minutes=30, start=NEW_YEARS_EVE))
    old = saved(site.check(), tmp_path / "old.json")
    new = saved(site.write("flow", 900).check(), tmp_path / "new.json")
    first = next(line for line in ghgcheck("diff", old, new).out.splitlines() if "tCO2e" in line)
    assert first.split()[:3] == ["Total", "Emission", "reductions"]
    assert first.split()[-1] == f"{reductions(0.9 * HOURLY_T) - reductions(HOURLY_T):.3f}"


def test_diff_tells_a_closure_from_a_mended_finding(site, ghgcheck, tmp_path):
    first = site.change({"stream.claimed": {"creditable": "10 t"}}).check()
    (group,) = first.finding_groups
    closure = {"id": group.id, "closed_by": "Lead verifier", "reason": "Seen", "seen": group.seen}
    second = site.change({"responses": [closure]}).check()
    old, new = saved(first, tmp_path / "old.json"), saved(second, tmp_path / "new.json")
    assert group.id in line_under("Closed by the verifier", ghgcheck("diff", old, new).out)
    assert group.id in line_under("Open again", ghgcheck("diff", new, old).out)


def test_a_report_is_the_same_as_its_project_moved_and_renamed(site, ghgcheck, report):
    answer = ghgcheck("verify", report, site.save().rename(site.folder / "renamed.yaml"))
    assert (answer.code, "THE SAME" in answer.out) == (0, True)
    assert "does not show that the readings are true" in answer.out


def test_a_changed_reading_is_named_with_the_tonnes(site, ghgcheck, report):
    answer = ghgcheck("verify", report, site.write("flow", 1010, at="2025-03-01 23:00").save())
    assert answer.code == 1
    assert "log.csv: changed" in answer.out
    assert "+0.004" in answer.out  # a hundredth of one hour's 0.358 t


def test_a_change_that_moves_no_figure_still_differs(site, ghgcheck, report):
    found = json.loads(ghgcheck("verify", report, site.write("spare", 1).save(), "--json").out)
    assert (found["same"], found["same_inputs"], found["same_rules"]) == (False, False, True)


def test_an_edited_figure_is_found(site, ghgcheck, tmp_path):
    document = json.loads(site.check().to_json())
    document["streams"][0]["months"][0]["mass_t"] += 1
    (tmp_path / "edited.json").write_text(json.dumps(document))
    answer = ghgcheck("verify", tmp_path / "edited.json", site.save())
    assert (answer.code, "streams/main/months/0/mass_t" in answer.out) == (1, True)


def test_an_edit_to_any_field_is_found(site):
    site.use_pack(parameters={"claim_tolerance": {"value": "1 %", "source": "House"}})
    result = site.write("flame", 0, at="2025-03-01 02:00", hours=3).check()
    true = json.loads(result.to_json())

    def paths(node, path=()):
        """Every field, and of a list only its first item."""
        keys = list(node) if isinstance(node, dict) else range(len(node[:1]))
        for key in keys:
            yield (*path, key)
            if isinstance(node[key], dict | list):
                yield from paths(node[key], (*path, key))

    unnoticed = []
    for *steps, key in paths(true):
        node = document = copy.deepcopy(true)
        for step in steps:
            node = node[step]
        node[key] = [] if node[key] and isinstance(node[key], list) else "edited"
        if verify(Saved(result, json.dumps(document).encode()), result).same:
            unnoticed.append([*steps, key][0])
    assert set(unnoticed) <= {"version", "computed_with"}
    assert verify(Saved(result, result.to_json().encode()), result).same


def test_a_true_report_of_forty_streams_is_the_same(pango, site, ghgcheck, tmp_path):
    for number in range(1, 40):
        site.write(f"flow{number}", 1000 + number)
        stream = copy.deepcopy(site.stream) | {"id": f"stream-{number}"}
        stream["readings"]["flow"]["column"] = f"flow{number}"
        site.project["streams"].append(stream)
    report = checker.write_outputs(site.check(), tmp_path / "out")[0]
    assert json.loads(ghgcheck("verify", report, site.save(), "--json").out)["not_printed"] == []


def test_a_true_report_with_a_claimed_baseline_is_the_same(pango, ghgcheck, tmp_path):
    works = Works(tmp_path).change({"claimed": {"baseline": "1234.5 tCO2e"}})
    report = checker.write_outputs(works.check(), tmp_path / "out")[0]
    assert ghgcheck("verify", report, works.save()).code == 0


def test_a_report_of_an_earlier_release_is_told_apart_from_a_false_one(ghgcheck, tmp_path):
    stored = Path(__file__).parents[1] / "stored/format-1"
    with zipfile.ZipFile(stored / "service-data.zip") as archive:
        name = next(name for name in archive.namelist() if name.endswith("report.pdf"))
        answer = ghgcheck("verify", archive.extract(name, tmp_path), stored / "project.yaml")
    assert "ghgcheck 0.1.0 wrote the report" in answer.out
    assert "The files are the same, and the tonnes are the same." in answer.out
    assert re.search(r"Inputs +same", answer.out)
    assert "not on the summary page" not in answer.out


def test_outputs_beside_the_logs_do_not_become_inputs(no_pango, site, ghgcheck):
    project = site.change({"readings.files": ["**/*.csv"]}).save()
    for folder in (site.folder, site.folder / "out", site.folder):
        assert ghgcheck("check", project, "--out", folder).code == 0
    assert ghgcheck("verify", site.folder / "out/result.json", project).code == 0


def test_a_true_attachment_under_other_pages_is_found(site, ghgcheck, report, tmp_path):
    true = site.write("flow", 500).check()
    forged = pypdf.PdfWriter()
    for page in pypdf.PdfReader(report).pages:
        forged.add_page(page)
    forged.write(tmp_path / "bare.pdf")
    forged.add_attachment("result.json", true.to_json().encode())
    forged.write(tmp_path / "forged.pdf")
    found = json.loads(ghgcheck("verify", tmp_path / "forged.pdf", site.save(), "--json").out)
    assert (found["same"], found["same_figures"]) == (False, True)
    assert f"{12 * HOURLY_T:.3f}" in found["not_printed"]
    assert "does not carry" in ghgcheck("verify", tmp_path / "bare.pdf", site.save()).err


def test_the_reports_own_standard_is_used(site, ghgcheck, tmp_path):
    result = saved(site.check(standard="a64-mass-flow-draft-v02"), tmp_path / "result.json")
    assert ghgcheck("verify", result, site.save()).code == 0


def test_a_changed_pack_is_named(site, ghgcheck, tmp_path):
    site.use_pack(parameters={"claim_tolerance": {"value": "1 %", "source": "House"}})
    result = saved(site.check(), tmp_path / "result.json")
    assert ghgcheck("verify", result, site.save()).code == 0
    pack = tmp_path / "house.yaml"
    pack.write_text(pack.read_text().replace("1 %", "9 %"))
    answer = ghgcheck("verify", result, site.save())
    assert (answer.code, "claim_tolerance: was 1 %, now 9 %" in answer.out) == (1, True)
    pack.unlink()
    answer = ghgcheck("verify", result, site.save())
    assert (answer.code, "--standard" in answer.err) == (2, True)


@pytest.mark.parametrize("content", [b"", b"[]", b'{"verdict": 1}', b"%PDF-1.7 cut", b"\xff\xfe"])
def test_a_file_that_is_no_result_is_refused(site, ghgcheck, tmp_path, content):
    (tmp_path / "other").write_bytes(content)
    assert ghgcheck("verify", tmp_path / "other", site.save()).code == 2
    assert ghgcheck("diff", tmp_path / "other", tmp_path / "absent").code == 2


def test_a_charcoal_project_is_answered_compared_and_verified(pango, ghgcheck, tmp_path):
    works = Works(tmp_path).change({"claimed": {"reductions": "9000 tCO2e"}})
    old = saved(works.check(), tmp_path / "old.json")
    (group,) = works.change({"claimed": {"reductions": "9005 tCO2e"}}).check().finding_groups
    closure = {"id": group.id, "closed_by": "Lead verifier", "reason": "Seen", "seen": group.seen}
    works.project["responses"] = [closure]
    report = checker.write_outputs(works.check(), tmp_path / "out")[0]
    assert ghgcheck("verify", report, works.save()).code == 0
    printed = ghgcheck("diff", old, report).out
    assert "+5.000" in printed
    assert group.id in line_under("Closed by the verifier", printed)
