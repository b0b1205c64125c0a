"""The claimed figures beside the recomputed ones."""

from collections.abc import Sequence

import polars as pl

from checker.calculations.common import deviation
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.tables import CLAIMS
from checker.project.quantities import Quantity

_DAYS_A_YEAR = 365


def gwp_of(setting: Setting) -> float | None:
    return setting.project.methodology.gwp.get(setting.stream.gas)


def find_claims(
    calculation: StreamCalculation, all_streams: Sequence[StreamCalculation]
) -> pl.DataFrame:
    setting, claimed = calculation.setting, calculation.setting.stream.claimed
    figures = {
        name: _tonnes(setting, name, quantity)
        for name in ("mass", "creditable", "destroyed")
        if (quantity := getattr(claimed, name))
    }
    if claimed.flow:
        column = pl.col("claimed_flow") * pl.col("hours") / 1000
        figures["flow"] = calculation.intervals.select(column.sum()).item()
    rows = [
        {
            "subject": name,
            "file": claimed.place.file,
            "row": claimed.place_of(name).row,
            "claimed": tonnes,
            "recomputed": calculation.total("mass" if name == "flow" else name),
            "claims_credit": bool(claimed.creditable or claimed.destroyed),
            "creditable": calculation.total("creditable"),
            "yearly_emissions": _yearly_emissions(setting, all_streams),
        }
        for name, tonnes in figures.items()
    ]
    claim, recomputed, creditable = pl.col("claimed"), pl.col("recomputed"), pl.col("creditable")
    frame = setting.rows(CLAIMS, rows).with_columns(
        excess=-setting.stream.cautious_sign * deviation(claim, recomputed),
        correction=recomputed - claim,
        excess_over_creditable=deviation(claim, creditable),
        uncredited=creditable - claim,
    )
    return setting.settle(CLAIMS, frame, "materiality")


def _tonnes(setting: Setting, name: str, quantity: Quantity) -> float:
    if quantity.dimension == "mass":
        return quantity.value
    if gwp := gwp_of(setting):
        return quantity.value / gwp
    raise setting.stream.claimed.place_of(name).refuse(
        f"a claim in {quantity.unit.symbol} needs the GWP of {setting.stream.gas} under "
        "'methodology: gwp'. Or give it in tonnes of the gas."
    )


def _yearly_emissions(setting: Setting, all_streams: Sequence[StreamCalculation]) -> float | None:
    total = 0.0
    for other in all_streams:
        if other.setting.stream.purpose == setting.stream.purpose:
            mass, gwp = other.total("mass"), gwp_of(other.setting)
            if mass is None or gwp is None:
                return None
            total += mass * gwp
    return total * _DAYS_A_YEAR / setting.project.period.span.days
