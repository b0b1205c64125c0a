"""The emission factor of the baseline's kilns or of the project's, by whichever method is given."""

from collections.abc import Iterable
from statistics import fmean

from checker.calculations.common import origin
from checker.calculations.kilns.annex_equations import weighted_mean
from checker.calculations.kilns.families import work_family
from checker.calculations.kilns.regression import work_regression
from checker.calculations.kilns.repeated_runs import mark_similar
from checker.calculations.kilns.setting import Row, Setting, thousandfold
from checker.calculations.kilns.tables import ANALYSES, FACTORS, FAMILIES, RUNS
from checker.engine.tables import Facts
from checker.frozen import Frozen
from checker.project.charcoal.factors import Factor
from checker.project.quantities import value_of
from checker.result.charcoal import EmissionFactor, Side
from checker.units.table import parse_unit

_RUN_UNITS = dict.fromkeys(
    ("dry_wood", "charcoal", "printed_gas", "balanced_gas", "gas", "methane"), parse_unit("kg")
)


class WorkedFactor(Frozen):
    value: float | None  # tonnes of methane per tonne of dry raw material
    facts: list[Facts]
    result: EmissionFactor
    # The means of its tests, if they record any, against which the period's totals are held.
    charcoal_yield: float | None
    wood_moisture: float | None


def work_factor(
    setting: Setting, factor: Factor | None, side: Side, dry_raw_material: float | None
) -> WorkedFactor:
    """Work out one side's factor. A regression's batches must add up to `dry_raw_material`."""
    row: Row = {"subject": f"{side.capitalize()} factor", "side": side}
    row |= {"method": None, "factor": None, **origin(factor or setting.charcoal)}
    facts: list[Facts] = []
    detail: Row = {}
    yields: list[float | None] = []
    moistures: list[float | None] = []
    if factor and factor.families:
        families = [work_family(setting, family, side) for family in factor.families]
        runs = [run for family in families for run in family.runs]
        mark_similar(runs, setting.pack.value("in_step_analyses"))
        values = [family.row["factor"] for family in families]
        weights = [value_of(family.production) or 1.0 for family in factor.families]
        row["method"] = "families"
        row["factor"] = None if None in values else weighted_mean(values, weights)
        facts = [
            setting.facts(FAMILIES, [family.row for family in families]),
            setting.facts(RUNS, [run.row for run in runs], units=_RUN_UNITS),
            setting.facts(ANALYSES, [analysis for run in runs for analysis in run.analyses]),
        ]
        tests = [run.row for run in runs if run.row["counted"] and run.row["possible"]]
        yields = [test["charcoal"] and test["charcoal"] / test["dry_wood"] for test in tests]
        moistures = [test["moisture"] for test in tests]
        detail["families"] = [family.result for family in families]
    elif factor and factor.regression:
        regression = work_regression(setting, factor.regression, side, dry_raw_material)
        row |= {"method": "regression", **regression.row}
        facts, detail["regression"] = regression.facts, regression.result
        firings = (*factor.regression.batches, *factor.regression.field)
        yields = [value_of(firing.charcoal_yield) for firing in firings]
    elif factor:
        row |= {"method": "value", "factor": value_of(factor.value)}
    result = EmissionFactor(
        side=side, method=row["method"], factor_kg_t=thousandfold(row["factor"]), **detail
    )
    facts = [setting.facts(FACTORS, [row]), *facts]
    return WorkedFactor(row["factor"], facts, result, _mean(yields), _mean(moistures))


def _mean(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known else None
