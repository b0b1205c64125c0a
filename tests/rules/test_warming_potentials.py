"""The pack's list of known GWPs, against an independent table of the IPCC's reports."""

import globalwarmingpotentials
import polars as pl
import pytest

from checker.standards import open_standard

GASES = ["CH4", "N2O", "SF6", "NF3", "CF4", "C2F6", "C3F8", "C4F10", "c-C4F8", "C5F12", "C6F14"]
# The library has one value for each report, and these are the reports' others. Methane has fossil
# and non-fossil values in the fifth and the sixth, and N2O's 290 is from the first.
NOT_IN_THE_LIBRARY = {"CH4": {27, 27.2, 29.8, 30, 36}, "N2O": {290}, "SF6": {24300}}


@pytest.mark.parametrize("gas", GASES)
def test_the_pack_accepts_the_100_year_values_and_no_others(gas):
    tables = globalwarmingpotentials.data
    published = {
        table[name]
        for metric, table in tables.items()
        if metric.endswith("GWP100") and (name := gas.replace("-", "")) in table
    }
    assert len(published) >= 5
    (rule,) = (r for r in open_standard("cdm-tool08-v03").rules if r.text.id == "doubt.gwp")
    candidates = pl.DataFrame({"gwp": [tenths / 10 for tenths in range(400_000)], "gas": gas})
    accepted = set(candidates.filter(rule.when.polars, rule.require.polars)["gwp"])
    assert accepted == published | NOT_IN_THE_LIBRARY.get(gas, set())
