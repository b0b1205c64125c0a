"""F for each interval, its status, and the reason for that status."""

import polars as pl

from checker.calculations.mass_flow.equations import MASS
from checker.calculations.mass_flow.method import Method
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.mass_flow.tables import INTERVALS

STATUSES = pl.Enum(["measured", "substituted", "unquantified"])
_HUMIDITIES = pl.Enum(["measured", "saturated", "dry"])


def quantify(setting: Setting, method: Method, frame: pl.DataFrame) -> pl.DataFrame:
    """Ask the pack whether each interval is dry and within its scope, and work out F."""
    frame = frame.with_columns(
        covered=method.covered,
        pressure_recorded=frame["logged_pressure"].null_count() < frame.height,
        measured_share=sum((pl.col(f"logged_{name}") for name in method.fractions), pl.lit(0.0)),
    )
    frame = setting.settle(INTERVALS, frame, "dry")
    worked = method.worked_out(frame, "mass_flow", "normal_flow", "boiling")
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


def with_status(method: Method, frame: pl.DataFrame, excluded: pl.Expr) -> pl.DataFrame:
    """Add each interval's `status`, and as its `reason` what it lacks or what was done to it."""
    unquantified = pl.col("mass").is_null()
    filled = pl.col("flow_filled") | pl.col("fraction_filled") | pl.col("flow_spread")
    status = (
        pl.when(unquantified)
        .then(pl.lit("unquantified", STATUSES))
        .when(filled)
        .then(pl.lit("substituted", STATUSES))
        .otherwise(pl.lit("measured", STATUSES))
    )
    reasons = {"readings excluded by the project": excluded}
    reasons |= {text: unquantified & flag for text, flag in _causes(method).items()}
    reasons |= {text: ~unquantified & flag for text, flag in _treatments(method, frame).items()}
    return frame.with_columns(status=status, reason=_phrase(frame, reasons))


def _reading_names(method: Method) -> dict[str, str]:
    """Return what a reader would call each column that F takes."""
    gases = dict(zip(method.fractions, (method.gas, *method.others), strict=True))
    return {"flow": "flow", **gases, "temperature": "temperature", "pressure": "pressure"}


def _causes(method: Method) -> dict[str, pl.Expr]:
    if not method.covered:
        return {"gas not covered": pl.lit(True)}
    conditions = dict.fromkeys(("temperature", "pressure"), method.is_actual | method.saturated)
    causes = {
        f"no {name} reading": pl.col(column).is_null() & conditions.get(column, True)
        for column, name in _reading_names(method).items()
    }
    return causes | {"readings outside the standard's scope": ~pl.col("in_scope")}


def _treatments(method: Method, frame: pl.DataFrame) -> dict[str, pl.Expr]:
    names = _reading_names(method)
    own = "undiscounted_fraction" if "undiscounted_fraction" in frame.columns else "fraction"
    moved = [pl.col(own if n == "fraction" else n) != pl.col(f"logged_{n}") for n in names]
    held = {
        f"earlier {name} reading held": pl.col(f"{column}_held")
        for column, name in names.items()
        if f"{column}_held" in frame.columns
    }
    return held | {
        "corrected for calibration": pl.any_horizontal(moved),
        "sample adjusted for unsteady flow": pl.col(own) != pl.col("fraction"),
        "flow spread between two counter readings": pl.col("flow_spread"),
        "flow substituted": pl.col("flow_filled"),
        f"{method.gas} reading substituted": pl.col("fraction_filled"),
        "not shown to be dry": pl.col("option") != method.declared,
        "saturated at boiling point": pl.col("boiling"),
        "destruction not shown": pl.col("creditable") < pl.col("mass"),
    }


def _phrase(frame: pl.DataFrame, flags: dict[str, pl.Expr]) -> pl.Series:
    """Join the texts whose flags are true. That is done once for each run of like intervals."""
    true = frame.lazy().select(flag.fill_null(False).alias(text) for text, flag in flags.items())
    rows = true.collect()
    starts = rows.select(pl.any_horizontal(pl.all().ne_missing(pl.all().shift()))).to_series()
    texts = [pl.when(pl.nth(n)).then(pl.lit(text)) for n, text in enumerate(flags)]
    joined = pl.concat_str(texts, separator=", ", ignore_nulls=True).replace("", None)
    phrases = rows.filter(starts).select(joined).to_series()
    return phrases.cast(pl.Enum(phrases.drop_nulls().unique().sort()))[starts.cum_sum() - 1]
