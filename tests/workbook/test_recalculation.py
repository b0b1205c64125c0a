"""LibreOffice recalculates every workbook, with the stored values taken out."""

import re
import subprocess
import zipfile

import openpyxl
import pytest

import checker
from checker.bundled import EXAMPLES
from checker.report.workbook.write import write_workbook
from tests.charcoal.works import Works
from tests.support.programs import converter
from tests.support.site import HOURLY_T, Site
from tests.support.troubled import troubled_site
from tests.workbook.books import assert_valid, rows, totals
from tests.workbook.sites import NEW_YEARS_EVE, reductions, with_enclosed_flare, with_methodology

pytestmark = pytest.mark.slow

SEEDS = range(18)  # each option three times
RISKY = '=HYPERLINK("x")&<b>[1]/\''
SHIPPED = ("manure", "landfill-credits", "meter-swap")
SPECIAL = ("boiling", "wet-a", "wet-d", "split", "risky", "idle", "replaced", "flare", "credits")


def without_values(path, copy, edit=lambda xml: xml):
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(copy, "w") as new:
        for name in old.namelist():
            bare = re.sub(rb"(</f>|<f [^<>]*/>)<v>[^<]*</v>", rb"\1", old.read(name))
            new.writestr(name, edit(bare))


def special_sites(folder):
    sites = {name: Site(folder / name) for name in SPECIAL}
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
    sites["idle"].change({"stream.option": "B", "fractions.CH4.basis": "dry", "flow.unit": "m3/h"})
    sites["idle"].write("flow", 0, **hot).write("temperature", None, **hot).write(
        "ch4", None, **hot
    )
    normal = sites["replaced"].stream["readings"]["flow"]
    actual = {"from": "2025-03-01 12:00", "column": "new", "unit": "m3/min"}
    sites["replaced"].write("new", 20).change({"readings.flow": [normal, actual]})
    sites["replaced"].change({"pressure.gauge": True, "pressure.ambient": "98 kPa"})
    sites["replaced"].write("pressure", 1.5)
    sites["flare"] = with_enclosed_flare(Site(folder / "flare", minutes=10))
    sites["credits"] = with_methodology(
        Site(folder / "credits", days=2, minutes=30, start=NEW_YEARS_EVE)
    )
    return sites


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """By name: the result, the workbook as written, and the same as LibreOffice works it out."""
    folder = tmp_path_factory.mktemp("books")
    command = [*converter("xlsx", folder / "profile"), "--outdir", folder / "out"]
    sites = {str(seed): troubled_site(folder / str(seed), seed) for seed in SEEDS}
    results = {name: site.check() for name, site in (sites | special_sites(folder)).items()}
    (folder / "charcoal").mkdir()
    results["charcoal"] = Works(folder / "charcoal").check()
    results |= {name: checker.check(EXAMPLES / name / "project.yaml") for name in SHIPPED}
    results["monthly"] = results["landfill-credits"]
    options = {"split": {"most_rows": 12}, "monthly": {"most_intervals": 1000}}
    (folder / "bare").mkdir()
    for name, result in results.items():
        path = folder / f"{name}.xlsx"
        write_workbook(result, path, **options.get(name, {}))
        without_values(path, folder / "bare" / path.name)
    without_values(
        folder / "credits.xlsx",
        folder / "bare/edited.xlsx",
        lambda xml: xml.replace(b"<v>16.04</v>", b"<v>32.08</v>"),
    )
    subprocess.run([*command, *(folder / "bare").iterdir()], check=True, capture_output=True)
    return {
        name: (results.get(name), folder / f"{name}.xlsx", folder / f"out/{name}.xlsx")
        for name in [*results, "edited"]
    }


@pytest.mark.parametrize("name", [*map(str, SEEDS), *SPECIAL])
def test_the_formulas_give_the_checks_tonnes(books, name):
    result, written, recalculated = books[name]
    stream = result.streams[0]
    expected = {"Mass": stream.mass_t, "Hours measured": stream.hours.measured}
    if stream.devices:
        expected |= {"Creditable": stream.creditable_t, "Destroyed": stream.destroyed_t}
    assert_valid(written)
    for path in (recalculated, written):
        found = totals(path)
        assert {figure: found[figure] for figure in expected} == pytest.approx(expected, rel=1e-9)
    with zipfile.ZipFile(recalculated) as book:
        assert not any(b't="e"' in book.read(part) for part in book.namelist())  # no #DIV/0!


def test_the_seeds_reach_every_option_and_humidity(books):
    streams = [books[str(seed)][0].streams[0] for seed in SEEDS]
    assert {stream.option for stream in streams} == set("ABCDEF")
    assert {stream.humidity for stream in streams} == {None, "dry", "measured", "saturated"}


def test_a_flare_has_its_efficiency_in_each_interval(books):
    found, burnt_hours = totals(books["flare"][2]), (23 - 1 / 6) * 0.9
    assert found["Destroyed"] == pytest.approx(burnt_hours * HOURLY_T)
    assert found["Emissions from flaring"] == pytest.approx((24 - burnt_hours) * HOURLY_T * 28)


@pytest.mark.parametrize("name", [*SHIPPED, "monthly", "charcoal"])
def test_every_line_of_the_summary_is_a_formula_that_agrees_with_the_check(books, name):
    lines = [line for line in rows(books[name][2], "Summary", 7) if line["Figure"]]
    assert [line["By these formulas"] for line in lines] == pytest.approx(
        [line["By ghgcheck"] for line in lines], rel=1e-9
    )


def test_the_reductions_follow_from_the_intervals_and_a_named_constant(books):
    for name, hourly_t in {"credits": HOURLY_T, "edited": 2 * HOURLY_T}.items():
        found = totals(books[name][2], subject="Total")
        assert found["Emission reductions"] == pytest.approx(reductions(hourly_t))


@pytest.mark.parametrize("name", ["credits", "monthly", "charcoal", "manure"])
def test_every_figure_of_any_methodology_is_a_formula_that_gives_its_value(books, name):
    result, written, recalculated = books[name]
    assert_valid(written)
    values, formulas = (
        {(row["Vintage"], row["Name"]): row["Value"] for row in found}
        for found in (rows(recalculated, "Reductions"), rows(written, "Reductions", formulas=True))
    )
    for vintage in result.reductions.vintages:
        for figure in vintage.figures:
            assert values[vintage.id, figure.id] == pytest.approx(figure.value, rel=1e-9)
            assert not figure.excel or formulas[vintage.id, figure.id].startswith("=")
        assert formulas[vintage.id, result.reductions.headline["reductions"]].startswith("=")
    assert totals(recalculated)["Reductions, rounded down"] == result.reductions.whole_t


def test_users_text_stays_text(books):
    _, written, recalculated = books["risky"]
    assert [row["Stream"] for row in rows(recalculated, "Findings")] == [RISKY]
    cells = [cell for sheet in openpyxl.load_workbook(written) for row in sheet for cell in row]
    formulas = [cell.value for cell in cells if cell.data_type == "f"]
    assert formulas
    assert not any('HYPERLINK("' in formula for formula in formulas)
