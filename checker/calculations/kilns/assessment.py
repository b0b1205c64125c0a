"""A calculated charcoal project as facts for the rules, and as parts of the result."""

from functools import cached_property

import polars as pl

from checker.calculations.common import claimed_figures, deviation
from checker.calculations.kilns import caveats
from checker.calculations.kilns.calculation import CharcoalCalculation
from checker.calculations.kilns.tables import CLAIMS, LOTS
from checker.engine.tables import Facts
from checker.frozen import Frozen
from checker.methodology.claims import TOTAL, ClaimedReductions
from checker.methodology.reductions import describe_reductions, describe_vintage
from checker.project.quantities import value_of
from checker.result.charcoal import CharcoalResult, GasUse
from checker.result.claims import Claim
from checker.result.reductions import Reductions
from checker.result.streams import WorkedLine


class Assessment(Frozen):
    calculation: CharcoalCalculation

    def facts(self) -> list[Facts]:
        calculation = self.calculation
        setting = calculation.setting
        return [
            setting.facts(calculation.sheet.equations.table, [calculation.row]),
            setting.facts(LOTS, [*calculation.raw_material.lots, *calculation.produced.lots]),
            *calculation.baseline_factor.facts,
            *calculation.project_factor.facts,
            *calculation.gas_uses.facts(self._interval_emissions),
            setting.facts(CLAIMS, self._claims),
        ]

    @cached_property
    def gas_use(self) -> GasUse:
        return self.calculation.gas_uses.result(self._interval_emissions)

    @cached_property
    def reductions(self) -> Reductions:
        """The whole period as one vintage, since the kilns' evidence is not kept by year."""
        setting, sheet = self.calculation.setting, self.calculation.sheet
        period = setting.project.period
        name = "-".join(dict.fromkeys(str(day.year) for day in (period.start, period.end)))
        claimed = {"claimed_t": value_of(setting.charcoal.claimed.reductions)}
        vintage = describe_vintage(sheet, name, period.start, period.end).model_copy(update=claimed)
        warnings = list(caveats.warnings(self.calculation, self.gas_use))
        more = {"claim": self._claim(name), "caveats": warnings}
        return describe_reductions([sheet], [vintage]).model_copy(update=claimed | more)

    def result(self) -> CharcoalResult:
        calculation, reductions = self.calculation, self.reductions
        factors = calculation.factors
        adjustments = [text for each in factors for text in caveats.adjustments_to_factor(each)]
        adjustments += caveats.adjustments_to_burning(self.gas_use)
        terms = ("transport", "power", "fugitive", "flaring", "support_fuel")
        return CharcoalResult(
            baseline_factor_kg_t=factors[0].factor_kg_t,
            project_factor_kg_t=factors[1].factor_kg_t,
            baseline_t=reductions.baseline_t,
            **{f"{name}_t": calculation.row[name] for name in terms},
            project_t=reductions.project_t,
            leakage_t=reductions.leakage_t,
            reductions_t=reductions.reductions_t,
            claim=reductions.claim,
            caveats=[*reductions.caveats, *adjustments],
            gwp=calculation.row["gwp"],
            bridge=reductions.bridge,
            worked=[
                WorkedLine(
                    equation=figure.clause.removeprefix("equation "),
                    label=figure.meaning,
                    arithmetic=figure.worked or figure.formula or "",
                    value=figure.value,
                    unit=figure.unit,
                )
                for figure in reductions.vintages[0].figures
            ],
            factors=factors,
            gas_use=self.gas_use,
        )

    @cached_property
    def _interval_emissions(self) -> pl.DataFrame | None:
        return self.calculation.gas_uses.with_emissions(self.calculation.row)

    @cached_property
    def _claims(self) -> pl.DataFrame:
        setting = self.calculation.setting
        claimed = setting.charcoal.claimed
        rows = [
            {
                "subject": name,
                "file": claimed.place.file,
                "row": claimed.place_of(name).row,
                "scale": setting.project.project.scale,
                "claimed": quantity.value,
                "recomputed": self.calculation.sheet.total(name),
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

    def _claim(self, vintage: str) -> Claim:
        """Return the claimed figures, with the known mistakes that give the claimed reductions."""
        setting, claim = self.calculation.setting, Claim()
        if reductions := setting.charcoal.claimed.reductions:
            sheets, tolerance = (
                {vintage: self.calculation.sheet},
                setting.pack.value("claim_tolerance"),
            )
            claim = ClaimedReductions({TOTAL: reductions.value}, sheets, tolerance, None).claim()
        return claim.model_copy(update={"figures": claimed_figures(self._claims)})
