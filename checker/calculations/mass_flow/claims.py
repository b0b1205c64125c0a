"""The claimed figures beside the recomputed ones, for the whole period and for each part of it."""

from collections.abc import Iterator, Sequence
from datetime import datetime, time, timedelta
from typing import Any

import polars as pl

from checker.calculations.common import claimed_figures, deviation
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.tables import CLAIMS
from checker.engine.sums import sum_of
from checker.frozen import Frozen
from checker.project.claims import FIGURES, ClaimedPart, Totals
from checker.project.dates import in_words
from checker.project.period import Span
from checker.project.quantities import Quantity
from checker.result.claims import Claim, ClaimPart

COLUMN = "flow"  # the name of the figure that is claimed as a column of F
CLAIMED_TONNES = pl.col("claimed_flow") * pl.col("hours") / 1000  # in each interval
_DAYS_A_YEAR = 365
_NOTHING = "the time that no part claims"


class Scope(Frozen):
    """The whole period or one part of it, with what is claimed for it."""

    calculation: StreamCalculation  # with only the intervals of this scope
    claimed: Totals
    span: Span | None = None  # None for the whole period

    @property
    def label(self) -> str | None:
        return _name_of(self.span) if self.span else None

    def tonnes(self) -> dict[str, float]:
        """Return each claimed figure in tonnes of the gas."""
        figures = {name: self._tonnes(name, value) for name, value in self.claimed.figures.items()}
        if self.span is None and self.calculation.setting.stream.claimed.flow:
            figures[COLUMN] = sum_of(self.calculation.intervals, CLAIMED_TONNES)
        return figures

    def _tonnes(self, name: str, quantity: Quantity) -> float:
        gas, symbol = self.calculation.method.gas, quantity.unit.symbol
        if symbol.endswith(("CH4", "N2O")) and not symbol.endswith(gas):
            raise self.claimed.place_of(name).refuse(
                f"this claim is in {symbol}, but the stream's gas is {gas}."
            )
        if quantity.dimension == "mass":
            return quantity.value
        if gwp := self.calculation.mean_gwp(name):
            return quantity.value / gwp
        raise self.claimed.place_of(name).refuse(
            f"a claim in {symbol} needs the GWP of {gas} under 'methodology: gwp'. Or give it in "
            "tonnes of the gas."
        )


def find_scopes(calculation: StreamCalculation) -> list[Scope]:
    """Return the whole period, and then each claimed part of it."""
    setting = calculation.setting
    period, scopes = setting.project.period, [Scope(calculation, setting.stream.claimed)]
    for part in setting.stream.claimed.parts:
        _refuse_split_interval(setting, part)
        if not (slots := setting.grid.slots_of(part.span)):
            raise part.place.refuse(
                f"this claim is for {_name_of(part.span)}, which lies outside the period, {period}."
            )
        scopes.append(Scope(calculation.within(slots), part, part.span))
    return scopes


def _refuse_split_interval(setting: Setting, part: ClaimedPart) -> None:
    """Refuse a time of day that lies inside an interval, whose tonnes cannot be shared out."""
    grid = setting.grid
    for key, moment in {"start": part.span.start, "end": part.span.end}.items():
        if moment.time() != time() and (grid.instant(moment) - grid.origin) % grid.step:
            raise part.place_of(key).refuse(
                f"{key}: {moment:%H:%M} lies inside one of the stream's intervals of "
                f"{setting.stream.readings.interval}. Give a time at which an interval starts."
            )


def find_claims(
    calculation: StreamCalculation, all_streams: Sequence[StreamCalculation]
) -> pl.DataFrame:
    """Return the claims table."""
    setting, scopes = calculation.setting, find_scopes(calculation)
    rows = [row for scope in scopes for row in _rows(scope)] + list(_unclaimed(scopes))
    yearly = _yearly_emissions(calculation, all_streams) if rows else None
    frame = setting.rows(CLAIMS, rows).with_columns(yearly_emissions=pl.lit(yearly, pl.Float64))
    return setting.settle(CLAIMS, _compared(frame, setting.stream.cautious_sign), "materiality")


def _rows(scope: Scope) -> Iterator[dict[str, Any]]:
    calculation, label = scope.calculation, scope.label
    claimed, frame = calculation.setting.stream.claimed, calculation.intervals
    beside: list[Totals] = [claimed, *([scope.claimed] if label else claimed.parts)]
    in_co2e = {n: q.value for n, q in scope.claimed.figures.items() if q.dimension == "emissions"}
    for name, tonnes in scope.tonnes().items():
        yield {
            "subject": f"{name} for {label}" if label else name,
            "figure": name,
            "part": label,
            "start": frame["start"][0] if label else None,
            "end": frame["end"][-1] if label else None,
            "file": scope.claimed.place.file,
            "row": scope.claimed.place_of(name).row,
            "claimed": tonnes,
            "recomputed": calculation.total("mass" if name == COLUMN else name),
            "claimed_co2e": in_co2e.get(name),
            "recomputed_co2e": calculation.co2e(name) if name in in_co2e else None,
            "claims_credit": any(other.creditable or other.destroyed for other in beside),
            "creditable": calculation.total("creditable"),
        }


def _unclaimed(scopes: list[Scope]) -> Iterator[dict[str, Any]]:
    """Project emissions that are claimed only in parts are claimed as zero for any time between."""
    whole, *parts = scopes
    stream, mass = whole.calculation.setting.stream, whole.calculation.total("mass")
    with_mass = [part.calculation for part in parts if part.claimed.mass]
    left_out = sum(part.intervals.height for part in with_mass) < whole.calculation.intervals.height
    has_total = stream.claimed.mass or stream.claimed.flow
    if stream.purpose != "baseline" and with_mass and left_out and not has_total and mass:
        yield {
            "subject": f"mass for {_NOTHING}",
            "figure": "mass",
            "part": _NOTHING,
            "file": stream.claimed.place.file,
            "row": stream.claimed.place_of("parts").row,
            "claimed": 0.0,
            "recomputed": round(mass - sum(part.total("mass") or 0.0 for part in with_mass), 12),
            "claims_credit": False,
        }


def _compared(claims: pl.DataFrame, cautious_sign: int) -> pl.DataFrame:
    claim, recomputed, creditable = pl.col("claimed"), pl.col("recomputed"), pl.col("creditable")
    # Whatever the stream's purpose, it is never conservative to claim that more was destroyed.
    sign = pl.when(pl.col("figure").is_in(["mass", COLUMN])).then(-cautious_sign).otherwise(1)
    return claims.with_columns(
        excess=sign * deviation(claim, recomputed),
        correction=recomputed - claim,
        excess_over_creditable=deviation(claim, creditable),
        uncredited=creditable - claim,
    )


def claim_of(calculation: StreamCalculation, claims: pl.DataFrame) -> Claim:
    """Return the claims table as the result holds it, as yet without explanations."""
    claims = claims.with_columns(subject="figure")
    totals, in_parts = claims.filter(pl.col("part").is_null()), claims.drop_nulls("start")
    parts = [
        ClaimPart(label=label, start=start, end=end, figures=claimed_figures(rows))
        for (label, start, end), rows in in_parts.group_by(
            "part", "start", "end", maintain_order=True
        )
    ]
    frame = calculation.intervals
    length = (pl.col("end") - pl.col("start")).sum()
    whole = frame.select(pl.last("end") - pl.first("start")).item()
    in_co2e = [
        pl.when(~pl.col(name).has_nulls()).then(pl.sum(name)).alias(name)
        for name in ("claimed_co2e", "recomputed_co2e")
    ]
    sums = (
        in_parts.filter(~pl.col("figure").is_in(totals["figure"].implode()))
        .group_by("subject")
        .agg(pl.sum("claimed"), *in_co2e, pl.first("materiality"), length=length)
        .filter(pl.col("length") == whole)
        .with_columns(
            recomputed=pl.col("subject").replace_strict(
                {name: calculation.total(name) for name in FIGURES}, return_dtype=pl.Float64
            )
        )
        .with_columns(correction=pl.col("recomputed") - pl.col("claimed"))
    )
    order = [*FIGURES, COLUMN]
    figures = claimed_figures(totals) + claimed_figures(sums)
    return Claim(figures=sorted(figures, key=lambda f: order.index(f.figure)), parts=parts)


def _name_of(span: Span) -> str:
    """Return a part's name as a person would say it: 2025, January 2025, or its two ends."""
    start, end = span.start, span.end
    if start.time() != time() or end.time() != time():
        return f"{in_words(start)} {start:%H:%M} to {in_words(end)} {end:%H:%M}"
    if (start, end) == (datetime(start.year, 1, 1), datetime(start.year + 1, 1, 1)):
        return str(start.year)
    if start.day == end.day == 1 and span.days <= 31:
        return in_words(start).removeprefix("1 ")
    last = end - timedelta(days=1)
    return in_words(start) if last == start else f"{in_words(start)} to {in_words(last)}"


def _yearly_emissions(
    calculation: StreamCalculation, all_streams: Sequence[StreamCalculation]
) -> float | None:
    setting, total = calculation.setting, 0.0
    for other in all_streams:
        if other.setting.stream.cautious_sign == setting.stream.cautious_sign:
            if (co2e := other.co2e("mass")) is None:
                return None
            total += co2e
    return total * _DAYS_A_YEAR / setting.project.period.span.days
