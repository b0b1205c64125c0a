"""A whole site is described through the form's fields alone."""

import pytest

from checker.service.form import editing
from tests.service.form import landfill
from tests.service.form.filling import Filling
from tests.support.site import HOURLY_T

pytestmark = pytest.mark.slow

FLOW = "/streams/0/readings/flow"
FLARING = "/streams/0/devices/0/flaring"
INPUTS = "/methodology/inputs"


def tonnes(flow, hours=landfill.HOURS):
    """HOURLY_T is for 1000 Nm3/h of gas that is half methane."""
    return pytest.approx(HOURLY_T * flow / 1000 * hours, rel=1e-3)


def test_each_stream_is_guessed_with_its_instruments_and_a_preview(drafted):
    parts = drafted.parts
    assert [parts[f"/streams/{n}/id"].value for n in range(3)] == ["flare", "engine-1", "engine-2"]
    instruments = [parts[f"/streams/{n}/readings/flow/0/instrument"].value for n in range(3)]
    assert instruments == ["FT-101", "FT-201", "FT-301"]
    assert (
        parts["/streams/0/readings/temperature/0/instrument"].value == "TT-101"
    )  # not the stack's
    assert "suggest a flow" in parts[f"{FLOW}/0/column"].guess
    # The three logs have the same headings, and each preview is of its own stream's.
    for number, level in enumerate(landfill.FLOWS.values()):
        outline = parts[f"/streams/{number}/readings/flow/0/column"].preview.outline
        assert sum(outline) / len(outline) == pytest.approx(level, abs=2)
    assert "2,880 readings" in parts[f"{FLOW}/0/column"].preview.text


def test_nothing_that_moves_the_tonnes_is_answered_for_the_user(drafted):
    assert set(drafted.faults) == set(landfill.ANSWERS) - {"/project/scale"}


def test_the_answers_give_each_streams_tonnes(answered):
    masses = [stream.mass_t for stream in answered.check().streams]
    assert masses == [tonnes(flow) for flow in landfill.FLOWS.values()]


def test_a_changed_guess_is_no_longer_called_one(drafted):
    drafted.answer({"/period/end": "2025-03-01"})
    assert not drafted.parts["/period/end"].guess
    assert drafted.parts["/period/start"].guess


def test_a_stream_takes_the_answers_of_the_one_before_but_not_a_flares_efficiency(drafted):
    drafted.answer(landfill.answers_for_stream(0))
    drafted.press("Answer as for flare")
    assert [name for name in drafted.faults if "/1/" in name] == ["/streams/1/devices/0/efficiency"]
    assert drafted.values["streams"][1]["readings"]["pressure"]["ambient"] == "1004 mbar"


def test_a_log_that_no_stream_reads_is_named_and_can_become_one(answered):
    answered.press("Remove this stream", "/streams/2")
    assert answered.form.unused_files == ["engine2.csv"]
    assert answered.form.unused_flows == ["“Flow (Nm3/h)” in engine2.csv"]
    answered.press("Make it a stream")
    answered.press("Answer as for engine-1")
    assert (answered.form.unused_files, answered.form.unused_flows) == ([], [])
    assert answered.check().streams[2].mass_t == tonnes(600)


def test_a_second_flow_in_a_used_log_is_named(tmp_path):
    rows = "".join(f"2025-03-01 {hour:02}:00,400,500,50\n" for hour in range(24))
    log = f"Time,Flare flow (Nm3/h),Engine flow (Nm3/h),CH4 (%)\n{rows}".encode()
    filling = Filling(tmp_path, {"log.csv": log})
    filling.press("Remove this stream", "/streams/1")
    assert filling.form.unused_flows == ["“Engine flow (Nm3/h)” in log.csv"]
    assert filling.form.unused_files == []


def test_a_replaced_meter_with_typed_calibrations(answered):
    answered.press("The meter was replaced", FLOW)
    assert list(answered.faults) == [f"{FLOW}/1/from"]
    answered.answer(
        {
            f"{FLOW}/1/from": "2025-03-02 00:00",
            f"{FLOW}/1/unit": "Nm3/min",
            f"{FLOW}/1/instrument": "(new)",
            "/instruments/13/id": "FT-102",
            "add:/instruments/13/calibrations": "",
            "/instruments/13/calibrations/0/date": "2025-02-28",
        }
    )
    assert answered.values["streams"][0]["readings"]["flow"][1]["instrument"] == "FT-102"
    assert answered.values["instruments"][13] == {
        "id": "FT-102",
        "kind": "flow_meter",
        "calibrations": [{"date": "2025-02-28"}],
    }
    # The second day's numbers are now taken to be for each minute.
    assert answered.check().streams[0].mass_t == pytest.approx(HOURLY_T * 0.4 * 24 * 61, rel=1e-3)


def test_a_register_that_is_added_later_is_taken_into_use(tmp_path):
    files = landfill.files()
    register = files.pop("calibrations.xlsx")
    filling = Filling(tmp_path, files)
    filling.answer(landfill.ANSWERS)
    assert filling.check().verdict == "incomplete"
    (upload := tmp_path / "sent" / "upload").mkdir(parents=True)
    (upload / "register.xlsx").write_bytes(register)
    editing.add_files(filling.workspace, upload)
    filling.answer({})
    assert filling.parts["/streams/2/readings/flow/0/instrument"].value == "FT-301"
    assert filling.check().verdict == "compliant"
    assert not (
        tmp_path / "files" / "register.xlsx"
    ).exists()  # the check's own files are as before


def test_an_enclosed_flare_under_tool06(answered):
    answered.answer({"way:/streams/0/devices/0": "tool06", f"{FLARING}/type": "enclosed"})
    limits = {"temperature/min": 850, "temperature/max": 1200, "flow/min": 100, "flow/max": 900}
    answered.answer({f"{FLARING}/specification/{k}": str(v) for k, v in limits.items()})
    flare = answered.values["streams"][0]["devices"][0]
    assert flare["flaring"]["temperature"]["instrument"] == "TT-102"
    assert flare["flaring"]["flame"] == {"column": "Flame"}
    assert "efficiency" not in flare
    assert answered.check().streams[0].destroyed_t == tonnes(400 * 0.9)  # TOOL06's default


def test_moisture_tests_and_samples(answered):
    stream = "/streams/1"
    answered.press("It is sampled, and not logged", stream)
    answered.answer(
        {
            f"{stream}/option": "B",
            f"{stream}/humidity": "measured",
            f"add:{stream}/moisture_tests": "",
            f"{stream}/moisture_tests/0/start": "2025-02-17 09:00",
            f"{stream}/moisture_tests/0/end": "2025-02-17 11:00",
            f"{stream}/moisture_tests/0/moisture": "38000",
            f"{stream}/sampling/basis": "dry",
            f"add:{stream}/sampling/samples": "",
            f"{stream}/sampling/samples/0/time": "2025-03-01 10:00",
            f"{stream}/sampling/samples/0/value": "49.5",
        }
    )
    written = answered.values["streams"][1]
    assert written["moisture_tests"][0]["moisture"] == "38000 mg/m3"
    assert written["sampling"]["samples"] == [{"time": "2025-03-01 10:00", "value": "49.5 %"}]
    assert "fractions" not in written["readings"]
    assert answered.faults == {}


def test_a_methodology_asks_for_what_its_pack_and_the_answers_call_for(answered):
    answered.answer({"/methodology/pack": "cdm-acm0001-v19"})
    always = {"/methodology/gwp/CH4", f"{INPUTS}/requirement", f"{INPUTS}/existing_system"}
    assert set(answered.faults) == always
    assert f"{INPUTS}/required_share" not in answered.parts
    answered.answer({f"{INPUTS}/requirement": "share", f"{INPUTS}/electricity_used": "2"})
    called_for = {f"{INPUTS}/{name}" for name in ("required_share", "grid_factor", "grid_losses")}
    assert set(answered.faults) == always - {f"{INPUTS}/requirement"} | called_for


def test_amounts_are_asked_for_by_year_when_the_period_has_several(answered):
    answered.answer({"/period/start": "2024-12-31", "/methodology/pack": "cdm-acm0001-v19"})
    answered.answer(
        {f"{INPUTS}/electricity_used/2024": "1", f"{INPUTS}/electricity_used/2025": "2"}
    )
    given = answered.values["methodology"]["inputs"]
    assert given == {"electricity_used": {"2024": "1 MWh", "2025": "2 MWh"}}


def test_lines_of_a_methodology_have_their_packs_fields(answered):
    answered.answer({"/methodology/pack": "cdm-ams-iii-d-v21", f"add:{INPUTS}/livestock": ""})
    assert answered.parts[f"{INPUTS}/livestock/0/volatile_solids"].unit == "kg/day"
    assert f"{INPUTS}/livestock/0/head" in answered.faults


def test_a_unit_comes_and_goes_with_the_column_that_states_it(answered):
    answered.answer({f"{FLOW}/0/column": "Flame"})
    assert list(answered.faults) == [f"{FLOW}/0/unit"]
    answered.answer({f"{FLOW}/0/unit": "Nm3"})
    assert answered.values["streams"][0]["readings"]["flow"]["totaliser"] == "true"
    answered.answer({f"{FLOW}/0/column": "Flow (Nm3/h)"})
    flow = answered.values["streams"][0]["readings"]["flow"]
    assert flow == {"column": "Flow (Nm3/h)", "unit": "Nm3/h", "instrument": "FT-101"}


def test_a_reading_that_is_not_logged_leaves_nothing_behind(answered):
    answered.answer({"/streams/0/readings/pressure/0/column": ""})
    assert "pressure" not in answered.values["streams"][0]["readings"]
    assert answered.parts["/streams/0/design_pressure"].need == "advised"
