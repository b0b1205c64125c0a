"""Sentences for page one, which say what the verdict alone would hide about the reductions.

A warning is about evidence that is missing or only declared. An adjustment says what was done to
a figure to keep it conservative.
"""

from collections.abc import Iterator

from checker.calculations.kilns.calculation import CharcoalCalculation
from checker.engine.phrases import counted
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


def warnings(calculation: CharcoalCalculation, use: GasUse) -> Iterator[str]:
    row = calculation.row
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
    for factor in calculation.factors:
        if factor.method == "value":
            value = f"{factor.factor_kg_t:g} kg/t"
            yield f"The {factor.side} factor of {value} is only declared, with no tests."
    if not use.hours:
        burner, share = _BURNERS[use.use], f"{(1 - row['time_vented']) * 100:g} %"
        yield f"There is no log of {burner}, which is taken as on for {share} of the time."


def adjustments_to_factor(factor: EmissionFactor) -> Iterator[str]:
    if zero := [f.id for f in factor.families if f.factor_kg_t == 0 and f.quantile is None]:
        families = ", ".join(zero)
        yield f"Runs too few or too scattered give a {factor.side} factor of zero for: {families}."
    if factor.regression and (share := factor.regression.assumed_share):
        amount = f"{share * 100:.3g} % of the raw material"
        yield f"{amount} has no valid batch temperature, and takes the line's highest factor."


def adjustments_to_burning(use: GasUse) -> Iterator[str]:
    if use.hours and (vented := use.hours.off + use.hours.unrecorded):
        reason = f"{_BURNERS[use.use]} was off or had no reading"
        yield f"The gas counts as vented for {counted(vented, 'hour')}, because {reason}."
    if use.unmetered_hours:
        length = counted(use.unmetered_hours, "hour")
        yield f"The flow or the methane is missing for {length}, so the highest rate stands in."
