"""LibreOffice recalculates every workbook, with the stored values taken out."""

import re
import subprocess
import zipfile
from xml.etree import ElementTree

import fastexcel
import pytest

import checker
from checker.report.workbook.write import write_workbook
from tests.charcoal.works import Works
from tests.support.programs import converter
from tests.support.site import HOURLY_T, Site
from tests.support.troubled import troubled_site

SEEDS = range(18)  # each option three times
RISKY = '=HYPERLINK("x")&<b>[1]/\''


def sheet(path, name="Summary", first_row=6):
    return fastexcel.read_excel(path).load_sheet(name, header_row=first_row).to_polars()


def totals(path, column="By these formulas"):
    rows = sheet(path).drop_nulls("Figure")
    return dict(zip(rows["Figure"], rows[column], strict=True))


def without_values(path, copy, edit=lambda xml: xml):
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(copy, "w") as new:
        for name in old.namelist():
            new.writestr(name, edit(re.sub(rb"</f><v>[^<]*</v>", b"</f>", old.read(name))))


def special_sites(folder):
    sites = {name: Site(folder / name) for name in ("boiling", "wet-a", "wet-d", "split", "risky")}
    hot = {"at": "2025-03-01 08:00", "hours": 5}
    sites["boiling"].change({"stream.option": "B", "fractions.CH4.basis": "dry"})
    sites["boiling"].write("temperature", 105, **hot)
    sites["wet-a"].change({"stream.option": "A", "flow.unit": "m3/h"}).write(
        "temperature", 70, **hot
    )
    water = {"column": "h2o", "unit": "%", "basis": "wet", "instrument": "AT"}
    sites["wet-d"].change({"stream.option": "D", "flow.unit": "kg/h", "fractions.H2O": water})
    sites["wet-d"].write("h2o", 4).write("temperature", 70, **hot)
    sites["risky"].change({"flare.id": RISKY, "stream.id": RISKY, "project.name": RISKY})
    sites["risky"].change({"timezone": "Europe/Berlin"}).write("flame", 0, **hot)
    return sites


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """By name: the result, the workbook as written, and the same as LibreOffice works it out."""
    folder = tmp_path_factory.mktemp("books")
    command = [*converter("xlsx", folder / "profile"), "--outdir", folder / "out"]
    sites = {str(seed): troubled_site(folder / str(seed), seed) for seed in SEEDS}
    results = {name: site.check() for name, site in (sites | special_sites(folder)).items()}
    (folder / "bare").mkdir()
    for name, result in results.items():
        path = folder / f"{name}.xlsx"
        write_workbook(result, path, **({"most_rows": 12} if name == "split" else {}))
        without_values(path, folder / "bare" / path.name)
    without_values(
        folder / "split.xlsx",
        folder / "bare/edited.xlsx",
        lambda xml: xml.replace(b"<v>16.04</v>", b"<v>32.08</v>"),
    )
    subprocess.run([*command, *(folder / "bare").iterdir()], check=True, capture_output=True)
    return {
        name: (results.get(name), folder / f"{name}.xlsx", folder / f"out/{name}.xlsx")
        for name in [*results, "edited"]
    }


@pytest.mark.parametrize("name", [*map(str, SEEDS), "boiling", "wet-a", "wet-d", "split", "risky"])
def test_the_formulas_give_the_checks_tonnes(books, name):
    result, written, recalculated = books[name]
    stream = result.streams[0]
    expected = {"Mass": stream.mass_t, "Hours measured": stream.hours.measured}
    if stream.devices:
        expected |= {"Creditable": stream.creditable_t, "Destroyed": stream.destroyed_t}
    for path in (recalculated, written):
        found = totals(path)
        assert {figure: found[figure] for figure in expected} == pytest.approx(expected, rel=1e-9)
    with zipfile.ZipFile(recalculated) as book:
        assert not any(b't="e"' in book.read(part) for part in book.namelist())  # no #DIV/0!


def test_the_seeds_reach_every_option_and_humidity(books):
    streams = [books[str(seed)][0].streams[0] for seed in SEEDS]
    assert {stream.option for stream in streams} == set("ABCDEF")
    assert {stream.humidity for stream in streams} == {None, "dry", "measured", "saturated"}


def test_a_named_constant_drives_the_totals(books):
    assert totals(books["edited"][2])["Mass"] == pytest.approx(2 * 24 * HOURLY_T)


def test_rows_past_the_limit_go_on_to_further_sheets(books):
    path = books["split"][1]
    names = [name for name in fastexcel.read_excel(path).sheet_names if "main" in name]
    assert names == ["1 main (1)", "1 main (2)", "1 main (3)"]
    assert [sheet(path, name, 1).height for name in names] == [10, 10, 4]


def test_users_text_stays_text(books):
    _, written, recalculated = books["risky"]
    assert sheet(recalculated, "Findings", 0)["Stream"].to_list() == [RISKY]
    with zipfile.ZipFile(written) as book:
        trees = [ElementTree.fromstring(book.read(name)) for name in book.namelist()]
    formulas = [cell.text for tree in trees for cell in tree.findall(".//{*}f")]
    assert formulas
    assert not any('HYPERLINK("' in formula for formula in formulas)


def test_gaps_and_calibrations_are_listed(site, tmp_path):
    site.write("ch4", None, at="2025-03-01 10:00", hours=2)
    write_workbook(site.check(), tmp_path / "audit.xlsx")
    gaps, calibrations = (sheet(tmp_path / "audit.xlsx", n, 0) for n in ("Gaps", "Calibrations"))
    assert gaps.select("Reading", "Hours", "Value filled in").rows() == [("fraction", 2, 50)]
    assert calibrations["Instrument"].to_list() == ["FT", "TT", "PT", "AT"]


def test_a_gas_that_is_not_covered_has_readings_but_no_mass(site, tmp_path):
    site.change(
        {
            "stream.gas": "NF3",
            "readings.fractions": {"NF3": site.stream["readings"]["fractions"]["CH4"]},
        }
    )
    write_workbook(site.check(), tmp_path / "audit.xlsx")
    assert totals(tmp_path / "audit.xlsx") == {
        "Hours measured": 0,
        "Hours substituted": 0,
        "Hours unquantified": 24,
    }


def test_a_charcoal_project_gets_its_figures_and_findings(pango, tmp_path):
    result = Works(tmp_path).change({"claimed": {"reductions": "9000 tCO2e"}}).check()
    assert tmp_path / "audit.xlsx" in checker.write_outputs(result, tmp_path, workbook=True)
    reductions = totals(tmp_path / "audit.xlsx", "By ghgcheck")["Emission reductions"]
    assert reductions == pytest.approx(result.charcoal.reductions_t)
    assert sheet(tmp_path / "audit.xlsx", "Findings", 0)["Rule"].to_list() == ["claim.total"]
