"""A claim of reductions is judged, and a known mistake in it is named."""

from datetime import date, datetime

import pytest

from tests.flaring.flare_site import MINUTE_T, change_flare, write_minutes
from tests.methodology import projects
from tests.methodology.projects import DAY_T, GRID, PIGS, add_meter, claim, give, record
from tests.support.site import findings

pytestmark = pytest.mark.slow

RIGHT = 0.9 * DAY_T * 28  # the landfill as built: 216.42 tCO2e


def explained_by(site, tonnes):
    return claim(site, tonnes).check().reductions.claim.explained_by


def flared(minutes_destroyed=50 * 0.9, oxidation=0.1, baseline_minutes=0.2 * 120, gwp=28):
    """Return the reductions of the flare below, with its methane counted in minutes of gas."""
    return ((1 - oxidation) * minutes_destroyed - baseline_minutes) * MINUTE_T * gwp


@pytest.mark.parametrize(
    ("mistake", "tonnes"),
    [
        ("oxidation-ignored", flared(oxidation=0)),
        ("oxidation-on-baseline-share", flared(baseline_minutes=0.9 * 24)),
        ("baseline-share-ignored", flared(baseline_minutes=0)),
        ("flaring-not-deducted", flared(60)),
        ("flaring-deducted-twice", flared() - (5 + 10 + 105 * 0.1) * MINUTE_T * 28),
        ("flare-always-90", flared(60 * 0.9)),
        ("flare-always-50", flared(60 * 0.5)),
        ("test-deduction-ignored", flared(50 * 0.95)),
        ("hours-not-voided", flared(105 * 0.9)),
        ("gwp-21", flared(gwp=21)),
        ("gwp-25", flared(gwp=25)),
    ],
)
def test_a_mistake_at_a_flare_is_named(flaring_landfill, mistake, tonnes):
    # The first hour is void, and ten minutes of the second are too cool.
    write_minutes(write_minutes(flaring_landfill, "flame", 0, 20, 5), "exhaust", 700, 70, 10)
    assert explained_by(give(flaring_landfill, requirement="flaring"), tonnes) == [mistake]


def test_a_low_flare_claimed_at_ninety_percent_is_named(flaring_landfill):
    write_minutes(change_flare(flaring_landfill, type="low_height"), "exhaust", 700, 70, 10)
    tonnes = 0.9 * 110 * 0.9 * MINUTE_T * 28
    assert explained_by(flaring_landfill, tonnes) == ["flare-efficiency-90"]


@pytest.mark.parametrize(
    ("mistake", "tonnes"),
    [
        ("grid-losses-ignored", RIGHT + (39.2 - 2) * 0.5 - 3),
        ("grid-losses-subtracted", RIGHT + 39.2 * 0.5 * 0.9 - 1.1 - 3),
        ("meter-error-ignored", RIGHT + 40 * 0.55 - 1.1 - 3),
        ("project-emissions-ignored", RIGHT + 39.2 * 0.55 - 3),
        ("leakage-ignored", RIGHT + 39.2 * 0.55 - 1.1),
    ],
)
def test_a_mistake_with_electricity_or_a_deduction_is_named(landfill, mistake, tonnes):
    # The overdue meter was found 2 % out, so its 40 MWh count as 39.2.
    add_meter(landfill, {"date": date(2024, 1, 1)}, {"date": date(2025, 3, 20), "error": "2 %"})
    give(landfill, **GRID, electricity_generated=[record(1, 1, "40 MWh", "EM")])
    give(landfill, electricity_used="2 MWh", leakage=[{"name": "Compost", "amount": "3 tCO2e"}])
    assert explained_by(landfill, tonnes) == [mistake]


def test_a_meters_error_applied_a_hundredfold_is_named(landfill):
    add_meter(landfill, {"date": date(2024, 1, 1)}, {"date": date(2025, 3, 20), "error": "0.1 %"})
    give(landfill, **GRID, electricity_generated=[record(1, 1, "40 MWh", "EM")])
    assert explained_by(landfill, RIGHT + 40 * 0.8 * 0.55) == ["meter-error-hundredfold"]


def test_two_mistakes_are_told_apart_and_the_later_gwp_is_found_in_the_earlier_year(tmp_path):
    site = projects.landfill(tmp_path, days=2, start=datetime(2025, 12, 31))
    site.change({"methodology.gwp": {"CH4": {2013: 25, 2026: 28}}})
    found = claim(site, {2025: DAY_T * 28, 2026: DAY_T * 28}).check().reductions.claim
    assert {cause.id: cause.tonnes["2025"] for cause in found.explanation.causes} == pytest.approx(
        {"oxidation-ignored": 0.1 * DAY_T * 25, "gwp-28": DAY_T * 3}
    )


POTENTIAL = 28 * 0.00067 * 0.3 * 100_000 * 0.3
BASELINE, LEAKS, UNBURNT = 0.94 * 0.8 * POTENTIAL, 0.1 * POTENTIAL, DAY_T / 12 * 28


@pytest.mark.parametrize(
    ("mistake", "head", "tonnes"),
    [
        ("herd-limit-ignored", 100_000, DAY_T * 28 - UNBURNT),
        ("model-correction-ignored", 100_000, BASELINE / 0.94 - LEAKS - UNBURNT),
        ("physical-leakage-ignored", 100_000, BASELINE - UNBURNT),
        ("unburnt-methane-ignored", 100_000, BASELINE - LEAKS),
        ("meter-limit-ignored", 300_000, 3 * (BASELINE - LEAKS) - UNBURNT),
        ("flaring-deducted-twice", 300_000, DAY_T * 28 - 2 * UNBURNT),
    ],
)
def test_a_mistake_at_a_farm_is_named(farm, mistake, head, tonnes):
    give(farm, livestock=[PIGS | {"head": head}]).write("power", 0, at="2025-03-01 06:00", hours=2)
    assert explained_by(farm, tonnes) == [mistake]


def test_a_claim_that_no_mistake_gives_is_left_unexplained(landfill):
    found = claim(landfill, 1000).check().reductions.claim
    assert (found.explained_by, found.explanation) == ([], None)
    assert "The oxidation in the landfill's cover was left out" in found.mistakes_tried


@pytest.mark.parametrize(
    ("excess", "raised", "material"),
    [(0.0009, False, False), (0.0011, True, False), (0.019, True, False), (0.021, True, True)],
)
def test_the_excess_and_its_materiality_are_shares_of_the_reductions(
    landfill, excess, raised, material
):
    # Leakage leaves a tenth of the baseline. At 7900 tCO2e a year, the threshold is 2 %.
    give(landfill, leakage=[{"name": "Compost", "amount": f"{0.9 * RIGHT} tCO2e"}])
    result = claim(landfill, 0.1 * RIGHT * (1 + excess)).check()
    (figure,) = result.reductions.claim.figures
    assert (figure.share, figure.materiality, figure.material) == (
        pytest.approx(excess),
        0.02,
        material,
    )
    found = findings(result, "claim.reductions")
    assert [f.effect_tco2e for f in found] == [pytest.approx(-0.1 * RIGHT * excess)] * raised
    assert ["material" in finding.message for finding in found] == [material] * raised


def test_tonnes_moved_into_another_vintage_are_found(tmp_path):
    site = projects.landfill(tmp_path, days=2, start=datetime(2025, 12, 31))
    result = claim(site, {2025: RIGHT - 10, 2026: RIGHT + 10}).check()
    assert [finding.subject for finding in findings(result, "claim.reductions")] == ["2026"]


def test_a_vintage_with_a_loss_cannot_be_left_out_of_the_claim(tmp_path):
    site = projects.landfill(tmp_path, days=2, start=datetime(2025, 12, 31))
    give(site, leakage=[{"name": "Compost", "amount": {2025: "300 tCO2e", 2026: "0 tCO2e"}}])
    (finding,) = findings(claim(site, {2026: 216}).check(), "claim.reductions")
    assert finding.effect_tco2e == pytest.approx(2 * RIGHT - 300 - 216)
