"""Ways to claim more tonnes than were earned, each of which must raise a question."""

import random
from datetime import date, timedelta

import pytest

from checker import InputError
from tests.charcoal.works import at, helium_run
from tests.support.site import findings, outcomes


@pytest.mark.parametrize(("produced", "verdict"), [(22.5, "compliant"), (22.4, "incomplete")])
def test_raw_material_that_the_charcoal_does_not_account_for(works, produced, verdict):
    # The batches yield 30 %, and three quarters of that is 22.5 t from 100 t of dry wood.
    result = works.change({"produced.mass": f"{produced} t", "produced.moisture": "0 %"}).check()
    assert result.verdict == verdict
    for finding in findings(result, "charcoal.tested-yield"):
        assert "only 22.4 % of its dry raw material" in finding.headline


@pytest.mark.parametrize(("moisture", "outcome"), [("12.5 %", "pass"), ("12.4 %", "fail")])
def test_raw_material_far_drier_than_the_wood_that_was_tested(works, moisture, outcome):
    result = works.use_runs([helium_run()]).change({"raw_material.moisture": moisture}).check()
    assert outcomes(result)["charcoal.tested-moisture"] == outcome  # the run's wood has 25 %


@pytest.mark.parametrize(("tonnes", "outcome"), [(1000, "pass"), (1001, "fail")])
def test_one_batch_that_stands_for_many_firings(works, tonnes, outcome):
    masses = dict.fromkeys(["raw_material.mass", "kilns.batches.0.mass"], f"{tonnes} t")
    assert outcomes(works.change(masses).check())["charcoal.batch-size"] == outcome


def test_a_period_that_has_not_ended(works):
    today = date.today()
    works.change({"period": {"start": today, "end": today + timedelta(days=3)}, "flare": None})
    (finding,) = findings(works.check(), "charcoal.period-over")
    assert (finding.severity, finding.observed) == ("CL", "days to come: 3")


@pytest.mark.parametrize(
    ("limit", "outcome"),
    [({"min": 0}, "fail"), ({"above": -1}, "fail"), ({"above": 0}, "pass"), ({"below": 1}, "pass")],
)
def test_a_limit_by_which_idle_equipment_operates(works, limit, outcome):
    works.use_gainfully().change({"gainful_use.readings.operating": {"column": "running"} | limit})
    assert outcomes(works.check())["charcoal.status-threshold"] == outcome


@pytest.mark.parametrize(("last_row", "verdict"), [(1, "incomplete"), (144, "compliant")])
def test_a_status_log_that_stops_early_and_is_held(works, last_row, verdict):
    works.times, works.log = [works.times[0], works.times[last_row]], {"running": [1, 1]}
    works.use_gainfully().change({"gainful_use.readings.operating.hold": "7 days"})
    assert works.check().verdict == verdict


def test_another_reading_given_as_the_flames_temperature(works):
    with pytest.raises(InputError, match=r"line \d+: .*'flow' is given for another reading too"):
        works.change({"flare.readings.temperature.column": "flow"}).check()


@pytest.mark.parametrize(
    ("source", "outcome"), [("TBC later", "fail"), ("see above", "fail"), ("Toronto memo", "pass")]
)
def test_words_that_only_fill_the_place_of_a_source(works, source, outcome):
    works.change({"methodology": {"gwp": {"CH4": 28}}, "gwp_source": source})
    assert outcomes(works.check())["charcoal.gwp"] == outcome


def traced_run(seed, scale=1.0):
    """Four hours of helium tracing. Every run follows one curve, with noise of its own."""
    noise, run = random.Random(seed), helium_run()
    methane = [scale * (3 - abs(n - 8) / 4 + noise.gauss(0, 0.1)) for n in range(17)]
    run["helium"]["sealing"] = at(240)
    run["helium"]["analyses"] = [
        {"time": at(15 * n), "He": "2000 ppm", "CH4": f"{percent:.2f} %"}
        for n, percent in enumerate(methane)
    ]
    return run


def test_one_run_scaled_to_look_like_another(works):
    honest = [traced_run(seed) for seed in range(7)]
    result = works.use_runs([*honest, traced_run(2, scale=1.03)]).check()
    (finding,) = findings(result, "charcoal.runs-in-step")
    assert "run 8 rises and falls exactly as that of run 3 of brick" in finding.headline
    assert finding.severity == "CL"
