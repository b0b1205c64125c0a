"""A charcoal project as facts for the rules, and as figures for the result."""

import polars as pl

from checker.calculations.common import claimed_figures, deviation
from checker.calculations.kilns.calculation import Balance, calculate
from checker.calculations.kilns.caveats import caveats
from checker.calculations.kilns.setting import Setting
from checker.calculations.kilns.tables import CLAIMS, PROJECT
from checker.calculations.kilns.worked import bridge, work_through
from checker.engine.pack import Pack
from checker.engine.tables import Facts
from checker.project.charcoal import Charcoal
from checker.project.file import Project
from checker.project.inputs import Inputs
from checker.result.charcoal import CharcoalResult
from checker.result.claims import Claim
from checker.result.evidence import FileReading


def assess(
    project: Project, charcoal: Charcoal, pack: Pack, inputs: Inputs
) -> tuple[list[Facts], CharcoalResult, list[FileReading]]:
    setting = Setting(project, charcoal, pack)
    balance = calculate(setting, inputs)
    baseline, kilns, burning = balance.baseline_factor, balance.project_factor, balance.burning
    claims = _claims(balance)
    facts = [
        setting.facts(PROJECT, [balance.row]),
        *(*baseline.facts, *kilns.facts, *burning.facts),
        setting.facts(CLAIMS, claims),
    ]
    result = CharcoalResult(
        baseline_factor_kg_t=baseline.result.factor_kg_t,
        project_factor_kg_t=kilns.result.factor_kg_t,
        **{f"{name}_t": tonnes for name, tonnes in balance.emissions.items()},
        claim=Claim(figures=claimed_figures(claims)),
        caveats=caveats(balance),
        gwp=balance.declared["gwp"],
        bridge=bridge(balance),
        worked=work_through(balance),
        factors=[baseline.result, kilns.result],
        gas_use=burning.result,
    )
    return facts, result, burning.files


def _claims(balance: Balance) -> pl.DataFrame:
    setting, claimed = balance.setting, balance.setting.charcoal.claimed
    rows = [
        {
            "subject": name,
            "file": claimed.place.file,
            "row": claimed.place_of(name).row,
            "scale": setting.project.project.scale,
            "claimed": quantity.value,
            "recomputed": balance.emissions[name],
        }
        for name in ("baseline", "project", "reductions")
        if (quantity := getattr(claimed, name))
    ]
    claim, recomputed = pl.col("claimed"), pl.col("recomputed")
    # Only for project emissions is the lower figure the less conservative one.
    sign = pl.when(subject="project").then(-1).otherwise(1)
    frame = CLAIMS.frame(rows).with_columns(
        excess=sign * deviation(claim, recomputed), correction=recomputed - claim
    )
    return setting.settle(CLAIMS, frame, "materiality")
