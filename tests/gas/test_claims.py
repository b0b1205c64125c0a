"""Claims by month or year, a GWP for each year, and where a claimed column differs."""

from datetime import datetime

import pytest

from checker import InputError
from tests.support.site import HOURLY_T, METHANE_DENSITY, Site, findings, outcomes

DAILY_T = 24 * HOURLY_T


@pytest.fixture
def new_year(tmp_path):
    """One day of 2020 at a GWP of 25, and two days of 2021 at 28."""
    site = Site(tmp_path, days=3, start=datetime(2020, 12, 31))
    for name in ("FT", "TT", "PT", "AT"):
        site.change({f"{name}.calibrations.0.date": "2020-12-01"})
    return site.change({"methodology.gwp": {"CH4": {2013: 25, 2021: 28}}})


def claim_years(site, first, second, unit="t"):
    parts = [{"year": 2020, "mass": f"{first} {unit}"}, {"year": 2021, "mass": f"{second} {unit}"}]
    return site.change({"stream.claimed": {"parts": parts}})


def test_each_year_has_its_own_totals_and_its_own_gwp(new_year):
    (stream,) = new_year.check().streams
    assert [(y.year, y.gwp, y.hours.measured) for y in stream.years] == [
        (2020, 25, 24),
        (2021, 28, 48),
    ]
    assert [y.co2e_t for y in stream.years] == pytest.approx([25 * DAILY_T, 56 * DAILY_T])
    assert (stream.co2e_t, stream.gwp) == pytest.approx((81 * DAILY_T, 27))
    assert stream.destroyed_co2e_t == pytest.approx(0.9 * 81 * DAILY_T)


def test_tonnes_moved_to_another_year_fail_though_their_sum_is_right(new_year):
    result = claim_years(new_year, DAILY_T - 1, 2 * DAILY_T + 1).check()
    (finding,) = findings(result, "claim.total")
    assert (finding.subject, finding.effect_t) == ("mass for 2021", pytest.approx(-1))
    claim = result.streams[0].claim
    assert [part.figures[0].difference_t for part in claim.parts] == pytest.approx([-1, 1])
    (total,) = claim.figures
    assert (total.claimed_t, total.recomputed_t) == pytest.approx((3 * DAILY_T, 3 * DAILY_T))


def test_each_part_is_explained_by_its_own_mistake(new_year):
    at_one_bar = 100_000 / 101_325
    claim_years(new_year, 28 * DAILY_T, 56 * DAILY_T * at_one_bar, "tCO2e")
    claim = new_year.check().streams[0].claim
    assert [part.explained_by for part in claim.parts] == [["wrong-gwp"], ["wrong-density"]]
    assert "0 °C and 1 bar" in claim.parts[1].explanation.causes[0].text
    assert claim.explained_by == ["wrong-gwp", "wrong-density"]


def test_one_gwp_for_both_years_is_recognised_in_a_total(new_year):
    claim = (
        new_year.change({"stream.claimed": {"mass": f"{84 * DAILY_T} tCO2e"}})
        .check()
        .streams[0]
        .claim
    )
    assert claim.figures[0].share == pytest.approx(84 / 81 - 1)
    assert "gives 25 for 2020, and 28 for 2021" in claim.explanation.causes[0].text


def test_a_claim_in_tco2e_keeps_its_own_numbers(new_year):
    claim = claim_years(new_year, 200, 500, "tCO2e").check().streams[0].claim
    figures = [*(part.figures[0] for part in claim.parts), *claim.figures]
    assert [figure.claimed_co2e_t for figure in figures] == [200, 500, 700]
    recomputed = [figure.recomputed_co2e_t / DAILY_T for figure in figures]
    assert recomputed == pytest.approx([25, 56, 81])


@pytest.mark.parametrize(
    ("heading", "december", "january"),
    [
        ("Month", "Dec 2020", "2021-01"),
        ("Month", "Dec-20", "01/2021"),
        ("Month", "2020-12-31", "2021-01-01 00:00:00"),
        ("Year,Month", "2020,12", "2021,January"),
        ("Vintage,From,To", "2020,2020-12-01,2020-12-31", "2021,2021-01-01,2021-01-31"),
    ],
)
def test_parts_may_come_from_the_projects_own_table(new_year, heading, december, january):
    new_year.save()
    rows = [f"{heading},Destroyed (t)", f"{december},{0.9 * DAILY_T}", f"{january},{1.8 * DAILY_T}"]
    (new_year.folder / "claims.csv").write_text("\n".join(rows), encoding="utf-8")
    result = new_year.change({"stream.claimed": {"parts": "claims.csv"}}).check()
    assert outcomes(result)["claim.total"] == "pass"
    assert [p.label for p in result.streams[0].claim.parts] == ["December 2020", "January 2021"]


def test_a_table_of_claims_with_no_rows_is_refused(new_year):
    new_year.save()
    (new_year.folder / "claims.csv").write_text("Month,Mass (t)\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"line \d+: .*parts: this table has no rows"):
        new_year.change({"stream.claimed": {"parts": "claims.csv"}}).check()


def test_project_emissions_that_no_part_claims_are_claimed_as_zero(new_year):
    parts = [{"year": 2020, "mass": f"{DAILY_T} t"}]
    result = new_year.change(
        {"stream.claimed": {"parts": parts}, "stream.purpose": "project"}
    ).check()
    (finding,) = findings(result, "claim.total")
    assert finding.effect_t == pytest.approx(2 * DAILY_T)
    assert result.streams[0].claim.figures == []


@pytest.mark.parametrize(
    ("spans", "words"),
    [
        ([("2020-12-31", "2021-01-01"), ("2021-01-01", "2021-01-02")], "let no two overlap"),
        ([("2021-01-01", "2021-01-02"), ("2020-12-31", "2020-12-31")], "List the parts in order"),
        ([("2021-02-01", "2021-02-28")], "February 2021, which lies outside the period"),
        ([("2021-01-02", "2020-12-31")], "ends before it starts"),
        ([("2020-12-31", "2021-01-01 10:20")], "10:20 lies inside one of the stream's intervals"),
    ],
)
def test_parts_that_cannot_be_judged_are_refused_by_their_line(new_year, spans, words):
    parts = [{"start": start, "end": end, "mass": "1 t"} for start, end in spans]
    with pytest.raises(InputError, match=rf"project.yaml, line \d+: .*{words}"):
        new_year.change({"stream.claimed": {"parts": parts}}).check()


@pytest.mark.parametrize(
    ("when", "words"),
    [
        ({"month": "December"}, "not a month of a year"),
        ({"month": "12/20"}, "not a month of a year"),
        ({"month": "2020-13"}, "not a month of a year"),
        ({"month": "2020-12", "year": 2021}, "starts in 2020, and not in 2021"),
        ({"month": "Jan", "start": "2020-12-31", "end": "2020-12-31"}, "in another month"),
    ],
)
def test_a_month_that_is_unclear_or_contradicted_is_refused(new_year, when, words):
    with pytest.raises(InputError, match=rf"project.yaml, line \d+: .*{words}"):
        new_year.change({"stream.claimed": {"parts": [when | {"mass": "1 t"}]}}).check()


def test_a_claim_in_tonnes_of_another_gas_is_refused(site):
    with pytest.raises(InputError, match=r"line \d+: .*N2O, but the stream's gas is CH4"):
        site.change({"stream.claimed": {"mass": "8 t N2O"}}).check()


def test_too_much_destroyed_is_not_conservative_for_project_emissions_either(site):
    site.change({"stream.purpose": "project", "stream.claimed": {"destroyed": f"{DAILY_T} t"}})
    assert outcomes(site.check())["claim.total"] == "fail"


def test_blank_intervals_do_not_crowd_out_those_that_differ(site):
    right = round(500 * METHANE_DENSITY, 2)
    site.change({"stream.claimed": {"flow": {"column": "F", "unit": "kg/h"}}}).write("F", right)
    site.write("F", None, hours=12).write("F", right + 5, at="2025-03-01 15:00", hours=1)
    site.write("flow", None, at="2025-03-01 22:00").write("ch4", None, at="2025-03-01 22:00")
    claim = site.check().streams[0].claim
    assert claim.largest_differences[0].start.hour == 15
    assert all(d.claimed_kg_h and d.recomputed_kg_h for d in claim.largest_differences)
    assert (claim.blank_hours, claim.blank_t) == (12, pytest.approx(12 * HOURLY_T))
    assert (claim.unsupported_hours, claim.unsupported_t) == (2, pytest.approx(2 * right / 1000))
