"""An emission factor from the kilns' temperature, by the laboratory's line (Annex 1)."""

import statistics
from collections.abc import Sequence

from checker.calculations.common import origin
from checker.calculations.kilns import annex_equations as annex
from checker.calculations.kilns.setting import Row, Setting, celsius, thousandfold
from checker.calculations.kilns.tables import CONDITIONS, FIRINGS, TRIALS
from checker.calculations.kilns.wood import dry_mass
from checker.engine.tables import Facts
from checker.frozen import Frozen
from checker.project.charcoal.factors import Batch, Firing, Regression, Trial
from checker.project.quantities import value_of
from checker.result.charcoal import Fit, Point, Side
from checker.units.table import ICE_POINT


class WorkedRegression(Frozen):
    row: Row  # columns of the factors table, `factor` among them
    facts: list[Facts]
    result: Fit


def work_regression(
    setting: Setting, regression: Regression, side: Side, dry_raw_material: float | None
) -> WorkedRegression:
    """Fit the trials' line, and read it at the field kilns' mean temperature or at each batch's."""
    trials = _different(regression.trials)
    line = annex.least_squares(
        [trial.temperature.value for trial in trials], [trial.factor.value for trial in trials]
    )
    firings: Sequence[Firing] = regression.batches or regression.field
    kilns = f"{side.capitalize()} {'batches' if regression.batches else 'field kilns'}"
    about = {"subject": kilns, "side": side}
    uses = _batch_rows(regression) if regression.batches else [_field_row(regression)]
    limits = _range(trials)
    conditions = setting.settle_rows(CONDITIONS, [about | limits | row for row in uses], "valid")
    if regression.batches:
        row, factors, assumed = _by_batch(regression, line, conditions, dry_raw_material)
    else:
        (mean,) = conditions
        known = mean["valid"] and firings
        row = {"factor": _read(line, mean["temperature"]) if known else None}
        factors, assumed = [_read(line, kiln.temperature.value) for kiln in regression.field], 0.0
    temperatures = [firing.temperature.value for firing in firings if firing.temperature]
    fit = Fit(
        slope=line.slope * 1000,
        intercept=line.at(ICE_POINT) * 1000,
        r_squared=line.r_squared,
        standard_error_kg_t=thousandfold(line.standard_error),
        trials=[_point(trial, trial.factor.value) for trial in trials],
        per_batch=bool(regression.batches),
        kilns=[_point(*pair) for pair in zip(firings, factors, strict=True)],
        mean_temperature_c=celsius(statistics.fmean(temperatures) if temperatures else None),
        temperature_deviation_c=statistics.stdev(temperatures) if temperatures[1:] else None,
        assumed_share=assumed,
    )
    row |= {
        "certified_laboratory": regression.certified_laboratory,
        "slope": fit.slope,
        "r_squared": fit.r_squared,
        "trials": len(trials),
        "trial_temperatures": len({round(trial.temperature.value) for trial in trials}),
    }
    facts = [
        setting.facts(TRIALS, [_trial_row(trial, side) for trial in regression.trials]),
        setting.facts(FIRINGS, [about | _firing_row(firing) for firing in firings]),
        setting.facts(CONDITIONS, conditions),
    ]
    return WorkedRegression(row, facts, fit)


def _different(trials: list[Trial]) -> list[Trial]:
    """Return the trials without those that repeat every figure of another, whatever their ids."""
    by_figures = {(t.temperature, t.factor, t.duration, t.charcoal_yield): t for t in trials}
    return list(by_figures.values())


def _read(line: annex.Line, temperature: float) -> float:
    """Return the factor at a temperature. It is never below zero, even where the line is."""
    return max(line.at(temperature), 0.0)


def _by_batch(
    regression: Regression, line: annex.Line, conditions: list[Row], whole: float | None
) -> tuple[Row, list[float], float]:
    """Return the factor's columns, each batch's factor, and the share of wood not monitored.

    `whole` is the period's dry raw material. Wood that is not monitored takes the highest factor.
    """
    highest = max(_read(line, trial.temperature.value) for trial in regression.trials)
    woods = [dry_mass(batch) or 0.0 for batch in regression.batches]
    factors, assumed = [], 0.0
    for wood, row in zip(woods, conditions, strict=True):
        own = highest if row["temperature"] is None else _read(line, row["temperature"])
        factors.append(own if row["valid"] else max(own, highest))
        assumed += 0.0 if row["valid"] else wood
    unlisted = max((whole or 0.0) - sum(woods), 0.0)
    columns = {
        "factor": annex.weighted_mean([*factors, highest], [*woods, unlisted]),
        "batch_share": sum(woods) / whole if whole else None,
    }
    return columns, factors, round((assumed + unlisted) / (sum(woods) + unlisted), 12)


def _range(trials: list[Trial]) -> Row:
    temperatures = [trial.temperature.value for trial in trials]
    yields = [trial.charcoal_yield.value for trial in trials if trial.charcoal_yield]
    return {
        "coolest_trial": min(temperatures),
        "hottest_trial": max(temperatures),
        "least_yield": min(yields, default=None),
        "most_yield": max(yields, default=None),
    }


def _field_row(regression: Regression) -> Row:
    kilns = regression.field
    row = {"file": regression.place.file, "row": regression.place_of("field").row}
    if not kilns:
        return row
    yields = [kiln.charcoal_yield.value for kiln in kilns if kiln.charcoal_yield]
    return row | {
        "temperature": statistics.fmean(kiln.temperature.value for kiln in kilns),
        "charcoal_yield": statistics.fmean(yields) if len(yields) == len(kilns) else None,
    }


def _batch_rows(regression: Regression) -> list[Row]:
    return [
        {
            **origin(batch),
            "batch": batch.id or str(number),
            "temperature": value_of(batch.temperature),
            "charcoal_yield": value_of(batch.charcoal_yield),
        }
        for number, batch in enumerate(regression.batches, 1)
    ]


def _trial_row(trial: Trial, side: Side) -> Row:
    names = ("temperature", "duration", "charcoal_yield", "factor")
    about = {"subject": f"{side.capitalize()} trials", "side": side, **origin(trial)}
    return about | {name: value_of(getattr(trial, name)) for name in names}


def _firing_row(firing: Firing) -> Row:
    row = origin(firing) | {"interval": value_of(firing.interval), "points": firing.points}
    return row | {"weighed": firing.mass.value if isinstance(firing, Batch) else None}


def _point(at: Trial | Firing, factor: float) -> Point:
    return Point(temperature_c=celsius(value_of(at.temperature)), factor_kg_t=factor * 1000)
