"""Sentences for page one, which say what the verdict alone would hide about the reductions."""

from collections.abc import Iterator

from checker.calculations.kilns.calculation import CharcoalCalculation
from checker.calculations.kilns.setting import Row
from checker.result.charcoal import EmissionFactor, GasUse

_TERMS = {
    "baseline": "the baseline",
    "transport": "transport",
    "power": "electricity and fuel",
    "fugitive": "fugitive methane",
    "flaring": "unburnt methane",
    "support_fuel": "support fuel",
    "leakage": "leakage",
}
_BURNERS = {
    "flared": "the flare",
    "gainful": "the equipment that uses the gas",
    "both": "each of the flare and the equipment that uses the gas",
}


def caveats(calculation: CharcoalCalculation, gas_use: GasUse) -> list[str]:
    return [
        *_totals(calculation.row),
        *_factor(calculation.baseline_factor.result),
        *_factor(calculation.project_factor.result),
        *_gas_use(gas_use, 1 - calculation.row["time_vented"]),
    ]


def _totals(row: Row) -> Iterator[str]:
    if unknown := [words for name, words in _TERMS.items() if row[name] is None]:
        terms = "; ".join(unknown)
        yield f"There is no figure for the reductions, because evidence is missing for: {terms}."
    if (row["reductions"] or 0) < 0:
        yield "Project emissions and leakage exceed the baseline, so nothing was reduced."
    if row["declared_gwp"] is not None:
        yield f"The GWP of {row['gwp']:g} is taken from the project file."
    if row["declared_capture"] is not None:
        share = f"{row['capture_efficiency'] * 100:g} %"
        yield f"The capture efficiency of {share} is taken from the project file."


def _factor(factor: EmissionFactor) -> Iterator[str]:
    side = factor.side
    if factor.method == "value":
        yield f"The {side} factor of {factor.factor_kg_t:g} kg/t is only declared, with no tests."
    if zero := [f.id for f in factor.families if f.factor_kg_t == 0 and f.quantile is None]:
        yield f"Runs too few or too scattered give a {side} factor of zero for: {', '.join(zero)}."
    if factor.regression and (share := factor.regression.assumed_share):
        amount = f"{share * 100:.3g} % of the raw material"
        yield f"{amount} has no valid batch temperature, and takes the line's highest factor."


def _gas_use(use: GasUse, time_on: float) -> Iterator[str]:
    burner = _BURNERS[use.use]
    if not use.hours:
        share = f"{time_on * 100:g} %"
        yield f"There is no log of {burner}, which is taken as on for {share} of the time."
    elif vented := use.hours.off + use.hours.unrecorded:
        yield f"{_hours(vented)} count as vented, because {burner} was off or had no reading."
    if use.unmetered_hours:
        length = _hours(use.unmetered_hours)
        yield f"{length} lack a flow or a methane reading, and take the highest rate logged."


def _hours(length: float) -> str:
    return f"{round(length, 2):,.10g} h"
