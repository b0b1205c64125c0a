"""An uploaded project file is corrected in the form, and stays the only record."""

import pytest
import yaml

from checker import InputError
from checker.bundled import EXAMPLES
from checker.service.form import editing
from checker.service.form.building import build
from checker.service.form.parts import Change, Changes
from checker.service.form.subject import Subject, places_in
from checker.service.form.survey import Survey

pytestmark = pytest.mark.slow

STREAM = "/streams/0"
NAMES = sorted(path.parent.name for path in EXAMPLES.glob("*/project.yaml"))


@pytest.mark.parametrize("name", NAMES)
def test_an_example_has_no_fault_and_posting_its_pages_changes_nothing(example, name):
    filling = example(name)
    assert filling.faults == {}
    assert (filling.form.unused_files, filling.form.unused_flows) == ([], [])
    shown = [Change(name=p.name, value=p.value) for p in filling.parts.values() if p.is_field]
    assert editing.change(filling.workspace, Changes(changes=shown), as_page=True)
    assert filling.workspace.file.read_bytes() == (EXAMPLES / name / "project.yaml").read_bytes()


@pytest.mark.parametrize("name", [name for name in NAMES if name != "charcoal"])
def test_every_value_of_an_example_has_a_field(example, name):
    filling = example(name)
    workspace = filling.workspace
    subject = Subject(filling.values, workspace.file, workspace.root, Survey(stamp=""))
    fields = {steps for steps, part in build(subject).bindings.places.items() if part.is_field}
    values = [at.steps for at in places_in(subject.top) if at.text and at.steps != ("format",)]
    assert [steps for steps in values if not {steps, steps[:-1]} & fields] == []


def test_a_correction_keeps_the_comments_and_the_keys_that_are_not_shown(example):
    filling = example("charcoal")
    before = filling.text
    filling.answer({"/project/client": "Kilns: “north” # 2"})
    expected = yaml.safe_load(before)
    expected["project"]["client"] = "Kilns: “north” # 2"
    assert yaml.safe_load(filling.text) == expected
    assert all(line.partition("# ")[2] in filling.text for line in before.splitlines())
    assert (filling.workspace.source / "project.yaml").read_text(encoding="utf-8") == before


def test_faults_stand_beside_their_fields_all_at_once(example):
    filling = example(
        "meter-swap",
        ("end: 2021-01-10", "end: soon"),
        ("source: landfill_gas", "source: swamp"),
        ("efficiency: 90 %", "efficiency: 190 %"),
        ("unit: degC, instrument: TT-101", "unit: kPa, instrument: TT-9"),
        ("from: 2020-12-30 10:00, ", ""),
        ("parts: claims.csv", "parts: absent.csv"),
        ("max_error: 1.5 K", "max_error: 1.5"),
    )
    assert {name: message[:28] for name, message in filling.faults.items()} == {
        "/period/end": filling.faults["/period/end"][:28],
        f"{STREAM}/source": "'swamp' is not one of the ch",
        f"{STREAM}/readings/flow/1/from": "This needs an answer.",
        f"{STREAM}/readings/temperature/0/unit": filling.faults[
            f"{STREAM}/readings/temperature/0/unit"
        ][:28],
        f"{STREAM}/readings/temperature/0/instrument": "There is no instrument 'TT-9",
        f"{STREAM}/devices/2/efficiency": "'190 %' must be at most 100 ",
        f"{STREAM}/claimed/parts/file": "There is no file 'absent.csv",
        "/instruments/2/max_error": "'1.5' has no unit. Write a n",
    }
    for fault in filling.form.faults:
        assert fault.message in filling.parts[fault.name].faults
        assert not any(sign in fault.message for sign in ("yaml", "line ", "{", "_"))


def test_a_fault_that_ends_a_validation_does_not_hide_the_others(example):
    overlap = "            - {from: 2021-01-05 10:00, to: 2021-01-05 12:00, reason: Again}\n"
    filling = example(
        "meter-swap",
        ("    analyser_down", f"{overlap}    analyser_down"),
        ("max_error: 1.5 K", "max_error: 1.5"),
    )
    spans = f"item:{STREAM}/readings/fractions/CH4/0/exclude/1"
    assert set(filling.faults) == {spans, "/instruments/2/max_error"}
    assert "before the other one ends" in filling.faults[spans]


def test_an_unknown_key_is_shown_and_can_be_removed(example):
    filling = example("landfill", ("other_gases:", "other_gasses:"))
    [message] = filling.faults.values()
    assert message.startswith("other_gasses: The project file has a key here")
    filling.press("Remove “other_gasses”")
    assert filling.faults == {}


def test_a_file_that_is_no_yaml_is_mended_as_text(example):
    filling = example("landfill", ("purpose: baseline", "purpose: [baseline"))
    assert [step.id for step in filling.form.steps] == ["file"]
    assert "not valid YAML" in filling.faults["text"]
    filling.answer({"text": filling.text.replace("[baseline", "baseline")})
    assert filling.faults == {}


@pytest.mark.parametrize(
    "odd",
    [
        "streams: 5",
        "streams: [a, [b]]",
        "streams: {id: x}",
        "instruments: x",
        "methodology: [1]",
        "period: []",
        "calibrations: [x]",
        "project: x",
    ],
)
def test_a_value_of_the_wrong_shape_is_a_fault_and_any_field_can_still_be_answered(example, odd):
    filling = example("landfill")
    values = {"format": 1, "standard": "cdm-tool08-v03"} | yaml.safe_load(odd)
    filling.answer({"text": yaml.safe_dump(values)})
    assert filling.faults
    for name in [p.name for p in filling.parts.values() if p.kind == "text"][::3]:
        if name in filling.parts:
            filling.answer({name: "7"})
            assert filling.parts[name].value == "7"


def test_the_checks_refusal_stands_beside_its_field_until_that_changes(example):
    wrong = example("landfill", ("column: FT101", "column: FT999"))
    with pytest.raises(InputError) as refusal:
        wrong.check()
    filling = example("landfill", ("column: FT101", "column: FT999"), refusal=str(refusal.value))
    [fault] = filling.form.refusal
    assert fault.name == f"{STREAM}/readings/flow/0/column"
    assert "FT999" in fault.message
    filling.answer({fault.name: "FT101"})
    assert filling.form.refusal == []


def test_a_removal_can_be_undone_and_outdates_other_windows(example):
    filling = example("meter-swap")
    before, edition = filling.text, filling.form.edition
    filling.press("Remove", f"{STREAM}/devices/0")
    # That place is now the second engine's, so a late answer for the first must not reach it.
    late = Changes(
        changes=[Change(name=f"{STREAM}/devices/0/efficiency", value="1")], edition=edition
    )
    assert not editing.change(filling.workspace, late)
    filling.press("Undo the removal")
    assert filling.text == before


def test_changes_are_made_together_or_not_at_all(example):
    filling = example("landfill")
    before = filling.text
    with pytest.raises(InputError, match="Did you mean '/project/client'"):
        filling.answer({"/project/name": "Another", "/project/clint": "x"})
    assert filling.text == before


def test_a_path_out_of_the_project_is_a_fault(example, tmp_path):
    (tmp_path / "outside.csv").write_text("Instrument,Date\nSECRET-1,2025-01-01\n")
    filling = example("meter-swap")
    filling.answer({"/calibrations/file": "../../outside.csv"})
    assert "reaches outside" in filling.faults["/calibrations/file"]
    assert "SECRET" not in filling.form.model_dump_json()
