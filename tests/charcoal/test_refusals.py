"""A charcoal block that cannot be computed from is refused, with its place and its cause."""

import pytest

from checker import InputError
from tests.charcoal.works import at, balance_run, family, helium_run, sampled_wood

DIESEL = {"name": "Diesel", "amount": "100 L", "factor": "2.68 kg/L"}
METERED = {"flare.method": "metered"}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"raw_material.basis": None}, "needs its 'basis'"),
        ({"raw_material.basis": "wet", "raw_material.moisture": "100 %"}, "under 100 %"),
        ({"raw_material.mass": "-1 t"}, "at least 0 t"),
        ({"transport.charcoal.truck_capacity": "0 t"}, "above 0 t"),
        ({"power": [DIESEL]}, "Keep one of the two"),
        ({"power_emissions": None, "power": [DIESEL | {"factor": "1 t/MWh"}]}, "such as kg/L"),
        ({"gas_use": "gainful"}, "write 'gas_use: both'"),
        (METERED | {"flare.readings.fractions": None}, "needs 'flow' and 'fractions: CH4'"),
        (METERED | {"flare.readings.flow.unit": "m3/h"}, "'gas_temperature' and 'pressure'"),
        (METERED | {"flare.readings.flow.unit": "kg/h"}, "a flow by volume"),
        ({"baseline_factor.value": "12 kg/t"}, "exactly one of"),
        ({"baseline_factor": {"families": []}}, "empty"),
        ({"baseline_factor": {"families": [family([])]}}, "empty"),
        ({"baseline_factor": {"families": [family([1]), family([1])]}}, "used twice"),
        ({"baseline_factor": {"families": [family([1]), family([1], "b", None)]}}, "production"),
        ({"baseline.trials": [{"temperature": "400 degC", "factor": "8 kg/t"}]}, "two temper"),
        ({"raw_material": [{"id": "A", "mass": "1 t"}] * 2}, "'A' is listed already"),
        ({"raw_material": []}, "empty"),
        (
            {"methodology": {"gwp": {"CH4": {2013: 25, 2026: 28}}}, "period.end": "2026-01-01"},
            "GWP",
        ),
        ({"kilns.batches.0.moisture": None}, "weighted by its dry mass"),
    ],
)
def test_the_block(works, changes, cause):
    with pytest.raises(InputError, match=rf"project.yaml, line \d+: .*{cause}"):
        works.change(changes).check()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"factor": "12 kg/t"}, "exactly one of"),
        ({"helium.analyses.1.time": at(0)}, "already has an analysis at 2024-06-03 06:00"),
        ({"helium.analyses": helium_run()["helium"]["analyses"][:1]}, "cannot be integrated"),
        ({"helium.sealing": at(-5)}, "sealed before"),
        ({"helium.injection": "6 L/min"}, "not normal volume flow"),
        ({"helium.wood.moisture": None}, "either 'moisture'"),
        ({"helium.wood": sampled_wood(), "helium.wood.disks.0.dry_mass": "121 g"}, "the wet mass"),
        ({"helium.wood": sampled_wood(), "helium.wood.disks.0.diameter": "1 cm"}, "in no class"),
        ({"helium.wood": sampled_wood(), "helium.wood.classes.0.to": "9 cm"}, "overlaps"),
        ({"mass_balance.samples.0.pressure": "0.02 atm"}, "must be at least"),
    ],
)
def test_a_run(works, changes, cause):
    works.use_runs([balance_run() if "mass_balance" in str(changes) else helium_run()])
    with pytest.raises(InputError, match=rf"project.yaml, line \d+: .*{cause}"):
        works.change({f"run.{key}": value for key, value in changes.items()}).check()
