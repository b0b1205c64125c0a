"""Figures that must agree with a source outside this project."""

import re

import polars as pl
import pytest
from iapws.iapws97 import _PSat_T

from checker.calculations.mass_flow import water
from checker.calculations.mass_flow.tables import STREAMS
from checker.calculations.mass_flow.water import CRITICAL_TEMPERATURE
from checker.standards import open_standard

ATOMIC_WEIGHTS = {"H": 1.008, "C": 12.011, "N": 14.007, "O": 15.999, "F": 18.998, "S": 32.06}
# T-VER's annex 2, table 1: a population, and its samples at errors of 1, 2, 3, 4, 5 and 10 %.
YAMANE = {
    500: (None, None, None, None, 222, 83),
    1_000: (None, None, None, 385, 286, 91),
    1_500: (None, None, 638, 441, 316, 94),
    2_000: (None, None, 714, 476, 333, 95),
    2_500: (None, 1250, 769, 500, 345, 96),
    3_000: (None, 1364, 811, 517, 353, 97),
    3_500: (None, 1458, 843, 530, 359, 97),
    4_000: (None, 1538, 870, 541, 364, 98),
    4_500: (None, 1607, 891, 549, 367, 98),
    5_000: (None, 1667, 909, 556, 370, 98),
    6_000: (None, 1765, 938, 566, 375, 98),
    7_000: (None, 1842, 959, 574, 378, 99),
    8_000: (None, 1905, 976, 580, 381, 99),
    9_000: (None, 1957, 989, 584, 383, 99),
    10_000: (5000, 2000, 1000, 588, 385, 99),
    15_000: (6000, 2143, 1034, 600, 390, 99),
    20_000: (6667, 2222, 1053, 606, 392, 100),
    25_000: (7143, 2273, 1064, 610, 394, 100),
    50_000: (8333, 2381, 1087, 617, 397, 100),
    100_000: (9091, 2439, 1099, 621, 398, 100),
    10**11: (10000, 2500, 1111, 625, 400, 100),  # for the table's infinity
}


def saturation_pressures(kelvins):
    frame = pl.DataFrame({"temperature": kelvins})
    for step in (*water.TERMS, water.SATURATION_PRESSURE):
        frame = frame.with_columns(step.polars(**water.CONSTANTS).alias(step.result))
    return frame["saturation_pressure"].to_list()


def test_saturation_pressure_agrees_with_iapws_from_ice_to_the_critical_point():
    kelvins = [273.15 + step / 2 for step in range(747)] + [CRITICAL_TEMPERATURE]
    expected = pytest.approx([_PSat_T(kelvin) * 1e6 for kelvin in kelvins], rel=1e-11)
    assert saturation_pressures(kelvins) == expected


def test_below_freezing_the_pressure_is_that_over_liquid_water():
    # At -20 °C it is about 125.5 Pa over supercooled water, and 103.2 Pa over ice.
    assert saturation_pressures([253.15]) == pytest.approx([125.5], rel=0.005)


@pytest.mark.parametrize(
    "standard", ["cdm-tool08-v03", "a64-mass-flow-draft-v02", "tver-tool-02-05-v01"]
)
def test_molecular_masses_agree_with_the_atomic_weights(standard):
    pack = open_standard(standard)
    names = [name for name in pack.text.parameters if name.startswith("molar_mass_")]
    assert len(names) >= 19
    for name in names:
        atoms = re.findall(r"([A-Z])(\d*)", name)
        mass = sum(ATOMIC_WEIGHTS[atom] * int(count or 1) for atom, count in atoms)
        assert pack.value(name) == pytest.approx(mass, abs=0.0125), name  # as printed, to 0.01


@pytest.mark.parametrize(("column", "error"), list(enumerate([1, 2, 3, 4, 5, 10])))
def test_yamanes_sample_size_reproduces_the_annex(site, column, error):
    site.change({"standard": "tver-tool-02-05-v01"})
    if error != 10:
        site.use_pack(parameters={"sampling_error": {"value": f"{error} %", "source": "annex 2"}})
    name = site.project["standard"]
    pack = open_standard(name if error == 10 else str(site.folder / name))
    printed = {size: row[column] for size, row in YAMANE.items() if row[column]}
    frame = pack.settle(STREAMS, pl.DataFrame({"population": list(printed)}), "samples_needed", {})
    assert dict(frame.iter_rows()) == printed
