"""What the workbook holds, as a strict reader sees it."""

from datetime import date, datetime

import openpyxl
import pytest

import checker
from checker.report.workbook.write import write_workbook
from checker.result.sections import Paragraph, Section, Table, TableColumn
from tests.support.site import HOURLY_T, Site
from tests.workbook.books import assert_valid, rows, totals

pytestmark = pytest.mark.slow


@pytest.fixture
def write(tmp_path):
    def write(result, **options):
        path = tmp_path / "audit.xlsx"
        for book in [path, *write_workbook(result, path, **options)]:
            assert_valid(book)
        return path

    return write


def test_times_are_on_the_sites_clock_when_it_goes_forward(write, tmp_path):
    site = Site(tmp_path, start=datetime(2025, 3, 30)).change({"timezone": "Europe/Berlin"})
    site.times = [time for time in site.times if time.hour != 2]
    site.log = {column: values[1:] for column, values in site.log.items()}
    path = write(site.write("ch4", None, at="2025-03-30 10:00", hours=2).check())
    assert [row["Start (site's clock)"] for row in rows(path, "1 main")] == site.times
    (gap,) = rows(path, "Gaps")
    assert (gap["From"], gap["To"]) == (datetime(2025, 3, 30, 10), datetime(2025, 3, 30, 12))
    assert (gap["Hours"], gap["Value filled in"]) == (2, 50)
    assert [row["Month"] for row in rows(path, "Months")] == [datetime(2025, 3, 1)]
    assert [row["Instrument"] for row in rows(path, "Calibrations")] == ["FT", "TT", "PT", "AT"]


@pytest.mark.parametrize("ambient", ["980 mbar", {"column": "air", "unit": "mbar"}])
def test_the_logs_own_values_are_shown_and_converted_by_formulas(site, write, ambient):
    site.change({"pressure.unit": "mbar", "pressure.gauge": True, "pressure.ambient": ambient})
    site.write("air", 980).write("pressure", -12.5).write("temperature", 0.1).write("ch4", 49.55)
    path = write(site.check())
    expected = {
        "Temperature, °C (as logged in temperature)": 0.1,
        "Pressure, mbar gauge (as logged in pressure)": -12.5,
        "CH4 fraction, % (as logged in ch4)": 49.55,
        "Ambient pressure, Pa (declared or logged)": 98_000,
    }
    values, formulas = rows(path, "1 main")[0], rows(path, "1 main", formulas=True)[0]
    assert {heading: values[heading] for heading in expected} == expected
    assert values["Pressure, Pa (absolute)"] == pytest.approx(98_000 - 1250)
    assert formulas["Temperature, K (converted)"] == '=IF(ISNUMBER(F3),F3+273.15,"")'
    last = rows(path, "1 main", formulas=True)[-1]
    assert last["Pressure, Pa (absolute)"] == '=IF(ISNUMBER(H26),H26*100+I26,"")'


def test_each_interval_names_the_meter_that_served_and_has_its_unit(site, write):
    old = site.stream["readings"]["flow"]
    new = {"from": "2025-03-01 12:00", "column": "new", "unit": "Nm3/min"}
    path = write(site.write("new", 20).change({"readings.flow": [old, new]}).check())
    found = [
        (row["Flow is read from"], row["Flow, Nm3/h or Nm3/min (as logged)"])
        for row in rows(path, "1 main")[11:13]
    ]
    assert found == [("flow, Nm3/h (FT)", 1000), ("new, Nm3/min", 20)]
    assert totals(path)["Mass"] == pytest.approx((12 + 12 * 1.2) * HOURLY_T)
    assert [row["To"].hour for row in rows(path, "Readings")[:2]] == [12, 0]


def test_held_and_excluded_readings_are_named(site, write):
    span = {"from": "2025-03-01 10:00", "to": "2025-03-01 12:00", "reason": "Span gas"}
    path = write(site.change({"fractions.CH4.exclude": [span], "temperature.hold": "1 h"}).check())
    assert [row["Reason"] for row in rows(path, "Exclusions")] == ["Span gas"]
    assert "excluded" in rows(path, "1 main")[10]["What was missing, or what was done"]
    assert [row["A reading is held for"] for row in rows(path, "Readings")][1] == "1 h"


@pytest.fixture
def new_year(tmp_path):
    """Two days, of which the second has half the flow, a higher GWP and a claim 10 % too high."""
    site = Site(tmp_path, days=2, start=datetime(2025, 12, 31))
    site.change({"methodology.gwp": {"CH4": {2013: 25, 2026: 28}}})
    parts = [
        {"start": day, "end": day, "mass": f"{hours * HOURLY_T} t"}
        for day, hours in {date(2025, 12, 31): 24, date(2026, 1, 1): 13.2}.items()
    ]
    return site.write("flow", 500, at="2026-01-01").change({"stream.claimed": {"parts": parts}})


@pytest.mark.parametrize("most_intervals", [48, 47])
def test_years_and_claimed_parts_are_added_up(new_year, write, most_intervals):
    path = write(new_year.check(), most_intervals=most_intervals)
    years = [row["Mass as CO2, tCO2e"] for row in rows(path, "Years")]
    assert years == pytest.approx([24 * HOURLY_T * 25, 12 * HOURLY_T * 28])
    assert totals(path)["Mass as CO2"] == pytest.approx(sum(years))
    assert [row["Claim differs by"] for row in rows(path, "Claims")] == pytest.approx([0, 0.1])


@pytest.mark.parametrize("most_intervals", [48, 47])
def test_a_claim_in_co2_is_shown_as_it_was_made(new_year, write, most_intervals):
    parts = [{"start": date(2025, 12, 31), "end": date(2026, 1, 1), "creditable": "340 tCO2e"}]
    result = new_year.change({"stream.claimed": {"parts": parts}}).check()
    path, expected = write(result, most_intervals=most_intervals), (24 * 25 + 12 * 28) * HOURLY_T
    (claim,) = rows(path, "Claims")
    assert (claim["Unit"], claim["Claimed"]) == ("tCO2e", 340)
    assert claim["Recomputed"] == totals(path)["Creditable as CO2"] == pytest.approx(expected)
    assert totals(path, "Claimed")["Creditable as CO2"] == 340


def test_past_the_limit_each_month_has_a_workbook_of_its_own(new_year, write):
    path = write(new_year.check(), most_intervals=47)
    assert "1 main" not in openpyxl.load_workbook(path).sheetnames
    for month, hours in zip(rows(path, "Months"), (24, 12), strict=True):
        monthly = path.with_name(month["Worked out in"])
        assert totals(monthly)["Mass"] == pytest.approx(hours * HOURLY_T)
        assert month["Mass, t"] == pytest.approx(hours * HOURLY_T)
        starts = [row["Start (site's clock)"] for row in rows(monthly, "1 main")]
        assert (len(starts), f"audit-{starts[0]:%Y-%m}.xlsx") == (24, monthly.name)


def test_three_months_of_minutes_are_written_by_month_and_removed_later(no_pango, tmp_path):
    out = tmp_path / "out"
    with pytest.raises(checker.PdfUnavailableError) as caught:
        checker.write_outputs(Site(tmp_path, days=70, minutes=1).check(), out, workbook=True)
    names = [path.name for path in caught.value.written if path.suffix == ".xlsx"]
    assert names == ["audit.xlsx", *(f"audit-2025-0{month}.xlsx" for month in (3, 4, 5))]
    with pytest.raises(checker.PdfUnavailableError):
        checker.write_outputs(Site(tmp_path).check(), out)
    assert list(out.glob("*.xlsx")) == []


def test_rows_past_excels_limit_go_on_to_further_sheets(site, write):
    path = write(site.check(), most_rows=12)
    assert [len(rows(path, name)) for name in ("1 main", "1 main (2)", "1 main (3)")] == [10, 10, 4]
    assert totals(path)["Mass"] == pytest.approx(24 * HOURLY_T)


def test_a_gas_that_is_not_covered_has_readings_but_no_mass(site, write):
    fractions = {"NF3": site.stream["readings"]["fractions"]["CH4"]}
    path = write(site.change({"stream.gas": "NF3", "readings.fractions": fractions}).check())
    assert totals(path) == {"Hours measured": 0, "Hours substituted": 0, "Hours unquantified": 24}


def test_any_section_becomes_a_sheet_whose_text_stays_text(site, write):
    columns = [TableColumn(heading="Day", holds="time"), TableColumn(heading="Lost", unit="t")]
    table = Table(columns=columns, rows=[[date(2025, 3, 1), 1.5], ["=1+1", None]])
    blocks = [Paragraph(text="=2+2"), table]
    sections = [
        Section(id=str(n), title="Findings: [A]/" + "x" * 40, blocks=blocks) for n in (1, 2)
    ]
    book = openpyxl.load_workbook(write(site.check().model_copy(update={"sections": sections})))
    sheet = book.worksheets[-1]
    assert [cell.value for cell in sheet["A"][2:]] == [
        "=2+2",
        None,
        "Day",
        datetime(2025, 3, 1),
        "=1+1",
    ]
    assert [cell.value for cell in sheet["B"][4:6]] == ["Lost, t", 1.5]
    assert "f" not in {cell.data_type for cell in sheet["A"]}
