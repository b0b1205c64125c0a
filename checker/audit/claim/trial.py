"""Work a stream out again under some mistakes, and see how near that comes to the claim."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import polars as pl

from checker.audit.claim.mistakes import CLAIMED, MASS, Mistake
from checker.calculations.mass_flow import equations
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.claims import CLAIMED_TONNES, COLUMN
from checker.calculations.mass_flow.method import Method
from checker.calculations.mass_flow.tables import INTERVALS
from checker.engine.sums import column_sums
from checker.frozen import Frozen

Mistakes = Sequence[Mistake]


class Outcome(Frozen):
    totals: Mapping[str, float]  # tonnes, by figure
    # The differences from a column of F, interval by interval, added up without their signs.
    scatter: float


class Trial(Frozen):
    """The intervals on which mistakes are tried: all of them, or a sample that stands for them."""

    method: Method
    frame: pl.DataFrame

    @classmethod
    def of(cls, calculation: StreamCalculation) -> "Trial":
        frame = calculation.intervals
        if "claimed_flow" not in frame.columns:
            frame = frame.with_columns(claimed_flow=pl.lit(None, pl.Float64))
        # A correction can carry a temperature over the limit for a dry gas.
        uncorrected = frame.with_columns(temperature="logged_temperature")
        if calculation.method.declared != calculation.method.wet:
            uncorrected = calculation.setting.settle(INTERVALS, uncorrected, "dry")
        return cls(calculation.method, frame.with_columns(dry_as_logged=uncorrected["dry"]))

    def sampled(self, stride: int) -> "Trial":
        return replace(self, frame=self.frame.gather_every(stride))

    def intervals(self, mistakes: Mistakes) -> pl.LazyFrame:
        """Return the intervals with `mass`, `credit` and `efficiency` as mistakes leave them."""
        operating = pl.col("efficiency").is_not_null()
        frame = self.frame.lazy().with_columns(
            claimed_mass=CLAIMED_TONNES,
            credit=(pl.col("creditable") == MASS).fill_null(operating),
            discounted_fraction="fraction",
            recomputed_mass="mass",
        )
        method = self.method
        for mistake in mistakes:
            frame = frame.with_columns(**mistake.readings)
            method = replace(method, **mistake.method)
        factor = math.prod(mistake.factor for mistake in mistakes)
        mass = equations.MASS.polars() * factor
        in_scope = pl.col("in_scope").fill_null(True)
        frame = method.workings(frame).with_columns(mass=pl.when(in_scope).then(mass))
        for mistake in mistakes:
            frame = frame.with_columns(**mistake.outcome)
        return frame

    def run(self, mistakes: Mistakes) -> Outcome:
        creditable = MASS * pl.col("credit")
        rows = self.intervals(mistakes).select(
            mass=MASS,
            creditable=creditable,
            destroyed=creditable * pl.col("efficiency"),
            scatter=(CLAIMED.fill_null(0) - MASS.fill_null(0)).abs(),
        )
        totals = column_sums(rows)
        scatter = totals.pop("scatter")
        scaled = {name: t * factor_on_total(mistakes, name) for name, t in totals.items()}
        return Outcome(scaled | {COLUMN: totals["mass"]}, scatter)


def factor_on_total(mistakes: Mistakes, figure: str) -> float:
    """Return what these mistakes multiply one claimed total by, after its intervals are summed."""
    return math.prod(mistake.on_totals.get(figure, 1.0) for mistake in mistakes)
