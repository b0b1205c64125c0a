"""The statistical treatment of one family's runs (Annex 2, section 6.0)."""

import statistics

from checker.calculations.common import origin
from checker.calculations.kilns import annex_equations as annex
from checker.calculations.kilns.repeated_runs import mark_repeats
from checker.calculations.kilns.runs import WorkedRun, work_run
from checker.calculations.kilns.setting import Row, Setting, named_document, thousandfold
from checker.calculations.kilns.tables import FAMILIES, RUNS
from checker.frozen import Frozen
from checker.project.charcoal.factors import Family
from checker.project.quantities import value_of
from checker.result.charcoal import KilnFamily, Side


class WorkedFamily(Frozen):
    row: Row  # of the families table
    runs: list[WorkedRun]
    result: KilnFamily


def work_family(setting: Setting, family: Family, side: Side) -> WorkedFamily:
    """Work out each run, and the family's factor from those that its variation lets it keep."""
    # The families of one side share a subject, so that evidence which they all lack is asked once.
    about = {"subject": f"{side.capitalize()} kilns", "side": side, "family": family.id}
    listed = [
        work_run(setting, run, about | {"run": run.id or str(number)})
        for number, run in enumerate(family.runs, 1)
    ]
    mark_repeats(listed)
    _settle(setting, listed, {}, "counted")
    runs = [run for run in listed if run.row["counted"]]
    factors = [run.row["factor"] for run in runs]
    # Leaving an impossible run out could move the mean either way, so the family has no factor.
    complete = None not in factors
    row = about | origin(family) | _evidence(family) | {"runs": len(runs)}
    row["variation"] = annex.variation(factors) if complete else None
    (row,) = setting.settle_rows(FAMILIES, [row], "quantile")
    cut_off = None
    if complete:
        if row["quantile"] is not None:
            cut_off = annex.quantile(factors, min(max(row["quantile"], 0), 1))
        _settle(setting, runs, {"quantile": row["quantile"], "cut_off": cut_off}, "kept")
        kept = [run.row["factor"] for run in runs if run.row["kept"]]
        row |= {"factor": statistics.fmean(kept or [0.0]), "runs_left_out": len(runs) - len(kept)}
    result = KilnFamily(
        id=family.id,
        production_t=value_of(family.production),
        runs=[run.result() for run in listed],
        mean_kg_t=thousandfold(statistics.fmean(factors) if complete else None),
        deviation_kg_t=thousandfold(statistics.stdev(factors) if complete and runs[1:] else None),
        variation=row["variation"],
        quantile=row["quantile"] if complete else None,
        cut_off_kg_t=thousandfold(cut_off),
        factor_kg_t=thousandfold(row["factor"]),
    )
    return WorkedFamily(row, listed, result)


def _settle(setting: Setting, runs: list[WorkedRun], known: Row, column: str) -> None:
    rows = setting.settle_rows(RUNS, [run.row | known for run in runs], column)
    for run, row in zip(runs, rows, strict=True):
        run.row = row


def _evidence(family: Family) -> Row:
    return {
        "bare_runs": sum(run.factor is not None for run in family.runs),
        "helium_runs": sum(run.helium is not None for run in family.runs),
        "same_design": family.same_design,
        "independent_tester": family.independent_tester,
        "scale_error": value_of(family.scale_error),
        "meter_error": value_of(family.helium_meter_error),
        "calibrated_for_helium": family.calibrated_for_helium,
        "final_report": named_document(family.final_report),
    }
