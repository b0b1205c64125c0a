"""What a bare verdict would hide about the reductions, in a sentence each."""

from collections.abc import Iterator

from checker.calculations.kilns.calculation import Balance
from checker.calculations.kilns.worked import LABELS
from checker.result.charcoal import EmissionFactor, GasUse


def caveats(balance: Balance) -> list[str]:
    return [
        *_totals(balance),
        *_factor(balance.baseline_factor.result),
        *_factor(balance.project_factor.result),
        *_gas_use(balance.burning.result, balance.burning.time_on),
    ]


def _totals(balance: Balance) -> Iterator[str]:
    emissions, row = balance.emissions, balance.declared
    terms = [name for name in emissions if name not in ("project", "reductions")]
    if unknown := [LABELS[name].lower() for name in terms if emissions[name] is None]:
        yield f"There is no figure for the reductions, for want of: {'; '.join(unknown)}."
    if (emissions["reductions"] or 0) < 0:
        yield "Project emissions and leakage exceed the baseline, so nothing was reduced."
    if row["declared_gwp"] is not None:
        yield f"The GWP of {row['gwp']:g} is taken from the project file."
    if row["declared_capture"] is not None:
        share = f"{row['capture_efficiency'] * 100:g} %"
        yield f"The capture efficiency of {share} is taken from the project file."


def _factor(factor: EmissionFactor) -> Iterator[str]:
    side = factor.side
    if factor.method == "value":
        yield f"The {side} factor of {factor.factor_kg_t:g} kg/t is a bare value, with no tests."
    if zero := [f.id for f in factor.families if f.factor_kg_t == 0 and f.quantile is None]:
        yield f"Runs too few or too scattered give a {side} factor of zero for: {', '.join(zero)}."
    if factor.regression and (share := factor.regression.assumed_share):
        amount = f"{share * 100:.3g} % of the raw material"
        yield f"{amount} has no valid batch temperature, and takes the line's highest factor."


def _gas_use(use: GasUse, time_on: float) -> Iterator[str]:
    burner = "the flare" if use.use == "flared" else "the equipment that uses the gas"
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
