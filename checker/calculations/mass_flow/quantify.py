"""F for each interval, its status, and the reason for that status."""

import numpy as np
import polars as pl

from checker.calculations.mass_flow.equations import MASS
from checker.calculations.mass_flow.method import Method
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.tables import INTERVALS

STATUSES = pl.Enum(["measured", "substituted", "unquantified"])
_HUMIDITIES = pl.Enum(["measured", "saturated", "dry"])


def quantify(setting: Setting, method: Method, frame: pl.DataFrame) -> pl.DataFrame:
    """Takes the pack's verdicts on dryness and scope, and works out F accordingly."""
    frame = frame.with_columns(
        covered=method.covered,
        pressure_recorded=frame["logged_pressure"].null_count() < frame.height,
        measured_share=sum((pl.col(f"logged_{name}") for name in method.fractions), pl.lit(0.0)),
    )
    frame = setting.settle(INTERVALS, frame, "dry")
    worked = method.workings(frame.lazy()).select("mass_flow", "normal_flow", "boiling").collect()
    frame = frame.hstack(worked).with_columns(
        option=method.option,
        humidity=pl.when(method.uses_humidity).then(pl.lit(method.humidity, _HUMIDITIES)),
        mass=MASS.polars(),
    )
    dryness_effect = pl.lit(0.0)
    if method.declared != method.wet and not frame["dry"].fill_null(False).all():
        dryness_effect = pl.col("mass").fill_null(0) - method.tonnes(frame, dry=pl.lit(True))
    frame = frame.with_columns(dryness_effect=dryness_effect, scope_effect=0.0)
    frame = setting.settle(INTERVALS, frame, "in_scope")
    if not frame["in_scope"].all():  # NULL, for want of a record, excludes nothing
        kept = pl.col("in_scope").fill_null(True)
        frame = frame.with_columns(
            pl.when(kept).then(pl.col("mass_flow", "mass")), scope_effect=-pl.col("mass") * ~kept
        )
    return frame


def with_status(method: Method, frame: pl.DataFrame) -> pl.DataFrame:
    unquantified = pl.col("mass").is_null()
    filled = pl.col("flow_filled") | pl.col("fraction_filled")
    status = (
        pl.when(unquantified)
        .then(pl.lit("unquantified", STATUSES))
        .when(filled)
        .then(pl.lit("substituted", STATUSES))
        .otherwise(pl.lit("measured", STATUSES))
    )
    causes = {text: unquantified & flag for text, flag in _causes(method).items()}
    treatments = {text: ~unquantified & flag for text, flag in _treatments(method, frame).items()}
    return frame.with_columns(status=status, reason=_phrase(frame, causes | treatments))


def _causes(method: Method) -> dict[str, pl.Expr]:
    if not method.covered:
        return {"gas not covered": pl.lit(True)}
    needs_conditions = method.is_actual | method.saturated
    causes = {"no flow": pl.col("flow").is_null()}
    for gas, column in zip((method.gas, *method.others), method.fractions, strict=True):
        causes[f"no {gas} fraction"] = pl.col(column).is_null()
    for name in ("temperature", "pressure"):
        causes[f"no {name}"] = needs_conditions & pl.col(name).is_null()
    return causes | {"outside the standard's scope": ~pl.col("in_scope")}


def _treatments(method: Method, frame: pl.DataFrame) -> dict[str, pl.Expr]:
    measured = [pl.col(n) != pl.col(f"logged_{n}") for n in ("flow", "temperature", "pressure")]
    own = "undiscounted_fraction" if "undiscounted_fraction" in frame.columns else "fraction"
    measured += [
        pl.col(own if name == "fraction" else name) != pl.col(f"logged_{name}")
        for name in method.fractions
    ]
    return {
        "corrected for calibration": pl.any_horizontal(measured),
        "sample discounted": pl.col(own) != pl.col("fraction"),
        "flow substituted": pl.col("flow_filled"),
        "fraction substituted": pl.col("fraction_filled"),
        "not shown to be dry": pl.col("option") != method.declared,
        "saturated at boiling point": pl.col("boiling"),
        "destruction not shown": pl.col("creditable") < pl.col("mass"),
    }


def _phrase(frame: pl.DataFrame, flags: dict[str, pl.Expr]) -> pl.Series:
    """The texts whose flags are true, joined. Each mix is spelt out once, not once a row."""
    bits = (
        flag.fill_null(False).cast(pl.UInt64) * (1 << n) for n, flag in enumerate(flags.values())
    )
    codes = frame.lazy().select(pl.sum_horizontal(bits)).collect().to_series()
    mixes = codes.rle()  # the flags hold for long stretches
    phrases = {
        code: ", ".join(text for n, text in enumerate(flags) if code >> n & 1) or None
        for code in mixes.struct["value"].unique().sort()
    }
    words = pl.Enum(filter(None, phrases.values()))
    which = pl.Series(list(phrases), dtype=codes.dtype).search_sorted(mixes.struct["value"])
    places = np.repeat(which.to_numpy(), mixes.struct["len"].to_numpy())
    return pl.Series(list(phrases.values()), dtype=words).gather(places)
