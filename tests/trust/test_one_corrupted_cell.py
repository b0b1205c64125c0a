"""In a month of hourly data, no one cell raises a baseline by over 1 % and leaves it compliant."""

import random
from itertools import accumulate

import pytest

from tests.support.noisy import noisy_site

SLIPS = {
    "a little high": lambda value: value * 2.9,
    "ten times": lambda value: value * 10,
    "a thousand times": lambda value: value * 1000,
    "a hundredth": lambda value: value / 100,
    "a lost sign": lambda value: -value,
    "zero": lambda value: 0,
    "a loose probe": lambda value: -127,
    "nearly absolute zero": lambda value: -273,
    "full scale": lambda value: 65535,
    "blank": lambda value: None,
}
COLUMNS = ("flow", "counter", "ch4", "temperature", "pressure")


def month(folder, column):
    """The flow is at actual conditions, so that the tonnes need all four readings."""
    site = noisy_site(folder, days=30).change({"flow.unit": "m3/h"})
    if column == "counter":
        site.log["counter"] = [round(total) for total in accumulate(site.log["flow"])]
        site.change({"flow.column": "counter", "flow.unit": "m3", "flow.totaliser": True})
    return site


@pytest.mark.slow
@pytest.mark.parametrize("column", COLUMNS)
def test_no_corrupted_cell_raises_a_baseline_unnoticed(tmp_path, column):
    site, chance = month(tmp_path, column), random.Random(column)
    honest, cells = site.check(), site.log[column]
    assert honest.verdict == "compliant"
    for name, slip in SLIPS.items():
        # The first and the last reading have a neighbour on one side only.
        row = chance.choice([0, len(cells) - 1, chance.randrange(len(cells))])
        site.log[column] = [*cells[:row], slip(cells[row]), *cells[row + 1 :]]
        result = site.check()
        gain = result.streams[0].mass_t / honest.streams[0].mass_t - 1
        assert result.verdict != "compliant" or gain <= 0.01, f"{name} in row {row}"
