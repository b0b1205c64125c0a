"""The calibration register, an instrument's description, and the cover of any instrument."""

from datetime import date

import pytest

from checker import InputError
from checker.calculations.mass_flow.calibration import meter_cover
from checker.engine.judge import judge
from checker.project.file import load_project
from checker.project.inputs import Inputs
from checker.standards import open_standard
from tests.support.site import HOURLY_T, outcomes


def with_register(site, *rows):
    site.save()
    (site.folder / "register.csv").write_text("\n".join(rows), encoding="utf-8")
    return site.change({"calibrations": "register.csv"})


def test_the_register_adds_to_an_instruments_own_calibrations(site):
    site.change({"FT.calibrations": [{"date": "2023-01-01", "accredited_lab": True}]})
    with_register(
        site,
        "Instrument,Date,Error,Certificate,Accredited lab,Serial number",
        "FT,2025-03-05,4 %,C-17,yes,00123",
    )
    (stream,) = site.check().streams
    assert stream.mass_t == pytest.approx(24 * 0.96 * HOURLY_T)
    meter = stream.instruments[0]
    assert (meter.serial_number, meter.max_error) == ("00123", "2 %")
    assert [(c.date, c.number, c.error) for c in meter.certificates] == [
        (date(2025, 3, 5), "C-17", "4 %")
    ]


def test_the_register_alone_can_describe_an_instrument(site):
    del site.project["instruments"][0]
    with_register(
        site,
        "Instrument,Kind,Calibration interval,Date,Accredited lab",
        "FT,Flow meter,12 months,2025-01-01,yes",
        "WB-1,,,2025-01-01,no",
    )
    assert site.check().findings == []


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("f-t,2025-01-01,", "no instrument has the id 'f-t'. Did you mean 'FT'"),
        ("FT,2025-01-01,5 %", "gives '5 %' for FT, but it was given before as '2 %'"),
    ],
)
def test_a_register_that_contradicts_the_project_file_is_refused_by_its_row(site, row, words):
    with pytest.raises(InputError, match=f"register.csv, row 2: .*{words}"):
        with_register(site, "Instrument,Date,Max error", row).check()


@pytest.mark.parametrize(
    ("limits", "words"),
    [
        ({"min": "10 Nm3/h", "max": "5 Nm3/h"}, "must be above the minimum"),
        ({"min": "0 degC", "max": "5 Nm3/h"}, "not the same kind of unit"),
    ],
)
def test_a_range_that_holds_nothing_is_refused(site, limits, words):
    with pytest.raises(InputError, match=words):
        site.change({"FT.range": limits}).check()


@pytest.mark.parametrize(
    ("design_pressure", "outcome"),
    [(None, "unknown"), ("500 mbar", "pass"), ("10 bara", "pass"), ("10 bar", "unknown")],
)
def test_a_design_pressure_can_show_a_line_to_be_under_the_limit(site, design_pressure, outcome):
    # 10 bar gauge is 1.101 MPa, which says nothing about the limit of 1.013 MPa.
    site.change({"readings.pressure": None, "stream.design_pressure": design_pressure})
    result = site.check()
    assert outcomes(result)["applicability.pressure"] == outcome
    assert result.streams[0].mass_t == pytest.approx(24 * HOURLY_T)


def test_an_electricity_record_with_one_uncovered_day_moves_as_a_whole(site):
    calibrations = [{"date": "2024-02-28"}, {"date": "2025-04-01", "error": "-0.7 %"}]
    meter = {"id": "EM", "kind": "energy_meter", "calibration_interval": "12 months"}
    site.project["instruments"].append(meter | {"max_error": "0.2 %", "calibrations": calibrations})
    project = load_project(site.save(), Inputs(site.folder), None)
    pack = open_standard("cdm-tool08-v03")
    months = [(date(2025, 1, 1), date(2025, 1, 31)), (date(2025, 2, 1), date(2025, 2, 28))]
    shares, facts = meter_cover(project, pack, project.instruments[-1], months)
    assert shares == pytest.approx([0, 0.007])
    (finding,) = judge(pack, facts).findings
    assert (finding.rule, finding.start.date()) == ("calibration.frequency", date(2025, 2, 28))
