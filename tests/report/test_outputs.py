import csv
import hashlib

import pytest

import checker
from checker.bundled import examples
from tests.support.site import HOURLY_T, Site


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def write(no_pango):
    """Everything but the PDF, which is slow and has tests of its own."""

    def write(result, folder):
        with pytest.raises(checker.PdfUnavailableError) as caught:
            checker.write_outputs(result, folder)
        return [path.name for path in caught.value.written]

    return write


def test_intervals_give_each_status_its_reason_and_its_row(site, write, tmp_path):
    site.write("ch4", None, at="2025-03-01 10:00", hours=1)
    for column in ("flow", "ch4"):
        site.write(column, None, at="2025-03-01 20:00", hours=1)
    write(site.check(), tmp_path / "out")
    rows = rows_of(tmp_path / "out/intervals.csv")
    assert [(row["status"], row["reason"]) for row in (rows[0], rows[10], rows[20])] == [
        ("measured", ""),
        ("substituted", "CH4 reading substituted"),
        ("unquantified", "no flow reading, no CH4 reading"),
    ]
    assert (rows[10]["file"], rows[10]["row"]) == ("log.csv", "12")
    assert sum(float(row["mass_t"] or 0) for row in rows) == pytest.approx(23 * HOURLY_T, rel=1e-12)
    assert rows_of(tmp_path / "out/gaps.csv")[0]["filled_hours"] == "1.0"


def test_streams_with_different_columns_share_one_sheet(site, write, tmp_path):
    second = {key: value for key, value in site.stream.items() if key != "devices"}
    second["readings"] = second["readings"] | {"flow": {"column": "other", "unit": "Nm3/h"}}
    site.project["streams"].append(second | {"id": "second", "option": "A"})
    site.write("other", 900).write("other", None, at="2025-03-01 10:00", hours=1)
    write(site.change({"timezone": "Asia/Bangkok"}).check(), tmp_path / "out")
    rows = rows_of(tmp_path / "out/intervals.csv")
    assert [(row["stream"], row["option"]) for row in rows[23:25]] == [
        ("main", "C"),
        ("second", "A"),
    ]
    assert rows[24]["start"] == "2025-03-01 00:00:00+07:00"


def test_users_text_never_starts_a_formula(site, write, tmp_path):
    site.write("flame", 0, at="2025-03-01 10:00", hours=1).change({"stream.id": "=HYPERLINK(1)"})
    site.change({"readings.files": ["@log.csv"]}).save()
    (tmp_path / "log.csv").rename(tmp_path / "@log.csv")
    write(checker.check(tmp_path / "project.yaml"), tmp_path / "out")
    interval, finding = (rows_of(tmp_path / f"out/{n}.csv")[0] for n in ("intervals", "findings"))
    assert interval["stream"] == finding["stream"] == "'=HYPERLINK(1)"
    assert (interval["file"], finding["sources"]) == ("'@log.csv", "'@log.csv, row 12")
    assert float(finding["effect_t"]) == pytest.approx(-HOURLY_T)  # a negative number stays one


def test_an_input_is_never_replaced_by_an_output(tmp_path):
    site = Site(tmp_path)
    site.change({"readings.files": ["intervals.csv"]}).save()
    log = (tmp_path / "log.csv").rename(tmp_path / "intervals.csv")
    digest = hashlib.sha256(log.read_bytes()).hexdigest()
    with pytest.raises(checker.InputError, match="one of the project's own files"):
        checker.write_outputs(checker.check(tmp_path / "project.yaml"), tmp_path)
    assert hashlib.sha256(log.read_bytes()).hexdigest() == digest


def test_a_folder_that_cannot_be_made_is_refused(site, tmp_path):
    with pytest.raises(checker.InputError, match="cannot be written"):
        checker.write_outputs(site.check(), tmp_path / "log.csv" / "out")


def test_the_record_has_the_true_hash_of_every_output(site, write, tmp_path):
    *names, record = write(site.check(), tmp_path / "out")
    assert {"report.docx", "intervals.csv"} <= set(names)
    assert (tmp_path / "out" / record).read_text().splitlines() == [
        f"{hashlib.sha256((tmp_path / 'out' / name).read_bytes()).hexdigest()}  {name}"
        for name in sorted(names)
    ]


@pytest.mark.slow
@pytest.mark.parametrize("example", examples().values(), ids=list(examples()))
def test_every_example_has_all_its_outputs_and_they_verify(pango, ghgcheck, example):
    project = example.folder / "project.yaml"
    run = ghgcheck("check", project, "--workbook", "--out", "out")
    assert (run.code in (0, 1), run.err) == (True, "")
    assert all(name in run.out for name in ("report.pdf", "report.docx", "audit.xlsx"))
    verified = ghgcheck("verify", "out/report.pdf", project)
    assert verified.code == 0, verified.out


def test_one_refusal_names_every_file_in_the_way(site, tmp_path):
    for name in ("report.pdf", "findings.csv"):
        (tmp_path / name).write_text("mine")
    with pytest.raises(checker.InputError, match=r"findings\.csv, .*report\.pdf were not written"):
        checker.write_outputs(site.check(), tmp_path)
